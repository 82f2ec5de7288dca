package surface

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/disjoint"
)

// isGentle says whether a crease could come from faceting a smooth surface: a
// curve through it would sag little, by the measure of the whole part.
func (r *recovery) isGentle(c *crease) bool {
	return c.angle < 32*degree && c.sag() < 0.006*r.size
}

// isFlatFace says whether a facet was meant as a plane: along most of its gentle
// borders it meets a round face, or facets that are much narrower than it is.
func (r *recovery) isFlatFace(f *facet) bool {
	if len(f.points) == 3 && len(f.creases) == 3 {
		return false
	}
	if len(f.points) > max(3, len(f.creases)) && r.isBroad(f) && !isStep(f) {
		return true
	}
	var gentle, shared float64
	for i := range f.creases {
		if c := &f.creases[i]; r.isGentle(c) {
			gentle += c.length
			if c.other.face == nil && c.depth < 3.5*c.otherDepth {
				shared += c.length
			}
		}
	}
	return shared <= 0.3*gentle
}

// isBroad says whether a facet is wide every way, by the measure of the whole part.
func (r *recovery) isBroad(f *facet) bool {
	return !slices.ContainsFunc(f.creases, func(c crease) bool { return c.depth < 0.025*r.size })
}

// isStep says whether a facet lies between two like it, at like angles, as in a coarse curve.
func isStep(f *facet) bool {
	for i, a := range f.creases {
		for _, b := range f.creases[:i] {
			if alike(a.depth, a.otherDepth) && alike(b.depth, b.otherDepth) && alike(a.angle, b.angle) && r3.Dot(a.direction, b.direction) < -0.85 {
				return true
			}
		}
	}
	return false
}

// findPatches makes planes and smooth patches of the facets that are not round.
func (r *recovery) findPatches() {
	curved := make([]bool, len(r.facets))
	for i, f := range r.facets {
		curved[i] = f.face == nil && !r.isFlatFace(f)
	}
	sets := disjoint.NewSets(len(r.facets))
	for _, f := range r.facets {
		for i := range f.creases {
			if c := &f.creases[i]; curved[f.index] && curved[c.other.index] && r.isGentle(c) {
				sets.Join(f.index, c.other.index)
			}
		}
	}
	for _, group := range sets.Groups() {
		if len(group) > 3 {
			patch := make([]*facet, len(group))
			for i, index := range group {
				patch[i] = r.facets[index]
			}
			r.addFace("curve", Surface{Kind: Freeform}, patch)
			continue
		}
		// So few facets are more likely planes at shallow angles.
		for _, index := range group {
			if f := r.facets[index]; f.face == nil {
				r.addPlane(f)
			}
		}
	}
}

func (r *recovery) addPlane(f *facet) {
	if f.normal == (r3.Vec{}) {
		r.addFace("curve", Surface{Kind: Freeform}, []*facet{f}) // collinear points, which the kernel drops
		return
	}
	r.addFace("plane", Surface{Kind: Plane, Origin: f.centre, Axis: f.normal}, []*facet{f})
}
