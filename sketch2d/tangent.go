package sketch2d

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/measure"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// incidence says which points are bound to be the same, and which to be on each curve.
type incidence struct {
	same []Point // a union-find forest
	held map[Curve][]Point
}

func (s *Sketch) incidence(constraints []constraint) *incidence {
	in := &incidence{make([]Point, len(s.points)), make(map[Curve][]Point)}
	for p := range in.same {
		in.same[p] = Point(p)
	}
	in.uniteByPlace(s)
	for _, c := range constraints {
		in.note(c)
	}
	return in
}

func (in *incidence) note(c constraint) {
	switch c.Kind {
	case Coincident:
		in.same[in.root(c.point(0))] = in.root(c.point(1))
	case On, Midpoint:
		in.held[Curve(c.operands[1])] = append(in.held[Curve(c.operands[1])], c.point(0))
	}
}

// uniteByPlace joins points that are pinned to the same place.
func (in *incidence) uniteByPlace(s *Sketch) {
	first := make(map[r2.Vec]Point)
	for _, p := range s.Points() {
		if !s.pinned(s.variables(p)...) {
			continue
		}
		if q, seen := first[s.Position(p)]; seen {
			in.same[p] = q
		} else {
			first[s.Position(p)] = p
		}
	}
}

func (in *incidence) root(p Point) Point {
	for in.same[p] != p {
		in.same[p] = in.same[in.same[p]]
		p = in.same[p]
	}
	return p
}

// along lists the points that are bound to be on a curve, its ends first.
func (in *incidence) along(s *Sketch, c Curve) []Point {
	switch sh := s.curves[c].shape.(type) {
	case open:
		ends := sh.ends()
		return append(ends[:], in.held[c]...)
	case ellipse:
		return append([]Point{sh.axis}, in.held[c]...)
	}
	return in.held[c]
}

// joint finds a point that is bound to be on both curves. Of several, it takes
// the one where they are nearest to being smooth.
func (m *model) joint(a, b Curve) (joint Point, found bool) {
	if m.bonds == nil {
		m.bonds = m.incidence(m.active)
	}
	onB, least := m.bonds.along(m.Sketch, b), math.Inf(1)
	for _, p := range m.bonds.along(m.Sketch, a) {
		if !slices.ContainsFunc(onB, func(q Point) bool { return m.bonds.root(p) == m.bonds.root(q) }) {
			continue
		}
		turn := measure.Difference(m.curves[a].normal(m.Sketch, p), m.curves[b].normal(m.Sketch, p))
		if kink := math.Abs(math.Sin(m.atStart(turn))); kink < least {
			joint, found, least = p, true, kink
		}
	}
	return joint, found
}

// tangent is an equation on directions where the curves share a point. One on
// distances would be stationary there, and so seem to be redundant.
func (m *model) tangent(c constraint) {
	a, b := m.shapeOf(c, 0), m.shapeOf(c, 1)
	if p, joined := m.joint(Curve(c.operands[0]), Curve(c.operands[1])); joined {
		m.align(a.normal(m.Sketch, p), b.normal(m.Sketch, p), 0)
		return
	}
	if b.kind() == Line {
		a, b = b, a
	}
	roundA, isRound := a.(round)
	roundB, bothRound := b.(round)
	switch {
	case b.kind() == Line:
		m.collinear(c)
	case a.kind() == Line:
		offset := a.outside(m.Sketch, b.(convex).middle())
		m.require(measure.Constant(0).Plus(m.side(offset), offset).Plus(-1, b.(convex).reach(m.Sketch, a.(line))))
	case isRound && bothRound:
		m.touch(roundA, roundB)
	default:
		m.require(measure.NewContact(a.(convex).outline(m.Sketch), b.(convex).outline(m.Sketch), m.start))
	}
}

// touch makes two circles touch from outside or from inside, as they are nearer to doing.
func (m *model) touch(a, b round) {
	apart := measure.Length(m.at(a.middle()), m.at(b.middle()))
	larger, smaller := a.radius(m.Sketch), b.radius(m.Sketch)
	if m.atStart(larger) < m.atStart(smaller) {
		larger, smaller = smaller, larger
	}
	side := 1.0
	if m.atStart(apart) < m.atStart(larger) {
		side = -1
	}
	m.require(measure.Difference(apart, larger).Plus(-side, smaller))
}

// Contact is where the curves of a tangent constraint touch, unless both are lines.
func (s *Sketch) Contact(c Constraint) (r2.Vec, bool) {
	fitted, err := s.fit(c)
	if err != nil || c.Kind != Tangent {
		return r2.Vec{}, false
	}
	return s.contact(fitted)
}

// contact is where the whole curves of a tangent constraint touch.
func (s *Sketch) contact(c constraint) (r2.Vec, bool) {
	a, aConvex := s.shapeOf(c, 0).(convex)
	b, bConvex := s.shapeOf(c, 1).(convex)
	if aConvex && bConvex {
		return measure.NewContact(a.outline(s), b.outline(s), s.values).At(s.values), true
	}
	if !aConvex && !bConvex {
		return r2.Vec{}, false
	}
	straight := s.shapeOf(c, 1).path(s)
	if bConvex {
		a, straight = b, s.shapeOf(c, 0).path(s)
	}
	o := a.path(s).(trace.Oval)
	towards := r2.Sub(straight.At(straight.Locate(o.Centre)), o.Centre)
	return o.At(math.Atan2(o.Minor*r2.Cross(o.Axis, towards), o.Major*r2.Dot(o.Axis, towards)) - o.Start), true
}
