package sketch2d

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestFreedom(t *testing.T) {
	for _, c := range []struct {
		script  string
		freedom int
		loose   bool
		free    string
	}{
		{"a 0 0; b 1 1", 4, true, "a b"},
		{sizes, 0, false, ""},
		{square + "; w distance ab = 40; h distance bc = 25", 2, false, "a b c d ab bc cd da"},
		{square + "; pin fix a; w distance ab = 40", 1, true, "c d bc cd da"},
		{"a !0 !0; b 3 4; l line a b; k distance l = 5", 1, false, "b l"},
		{"a !0 !0; b 3 4; l line a b", 2, true, "b l"},
		{"o 0 0; c circle o !5", 2, false, "o c"},
		{"o !0 !0; c circle o 5", 1, true, "c"},
		{"r rect 0 0 !4 !5", 2, false, "r.bottom-left r.bottom-right r.top-right r.top-left r.bottom r.right r.top r.left"},
		{"r rect !0 !0 4 !5", 1, true, "r.bottom-right r.top-right r.bottom r.right r.top"},
	} {
		s := build(t, c.script).clean(c.freedom)
		d := s.Diagnose()
		var names []string
		for _, e := range d.Free {
			names = append(names, s.Name(e))
		}
		if got := strings.TrimSpace(strings.Join(names, " ")); got != c.free || d.Loose != c.loose {
			t.Errorf("%s: free %q and loose %v, want %q and %v", c.script, got, d.Loose, c.free, c.loose)
		}
	}
}

func TestRedundantSetsAreRanked(t *testing.T) {
	for script, sets := range map[string]string{
		sizes + "; extra perpendicular ab bc":                                              "[[v1] [h1] [extra]]",
		sizes + "; top distance cd = 40":                                                   "[[top] [w] [v2] [v1]]",
		sides + "; e equal ab cd; x distance ab = 40; y distance cd = 40":                  "[[y] [x] [e]]",
		"a 0 0; b 0 0; p fix a; q fix b; c coincident a b":                                 "[[q] [p] [c]]",
		"a 0 0; b 0 0; c coincident a b; h horizontal a b; v vertical a b":                 "[[h v] [c]]",
		"a !0 !0; b !3 !4; d distance a b = 5":                                             "[[d]]",
		"a 0 0; b 9 0; p fix a; q fix b; h horizontal a b":                                 "[[h]]",
		"o !0 !0; y !0 !9; l line o y; a 3 4; b -3 4; s symmetric a b l; h horizontal a b": "[[h]]",
		sides + "; a1 distance ab = 40; a2 distance cd = 40; b1 distance bc = 25; b2 distance da = 25; p parallel ab cd; q parallel bc da": "",
	} {
		got := build(t, script).solved().Diagnose().Redundant
		if sets == "" && len(got) == 0 || sets != "" && fmt.Sprint(got) != sets {
			t.Errorf("%s:\ngot %v, want %s", script, got, sets)
		}
	}
}

func TestWhatIsNotRedundant(t *testing.T) {
	build(t, slot).clean(0)
	build(t, `e 3 0; n 0 -4; w -3 0; s 0 4; p 6 4.1; q -6 4; r -6.1 -4; t 6 -4; A arc e t p; B arc n p q; C arc w q r; D arc s r t
		t1 tangent A B; t2 tangent B C; t3 tangent C D; t4 tangent D A`).clean(8)
	build(t, "o !0 !0; a 10 0; b 10 9; k circle o !10; l line a b; n on a k; t tangent l k").clean(2)
	build(t, "o !0 !0; a 10 0; b 10 9; c 10 0; d 0 10; k arc o c d; l line a b; n coincident a c; t tangent l k").clean(4)
	build(t, "o !0 !0; y !0 !9; l line o y; c 0 1; a 3 5; b -3 5; k arc c a b; n on c l; s symmetric a b l").clean(3)
	build(t, "a !0 !0; b !40 !0; c 60 9; y distance b c = 25; z distance a c = 65").clean(0).wantAt("c", 65, 0)
	build(t, "a 0 0; b 40 0; c 65 0; x distance a b = 40; y distance b c = 25; z distance a c = 65").clean(3)
}

