package surface

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
	mt "github.com/pushpull3d/pushpull/internal/mesh/meshtest"
)

func tube(sides int) mesh.Mesh {
	return mt.Lathe([]r2.Vec{{X: 4}, {X: 15}, {X: 15, Y: 8}, {X: 4, Y: 8}}, sides)
}

func roundedRectangle(radius float64, steps int) (polygon []r2.Vec) {
	for i, corner := range []r2.Vec{{X: 20, Y: 10}, {X: -20, Y: 10}, {X: -20, Y: -10}, {X: 20, Y: -10}} {
		polygon = append(polygon, mt.Arc(corner, radius, 90*float64(i), 90/float64(steps), steps+1)...)
	}
	return polygon
}

func skewed(p r3.Vec) r3.Vec {
	return r3.Add(r3.Rotate(p, 0.7, r3.Vec{X: 1, Y: 2, Z: 3}), r3.Vec{X: 31, Y: -17, Z: 40})
}

// written rounds the points as a file with that many digits does.
func written(m mesh.Mesh, digits int) mesh.Mesh {
	round := func(x float64) float64 {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 32)
		return x
	}
	return mt.Mapped(m, func(p r3.Vec) r3.Vec { return r3.Vec{X: round(p.X), Y: round(p.Y), Z: round(p.Z)} })
}

func recovered(t testing.TB, m mesh.Mesh, noise float64) Faces {
	t.Helper()
	faces, err := Recover(t.Context(), m, noise)
	if err != nil {
		t.Fatal(err)
	}
	return faces
}

func census(faces Faces) string {
	counts := map[string]int{}
	for _, name := range faces.Names {
		counts[strings.TrimRight(name, "0123456789")]++
	}
	return strings.Trim(fmt.Sprint(counts)[3:], "[]")
}

func TestFacesOfTypicalParts(t *testing.T) {
	circle := func(radius, start float64) []r2.Vec { return mt.Arc(r2.Vec{}, radius, start, 10, 36) }
	for name, test := range map[string]struct {
		mesh mesh.Mesh
		want string
	}{
		"cube":          {mt.Cube(0, 0, 0, 10), "plane:6"},
		"nut":           {tube(6), "plane:14"},
		"octagon":       {tube(8), "plane:18"},
		"coarse tube":   {tube(10), "boss:1 hole:1 plane:2"},
		"tube":          {tube(32), "boss:1 hole:1 plane:2"},
		"fine tube":     {tube(360), "boss:1 hole:1 plane:2"},
		"coarse rounds": {mt.Prism(roundedRectangle(3, 3), 5), "plane:6 round:4"},
		"fine rounds":   {mt.Prism(roundedRectangle(2, 24), 5), "plane:6 round:4"},
		"chamfers":      {mt.Prism(roundedRectangle(2, 1), 5), "plane:10"},
		"D shaft":       {mt.Prism(mt.Arc(r2.Vec{}, 2.5, 0, 7.5, 44), 12), "boss:1 plane:3"},
		"twisted rod":   {mt.Loft([][]r3.Vec{mt.At(0, circle(5, 0)), mt.At(9, circle(5, 4))}, false), "boss:1 plane:2"},
		"twisted cone":  {mt.Loft([][]r3.Vec{mt.At(0, circle(9, 0)), mt.At(6, circle(4, 5))}, false), "cone:1 plane:2"},
		"countersink":   {mt.Lathe([]r2.Vec{{X: 2}, {X: 9}, {X: 9, Y: 5}, {X: 4, Y: 5}, {X: 2, Y: 3}}, 48), "boss:1 cone:1 hole:1 plane:2"},
		"torus":         {mt.Torus(48, 24), "curve:1"},
		"rounded rim": {
			mt.Lathe(slices.Concat([]r2.Vec{{X: 4}, {X: 15}}, mt.Arc(r2.Vec{X: 13, Y: 6}, 2, 0, 11.25, 9), []r2.Vec{{X: 4, Y: 8}}), 64),
			"boss:1 curve:1 hole:1 plane:2",
		},
		"oval": {mt.Mapped(mt.Prism(circle(5, 0), 4), func(p r3.Vec) r3.Vec { p.X *= 2; return p }), "curve:1 plane:2"},
	} {
		t.Run(name, func(t *testing.T) {
			for way, got := range map[string]Faces{
				"upright":            recovered(t, written(test.mesh, 9), 0),
				"skewed":             recovered(t, written(mt.Mapped(test.mesh, skewed), 9), 0),
				"skewed, six digits": recovered(t, written(mt.Mapped(test.mesh, skewed), 6), 5e-5),
			} {
				if census(got) != test.want {
					t.Errorf("%s: got %s, want %s", way, census(got), test.want)
				}
			}
		})
	}
}

