package planar

import (
	"math"
	"slices"
)

// flipper is the memory for Fatten. Side 3t+i runs from corner i of triangle t to the next.
type flipper struct {
	across  []int32 // the same side of the neighbour, or none along the graph's edges
	first   []int32 // for each vertex, a side that has it as the earlier end
	sibling []int32 // the next such side
	waiting []int32
	doubted []int32
}

// Fatten flips diagonals of the last triangulation, in place, until it is as good as Delaunay.
// Floats choose the flips; exact tests allow them.
func (t *Triangulator) Fatten() {
	t.findNeighbours()
	for side, other := range t.across {
		if int(other) > side {
			t.doubted = append(t.doubted, int32(side))
		}
		for len(t.doubted) > 0 {
			last := t.doubted[len(t.doubted)-1]
			t.doubted = t.doubted[:len(t.doubted)-1]
			t.flip(last)
		}
	}
}

func (t *Triangulator) corner(side, ahead int32) int32 { return t.triangles[side/3][(side+ahead)%3] }

func filled(reuse []int32, n int) []int32 {
	reuse = slices.Grow(reuse[:0], n)[:n]
	for i := range reuse {
		reuse[i] = none
	}
	return reuse
}

func (t *Triangulator) findNeighbours() {
	g, sides := t.graph, 3*len(t.triangles)
	t.across, t.sibling = filled(t.across, sides), filled(t.sibling, sides)
	t.first, t.waiting = filled(t.first, len(g.Vertices)), filled(t.waiting, len(g.Vertices))
	for side := range int32(sides) {
		earlier := min(t.corner(side, 0), t.corner(side, 1))
		t.sibling[side], t.first[earlier] = t.first[earlier], side
	}
	const fixed = -2
	for v, at := range g.Vertices {
		leaving := g.Edges[at.firstLeaving:at.endLeaving]
		for _, e := range leaving {
			t.waiting[e.To] = fixed
		}
		for side := t.first[v]; side != none; side = t.sibling[side] {
			later := max(t.corner(side, 0), t.corner(side, 1))
			if other := t.waiting[later]; other == none {
				t.waiting[later] = side
			} else if other != fixed {
				t.glue(side, other)
				t.waiting[later] = none
			}
		}
		for _, e := range leaving {
			t.waiting[e.To] = none
		}
	}
}

func (t *Triangulator) glue(a, b int32) {
	t.across[a] = b
	if b != none {
		t.across[b] = a
	}
}

func (t *Triangulator) flip(side int32) {
	other := t.across[side]
	if other == none {
		return
	}
	a, b, c, d := t.corner(side, 0), t.corner(side, 1), t.corner(side, 2), t.corner(other, 2)
	if !t.inCircle(a, b, c, d) || !t.turnsLeft(c, a, d) || !t.turnsLeft(d, b, c) {
		return
	}
	beyond := func(side, ahead int32) int32 { return t.across[side-side%3+(side+ahead)%3] }
	bc, ca, ad, db := beyond(side, 1), beyond(side, 2), beyond(other, 1), beyond(other, 2)
	p, q := side-side%3, other-other%3
	t.triangles[p/3], t.triangles[q/3] = [3]int32{c, a, d}, [3]int32{d, b, c}
	t.glue(p, ca)
	t.glue(p+1, ad)
	t.glue(q, db)
	t.glue(q+1, bc)
	t.glue(p+2, q+2)
	t.doubted = append(t.doubted, p, p+1, q, q+1)
}

// inCircle reports whether d is clearly inside the circle through a, b and c.
func (t *Triangulator) inCircle(a, b, c, d int32) bool {
	g := t.graph
	centre := &g.Vertices[d].Point.F
	offset := func(v int32) (x, y float64) {
		p := &g.Vertices[v].Point.F
		return p[g.View.U] - centre[g.View.U], p[g.View.V] - centre[g.View.V]
	}
	ax, ay := offset(a)
	bx, by := offset(b)
	cx, cy := offset(c)
	term := func(x, y, p, q float64) (value, size float64) {
		lift := float64(x*x) + float64(y*y)
		return float64(lift * (p - q)), lift * (math.Abs(p) + math.Abs(q))
	}
	u, uSize := term(ax, ay, float64(bx*cy), float64(by*cx))
	v, vSize := term(bx, by, float64(cx*ay), float64(cy*ax))
	w, wSize := term(cx, cy, float64(ax*by), float64(ay*bx))
	return u+v+w > 1e-9*(uSize+vSize+wSize)
}
