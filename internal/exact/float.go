package exact

import (
	"math"
	"math/big"
)

// epsilon is the relative error of one rounding to float64.
const epsilon = 0x1p-53

// underflow is added to error bounds, which are otherwise relative.
const underflow = 1e-290

// leading gives |a|, which is not 0, as (head + tail) × 2^exponent, good to 105 bits.
func (a Int) leading() (head, tail float64, exponent int) {
	exponent = a.BitLen() - 192
	var m magnitude
	if a.big == nil {
		m = a.magnitude().lsh(-exponent)
	} else {
		top := new(big.Int).Abs(a.big)
		m = FromBig(top.Rsh(top, uint(exponent+64))).magnitude().lsh(64)
	}
	head = float64(int64(m[2] >> 11))
	tail = float64(int64((m[2]<<53|m[1]>>11)>>1)) * 0x1p-63
	return head, tail, exponent + 139
}

// scaled is a × 2^-shift, within two roundings.
func (a Int) scaled(shift int) float64 {
	if a.IsZero() {
		return 0
	}
	if a.fitsWord() {
		return timesPowerOfTwo(float64(int64(a.lo)), -shift)
	}
	head, tail, exponent := a.leading()
	return timesPowerOfTwo(float64(a.Sign())*(head+tail), exponent-shift)
}

func timesPowerOfTwo(x float64, exponent int) float64 {
	if exponent < -1000 || exponent > 1000 {
		return math.Ldexp(x, exponent)
	}
	return x * math.Float64frombits(uint64(exponent+1023)<<52)
}

// quotient is the float64 nearest to n/d, for d > 0, and whether it is known to be exact.
// Rounding correctly makes the float a function of the value alone, so floats
// can be hashed, and floats that differ are in the order of the values.
func quotient(n, d Int) (q float64, isExact bool) {
	if n.IsZero() {
		return 0, true
	}
	if n.fitsWord() && d.fitsWord() && n.width() <= 53 && d.width() <= 53 {
		x, w := float64(int64(n.lo)), float64(int64(d.lo))
		q = x / w
		return q, math.FMA(q, w, -x) == 0
	}
	nHead, nTail, nExponent := n.leading()
	dHead, dTail, dExponent := d.leading()
	q = nHead / dHead
	rest := (math.FMA(-q, dHead, nHead) + nTail - q*dTail) / dHead
	const doubt = 0x1p-90
	if low, high := q+(rest-doubt), q+(rest+doubt); low == high && abs(nExponent-dExponent) < 900 {
		return timesPowerOfTwo(float64(n.Sign())*low, nExponent-dExponent), false
	}
	q, isExact = new(big.Rat).SetFrac(n.Big(), d.Big()).Float64()
	return q + 0, isExact
}

func abs(n int) int { return max(n, -n) }

// dyadic writes a finite x as odd × 2^exponent.
func dyadic(x float64) (odd Int, exponent int) {
	if x == 0 {
		return Int{}, 0
	}
	fraction, exponent := math.Frexp(x)
	whole := int64(fraction * (1 << 53))
	twos := magnitude{uint64(whole)}.trailingZeros()
	return NewInt(whole >> twos), exponent - 53 + twos
}
