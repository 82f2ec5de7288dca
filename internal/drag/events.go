package drag

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// contact is what happens at the earliest time found so far.
type contact struct {
	time exact.Ratio
	// collapse has the faces beside an edge that shrinks to nothing then.
	collapse *[2]int32
	// clean is set if that edge's ends truly meet, and do not only pass within noise.
	clean bool
	// meeting has two faces that come to touch then; headOn says how squarely.
	meeting *[2]int32
	headOn  float64
}

// reach makes time the earliest contact if it is, and reports whether it is that or as early.
func (s *search) reach(time exact.Ratio) bool {
	if s.first != nil {
		if order := time.Cmp(s.first.time); order >= 0 {
			return order == 0
		}
	}
	s.first, s.horizon = &contact{time: time.Reduced()}, time.Float()*(1+rounding)
	return true
}

// tryCollapse looks for the time when an edge has no length.
func (s *search) tryCollapse(l leg, faces [2]int32) {
	run, change := between(l.from.from, l.to.from), between(l.from.velocity, l.to.velocity)
	if run.size == 0 && run.doubt == 0 || change.doubt == 0 {
		return
	}
	blur := run.doubt*(change.size+change.doubt) + run.size*change.doubt
	closing := -r3.Dot(run.Vec, change.Vec)
	if closing < -blur || size(r3.Cross(run.Vec, change.Vec)) > skew*run.size*change.size+4*blur ||
		r3.Norm2(run.Vec)-4*run.size*run.doubt > s.horizon*(closing+blur) {
		return
	}
	start, growth := l.start(), l.change()
	rate := start.Dot(growth)
	if rate.Sign() >= 0 {
		return
	}
	if time := start.Dot(start).Quo(rate.Neg()); time.Float() <= farthest && s.reach(time) {
		if s.first.collapse == nil {
			s.first.collapse, s.first.clean = &faces, true
		}
		s.first.clean = s.first.clean && start.X.Cross(growth.X).IsZero()
	}
}

// linear is a quantity that changes steadily with time.
type linear interface {
	estimate() (start, slope blurred)
	solve() (start, slope exact.Ratio)
}

// atOnce is the distance, in mm, within which a contact between noisy faces is a touch at the start. A trial judges those.
const atOnce = 1e-4

// try records a meeting of two faces if, when the gap is zero, the things that it is between touch.
func try[Gap linear](s *search, gap Gap, between func() [2]int32, surelyApart func(when blurred) bool, touch func(time exact.Ratio) bool) {
	start, slope := gap.estimate()
	if slope.doubt == 0 {
		return // neither moves for the other
	}
	early, late, possible := root(start, slope, s.horizon)
	if !possible || surelyApart(blurred{(early + late) / 2, (late-early)/2 + rounding*late}) {
		return
	}
	offset, rate := gap.solve()
	if rate.Sign() == 0 || offset.Sign() == rate.Sign() {
		return
	}
	if offset.Sign() == 0 {
		s.touching = s.touching || touch(exact.Whole(0))
		return
	}
	time := offset.Quo(rate.Neg())
	if s.untidy && time.Float() < atOnce {
		s.touching = s.touching || touch(time.Reduced())
		return
	}
	faces := between()
	headOn := s.headOn(faces)
	if s.first != nil {
		if order := time.Cmp(s.first.time); order > 0 || order == 0 && s.first.meeting != nil && headOn <= s.first.headOn {
			return
		}
	} else if time.Float() > farthest {
		return
	}
	if touch(time.Reduced()) && s.reach(time) {
		s.first.meeting, s.first.headOn = &[2]int32{faces[0], faces[1]}, headOn
	}
}

// headOn is 1 for flat faces that look at each other, and less the less they do.
func (s *search) headOn(faces [2]int32) float64 {
	a, b := &s.faces[faces[0]].Surface, &s.faces[faces[1]].Surface
	switch {
	case faces[0] == faces[1]:
		return -2
	case a.Kind != surface.Plane || b.Kind != surface.Plane:
		return 0.5
	}
	return -r3.Dot(a.Axis, b.Axis)
}

// tryPanel looks for the time when a corner meets a panel.
func (s *search) tryPanel(corner int32, faceOf func() int32, p *panel) {
	t := &s.tracks[corner]
	faces := func() [2]int32 {
		if p.drift == nil && t.velocity != nil {
			return [2]int32{faceOf(), p.face}
		}
		return [2]int32{p.face, faceOf()}
	}
	surelyApart := func(when blurred) bool {
		if len(p.loops) != 1 || len(p.loops[0]) < 3 || len(p.loops[0]) > few {
			return false
		}
		var room [few]*track
		corners := room[:0]
		for _, i := range p.loops[0] {
			corners = append(corners, &s.tracks[i])
		}
		return apart([]*track{t}, corners, when)
	}
	touch := func(time exact.Ratio) bool { return s.covers(p, t.at(time), time) }
	if p.plane != nil {
		try(s, elevation{t, p.plane, p.drift}, faces, surelyApart, touch)
		return
	}
	a, b, d := &s.tracks[p.loops[0][0]], &s.tracks[p.loops[0][1]], &s.tracks[p.loops[0][2]]
	try(s, skewness{leg{a, b}, leg{a, d}, leg{a, t}, s.parallel}, faces, surelyApart, touch)
}

// tryFacet looks for the time when a corner meets a facet of the base that moves with the observer.
func (s *search) tryFacet(c corner, f int32, observer *exact.Point) {
	t, facet := &s.tracks[c.track], &s.base.Facets[f]
	faces := func() [2]int32 { return [2]int32{c.face, facet.Face} }
	try(s, elevation{t, facet.Plane, observer}, faces, func(blurred) bool { return false }, func(time exact.Ratio) bool {
		winding, onEdge := s.base.Surrounds(f, facet.Plane.View(), track{t.at(time), observer}.at(time.Neg()))
		return winding != 0 || onEdge
	})
}

// tryEdges looks for the time when two edges meet.
func (s *search) tryEdges(first, second edge, faces [2]int32) {
	if shareOne(first.ends, second.ends) {
		return
	}
	a, b := s.legOf(first), s.legOf(second)
	try(s, skewness{a, b, leg{a.from, b.from}, s.parallel && (a.turns() || b.turns())}, func() [2]int32 { return faces },
		func(when blurred) bool { return apart([]*track{a.from, a.to}, []*track{b.from, b.to}, when) },
		func(time exact.Ratio) bool { return edgesTouch(a, b, time) })
}
