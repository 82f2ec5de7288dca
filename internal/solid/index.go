package solid

import (
	"math"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
)

// Index finds a solid's facets by position.
type Index struct {
	*boxtree.Tree
	Boxes []boxtree.Box // one for each facet

	runs map[int32]*boxtree.Tree // for facets with many edges, over runs of them
}

const (
	manyEdges = 96
	runLength = 8
)

// Index is built on first use.
func (s *Solid) Index() *Index {
	s.indexOnce.Do(func() {
		index := &Index{Boxes: make([]boxtree.Box, len(s.Facets)), runs: map[int32]*boxtree.Tree{}}
		for f, facet := range s.Facets {
			index.Boxes[f] = s.boxOf(facet.First, facet.End)
			if facet.End-facet.First > manyEdges {
				var boxes []boxtree.Box
				for first := facet.First; first < facet.End; first += runLength {
					boxes = append(boxes, s.boxOf(first, min(facet.End, first+runLength)))
				}
				index.runs[int32(f)] = boxtree.New(boxes)
			}
		}
		index.Tree = boxtree.New(index.Boxes)
		s.index = index
	})
	return s.index
}

func (s *Solid) boxOf(first, end int32) boxtree.Box {
	box := boxtree.Empty()
	for h := first; h < end; h++ {
		half := &s.Halves[h]
		box.Add(s.Points[half.Origin].F)
		if half.Next < first || half.Next >= end {
			box.Add(s.Points[s.Halves[half.Next].Origin].F)
		}
	}
	return box
}

// EdgeRuns visits ranges of half-edges of facet f, among them all whose boxes are worth it.
func (s *Solid) EdgeRuns(f int32, worth func(*boxtree.Box) bool, visit func(first, end int32)) {
	facet := &s.Facets[f]
	if facet.End-facet.First <= manyEdges {
		visit(facet.First, facet.End)
		return
	}
	s.Index().runs[f].Search(worth, func(run int32) {
		first := facet.First + run*runLength
		visit(first, min(facet.End, first+runLength))
	})
}

// rayBox holds the ray from p along an axis.
func rayBox(p *exact.Point, axis, sense int) boxtree.Box {
	box := boxtree.Around(p.F)
	if sense > 0 {
		box.High[axis] = float32(math.Inf(1))
	} else {
		box.Low[axis] = float32(math.Inf(-1))
	}
	return box
}

// Surrounds counts how often facet f appears to go anticlockwise round a point that is a hair to the
// right of p and a far finer hair above it. It also tells whether p itself appears on an edge.
func (s *Solid) Surrounds(f int32, view exact.View, p *exact.Point) (winding int32, onEdge bool) {
	u, v := float32(p.F[view.U]), float32(p.F[view.V])
	s.EdgeRuns(f, func(b *boxtree.Box) bool { return b.High[view.U] >= u && b.Low[view.V] <= v && v <= b.High[view.V] }, func(first, end int32) {
		for h := first; h < end; h++ {
			a, b := s.Ends(h)
			turns, on := planar.PassesRight(view, a, b, p)
			winding, onEdge = winding+turns, onEdge || on
		}
	})
	return winding, onEdge
}

// Cast follows a ray from p, which lies in the plane, out of the plane's positive side. The start is
// displaced within the plane as for Surrounds, so the ray grazes nothing. Each facet that it passes
// is visited with 1 for leaving material and -1 for entering; those in the plane itself count too.
func (s *Solid) Cast(p *exact.Point, plane *exact.Plane, visit func(f, winding int32, inPlane bool)) {
	view := plane.View()
	axis, sense := view.Depth()
	var room [32]int32
	for _, f := range s.Index().Overlapping(room[:0], rayBox(p, axis, sense)) {
		other := s.Facets[f].Plane
		facing := other.N[axis].Sign() * sense
		if facing == 0 {
			continue
		}
		side := other.Side(p)
		for _, along := range [2]int{view.U, view.V} {
			if side == 0 {
				side = sense * exact.CompareProducts(other.N[along], plane.N[axis], other.N[axis], plane.N[along])
			}
		}
		if side == facing {
			continue
		}
		if winding, _ := s.Surrounds(f, view, p); winding != 0 {
			visit(f, winding, side == 0)
		}
	}
}

// Sample is a point on the border of facet f which, displaced as for Surrounds, is inside it.
// It is nil for a facet without area.
func (s *Solid) Sample(f int32) *exact.Point {
	facet := &s.Facets[f]
	up := facet.Plane.View().V
	for h := facet.First; h < facet.End; h++ {
		if a, b := s.Ends(h); a.CompareAlong(b, up) > 0 {
			return exact.Midpoint(a, b)
		}
	}
	return nil
}
