package profile

import (
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
)

// FillRule says which winding numbers are inside.
type FillRule uint8

// The fill rules.
const (
	NonZero FillRule = iota
	EvenOdd
)

// Shape is a drawing whose curves, each in the direction it was added, form closed loops.
type Shape struct {
	Loops *Drawing
	Rule  FillRule
}

// Fill adds the outline of the union of the shapes: how glyphs and logos come in.
func (d *Drawing) Fill(shapes ...Shape) {
	if d.full() {
		return
	}
	var arranger planar.Arranger
	all := NewDrawing(0)
	for _, shape := range shapes {
		all.addOutline(&arranger, shape)
	}
	d.addOutline(&arranger, Shape{all, NonZero})
}

func (d *Drawing) addOutline(arranger *planar.Arranger, shape Shape) {
	loops, firstCurve := shape.Loops, int32(len(d.curves))
	for _, curve := range loops.curves {
		curve.filled = true
		d.curves = append(d.curves, curve)
	}
	g := arranger.Arrange(loops.points.Points, exact.FromAbove, loops.segments)
	windings := g.Windings(nil, 0, len(loops.segments))
	inside := func(cell int32) bool { return windings[cell]&1 != 0 || windings[cell] != 0 && shape.Rule == NonZero }
	for h := range int32(2 * len(g.Edges)) {
		if inside(g.Left(h)) && !inside(g.Left(h^1)) {
			from, to := d.points.Add(g.Vertices[g.Origin(h)].Point), d.points.Add(g.Vertices[g.Origin(h^1)].Point)
			d.addSegment(from, to, firstCurve+loops.curveAlong(g, h))
		}
	}
}

// curveAlong is the earliest curve that covers a half-edge.
func (d *Drawing) curveAlong(g *planar.Graph, h int32) int32 {
	earliest := int32(len(d.curves))
	for _, source := range g.Sources(int(h / 2)) {
		earliest = min(earliest, d.curveOf[source.Segment])
	}
	return earliest
}
