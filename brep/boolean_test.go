package brep_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/solid"
)

func join(a *brep.Solid, others ...*brep.Solid) *brep.Solid {
	return must(brep.Join(context.Background(), a, others...))
}

func cut(a, b *brep.Solid) *brep.Solid { return must(brep.Cut(context.Background(), a, b)) }

func TestContacts(t *testing.T) {
	cube := box("a", 0, 0, 0, 6, 6, 6)
	groove := func(depth float64) *brep.Solid {
		return prism("v", brep.YZ(), 0, 6, polygon("", 3, 6-depth, 4, 6, 2, 6))
	}
	for _, c := range []struct {
		name                 string
		got                  *brep.Solid
		volume               string
		bodies, genus, faces int
	}{
		{"flush", join(cube, box("b", 6, 0, 0, 0.1, 6, 6)), "1098/5", 1, 0, 6},
		{"itself", join(cube, cube), "216", 1, 0, 6},
		{"along an edge", join(cube, box("b", 6, 6, 0, 1, 1, 6)), "222", 2, 0, 12},
		{"along part of an edge", join(cube, box("b", 6, 6, 2, 1, 1, 1)), "217", 2, 0, 12},
		{"at a corner", join(cube, box("b", 6, 6, 6, 1, 1, 1)), "217", 2, 0, 12},
		{"edge on a face", join(cube, prism("w", brep.YZ(), 1, 4, polygon("", 3, 6, 4, 7, 2, 7))), "220", 2, 0, 11},
		{"cavity", cut(cube, box("b", 2, 2, 2, 2, 2, 2)), "208", 1, 0, 12},
		{"tunnel", cut(cube, box("b", 2, 2, 0, 2, 2, 6)), "192", 1, 1, 10},
		{"sawn in two", cut(cube, box("b", 2, 0, 0, 2, 6, 6)), "144", 2, 0, 12},
		{"groove", cut(cube, groove(5)), "186", 1, 0, 9},
		{"groove down to the floor", cut(cube, groove(6)), "180", 2, 0, 12},
	} {
		t.Run(c.name, func(t *testing.T) {
			sound(t, c.got)
			got := fmt.Sprint(c.got.Volume().RatString(), c.got.BodyCount(), c.got.Genus(), c.got.FaceCount())
			if want := fmt.Sprint(c.volume, c.bodies, c.genus, c.faces); got != want {
				t.Errorf("volume, bodies, genus, faces are %s, want %s", got, want)
			}
		})
	}
}

