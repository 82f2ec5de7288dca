package model

import (
	"errors"
	"math/big"
	"strconv"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// Curve is a named curve of a sketch. A construction curve bounds no region.
type Curve struct {
	Name         string `json:"-"`
	Construction bool   `json:"construction,omitzero"`
	Shape        Shape  `json:"-"`
}

// Shape is the geometry of a curve: a pointer to one of the structs in shapes.
type Shape interface {
	variant
	draw(p *pen, name string) error
}

func shapes() []Shape {
	return []Shape{new(Circle), new(Line), new(Rect), new(Arc), new(Polygon), new(Regular), new(Rounded), new(Text), new(Outline)}
}

// Line is straight between two points.
type Line struct {
	Ends [2]Ref `json:"line"`
}

// Kind is the key that marks it.
func (*Line) Kind() string { return "line" }

func (l *Line) draw(p *pen, name string) error {
	ends, err := p.allPoints(l.Ends[:])
	if err == nil {
		p.line(name, ends[0], ends[1])
	}
	return err
}

// Circle is a whole circle.
type Circle struct {
	Centre Ref       `json:"circle"`
	Radius expr.Expr `json:"radius"`
}

// Kind is the key that marks it.
func (*Circle) Kind() string { return "circle" }

func (c *Circle) draw(p *pen, name string) error {
	centre, err := p.point(c.Centre)
	if err != nil {
		return err
	}
	radius, err := p.positive("the radius", c.Radius)
	if err == nil {
		p.drawing.Circle(name, centre, radius)
	}
	return err
}

// Arc runs anticlockwise. Its points are the centre, the start and the end.
type Arc struct {
	Points [3]Ref `json:"arc"`
}

// Kind is the key that marks it.
func (*Arc) Kind() string { return "arc" }

func (a *Arc) draw(p *pen, name string) error {
	points, err := p.allPoints(a.Points[:])
	if err == nil {
		p.drawing.Arc(name, points[0], points[1], points[2])
	}
	return err
}

// Rect is u, v, width and height. Its sides are NAME.left, .right, .bottom and .top.
type Rect struct {
	Box [4]expr.Expr `json:"rect"`
}

// Kind is the key that marks it.
func (*Rect) Kind() string { return "rect" }

func (r *Rect) draw(p *pen, name string) error {
	low, high, err := p.box(r.Box)
	if err != nil {
		return err
	}
	corners := [...]profile.Point{low, {high[0], low[1]}, high, {low[0], high[1]}}
	for i, side := range [...]string{".bottom", ".right", ".top", ".left"} {
		p.line(name+side, corners[i], corners[(i+1)%4])
	}
	return nil
}

// box gives the lowest and highest corners of u, v, width, height.
func (p *pen) box(box [4]expr.Expr) (low, high profile.Point, err error) {
	if low, err = p.pair([2]expr.Expr(box[:2])); err != nil {
		return low, high, err
	}
	for i, what := range [...]string{"the width", "the height"} {
		size, err := p.positive(what, box[2+i])
		if err != nil {
			return low, high, err
		}
		high[i] = new(big.Rat).Add(low[i], size)
	}
	return low, high, nil
}

// Polygon is a closed run of lines, NAME.0, NAME.1 and so on.
type Polygon struct {
	Corners []Ref `json:"polygon"`
}

// Kind is the key that marks it.
func (*Polygon) Kind() string { return "polygon" }

func (g *Polygon) draw(p *pen, name string) error {
	if len(g.Corners) < 3 {
		return errors.New("a polygon needs at least three points")
	}
	corners, err := p.allPoints(g.Corners)
	p.polygon(name, corners)
	return err
}

// polygon leaves out a side of no length, so a parameter may shrink one away.
func (p *pen) polygon(name string, corners []profile.Point) {
	for i, from := range corners {
		if to := corners[(i+1)%len(corners)]; !samePoint(from, to) {
			p.line(name+"."+strconv.Itoa(i), from, to)
		}
	}
}

func samePoint(a, b profile.Point) bool { return a[0].Cmp(b[0]) == 0 && a[1].Cmp(b[1]) == 0 }
