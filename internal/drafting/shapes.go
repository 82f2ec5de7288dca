package drafting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Outline is a shape that is about to be drawn: how it looks, and how to add it.
type Outline struct {
	Paths []trace.Path
	// Sizes are its main lengths, to show beside the pointer.
	Sizes []float64
	// Implied are the constraints that it comes with, besides those on its points.
	Implied []sketch2d.Kind
	Closed  bool
	// Add is nil while the shape needs more spots, or has no size.
	Add func(*Edit) []sketch2d.Curve
}

// tiny is the size below which a shape is taken for a slip of the hand.
const tiny = 1e-3

func rubberBand(from, to r2.Vec) Outline {
	return Outline{Paths: []trace.Path{trace.Segment{From: from, To: to}}, Sizes: []float64{trace.Distance(from, to)}}
}

// Stroke is one line of a run of lines.
type Stroke struct {
	Outline
	To      Spot
	tangent []sketch2d.Curve
}

// Stroke turns a line that is nearly tangent to the curve it starts on so that it is.
func (f Finder) Stroke(from r2.Vec, to Spot) Stroke {
	var s Stroke
	for _, way := range f.Departures(from) {
		arm := r2.Sub(to.At, from)
		off := math.Abs(r2.Cross(way.Direction, arm))
		if f.Geometry(way.Curve).Shape != sketch2d.Line && r2.Dot(arm, way.Direction) > f.Reach && (off < exactly || off < f.Reach && len(to.Ties)+len(to.Landings) == 0) {
			if s.tangent = append(s.tangent, way.Curve); off >= exactly {
				to = Spot{At: r2.Add(from, r2.Scale(f.Round(r2.Dot(arm, way.Direction)), way.Direction))}
			}
		}
	}
	for _, way := range f.Departures(to.At) {
		if back := trace.Unit(r2.Sub(from, to.At)); f.Geometry(way.Curve).Shape != sketch2d.Line && trace.Distance(back, way.Direction) < 0.02 {
			s.tangent = append(s.tangent, way.Curve)
		}
	}
	s.Outline, s.To = rubberBand(from, to.At), to
	if len(s.tangent) > 0 {
		s.Implied = append(s.Implied, sketch2d.Tangent)
	}
	if math.Abs(to.At.Y-from.Y) < exactly {
		s.Implied = append(s.Implied, sketch2d.Horizontal)
	} else if math.Abs(to.At.X-from.X) < exactly {
		s.Implied = append(s.Implied, sketch2d.Vertical)
	}
	return s
}

// HasLength says whether the stroke is worth adding.
func (s Stroke) HasLength() bool { return s.Sizes[0] > tiny }

// Join adds the line between two points.
func (s Stroke) Join(e *Edit, from, to sketch2d.Point) sketch2d.Curve {
	line := e.AddLine(e.UnusedName("line"), from, to)
	for _, c := range s.tangent {
		e.Want(sketch2d.Tangent, line, c)
	}
	for _, kind := range s.Implied {
		if kind != sketch2d.Tangent {
			e.Want(kind, line)
		}
	}
	return line
}

// Point is a point alone.
func (Finder) Point(spots []Spot) Outline {
	return Outline{Add: func(e *Edit) []sketch2d.Curve { e.Place(spots[0]); return nil }}
}

// Rectangle takes two opposite corners.
func (Finder) Rectangle(spots []Spot) (o Outline) {
	if len(spots) < 2 {
		return o
	}
	a, b := spots[0].At, spots[1].At
	corners := [4]Spot{spots[0], {At: r2.Vec{X: b.X, Y: a.Y}}, spots[1], {At: r2.Vec{X: a.X, Y: b.Y}}}
	for k := range corners {
		o.Paths = append(o.Paths, trace.Segment{From: corners[k].At, To: corners[(k+1)%4].At})
	}
	if o.Sizes = []float64{math.Abs(b.X - a.X), math.Abs(b.Y - a.Y)}; slices.Min(o.Sizes) < tiny {
		return o
	}
	o.Closed = true
	o.Add = func(e *Edit) (sides []sketch2d.Curve) {
		var points [4]sketch2d.Point
		for k, corner := range corners {
			points[k] = e.Place(corner)
		}
		for k := range points {
			sides = append(sides, e.AddLine(e.UnusedName("line"), points[k], points[(k+1)%4]))
			e.Want([2]sketch2d.Kind{sketch2d.Horizontal, sketch2d.Vertical}[k%2], sides[k])
		}
		return sides
	}
	return o
}

