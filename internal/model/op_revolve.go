package model

import (
	"fmt"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// Revolve turns a sketch about "u", "v" or one of its lines.
type Revolve struct {
	Sketch  SketchID  `json:"sketch"`
	Axis    string    `json:"axis"`
	Angle   expr.Expr `json:"angle,omitzero"`
	Regions Regions   `json:"regions,omitzero"`
	Combine
}

// Kind is the value of "op".
func (*Revolve) Kind() string { return "revolve" }

func (r *Revolve) apply(b *build) (*brep.Solid, error) {
	return r.combine(b, func() (*brep.Solid, error) {
		sketch, regions, err := r.Regions.of(b, r.Sketch)
		if err != nil {
			return nil, err
		}
		var turn brep.Revolution
		if turn.From, turn.To, err = r.axis(sketch); err != nil {
			return nil, err
		}
		if turn.Degrees, err = b.numberOr(r.Angle, 360); err != nil {
			return nil, err
		}
		if turn.Degrees.Sign() == 0 || new(big.Rat).Abs(turn.Degrees).Cmp(big.NewRat(360, 1)) > 0 {
			return nil, fmt.Errorf("the angle is %s; make it from -360 to 360, and not 0", brief(turn.Degrees))
		}
		if turn.Segments, err = b.segments(); err != nil {
			return nil, err
		}
		return brep.Revolve(b.id, regions, sketch.Frame, turn)
	})
}

func (r *Revolve) axis(sketch *Solved) (from, to profile.Point, err error) {
	zero, one := new(big.Rat), big.NewRat(1, 1)
	switch r.Axis {
	case "u":
		return profile.Point{zero, zero}, profile.Point{one, zero}, nil
	case "v":
		return profile.Point{zero, zero}, profile.Point{zero, one}, nil
	}
	if from, to, err = sketch.line(r.Axis); err != nil {
		err = fmt.Errorf(`the axis is not "u" or "v", and %w`, err)
	}
	return from, to, err
}
