package sweep

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// mostFacets keeps a finely drawn profile on a fine revolve from using up the memory.
const mostFacets = 2_000_000

// axis is a line in a sketch.
type axis struct {
	origin      *exact.Point
	along, left *exact.Point // unit steps
}

// Revolve turns a profile anticlockwise about the line from one of its plane's points to another, by a fraction of a turn.
func Revolve(name string, p *profile.Profile, f Frame, from, to *exact.Point, turns exact.Ratio, segments int) (*solid.Solid, error) {
	if turns.Sign() < 0 {
		from, to, turns = to, from, turns.Neg()
	}
	if turns.Sign() == 0 || turns.Cmp(exact.Whole(1)) > 0 {
		return nil, errors.New("the angle must be more than 0 and at most 360 degrees, either way")
	} else if from.Equal(to) {
		return nil, errors.New("the axis has no length; give it two different points")
	}
	direction := from.To(to)
	a := axis{from, direction.Unit(), exact.Axis(2).Cross(direction).Unit()}
	outline := profile.OutlineOf(p)
	side, radius, err := a.sideOf(outline)
	if err != nil {
		return nil, err
	}
	s := sweep{name: name, outline: outline, closed: turns.Cmp(exact.Whole(1)) == 0, backwards: side < 0}
	place, n := f.Place(), int64(profile.Segments(segments, radius))
	// A last step of under a hundredth of the others would only be a sliver.
	for k := int64(0); k == 0 || float64(k)+0.01 < turns.Float()*float64(n); k++ {
		s.rings = append(s.rings, a.turned(exact.Whole(k).Quo(exact.Whole(n)), place))
	}
	if !s.closed {
		s.rings = append(s.rings, a.turned(turns, place))
	}
	if facets := len(s.rings) * len(outline.Points); facets > mostFacets {
		return nil, fmt.Errorf("it would have %d facets, and the most is %d; use fewer segments", facets, mostFacets)
	}
	if cos, sin := exact.Turn(turns); !s.closed && sin.Sign() == 0 && cos.Sign() > 0 {
		return nil, errors.New("the angle is too close to 0 or to a full turn to tell apart; use a rounder one")
	}
	s.curved = func(c *profile.Curve) (surface.Surface, bool) { return a.describe(c, place) }
	return s.build()
}

func (a axis) sideOf(o *profile.Outline) (side int, farthest float64, err error) {
	plane := exact.NewPlane(a.left.X, a.origin)
	for _, p := range o.Points {
		height, _ := plane.Estimate(p)
		here := plane.Side(p)
		if here*side < 0 {
			return 0, 0, errors.New("the outline lies on both sides of the axis; keep it to one side (touching the axis is fine)")
		} else if here != 0 {
			side, farthest = here, max(farthest, math.Abs(height))
		}
	}
	return side, farthest, nil
}

// turned places the sketch after some of a turn. Every point moves along the
// same step, in proportion to its distance from the axis, so all walls are exactly flat.
func (a axis) turned(turns exact.Ratio, place solid.Affine) solid.Affine {
	cos, sin := exact.Turn(turns)
	swing := a.left.Times(cos.Sub(exact.Whole(1))).Moved(exact.Axis(2).Unit(), sin)
	move := func(p *exact.Point, offset exact.Ratio) *exact.Point {
		return p.Moved(swing, offset.Quo(a.left.Dot(a.left))).Reduced()
	}
	u, v := exact.Axis(0).Unit(), exact.Axis(1).Unit()
	turn := solid.NewAffine(move(exact.Origin(), a.origin.Dot(a.left).Neg()), [3]*exact.Point{move(u, u.Dot(a.left)), move(v, v.Dot(a.left)), exact.Origin()})
	return turn.Then(place)
}

func (a axis) describe(c *profile.Curve, place solid.Affine) (s surface.Surface, isCurved bool) {
	if c.Form != profile.Straight {
		return surface.Surface{Kind: surface.Freeform}, true
	}
	run, start := c.To.Minus(c.From), c.From.Minus(a.origin)
	rise, spread := run.Dot(a.along), run.Dot(a.left)
	if rise.Sign() == 0 {
		return surface.Surface{}, false
	}
	radius := start.Dot(a.left).Float()
	s = surface.Surface{
		Kind:   surface.Cone,
		Origin: place.Point(a.origin.Moved(a.along, start.Dot(a.along))).Float(),
		Axis:   r3.Unit(place.Step(a.along).Float()),
		Radius: math.Abs(radius),
		Slope:  spread.Quo(rise).Float() * math.Copysign(1, 2*radius+spread.Float()),
	}
	if spread.Sign() == 0 {
		s.Kind, s.Slope = surface.Cylinder, 0
	}
	return s, true
}
