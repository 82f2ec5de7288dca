package drag

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// stretching is one direction of an affine map, under which nothing can collide until all is flat.
type stretching struct {
	base     *solid.Solid
	floor    *exact.Plane // through the vertex farthest behind the face
	height   exact.Ratio  // of the face above the floor, as Plane.Height gives it
	velocity *exact.Point // of the face
	limit    *Limit
}

func stretch(base *solid.Solid, face int32, plane *exact.Plane, velocity *exact.Point) *stretching {
	lowest, _ := base.Extremes(plane.N)
	s := &stretching{base: base, floor: plane.Parallel(lowest), height: plane.Height(lowest).Neg().Reduced(), velocity: velocity}
	if rate := velocity.Along(plane.N); rate.Sign() < 0 {
		s.limit = &Limit{Time: s.height.Quo(rate.Neg()), Reason: fmt.Sprintf("face %q would squash the part flat", base.Faces[face].Name)}
		for other := range int32(len(base.Faces)) {
			if facets := base.FacetsOf(other); base.Facets[facets[0]].Plane.Coincides(s.floor) < 0 {
				s.limit.Faces = append(s.limit.Faces, other)
			}
		}
	}
	return s
}

func (s *stretching) Limit() *Limit { return s.limit }

func (s *stretching) Solid(_ context.Context, time exact.Ratio) (*solid.Solid, error) {
	if s.limit != nil && time.Cmp(s.limit.Time) >= 0 {
		return nil, ErrBlocked
	}
	gain := time.Quo(s.height).Reduced()
	stretched, err := s.base.Transformed(solid.Mapping(func(p *exact.Point) *exact.Point {
		return p.Moved(s.velocity, s.floor.Height(p).Mul(gain))
	}))
	if err != nil {
		return nil, err
	}
	faces := slices.Clone(stretched.Faces)
	for i, face := range s.base.Faces {
		if round := face.Surface.Kind == surface.Cylinder || face.Surface.Kind == surface.Cone; round && r3.Norm(r3.Cross(face.Surface.Axis, s.floor.Normal())) > skew {
			faces[i].Surface = surface.Surface{Kind: surface.Freeform}
		}
	}
	return stretched.WithFaces(faces), nil
}

func (s *stretching) Preview() Preview {
	p := Preview{Solid: s.base, Velocities: make([]r3.Vec, len(s.base.Points))}
	reach := s.height.Quo(s.velocity.Along(s.floor.N)).Float()
	for i, point := range s.base.Points {
		height, _ := s.floor.Estimate(point)
		p.Velocities[i] = r3.Scale(height/math.Abs(reach), s.velocity.Float())
	}
	return p
}
