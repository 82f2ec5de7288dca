package model

import (
	"cmp"
	"fmt"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
)

// Combination is the way a step's shape meets the part.
type Combination string

// The combinations. The empty one joins.
const (
	Join      Combination = "join"
	Cut       Combination = "cut"
	Intersect Combination = "intersect"
)

func (Combination) words() []string { return []string{string(Join), string(Cut), string(Intersect)} }

// Combine is the keys of every op that makes a shape of its own.
type Combine struct {
	Mode   Combination `json:"mode,omitzero"`
	Repeat Repeats     `json:"repeat,omitzero"`
}

type shapeSite struct {
	id      string
	combine *Combine
}

// combine repeats a shape and combines it with the part. The shape is remembered
// apart from the result, so it is not made again when only the part has changed.
func (c *Combine) combine(b *build, makeShape func() (*brep.Solid, error)) (*brep.Solid, error) {
	shape, err := memo(b, shapeSite{b.id, c}, func() (*brep.Solid, error) {
		one, err := makeShape()
		if err != nil || one == nil {
			return nil, err
		}
		return c.Repeat.apply(b, one)
	})
	if err != nil {
		return nil, err
	}
	part := b.solidIfAny()
	switch {
	case shape == nil && c.Mode == Intersect:
		return nil, brep.ErrEmpty
	case shape == nil:
		return nil, nil
	case part == nil && (c.Mode == Cut || c.Mode == Intersect):
		return nil, fmt.Errorf("there is no part yet to %s; put a step that makes one first", c.Mode)
	case part == nil:
		return shape, nil
	case c.Mode == Cut:
		return brep.Cut(b.ctx, part, shape)
	case c.Mode == Intersect:
		return brep.Intersect(b.ctx, part, shape)
	}
	return brep.Join(b.ctx, part, shape)
}

// Placement turns a shape about x, y and z in that order, and then moves it.
type Placement struct {
	Rotate Vector `json:"rotate,omitzero"`
	Move   Vector `json:"move,omitzero"`
}

func (p Placement) place(b *build, s *brep.Solid) (*brep.Solid, error) {
	if s == nil || p == (Placement{}) {
		return s, nil
	}
	angles, turnErr := b.vector(p.Rotate)
	by, moveErr := b.vector(p.Move)
	if err := cmp.Or(turnErr, moveErr); err != nil {
		return nil, err
	}
	transform := brep.Translation(by)
	for i, axis := range []r3.Vec{{Z: 1}, {Y: 1}, {X: 1}} {
		if angle := angles[2-i]; angle.Sign() != 0 {
			transform = brep.Rotation(axis, angle).Then(transform)
		}
	}
	return s.Transformed(transform)
}

func scaled(v brep.Vec, factor int) (product brep.Vec) {
	for i := range v {
		product[i] = new(big.Rat).Mul(v[i], big.NewRat(int64(factor), 1))
	}
	return product
}
