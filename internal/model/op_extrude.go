package model

import (
	"errors"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Extrude sweeps a sketch along its normal: by Distance, or Through the whole part.
type Extrude struct {
	Sketch   SketchID  `json:"sketch"`
	Distance expr.Expr `json:"distance,omitzero"`
	Through  bool      `json:"through,omitzero"`
	// Offset starts the sweep that far from the sketch's plane.
	Offset  expr.Expr `json:"offset,omitzero"`
	Regions Regions   `json:"regions,omitzero"`
	Combine
}

// Kind is the value of "op".
func (*Extrude) Kind() string { return "extrude" }

func (e *Extrude) apply(b *build) (*brep.Solid, error) {
	if e.Through != e.Distance.IsZero() {
		return nil, errors.New(`give it either "distance" or "through": true`)
	}
	return e.combine(b, func() (*brep.Solid, error) {
		sketch, profile, err := e.Regions.of(b, e.Sketch)
		if err != nil {
			return nil, err
		}
		if e.Through {
			return e.through(b, profile, sketch.Frame)
		}
		distance, err := b.number(e.Distance)
		if err != nil {
			return nil, err
		}
		if distance.Sign() == 0 {
			return nil, errors.New("the distance is 0, which makes nothing; give it a thickness")
		}
		frame := sketch.Frame
		if !e.Offset.IsZero() {
			offset, err := b.number(e.Offset)
			if err != nil {
				return nil, err
			}
			frame = frame.Offset(offset)
		}
		return brep.Extrude(b.id, profile, frame, distance)
	})
}

func (e *Extrude) through(b *build, profile *brep.Profile, frame brep.Frame) (*brep.Solid, error) {
	part, err := b.solid()
	if err != nil {
		return nil, err
	}
	if len(e.Repeat) == 0 || e.Mode != Cut && e.Mode != Intersect {
		return brep.ExtrudeThrough(b.id, profile, frame, part)
	}
	// A copy that is turned or moved must go through as well, so all are made long enough for the farthest.
	origin, _, _, _ := frame.Axes()
	reach := r3.Norm(origin) + r3.Norm(part.Bounds().Center()) + r3.Norm(part.Bounds().Size())/2
	for _, repeat := range e.Repeat {
		pattern, err := repeat.pattern(b)
		if err != nil {
			return nil, err
		}
		reach += pattern.reach
	}
	half := int64(reach) + 1
	return brep.Extrude(b.id, profile, frame.Offset(big.NewRat(-half, 1)), big.NewRat(2*half, 1))
}
