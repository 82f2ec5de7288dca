package brep

import (
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Transform is an exact affine map that keeps shapes. The zero value changes nothing.
type Transform struct{ affine *solid.Affine }

func mapping(place func(p *exact.Point) *exact.Point) Transform {
	affine := solid.Mapping(place)
	return Transform{&affine}
}

// Translation moves everything by the same step.
func Translation(by Vec) Transform { return mapping(by.point().Plus) }

// Scaling scales about the origin.
func Scaling(factor *big.Rat) Transform {
	return mapping(func(p *exact.Point) *exact.Point { return p.Times(exact.FromRat(factor)) })
}

// Rotation turns anticlockwise about an axis through the origin. Quarter turns about x, y and z are exact;
// others are right to nine digits, and use the same directions as the corners of circles.
func Rotation(axis r3.Vec, degrees *big.Rat) Transform {
	if axis == (r3.Vec{}) {
		return Transform{}
	}
	cos, sin := exact.Turn(turns(degrees))
	unit := exact.Toward(axis).Unit()
	return mapping(func(p *exact.Point) *exact.Point {
		across := exact.NewPoint(unit.X.Cross(p.X), unit.W.Mul(p.W))
		return p.Times(cos).Moved(across, sin).Moved(unit, unit.Dot(p).Mul(exact.Whole(1).Sub(cos))).Rounded(40)
	})
}

// Reflection mirrors in the frame's plane.
func Reflection(f Frame) Transform {
	return mapping(func(p *exact.Point) *exact.Point {
		return p.Moved(f.frame.Steps[2], f.frame.Coordinate(p, 2).Mul(exact.Whole(-2)))
	})
}

// LayFlat turns the part so that a flat face looks down and lies exactly in z = 0.
func (s *Solid) LayFlat(face FaceID) (Transform, error) {
	f, err := s.FrameOn(face)
	if err != nil {
		return Transform{}, err
	}
	return mapping(func(p *exact.Point) *exact.Point {
		offset, steps := p.Minus(f.frame.Origin), f.frame.Steps
		return exact.At(offset.Dot(steps[0]), offset.Dot(steps[1]).Neg(), offset.Dot(steps[2]).Neg())
	}), nil
}

// Then is t followed by next.
func (t Transform) Then(next Transform) Transform {
	if t.affine == nil {
		return next
	} else if next.affine == nil {
		return t
	}
	both := t.affine.Then(*next.affine)
	return Transform{&both}
}

// Transformed fails only for a map that flattens the solid, such as a scale of 0, or takes it out of reach.
func (s *Solid) Transformed(t Transform) (*Solid, error) {
	if t.affine == nil {
		return s, nil
	}
	return made(func() (*solid.Solid, error) { return s.body().Transformed(*t.affine) })
}
