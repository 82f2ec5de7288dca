package outline

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Segment is a Line, a Bezier or an Arc.
type Segment interface {
	// at runs along the segment as t goes from 0 to 1.
	at(t float64) r2.Vec
	// extremes lists the t between the ends at which x or y turns back.
	extremes() []float64
	// bend bounds the second derivative of at.
	bend() float64
	mapped(m Matrix) Segment
	reversed() Segment
}

// Line is a straight segment.
type Line struct{ From, To r2.Vec }

func (l Line) at(t float64) r2.Vec     { return mix(l.From, l.To, t) }
func (l Line) extremes() []float64     { return nil }
func (l Line) bend() float64           { return 0 }
func (l Line) mapped(m Matrix) Segment { return Line{m.Apply(l.From), m.Apply(l.To)} }
func (l Line) reversed() Segment       { return Line{l.To, l.From} }

func mix(a, b r2.Vec, t float64) r2.Vec { return r2.Add(r2.Scale(1-t, a), r2.Scale(t, b)) }

// Bezier is a cubic curve, by its control points.
type Bezier [4]r2.Vec

// Quadratic is the curve with a single control point.
func Quadratic(from, control, to r2.Vec) Bezier {
	return Bezier{from, mix(from, control, 2.0/3), mix(to, control, 2.0/3), to}
}

func (b Bezier) at(t float64) r2.Vec {
	p, q, r := mix(b[0], b[1], t), mix(b[1], b[2], t), mix(b[2], b[3], t)
	return mix(mix(p, q, t), mix(q, r, t), t)
}

func (b Bezier) extremes() []float64 {
	var all []float64
	for _, c := range [2][4]float64{{b[0].X, b[1].X, b[2].X, b[3].X}, {b[0].Y, b[1].Y, b[2].Y, b[3].Y}} {
		// The derivative's roots, in the form that stays accurate as its square term vanishes.
		square, linear, constant := c[3]-c[0]+3*(c[1]-c[2]), c[0]-2*c[1]+c[2], c[1]-c[0]
		q := -(linear + math.Copysign(math.Sqrt(linear*linear-square*constant), linear))
		all = appendInner(all, q/square, constant/q)
	}
	return all
}

// appendInner keeps the values that are clear of both ends, which leaves out NaN.
func appendInner(all []float64, values ...float64) []float64 {
	const margin = 1e-3
	for _, t := range values {
		if t > margin && t < 1-margin {
			all = append(all, t)
		}
	}
	return all
}

func (b Bezier) bend() float64 {
	return 12 * max(r2.Norm(r2.Sub(mix(b[0], b[2], 0.5), b[1])), r2.Norm(r2.Sub(mix(b[1], b[3], 0.5), b[2])))
}

func (b Bezier) mapped(m Matrix) Segment {
	return Bezier{m.Apply(b[0]), m.Apply(b[1]), m.Apply(b[2]), m.Apply(b[3])}
}

func (b Bezier) reversed() Segment { return Bezier{b[3], b[2], b[1], b[0]} }

// Arc is part of an ellipse: Centre + U·cos a + V·sin a, as a goes from Start
// to Start + Sweep radians. Any affine map keeps this form.
type Arc struct {
	Centre, U, V r2.Vec
	Start, Sweep float64
}

// Ellipse is a whole ellipse with its axes along x and y.
func Ellipse(centre r2.Vec, rx, ry float64) Arc {
	return Arc{Centre: centre, U: r2.Vec{X: rx}, V: r2.Vec{Y: ry}, Sweep: 2 * math.Pi}
}

// Bulge is the circular arc between two points that turns anticlockwise by sweep radians.
func Bulge(from, to r2.Vec, sweep float64) Arc {
	centre := r2.Add(mix(from, to, 0.5), r2.Scale(0.5/math.Tan(sweep/2), leftOf(r2.Sub(to, from))))
	u := r2.Sub(from, centre)
	return Arc{Centre: centre, U: u, V: leftOf(u), Sweep: sweep}
}

func leftOf(d r2.Vec) r2.Vec { return r2.Vec{X: -d.Y, Y: d.X} }

func (a Arc) at(t float64) r2.Vec {
	sin, cos := math.Sincos(a.Start + t*a.Sweep)
	return r2.Add(a.Centre, r2.Add(r2.Scale(cos, a.U), r2.Scale(sin, a.V)))
}

func (a Arc) extremes() []float64 {
	var all []float64
	for _, angle := range [2]float64{math.Atan2(a.V.X, a.U.X), math.Atan2(a.V.Y, a.U.Y)} {
		first := math.Mod(angle-a.Start, math.Pi)
		for turn := -2.0; turn <= 2; turn++ {
			all = appendInner(all, (first+turn*math.Pi)/a.Sweep)
		}
	}
	return all
}

func (a Arc) bend() float64 {
	uu, vv := r2.Norm2(a.U), r2.Norm2(a.V)
	major := math.Sqrt((uu+vv)/2 + math.Hypot((uu-vv)/2, r2.Dot(a.U, a.V)))
	return major * a.Sweep * a.Sweep
}

func (a Arc) mapped(m Matrix) Segment {
	a.Centre, a.U, a.V = m.Apply(a.Centre), m.turn(a.U), m.turn(a.V)
	return a
}

func (a Arc) reversed() Segment {
	a.Start, a.Sweep = a.Start+a.Sweep, -a.Sweep
	return a
}

// chordTolerance is how far a facet may stray from its curve, in mm.
const chordTolerance = 0.01

// facets lists the t of a curve's corners after the first. The extremes are
// among them, so that faceting keeps the artwork's size.
func facets(s Segment) []float64 {
	stops := append(s.extremes(), 1)
	slices.Sort(stops)
	perUnit := math.Sqrt(s.bend() / (8 * chordTolerance))
	var all []float64
	from := 0.0
	for _, to := range stops {
		count := math.Ceil((to - from) * perUnit)
		for i := 1.0; i < count; i++ {
			all = append(all, from+(to-from)*i/count)
		}
		all, from = append(all, to), to
	}
	return all
}

// smoothJoin says whether b carries on from a without a corner.
func smoothJoin(a, b Segment) bool {
	const step, cornerCosine = 1e-3, 0.985 // 10°
	return r2.Cos(r2.Sub(a.at(1), a.at(1-step)), r2.Sub(b.at(step), b.at(0))) > cornerCosine
}

// areFacets says whether two lines look like facets of one curve: alike, and at a slight angle.
func areFacets(a, b Segment) bool {
	const steepest, mostSag = 0.35, 5 * chordTolerance // 20°
	if a.bend() > 0 || b.bend() > 0 {
		return false
	}
	u, v := r2.Sub(a.at(1), a.at(0)), r2.Sub(b.at(1), b.at(0))
	angle := math.Abs(math.Atan2(r2.Cross(u, v), r2.Dot(u, v)))
	shorter, longer := min(r2.Norm(u), r2.Norm(v)), max(r2.Norm(u), r2.Norm(v))
	return angle > 1e-3 && angle < steepest && longer < 3*shorter && longer*angle/8 < mostSag
}
