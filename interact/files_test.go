package interact

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/ui"
)

func TestAnOpenedMeshIsNeverOverwrittenUnasked(t *testing.T) {
	path := written(t, channel, "part.stl")
	folder, original := filepath.Dir(path), contents(t, path)
	r := editing(t, plate)
	r.Send(ui.Dropped{Paths: []string{path}})
	r.pull(onHighTop, r3.Vec{Z: 5})
	r.Press("Ctrl+E", "Ctrl+E")
	r.pull(onLowOuter, r3.Vec{X: 2})
	r.Press("Ctrl+E", "Ctrl+S", "Enter")
	for name, want := range map[string]r3.Vec{
		"part-edited.stl": {X: 40, Y: 20, Z: 25}, "part-edited-2.stl": {X: 42, Y: 20, Z: 25}, "part.pushpull": {X: 42, Y: 20, Z: 25},
	} {
		if got := sizeOfFile(t, filepath.Join(folder, name)); got != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
	r.Press("Ctrl+Shift+E")
	r.Type("part.stl")
	r.Press("Enter")
	r.Expect("already exists")
	if files, _ := os.ReadDir(folder); contents(t, path) != original || len(files) != 4 {
		t.Errorf("the folder holds %v, or the original has changed", files)
	}
}

func TestClosingAsksAboutUnsavedChanges(t *testing.T) {
	r := editing(t, plate)
	r.Fill("Width", "50") // not even entered
	r.Send(ui.CloseRequest{})
	r.Click("Cancel")
	if r.Frame().Quit {
		t.Fatal("it quit")
	}
	r.Send(ui.CloseRequest{})
	r.Press("Enter", "Enter")
	if size := sizeOfFile(t, filepath.Join(r.home, "plate.pushpull")); !r.Frame().Quit || size.X != 50 {
		t.Errorf("quit is %v, and the saved size %v", r.Frame().Quit, size)
	}

	r = editing(t, plate)
	if r.Send(ui.CloseRequest{}); !r.Frame().Quit {
		t.Error("it asked although nothing had changed")
	}
}

func TestFailuresLeaveTheDesignAlone(t *testing.T) {
	path := written(t, plate, "plate.pushpull")
	r := newRig(t, Options{Design: opened(t, plate), Path: path})
	broken := filepath.Join(r.home, "broken.stl")
	if err := os.WriteFile(broken, []byte("solid x\nfacet normal"), 0o600); err != nil {
		t.Fatal(err)
	}
	r.Send(ui.Dropped{Paths: []string{broken}})
	r.Expect("Cannot open broken.stl")
	r.Press("Enter")
	r.enter("Width", "50")

	if err := os.RemoveAll(filepath.Dir(path)); err != nil {
		t.Fatal(err)
	}
	r.Press("Ctrl+Q", "Enter")
	r.Expect("The file was not written")
	r.expectSize(50, 20, 8)
	if r.Frame().Quit || !r.e.unsaved() {
		t.Error("the failed save counted")
	}
}

func TestADesignThatBreaksItsRuleOpensButDoesNotExport(t *testing.T) {
	r := editing(t, strings.Replace(plate, `"value": 20`, `"value": 60`, 1))
	r.Expect("does not build")
	r.enter("Width", "70")
	r.expectSize(70, 60, 8)
	r.Press("Ctrl+Z", "Ctrl+E")
	if exists(filepath.Join(r.home, "plate.stl")) {
		t.Error("it exported")
	}
}

func TestAutosaveIsKeptUntilTheWorkIsSafe(t *testing.T) {
	folder := t.TempDir()
	drafts := func() []string {
		found, _ := filepath.Glob(filepath.Join(folder, "recovery", "*.json"))
		return found
	}
	first := newRig(t, Options{Design: opened(t, plate), Folder: folder})
	first.enter("Width", "77")
	// A draft without a lock is what a killed editor leaves.
	if err := os.WriteFile(filepath.Join(folder, "recovery", "dead.json"), []byte(contents(t, drafts()[0])), 0o600); err != nil {
		t.Fatal(err)
	}
	first.Press("Ctrl+Q")
	first.Click("Don't save")

	second := newRig(t, Options{Design: opened(t, channel), Folder: folder})
	second.Click("Recover")
	second.expectSize(77, 20, 8)
	if len(drafts()) != 1 || len(desktop.FindAbandoned(folder)) != 0 {
		t.Errorf("after recovery the drafts are %v", drafts())
	}
	second.Press("Ctrl+S", "Enter")
	if len(drafts()) != 0 {
		t.Errorf("after saving the drafts are %v", drafts())
	}
	if recent := desktop.LoadSettings(folder).Recent; len(recent) != 1 || filepath.Base(recent[0]) != "plate.pushpull" {
		t.Errorf("the recent files are %v", recent)
	}
}

func TestAUnitHintIsOneClick(t *testing.T) {
	small := strings.Replace(channel, `"mode": "cut"}`, `"mode": "cut"}, {"id": "small", "op": "scale", "factor": 0.0625}`, 1)
	r := editing(t, plate)
	r.Send(ui.Dropped{Paths: []string{written(t, small, "inch.stl")}})
	r.Click("Read it as inches")
	r.Expect("63.5 × 31.75 × 31.75 mm")
}

func TestOpenInSlicer(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in slicer is a shell script")
	}
	r := editing(t, plate)
	slicer := filepath.Join(r.home, "slicer")
	t.Setenv("PUSHPULL_SLICER", slicer)
	r.Click("Open in slicer")
	r.Expect("not a program")
	if err := os.WriteFile(slicer, []byte("#!/bin/sh\nmv \"$1\" \"$0.stl\"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	r.Click("OK", "Open in slicer")
	for start := time.Now(); !exists(slicer+".stl") && time.Since(start) < 20*time.Second; {
		time.Sleep(10 * time.Millisecond)
	}
	if size := sizeOfFile(t, slicer+".stl"); size != (r3.Vec{X: 40, Y: 20, Z: 8}) {
		t.Errorf("the slicer got a part of %v", size)
	}
}

func TestAFileExportedUnderAChosenNameOpensAgain(t *testing.T) {
	r := editing(t, channel)
	r.Press("Ctrl+Shift+E")
	r.Type("tray.3mf")
	r.Press("Enter", "Ctrl+O")
	r.Click("tray.3mf", "Open")
	r.expectSize(40, 20, 20)
	if title := r.Frame().Title; title != "tray.3mf – pushpull" {
		t.Errorf("the title is %q", title)
	}
}
