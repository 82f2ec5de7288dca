package drag

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// onAxis is the distance, in mm, within which a corner is the tip of a cone.
const onAxis = 1e-3

// Resize plans a change of a hole's or boss's diameter, with the countersinks, chamfers and rounds on its rims.
func Resize(s *solid.Solid, face int32) (*Plan, error) {
	f, err := featureAt(s, face)
	if err != nil {
		return nil, err
	}
	f.addRims()
	axis := f.exactAxis()
	return bothWays(s, Slide, func(way exact.Ratio) Course { return f.resize(axis, way) }), nil
}

// outwards scales the wall about its axis, which keeps its facets flat. Its rims widen by as much.
func (f *feature) outwards(axis exact.Vec, way exact.Ratio) wish {
	centre := exact.At(exact.Nanometres(f.shape.Origin.X), exact.Nanometres(f.shape.Origin.Y), exact.Nanometres(f.shape.Origin.Z))
	return func(p *exact.Point, onWall bool) *exact.Point {
		offset := p.Minus(centre)
		radial := offset.Moved(exact.NewPoint(axis, axis.Dot(axis)), offset.Along(axis).Neg())
		radius := exact.Nanometres(r3.Norm(radial.Float()))
		if onWall && f.shape.Kind == surface.Cylinder {
			radius = exact.Nanometres(f.shape.Radius)
		} else if radius.Float() < onAxis {
			return exact.Origin()
		}
		return radial.Times(way.Quo(radius.Mul(exact.Whole(2))))
	}
}

// resize moves the feature's corners within the faces round it. A whole cylinder need not stop where its
// rim would leave those faces: from there on it is bored or sleeved, until it would break out.
func (f *feature) resize(axis exact.Vec, way exact.Ratio) Course {
	grown := func(m *motion) *motion {
		for _, member := range f.faces {
			m.growth[member] = way.Float() / 2
		}
		return m
	}
	m := grown(newMotion(f.base, f.shape.Axis))
	f.move(m, axis, f.outwards(axis, way))
	if f.shape.Kind != surface.Cylinder || !f.goesRound() {
		return plot(m)
	}
	limit := f.breakout(way.Float())
	if widens := f.concave && way.Sign() > 0; widens && f.opensOnACurve() {
		// A rim that widened there would bend that face.
		return &relay{run: run{motion: m, limit: limit}, second: f.bore}
	} else if widens {
		return f.relay(m, limit, f.bore)
	}
	return f.relay(m, limit, func(ctx context.Context, time exact.Ratio) (*solid.Solid, error) {
		sleeve := grown(f.sleeve(axis, f.outwards(axis, way), f.concave || way.Sign() > 0))
		return sleeve.solidAt(ctx, time, true, sleeve.swept(time))
	})
}

// relay follows a first course, if it has one, up to that one's limit, and makes the solid another way from there.
type relay struct {
	run    // for the limit and the preview
	first  Course
	second remaking
}

type remaking func(ctx context.Context, time exact.Ratio) (*solid.Solid, error)

// relay is the motion's own course, unless another way gets further.
func (f *feature) relay(m *motion, limit *Limit, second remaking) Course {
	first := plot(m)
	// The first limit is exact, so it stands if the other is the same contact, found in floats for a true circle.
	slack := 0.01 + 2*f.shape.Radius*(1-math.Cos(math.Pi/float64(max(3, len(f.base.FacetsOf(f.wall))))))
	if stop := first.Limit(); stop == nil || stop.Time.Float() > limit.Time.Float()-slack {
		return first
	}
	return &relay{run{motion: m, limit: limit}, first, second}
}

func (r *relay) Solid(ctx context.Context, time exact.Ratio) (*solid.Solid, error) {
	switch {
	case time.Cmp(r.limit.Time) >= 0:
		return nil, ErrBlocked
	case r.first != nil && time.Cmp(r.first.Limit().Time) < 0:
		return r.first.Solid(ctx, time)
	}
	return r.second(ctx, time)
}

func (r *relay) Preview() Preview {
	if r.first != nil && !isBlocked(r.first) {
		return r.first.Preview()
	}
	return r.run.Preview()
}

func (f *feature) opensOnACurve() bool {
	for _, other := range f.neighbours(f.wall) {
		if !f.has[other] && f.base.Faces[other].Surface.Kind != surface.Plane {
			return true
		}
	}
	return false
}

// goesRound reports whether the feature's cylinders go two thirds of the way about the axis.
func (f *feature) goesRound() bool {
	var turns []float64
	across := solid.Perpendicular(f.shape.Axis)
	for _, facet := range f.facets() {
		if f.base.Faces[f.base.Facets[facet].Face].Surface.Kind == surface.Cylinder {
			normal := f.base.Facets[facet].Plane.Normal()
			turns = append(turns, math.Atan2(r3.Dot(normal, r3.Cross(f.shape.Axis, across)), r3.Dot(normal, across))/(2*math.Pi))
		}
	}
	slices.Sort(turns)
	for i, turn := range turns {
		if gap := turns[(i+1)%len(turns)] - turn; gap+float64((i+1)/len(turns)) > 1.0/3 {
			return false
		}
	}
	return len(turns) > 0
}
