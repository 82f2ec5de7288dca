package brep

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
	"github.com/pushpull3d/pushpull/internal/repair"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// meshReach is how far from the origin a mesh may lie, in mm.
const meshReach = 1e6

// FromMesh makes a solid of triangles, anticlockwise seen from outside, and
// recovers its planes, cylinders, cones and smooth patches. noise is how far
// the coordinates may be from what their author meant, in mm; 0 allows for
// rounding to float32.
//
// A sound mesh keeps every vertex. Cracks, small holes, overlapping shells and
// flipped or surplus triangles are mended, with a phrase in repairs for each
// kind. Anything worse is an error that says where it is.
func FromMesh(ctx context.Context, points []r3.Vec, triangles [][3]int32, noise float64) (s *Solid, repairs []string, err error) {
	if err := checkMesh(points, triangles); err != nil {
		return nil, nil, err
	}
	m, report, err := repair.Mend(ctx, mesh.Mesh{Points: points, Triangles: triangles}, noise)
	if err != nil {
		return nil, nil, err
	}
	faces, err := surface.Recover(ctx, m, max(noise, report.Scatter()))
	if err != nil {
		return nil, nil, err
	}
	s, united, err := fromFaces(ctx, m.Points, m.Triangles, faces.Of, faces.Names, faces.Surfaces)
	if err != nil {
		return nil, nil, err
	}
	if repairs = report.Notes(); united {
		repairs = append(repairs, "united shells that touch, overlap or cross themselves")
	}
	return s, repairs, nil
}

func checkMesh(points []r3.Vec, triangles [][3]int32) error {
	for i, t := range triangles {
		for _, corner := range t {
			if corner < 0 || int(corner) >= len(points) {
				return fmt.Errorf("triangle %d uses point %d, but there are %d points", i+1, corner, len(points))
			}
			p := points[corner]
			if reach := max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)); reach > meshReach || math.IsNaN(reach) {
				return fmt.Errorf("triangle %d has a corner at (%g, %g, %g), not within %g m of the origin; check the units, or export the model again",
					i+1, p.X, p.Y, p.Z, meshReach/1000)
			}
		}
	}
	return nil
}
