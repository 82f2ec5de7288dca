package drag

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/sweep"
)

// heap joins and cuts a few triangular prisms that lie every way on a small grid.
func heap(t *testing.T, dice *rand.Rand) (s *solid.Solid) {
	small := func() exact.Int { return exact.NewInt(dice.Int64N(3) - 1) }
	point := func() profile.Point {
		return profile.Point{big.NewRat(dice.Int64N(9)-4, 1), big.NewRat(dice.Int64N(9)-4, 1)}
	}
	for made := 0; made < 3; {
		d, a, b, c := profile.NewDrawing(0), point(), point(), point()
		d.Line("a", a, b)
		d.Line("b", b, c)
		d.Line("c", c, a)
		triangle, err := d.Regions()
		plane := exact.NewPlane(exact.Vec{small(), small(), small()}, origin)
		if err != nil || plane == nil {
			continue
		}
		prism, err := sweep.Extrude(string(rune('p'+made)), triangle, sweep.On(plane), exact.Whole(-dice.Int64N(3)), exact.Whole(1+dice.Int64N(3)))
		if err == nil && s != nil {
			prism, err = boolean.Combine(t.Context(), boolean.Op(dice.IntN(2)), s, prism)
		}
		if err == nil {
			s, made = prism, made+1
		}
	}
	return s
}

// touchings counts, by trying every pair, the corners that lie on facets and the edges that meet.
func touchings(s *solid.Solid) (count int) {
	for f, facet := range s.Facets {
		for i, p := range s.Points {
			own := slices.ContainsFunc(s.HalvesOf(int32(f)), func(h solid.HalfEdge) bool { return int(h.Origin) == i })
			if winding, onEdge := s.Surrounds(int32(f), facet.Plane.View(), p); !own && facet.Plane.Side(p) == 0 && (onEdge || winding != 0) {
				count++
			}
		}
	}
	for g := range int32(len(s.Halves)) {
		for h := range g {
			a, b := s.Ends(g)
			c, d := s.Ends(h)
			first, second := boxtree.Around(a.F), boxtree.Around(c.F)
			first.Add(b.F)
			if second.Add(d.F); !first.Overlaps(&second) || a == c || a == d || b == c || b == d {
				continue
			}
			if normal := a.To(b).Cross(c.To(d)); !normal.IsZero() && normal.Dot(a.To(c)).IsZero() {
				if view := normal.View(); view.Orient(a, b, c)*view.Orient(a, b, d) < 0 && view.Orient(c, d, a)*view.Orient(c, d, b) < 0 {
					count++
				}
			}
		}
	}
	return count
}

// cornersInEdges counts what stitching hides: a polygon whose corner has reached one of its own sides.
func cornersInEdges(now *moment) (count int) {
	at := func(track int32) *exact.Point { return now.Points[now.pointOf[track]] }
	changing := now.motion.partsOf(now.motion.panels)
	for _, e := range changing.edges {
		for _, c := range changing.corners {
			a, b, p := at(e.ends[0]), at(e.ends[1]), at(c.track)
			if a.Compare(p)*p.Compare(b) > 0 && exact.Collinear(a, p, b) {
				count++
			}
		}
	}
	return count
}

// signs are counts that stay the same until something meets something else.
type signs struct{ points, cornersInEdges, halves, touchings, lines int }

func signsAt(t *testing.T, now *moment) signs {
	found := signs{points: len(now.Points), cornersInEdges: cornersInEdges(now)}
	if s, err := now.StitchLoosely(); err == nil {
		survey, _ := boolean.Inspect(t.Context(), s, nil)
		found.halves, found.touchings, found.lines = len(s.Halves), touchings(s), len(survey.Touches)
	}
	return found
}

// TestLimitsAreTight takes no notice of a limit, and sees that it was there for a reason: at it corners have
// come together or something touches, and a little beyond it the solid is nearly always invalid.
func TestLimitsAreTight(t *testing.T) {
	var limits, invalidBeyond int
	for seed := range uint64(150) {
		dice := rand.New(rand.NewPCG(seed, 0))
		s := heap(t, dice)
		plan, err := Push{Base: s, Faces: []int32{dice.Int32N(int32(len(s.Faces)))}}.Plan(Slide + Mode(dice.IntN(3)))
		if err != nil {
			t.Fatal(err)
		}
		for _, course := range []Course{plan.Backward, plan.Forward} {
			r, runs := course.(*run)
			if !runs || r.limit == nil {
				continue
			}
			limits++
			if signsAt(t, r.motion.at(r.earlyTime())) == signsAt(t, r.motion.at(r.limit.Time)) {
				t.Errorf("seed %d: nothing happens at %v, where %s", seed, r.limit.Time.Float(), r.limit.Reason)
			}
			beyond := r.limit.Time.Mul(exact.Whole(1001).Quo(exact.Whole(1000)))
			whole, err := r.motion.at(beyond).inspect(t.Context(), boxtree.Empty())
			if err != nil || len(whole.Defects) > 0 {
				invalidBeyond++
			}
			if local, _ := r.motion.trial(t.Context(), beyond); err == nil && (len(local.Defects) > 0) != (len(whole.Defects) > 0) {
				t.Errorf("seed %d: a trial finds %v, and a whole survey %v", seed, local.Defects, whole.Defects)
			}
		}
	}
	// The exceptions are grazes, and edges that turn over into a valid solid of another shape.
	if invalidBeyond < limits*9/10 || limits < 150 {
		t.Errorf("%d of %d limits have an invalid solid beyond them", invalidBeyond, limits)
	}
}
