package sketch2d

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/internal/trace"
)

func TestEachKindPlacesItsPoint(t *testing.T) {
	const base = "o !0 !0; x !10 !0; ox line o x;"
	for name, c := range map[string]struct {
		script  string
		freedom int
		u, v    float64
	}{
		"coincident":       {"p 3 4; k coincident p x", 0, 10, 0},
		"on a line":        {"p 3 4; k on p ox", 1, 3, 0},
		"on a circle":      {"p 6 8; c circle o !5; k on p c", 1, 3, 4},
		"on an arc":        {"y !0 !10; p 3 4; c arc o x y; k on c p", 1, 6, 8},
		"on an ellipse":    {"p !6 3; e ellipse o x !5; k on p e", 0, 6, 4},
		"midpoint":         {"p 3 4; k midpoint p ox", 0, 5, 0},
		"parallel":         {"q !0 !3; p !-8 5; l line q p; k parallel ox l", 0, -8, 3},
		"perpendicular":    {"p 12 !7; l line x p; k perpendicular ox l", 0, 10, 7},
		"collinear":        {"q !20 2; p !30 -1; l line q p; k collinear ox l", 0, 30, 0},
		"collinear joined": {"p !30 2; l line x p; k collinear ox l", 0, 30, 0},
		"concentric":       {"p 1 1; c circle o !5; e circle p !3; k concentric c e", 0, 0, 0},
		"equal":            {"p !0 7; l line o p; k equal ox l", 0, 0, 10},
		"equal radii":      {"p 0 7; q -7 !0; a arc o p q; c circle x !4; k equal a c; v vertical o p", 0, 0, 4},
		"mirrored":         {"q !3 !4; p 2 -1; k symmetric q p ox", 0, 3, -4},
		"opposite":         {"q !3 !4; p 2 -1; k symmetric q p x", 0, 17, -4},
		"angle":            {"p 7 6; l line o p; k angle ox l = 30; d distance l = 8", 0, 4 * math.Sqrt(3), 4},
		"reflex angle":     {"p 7 6; l line o p; k angle ox l = 270; d distance l = 8", 0, 0, -8},
		"point and line":   {"p !3 -1; k distance p ox = 4", 0, 3, -4},
		"two lines":        {"q !0 2; p !9 3; l line q p; h horizontal l; k distance ox l = 4", 0, 9, 4},
		"dx and dy":        {"p 1 1; k dx x p = -2; m dy p x = 3", 0, 8, -3},
		"diameter":         {"p 1 !0; c circle o 3; k diameter c = 9; m on p c", 0, 4.5, 0},
		"ring":             {"p 8 !0; c circle o !10; e circle o 8; k distance c e = 3; m on p e", 0, 7, 0},
		"line tangent":     {"p !3 -1; c circle p !4; k tangent c ox", 0, 3, -4},
		"outer tangent":    {"p 12 !0; c circle o !10; e circle p !4; k tangent c e", 0, 14, 0},
		"inner tangent":    {"p 5 !0; c circle o !10; e circle p !4; k tangent e c", 0, 6, 0},
		"ellipse and line": {"p !-30 7; q !30 8; l line p q; e ellipse o x !5; h horizontal l; k tangent l e", 0, -30, 5},
		"ellipse outside":  {"p !0 9; c circle p !2; e ellipse o x !5; k tangent c e", 0, 0, 7},
		"ellipse inside":   {"p !0 2.5; c circle p !2; e ellipse o x !5; k tangent c e", 0, 0, 3},
		"two ellipses":     {"p 19 !0; q 19 !9; e ellipse o x !5; f ellipse p q !6; v vertical p q; k tangent e f", 0, 16, 0},
		"elliptical arc":   {"p !-6 3; e ellipse o x 4 x p; m minor e = 5", 0, -6, 4},
		"rectangle":        {"r rect 1 1 !6 3; p 0 0; k coincident r0 x; m coincident p r2; d distance r.left = 2", 0, 16, 2},
	} {
		t.Run(name, func(t *testing.T) { build(t, base, c.script).clean(c.freedom).wantAt("p", c.u, c.v) })
	}
}

func TestFreeGeometryMovesLeast(t *testing.T) {
	build(t, "a 0 0; b 10 0; c 5 5; k distance a b = 20").clean(5).wantAt("a", -5, 0).wantAt("b", 15, 0).wantAt("c", 5, 5)
	build(t, "a 0 0; b 10 2; k horizontal a b").clean(3).wantAt("a", 0, 1).wantAt("b", 10, 1)
}

