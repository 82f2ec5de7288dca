package exact

import "math"

// View looks along a coordinate axis: U runs to the right and V upwards.
type View struct{ U, V int }

// FromAbove is the view of the xy plane from +z.
var FromAbove = View{0, 1}

// View is the view nearest to looking at the plane from its positive side.
func (p *Plane) View() View { return against([3]float64(p.F[:3])) }

// View is the view nearest to looking against v.
func (v Vec) View() View {
	unit, _, _ := v.normalised()
	return against(unit)
}

func against(normal [3]float64) View {
	k := longest(normal)
	if normal[k] < 0 {
		return View{(k + 2) % 3, (k + 1) % 3}
	}
	return View{(k + 1) % 3, (k + 2) % 3}
}

// Depth is the axis that is looked along, and whether it runs towards the viewer (1) or away (-1).
func (v View) Depth() (axis, sign int) {
	if v.V == (v.U+1)%3 {
		return 3 - v.U - v.V, 1
	}
	return 3 - v.U - v.V, -1
}

// Compare orders points from left to right, then upwards.
func (v View) Compare(p, q *Point) int {
	if order := p.CompareAlong(q, v.U); order != 0 {
		return order
	}
	return p.CompareAlong(q, v.V)
}

// Orient is 1 if a, b, c turn anticlockwise, -1 if clockwise, and 0 if they appear in a line.
func (v View) Orient(a, b, c *Point) int {
	if turn := v.Triage(a, b, c); turn != 0 {
		return turn
	}
	return v.ExactOrient(a, b, c)
}

// Triage is Orient when floats can tell, and otherwise 0.
func (v View) Triage(a, b, c *Point) int {
	ax, ay, bx, by, cx, cy := a.F[v.U], a.F[v.V], b.F[v.U], b.F[v.V], c.F[v.U], c.F[v.V]
	area := (bx-ax)*(cy-ay) - (by-ay)*(cx-ax)
	ax, ay = math.Abs(ax), math.Abs(ay)
	// Each difference is off by two roundings of its operands' size; a product and the sum add two more.
	doubt := 8*epsilon*((ax+math.Abs(bx))*(ay+math.Abs(cy))+(ay+math.Abs(by))*(ax+math.Abs(cx))) + underflow
	if area > doubt {
		return 1
	} else if area < -doubt {
		return -1
	}
	return 0
}

// ExactOrient is Orient for callers whose Triage has failed already.
func (v View) ExactOrient(a, b, c *Point) int {
	if a == b || b == c || a == c {
		return 0
	}
	// Lines along an axis are the usual cause, and need only comparisons.
	left := b.CompareAlong(a, v.U) * c.CompareAlong(a, v.V)
	right := b.CompareAlong(a, v.V) * c.CompareAlong(a, v.U)
	if left != right || left == 0 {
		return max(-1, min(1, left-right))
	}
	ab, ac := v.flat(a, b), v.flat(a, c)
	return CompareProducts(ab[0], ac[1], ab[1], ac[0])
}

// flat is a positive multiple of q - p as it appears.
func (v View) flat(p, q *Point) [2]Int {
	if p.W == q.W {
		return [2]Int{q.X[v.U].Sub(p.X[v.U]), q.X[v.V].Sub(p.X[v.V])}
	}
	return [2]Int{q.X[v.U].Mul(p.W).Sub(p.X[v.U].Mul(q.W)), q.X[v.V].Mul(p.W).Sub(p.X[v.V].Mul(q.W))}
}

// Crossing is the point of the line ab that appears on the line cd. They must not appear parallel.
func (v View) Crossing(a, b, c, d *Point) *Point {
	homogeneous := func(p *Point) Vec { return Vec{p.X[v.U], p.X[v.V], p.W} }
	line := homogeneous(c).Cross(homogeneous(d))
	return blend(a, b, line.Dot(homogeneous(a)), line.Dot(homogeneous(b)))
}

// Collinear reports whether three points lie on one line.
func Collinear(a, b, c *Point) bool {
	views := [3]View{{0, 1}, {1, 2}, {2, 0}}
	for _, v := range views {
		if v.Triage(a, b, c) != 0 {
			return false
		}
	}
	for _, v := range views {
		if v.ExactOrient(a, b, c) != 0 {
			return false
		}
	}
	return true
}