func TestNothingLeft(t *testing.T) {
	cube := box("a", 0, 0, 0, 1, 1, 1)
	if _, err := brep.Cut(t.Context(), cube, cube); !errors.Is(err, brep.ErrEmpty) {
		t.Errorf("a cube less itself gave %v", err)
	}
	if _, err := brep.Intersect(t.Context(), cube, box("b", 1, 0, 0, 1, 1, 1)); !errors.Is(err, brep.ErrEmpty) {
		t.Errorf("what flush cubes share gave %v", err)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := brep.Cut(ctx, box("a", 0, 0, 0, 2, 2, 2), box("b", 1, 1, 1, 2, 2, 2)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestNamesSurvive(t *testing.T) {
	s := cut(join(box("a", 0, 0, 0, 6, 6, 6), box("b", 6, 0, 0, 6, 6, 6)), box("slot", 8, 0, 3, 1, 6, 3))
	if face(t, s, "b.end") != face(t, s, "a.end") {
		t.Error("the merged top does not answer to both names")
	}
	if left, right := s.Face(face(t, s, "a.end")), s.Face(face(t, s, "a.end#2")); left.Area != 48 || right.Area != 18 {
		t.Errorf("the pieces of the top have areas %v and %v, want 48 and 18", left.Area, right.Area)
	}
	if floor := s.Face(face(t, s, "slot.start")); floor.Normal != (r3.Vec{Z: 1}) {
		t.Errorf("the slot's floor looks along %v", floor.Normal)
	}
}

func TestBodiesKeepTheirCavities(t *testing.T) {
	hollow := func(name string, from, side float64) *brep.Solid {
		return cut(box(name, from, from, from, side, side, side), box(name+"-air", from+1, from+1, from+1, side-2, side-2, side-2))
	}
	var volumes []string
	for _, body := range join(hollow("inner", 2, 5), hollow("outer", 0, 9)).Bodies() {
		sound(t, body)
		volumes = append(volumes, body.Volume().RatString())
	}
	if want := []string{"386", "98"}; !slices.Equal(volumes, want) {
		t.Errorf("bodies of %v, want %v", volumes, want)
	}
}

// volumeOf validates a result and gives its volume.
func volumeOf(t *testing.T, s *brep.Solid, err error) *big.Rat {
	t.Helper()
	if errors.Is(err, brep.ErrEmpty) {
		return new(big.Rat)
	} else if err != nil {
		t.Fatal(err)
	}
	// A sliver that float32 cannot hold is still a valid solid, but has no mesh.
	if s.VolumeEstimate() > 1e-6 {
		sound(t, s)
	} else if err := s.Validate(); err != nil {
		t.Fatal(err)
	}
	return s.Volume()
}

// TestVolumesAddUp makes 24 operations for each seed, on solids that are themselves results.
func TestVolumesAddUp(t *testing.T) {
	families := [][]brep.Frame{baseFrames(), slantedFrames()}
	seeds(t, 60, []uint64{1723, 2587}, func(t *testing.T, dice *rand.Rand) {
		frames := families[dice.IntN(2)]
		pool := []*brep.Solid{randomBlock(dice, "a", frames), randomBlock(dice, "b", frames)}
		for step := range 8 {
			a, b := pool[0], pool[1]
			if dice.IntN(4) > 0 {
				b = randomBlock(dice, fmt.Sprint("s", step), frames)
			}
			either, err := brep.Join(t.Context(), a, b)
			sum := volumeOf(t, either, err)
			both, err := brep.Intersect(t.Context(), a, b)
			shared := volumeOf(t, both, err)
			rest, err := brep.Cut(t.Context(), a, b)
			left := volumeOf(t, rest, err)
			if sum.Add(sum, shared).Cmp(new(big.Rat).Add(a.Volume(), b.Volume())) != 0 || left.Add(left, shared).Cmp(a.Volume()) != 0 {
				t.Fatalf("step %d: the volumes do not add up", step)
			}
			if pool[0], pool[1] = either, a; rest != nil && dice.IntN(2) == 0 {
				pool[0] = rest
			}
			if dice.IntN(3) == 0 {
				slices.Reverse(pool)
			}
		}
	})
}

func TestCutsDoNotLengthenNumbers(t *testing.T) {
	dice := rand.New(rand.NewPCG(5, 5))
	tools := slantedFrames()
	s, afterTen := box("a", -20, -20, -20, 40, 40, 40), 0
	for i := range 200 {
		frame := tools[i%len(tools)]
		s = cut(s, prism(fmt.Sprint("c", i), frame, -40, 80, rect("", float64(dice.IntN(30)-15), float64(dice.IntN(30)-15), 1, 1)))
		if i == 9 {
			afterTen = longestPlane(s)
		}
	}
	if got := longestPlane(s); got > afterTen+1 {
		t.Errorf("planes have %d bits after 200 cuts, and had %d after 10", got, afterTen)
	}
	if points := (*solid.Handle)(s).Solid().BitLen(); points > 2*afterTen {
		t.Errorf("corners have %d bits", points)
	}
	sound(t, s)
}

func longestPlane(s *brep.Solid) (bits int) {
	for _, f := range (*solid.Handle)(s).Solid().Facets {
		bits = max(bits, f.Plane.BitLen())
	}
	return bits
}

func TestSnapshotIsTheSameSolid(t *testing.T) {
	seeds(t, 20, nil, func(t *testing.T, dice *rand.Rand) {
		s := box("a", -2, -2, -2, 4.1, 4, 4)
		for i := range 4 {
			if next, err := brep.Cut(t.Context(), s, randomBlock(dice, fmt.Sprint("c", i), slantedFrames())); err == nil {
				s = next
			}
		}
		var back brep.Solid
		if err := json.Unmarshal(must(json.Marshal(s)), &back); err != nil {
			t.Fatal(err)
		}
		if back.Volume().Cmp(s.Volume()) != 0 || !slices.Equal(back.FaceNames(), s.FaceNames()) || back.Genus() != s.Genus() {
			t.Errorf("came back with volume %v and faces %v, not %v and %v", back.Volume(), back.FaceNames(), s.Volume(), s.FaceNames())
		}
	})
}
