package drag

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// What counts as a round or a chamfer is a matter of taste, not of topology. Tilts are cosines with the face's normal.
const (
	steepest = 0.06   // of a chamfer; anything steeper is a wall with a draft
	levelled = 0.9999 // from here on a flat face is another level
	// A chamfer is no deeper than this many mm, or this share of the part.
	deepest, deepestShare = 5, 0.25
	// Chamfers have at most this many times the area of their face.
	broadest = 10
	// This much of a rim's far border must be walls.
	walled = 0.6
	// Beside a band that is shallow all over, a wall may lean this much.
	leaning = 0.65
)

// rimFinder looks for the bands of rounds and chamfers that lead from a flat face to the walls round it.
type rimFinder struct {
	s      *solid.Solid
	face   int32
	plane  *exact.Plane
	inBand map[int32]bool
	wall   float64 // the most that a wall tilts
	// shallow, if it is not nil, notes which faces keep near enough to the plane. The band then takes no others.
	shallow map[int32]bool
}

// rimOf lists the facets of the rounds and chamfers on a face's rim.
func rimOf(s *solid.Solid, face int32, plane *exact.Plane) []int32 {
	upright := rimFinder{s, face, plane, map[int32]bool{}, steepest, nil}
	rim := upright.bands()
	// Where the walls lean, the first search has taken them for more of the chamfer.
	leant := rimFinder{s, face, plane, map[int32]bool{}, leaning, map[int32]bool{}}
	for _, f := range rim {
		leant.inBand[f] = true
	}
	return append(rim, leant.bands()...)
}

func (r *rimFinder) bands() (rim []int32) {
	for _, f := range r.s.FacetsOf(r.face) {
		for h := r.s.Facets[f].First; h < r.s.Facets[f].End; h++ {
			if g := r.s.Across(h); r.leadsOn(f, g) {
				if band := r.spread(g); r.isRim(band) {
					rim = append(rim, band...)
				}
			}
		}
	}
	return rim
}

// thickness is that of the part, square to the face.
func (r *rimFinder) thickness() float64 {
	bounds := r.s.Index().Bounds()
	low, high := bounds.Reach([3]float64(r.plane.F[:3]))
	return high - low
}

func (r *rimFinder) isShallow(face int32) bool {
	if _, known := r.shallow[face]; !known {
		most := min(deepest, deepestShare*r.thickness())
		r.shallow[face] = !slices.ContainsFunc(r.s.FacetsOf(face), func(f int32) bool {
			return slices.ContainsFunc(r.s.HalvesOf(f), func(h solid.HalfEdge) bool {
				return math.Abs(probe.Height(r.plane, r.s.Points[h.Origin].Float())) > most
			})
		})
	}
	return r.shallow[face]
}

func (r *rimFinder) tilt(f int32) float64 {
	if shape := &r.s.Faces[r.s.Facets[f].Face].Surface; shape.Kind == surface.Plane && len(r.s.FacetsOf(r.s.Facets[f].Face)) > 1 {
		return r3.Dot(shape.Axis, r.plane.Normal())
	}
	return r3.Dot(r.s.Facets[f].Plane.Normal(), r.plane.Normal())
}

func (r *rimFinder) isFlat(f int32) bool {
	return r.s.Faces[r.s.Facets[f].Face].Surface.Kind == surface.Plane
}

func (r *rimFinder) leadsOn(from, to int32) bool {
	face := r.s.Facets[to].Face
	if face == r.face || r.inBand[to] || r.shallow != nil && !r.isShallow(face) {
		return false
	}
	if r.isFlat(to) {
		return r.tilt(to) > steepest && r.tilt(to) < levelled
	}
	// The last facets of a finely cut round are very steep.
	return r.tilt(to) > steepest || face == r.s.Facets[from].Face && r.tilt(to) > 10*skew
}

func (r *rimFinder) spread(seed int32) []int32 {
	band := []int32{seed}
	r.inBand[seed] = true
	for i := 0; i < len(band); i++ {
		for h := r.s.Facets[band[i]].First; h < r.s.Facets[band[i]].End; h++ {
			if g := r.s.Across(h); r.leadsOn(band[i], g) {
				band, r.inBand[g] = append(band, g), true
			}
		}
	}
	return band
}

// isRim weighs the band's border by its length along the contours, so that its cut ends do not count.
func (r *rimFinder) isRim(band []int32) bool {
	var border, walls, depth, area, flatArea float64
	for _, f := range band {
		if area += r.s.Area(f); r.isFlat(f) {
			flatArea += r.s.Area(f)
		}
		contour := r3.Cross(r.s.Facets[f].Plane.Normal(), r.plane.Normal())
		for h := r.s.Facets[f].First; h < r.s.Facets[f].End; h++ {
			from, to := r.s.Ends(h)
			if height, _ := r.plane.Estimate(from); r.isFlat(f) {
				depth = max(depth, math.Abs(height))
			}
			if g := r.s.Across(h); !r.inBand[g] && r.s.Facets[g].Face != r.face && contour != (r3.Vec{}) {
				length := math.Abs(r3.Dot(r3.Sub(to.Float(), from.Float()), r3.Unit(contour)))
				if border += length; math.Abs(r.tilt(g)) <= r.wall {
					walls += length
				}
			}
		}
	}
	if own := r.s.FaceArea(r.face); flatArea > broadest*own || r.shallow != nil && area > own {
		return false // more likely the face is the chamfer
	}
	return walls >= walled*border && depth <= max(deepest, deepestShare*r.thickness())
}
