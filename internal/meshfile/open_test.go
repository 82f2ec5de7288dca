package meshfile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
	mt "github.com/pushpull3d/pushpull/internal/mesh/meshtest"
	"github.com/pushpull3d/pushpull/tessellate"
)

// knobs has about that many triangles, in tilted knobs with a bore, a countersink and a rounded rim.
func knobs(triangles int) mesh.Mesh {
	section := slices.Concat([]r2.Vec{{X: 3}, {X: 12}}, mt.Arc(r2.Vec{X: 9, Y: 6}, 3, 0, 90.0/8, 9), []r2.Vec{{X: 5, Y: 9}, {X: 3, Y: 7}})
	knob := mt.Lathe(section, 48)
	var all []mesh.Mesh
	for i := range max(1, triangles/len(knob.Triangles)) {
		all = append(all, mt.Mapped(knob, func(p r3.Vec) r3.Vec {
			return r3.Add(r3.Rotate(p, float64(i%2)/3, r3.Vec{X: 1, Y: 2}), r3.Vec{X: float64(i % 8 * 30), Y: float64(i / 8 * 30)})
		}))
	}
	return mt.Merge(all...)
}

func TestCleanFileKeepsItsVertices(t *testing.T) {
	in := knobs(2500)
	s, notes, err := Open(t.Context(), []byte(binarySTL("", in)), 0)
	if err != nil || notes != nil {
		t.Fatal(notes, err)
	}
	out, err := tessellate.Round(s)
	if err != nil {
		t.Fatal(err)
	}
	want := map[[3]float32]bool{}
	for _, p := range in.Points {
		want[[3]float32{float32(p.X), float32(p.Y), float32(p.Z)}] = true
	}
	if len(out.Points) != len(want) || slices.ContainsFunc(out.Points, func(p [3]float32) bool { return !want[p] }) {
		t.Errorf("%d points came out for %d, or some moved", len(out.Points), len(want))
	}
	if hole, ok := s.FaceNamed("hole2"); !ok || s.FaceCount() != 12 || math.Abs(s.Face(hole).Diameter-6) > 1e-4 {
		t.Errorf("faces %v", s.FaceNames())
	}
}

func TestDamagedFileOpensWithNotes(t *testing.T) {
	in := mt.Merge(mt.Cube(0, 0, 0, 10), mt.Inverted(mt.Cube(6, 6, 6, 8)))
	in.Triangles = in.Triangles[1:]
	s, notes, err := Open(t.Context(), []byte(asciiSTL(in)), 0)
	if err != nil {
		t.Fatal(err)
	}
	if volume := s.Volume().RatString(); volume != "1448" || s.Validate() != nil {
		t.Errorf("volume %s, %v", volume, s.Validate())
	}
	for i, want := range []string{"filled 1 hole", "inside-out", "united"} {
		if len(notes) != 3 || !strings.Contains(notes[i], want) {
			t.Errorf("notes %q, want %q", notes, want)
		}
	}
}

func TestFarCornerIsRefused(t *testing.T) {
	if _, _, err := Open(t.Context(), []byte(asciiSTL(mt.Cube(0, 0, 0, 1e300))), 0); err == nil || !strings.Contains(err.Error(), "check the units") {
		t.Error(err)
	}
}

func BenchmarkOpen(b *testing.B) {
	for _, triangles := range []int{10_000, 75_000} {
		b.Run(fmt.Sprint(triangles), func(b *testing.B) {
			file := []byte(binarySTL("", knobs(triangles)))
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := Open(b.Context(), file, 0); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
