package ui

import "math"

// Point is a position or a size in logical units.
type Point struct{ X, Y float64 }

// Pt makes a Point.
func Pt(x, y float64) Point { return Point{x, y} }

// Add is p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub is p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul is p scaled by k.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot is the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Len is the distance from the origin.
func (p Point) Len() float64 { return math.Hypot(p.X, p.Y) }

// Perp is p turned a quarter turn.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Unit is p at length 1, or the x axis if p is zero.
func (p Point) Unit() Point {
	if length := p.Len(); length > 0 {
		return p.Mul(1 / length)
	}
	return Point{X: 1}
}

// DistanceToSegment is how far p lies from the segment ab.
func (p Point) DistanceToSegment(a, b Point) float64 {
	along := b.Sub(a)
	t := 0.0
	if square := along.Dot(along); square > 0 {
		t = clamp(p.Sub(a).Dot(along)/square, 0, 1)
	}
	return p.Sub(a.Add(along.Mul(t))).Len()
}

// Rect is an area. Its Cut methods remove a strip and return it.
type Rect struct{ Min, Max Point }

// XYWH makes a Rect from its corner and size.
func XYWH(x, y, w, h float64) Rect { return Rect{Point{x, y}, Point{x + w, y + h}} }

// Around makes a Rect from its centre and size.
func Around(centre Point, w, h float64) Rect { return XYWH(centre.X-w/2, centre.Y-h/2, w, h) }

// W is the width.
func (r Rect) W() float64 { return r.Max.X - r.Min.X }

// H is the height.
func (r Rect) H() float64 { return r.Max.Y - r.Min.Y }

// Centre is the middle.
func (r Rect) Centre() Point { return r.Min.Add(r.Max).Mul(0.5) }

// Empty says whether r has no area.
func (r Rect) Empty() bool { return r.W() <= 0 || r.H() <= 0 }

// Contains says whether p is in r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.Min.X && p.X < r.Max.X && p.Y >= r.Min.Y && p.Y < r.Max.Y
}

// Inset shrinks r by x at the sides and by y above and below.
func (r Rect) Inset(x, y float64) Rect { return Rect{r.Min.Add(Point{x, y}), r.Max.Sub(Point{x, y})} }

// Moved is r displaced.
func (r Rect) Moved(by Point) Rect { return Rect{r.Min.Add(by), r.Max.Add(by)} }

// Intersect is the area that r and s share.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{
		Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)},
		Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)},
	}
}

// Within moves r as little as it takes to lie inside outer.
func (r Rect) Within(outer Rect) Rect {
	r = r.Moved(Point{min(0, outer.Max.X-r.Max.X), min(0, outer.Max.Y-r.Max.Y)})
	return r.Moved(Point{max(0, outer.Min.X-r.Min.X), max(0, outer.Min.Y-r.Min.Y)})
}

// CutTop removes and returns the top h of r.
func (r *Rect) CutTop(h float64) Rect {
	strip := *r
	r.Min.Y = min(r.Min.Y+h, r.Max.Y)
	strip.Max.Y = r.Min.Y
	return strip
}

// CutBottom removes and returns the bottom h of r.
func (r *Rect) CutBottom(h float64) Rect {
	strip := *r
	r.Max.Y = max(r.Max.Y-h, r.Min.Y)
	strip.Min.Y = r.Max.Y
	return strip
}

// CutLeft removes and returns the left w of r.
func (r *Rect) CutLeft(w float64) Rect {
	strip := *r
	r.Min.X = min(r.Min.X+w, r.Max.X)
	strip.Max.X = r.Min.X
	return strip
}

// CutRight removes and returns the right w of r.
func (r *Rect) CutRight(w float64) Rect {
	strip := *r
	r.Max.X = max(r.Max.X-w, r.Min.X)
	strip.Min.X = r.Max.X
	return strip
}

// Columns divides r into n equal parts with a gap between them.
func (r Rect) Columns(n int, gap float64) []Rect {
	width := (r.W() - gap*float64(n-1)) / float64(n)
	columns := make([]Rect, n)
	for i := range columns {
		columns[i] = r.CutLeft(width)
		r.CutLeft(gap)
	}
	return columns
}

// endless is r continued downwards, for content whose height is found by laying it out.
func (r Rect) endless() Rect {
	r.Max.Y = r.Min.Y + 1e7
	return r
}

func clamp(v, low, high float64) float64 { return max(low, min(v, high)) }
