package tessellate_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/sketch2d"
	"github.com/pushpull3d/pushpull/tessellate"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func exactly(x float64) sketch2d.Number { return sketch2d.Free(new(big.Rat).SetFloat64(x)) }

func box(name string, x, y, z, width, depth, height float64) *brep.Solid {
	var s sketch2d.Sketch
	s.AddRectangle("edge", exactly(x), exactly(y), exactly(width), exactly(depth))
	return must(brep.Extrude(name, must(s.Profile(0)), brep.XY().Offset(exactly(z).Value()), exactly(height).Value()))
}

func widened(p [3]float32) r3.Vec {
	return r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
}

// printable checks a mesh as a slicer would, by position alone, and gives its volume.
func printable(t *testing.T, m *tessellate.Mesh) (volume float64) {
	t.Helper()
	balance := map[[2][3]float32]int{}
	for _, corners := range m.Triangles {
		a, b, c := widened(m.Points[corners[0]]), widened(m.Points[corners[1]]), widened(m.Points[corners[2]])
		if r3.Cross(r3.Sub(b, a), r3.Sub(c, a)) == (r3.Vec{}) {
			t.Fatalf("the triangle %v %v %v has no area", a, b, c)
		}
		volume += r3.Dot(a, r3.Cross(b, c)) / 6
		for i, from := range corners {
			p, q := m.Points[from], m.Points[corners[(i+1)%3]]
			balance[[2][3]float32{p, q}]++
			balance[[2][3]float32{q, p}]--
		}
	}
	for edge, excess := range balance {
		if excess != 0 {
			t.Fatalf("the mesh is open along %v", edge)
		}
	}
	return volume
}

func TestDetailsFinerThanFloat32CloseUp(t *testing.T) {
	for seed := range uint64(150) {
		dice := rand.New(rand.NewPCG(seed, 0))
		near := func(n int) float64 { return float64(dice.IntN(n)) + float64(dice.IntN(5)-2)*0x1p-23 }
		s := box("a", 0, 0, 0, 6, 6, 6)
		for range 5 {
			tool := box("b", near(5), near(5), 1+near(5), 1+near(3), 1+near(3), 1+near(3))
			if dice.IntN(2) == 0 {
				s = must(brep.Cut(t.Context(), s, tool))
			} else {
				s = must(brep.Join(t.Context(), s, tool))
			}
		}
		s = must(s.Transformed(brep.Rotation(r3.Vec{X: 1, Y: 2, Z: 3}, big.NewRat(int64(seed%2*40), 1))))
		m, err := tessellate.Round(s)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got := printable(t, m); math.Abs(got-s.VolumeEstimate()) > 1e-3 {
			t.Errorf("seed %d: the mesh holds %v mm³ of %v", seed, got, s.VolumeEstimate())
		}
	}
}

func TestAPartTooThinToRoundIsRefused(t *testing.T) {
	if _, err := tessellate.Round(box("foil", 0, 0, 100, 5, 5, 1e-9)); err == nil {
		t.Error("a part without thickness in float32 gave a mesh")
	}
}

func TestSharedEdgesAreCounted(t *testing.T) {
	touching := must(brep.Join(t.Context(), box("a", 0, 0, 0, 1, 1, 1), box("b", 1, 1, 0, 1, 1, 1)))
	if m := must(tessellate.Round(touching)); m.SharedEdges != 1 || math.Abs(printable(t, m)-2) > 1e-9 {
		t.Errorf("%d shared edges", m.SharedEdges)
	}
}

func perforated() *brep.Solid {
	var s sketch2d.Sketch
	s.AddRectangle("edge", exactly(0), exactly(0), exactly(40), exactly(20))
	s.AddCircle("hole", s.AddPoint("", exactly(8), exactly(10)), exactly(3))
	s.AddCircle("other", s.AddPoint("", exactly(20), exactly(16)), exactly(2))
	return must(brep.Extrude("plate", must(s.Profile(0)), brep.XY(), big.NewRat(4, 1)))
}

func TestRoundFacesAreShadedSmooth(t *testing.T) {
	s := perforated()
	hole, _ := s.FaceNamed("plate.hole")
	var seen int
	for _, v := range tessellate.Still(s).Vertices {
		if inwards := r3.Unit(r3.Vec{X: 8 - float64(v.Position[0]), Y: 10 - float64(v.Position[1])}); v.Face == hole {
			if seen++; r3.Norm(r3.Sub(widened(v.Normal), inwards)) > 1e-4 {
				t.Fatalf("the normal at %v is %v", v.Position, v.Normal)
			}
		}
	}
	if seen == 0 {
		t.Error("the hole has no vertices")
	}
}

// TestAMovingViewShowsTheResult compares area as well as volume, since a triangle that has folded over adds area.
func TestAMovingViewShowsTheResult(t *testing.T) {
	s := perforated()
	hole, _ := s.FaceNamed("plate.hole")
	drag := must(s.Shift(hole, r3.Vec{X: 1}))
	view, refolded := tessellate.Moving(drag, true), false
	for _, distance := range []float64{1, 12, 25, 3} {
		refolded = view.Follow(distance) || refolded
		var volume, area, wantArea float64
		for _, corners := range view.Triangles {
			var at r3.Triangle
			for i, corner := range corners {
				at[i] = r3.Add(widened(view.Vertices[corner].Position), r3.Scale(distance, widened(view.Vertices[corner].Velocity)))
			}
			volume, area = volume+r3.Dot(at[0], r3.Cross(at[1], at[2]))/6, area+r3.Norm(at.Normal())/2
		}
		want := must(drag.Apply(t.Context(), exactly(distance).Value()))
		for id := range brep.FaceID(want.FaceCount()) {
			wantArea += want.Face(id).Area
		}
		if math.Abs(volume-want.VolumeEstimate()) > 0.01 || math.Abs(area-wantArea) > 0.01 {
			t.Errorf("at %v the view has %v mm³ and %v mm², want %v and %v", distance, volume, area, want.VolumeEstimate(), wantArea)
		}
	}
	if !refolded {
		t.Error("no triangle had to change")
	}
}
