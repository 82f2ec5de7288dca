package interact

import (
	"time"

	"github.com/pushpull3d/pushpull/design"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// Editor is driven by one goroutine, which shows a new frame after each event and each Wake.
type Editor interface {
	Handle(Event)
	Frame() Frame
}

// Host is the system around an editor.
type Host interface {
	Clipboard() string
	SetClipboard(text string)
	Now() time.Time
	// Wake asks for a new frame. It is called from any goroutine, and must not block.
	Wake()
}

// Options say what an editor starts with.
type Options struct {
	// Design is opened at once. Without one the editor starts on the gallery.
	Design *design.Design
	// Path is the file that Design came from, if any.
	Path string
	// Folder holds the settings and the autosave. If it is empty, nothing outlasts the editor.
	Folder string
}

// Frame is one picture of the window, good until the editor is next called. Title is
// the window's; Busy says that work is under way; Quit, that the window should close.
// Scene and UI are what the programs of package shaders draw, and change with those.
type Frame = scene.Frame

// Event is one of the types below.
type Event = ui.Event

// The events. Places are in logical units from the window's top left corner. Keys are
// named as in the menus: "S", "Enter", "Esc".
type (
	Resized      = ui.Resized
	PointerMove  = ui.PointerMove
	PointerDown  = ui.PointerDown
	PointerUp    = ui.PointerUp
	PointerLeft  = ui.PointerLeft
	Wheel        = ui.Wheel
	KeyDown      = ui.KeyDown
	ModsChanged  = ui.ModsChanged
	Typed        = ui.Typed
	Dropped      = ui.Dropped
	CloseRequest = ui.CloseRequest
)

// Point is a place or a size, with the fields X and Y.
type Point = ui.Point

// The buttons of PointerDown and PointerUp.
const (
	Primary   = ui.Primary
	Secondary = ui.Secondary
	Middle    = ui.Middle
)

// The modifiers of ModsChanged, joined by |.
const (
	Shift = ui.Shift
	Ctrl  = ui.Ctrl
	Alt   = ui.Alt
)
