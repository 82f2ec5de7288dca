package solid

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// PlaneOf gives the plane of a flat face, or nil for a curved one. The facets of an imported face may
// miss a common plane by rounding noise: then the plane is fitted, and no corner is farther from it than noise.
func (s *Solid) PlaneOf(face int32) (plane *exact.Plane, noise float64) {
	fit := s.Faces[face].Surface
	if fit.Kind != surface.Plane {
		return nil, 0
	}
	facets := s.FacetsOf(face)
	if len(facets) == 1 {
		return s.Facets[facets[0]].Plane, 0
	}
	plane = exact.NewPlane(exact.Toward(WithoutNoise(fit.Axis)), exact.AtFloat(fit.Origin).Rounded(30))
	for _, f := range facets {
		for _, h := range s.HalvesOf(f) {
			height, doubt := plane.Estimate(s.Points[h.Origin])
			noise = max(noise, math.Abs(height)+doubt)
		}
	}
	return plane, noise
}

// WithoutNoise zeroes the components of a fitted normal that rounding to float32 explains.
func WithoutNoise(normal r3.Vec) r3.Vec {
	clean := func(x float64) float64 {
		if math.Abs(x) < 1e-6 {
			return 0
		}
		return x
	}
	return r3.Vec{X: clean(normal.X), Y: clean(normal.Y), Z: clean(normal.Z)}
}

// Beyond is a short positive number safely larger than noise, or 0 if there is none.
func Beyond(noise float64) exact.Ratio {
	if noise == 0 {
		return exact.Whole(0)
	}
	_, exponent := math.Frexp(max(noise, 1e-9))
	return exact.FromFloat(math.Ldexp(2, exponent))
}

// Flat describes a plane as a surface.
func Flat(plane *exact.Plane) surface.Surface {
	return surface.Surface{Kind: surface.Plane, Origin: r3.Scale(plane.F[3], plane.Normal()), Axis: plane.Normal()}
}

// Reversed is the face with material on its other side.
func (f Face) Reversed() Face {
	if f.Surface.Kind == surface.Plane {
		f.Surface.Axis = r3.Scale(-1, f.Surface.Axis)
	}
	return f
}

// SurfaceOf describes a face, a flat one of a single facet by that facet.
func (s *Solid) SurfaceOf(face int32) surface.Surface {
	if facets := s.FacetsOf(face); len(facets) == 1 && s.Faces[face].Surface.Kind == surface.Plane {
		return Flat(s.Facets[facets[0]].Plane)
	}
	return s.Faces[face].Surface
}
