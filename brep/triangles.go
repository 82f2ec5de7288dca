package brep

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// fromFaces makes a solid of closed, outward-facing triangles. Triangle i belongs to
// face faceOf[i]. Coplanar triangles merge and overlapping shells are united, which united reports.
func fromFaces(ctx context.Context, points []r3.Vec, triangles [][3]int32, faceOf []int32, names []string, surfaces []surface.Surface) (s *Solid, united bool, err error) {
	s, err = made(func() (*solid.Solid, error) {
		places, planes := make([]*exact.Point, len(points)), make([]*exact.Plane, len(triangles))
		parallel.Each(len(points), func(i int) { places[i] = exact.AtFloat(points[i]) })
		parallel.Each(len(triangles), func(i int) {
			planes[i] = exact.Through(places[triangles[i][0]], places[triangles[i][1]], places[triangles[i][2]])
		})
		var b solid.Builder
		number := b.AdoptAt(new(solid.Solid), places).PointIn
		for i, name := range names {
			b.AddFace(solid.Face{Name: name, Surface: surfaces[i]})
		}
		b.Reserve(3*len(triangles), len(triangles))
		for i, t := range triangles {
			if planes[i] != nil {
				b.Begin(planes[i], faceOf[i])
				b.Loop(number[t[0]], number[t[1]], number[t[2]])
			}
		}
		mended, wasSound, err := boolean.Mend(ctx, &b)
		united = !wasSound
		return mended, err
	})
	return s, united, err
}
