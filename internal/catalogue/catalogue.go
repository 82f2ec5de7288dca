// Package catalogue shows designs as a grid of cards with rendered pictures.
package catalogue

import (
	"context"
	"image"
	"math"
	"strings"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/render"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/templates"
	"github.com/pushpull3d/pushpull/tessellate"
)

const (
	cardGap       = 14.0
	pictureAspect = 0.78 // height to width
	captionHeight = 102.0
)

// Entry is a design on offer.
type Entry struct {
	Design  *model.Document
	Picture *image.RGBA // nil until it is rendered, or if the design does not build

	pixels int // the width that was last asked for
}

// Catalogue renders its pictures one after another in the background, at the size at which they are shown.
type Catalogue struct {
	Entries []*Entry
	lane    *background.Lane
}

// New makes a catalogue of designs.
func New(pool *background.Pool, designs []*model.Document) *Catalogue {
	c := &Catalogue{lane: pool.Lane()}
	for _, d := range designs {
		c.Entries = append(c.Entries, &Entry{Design: d})
	}
	return c
}

// Builtin makes a catalogue of the built-in templates.
func Builtin(pool *background.Pool) *Catalogue {
	var designs []*model.Document
	for _, name := range templates.Names() {
		source, _ := templates.Source(name)
		if d, err := model.Parse(source, ""); err == nil {
			designs = append(designs, d)
		}
	}
	return New(pool, designs)
}

// Draw cuts a grid of cards, none narrower than leastWidth, off the top of r, and returns
// the entry that was clicked, if any. Each card is a control named as its design is.
func (g *Catalogue) Draw(c *ui.Context, r *ui.Rect, leastWidth float64) (chosen *Entry) {
	columns := max(1, int((r.W()+cardGap)/(leastWidth+cardGap)))
	width := r.Columns(columns, cardGap)[0].W()
	var row []ui.Rect
	for i, entry := range g.Entries {
		if i%columns == 0 {
			row = r.CutTop(math.Round(width*pictureAspect)+captionHeight).Columns(columns, cardGap)
			r.CutTop(cardGap)
		}
		if entry.card(c, row[i%columns]) {
			chosen = entry
		}
		g.render(entry, int(width*c.Scale()))
	}
	return chosen
}

func (e *Entry) card(c *ui.Context, r ui.Rect) (clicked bool) {
	t := c.Sense(e.Design.Name(), r)
	c.Fill(r, 10, ui.White)
	if t.Hovered {
		c.Outline(r, 10, 2, ui.Accent)
		c.SetCursor(ui.HandCursor)
	} else {
		c.Outline(r, 10, 1, ui.Rule)
	}
	caption := r.CutBottom(captionHeight).Inset(12, 0)
	if e.Picture != nil {
		c.Image(r.Inset(0, 2), e.Picture)
	}
	c.Label(caption.CutTop(24), e.Design.Name(), ui.Style{Size: 14, Bold: true})
	const mostLines = 4
	description := e.Design.Description()
	lines := c.Wrap(description, ui.Note(), caption.W())
	if len(lines) > mostLines {
		c.Tooltip(t, caption, description, "")
		lines = c.Wrap(strings.SplitAfter(description, ". ")[0], ui.Note(), caption.W())
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], lines[mostLines-1]+" "+lines[mostLines])
	}
	for _, line := range lines {
		c.Label(caption.CutTop(ui.Note().LineHeight()), line, ui.Note())
	}
	return t.Clicked && !t.Dragged
}

// render starts on a picture that is missing or too small, if the lane is free.
func (g *Catalogue) render(e *Entry, pixels int) {
	if g.lane.Busy() || pixels <= e.pixels*5/4 {
		return
	}
	e.pixels = pixels
	background.Run(g.lane, func(ctx context.Context) (*image.RGBA, error) {
		part, err := new(model.Builder).Build(ctx, e.Design)
		if err != nil || part.Solid() == nil {
			return nil, err
		}
		return render.Draw(tessellate.Still(part.Solid()), render.Options{Width: pixels, Height: int(float64(pixels) * pictureAspect)}), nil
	}, func(picture *image.RGBA, _ error) { e.Picture = picture })
}
