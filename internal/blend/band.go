package blend

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// band is what takes the place of a straight piece of edge.
type band struct {
	face   int32 // in the draft
	convex bool
	bend   float64 // between the plates' normals, in radians
	length float64
	// rough is set if a plate is noisy, so that nothing is gained by keeping new points exact.
	rough bool
	// straight is set if both faces are flat. Such a band keeps its shape where it meets one that may twist.
	straight bool
	strips   int
	arms     [2]arm
}

// side is a band's footing on one plate.
type side struct {
	plate  int32
	inward r3.Vec       // in the plate, away from the edge
	width  float64      // from the edge to the toe
	toe    *exact.Plane // crosses the plate along the toe, and looks inward
}

// arm is a band as seen from one end, looking along it.
type arm struct {
	*band
	half        int32 // leaves the vertex along the edge
	from, to    *exact.Point
	heading     r3.Vec
	left, right *side
	section     section
	// partner is the arm that has the same section, the other way round.
	partner *arm
}

func (a *arm) opposite() *arm {
	if a == &a.arms[0] {
		return &a.arms[1]
	}
	return &a.arms[0]
}

// section is the end of a band, from the left toe to the right one.
type section struct {
	levels []*exact.Point // one more than there are strips
	// within has, for some strips, further points between their two levels.
	within map[int][]*exact.Point
	// beside has further points on the left and right toes, in order from the vertex.
	beside [2][]*exact.Point
}

// path lists the points across strip k, from left to right.
func (s *section) path(points []*exact.Point, k int) []*exact.Point {
	if k == 0 {
		points = append(points, reversed(s.beside[0])...)
	}
	points = append(append(append(points, s.levels[k]), s.within[k]...), s.levels[k+1])
	if k == len(s.levels)-2 {
		points = append(points, s.beside[1]...)
	}
	return points
}

func (d *draft) newBand(h, face int32) *band {
	back := d.Back(h)
	from, to := d.Start(h), d.Start(back)
	left, right := &d.Plates[d.Left(h)], &d.Plates[d.Right(h)]
	run := r3.Sub(to.Float(), from.Float())
	b := &band{
		face: face, bend: tidyAngle(d.Bend(h)), length: r3.Norm(run),
		convex:   r3.Dot(r3.Cross(left.Plane.Normal(), right.Plane.Normal()), run) > 0,
		rough:    left.Noise > 0 || right.Noise > 0,
		straight: d.Flat(left.Face) && d.Flat(right.Face),
	}
	setback := d.size
	if d.request.Round {
		setback = setback.Mul(exact.OnGrid(math.Tan(b.bend/2), fineBits)).Reduced()
	}
	direction, heading := from.To(to).Primitive(), r3.Unit(run)
	l, r := d.newSide(h, direction, setback), d.newSide(back, direction.Neg(), setback)
	b.arms[0] = arm{band: b, half: h, from: from, to: to, heading: heading, left: l, right: r}
	b.arms[1] = arm{band: b, half: back, from: to, to: from, heading: r3.Scale(-1, heading), left: r, right: l}
	return b
}

// tidyAngle removes the noise from a bend, so that the pieces of one rim get one profile.
func tidyAngle(bend float64) float64 {
	const noise = 1e-4
	if degree := math.Pi / 180; math.Abs(math.Remainder(bend, degree)) < noise {
		return math.Round(bend/degree) * degree
	}
	return math.Round(bend*1e6) / 1e6
}

// newSide is the footing on the left of h.
func (d *draft) newSide(h int32, direction exact.Vec, setback exact.Ratio) *side {
	plane, start := d.Plates[d.Left(h)].Plane, d.Start(h)
	inward := plane.N.Cross(direction)
	s := &side{plate: d.Left(h), inward: inward.Float()}
	var toe *exact.Point
	if centre, radius, ok := d.circleAt(h); ok {
		// An arc is scaled about its centre, so that its corners move by the size and it stays concentric.
		spoke := centre.Minus(start)
		if r3.Dot(spoke.Float(), s.inward) < 0 {
			setback = setback.Neg()
		}
		toe = start.Moved(spoke, setback.Quo(exact.Nanometres(radius)))
	} else {
		toe = start.Moved(inward.Unit(), setback)
	}
	s.toe, s.width = exact.NewPlane(inward, toe), r3.Dot(r3.Sub(toe.Float(), start.Float()), s.inward)
	return s
}

// circleAt describes the circle that h is a chord of, if it has a flat face on its left and a round one square to that on its right.
func (d *draft) circleAt(h int32) (centre *exact.Point, radius float64, ok bool) {
	plate, wall := &d.Plates[d.Left(h)], d.Faces[d.FaceAcross(h)].Surface
	if !d.Flat(plate.Face) || wall.Kind != surface.Cylinder && wall.Kind != surface.Cone || r3.Norm(r3.Cross(wall.Axis, plate.Plane.Normal())) > probe.Askew {
		return nil, 0, false
	}
	key := [2]int32{d.Left(h), d.FaceAcross(h)}
	c, known := d.circles[key]
	if !known {
		along := r3.Dot(r3.Sub(d.Start(h).Float(), wall.Origin), wall.Axis)
		middle := r3.Add(wall.Origin, r3.Scale(along, wall.Axis))
		c = circle{exact.At(exact.Nanometres(middle.X), exact.Nanometres(middle.Y), exact.Nanometres(middle.Z)), math.Abs(wall.Radius + along*wall.Slope)}
		d.circles[key] = c
	}
	return c.centre, c.radius, c.radius > 1e-3
}

type circle struct {
	centre *exact.Point
	radius float64
}

// describe gives the surface of the bands along one border.
func (d *draft) describe(bands []*band) surface.Surface {
	a := &bands[0].arms[0]
	left, right := d.Plates[a.left.plate].Plane.Normal(), d.Plates[a.right.plate].Plane.Normal()
	toe := r3.Add(a.from.Float(), r3.Scale(a.left.width, a.left.inward))
	switch {
	case len(bands) == 1 && d.request.Round:
		radius := d.size.Float()
		if a.convex {
			left = r3.Scale(-1, left)
		}
		return surface.Surface{Kind: surface.Cylinder, Origin: r3.Add(toe, r3.Scale(radius, left)), Axis: a.heading, Radius: radius}
	case len(bands) == 1:
		return surface.Surface{Kind: surface.Plane, Origin: toe, Axis: solid.WithoutNoise(r3.Unit(r3.Add(left, right)))}
	case d.request.Round:
		return surface.Surface{Kind: surface.Freeform}
	}
	for _, a := range []*arm{a, a.opposite()} {
		if centre, radius, ok := d.circleAt(a.half); ok {
			return d.cone(a, centre.Float(), radius)
		}
	}
	return surface.Surface{Kind: surface.Freeform}
}

// cone describes the chamfer of an arc that has the flat face on the arm's left.
func (d *draft) cone(a *arm, centre r3.Vec, radius float64) surface.Surface {
	wall := d.Faces[d.FaceAcross(a.half)].Surface
	onFlat := radius + math.Copysign(d.size.Float(), r3.Dot(r3.Sub(a.from.Float(), centre), a.left.inward))
	rise := a.right.width * r3.Dot(a.right.inward, wall.Axis)
	onWall := math.Abs(wall.Radius + (r3.Dot(r3.Sub(centre, wall.Origin), wall.Axis)+rise)*wall.Slope)
	return surface.Surface{Kind: surface.Cone, Origin: centre, Axis: wall.Axis, Radius: onFlat, Slope: (onWall - onFlat) / rise}
}
