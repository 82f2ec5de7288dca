package drag

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// motion is one direction of a drag: a solid whose corners move steadily as time runs from 0.
type motion struct {
	base *solid.Solid
	// tracks begins with the base's points, at rest.
	tracks  []track
	trackOf []int32           // for each half-edge of the base, that of its origin
	split   map[int32][]int32 // for the corners that become several, or none, their tracks in order

	roles  []role       // for each facet of the base
	rigid  *exact.Point // the velocity of the facets that are carried
	panels []panel      // in place of the facets that are replaced
	faces  []solid.Face // those of the base, and any that the motion adds
	// growth is how fast the radius of each round face changes.
	growth map[int32]float64

	dragged []int32 // faces that are never said to be in the way of another
	heading r3.Vec  // roughly where things go
	// parallel is set when all velocities are. Otherwise no edge may change its direction.
	parallel bool
	// untidy is set when the polygons may overlap by design or by noise, so that they must be united.
	untidy bool

	planes map[int32]*exact.Plane // of flat faces with several facets
}

type track struct{ from, velocity *exact.Point } // a nil velocity is rest

func (t track) at(time exact.Ratio) *exact.Point {
	if t.velocity == nil {
		return t.from
	}
	return t.from.Moved(t.velocity, time)
}

func (t track) speed() r3.Vec { return floatOf(t.velocity) }

func floatOf(velocity *exact.Point) r3.Vec {
	if velocity == nil {
		return r3.Vec{}
	}
	return velocity.Float()
}

type role uint8

const (
	resting role = iota
	carried
	replaced
)

// panel is a polygon that changes: a facet, a whole imported face that is only nearly flat, or a triangle that tilts.
type panel struct {
	loops [][]int32
	face  int32
	plane *exact.Plane // at time 0; nil for a triangle that tilts
	drift *exact.Point // the velocity of the plane; nil if it stays
	// noisy is set when the corners keep only near the plane, so that it is triangulated afresh at each time.
	noisy bool
}

func newMotion(base *solid.Solid, heading r3.Vec) *motion {
	m := &motion{
		base: base, heading: heading, faces: slices.Clip(base.Faces),
		tracks: make([]track, len(base.Points)), trackOf: make([]int32, len(base.Halves)), roles: make([]role, len(base.Facets)),
		split: map[int32][]int32{}, growth: map[int32]float64{}, planes: map[int32]*exact.Plane{},
	}
	for i, p := range base.Points {
		m.tracks[i].from = p
	}
	for i, h := range base.Halves {
		m.trackOf[i] = h.Origin
	}
	return m
}

// launch adds a track from the origin of half-edge h.
func (m *motion) launch(h int32, velocity *exact.Point) int32 {
	if velocity != nil && velocity.X.IsZero() {
		velocity = nil
	}
	m.tracks = append(m.tracks, track{m.base.Points[m.base.Halves[h].Origin], velocity})
	return int32(len(m.tracks) - 1)
}

// moveVertex gives the vertex at h's origin a velocity. Other vertices that only touch it there stay behind.
func (m *motion) moveVertex(h int32, velocity *exact.Point) {
	for t := m.launch(h, velocity); m.trackOf[h] != t; h = m.base.Turn(h) {
		m.trackOf[h] = t
	}
}

func (m *motion) moves(h int32) bool { return m.trackOf[h] != m.base.Halves[h].Origin }

// inOnePanel reports whether two facets are the same, or pieces of one nearly flat face.
func (m *motion) inOnePanel(f, g int32) bool {
	face := m.base.Facets[f].Face
	return f == g || face == m.base.Facets[g].Face && m.base.Faces[face].Surface.Kind == surface.Plane
}

// panelAt gives the facets and the plane of the panel that facet f is in.
func (m *motion) panelAt(f int32) (facets []int32, plane *exact.Plane) {
	face := m.base.Facets[f].Face
	if facets = m.base.FacetsOf(face); len(facets) == 1 || m.base.Faces[face].Surface.Kind != surface.Plane {
		return []int32{f}, m.base.Facets[f].Plane
	}
	if m.planes[face] == nil {
		m.planes[face], _ = m.base.PlaneOf(face)
	}
	return facets, m.planes[face]
}

// rims are the loops of half-edges round a panel.
func (m *motion) rims(facets []int32) (rims [][]int32) {
	if len(facets) > 1 {
		return m.base.Rims(facets, func(f int32) bool { return m.inOnePanel(f, facets[0]) })
	}
	for first, end := range m.base.Loops(facets[0]) {
		rim := make([]int32, end-first)
		for i := range rim {
			rim[i] = first + int32(i)
		}
		rims = append(rims, rim)
	}
	return rims
}

