package sketch2d

import (
	"math"
	"math/big"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// Tolerances, in mm.
const (
	// identical is the distance within which two results of the solver are the same number.
	identical = 1e-9
	// touching is the distance within which a point that was rounded to the grid lies on a curve.
	touching = 3e-6
	// vanishing is the size at which a line or a radius has shrunk to nothing.
	vanishing = 1e-4
	// gridSteps to a millimetre make the nanometre grid.
	gridSteps, gridPlaces = 1_000_000, 6
	// largestDenominator bounds the fractions that solver output is recognised as.
	largestDenominator = 2000
)

// Number is a coordinate, a radius or the value of a dimension.
type Number struct {
	value   *big.Rat
	formula string
	pinned  bool
}

// Free is a starting value, which constraints may change. The sketch keeps value, and never alters it.
func Free(value *big.Rat) Number { return Number{value: value} }

// Pinned is a value that constraints may not change. Formula says where it came
// from; the sketch only carries it along.
func Pinned(value *big.Rat, formula string) Number { return Number{value, formula, true} }

// Near is a free number rounded as the solver's results are.
func Near(value float64) Number { return Free(snap(value)) }

// Value is nil for the zero Number. It must not be altered.
func (n Number) Value() *big.Rat { return n.value }

// Formula is the text given to Pinned, and whether the number is pinned.
func (n Number) Formula() (formula string, pinned bool) { return n.formula, n.pinned }

func (n Number) float() float64 { return exact.Float(n.value) }

// plus is pinned if both are.
func (n Number) plus(m Number) Number {
	sum := new(big.Rat).Add(n.value, m.value)
	if n.pinned && m.pinned {
		return Pinned(sum, "("+n.formula+") + ("+m.formula+")")
	}
	return Free(sum)
}

// snap rounds to the grid, unless value is a small fraction such as 100/3.
func snap(value float64) *big.Rat {
	if !(math.Abs(value) < 1e12) {
		if r := new(big.Rat).SetFloat64(value); r != nil {
			return r
		}
		return new(big.Rat)
	}
	steps := math.Round(value * gridSteps)
	if math.Abs(steps/gridSteps-value) > identical {
		if numerator, denominator, ok := smallFraction(math.Abs(value)); ok {
			return big.NewRat(int64(math.Copysign(numerator, value)), int64(denominator))
		}
	}
	return exact.Decimal(int64(steps), gridPlaces)
}

// smallFraction tries the convergents of the continued fraction.
func smallFraction(value float64) (numerator, denominator float64, ok bool) {
	numerator, denominator = math.Floor(value), 1
	lastNumerator, lastDenominator, rest := 1.0, 0.0, value-numerator
	for denominator <= largestDenominator {
		if math.Abs(numerator/denominator-value) <= identical/4 {
			return numerator, denominator, true
		}
		whole := math.Floor(1 / rest)
		rest = 1/rest - whole
		numerator, lastNumerator = whole*numerator+lastNumerator, numerator
		denominator, lastDenominator = whole*denominator+lastDenominator, denominator
	}
	return 0, 0, false
}
