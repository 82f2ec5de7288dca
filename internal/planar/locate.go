package planar

import "github.com/pushpull3d/pushpull/internal/exact"

// PassesRight is the edge ab's share in how often a loop goes anticlockwise round a point that is a hair to
// the right of p and a far finer hair above it. It also tells whether p itself appears on the edge.
func PassesRight(view exact.View, a, b, p *exact.Point) (winding int32, onEdge bool) {
	from, to := a.CompareAlong(p, view.V), b.CompareAlong(p, view.V)
	switch {
	case from*to > 0:
		return 0, false
	case from == 0 && to == 0:
		return 0, a.CompareAlong(p, view.U)*b.CompareAlong(p, view.U) <= 0
	}
	turn := view.Orient(a, b, p)
	if to > 0 && turn > 0 {
		return 1, false
	} else if from > 0 && turn < 0 {
		return -1, false
	}
	return 0, turn == 0
}

// Locate finds the cell that holds p. A point on an edge is displaced as for PassesRight.
func (g *Graph) Locate(p *exact.Point) int32 {
	windings := make([]int32, g.Cells)
	for _, e := range g.Edges {
		turns, _ := PassesRight(g.View, g.Vertices[e.From].Point, g.Vertices[e.To].Point, p)
		windings[e.Above] += turns
		windings[e.Below] -= turns
	}
	for cell, winding := range windings {
		if winding > 0 {
			return int32(cell)
		}
	}
	return 0
}
