package measure

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/equations"
)

// Sum is a constant plus multiples of quantities.
type Sum struct {
	constant  float64
	terms     []term
	variables []int32
}

type term struct {
	Quantity
	factor float64
	end    int // of its variables
}

// Constant starts a sum.
func Constant(c float64) *Sum { return &Sum{constant: c} }

// Difference is a minus b.
func Difference(a, b Quantity) *Sum { return Constant(0).Plus(1, a).Plus(-1, b) }

// Plus adds a multiple of q to the sum, and returns the sum.
func (s *Sum) Plus(factor float64, q Quantity) *Sum {
	s.variables = append(s.variables, q.Variables()...)
	s.terms = append(s.terms, term{q, factor, len(s.variables)})
	return s
}

// Variables are those of the terms in turn.
func (s *Sum) Variables() []int32 { return s.variables }

// Eval gives the sum and its gradient.
func (s *Sum) Eval(x, gradient []float64) float64 {
	total, from := s.constant, 0
	for _, t := range s.terms {
		own := gradient[from:t.end]
		total += t.factor * t.Eval(x, own)
		for k := range own {
			own[k] *= t.factor
		}
		from = t.end
	}
	return total
}

type turn struct{ *Sum }

// Turn is zero when the second heading is that angle anticlockwise of the first.
func Turn(first, second Quantity, angle float64) Quantity {
	return turn{Constant(-angle).Plus(-1, first).Plus(1, second)}
}

func (t turn) Eval(x, gradient []float64) float64 {
	angle := t.Sum.Eval(x, gradient)
	return angle - 2*math.Pi*math.Round(angle/(2*math.Pi))
}

type arcEnd struct {
	Quantity
	centre, from, to Point
}

// ArcEnd marks q as an equation of an anticlockwise arc, whose ends may not pass each other.
func ArcEnd(q Quantity, centre, from, to Point) equations.Oriented {
	return arcEnd{q, centre, from, to}
}

func (a arcEnd) Inverts(before, after []float64) bool {
	return math.Abs(a.sweep(after)-a.sweep(before)) > math.Pi
}

func (a arcEnd) sweep(x []float64) float64 {
	from, to := r2.Sub(a.from.At(x), a.centre.At(x)), r2.Sub(a.to.At(x), a.centre.At(x))
	angle := math.Atan2(r2.Cross(from, to), r2.Dot(from, to))
	if angle < 1e-9 {
		return angle + 2*math.Pi
	}
	return angle
}
