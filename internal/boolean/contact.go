package boolean

import (
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// contact is a stretch of line that two facets share. It runs along the cross product of their
// normals, which puts the second one's material on its left as seen on the first.
type contact struct {
	facets   [2]int32
	from, to *exact.Point
	cover    [2]cover
}

// cover says whether a facet is there a hair above the other's plane, and a hair below it.
// Looking at both is what makes flush faces and grazing edges no special case.
type cover struct{ above, below int8 }

func (c cover) present() bool { return c != cover{} }

// event is where the line of two planes meets the border of one of the facets.
type event struct {
	at, doubt float64
	point     *exact.Point // found only when needed
	half      int32
	party     int8
	change    cover
	seam      int8 // +1 and -1 at the ends of an edge that the two facets share as twins
}

// intersector finds the contacts of pairs of facets. The zero value is ready.
type intersector struct {
	solids [2]*solid.Solid
	facets [2]int32
	planes [2]*exact.Plane
	axis   int // positions on the line are compared along this axis
	sense  int // 1 if they grow in the direction of the contact, else -1
	events []event
	// recent has points found lately, since the facets on both sides of an edge ask for the same one.
	recent [1 << recentBits]struct {
		piercing
		point *exact.Point
	}
}

const recentBits = 8

// piercing is an edge of one party, and a facet of the other.
type piercing struct {
	edge, facet int32
	party       int8
}

// intersect appends the contacts of facet f of a with facet g of b, other than along
// an edge that they share as twins. Facets in parallel planes have none.
func (x *intersector) intersect(found []contact, a *solid.Solid, f int32, b *solid.Solid, g int32) []contact {
	x.solids, x.facets = [2]*solid.Solid{a, b}, [2]int32{f, g}
	x.planes = [2]*exact.Plane{a.Facets[f].Plane, b.Facets[g].Plane}
	var first int8
	if len(b.HalvesOf(g)) < len(a.HalvesOf(f)) {
		first = 1
	}
	if x.keepsClear(first) || x.keepsClear(1-first) {
		return found
	}
	if x.axis, x.sense = exact.Crease(x.planes[0], x.planes[1]); x.sense == 0 {
		return found
	}
	x.events = x.events[:0]
	if !x.collect(first) || !x.collect(1-first) {
		return found
	}
	return x.scan(found)
}

// keepsClear is the quick way out for a small facet that lies to one side of the other's plane.
func (x *intersector) keepsClear(party int8) bool {
	s, plane := x.solids[party], x.planes[1-party]
	halves := s.HalvesOf(x.facets[party])
	const few = 8
	if len(halves) > few {
		return false
	}
	var sides [few]int
	var off int
	for i, h := range halves {
		p := s.Points[h.Origin]
		switch height, doubt := plane.Estimate(p); {
		case height > doubt:
			sides[i] = 1
		case height < -doubt:
			sides[i] = -1
		case !x.isCorner(1-party, h.Origin):
			sides[i] = plane.ExactSide(p)
		}
		if sides[i]*off < 0 {
			return false
		} else if sides[i] != 0 {
			off = sides[i]
		}
	}
	first := s.Facets[x.facets[party]].First
	for i, h := range halves {
		if sides[i] == 0 && sides[h.Next-first] == 0 && !x.isSeam(party, first+int32(i)) {
			return false
		}
	}
	return true
}

// isCorner is the cheapest proof that a point is in a plane. It does not look far.
func (x *intersector) isCorner(party int8, point int32) bool {
	if x.solids[0] != x.solids[1] {
		return false
	}
	halves := x.solids[party].HalvesOf(x.facets[party])
	for _, h := range halves[:min(len(halves), 8)] {
		if h.Origin == point {
			return true
		}
	}
	return false
}

func (x *intersector) isSeam(party int8, h int32) bool {
	return x.solids[0] == x.solids[1] && x.solids[party].Across(h) == x.facets[1-party]
}

// level is a corner's position relative to the other plane.
type level struct {
	point         *exact.Point
	height, doubt float64
	side          int8
}

func levelOf(p *exact.Point, plane *exact.Plane) level {
	l := level{point: p}
	switch l.height, l.doubt = plane.Estimate(p); {
	case l.height > l.doubt:
		l.side = 1
	case l.height < -l.doubt:
		l.side = -1
	default:
		l.side = int8(plane.ExactSide(p))
	}
	return l
}

// collect adds the events of one facet, and reports whether there were any.
func (x *intersector) collect(party int8) bool {
	s, plane, before := x.solids[party], x.planes[1-party], len(x.events)
	s.EdgeRuns(x.facets[party], func(box *boxtree.Box) bool {
		low, high := box.Reach([3]float64(plane.F[:3]))
		return low <= plane.F[3] && plane.F[3] <= high
	}, func(first, end int32) {
		var from, to level
		for h := first; h < end; h++ {
			a, b := s.Ends(h)
			if from = to; from.point != a {
				from = levelOf(a, plane)
			}
			if to = levelOf(b, plane); from.side != to.side {
				x.events = append(x.events, x.passage(party, h, from, to))
			} else if to.side == 0 && party == 0 && x.isSeam(party, h) {
				way := int8(x.sense * b.CompareAlong(a, x.axis))
				x.events = append(x.events, event{at: a.F[x.axis], point: a, seam: way}, event{at: b.F[x.axis], point: b, seam: -way})
			}
		}
	})
	return len(x.events) > before
}

// passage is the event of an edge that reaches or crosses the other plane. Going along
// the line, the first facet begins where its edges rise, and the second where they fall.
func (x *intersector) passage(party int8, h int32, from, to level) event {
	way := 1 - 2*party
	e := event{half: h, party: party, change: cover{
		above: way * (max(to.side, 0) - max(from.side, 0)),
		below: way * (min(to.side, 0) - min(from.side, 0)),
	}}
	a, b := from.point.F[x.axis], to.point.F[x.axis]
	switch drop, doubt := math.Abs(from.height)+math.Abs(to.height), from.doubt+to.doubt; {
	case from.side == 0:
		e.at, e.point = a, from.point
	case to.side == 0:
		e.at, e.point = b, to.point
	case drop > 4*doubt:
		e.at = a + (b-a)*math.Abs(from.height)/drop
		e.doubt = math.Abs(b-a)*2*doubt/drop + 2e-15*(math.Abs(a)+math.Abs(b)) + 1e-290
	default:
		x.locate(&e)
	}
	return e
}

// locate gives an event its exact point, from three planes where it can, as those numbers never grow.
func (x *intersector) locate(e *event) *exact.Point {
	if e.point == nil {
		s := x.solids[e.party]
		site := piercing{min(e.half, s.Halves[e.half].Twin), x.facets[1-e.party], e.party}
		recent := &x.recent[(uint32(site.edge)*0x9e3779b1+uint32(site.facet)*0x85ebca6b)>>(32-recentBits)]
		if recent.point != nil && recent.piercing == site && site.edge != solid.None {
			e.point = recent.point
		} else if third := s.Support(e.half); third != nil {
			e.point = exact.Meet(x.planes[0], x.planes[1], third)
		} else {
			e.point = x.planes[1-e.party].Pierce(s.Ends(e.half))
		}
		recent.piercing, recent.point = site, e.point
		e.at, e.doubt = e.point.F[x.axis], 0
	}
	return e.point
}

func (x *intersector) compare(p, q *event) int {
	if p.at+p.doubt < q.at-q.doubt {
		return -x.sense
	} else if q.at+q.doubt < p.at-p.doubt {
		return x.sense
	}
	return x.sense * x.locate(p).CompareAlong(x.locate(q), x.axis)
}

// progress is what holds between two events.
type progress struct {
	cover [2]cover
	seam  int8
}

func (p *progress) pass(e *event) {
	p.cover[e.party].above += e.change.above
	p.cover[e.party].below += e.change.below
	p.seam += e.seam
}

// trim drops the events outside the stretch of line where both facets are, and gives what holds at its start.
func (x *intersector) trim() (start progress) {
	f, g := &x.solids[0].Index().Boxes[x.facets[0]], &x.solids[1].Index().Boxes[x.facets[1]]
	low, high := max(f.Low[x.axis], g.Low[x.axis]), min(f.High[x.axis], g.High[x.axis])
	kept := x.events[:0]
	for _, e := range x.events {
		under, over := float32(e.at+e.doubt) < low, float32(e.at-e.doubt) > high
		if !under && !over {
			kept = append(kept, e)
		} else if under == (x.sense > 0) {
			start.pass(&e)
		}
	}
	x.events = kept
	return start
}

func (x *intersector) sort() {
	events := x.events
	if len(events) > 12 {
		slices.SortFunc(events, func(p, q event) int {
			if p.at < q.at {
				return -x.sense
			} else if p.at > q.at {
				return x.sense
			}
			return 0
		})
	}
	for i := 1; i < len(events); i++ {
		for j := i; j > 0 && x.compare(&events[j], &events[j-1]) < 0; j-- {
			events[j], events[j-1] = events[j-1], events[j]
		}
	}
}

func (x *intersector) scan(found []contact) []contact {
	now := x.trim()
	x.sort()
	for i := 0; i+1 < len(x.events); i++ {
		here, next := &x.events[i], &x.events[i+1]
		now.pass(here)
		if now.cover[0].present() && now.cover[1].present() && now.seam == 0 && x.compare(here, next) != 0 {
			found = append(found, contact{x.facets, x.locate(here), x.locate(next), now.cover})
		}
	}
	return found
}
