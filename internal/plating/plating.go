// Package plating sees a solid as flat plates, whatever rounding noise has broken them into.
package plating

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// Plate is a flat face, or a flat piece of a curved one.
type Plate struct {
	Facets []int32
	Face   int32
	// Plane holds the plate exactly if Noise is 0. Otherwise no corner is farther from it than Noise.
	Plane *exact.Plane
	Noise float64
}

// Plating is a solid with its plates. Its methods take half-edges on the rims of plates.
type Plating struct {
	*solid.Solid
	Plates  []Plate
	plateOf []int32
}

const (
	// roughest is the most noise, in mm, that a flat face may have and be one plate.
	roughest = 5e-3
	// Facets of a curved face are one plate if they differ by less than this, in radians and in mm.
	tilt, stray = 2e-3, 2e-4
)

// New finds the plates of s.
func New(s *solid.Solid) *Plating {
	p := &Plating{Solid: s, plateOf: solid.Unset(len(s.Facets)), Plates: make([]Plate, 0, len(s.Facets))}
	for face := range int32(len(s.Faces)) {
		facets := s.FacetsOf(face)
		if plane, noise := s.PlaneOf(face); plane != nil && noise < roughest {
			for _, f := range facets {
				p.plateOf[f] = int32(len(p.Plates))
			}
			p.Plates = append(p.Plates, Plate{facets, face, plane, noise})
			continue
		}
		for i, f := range facets {
			if p.plateOf[f] == solid.None {
				p.grow(facets[i : i+1 : i+1])
			}
		}
	}
	return p
}

// grow makes a plate of one facet and the neighbours that continue it.
func (p *Plating) grow(facets []int32) {
	seed, number := p.Facets[facets[0]], int32(len(p.Plates))
	p.plateOf[facets[0]] = number
	var noise float64
	for i := 0; i < len(facets); i++ {
		for h := p.Facets[facets[i]].First; h < p.Facets[facets[i]].End; h++ {
			g := p.Across(h)
			if p.plateOf[g] != solid.None || p.Facets[g].Face != seed.Face || r3.Norm2(r3.Sub(p.Facets[g].Plane.Normal(), seed.Plane.Normal())) > tilt*tilt {
				continue
			}
			var off float64
			for _, half := range p.HalvesOf(g) {
				height, doubt := seed.Plane.Estimate(p.Points[half.Origin])
				off = max(off, math.Abs(height)+doubt)
			}
			if off < stray {
				facets, p.plateOf[g], noise = append(facets, g), number, max(noise, off)
			}
		}
	}
	p.Plates = append(p.Plates, Plate{facets, seed.Face, seed.Plane, noise})
}

// Left is the number of the plate on the left of h.
func (p *Plating) Left(h int32) int32 { return p.plateOf[p.Halves[h].Facet] }

// Right is the number of the plate on the right of h.
func (p *Plating) Right(h int32) int32 { return p.Left(p.Halves[h].Twin) }

// OnRim reports whether any half-edge lies between two plates.
func (p *Plating) OnRim(h int32) bool { return p.Left(h) != p.Right(h) }

// Next follows h round the rim of its plate.
func (p *Plating) Next(h int32) int32 {
	for h = p.Halves[h].Next; !p.OnRim(h); {
		h = p.Turn(h)
	}
	return h
}

// Fan lists the rim half-edges that leave the same vertex as h, clockwise from h.
// The plate on the left of each lies between it and the one before.
func (p *Plating) Fan(h int32) []int32 {
	fan := append(make([]int32, 0, 4), h)
	for g := p.Next(p.Halves[h].Twin); g != h; g = p.Next(p.Halves[g].Twin) {
		fan = append(fan, g)
	}
	return fan
}

// MidEdge reports whether h starts where only two plates meet, which is no corner.
func (p *Plating) MidEdge(h int32) bool {
	return p.Next(p.Halves[p.Next(p.Halves[h].Twin)].Twin) == h
}

// Run yields h and the half-edges that continue it as far as a corner.
func (p *Plating) Run(h int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for g := h; yield(g); {
			if g = p.Next(g); g == h || !p.MidEdge(g) {
				return
			}
		}
	}
}

// Back is the half-edge that leaves the far corner of h's run, towards h.
func (p *Plating) Back(h int32) int32 {
	for g := range p.Run(h) {
		h = g
	}
	return p.Halves[h].Twin
}

// Start is where h starts.
func (p *Plating) Start(h int32) *exact.Point { return p.Points[p.Halves[h].Origin] }

// Outline lists the loops of half-edges round a plate.
func (p *Plating) Outline(plate int32) (loops [][]int32) {
	facets := p.Plates[plate].Facets
	if len(facets) > 1 {
		return p.Rims(facets, func(f int32) bool { return p.plateOf[f] == plate })
	}
	for first, end := range p.Loops(facets[0]) {
		loop := make([]int32, end-first)
		for i := range loop {
			loop[i] = first + int32(i)
		}
		loops = append(loops, loop)
	}
	return loops
}

// Bend is the angle between the normals of the plates on either side of h, in radians.
func (p *Plating) Bend(h int32) float64 {
	a, b := p.Plates[p.Left(h)].Plane.Normal(), p.Plates[p.Right(h)].Plane.Normal()
	return math.Atan2(r3.Norm(r3.Cross(a, b)), r3.Dot(a, b))
}

// Smooth reports whether the bend at h is too slight to be meant as an edge: the mere faceting of a curved surface.
func (p *Plating) Smooth(h int32) bool {
	const amongFlat, besideCurved, withinCurved = 1, 23, 50 // degrees
	left, right, bend := p.Plates[p.Left(h)].Face, p.Plates[p.Right(h)].Face, p.Bend(h)*180/math.Pi
	switch {
	case left == right:
		return bend < withinCurved
	case p.Flat(left) && p.Flat(right):
		return bend < amongFlat
	}
	return bend < besideCurved
}

// Flat reports whether a face is a plane.
func (p *Plating) Flat(face int32) bool { return p.Faces[face].Surface.Kind == surface.Plane }
