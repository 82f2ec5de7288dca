package feasible

import (
	"slices"
	"testing"
)

// picture tests by its characters: digits pass, each in its own form, and letters are causes.
func picture(s string, tests *int) Test {
	return func(i int64) Verdict {
		if *tests++; s[i] <= '9' {
			return Verdict{Form: int(s[i])}
		}
		return Verdict{Cause: s[i : i+1], Reason: s[i : i+1]}
	}
}

func TestSearch(t *testing.T) {
	for _, c := range []struct {
		name, picture string
		gaps          int
		hints         []int64
		want          []Span
		mostTests     int
	}{
		{"all pass", "00000000000000000000", 2, nil, []Span{{0, 19, "low", "high"}}, 3},
		{"none passes", "aaaaaaaaaaaaaaaaaaaa", 2, nil, nil, 3},
		{"one point", "0", 4, nil, []Span{{0, 0, "low", "high"}}, 1},
		{"two pieces", "a00000bbbbbbb000000c", 4, nil, []Span{{1, 5, "a", "b"}, {13, 18, "b", "c"}}, 16},
		{"between two causes", "aaaaaaaaaaaaa0bbbbbb", 1, nil, []Span{{13, 13, "a", "b"}}, 8},
		{"a gap where the form changes", "0000000000000a111111", 2, nil, []Span{{0, 12, "low", "a"}, {14, 19, "a", "high"}}, 9},
		{"at a hint", "aaa0aaaaaaaaaaaaaaaa", 1, []int64{3, 99}, []Span{{3, 3, "a", "a"}}, 10},
		{"a form at every point", "01234567890123456789", 2, nil, []Span{{0, 19, "low", "high"}}, 7},
	} {
		tests := 0
		got := Search(Span{0, int64(len(c.picture) - 1), "low", "high"}, c.gaps, c.hints, picture(c.picture, &tests))
		if !slices.Equal(got, c.want) || tests > c.mostTests {
			t.Errorf("%s: got %v in %d tests, want %v in %d", c.name, got, tests, c.want, c.mostTests)
		}
	}
}

func TestEdgeEitherWay(t *testing.T) {
	within := func(i int64) bool { return -7 <= i && i <= 12 }
	if low, high := Edge(0, -100, within), Edge(0, 100, within); low != -7 || high != 12 {
		t.Errorf("got %d and %d", low, high)
	}
}
