package solid

import (
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// Shell is a connected closed surface.
type Shell struct {
	Facets []int32
	// Characteristic is Euler's: 2 - 2 × genus.
	Characteristic int
}

// Shells lists the shells, and gives each facet's.
func (s *Solid) Shells() (shells []Shell, shellOf []int32) {
	connected := NewSets(len(s.Facets))
	for h, half := range s.Halves {
		if int(half.Twin) > h {
			connected.Join(half.Facet, s.Halves[half.Twin].Facet)
		}
	}
	shellOf, count := connected.Number()
	for _, facets := range Group(count, len(s.Facets), func(f int32) int32 { return shellOf[f] }) {
		shells = append(shells, Shell{facets, 2 * len(facets)})
	}
	counted := make([]bool, len(s.Halves))
	for i, half := range s.Halves {
		h, sum := int32(i), &shells[shellOf[half.Facet]].Characteristic
		if half.Twin > h {
			*sum-- // an edge
		}
		if half.Next <= h {
			*sum-- // a loop
		}
		if !counted[h] {
			*sum++ // a vertex
			for ; !counted[h]; h = s.Turn(h) {
				counted[h] = true
			}
		}
	}
	return shells, shellOf
}

// Genus counts the handles of all shells.
func (s *Solid) Genus() (genus int) {
	shells, _ := s.Shells()
	for _, shell := range shells {
		genus += 1 - shell.Characteristic/2
	}
	return genus
}

// IsCavity reports whether a shell faces inwards.
func (s *Solid) IsCavity(shell Shell) bool {
	if volume, doubt := s.EstimateVolume(shell.Facets); math.Abs(volume) > doubt {
		return volume < 0
	}
	return s.Volume(shell.Facets).Sign() < 0
}

// Bodies lists the facets of each piece with its cavities, the piece lowest in x, y, z first.
func (s *Solid) Bodies() [][]int32 {
	shells, shellOf := s.Shells()
	cavity, lowest := make([]bool, len(shells)), make([]*exact.Point, len(shells))
	for i, shell := range shells {
		cavity[i] = s.IsCavity(shell)
	}
	for _, h := range s.Halves {
		if i, p := shellOf[h.Facet], s.Points[h.Origin]; lowest[i] == nil || p.Compare(lowest[i]) < 0 {
			lowest[i] = p
		}
	}
	var outer []int32
	for i := range int32(len(shells)) {
		if !cavity[i] {
			outer = append(outer, i)
		} else if host := s.host(shells, shellOf, cavity, i); host != None {
			shells[host].Facets = append(shells[host].Facets, shells[i].Facets...)
		}
	}
	slices.SortStableFunc(outer, func(a, b int32) int { return lowest[a].Compare(lowest[b]) })
	bodies := make([][]int32, len(outer))
	for n, i := range outer {
		bodies[n] = shells[i].Facets
	}
	return bodies
}

// host is the innermost outer shell round a cavity.
func (s *Solid) host(shells []Shell, shellOf []int32, cavity []bool, inner int32) int32 {
	around := func(shell int32) (found []int32) {
		windings, f := map[int32]int32{}, shells[shell].Facets[0]
		s.Cast(s.Sample(f), s.Facets[f].Plane, func(g, winding int32, _ bool) { windings[shellOf[g]] += winding })
		for other, winding := range windings {
			if winding != 0 && !cavity[other] {
				found = append(found, other)
			}
		}
		return found
	}
	candidates := around(inner)
	for _, candidate := range candidates {
		if len(candidates) == 1 || len(around(candidate)) == len(candidates) {
			return candidate
		}
	}
	return None
}

// Only is the solid of some whole shells.
func (s *Solid) Only(facets []int32) *Solid {
	part := new(Solid)
	pointAt, faceAt, moved := map[int32]int32{}, map[int32]int32{}, make(map[int32]int32, len(facets))
	for _, f := range facets {
		facet, first := s.Facets[f], int32(len(part.Halves))
		moved[f] = first - facet.First
		for _, h := range s.HalvesOf(f) {
			part.Halves = append(part.Halves, HalfEdge{renumber(pointAt, h.Origin, s.Points, &part.Points), h.Next + moved[f], h.Twin, int32(len(part.Facets))})
		}
		part.Facets = append(part.Facets, Facet{facet.Plane, renumber(faceAt, facet.Face, s.Faces, &part.Faces), first, int32(len(part.Halves))})
	}
	for i := range part.Halves {
		twin := &part.Halves[i].Twin
		*twin += moved[s.Halves[*twin].Facet]
	}
	return part
}

// renumber gives the place in kept of all[i], adding it the first time.
func renumber[T any](places map[int32]int32, i int32, all []T, kept *[]T) int32 {
	if _, known := places[i]; !known {
		places[i], *kept = int32(len(*kept)), append(*kept, all[i])
	}
	return places[i]
}
