package brep_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

func randomPart(dice *rand.Rand, frames []brep.Frame) *brep.Solid {
	s := randomBlock(dice, "s", frames)
	for i := range 1 + dice.IntN(4) {
		if tool := randomBlock(dice, fmt.Sprint("t", i), frames); dice.IntN(3) > 0 {
			s = join(s, tool)
		} else if rest, err := brep.Cut(background, s, tool); err == nil {
			s = rest
		}
	}
	return s
}

func randomFlatFace(dice *rand.Rand, s *brep.Solid) (brep.FaceID, bool) {
	for _, i := range dice.Perm(s.FaceCount()) {
		if s.Face(brep.FaceID(i)).Kind == brep.Plane {
			return brep.FaceID(i), true
		}
	}
	return 0, false
}

func scaled(r *big.Rat, num, den int64) *big.Rat { return new(big.Rat).Mul(r, big.NewRat(num, den)) }

func TestValidAllTheWayToALimit(t *testing.T) {
	families := [][]brep.Frame{baseFrames(), slantedFrames()}
	seeds(t, 300, []uint64{962}, func(t *testing.T, dice *rand.Rand) {
		s := randomPart(dice, families[dice.IntN(2)])
		id, _ := randomFlatFace(dice, s)
		mode := []brep.Mode{brep.Slide, brep.Slide, brep.Carry, brep.Lengthen}[dice.IntN(4)]
		d, err := s.Push(brep.Push{Faces: []brep.FaceID{id}, Mode: mode})
		if err != nil {
			t.Fatal(err)
		}
		lowest, highest := d.Limits()
		for i, limit := range []*brep.Limit{lowest, highest} {
			if limit == nil {
				sound(t, apply(t, d, float64(2*i-1)*1000))
				continue
			} else if limit.Distance.Sign() == 0 {
				continue
			}
			for _, share := range []int64{1, 1 + dice.Int64N(9998), 9999} {
				sound(t, must(d.Apply(background, scaled(limit.Distance, share, 10000))))
			}
			if flush, err := d.Apply(background, limit.Distance); err == nil {
				sound(t, flush)
			} else if !errors.As(err, new(*brep.LimitError)) {
				t.Fatal(err)
			}
		}
	})
}

func corners(s *brep.Solid) []*exact.Point {
	return slices.SortedFunc(slices.Values((*solid.Handle)(s).Solid().Points), (*exact.Point).Compare)
}

func TestSlideAndBackIsTheSameSolid(t *testing.T) {
	families := [][]brep.Frame{baseFrames(), slantedFrames()}
	seeds(t, 200, []uint64{2319, 2484}, func(t *testing.T, dice *rand.Rand) {
		s := randomPart(dice, families[dice.IntN(2)])
		id, _ := randomFlatFace(dice, s)
		name, distance := s.Face(id).Name, big.NewRat(dice.Int64N(2)*2-1, 97)
		there, err := push(t, s, brep.Slide, name).Apply(background, distance)
		if errors.As(err, new(*brep.LimitError)) {
			t.Skip("no room")
		}
		// A face that was pinched at a corner can come apart there. All its pieces go back.
		pieces := slices.DeleteFunc(must(there, err).FaceNames(), func(other string) bool { return other != name && slices.Contains(s.FaceNames(), other) })
		back, err := push(t, there, brep.Slide, pieces...).Apply(background, distance.Neg(distance))
		if stop, ok := errors.AsType[*brep.LimitError](err); ok && stop.Limit.Distance.Cmp(distance) == 0 {
			t.Skip("the part touched itself, and a drag never ends in a touch")
		} else if err != nil {
			t.Fatal(err)
		}
		if back.Volume().Cmp(s.Volume()) != 0 || !slices.EqualFunc(corners(back), corners(s), (*exact.Point).Equal) {
			t.Errorf("%q came back to another solid", name)
		}
	})
}

// randomDistance is within the limits, and tends to keep the part about as large as it was.
func randomDistance(dice *rand.Rand, d *brep.Drag, size float64) *big.Rat {
	low, high := -2.0, 60/size
	lowest, highest := d.Limits()
	if lowest != nil {
		limit, _ := lowest.Distance.Float64()
		low = max(low, 0.6*limit)
	}
	if highest != nil {
		limit, _ := highest.Distance.Float64()
		high = min(high, 0.6*limit)
	}
	return big.NewRat(int64(1000*(low+dice.Float64()*(high-low))), 1000)
}

func TestAThousandDragsStayValidAndShort(t *testing.T) {
	seeds(t, 1, nil, func(t *testing.T, dice *rand.Rand) {
		s, mostFacets := trapezoid(), 10
		if os.Getenv("CAMPAIGN") != "" {
			s, mostFacets = cut(s, box("pocket", 15, -15, 6, 8, 8, 8)), 24
		}
		used := map[brep.Mode]int{}
		for step := 0; step < 1000; {
			id, _ := randomFlatFace(dice, s)
			mode := brep.Mode(dice.IntN(6))
			d, err := s.Push(brep.Push{Name: fmt.Sprint("p", step), Faces: []brep.FaceID{id}, Mode: mode})
			if err != nil {
				t.Fatalf("step %d: %v", step, err)
			}
			next, err := d.Apply(background, randomDistance(dice, d, r3.Norm(s.Bounds().Size())))
			if err == nil {
				err = next.Validate()
			}
			if err != nil {
				t.Fatalf("step %d, %v: %v", step, mode, err)
			}
			// Drags that bend faces add facets. Undoing those that add too many keeps the test quick.
			if len((*solid.Handle)(next).Solid().Facets) > mostFacets {
				continue
			}
			s = next
			if bits := (*solid.Handle)(s).Solid().BitLen(); bits > boolean.BitBudget {
				t.Fatalf("step %d: %d bits", step, bits)
			}
			used[d.Mode()]++
			step++
		}
		if sound(t, s); len(used) != 5 {
			t.Errorf("only %v were used", used)
		}
	})
}
