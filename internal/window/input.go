//go:build cgo

package window

import (
	"strings"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/pushpull3d/pushpull/internal/ui"
)

// input turns GLFW's callbacks into a queue of events.
type input struct {
	window  *glfw.Window
	events  []ui.Event
	mods    ui.Mods
	exposed bool // the window's contents were lost
}

func listen(w *glfw.Window) *input {
	in := &input{window: w}
	in.resized()
	w.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { in.resized() })
	w.SetContentScaleCallback(func(*glfw.Window, float32, float32) { in.resized() })
	w.SetRefreshCallback(func(*glfw.Window) { in.exposed = true })
	w.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) { in.moved(x, y) })
	w.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if entered {
			in.moved(w.GetCursorPos())
		} else {
			in.add(ui.PointerLeft{})
		}
	})
	w.SetFocusCallback(func(*glfw.Window, bool) { in.setMods(0) })
	w.SetMouseButtonCallback(in.button)
	w.SetScrollCallback(func(_ *glfw.Window, x, y float64) { in.add(ui.Wheel{By: ui.Pt(x, y)}) })
	w.SetKeyCallback(in.key)
	w.SetCharCallback(func(_ *glfw.Window, r rune) { in.add(ui.Typed{Text: string(r)}) })
	w.SetDropCallback(func(_ *glfw.Window, paths []string) { in.add(ui.Dropped{Paths: paths}) })
	w.SetCloseCallback(func(*glfw.Window) {
		w.SetShouldClose(false)
		in.add(ui.CloseRequest{})
	})
	return in
}

func (in *input) add(e ui.Event) { in.events = append(in.events, e) }

func (in *input) pending() bool { return len(in.events) > 0 || in.exposed }

func (in *input) take() []ui.Event {
	events := in.events
	in.events = nil
	return events
}

func (in *input) resized() {
	width, height := in.window.GetSize()
	pixels, _ := in.window.GetFramebufferSize()
	if width > 0 && height > 0 {
		size := ui.Pt(float64(width), float64(height)).Mul(1 / unitSize(in.window.GetContentScale()))
		in.add(ui.Resized{Size: size, Scale: float64(pixels) / size.X})
	}
}

// moved keeps only the last of a run of moves, so that a slow frame does not fall behind the hand.
func (in *input) moved(x, y float64) {
	if n := len(in.events); n > 0 {
		if _, ok := in.events[n-1].(ui.PointerMove); ok {
			in.events = in.events[:n-1]
		}
	}
	in.add(ui.PointerMove{At: ui.Pt(x, y).Mul(1 / unitSize(in.window.GetContentScale()))})
}

func (in *input) setMods(mods ui.Mods) {
	if mods != in.mods {
		in.mods = mods
		in.add(ui.ModsChanged{Mods: mods})
	}
}

func (in *input) button(_ *glfw.Window, b glfw.MouseButton, action glfw.Action, held glfw.ModifierKey) {
	in.setMods(modsOf(held))
	button, ok := map[glfw.MouseButton]ui.MouseButton{
		glfw.MouseButtonLeft: ui.Primary, glfw.MouseButtonRight: ui.Secondary, glfw.MouseButtonMiddle: ui.Middle,
	}[b]
	switch {
	case !ok:
	case action == glfw.Press:
		in.add(ui.PointerDown{Button: button})
	default:
		in.add(ui.PointerUp{Button: button})
	}
}

func (in *input) key(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, held glfw.ModifierKey) {
	// X11 reports the modifiers as they were before the key.
	if own := modOfKey(key); action == glfw.Release {
		in.setMods(modsOf(held) &^ own)
	} else {
		in.setMods(modsOf(held) | own)
	}
	if name := keyName(key, scancode); name != "" && action != glfw.Release {
		in.add(ui.KeyDown{Key: name})
	}
}

func modsOf(held glfw.ModifierKey) (mods ui.Mods) {
	if held&glfw.ModShift != 0 {
		mods |= ui.Shift
	}
	if held&(glfw.ModControl|glfw.ModSuper) != 0 {
		mods |= ui.Ctrl
	}
	if held&glfw.ModAlt != 0 {
		mods |= ui.Alt
	}
	return mods
}

func modOfKey(key glfw.Key) ui.Mods {
	switch key {
	case glfw.KeyLeftShift, glfw.KeyRightShift:
		return ui.Shift
	case glfw.KeyLeftControl, glfw.KeyRightControl, glfw.KeyLeftSuper, glfw.KeyRightSuper:
		return ui.Ctrl
	case glfw.KeyLeftAlt:
		return ui.Alt
	}
	return 0
}

// keyName follows the keyboard's layout for Latin letters, so that Ctrl+Z is the key
// marked Z, and the key's place for the rest, so that shortcuts work in any script.
func keyName(key glfw.Key, scancode int) ui.Key {
	if key > glfw.KeySpace && key <= glfw.KeyGraveAccent {
		if marked := strings.ToUpper(glfw.GetKeyName(key, scancode)); len(marked) == 1 && marked >= "A" && marked <= "Z" {
			return ui.Key(marked)
		}
		return ui.Key(rune(key))
	}
	return map[glfw.Key]ui.Key{
		glfw.KeyEscape: ui.Escape, glfw.KeyEnter: ui.Enter, glfw.KeyKPEnter: ui.Enter, glfw.KeyTab: ui.Tab,
		glfw.KeyBackspace: ui.Backspace, glfw.KeyDelete: ui.Delete, glfw.KeySpace: ui.Space, glfw.KeyF1: ui.F1,
		glfw.KeyLeft: ui.LeftKey, glfw.KeyRight: ui.RightKey, glfw.KeyUp: ui.UpKey, glfw.KeyDown: ui.DownKey,
		glfw.KeyHome: ui.Home, glfw.KeyEnd: ui.End, glfw.KeyPageUp: ui.PageUp, glfw.KeyPageDown: ui.PageDown,
	}[key]
}
