package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// Ratio is a fraction with a positive denominator. Arithmetic leaves it
// unreduced, as most ratios are only compared and dropped.
type Ratio struct{ Num, Den Int }

// NewRatio is num/den, for any den but 0.
func NewRatio(num, den Int) Ratio {
	if den.Sign() < 0 {
		return Ratio{num.Neg(), den.Neg()}
	}
	return Ratio{num, den}
}

// Whole is the ratio n/1.
func Whole(n int64) Ratio { return Ratio{NewInt(n), one} }

// FromRat converts r.
func FromRat(r *big.Rat) Ratio { return Ratio{copyOf(r.Num()), copyOf(r.Denom())} }

func copyOf(v *big.Int) Int {
	if v.BitLen() > smallBits {
		v = new(big.Int).Set(v)
	}
	return FromBig(v)
}

// FromFloat is the exact value of a finite x.
func FromFloat(x float64) Ratio {
	odd, exponent := dyadic(x)
	return Ratio{odd.Lsh(max(exponent, 0)), one.Lsh(max(-exponent, 0))}
}

// OnGrid is the multiple of 2^-bits nearest to a finite x.
func OnGrid(x float64, bits int) Ratio {
	return FromFloat(math.Ldexp(math.Round(math.Ldexp(x, bits)), -bits))
}

// Rat converts r.
func (r Ratio) Rat() *big.Rat { return new(big.Rat).SetFrac(r.Num.Big(), r.Den.Big()) }

// Float is the nearest float64.
func (r Ratio) Float() float64 {
	q, _ := quotient(r.Num, r.Den)
	return q
}

// Float is the float64 nearest to r. Unlike r.Float64, it seldom allocates.
func Float(r *big.Rat) float64 {
	num, den := r.Num(), r.Denom()
	if num.IsInt64() && den.IsInt64() {
		return Ratio{NewInt(num.Int64()), NewInt(den.Int64())}.Float()
	}
	return Ratio{FromBig(num), FromBig(den)}.Float()
}

// Decimal is digits/10^places, for up to 18 places. It is much quicker than big.NewRat, as only twos and fives can cancel.
func Decimal(digits int64, places int) *big.Rat {
	twos := min(places, bits.TrailingZeros64(uint64(digits)))
	digits >>= twos
	den := powersOfFive[places] << (places - twos)
	for ; places > 0 && digits%5 == 0; places-- {
		digits, den = digits/5, den/5
	}
	r := new(big.Rat).SetInt64(digits)
	r.Denom().SetInt64(den)
	return r
}

var powersOfFive = [...]int64{
	1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625,
	1220703125, 6103515625, 30517578125, 152587890625, 762939453125, 3814697265625,
}

// Reduced is r in lowest terms.
func (r Ratio) Reduced() Ratio {
	common := GCD(r.Num, r.Den)
	return Ratio{r.Num.Quo(common), r.Den.Quo(common)}
}

// Sign is -1, 0 or 1.
func (r Ratio) Sign() int { return r.Num.Sign() }

// Cmp is the sign of r - s.
func (r Ratio) Cmp(s Ratio) int { return CompareProducts(r.Num, s.Den, s.Num, r.Den) }

// Neg is -r.
func (r Ratio) Neg() Ratio { return Ratio{r.Num.Neg(), r.Den} }

// Abs is |r|.
func (r Ratio) Abs() Ratio { return Ratio{r.Num.Abs(), r.Den} }

// Add is r + s.
func (r Ratio) Add(s Ratio) Ratio {
	a, b, den := commonDenominator(r.Den, s.Den)
	return Ratio{r.Num.Mul(a).Add(s.Num.Mul(b)), den}
}

// Sub is r - s.
func (r Ratio) Sub(s Ratio) Ratio { return r.Add(s.Neg()) }

// Mul is r × s.
func (r Ratio) Mul(s Ratio) Ratio { return Ratio{r.Num.Mul(s.Num), r.Den.Mul(s.Den)} }

// Quo is r / s, for any s but 0.
func (r Ratio) Quo(s Ratio) Ratio { return NewRatio(r.Num.Mul(s.Den), r.Den.Mul(s.Num)) }

// commonDenominator gives factors with x×a = y×b = both. The least multiple is
// only sought for short numbers, where it is cheaper than what it saves.
func commonDenominator(x, y Int) (a, b, both Int) {
	switch {
	case x.Equal(y):
		return one, one, x
	case x.big != nil || y.big != nil:
		return y, x, x.Mul(y)
	}
	common := GCD(x, y)
	a, b = y.Quo(common), x.Quo(common)
	return a, b, x.Mul(a)
}

// Sum adds many ratios. Halving keeps the long denominators to the last few additions.
func Sum(terms []Ratio) *big.Rat {
	switch len(terms) {
	case 0:
		return new(big.Rat)
	case 1:
		return terms[0].Rat()
	}
	half := Sum(terms[:len(terms)/2])
	return half.Add(half, Sum(terms[len(terms)/2:]))
}

// Nanometres is the multiple of 10⁻⁶ nearest to x.
func Nanometres(x float64) Ratio {
	const perMillimetre = 1e6
	return FromFloat(math.Round(x * perMillimetre)).Quo(Whole(perMillimetre)).Reduced()
}
