package tessellate

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// Vertex is a corner of a View. During a drag it is at Position + distance × Velocity.
type Vertex struct {
	Position, Velocity [3]float32
	Normal             [3]float32 // smooth on curved faces; zero where a drag tilts the facet, so shade it flat
	Face               brep.FaceID
}

// View is a mesh for drawing.
type View struct {
	Vertices  []Vertex
	Triangles [][3]int32
	Edges     [][2]int32 // borders between faces, and creases

	sheets []sheet
}

// Still is the view of a solid.
func Still(s *brep.Solid) *View { return newShading((*solid.Handle)(s).Solid()).view }

// shading is a view, and how it relates to its solid.
type shading struct {
	view     *View
	vertexOf []int32 // for each half-edge, at its origin
	facetOf  []int32 // for each triangle
}

// creaseCosine is that of the sharpest bend within a face that is still shaded smooth: 50°.
const creaseCosine = 0.64

func newShading(s *solid.Solid) shading {
	smooth := func(h int32) bool {
		other := s.Across(h)
		if other == solid.None {
			return false
		}
		f, g := &s.Facets[s.Halves[h].Facet], &s.Facets[other]
		return f.Face == g.Face && (s.Faces[f.Face].Surface.Kind == surface.Plane || r3.Dot(f.Plane.Normal(), g.Plane.Normal()) > creaseCosine)
	}
	corners := solid.NewSets(len(s.Halves))
	var creases []int32
	for h := range int32(len(s.Halves)) {
		if smooth(h) {
			corners.Join(h, s.Turn(h))
		} else if s.Halves[h].Twin < h {
			creases = append(creases, h)
		}
	}
	vertexOf, count := corners.Number()
	v := &View{Vertices: vertices(s, vertexOf, count), Edges: make([][2]int32, len(creases))}
	for i, h := range creases {
		v.Edges[i] = [2]int32{vertexOf[h], vertexOf[s.Halves[h].Next]}
	}
	triangles, facets := cover(s)
	vertexAt := make([]int32, len(s.Points))
	for i, t := range triangles {
		if f := facets[i]; i == 0 || f != facets[i-1] {
			for h := s.Facets[f].First; h < s.Facets[f].End; h++ {
				vertexAt[s.Halves[h].Origin] = vertexOf[h]
			}
		}
		triangles[i] = [3]int32{vertexAt[t[0]], vertexAt[t[1]], vertexAt[t[2]]}
	}
	v.Triangles = triangles
	return shading{v, vertexOf, facets}
}

// vertices gives each the mean normal of its facets, weighted by their angles there.
func vertices(s *solid.Solid, vertexOf []int32, count int) []Vertex {
	made, normals := make([]Vertex, count), make([]r3.Vec, count)
	for i, half := range s.Halves {
		before, corner := s.Ends(int32(i))
		facet, at := &s.Facets[half.Facet], vertexOf[half.Next]
		made[at] = Vertex{Position: narrow(corner.F), Face: brep.FaceID(facet.Face)}
		if shape := &s.Faces[facet.Face].Surface; shape.Kind == surface.Plane && len(s.FacetsOf(facet.Face)) > 1 {
			normals[at] = shape.Axis
			continue
		}
		back, ahead := r3.Sub(before.Float(), corner.Float()), r3.Sub(s.Points[s.Target(half.Next)].Float(), corner.Float())
		angle := math.Atan2(r3.Norm(r3.Cross(back, ahead)), r3.Dot(back, ahead))
		normals[at] = r3.Add(normals[at], r3.Scale(angle+1e-9, facet.Plane.Normal()))
	}
	for i, normal := range normals {
		made[i].Normal = narrow(solid.Coordinates(r3.Unit(normal)))
	}
	return made
}
