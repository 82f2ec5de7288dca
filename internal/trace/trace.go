// Package trace is the floating-point geometry of sketch curves: points along
// them, nearest points and crossings.
package trace

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Path is a curve whose parameter runs from 0 to End. Other values of the
// parameter give the rest of the whole line, circle or ellipse.
type Path interface {
	At(t float64) r2.Vec
	// Direction is the unit tangent.
	Direction(t float64) r2.Vec
	// Locate gives the parameter of the nearest point of the whole curve.
	Locate(p r2.Vec) float64
	End() float64
	// Steps is the number of chords that keep within that distance of the path.
	Steps(within float64) int
	// Bounds contains the path.
	Bounds() r2.Box
	// side is positive to the left of the whole curve.
	side(p r2.Vec) float64
}

// Segment is a straight path.
type Segment struct{ From, To r2.Vec }

// At is From at 0 and To at 1.
func (s Segment) At(t float64) r2.Vec { return r2.Add(s.From, r2.Scale(t, r2.Sub(s.To, s.From))) }

// Direction is the same everywhere.
func (s Segment) Direction(float64) r2.Vec { return Unit(r2.Sub(s.To, s.From)) }

// Locate projects p onto the line.
func (s Segment) Locate(p r2.Vec) float64 {
	along := r2.Sub(s.To, s.From)
	return r2.Dot(r2.Sub(p, s.From), along) / max(r2.Norm2(along), 1e-24)
}

// End is 1.
func (Segment) End() float64 { return 1 }

// Steps is 1.
func (Segment) Steps(float64) int { return 1 }

// Bounds has the ends at its corners.
func (s Segment) Bounds() r2.Box { return r2.NewBox(s.From.X, s.From.Y, s.To.X, s.To.Y) }

func (s Segment) side(p r2.Vec) float64 { return r2.Cross(r2.Sub(s.To, s.From), r2.Sub(p, s.From)) }

// Oval is an anticlockwise stretch of a circle or an ellipse. Its parameter is
// the eccentric angle, counted from Start.
type Oval struct {
	Centre       r2.Vec
	Axis         r2.Vec // a unit vector
	Major, Minor float64
	Start, Sweep float64
}

// Circle is a whole circle that starts on +u.
func Circle(centre r2.Vec, radius float64) Oval {
	return Oval{Centre: centre, Axis: r2.Vec{X: 1}, Major: radius, Minor: radius, Sweep: 2 * math.Pi}
}

// Between is the stretch from one point of the curve to another: all of it if they are the same.
func (o Oval) Between(from, to r2.Vec) Oval {
	o.Start += o.Locate(from)
	if o.Sweep = o.Locate(to); o.Sweep < 1e-9 {
		o.Sweep = 2 * math.Pi
	}
	return o
}

func (o Oval) world(u, v float64) r2.Vec {
	return r2.Add(r2.Scale(u, o.Axis), r2.Scale(v, Left(o.Axis)))
}

func (o Oval) local(p r2.Vec) (u, v float64) {
	arm := r2.Sub(p, o.Centre)
	return r2.Dot(o.Axis, arm), r2.Cross(o.Axis, arm)
}

// At is the point at that eccentric angle past Start.
func (o Oval) At(t float64) r2.Vec {
	sin, cos := math.Sincos(o.Start + t)
	return r2.Add(o.Centre, o.world(o.Major*cos, o.Minor*sin))
}

// Direction points anticlockwise.
func (o Oval) Direction(t float64) r2.Vec {
	sin, cos := math.Sincos(o.Start + t)
	return Unit(o.world(-o.Major*sin, o.Minor*cos))
}

// Locate gives a parameter from 0 up to 2π.
func (o Oval) Locate(p r2.Vec) float64 {
	u, v := o.local(p)
	angle := math.Atan2(v, u)
	if o.Major != o.Minor {
		// Within p's quadrant the distance has one minimum.
		low, high := 0.0, math.Pi/2
		for range 52 {
			sin, cos := math.Sincos((low + high) / 2)
			if (o.Minor*o.Minor-o.Major*o.Major)*sin*cos+o.Major*math.Abs(u)*sin-o.Minor*math.Abs(v)*cos < 0 {
				low = (low + high) / 2
			} else {
				high = (low + high) / 2
			}
		}
		angle = math.Atan2(math.Copysign(math.Sin(low), v), math.Copysign(math.Cos(low), u))
	}
	return Wrap(angle - o.Start)
}

