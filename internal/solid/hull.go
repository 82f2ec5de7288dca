package solid

import (
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

type hullSide struct {
	corners [3]int32
	plane   *exact.Plane
}

// Hull is the convex hull of some points; ErrEmpty if they lie in one plane.
// faceOf chooses, among faces, the one for a facet in a plane.
func Hull(points []*exact.Point, faces []Face, faceOf func(*exact.Plane) int32) (*Solid, error) {
	b := Builder{Faces: faces}
	for _, p := range points {
		b.Add(p)
	}
	side := func(i, j, k int32) hullSide {
		return hullSide{[3]int32{i, j, k}, exact.Through(b.Points[i], b.Points[j], b.Points[k])}
	}
	third := int32(slices.IndexFunc(b.Points, func(p *exact.Point) bool { return len(b.Points) > 3 && !exact.Collinear(b.Points[0], b.Points[1], p) }))
	if third < 0 {
		return nil, ErrEmpty
	}
	sides := []hullSide{side(0, 1, third), side(1, 0, third)}
	apex := int32(slices.IndexFunc(b.Points, func(p *exact.Point) bool { return sides[0].plane.Side(p) != 0 }))
	if apex < 0 {
		return nil, ErrEmpty
	}
	grow := func(p int32) {
		var lit [][2]int32
		sides = slices.DeleteFunc(sides, func(s hullSide) bool {
			sees := s.plane.Side(b.Points[p]) > 0
			for i := 0; sees && i < 3; i++ {
				lit = append(lit, [2]int32{s.corners[i], s.corners[(i+1)%3]})
			}
			return sees
		})
		for _, edge := range lit {
			if !slices.Contains(lit, [2]int32{edge[1], edge[0]}) {
				sides = append(sides, side(edge[0], edge[1], p))
			}
		}
	}
	grow(apex)
	for p := range int32(len(b.Points)) {
		grow(p)
	}
	for _, s := range sides {
		b.Begin(s.plane, faceOf(s.plane))
		b.Loop(s.corners[:]...)
	}
	return b.Stitch()
}
