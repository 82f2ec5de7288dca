package ui

import (
	"slices"
	"time"
)

const (
	dragThreshold   = 4.0 // a press that moves less is a click
	doubleClickTime = 400 * time.Millisecond
)

// Control is an area that answers the pointer. Later ones lie on top.
type Control struct {
	Name string
	Area Rect
	id   id
}

type pointer struct {
	at, from   Point
	inside     bool
	hot, held  id
	down       bool
	button     MouseButton
	dragged    bool
	clicks     int
	lastPress  time.Time
	justDown   bool
	justUp     bool
	lastMoved  Point // displacement in the present event
	previousAt Point
}

func (p *pointer) before(e Event, controls []Control, now time.Time) {
	p.findHot(controls)
	switch e := e.(type) {
	case PointerMove:
		p.lastMoved, p.previousAt = p.at.Sub(p.previousAt), p.at
		p.dragged = p.dragged || p.down && p.at.Sub(p.from).Len() > dragThreshold
	case PointerDown:
		if p.down && e.Button != p.button {
			return
		}
		if p.dragged || now.Sub(p.lastPress) > doubleClickTime || p.at.Sub(p.from).Len() > dragThreshold {
			p.clicks = 0
		}
		p.clicks++
		p.down, p.justDown, p.dragged = true, true, false
		p.held, p.button, p.from, p.lastPress = p.hot, e.Button, p.at, now
	case PointerUp:
		p.justUp = p.down && e.Button == p.button
	}
}

func (p *pointer) after(Event) {
	if p.justUp {
		p.down, p.held = false, id{}
	}
	p.justDown, p.justUp, p.lastMoved = false, false, Point{}
}

// findHot notes the topmost control under the pointer, and says whether that changed.
func (p *pointer) findHot(controls []Control) bool {
	was := p.hot
	p.hot = id{}
	for _, control := range slices.Backward(controls) {
		if p.inside && control.Area.Contains(p.at) {
			p.hot = control.id
			break
		}
	}
	return p.hot != was
}

// Touch is what the pointer is doing to one control. A press belongs to its
// control until it is released, wherever the pointer goes.
type Touch struct {
	Hovered  bool
	Pressed  bool // in this pass
	Held     bool // from the press to the release, both included
	Released bool // in this pass
	Clicked  bool // Primary was released over the control
	Dragged  bool // the press has moved too far to be a click in place
	Button   MouseButton
	Clicks   int // 2 for the second press of a double click
	At, From Point
	Moved    Point // in this pass
	Wheel    Point
}

// Sense makes r answer the pointer. The name need not be unique.
func (c *Context) Sense(name string, r Rect) Touch { return c.sense(c.newID(name), r) }

func (c *Context) sense(who id, r Rect) Touch {
	if area := r.Intersect(c.clip); !area.Empty() {
		c.controls = append(c.controls, Control{Name: who.name, Area: area, id: who})
	}
	p := &c.pointer
	t := Touch{At: p.at, Moved: p.lastMoved, Held: p.down && p.held == who}
	t.Hovered = p.hot == who && (!p.down || t.Held)
	if t.Held {
		t.From, t.Button, t.Clicks, t.Dragged = p.from, p.button, p.clicks, p.dragged
		t.Pressed, t.Released = p.justDown && c.event != nil, p.justUp && c.event != nil
		t.Clicked = t.Released && t.Hovered && t.Button == Primary
	}
	if wheel, ok := c.event.(Wheel); ok && t.Hovered {
		t.Wheel = wheel.By
	}
	return t
}

// Pointer is where the pointer is.
func (c *Context) Pointer() Point { return c.pointer.at }

// DropPress takes the present press from its control: nothing hears of it again.
func (c *Context) DropPress() { c.pointer.held = id{} }