// Circle takes the centre and a place on the rim.
func (f Finder) Circle(spots []Spot) (o Outline) {
	if len(spots) < 2 {
		return o
	}
	centre, rim := spots[0].At, spots[1]
	radius := f.Round(2*trace.Distance(centre, rim.At)) / 2
	through, passes := rim.Point()
	var touches []sketch2d.Curve
	if passes {
		radius = trace.Distance(centre, rim.At)
	} else if len(rim.Ties) > 0 {
		c := rim.Ties[0].To.(sketch2d.Curve)
		if foot := trace.Nearest(f.Path(c), centre); trace.Distance(foot, rim.At) < 2*f.Reach {
			radius, touches, o.Implied = trace.Distance(foot, centre), append(touches, c), []sketch2d.Kind{sketch2d.Tangent}
		}
	}
	var onPart []Landing
	for _, l := range rim.Landings {
		if l.Path == nil {
			radius, onPart = trace.Distance(centre, rim.At), []Landing{{sketch2d.On, nil, l.landmark}}
		} else if foot := trace.Nearest(l.Path, centre); trace.Distance(foot, rim.At) < 2*f.Reach {
			radius, onPart = trace.Distance(foot, centre), []Landing{{sketch2d.Tangent, nil, l.landmark}}
		}
	}
	if o.Paths, o.Sizes = []trace.Path{trace.Circle(centre, radius)}, []float64{2 * radius}; radius < tiny {
		return o
	}
	o.Closed = true
	o.Add = func(e *Edit) []sketch2d.Curve {
		circle := e.AddCircle(e.UnusedName("circle"), e.Place(spots[0]), sketch2d.Near(radius))
		if passes {
			e.Want(sketch2d.On, through, circle)
		}
		for _, c := range touches {
			e.Want(sketch2d.Tangent, circle, c)
		}
		for _, l := range onPart {
			e.wantOnPart(l.Kind, circle, l.landmark)
		}
		return []sketch2d.Curve{circle}
	}
	return o
}

// bend is the arc between two ends whose centre is that far to the left of the middle of their chord.
func bend(from, to r2.Vec, left float64, clockwise bool) trace.Oval {
	centre := r2.Add(r2.Scale(0.5, r2.Add(from, to)), r2.Scale(left, trace.Left(trace.Unit(r2.Sub(to, from)))))
	if clockwise {
		from, to = to, from
	}
	return trace.Circle(centre, trace.Distance(centre, from)).Between(from, to)
}

