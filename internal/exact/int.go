// Package exact has rational points and planes, and predicates on them that
// are never wrong: a float64 estimate decides when its error bound allows, and
// integers decide otherwise.
package exact

import (
	"math/big"
	"math/bits"
)

// Int is an immutable integer of any size. Up to 192 bits it lives in
// registers, which covers the vertices of nearly every part without allocating.
type Int struct {
	lo, mid uint64
	hi      int64
	big     *big.Int // set only when the value does not fit the three words
}

// smallBits is the longest magnitude that the three words hold.
const smallBits = 191

// NewInt converts v.
func NewInt(v int64) Int { return Int{lo: uint64(v), mid: uint64(v >> 63), hi: v >> 63} }

// FromBig converts v, which must not be changed afterwards.
func FromBig(v *big.Int) Int {
	if v.BitLen() > smallBits {
		return Int{big: v}
	}
	var m magnitude
	for i, word := range v.Bits() {
		at := i * bits.UintSize
		m[at/64] |= uint64(word) << (at % 64)
	}
	return m.signed(v.Sign() < 0)
}

// Big converts a. The result must not be changed.
func (a Int) Big() *big.Int {
	if a.big != nil {
		return a.big
	}
	words := make([]big.Word, 192/bits.UintSize)
	m := a.magnitude()
	for i := range words {
		at := i * bits.UintSize
		words[i] = big.Word(m[at/64] >> (at % 64))
	}
	v := new(big.Int).SetBits(words)
	if a.hi < 0 {
		v.Neg(v)
	}
	return v
}

func (a Int) String() string { return a.Big().String() }

// Sign is -1, 0 or 1.
func (a Int) Sign() int {
	switch {
	case a.big != nil:
		return a.big.Sign()
	case a.hi < 0:
		return -1
	case a.lo|a.mid|uint64(a.hi) == 0:
		return 0
	}
	return 1
}

// IsZero reports whether a is 0.
func (a Int) IsZero() bool { return a == Int{} }

// Equal reports whether a and b are the same number.
func (a Int) Equal(b Int) bool {
	return a == b || a.big != nil && b.big != nil && a.big.Cmp(b.big) == 0
}

// Cmp is the sign of a - b.
func (a Int) Cmp(b Int) int { return a.Sub(b).Sign() }

// BitLen is the length of |a|.
func (a Int) BitLen() int {
	if a.big != nil {
		return a.big.BitLen()
	}
	return a.magnitude().bitLen()
}

func (a Int) fitsWord() bool {
	sign := int64(a.lo) >> 63
	return a.big == nil && a.mid == uint64(sign) && a.hi == sign
}

// width bounds the length of a small value without negating it.
func (a Int) width() int {
	sign := uint64(a.hi >> 63)
	if top := uint64(a.hi) ^ sign; top != 0 {
		return 128 + bits.Len64(top)
	}
	if mid := a.mid ^ sign; mid != 0 {
		return 64 + bits.Len64(mid)
	}
	return bits.Len64(a.lo ^ sign)
}

// roomy reports whether a has two spare bits, so that a sum of such values stays small.
func (a Int) roomy() bool { return a.big == nil && uint64(a.hi>>61+1) < 2 }

// Neg is -a.
func (a Int) Neg() Int { return Int{}.Sub(a) }

// Abs is |a|.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Add is a + b.
func (a Int) Add(b Int) Int {
	if !a.roomy() || !b.roomy() {
		return FromBig(new(big.Int).Add(a.Big(), b.Big()))
	}
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	mid, carry := bits.Add64(a.mid, b.mid, carry)
	return Int{lo: lo, mid: mid, hi: a.hi + b.hi + int64(carry)}
}

// Sub is a - b.
func (a Int) Sub(b Int) Int {
	if !a.roomy() || !b.roomy() {
		return FromBig(new(big.Int).Sub(a.Big(), b.Big()))
	}
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	mid, borrow := bits.Sub64(a.mid, b.mid, borrow)
	return Int{lo: lo, mid: mid, hi: a.hi - b.hi - int64(borrow)}
}

// Mul is a × b.
func (a Int) Mul(b Int) Int {
	if a.big != nil || b.big != nil || (!a.fitsWord() || !b.fitsWord()) && a.width()+b.width() >= smallBits {
		return a.mulBig(b)
	}
	// In two's complement the low words of a product do not depend on the signs.
	mid, lo := bits.Mul64(a.lo, b.lo)
	h1, l1 := bits.Mul64(a.lo, b.mid)
	h2, l2 := bits.Mul64(a.mid, b.lo)
	mid, c1 := bits.Add64(mid, l1, 0)
	mid, c2 := bits.Add64(mid, l2, 0)
	hi := h1 + h2 + c1 + c2 + a.lo*uint64(b.hi) + a.mid*b.mid + uint64(a.hi)*b.lo
	return Int{lo: lo, mid: mid, hi: int64(hi)}
}

func (a Int) mulBig(b Int) Int {
	if a.IsZero() || b.IsZero() {
		return Int{}
	}
	return FromBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// Lsh is a × 2ⁿ.
func (a Int) Lsh(n int) Int {
	if a.big != nil || a.width()+n >= smallBits {
		return FromBig(new(big.Int).Lsh(a.Big(), uint(n)))
	}
	return a.magnitude().lsh(n).signed(a.hi < 0)
}

// Quo is a / b rounded towards zero.
func (a Int) Quo(b Int) Int {
	if b == one {
		return a
	}
	if a.big == nil && b.big == nil {
		divisor := b.magnitude()
		twos := divisor.trailingZeros()
		if odd := divisor.rsh(twos); odd.fitsWord() {
			quotient, _ := a.magnitude().rsh(twos).divide(odd[0])
			return quotient.signed(a.hi < 0 != (b.hi < 0))
		}
	}
	return FromBig(new(big.Int).Quo(a.Big(), b.Big()))
}

// GCD is the greatest common divisor, never negative.
func GCD(a, b Int) Int {
	switch {
	case a.IsZero():
		return b.Abs()
	case b.IsZero():
		return a.Abs()
	case a == one || b == one:
		return one
	case a.big != nil || b.big != nil:
		return FromBig(new(big.Int).GCD(nil, nil, a.Big(), b.Big()))
	}
	return a.magnitude().gcd(b.magnitude()).signed(false)
}

var one = Int{lo: 1}

// CompareProducts is the sign of a×b - c×d.
func CompareProducts(a, b, c, d Int) int {
	left, right := a.Sign()*b.Sign(), c.Sign()*d.Sign()
	switch {
	case left < right:
		return -1
	case left > right:
		return 1
	case left == 0:
		return 0
	case a.big != nil || b.big != nil || c.big != nil || d.big != nil:
		return a.Mul(b).Big().Cmp(c.Mul(d).Big())
	}
	x, y := a.magnitude().times(b.magnitude()), c.magnitude().times(d.magnitude())
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] > y[i] {
			return left
		} else if x[i] < y[i] {
			return -left
		}
	}
	return 0
}