func TestLargeChangesDoNotFlip(t *testing.T) {
	for _, h := range []float64{3, 11, 2500} {
		build(t, sizes, "n 40 22.5; o on n bc; gap distance n c = 2.5").set("h", fmt.Sprint(h)).clean(0).wantAt("n", 40, h-2.5)
	}
	build(t, slot).set("len", "4").set("rad", "40").clean(0).wantAt("c", 4, 40)
	build(t, slot).set("len", "900").set("rad", "0.01").clean(0).wantAt("c", 900, 0.01)
	const nested = `o 0 0; p 10 0; q 12 0; inner circle o 10; outer circle o 12; pin fix o; r radius inner = 15
		a on p inner; b on q outer; c horizontal o p; d horizontal o q; gap distance p q = 2`
	build(t, nested).clean(0).wantAt("q", 17, 0)
	const swung = `o !0 !0; x !10 !0; a 10 0; b 5 12; ox line o x; oa line o a; t angle ox oa = 179
		l distance oa = 10; m distance o b = 13; n distance a b = 13`
	build(t, swung).set("t", "180").clean(0).wantAt("b", -5, -12)
}

func TestAnAngleGoesTheLongWayRoundIfItMust(t *testing.T) {
	const pie = "o !0 !0; a !10 !0; b 8.66 5; oa line o a; ob line o b; k arc o a b; t angle oa ob = 30"
	for _, degrees := range []float64{1, 210, 300, 359} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		build(t, pie).set("t", fmt.Sprint(degrees)).clean(0).wantAt("b", 10*cos, 10*sin)
	}
}

func TestANearlyFlatRhombusDoesNotFold(t *testing.T) {
	const rhombus = `a !0 !0; b 10 0; c 10 10; d 0 10; ab line a b; bc line b c; cd line c d; da line d a
		h horizontal ab; e1 equal ab bc; e2 equal bc cd; e3 equal cd da; l distance ab = 10; t angle ab bc = 90`
	for _, degrees := range []float64{0.5, 2, 5, 175, 179} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		build(t, rhombus).set("t", fmt.Sprint(degrees)).clean(0).wantAt("d", 10*cos, 10*sin)
	}
}

func TestRoundCornersCannotTurnInsideOut(t *testing.T) {
	const rounded = `a 5 0; b 35 0; c 40 5; d 40 20; e 35 25; f 5 25; g 0 20; h 0 5; p 35 5; q 35 20; r 5 20; s 5 5
		ab line a b; cd line c d; ef line e f; gh line g h; P arc p b c; Q arc q d e; R arc r f g; S arc s h a
		t0 tangent ab P; t1 tangent P cd; t2 tangent cd Q; t3 tangent Q ef; t4 tangent ef R; t5 tangent R gh; t6 tangent gh S; t7 tangent S ab
		h1 horizontal ab; h2 horizontal ef; v1 vertical cd; v2 vertical gh; e1 equal P Q; e2 equal Q R; e3 equal R S
		width distance gh cd = 40; height distance ab ef = 25; radius radius P = 5; pin fix s`
	build(t, rounded).set("radius", "12").clean(0).wantAt("q", 21, 6)
	for radius := 13; radius < 400; radius += 7 {
		if _, err := build(t, rounded).set("radius", fmt.Sprint(radius)).Solve(); err == nil {
			t.Errorf("corners of radius %d fit a height of 25", radius)
		}
	}
}

func TestSolveFromCarriesPointsPastPinnedOnes(t *testing.T) {
	const notch = "b !40 !0; c !40 !%d; n 40 22.5; bc line b c; o on n bc; gap distance n c = 2.5"
	s := build(t, fmt.Sprintf(notch, 3))
	solved, err := s.SolveFrom(build(t, fmt.Sprintf(notch, 25)).Sketch)
	if err != nil {
		t.Fatal(err)
	}
	(&script{solved, t, s.named}).wantAt("n", 40, 0.5)
}

func TestArcsKeepTheirSense(t *testing.T) {
	s := build(t, "o !0 !0; a !10 !0; b 8 6; k arc o a b; y dy o b = 6")
	if _, err := s.set("y", "-1").Solve(); err == nil {
		if sweep := s.solved().Path(s.curve("k")).End(); sweep > 1.5*math.Pi {
			t.Errorf("the ends passed each other: the arc sweeps %v", sweep)
		}
	}
}

