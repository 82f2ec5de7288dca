package outline

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/profile"
)

const (
	// MaxReach is how far from its origin artwork may lie, in mm.
	MaxReach = 1e6
	// MaxCorners is the most corners that artwork may have once it is faceted.
	MaxCorners = 500_000

	// grid is the number of steps to a mm on which corners lie.
	grid = 10_000
)

// Placement says where artwork goes. What is nil stays as drawn.
type Placement struct {
	// At is the lower left corner of the box around the artwork.
	At *profile.Point
	// Width or Height alone scales the artwork in proportion; both stretch it.
	Width, Height *big.Rat
}

// Place draws the outline at a size and position.
func (o Outline) Place(d *profile.Drawing, segments int, name string, p Placement) error {
	box := o.Bounds()
	size := r2.Sub(box.Max, box.Min)
	x, y := 1.0, 1.0
	if p.Width != nil {
		width, _ := p.Width.Float64()
		x, y = width/size.X, width/size.X
	}
	if p.Height != nil {
		height, _ := p.Height.Float64()
		if y = height / size.Y; p.Width == nil {
			x = y
		}
	}
	if x <= 0 || y <= 0 {
		return errors.New("an outline's width and height must be more than 0")
	}
	if p.At == nil {
		return o.Mapped(Scaling(x, y)).Draw(d, segments, name, profile.Point{new(big.Rat), new(big.Rat)})
	}
	return o.Mapped(Translation(-box.Min.X, -box.Min.Y).Then(Scaling(x, y))).Draw(d, segments, name, *p.At)
}

// Draw fills the outline, which is in mm, into a drawing with its origin at a
// point. Its curves are called name.PATH.PIECE, or name.PATH if the path is one
// piece. Circles get that many segments, as for [profile.NewDrawing].
func (o Outline) Draw(d *profile.Drawing, segments int, name string, origin profile.Point) error {
	if err := o.checkSize(); err != nil {
		return err
	}
	var filled []profile.Shape
	paths := 0
	for _, shape := range o {
		pen := pen{drawing: d, origin: origin}
		if !shape.Bare {
			pen.drawing = profile.NewDrawing(segments)
			filled = append(filled, profile.Shape{Loops: pen.drawing, Rule: shape.Rule})
		}
		for _, p := range shape.Paths {
			if len(p) > 0 {
				pen.path(name+"."+strconv.Itoa(paths), p, !shape.Bare)
			}
			paths++
		}
	}
	if len(filled) > 0 {
		d.Fill(filled...)
	}
	return nil
}

func (o Outline) checkSize() error {
	if len(o) == 0 {
		return nil
	}
	box := o.Bounds()
	if reach := max(-box.Min.X, -box.Min.Y, box.Max.X, box.Max.Y); reach > MaxReach || math.IsNaN(reach) {
		return fmt.Errorf("the outline reaches more than %g m from its origin; make it smaller, or check its units", MaxReach/1000)
	}
	corners := 0.0
	for _, shape := range o {
		for _, path := range shape.Paths {
			for _, s := range path {
				corners += 1 + math.Sqrt(s.bend()/(8*chordTolerance))
			}
		}
	}
	if corners > MaxCorners || math.IsNaN(corners) {
		return fmt.Errorf("at this size the outline needs more than %d corners; simplify it or make it smaller", MaxCorners)
	}
	return nil
}

// corner is a point on the grid.
type corner [2]int64

// snap rounds a little off centre, so that the float error of a number like 0.00005 cannot tip it.
func snap(p r2.Vec) corner {
	const half = 0.50031
	return corner{int64(math.Floor(p.X*grid + half)), int64(math.Floor(p.Y*grid + half))}
}

// pen draws loops that close exactly, by starting each piece at the corner where the last one ended.
type pen struct {
	drawing *profile.Drawing
	origin  profile.Point
}

func (p pen) point(c corner) profile.Point {
	var at profile.Point
	for i := range at {
		if at[i] = big.NewRat(c[i], grid); p.origin[i].Sign() != 0 {
			at[i].Add(at[i], p.origin[i])
		}
	}
	return at
}

func (p pen) path(name string, path Path, mustClose bool) {
	if arc, ok := path[0].(Arc); ok && len(path) == 1 && isCircular(arc) && math.Abs(arc.Sweep) > 2*math.Pi-1e-6 {
		p.circle(name, arc)
		return
	}
	gap := r2.Norm(r2.Sub(path.Start(), path.End()))
	closed := mustClose || gap < 1.0/grid
	if closed && gap >= 1.0/grid {
		path = append(slices.Clip(path), Line{path.End(), path.Start()})
	}
	runs := smoothRuns(path, closed)
	for i, run := range runs {
		piece, end := name, runs[(i+1)%len(runs)].Start()
		if len(runs) > 1 {
			piece += "." + strconv.Itoa(i)
		}
		if !closed && i == len(runs)-1 {
			end = run.End()
		}
		p.run(piece, run, snap(run.Start()), snap(end))
	}
}

// smoothRuns splits a path into the pieces that become one face each.
func smoothRuns(path Path, closed bool) []Path {
	// Lines count as the facets of a curve only if three in a row do.
	continues := func(i int) bool {
		at := func(j int) Segment { return path[(i+j+2*len(path))%len(path)] }
		return isFree(at(-1)) && isFree(at(0)) && smoothJoin(at(-1), at(0)) ||
			areFacets(at(-1), at(0)) && (areFacets(at(-2), at(-1)) || areFacets(at(0), at(1)))
	}
	var runs []Path
	for i, s := range path {
		if i == 0 || !continues(i) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], s)
	}
	if last := len(runs) - 1; closed && last > 0 && continues(0) {
		runs[0] = append(runs[last], runs[0]...)
		runs = runs[:last]
	}
	return runs
}

func isClockwise(a Arc) bool { return r2.Cross(a.U, a.V)*a.Sweep < 0 }

func (p pen) circle(name string, a Arc) {
	radius := snap(r2.Vec{X: r2.Norm(a.U)})[0]
	if radius == 0 {
		return
	}
	p.drawing.Circle(name, p.point(snap(a.Centre)), big.NewRat(radius, grid))
	if isClockwise(a) {
		p.drawing.Reverse()
	}
}

func (p pen) run(name string, run Path, from, to corner) {
	corners := []corner{from}
	for _, s := range run {
		for _, t := range facets(s) {
			corners = append(corners, snap(s.at(t)))
		}
	}
	corners[len(corners)-1] = to
	corners = slices.Compact(corners)
	switch {
	case len(corners) == 2:
		p.drawing.Line(name, p.point(from), p.point(to))
	case len(corners) > 2 && isCircular(run[0]) && from != to:
		p.arc(name, run[0].(Arc), from, to)
	case len(corners) > 2:
		points := make([]profile.Point, len(corners))
		for i, c := range corners {
			points[i] = p.point(c)
		}
		p.drawing.Curve(name, points)
	}
}

func (p pen) arc(name string, a Arc, from, to corner) {
	centre := p.point(snap(a.Centre))
	if isClockwise(a) {
		p.drawing.Arc(name, centre, p.point(to), p.point(from))
		p.drawing.Reverse()
	} else {
		p.drawing.Arc(name, centre, p.point(from), p.point(to))
	}
}
