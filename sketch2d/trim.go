package sketch2d

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
)

// crossing is a place where another curve meets the one being trimmed.
type crossing struct {
	t     float64
	other Curve
	end   Element // the other curve's end, if that is what meets it
}

// crossings lists the places between a curve's ends where others meet it, in order.
func (s *Sketch) crossings(c Curve) []crossing {
	path := s.Path(c)
	var found []crossing
	var taken []r2.Vec
	if _, ok := s.curves[c].shape.(open); ok {
		taken = []r2.Vec{path.At(0), path.At(path.End())}
	}
	note := func(p r2.Vec, other Curve, end Element) {
		if trace.Distance(trace.Nearest(path, p), p) <= touching &&
			!slices.ContainsFunc(taken, func(q r2.Vec) bool { return trace.Distance(p, q) <= 10*vanishing }) {
			found, taken = append(found, crossing{path.Locate(p), other, end}), append(taken, p)
		}
	}
	others := slices.DeleteFunc(s.Curves(), func(other Curve) bool { return other == c })
	for _, other := range others {
		if o, ok := s.curves[other].shape.(open); ok {
			for _, end := range o.ends() {
				note(s.Position(end), other, end)
			}
		}
	}
	for _, t := range s.constraints {
		if t.Kind == Tangent && t.involves(c) {
			if at, ok := s.contact(t); ok {
				note(at, Curve(t.operands[0]+t.operands[1])-c, nil)
			}
		}
	}
	for _, other := range others {
		for _, t := range trace.Crossings(path, s.Path(other)) {
			note(path.At(t), other, nil)
		}
	}
	slices.SortFunc(found, func(a, b crossing) int { return cmp.Compare(a.t, b.t) })
	return found
}

// stretch finds the crossings on either side of the place nearest a point. Nil is an end of the curve.
func (s *Sketch) stretch(c Curve, near r2.Vec) (before, after *crossing) {
	all, path := s.crossings(c), s.Path(c)
	k, _ := slices.BinarySearchFunc(all, path.Locate(trace.Nearest(path, near)), func(x crossing, t float64) int { return cmp.Compare(x.t, t) })
	if _, hasEnds := s.curves[c].shape.(open); !hasEnds {
		if len(all) < 2 {
			return nil, nil
		}
		return &all[(k+len(all)-1)%len(all)], &all[k%len(all)]
	}
	if k > 0 {
		before = &all[k-1]
	}
	if k < len(all) {
		after = &all[k]
	}
	return before, after
}

// Trimmed gives the parameters on the curve's Path between which Trim would remove it.
func (s *Sketch) Trimmed(c Curve, near r2.Vec) (from, to float64) {
	before, after := s.stretch(c, near)
	if to = s.Path(c).End(); before != nil {
		from = before.t
	}
	if after != nil {
		to = after.t
	}
	if to < from {
		to += 2 * math.Pi
	}
	return from, to
}

// Trim removes, from a curve of a solved sketch, the stretch nearest a point as
// far as the curves that meet it. The new ends are held on those curves.
func (s *Sketch) Trim(c Curve, near r2.Vec) {
	before, after := s.stretch(c, near)
	if before == nil && after == nil {
		s.Delete(c)
		return
	}
	s.dissolve(c)
	names, path := s.namer(), s.Path(c)
	s.constraints = slices.DeleteFunc(s.constraints, func(k constraint) bool { return k.needsLength(c) })
	cutAt := func(x *crossing) Point { return s.cutPoint(names, c, x, path.At(x.t)) }
	o, hasEnds := s.curves[c].shape.(open)
	switch {
	case !hasEnds:
		s.openUp(names, c, cutAt(after), cutAt(before))
	case before == nil:
		s.shorten(names, curveEnd{c, 0}, cutAt(after))
	case after == nil:
		s.shorten(names, curveEnd{c, 1}, cutAt(before))
	default:
		end, start := cutAt(before), cutAt(after)
		rest := s.newCurve(names, c, o.cut(start, o.ends()[1]))
		s.moveEnd(curveEnd{c, 1}, end)
		s.handOver(c, rest)
		kind := Equal
		if o.kind() == Line {
			kind = Collinear
		}
		s.add(names, Constraint{Kind: kind, On: []Element{c, rest}})
	}
}

// cutPoint is the point that becomes an end of c. It needs no constraint to keep it on c after that.
func (s *Sketch) cutPoint(names *namer, c Curve, x *crossing, at r2.Vec) Point {
	if p, ok := x.end.(Point); ok {
		s.constraints = slices.DeleteFunc(s.constraints, func(k constraint) bool { return k.Kind == On && k.involves(p) && k.involves(c) })
		return p
	}
	p := s.newPoint(names, at)
	s.add(names, Constraint{Kind: On, On: []Element{p, x.other}})
	return p
}

// openUp turns a whole circle or ellipse into an arc of it.
func (s *Sketch) openUp(names *namer, c Curve, from, to Point) {
	whole, isCircle := s.curves[c].shape.(circle)
	s.curves[c].shape = s.curves[c].cut(from, to)
	if isCircle && s.pinned(whole.variable) {
		s.add(names, Constraint{Kind: Radius, On: []Element{c}, Value: s.numbers[whole.variable]})
	}
}

// shorten moves an end. The old one goes, unless another curve uses it or a constraint places it.
func (s *Sketch) shorten(names *namer, e curveEnd, to Point) {
	old := s.endPoint(e)
	s.moveEnd(e, to)
	aligned := func(k constraint) bool { return (k.Kind == Horizontal || k.Kind == Vertical) && k.involves(old) }
	if s.uses()[old] > 0 || slices.ContainsFunc(s.constraints, aligned) {
		s.add(names, Constraint{Kind: On, On: []Element{old, e.curve}})
		return
	}
	s.removePoint(old)
	s.dropOrphans()
}

// handOver gives the second piece of a split curve the points and tangents that lie on it.
func (s *Sketch) handOver(first, second Curve) {
	nearer := func(p r2.Vec) bool {
		return trace.Distance(trace.Nearest(s.Path(second), p), p) < trace.Distance(trace.Nearest(s.Path(first), p), p)
	}
	for i, c := range s.constraints {
		if !c.involves(first) {
			continue
		}
		if c.Kind == On && nearer(s.Position(c.point(0))) {
			s.retarget(i, first, second)
		} else if c.Kind == Tangent {
			if at, ok := s.contact(c); ok && nearer(at) {
				s.retarget(i, first, second)
			}
		}
	}
}
