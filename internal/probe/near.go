package probe

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Near visits what is within reach of the segment ab: a facet's inside, with solid.None for h, or its half-edge h.
func Near(s *solid.Solid, a, b r3.Vec, reach float64, visit func(f, h int32)) {
	start, run := solid.Coordinates(a), solid.Coordinates(r3.Sub(b, a))
	passes := func(box *boxtree.Box) bool {
		roomy := box.Grown(reach)
		_, enters := roomy.Entry(start, run, 1)
		return enters
	}
	s.Index().Search(passes, func(f int32) {
		plane := s.Facets[f].Plane
		from, to := Height(plane, a), Height(plane, b)
		if min(from, to) >= reach || max(from, to) <= -reach {
			return
		}
		if math.Abs(from) < reach && Covers(s, f, Drop(plane, a)) || math.Abs(to) < reach && Covers(s, f, Drop(plane, b)) ||
			from*to < 0 && Covers(s, f, r3.Add(a, r3.Scale(from/(from-to), r3.Sub(b, a)))) {
			visit(f, solid.None)
		}
		s.EdgeRuns(f, passes, func(first, end int32) {
			for h := first; h < end; h++ {
				c, d := s.Ends(h)
				if p, q := closest(a, b, c.Float(), d.Float()); r3.Norm2(r3.Sub(p, q)) < reach*reach {
					visit(f, h)
				}
			}
		})
	})
}
