// Package projection finds the images of a solid's vertices and edges in a sketch plane.
package projection

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// noise is how far, in mm, the corners of an imported edge may stray from its true shape.
const noise = 1e-4

// Image is a curve in a sketch, or a point.
type Image struct {
	// Points and Radius are as in sketch2d.Geometry.
	Points  []profile.Point
	Radius  *big.Rat
	Shape   sketch2d.Shape
	IsPoint bool
	// Along follows the original, as seen in the sketch.
	Along []r2.Vec
	// Height is how far the start of the original is from the plane.
	Height float64
}

// ErrShape is for an edge that no kind of sketch curve can stand for.
var ErrShape = errors.New("the edge is neither straight nor round, so it cannot be projected; project its corners instead")

type view struct {
	part         *brep.Solid
	body         *solid.Solid
	frame        brep.Frame
	origin, u, v r3.Vec
	faces        map[brep.FaceID]brep.Face // those measured so far
}

func newView(part *brep.Solid, frame brep.Frame) view {
	w := view{part: part, body: (*solid.Handle)(part).Solid(), frame: frame, faces: map[brep.FaceID]brep.Face{}}
	w.origin, w.u, w.v, _ = frame.Axes()
	return w
}

func (w view) direction(d r3.Vec) r2.Vec { return r2.Vec{X: r3.Dot(d, w.u), Y: r3.Dot(d, w.v)} }

func (w view) flat(p r3.Vec) r2.Vec { return w.direction(r3.Sub(p, w.origin)) }

func (w view) height(p *exact.Point) float64 {
	return math.Abs(r3.Dot(r3.Sub(p.Float(), w.origin), r3.Cross(w.u, w.v)))
}

func (w view) face(id brep.FaceID) brep.Face {
	if _, measured := w.faces[id]; !measured {
		w.faces[id] = w.part.Face(id)
	}
	return w.faces[id]
}

// exact keeps a short number, so that what is drawn to it is flush, and rounds a long one.
func (w view) exact(p *exact.Point) profile.Point {
	const short = 96
	u, v := w.frame.Project(brep.Vec{p.Coordinate(0).Rat(), p.Coordinate(1).Rat(), p.Coordinate(2).Rat()})
	if max(u.Denom().BitLen(), v.Denom().BitLen()) > short {
		return rounded(w.flat(p.Float()))
	}
	return profile.Point{u, v}
}

func rounded(p r2.Vec) profile.Point {
	return profile.Point{sketch2d.Near(p.X).Value(), sketch2d.Near(p.Y).Value()}
}

func (w view) point(p *exact.Point) Image {
	return Image{IsPoint: true, Points: []profile.Point{w.exact(p)}, Along: []r2.Vec{w.flat(p.Float())}, Height: w.height(p)}
}

// edge gives the image of a chain of half-edges between two faces.
func (w view) edge(chain []int32, a, b brep.FaceID) (Image, bool) {
	start, _ := w.body.Ends(chain[0])
	corners, along := []*exact.Point{start}, []r2.Vec{w.flat(start.Float())}
	for _, h := range chain {
		p := w.body.Points[w.body.Target(h)]
		corners, along = append(corners, p), append(along, w.flat(p.Float()))
	}
	image, ok := w.straight(corners, along)
	if !ok {
		image, ok = w.round(corners, along, w.face(a), w.face(b))
	}
	image.Along, image.Height = along, w.height(start)
	return image, ok
}

// Vertices gives the image of each place where three faces meet.
func Vertices(part *brep.Solid, frame brep.Frame, faces [3]brep.FaceID) (images []Image) {
	w := newView(part, frame)
	corners := func(face brep.FaceID) (all []*exact.Point) {
		for _, chain := range w.body.Borders(int32(face)) {
			for _, h := range chain {
				start, _ := w.body.Ends(h)
				all = append(all, start)
			}
		}
		return all
	}
	second, third := corners(faces[1]), corners(faces[2])
	for _, p := range corners(faces[0]) {
		if slices.ContainsFunc(second, p.Equal) && slices.ContainsFunc(third, p.Equal) {
			images = append(images, w.point(p))
		}
	}
	return images
}

// Edges gives the image of each edge between two faces. The error is ErrShape if
// there are edges but no images.
func Edges(part *brep.Solid, frame brep.Frame, faces [2]brep.FaceID) (images []Image, err error) {
	w := newView(part, frame)
	for _, chain := range w.body.Borders(int32(faces[0])) {
		if w.body.FaceAcross(chain[0]) != int32(faces[1]) {
			continue
		}
		if image, ok := w.edge(chain, faces[0], faces[1]); ok {
			images = append(images, image)
		} else {
			err = ErrShape
		}
	}
	if len(images) > 0 {
		return images, nil
	}
	return nil, err
}

