package ui

import "slices"

const (
	wheelStep      = 56.0
	scrollBarWidth = 10.0
)

type scrollState struct {
	offset, content float64
	grabbed         float64 // offset at the press
	area            Rect
	wanted          float64 // further offset, for once the content has been laid out anew
}

// Scroll lays content out downwards from the top of r, and scrolls it if it is too long:
// by the wheel, by its bar, or by dragging. The content cuts what it uses off the Rect it is given.
func (c *Context) Scroll(name string, r Rect, content func(*Rect)) {
	who := c.newID(name)
	s := c.scrolls[who]
	if s == nil {
		s = &scrollState{}
		c.scrolls[who] = s
	}
	s.area = r
	first := len(c.controls)
	if t := c.sense(who, r); t.Held && c.event != nil {
		s.offset -= t.Moved.Y
	}
	s.offset = clamp(s.offset, 0, max(0, s.content-r.H()))
	area := r.Moved(Point{Y: -s.offset}).endless()
	top, wanted := area.Min.Y, s.wanted
	c.Clipped(r, func() { content(&area) })
	if wanted != 0 {
		s.offset, s.wanted, c.again = s.offset+wanted, 0, true
	}
	if height := area.Min.Y - top; height != s.content {
		s.content, c.again = height, true
	}
	if s.content > r.H()+0.5 {
		c.scrollBar(name, r, s)
		hot := slices.ContainsFunc(c.controls[first:], func(control Control) bool { return control.id == c.pointer.hot })
		if wheel, ok := c.event.(Wheel); ok && hot {
			s.offset -= wheel.By.Y * wheelStep
			c.event = nil
		}
	}
}

// ScrollToTop shows the start of the area of that name.
func (c *Context) ScrollToTop(name string) { delete(c.scrolls, id{name, 1}) }

// ScrollTo brings a row of the area of that name, as it lies in this pass, up into its top half.
func (c *Context) ScrollTo(name string, row Rect) {
	if s := c.scrolls[id{name, 1}]; s != nil && row.Min.Y > s.area.Centre().Y {
		s.wanted, c.again = row.Min.Y-s.area.Centre().Y, true
	}
}

func (c *Context) scrollBar(name string, r Rect, s *scrollState) {
	bar := r.CutRight(scrollBarWidth)
	length := max(28, bar.H()*bar.H()/s.content)
	ratio := (s.content - bar.H()) / max(1, bar.H()-length)
	thumb := XYWH(bar.Min.X, bar.Min.Y+s.offset/ratio, bar.W(), length)
	t := c.Sense(name+" bar", bar)
	if t.Pressed {
		s.grabbed = s.offset
		if !thumb.Contains(t.At) {
			s.grabbed += (t.At.Y - thumb.Centre().Y) * ratio
		}
	}
	colour := Faint.Alpha(0.6)
	if t.Held {
		s.offset = s.grabbed + (t.At.Y-t.From.Y)*ratio
	}
	if t.Held || t.Hovered {
		colour = Muted
	}
	c.Fill(thumb.Inset(2.5, 2), 3, colour)
}

// Fitted draws a card that is as tall as its content. place turns that height into its area.
func (c *Context) Fitted(name string, place func(height float64) Rect, content func(*Rect)) Rect {
	const padding = 12.0
	who := c.newID(name + " card")
	r := place(c.heights[who])
	c.Card(r)
	c.Scroll(name, r, func(area *Rect) {
		top := area.Min.Y
		inner := area.Inset(padding, padding)
		content(&inner)
		area.Min.Y = inner.Min.Y + padding
		if height := area.Min.Y - top; height-c.heights[who] > 0.01 || c.heights[who]-height > 0.01 {
			c.heights[who], c.again = height, true
		}
	})
	return r
}
