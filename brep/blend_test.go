package brep_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

// blendOf reads "a b" as the edge between two faces, and "a" as a rim.
func blendOf(t testing.TB, s *brep.Solid, round bool, edges ...string) *brep.Finish {
	t.Helper()
	b := brep.Blend{Name: "f", Round: round, Segments: 32}
	for _, edge := range edges {
		if first, second, isPair := strings.Cut(edge, " "); isPair {
			b.Edges = append(b.Edges, [2]brep.FaceID{face(t, s, first), face(t, s, second)})
		} else {
			b.Rims = append(b.Rims, face(t, s, edge))
		}
	}
	finish, err := s.Blend(b)
	if err != nil {
		t.Fatal(err)
	}
	return finish
}

func finished(t testing.TB, f *brep.Finish, size float64) *brep.Solid {
	t.Helper()
	s, err := f.Apply(t.Context(), num(size))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// spandrel is the area that a fillet takes off a square corner.
func spandrel(radius float64) float64 { return radius*radius - disc(radius)/4 }

// stacked is the volume of the layers of a fillet on a rim, given the area that is left at each inset. Areas must be quadratic in it.
func stacked(radius float64, area func(inset float64) float64) (volume float64) {
	for k := range 8 {
		s0, c0 := math.Sincos(float64(k) * math.Pi / 16)
		s1, c1 := math.Sincos(float64(k+1) * math.Pi / 16)
		a, b := radius*(1-c0), radius*(1-c1)
		volume += radius * (s1 - s0) * (area(a) + 4*area((a+b)/2) + area(b)) / 6
	}
	return volume
}

func ball(radius float64) float64 {
	return 2 * stacked(radius, func(inset float64) float64 { return disc(radius - inset) })
}

func angle() *brep.Solid {
	return prism("l", brep.XY(), 0, 20, polygon("", 0, 0, 40, 0, 40, 10, 10, 10, 10, 30, 0, 30))
}

func TestBlendsHaveTheVolumesOfClosedForms(t *testing.T) {
	cube, rod := box("b", 0, 0, 0, 20, 20, 20), prism("r", brep.XY(), 0, 10, circle("c", 0, 0, 5))
	plate := prism("p", brep.XY(), 0, 5, rect("", 0, 0, 20, 20), circle("h", 10, 10, 2))
	boss := must(brep.Join(t.Context(), box("b", -10, -10, -2, 20, 20, 2), rod))
	pocket := must(brep.Cut(t.Context(), cube, box("p", 5, 5, 10, 10, 10, 10)))
	posts := finished(t, blendOf(t, cube, true, "b.0 b.1", "b.1 b.2", "b.2 b.3", "b.3 b.0"), 3)
	all := []string{"b.start", "b.end", "b.0", "b.1", "b.2", "b.3"}
	for name, c := range map[string]struct {
		solid  *brep.Solid
		round  bool
		size   float64
		edges  []string
		volume float64
		faces  int
	}{
		"one chamfer":         {cube, false, 2, []string{"b.end b.1"}, 7960, 7},
		"one fillet":          {cube, true, 5, []string{"b.end b.1"}, 8000 - 20*spandrel(5), 7},
		"two at a corner":     {cube, false, 3, []string{"b.end b.1", "b.end b.0"}, 8000 - 2*90 + 9, 8},
		"chamfered rim":       {cube, false, 2, []string{"b.end"}, 7200 + 1952.0/3, 10},
		"rounded rim":         {cube, true, 4, []string{"b.end"}, 6400 + stacked(4, func(i float64) float64 { return (20 - 2*i) * (20 - 2*i) }), 10},
		"pyramid":             {cube, false, 10, []string{"b.end"}, 4000 + 4000.0/3, 9},
		"face used up":        {cube, true, 10, []string{"b.end b.1", "b.end b.3"}, 8000 - 40*spandrel(10), 7},
		"both faces used up":  {cube, false, 20, []string{"b.end b.1"}, 4000, 5},
		"all chamfered":       {cube, false, 2, all, 16*16*16 + 6*256*2 + 12*16*2 + 8*8.0/6, 26},
		"all rounded":         {cube, true, 2, all, 16*16*16 + 6*256*2 + 3*16*disc(2) + ball(2), 26},
		"ball":                {cube, true, 10, all, ball(10), 8},
		"rim after its posts": {posts, true, 3, []string{"b.end"}, 17*(400-4*spandrel(3)) + 14*14*3 + 14*disc(3) + ball(3)/2, 18},
		"inside fillet":       {angle(), true, 4, []string{"l.2 l.3"}, 20 * (600 + spandrel(4)), 9},
		"reflex corner":       {angle(), false, 3, []string{"l.end"}, 12000 - 140*4.5 + 4*9, 14},
		"countersink":         {plate, false, 1, []string{"p.end p.h"}, 2000 - disc(1)*(16+19.0/3), 8},
		"dome":                {rod, true, 5, []string{"r.end"}, 5*disc(5) + ball(5)/2, 3},
		"foot of a boss":      {boss, true, 2, []string{"b.end r.c"}, 800 + 8*disc(5) + stacked(2, func(i float64) float64 { return disc(5 + i) }), 9},
		"floor of a pocket":   {pocket, false, 2, []string{"p.start"}, 8000 - 800 - 2*(100+60+36)/3.0, 15},
	} {
		t.Run(name, func(t *testing.T) {
			s := finished(t, blendOf(t, c.solid, c.round, c.edges...), c.size)
			if hasVolume(t, s, c.volume); s.FaceCount() != c.faces {
				t.Errorf("faces %v, want %d", s.FaceNames(), c.faces)
			}
		})
	}
}

func TestTooLargeABlendNamesTheLargest(t *testing.T) {
	slab := prism("p", brep.XY(), 0, 6, rect("", 0, 0, 30, 20), circle("h", 5, 10, 2))
	shell := must(brep.Cut(t.Context(), box("b", 0, 0, 0, 20, 20, 20), box("c", 1, 1, 1, 18, 18, 18)))
	for name, c := range map[string]struct {
		finish  *brep.Finish
		largest float64
		blamed  string
	}{
		"two fillets meet":    {blendOf(t, box("b", 0, 0, 0, 10, 10, 10), true, "b.end b.1", "b.end b.3"), 5, "b.end"},
		"wall used up":        {blendOf(t, slab, false, "p.end p.1"), 6, "p.1"},
		"hole meets the edge": {blendOf(t, slab, true, "p.end"), 1.5, "p.end"},
		"rod comes to a tip":  {blendOf(t, prism("r", brep.XY(), 0, 10, circle("c", 0, 0, 4)), false, "r.end"), 4, "r.end"},
		"breaks into a void":  {blendOf(t, shell, false, "b.end b.1"), 1.999, "c."},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := c.finish.Apply(t.Context(), num(7))
			refusal, ok := errors.AsType[*brep.SizeError](err)
			if !ok || refusal.Limit.Distance.Cmp(num(c.largest)) != 0 || !strings.Contains(err.Error(), c.blamed) {
				t.Fatalf("got %v, want %v because of %s", err, c.largest, c.blamed)
			}
			if limit := must(c.finish.Limit(t.Context())); limit.Distance.Cmp(num(c.largest)) != 0 {
				t.Errorf("the limit is %v", limit.Distance)
			}
			sound(t, finished(t, c.finish, c.largest))
		})
	}
}

