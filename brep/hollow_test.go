package brep_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/brep"
)

func hollowOf(t testing.TB, s *brep.Solid, open ...string) *brep.Finish {
	t.Helper()
	var faces []brep.FaceID
	for _, name := range open {
		faces = append(faces, face(t, s, name))
	}
	return must(s.Hollow("h", faces))
}

// inset is the area of a circle of 32 sides whose sides have each moved in by a wall.
func inset(radius, wall float64) float64 { return disc(radius - wall/math.Cos(math.Pi/32)) }

func TestHollowsHaveTheVolumesOfClosedForms(t *testing.T) {
	block := box("b", 0, 0, 0, 30, 20, 10)
	posts := []string{"b.0 b.1", "b.1 b.2", "b.2 b.3", "b.3 b.0"}
	tight, soft := finished(t, blendOf(t, block, true, posts...), 1), finished(t, blendOf(t, block, true, "b.end"), 1)
	for name, c := range map[string]struct {
		solid   *brep.Solid
		open    []string
		removed float64
		genus   int
	}{
		"closed":           {block, nil, 26 * 16 * 6, 0},
		"open":             {block, []string{"b.end"}, 26 * 16 * 8, 0},
		"open at an edge":  {block, []string{"b.end", "b.0"}, 26 * 18 * 8, 0},
		"tube":             {block, []string{"b.end", "b.start"}, 26 * 16 * 10, 1},
		"angle":            {angle(), []string{"l.end"}, (36*6 + 6*20) * 18, 0},
		"cup":              {prism("r", brep.XY(), 0, 10, circle("c", 0, 0, 10)), []string{"r.end"}, 8 * inset(10, 2), 0},
		"round a hole":     {prism("p", brep.XY(), 0, 10, rect("", 0, 0, 30, 20), circle("c", 10, 10, 3)), nil, 6 * (26*16 - inset(3, -2)), 2},
		"tight corners":    {tight, nil, 26 * 16 * 6, 0},
		"rounded rim":      {soft, []string{"b.end"}, 26 * 16 * 8, 0},
		"rounded all over": {finished(t, blendOf(t, block, true, block.FaceNames()...), 1.5), nil, 26 * 16 * 6, 0},
		"thin fin is left": {join(block, box("t", 10, 5, 10, 3, 10, 20)), nil, 26 * 16 * 6, 0},
		"thin rod is left": {join(block, prism("r", brep.XY(), 10, 20, circle("c", 15, 10, 1))), nil, 26 * 16 * 6, 0},
	} {
		t.Run(name, func(t *testing.T) {
			s := finished(t, hollowOf(t, c.solid, c.open...), 2)
			if hasVolume(t, s, c.solid.VolumeEstimate()-c.removed); s.Genus() != c.genus || s.BodyCount() != 1 {
				t.Errorf("genus %d, %d bodies", s.Genus(), s.BodyCount())
			}
		})
	}
}

func TestInnerFacesAreNamedAfterOuterOnes(t *testing.T) {
	s := finished(t, hollowOf(t, prism("r", brep.XY(), 0, 10, circle("c", 0, 0, 10)), "r.end"), 2)
	wall, floor := s.Face(face(t, s, "h.r.c")), s.Face(face(t, s, "h.r.start"))
	if wall.Kind != brep.Cylinder || !wall.Concave || math.Abs(disc(wall.Diameter/2)-inset(10, 2)) > 1e-6 || floor.Normal.Z != 1 || floor.Point.Z != 2 {
		t.Errorf("the wall is %+v, and the floor %+v", wall, floor)
	}
}

func TestTooThickAWallNamesTheThickest(t *testing.T) {
	block := box("b", 0, 0, 0, 30, 20, 10)
	chimney := join(box("b", 0, 0, 0, 30, 30, 30), box("c", 10, 10, 30, 6, 6, 10))
	for want, finish := range map[string]*brep.Finish{
		"at 5 mm the walls leave no room inside; the largest that works is 4.99 mm":             hollowOf(t, block),
		"at 10 mm the walls leave no room inside; the largest that works is 9.99 mm":            hollowOf(t, block, "b.end"),
		`at 3 mm the walls leave no opening in face "c.end"; the largest that works is 2.99 mm`: hollowOf(t, chimney, "c.end"),
	} {
		_, err := finish.Apply(t.Context(), num(12))
		if _, ok := errors.AsType[*brep.SizeError](err); !ok || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := block.Hollow("h", []brep.FaceID{0, 1, 2, 3, 4, 5}); err == nil || !strings.Contains(err.Error(), "every face is open") {
		t.Errorf("with no wall at all: %v", err)
	}
}

// keepsItsWall checks that no inner face is nearer to an outer one than the wall.
func keepsItsWall(t *testing.T, s *brep.Solid, wall float64) {
	t.Helper()
	inner := func(face brep.FaceID) bool { return strings.HasPrefix(s.Face(face).Name, "h.") }
	for _, thin := range s.ThinWalls(0.99 * wall) {
		if inner(thin.Faces[0]) != inner(thin.Faces[1]) {
			t.Fatalf("the wall is %v at %v, not %v", thin.Thickness, thin.Points, wall)
		}
	}
}

func TestAnIntricatePartIsTraced(t *testing.T) {
	dome := must(must(must(brep.Extrude("r", regions(128, circle("c", 0, 0, 10)), brep.XY(), num(14))).
		Blend(brep.Blend{Name: "f", Round: true, Segments: 128, Rims: []brep.FaceID{1}})).Apply(t.Context(), num(10)))
	for open, height := range map[string]float64{"": 2, "r.start": 4} {
		s := finished(t, hollowOf(t, dome, strings.Fields(open)...), 2)
		sound(t, s)
		face(t, s, "h.inside")
		keepsItsWall(t, s, 2)
		ideal := math.Pi * 64 * (height + 16.0/3)
		if removed := dome.VolumeEstimate() - s.VolumeEstimate(); removed > ideal || removed < 0.88*ideal {
			t.Errorf("%v was taken out, and the ideal is %v", removed, ideal)
		}
	}
}

func TestAnyHollowIsValidOrRefused(t *testing.T) {
	seeds(t, 80, []uint64{162, 184, 392, 507}, func(t *testing.T, dice *rand.Rand) {
		s := randomPart(dice, slantedFrames()[:3+3*dice.IntN(2)])
		var open []brep.FaceID
		if id, ok := randomFlatFace(dice, s); ok && dice.IntN(2) == 0 {
			open = append(open, id)
		}
		hollowed, wall := validOrRefused(t, must(s.Hollow("h", open)), big.NewRat(int64(1+dice.IntN(5)), 8))
		if hollowed == nil {
			return
		}
		if hollowed.Volume().Cmp(s.Volume()) >= 0 {
			t.Fatal("nothing was taken out")
		}
		if thickness, _ := wall.Float64(); open == nil {
			keepsItsWall(t, hollowed, thickness)
		}
	})
}
