package sketch2d

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Delete removes elements, the curves that need them, the points that only those
// curves used, and the constraints on any of these. Points that were coincident
// by way of a deleted one stay coincident.
func (s *Sketch) Delete(elements ...Element) {
	var loose []Point
	for _, c := range s.Curves() {
		points := s.curves[c].points()
		needsOne := slices.ContainsFunc(points, func(p Point) bool { return slices.Contains(elements, Element(p)) })
		if needsOne || slices.Contains(elements, Element(c)) {
			s.dissolve(c)
			s.curves[c].removed, loose = true, append(loose, points...)
		}
	}
	for _, e := range elements {
		if p, ok := e.(Point); ok {
			loose = append(loose, p)
		}
	}
	used := s.uses()
	for _, p := range loose {
		if used[p] == 0 && s.has(p) {
			s.removePoint(p)
		}
	}
	s.dropOrphans()
}

// uses counts the curves that each point defines.
func (s *Sketch) uses() []int {
	count := make([]int, len(s.points))
	for _, c := range s.Curves() {
		for _, p := range s.curves[c].points() {
			count[p]++
		}
	}
	return count
}

// removePoint hands the point's coincidences to one of its partners.
func (s *Sketch) removePoint(p Point) {
	var heir Element
	for i, c := range s.constraints {
		k := slices.Index(c.On, Element(p))
		if c.Kind != Coincident || k < 0 || !s.has(c.On[1-k]) {
			continue
		}
		if heir == nil {
			heir = c.On[1-k]
		} else {
			s.retarget(i, p, heir)
		}
	}
	s.points[p].removed = true
}

// retarget puts others in the place of one element of a constraint, if the constraint suits them.
func (s *Sketch) retarget(i int, old Element, others ...Element) {
	c := s.constraints[i].Constraint
	k := slices.Index(c.On, old)
	c.On = slices.Concat(c.On[:k], others, c.On[k+1:])
	if changed, err := s.fit(c); err == nil {
		s.constraints[i] = changed
	}
}

func (s *Sketch) dropOrphans() {
	s.constraints = slices.DeleteFunc(s.constraints, func(c constraint) bool {
		return slices.ContainsFunc(c.On, func(e Element) bool { return !s.has(e) })
	})
}

func (c constraint) involves(e Element) bool { return slices.Contains(c.On, e) }

// needsLength says that the constraint on a line means something else once the line is shorter.
func (c constraint) needsLength(l Curve) bool {
	if !c.involves(l) {
		return false
	}
	return c.Kind == Midpoint || c.Kind == Equal && c.form.pattern == "ll" || c.Kind.IsDimension() && c.form.pattern == "l"
}

// newPoint adds a free point with a fresh name.
func (s *Sketch) newPoint(names *namer, at r2.Vec) Point {
	p := s.AddPoint(names.fresh("p"), Near(at.X), Near(at.Y))
	s.values[s.at(p)[0]], s.values[s.at(p)[1]] = at.X, at.Y
	return p
}

// stem is what the names of new curves of this shape start with.
func (sh Shape) stem() string {
	return [...]string{Line: "line", Circle: "circle", Arc: "arc", Ellipse: "ellipse", EllipticalArc: "ellipse"}[sh]
}

// newCurve adds a curve like the original. It gets a size of its own.
func (s *Sketch) newCurve(names *namer, original Curve, sh shape) Curve {
	switch like := sh.(type) {
	case circle:
		like.variable = s.addNumber(Free(s.number(like.variable).value))
		sh = like
	case ellipse:
		like.minor = s.addNumber(Free(s.number(like.minor).value))
		sh = like
	case ellipticalArc:
		like.minor = s.addNumber(Free(s.number(like.minor).value))
		sh = like
	}
	c := s.addCurve(names.fresh(sh.kind().stem()), sh)
	s.curves[c].construction = s.curves[original].construction
	return c
}
