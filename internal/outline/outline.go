// Package outline holds flat artwork, such as glyphs and logos, as curves in
// floats, and draws it into a sketch at any size.
package outline

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/profile"
)

// Path is a run of segments, each starting where the one before ends.
type Path []Segment

// Shape is the area inside some paths. A straight line closes any that is open.
type Shape struct {
	Paths []Path
	Rule  profile.FillRule
	// Bare paths are not filled but drawn like a sketch's own curves, which nest
	// as solid, hole and island. They close one another: see Chain.
	Bare bool
}

// Outline is the union of its shapes.
type Outline []Shape

// Start is where a path that is not empty begins.
func (p Path) Start() r2.Vec { return p[0].at(0) }

// End is where a path that is not empty stops.
func (p Path) End() r2.Vec { return p[len(p)-1].at(1) }

// Mapped is the path after an affine map.
func (p Path) Mapped(m Matrix) Path {
	out := make(Path, len(p))
	for i, s := range p {
		out[i] = s.mapped(m)
	}
	return out
}

// Reversed is the path run backwards.
func (p Path) Reversed() Path {
	out := make(Path, len(p))
	for i, s := range p {
		out[len(p)-1-i] = s.reversed()
	}
	return out
}

// Mapped is the shape after an affine map.
func (s Shape) Mapped(m Matrix) Shape {
	out := Shape{Paths: make([]Path, len(s.Paths)), Rule: s.Rule, Bare: s.Bare}
	for i, p := range s.Paths {
		out.Paths[i] = p.Mapped(m)
	}
	return out
}

// Mapped is the outline after an affine map.
func (o Outline) Mapped(m Matrix) Outline {
	out := make(Outline, len(o))
	for i, s := range o {
		out[i] = s.Mapped(m)
	}
	return out
}

// Bounds is the smallest box around the curves. Without any, Min is greater than Max.
func (o Outline) Bounds() r2.Box {
	box := r2.Box{Min: r2.Vec{X: math.Inf(1), Y: math.Inf(1)}, Max: r2.Vec{X: math.Inf(-1), Y: math.Inf(-1)}}
	include := func(p r2.Vec) {
		box.Min = r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	for _, shape := range o {
		for _, path := range shape.Paths {
			for _, s := range path {
				include(s.at(0))
				include(s.at(1))
				for _, t := range s.extremes() {
					include(s.at(t))
				}
			}
		}
	}
	return box
}

// Bounds is the smallest box around the path.
func (p Path) Bounds() r2.Box { return Outline{{Paths: []Path{p}}}.Bounds() }

// Matrix is an affine map: it takes (x, y) to x·X + y·Y + Shift.
type Matrix struct{ X, Y, Shift r2.Vec }

// Identity changes nothing.
func Identity() Matrix { return Scaling(1, 1) }

// Scaling scales about the origin.
func Scaling(x, y float64) Matrix { return Matrix{X: r2.Vec{X: x}, Y: r2.Vec{Y: y}} }

// Translation moves by (x, y).
func Translation(x, y float64) Matrix {
	return Matrix{X: r2.Vec{X: 1}, Y: r2.Vec{Y: 1}, Shift: r2.Vec{X: x, Y: y}}
}

// Rotation turns about the origin, from x towards y.
func Rotation(degrees float64) Matrix {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return Matrix{X: r2.Vec{X: cos, Y: sin}, Y: r2.Vec{X: -sin, Y: cos}}
}

// Then is m followed by next.
func (m Matrix) Then(next Matrix) Matrix {
	return Matrix{X: next.turn(m.X), Y: next.turn(m.Y), Shift: next.Apply(m.Shift)}
}

// Apply maps a point.
func (m Matrix) Apply(p r2.Vec) r2.Vec { return r2.Add(m.turn(p), m.Shift) }

func (m Matrix) turn(d r2.Vec) r2.Vec { return r2.Add(r2.Scale(d.X, m.X), r2.Scale(d.Y, m.Y)) }
