package ui

import "time"

// Context holds what the widgets remember between passes, and the pass under way.
type Context struct {
	host Host
	text typesetter

	window      Point // size, in the window's units
	scale, zoom float64
	mods        Mods
	pointer     pointer
	focus       *editor // the text field that has the keyboard
	focusNext   string  // name of a field that is to take it
	typedAhead  string  // what it is to get as its first keys
	menu        openMenu
	tip         tooltip
	scrolls     map[id]*scrollState
	heights     map[id]float64 // of panels that fit their content

	previous pass // decides what an event hits
	pass
	stale bool // the screen may have changed since previous was laid out
	out   DrawList
}

// pass is one run of the screen's function.
type pass struct {
	event    Event // nil when only drawing, and once a widget has used it
	controls []Control
	fields   []id
	seen     map[string]int
	later    []func()
	clip     Rect
	// depth counts the dialogs and menus around the widget being laid out; only the deepest get keys.
	depth, deepest int
	cursor         Cursor
	wakeAt         time.Time
	again          bool
}

// id tells a widget from the others: its name, and how many of that name came before it.
type id struct {
	name string
	nth  int
}

// Output is what a pass leaves for the window. It is good until the next pass.
type Output struct {
	*DrawList
	Cursor   Cursor
	WakeAt   time.Time // when to draw again without an event; zero for never
	Controls []Control
}

// NewContext starts with a window of 1280 by 800.
func NewContext(host Host) *Context {
	return &Context{
		host: host, window: Point{1280, 800}, scale: 1, zoom: 1, stale: true,
		scrolls: map[id]*scrollState{}, heights: map[id]float64{},
		out: DrawList{Atlas: newAtlas()},
	}
}

// Handle gives one event to the screen.
func (c *Context) Handle(e Event, screen func(*Context)) {
	if c.stale {
		c.Draw(screen)
	}
	c.note(e)
	if c.leavesField(e) {
		// The field commits in a pass of its own, so that what is pressed sees its value.
		c.focus.leaving = true
		c.Draw(screen)
	}
	c.run(e, screen)
	c.pointer.after(e)
	c.stale = true
}

// Draw lays the screen out for display.
func (c *Context) Draw(screen func(*Context)) Output {
	const mostPasses = 4
	for range mostPasses {
		c.run(nil, screen)
		if !c.again {
			break
		}
	}
	c.stale = false
	return Output{DrawList: &c.out, Cursor: c.cursor, WakeAt: c.wakeAt, Controls: c.controls}
}

func (c *Context) note(e Event) {
	switch e := e.(type) {
	case Resized:
		c.window, c.scale = e.Size, e.Scale
	case ModsChanged:
		c.mods = e.Mods
	case PointerMove:
		c.pointer.at, c.pointer.inside = e.At.Mul(1/c.zoom), true
	case PointerLeft:
		c.pointer.inside = false
	}
	c.pointer.before(e, c.previous.controls, c.host.Now())
}

func (c *Context) run(e Event, screen func(*Context)) {
	c.pass = pass{event: e, seen: map[string]int{}, clip: c.Bounds()}
	c.out.reset(c.Scale(), c.Bounds())
	screen(c)
	for i := 0; i < len(c.later); i++ {
		c.clip = c.Bounds()
		c.later[i]()
	}
	c.clip = c.Bounds()
	c.drawTooltip()
	c.dropLostFocus()
	c.closeLostMenu()
	if c.out.Atlas.overflowed {
		c.out.Atlas.clear()
		c.again = true
	}
	// What is under a pointer that has not moved can still change.
	if c.pointer.findHot(c.controls) {
		c.again = true
	}
	c.previous = c.pass
}

func (c *Context) newID(name string) id {
	c.seen[name]++
	return id{name, c.seen[name]}
}

// Bounds is the whole window.
func (c *Context) Bounds() Rect { return Rect{Max: c.window.Mul(1 / c.zoom)} }

// Scale is the number of pixels to a logical unit.
func (c *Context) Scale() float64 { return c.scale * c.zoom }

// SetZoom enlarges everything, for fingers or for tired eyes.
func (c *Context) SetZoom(zoom float64) {
	if zoom != c.zoom {
		c.pointer.at = c.pointer.at.Mul(c.zoom / zoom)
		c.zoom, c.again = zoom, true
	}
}

// Host is the system around the screen.
func (c *Context) Host() Host { return c.host }

// Mods are the modifier keys now held.
func (c *Context) Mods() Mods { return c.mods }

// Event is the event of this pass, or nil if there is none or a widget has used it.
func (c *Context) Event() Event { return c.event }

// SetCursor chooses the pointer's shape for this frame.
func (c *Context) SetCursor(cursor Cursor) { c.cursor = cursor }

// Again asks for another pass before the frame is shown, after a change to what is already laid out.
func (c *Context) Again() { c.again = true }

// WakeIn asks for a frame after a delay, even if nothing happens.
func (c *Context) WakeIn(delay time.Duration) {
	if at := c.host.Now().Add(delay); c.wakeAt.IsZero() || at.Before(c.wakeAt) {
		c.wakeAt = at
	}
}

// Later draws on top of everything laid out so far and in the rest of the screen's function.
func (c *Context) Later(draw func()) { c.later = append(c.later, draw) }

// Clipped confines what draw paints and senses to r.
func (c *Context) Clipped(r Rect, draw func()) {
	outer := c.clip
	c.clip = outer.Intersect(r)
	draw()
	c.clip = outer
}

// modal lays out something that takes the keyboard from all that lies under it.
func (c *Context) modal(draw func()) {
	outer := c.depth
	c.deepest++
	c.depth = c.deepest
	draw()
	c.depth = outer
}

func (c *Context) hasKeyboard() bool { return c.depth >= c.previous.deepest }

// Pressed says whether this pass is for that shortcut, and uses the event up if so.
// Keys that a dialog, a menu or a text field wants do not count.
func (c *Context) Pressed(s Shortcut) bool {
	down, ok := c.event.(KeyDown)
	if !ok || down.Key.With(c.mods) != s || !c.hasKeyboard() || c.focus != nil && isEditingKey(down.Key, c.mods) {
		return false
	}
	c.event = nil
	return true
}

// PressedKey is Pressed for a key with whatever modifiers are held.
func (c *Context) PressedKey(k Key) bool { return c.Pressed(k.With(c.mods)) }

// TakeTyped returns text typed while no field has the keyboard.
func (c *Context) TakeTyped() string {
	typed, ok := c.event.(Typed)
	if !ok || c.focus != nil || !c.hasKeyboard() {
		return ""
	}
	c.event = nil
	return typed.Text
}
