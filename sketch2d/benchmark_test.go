package sketch2d

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

// BenchmarkCheck solves and diagnoses sketches of about 1,000 and 10,000 constraints.
func BenchmarkCheck(b *testing.B) {
	braced := func(int, int) bool { return true }
	for _, c := range []struct {
		name   string
		script []string
	}{
		{"truss", truss(500)}, {"truss", truss(5000)},
		{"stairs", stairs(500)}, {"stairs", stairs(5000)},
		{"grid", crossLinked(23)}, {"grid", crossLinked(72)},
		{"redundant-grid", grid(19, braced)}, {"redundant-grid", grid(58, braced)},
	} {
		s := build(b, c.script...)
		b.Run(fmt.Sprintf("%s/%d", c.name, len(s.constraints)), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				s.solved().Diagnose()
			}
		})
	}
}

// BenchmarkDragStep moves a point in sketches of 1,000 constraints that all take part.
func BenchmarkDragStep(b *testing.B) {
	for _, c := range []struct {
		name, point, freed string
		script             []string
	}{
		{"truss", "p499", "h", truss(500)},
		{"stairs", "p500", "pin", stairs(500)},
		{"grid", "p22_22", "h", crossLinked(23)},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := build(b, c.script...).solved()
			s.Unconstrain(c.freed)
			grip := s.Position(s.point(c.point))
			d, turn := s.Drag(grip, s.point(c.point)), 0.0
			for b.Loop() {
				turn += 0.1
				d.To(r2.Add(grip, r2.Vec{X: 10 * math.Sin(turn), Y: 10 - 10*math.Cos(turn)}))
			}
		})
	}
}

func BenchmarkUnconstrainedCurves(b *testing.B) {
	for b.Loop() {
		var s Sketch
		for range 1000 {
			s.AddCircle("hole", s.AddPoint("", Near(5), Near(11)), Near(2))
			s.AddRectangle("slot", Near(1), Near(2), Near(3), Near(4))
		}
		if _, err := s.Solve(); err != nil {
			b.Fatal(err)
		}
	}
}
