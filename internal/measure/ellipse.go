package measure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/num/dual"
	"gonum.org/v1/gonum/spatial/r2"
)

// Ellipse is the variables of an ellipse: Axis is the end of its first axis.
type Ellipse struct {
	Centre, Axis Point
	Minor        int32
}

// formula is a quantity that is differentiated automatically.
type formula struct {
	variables []int32
	of        func(v []dual.Number) dual.Number
}

func (f formula) Variables() []int32 { return f.variables }

func (f formula) Eval(x, gradient []float64) (value float64) {
	v := duals(x, f.variables)
	for k := range v {
		v[k].Emag = 1
		result := f.of(v)
		value, gradient[k], v[k].Emag = result.Real, result.Emag, 0
	}
	return value
}

func duals(x []float64, variables []int32) []dual.Number {
	v := make([]dual.Number, len(variables))
	for k, i := range variables {
		v[k].Real = x[i]
	}
	return v
}

type vector [2]dual.Number

func between(from, to []dual.Number) vector {
	return vector{dual.Sub(to[0], from[0]), dual.Sub(to[1], from[1])}
}

func (a vector) dot(b vector) dual.Number {
	return dual.Add(dual.Mul(a[0], b[0]), dual.Mul(a[1], b[1]))
}

func (a vector) left() vector { return vector{dual.Scale(-1, a[1]), a[0]} }

func (a vector) norm() dual.Number { return dual.Sqrt(dual.Add(a.dot(a), dual.Number{Real: 1e-24})) }

func (a vector) unit() vector { return vector{over(a[0], a.norm()), over(a[1], a.norm())} }

func (a vector) angle() dual.Number {
	u, v := a[0], a[1]
	return dual.Number{Real: math.Atan2(v.Real, u.Real), Emag: (u.Real*v.Emag - v.Real*u.Emag) / (u.Real*u.Real + v.Real*v.Real + 1e-24)}
}

func over(a, b dual.Number) dual.Number { return dual.Mul(a, dual.Inv(b)) }

// oval is an Ellipse in dual numbers: the first five of a formula's variables.
type oval struct {
	axis         vector
	major, minor dual.Number
}

const ovalSize = 5

func ovalOf(v []dual.Number) oval {
	axis := between(v, v[2:])
	return oval{axis.unit(), axis.norm(), v[4]}
}

// local gives a vector along the ellipse's axes.
func (o oval) local(a vector) vector { return vector{a.dot(o.axis), a.dot(o.axis.left())} }

// reach is how far the ellipse extends from its centre along a unit vector.
func (o oval) reach(unit vector) dual.Number {
	n := o.local(unit)
	return vector{dual.Mul(n[0], o.major), dual.Mul(n[1], o.minor)}.norm()
}

func (e Ellipse) with(points ...Point) []int32 {
	variables := slices.Concat(e.Centre[:], e.Axis[:], []int32{e.Minor})
	for _, p := range points {
		variables = append(variables, p[:]...)
	}
	return variables
}

// Outside is about how far p is outside the ellipse.
func (e Ellipse) Outside(p Point) Quantity {
	return formula{e.with(p), func(v []dual.Number) dual.Number {
		o := ovalOf(v)
		at := o.local(between(v, v[ovalSize:]))
		scaled := vector{over(at[0], o.major), over(at[1], o.minor)}
		unit := scaled.unit()
		slope := vector{over(unit[0], o.major), over(unit[1], o.minor)}.norm()
		return over(dual.Sub(scaled.norm(), dual.Number{Real: 1}), slope)
	}}
}

// Normal is the heading of the outward normal at p.
func (e Ellipse) Normal(p Point) Quantity {
	return formula{e.with(p), func(v []dual.Number) dual.Number {
		o := ovalOf(v)
		at := o.local(between(v, v[ovalSize:]))
		normal := vector{dual.Mul(at[0], dual.Mul(o.minor, o.minor)), dual.Mul(at[1], dual.Mul(o.major, o.major))}
		return dual.Add(o.axis.angle(), normal.angle())
	}}
}

