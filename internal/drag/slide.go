package drag

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// mover is a face, and its velocity.
type mover struct {
	face     int32
	velocity *exact.Point
}

// StuckError says that a corner has no way to follow a sliding face.
type StuckError struct {
	At    [3]float64
	Faces []int32
}

func (e *StuckError) Error() string {
	return fmt.Sprintf("the corner at (%.6g, %.6g, %.6g) cannot slide this way; carry or extrude the face instead", e.At[0], e.At[1], e.At[2])
}

// wing is one panel's corner at a vertex.
type wing struct {
	leaving int32 // the half-edge by which the panel's rim leaves the vertex
	plane   *exact.Plane
	drift   *exact.Point
}

// rate is the plane of the velocities that keep a point on the wing.
func (w wing) rate() *exact.Plane {
	if w.drift == nil {
		return w.plane.Parallel(origin)
	}
	return w.plane.Parallel(w.drift)
}

var origin = exact.Origin()

func (w wing) admits(velocity *exact.Point) bool {
	return velocity == w.drift || velocity.Span().Sub(w.drift.Span()).X.Dot(w.plane.N).IsZero()
}

// slide moves the planes of some faces. Every other panel keeps its plane, and grows or shrinks.
func slide(base *solid.Solid, movers []mover) (*motion, error) {
	m := newMotion(base, movers[0].velocity.Float())
	drifts := map[int32]*exact.Point{}
	for _, mover := range movers {
		drifts[mover.face] = mover.velocity
	}
	var touched []int32
	var fan []wing
	for _, mover := range movers {
		for _, rim := range m.rims(base.FacetsOf(mover.face)) {
			for _, h := range rim {
				if _, isSplit := m.split[h]; isSplit || m.moves(h) {
					continue
				}
				fan = m.fanAt(fan[:0], h, drifts)
				if !m.slideVertex(fan) {
					return nil, m.stuck(fan)
				}
				for _, w := range fan {
					touched = append(touched, base.Halves[w.leaving].Facet)
				}
			}
		}
	}
	for _, f := range touched {
		if m.roles[f] == resting {
			facets, plane := m.panelAt(f)
			w := wing{plane: plane, drift: drifts[base.Facets[f].Face]}
			strays := func(t int32) bool { return int(t) >= len(base.Points) && !w.admits(m.tracks[t].velocity) }
			m.replace(facets, plane, w.drift, slices.ContainsFunc(m.trackOf[base.Facets[f].First:base.Facets[f].End], strays))
		}
	}
	return m, nil
}

// fanAt lists the wings clockwise round a vertex, from the one that h leaves.
func (m *motion) fanAt(fan []wing, h int32, drifts map[int32]*exact.Point) []wing {
	for start := h; ; {
		f := m.base.Halves[h].Facet
		_, plane := m.panelAt(f)
		fan = append(fan, wing{h, plane, drifts[m.base.Facets[f].Face]})
		for h = m.base.Turn(h); m.inOnePanel(m.base.Halves[h].Facet, m.base.Across(h)); {
			h = m.base.Turn(h)
		}
		if h == start {
			return fan
		}
	}
}

func (m *motion) stuck(fan []wing) error {
	e := &StuckError{At: m.base.Points[m.base.Halves[fan[0].leaving].Origin].F}
	for _, w := range fan[1:] {
		e.Faces = append(e.Faces, m.base.Facets[m.base.Halves[w.leaving].Facet].Face)
	}
	return e
}

func (m *motion) slideVertex(fan []wing) bool {
	if len(fan) == 2 {
		// It lies in the middle of an edge, which needs no point there.
		m.split[fan[0].leaving], m.split[fan[1].leaving] = nil, nil
		return true
	}
	suits := func(velocity *exact.Point) bool {
		return velocity != nil && !slices.ContainsFunc(fan, func(w wing) bool { return !w.admits(velocity) })
	}
	velocity := fan[0].drift
	if suits(velocity) {
		m.moveVertex(fan[0].leaving, velocity)
		return true
	}
	velocity = nil
	for last := len(fan) - 1; velocity == nil && last > 1; last-- {
		velocity = exact.Meet(fan[0].rate(), fan[1].rate(), fan[last].rate())
	}
	if velocity != nil && (len(fan) == 3 || suits(velocity)) {
		m.moveVertex(fan[0].leaving, velocity.Reduced())
		return true
	}
	if velocity = m.withinNoise(fan); velocity != nil {
		m.moveVertex(fan[0].leaving, velocity)
		return true
	}
	return !slices.ContainsFunc(fan[1:], func(w wing) bool { return w.drift != nil }) && m.splitVertex(fan)
}

