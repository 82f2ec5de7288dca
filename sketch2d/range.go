package sketch2d

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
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
		allowed = typable((r.Low + r.High) / 2)
	case math.IsInf(r.High, 1):
		allowed = "more than " + low
	case math.IsInf(r.Low, -1):
		allowed = "less than " + high
	}
	return fmt.Sprintf("%s is %s; it must be %s", r.ID, typable(r.Value), allowed)
}

// typable has enough digits that a dimension given this value holds.
func typable(value float64) string {
	return strconv.FormatFloat(math.Round(value*1e6)/1e6+0, 'f', -1, 64)
}

// strain is how far a dimension's value is from what is drawn, as a share of it.
func (s *Sketch) strain(c constraint) float64 {
	return math.Abs(s.measure(c)-c.Value.float()) / (math.Abs(s.measure(c)) + vanishing)
}

// remedy is the range that the conflicting set leaves to one of its dimensions,
// cut down to what all the constraints allow if they have no other conflict.
func (s *conflictSearch) remedy(c constraint, set, all []constraint) (Range, bool) {
	present, works, ok := s.release(c, set)
	if !ok {
		return Range{}, false
	}
	farthest := 1e5
	if c.Kind == Angle {
		farthest = 180
	}
	r := Range{c.ID, c.Value.float(), edge(present, -farthest, works), edge(present, farthest, works)}
	if len(all) == len(set) {
		return r, true
	}
	if present, works, ok = s.release(c, all); !ok || !r.Contains(present) {
		return r, true
	}
	for _, end := range []*float64{&r.Low, &r.High} {
		reach := min(max(*end-present, -farthest), farthest)
		if math.Abs(reach) > 3*rangePrecision && !works(present+reach-math.Copysign(2*rangePrecision, reach)) {
			*end = edge(present, reach, works)
		}
	}
	return r, true
}

// release solves without a dimension. It gives what the dimension measures then,
// and a test of whether it can be taken from there to another value.
func (s *conflictSearch) release(c constraint, among []constraint) (present float64, works func(float64) bool, ok bool) {
	others := without(among, c.ID)
	a := s.try(others, s.start)
	if !a.solved || s.budget < 0 {
		return 0, nil, false
	}
	solved, _ := s.movedTo(a.x)
	if present = solved.measure(c); c.Kind == Angle {
		present += 360 * math.Round((c.Value.float()-present)/360)
	}
	return present, func(value float64) bool {
		trial := c
		trial.Value = Free(new(big.Rat).SetFloat64(value))
		_, err := s.check(trial.Constraint)
		return err == nil && s.try(append(slices.Clip(others), trial), a.x).solved
	}, true
}

// edge finds the last value that works, going from one that does by at most farthest.
func edge(from, farthest float64, works func(float64) bool) float64 {
	good, bad := 0.0, math.Copysign(min(rangePrecision, math.Abs(farthest)), farthest)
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
