package drag

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/solid"
)

// refit parts each flat face that the motion has bent into faces that are flat again.
func (m *motion) refit(s *solid.Solid) *solid.Solid {
	if s == nil || !slices.ContainsFunc(m.panels, func(p panel) bool { return p.plane == nil }) {
		return s
	}
	faces, faceOf := slices.Clone(s.Faces), make([]int32, len(s.Facets))
	for face := range int32(len(s.Faces)) {
		facets := s.FacetsOf(face)
		for _, f := range facets {
			faceOf[f] = face
		}
		if _, noise := s.PlaneOf(face); noise <= bent {
			continue
		}
		bySize := slices.Clone(facets)
		areas := make(map[int32]float64, len(facets))
		for _, f := range facets {
			areas[f], faceOf[f] = s.Area(f), solid.None
		}
		slices.SortStableFunc(bySize, func(f, g int32) int { return cmp.Compare(areas[g], areas[f]) })
		for _, seed := range bySize {
			if faceOf[seed] == solid.None {
				piece := s.Faces[face]
				piece.Surface = solid.Flat(s.Facets[seed].Plane)
				faces = append(faces, piece)
				spreadFlat(s, seed, int32(len(faces)-1), faceOf)
			}
		}
	}
	return s.Regrouped(faces, func(f int32) int32 { return faceOf[f] })
}

// bent is how far from its plane, in mm, a corner is no longer noise.
const bent = 2e-3

// spreadFlat gives a new face the facets round a seed that are in its old face and near its plane.
func spreadFlat(s *solid.Solid, seed, face int32, faceOf []int32) {
	plane := s.Facets[seed].Plane
	strays := func(h solid.HalfEdge) bool {
		height, _ := plane.Estimate(s.Points[h.Origin])
		return math.Abs(height) > bent/2
	}
	faceOf[seed] = face
	for queue := []int32{seed}; len(queue) > 0; queue = queue[1:] {
		for h := s.Facets[queue[0]].First; h < s.Facets[queue[0]].End; h++ {
			g := s.Across(h)
			if s.Facets[g].Face == s.Facets[seed].Face && faceOf[g] == solid.None &&
				r3.Dot(s.Facets[g].Plane.Normal(), plane.Normal()) > 0.99 && !slices.ContainsFunc(s.HalvesOf(g), strays) {
				faceOf[g], queue = face, append(queue, g)
			}
		}
	}
}
