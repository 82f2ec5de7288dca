package sketch2d

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
)

// curveEnd is one end of an open curve: 0 its start, 1 its finish.
type curveEnd struct {
	curve Curve
	which int
}

func (s *Sketch) endPoint(e curveEnd) Point { return s.curves[e.curve].shape.(open).ends()[e.which] }

// leaving is the direction in which the curve runs away from that end.
func (s *Sketch) leaving(e curveEnd) r2.Vec {
	path := s.Path(e.curve)
	return r2.Scale(float64(1-2*e.which), path.Direction(float64(e.which)*path.End()))
}

// smooth says that two curves leave a joint in opposite directions.
func (s *Sketch) smooth(a, b curveEnd) bool {
	return math.Abs(r2.Cross(s.leaving(a), s.leaving(b))) < 1e-6 && r2.Dot(s.leaving(a), s.leaving(b)) < 0
}

// junctions groups the ends of curves by the point at which they are bound to be.
func (s *Sketch) junctions(curves []Curve, bonds *incidence) map[Point][]curveEnd {
	at := make(map[Point][]curveEnd)
	for _, c := range curves {
		if o, ok := s.curves[c].shape.(open); ok {
			for which, p := range o.ends() {
				at[bonds.root(p)] = append(at[bonds.root(p)], curveEnd{c, which})
			}
		}
	}
	return at
}

func (s *Sketch) moveEnd(e curveEnd, to Point) {
	ends := s.curves[e.curve].shape.(open).ends()
	ends[e.which] = to
	s.curves[e.curve].shape = s.curves[e.curve].cut(ends[0], ends[1])
}

// Fillet rounds the corner of a solved sketch at which two curves end, and
// returns the new arc and the ID of its radius. The freedom of the sketch stays
// the same: what was measured to the corner is measured to where it was.
func (s *Sketch) Fillet(corner Point, radius Number) (arc Curve, id string, err error) {
	bonds := s.incidence(s.constraints)
	ends := s.junctions(s.Curves(), bonds)[bonds.root(corner)]
	if len(ends) > 2 {
		ends = slices.DeleteFunc(ends, func(e curveEnd) bool { return s.curves[e.curve].construction })
	}
	if len(ends) != 2 || ends[0].curve == ends[1].curve {
		return 0, "", errors.New("a fillet rounds a corner where exactly two curves end; choose such a corner")
	}
	if radius.value == nil || radius.value.Sign() <= 0 {
		return 0, "", errors.New("the radius of a fillet must be more than 0")
	}
	turn := r2.Cross(s.leaving(ends[0]), s.leaving(ends[1]))
	if math.Abs(turn) < 1e-6 {
		return 0, "", errors.New("the curves already meet smoothly here; choose a sharp corner")
	}
	if turn < 0 {
		slices.Reverse(ends)
	}
	centre, touches, ok := s.inscribe([2]curveEnd(ends), radius.float())
	if !ok {
		fits := func(r float64) bool { _, _, ok := s.inscribe([2]curveEnd(ends), r); return ok }
		return 0, "", fmt.Errorf("a radius of %s does not fit this corner; it must be less than %s",
			decimal(radius.float()), decimal(edge(0, radius.float(), fits)))
	}
	s.dissolve(ends[0].curve)
	s.dissolve(ends[1].curve)
	names := s.namer()
	joints := [2]Point{s.newPoint(names, touches[0]), s.newPoint(names, touches[1])}
	arc = s.AddArc(names.fresh("fillet"), s.newPoint(names, centre), joints[1], joints[0])
	s.curves[arc].construction = s.curves[ends[0].curve].construction && s.curves[ends[1].curve].construction
	s.cutCorner(names, [2]curveEnd(ends), joints)
	for _, e := range ends {
		s.add(names, Constraint{Kind: Tangent, On: []Element{e.curve, arc}})
	}
	id = names.fresh(string(Radius))
	s.add(names, Constraint{ID: id, Kind: Radius, On: []Element{arc}, Value: radius})
	return arc, id, nil
}

// inscribe fits a circle into a corner whose second curve leaves to the left of its first.
func (s *Sketch) inscribe(ends [2]curveEnd, radius float64) (centre r2.Vec, touches [2]r2.Vec, ok bool) {
	corner := s.Position(s.endPoint(ends[0]))
	first, second := s.Path(ends[0].curve), s.Path(ends[1].curve)
	near := r2.Add(corner, r2.Scale(radius/2, trace.Unit(r2.Add(s.leaving(ends[0]), s.leaving(ends[1])))))
	centre, ok = trace.Beside(first, second, float64(1-2*ends[0].which)*radius, float64(2*ends[1].which-1)*radius, near)
	for k, path := range [2]trace.Path{first, second} {
		t := path.Locate(centre)
		touches[k] = path.At(t)
		far := path.At(float64(1-ends[k].which) * path.End())
		ok = ok && t > 0 && t < path.End() && trace.Distance(touches[k], far) > vanishing
	}
	return centre, touches, ok
}

// cutCorner shortens two curves to new ends. The old corner stays, held on both
// curves, if anything else needs it.
func (s *Sketch) cutCorner(names *namer, ends [2]curveEnd, joints [2]Point) {
	old := [2]Point{s.endPoint(ends[0]), s.endPoint(ends[1])}
	for k, e := range ends {
		s.keepLength(names, e.curve)
		s.moveEnd(e, joints[k])
	}
	used := s.uses()
	needed := func(p Point) bool {
		return used[p] > 0 || s.numbers[s.at(p)[0]].pinned || s.numbers[s.at(p)[1]].pinned ||
			slices.ContainsFunc(s.constraints, func(c constraint) bool {
				return c.involves(p) && (old[0] == old[1] || c.Kind != Coincident || !c.involves(old[0]) || !c.involves(old[1]))
			})
	}
	if !needed(old[0]) && !needed(old[1]) {
		s.points[old[0]].removed, s.points[old[1]].removed = true, true
		s.dropOrphans()
		return
	}
	for k, e := range ends {
		s.add(names, Constraint{Kind: On, On: []Element{old[k], e.curve}})
	}
}

// keepLength moves the constraints that need a line's present length to its ends,
// or to a construction line between them.
func (s *Sketch) keepLength(names *namer, c Curve) {
	l, ok := s.curves[c].shape.(line)
	if !ok {
		return
	}
	var whole Element
	for i, constraint := range s.constraints {
		switch {
		case !constraint.needsLength(c):
		case constraint.Kind.IsDimension():
			s.retarget(i, c, l.from, l.to)
		default:
			if whole == nil {
				whole = s.newCurve(names, c, l)
				s.SetConstruction(whole.(Curve), true)
			}
			s.retarget(i, c, whole)
		}
	}
}
