package sketch2d

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// corner is a point at which the facets of a curve must meet.
type corner struct {
	near  r2.Vec
	exact profile.Point
}

func cornerNear(p r2.Vec) corner { return corner{p, profile.Point{snap(p.X), snap(p.Y)}} }

// Draw adds every curve but the construction curves of a solved sketch to a
// drawing. Where a curve ends on another or is tangent to it, or a point is held
// on it, it gets a corner, so that faceting opens no gap.
func (s *Sketch) Draw(d Canvas) {
	finder := s.cornerFinder()
	for i, c := range s.curves {
		if c.removed || c.construction {
			continue
		}
		corners := finder.on(Curve(i))
		var through []profile.Point
		for _, corner := range corners {
			through = append(through, corner.exact)
		}
		switch sh := c.shape.(type) {
		case line:
			d.Line(c.name, s.exact(sh.from), s.exact(sh.to), through...)
		case circle:
			d.Circle(c.name, s.exact(sh.centre), s.number(sh.variable).value, through...)
		case arc:
			d.Arc(c.name, s.exact(sh.centre), s.exact(sh.from), s.exact(sh.to), through...)
		default:
			d.Curve(c.name, s.facets(sh, corners, d))
		}
	}
}

// cornerFinder knows the points that could be corners.
type cornerFinder struct {
	*Sketch
	ends []Point
	held map[Curve][]corner
}

func (s *Sketch) cornerFinder() cornerFinder {
	f := cornerFinder{Sketch: s, held: make(map[Curve][]corner)}
	for _, c := range s.constraints {
		switch c.Kind {
		case On, Midpoint:
			on := Curve(c.operands[1])
			f.held[on] = append(f.held[on], corner{s.Position(c.point(0)), s.exact(c.point(0))})
		case Tangent:
			if at, ok := s.contact(c); ok {
				for _, on := range c.operands[:2] {
					f.held[Curve(on)] = append(f.held[Curve(on)], cornerNear(at))
				}
			}
		}
	}
	if slices.ContainsFunc(s.curves, f.inexact) {
		f.ends = s.sortedEnds()
	}
	return f
}

// sortedEnds lists the ends of all but the construction curves, by ascending u.
func (s *Sketch) sortedEnds() (ends []Point) {
	for _, c := range s.curves {
		if o, ok := c.shape.(open); ok && !c.removed && !c.construction {
			ends = append(ends, o.ends()[0], o.ends()[1])
		}
	}
	slices.SortFunc(ends, func(a, b Point) int { return cmp.Or(cmp.Compare(s.Position(a).X, s.Position(b).X), cmp.Compare(a, b)) })
	return slices.Compact(ends)
}

// endsWithin yields those of the sorted ends that are in the box or touch it.
func (s *Sketch) endsWithin(ends []Point, box r2.Box) iter.Seq[Point] {
	first, _ := slices.BinarySearchFunc(ends, box.Min.X-touching, func(p Point, u float64) int { return cmp.Compare(s.Position(p).X, u) })
	return func(yield func(Point) bool) {
		for _, end := range ends[first:] {
			p := s.Position(end)
			if p.X > box.Max.X+touching || p.Y >= box.Min.Y-touching && p.Y <= box.Max.Y+touching && !yield(end) {
				return
			}
		}
	}
}

// inexact says that a point can be as near to the curve as the grid allows, and still not on it.
func (f cornerFinder) inexact(c curve) bool {
	l, straight := c.shape.(line)
	return !straight || f.Position(l.from).X != f.Position(l.to).X && f.Position(l.from).Y != f.Position(l.to).Y
}

// on lists the corners between the ends of a curve.
func (f cornerFinder) on(c Curve) (corners []corner) {
	if len(f.held[c]) == 0 && (len(f.ends) == 0 || !f.inexact(f.curves[c])) {
		return nil
	}
	path := f.Path(c)
	var taken []r2.Vec
	if o, ok := f.curves[c].shape.(open); ok {
		taken = []r2.Vec{f.Position(o.ends()[0]), f.Position(o.ends()[1])}
	}
	wanted := func(p r2.Vec) bool {
		ok := !slices.ContainsFunc(taken, func(q r2.Vec) bool { return trace.Distance(p, q) <= touching }) &&
			trace.Distance(trace.Nearest(path, p), p) <= touching
		if ok {
			taken = append(taken, p)
		}
		return ok
	}
	for end := range f.endsWithin(f.ends, path.Bounds()) {
		if wanted(f.Position(end)) {
			corners = append(corners, corner{f.Position(end), f.exact(end)})
		}
	}
	for _, held := range f.held[c] {
		if wanted(held.near) {
			corners = append(corners, held)
		}
	}
	return corners
}

// facets divides an ellipse or an elliptical arc at equal eccentric angles, and at its corners.
func (s *Sketch) facets(sh shape, corners []corner, d Canvas) []profile.Point {
	type stop struct {
		t float64
		p profile.Point
	}
	o := sh.path(s).(trace.Oval)
	var stops []stop
	for _, c := range corners {
		stops = append(stops, stop{o.Locate(c.near), c.exact})
	}
	a, hasEnds := sh.(ellipticalArc)
	if hasEnds {
		stops = append(stops, stop{0, s.exact(a.from)}, stop{o.Sweep, s.exact(a.to)})
	}
	given, n := len(stops), d.Segments(max(o.Major, o.Minor))
	for k := range n {
		t := trace.Wrap(2*math.Pi*float64(k)/float64(n) - o.Start)
		crowded := func(other stop) bool { return math.Abs(math.Remainder(other.t-t, 2*math.Pi)) < 0.1/float64(n) }
		if t < o.Sweep && !slices.ContainsFunc(stops[:given], crowded) {
			stops = append(stops, stop{t, cornerNear(o.At(t)).exact})
		}
	}
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Compare(a.t, b.t) })
	points := make([]profile.Point, len(stops), len(stops)+1)
	for k, stop := range stops {
		points[k] = stop.p
	}
	if !hasEnds && len(points) > 0 {
		points = append(points, points[0])
	}
	return points
}
