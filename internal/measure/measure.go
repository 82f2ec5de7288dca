// Package measure has the lengths and angles that sketch constraints are made
// of, as functions of the solver's variables, with their derivatives.
package measure

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/equations"
)

// Quantity is a number that depends on variables.
type Quantity = equations.Function

// Point is the two variables of a position.
type Point [2]int32

// At reads the position.
func (p Point) At(x []float64) r2.Vec { return r2.Vec{X: x[p[0]], Y: x[p[1]]} }

// direction is the unit vector from the point at v[0:2] to that at v[2:4], and
// their distance. Points that coincide are taken to part along +u.
func direction(x []float64, v []int32) (unit r2.Vec, length float64) {
	du, dv := x[v[2]]-x[v[0]], x[v[3]]-x[v[1]]
	if length = math.Sqrt(du*du + dv*dv); length < 1e-12 {
		return r2.Vec{X: 1}, 1e-12
	}
	return r2.Vec{X: du / length, Y: dv / length}, length
}

func put(gradient []float64, k int, v r2.Vec) { gradient[2*k], gradient[2*k+1] = v.X, v.Y }

func left(v r2.Vec) r2.Vec { return r2.Vec{X: -v.Y, Y: v.X} }

type value [1]int32

// Value is one variable.
func Value(variable int32) Quantity { return &value{variable} }

func (v *value) Variables() []int32 { return v[:] }

func (v *value) Eval(x, gradient []float64) float64 {
	gradient[0] = 1
	return x[v[0]]
}

type length [4]int32

// Length is the distance between two points.
func Length(a, b Point) Quantity { return &length{a[0], a[1], b[0], b[1]} }

func (l *length) Variables() []int32 { return l[:] }

func (l *length) Eval(x, gradient []float64) float64 {
	unit, size := direction(x, l[:])
	put(gradient, 0, r2.Scale(-1, unit))
	put(gradient, 1, unit)
	return size
}

type span struct {
	length
	distance float64
}

// Span is zero when two points are that far apart.
func Span(a, b Point, distance float64) equations.Span {
	return &span{length{a[0], a[1], b[0], b[1]}, distance}
}

func (s *span) Distance() float64 { return s.distance }

func (s *span) Eval(x, gradient []float64) float64 { return s.length.Eval(x, gradient) - s.distance }

type heading [4]int32

// Heading is the angle from +u to the direction from a to b, in radians.
func Heading(a, b Point) Quantity { return &heading{a[0], a[1], b[0], b[1]} }

func (h *heading) Variables() []int32 { return h[:] }

func (h *heading) Eval(x, gradient []float64) float64 {
	unit, size := direction(x, h[:])
	put(gradient, 0, r2.Scale(-1/size, left(unit)))
	put(gradient, 1, r2.Scale(1/size, left(unit)))
	return math.Atan2(unit.Y, unit.X)
}

type offset [6]int32

// Offset is how far p lies to the left of the line from a to b.
func Offset(p, a, b Point) Quantity { return &offset{a[0], a[1], b[0], b[1], p[0], p[1]} }

func (o *offset) Variables() []int32 { return o[:] }

func (o *offset) Eval(x, gradient []float64) float64 {
	unit, size := direction(x, o[:])
	arm := r2.Sub(Point(o[4:]).At(x), Point(o[:]).At(x))
	share := r2.Dot(arm, unit) / size
	put(gradient, 0, r2.Scale(share-1, left(unit)))
	put(gradient, 1, r2.Scale(-share, left(unit)))
	put(gradient, 2, left(unit))
	return r2.Cross(unit, arm)
}

type advance [8]int32

// Advance is how far q lies beyond p in the direction from a to b.
func Advance(p, q, a, b Point) Quantity {
	return &advance{a[0], a[1], b[0], b[1], p[0], p[1], q[0], q[1]}
}

func (a *advance) Variables() []int32 { return a[:] }

func (a *advance) Eval(x, gradient []float64) float64 {
	unit, size := direction(x, a[:])
	arm := r2.Sub(Point(a[6:]).At(x), Point(a[4:]).At(x))
	turn := r2.Cross(unit, arm) / size
	put(gradient, 0, r2.Scale(-turn, left(unit)))
	put(gradient, 1, r2.Scale(turn, left(unit)))
	put(gradient, 2, r2.Scale(-1, unit))
	put(gradient, 3, unit)
	return r2.Dot(unit, arm)
}

// Of evaluates a quantity without its derivatives.
func Of(q Quantity, x []float64) float64 { return q.Eval(x, make([]float64, len(q.Variables()))) }
