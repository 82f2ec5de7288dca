package exact

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"
)

// Vec is a direction: a vector of integers.
type Vec [3]Int

// Axis is the unit vector along axis 0, 1 or 2.
func Axis(k int) (v Vec) {
	v[k] = one
	return v
}

// gridBits is the precision of directions that stand for irrational ones.
const gridBits = 30

// Toward is a short integer vector within 10⁻⁹ radians of a direction other than zero.
func Toward(direction r3.Vec) Vec {
	scale := (1 << gridBits) / max(math.Abs(direction.X), math.Abs(direction.Y), math.Abs(direction.Z))
	round := func(x float64) Int { return NewInt(int64(math.Round(x * scale))) }
	return Vec{round(direction.X), round(direction.Y), round(direction.Z)}.Primitive()
}

// IsZero reports whether v has no direction.
func (v Vec) IsZero() bool { return v[0].IsZero() && v[1].IsZero() && v[2].IsZero() }

// Equal reports whether v and w have the same components.
func (v Vec) Equal(w Vec) bool { return v[0].Equal(w[0]) && v[1].Equal(w[1]) && v[2].Equal(w[2]) }

// Neg is -v.
func (v Vec) Neg() Vec { return Vec{v[0].Neg(), v[1].Neg(), v[2].Neg()} }

// Add is v + w.
func (v Vec) Add(w Vec) Vec { return Vec{v[0].Add(w[0]), v[1].Add(w[1]), v[2].Add(w[2])} }

// Sub is v - w.
func (v Vec) Sub(w Vec) Vec { return Vec{v[0].Sub(w[0]), v[1].Sub(w[1]), v[2].Sub(w[2])} }

// Times is k × v.
func (v Vec) Times(k Int) Vec {
	if k == one {
		return v
	}
	return Vec{v[0].Mul(k), v[1].Mul(k), v[2].Mul(k)}
}

func (v Vec) over(k Int) Vec { return Vec{v[0].Quo(k), v[1].Quo(k), v[2].Quo(k)} }

// Dot is v · w.
func (v Vec) Dot(w Vec) Int { return v[0].Mul(w[0]).Add(v[1].Mul(w[1])).Add(v[2].Mul(w[2])) }

// Cross is v × w.
func (v Vec) Cross(w Vec) Vec {
	return Vec{
		v[1].Mul(w[2]).Sub(v[2].Mul(w[1])),
		v[2].Mul(w[0]).Sub(v[0].Mul(w[2])),
		v[0].Mul(w[1]).Sub(v[1].Mul(w[0])),
	}
}

// Primitive is the shortest integer vector in v's direction.
func (v Vec) Primitive() Vec {
	if v.IsZero() {
		return v
	}
	return v.over(GCD(GCD(v[0], v[1]), v[2]))
}

// BitLen is the length of the longest component.
func (v Vec) BitLen() int { return max(v[0].BitLen(), v[1].BitLen(), v[2].BitLen()) }

// Float is v's direction as a unit vector.
func (v Vec) Float() r3.Vec {
	unit, _, _ := v.normalised()
	return r3.Vec{X: unit[0], Y: unit[1], Z: unit[2]}
}

// normalised gives v as unit × length × 2^shift.
func (v Vec) normalised() (unit [3]float64, length float64, shift int) {
	shift = v.BitLen()
	x, y, z := v[0].scaled(shift), v[1].scaled(shift), v[2].scaled(shift)
	length = math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
	return [3]float64{x / length, y / length, z / length}, length, shift
}

// Length is v's length rounded down, and whether that is all of it.
func (v Vec) Length() (length Int, isWhole bool) {
	square := v.Dot(v)
	length = FromBig(new(big.Int).Sqrt(square.Big()))
	return length, length.Mul(length).Equal(square)
}

// Unit is one millimetre exactly along v. Where v's length is irrational the
// step's length is right to 12 digits, and its denominator is a power of two,
// so that steps can be added without numbers growing.
func (v Vec) Unit() *Point {
	v = v.Primitive()
	if length, isWhole := v.Length(); isWhole {
		return NewPoint(v, length)
	}
	_, length, shift := v.normalised()
	const digits = 42
	return NewPoint(v.Times(NewInt(int64(math.Round((1<<digits)/length)))), one.Lsh(shift+digits)).Reduced()
}

// Turn is the shared table of directions: the cosine and sine of that fraction of a full turn.
// It has the symmetries of a square, so circles have them too.
func Turn(fraction Ratio) (cos, sin Ratio) {
	eighths := fraction.Num.Lsh(3)
	whole := eighths.Quo(fraction.Den)
	rest := eighths.Sub(whole.Mul(fraction.Den))
	if rest.Sign() < 0 {
		whole, rest = whole.Sub(one), rest.Add(fraction.Den)
	}
	octant := whole.Sub(whole.Quo(NewInt(8)).Lsh(3)).lo & 7
	if octant%2 == 1 {
		rest = fraction.Den.Sub(rest)
	}
	s, c := math.Sincos(Ratio{rest, fraction.Den}.Float() * math.Pi / 4)
	x, y := int64(math.Round(c*(1<<gridBits))), int64(math.Round(s*(1<<gridBits)))
	if octant%2 == 1 {
		x, y = y, x
	}
	for range octant / 2 {
		x, y = -y, x
	}
	grid := NewInt(1 << gridBits)
	return Ratio{NewInt(x), grid}, Ratio{NewInt(y), grid}
}
