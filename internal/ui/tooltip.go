package ui

import "time"

const (
	tooltipDelay = 450 * time.Millisecond
	tooltipWidth = 280.0
)

type tooltip struct {
	anchor Rect
	text   string
	since  time.Time
	wanted bool // in this pass
	spent  bool // its control has been pressed, so it has nothing more to say
}

// Tooltip explains the control at r once the pointer has rested on it.
func (c *Context) Tooltip(t Touch, r Rect, text string, keys Shortcut) {
	if !t.Hovered || text == "" {
		return
	}
	if keys != "" {
		text += "  (" + string(keys) + ")"
	}
	if c.tip.text != text || c.tip.anchor != r {
		c.tip = tooltip{anchor: r, text: text, since: c.host.Now()}
	}
	c.tip.wanted, c.tip.spent = true, c.tip.spent || t.Held
}

func (c *Context) drawTooltip() {
	if !c.tip.wanted {
		c.tip = tooltip{}
		return
	}
	if c.tip.wanted = false; c.tip.spent {
		return
	}
	if wait := tooltipDelay - c.host.Now().Sub(c.tip.since); wait > 0 {
		c.WakeIn(wait)
		return
	}
	style := Style{Size: SmallText, Colour: White}
	lines := c.Wrap(c.tip.text, style, tooltipWidth)
	width := 0.0
	for _, text := range lines {
		width = max(width, c.TextWidth(text, style))
	}
	r := c.beside(c.tip.anchor, Point{width + 20, float64(len(lines))*style.LineHeight() + 12})
	c.Fill(r, 6, Ink)
	r = r.Inset(10, 6)
	for _, text := range lines {
		c.Label(r.CutTop(style.LineHeight()), text, style)
	}
}

// beside places a pop-up below its anchor, or above it if there is no room.
func (c *Context) beside(anchor Rect, size Point) Rect {
	window := c.Bounds().Inset(Gap, Gap)
	r := XYWH(anchor.Min.X, anchor.Max.Y+4, size.X, min(size.Y, window.H()))
	if r.Max.Y > window.Max.Y {
		r = r.Moved(Point{Y: -r.H() - anchor.H() - 8})
	}
	return r.Within(window)
}
