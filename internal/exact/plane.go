package exact

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Plane is the immutable set of points p with N · p = Offset. Its positive side is where N points.
// Both are in lowest terms, so equal planes have equal numbers.
type Plane struct {
	// F is the unit normal and the offset along it, each within four roundings of one common scale.
	F      [4]float64
	N      Vec
	Offset Ratio
}

// NewPlane is the plane through p with that normal, or nil if the normal is zero.
func NewPlane(normal Vec, p *Point) *Plane {
	if normal.IsZero() {
		return nil
	}
	normal = normal.Primitive()
	return planeAt(normal, p.Along(normal))
}

func planeAt(primitive Vec, offset Ratio) *Plane {
	offset = offset.Reduced()
	unit, length, shift := primitive.normalised()
	var along float64
	if shift < 900 {
		along = timesPowerOfTwo(offset.Float(), -shift)
	} else {
		along = Ratio{offset.Num, offset.Den.Lsh(shift)}.Float()
	}
	return &Plane{F: [4]float64{unit[0], unit[1], unit[2], along / length}, N: primitive, Offset: offset}
}

// Through is the plane in which a, b and c run anticlockwise, or nil if they are in a line.
func Through(a, b, c *Point) *Plane { return NewPlane(a.To(b).Cross(a.To(c)), a) }

// Normal is the unit normal in floats.
func (p *Plane) Normal() r3.Vec { return r3.Vec{X: p.F[0], Y: p.F[1], Z: p.F[2]} }

// Flipped is the same plane looking the other way.
func (p *Plane) Flipped() *Plane {
	return &Plane{F: [4]float64{0 - p.F[0], 0 - p.F[1], 0 - p.F[2], 0 - p.F[3]}, N: p.N.Neg(), Offset: p.Offset.Neg()}
}

// Moved is the plane displaced by t × step.
func (p *Plane) Moved(step *Point, t Ratio) *Plane {
	return planeAt(p.N, p.Offset.Add(step.Along(p.N).Mul(t)))
}

// Foot is the plane's point nearest to the origin.
func (p *Plane) Foot() *Point {
	return NewPoint(p.N.Times(p.Offset.Num), p.N.Dot(p.N).Mul(p.Offset.Den)).Reduced()
}

// BitLen is the length of the longest number in p.
func (p *Plane) BitLen() int {
	return max(p.N.BitLen(), p.Offset.Num.BitLen(), p.Offset.Den.BitLen())
}

// Facing is 1 if p and q are parallel and look the same way, -1 if opposite ways, and otherwise 0.
func (p *Plane) Facing(q *Plane) int {
	switch {
	case p.F[0] == q.F[0] && p.F[1] == q.F[1] && p.F[2] == q.F[2] && p.N.Equal(q.N):
		return 1
	case p.F[0] == -q.F[0] && p.F[1] == -q.F[1] && p.F[2] == -q.F[2] && p.N.Equal(q.N.Neg()):
		return -1
	}
	return 0
}

// Coincides is like Facing, but 0 unless the planes hold the same points.
func (p *Plane) Coincides(q *Plane) int {
	if p == q {
		return 1
	}
	if math.Abs(p.F[3]) != math.Abs(q.F[3]) {
		return 0
	}
	facing := p.Facing(q)
	if facing == 0 || !p.Offset.Den.Equal(q.Offset.Den) || !p.Offset.Num.Equal(q.Offset.Num.Mul(NewInt(int64(facing)))) {
		return 0
	}
	return facing
}

// Estimate is about how far q lies above the plane, with a bound on the error.
func (p *Plane) Estimate(q *Point) (height, doubt float64) {
	x, y, z := p.F[0]*q.F[0], p.F[1]*q.F[1], p.F[2]*q.F[2]
	// Four roundings in a coefficient, one in a coordinate, one in a product and three in the sum.
	return x + y + z - p.F[3], 10*epsilon*(math.Abs(x)+math.Abs(y)+math.Abs(z)+math.Abs(p.F[3])) + underflow
}

// Side is 1 if q is above the plane, -1 if below, and 0 if in it.
func (p *Plane) Side(q *Point) int {
	if height, doubt := p.Estimate(q); height > doubt {
		return 1
	} else if height < -doubt {
		return -1
	}
	return p.ExactSide(q)
}

// ExactSide is Side for callers whose Estimate has failed already.
func (p *Plane) ExactSide(q *Point) int {
	return CompareProducts(p.N.Dot(q.X), p.Offset.Den, p.Offset.Num, q.W)
}

// Height is N · q - Offset: q's distance above the plane, times the length of N.
func (p *Plane) Height(q *Point) Ratio { return Ratio{p.form(q), q.W.Mul(p.Offset.Den)} }

func (p *Plane) form(q *Point) Int {
	return p.N.Dot(q.X).Mul(p.Offset.Den).Sub(p.Offset.Num.Mul(q.W))
}

// Pierce is where the line through a and b, which must not be parallel to the plane, meets it.
func (p *Plane) Pierce(a, b *Point) *Point { return blend(a, b, p.form(a), p.form(b)) }

// Meet is the point that three planes share, or nil if there is not exactly one.
// Its numbers depend only on the planes, however many operations made the vertex.
func Meet(p, q, r *Plane) *Point {
	qr := q.N.Cross(r.N)
	volume := p.N.Dot(qr)
	if volume.IsZero() {
		return nil
	}
	a, b, pq := commonDenominator(p.Offset.Den, q.Offset.Den)
	c, d, den := commonDenominator(pq, r.Offset.Den)
	mixed := q.N.Times(r.Offset.Num.Mul(d)).Sub(r.N.Times(q.Offset.Num.Mul(b).Mul(c)))
	return NewPoint(qr.Times(p.Offset.Num.Mul(a).Mul(c)).Add(p.N.Cross(mixed)), volume.Mul(den))
}

// Crease gives an axis along which the line that p and q share advances, and the
// sign of that component of p.N × q.N. The sign is 0 for parallel planes.
func Crease(p, q *Plane) (axis, sign int) {
	line := [3]float64{p.F[1]*q.F[2] - p.F[2]*q.F[1], p.F[2]*q.F[0] - p.F[0]*q.F[2], p.F[0]*q.F[1] - p.F[1]*q.F[0]}
	axis = longest(line)
	if line[axis] > 32*epsilon {
		return axis, 1
	} else if line[axis] < -32*epsilon {
		return axis, -1
	}
	if p.Facing(q) != 0 {
		return 0, 0
	}
	cross := p.N.Cross(q.N)
	unit, _, _ := cross.normalised()
	axis = longest(unit)
	return axis, cross[axis].Sign()
}

func longest(v [3]float64) (axis int) {
	for k := 1; k < 3; k++ {
		if math.Abs(v[k]) > math.Abs(v[axis]) {
			axis = k
		}
	}
	return axis
}

// Parallel is the plane with p's normal through q.
func (p *Plane) Parallel(q *Point) *Plane { return planeAt(p.N, q.Along(p.N)) }
