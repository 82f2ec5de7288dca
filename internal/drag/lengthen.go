package drag

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// lengthen moves everything above a cutting plane.
func lengthen(base *solid.Solid, cut *exact.Plane, velocity *exact.Point) *motion {
	m := newMotion(base, velocity.Float())
	m.parallel, m.rigid = true, velocity
	moved := solid.Unset(len(base.Points))
	for i, p := range base.Points {
		if cut.Side(p) > 0 {
			moved[i], m.tracks = int32(len(m.tracks)), append(m.tracks, track{p, velocity})
		}
	}
	for i, h := range base.Halves {
		if moved[h.Origin] != solid.None {
			m.trackOf[i] = moved[h.Origin]
		}
	}
	m.followCorners()
	return m
}

// chooseCut gives the depth, behind a face's plane, of the middle of the longest stretch where the section
// is constant. Failing that it is the stretch where the section changes least. It avoids the gaps between locked faces.
func chooseCut(s *solid.Solid, plane *exact.Plane, locked [][2]int32) exact.Ratio {
	type mark struct{ depth, change float64 }
	depths := make([]float64, len(s.Points))
	for i, p := range s.Points {
		height, _ := plane.Estimate(p)
		depths[i] = -height
	}
	changes := make([]float64, len(s.Points))
	for f, facet := range s.Facets {
		tilt := math.Abs(r3.Dot(facet.Plane.Normal(), plane.Normal()))
		if tilt <= skew {
			continue
		}
		near, far := s.Halves[facet.First].Origin, s.Halves[facet.First].Origin
		for _, h := range s.HalvesOf(int32(f)) {
			if depths[h.Origin] < depths[near] {
				near = h.Origin
			} else if depths[h.Origin] > depths[far] {
				far = h.Origin
			}
		}
		// Whole numbers add up to exactly 0 again where no facet slants.
		weight := math.Ceil(min(1e9, 1e3*tilt*s.Area(int32(f))/(depths[far]-depths[near]+1e-3)))
		changes[near] += weight
		changes[far] -= weight
	}
	for _, pair := range locked {
		first, second := s.Facets[s.FacetsOf(pair[0])[0]], s.Facets[s.FacetsOf(pair[1])[0]]
		if math.Abs(r3.Dot(first.Plane.Normal(), plane.Normal())) <= skew {
			continue // the push runs along this gap
		}
		near, far := s.Halves[first.First].Origin, s.Halves[second.First].Origin
		if depths[near] > depths[far] {
			near, far = far, near
		}
		const worseThanAnySlant = 1e13
		changes[near] += worseThanAnySlant
		changes[far] -= worseThanAnySlant
	}
	marks := make([]mark, len(depths))
	for i := range marks {
		marks[i] = mark{depths[i], changes[i]}
	}
	slices.SortFunc(marks, func(a, b mark) int { return cmp.Compare(a.depth, b.depth) })
	const shortest = 0.01 // mm; a shorter stretch is noise
	best, bestScore, change := marks[len(marks)-1].depth/2, math.Inf(-1), 0.0
	for i, here := range marks[:len(marks)-1] {
		change += here.change
		from, to := max(here.depth, 0), marks[i+1].depth
		score := to - from
		if change > 0 {
			score = -change / (to - from)
		}
		if to-from >= shortest && score > bestScore {
			best, bestScore = (from+to)/2, score
		}
	}
	return exact.Nanometres(math.Round(best*1000) / 1000)
}
