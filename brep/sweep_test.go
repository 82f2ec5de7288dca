package brep_test

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/profile"
)

func TestOutlinesNestAndCross(t *testing.T) {
	nested := []curve{rect("a", 0, 0, 10, 10), rect("b", 1, 1, 8, 8), rect("c", 4, 4, 2, 2)}
	crossing := []curve{rect("a", 0, 0, 4, 4), rect("b", 2, 2, 4, 4)}
	for name, c := range map[string]struct {
		curves []curve
		picks  []profile.Point
		area   float64
		bodies int
	}{
		"solid, hole, island": {nested, nil, 100 - 64 + 4, 2},
		"the hole, picked":    {nested, []profile.Point{at(2, 2)}, 64 - 4, 1},
		"crossing":            {crossing, nil, 28, 1},
		"their overlap":       {crossing, []profile.Point{at(3, 3)}, 4, 1},
		"a bow tie":           {[]curve{polygon("", 0, 0, 4, 4, 4, 0, 0, 4)}, nil, 8, 2},
	} {
		t.Run(name, func(t *testing.T) {
			d := profile.NewDrawing(0)
			for _, draw := range c.curves {
				draw(d)
			}
			s := must(brep.Extrude("s", must(d.Regions(c.picks...)), brep.XY(), num(-2)))
			if hasVolume(t, s, 2*c.area); s.BodyCount() != c.bodies {
				t.Errorf("%d bodies, want %d", s.BodyCount(), c.bodies)
			}
		})
	}
}

func TestAnOpenOutlineNamesItsLooseEnd(t *testing.T) {
	d := profile.NewDrawing(0)
	d.Line("floor", at(0, 0), at(5, 0))
	d.Line("wall", at(5, 0), at(5, 5))
	_, err := d.Regions()
	if open, ok := errors.AsType[*profile.OpenError](err); !ok || open.Curve != "floor" || open.At != [2]float64{} {
		t.Errorf("got %v", err)
	}
}

func TestRevolve(t *testing.T) {
	for name, c := range map[string]struct {
		outline         curve
		degrees, volume float64
		genus           int
	}{
		"a ring":                {rect("", 2, 0, 1, 5), 360, 5 * (disc(3) - disc(2)), 1},
		"a cone on its axis":    {polygon("", 0, 0, 3, 0, 0, 6), 360, 2 * disc(3), 0},
		"a quarter":             {rect("", 0, 0, 3, 4), 90, disc(3), 0},
		"three quarters, back":  {rect("", 0, 0, 3, 4), -270, 3 * disc(3), 0},
		"on the axis' far side": {rect("", -3, 0, 3, 4), 180, 2 * disc(3), 0},
	} {
		t.Run(name, func(t *testing.T) {
			s := must(brep.Revolve("r", regions(0, c.outline), brep.XZ(), brep.Revolution{From: at(0, 0), To: at(0, 1), Degrees: num(c.degrees), Segments: 32}))
			if hasVolume(t, s, c.volume); s.Genus() != c.genus {
				t.Errorf("genus %d, want %d", s.Genus(), c.genus)
			}
		})
	}
	_, err := brep.Revolve("r", regions(0, rect("", -1, 0, 3, 1)), brep.XZ(), brep.Revolution{From: at(0, 0), To: at(0, 1), Degrees: num(360)})
	if err == nil || !strings.Contains(err.Error(), "both sides") {
		t.Errorf("an outline across the axis gave %v", err)
	}
}

func TestTransforms(t *testing.T) {
	s := trapezoid()
	slope := face(t, s, "w.1")
	for name, c := range map[string]struct {
		move   brep.Transform
		volume float64
	}{
		"mirror":   {brep.Reflection(must(s.FrameOn(slope))), 6000},
		"turn":     {brep.Rotation(r3.Vec{X: 1, Y: 1}, num(33)).Then(brep.Translation(brep.Vec{num(1), num(2), num(3)})), 6000},
		"scale":    {brep.Scaling(big.NewRat(1, 10)), 6},
		"lay flat": {must(s.LayFlat(slope)), 6000},
	} {
		t.Run(name, func(t *testing.T) { hasVolume(t, must(s.Transformed(c.move)), c.volume) })
	}
	laid := must(s.Transformed(must(s.LayFlat(slope))))
	if low, _ := laid.ExactBounds(); low[2].Sign() != 0 || laid.Face(face(t, laid, "w.1")).Normal != (r3.Vec{Z: -1}) {
		t.Errorf("it lies at z = %v", low[2])
	}
	if _, err := s.Transformed(brep.Scaling(new(big.Rat))); err == nil {
		t.Error("a scale of 0 gave a solid")
	}
}

func TestThinWalls(t *testing.T) {
	s := cut(cut(box("a", 0, 0, 0, 20, 10, 5), prism("h", brep.XY(), 0, 5, circle("wall", 3.5, 5, 3))), box("gap", 12, 0, 2, 0.2, 10, 3))
	walls := s.ThinWalls(1)
	if len(walls) != 1 || math.Abs(walls[0].Thickness-0.5) > 1e-9 || walls[0].Faces != [2]brep.FaceID{face(t, s, "a.3"), face(t, s, "h.wall")} {
		t.Errorf("got %v, want only the 0.5 mm beside the hole: a narrow gap is no wall", walls)
	}
	if walls := s.ThinWalls(0.5); len(walls) != 0 {
		t.Errorf("a wall of just the thickness asked for is called thin: %v", walls)
	}
}