func (m *motion) loops(facets []int32) [][]int32 {
	loops := m.rims(facets)
	for i, rim := range loops {
		loop := make([]int32, 0, len(rim))
		for _, h := range rim {
			if tracks, isSplit := m.split[h]; isSplit {
				loop = append(loop, tracks...)
			} else {
				loop = append(loop, m.trackOf[h])
			}
		}
		loops[i] = loop
	}
	return slices.DeleteFunc(loops, func(loop []int32) bool { return len(loop) == 0 })
}

// replace puts a panel that keeps its normal in the place of some facets.
func (m *motion) replace(facets []int32, plane *exact.Plane, drift *exact.Point, noisy bool) {
	for _, f := range facets {
		m.roles[f] = replaced
	}
	noisy = noisy || len(facets) > 1
	m.untidy = m.untidy || noisy
	m.panels = append(m.panels, panel{m.loops(facets), m.base.Facets[facets[0]].Face, plane, drift, noisy})
}

// followCorners decides what each facet does, once the vertices have their velocities.
func (m *motion) followCorners() {
	for h := range int32(len(m.base.Halves)) {
		f := m.base.Halves[h].Facet
		if !m.moves(h) || m.roles[f] != resting {
			continue
		}
		facets, plane := m.panelAt(f)
		if m.allAt(facets, m.rigid) {
			for _, g := range facets {
				m.roles[g] = carried
			}
		} else if drift, exactly, nearly := m.driftOf(facets, plane); nearly {
			m.replace(facets, plane, drift, !exactly)
		} else {
			m.tilt(facets)
		}
	}
}

func (m *motion) allAt(facets []int32, velocity *exact.Point) bool {
	for _, f := range facets {
		for _, t := range m.trackOf[m.base.Facets[f].First:m.base.Facets[f].End] {
			if velocity == nil || m.tracks[t].velocity != velocity {
				return false
			}
		}
	}
	return true
}

// skew is the difference in speed, across a panel, that rounding noise in an imported part explains.
const skew = 1e-4

// driftOf tells whether all corners of a panel leave its plane at one speed.
func (m *motion) driftOf(facets []int32, plane *exact.Plane) (drift *exact.Point, exactly, nearly bool) {
	drift, exactly = m.tracks[m.trackOf[m.base.Facets[facets[0]].First]].velocity, true
	normal, previous := plane.N, drift
	rate := drift.Span().Dot(exact.Span{X: normal, W: exact.NewInt(1)})
	for _, f := range facets {
		for _, t := range m.trackOf[m.base.Facets[f].First:m.base.Facets[f].End] {
			velocity := m.tracks[t].velocity
			if velocity == previous {
				continue
			}
			if math.Abs(r3.Dot(plane.Normal(), r3.Sub(floatOf(velocity), floatOf(drift)))) > skew {
				return nil, false, false
			}
			exactly = exactly && velocity.Span().Dot(exact.Span{X: normal, W: exact.NewInt(1)}).Cmp(rate) == 0
			previous = velocity
		}
	}
	if rate.Sign() == 0 || !exactly && math.Abs(r3.Dot(plane.Normal(), floatOf(drift))) <= skew {
		drift = nil
	}
	return drift, exactly, true
}

// tilt replaces facets that would warp with triangles, which cannot.
func (m *motion) tilt(facets []int32) {
	triangulator := solid.Triangulator{Plump: true}
	for _, f := range facets {
		m.roles[f] = replaced
		facet := &m.base.Facets[f]
		arriving := make(map[int32][]int32, facet.End-facet.First)
		for h := facet.First; h < facet.End; h++ {
			arriving[m.base.Target(h)] = append(arriving[m.base.Target(h)], h)
		}
		for _, t := range triangulator.Append(nil, m.base, f) {
			track := func(i int) int32 { return m.trackOf[m.cornerToward(arriving[t[i]], t[(i+1)%3])] }
			m.addTriangle(facet.Face, track(0), track(1), track(2))
		}
	}
	// Edges turn, so unless the velocities are parallel the limits are only estimates.
	m.untidy = m.untidy || !m.parallel
}

// cornerToward tells apart the corners of a facet that touches itself, which need not move alike. Of the half-edges
// that arrive at them, it gives the successor of the one whose corner holds the way to another point.
func (m *motion) cornerToward(arriving []int32, other int32) (leaving int32) {
	s, toward := m.base, m.base.Points[other]
	for _, h := range arriving[1:] {
		view := s.Facets[s.Halves[h].Facet].Plane.View()
		before, at := s.Ends(h)
		_, after := s.Ends(s.Halves[h].Next)
		past, short := view.Orient(at, after, toward) >= 0, view.Orient(at, toward, before) > 0
		if past && short || view.Orient(at, after, before) <= 0 && (past || short) {
			return s.Halves[h].Next
		}
	}
	return s.Halves[arriving[0]].Next
}

func (m *motion) addTriangle(face, a, b, c int32) {
	m.panels = append(m.panels, panel{loops: [][]int32{{a, b, c}}, face: face})
}
