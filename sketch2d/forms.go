package sketch2d

import (
	"math"
	"math/big"

	"github.com/pushpull3d/pushpull/internal/equations"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/measure"
)

// form is a kind of constraint on one sort of elements.
type form struct {
	kind Kind
	// pattern has a letter for each element: p is a point, and see lettersOf.
	pattern string
	words   string
	state   func(m *model, c constraint)
	// gauge is what a dimension measures.
	gauge func(s *Sketch, c constraint) measure.Quantity
}

// lettersOf are the letters that each shape matches: any curve, line, not a line, round, elliptical.
var lettersOf = [...]string{Line: "cl", Circle: "cnr", Arc: "cnr", Ellipse: "cne", EllipticalArc: "cne"}

var forms = [...]form{
	{Fix, "p", "a point", (*model).fix, nil},
	{Coincident, "pp", "two points", (*model).coincident, nil},
	{On, "pc", "a point and a curve", (*model).on, nil},
	{Midpoint, "pl", "a point and a line", (*model).midpoint, nil},
	{Horizontal, "l", "a line", (*model).horizontal, nil},
	{Horizontal, "pp", "two points", (*model).horizontal, nil},
	{Vertical, "l", "a line", (*model).vertical, nil},
	{Vertical, "pp", "two points", (*model).vertical, nil},
	{Parallel, "ll", "two lines", (*model).parallel, nil},
	{Perpendicular, "ll", "two lines", (*model).perpendicular, nil},
	{Collinear, "ll", "two lines", (*model).collinear, nil},
	{Tangent, "cc", "two curves", (*model).tangent, nil},
	{Concentric, "nn", "two circles, arcs or ellipses", (*model).concentric, nil},
	{Equal, "ll", "two lines", (*model).equal, nil},
	{Equal, "rr", "two circles or arcs", (*model).equal, nil},
	{Equal, "ee", "two ellipses", (*model).equal, nil},
	{Symmetric, "ppl", "two points and then a line", (*model).mirrored, nil},
	{Symmetric, "ppp", "two points and then the point between them", (*model).opposite, nil},
	{Angle, "ll", "two lines", (*model).angle, (*Sketch).turn},
	{Distance, "l", "a line", (*model).span, (*Sketch).separation},
	{Distance, "pp", "two points", (*model).span, (*Sketch).separation},
	{Distance, "pl", "a point and a line", (*model).sided, (*Sketch).offset},
	{Distance, "ll", "two parallel lines", (*model).sided, (*Sketch).lineGap},
	{Distance, "rr", "two concentric circles or arcs", (*model).sided, (*Sketch).ringGap},
	{DX, "pp", "two points", (*model).displacement, (*Sketch).displacement},
	{DX, "l", "a line", (*model).displacement, (*Sketch).displacement},
	{DY, "pp", "two points", (*model).displacement, (*Sketch).displacement},
	{DY, "l", "a line", (*model).displacement, (*Sketch).displacement},
	{Radius, "r", "a circle or an arc", (*model).radius, (*Sketch).across},
	{Diameter, "r", "a circle or an arc", (*model).radius, (*Sketch).across},
	{MinorRadius, "e", "an ellipse", (*model).radius, (*Sketch).minor},
}

// pair gives the two points, or the ends of the one line, that a constraint is on.
func (s *Sketch) pair(c constraint) (a, b measure.Point) {
	if len(c.On) == 1 {
		l := s.lineOf(c, 0)
		return s.at(l.from), s.at(l.to)
	}
	return s.at(c.point(0)), s.at(c.point(1))
}

func (s *Sketch) lineOf(c constraint, k int) line { return s.shapeOf(c, k).(line) }

func (m *model) fix(c constraint) {
	for _, v := range m.at(c.point(0)) {
		m.shift(v, equations.Ground, m.number(v).value)
	}
}

func (m *model) unite(a, b measure.Point) {
	m.shift(a[0], b[0], nil)
	m.shift(a[1], b[1], nil)
}

func (m *model) coincident(c constraint) { m.unite(m.pair(c)) }

func (m *model) concentric(c constraint) {
	m.unite(m.at(m.shapeOf(c, 0).(convex).middle()), m.at(m.shapeOf(c, 1).(convex).middle()))
}

func (m *model) on(c constraint) { m.require(m.shapeOf(c, 1).outside(m.Sketch, c.point(0))) }

func (m *model) halfway(middle, a, b Point) {
	for axis := range 2 {
		value := func(p Point) measure.Quantity { return measure.Value(m.at(p)[axis]) }
		m.require(measure.Constant(0).Plus(2, value(middle)).Plus(-1, value(a)).Plus(-1, value(b)))
	}
}

func (m *model) midpoint(c constraint) { m.halfway(c.point(0), m.lineOf(c, 1).from, m.lineOf(c, 1).to) }

func (m *model) opposite(c constraint) { m.halfway(c.point(2), c.point(0), c.point(1)) }

