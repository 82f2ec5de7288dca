package brep

import (
	"context"

	"github.com/pushpull3d/pushpull/internal/surface"
	"gonum.org/v1/gonum/spatial/r3"
)

// fromFaces makes a solid of closed, outward-facing triangles. Triangle i belongs to
// face faceOf[i]. Coplanar triangles merge and overlapping shells are united, which united reports.
func fromFaces(ctx context.Context, points []r3.Vec, triangles [][3]int32, faceOf []int32, names []string, surfaces []surface.Surface) (s *Solid, united bool, err error) {
	return nil, false, errPending
}
