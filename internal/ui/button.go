package ui

import (
	"cmp"
	"strconv"
	"time"
)

// Look is how much attention a button asks for.
type Look uint8

// The looks.
const (
	Plain  Look = iota // outlined
	Strong             // filled with the accent: one to a screen
	Quiet              // bare until hovered
)

// Button has a label, an icon or both. One without a label is known by its tip.
type Button struct {
	Label    string
	Icon     Icon
	Tip      string
	Keys     Shortcut // shown with the tip
	Look     Look
	On       bool // a toggle that is down
	Disabled bool
	Menu     bool // shows that it opens a menu
	Stacked  bool // the icon above the label
	Leading  bool // content at the left, as in a list
}

const (
	buttonPadding = 12.0
	iconGap       = 7.0
	menuMarkWidth = 14.0
)

// ButtonWidth is the width that fits b.
func (c *Context) ButtonWidth(b Button) float64 {
	if b.Label == "" && !b.Menu {
		return RowHeight
	}
	return c.contentWidth(b) + 2*buttonPadding
}

func (c *Context) contentWidth(b Button) float64 {
	width := c.TextWidth(b.Label, Style{Bold: b.Look == Strong})
	if b.Icon != "" {
		width += IconSize
		if b.Label != "" {
			width += iconGap
		}
	}
	if b.Menu {
		width += menuMarkWidth
	}
	return width
}

// Button draws b in r and says whether it was clicked.
func (c *Context) Button(r Rect, b Button) bool {
	t := c.Sense(cmp.Or(b.Label, b.Tip), r)
	fill, ink := b.colours(t)
	c.Fill(r, Radius, fill)
	if b.Look == Plain && !b.On {
		c.Outline(r, Radius, 1, Rule)
	}
	if b.Stacked {
		c.Icon(Point{r.Centre().X, r.Centre().Y - 8}, 22, b.Icon, ink)
		c.Label(Around(r.Centre().Add(Point{Y: 15}), r.W(), 14), b.Label, Style{Size: 11, Colour: ink, Align: Centre})
	} else {
		c.buttonRow(r, b, ink)
	}
	c.Tooltip(t, r, b.Tip, b.Keys)
	return t.Clicked && !b.Disabled
}

func (b Button) colours(t Touch) (fill, ink Colour) {
	fill, ink = White, Ink
	switch {
	case b.Look == Strong:
		fill, ink = Accent, White
	case b.On:
		fill, ink = AccentWash, Accent
	case b.Look == Quiet && (b.Disabled || !t.Hovered):
		fill = 0
	}
	switch {
	case b.Disabled && b.Look == Strong:
		fill = Accent.Mix(White, 0.6)
	case b.Disabled:
		ink = Faint
	case t.Hovered && t.Held:
		fill = fill.Mix(Ink, 0.13)
	case t.Hovered:
		fill = fill.Mix(Ink, 0.06)
	}
	return fill, ink
}

func (c *Context) buttonRow(r Rect, b Button, ink Colour) {
	inner := Around(r.Centre(), min(c.contentWidth(b), r.W()-Gap), r.H())
	if b.Leading {
		inner = r.Inset(10, 0)
	}
	if b.Menu {
		c.Icon(inner.CutRight(menuMarkWidth).Centre().Add(Point{X: 3}), 16, IconDown, ink)
	}
	if b.Icon != "" {
		c.Icon(inner.CutLeft(IconSize).Centre(), IconSize, b.Icon, ink)
		inner.CutLeft(iconGap)
	}
	c.Label(inner, b.Label, Style{Colour: ink, Bold: b.Look == Strong})
}

// ButtonLeft cuts room for b off the left of row and draws it there.
func (c *Context) ButtonLeft(row *Rect, b Button) bool {
	defer row.CutLeft(Gap / 2)
	return c.Button(row.CutLeft(c.ButtonWidth(b)), b)
}

// ButtonRight cuts room for b off the right of row and draws it there.
func (c *Context) ButtonRight(row *Rect, b Button) bool {
	defer row.CutRight(Gap)
	return c.Button(row.CutRight(c.ButtonWidth(b)), b)
}

// Switch draws a label with an on-off switch at the right, and says whether it was flipped.
func (c *Context) Switch(r Rect, label string, on bool) bool {
	t := c.Sense(label, r)
	track := Around(r.CutRight(36).Centre(), 36, 20)
	c.Label(r, label, Style{})
	fill, knob := Faint, track.Min.X+10
	if on {
		fill, knob = Accent, track.Max.X-10
	}
	if t.Hovered {
		fill = fill.Mix(Ink, 0.1)
	}
	c.Fill(track, 10, fill)
	c.Disc(Point{knob, track.Centre().Y}, 8, White)
	return t.Clicked
}

// Segments draws options side by side, and returns the one that is chosen after this pass.
func (c *Context) Segments(r Rect, options []string, chosen int) int {
	c.Fill(r, Radius, Well)
	was, row := chosen, r.Inset(2, 2)
	spare := row.W()
	for _, option := range options {
		spare -= c.TextWidth(option, Style{})
	}
	for i, option := range options {
		cell := row.CutLeft(c.TextWidth(option, Style{}) + spare/float64(len(options)))
		t := c.Sense(option, cell)
		style := Style{Colour: Muted, Align: Centre}
		if i == was {
			c.Fill(cell, Radius-1, White)
			c.Outline(cell, Radius-1, 1, Rule)
		}
		if i == was || t.Hovered {
			style.Colour = Ink
		}
		c.Label(cell, option, style)
		if t.Clicked {
			chosen = i
		}
	}
	return chosen
}

// Disclosure draws a heading that folds a number of things after it, and says whether it was clicked.
func (c *Context) Disclosure(r Rect, label string, count int, open bool) bool {
	t := c.Sense(label, r)
	icon, ink := IconForward, Muted
	if open {
		icon = IconDown
	}
	if t.Hovered {
		ink = Ink
	}
	c.Icon(r.CutRight(IconSize).Centre(), IconSize, icon, ink)
	c.Label(r.Inset(4, 0), strconv.Itoa(count), Style{Size: SmallText, Colour: Muted, Align: Right})
	c.Label(r, label, Style{Bold: true})
	return t.Clicked
}

// Divider cuts a rule, with space around it, off the top of r.
func (c *Context) Divider(r *Rect) {
	r.CutTop(Gap)
	c.Fill(r.CutTop(1), 0, Rule)
	r.CutTop(Gap)
}

// Notice cuts room for an icon and wrapped text off the top of r.
func (c *Context) Notice(r *Rect, icon Icon, text string, colour Colour) {
	style := Style{Size: SmallText, Colour: colour}
	c.Icon(r.Min.Add(Point{7, style.LineHeight() / 2}), 15, icon, colour)
	words := *r
	words.CutLeft(22)
	c.Paragraph(&words, text, style)
	r.Min.Y = words.Min.Y
}

// Spinner shows that work is going on, and keeps frames coming while it is drawn.
func (c *Context) Spinner(centre Point, radius float64) {
	const period = 900 // ms
	angle := float64(c.host.Now().UnixMilli()%period) * 360 / period
	c.Polyline(arc(centre, radius, 0, 360), 2, Rule)
	c.Polyline(arc(centre, radius, angle, angle+110), 2, Accent)
	c.WakeIn(80 * time.Millisecond)
}
