package solid

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// Affine maps p to (Rows × p + Shift) / Den.
type Affine struct {
	Rows  [3]exact.Vec
	Shift exact.Vec
	Den   exact.Int
}

// NewAffine takes the origin to origin, and the unit steps along x, y and z to those steps.
func NewAffine(origin *exact.Point, steps [3]*exact.Point) Affine {
	a := Affine{Den: origin.W}
	for _, step := range steps {
		a.Den = a.Den.Mul(step.W.Quo(exact.GCD(a.Den, step.W)))
	}
	a.Shift = origin.X.Times(a.Den.Quo(origin.W))
	for column, step := range steps {
		for row, x := range step.X.Times(a.Den.Quo(step.W)) {
			a.Rows[row][column] = x
		}
	}
	return a
}

func times(rows [3]exact.Vec, v exact.Vec) exact.Vec {
	return exact.Vec{rows[0].Dot(v), rows[1].Dot(v), rows[2].Dot(v)}
}

// Point maps a position.
func (a *Affine) Point(p *exact.Point) *exact.Point {
	return exact.NewPoint(times(a.Rows, p.X).Add(a.Shift.Times(p.W)), a.Den.Mul(p.W))
}

// Step maps a displacement.
func (a *Affine) Step(p *exact.Point) *exact.Point {
	return exact.NewPoint(times(a.Rows, p.X), a.Den.Mul(p.W))
}

// Then is a followed by next.
func (a *Affine) Then(next Affine) Affine {
	return Mapping(func(p *exact.Point) *exact.Point { return next.Point(a.Point(p)) })
}

// Transformed maps s. The descriptions of curved faces stay true only under maps that keep shapes.
func (s *Solid) Transformed(a Affine) (*Solid, error) {
	r := a.Rows
	normals := [3]exact.Vec{r[1].Cross(r[2]), r[2].Cross(r[0]), r[0].Cross(r[1])}
	hand := r[0].Dot(normals[0]).Sign()
	if hand == 0 {
		return nil, errors.New("that would flatten the part to nothing; use a size other than 0")
	}
	moved := &Solid{Points: make([]*exact.Point, len(s.Points)), Halves: s.Halves, Facets: slices.Clone(s.Facets), Faces: slices.Clone(s.Faces)}
	parallel.Each(len(s.Points), func(i int) { moved.Points[i] = a.Point(s.Points[i]).Reduced() })
	mapNormal := func(n exact.Vec) exact.Vec { return times(normals, n).Times(exact.NewInt(int64(hand))) }
	parallel.Each(len(s.Facets), func(f int) {
		moved.Facets[f].Plane = exact.NewPlane(mapNormal(s.Facets[f].Plane.N), moved.Corner(int32(f)))
	})
	for i := range moved.Faces {
		moved.Faces[i].Surface = a.surface(moved.Faces[i].Surface, mapNormal)
	}
	if hand > 0 {
		return moved, nil
	}
	var b Builder
	mirrored := b.Adopt(moved)
	for f, facet := range moved.Facets {
		b.Copy(mirrored, int32(f), facet.Plane, true)
	}
	return b.Stitch()
}

func (a *Affine) surface(s surface.Surface, mapNormal func(exact.Vec) exact.Vec) surface.Surface {
	if s.Kind == surface.Freeform {
		return s
	}
	s.Origin = a.Point(exact.AtFloat(s.Origin)).Float()
	if s.Kind == surface.Plane {
		s.Axis = mapNormal(exact.AtFloat(s.Axis).X).Float()
		return s
	}
	axis := a.Step(exact.AtFloat(s.Axis)).Float()
	across := r3.Norm(a.Step(exact.AtFloat(Perpendicular(s.Axis))).Float())
	s.Axis, s.Radius, s.Slope = r3.Unit(axis), s.Radius*across, s.Slope*across/r3.Norm(axis)
	return s
}

// Perpendicular is some unit vector at right angles to the unit vector v.
func Perpendicular(v r3.Vec) r3.Vec {
	if v.X*v.X > 0.5 {
		return r3.Unit(r3.Cross(v, r3.Vec{Y: 1}))
	}
	return r3.Unit(r3.Cross(v, r3.Vec{X: 1}))
}

// Mapping is the affine map that does to every point what place does to a few.
func Mapping(place func(p *exact.Point) *exact.Point) Affine {
	origin := place(exact.Origin()).Reduced()
	var steps [3]*exact.Point
	for k := range steps {
		steps[k] = place(exact.Axis(k).Unit()).Minus(origin).Reduced()
	}
	return NewAffine(origin, steps)
}
