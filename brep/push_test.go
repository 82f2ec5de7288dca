package brep_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

func push(t testing.TB, s *brep.Solid, mode brep.Mode, names ...string) *brep.Drag {
	t.Helper()
	p := brep.Push{Name: "push", Mode: mode}
	for _, name := range names {
		p.Faces = append(p.Faces, face(t, s, name))
	}
	return must(s.Push(p))
}

func apply(t testing.TB, d *brep.Drag, distance float64) *brep.Solid {
	t.Helper()
	s, err := d.Apply(background, num(distance))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func limitsOf(d *brep.Drag) string {
	text := func(l *brep.Limit) string {
		if l == nil {
			return "none"
		}
		return l.Distance.RatString()
	}
	lowest, highest := d.Limits()
	return text(lowest) + " " + text(highest)
}

// imported is s as a downloaded file would give it: turned, and rounded to float32.
func imported(s *brep.Solid, turn brep.Transform) *brep.Solid {
	m := must(tessellate.Round(must(s.Transformed(turn))))
	points := make([]r3.Vec, len(m.Points))
	for i, p := range m.Points {
		points[i] = r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
	}
	read, _, err := brep.FromMesh(background, points, m.Triangles, 0)
	return must(read, err)
}

func trapezoid() *brep.Solid {
	return prism("w", brep.XZ(), 0, 20, polygon("", 0, 0, 40, 0, 30, 10, 10, 10))
}

func pyramid() *brep.Solid {
	roof := func(name string, f brep.Frame) *brep.Solid {
		return prism(name, f, -30, 60, polygon("", 0, 0, 20, 0, 10, 10))
	}
	return must(brep.Intersect(background, roof("x", brep.XZ()), roof("y", brep.YZ())))
}

// clamp has two jaws 3 apart whose pads are crossed bars, so that only their edges can meet.
func clamp() *brep.Solid {
	return join(box("floor", 0, 0, 0, 12, 10, 1), box("roof", 0, 0, 8, 12, 10, 1), box("back", 10, 0, 0, 2, 10, 9),
		box("low", 2, 4, 1, 6, 2, 2), box("high", 4, 2, 6, 2, 6, 2))
}

func TestLimits(t *testing.T) {
	post := prism("p", brep.XY(), 0, 4, polygon("", 0, 0, 40, 0, 40, 40, 35, 40, 35, 5, 20, 5, 25, 10, 5, 10, 10, 5, 0, 5))
	holed := prism("p", brep.XY(), 0, 4, polygon("", 0, 0, 40, 0, 0, 30), rect("h", 5, 5, 5, 5))
	bar := prism("b", brep.XY(), 0, 4, rect("", 0, 0, 60, 30), circle("left", 8, 15, 3), circle("right", 52, 15, 3))
	for _, c := range []struct {
		name         string
		drag         *brep.Drag
		want, reason string
	}{
		{"opposite face", push(t, box("b", 0, 0, 0, 3, 4, 5), brep.Slide, "b.end"), "-5 none", `"b.start"`},
		{"vanishing face", push(t, trapezoid(), brep.Slide, "w.2"), "-10 10", "shrink to nothing"},
		{"edge against edge", push(t, clamp(), brep.Slide, "low.end"), "-2 3", `"high.start"`},
		{"widening neighbour", push(t, post, brep.Slide, "p.6"), "-5 10", `"p.3"`},
		{"slanted face at a hole", push(t, holed, brep.Slide, "p.1"), "-10 none", `"p.h`},
		{"carry", push(t, trapezoid(), brep.Carry, "w.2"), "-10 none", `"w.0"`},
		{"lengthen", push(t, bar, brep.Lengthen, "b.1"), "-38 none", `"b.left"`},
		{"stretch", push(t, bar, brep.Stretch, "b.1"), "-60 none", "flat"},
		{"extrude", push(t, bar, brep.Extruding, "b.1"), "none none", ""},
		{"two jaws", push(t, clamp(), brep.Slide, "low.end", "high.start"), "-2 3/2", "would meet"},
		{"hole", must(bar.Resize(face(t, bar, "b.left"))), "-6 10", `"b.3"`},
		{"shifted hole", must(bar.Shift(face(t, bar, "b.left"), r3.Vec{X: 1})), "-5 38", `"b.right"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := limitsOf(c.drag); got != c.want {
				t.Errorf("limits %s, want %s", got, c.want)
			}
			if lowest, highest := c.drag.Limits(); !strings.Contains(fmt.Sprint(lowest, highest), c.reason) {
				t.Errorf("the reasons %v and %v do not say %s", lowest, highest, c.reason)
			}
		})
	}
}

func TestPushedVolumes(t *testing.T) {
	bar := prism("b", brep.XY(), 0, 4, rect("", 0, 0, 60, 30), circle("left", 8, 15, 3), circle("right", 52, 15, 3))
	pocket := cut(box("a", 0, 0, 0, 30, 20, 5), box("pocket", 5, 5, 2, 10, 10, 3))
	for _, c := range []struct {
		name           string
		drag           *brep.Drag
		distance, want float64
	}{
		{"slide", push(t, trapezoid(), brep.Slide, "w.2"), 5, 7500},
		{"carry", push(t, trapezoid(), brep.Carry, "w.2"), 5, 9000},
		{"apex to a ridge", push(t, pyramid(), brep.Slide, "x.1"), math.Sqrt2, 4600.0 / 3},
		{"apex cut away", push(t, pyramid(), brep.Slide, "x.1"), -math.Sqrt2, 1134},
		{"lengthen", push(t, bar, brep.Lengthen, "b.1"), 20, 4 * (2400 - 2*disc(3))},
		{"stretch", push(t, bar, brep.Stretch, "b.1"), 30, 6 * (1800 - 2*disc(3))},
		{"extrude through", push(t, pocket, brep.Extruding, "pocket.start"), -7, 2500},
		{"extrude out", push(t, pocket, brep.Extruding, "pocket.start"), 5, 3200},
		{"extrude past holes", push(t, bar, brep.Extruding, "b.1"), -8, 4 * (1560 - 1.5*disc(3))},
		{"adjacent faces", push(t, box("b", 0, 0, 0, 3, 4, 5), brep.Slide, "b.end", "b.1", "b.2"), 1, 120},
		{"wider hole", must(bar.Resize(face(t, bar, "b.left"))), 2, 4 * (1800 - disc(3) - disc(4))},
	} {
		t.Run(c.name, func(t *testing.T) { hasVolume(t, apply(t, c.drag, c.distance), c.want) })
	}
}

func TestEndingAtALimit(t *testing.T) {
	step := prism("l", brep.XY(), 0, 20, polygon("", 0, 0, 40, 0, 40, 5, 10, 5, 10, 15, 0, 15))
	flush := apply(t, push(t, step, brep.Slide, "l.2"), 10)
	if hasVolume(t, flush, 12000); flush.FaceCount() != 6 || face(t, flush, "l.2") != face(t, flush, "l.4") {
		t.Errorf("the step did not merge: %v", flush.FaceNames())
	}
	hasVolume(t, apply(t, push(t, trapezoid(), brep.Slide, "w.2"), 10), 8000)
	for name, d := range map[string]*brep.Drag{"jaws": push(t, clamp(), brep.Slide, "low.end"), "a box": push(t, step, brep.Slide, "l.start")} {
		lowest, highest := d.Limits()
		if highest == nil {
			highest = lowest
		}
		if _, err := d.Apply(t.Context(), highest.Distance); !errors.As(err, new(*brep.LimitError)) || d.EndsFlush(highest) {
			t.Errorf("%s closed up with %v", name, err)
		}
	}
}

// TestSaddle pushes a face at a corner where six facets zigzag.
func TestSaddle(t *testing.T) {
	s := join(box("x", -2, -2, -2, 4, 2, 2), box("y", -2, -2, -2, 2, 4, 2), box("z", -2, -2, -2, 2, 2, 4))
	d := push(t, s, brep.Slide, "x.end")
	if got := limitsOf(d); got != "-2 2" {
		t.Errorf("limits %s", got)
	}
	hasVolume(t, apply(t, d, 1), 36)
	hasVolume(t, apply(t, d, -1), 28)
}

func countersunk() *brep.Solid {
	bit := regions(32, polygon("", 0, 0, 2, 0, 2, 4, 3, 5, 0, 5))
	turn := brep.Revolution{From: at(0, 0), To: at(0, 1), Degrees: big.NewRat(360, 1), Segments: 32}
	return cut(box("p", -10, -10, 0, 20, 20, 5), must(brep.Revolve("bit", bit, brep.XZ(), turn)))
}

func TestCountersinkFollows(t *testing.T) {
	hole := func(r float64) float64 { return disc(1) * (4*r*r + (r*r+r*(r+1)+(r+1)*(r+1))/3) }
	for name, turn := range map[string]brep.Transform{"upright": {}, "tilted": brep.Rotation(r3.Vec{X: 1, Y: 2, Z: 3}, big.NewRat(25, 1))} {
		t.Run(name, func(t *testing.T) {
			s := imported(countersunk(), turn)
			var wall, top brep.FaceID
			for id := range brep.FaceID(s.FaceCount()) {
				if f := s.Face(id); f.Kind == brep.Cylinder {
					wall = id
				} else if math.Abs(f.Area-(400-disc(3))) < 0.01 {
					top = id
				}
			}
			wider := apply(t, must(s.Resize(wall)), 3)
			if hasVolume(t, wider, 2000-hole(3.5)); math.Abs(wider.Face(wall).Diameter-7) > 1e-4 || wider.FaceCount() != 8 {
				t.Errorf("diameter %v, faces %v", wider.Face(wall).Diameter, wider.FaceNames())
			}
			thicker := must(s.Push(brep.Push{Faces: []brep.FaceID{top}}))
			if hasVolume(t, apply(t, thicker, 2), 2800-hole(2)-2*disc(2)); thicker.Mode() != brep.Carry {
				t.Errorf("auto chose %v", thicker.Mode())
			}
			hasVolume(t, apply(t, must(s.Shift(wall, r3.Vec{X: 1})), 4), 2000-hole(2))
			filled := must(s.Remove(t.Context(), wall))
			if hasVolume(t, filled, 2000); filled.FaceCount() != 6 {
				t.Errorf("faces %v are left", filled.FaceNames())
			}
		})
	}
}

func TestHoleAcrossARodWidens(t *testing.T) {
	rod := prism("rod", brep.XY(), -10, 20, circle("wall", 0, 0, 8))
	drilled := func(radius float64) *brep.Solid {
		return cut(rod, must(brep.Extrude("h", regions(0, circle("wall", 0, 0, radius)), brep.YZ().Offset(num(-9)), num(18))))
	}
	s := drilled(2)
	wider := apply(t, must(s.Resize(face(t, s, "h.wall"))), 4)
	if hasVolume(t, wider, drilled(4).VolumeEstimate()); wider.Face(face(t, wider, "h.wall")).Diameter != 8 {
		t.Errorf("faces %v", wider.FaceNames())
	}
	if narrower := apply(t, must(s.Resize(face(t, s, "h.wall"))), -1); narrower.Validate() != nil || narrower.VolumeEstimate() <= s.VolumeEstimate() {
		t.Error("the hole did not narrow")
	}
}

func TestBossIsShavedOffARoundBase(t *testing.T) {
	s := join(prism("base", brep.XY(), 0, 2, circle("wall", 0, 0, 9)), prism("boss", brep.XY(), 2, 5, circle("wall", 0, 0, 3)))
	hasVolume(t, must(s.Remove(t.Context(), face(t, s, "boss.wall"))), 2*disc(9))
}

func TestExtrudingLeavesNoSkinOnNoisyWalls(t *testing.T) {
	s := imported(box("b", 0, 0, 0, 20, 30, 10), brep.Rotation(r3.Vec{X: 3, Y: 2, Z: 1}, big.NewRat(40, 1)))
	for id := range brep.FaceID(6) {
		lower := apply(t, must(s.Push(brep.Push{Faces: []brep.FaceID{id}, Mode: brep.Extruding})), -2)
		if hasVolume(t, lower, 6000-2*s.Face(id).Area); lower.FaceCount() != 6 {
			t.Errorf("faces %v", lower.FaceNames())
		}
	}
}

func TestAChamferOnLeaningWallsIsCarried(t *testing.T) {
	s := prism("w", brep.XZ(), 0, 20, polygon("", 0, 0, 40, 0, 37, 19, 36, 20, 4, 20, 3, 19))
	d := push(t, s, brep.Auto, "w.3")
	if lower := apply(t, d, -3); d.Mode() != brep.Carry || lower.Bounds().Max.Z != 17 || math.Abs(lower.Face(face(t, lower, "w.2")).Area-20*math.Sqrt2) > 1e-9 {
		t.Errorf("%v left it %v high", d.Mode(), lower.Bounds().Max.Z)
	}
}

func TestTheDraggedFaceIsNeverInItsOwnWay(t *testing.T) {
	frames := slantedFrames()
	seeds(t, 100, nil, func(t *testing.T, dice *rand.Rand) {
		s := randomPart(dice, frames)
		id, _ := randomFlatFace(dice, s)
		lowest, highest := must(s.Push(brep.Push{Faces: []brep.FaceID{id}, Mode: brep.Carry})).Limits()
		for _, l := range []*brep.Limit{lowest, highest} {
			if l != nil && strings.HasSuffix(l.Reason, fmt.Sprintf("would meet %q", s.Face(id).Name)) {
				t.Error(l.Reason)
			}
		}
	})
}

func TestAFaceWithHolesMovesOnATiltedMesh(t *testing.T) {
	// The second plate's top slopes, so its holes do not run the way that it moves.
	plate := prism("p", brep.XY(), 0, 6, rect("", 0, 0, 60, 30), circle("a", 8, 15, 3), circle("b", 52, 15, 3))
	sloped := must(brep.Intersect(background, plate, prism("w", brep.XZ(), -30, 30, polygon("", 0, 0, 60, 0, 60, 3, 0, 6))))
	for name, c := range map[string]struct {
		part  *brep.Solid
		modes []brep.Mode
	}{"flat": {plate, []brep.Mode{brep.Auto, brep.Slide, brep.Carry, brep.Extruding}}, "sloped": {sloped, []brep.Mode{brep.Auto}}} {
		for _, mode := range c.modes {
			t.Run(fmt.Sprint(name, "/", mode), func(t *testing.T) {
				axis := r3.Vec{X: 1, Y: 0.3}
				s := imported(c.part, brep.Rotation(axis, num(23)))
				top := s.FaceNear(r3.NewRotation(23*math.Pi/180, axis).Rotate(r3.Vec{X: 30, Y: 15, Z: 7}))
				d := must(s.Push(brep.Push{Name: "push", Faces: []brep.FaceID{top}, Mode: mode}))
				for _, by := range []float64{5, -2} {
					moved := apply(t, d, by)
					sound(t, moved)
					if gain := moved.VolumeEstimate() - s.VolumeEstimate(); math.Abs(gain-by*s.Face(top).Area) > 0.5 || by > 0 && moved.FaceCount() != 8 {
						t.Errorf("by %v it gained %v mm³, and has the faces %v", by, gain, moved.FaceNames())
					}
				}
			})
		}
	}
}
