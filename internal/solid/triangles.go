package solid

import (
	"math"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
)

// Triangulator covers facets with triangles of their own corners. The zero value is ready.
type Triangulator struct {
	// Plump asks for Delaunay triangles always, not only where there would be slivers.
	Plump bool

	arranger planar.Arranger
	planar   planar.Triangulator
	segments []planar.Segment
	windings []int32
	split    bool // the last arrangement cut a segment in two
}

// Append adds the triangles of facet f. Where a corner touches one of the facet's own edges, which
// merging can bring about, a triangle without area keeps that edge whole for the facet across it.
func (t *Triangulator) Append(triangles [][3]int32, s *Solid, f int32) [][3]int32 {
	h := s.HalvesOf(f)
	if s.Convex(f) {
		triangles = append(triangles, [3]int32{h[0].Origin, h[1].Origin, h[2].Origin})
		if len(h) == 4 {
			triangles = append(triangles, [3]int32{h[0].Origin, h[2].Origin, h[3].Origin})
		}
		return triangles
	}
	t.segments = s.Boundary(t.segments[:0], f)
	before := len(triangles)
	triangles = t.AppendLoops(triangles, s.Points, s.Facets[f].Plane.View(), t.segments)
	if t.split {
		return append(triangles[:before], planar.CloseGaps(triangles[before:], t.segments)...)
	}
	return triangles
}

// AppendLoops adds triangles that cover what the segments go round anticlockwise.
// Where the segments cross there is no point to use, and triangles are missing.
func (t *Triangulator) AppendLoops(triangles [][3]int32, points []*exact.Point, view exact.View, segments []planar.Segment) [][3]int32 {
	g := t.arranger.Arrange(points, view, segments)
	t.windings, t.split = g.Windings(t.windings, 0, len(segments)), len(g.Edges) > len(segments)
	cover := t.planar.Triangulate(g, func(cell int32) bool { return t.windings[cell] > 0 })
	if t.Plump || hasSliver(g, cover) {
		t.planar.Fatten()
	}
	for _, c := range cover {
		if corners := [3]int32{g.Vertices[c[0]].ID, g.Vertices[c[1]].ID, g.Vertices[c[2]].ID}; min(corners[0], corners[1], corners[2]) != planar.Crossing {
			triangles = append(triangles, corners)
		}
	}
	return triangles
}

// hasSliver looks for a triangle that rounding to float32 could turn over.
func hasSliver(g *planar.Graph, triangles [][3]int32) bool {
	u, v := g.View.U, g.View.V
	for _, t := range triangles {
		a, b, c := &g.Vertices[t[0]].Point.F, &g.Vertices[t[1]].Point.F, &g.Vertices[t[2]].Point.F
		bx, by, cx, cy := b[u]-a[u], b[v]-a[v], c[u]-a[u], c[v]-a[v]
		extent := math.Abs(bx) + math.Abs(by) + math.Abs(cx) + math.Abs(cy)
		blur := 0x1p-22 * (math.Abs(a[0]) + math.Abs(a[1]) + math.Abs(a[2]) + extent)
		if float64(bx*cy)-float64(by*cx) < blur*extent {
			return true
		}
	}
	return false
}

// Convex reports whether facet f is a proper triangle or convex quadrilateral: the cases that need no sweep.
func (s *Solid) Convex(f int32) bool {
	h, facet := s.HalvesOf(f), &s.Facets[f]
	if len(h) < 3 || len(h) > 4 || h[len(h)-1].Next != facet.First {
		return false
	}
	view := facet.Plane.View()
	at := func(i int) *exact.Point { return s.Points[h[i&3].Origin] }
	if len(h) == 3 {
		return view.Orient(at(0), at(1), at(2)) > 0
	}
	for i := range 4 {
		if view.Triage(at(i), at(i+1), at(i+2)) <= 0 {
			return false
		}
	}
	return true
}
