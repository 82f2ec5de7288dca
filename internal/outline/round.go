package outline

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// roundTolerance is how far from a circle, as a share of its radius, a curve
// may be and still mean it. The usual four Béziers are 0.03% out, and files
// give their numbers to few digits.
const roundTolerance = 1e-3

// KeepRound finds the circles and circular arcs that a program has spelt as
// Béziers, arcs or short lines, so that they become round faces. Straight
// Béziers become lines.
func (o Outline) KeepRound() Outline {
	out := make(Outline, len(o))
	for i, shape := range o {
		out[i] = Shape{Rule: shape.Rule, Bare: shape.Bare, Paths: make([]Path, len(shape.Paths))}
		for j, p := range shape.Paths {
			out[i].Paths[j] = p.straightened().keepRound()
		}
	}
	return out
}

// straightened has lines for the Béziers that are straight, and no segments without length.
func (p Path) straightened() Path {
	var out Path
	for _, s := range p {
		if b, ok := s.(Bezier); ok {
			chord := r2.Sub(b[3], b[0])
			if off := math.Abs(r2.Cross(r2.Sub(b[1], b[0]), chord)) + math.Abs(r2.Cross(r2.Sub(b[2], b[0]), chord)); off < 1e-5*r2.Norm2(chord) {
				s = Line{b[0], b[3]}
			}
		}
		if s.bend() != 0 || s.at(0) != s.at(1) {
			out = append(out, s)
		}
	}
	return out
}

func (p Path) keepRound() Path {
	if circle, ok := p.asCircle(); ok {
		return Path{circle}
	}
	var runs []Path
	var rounded Path // one segment for each run
	for len(p) > 0 {
		count, segment := p.longestArc()
		runs, rounded, p = append(runs, p[:count]), append(rounded, segment), p[count:]
	}
	var out Path
	for i, s := range rounded {
		before, after := rounded[(i+len(runs)-1)%len(runs)], rounded[(i+1)%len(runs)]
		if isFree(before) && smoothJoin(before, s) || isFree(after) && smoothJoin(s, after) {
			out = append(out, runs[i]...) // part of a longer curve, and round by chance
		} else {
			out = append(out, s)
		}
	}
	return out
}

// longestArc gives the arc that the first segments make together, or else the first segment.
func (p Path) longestArc() (count int, best Segment) {
	count, best = 1, p[0]
	for n := 1; n <= min(len(p), longestRun); n++ {
		arc, ok := p[:n].asArc()
		if !ok {
			break
		}
		// Any short piece of a smooth curve is nearly an arc: that alone means nothing.
		if math.Abs(arc.Sweep) > math.Pi/5 && (n > 1 || !isCircular(p[0])) {
			count, best = n, arc
		}
	}
	return count, best
}

// isFree says whether a segment is neither straight nor circular.
func isFree(s Segment) bool { return s.bend() > 0 && !isCircular(s) }

// longestRun bounds the segments that are tried as one arc, which keeps the search linear.
const longestRun = 64

func isCircular(s Segment) bool {
	a, ok := s.(Arc)
	if !ok {
		return false
	}
	uu := r2.Norm2(a.U)
	return math.Abs(uu-r2.Norm2(a.V))+math.Abs(r2.Dot(a.U, a.V)) <= 1e-7*uu
}

// at runs along the path as t goes from 0 to 1, a segment at a time.
func (p Path) at(t float64) r2.Vec {
	i := min(int(t*float64(len(p))), len(p)-1)
	return p[i].at(t*float64(len(p)) - float64(i))
}

// asFacetedCircle recognises the regular polygon that some programs write for
// a circle, if it has so many sides that taking the circle changes next to nothing.
func (p Path) asFacetedCircle() (Arc, bool) {
	const fewestSides = 16
	sides := float64(len(p))
	var centre r2.Vec
	for _, s := range p {
		centre = r2.Add(centre, r2.Scale(1/sides, s.at(0)))
	}
	first := r2.Sub(p.Start(), centre)
	radius, turn := r2.Norm(first), math.Copysign(2*math.Pi, r2.Cross(first, r2.Sub(p[0].at(1), centre)))
	if sides < fewestSides || radius*(1-math.Cos(math.Pi/sides)) > 3*chordTolerance {
		return Arc{}, false
	}
	for i, s := range p {
		corner := r2.Rotate(p.Start(), turn*float64(i+1)/sides, centre)
		if s.bend() > 0 || r2.Norm(r2.Sub(s.at(1), corner)) > 3*roundTolerance*radius {
			return Arc{}, false
		}
	}
	return Arc{Centre: centre, U: r2.Vec{X: radius}, V: r2.Vec{Y: radius}, Sweep: turn}, true
}

func (p Path) asCircle() (Arc, bool) {
	if len(p) == 0 {
		return Arc{}, false
	}
	if circle, ok := p.asFacetedCircle(); ok {
		return circle, true
	}
	box := p.Bounds()
	size := r2.Sub(box.Max, box.Min)
	centre, radius := mix(box.Min, box.Max, 0.5), (size.X+size.Y)/4
	// A closing line of next to no length is common.
	for len(p) > 1 && r2.Norm(r2.Sub(p[len(p)-1].at(1), p[len(p)-1].at(0))) < 4*roundTolerance*radius && p[len(p)-1].bend() == 0 {
		p = p[:len(p)-1]
	}
	sweep, ok := p.sweepAbout(centre, radius, 3*roundTolerance*radius)
	if !ok || math.Abs(math.Abs(sweep)-2*math.Pi) > 0.01 {
		return Arc{}, false
	}
	circle := Ellipse(centre, radius, radius)
	circle.Sweep = math.Copysign(circle.Sweep, sweep)
	return circle, true
}

func (p Path) asArc() (Arc, bool) {
	from, middle, to := p.Start(), p.at(0.5), p.End()
	a, b := r2.Sub(middle, from), r2.Sub(to, middle)
	arc := Bulge(from, to, 2*math.Atan2(r2.Cross(a, b), r2.Dot(a, b)))
	radius := r2.Norm(arc.U)
	sweep, ok := p.sweepAbout(arc.Centre, radius, min(roundTolerance*radius, 2*chordTolerance))
	return arc, ok && math.Abs(sweep-arc.Sweep) < 0.01 && math.Abs(sweep) < 1.95*math.Pi
}

// sweepAbout gives the angle through which a path turns, if it keeps to the circle and has no straight line.
func (p Path) sweepAbout(centre r2.Vec, radius, tolerance float64) (sweep float64, ok bool) {
	const samples = 7
	for _, s := range p {
		if s.bend() == 0 {
			return 0, false
		}
		last := r2.Sub(s.at(0), centre)
		for i := 1.0; i <= samples; i++ {
			next := r2.Sub(s.at(i/samples), centre)
			if off := math.Abs(r2.Norm(next) - radius); off > tolerance || math.IsNaN(off) {
				return 0, false
			}
			sweep, last = sweep+math.Atan2(r2.Cross(last, next), r2.Dot(last, next)), next
		}
	}
	return sweep, true
}
