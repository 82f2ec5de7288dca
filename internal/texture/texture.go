// Package texture fills a flat face with ribs, diamonds or hexagons.
//
// Only whole cells are laid, so no sliver is left at an edge. Their corners are on a grid of micrometres.
package texture

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/onface"
)

// Limits on a texture.
const (
	MaxCells = 10_000
	Finest   = 0.1 // mm: the least size, gap, depth and margin
	// Floor is the material that a cut leaves under it, in mm.
	Floor = 0.2
)

// Pattern is the shape of the cells.
type Pattern string

// The patterns.
const (
	Ribs      Pattern = "ribs"
	Knurl     Pattern = "knurl"
	Honeycomb Pattern = "honeycomb"
)

// Style is what a cell does to the part.
type Style string

// The styles.
const (
	Raised  Style = "raised"
	Cut     Style = "cut"
	Through Style = "through"
)

// Spec is a texture. Lengths are mm, and at least Finest.
type Spec struct {
	Pattern Pattern
	Style   Style
	Size    float64 // a rib's width, a diamond's diagonal, or across a hexagon's flats
	Gap     float64 // between cells
	Depth   float64 // unused by Through
	Margin  float64 // from every edge of the face
}

// Usual is a pattern at sizes that print well with a 0.4 mm nozzle. The style may be left empty.
func Usual(p Pattern, style Style) Spec {
	switch {
	case p == Ribs:
		return Spec{p, cmp.Or(style, Raised), 1.6, 1.6, 0.8, 2}
	case p == Honeycomb:
		return Spec{p, cmp.Or(style, Cut), 6, 1.2, 1, 2}
	case style == Cut || style == Through: // the gaps are walls
		return Spec{p, style, 4, 1.2, 0.8, 2}
	}
	return Spec{p, Raised, 3, 0.4, 0.8, 2}
}

// ErrNoRoom is the refusal of a face that not one cell fits on.
var ErrNoRoom = errors.New("the face has no room for a single cell; make the size or the margin smaller")

// Layout is a texture's cells on a face.
type Layout struct {
	spec  Spec
	face  *onface.Face
	cells []cell
}

// Lay finds the cells. Those that go through also keep the margin from whatever stands on the back.
func Lay(face *onface.Face, spec Spec) (*Layout, error) {
	l := &Layout{spec: spec, face: face}
	err := l.fill(nil)
	if err == nil && spec.Style == Through {
		err = l.fill(l.edgesBehind())
	}
	if err == nil && spec.Style == Cut {
		if deepest := l.Deepest(); spec.Depth > deepest {
			return nil, tooDeep(deepest)
		}
	}
	return l, err
}

func tooDeep(deepest float64) error {
	if deepest < Finest {
		return errors.New("the part is too thin here to cut into; raise the texture, or cut it through")
	}
	return fmt.Errorf("the texture would break through the part; make it at most %s mm deep, or cut it through", expr.Brief(deepest))
}

// Cells counts the cells.
func (l *Layout) Cells() int { return len(l.cells) }

// Deepest is as deep as the cells can be cut without breaking through.
func (l *Layout) Deepest() float64 {
	thinnest := math.Inf(1)
	for _, c := range l.cells {
		if least, _ := l.face.Thickness(l.soundings(c)); least > 0 {
			thinnest = min(thinnest, least)
		}
	}
	return math.Floor(100*(thinnest-Floor)+0.01) / 100
}

// soundings are the places at which the material behind a cell is measured.
func (l *Layout) soundings(c cell) []r2.Vec {
	const mostAlongRib = 200
	corners := c.loop()
	places := append(corners, corners.Middle())
	if l.spec.Pattern == Ribs {
		box := corners.Box()
		stretches := min(math.Ceil(box.Size().X/l.spec.Size), mostAlongRib)
		for i := 1.0; i < stretches; i++ {
			places = append(places, r2.Vec{X: box.Min.X + box.Size().X*i/stretches, Y: box.Center().Y})
		}
	}
	return places
}

func (l *Layout) edgesBehind() (edges []onface.Loop) {
	var seen []brep.FaceID
	for _, c := range l.cells {
		for _, at := range l.soundings(c) {
			if _, back, ok := l.face.Behind(at); ok && !slices.Contains(seen, back) {
				seen, edges = append(seen, back), append(edges, l.face.Shadow(back)...)
			}
		}
	}
	return edges
}

// Apply gives the part, on which the face must be, with the texture. The faces of cell 1 are NAME.cell1.end, NAME.cell1.0 and so on.
func (l *Layout) Apply(ctx context.Context, part *brep.Solid, name string) (*brep.Solid, error) {
	side := onface.Inside
	if l.spec.Style == Raised {
		side = onface.Outside
	}
	cells, err := l.solid(name, side)
	if err == nil {
		cells, err = l.face.Place(cells, onface.SpotAt(r2.Vec{}), side)
	}
	switch {
	case err != nil:
		return nil, err
	case side == onface.Outside:
		return brep.Join(ctx, part, cells)
	}
	return brep.Cut(ctx, part, cells)
}
