package sketch2d

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/measure"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// Shape is the kind of a curve.
type Shape uint8

// The shapes. Each is followed by its points, in the order of Geometry.Points.
const (
	Line          Shape = iota // from, to
	Circle                     // centre
	Arc                        // centre, from, to
	Ellipse                    // centre, end of the first axis
	EllipticalArc              // centre, end of the first axis, from, to
)

// Geometry describes a curve.
type Geometry struct {
	Shape  Shape
	Points []Point
	// Radius is that of a circle, or the minor radius of an ellipse or an elliptical arc.
	Radius       Number
	Construction bool
}

// Geometry describes a curve.
func (s *Sketch) Geometry(c Curve) Geometry {
	g := Geometry{Shape: s.curves[c].kind(), Points: s.curves[c].points(), Construction: s.curves[c].construction}
	if sized, ok := s.curves[c].shape.(sized); ok {
		g.Radius = s.number(sized.size())
	}
	return g
}

// Path is a curve in floats. At gives its points for parameters from 0 to End, and Locate the parameter nearest a point.
type Path = trace.Path

// Path gives a curve in floats, to draw it and to pick it.
func (s *Sketch) Path(c Curve) Path { return s.curves[c].path(s) }

type shape interface {
	kind() Shape
	points() []Point
	path(s *Sketch) trace.Path
	// outside is zero when p is on the whole curve.
	outside(s *Sketch, p Point) measure.Quantity
	// normal is the heading of a normal at p, which is on the curve.
	normal(s *Sketch, p Point) measure.Quantity
	// extents may not shrink to nothing.
	extents(s *Sketch) []measure.Quantity
	// cut is the stretch of the whole curve from one point to another.
	cut(from, to Point) shape
}

// open is a shape with ends.
type open interface {
	shape
	ends() [2]Point
}

// sized is a shape with a variable of its own.
type sized interface{ size() int32 }

// convex is any shape but a line.
type convex interface {
	shape
	middle() Point
	outline(s *Sketch) measure.Convex
	// reach is the distance from the middle to a tangent parallel to l.
	reach(s *Sketch, l line) measure.Quantity
}

// round is a circle or an arc.
type round interface {
	convex
	radius(s *Sketch) measure.Quantity
}

// bound is a shape whose points must satisfy equations.
type bound interface {
	equations(s *Sketch) []measure.Quantity
}

type line struct{ from, to Point }

func (line) kind() Shape                            { return Line }
func (l line) points() []Point                      { return []Point{l.from, l.to} }
func (l line) ends() [2]Point                       { return [2]Point{l.from, l.to} }
func (line) cut(from, to Point) shape               { return line{from, to} }
func (l line) length(s *Sketch) measure.Quantity    { return measure.Length(s.at(l.from), s.at(l.to)) }
func (l line) heading(s *Sketch) measure.Quantity   { return measure.Heading(s.at(l.from), s.at(l.to)) }
func (l line) extents(s *Sketch) []measure.Quantity { return []measure.Quantity{l.length(s)} }
func (l line) outside(s *Sketch, p Point) measure.Quantity {
	return measure.Offset(s.at(p), s.at(l.from), s.at(l.to))
}

func (l line) path(s *Sketch) trace.Path {
	return trace.Segment{From: s.Position(l.from), To: s.Position(l.to)}
}

func (l line) normal(s *Sketch, _ Point) measure.Quantity {
	return measure.Constant(math.Pi/2).Plus(1, l.heading(s))
}

type circle struct {
	centre   Point
	variable int32
}

func (circle) kind() Shape                                { return Circle }
func (c circle) points() []Point                          { return []Point{c.centre} }
func (c circle) middle() Point                            { return c.centre }
func (c circle) size() int32                              { return c.variable }
func (c circle) cut(from, to Point) shape                 { return arc{c.centre, from, to} }
func (c circle) radius(*Sketch) measure.Quantity          { return measure.Value(c.variable) }
func (c circle) reach(s *Sketch, _ line) measure.Quantity { return c.radius(s) }
func (c circle) extents(s *Sketch) []measure.Quantity     { return []measure.Quantity{c.radius(s)} }
func (c circle) outline(s *Sketch) measure.Convex         { return measure.Circle(s.at(c.centre), c.variable) }

func (c circle) path(s *Sketch) trace.Path {
	return trace.Circle(s.Position(c.centre), s.values[c.variable])
}

