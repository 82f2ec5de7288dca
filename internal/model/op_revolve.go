package model

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// Revolve turns a sketch about "u", "v" or one of its lines.
type Revolve struct {
	Sketch SketchID  `json:"sketch"`
	Axis   string    `json:"axis"`
	Angle  expr.Expr `json:"angle,omitzero"`
	// Spread moves the four quarters of a full turn about v apart, and joins them with straight runs.
	Spread  [2]expr.Expr `json:"spread,omitzero"`
	Regions Regions      `json:"regions,omitzero"`
	Placement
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
		turn, err := r.revolution(b, sketch)
		if err != nil {
			return nil, err
		}
		shape, err := r.turn(b, regions, sketch.Frame, turn)
		if err != nil {
			return nil, err
		}
		return r.place(b, shape)
	})
}

func (r *Revolve) revolution(b *build, sketch *Solved) (turn brep.Revolution, err error) {
	if turn.From, turn.To, err = r.axis(sketch); err != nil {
		return turn, err
	}
	if turn.Degrees, err = b.numberOr(r.Angle, 360); err != nil {
		return turn, err
	}
	turn.Segments, err = b.segments()
	return turn, err
}

func (r *Revolve) turn(b *build, regions *brep.Profile, frame brep.Frame, turn brep.Revolution) (*brep.Solid, error) {
	if r.Spread[0].IsZero() {
		return brep.Revolve(b.id, regions, frame, turn)
	}
	if r.Axis != "v" || !r.Angle.IsZero() {
		return nil, errors.New(`"spread" is for a full turn about "v"; use that axis, and remove "angle"`)
	}
	spread, err := b.pair(r.Spread)
	if err != nil {
		return nil, err
	}
	return brep.Spread(b.id, regions, frame, spread[0], spread[1], turn.Segments)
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
