//go:build cgo

package window

import (
	"fmt"
	"image"
	"io"
	"log"
	"os"
	"runtime"
	"strconv"
	"sync"
	"time"

	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	startWidth, startHeight = 1280, 800
	leastWidth, leastHeight = 800, 520

	needsDesktop = "Start it from a desktop, or over `ssh -X`. On Wayland it needs Xwayland."
)

// Run opens a window and returns when the app quits. Call it from the main goroutine.
func Run(options Options, start Start) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if err := Check(); err != nil {
		return err
	}
	if err := connect(); err != nil {
		return &UnavailableError{err.Error(), needsDesktop}
	}
	defer glfw.Terminate()
	w, r, err := open(options)
	if err != nil {
		err = &UnavailableError{
			fmt.Sprintf("this display does not offer OpenGL 3.3 (%v)", err),
			"Update the graphics driver, or on Linux try LIBGL_ALWAYS_SOFTWARE=1.",
		}
		alert(err)
		return err
	}
	if !options.FullScreen { // a kiosk's console is its log
		closeOwnConsole()
	}
	h := &host{window: w}
	defer h.close()
	loop(w, r, h, start(h), options)
	return nil
}

// Check tells at once if Run is sure to fail.
func Check() error {
	usesX11 := runtime.GOOS != "windows" && runtime.GOOS != "darwin"
	if usesX11 && os.Getenv("DISPLAY") == "" {
		return &UnavailableError{"there is no display (DISPLAY is not set)", needsDesktop}
	}
	return nil
}

func connect() (err error) {
	// The binding only logs a failure to connect, and panics at the next call.
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if recover() != nil {
			err = fmt.Errorf("the display %s does not answer", os.Getenv("DISPLAY"))
		}
	}()
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.DefaultWindowHints()
	return nil
}

func open(options Options) (w *glfw.Window, r *renderer, err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%v", failure)
		}
	}()
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	glfw.WindowHint(glfw.AutoIconify, glfw.False)
	glfw.WindowHintString(glfw.X11ClassName, "pushpull")
	glfw.WindowHintString(glfw.X11InstanceName, "pushpull")
	width, height, monitor := placement(options)
	if w, err = glfw.CreateWindow(width, height, options.Title, monitor, nil); err != nil {
		return nil, nil, err
	}
	w.MakeContextCurrent()
	if err := gl.Init(); err != nil {
		return nil, nil, err
	}
	glfw.SwapInterval(1)
	if runtime.GOOS != "darwin" { // where a window has no icon
		w.SetIcon([]image.Image{ui.Logo(32), ui.Logo(64)})
	}
	if monitor == nil {
		k := unitSize(glfw.GetPrimaryMonitor().GetContentScale())
		w.SetSizeLimits(min(width, int(leastWidth*k)), min(height, int(leastHeight*k)), glfw.DontCare, glfw.DontCare)
	}
	r, err = newRenderer()
	return w, r, err
}

func placement(options Options) (width, height int, fullScreen *glfw.Monitor) {
	monitor := glfw.GetPrimaryMonitor()
	if options.FullScreen {
		mode := monitor.GetVideoMode()
		return mode.Width, mode.Height, monitor
	}
	k := unitSize(monitor.GetContentScale())
	_, _, roomX, roomY := monitor.GetWorkarea()
	return min(int(startWidth*k), roomX), min(int(startHeight*k), roomY), nil
}

// unitSize is the number of GLFW's screen coordinates to a logical unit, given the content scale.
func unitSize(contentScale, _ float32) float64 {
	if chosen, err := strconv.ParseFloat(os.Getenv("PUSHPULL_SCALE"), 64); err == nil && chosen >= 0.5 && chosen <= 4 {
		return chosen
	}
	if runtime.GOOS == "darwin" || contentScale <= 0 { // macOS scales its coordinates itself
		return 1
	}
	return float64(contentScale)
}

// loop sleeps until there is an event, a wake-up or a deadline, and draws only then.
func loop(w *glfw.Window, r *renderer, h *host, app scene.App, options Options) {
	in := listen(w)
	cursors := newCursors(w)
	title := options.Title
	for {
		for _, event := range in.take() {
			app.Handle(event)
		}
		frame := app.Frame()
		if frame.Quit {
			return
		}
		if frame.Title != "" && frame.Title != title {
			title = frame.Title
			w.SetTitle(title)
		}
		cursors.show(frame.UI.Cursor)
		if width, height := w.GetFramebufferSize(); width > 0 && height > 0 && r.draw(frame, width, height, in.exposed) {
			w.SwapBuffers()
			if options.Presented != nil {
				options.Presented(r.objectCount())
			}
		}
		in.exposed = false
		wait(in, h, frame.UI.WakeAt)
	}
}

func wait(in *input, h *host, deadline time.Time) {
	glfw.PollEvents()
	for !h.takeWoken() && !in.pending() {
		switch left := time.Until(deadline); {
		case deadline.IsZero():
			glfw.WaitEvents()
		case left > 0:
			glfw.WaitEventsTimeout(left.Seconds())
		default:
			return
		}
	}
}

// host implements ui.Host.
type host struct {
	window *glfw.Window

	mu            sync.Mutex
	woken, closed bool
}

func (h *host) Clipboard() string        { return h.window.GetClipboardString() }
func (h *host) SetClipboard(text string) { h.window.SetClipboardString(text) }
func (h *host) Now() time.Time           { return time.Now() }

func (h *host) Wake() {
	h.mu.Lock()
	defer h.mu.Unlock()
	if !h.closed && !h.woken {
		h.woken = true
		glfw.PostEmptyEvent()
	}
}

func (h *host) takeWoken() bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	woken := h.woken
	h.woken = false
	return woken
}

// close keeps work that finishes late from calling a GLFW that has ended.
func (h *host) close() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.closed = true
}

type cursors struct {
	window *glfw.Window
	shapes map[ui.Cursor]*glfw.Cursor
	shown  ui.Cursor
}

func newCursors(w *glfw.Window) *cursors {
	return &cursors{window: w, shapes: map[ui.Cursor]*glfw.Cursor{
		ui.HandCursor:  glfw.CreateStandardCursor(glfw.HandCursor),
		ui.TextCursor:  glfw.CreateStandardCursor(glfw.IBeamCursor),
		ui.CrossCursor: glfw.CreateStandardCursor(glfw.CrosshairCursor),
	}}
}

func (c *cursors) show(cursor ui.Cursor) {
	if cursor != c.shown {
		c.shown = cursor
		c.window.SetCursor(c.shapes[cursor])
	}
}
