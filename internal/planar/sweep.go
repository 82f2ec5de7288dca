package planar

import (
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// Arranger builds arrangements by a Bentley–Ottmann sweep. It keeps its memory
// between calls, so a Graph is good until the next one. The zero value is ready.
type Arranger struct {
	graph     Graph
	rank      []int32 // for each point, its place in ends plus one
	ends      []end
	spare     []end
	strands   []strand
	starting  []int32 // strands, grouped by the end they start at
	active    []int32 // strands that cross the sweep line, lowest first
	leaving   []int32
	crossings []*exact.Point // still to come, the latest first
	parent    []int32        // union-find over the gaps between edges
}

type end struct {
	u            float64
	point        *exact.Point
	id           int32
	first, count int32 // in starting
}

// strand is a segment turned to run with the sweep.
type strand struct {
	from, to *exact.Point
	support  *exact.Plane
	last     int32 // the place of to in ends
	edge     int32 // the edge that it covers now
	source   Source
}

// Arrange finds every crossing, touch and overlap of the segments.
func (a *Arranger) Arrange(points []*exact.Point, view exact.View, segments []Segment) *Graph {
	g := &a.graph
	*g = Graph{
		View: view, Vertices: slices.Grow(g.Vertices[:0], len(segments)), Edges: slices.Grow(g.Edges[:0], len(segments)),
		next: g.next[:0], sources: slices.Grow(g.sources[:0], len(segments)), arriving: slices.Grow(g.arriving[:0], len(segments)),
	}
	a.active, a.parent = a.active[:0], append(a.parent[:0], 0)
	a.sortEnds(points, segments)
	a.makeStrands(points, segments)
	for i := range a.ends {
		at := &a.ends[i]
		for n := len(a.crossings); n > 0; n = len(a.crossings) {
			crossing := a.crossings[n-1]
			order := view.Compare(crossing, at.point)
			if order > 0 {
				break
			}
			a.crossings = a.crossings[:n-1]
			if order < 0 {
				a.visit(crossing, Crossing, nil)
			}
		}
		a.visit(at.point, at.id, a.starting[at.first:at.first+at.count])
		a.rank[at.id] = 0
	}
	a.numberCells()
	return g
}

func (a *Arranger) sortEnds(points []*exact.Point, segments []Segment) {
	if len(a.rank) < len(points) {
		a.rank = make([]int32, len(points))
	}
	view := a.graph.View
	a.ends = slices.Grow(a.ends[:0], len(segments))
	for _, s := range segments {
		for _, id := range [2]int32{s.From, s.To} {
			if a.rank[id] == 0 {
				a.rank[id] = 1
				a.ends = append(a.ends, end{u: points[id].F[view.U], point: points[id], id: id})
			}
		}
	}
	sortAlong(view, a.ends, &a.spare)
	for i, e := range a.ends {
		a.rank[e.id] = int32(i + 1)
	}
}

func (a *Arranger) makeStrands(points []*exact.Point, segments []Segment) {
	for _, s := range segments {
		if s.From != s.To {
			a.ends[min(a.rank[s.From], a.rank[s.To])-1].count++
		}
	}
	var total int32
	for i := range a.ends {
		e := &a.ends[i]
		e.first, e.count, total = total, 0, total+e.count
	}
	a.strands = slices.Grow(a.strands[:0], int(total))
	a.starting = slices.Grow(a.starting[:0], int(total))[:total]
	for i, s := range segments {
		from, to, sense := s.From, s.To, int32(1)
		if from == to {
			continue
		} else if a.rank[from] > a.rank[to] {
			from, to, sense = to, from, -1
		}
		start := &a.ends[a.rank[from]-1]
		a.starting[start.first+start.count] = int32(len(a.strands))
		start.count++
		a.strands = append(a.strands, strand{points[from], points[to], s.Support, a.rank[to] - 1, none, Source{int32(i), sense}})
	}
}

// side is 1 if p is above the strand's line, -1 if below, and 0 if on it.
func (a *Arranger) side(s *strand, p *exact.Point) int {
	if p == s.to {
		return 0
	}
	if side := a.graph.View.Triage(s.from, s.to, p); side != 0 {
		return side
	}
	if s.support != nil && s.support.Side(p) == 0 {
		return 0
	}
	return a.graph.View.ExactOrient(s.from, s.to, p)
}

// through finds the run of active strands that hold p.
func (a *Arranger) through(p *exact.Point) (low, high int) {
	high = len(a.active)
	for low < high {
		middle := (low + high) / 2
		switch side := a.side(&a.strands[a.active[middle]], p); {
		case side > 0:
			low = middle + 1
		case side < 0:
			high = middle
		default:
			first, end := middle, middle+1
			for first > low && a.side(&a.strands[a.active[first-1]], p) == 0 {
				first--
			}
			for end < high && a.side(&a.strands[a.active[end]], p) == 0 {
				end++
			}
			return first, end
		}
	}
	return low, low
}

// visit ends the edges that arrive at p and begins those that leave it.
func (a *Arranger) visit(p *exact.Point, id int32, starting []int32) {
	g := &a.graph
	low, high := a.through(p)
	if low == high && len(starting) == 0 {
		return
	}
	vertex := Vertex{Point: p, ID: id, below: none, firstArriving: int32(len(g.arriving))}
	var under int32
	if low > 0 {
		vertex.below = a.strands[a.active[low-1]].edge
		under = g.Edges[vertex.below].Above
	}
	over, previous := under, int32(none)
	a.leaving = append(a.leaving[:0], starting...)
	for _, i := range a.active[low:high] {
		s := &a.strands[i]
		if s.edge != previous {
			g.Edges[s.edge].To = int32(len(g.Vertices))
			g.arriving = append(g.arriving, s.edge)
			over, previous = g.Edges[s.edge].Above, s.edge
		}
		if s.to != p {
			a.leaving = append(a.leaving, i)
		}
	}
	vertex.endArriving, vertex.firstLeaving = int32(len(g.arriving)), int32(len(g.Edges))
	a.beginEdges(under, over)
	vertex.endLeaving = int32(len(g.Edges))
	g.Vertices = append(g.Vertices, vertex)
	g.link(&vertex)

	a.active = slices.Replace(a.active, low, high, a.leaving...)
	a.watch(low)
	if len(a.leaving) > 0 {
		a.watch(low + len(a.leaving))
	}
}

// beginEdges sorts the leaving strands upwards and gives each direction an edge.
func (a *Arranger) beginEdges(under, over int32) {
	g := &a.graph
	if len(a.leaving) == 0 {
		under, over = a.root(under), a.root(over)
		a.parent[max(under, over)] = min(under, over)
		return
	}
	order := func(i, j int32) int { return a.side(&a.strands[j], a.strands[i].to) }
	if len(a.leaving) > 1 {
		slices.SortFunc(a.leaving, order)
	}
	for n, i := range a.leaving {
		if n == 0 || order(a.leaving[n-1], i) != 0 {
			if n > 0 {
				under = int32(len(a.parent))
				a.parent = append(a.parent, under)
				g.Edges[len(g.Edges)-1].Above = under
			}
			g.Edges = append(g.Edges, Edge{From: int32(len(g.Vertices)), Below: under, Above: over, firstSource: int32(len(g.sources))})
			g.next = append(g.next, none, none)
		}
		a.strands[i].edge = int32(len(g.Edges) - 1)
		g.sources = append(g.sources, a.strands[i].source)
		g.Edges[len(g.Edges)-1].endSource = int32(len(g.sources))
	}
}

// link joins each half-edge that arrives at a vertex to the next one clockwise that leaves.
func (g *Graph) link(v *Vertex) {
	arriving := g.arriving[v.firstArriving:v.endArriving]
	outward := 2*v.endLeaving - 2
	if len(arriving) > 0 {
		outward = 2*arriving[0] + 1
	}
	for e := v.firstLeaving; e < v.endLeaving; e++ {
		g.next[2*e+1], outward = outward, 2*e
	}
	for _, e := range slices.Backward(arriving) {
		g.next[2*e], outward = outward, 2*e+1
	}
}

// watch schedules the crossing, if there is one ahead, of the active strands at i-1 and i.
func (a *Arranger) watch(i int) {
	if i == 0 || i >= len(a.active) {
		return
	}
	lower, upper := &a.strands[a.active[i-1]], &a.strands[a.active[i]]
	if lower.last <= upper.last && a.side(upper, lower.to) <= 0 || lower.last > upper.last && a.side(lower, upper.to) >= 0 {
		return
	}
	view := a.graph.View
	p := view.Crossing(lower.from, lower.to, upper.from, upper.to)
	at, known := slices.BinarySearchFunc(a.crossings, p, func(p, q *exact.Point) int { return view.Compare(q, p) })
	if !known {
		a.crossings = slices.Insert(a.crossings, at, p)
	}
}

func (a *Arranger) root(gap int32) int32 {
	for a.parent[gap] != gap {
		a.parent[gap] = a.parent[a.parent[gap]]
		gap = a.parent[gap]
	}
	return gap
}

// numberCells relies on a gap's parent never being later than the gap.
func (a *Arranger) numberCells() {
	g := &a.graph
	for gap, parent := range a.parent {
		if int(parent) == gap {
			a.parent[gap] = int32(g.Cells)
			g.Cells++
		} else {
			a.parent[gap] = a.parent[parent]
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		e.Above, e.Below = a.parent[e.Above], a.parent[e.Below]
	}
}