// withinNoise is a velocity that suits all wings but for rounding noise, if there is one. Rounding breaks
// each side of an imported hole into two triangles, which is no reason to split the corners of its rim.
func (m *motion) withinNoise(fan []wing) *exact.Point {
	isTriangle := func(w wing) bool { return len(m.base.HalvesOf(m.base.Halves[w.leaving].Facet)) == 3 }
	if !slices.ContainsFunc(fan[1:], isTriangle) {
		return nil
	}
	nearlySuits := func(velocity *exact.Point) bool {
		return velocity != nil && !slices.ContainsFunc(fan, func(w wing) bool {
			return math.Abs(r3.Dot(w.plane.Normal(), r3.Sub(velocity.Float(), floatOf(w.drift)))) > skew
		})
	}
	if nearlySuits(fan[0].drift) {
		return fan[0].drift
	}
	// The wings on either side of the moving one are the least alike.
	if velocity := exact.Meet(fan[0].rate(), fan[1].rate(), fan[len(fan)-1].rate()); nearlySuits(velocity) {
		return velocity.Rounded(40)
	}
	return nil
}

// splitting is a way for a vertex to come apart. The moving wing, number 0, meets a chain of the others
// at new corners. The chain may skip the wings between two of them, which then keep the old corner.
type splitting struct {
	fan   []wing
	edges []exact.Vec // the direction in which each wing's rim leaves
	skip  [2]int      // the wings on either side of those skipped; equal if none are
	// corners has the velocities of each wing's new corners, in the order of its rim; nil is the old corner.
	corners [][]*exact.Point
}

// splitVertex tries the whole chain, then ever shorter ones. The first that turns no wing inside out is taken.
func (m *motion) splitVertex(fan []wing) bool {
	s := splitting{fan: fan}
	ahead := make([]bool, len(fan))
	way := fan[0].plane.N.Dot(fan[0].drift.X).Sign()
	for i, w := range fan {
		from, to := m.base.Ends(w.leaving)
		s.edges = append(s.edges, from.To(to))
		ahead[i] = fan[0].plane.N.Dot(s.edges[i]).Sign() == way
	}
	last := len(fan) - 1
	first, second := 1, last
	for first < last && ahead[first] {
		first++
	}
	for second > 1 && ahead[second-1] {
		second--
	}
	const reach = 6
	skips := [][2]int{{}}
	for i := first; i > 0 && i > first-reach; i-- {
		for j := max(second, i+2); j <= last && j < second+reach; j++ {
			skips = append(skips, [2]int{i, j})
		}
	}
	// A new edge that doubles back along an old one leaves a spike, which uniting removes: a last resort.
	for _, spikes := range []bool{false, true} {
		for _, s.skip = range skips {
			if s.place() && s.keepsTurning(spikes) {
				m.untidy = m.untidy || spikes
				m.adopt(&s)
				return true
			}
		}
	}
	return false
}

func (s *splitting) place() bool {
	s.corners = make([][]*exact.Point, len(s.fan))
	moving := s.fan[0].rate()
	for i := 1; i < len(s.fan)-1; {
		next := i + 1
		if i == s.skip[0] {
			next = s.skip[1]
		}
		velocity := exact.Meet(moving, s.fan[i].rate(), s.fan[next].rate())
		if velocity == nil {
			return false
		}
		velocity = velocity.Reduced()
		if n := len(s.corners[0]); n > 0 && s.corners[0][n-1].Equal(velocity) {
			velocity = s.corners[0][n-1]
		}
		s.corners[0], s.corners[i] = append(s.corners[0], velocity), append(s.corners[i], velocity)
		if next > i+1 {
			for skipped := i; skipped <= next; skipped++ {
				s.corners[skipped] = append(s.corners[skipped], nil)
			}
		}
		s.corners[next] = append(s.corners[next], velocity)
		i = next
	}
	slices.Reverse(s.corners[0])
	for i := range s.corners {
		s.corners[i] = slices.Compact(s.corners[i])
	}
	return true
}

// keepsTurning checks that each rim turns as far round its new corners as it did round
// the old one. If not, it is off by a whole turn, so floats are enough; and a trial follows.
func (s *splitting) keepsTurning(allowSpikes bool) bool {
	for i, corners := range s.corners {
		if len(corners) < 2 {
			continue
		}
		normal, arriving := s.fan[i].plane.Normal(), s.edges[(i+len(s.fan)-1)%len(s.fan)].Neg()
		angle := func(a, b exact.Vec) float64 {
			return math.Atan2(r3.Dot(normal, r3.Cross(a.Float(), b.Float())), r3.Dot(a.Float(), b.Float()))
		}
		excess, doubt, heading := -angle(arriving, s.edges[i]), 1.0, arriving
		for n := range corners {
			next := s.edges[i]
			if n+1 < len(corners) {
				next = corners[n+1].Span().Sub(corners[n].Span()).X
			}
			if turn := angle(heading, next); math.Abs(turn) < math.Pi-1e-12 {
				excess += turn
			} else if doubt += math.Pi; !allowSpikes {
				return false
			}
			heading = next
		}
		if math.Abs(excess) > doubt {
			return false
		}
	}
	return true
}

func (m *motion) adopt(s *splitting) {
	h := s.fan[0].leaving
	trackAt := map[*exact.Point]int32{nil: m.base.Halves[h].Origin}
	for _, velocity := range s.corners[0] {
		trackAt[velocity] = m.launch(h, velocity)
	}
	for i, w := range s.fan {
		tracks := make([]int32, len(s.corners[i]))
		for n, velocity := range s.corners[i] {
			tracks[n] = trackAt[velocity]
		}
		m.split[w.leaving] = tracks
	}
}
