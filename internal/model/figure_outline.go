package model

import (
	"cmp"
	"fmt"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/outline"
	"github.com/pushpull3d/pushpull/internal/outlinefile"
)

// Outline is the artwork in an SVG or DXF file. At is the lower left corner of the box
// around it. Width or Height alone scales it in proportion. What is left out stays as drawn.
type Outline struct {
	File   FileName  `json:"outline"`
	At     Ref       `json:"at,omitzero"`
	Width  expr.Expr `json:"width,omitzero"`
	Height expr.Expr `json:"height,omitzero"`
	Units  Units     `json:"units,omitzero"`
}

// Kind is the key that marks it.
func (*Outline) Kind() string { return "outline" }

func (o *Outline) draw(p *pen, name string) error {
	data, fileErr := p.file(o.File)
	unit, unitErr := o.Units.millimetres()
	width, widthErr := p.size("the width", o.Width)
	height, heightErr := p.size("the height", o.Height)
	if err := cmp.Or(fileErr, unitErr, widthErr, heightErr); err != nil {
		return err
	}
	place := outline.Placement{Width: width, Height: height}
	if o.At.Name != "" || !o.At.At[0].IsZero() {
		at, err := p.point(o.At)
		if err != nil {
			return err
		}
		place.At = &at
	}
	artwork, notes, err := outlinefile.Read(data, unit)
	if err != nil {
		return fmt.Errorf("%s: %w", o.File, err)
	}
	for _, note := range notes {
		p.note("%s: %s", o.File, note)
	}
	return artwork.Place(p.drawing, p.segments, name, place)
}