func TestBlendedFacesHaveNamesAndKinds(t *testing.T) {
	plate := prism("p", brep.XY(), 0, 5, rect("", 0, 0, 20, 20), circle("h", 10, 10, 2))
	chamfered, rounded := finished(t, blendOf(t, plate, false, "p.end"), 1), finished(t, blendOf(t, plate, true, "p.end"), 1)
	for _, c := range []struct {
		solid    *brep.Solid
		name     string
		kind     brep.Kind
		diameter float64
	}{
		{chamfered, "f.p.0+p.end", brep.Plane, 0},
		{chamfered, "f.p.end+p.h", brep.Cone, 5},
		{rounded, "f.p.0+p.end", brep.Cylinder, 2},
		{rounded, "f.p.end+p.h", brep.Freeform, 0},
	} {
		if got := c.solid.Face(face(t, c.solid, c.name)); got.Kind != c.kind || math.Abs(got.Diameter-c.diameter) > 1e-6 {
			t.Errorf("%s is a %v of diameter %v", c.name, got.Kind, got.Diameter)
		}
		drag := must(c.solid.Push(brep.Push{Faces: []brep.FaceID{face(t, c.solid, "p.end")}}))
		hasVolume(t, must(drag.Apply(t.Context(), num(3))), c.solid.VolumeEstimate()+3*(400-disc(2)))
	}
}