func (m *model) mirrored(c constraint) {
	p, q, axis := c.point(0), c.point(1), m.lineOf(c, 2)
	m.require(measure.Constant(0).Plus(1, axis.outside(m.Sketch, p)).Plus(1, axis.outside(m.Sketch, q)))
	m.require(measure.Advance(m.at(p), m.at(q), m.at(axis.from), m.at(axis.to)))
}

func (m *model) horizontal(c constraint) {
	a, b := m.pair(c)
	m.shift(a[1], b[1], nil)
}

func (m *model) vertical(c constraint) {
	a, b := m.pair(c)
	m.shift(a[0], b[0], nil)
}

// align holds two headings at that angle or its opposite, whichever is nearer at the start.
func (m *model) align(first, second measure.Quantity, angle float64) {
	if math.Abs(m.atStart(measure.Turn(first, second, angle))) > math.Pi/2 {
		angle += math.Pi
	}
	m.require(measure.Turn(first, second, angle))
}

func (m *model) parallel(c constraint) {
	m.align(m.lineOf(c, 0).heading(m.Sketch), m.lineOf(c, 1).heading(m.Sketch), 0)
}

func (m *model) perpendicular(c constraint) {
	m.align(m.lineOf(c, 0).heading(m.Sketch), m.lineOf(c, 1).heading(m.Sketch), math.Pi/2)
}

// collinear lines that already share a point need only be parallel.
func (m *model) collinear(c constraint) {
	m.parallel(c)
	if _, joined := m.joint(Curve(c.operands[0]), Curve(c.operands[1])); !joined {
		m.require(m.lineGap(c))
	}
}

func (m *model) equal(c constraint) {
	first, isCircle := m.shapeOf(c, 0).(circle)
	if second, both := m.shapeOf(c, 1).(circle); isCircle && both {
		m.shift(first.variable, second.variable, nil)
		return
	}
	others := m.shapeOf(c, 1).extents(m.Sketch)
	for k, extent := range m.shapeOf(c, 0).extents(m.Sketch) {
		m.require(measure.Difference(extent, others[k]))
	}
}

func (s *Sketch) turn(c constraint) measure.Quantity {
	sum := measure.Constant(0)
	if c.Reversed {
		sum = measure.Constant(math.Pi)
	}
	return sum.Plus(1, s.lineOf(c, 1).heading(s)).Plus(-1, s.lineOf(c, 0).heading(s))
}

func (m *model) angle(c constraint) {
	m.require(measure.Turn(measure.Constant(0), m.turn(c), c.Value.float()*math.Pi/180))
}

func (s *Sketch) separation(c constraint) measure.Quantity { return measure.Length(s.pair(c)) }

func (m *model) span(c constraint) {
	if a, b := m.pair(c); c.Value.value.Sign() == 0 {
		m.unite(a, b)
	} else {
		m.require(measure.Span(a, b, c.Value.float()))
	}
}

func (s *Sketch) offset(c constraint) measure.Quantity { return s.lineOf(c, 1).outside(s, c.point(0)) }

// lineGap is measured at the middle of the second line.
func (s *Sketch) lineGap(c constraint) measure.Quantity {
	first, second := s.lineOf(c, 0), s.lineOf(c, 1)
	return measure.Constant(0).Plus(0.5, first.outside(s, second.from)).Plus(0.5, first.outside(s, second.to))
}

func (s *Sketch) ringGap(c constraint) measure.Quantity {
	return measure.Difference(s.shapeOf(c, 1).(round).radius(s), s.shapeOf(c, 0).(round).radius(s))
}

// sided holds a signed distance on the side where it starts.
func (m *model) sided(c constraint) {
	gauge := c.form.gauge(m.Sketch, c)
	m.require(measure.Constant(-c.Value.float()).Plus(m.side(gauge), gauge))
}

func (m *model) side(q measure.Quantity) float64 {
	if m.atStart(q) < -identical {
		return -1
	}
	return 1
}

func (c constraint) axis() int {
	if c.Kind == DY {
		return 1
	}
	return 0
}

func (s *Sketch) displacement(c constraint) measure.Quantity {
	a, b := s.pair(c)
	return measure.Difference(measure.Value(b[c.axis()]), measure.Value(a[c.axis()]))
}

func (m *model) displacement(c constraint) {
	a, b := m.pair(c)
	m.shift(b[c.axis()], a[c.axis()], c.Value.value)
}

func (s *Sketch) across(c constraint) measure.Quantity {
	radius := s.shapeOf(c, 0).(round).radius(s)
	if c.Kind == Diameter {
		return measure.Constant(0).Plus(2, radius)
	}
	return radius
}

func (s *Sketch) minor(c constraint) measure.Quantity {
	return measure.Value(s.shapeOf(c, 0).(sized).size())
}

func (m *model) radius(c constraint) {
	radius := c.Value.value
	if c.Kind == Diameter {
		radius = new(big.Rat).Mul(radius, big.NewRat(1, 2))
	}
	switch sh := m.shapeOf(c, 0).(type) {
	case sized:
		m.shift(sh.size(), equations.Ground, radius)
	case arc:
		m.require(measure.Span(m.at(sh.centre), m.at(sh.from), exact.Float(radius)))
	}
}
