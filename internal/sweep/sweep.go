// Package sweep makes solids by extruding and revolving profiles.
package sweep

import (
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// sweep places copies of an outline, called rings, and joins each to the next with flat walls.
type sweep struct {
	name    string
	outline *profile.Outline
	rings   []solid.Affine
	closed  bool // the last ring leads back to the first, and there are no caps
	// backwards is set when the rings follow each other against the outline's normal.
	backwards bool
	// curved describes the wall of a curve, unless that is flat.
	curved func(c *profile.Curve) (s surface.Surface, isCurved bool)

	builder solid.Builder
	placed  [][]int32 // ring by ring, the numbers of the outline's points
}

func (s *sweep) build() (*solid.Solid, error) {
	s.placeRings()
	if !s.closed {
		s.addCap("start", 0, !s.backwards)
		s.addCap("end", len(s.rings)-1, s.backwards)
	}
	s.addWalls()
	return s.builder.Stitch()
}

func (s *sweep) placeRings() {
	n := len(s.outline.Points)
	points := make([]*exact.Point, n*len(s.rings))
	parallel.Each(len(points), func(i int) { points[i] = s.rings[i/n].Point(s.outline.Points[i%n]) })
	s.builder.Grow(len(points))
	numbers := make([]int32, len(points))
	for i, p := range points {
		numbers[i] = s.builder.Add(p)
	}
	s.placed = slices.Collect(slices.Chunk(numbers, n))
	s.builder.Reserve(4*len(points)+2*n, len(points)+2)
	if s.closed {
		s.placed = append(s.placed, s.placed[0])
	}
}

func (s *sweep) addCap(name string, ring int, reversed bool) {
	place := &s.rings[ring]
	plane := exact.Through(place.Point(exact.Origin()), place.Point(exact.Axis(0).Unit()), place.Point(exact.Axis(1).Unit()))
	if reversed {
		plane = plane.Flipped()
	}
	face := s.builder.AddFace(solid.Face{Name: s.name + "." + name, Surface: solid.Flat(plane)})
	var points []int32
	for _, region := range s.outline.Regions {
		s.builder.Begin(plane, face)
		for _, loop := range region {
			points = points[:0]
			for _, corner := range loop {
				points = append(points, s.placed[ring][corner.Point])
			}
			if reversed {
				slices.Reverse(points)
			}
			s.builder.Loop(points...)
		}
	}
}

type wall struct {
	corners [4]int32
	curve   int32
	plane   *exact.Plane // nil for an edge on the axis
}

func (s *sweep) walls() []wall {
	walls := make([]wall, 0, len(s.outline.Points)*(len(s.placed)-1))
	for _, region := range s.outline.Regions {
		for _, loop := range region {
			for i, corner := range loop {
				a, b := corner.Point, loop[(i+1)%len(loop)].Point
				if s.backwards {
					a, b = b, a
				}
				for ring, next := range s.placed[1:] {
					walls = append(walls, wall{corners: [4]int32{s.placed[ring][a], s.placed[ring][b], next[b], next[a]}, curve: corner.Curve})
				}
			}
		}
	}
	p := s.builder.Points
	parallel.Each(len(walls), func(i int) {
		c := walls[i].corners
		walls[i].plane = exact.NewPlane(p[c[0]].To(p[c[2]]).Cross(p[c[1]].To(p[c[3]])), p[c[0]])
	})
	return walls
}

func (s *sweep) addWalls() {
	first := int32(len(s.builder.Faces))
	flat := make([]bool, len(s.outline.Curves))
	shared := map[string]int32{}
	faceOf := make([]int32, len(s.outline.Curves))
	for i := range s.outline.Curves {
		curve := &s.outline.Curves[i]
		shape, isCurved := s.curved(curve)
		face := solid.Face{Name: s.name + "." + curve.Name, Surface: shape}
		if known, seen := shared[face.Name]; seen && isCurved && s.builder.Faces[known].Surface == shape {
			faceOf[i] = known
			continue
		}
		flat[i], faceOf[i] = !isCurved, s.builder.AddFace(face)
		shared[face.Name] = faceOf[i]
	}
	longest := make([]float64, int32(len(s.builder.Faces))-first)
	for _, w := range s.walls() {
		if w.plane == nil {
			continue
		}
		face := faceOf[w.curve]
		if length := s.span(w); flat[w.curve] && length > longest[face-first] {
			longest[face-first], s.builder.Faces[face].Surface = length, solid.Flat(w.plane)
		}
		s.builder.Begin(w.plane, face)
		s.builder.Loop(w.corners[:]...)
	}
}

// span ranks the walls of one flat face, so that the best measured describes it.
func (s *sweep) span(w wall) (square float64) {
	a, b := s.builder.Points[w.corners[0]], s.builder.Points[w.corners[1]]
	for k := range a.F {
		square += (a.F[k] - b.F[k]) * (a.F[k] - b.F[k])
	}
	return square
}