func TestManyAlternativesAreCapped(t *testing.T) {
	s := build(t, grid(4, func(int, int) bool { return true })...).solved()
	sets := s.Diagnose().Redundant
	want(t, len(sets), mostAlternatives)
	for _, set := range sets {
		fewer := &script{s.Clone(), t, s.named}
		fewer.Unconstrain(set...)
		fewer.clean(0)
	}
}

func TestTheValueThatAConflictOffersResolvesIt(t *testing.T) {
	s := build(t, sizes, "g distance a c = 47.17")
	_, offered, _ := strings.Cut(s.conflicts()[0].Sentence, "g is 47.17; it must be ")
	want(t, offered, "47.169906")
	s.set("g", "47.169906").solved().wantAt("a", 0, 0)
}

func TestConflictsAreExplained(t *testing.T) {
	for script, sentence := range map[string]string{
		corners + "; x distance a b = 40; y distance b c = 25; z distance a c = 70; other distance a d = 25": "x, y and z cannot hold together: z is 70; it must be between 15 and 65",
		square + "; pin fix a; h distance bc = 25; w1 dx a b = 40; w2 dx d c = 30":                           "v1, v2, w1 and w2 cannot hold together: w2 is 30; it must be 40",
		sides + "; h horizontal ab; v vertical ab; w distance cd = 40":                                       `h and v would shrink "ab" to nothing; remove one of them`,
		sides + "; p parallel ab cd; q perpendicular ab cd":                                                  "p and q cannot hold together; remove one of them",
		"a !0 !0; b !3 !4; d distance a b = 6":                                                               "d cannot hold: d is 6; it must be 5",
		"o 0 0; a !-5 !0; b !5 !0; k arc o a b; r radius k = 3":                                              "r cannot hold: r is 3; it must be more than 5",
		"o !0 !0; a !5 !0; b !0 !6; k arc o a b":                                                             `the ends of "k" are pinned`,
	} {
		found := build(t, script).conflicts()
		if len(found) != 1 || !strings.HasPrefix(found[0].Sentence, sentence) {
			t.Errorf("%s:\ngot %+v\nwant %s", script, found, sentence)
		}
	}
}

func conflictSets(conflicts []Conflict) string {
	var sets []string
	for _, c := range conflicts {
		sets = append(sets, fmt.Sprint(slices.Sorted(slices.Values(c.Constraints))))
	}
	return fmt.Sprint(slices.Sorted(slices.Values(sets)))
}

func TestSeparateConflictsAreEachFound(t *testing.T) {
	s := build(t, corners, "x dx a b = 1; y dx a b = 2; m distance c d = 3; n distance c d = 4")
	want(t, conflictSets(s.conflicts()), "[[m n] [x y]]")
}

func TestConflictInALargeSketch(t *testing.T) {
	want(t, conflictSets(build(t, truss(1000)...).set("b700", "27").conflicts()), "[[a699 a700 b700]]")
}

func TestComplete(t *testing.T) {
	for _, text := range []string{
		square + "; p parallel ab cd; q perpendicular ab da",
		sides, corners, sizes,
		"a 1 2; b 9 3.7; c 4 8; ab line a b; bc line b c; ca line c a; o 4 4; k circle o 1",
		"l 0 0; r 30 0; a 0 -5; b 30 -5; c 30 5; d 0 5; ab line a b; cd line c d; right arc r b c; left arc l d a",
		"o 1 1; x 9 2; e ellipse o x 3; r rect 20 !0 5 5",
		"a 1 !2; b 5 !7",
		"o 0 0; x 9 0; p 9 0; q 0 3; e ellipse o x 3 p q",
	} {
		before := build(t, text).solved()
		s := &script{before.Clone(), t, before.named}
		s.Complete()
		after := s.clean(0)
		for _, p := range before.Points() {
			if fmt.Sprint(after.exact(p)) != fmt.Sprint(before.exact(p)) {
				t.Errorf("%s: %s moved", text, s.describe(p))
			}
		}
		if fixes := slices.DeleteFunc(s.Constraints(), func(c Constraint) bool { return c.Kind != Fix }); len(fixes) > 1 {
			t.Errorf("%s: %d points are fixed", text, len(fixes))
		}
	}
	_, added := build(t, sides).Complete()
	want(t, fmt.Sprint(added), "[horizontal1 vertical1 horizontal2 vertical2 distance1 distance2 fix1]")
}
