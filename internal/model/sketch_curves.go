package model

import (
	"errors"
	"strconv"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Curve is a named curve of a sketch. A construction curve bounds no region.
type Curve struct {
	Name         string `json:"-"`
	Construction bool   `json:"construction,omitzero"`
	Shape        Shape  `json:"-"`
}

// Shape is the geometry of a curve: a pointer to one of the structs in shapes.
// Each is a constrainable or a figure.
type Shape interface{ variant }

func shapes() []Shape {
	return []Shape{
		new(Circle), new(Line), new(Rect), new(Arc), new(Polygon), new(Ellipse), new(Projected),
		new(Regular), new(Rounded), new(Text), new(Outline),
	}
}

// constrainable is a shape that the solver knows.
type constrainable interface {
	// enter adds the shape's curves. It may leave an error in e.
	enter(e *entry, name string) []sketch2d.Curve
}

// Line is straight between two points.
type Line struct {
	Ends [2]Ref `json:"line"`
}

// Kind is the key that marks it.
func (*Line) Kind() string { return "line" }

func (l *Line) enter(e *entry, name string) []sketch2d.Curve {
	return []sketch2d.Curve{e.AddLine(name, e.point(l.Ends[0]), e.point(l.Ends[1]))}
}

// Circle is a whole circle.
type Circle struct {
	Centre Ref       `json:"circle"`
	Radius expr.Expr `json:"radius"`
}

// Kind is the key that marks it.
func (*Circle) Kind() string { return "circle" }

func (c *Circle) enter(e *entry, name string) []sketch2d.Curve {
	return []sketch2d.Curve{e.AddCircle(name, e.point(c.Centre), e.positive("the radius", c.Radius))}
}

// Arc runs anticlockwise. Its points are the centre, the start and the end.
type Arc struct {
	Points [3]Ref `json:"arc"`
}

// Kind is the key that marks it.
func (*Arc) Kind() string { return "arc" }

func (a *Arc) enter(e *entry, name string) []sketch2d.Curve {
	return []sketch2d.Curve{e.AddArc(name, e.point(a.Points[0]), e.point(a.Points[1]), e.point(a.Points[2]))}
}

// Ellipse has a centre and the end of its first axis. With From and To it is an anticlockwise arc.
type Ellipse struct {
	Points [2]Ref    `json:"ellipse"`
	Minor  expr.Expr `json:"minor"`
	From   Ref       `json:"from,omitzero"`
	To     Ref       `json:"to,omitzero"`
}

// Kind is the key that marks it.
func (*Ellipse) Kind() string { return "ellipse" }

func (l *Ellipse) enter(e *entry, name string) []sketch2d.Curve {
	centre, axis, minor := e.point(l.Points[0]), e.point(l.Points[1]), e.positive("the minor radius", l.Minor)
	switch {
	case e.err == nil && e.Position(centre) == e.Position(axis):
		e.fail(errors.New("its first axis ends at its centre; move one of the two points"))
	case l.From == Ref{} && l.To == Ref{}:
		return []sketch2d.Curve{e.AddEllipse(name, centre, axis, minor)}
	case l.From == Ref{} || l.To == Ref{}:
		e.fail(errors.New(`an elliptical arc needs both "from" and "to"`))
	default:
		return []sketch2d.Curve{e.AddEllipticalArc(name, centre, axis, minor, e.point(l.From), e.point(l.To))}
	}
	return nil
}

// Rect is u, v, width and height. Its sides are NAME.left, .right, .bottom and .top,
// and its corners NAME.bottom-left and so on.
type Rect struct {
	Box [4]expr.Expr `json:"rect"`
}

// Kind is the key that marks it.
func (*Rect) Kind() string { return "rect" }

func (r *Rect) enter(e *entry, name string) []sketch2d.Curve {
	sides := e.AddRectangle(name, e.number(r.Box[0]), e.number(r.Box[1]), e.positive("the width", r.Box[2]), e.positive("the height", r.Box[3]))
	for _, side := range sides {
		corner := e.Geometry(side).Points[0]
		e.points[e.Name(corner)] = corner
	}
	return sides[:]
}

// Polygon is a closed run of lines, NAME.0, NAME.1 and so on.
type Polygon struct {
	Corners []Ref `json:"polygon"`
}

// Kind is the key that marks it.
func (*Polygon) Kind() string { return "polygon" }

func (g *Polygon) enter(e *entry, name string) (sides []sketch2d.Curve) {
	if len(g.Corners) < 3 {
		e.fail(errors.New("a polygon needs at least three points"))
	}
	corners := make([]sketch2d.Point, len(g.Corners))
	for i, ref := range g.Corners {
		corners[i] = e.point(ref)
	}
	for i, from := range corners {
		sides = append(sides, e.AddLine(sideName(name, i), from, corners[(i+1)%len(corners)]))
	}
	return sides
}

func sideName(polygon string, i int) string { return polygon + "." + strconv.Itoa(i) }
