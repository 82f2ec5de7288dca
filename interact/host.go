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

// Event is one of the types below. Places are in logical units from the window's top left corner.
type Event = ui.Event

type (
	// Resized gives the window's Size, and its pixels to a logical unit as Scale.
	Resized = ui.Resized
	// PointerMove is the pointer arriving At a place.
	PointerMove = ui.PointerMove
	// PointerDown is a Button going down.
	PointerDown = ui.PointerDown
	// PointerUp is a Button coming up.
	PointerUp = ui.PointerUp
	// PointerLeft is the pointer leaving the window.
	PointerLeft = ui.PointerLeft
	// Wheel is scrolling By notches; positive Y is away from the user.
	Wheel = ui.Wheel
	// KeyDown is a Key going down or repeating, named as in the menus: "S", "Enter", "Esc".
	KeyDown = ui.KeyDown
	// ModsChanged tells which Mods are now held.
	ModsChanged = ui.ModsChanged
	// Typed is Text from the keyboard.
	Typed = ui.Typed
	// Dropped is the Paths of files dropped on the window.
	Dropped = ui.Dropped
	// CloseRequest is the window's close button.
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
