package sketch2d

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// rangePrecision is how closely the ends of a Range are found.
const rangePrecision = 1e-4

// Range is the values that a dimension can take while the other constraints stay as they are.
type Range struct {
	ID    string
	Value float64
	// Low and High are infinite where nothing limits the dimension.
	Low, High float64
}

// Contains says whether value is in the range.
func (r Range) Contains(value float64) bool { return value >= r.Low && value <= r.High }

// String reads like "z is 70; it must be between 15 and 65".
func (r Range) String() string {
	low, high := decimal(r.Low), decimal(r.High)
	allowed := "between " + low + " and " + high
	switch {
	case r.High-r.Low < 10*rangePrecision:
		allowed = decimal((r.Low + r.High) / 2)
	case math.IsInf(r.High, 1):
		allowed = "more than " + low
	case math.IsInf(r.Low, -1):
		allowed = "less than " + high
	}
	return fmt.Sprintf("%s is %s; it must be %s", r.ID, decimal(r.Value), allowed)
}

// strain is how far a dimension's value is from what is drawn, as a share of it.
func (s *Sketch) strain(c constraint) float64 {
	return math.Abs(s.measure(c)-c.Value.float()) / (math.Abs(s.measure(c)) + vanishing)
}

// feasibleRange solves without the dimension, and then moves it both ways from what it measures there.
func (s *conflictSearch) feasibleRange(c constraint, among []constraint) (Range, bool) {
	others := without(among, c.ID)
	a := s.try(others)
	if !a.solved || s.budget < 0 {
		return Range{}, false
	}
	solved, _ := s.movedTo(a.x)
	probe := conflictSearch{Sketch: s.Sketch, start: a.x, budget: s.budget}
	works := func(value float64) bool {
		trial := c
		trial.Value = Free(new(big.Rat).SetFloat64(value))
		_, err := s.check(trial.Constraint)
		return err == nil && probe.try(append(slices.Clip(others), trial)).solved
	}
	present, farthest := solved.measure(c), 1e5
	if c.Kind == Angle {
		present += 360 * math.Round((c.Value.float()-present)/360)
		farthest = 180
	}
	r := Range{c.ID, c.Value.float(), edge(present, -farthest, works), edge(present, farthest, works)}
	s.budget = probe.budget
	return r, true
}

// edge finds the last value that works, going from one that does by at most farthest.
func edge(from, farthest float64, works func(float64) bool) float64 {
	good, bad := 0.0, math.Copysign(rangePrecision, farthest)
	for works(from + bad) {
		if bad == farthest {
			return math.Inf(int(farthest))
		}
		good, bad = bad, math.Copysign(min(max(4*math.Abs(bad), 1), math.Abs(farthest)), farthest)
	}
	for math.Abs(bad-good) > rangePrecision {
		if middle := (good + bad) / 2; works(from + middle) {
			good = middle
		} else {
			bad = middle
		}
	}
	return from + good
}
