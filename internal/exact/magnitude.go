package exact

import "math/bits"

// magnitude is an unsigned 192-bit integer, low word first.
type magnitude [3]uint64

func negated(lo, mid, hi uint64) (uint64, uint64, uint64) {
	lo, borrow := bits.Sub64(0, lo, 0)
	mid, borrow = bits.Sub64(0, mid, borrow)
	return lo, mid, -hi - borrow
}

func (a Int) magnitude() magnitude {
	lo, mid, hi := a.lo, a.mid, uint64(a.hi)
	if a.hi < 0 {
		lo, mid, hi = negated(lo, mid, hi)
	}
	return magnitude{lo, mid, hi}
}

func (m magnitude) signed(negative bool) Int {
	lo, mid, hi := m[0], m[1], m[2]
	if negative {
		lo, mid, hi = negated(lo, mid, hi)
	}
	return Int{lo: lo, mid: mid, hi: int64(hi)}
}

func (m magnitude) fitsWord() bool { return m[1]|m[2] == 0 }

func (m magnitude) bitLen() int {
	switch {
	case m[2] != 0:
		return 128 + bits.Len64(m[2])
	case m[1] != 0:
		return 64 + bits.Len64(m[1])
	}
	return bits.Len64(m[0])
}

func (m magnitude) trailingZeros() int {
	switch {
	case m[0] != 0:
		return bits.TrailingZeros64(m[0])
	case m[1] != 0:
		return 64 + bits.TrailingZeros64(m[1])
	}
	return 128 + bits.TrailingZeros64(m[2])
}

func (m magnitude) rsh(n int) magnitude {
	lo, mid, hi := m[0], m[1], m[2]
	for ; n >= 64; n -= 64 {
		lo, mid, hi = mid, hi, 0
	}
	s := uint(n)
	return magnitude{lo>>s | mid<<(64-s), mid>>s | hi<<(64-s), hi >> s}
}

func (m magnitude) lsh(n int) magnitude {
	lo, mid, hi := m[0], m[1], m[2]
	for ; n >= 64; n -= 64 {
		lo, mid, hi = 0, lo, mid
	}
	s := uint(n)
	return magnitude{lo << s, mid<<s | lo>>(64-s), hi<<s | mid>>(64-s)}
}

func (m magnitude) divide(by uint64) (quotient magnitude, rest uint64) {
	if by == 1 {
		return m, 0
	}
	for i := 2; i >= 0; i-- {
		if m[i]|rest != 0 {
			quotient[i], rest = bits.Div64(rest, m[i], by)
		}
	}
	return quotient, rest
}

func (m magnitude) times(n magnitude) (product [6]uint64) {
	for i, x := range m {
		if x == 0 {
			continue
		}
		var carry uint64
		for j, y := range n {
			hi, lo := bits.Mul64(x, y)
			lo, c1 := bits.Add64(lo, carry, 0)
			lo, c2 := bits.Add64(lo, product[i+j], 0)
			product[i+j], carry = lo, hi+c1+c2
		}
		product[i+3] = carry
	}
	return product
}

// gcd is Stein's algorithm, for values other than zero.
func (m magnitude) gcd(n magnitude) magnitude {
	twos := min(m.trailingZeros(), n.trailingZeros())
	m, n = m.rsh(m.trailingZeros()), n.rsh(n.trailingZeros())
	for !m.fitsWord() && !n.fitsWord() {
		lo, borrow := bits.Sub64(m[0], n[0], 0)
		mid, borrow := bits.Sub64(m[1], n[1], borrow)
		hi, borrow := bits.Sub64(m[2], n[2], borrow)
		if lo|mid|hi == 0 {
			return m.lsh(twos)
		}
		if borrow != 0 {
			lo, mid, hi = negated(lo, mid, hi)
			n = m
		}
		m = magnitude{lo, mid, hi}
		m = m.rsh(m.trailingZeros())
	}
	if !n.fitsWord() {
		m, n = n, m
	}
	odd := n[0]
	_, rest := m.divide(odd)
	for rest != 0 {
		rest >>= bits.TrailingZeros64(rest)
		odd, rest = min(odd, rest), max(odd, rest)-min(odd, rest)
	}
	return magnitude{odd}.lsh(twos)
}
