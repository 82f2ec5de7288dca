package kiosk

import (
	"strings"

	"github.com/pushpull3d/pushpull/internal/panel"
	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	finger       = panel.FingerSize
	actionHeight = 50.0
	margin       = 14.0
	titleText    = 21.0
)

func isPortrait(c *ui.Context) bool { return c.Bounds().H() > c.Bounds().W() }

// action is a screen's main button.
func action(c *ui.Context, r ui.Rect, label string, enabled bool) (tapped bool) {
	t, fill := c.Sense(label, r), ui.Accent
	if !enabled {
		fill = fill.Mix(ui.White, 0.6)
	} else if t.Held && t.Hovered {
		fill = fill.Mix(ui.Ink, 0.25)
	}
	c.Fill(r, 10, fill)
	c.Label(r, label, ui.Style{Size: 17, Bold: true, Colour: ui.White, Align: ui.Centre})
	return t.Clicked && enabled
}

// overlay dims the screen, keeps touches from it, and gives the room in a card at its middle.
func overlay(c *ui.Context, width, height float64) ui.Rect {
	c.Sense("", c.Bounds())
	c.Fill(c.Bounds(), 0, ui.Ink.Alpha(0.55))
	card := ui.Around(c.Bounds().Centre(), width, height)
	c.Card(card)
	return card.Inset(18, 18)
}

// pager turns the pages of a list, which is surer than scrolling on a worn screen.
func pager(c *ui.Context, r ui.Rect, page, pages int, next string) int {
	side := min(150, r.W()*0.38)
	if page > 0 && c.Button(r.CutLeft(side), ui.Button{Label: "Previous", Icon: ui.IconBack}) {
		return page - 1
	} else if page == 0 {
		r.CutLeft(side)
	}
	if right := r.CutRight(side); page < pages-1 && c.Button(right, ui.Button{Label: next, On: true}) {
		return page + 1
	}
	spacing := min(14, r.W()/float64(pages+1))
	for i := range pages {
		colour := ui.Faint.Alpha(0.6)
		if i == page {
			colour = ui.Accent
		}
		c.Disc(r.Centre().Add(ui.Pt(spacing*(float64(i)-float64(pages-1)/2), 0)), 3.5, colour)
	}
	return page
}

// paged gives one page of a list, and cuts a pager off the bottom of r if there are several.
// fitting says how many items go in a height.
func paged[T any](c *ui.Context, r *ui.Rect, items []T, page *int, next string, fitting func(height float64) int) []T {
	if len(items) <= fitting(r.H()) {
		*page = 0
		return items
	}
	bar := r.CutBottom(finger)
	r.CutBottom(ui.Gap)
	size := max(1, fitting(r.H()))
	pages := (len(items) + size - 1) / size
	shown := min(*page, pages-1)
	*page = pager(c, bar, shown, pages, next)
	return items[shown*size : min(len(items), (shown+1)*size)]
}

// lines cuts wrapped text off the top of r, and ends it with an ellipsis if it has too many lines.
func lines(c *ui.Context, r *ui.Rect, text string, style ui.Style, most int) {
	wrapped := c.Wrap(text, style, r.W())
	if len(wrapped) <= most {
		c.Paragraph(r, text, style)
		return
	}
	for _, line := range append(wrapped[:most-1:most-1], strings.Join(wrapped[most-1:], " ")) {
		c.Label(r.CutTop(style.LineHeight()), line, style)
	}
}

// banner floats a message at the bottom of r.
func banner(c *ui.Context, r ui.Rect, text string, warning bool) {
	style, fill := ui.Style{Colour: ui.Muted, Align: ui.Centre}, ui.White.Alpha(0.85)
	if warning {
		style.Colour, fill = ui.Caution.Mix(ui.Ink, 0.35), ui.Caution.Mix(ui.White, 0.86)
	}
	const mostLines = 4
	width := min(c.TextWidth(text, style)+2, r.W()-24)
	height := float64(min(mostLines, len(c.Wrap(text, style, width)))) * style.LineHeight()
	words := ui.Around(ui.Pt(r.Centre().X, r.Max.Y-8-height/2), width, height)
	c.Fill(words.Inset(-12, -8), 10, fill)
	lines(c, &words, text, style, mostLines)
}
