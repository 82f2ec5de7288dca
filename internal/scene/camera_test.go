package scene

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/ui"
)

func lenses() []Lens {
	var all []Lens
	for _, from := range []r3.Vec{{X: 1, Y: -2, Z: 1}, {Y: -1}, {Y: 1}, {X: -1, Z: -3}} {
		for _, flat := range []bool{false, true} {
			camera := Camera{Target: r3.Vec{X: 5, Y: 6, Z: 7}, Turn: Looking(from, r3.Vec{Z: 1}), Span: 80, Flat: flat}
			all = append(all, Lens{camera, ui.XYWH(40, 30, 900, 600)})
		}
	}
	return all
}

func TestRayProjectionAndMatrixAgree(t *testing.T) {
	at := ui.Pt(200, 500)
	for _, l := range lenses() {
		p, _ := Plane{r3.Vec{X: 9}, l.Back()}.Meet(l.Ray(at))
		if off := l.Project(p).Sub(at).Len(); off > 1e-6 {
			t.Errorf("%+v: a point of the ray is seen %v away", l, off)
		}
		var clip [4]float64
		m := l.Matrix(l.Target, 60)
		for i := range clip {
			clip[i] = float64(m[4*i])*p.X + float64(m[4*i+1])*p.Y + float64(m[4*i+2])*p.Z + float64(m[4*i+3])
		}
		drawn := l.Area.Centre().Add(ui.Pt(clip[0]*l.Area.W(), -clip[1]*l.Area.H()).Mul(0.5 / clip[3]))
		if drawn.Sub(at).Len() > 0.01 || math.Abs(clip[2]) > clip[3] {
			t.Errorf("%+v: drawn at %v, depth %v", l, drawn, clip[2]/clip[3])
		}
		if math.Abs(l.Right().Z) > 1e-9 || l.Up().Z <= 0 {
			t.Errorf("%+v is not upright", l)
		}
	}
}

func TestZoomAndOrbitKeepTheirPointInPlace(t *testing.T) {
	p := r3.Vec{X: 20, Y: -3, Z: 11}
	for _, l := range lenses() {
		turn := l.Arcball(ui.Pt(300, 300), ui.Pt(500, 380))
		for _, camera := range []Camera{l.Zoomed(3, p), l.Orbit(turn, p)} {
			if off := (Lens{camera, l.Area}).Project(p).Sub(l.Project(p)).Len(); off > 1e-6 {
				t.Errorf("%+v: the point moved by %v", l, off)
			}
		}
	}
}

func TestTurningMovesTheNearSideWithThePointer(t *testing.T) {
	for _, l := range lenses() {
		from := l.Area.Centre()
		to, near := from.Add(ui.Pt(30, 20)), r3.Add(l.Target, r3.Scale(10, l.Back()))
		for _, turn := range []r3.Rotation{l.Arcball(from, to), l.Turntable(from, to)} {
			if moved := (Lens{l.Orbit(turn, l.Target), l.Area}).Project(near).Sub(from); moved.X <= 0 || moved.Y <= 0 {
				t.Errorf("%+v: it moved by %v", l, moved)
			}
		}
	}
}

func TestFittedShowsTheWholeBox(t *testing.T) {
	for _, box := range []r3.Box{r3.NewBox(0, 0, 0, 300, 2, 2), r3.NewBox(900, 900, 0, 900.1, 900.1, 0.5)} {
		for _, l := range lenses() {
			l.Camera = l.Fitted(box)
			for _, corner := range box.Vertices() {
				if !l.Area.Contains(l.Project(corner)) {
					t.Errorf("%+v: %v is out of view", l, corner)
				}
			}
		}
	}
}
