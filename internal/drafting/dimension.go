package drafting

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Dimension works out what is meant by measuring one element or two with the
// label at a place. Its value is the present one.
func Dimension(s *sketch2d.Sketch, picks []sketch2d.Element, label r2.Vec) (sketch2d.Constraint, bool) {
	var c sketch2d.Constraint
	switch len(picks) {
	case 1:
		c = sizeOf(s, picks[0], label)
	case 2:
		c = between(s, picks[0], picks[1], label)
	}
	value, err := s.Measure(c)
	if err != nil || c.Kind == sketch2d.Distance && math.Abs(value) < exactly {
		return c, false
	}
	if value < 0 {
		c.On, value = []sketch2d.Element{c.On[1], c.On[0]}, -value
	}
	c.Value = sketch2d.Near(value)
	return c, true
}

func on(kind sketch2d.Kind, elements ...sketch2d.Element) sketch2d.Constraint {
	return sketch2d.Constraint{Kind: kind, On: elements}
}

func sizeOf(s *sketch2d.Sketch, e sketch2d.Element, label r2.Vec) sketch2d.Constraint {
	c, isCurve := e.(sketch2d.Curve)
	if !isCurve {
		return sketch2d.Constraint{}
	}
	switch g := s.Geometry(c); g.Shape {
	case sketch2d.Line:
		if apart := betweenPoints(s, g.Points[0], g.Points[1], label); apart.Kind != sketch2d.Distance {
			return apart
		}
		return on(sketch2d.Distance, c)
	case sketch2d.Circle:
		return on(sketch2d.Diameter, c)
	case sketch2d.Arc:
		return on(sketch2d.Radius, c)
	default:
		o := s.Path(c).(trace.Oval)
		if arm := r2.Sub(label, o.Centre); math.Abs(r2.Dot(arm, o.Axis))/o.Major > math.Abs(r2.Cross(arm, o.Axis))/o.Minor {
			return on(sketch2d.Distance, g.Points[0], g.Points[1])
		}
		return on(sketch2d.MinorRadius, c)
	}
}

// betweenPoints measures across if the label is above or below both points, and up if it is beside both.
func betweenPoints(s *sketch2d.Sketch, a, b sketch2d.Point, label r2.Vec) sketch2d.Constraint {
	box := BoxAround([]r2.Vec{s.Position(a), s.Position(b)})
	across, beside := label.X > box.Min.X && label.X < box.Max.X, label.Y > box.Min.Y && label.Y < box.Max.Y
	switch {
	case min(box.Size().X, box.Size().Y) < exactly || across == beside:
		return on(sketch2d.Distance, a, b)
	case across:
		return on(sketch2d.DX, a, b)
	}
	return on(sketch2d.DY, a, b)
}

// standIn is the centre of a round curve, or else the element itself.
func standIn(s *sketch2d.Sketch, e sketch2d.Element) sketch2d.Element {
	if c, ok := e.(sketch2d.Curve); ok && s.Geometry(c).Shape != sketch2d.Line {
		return s.Geometry(c).Points[0]
	}
	return e
}

func between(s *sketch2d.Sketch, first, second sketch2d.Element, label r2.Vec) sketch2d.Constraint {
	a, b := standIn(s, first), standIn(s, second)
	p, aIsPoint := a.(sketch2d.Point)
	q, bIsPoint := b.(sketch2d.Point)
	switch {
	case aIsPoint && bIsPoint && trace.Distance(s.Position(p), s.Position(q)) < exactly:
		return on(sketch2d.Distance, first, second)
	case aIsPoint && bIsPoint:
		return betweenPoints(s, p, q, label)
	case aIsPoint:
		return on(sketch2d.Distance, a, b)
	case bIsPoint:
		return on(sketch2d.Distance, b, a)
	}
	l, m := s.Path(a.(sketch2d.Curve)), s.Path(b.(sketch2d.Curve))
	turn := r2.Cross(l.Direction(0), m.Direction(0))
	if math.Abs(turn) < 1e-5 {
		return on(sketch2d.Distance, a, b)
	}
	// Of the four angles between two lines, take the one that the label is in.
	arm := r2.Sub(label, meeting(l, m))
	c := on(sketch2d.Angle, a, b)
	if c.Reversed = r2.Cross(arm, m.Direction(0))*r2.Cross(l.Direction(0), arm) < 0; c.Reversed == (turn > 0) {
		c.On = []sketch2d.Element{b, a}
	}
	return c
}

// meeting is where two whole lines cross; for parallel ones, the middle of the first.
func meeting(l, m trace.Path) r2.Vec {
	turn := r2.Cross(l.Direction(0), m.Direction(0))
	if math.Abs(turn) < 1e-5 {
		return l.At(0.5)
	}
	return r2.Add(l.At(0), r2.Scale(r2.Cross(r2.Sub(m.At(0), l.At(0)), m.Direction(0))/turn, l.Direction(0)))
}
