package sketch2d

import (
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/measure"
)

// Sketch is geometry and constraints. The zero value is an empty sketch.
type Sketch struct {
	// numbers and values are the solver's variables, exactly and as floats. A
	// number whose value is nil has been moved, and is rounded when it is read.
	numbers     []Number
	values      []float64
	points      []point
	curves      []curve
	rectangles  []rectangle
	constraints []constraint
}

// Point identifies a point in a sketch and in the copies made from it.
type Point int32

// Curve identifies a curve in a sketch and in the copies made from it.
type Curve int32

// Element is a Point or a Curve.
type Element interface{ element() }

func (Point) element() {}
func (Curve) element() {}

type point struct {
	name    string
	at      measure.Point
	removed bool
}

type curve struct {
	shape
	name         string
	construction bool
	removed      bool
}

// Clone makes a copy that can be changed without changing s.
func (s *Sketch) Clone() *Sketch {
	return &Sketch{
		slices.Clone(s.numbers), slices.Clone(s.values), slices.Clone(s.points),
		slices.Clone(s.curves), slices.Clone(s.rectangles), slices.Clone(s.constraints),
	}
}

// Grow makes room for that many more points and constraints, which speeds up adding them.
func (s *Sketch) Grow(points, constraints int) {
	points, constraints = max(points, 0), max(constraints, 0)
	s.numbers, s.values = slices.Grow(s.numbers, 2*points), slices.Grow(s.values, 2*points)
	s.points, s.constraints = slices.Grow(s.points, points), slices.Grow(s.constraints, constraints)
}

func (s *Sketch) addNumber(n Number) int32 {
	s.numbers, s.values = append(s.numbers, n), append(s.values, n.float())
	return int32(len(s.numbers) - 1)
}

func (s *Sketch) addPoint(name string, at measure.Point) Point {
	s.points = append(s.points, point{name: name, at: at})
	return Point(len(s.points) - 1)
}

func (s *Sketch) addCurve(name string, sh shape) Curve {
	s.curves = append(s.curves, curve{name: name, shape: sh})
	return Curve(len(s.curves) - 1)
}

// AddPoint adds a point. Its name may be empty.
func (s *Sketch) AddPoint(name string, u, v Number) Point {
	return s.addPoint(name, measure.Point{s.addNumber(u), s.addNumber(v)})
}

// AddLine adds a straight curve.
func (s *Sketch) AddLine(name string, from, to Point) Curve { return s.addCurve(name, line{from, to}) }

// AddCircle adds a whole circle.
func (s *Sketch) AddCircle(name string, centre Point, radius Number) Curve {
	return s.addCurve(name, circle{centre, s.addNumber(radius)})
}

// AddArc adds an anticlockwise arc. Solving keeps its ends equally far from its centre.
func (s *Sketch) AddArc(name string, centre, from, to Point) Curve {
	return s.addCurve(name, arc{centre, from, to})
}

// AddEllipse adds a whole ellipse. One axis ends at axis; minor is half the length of the other.
func (s *Sketch) AddEllipse(name string, centre, axis Point, minor Number) Curve {
	return s.addCurve(name, ellipse{centre, axis, s.addNumber(minor)})
}

// AddEllipticalArc adds an anticlockwise stretch of an ellipse. Solving keeps its ends on the ellipse.
func (s *Sketch) AddEllipticalArc(name string, centre, axis Point, minor Number, from, to Point) Curve {
	return s.addCurve(name, ellipticalArc{ellipse{centre, axis, s.addNumber(minor)}, from, to})
}

// SetConstruction says whether a curve only guides others, and bounds no region.
func (s *Sketch) SetConstruction(c Curve, construction bool) { s.curves[c].construction = construction }

// Points lists the points in the order in which they were added.
func (s *Sketch) Points() []Point {
	list := make([]Point, 0, len(s.points))
	for p := range s.points {
		if !s.points[p].removed {
			list = append(list, Point(p))
		}
	}
	return list
}

// Curves lists the curves in the order in which they were added.
func (s *Sketch) Curves() []Curve {
	list := make([]Curve, 0, len(s.curves))
	for c := range s.curves {
		if !s.curves[c].removed {
			list = append(list, Curve(c))
		}
	}
	return list
}

// Name is the name that the element was added with.
func (s *Sketch) Name(e Element) string {
	if p, ok := e.(Point); ok {
		return s.points[p].name
	}
	return s.curves[e.(Curve)].name
}

func (s *Sketch) has(e Element) bool {
	switch e := e.(type) {
	case Point:
		return e >= 0 && int(e) < len(s.points) && !s.points[e].removed
	case Curve:
		return e >= 0 && int(e) < len(s.curves) && !s.curves[e].removed
	}
	return false
}

func (s *Sketch) at(p Point) measure.Point { return s.points[p].at }

// Position is where a point is.
func (s *Sketch) Position(p Point) r2.Vec { return s.at(p).At(s.values) }

// Coordinates is where a point is, exactly.
func (s *Sketch) Coordinates(p Point) (u, v Number) {
	return s.number(s.at(p)[0]), s.number(s.at(p)[1])
}

func (s *Sketch) number(variable int32) Number {
	if n := s.numbers[variable]; n.value != nil {
		return n
	}
	return Near(s.values[variable])
}

func (s *Sketch) exact(p Point) [2]*big.Rat {
	u, v := s.Coordinates(p)
	return [2]*big.Rat{u.value, v.value}
}

func (s *Sketch) pinned(variables ...int32) bool {
	return !slices.ContainsFunc(variables, func(v int32) bool { return !s.numbers[v].pinned })
}

// variables are those that place the element.
func (s *Sketch) variables(e Element) []int32 {
	if p, ok := e.(Point); ok {
		return s.points[p].at[:]
	}
	c := s.curves[e.(Curve)]
	var list []int32
	for _, p := range c.points() {
		list = append(list, s.points[p].at[:]...)
	}
	if sized, ok := c.shape.(sized); ok {
		list = append(list, sized.size())
	}
	return list
}
