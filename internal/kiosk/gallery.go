package kiosk

import (
	"math"
	"strings"

	"github.com/pushpull3d/pushpull/internal/panel"
	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	cardGap                         = 10.0
	leastCardWidth, leastCardHeight = 185.0, 150.0
	mostCardWidth, mostCardHeight   = 440.0, 350.0
)

func (k *kiosk) drawGallery(c *ui.Context) {
	r := c.Bounds().Inset(20, margin)
	head := r.CutTop(62)
	r.CutTop(ui.Gap)
	if panel.IconButton(c, ui.Around(head.CutRight(finger+ui.Gap).Centre().Add(ui.Pt(ui.Gap/2, 0)), finger, finger), "Staff", ui.IconLock) {
		k.askPIN()
	}
	title := ui.Style{Size: 28, Bold: true}
	title.Size = max(16, min(title.Size, math.Floor(title.Size*head.W()/c.TextWidth(k.Settings.Title, title))))
	c.Label(head.CutTop(38), k.Settings.Title, title)
	c.Label(head, "Touch a design, change it, and we’ll print it for you.", ui.Style{Size: 15, Colour: ui.Muted})

	columns := max(1, int((r.W()+cardGap)/(leastCardWidth+cardGap)))
	rowsIn := func(height float64) int { return max(1, int((height+cardGap)/(leastCardHeight+cardGap))) }
	offers := paged(c, &r, k.Offers, &k.page, "More designs", func(height float64) int { return columns * rowsIn(height) })
	rows := rowsIn(r.H())
	if len(offers) == len(k.Offers) {
		columns, rows = roomiestGrid(r, len(offers))
	}
	size := cardSize(r, columns, rows)
	corner := ui.Around(r.Centre(), float64(columns)*(size.X+cardGap)-cardGap, float64(rows)*(size.Y+cardGap)-cardGap).Min
	for i, offer := range offers {
		card := ui.XYWH(float64(i%columns)*(size.X+cardGap), float64(i/columns)*(size.Y+cardGap), size.X, size.Y)
		if k.drawCard(c, card.Moved(corner), offer) {
			k.open(offer)
		}
	}
	if k.opening.Busy() {
		c.Spinner(overlay(c, 84, 84).Centre(), 18)
	}
}

func cardSize(r ui.Rect, columns, rows int) ui.Point {
	return ui.Pt(min(mostCardWidth, (r.W()+cardGap)/float64(columns)-cardGap), min(mostCardHeight, (r.H()+cardGap)/float64(rows)-cardGap))
}

// roomiestGrid is the arrangement that shows a few cards largest.
func roomiestGrid(r ui.Rect, cards int) (columns, rows int) {
	best := math.Inf(-1)
	for across := 1; across <= cards; across++ {
		down := (cards + across - 1) / across
		size := cardSize(r, across, down)
		if room := min(size.X/leastCardWidth, size.Y/leastCardHeight); room > best {
			best, columns, rows = room, across, down
		}
	}
	return columns, rows
}

func (k *kiosk) drawCard(c *ui.Context, r ui.Rect, offer *Offer) (tapped bool) {
	t := c.Sense(offer.title, r)
	c.Fill(r, 12, ui.White)
	if t.Held && t.Hovered {
		c.Outline(r, 12, 2, ui.Accent)
	} else {
		c.Outline(r, 12, 1, ui.Rule)
	}
	r = r.Inset(12, 8)
	if sentence := strings.SplitAfter(offer.design.Description(), ". ")[0]; sentence != "" && r.H() > 200 {
		style, mostLines := ui.Style{Size: 13, Colour: ui.Muted}, 3
		if r.W() > 340 {
			mostLines = 2
		}
		about := r.CutBottom(float64(mostLines) * style.LineHeight())
		lines(c, &about, sentence, style, mostLines)
	}
	caption := r.CutBottom(26)
	if price := k.Settings.quote(offer.volume).price; price != "" {
		style, text := ui.Style{Size: 13, Colour: ui.Muted, Align: ui.Right}, k.Settings.money(price)
		c.Label(caption.CutRight(c.TextWidth(text, style)+4), text, style)
	}
	c.Label(caption, offer.title, ui.Style{Size: 15, Bold: true})
	c.Image(r, offer.picture)
	return t.Clicked
}
