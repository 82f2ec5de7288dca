package printcheck

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/mesh"
	mt "github.com/pushpull3d/pushpull/internal/mesh/meshtest"
	"github.com/pushpull3d/pushpull/tessellate"
)

// checked also sums the area of each mark.
func checked(t *testing.T, m mesh.Mesh) (Report, map[Mark]float64) {
	t.Helper()
	s, _, err := brep.FromMesh(t.Context(), m.Points, m.Triangles, 0)
	if err != nil {
		t.Fatal(err)
	}
	v := tessellate.Still(s)
	r, areas := Check(s, v, Typical()), map[Mark]float64{}
	for i, mark := range r.Marks {
		areas[mark] += r3.Norm(triangleOf(v, i).areaVector())
	}
	return r, areas
}

func box(low, size r3.Vec) mesh.Mesh {
	return mt.Mapped(mt.Cube(0, 0, 0, 1), func(p r3.Vec) r3.Vec {
		return r3.Add(low, r3.Vec{X: p.X * size.X, Y: p.Y * size.Y, Z: p.Z * size.Z})
	})
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-3 }

func TestTableTopOverhangs(t *testing.T) {
	r, areas := checked(t, mt.Merge(mt.Cube(5, 5, 3, 10), mt.Cube(0, 0, 13, 20)))
	if !near(r.OverhangArea, 300) || !near(areas[Overhang], 300) || !near(r.ContactArea, 100) || !near(r.Overhang.Z, 13) || !near(r.Grams, 9*1.24) || r.ThinWalls != nil {
		t.Errorf("%+v", r)
	}
}

func TestOverhangsStartPast45Degrees(t *testing.T) {
	for spread, want := range map[float64]bool{10: false, 11: true} {
		ring := func(radius float64) []r2.Vec { return mt.Arc(r2.Vec{}, radius, 0, 5, 72) }
		if r, _ := checked(t, mt.Loft([][]r3.Vec{mt.At(0, ring(5)), mt.At(10, ring(5+spread))}, false)); r.OverhangArea > 0 != want {
			t.Errorf("spreading by %g: %g mm²", spread, r.OverhangArea)
		}
	}
}

func TestThinFinIsMarkedOnBothSides(t *testing.T) {
	for thickness, want := range map[float64]float64{0.5: 2 * 6 * 4, 0.8: 0} {
		r, areas := checked(t, mt.Merge(mt.Cube(0, 0, 0, 10), box(r3.Vec{X: 3, Y: 2, Z: 10}, r3.Vec{X: thickness, Y: 6, Z: 4})))
		if !near(areas[Thin], want) || want > 0 && !near(r.ThinWalls[0].Thickness, thickness) {
			t.Errorf("%g mm: %g mm² marked, walls %v", thickness, areas[Thin], r.ThinWalls)
		}
	}
}

func TestFittingTheBed(t *testing.T) {
	for size, want := range map[r3.Vec]int{
		{X: 220, Y: 220, Z: 250}: 0,
		{X: 280, Y: 10, Z: 5}:    41,
		{X: 320, Y: 10, Z: 5}:    -1,
		{X: 10, Y: 10, Z: 251}:   -1,
	} {
		if r, _ := checked(t, box(r3.Vec{X: -50, Z: 7}, size)); r.Fits != (want >= 0) || r.Fits && r.Turn != want {
			t.Errorf("%v: fits %v, turned by %d°", size, r.Fits, r.Turn)
		}
	}
}
