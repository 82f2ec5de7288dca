package brep_test

import (
	"errors"
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
)

// rod stands along z, in the facets that a resize gives a hole that it has to bore.
func rod(name string, x, y, radius, from, to float64) *brep.Solid {
	return must(brep.Extrude(name, regions(0, circle("wall", x, y, radius)), brep.XY().Offset(num(from)), num(to-from)))
}

// stepped is a plate, 5 thick, that is 9 thick from x = 13 on.
func stepped() *brep.Solid {
	return join(box("plate", 0, 0, 0, 24, 20, 5), box("step", 13, 0, 5, 11, 20, 4))
}

// isLike allows for a circle that is faceted another way.
func isLike(t *testing.T, got, want *brep.Solid) {
	t.Helper()
	sound(t, got)
	var differs float64
	for _, pair := range [2][2]*brep.Solid{{got, want}, {want, got}} {
		if rest, err := brep.Cut(background, pair[0], pair[1]); err == nil {
			differs += rest.VolumeEstimate()
		}
	}
	if differs > 1 || got.Genus() != want.Genus() {
		t.Errorf("%.3f mm³ differ, and the genus is %d for %d", differs, got.Genus(), want.Genus())
	}
}

func hasDiameter(t *testing.T, s *brep.Solid, name string, want float64) {
	t.Helper()
	if got := s.Face(face(t, s, name)).Diameter; math.Abs(got-want) > 1e-5 {
		t.Errorf("%q has the diameter %v, want %v", name, got, want)
	}
}

func TestHoleWidensPastTheEdgeOfItsMouth(t *testing.T) {
	s := cut(stepped(), rod("h", 10, 10, 2.9, -1, 10))
	d := must(s.Resize(face(t, s, "h.wall")))
	wider := apply(t, d, 2.2)
	isLike(t, wider, cut(stepped(), rod("h", 10, 10, 4, -1, 10)))
	hasDiameter(t, wider, "h.wall", 8)
}

func TestBoringKeepsTheFloorAndStopsAtABreakout(t *testing.T) {
	bored := func(radius float64) *brep.Solid {
		return cut(cut(stepped(), rod("head", 10, 6, radius, 2, 10)), rod("shank", 10, 6, 1.5, -1, 10))
	}
	s := bored(2.9)
	d := must(s.Resize(face(t, s, "head.wall")))
	isLike(t, apply(t, d, 2.2), bored(4))
	_, err := d.Apply(background, big.NewRat(63, 10))
	if stop, ok := errors.AsType[*brep.LimitError](err); !ok || stop.Limit.Faces[0] != face(t, s, "plate.0") || stop.Limit.Distance.FloatString(3) != "6.200" {
		t.Errorf("a hole that breaks out gave %v", err)
	}
}

// turned cuts the stepped plate with an outline that is revolved about the upright through (10, 10).
func turned(uv ...float64) *brep.Solid {
	tool := must(brep.Revolve("h", regions(0, polygon("", uv...)), brep.XZ(), brep.Revolution{From: at(0, 0), To: at(0, 1), Degrees: num(360)}))
	return cut(stepped(), must(tool.Transformed(brep.Translation(brep.Vec{num(10), num(10), num(0)}))))
}

func TestCountersinkFollowsABore(t *testing.T) {
	sunk := func(r float64) *brep.Solid { return turned(0, -1, r, -1, r, 4, r+1, 5, r+1, 5.5, 0, 5.5) }
	s := sunk(1.9)
	isLike(t, apply(t, must(s.Resize(face(t, s, "h.1"))), 2.2), turned(0, -1, 3, -1, 3, 4, 4, 5, 4, 10, 0, 10))
}

func TestBoringLeavesTheHoleBeyondATaper(t *testing.T) {
	tapered := func(r float64) *brep.Solid { return turned(0, -1, 5, -1, 5, 2, r, 3, r, 10, 0, 10) }
	s := tapered(2.9)
	isLike(t, apply(t, must(s.Resize(face(t, s, "h.3"))), 2.2), tapered(4))
}

func TestSleeves(t *testing.T) {
	// The hole's rim is on both levels, and comes off the upper one as it narrows.
	hole := cut(stepped(), rod("h", 10, 10, 3.5, -1, 10))
	narrower := apply(t, must(hole.Resize(face(t, hole, "h.wall"))), -3)
	hasDiameter(t, narrower, "h.wall", 4)
	if sound(t, narrower); narrower.Genus() != 1 || !(narrower.VolumeEstimate() > cut(stepped(), rod("h", 10, 10, 2.1, -1, 10)).VolumeEstimate()) {
		t.Errorf("genus %d and volume %v", narrower.Genus(), narrower.VolumeEstimate())
	}

	// The boss's foot runs on to a ramp.
	ramp := prism("ramp", brep.XZ(), -20, 20, polygon("", 0, 0, 24, 0, 24, 4, 13, 5, 0, 5))
	boss := join(ramp, rod("b", 10, 10, 2.9, 5, 12))
	wider := apply(t, must(boss.Resize(face(t, boss, "b.wall"))), 1)
	hasDiameter(t, wider, "b.wall", 6.8)
	isLike(t, wider, join(ramp, rod("b", 10, 10, 3.4, 4, 12)))
}

func TestSlitBoreIsFilled(t *testing.T) {
	block := box("block", 0, 0, 0, 20, 20, 5)
	slit := box("slit", 9.75, -1, 0, 0.5, 7.1, 5)
	s := cut(cut(block, slit), rod("h", 10, 10, 4, -1, 6))
	isLike(t, must(s.Remove(t.Context(), face(t, s, "h.wall"))), cut(block, slit))
}

func TestCounterboreMovesWithItsHole(t *testing.T) {
	// A bridging step parts the floor, and the mouth crosses on to a ramp.
	ramp := prism("ramp", brep.XZ(), -20, 20, polygon("", 0, 0, 24, 0, 24, 7, 13, 6, 0, 6))
	bored := func(x float64) *brep.Solid {
		bridge := must(brep.Intersect(background, rod("head", x, 10, 2.9, 2, 4), box("bridge", x-5, 8.4, 2.8, 10, 3.2, 1)))
		return cut(ramp, join(rod("head", x, 10, 2.9, 3, 10), bridge, rod("shank", x, 10, 1.5, -1, 10)))
	}
	s := bored(10)
	d := must(s.Shift(face(t, s, "shank.wall"), r3.Vec{X: 1}))
	for _, by := range []float64{-2, 4} {
		isLike(t, apply(t, d, by), bored(10+by))
	}
	isLike(t, must(s.Remove(t.Context(), face(t, s, "shank.wall"))), ramp)
}
