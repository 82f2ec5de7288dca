package planar

import "slices"

// Triangulator covers cells with triangles. It keeps its memory between calls,
// so a result is good until the next one. The zero value is ready.
type Triangulator struct {
	graph     *Graph
	triangles [][3]int32
	links     []link
	fronts    []front // for each edge, the front of the gap above it
	flipper
}

// A front is the chain of vertices, from a gap's lower edge to its upper one,
// behind which everything has been covered.
type front struct{ lowest, highest, latest int32 }

type link struct {
	vertex   int32
	down, up int32
}

// Triangulate covers the cells that keep accepts with anticlockwise triangles of the graph's vertices.
// Every edge of those cells is a side, no triangle is flat, and no corner lies inside a side.
func (t *Triangulator) Triangulate(g *Graph, keep func(cell int32) bool) [][3]int32 {
	t.graph, t.triangles, t.links = g, slices.Grow(t.triangles[:0], len(g.Edges)), t.links[:0]
	t.fronts = slices.Grow(t.fronts[:0], len(g.Edges))[:len(g.Edges)]
	open := func(e int32) bool { return e != none && keep(g.Edges[e].Above) }
	for i := range g.Vertices {
		v, at := int32(i), &g.Vertices[i]
		var under, over front
		overOpen := open(at.below)
		if arriving := g.arriving[at.firstArriving:at.endArriving]; len(arriving) > 0 {
			if open(at.below) {
				under = t.addHighest(t.fronts[at.below], v)
			}
			for _, e := range arriving {
				if overOpen = open(e); overOpen {
					over = t.addLowest(t.fronts[e], v)
				}
			}
		} else if overOpen {
			under, over = t.split(t.fronts[at.below], v)
		}
		for e := at.firstLeaving; e < at.endLeaving-1; e++ {
			if open(e) {
				only := t.newLink(link{v, none, none})
				t.fronts[e] = front{only, only, only}
			}
		}
		if at.firstLeaving < at.endLeaving {
			t.fronts[at.endLeaving-1] = over
		} else if overOpen {
			under = t.merge(under, over)
		}
		if open(at.below) {
			t.fronts[at.below] = under
		}
	}
	return t.triangles
}

func (t *Triangulator) newLink(l link) int32 {
	t.links = append(t.links, l)
	return int32(len(t.links) - 1)
}

func (t *Triangulator) turnsLeft(a, b, c int32) bool {
	v := t.graph.Vertices
	return t.graph.View.Orient(v[a].Point, v[b].Point, v[c].Point) > 0
}

// ear covers the triangle between v and the links low and high, if it has area.
func (t *Triangulator) ear(low, high, v int32) bool {
	a, b := t.links[low].vertex, t.links[high].vertex
	if !t.turnsLeft(a, v, b) {
		return false
	}
	t.triangles = append(t.triangles, [3]int32{a, v, b})
	return true
}

// addLowest extends the front down to v and covers what v can see.
func (t *Triangulator) addLowest(f front, v int32) front {
	for f.lowest != f.highest && t.ear(f.lowest, t.links[f.lowest].up, v) {
		f.lowest = t.links[f.lowest].up
	}
	added := t.newLink(link{v, none, f.lowest})
	t.links[f.lowest].down = added
	return front{added, f.highest, added}
}

func (t *Triangulator) addHighest(f front, v int32) front {
	for f.lowest != f.highest && t.ear(t.links[f.highest].down, f.highest, v) {
		f.highest = t.links[f.highest].down
	}
	added := t.newLink(link{v, f.highest, none})
	t.links[f.highest].up = added
	return front{f.lowest, added, added}
}

// split parts a gap along the diagonal from its latest vertex to v.
func (t *Triangulator) split(f front, v int32) (under, over front) {
	twin, highest := t.newLink(t.links[f.latest]), f.highest
	if highest == f.latest {
		highest = twin
	} else {
		t.links[t.links[twin].up].down = twin
	}
	return t.addHighest(front{f.lowest, f.latest, f.latest}, v), t.addLowest(front{twin, highest, twin}, v)
}

// merge joins two fronts that end and begin at the same vertex.
func (t *Triangulator) merge(under, over front) front {
	above := t.links[over.lowest].up
	t.links[under.highest].up, t.links[above].down = above, under.highest
	return front{under.lowest, over.highest, under.highest}
}