func TestHoleHasTheRadiusOfItsCorners(t *testing.T) {
	// A slanted cut leaves the corners on the rulings; the middle of each facet is nearer the axis.
	slanted := mt.Mapped(tube(32), func(p r3.Vec) r3.Vec { p.Z *= 1 + p.X/40; return p })
	for _, m := range []mesh.Mesh{tube(32), slanted} {
		faces := recovered(t, written(mt.Mapped(m, skewed), 9), 0)
		hole := faces.Surfaces[slices.Index(faces.Names, "hole1")]
		axis := r3.Sub(skewed(r3.Vec{Z: 1}), skewed(r3.Vec{}))
		if _, off := hole.polar(skewed(r3.Vec{})); math.Abs(hole.Radius-4) > 1e-5 || r3.Norm(r3.Cross(hole.Axis, axis)) > 1e-5 || r3.Norm(off) > 1e-5 {
			t.Errorf("%+v", hole)
		}
	}
}

func TestUprightConeHasAnExactAxis(t *testing.T) {
	faces := recovered(t, written(mt.Lathe([]r2.Vec{{X: 2}, {X: 9}, {X: 9, Y: 4}, {X: 4, Y: 4}}, 40), 9), 0)
	cone := faces.Surfaces[slices.Index(faces.Names, "cone1")]
	if cone.Axis != (r3.Vec{Z: 1}) || math.Abs(cone.Slope-0.5)+math.Abs(cone.Radius-3)+math.Abs(cone.Origin.Z-2) > 1e-5 {
		t.Errorf("%+v", cone)
	}
}

func TestHolesSurviveHiddenRounding(t *testing.T) {
	onGrid := mt.Mapped(mt.Lathe([]r2.Vec{{X: 1.3}, {X: 50}, {X: 50, Y: 3}, {X: 1.3, Y: 3}}, 64), func(p r3.Vec) r3.Vec {
		return r3.Vec{X: math.Round(p.X*1000)/1000 + math.Pi, Y: math.Round(p.Y*1000) / 1000, Z: p.Z}
	})
	if got := census(recovered(t, written(onGrid, 9), 0)); got != "boss:1 hole:1 plane:2" {
		t.Error(got)
	}
}

func TestNamesDoNotDependOnTheOrderOfTriangles(t *testing.T) {
	m := written(mt.Prism(roundedRectangle(3, 8), 5), 9)
	names := func() map[mesh.Triangle]string {
		faces, of := recovered(t, m, 0), map[mesh.Triangle]string{}
		for i, triangle := range m.Triangles {
			of[triangle] = faces.Names[faces.Of[i]]
		}
		return of
	}
	before := names()
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(m.Triangles), func(i, j int) { m.Triangles[i], m.Triangles[j] = m.Triangles[j], m.Triangles[i] })
	if after := names(); fmt.Sprint(after) != fmt.Sprint(before) {
		t.Errorf("%v became %v", before, after)
	}
}

func BenchmarkRecoverCurved75000(b *testing.B) {
	m := written(mt.Mapped(mt.Torus(300, 125), func(p r3.Vec) r3.Vec { p.Z += math.Sin(p.X / 5); return p }), 9)
	for b.Loop() {
		recovered(b, m, 0)
	}
}