func TestUnsupportedEdgesAreNamed(t *testing.T) {
	s := finished(t, blendOf(t, box("b", 0, 0, 0, 20, 20, 20), true, "b.end"), 2)
	top := face(t, s, "b.end")
	for want, b := range map[string]brep.Blend{
		"not supported": {Edges: [][2]brep.FaceID{{top, face(t, s, "f.b.0+b.end")}}},
		"runs smoothly": {Rims: []brep.FaceID{top}},
		"share no edge": {Edges: [][2]brep.FaceID{{top, face(t, s, "b.start")}}},
		"no face":       {Rims: []brep.FaceID{99}},
		"no edge to":    {},
	} {
		if _, err := s.Blend(b); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Corners without a closed form must still take the size asked, and need no cap unless one is expected.
func TestAwkwardCornersAreBlended(t *testing.T) {
	cube := box("b", 0, 0, 0, 20, 20, 20)
	wedge := prism("w", brep.XZ(), 0, 20, polygon("", 0, 0, 40, 0, 30, 15, 0, 15))
	posts := finished(t, blendOf(t, cube, true, "b.0 b.1", "b.1 b.2", "b.2 b.3", "b.3 b.0"), 1.5)
	capped := finished(t, blendOf(t, cube, true, "b.end"), 3)
	pyramid := finished(t, blendOf(t, cube, false, "b.end"), 10)
	shaft := must(brep.Cut(t.Context(), prism("r", brep.XY(), 0, 10, circle("c", 0, 0, 10)), box("d", 6, -10, 0, 10, 20, 10)))
	rib := must(brep.Join(t.Context(), prism("r", brep.XY(), 0, 10, circle("c", 0, 0, 5)), box("d", 0, -2, 0, 20, 4, 10)))
	for name, c := range map[string]struct {
		solid *brep.Solid
		edges []string
		caps  int
	}{
		"unlike walls":              {wedge, []string{"w.2"}, 0},
		"every edge of a wedge":     {wedge, wedge.FaceNames(), 0},
		"every edge of an angle":    {angle(), angle().FaceNames(), 0},
		"convex meets concave":      {angle(), []string{"l.2"}, 2},
		"corners tighter than it":   {posts, []string{"b.end"}, 0},
		"into a rounded rim":        {capped, []string{"b.0 b.1"}, 0},
		"out over rounded corners":  {posts, []string{"b.end b.0"}, 0},
		"four edges at a tip":       {pyramid, []string{"f.b.0+b.end f.b.1+b.end", "f.b.1+b.end f.b.2+b.end", "f.b.2+b.end f.b.3+b.end", "f.b.3+b.end f.b.0+b.end"}, 0},
		"out through a round shaft": {shaft, []string{"r.end d.3"}, 0},
		"along a round shaft":       {shaft, []string{"r.c d.3"}, 0},
		"rim of the flat":           {shaft, []string{"d.3"}, 0},
		"rib against a boss":        {rib, []string{"r.c d.0"}, 0},
		"rim of a flatted shaft":    {shaft, []string{"r.end"}, 0},
	} {
		for _, round := range []bool{false, true} {
			t.Run(name, func(t *testing.T) {
				s := finished(t, blendOf(t, c.solid, round, c.edges...), 2)
				sound(t, s)
				caps := slices.DeleteFunc(s.FaceNames(), func(name string) bool { return !strings.HasPrefix(name, "f.stop") })
				if change := math.Abs(s.VolumeEstimate() - c.solid.VolumeEstimate()); len(caps) != c.caps || change < 0.1 || change > 900 {
					t.Errorf("the volume changed by %v, with caps %v", change, caps)
				}
			})
		}
	}
}

// withNoise is s as it would come back from a mesh file, turned so that no face stays exactly flat.
func withNoise(t *testing.T, s *brep.Solid) *brep.Solid {
	turn, view := r3.NewRotation(0.7, r3.Vec{X: 1, Y: 2, Z: 3}), tessellate.Still(s)
	points := make([]r3.Vec, len(view.Vertices))
	for i, v := range view.Vertices {
		p := turn.Rotate(r3.Vec{X: float64(v.Position[0]), Y: float64(v.Position[1]), Z: float64(v.Position[2])})
		points[i] = r3.Vec{X: float64(float32(p.X)), Y: float64(float32(p.Y)), Z: float64(float32(p.Z))}
	}
	noisy, _, err := brep.FromMesh(t.Context(), points, view.Triangles, 0)
	if err != nil {
		t.Fatal(err)
	}
	return noisy
}

func TestNoisyFacesAreFinishedLikeExactOnes(t *testing.T) {
	plate := prism("p", brep.XY(), 0, 8, polygon("", 0, 0, 40, 0, 40, 20, 20, 20, 20, 30, 0, 30), circle("h", 10, 10, 3))
	noisy := withNoise(t, plate)
	nameOf := func(name string) string {
		return noisy.Face(noisy.FaceNear(r3.NewRotation(0.7, r3.Vec{X: 1, Y: 2, Z: 3}).Rotate(plate.Face(face(t, plate, name)).Point))).Name
	}
	alike := func(exact, rough *brep.Finish) {
		t.Helper()
		want, got := finished(t, exact, 2), finished(t, rough, 2)
		if hasVolume(t, got, want.VolumeEstimate()); got.FaceCount() != want.FaceCount() {
			t.Errorf("the faces are %v, want as many as %v", got.FaceNames(), want.FaceNames())
		}
	}
	for _, round := range []bool{false, true} {
		alike(blendOf(t, plate, round, "p.end"), blendOf(t, noisy, round, nameOf("p.end")))
		alike(blendOf(t, plate, round, "p.2 p.3"), blendOf(t, noisy, round, nameOf("p.2")+" "+nameOf("p.3")))
		alike(blendOf(t, plate, round, plate.FaceNames()...), blendOf(t, noisy, round, noisy.FaceNames()...))
	}
	alike(hollowOf(t, plate, "p.end"), hollowOf(t, noisy, nameOf("p.end")))
}

func TestAFlawDoesNotHoldUpARim(t *testing.T) {
	// The pin touches the plate's edge, so beside that point there is no room for any size.
	plate := join(box("b", 0, 0, 0, 40, 40, 4), prism("pin", brep.XY(), 4, 5, circle("c", 20, 3, 3)))
	s := finished(t, blendOf(t, plate, false, "b.end"), 0.5)
	sound(t, s)
	for _, name := range []string{"f.b.0+b.end", "f.b.2+b.end", "f.b.end+pin.c"} {
		face(t, s, name)
	}
}

// validOrRefused applies a finish, and gives nil if that is refused outright. A size that a refusal offers must work.
func validOrRefused(t *testing.T, f *brep.Finish, size *big.Rat) (*brep.Solid, *big.Rat) {
	s, err := f.Apply(t.Context(), size)
	if refusal, ok := errors.AsType[*brep.SizeError](err); ok {
		if refusal.Limit.Distance.Cmp(size) >= 0 {
			t.Fatalf("offered no smaller size: %v", err)
		}
		size = refusal.Limit.Distance
		if s, err = f.Apply(t.Context(), size); err != nil {
			t.Fatalf("%v, and then: %v", refusal, err)
		}
	} else if err != nil {
		if !strings.Contains(err.Error(), "even at the smallest size") {
			t.Fatalf("unclear refusal: %v", err)
		}
		t.Log(err)
		return nil, nil
	}
	sound(t, s)
	return s, size
}

func TestAnyBlendIsValidOrRefused(t *testing.T) {
	seeds(t, 150, nil, func(t *testing.T, dice *rand.Rand) {
		s := randomPart(dice, slantedFrames()[:3+3*dice.IntN(2)])
		for _, name := range []string{"f", "g"} {
			b := brep.Blend{Name: name, Round: dice.IntN(2) == 0, Segments: 12}
			for range 1 + dice.IntN(3) {
				id := brep.FaceID(dice.IntN(s.FaceCount()))
				if edges := s.Edges(id); len(edges) > 0 && dice.IntN(2) == 0 {
					b.Edges = append(b.Edges, edges[dice.IntN(len(edges))].Faces)
				} else {
					b.Rims = append(b.Rims, id)
				}
			}
			finish, err := s.Blend(b)
			if err != nil {
				if !strings.Contains(err.Error(), "smoothly") {
					t.Fatal(err)
				}
				return
			}
			if s, _ = validOrRefused(t, finish, big.NewRat(int64(1+dice.IntN(8)), 8)); s == nil {
				return
			}
		}
	})
}

func BenchmarkRoundPlateRim(b *testing.B) {
	var outline []float64
	for k := range 20 {
		sin, cos := math.Sincos(float64(k) * math.Pi / 10)
		outline = append(outline, math.Round(5e7*cos)/1e6, math.Round(5e7*sin)/1e6)
	}
	curves := []curve{polygon("", outline...)}
	for k := range 10 {
		curves = append(curves, circle("h"+string(rune('0'+k)), float64(k%5*15-30), float64(k/5*30-15), 3))
	}
	plate := must(brep.Extrude("p", regions(0, curves...), brep.XY(), num(5)))
	for b.Loop() {
		must(must(plate.Blend(brep.Blend{Name: "f", Round: true, Rims: []brep.FaceID{face(b, plate, "p.end")}})).Apply(b.Context(), num(2)))
	}
}
