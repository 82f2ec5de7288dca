package sketch2d

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func at(u, v float64) r2.Vec { return r2.Vec{X: u, Y: v} }

// outline lists where the drawn curves start and end.
func (s *script) outline(curves ...Curve) string {
	if curves == nil {
		curves = s.Curves()
	}
	var parts []string
	for _, c := range curves {
		if path := s.Path(c); !s.curves[c].construction {
			from, to := path.At(0), path.At(path.End())
			parts = append(parts, fmt.Sprintf("%s,%s>%s,%s", decimal(from.X), decimal(from.Y), decimal(to.X), decimal(to.Y)))
		}
	}
	return strings.Join(parts, " ")
}

func (s *script) fillet(corner, radius string) Curve {
	s.t.Helper()
	arc, _, err := s.Fillet(s.point(corner), number(radius))
	if err != nil {
		s.t.Fatalf("%v", err)
	}
	return arc
}

func TestFilletKeepsFreedomAndDimensions(t *testing.T) {
	s := build(t, sizes)
	arc := s.fillet("b", "5")
	for _, corner := range []string{"a", "c", "d"} {
		s.fillet(corner, "2")
	}
	want(t, s.clean(0).outline(arc), "35,0>40,5")
	want(t, s.set("w", "60").clean(0).outline(arc), "55,0>60,5")

	for text, freedom := range map[string]int{
		sides:                      8,
		square + "; e equal ab bc": 3,
		"a 0 0; b 9 0; c 9 0; d 9 9; l line a b; m line c d; k coincident b c": 6,
		"o 0 0; b 10 0; c 0 10; k arc o b c; l line o b":                       5,
	} {
		s := build(t, text).clean(freedom)
		s.fillet("b", "2")
		s.clean(freedom)
	}
	s = build(t, "r rect 0 !0 !30 20")
	arc = s.fillet("r2", "4")
	want(t, s.clean(2).outline(arc), "30,16>26,20")
}

func TestFilletThatDoesNotFit(t *testing.T) {
	s := build(t, sizes)
	_, _, err := s.Fillet(s.point("b"), number("30"))
	want(t, fmt.Sprint(err), "a radius of 30 does not fit this corner; it must be less than 25")
	want(t, len(s.Curves()), 4)
}

func TestTrim(t *testing.T) {
	const crossed = "o !0 !0; k circle o !5; a -9 3; b 9 3; l line a b; h horizontal l; d distance l = 18"
	for _, c := range []struct {
		curve   string
		near    r2.Vec
		outline string
		freedom int
	}{
		{"l", at(8, 3), "5,0>5,0 -9,3>4,3", 2},
		{"l", at(-8, 3), "5,0>5,0 -4,3>9,3", 2},
		{"l", at(0, 3), "5,0>5,0 -9,3>-4,3 4,3>9,3", 3},
		{"k", at(0, 5), "-4,3>4,3 -9,3>9,3", 2},
		{"k", at(5, 0), "4,3>-4,3 -9,3>9,3", 2},
	} {
		s := build(t, crossed)
		s.Trim(s.curve(c.curve), c.near)
		want(t, s.clean(c.freedom).outline(), c.outline)
	}
	s := build(t, crossed)
	s.Trim(s.curve("k"), at(0, 5))
	s.Trim(s.curve("l"), at(8, 3))
	s.Trim(s.curve("l"), at(-8, 3))
	want(t, s.clean(1).outline(), "-4,3>4,3 -4,3>4,3")
	want(t, len(s.Points()), 3)

	s = build(t, "o !0 !0; x !10 !0; e ellipse o x !5; a !6 !-9; b !6 !9; l line a b")
	s.Trim(s.curve("e"), at(10, 0))
	want(t, s.clean(0).outline(s.curve("e")), "6,4>6,-4")

	s = build(t, sizes)
	s.Trim(s.curve("cd"), at(20, 25))
	want(t, len(s.Curves()), 3)
}

func TestMirrorFollowsTheOriginal(t *testing.T) {
	s := build(t, `o !0 !0; y !0 !9; axis line o y; a 0 2; b 5 2; c 5 4; d 5 6; ab line a b; k arc c b d; hole circle c 1
		e 9 9; f 12 9; oval ellipse e f 2; x dx o b = 5`)
	before := s.solved().Diagnose().Freedom
	made, err := s.Mirror(s.curve("axis"), s.curve("ab"), s.curve("k"), s.curve("hole"), s.curve("oval"), s.curve("axis"))
	if err != nil {
		t.Fatal(err)
	}
	want(t, s.clean(before-1).outline(made...), "0,2>-5,2 -5,6>-5,2 -4,4>-4,4 -12,9>-12,9")
	moved := s.set("x", "6").solved()
	want(t, decimal(moved.Path(made[0]).At(1).X), "-6")
}

