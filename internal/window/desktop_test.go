//go:build cgo && linux

package window_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/design"
	"github.com/pushpull3d/pushpull/interact"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/ui/uitest"
	"github.com/pushpull3d/pushpull/internal/window"
	"github.com/pushpull3d/pushpull/internal/window/xvfb"
)

// designVariable makes the test binary be the editor, on the design that it names.
const designVariable = "PUSHPULL_TEST_DESIGN"

const block = `{"pushpull": 1, "steps": [
  {"id": "outline", "op": "sketch", "plane": "xy", "curves": {"edge": {"rect": [0, 0, 40, 30]}}},
  {"id": "block", "op": "extrude", "sketch": "outline", "distance": 10}]}`

func TestMain(m *testing.M) {
	path := os.Getenv(designVariable)
	if path == "" {
		os.Exit(m.Run())
	}
	if err := window.Run(window.Options{Title: "pushpull"}, editorOn(path, filepath.Dir(path))); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func editorOn(path, folder string) window.Start {
	return func(host ui.Host) scene.App {
		d, _ := design.Open(path)
		return interact.New(host, interact.Options{Design: d, Path: path, Folder: folder})
	}
}

// desktop is a virtual X server whose screen is a file.
type desktop struct {
	t               *testing.T
	display, screen string
}

func startDesktop(t *testing.T, arguments ...string) *desktop {
	t.Helper()
	display, screen := xvfb.Start(t, "1280x800", arguments...)
	return &desktop{t, display, screen}
}

func editorCommand(display, path string) *exec.Cmd {
	editor := exec.Command(os.Args[0])
	editor.Env = append(os.Environ(), "DISPLAY="+display, designVariable+"="+path, "PUSHPULL_SCALE=1")
	return editor
}

func (d *desktop) open(path string) *exec.Cmd {
	d.t.Helper()
	editor := editorCommand(d.display, path)
	editor.Stderr = os.Stderr
	if err := editor.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() { _ = editor.Process.Kill() })
	d.awaitTitle("^" + filepath.Base(path))
	d.do("search --class pushpull windowfocus")
	return editor
}

func (d *desktop) try(format string, arguments ...any) error {
	tool := exec.Command("xdotool", strings.Fields(fmt.Sprintf(format, arguments...))...)
	tool.Env = append(os.Environ(), "DISPLAY="+d.display)
	return tool.Run()
}

func (d *desktop) do(format string, arguments ...any) {
	d.t.Helper()
	if err := d.try(format, arguments...); err != nil {
		d.t.Fatalf("xdotool %s: %v", format, err)
	}
}

func (d *desktop) await(what string, holds func() bool) {
	d.t.Helper()
	for start := time.Now(); !holds(); time.Sleep(30 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			d.t.Fatalf("waited in vain for %s", what)
		}
	}
}

func (d *desktop) awaitTitle(pattern string) {
	d.t.Helper()
	d.await("the title "+pattern, func() bool { return d.try("search --name %s", pattern) == nil })
}

// isBlue reads a pixel from the screen, which is in XWD format.
func (d *desktop) isBlue(at ui.Point) bool {
	xwd, err := os.ReadFile(d.screen)
	if err != nil {
		d.t.Fatal(err)
	}
	field := func(n int) int { return int(binary.BigEndian.Uint32(xwd[4*n:])) }
	header, bytesPerLine, colours := field(0), field(12), field(19)
	pixel := xwd[header+12*colours+int(at.Y)*bytesPerLine+4*int(at.X):]
	return int(pixel[0])-int(pixel[2]) > 50
}

func TestDragSurvivesAKillAndIsSaved(t *testing.T) {
	d := startDesktop(t)
	path := filepath.Join(t.TempDir(), "block.pushpull")
	if err := os.WriteFile(path, []byte(block), 0o600); err != nil {
		t.Fatal(err)
	}
	// The same editor without a window tells where things are on the screen.
	lens := uitest.Start(t, editorOn(path, "")).Frame().Scene.Lens
	from, to := lens.Project(r3.Vec{X: 20, Y: 15, Z: 10}), lens.Project(r3.Vec{X: 20, Y: 15, Z: 16})

	editor := d.open(path)
	d.do("mousemove %.0f %.0f", from.X, from.Y)
	d.await("the face under the pointer to light up", func() bool { return d.isBlue(from.Add(ui.Pt(40, 0))) })
	d.do("mousedown 1 mousemove %.0f %.0f mouseup 1", to.X, to.Y)
	d.await("the autosave", func() bool {
		drafts, _ := filepath.Glob(filepath.Join(filepath.Dir(path), "recovery", "*.json"))
		return len(drafts) == 1
	})
	_ = editor.Process.Kill()
	_ = editor.Wait()

	editor = d.open(path)
	d.do("key Return")
	d.awaitTitle("^[^b].*block")
	d.do("key ctrl+s")
	d.awaitTitle("^block")
	d.do("key ctrl+q")
	if err := editor.Wait(); err != nil {
		t.Fatalf("the editor ended with %v", err)
	}

	saved, err := model.Open(path, model.Import{})
	if err != nil {
		t.Fatal(err)
	}
	part, err := new(model.Builder).Build(t.Context(), saved)
	if err != nil || part.Solid().Volume().RatString() != "19200" {
		t.Errorf("the saved part is %v, want 40 × 30 × 16; error %v", part.Solid().Bounds().Size(), err)
	}
}

func TestWithoutADisplayOrOpenGLItNamesTheCommandsThatWork(t *testing.T) {
	for cause, display := range map[string]string{
		"there is no display":       "",
		"does not offer OpenGL 3.3": startDesktop(t, "-extension", "GLX").display,
	} {
		out, err := editorCommand(display, filepath.Join(t.TempDir(), "any.pushpull")).CombinedOutput()
		exit, _ := errors.AsType[*exec.ExitError](err)
		if exit == nil || exit.ExitCode() != 1 || !strings.Contains(string(out), cause) || !strings.Contains(string(out), "pushpull export") {
			t.Errorf("want %q; got %v: %s", cause, err, out)
		}
	}
}
