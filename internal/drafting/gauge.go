package drafting

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Gauge is how a dimension is drawn, for a label at a given place.
type Gauge interface {
	// Anchor is what the label's position is counted from.
	Anchor() r2.Vec
	// Aside is a place for the label at that distance from what is measured, away from shunned if there is a choice.
	Aside(shunned r2.Vec, distance float64) r2.Vec
	Lines(label r2.Vec) Lines
}

// Lines are the strokes of a dimension.
type Lines struct {
	Paths  []trace.Path
	Arrows []Arrow
}

// Arrow has its point at Tip.
type Arrow struct{ Tip, Direction r2.Vec }

func (l *Lines) join(from, to r2.Vec) { l.Paths = append(l.Paths, trace.Segment{From: from, To: to}) }

// GaugeOf gives the drawing of a dimension.
func GaugeOf(s *sketch2d.Sketch, c sketch2d.Constraint) Gauge {
	var points []r2.Vec
	var paths []trace.Path
	for _, e := range c.On {
		if p, ok := e.(sketch2d.Point); ok {
			points = append(points, s.Position(p))
		} else {
			paths = append(paths, s.Path(e.(sketch2d.Curve)))
		}
	}
	if c.Kind == sketch2d.Angle {
		degrees, _ := s.Measure(c) // it is a dimension
		return corner{meeting(paths[0], paths[1]), [2]trace.Path(paths), degrees * math.Pi / 180}
	}
	if len(paths) > 0 {
		if o, isRound := paths[0].(trace.Oval); isRound {
			return roundGauge(c.Kind, o, paths[len(paths)-1].(trace.Oval))
		}
	}
	if len(paths) == 2 {
		points, paths = []r2.Vec{paths[1].At(0.5)}, paths[:1]
	}
	switch len(points) {
	case 1:
		foot := paths[0].At(paths[0].Locate(points[0]))
		if across := trace.Left(paths[0].Direction(0)); trace.Distance(foot, trace.Nearest(paths[0], foot)) > exactly {
			return linear{trace.Nearest(paths[0], foot), points[0], across}
		}
		points = []r2.Vec{foot, points[0]}
	case 0:
		points = []r2.Vec{paths[0].At(0), paths[0].At(1)}
	}
	along := map[sketch2d.Kind]r2.Vec{sketch2d.DX: {X: 1}, sketch2d.DY: {Y: 1}, sketch2d.Distance: trace.Unit(r2.Sub(points[1], points[0]))}
	return linear{points[0], points[1], along[c.Kind]}
}

func roundGauge(kind sketch2d.Kind, first, last trace.Oval) Gauge {
	switch kind {
	case sketch2d.MinorRadius:
		return linear{first.Centre, first.At(math.Pi/2 - first.Start), trace.Left(first.Axis)}
	case sketch2d.Diameter:
		return radial{first, -first.Major}
	case sketch2d.Radius:
		return radial{first, 0}
	}
	return radial{last, first.Major}
}

// linear measures between two places along a direction.
type linear struct{ from, to, along r2.Vec }

func (g linear) Anchor() r2.Vec { return r2.Scale(0.5, r2.Add(g.from, g.to)) }

func (g linear) Aside(shunned r2.Vec, distance float64) r2.Vec {
	across := trace.Left(g.along)
	distance += math.Abs(r2.Dot(r2.Sub(g.to, g.from), across)) / 2
	return r2.Add(g.Anchor(), r2.Scale(math.Copysign(distance, r2.Dot(r2.Sub(g.Anchor(), shunned), across)-exactly), across))
}

func (g linear) Lines(label r2.Vec) (l Lines) {
	low, high := r2.Dot(r2.Sub(g.from, label), g.along), r2.Dot(r2.Sub(g.to, label), g.along)
	at := func(t float64) r2.Vec { return r2.Add(label, r2.Scale(t, g.along)) }
	l.join(g.from, at(low))
	l.join(g.to, at(high))
	l.join(at(min(low, high, 0)), at(max(low, high, 0)))
	l.Arrows = []Arrow{{at(low), r2.Sub(at(low), at(high))}, {at(high), r2.Sub(at(high), at(low))}}
	return l
}

// radial measures to a rim from a signed distance along the same ray.
type radial struct {
	rim  trace.Oval
	from float64
}

func (g radial) Anchor() r2.Vec { return g.rim.Centre }

func (g radial) Aside(_ r2.Vec, distance float64) r2.Vec {
	ray := trace.Unit(r2.Vec{X: 1, Y: 1})
	if g.rim.Sweep < 2*math.Pi {
		ray = trace.Unit(r2.Sub(g.rim.At(g.rim.Sweep/2), g.rim.Centre))
	}
	return r2.Add(g.rim.Centre, r2.Scale(max(g.rim.Major, g.from)+distance, ray))
}

func (g radial) Lines(label r2.Vec) (l Lines) {
	ray, far := trace.Unit(r2.Sub(label, g.rim.Centre)), trace.Distance(label, g.rim.Centre)
	at := func(t float64) r2.Vec { return r2.Add(g.rim.Centre, r2.Scale(t, ray)) }
	l.join(at(min(g.from, g.rim.Major, far)), at(max(g.from, g.rim.Major, far)))
	if l.Arrows = []Arrow{{at(g.rim.Major), r2.Scale(g.rim.Major-g.from, ray)}}; g.from != 0 {
		l.Arrows = append(l.Arrows, Arrow{at(g.from), r2.Scale(g.from-g.rim.Major, ray)})
	}
	return l
}

// corner measures an angle, or the one opposite it if the label is there.
type corner struct {
	vertex r2.Vec
	sides  [2]trace.Path
	sweep  float64
}

func (g corner) Anchor() r2.Vec { return g.vertex }

func (g corner) Aside(_ r2.Vec, distance float64) r2.Vec {
	ray := r2.Rotate(g.sides[0].Direction(0), g.sweep/2, r2.Vec{})
	return r2.Add(g.vertex, r2.Scale(math.Copysign(1.5*distance, r2.Dot(r2.Sub(g.sides[0].At(0.5), g.vertex), g.sides[0].Direction(0))), ray))
}

func (g corner) Lines(label r2.Vec) (l Lines) {
	arc := trace.Circle(g.vertex, trace.Distance(label, g.vertex))
	arc.Axis, arc.Sweep = g.sides[0].Direction(0), g.sweep
	if r2.Dot(r2.Sub(arc.At(g.sweep/2), g.vertex), r2.Sub(label, g.vertex)) < 0 {
		arc.Start = math.Pi
	}
	l.Arrows = []Arrow{{arc.At(0), r2.Scale(-1, arc.Direction(0))}, {arc.At(g.sweep), arc.Direction(g.sweep)}}
	for k, arrow := range l.Arrows {
		l.join(trace.Nearest(g.sides[k], arrow.Tip), arrow.Tip)
	}
	if t := arc.Locate(label); t > math.Pi+g.sweep/2 {
		arc.Start, arc.Sweep = arc.Start+t, g.sweep+2*math.Pi-t
	} else {
		arc.Sweep = max(t, g.sweep)
	}
	l.Paths = append(l.Paths, arc)
	return l
}
