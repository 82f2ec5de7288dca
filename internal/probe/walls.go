package probe

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Wall is material between two faces that share no edge and whose normals are over 120° apart.
type Wall struct {
	Faces     [2]int32
	Points    [2]r3.Vec
	Thickness float64
}

// slack keeps a wall of exactly the asked thickness from being called thin by a rounding error.
const slack = 1e-7

// ThinWalls lists the thinnest place for each pair of faces closer than thickness, thinnest first.
func ThinWalls(s *solid.Solid, thickness float64) []Wall {
	adjacent := map[[2]int32]bool{}
	for h, half := range s.Halves {
		if a, b := s.Facets[half.Facet].Face, s.Facets[s.Across(int32(h))].Face; a < b {
			adjacent[[2]int32{a, b}] = true
		}
	}
	index := s.Index()
	opposites := NewOpposites(index.Tree, len(s.Facets), func(f int32) r3.Vec { return s.Facets[f].Plane.Normal() })
	// The only error is cancellation, which cannot happen here.
	chunks, _ := parallel.Chunks(context.Background(), len(s.Facets), 256, func(near *[]int32, from, to int) map[[2]int32]Wall {
		found := map[[2]int32]Wall{}
		for f := int32(from); f < int32(to); f++ {
			*near = opposites.Overlapping((*near)[:0], s.Facets[f].Plane.Normal(), index.Boxes[f].Grown(thickness))
			for _, g := range *near {
				faces := [2]int32{s.Facets[f].Face, s.Facets[g].Face}
				if faces[0] >= faces[1] || r3.Dot(s.Facets[f].Plane.Normal(), s.Facets[g].Plane.Normal()) >= -0.5-slack || adjacent[faces] {
					continue
				}
				c := caliper{s: s, facets: [2]int32{f, g}, best: Wall{Faces: faces, Thickness: thickness}}
				if known, seen := found[faces]; seen {
					c.best = known
				}
				if c.measure() {
					found[faces] = c.best
				}
			}
		}
		return found
	})
	thinnest := map[[2]int32]Wall{}
	for _, chunk := range chunks {
		for faces, wall := range chunk {
			if known, seen := thinnest[faces]; !seen || wall.Thickness < known.Thickness {
				thinnest[faces] = wall
			}
		}
	}
	return slices.SortedFunc(maps.Values(thinnest), func(a, b Wall) int {
		return cmp.Or(cmp.Compare(a.Thickness, b.Thickness), slices.Compare(a.Faces[:], b.Faces[:]))
	})
}

// caliper looks for the thinnest material between two facets.
type caliper struct {
	s      *solid.Solid
	facets [2]int32
	best   Wall
	closed bool // it found something thinner than it began with
}

func (c *caliper) measure() bool {
	small := 0
	if len(c.s.HalvesOf(c.facets[1])) < len(c.s.HalvesOf(c.facets[0])) {
		small = 1
	}
	least, behind := c.depthRange(small)
	if !behind || least >= c.best.Thickness-slack {
		return false
	}
	if _, behind := c.depthRange(1 - small); !behind {
		return false
	}
	s, f, g := c.s, c.facets[small], c.facets[1-small]
	for h := s.Facets[f].First; h < s.Facets[f].End && least < c.best.Thickness-slack; h++ {
		a, _ := s.Ends(h)
		c.tryCorner(small, a.Float())
	}
	around := s.Index().Boxes[f].Grown(c.best.Thickness)
	s.EdgeRuns(g, around.Overlaps, func(first, end int32) {
		for h := first; h < end && least < c.best.Thickness-slack; h++ {
			a, b := s.Ends(h)
			box := boxtree.Around(a.F)
			if box.Add(b.F); box.Overlaps(&around) {
				c.tryCorner(1-small, a.Float())
				c.tryEdge(1-small, a.Float(), b.Float(), box.Grown(c.best.Thickness))
			}
		}
	})
	return c.closed && c.spansMaterial()
}

// depthRange gives how near one facet comes to the other's plane from behind, and whether any of it is behind.
func (c *caliper) depthRange(party int) (least float64, behind bool) {
	plane, halves := c.s.Facets[c.facets[1-party]].Plane, c.s.HalvesOf(c.facets[party])
	const many = 64
	if len(halves) > many {
		low, high := c.s.Index().Boxes[c.facets[party]].Reach([3]float64(plane.F[:3]))
		return plane.F[3] - high, low < plane.F[3]
	}
	least = math.Inf(1)
	for _, h := range halves {
		depth := -Height(plane, c.s.Points[h.Origin].Float())
		least, behind = min(least, depth), behind || depth > slack
	}
	return least, behind
}

func (c *caliper) tryCorner(party int, p r3.Vec) {
	other := c.facets[1-party]
	plane := c.s.Facets[other].Plane
	if depth := -Height(plane, p); depth > -slack && depth < c.best.Thickness-slack && Covers(c.s, other, Drop(plane, p)) {
		c.try(party, p, Drop(plane, p))
	}
}

func (c *caliper) tryEdge(party int, a, b r3.Vec, around boxtree.Box) {
	c.s.EdgeRuns(c.facets[1-party], around.Overlaps, func(first, end int32) {
		for h := first; h < end; h++ {
			from, to := c.s.Ends(h)
			p, q := closest(a, b, from.Float(), to.Float())
			c.try(party, p, q)
		}
	})
}

// try takes a point on one facet and a point on the other, if the way between them starts and ends behind both.
func (c *caliper) try(party int, p, q r3.Vec) {
	way := r3.Sub(q, p)
	gap := r3.Norm(way)
	if gap >= c.best.Thickness-slack {
		return
	}
	near, far := c.s.Facets[c.facets[party]].Plane.Normal(), c.s.Facets[c.facets[1-party]].Plane.Normal()
	if gap < slack || r3.Dot(way, near) < -slack && r3.Dot(way, far) > slack {
		c.best.Thickness, c.best.Points[party], c.best.Points[1-party], c.closed = gap, p, q, true
	}
}

// spansMaterial rules out facets that are only back to back across a gap.
func (c *caliper) spansMaterial() bool {
	for _, share := range [3]float64{0.5, 0.1, 0.9} {
		p := r3.Add(r3.Scale(share, c.best.Points[0]), r3.Scale(1-share, c.best.Points[1]))
		if on, _ := Nearest(c.s, p, slack); on == solid.None && !Inside(c.s, p) {
			return false
		}
	}
	return true
}

// closest gives the nearest points of the segments ab and cd.
func closest(a, b, c, d r3.Vec) (p, q r3.Vec) {
	u, v := r3.Sub(b, a), r3.Sub(d, c)
	p = a
	if normal := r3.Cross(u, v); r3.Norm2(normal) > 1e-20*r3.Norm2(u)*r3.Norm2(v) {
		share := r3.Dot(r3.Cross(r3.Sub(c, a), v), normal) / r3.Norm2(normal)
		p = r3.Add(a, r3.Scale(max(0, min(1, share)), u))
	}
	q = onSegment(c, d, p)
	return onSegment(a, b, q), q
}
