package exact

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Point is the immutable position, or displacement, X/W.
type Point struct {
	// F holds the nearest floats.
	F       [3]float64
	isExact [3]bool
	X       Vec
	W       Int // positive
}

// Origin is the point (0, 0, 0).
func Origin() *Point { return NewPoint(Vec{}, one) }

// NewPoint is x/w, for any w but 0.
func NewPoint(x Vec, w Int) *Point {
	if w.Sign() < 0 {
		x, w = x.Neg(), w.Neg()
	}
	p := &Point{X: x, W: w}
	for k := range p.F {
		p.F[k], p.isExact[k] = quotient(x[k], w)
	}
	return p
}

// At is the point with these coordinates.
func At(x, y, z Ratio) *Point {
	a, b, xy := commonDenominator(x.Den, y.Den)
	c, d, w := commonDenominator(xy, z.Den)
	return NewPoint(Vec{x.Num.Mul(a).Mul(c), y.Num.Mul(b).Mul(c), z.Num.Mul(d)}, w)
}

// AtFloat is the point with exactly these finite coordinates.
func AtFloat(v r3.Vec) *Point { return At(FromFloat(v.X), FromFloat(v.Y), FromFloat(v.Z)) }

// Float is the nearest vector of floats.
func (p *Point) Float() r3.Vec { return r3.Vec{X: p.F[0], Y: p.F[1], Z: p.F[2]} }

// Coordinate is p's position along axis k.
func (p *Point) Coordinate(k int) Ratio { return Ratio{p.X[k], p.W} }

// BitLen is the length of the longest number in p.
func (p *Point) BitLen() int { return max(p.X.BitLen(), p.W.BitLen()) }

// Reduced is p in lowest terms.
func (p *Point) Reduced() *Point {
	common := GCD(GCD(GCD(p.W, p.X[0]), p.X[1]), p.X[2])
	if common == one {
		return p
	}
	return NewPoint(p.X.over(common), p.W.Quo(common))
}

// Rounded is the nearest point whose coordinates are multiples of 2^-bits.
func (p *Point) Rounded(bits int) *Point {
	return At(OnGrid(p.F[0], bits), OnGrid(p.F[1], bits), OnGrid(p.F[2], bits))
}

// Moved is p + t × step.
func (p *Point) Moved(step *Point, t Ratio) *Point {
	if t.Sign() == 0 {
		return p
	}
	a, b, w := commonDenominator(p.W, step.W.Mul(t.Den))
	return NewPoint(p.X.Times(a).Add(step.X.Times(t.Num.Mul(b))), w)
}

// Plus is p + q.
func (p *Point) Plus(q *Point) *Point { return p.Moved(q, Whole(1)) }

// Minus is p - q.
func (p *Point) Minus(q *Point) *Point { return p.Moved(q, Whole(-1)) }

// Times is t × p.
func (p *Point) Times(t Ratio) *Point { return NewPoint(p.X.Times(t.Num), p.W.Mul(t.Den)) }

// Along is direction · p.
func (p *Point) Along(direction Vec) Ratio { return Ratio{direction.Dot(p.X), p.W} }

// Dot is p · q.
func (p *Point) Dot(q *Point) Ratio { return Ratio{p.X.Dot(q.X), p.W.Mul(q.W)} }

// To is a positive multiple of q - p.
func (p *Point) To(q *Point) Vec {
	a, b, _ := commonDenominator(p.W, q.W)
	return q.X.Times(b).Sub(p.X.Times(a))
}

// Midpoint is halfway between p and q.
func Midpoint(p, q *Point) *Point {
	a, b, w := commonDenominator(p.W, q.W)
	return NewPoint(p.X.Times(a).Add(q.X.Times(b)), w.Lsh(1))
}

// blend is the point between p and q where a linear form, worth atP and atQ on
// their homogeneous coordinates, is zero.
func blend(p, q *Point, atP, atQ Int) *Point {
	return NewPoint(p.X.Times(atQ).Sub(q.X.Times(atP)), p.W.Mul(atQ).Sub(q.W.Mul(atP))).Reduced()
}

// CompareAlong is the sign of p - q along axis k.
func (p *Point) CompareAlong(q *Point, k int) int {
	if p.F[k] < q.F[k] {
		return -1
	} else if p.F[k] > q.F[k] {
		return 1
	}
	return p.compareClose(q, k)
}

func (p *Point) compareClose(q *Point, k int) int {
	if p == q || p.isExact[k] && q.isExact[k] || p.W == q.W && p.X[k] == q.X[k] {
		return 0
	}
	return CompareProducts(p.X[k], q.W, q.X[k], p.W)
}

// Compare orders points by x, then y, then z.
func (p *Point) Compare(q *Point) int {
	for k := range 3 {
		if order := p.CompareAlong(q, k); order != 0 {
			return order
		}
	}
	return 0
}

// Equal reports whether p and q are in the same place.
func (p *Point) Equal(q *Point) bool { return p == q || p.F == q.F && p.Compare(q) == 0 }

// PointSet numbers distinct points in the order they are added. The zero value is empty.
type PointSet struct {
	Points []*Point
	slots  []int32 // open addressing; a point's number plus one
}

// Grow makes room for n points in all.
func (s *PointSet) Grow(n int) {
	size := 16
	for size < 2*n {
		size *= 2
	}
	if size <= len(s.slots) {
		return
	}
	s.slots = make([]int32, size)
	for i, p := range s.Points {
		*s.slot(p) = int32(i + 1)
	}
}

// Add gives the number of the point at p's position, which is new if there was none.
func (s *PointSet) Add(p *Point) int32 {
	if 2*len(s.Points) >= len(s.slots) {
		s.Grow(2*len(s.Points) + 1)
	}
	slot := s.slot(p)
	if *slot == 0 {
		s.Points = append(s.Points, p)
		*slot = int32(len(s.Points))
	}
	return *slot - 1
}

func (s *PointSet) slot(p *Point) *int32 {
	var hash uint64
	for _, x := range p.F {
		hash = (hash ^ math.Float64bits(x+0)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 32
	}
	for i := hash * 0x9e3779b97f4a7c15 >> 32; ; i++ {
		slot := &s.slots[i&uint64(len(s.slots)-1)]
		if *slot == 0 || s.Points[*slot-1].Equal(p) {
			return slot
		}
	}
}