// Reach is how far the ellipse extends from its centre towards the line through a and b.
func (e Ellipse) Reach(a, b Point) Quantity {
	return formula{e.with(a, b), func(v []dual.Number) dual.Number {
		return ovalOf(v).reach(between(v[ovalSize:], v[ovalSize+2:]).unit().left())
	}}
}

// Convex is a circle or an ellipse.
type Convex struct {
	variables []int32 // the centre's come first
	reach     func(v []dual.Number, unit vector) dual.Number
}

// Convex is the ellipse's outline.
func (e Ellipse) Convex() Convex {
	return Convex{e.with(), func(v []dual.Number, unit vector) dual.Number { return ovalOf(v).reach(unit) }}
}

// Circle is given by its radius.
func Circle(centre Point, radius int32) Convex {
	return Convex{append(centre[:], radius), func(v []dual.Number, _ vector) dual.Number { return v[2] }}
}

// CircleThrough is given by a point on it.
func CircleThrough(centre, rim Point) Convex {
	return Convex{append(centre[:], rim[:]...), func(v []dual.Number, _ vector) dual.Number { return between(v, v[2:]).norm() }}
}

// Contact is the gap between two convex curves along a normal that they share.
type Contact struct {
	a, b      Convex
	variables []int32
	side      float64 // 1 if they touch from outside, -1 if one is inside the other
}

// NewContact takes the way of touching that is nearest at x.
func NewContact(a, b Convex, x []float64) *Contact {
	variables := slices.Concat(a.variables, b.variables)
	outer, inner := &Contact{a, b, variables, 1}, &Contact{a, b, variables, -1}
	if math.Abs(Of(inner, x)) < math.Abs(Of(outer, x)) {
		return inner
	}
	return outer
}

// Variables are those of both curves.
func (c *Contact) Variables() []int32 { return c.variables }

// Eval holds the normal still for the gradient, as the gap is stationary in it.
func (c *Contact) Eval(x, gradient []float64) float64 {
	angle := dual.Number{Real: c.normal(x)}
	return formula{c.variables, func(v []dual.Number) dual.Number { return c.gap(v, angle) }}.Eval(x, gradient)
}

// At is where the curves touch.
func (c *Contact) At(x []float64) r2.Vec {
	angle := c.normal(x)
	reach := c.a.reach(duals(x, c.variables), unitAt(dual.Number{Real: angle, Emag: 1}))
	return r2.Add(Point(c.variables).At(x), r2.Rotate(r2.Vec{X: reach.Real, Y: reach.Emag}, angle, r2.Vec{}))
}

func unitAt(angle dual.Number) vector {
	sin, cos := math.Sincos(angle.Real)
	return vector{{Real: cos, Emag: -sin * angle.Emag}, {Real: sin, Emag: cos * angle.Emag}}
}

func (c *Contact) gap(v []dual.Number, angle dual.Number) dual.Number {
	unit, second := unitAt(angle), v[len(c.a.variables):]
	reach := dual.Add(c.a.reach(v, unit), dual.Scale(c.side, c.b.reach(second, unit)))
	return dual.Sub(between(v, second).dot(unit), reach)
}

// normal is the heading, among those at which the gap is stationary, with the smallest gap.
func (c *Contact) normal(x []float64) (best float64) {
	const samples = 48
	v := duals(x, c.variables)
	at := func(angle float64) dual.Number { return c.gap(v, dual.Number{Real: angle, Emag: 1}) }
	smallest := math.Inf(1)
	for k := range samples {
		low, high := 2*math.Pi*(float64(k)+0.5)/samples, 2*math.Pi*(float64(k)+1.5)/samples
		rising := at(low).Emag > 0
		if rising == (at(high).Emag > 0) {
			continue
		}
		for range 44 {
			if middle := (low + high) / 2; rising == (at(middle).Emag > 0) {
				low = middle
			} else {
				high = middle
			}
		}
		if gap := math.Abs(at(low).Real); gap < smallest {
			best, smallest = low, gap
		}
	}
	return best
}
