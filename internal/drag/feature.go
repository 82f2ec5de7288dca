package drag

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// feature is a round hole or boss: some faces about one axis.
type feature struct {
	base    *solid.Solid
	wall    int32
	shape   surface.Surface
	concave bool
	has     map[int32]bool
	faces   []int32
}

func featureAt(s *solid.Solid, face int32) (*feature, error) {
	shape := s.Faces[face].Surface
	if shape.Kind != surface.Cylinder && shape.Kind != surface.Cone {
		return nil, fmt.Errorf("face %q is not round; choose the wall of a hole or a boss", s.Faces[face].Name)
	}
	return &feature{s, face, shape, probe.Concave(s, face), map[int32]bool{face: true}, []int32{face}}, nil
}

// radial is the way from the axis to p.
func (f *feature) radial(p r3.Vec) r3.Vec {
	offset := r3.Sub(p, f.shape.Origin)
	return r3.Sub(offset, r3.Scale(r3.Dot(offset, f.shape.Axis), f.shape.Axis))
}

// along is p's position on the axis.
func (f *feature) along(p r3.Vec) float64 { return r3.Dot(r3.Sub(p, f.shape.Origin), f.shape.Axis) }

// isCoaxial reports whether a curved face goes round the feature's axis.
func (f *feature) isCoaxial(face int32) bool {
	const offCentre = 0.02 // mm
	switch other := f.base.Faces[face].Surface; other.Kind {
	case surface.Plane:
		return false
	case surface.Cylinder, surface.Cone:
		return r3.Norm(r3.Cross(other.Axis, f.shape.Axis)) < 10*probe.Askew && r3.Norm(f.radial(other.Origin)) < offCentre
	}
	// On a surface of revolution no normal points along the circles, but for what faceting explains.
	var area, astray float64
	for _, facet := range f.base.FacetsOf(face) {
		size, centre := f.base.Moments(facet)
		around := r3.Cross(f.shape.Axis, f.radial(centre))
		if area += size; math.Abs(r3.Dot(f.base.Facets[facet].Plane.Normal(), around)) > 0.15*r3.Norm(around) {
			astray += size
		}
	}
	return astray <= 0.01*area
}

func (f *feature) neighbours(face int32) (faces []int32) {
	for _, border := range f.base.Borders(face) {
		faces = append(faces, f.base.FaceAcross(border[0]))
	}
	return faces
}

// spread adds the faces that belongs accepts, as long as they join on.
func (f *feature) spread(belongs func(face int32) bool) {
	refused := map[int32]bool{}
	for i := 0; i < len(f.faces); i++ {
		for _, other := range f.neighbours(f.faces[i]) {
			if f.has[other] || refused[other] {
				continue
			} else if refused[other] = !belongs(other); !refused[other] {
				f.has[other], f.faces = true, append(f.faces, other)
			}
		}
	}
}

// addRims adds the countersinks, chamfers and rounds, and other pieces of the same wall that join on.
func (f *feature) addRims() {
	f.spread(func(face int32) bool {
		other := f.base.Faces[face].Surface
		return f.isCoaxial(face) && (other.Kind != surface.Cylinder || math.Abs(other.Radius-f.shape.Radius) < 1e-3)
	})
}

// addAll adds floors, counterbores and, for a boss, its top and its bore.
func (f *feature) addAll() {
	if f.concave {
		f.addStack()
	}
	round := func(face int32) bool {
		kind := f.base.Faces[face].Surface.Kind
		return f.has[face] || f.isCoaxial(face) && (!f.concave || kind == surface.Freeform || probe.Concave(f.base, face))
	}
	f.spread(func(face int32) bool {
		if f.base.Faces[face].Surface.Kind != surface.Plane {
			return round(face)
		}
		return !slices.ContainsFunc(f.neighbours(face), func(other int32) bool { return !round(other) }) && !f.standsOn(face)
	})
}

// addStack adds the widest counterbore that the hole leads into, and whatever lies between them within its radius.
func (f *feature) addStack() {
	const margin = 2e-3 // mm
	var bores []int32
	for face := range int32(len(f.base.Faces)) {
		if other := f.base.Faces[face].Surface; other.Kind == surface.Cylinder && other.Radius >= f.shape.Radius && f.isCoaxial(face) && probe.Concave(f.base, face) {
			bores = append(bores, face)
		}
	}
	slices.SortStableFunc(bores, func(a, b int32) int {
		return cmp.Compare(f.base.Faces[b].Surface.Radius, f.base.Faces[a].Surface.Radius)
	})
	for _, bore := range bores {
		trial, within := *f, f.reach(bore)+margin
		trial.has, trial.faces = maps.Clone(f.has), slices.Clone(f.faces)
		trial.spread(func(face int32) bool {
			kind := f.base.Faces[face].Surface.Kind
			return f.reach(face) <= within && (kind == surface.Plane || kind == surface.Freeform || probe.Concave(f.base, face))
		})
		if trial.has[bore] {
			*f = trial
			return
		}
	}
}

func (f *feature) cornersOf(face int32) (corners []*exact.Point) {
	for _, facet := range f.base.FacetsOf(face) {
		for _, h := range f.base.HalvesOf(facet) {
			corners = append(corners, f.base.Points[h.Origin])
		}
	}
	return corners
}

// reach is how far from the axis a face goes.
func (f *feature) reach(face int32) (radius float64) {
	for _, p := range f.cornersOf(face) {
		radius = max(radius, r3.Norm(f.radial(p.Float())))
	}
	return radius
}

// standsOn reports whether a flat face is the ground round a boss, on a part that happens to be round too.
func (f *feature) standsOn(face int32) bool {
	if f.concave {
		return false
	}
	var own float64
	for _, member := range f.faces {
		own = max(own, f.reach(member))
	}
	return f.reach(face) > own+1e-3
}

func (f *feature) holds(facet int32) bool { return f.has[f.base.Facets[facet].Face] }

func (f *feature) facets() (facets []int32) {
	for _, face := range f.faces {
		facets = append(facets, f.base.FacetsOf(face)...)
	}
	return facets
}
