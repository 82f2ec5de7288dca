// Package probe answers, in floats, the questions that a pointer or a caliper asks of a solid.
// Nothing here decides topology.
package probe

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Covers reports whether a point of facet f's plane is in the facet.
func Covers(s *solid.Solid, f int32, point r3.Vec) (inside bool) {
	view, p := s.Facets[f].Plane.View(), solid.Coordinates(point)
	u, v := p[view.U], p[view.V]
	s.EdgeRuns(f, func(b *boxtree.Box) bool {
		return b.High[view.U] >= float32(u) && b.Low[view.V] <= float32(v) && float32(v) <= b.High[view.V]
	}, func(first, end int32) {
		for h := first; h < end; h++ {
			a, b := s.Ends(h)
			if a.F[view.V] > b.F[view.V] {
				a, b = b, a
			}
			if low, high := a.F[view.V], b.F[view.V]; low <= v && v < high && u < a.F[view.U]+(v-low)/(high-low)*(b.F[view.U]-a.F[view.U]) {
				inside = !inside
			}
		}
	})
	return inside
}

// Height is how far p is above a plane.
func Height(plane *exact.Plane, p r3.Vec) float64 { return r3.Dot(plane.Normal(), p) - plane.F[3] }

// Drop is the point of a plane nearest to p.
func Drop(plane *exact.Plane, p r3.Vec) r3.Vec {
	return r3.Sub(p, r3.Scale(Height(plane, p), plane.Normal()))
}

// Pick finds the first facet that a ray meets from outside.
func Pick(s *solid.Solid, origin, direction r3.Vec) (facet int32, at r3.Vec) {
	facet, nearest := solid.None, math.Inf(1)
	s.Index().Search(func(b *boxtree.Box) bool {
		roomy := b.Grown(1e-9)
		_, enters := roomy.Entry(solid.Coordinates(origin), solid.Coordinates(direction), nearest)
		return enters
	}, func(f int32) {
		plane := s.Facets[f].Plane
		approach := -r3.Dot(plane.Normal(), direction)
		if time := Height(plane, origin) / approach; approach > 0 && time >= 0 && time < nearest {
			if hit := r3.Add(origin, r3.Scale(time, direction)); Covers(s, f, hit) {
				facet, at, nearest = f, hit, time
			}
		}
	})
	return facet, at
}

// Nearest finds the facet nearest to p among those within reach. Of
// two that are equally near, as at an edge, it takes the one that faces p more squarely.
func Nearest(s *solid.Solid, p r3.Vec, reach float64) (facet int32, distance float64) {
	const tie = 1e-9
	facet, distance = solid.None, reach
	var squarest float64
	worth := func(b *boxtree.Box) bool {
		roomy := b.Grown(tie)
		return roomy.SquaredDistance(solid.Coordinates(p)) <= distance*distance
	}
	s.Index().Search(worth, func(f int32) {
		height := math.Abs(Height(s.Facets[f].Plane, p))
		if height > distance+tie {
			return
		}
		gap := height
		if !Covers(s, f, Drop(s.Facets[f].Plane, p)) {
			gap = math.Inf(1)
			s.EdgeRuns(f, worth, func(first, end int32) {
				for h := first; h < end; h++ {
					a, b := s.Ends(h)
					gap = min(gap, r3.Norm(r3.Sub(p, onSegment(a.Float(), b.Float(), p))))
				}
			})
		}
		if gap < distance-tie || gap <= distance+tie && (facet == solid.None || height > squarest) {
			facet, distance, squarest = f, gap, height
		}
	})
	return facet, distance
}

// onSegment is the point between a and b nearest to p.
func onSegment(a, b, p r3.Vec) r3.Vec {
	run := r3.Sub(b, a)
	if run == (r3.Vec{}) {
		return a
	}
	return r3.Add(a, r3.Scale(max(0, min(1, r3.Dot(r3.Sub(p, a), run)/r3.Norm2(run))), run))
}

// Inside reports whether p is in the material.
func Inside(s *solid.Solid, p r3.Vec) bool {
	var depth int32
	at := exact.AtFloat(p)
	s.Cast(at, exact.NewPlane(exact.Axis(2), at), func(_, winding int32, _ bool) { depth += winding })
	return depth > 0
}

// Spot is a point well inside a face, near its middle if it can be, and the facet that it is on.
func Spot(s *solid.Solid, face int32) (facet int32, at r3.Vec) {
	largest := -1.0
	for _, f := range s.FacetsOf(face) {
		if area, centre := s.Moments(f); area > largest*(1+1e-9) {
			facet, at, largest = f, centre, area
		}
	}
	if s.Convex(facet) {
		return facet, at
	}
	if Covers(s, facet, at) && clearance(s, facet, at) > 0.05*math.Sqrt(largest) {
		return facet, at
	}
	largest = -1
	for _, t := range (&solid.Triangulator{Plump: true}).Append(nil, s, facet) {
		triangle := r3.Triangle{s.Points[t[0]].Float(), s.Points[t[1]].Float(), s.Points[t[2]].Float()}
		if area := r3.Norm(triangle.Normal()); area > largest*(1+1e-9) {
			at, largest = triangle.Centroid(), area
		}
	}
	return facet, at
}

// clearance is the distance from p to the border of facet f.
func clearance(s *solid.Solid, f int32, p r3.Vec) float64 {
	least := math.Inf(1)
	for h := s.Facets[f].First; h < s.Facets[f].End; h++ {
		a, b := s.Ends(h)
		least = min(least, r3.Norm(r3.Sub(p, onSegment(a.Float(), b.Float(), p))))
	}
	return least
}

// Extent is the stretch of its axis that a cylinder or cone covers, measured from the surface's origin.
func Extent(s *solid.Solid, face int32) (low, high float64) {
	shape := &s.Faces[face].Surface
	low, high = math.Inf(1), math.Inf(-1)
	for _, f := range s.FacetsOf(face) {
		for _, h := range s.HalvesOf(f) {
			along := r3.Dot(r3.Sub(s.Points[h.Origin].Float(), shape.Origin), shape.Axis)
			low, high = min(low, along), max(high, along)
		}
	}
	return low, high
}

// Concave reports whether a cylinder or cone looks towards its axis.
func Concave(s *solid.Solid, face int32) bool {
	shape := &s.Faces[face].Surface
	var outward float64
	for _, f := range s.FacetsOf(face) {
		area, centre := s.Moments(f)
		offset := r3.Sub(centre, shape.Origin)
		outward += area * r3.Dot(s.Facets[f].Plane.Normal(), r3.Sub(offset, r3.Scale(r3.Dot(offset, shape.Axis), shape.Axis)))
	}
	return outward < 0
}

// Askew is the angle, in radians, up to which imported faces count as parallel.
const Askew = 1e-3
