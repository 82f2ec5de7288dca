// Package solid is the half-edge structure: how it is stitched from polygons, searched and measured.
//
// A facet is a maximal flat polygon whose loops have it on their left, seen
// from outside. Where material only touches, along an edge or at a point, the
// pieces share points but no twins.
package solid

import (
	"iter"
	"sync"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// None stands for no point, half-edge, facet or face.
const None = -1

// Solid must not be changed once it is made, so that solids can share their parts.
type Solid struct {
	Points []*exact.Point // all different
	Halves []HalfEdge
	Facets []Facet
	Faces  []Face

	indexOnce sync.Once
	index     *Index
	facesOnce sync.Once
	facetsOf  [][]int32
}

// HalfEdge is one facet's side of an edge.
type HalfEdge struct{ Origin, Next, Twin, Facet int32 }

// Facet owns the half-edges First to End-1, loop after loop, each loop in order.
type Facet struct {
	Plane      *exact.Plane
	Face       int32
	First, End int32
}

// Face is a connected set of facets that a person sees as one.
type Face struct {
	Name    string
	Aliases []string // of the faces that merged into it
	Surface surface.Surface
}

// Handle lets a public package name a Solid without showing its fields.
type Handle struct{ solid *Solid }

// Handle wraps s.
func (s *Solid) Handle() *Handle { return &Handle{s} }

// Solid unwraps h.
func (h *Handle) Solid() *Solid { return h.solid }

// WithFaces is s with other descriptions of the same faces.
func (s *Solid) WithFaces(faces []Face) *Solid {
	return &Solid{Points: s.Points, Halves: s.Halves, Facets: s.Facets, Faces: faces}
}

// Target is the number of the point where half-edge h ends.
func (s *Solid) Target(h int32) int32 { return s.Halves[s.Halves[h].Next].Origin }

// Ends are where half-edge h starts and stops.
func (s *Solid) Ends(h int32) (from, to *exact.Point) {
	return s.Points[s.Halves[h].Origin], s.Points[s.Target(h)]
}

// Corner is a point of facet f.
func (s *Solid) Corner(f int32) *exact.Point { return s.Points[s.Halves[s.Facets[f].First].Origin] }

// Across is the facet on the other side of half-edge h, or None if it has no twin.
func (s *Solid) Across(h int32) int32 {
	if twin := s.Halves[h].Twin; twin != None {
		return s.Halves[twin].Facet
	}
	return None
}

// Turn is the next half-edge clockwise that leaves the same vertex as h.
func (s *Solid) Turn(h int32) int32 { return s.Halves[s.Halves[h].Twin].Next }

// HalvesOf are the half-edges of facet f.
func (s *Solid) HalvesOf(f int32) []HalfEdge { return s.Halves[s.Facets[f].First:s.Facets[f].End] }

// Loops yields the first half-edge of each loop of facet f, and the one after its last.
func (s *Solid) Loops(f int32) iter.Seq2[int32, int32] {
	return func(yield func(first, end int32) bool) {
		first := s.Facets[f].First
		for h := first; h < s.Facets[f].End; h++ {
			if s.Halves[h].Next == first {
				if !yield(first, h+1) {
					return
				}
				first = h + 1
			}
		}
	}
}

// FacetsOf lists the facets of a face.
func (s *Solid) FacetsOf(face int32) []int32 {
	s.facesOnce.Do(func() {
		s.facetsOf = Group(len(s.Faces), len(s.Facets), func(f int32) int32 { return s.Facets[f].Face })
	})
	return s.facetsOf[face]
}

// NameOf is the name of facet f's face.
func (s *Solid) NameOf(f int32) string { return s.Faces[s.Facets[f].Face].Name }

// Boundary appends the edges of facet f as segments.
func (s *Solid) Boundary(segments []planar.Segment, f int32) []planar.Segment {
	for h := s.Facets[f].First; h < s.Facets[f].End; h++ {
		segments = append(segments, planar.Segment{From: s.Halves[h].Origin, To: s.Target(h), Support: s.Support(h)})
	}
	return segments
}

// Support is the plane that crosses half-edge h's facet along it, or nil if none is known.
func (s *Solid) Support(h int32) *exact.Plane {
	other := s.Across(h)
	if other == None || s.Facets[other].Plane.Facing(s.Facets[s.Halves[h].Facet].Plane) != 0 {
		return nil
	}
	return s.Facets[other].Plane
}
