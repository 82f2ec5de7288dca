// Package feasible finds the stretches of a numbered grid in which a costly test passes.
//
// It samples the grid and bisects wherever neighbours differ, so it can miss a
// stretch or a gap that is narrower than the spacing of the samples.
package feasible

import "slices"

// Verdict is the outcome of a test. The zero Verdict is a pass.
type Verdict struct {
	// Cause tells kinds of failure apart. Between two different ones there may be a stretch that passes.
	Cause string
	// Reason is for people.
	Reason string
	// Form tells kinds of pass apart. Between two different ones there may be a gap.
	Form int
}

// Passed says whether the test passed.
func (v Verdict) Passed() bool { return v.Cause == "" }

// Test tries one point of the grid.
type Test func(index int64) Verdict

// Span is the points from Low to High, both included. Below and Above are the reasons why it goes no further.
type Span struct {
	Low, High    int64
	Below, Above string
}

// Search finds the spans within a span that pass. It tries both ends, that many evenly
// spaced gaps between them, and the hints. An end that passes keeps its reason.
func Search(within Span, gaps int, hints []int64, test Test) []Span {
	points := []int64{within.High}
	for i := range gaps {
		points = append(points, within.Low+int64(float64(within.High-within.Low)*float64(i)/float64(gaps)))
	}
	for _, hint := range hints {
		points = append(points, min(max(hint, within.Low), within.High))
	}
	slices.Sort(points)
	s := search{test: test, spare: 2 * gaps}
	for _, index := range slices.Compact(points) {
		s.reach(sample{index, test(index)})
	}
	return s.spans(within)
}

type sample struct {
	index int64
	Verdict
}

type search struct {
	test    Test
	samples []sample // in order
	spare   int      // tests left for looking between passes, whose form may change at every point
}

// reach adds a sample beyond the last, after finding the changes between them.
func (s *search) reach(next sample) {
	for len(s.samples) > 0 {
		last := s.samples[len(s.samples)-1]
		if next.index-last.index < 2 {
			break
		}
		if last.Cause == next.Cause {
			if last.Form == next.Form || s.spare == 0 {
				break
			}
			s.spare--
		}
		middle := last.index + (next.index-last.index)/2
		s.reach(sample{middle, s.test(middle)})
	}
	s.samples = append(s.samples, next)
}

func (s *search) spans(within Span) (spans []Span) {
	for i, here := range s.samples {
		switch {
		case !here.Passed():
			if i > 0 && s.samples[i-1].Passed() {
				spans[len(spans)-1].Above = here.Reason
			}
		case i == 0:
			spans = append(spans, Span{here.index, here.index, within.Below, within.Above})
		case !s.samples[i-1].Passed():
			spans = append(spans, Span{here.index, here.index, s.samples[i-1].Reason, within.Above})
		default:
			spans[len(spans)-1].High = here.index
		}
	}
	return spans
}

// Edge finds a point that passes next to one that does not, between two such points.
func Edge(passing, failing int64, passes func(int64) bool) int64 {
	for failing-passing > 1 || passing-failing > 1 {
		if middle := passing + (failing-passing)/2; passes(middle) {
			passing = middle
		} else {
			failing = middle
		}
	}
	return passing
}