// End is the sweep.
func (o Oval) End() float64 { return o.Sweep }

// Steps is at least 2 and at most 2048.
func (o Oval) Steps(within float64) int {
	return int(min(2048, 2+o.Sweep*math.Sqrt(max(o.Major, o.Minor, 0)/(8*within))))
}

// Bounds contains the whole circle or ellipse.
func (o Oval) Bounds() r2.Box {
	half := r2.Vec{X: math.Hypot(o.Major*o.Axis.X, o.Minor*o.Axis.Y), Y: math.Hypot(o.Major*o.Axis.Y, o.Minor*o.Axis.X)}
	return r2.Box{Min: r2.Sub(o.Centre, half), Max: r2.Add(o.Centre, half)}
}

func (o Oval) side(p r2.Vec) float64 {
	u, v := o.local(p)
	return 1 - math.Hypot(u/o.Major, v/o.Minor)
}

// Wrap brings an angle into the range from 0 up to 2π.
func Wrap(angle float64) float64 { return angle - 2*math.Pi*math.Floor(angle/(2*math.Pi)) }

// Left turns a vector a quarter turn anticlockwise.
func Left(v r2.Vec) r2.Vec { return r2.Vec{X: -v.Y, Y: v.X} }

// Unit is r2.Unit, but gives +u for the zero vector.
func Unit(v r2.Vec) r2.Vec {
	if v == (r2.Vec{}) {
		return r2.Vec{X: 1}
	}
	return r2.Unit(v)
}

// Distance is that between two points.
func Distance(a, b r2.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }

// Nearest is the point of the path, between its ends, that is nearest to p.
func Nearest(path Path, p r2.Vec) r2.Vec {
	if t := path.Locate(p); t >= 0 && t <= path.End() {
		return path.At(t)
	}
	first, last := path.At(0), path.At(path.End())
	if Distance(first, p) < Distance(last, p) {
		return first
	}
	return last
}

// Polyline follows the path within that distance.
func Polyline(path Path, within float64) []r2.Vec {
	n := path.Steps(within)
	points := make([]r2.Vec, n+1)
	for k := range points {
		points[k] = path.At(path.End() * float64(k) / float64(n))
	}
	return points
}

// Crossings gives the parameters on a, ascending, at which it crosses b.
func Crossings(a, b Path) (found []float64) {
	if _, straight := a.(Segment); straight && b.Steps(1) > 1 {
		// A long line could cross a small oval between two samples.
		for _, t := range Crossings(b, a) {
			found = append(found, a.Locate(b.At(t)))
		}
		if len(found) == 2 && found[0] > found[1] {
			found[0], found[1] = found[1], found[0]
		}
		return found
	}
	n := a.Steps(1e-4)
	for k := range n {
		low, high := a.End()*float64(k)/float64(n), a.End()*float64(k+1)/float64(n)
		before, after := b.side(a.At(low)), b.side(a.At(high))
		if (before > 0) == (after > 0) || math.Abs(before-after) < 1e-12 {
			continue
		}
		for range 56 {
			if middle := (low + high) / 2; (b.side(a.At(middle)) > 0) == (before > 0) {
				low = middle
			} else {
				high = middle
			}
		}
		if p := a.At(low); Distance(Nearest(b, p), p) < 1e-7 {
			found = append(found, low)
		}
	}
	return found
}

// Beside finds, starting from near, the point that lies the given distances to
// the left of two whole curves.
func Beside(a, b Path, fromA, fromB float64, near r2.Vec) (r2.Vec, bool) {
	miss := func(path Path, distance float64) (r2.Vec, float64) {
		t := path.Locate(near)
		normal := Left(path.Direction(t))
		return normal, distance - r2.Dot(normal, r2.Sub(near, path.At(t)))
	}
	for range 50 {
		na, da := miss(a, fromA)
		nb, db := miss(b, fromB)
		if max(math.Abs(da), math.Abs(db)) < 1e-10 {
			return near, true
		}
		if cross := r2.Cross(na, nb); math.Abs(cross) > 1e-6 {
			near = r2.Add(near, r2.Vec{X: (da*nb.Y - db*na.Y) / cross, Y: (db*na.X - da*nb.X) / cross})
		} else {
			near = r2.Add(near, r2.Scale(da, na))
		}
	}
	return near, false
}
