package model

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/pieces"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// Split cuts the part by a plane, and moves all that is in front of the plane away by Gap.
// Without an Offset, the plane goes through the middle of the part.
type Split struct {
	Plane  FaceRef   `json:"plane"`
	Offset expr.Expr `json:"offset,omitzero"`
	Gap    expr.Expr `json:"gap,omitzero"`
}

// Kind is the value of "op".
func (*Split) Kind() string { return "split" }

// SplitAcross splits where x, y or z has a value, or in the middle if that is nil.
func SplitAcross(axis Axis, at *big.Rat) *Split {
	split := &Split{Plane: map[Axis]FaceRef{"x": "yz", "y": "xz", "z": "xy"}[axis]}
	if at != nil && axis == "y" { // xz looks along -y
		at = new(big.Rat).Neg(at)
	}
	if at != nil {
		split.Offset = expr.Rat(at)
	}
	return split
}

// leastSplit keeps a plane this far, in mm, from the ends of the part.
const leastSplit = 0.01

func (s *Split) apply(b *build) (*brep.Solid, error) {
	part, partErr := b.solid()
	gap, gapErr := b.numberOr(s.Gap, usualGap)
	if err := cmp.Or(partErr, gapErr); err != nil {
		return nil, err
	}
	if expr.Float(gap) < leastSplit {
		return nil, fmt.Errorf("the gap is %s; make it at least %v, or the pieces join again", brief(gap), leastSplit)
	}
	frame, err := s.frame(b, part)
	if err != nil {
		return nil, err
	}
	front, err := inFrontOf(frame, part, b.id)
	if err != nil {
		return nil, err
	}
	cutFace := func(side string) *brep.Solid {
		return front.Renamed(func(name string) string { return strings.Replace(name, b.id+".start", b.id+"."+side, 1) })
	}
	near, nearErr := brep.Cut(b.ctx, part, cutFace("near"))
	far, farErr := brep.Intersect(b.ctx, part, cutFace("far"))
	if err := cmp.Or(nearErr, farErr); err != nil {
		return nil, err
	}
	_, _, _, normal := frame.Axes()
	var by brep.Vec
	for i, along := range [...]float64{normal.X, normal.Y, normal.Z} {
		by[i] = new(big.Rat).Mul(gap, nanometres(along))
	}
	if far, err = far.Transformed(brep.Translation(by)); err != nil {
		return nil, err
	}
	return brep.Join(b.ctx, near, far)
}

func (s *Split) frame(b *build, part *brep.Solid) (brep.Frame, error) {
	frame, err := b.frame(s.Plane, expr.Expr{})
	if err != nil {
		return frame, err
	}
	origin, _, _, normal := frame.Axes()
	low, high := pieces.Extent(part, normal)
	low, high = low-r3.Dot(origin, normal), high-r3.Dot(origin, normal)
	offset := expr.RoundTo(nanometres((low+high)/2), big.NewRat(1, 1000))
	if !s.Offset.IsZero() {
		if offset, err = b.number(s.Offset); err != nil {
			return frame, err
		}
	}
	if at := expr.Float(offset); at < low+leastSplit || at > high-leastSplit {
		return frame, &MissError{low, high}
	}
	return frame.Offset(offset), nil
}

// MissError is a plane that does not pass through the part, which lies between two offsets.
type MissError struct{ Low, High float64 }

func (e *MissError) Error() string {
	return fmt.Sprintf("the plane misses the part; put it between %s and %s", expr.Brief(e.Low), expr.Brief(e.High))
}

// inFrontOf is a block that holds all of a solid that is in front of a plane through it.
func inFrontOf(frame brep.Frame, s *brep.Solid, name string) (*brep.Solid, error) {
	origin, u, v, normal := frame.Axes()
	var ends [3][2]*big.Rat
	for i, direction := range [...]r3.Vec{u, v, normal} {
		low, high := pieces.Extent(s, direction)
		start := r3.Dot(origin, direction)
		ends[i] = [2]*big.Rat{nanometres(math.Floor(low - start - 1)), nanometres(math.Ceil(high - start + 1))}
	}
	drawing := profile.NewDrawing(0)
	corners := []profile.Point{{ends[0][0], ends[1][0]}, {ends[0][1], ends[1][0]}, {ends[0][1], ends[1][1]}, {ends[0][0], ends[1][1]}}
	for i, from := range corners {
		drawing.Line(sideName("side", i), from, corners[(i+1)%len(corners)])
	}
	square, err := drawing.Regions()
	if err != nil {
		return nil, err
	}
	return brep.Extrude(name, square, frame, ends[2][1])
}