func TestAwkwardStarts(t *testing.T) {
	for name, script := range map[string]string{
		"in line":        "a 0 0; b 10 0; c 20 0; x distance a b = 10; y distance b c = 10; z distance a c = 12",
		"in one place":   "a 0 0; b 0 0; c 0 0; x distance a b = 10; y distance b c = 10; z distance a c = 12",
		"upright line":   "a 0 0; b 0 10; c 1 1; l line a b; h horizontal l; x distance b c = 10; z distance a c = 12",
		"parallel lines": "a 0 0; b 10 0; c 20 0; l line a b; m line b c; p perpendicular l m; e equal l m; z distance a c = 12",
	} {
		t.Run(name, func(t *testing.T) {
			s := build(t, script).clean(3)
			if got := trace.Distance(s.Position(s.point("a")), s.Position(s.point("c"))); math.Abs(got-12) > 1e-8 {
				t.Errorf("a and c are %v apart", got)
			}
		})
	}
}

func TestNumbersStayExact(t *testing.T) {
	s := build(t, `o !1/7919 !1/7919; x !9 !1/7919; a 0.1 0.123456789012; b 5 5; c 1 2; d 3 3; e 4 1; f 9 9; ox line o x
		k dx o b = 100/3; l distance a c = 100/3; m horizontal a c; n fix a; p on d ox; q distance o e = 7; r coincident e f`).solved()
	coordinate := func(name string, axis int) string { return s.exact(s.point(name))[axis].RatString() }
	want(t, coordinate("a", 0), "1/10")
	want(t, coordinate("c", 1), coordinate("a", 1))
	want(t, coordinate("c", 0), "1003/30")
	want(t, coordinate("b", 0), "791903/23757")
	want(t, coordinate("b", 1), "5")
	want(t, coordinate("d", 1), "1/7919")
	want(t, coordinate("e", 0)+" "+coordinate("e", 1), coordinate("f", 0)+" "+coordinate("f", 1))
}

func TestRoundedDimensionsMayRepeatEachOther(t *testing.T) {
	d := build(t, sizes, "diagonal distance a c = 47.169906").solved().Diagnose()
	want(t, fmt.Sprint(d.Redundant[0]), "[diagonal]")
}

func TestFailedSolveChangesNothing(t *testing.T) {
	s := build(t, sizes, "z distance a c = 70")
	s.conflicts()
	s.wantAt("c", 40, 25)
}

func TestReferencesOnlyMeasure(t *testing.T) {
	s := build(t, sizes)
	diagonal := Constraint{Kind: Distance, On: []Element{s.point("a"), s.point("c")}, Reference: true}
	if _, err := s.Constrain(diagonal); err != nil {
		t.Fatal(err)
	}
	got, err := s.set("h", "30").clean(0).Measure(diagonal)
	if err != nil || math.Abs(got-50) > 1e-9 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestUnsuitableConstraints(t *testing.T) {
	s := build(t, sides)
	for statement, message := range map[string]string{
		"parallel ab a":     "parallel goes on two lines",
		"distance ab":       "needs a value",
		"distance a b = -1": "cannot be negative",
		"horizontal ab = 1": "not a dimension",
		"coincident a a":    `"a" twice`,
		"level ab":          `no constraint of the kind "level"`,
		"fix nothing":       "not in the sketch",
	} {
		words := strings.Fields(statement)
		if _, err := s.Constrain(s.constraint("k", words[0], words[1:])); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s: got %v, want %q", statement, err, message)
		}
	}
}

func TestLargeSketches(t *testing.T) {
	build(t, truss(2000)...).clean(0).wantAt("p1999", 9995, 12)
	build(t, stairs(2000)...).clean(0).wantAt("p2000", 10000, 10000)
	build(t, crossLinked(30)...).clean(0).wantAt("p29_29", 29*12, 29*9)
	floating := truss(500)
	build(t, floating[:len(floating)-2]...).clean(3)
	braced := build(t, grid(20, func(int, int) bool { return true })...).solved().wantAt("p19_19", 19*12, 19*9)
	braced.Unconstrain(braced.Diagnose().Redundant[0]...)
	braced.clean(0)
}
