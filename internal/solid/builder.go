package solid

import (
	"errors"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// ErrEmpty says that there is no material.
var ErrEmpty = errors.New("nothing is left of the part")

// Builder collects polygons that together enclose a solid. Every operation ends in one.
// Polygons need not be maximal, and their corners need not match. The zero value is empty.
type Builder struct {
	exact.PointSet
	Faces []Face

	halves []HalfEdge
	facets []Facet
}

// Reserve makes room for about that much more.
func (b *Builder) Reserve(halves, facets int) {
	b.halves, b.facets = slices.Grow(b.halves, halves), slices.Grow(b.facets, facets)
}

// AddFace gives the number of a new face.
func (b *Builder) AddFace(face Face) int32 {
	b.Faces = append(b.Faces, face)
	return int32(len(b.Faces) - 1)
}

// Begin starts a polygon with a connected inside.
func (b *Builder) Begin(plane *exact.Plane, face int32) {
	b.facets = append(b.facets, Facet{Plane: plane, Face: face})
}

// Loop adds a loop of numbered points to the polygon last begun. Edges without length are left out.
func (b *Builder) Loop(points ...int32) {
	first, facet := int32(len(b.halves)), int32(len(b.facets)-1)
	previous := points[len(points)-1]
	for _, p := range points {
		if p != previous {
			b.halves = append(b.halves, HalfEdge{Origin: p, Next: int32(len(b.halves) + 1), Twin: None, Facet: facet})
		}
		previous = p
	}
	if last := int32(len(b.halves)) - 1; last >= first {
		b.halves[last].Next = first
	}
}

// Triangle adds a triangle, unless it has no area.
func (b *Builder) Triangle(face int32, corners [3]int32) {
	if plane := exact.Through(b.Points[corners[0]], b.Points[corners[1]], b.Points[corners[2]]); plane != nil {
		b.Begin(plane, face)
		b.Loop(corners[:]...)
	}
}

// Adopted is a solid whose points and faces a Builder has numbered, so that its facets can be copied.
type Adopted struct {
	*Solid
	PointIn   []int32
	FirstFace int32
}

// Adopt adds the points and faces of s.
func (b *Builder) Adopt(s *Solid) Adopted { return b.AdoptAt(s, s.Points) }

// AdoptAt is Adopt with each point moved to a new place.
func (b *Builder) AdoptAt(s *Solid, places []*exact.Point) Adopted {
	adopted := Adopted{s, make([]int32, len(places)), int32(len(b.Faces))}
	b.Grow(len(b.Points) + len(places))
	for i, p := range places {
		adopted.PointIn[i] = b.Add(p)
	}
	b.Faces = append(b.Faces, s.Faces...)
	return adopted
}

// Copy adds facet f in the given plane, with its loops reversed if asked.
func (b *Builder) Copy(from Adopted, f int32, plane *exact.Plane, reversed bool) {
	b.Begin(plane, from.FirstFace+from.Facets[f].Face)
	var room [16]int32
	for first, end := range from.Loops(f) {
		loop := room[:0]
		for _, h := range from.Halves[first:end] {
			loop = append(loop, from.PointIn[h.Origin])
		}
		if reversed {
			slices.Reverse(loop)
		}
		b.Loop(loop...)
	}
}

// Include adds all of s.
func (b *Builder) Include(s *Solid) {
	adopted := b.Adopt(s)
	b.Reserve(len(s.Halves), len(s.Facets))
	for f, facet := range s.Facets {
		b.Copy(adopted, int32(f), facet.Plane, false)
	}
}

// Stitch uses up the builder to make a solid of polygons that neither cross nor overlap.
func (b *Builder) Stitch() (*Solid, error) { return b.stitch(tight) }

// StitchLoosely also takes polygons that may cross or overlap. Edges whose
// facets cannot be paired stay without twins, so the result is fit only for checking and uniting.
func (b *Builder) StitchLoosely() (*Solid, error) { return b.stitch(loose) }

// StitchPatch is StitchLoosely for a piece of a surface, whose border has no twins either.
func (b *Builder) StitchPatch() (*Solid, error) { return b.stitch(open) }
