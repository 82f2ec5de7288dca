package drag

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Shift plans moving a hole or boss sideways.
func Shift(s *solid.Solid, face int32, direction r3.Vec) (*Plan, error) {
	f, err := featureAt(s, face)
	if err != nil {
		return nil, err
	}
	if !(r3.Norm(r3.Cross(r3.Unit(direction), f.shape.Axis)) > probe.Askew) {
		return nil, errors.New("a hole or boss moves only across its axis; choose a sideways direction, or push its end")
	}
	f.addAll()
	axis := f.exactAxis()
	step := axis.Cross(exact.Toward(direction)).Cross(axis).Unit()
	return bothWays(s, Carry, func(way exact.Ratio) Course {
		velocity := step.Times(way)
		m := newMotion(s, velocity.Float())
		m.rigid = velocity
		f.move(m, axis, func(*exact.Point, bool) *exact.Point { return velocity })
		if !f.isReplantable() {
			return plot(m)
		}
		replant := func(ctx context.Context, time exact.Ratio) (*solid.Solid, error) {
			return f.replanted(ctx, velocity.Times(time))
		}
		return f.relay(m, f.sidewaysBreakout(velocity.Float()), replant)
	}), nil
}
