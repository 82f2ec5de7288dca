package model

import (
	"errors"
	"fmt"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Diameter resizes a round hole or boss.
type Diameter struct {
	Face  FaceRef   `json:"face"`
	Value expr.Expr `json:"value"`
}

// Kind is the value of "op".
func (*Diameter) Kind() string { return "diameter" }

type roundSite struct {
	solid     *brep.Solid
	face      brep.FaceID
	direction r3.Vec // zero for a resize
}

func (d *Diameter) plan(b *build) (*brep.Drag, error) {
	s, face, err := b.face(d.Face)
	if err != nil {
		return nil, err
	}
	return memo(b, roundSite{solid: s, face: face}, func() (*brep.Drag, error) { return s.Resize(face) })
}

func (d *Diameter) apply(b *build) (*brep.Solid, error) {
	value, err := b.positive("the diameter", d.Value)
	if err != nil {
		return nil, err
	}
	drag, err := d.plan(b)
	if err != nil {
		return nil, err
	}
	s, face, _ := b.face(d.Face) // the plan has found it
	present := DiameterOf(s, face)
	change := new(big.Rat).Sub(value, present)
	if change.Sign() == 0 {
		return nil, nil
	}
	resized, err := drag.Apply(b.ctx, change)
	if beyond, ok := errors.AsType[*brep.LimitError](err); ok {
		side := "under"
		if change.Sign() < 0 {
			side = "over"
		}
		limit := expr.Float(present) + expr.Float(beyond.Limit.Distance)
		return nil, fmt.Errorf("the diameter cannot be %s: %s; keep it %s %s", brief(value), beyond.Limit.Reason, side, expr.Brief(limit))
	}
	return resized, err
}

// DiameterOf is the diameter of a round face, to the nanometre.
func DiameterOf(s *brep.Solid, face brep.FaceID) *big.Rat { return nanometres(s.Face(face).Diameter) }

func nanometres(mm float64) *big.Rat {
	return expr.RoundTo(new(big.Rat).SetFloat64(mm), big.NewRat(1, 1_000_000))
}

// Shift moves a hole or boss sideways, by Distance along Direction.
type Shift struct {
	Face      FaceRef   `json:"face"`
	Direction Vector    `json:"direction"`
	Distance  expr.Expr `json:"distance"`
}

// Kind is the value of "op".
func (*Shift) Kind() string { return "shift" }

func (m *Shift) plan(b *build) (*brep.Drag, error) {
	s, face, err := b.face(m.Face)
	if err != nil {
		return nil, err
	}
	exact, err := b.vector(m.Direction)
	if err != nil {
		return nil, err
	}
	direction := floatVec(exact)
	if direction == (r3.Vec{}) {
		return nil, errors.New("the direction is 0, 0, 0; give one such as [1, 0, 0]")
	}
	return memo(b, roundSite{s, face, direction}, func() (*brep.Drag, error) { return s.Shift(face, r3.Unit(direction)) })
}

func (m *Shift) apply(b *build) (*brep.Solid, error) {
	distance, err := b.number(m.Distance)
	if err != nil {
		return nil, err
	}
	drag, err := m.plan(b)
	if err != nil || distance.Sign() == 0 {
		return nil, err
	}
	return drag.Apply(b.ctx, distance)
}

// Remove fills the hole, or shaves off the boss, that a face belongs to.
type Remove struct {
	Face FaceRef `json:"face"`
}

// Kind is the value of "op".
func (*Remove) Kind() string { return "remove" }

func (r *Remove) apply(b *build) (*brep.Solid, error) {
	s, face, err := b.face(r.Face)
	if err != nil {
		return nil, err
	}
	return s.Remove(b.ctx, face)
}
