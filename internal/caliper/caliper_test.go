package caliper

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

func TestBetween(t *testing.T) {
	flat := func(id brep.FaceID, at, normal r3.Vec) Place {
		return Place{id, brep.Face{Kind: brep.Plane, Point: at, Normal: normal}, at}
	}
	hole := func(x, y float64) Place {
		face := brep.Face{Kind: brep.Cylinder, Centre: r3.Vec{X: x, Y: y}, Axis: r3.Vec{Z: 1}, Diameter: 2}
		return Place{Face: face, At: r3.Vec{X: x + 1, Y: y, Z: x}}
	}
	// Face 0 lies in z = 0; face 1 stands in x = 1, with its lowest edge 2 above face 0's.
	view := &tessellate.View{Triangles: [][3]int32{{0, 1, 2}, {3, 4, 5}}}
	for i, p := range [][3]float32{{0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {1, -20, 2}, {1, 20, 2}, {1, 0, 9}} {
		view.Vertices = append(view.Vertices, tessellate.Vertex{Position: p, Face: brep.FaceID(i / 3)})
	}
	floor, wall := flat(0, r3.Vec{}, r3.Vec{Z: 1}), flat(1, r3.Vec{X: 1, Z: 3}, r3.Vec{X: 1})
	for _, test := range []struct {
		a, b            Place
		kind            Kind
		length, degrees float64
	}{
		{floor, flat(2, r3.Vec{X: 50, Z: -4}, r3.Vec{Z: -1}), FaceToFace, 4, 0},
		{hole(0, 0), hole(3, 4), CentreToCentre, 5, 0},
		{wall, hole(8, 3), CentreToFace, 7, 0},
		{hole(8, 3), wall, CentreToFace, 7, 0},
		{floor, wall, Nearest, 2, 90},
	} {
		gap, err := Between(t.Context(), view, test.a, test.b)
		if err != nil || gap.Kind != test.kind || math.Abs(gap.Length()-test.length)+math.Abs(gap.Degrees-test.degrees) > 1e-9 {
			t.Errorf("got %+v (%v long), %v; want %+v", gap, gap.Length(), err, test)
		}
	}
}
