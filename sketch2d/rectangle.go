package sketch2d

import (
	"math/big"
	"slices"

	"github.com/pushpull3d/pushpull/internal/measure"
)

// rectangle is four lines whose corners share variables, so it needs no constraints.
type rectangle struct {
	name      string
	low, high measure.Point
	size      [2]Number
	corners   [4]Point
	sides     [4]Curve
}

// Rectangle describes one that AddRectangle made.
type Rectangle struct {
	Name                string
	U, V, Width, Height Number
	// Corners run anticlockwise from (U, V). Each side starts at the corner with its index.
	Corners [4]Point
	Sides   [4]Curve
}

// AddRectangle adds four lines that stay level and upright, and returns them:
// name.bottom, name.right, name.top and name.left. Its corners are
// name.bottom-left and so on.
func (s *Sketch) AddRectangle(name string, u, v, width, height Number) [4]Curve {
	r := rectangle{
		name: name, size: [2]Number{width, height},
		low:  measure.Point{s.addNumber(u), s.addNumber(v)},
		high: measure.Point{s.addNumber(u.plus(width)), s.addNumber(v.plus(height))},
	}
	corners := [4]string{".bottom-left", ".bottom-right", ".top-right", ".top-left"}
	for k, at := range [4]measure.Point{r.low, {r.high[0], r.low[1]}, r.high, {r.low[0], r.high[1]}} {
		r.corners[k] = s.addPoint(name+corners[k], at)
	}
	for k, side := range [4]string{".bottom", ".right", ".top", ".left"} {
		r.sides[k] = s.AddLine(name+side, r.corners[k], r.corners[(k+1)%4])
	}
	s.rectangles = append(s.rectangles, r)
	return r.sides
}

// Rectangles lists those that no edit has turned into separate lines.
func (s *Sketch) Rectangles() []Rectangle {
	list := make([]Rectangle, len(s.rectangles))
	for i, r := range s.rectangles {
		for k, size := range r.size {
			if !size.pinned {
				r.size[k] = Free(new(big.Rat).Sub(s.number(r.high[k]).value, s.number(r.low[k]).value))
			}
		}
		list[i] = Rectangle{r.name, s.number(r.low[0]), s.number(r.low[1]), r.size[0], r.size[1], r.corners, r.sides}
	}
	return list
}

// held says whether the size along an axis takes an equation to keep.
func (r rectangle) held(s *Sketch, axis int) bool {
	return r.size[axis].pinned && !s.pinned(r.low[axis])
}

// dissolve turns the rectangle that e belongs to, if any, into lines and constraints.
func (s *Sketch) dissolve(e Element) {
	i := slices.IndexFunc(s.rectangles, func(r rectangle) bool {
		p, isPoint := e.(Point)
		c, isCurve := e.(Curve)
		return isPoint && slices.Contains(r.corners[:], p) || isCurve && slices.Contains(r.sides[:], c)
	})
	if i < 0 {
		return
	}
	r := s.rectangles[i]
	s.rectangles = slices.Delete(s.rectangles, i, i+1)
	for _, p := range []Point{r.corners[1], r.corners[3]} {
		for axis, v := range s.at(p) {
			s.points[p].at[axis] = s.addNumber(s.number(v))
			s.values[len(s.values)-1] = s.values[v]
		}
	}
	names := s.namer()
	for k, side := range r.sides {
		if !s.pinned(s.at(r.corners[k])[1-k%2]) {
			s.add(names, Constraint{Kind: [2]Kind{Horizontal, Vertical}[k%2], On: []Element{side}})
		}
		if k < 2 && r.held(s, k) {
			s.add(names, Constraint{Kind: [2]Kind{DX, DY}[k], On: []Element{r.corners[k], r.corners[k+1]}, Value: r.size[k]})
		}
	}
}