func TestOffset(t *testing.T) {
	s := build(t, sizes)
	made, err := s.Offset(s.curve("ab"), number("2"), at(20, 1))
	if err != nil {
		t.Fatal(err)
	}
	want(t, s.set("w", "50").clean(0).outline(made...), "2,2>48,2 2,23>2,2 48,2>48,23 48,23>2,23")

	s = build(t, slot)
	if made, err = s.Offset(s.curve("left"), number("1"), at(-9, 0)); err != nil {
		t.Fatal(err)
	}
	want(t, s.set("rad", "7").clean(0).outline(made[0]), "0,8>0,-8")

	curves := len(s.Curves())
	if _, err = s.Offset(s.curve("left"), number("5"), at(0, 0)); err == nil || len(s.Curves()) != curves {
		t.Errorf("an offset as large as the radius gave %v and %d curves", err, len(s.Curves()))
	}

	s = build(t, "o !0 !0; k circle o !5")
	if made, err = s.Offset(s.curve("k"), number("1"), at(1, 0)); err != nil {
		t.Fatal(err)
	}
	want(t, s.clean(0).outline(made...), "4,0>4,0")
}

func TestDeleteKeepsOtherCoincidences(t *testing.T) {
	s := build(t, `a 0 0; b 0 0; c 0 0; x 1 0; y 0 1; z 1 1; l line a x; m line b y; n line c z
		j coincident a b; k coincident a c; d distance l = 1`)
	s.Delete(s.curve("l"))
	want(t, len(s.Points()), 4)
	want(t, len(s.Constraints()), 1)
	s.clean(6)

	s = build(t, "r rect 0 0 !30 20")
	s.Delete(s.curve("r.top"))
	want(t, len(s.Rectangles()), 0)
	s.clean(4)
}

func (s *script) drag(name string, from r2.Vec, path ...r2.Vec) *script {
	d := s.Drag(from, s.named[name])
	var moved *Sketch
	for _, p := range path {
		moved = d.To(p)
	}
	return &script{moved, s.t, s.named}
}

func TestDrag(t *testing.T) {
	build(t, square).drag("c", at(40, 25), at(70, 9)).wantAt("b", 70, 0).wantAt("d", 0, 9).wantAt("a", 0, 0)
	build(t, sizes).drag("c", at(40, 25), at(70, 9)).wantAt("c", 40, 25)
	build(t, square, "w distance ab = 40").drag("bc", at(40, 9), at(45, 9)).wantAt("a", 5, 0).wantAt("c", 45, 25)
	build(t, "r rect 0 0 !30 20").drag("r2", at(30, 20), at(35, 30)).wantAt("r0", 5, 0)
	build(t, "o 0 0; a 5 0; b 0 5; k arc o a b").drag("o", at(0, 0), at(1, 1), at(20, 7)).wantAt("o", 20, 7).wantSize("k", 5)
	build(t, "o 0 0; a !5 !0; b !0 !5; k arc o a b").drag("o", at(0, 0), at(-7, -7)).wantSize("k", math.Sqrt(193))
	build(t, "o 0 0; k circle o 5").drag("k", at(5, 0), at(0, 8)).wantAt("o", 0, 0).wantSize("k", 8)

	swung := build(t, "o !0 !0; p 5 0; k distance o p = 5").drag("p", at(5, 0), at(-30, 40))
	if p := swung.Position(swung.point("p")); math.Abs(r2.Norm(p)-5) > 1e-9 || math.Abs(p.X+3) > 0.02 {
		t.Errorf("the pendulum is at %v, want about (-3, 4)", p)
	}
}

func (s *script) wantSize(name string, size float64) {
	s.t.Helper()
	if got, _ := s.Measure(Constraint{Kind: Radius, On: []Element{s.curve(name)}}); math.Abs(got-size) > 1e-4 {
		s.t.Fatalf("the radius of %s is %v, want %v", name, got, size)
	}
}

func TestDragBeyondReachKeepsTheElbow(t *testing.T) {
	s := build(t, "o !0 !0; e 3 4; h 6 0; k distance o e = 5; l distance e h = 5").drag("h", at(6, 0), at(9, 0), at(9.9, 0), at(2, 0))
	if e := s.wantAt("h", 2, 0).Position(s.point("e")); e.Y < 0 {
		t.Errorf("the elbow flipped to %v", e)
	}
}
