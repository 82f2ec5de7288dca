package drag

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// farthest is where the search for a limit ends: a kilometre.
const farthest = 1e6

// search looks for a motion's first contact.
type search struct {
	*motion
	horizon float64 // no later than this matters
	first   *contact
	// touching is set if something touches at time 0 and then moves apart, or through.
	touching bool

	near []int32
}

// edge is an edge of one panel or two.
type edge struct {
	ends   [2]int32
	panels [2]int32
}

// corner is a track, and the face to blame for it.
type corner struct{ track, face int32 }

// parts is some panels with their distinct edges and corners.
type parts struct {
	panels  []panel
	edges   []edge
	corners []corner
}

func (m *motion) partsOf(panels []panel) parts {
	all := parts{panels: panels}
	edgeAt, seen := make(map[[2]int32]int, 2*len(panels)), make([]bool, len(m.tracks))
	// The faces that are being pushed come first, so that they get the blame.
	for _, drifting := range []bool{true, false} {
		for i, p := range panels {
			if (p.drift != nil) != drifting {
				continue
			}
			for _, loop := range p.loops {
				for n, from := range loop {
					to := loop[(n+1)%len(loop)]
					if at, known := edgeAt[[2]int32{to, from}]; known {
						all.edges[at].panels[1] = int32(i)
					} else {
						edgeAt[[2]int32{from, to}] = len(all.edges)
						all.edges = append(all.edges, edge{[2]int32{from, to}, [2]int32{int32(i), int32(i)}})
					}
					if !seen[from] {
						seen[from], all.corners = true, append(all.corners, corner{from, p.face})
					}
				}
			}
		}
	}
	return all
}

func (m *motion) legOf(e edge) leg { return leg{&m.tracks[e.ends[0]], &m.tracks[e.ends[1]]} }

func (m *motion) firstContact() *search {
	s := &search{motion: m, horizon: farthest}
	changing := m.partsOf(m.panels)
	for _, e := range changing.edges {
		s.tryCollapse(m.legOf(e), [2]int32{m.panels[e.panels[0]].face, m.panels[e.panels[1]].face})
	}
	rest := s.obstacles(resting, nil, len(changing.edges))
	s.againstBase(changing, rest)
	if m.rigid != nil {
		s.againstBase(changing, s.obstacles(carried, m.rigid, len(changing.edges)))
		s.againstBase(m.partsOf(s.carriedNear(rest)), rest)
	}
	s.amongThemselves(changing)
	return s
}

// obstacles are the base's facets of one role, which stand still for an observer.
type obstacles struct {
	tree     *boxtree.Tree // it may hold other facets too
	role     role
	observer *exact.Point
}

// obstacles weeds the base's index if there will be enough searches to pay for that.
func (s *search) obstacles(role role, observer *exact.Point, edges int) obstacles {
	o := obstacles{s.base.Index().Tree, role, observer}
	if s.rigid != nil || edges > len(s.roles)/200 {
		o.tree = o.tree.Only(func(f int32) bool { return s.roles[f] == role })
	}
	return o
}

// carriedNear gives, as panels, the carried facets that could reach one at rest.
func (s *search) carriedNear(rest obstacles) (panels []panel) {
	for f, facet := range s.base.Facets {
		if s.roles[f] != carried {
			continue
		}
		if path := s.sweep(nil, s.trackOf[facet.First:facet.End]); rest.tree.Any(path.holds) {
			p := panel{face: facet.Face, plane: facet.Plane, drift: s.rigid}
			for first, end := range s.base.Loops(int32(f)) {
				p.loops = append(p.loops, s.trackOf[first:end])
			}
			panels = append(panels, p)
		}
	}
	return panels
}

// eachNear visits the obstacles in a corridor.
func (s *search) eachNear(c *corridor, o obstacles, visit func(f int32)) {
	if c.slanted {
		s.near = s.near[:0]
		o.tree.Search(c.holds, func(f int32) { s.near = append(s.near, f) })
	} else {
		s.near = o.tree.Overlapping(s.near[:0], c.box)
	}
	for _, f := range s.near {
		if s.roles[f] == o.role {
			visit(f)
		}
	}
}

// againstBase tries some panels against obstacles. Corners go first: they are
// cheap, and usually bring the horizon near, which makes the other corridors short.
func (s *search) againstBase(moving parts, o obstacles) {
	role, observer := o.role, o.observer
	for _, c := range moving.corners {
		if s.tracks[c.track].velocity != observer {
			path := s.sweep(observer, []int32{c.track})
			s.eachNear(&path, o, func(f int32) { s.tryFacet(c, f, observer) })
		}
	}
	visited := solid.Unset(len(s.tracks))
	for i := range moving.panels {
		p := &moving.panels[i]
		if p.plane != nil && s.keepsPace(p, observer) {
			continue
		}
		markCorners(visited, p, int32(i))
		path := s.sweep(observer, p.loops...)
		s.eachNear(&path, o, func(f int32) {
			s.base.EdgeRuns(f, path.holds, func(first, end int32) {
				for _, t := range s.trackOf[first:end] {
					if visited[t] == int32(i) {
						continue
					}
					visited[t] = int32(i)
					if at := boxtree.Around(s.tracks[t].from.F); path.holds(&at) {
						s.tryPanel(t, func() int32 { return s.opponent(first, t, p) }, p)
					}
				}
			})
		})
	}
	for _, e := range moving.edges {
		if !s.leavesItsLine(s.legOf(e), observer) {
			continue
		}
		path := s.sweep(observer, e.ends[:])
		s.eachNear(&path, o, func(f int32) {
			s.base.EdgeRuns(f, path.holds, func(first, end int32) {
				for h := first; h < end; h++ {
					if s.base.Halves[h].Twin > h && s.roles[s.base.Across(h)] == role && path.mayHold(s.base.Ends(h)) {
						other := edge{ends: [2]int32{s.trackOf[h], s.trackOf[s.base.Halves[h].Next]}}
						s.tryEdges(e, other, [2]int32{moving.panels[e.panels[0]].face, s.base.Facets[f].Face})
					}
				}
			})
		})
	}
}