func (c circle) outside(s *Sketch, p Point) measure.Quantity {
	return measure.Difference(measure.Length(s.at(c.centre), s.at(p)), c.radius(s))
}

func (c circle) normal(s *Sketch, p Point) measure.Quantity {
	return measure.Heading(s.at(c.centre), s.at(p))
}

type arc struct{ centre, from, to Point }

func (arc) kind() Shape                                { return Arc }
func (a arc) points() []Point                          { return []Point{a.centre, a.from, a.to} }
func (a arc) ends() [2]Point                           { return [2]Point{a.from, a.to} }
func (a arc) middle() Point                            { return a.centre }
func (a arc) cut(from, to Point) shape                 { return arc{a.centre, from, to} }
func (a arc) radius(s *Sketch) measure.Quantity        { return measure.Length(s.at(a.centre), s.at(a.from)) }
func (a arc) reach(s *Sketch, _ line) measure.Quantity { return a.radius(s) }
func (a arc) extents(s *Sketch) []measure.Quantity     { return []measure.Quantity{a.radius(s)} }
func (a arc) outline(s *Sketch) measure.Convex {
	return measure.CircleThrough(s.at(a.centre), s.at(a.from))
}

func (a arc) path(s *Sketch) trace.Path {
	centre, from := s.Position(a.centre), s.Position(a.from)
	return trace.Circle(centre, trace.Distance(centre, from)).Between(from, s.Position(a.to))
}

func (a arc) outside(s *Sketch, p Point) measure.Quantity {
	return measure.Difference(measure.Length(s.at(a.centre), s.at(p)), a.radius(s))
}

func (a arc) normal(s *Sketch, p Point) measure.Quantity {
	return measure.Heading(s.at(a.centre), s.at(p))
}

func (a arc) equations(s *Sketch) []measure.Quantity {
	return []measure.Quantity{measure.ArcEnd(a.outside(s, a.to), s.at(a.centre), s.at(a.from), s.at(a.to))}
}

type ellipse struct {
	centre, axis Point
	minor        int32
}

func (ellipse) kind() Shape                                   { return Ellipse }
func (e ellipse) points() []Point                             { return []Point{e.centre, e.axis} }
func (e ellipse) middle() Point                               { return e.centre }
func (e ellipse) size() int32                                 { return e.minor }
func (e ellipse) cut(from, to Point) shape                    { return ellipticalArc{e, from, to} }
func (e ellipse) path(s *Sketch) trace.Path                   { return e.oval(s) }
func (e ellipse) outline(s *Sketch) measure.Convex            { return e.measures(s).Convex() }
func (e ellipse) outside(s *Sketch, p Point) measure.Quantity { return e.measures(s).Outside(s.at(p)) }
func (e ellipse) normal(s *Sketch, p Point) measure.Quantity  { return e.measures(s).Normal(s.at(p)) }

func (e ellipse) measures(s *Sketch) measure.Ellipse {
	return measure.Ellipse{Centre: s.at(e.centre), Axis: s.at(e.axis), Minor: e.minor}
}

func (e ellipse) oval(s *Sketch) trace.Oval {
	axis := r2.Sub(s.Position(e.axis), s.Position(e.centre))
	return trace.Oval{Centre: s.Position(e.centre), Axis: trace.Unit(axis), Major: r2.Norm(axis), Minor: s.values[e.minor], Sweep: 2 * math.Pi}
}

func (e ellipse) reach(s *Sketch, l line) measure.Quantity {
	return e.measures(s).Reach(s.at(l.from), s.at(l.to))
}

func (e ellipse) extents(s *Sketch) []measure.Quantity {
	return []measure.Quantity{measure.Length(s.at(e.centre), s.at(e.axis)), measure.Value(e.minor)}
}

type ellipticalArc struct {
	ellipse
	from, to Point
}

func (ellipticalArc) kind() Shape       { return EllipticalArc }
func (a ellipticalArc) points() []Point { return []Point{a.centre, a.axis, a.from, a.to} }
func (a ellipticalArc) ends() [2]Point  { return [2]Point{a.from, a.to} }

func (a ellipticalArc) path(s *Sketch) trace.Path {
	return a.oval(s).Between(s.Position(a.from), s.Position(a.to))
}

func (a ellipticalArc) equations(s *Sketch) []measure.Quantity {
	return []measure.Quantity{a.outside(s, a.from), measure.ArcEnd(a.outside(s, a.to), s.at(a.centre), s.at(a.from), s.at(a.to))}
}