// straight also takes a round edge that is seen from the side, and a straight one seen from its end.
func (w view) straight(corners []*exact.Point, along []r2.Vec) (Image, bool) {
	farthest := func(from int) (to int) {
		for k, p := range along {
			if trace.Distance(p, along[from]) > trace.Distance(along[to], along[from]) {
				to = k
			}
		}
		return to
	}
	last := farthest(0)
	first := farthest(last)
	if trace.Distance(along[first], along[last]) < noise {
		return w.point(corners[0]), true
	}
	line := trace.Segment{From: along[first], To: along[last]}
	if slices.ContainsFunc(along, func(p r2.Vec) bool { return trace.Distance(trace.Nearest(line, p), p) > noise }) {
		return Image{}, false
	}
	return Image{Shape: sketch2d.Line, Points: []profile.Point{w.exact(corners[first]), w.exact(corners[last])}}, true
}

// section finds the true curve of an edge on a round face: its centre and two conjugate radii.
func section(corners []*exact.Point, round, other brep.Face) (centre, a, b r3.Vec, ok bool) {
	if round.Kind != brep.Cylinder && round.Kind != brep.Cone {
		return centre, a, b, false
	}
	height := func(p *exact.Point) float64 { return r3.Dot(r3.Sub(p.Float(), round.Centre), round.Axis) }
	centre = r3.Add(round.Centre, r3.Scale(height(corners[0]), round.Axis))
	radius := round.Diameter / 2
	if round.Kind == brep.Cone {
		radius = 0
		for _, p := range corners {
			radius = max(radius, r3.Norm(r3.Sub(p.Float(), centre)))
		}
	}
	b = r3.Scale(radius, r3.Unit(r3.Cross(round.Axis, r3.Sub(corners[0].Float(), centre))))
	a = r3.Cross(b, round.Axis)
	if !slices.ContainsFunc(corners, func(p *exact.Point) bool { return math.Abs(height(p)-height(corners[0])) > noise }) {
		return centre, a, b, true
	}
	if round.Kind != brep.Cylinder || other.Kind != brep.Plane {
		return centre, a, b, false
	}
	// A slanted cut: slide everything along the axis into the plane.
	slide := func(d r3.Vec) r3.Vec {
		return r3.Sub(d, r3.Scale(r3.Dot(d, other.Normal)/r3.Dot(round.Axis, other.Normal), round.Axis))
	}
	return r3.Add(other.Point, slide(r3.Sub(centre, other.Point))), slide(a), slide(b), true
}

// principal finds the axes of the ellipse that has two conjugate radii.
func principal(centre, a, b r2.Vec) trace.Oval {
	sin, cos := math.Sincos(math.Atan2(2*r2.Dot(a, b), r2.Norm2(a)-r2.Norm2(b)) / 2)
	major := r2.Add(r2.Scale(cos, a), r2.Scale(sin, b))
	o := trace.Circle(centre, r2.Norm(major))
	if minor := math.Abs(r2.Cross(a, b)) / o.Major; o.Major-minor > noise {
		if major.X < -noise || major.X <= noise && major.Y < 0 {
			major = r2.Scale(-1, major)
		}
		o.Axis, o.Minor = trace.Unit(major), minor
	}
	return o
}

func (w view) round(corners []*exact.Point, along []r2.Vec, first, second brep.Face) (Image, bool) {
	centre, a, b, ok := section(corners, first, second)
	if !ok {
		if centre, a, b, ok = section(corners, second, first); !ok {
			return Image{}, false
		}
	}
	o := principal(w.flat(centre), w.direction(a), w.direction(b))
	image := Image{Shape: sketch2d.Circle, Points: []profile.Point{rounded(o.Centre)}, Radius: sketch2d.Near(o.Minor).Value()}
	if o.Major != o.Minor {
		image.Shape, image.Points = sketch2d.Ellipse, append(image.Points, rounded(o.At(0)))
	}
	ends := [2]int{0, len(corners) - 1}
	if corners[0].Equal(corners[ends[1]]) {
		return image, true
	}
	if r2.Cross(r2.Sub(along[0], o.Centre), r2.Sub(along[1], o.Centre)) < 0 {
		slices.Reverse(ends[:])
	}
	for _, k := range ends {
		// An end that was cut from a facet is not on the true curve.
		end := w.exact(corners[k])
		if nearest := trace.Nearest(o, along[k]); trace.Distance(nearest, along[k]) > 1e-6 {
			end = rounded(nearest)
		}
		image.Points = append(image.Points, end)
	}
	if image.Shape == sketch2d.Circle {
		image.Shape, image.Radius = sketch2d.Arc, nil
	} else {
		image.Shape = sketch2d.EllipticalArc
	}
	return image, true
}
