// Package onface sees a flat face as a sheet to put things on: its outline, the
// material behind it, and the exact way from its own coordinates into the part.
//
// The measurements are floats. They choose where things go, and decide no topology.
package onface

import (
	"fmt"
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/sweep"
)

// Face is a flat face with x to the right, y upwards and z out of the part. It is immutable.
type Face struct {
	// Loops are its outline and its holes, each with the face on its left.
	Loops []Loop

	body  *solid.Solid
	frame sweep.Frame
}

// On looks at a face from outside. Its y is as near to the world's z as it can be, or on a
// level face its x is the world's. Both are then turned anticlockwise by so many degrees.
func On(s *brep.Solid, face brep.FaceID, degrees *big.Rat) (*Face, error) {
	body := (*solid.Handle)(s).Solid()
	plane, noise := body.PlaneOf(int32(face))
	if plane == nil {
		return nil, fmt.Errorf("face %q is curved; choose a flat face", body.Faces[face].Name)
	}
	frame := sweep.On(plane)
	const level = 1e-4 // the lean that rounding gives an imported face
	if math.Hypot(plane.F[0], plane.F[1]) > level {
		right := exact.Axis(2).Cross(plane.N)
		frame.Steps[0], frame.Steps[1] = right.Unit(), plane.N.Cross(right).Unit()
	}
	if degrees.Sign() != 0 {
		cos, sin := exact.Turn(exact.FromRat(degrees).Quo(exact.Whole(360)))
		x, y := frame.Steps[0], frame.Steps[1]
		frame.Steps[0], frame.Steps[1] = x.Times(cos).Moved(y, sin).Reduced(), y.Times(cos).Moved(x, sin.Neg()).Reduced()
	}
	frame.Margin = solid.Beyond(noise)
	f := &Face{body: body, frame: frame}
	f.Loops = f.Shadow(face)
	return f, nil
}

// Shadow is the border of any face of the part, as seen through this one.
func (f *Face) Shadow(face brep.FaceID) (loops []Loop) {
	id := int32(face)
	for _, rim := range f.body.Rims(f.body.FacetsOf(id), func(facet int32) bool { return f.body.Facets[facet].Face == id }) {
		loop := make(Loop, len(rim))
		for i, h := range rim {
			from, _ := f.body.Ends(h)
			loop[i] = f.Flat(from.Float())
		}
		loops = append(loops, loop)
	}
	return loops
}

// Normal points out of the part.
func (f *Face) Normal() r3.Vec { return f.frame.Steps[2].Float() }

// Flat is the place in the face's plane nearest to p.
func (f *Face) Flat(p r3.Vec) r2.Vec {
	p = r3.Sub(p, f.frame.Origin.Float())
	return r2.Vec{X: r3.Dot(p, f.frame.Steps[0].Float()), Y: r3.Dot(p, f.frame.Steps[1].Float())}
}

// Point is where a place of the face is in the world.
func (f *Face) Point(at r2.Vec) r3.Vec {
	return r3.Add(f.frame.Origin.Float(), r3.Add(r3.Scale(at.X, f.frame.Steps[0].Float()), r3.Scale(at.Y, f.frame.Steps[1].Float())))
}

// Box is the smallest box around the face.
func (f *Face) Box() r2.Box {
	var corners Loop
	for _, loop := range f.Loops {
		box := loop.Box()
		corners = append(corners, box.Min, box.Max)
	}
	return corners.Box()
}

// Spot is an exact place in a face's plane. The zero Spot is not one.
type Spot struct{ x, y exact.Ratio }

// Under is the spot nearest to a point of the world.
func (f *Face) Under(p brep.Vec) Spot {
	point := exact.At(exact.FromRat(p[0]), exact.FromRat(p[1]), exact.FromRat(p[2]))
	short := func(r exact.Ratio) exact.Ratio {
		if r.Den.BitLen() > 40 {
			return exact.Nanometres(r.Float())
		}
		return r
	}
	return Spot{short(f.frame.Coordinate(point, 0)), short(f.frame.Coordinate(point, 1))}
}

// SpotAt is a place, to the nanometre.
func SpotAt(at r2.Vec) Spot { return Spot{exact.Nanometres(at.X), exact.Nanometres(at.Y)} }

// Flat is the spot in floats.
func (s Spot) Flat() r2.Vec { return r2.Vec{X: s.x.Float(), Y: s.y.Float()} }

// Side is where a shape lies that stands on a face.
type Side int64

// The sides.
const (
	Inside  Side = -1
	Outside Side = 1
)

// Place takes a shape that lies on one side of z = 0 to a spot of the face. On an imported
// face that is not exactly flat it starts just beyond the noise, so that it leaves no skin or gap.
func (f *Face) Place(shape *brep.Solid, at Spot, side Side) (*brep.Solid, error) {
	frame := f.frame
	frame.Origin = frame.Origin.Moved(frame.Steps[0], at.x).Moved(frame.Steps[1], at.y).
		Moved(frame.Steps[2], frame.Margin.Mul(exact.Whole(-int64(side)))).Reduced()
	placed, err := (*solid.Handle)(shape).Solid().Transformed(frame.Place())
	if err != nil {
		return nil, err
	}
	return (*brep.Solid)(placed.Handle()), nil
}