// Arc takes its two ends and a place between them. Near to where it would be
// tangent to a curve at either end, it is.
func (f Finder) Arc(spots []Spot) (o Outline) {
	if len(spots) < 2 {
		return o
	}
	from, to := spots[0].At, spots[1].At
	chord, half := trace.Unit(r2.Sub(to, from)), trace.Distance(from, to)/2
	via := r2.Sub(spots[len(spots)-1].At, r2.Scale(0.5, r2.Add(from, to)))
	rise := r2.Cross(chord, via)
	if len(spots) < 3 || half < tiny || math.Abs(rise) < tiny {
		return rubberBand(from, to)
	}
	clockwise := rise > 0
	arc := bend(from, to, (r2.Norm2(via)-half*half)/(2*rise), clockwise)
	var tangents []sketch2d.Curve
	for end, at := range [2]r2.Vec{from, to} {
		for _, way := range f.Departures(at) {
			up, along := r2.Cross(chord, way.Direction), r2.Dot(chord, way.Direction)*float64(1-2*end)
			if up*rise <= 0 || math.Abs(up) < 0.01 {
				continue
			}
			smooth := bend(from, to, -half*along/up, clockwise)
			if len(tangents) == 0 && trace.Distance(trace.Nearest(smooth, spots[2].At), spots[2].At) < 1.5*f.Reach {
				arc, tangents = smooth, append(tangents, way.Curve)
			} else if len(tangents) > 0 && trace.Distance(smooth.Centre, arc.Centre) < f.Reach/2 {
				tangents = append(tangents, way.Curve)
			}
		}
	}
	if o.Paths, o.Sizes = []trace.Path{arc}, []float64{arc.Major}; len(tangents) > 0 {
		o.Implied = []sketch2d.Kind{sketch2d.Tangent}
	}
	o.Add = func(e *Edit) []sketch2d.Curve {
		start, finish := e.Place(spots[0]), e.Place(spots[1])
		if clockwise {
			start, finish = finish, start
		}
		made := e.AddArc(e.UnusedName("arc"), e.Place(Spot{At: arc.Centre}), start, finish)
		for _, c := range tangents {
			e.Want(sketch2d.Tangent, made, c)
		}
		return []sketch2d.Curve{made}
	}
	return o
}

// oval is the ellipse of the first three spots: its centre, the end of an axis, and a place as far out as the other axis.
func (f Finder) oval(spots []Spot) (trace.Oval, Outline) {
	switch len(spots) {
	case 1:
		return trace.Oval{}, Outline{}
	case 2:
		return trace.Oval{}, rubberBand(spots[0].At, spots[1].At)
	}
	axis := r2.Sub(spots[1].At, spots[0].At)
	o := trace.Circle(spots[0].At, r2.Norm(axis))
	o.Axis = trace.Unit(axis)
	o.Minor = f.Round(math.Abs(r2.Cross(o.Axis, r2.Sub(spots[2].At, o.Centre))))
	return o, Outline{Paths: []trace.Path{o}, Sizes: []float64{2 * o.Major, 2 * o.Minor}}
}

func placeAxis(e *Edit, spots []Spot) (centre, axis sketch2d.Point) {
	centre, axis = e.Place(spots[0]), e.Place(spots[1])
	if math.Abs(spots[0].At.Y-spots[1].At.Y) < exactly {
		e.Want(sketch2d.Horizontal, centre, axis)
	} else if math.Abs(spots[0].At.X-spots[1].At.X) < exactly {
		e.Want(sketch2d.Vertical, centre, axis)
	}
	return centre, axis
}

// Ellipse takes the centre, the end of one axis, and the reach of the other.
func (f Finder) Ellipse(spots []Spot) Outline {
	oval, o := f.oval(spots)
	if o.Closed = true; min(oval.Major, oval.Minor) > tiny {
		o.Add = func(e *Edit) []sketch2d.Curve {
			centre, axis := placeAxis(e, spots)
			return []sketch2d.Curve{e.AddEllipse(e.UnusedName("ellipse"), centre, axis, sketch2d.Near(oval.Minor))}
		}
	}
	return o
}

// EllipticalArc takes what Ellipse does, and then its start and its end, anticlockwise.
func (f Finder) EllipticalArc(spots []Spot) Outline {
	oval, o := f.oval(spots)
	if len(spots) < 5 || min(oval.Major, oval.Minor) < tiny {
		return o
	}
	var ends [2]Spot
	for k, spot := range spots[3:5] {
		if ends[k].At = trace.Nearest(oval, spot.At); trace.Distance(ends[k].At, spot.At) < exactly {
			ends[k] = spot
		}
	}
	if o.Paths = []trace.Path{oval.Between(ends[0].At, ends[1].At)}; trace.Distance(ends[0].At, ends[1].At) > tiny {
		o.Add = func(e *Edit) []sketch2d.Curve {
			centre, axis := placeAxis(e, spots)
			from, to := e.Place(ends[0]), e.Place(ends[1])
			return []sketch2d.Curve{e.AddEllipticalArc(e.UnusedName("ellipse"), centre, axis, sketch2d.Near(oval.Minor), from, to)}
		}
	}
	return o
}
