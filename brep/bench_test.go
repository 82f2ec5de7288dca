package brep_test

import (
	"fmt"
	"testing"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

func holes(n int, pitch, radius float64) (curves []curve) {
	for i := range n * n {
		curves = append(curves, circle(fmt.Sprint("h", i), 5+pitch*float64(i/n), 5+pitch*float64(i%n), radius))
	}
	return curves
}

func drill(s *brep.Solid, name string, f brep.Frame, curves []curve) *brep.Solid {
	return cut(s, must(brep.ExtrudeThrough(name, regions(32, curves...), f, s)))
}

func plate(n int) *brep.Solid {
	side := float64(6*n + 4)
	return drill(box("plate", 0, 0, 0, side, side, 4), "z", brep.XY(), holes(n, 6, 2))
}

func drilled(n int) *brep.Solid {
	side := float64(10 * n)
	s := drill(box("cube", 0, 0, 0, side, side, side), "z", brep.XY(), holes(n, 10, 3))
	return drill(drill(s, "x", brep.YZ(), holes(n, 10, 2.5)), "y", brep.XZ(), holes(n, 10, 2))
}

func carpet(u, v, side float64, level int) (curves []curve) {
	for i := 0; level > 0 && i < 9; i++ {
		x, y := u+float64(i/3)*side/3, v+float64(i%3)*side/3
		if i == 4 {
			curves = append(curves, rect(fmt.Sprint(x, ",", y, "."), x, y, side/3, side/3))
		} else {
			curves = append(curves, carpet(x, y, side/3, level-1)...)
		}
	}
	return curves
}

func menger(level int) *brep.Solid {
	s := box("cube", 0, 0, 0, 81, 81, 81)
	for i, f := range baseFrames() {
		s = drill(s, fmt.Sprint("cut", i), f, carpet(0, 0, 81, level))
	}
	return s
}

func TestWorkloads(t *testing.T) {
	hasVolume(t, plate(4), 4*(28*28-16*disc(2)))
	sponge := menger(2)
	hasVolume(t, sponge, 81*81*81*400/729)
	if got := sponge.Genus(); got != 81 {
		t.Errorf("the sponge has genus %d, want 81", got)
	}
	sound(t, drilled(2))
}

// BenchmarkBoolean goes from the sketches to the rounded mesh.
func BenchmarkBoolean(b *testing.B) {
	for _, w := range []struct {
		name  string
		build func(int) *brep.Solid
		size  int
	}{{"plate", plate, 10}, {"plate", plate, 32}, {"plate", plate, 101}, {"drilled", drilled, 3}, {"drilled", drilled, 7}, {"menger", menger, 3}} {
		b.Run(fmt.Sprint(w.name, ":", w.size), func(b *testing.B) {
			for b.Loop() {
				must(tessellate.Round(w.build(w.size)))
			}
		})
	}
}
