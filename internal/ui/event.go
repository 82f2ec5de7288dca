package ui

import (
	"strings"
	"time"
)

// Event is one thing that the user or the system did.
type Event interface{ event() }

// The events. Positions are in the window's logical units.
type (
	// PointerMove is the pointer arriving somewhere.
	PointerMove struct{ At Point }
	// PointerDown is a button going down where the pointer is.
	PointerDown struct{ Button MouseButton }
	// PointerUp is a button coming up.
	PointerUp struct{ Button MouseButton }
	// PointerLeft is the pointer leaving the window.
	PointerLeft struct{}
	// Wheel is scrolling, in notches; positive Y is away from the user.
	Wheel struct{ By Point }
	// KeyDown is a key going down or repeating.
	KeyDown struct{ Key Key }
	// ModsChanged tells which modifiers are now held.
	ModsChanged struct{ Mods Mods }
	// Typed is text from the keyboard.
	Typed struct{ Text string }
	// Dropped is files dropped on the window.
	Dropped struct{ Paths []string }
	// Resized gives the window's size and its pixels to a logical unit.
	Resized struct {
		Size  Point
		Scale float64
	}
	// CloseRequest is the window's close button.
	CloseRequest struct{}
)

func (PointerMove) event()  {}
func (PointerDown) event()  {}
func (PointerUp) event()    {}
func (PointerLeft) event()  {}
func (Wheel) event()        {}
func (KeyDown) event()      {}
func (ModsChanged) event()  {}
func (Typed) event()        {}
func (Dropped) event()      {}
func (Resized) event()      {}
func (CloseRequest) event() {}

// MouseButton is a button of the pointer. A finger is Primary.
type MouseButton uint8

// The buttons.
const (
	Primary MouseButton = iota
	Secondary
	Middle
)

// Mods is a set of modifier keys. Command on a Mac is Ctrl.
type Mods uint8

// The modifiers.
const (
	Shift Mods = 1 << iota
	Ctrl
	Alt
)

// Key is a key's name: one of the constants, or the capital or sign on it, such as "S" or "1".
type Key string

// The keys that type nothing.
const (
	Escape    Key = "Esc"
	Enter     Key = "Enter"
	Tab       Key = "Tab"
	Backspace Key = "Backspace"
	Delete    Key = "Delete"
	LeftKey   Key = "Left"
	RightKey  Key = "Right"
	UpKey     Key = "Up"
	DownKey   Key = "Down"
	Home      Key = "Home"
	End       Key = "End"
	PageUp    Key = "Page Up"
	PageDown  Key = "Page Down"
	Space     Key = "Space"
	F1        Key = "F1"
)

// Shortcut is a key with modifiers, as menus show it: "Ctrl+Shift+Z". The order is Ctrl, Alt, Shift.
type Shortcut string

// With is the shortcut for k pressed with mods.
func (k Key) With(mods Mods) Shortcut {
	name := string(k)
	if mods&Shift != 0 {
		name = "Shift+" + name
	}
	if mods&Alt != 0 {
		name = "Alt+" + name
	}
	if mods&Ctrl != 0 {
		name = "Ctrl+" + name
	}
	return Shortcut(name)
}

// Split undoes Key.With.
func (s Shortcut) Split() (Key, Mods) {
	name, ctrl := strings.CutPrefix(string(s), "Ctrl+")
	name, alt := strings.CutPrefix(name, "Alt+")
	name, shift := strings.CutPrefix(name, "Shift+")
	var mods Mods
	for mod, held := range map[Mods]bool{Ctrl: ctrl, Alt: alt, Shift: shift} {
		if held {
			mods |= mod
		}
	}
	return Key(name), mods
}

// Cursor is the pointer's shape.
type Cursor uint8

// The cursors.
const (
	ArrowCursor Cursor = iota
	HandCursor
	TextCursor
	CrossCursor
)

// Host is what a screen needs from the system around it.
type Host interface {
	Clipboard() string
	SetClipboard(text string)
	Now() time.Time
	// Wake asks for a new frame. Any goroutine may call it.
	Wake()
}