// opponent is the face, at a corner of the base, that most nearly faces a panel.
func (s *search) opponent(first, track int32, p *panel) int32 {
	start := first
	for s.trackOf[start] != track {
		start++
	}
	best := s.base.Halves[start].Facet
	facing := func(f int32) float64 { return r3.Dot(s.base.Facets[f].Plane.Normal(), s.normalOf(p)) }
	for h := s.base.Turn(start); h != start; h = s.base.Turn(h) {
		if f := s.base.Halves[h].Facet; facing(f) < facing(best) {
			best = f
		}
	}
	return s.base.Facets[best].Face
}

func (s *search) normalOf(p *panel) r3.Vec {
	if p.plane == nil {
		return s.heading
	}
	return p.plane.Normal()
}

func markCorners(marks []int32, p *panel, mark int32) {
	for _, loop := range p.loops {
		for _, t := range loop {
			marks[t] = mark
		}
	}
}

// keepsPace reports whether a panel's plane stands still for an observer. Then only its border can meet anything.
func (s *search) keepsPace(p *panel, observer *exact.Point) bool {
	if p.noisy {
		return math.Abs(r3.Dot(p.plane.Normal(), between(observer, p.drift).Vec)) <= skew
	}
	return wing{plane: p.plane, drift: p.drift}.admits(observer)
}

// leavesItsLine may say yes for an edge that only grows, but never no for one that sweeps an area.
func (s *search) leavesItsLine(l leg, observer *exact.Point) bool {
	from, to := l.direction()
	for _, end := range [2]*track{l.from, l.to} {
		if end.velocity == observer {
			continue
		}
		run, way := between(from, to), between(observer, end.velocity)
		if size(r3.Cross(run.Vec, way.Vec)) > 1e-9*run.size*way.size ||
			!to.Span().Sub(from.Span()).X.Cross(end.velocity.Span().Sub(observer.Span()).X).IsZero() {
			return true
		}
	}
	return false
}

// amongThemselves tries the changing panels against each other. Its boxes
// are aligned with the heading, so that they stay slim however far they sweep.
func (s *search) amongThemselves(moving parts) {
	ahead := r3.Unit(s.heading)
	across := solid.Perpendicular(ahead)
	beside := r3.Cross(ahead, across)
	turned := func(v r3.Vec) [3]float64 { return [3]float64{r3.Dot(v, across), r3.Dot(v, beside), r3.Dot(v, ahead)} }
	paths := make(map[int32]boxtree.Box, len(moving.corners))
	for _, c := range moving.corners {
		t := &s.tracks[c.track]
		from, to := t.from.Float(), r3.Add(t.from.Float(), r3.Scale(s.horizon, t.speed()))
		box := boxtree.Around(turned(from))
		box.Add(turned(to))
		paths[c.track] = box.Grown(1e-14 * (1 + size(from) + size(to)))
	}
	around := func(loops ...[]int32) boxtree.Box {
		box := boxtree.Empty()
		for _, loop := range loops {
			for _, t := range loop {
				path := paths[t]
				box.Join(&path)
			}
		}
		return box
	}
	cornerBoxes, edgeBoxes := make([]boxtree.Box, len(moving.corners)), make([]boxtree.Box, len(moving.edges))
	for i, c := range moving.corners {
		cornerBoxes[i] = paths[c.track]
	}
	sweeps := make([]bool, len(moving.edges))
	for i, e := range moving.edges {
		edgeBoxes[i], sweeps[i] = around(e.ends[:]), s.leavesItsLine(s.legOf(e), nil)
	}
	corners, own := boxtree.New(cornerBoxes), solid.Unset(len(s.tracks))
	for i := range moving.panels {
		p := &moving.panels[i]
		markCorners(own, p, int32(i))
		s.near = corners.Overlapping(s.near[:0], around(p.loops...))
		for _, n := range s.near {
			if c := moving.corners[n]; own[c.track] != int32(i) {
				s.tryPanel(c.track, func() int32 { return c.face }, p)
			}
		}
	}
	edges := boxtree.New(edgeBoxes)
	for i, e := range moving.edges {
		if !sweeps[i] {
			continue
		}
		s.near = edges.Overlapping(s.near[:0], edgeBoxes[i])
		for _, n := range s.near {
			if other := moving.edges[n]; (int(n) > i || !sweeps[n]) && !shareOne(e.panels, other.panels) {
				s.tryEdges(e, other, [2]int32{moving.panels[e.panels[0]].face, moving.panels[other.panels[0]].face})
			}
		}
	}
}

func shareOne(a, b [2]int32) bool {
	return a[0] == b[0] || a[0] == b[1] || a[1] == b[0] || a[1] == b[1]
}
