package scene

import (
	"math"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/ui"
)

// eyeDistance is the eye's distance from the target, in spans: a mild perspective.
const eyeDistance = 2.8

// Camera is a way of looking at the world.
type Camera struct {
	Target r3.Vec
	// Turn takes the screen's axes (x right, y up, z towards the viewer) to the world's.
	Turn r3.Rotation
	// Span is the length, in mm at the target, of the shorter side of the view.
	Span float64
	// Flat is without perspective.
	Flat bool
}

// Looking is the turn of a camera that looks from a direction, with up as near the top as it can be.
func Looking(from, up r3.Vec) r3.Rotation {
	back := r3.Unit(from)
	right := r3.Unit(r3.Cross(up, back))
	tip := Swing(r3.Vec{Z: 1}, back)
	roll := math.Atan2(r3.Dot(r3.Cross(tip.Rotate(r3.Vec{X: 1}), right), back), r3.Dot(tip.Rotate(r3.Vec{X: 1}), right))
	return Compose(r3.NewRotation(roll, back), tip)
}

// Swing is the shortest turn from one unit vector to another.
func Swing(from, to r3.Vec) r3.Rotation {
	axis := r3.Cross(from, to)
	angle := math.Atan2(r3.Norm(axis), r3.Dot(from, to))
	if r3.Norm(axis) < 1e-12 {
		axis, _ = Plane{Normal: from}.Across()
	}
	return r3.NewRotation(angle, axis)
}

// Compose is the turn first followed by second.
func Compose(second, first r3.Rotation) r3.Rotation {
	q := quat.Mul(quat.Number(second), quat.Number(first))
	return r3.Rotation(quat.Scale(1/quat.Abs(q), q))
}

// Right is the world direction of the screen's right.
func (c Camera) Right() r3.Vec { return c.Turn.Rotate(r3.Vec{X: 1}) }

// Up is the world direction of the screen's top.
func (c Camera) Up() r3.Vec { return c.Turn.Rotate(r3.Vec{Y: 1}) }

// Back points from the target to the viewer.
func (c Camera) Back() r3.Vec { return c.Turn.Rotate(r3.Vec{Z: 1}) }

// Orbit swings the camera about a pivot, which keeps its place on the screen.
func (c Camera) Orbit(by r3.Rotation, pivot r3.Vec) Camera {
	c.Turn = Compose(by, c.Turn)
	c.Target = r3.Add(pivot, by.Rotate(r3.Sub(c.Target, pivot)))
	return c
}

// Zoomed magnifies by a factor about a point, which keeps its place on the screen.
func (c Camera) Zoomed(factor float64, about r3.Vec) Camera {
	c.Span /= factor
	c.Target = r3.Add(about, r3.Scale(1/factor, r3.Sub(c.Target, about)))
	return c
}

// Towards is the camera a share of the way to another.
func (c Camera) Towards(to Camera, share float64) Camera {
	from, goal := quat.Number(c.Turn), quat.Number(to.Turn)
	if quat.Mul(quat.Conj(from), goal).Real < 0 {
		goal = quat.Scale(-1, goal)
	}
	mixed := quat.Add(quat.Scale(1-share, from), quat.Scale(share, goal))
	to.Turn = r3.Rotation(quat.Scale(1/quat.Abs(mixed), mixed))
	to.Target = r3.Add(c.Target, r3.Scale(share, r3.Sub(to.Target, c.Target)))
	to.Span = c.Span * math.Pow(to.Span/c.Span, share)
	return to
}

// Lens is a camera and the area of the window that it fills.
type Lens struct {
	Camera
	Area ui.Rect
}

func (l Lens) shorterSide() float64 { return max(1, min(l.Area.W(), l.Area.H())) }

// UnitAt is the length in mm that one logical unit of the screen covers at p.
func (l Lens) UnitAt(p r3.Vec) float64 {
	unit := l.Span / l.shorterSide()
	if l.Flat {
		return unit
	}
	const nearestShare = 1e-3 // of the eye's distance; what is nearer, or behind, lands far off the screen
	return unit * max(nearestShare, 1-r3.Dot(r3.Sub(p, l.Target), l.Back())/(eyeDistance*l.Span))
}

// Project finds a point on the screen.
func (l Lens) Project(p r3.Vec) ui.Point {
	from := r3.Sub(p, l.Target)
	return l.Area.Centre().Add(ui.Pt(r3.Dot(from, l.Right()), -r3.Dot(from, l.Up())).Mul(1 / l.UnitAt(p)))
}

// Beside is the point seen at a place on the screen that is as far from the viewer as p.
func (l Lens) Beside(p r3.Vec, at ui.Point) r3.Vec {
	by := at.Sub(l.Project(p)).Mul(l.UnitAt(p))
	return r3.Add(p, r3.Add(r3.Scale(by.X, l.Right()), r3.Scale(-by.Y, l.Up())))
}

// flatDepth is how far in front of the target, in mm, the rays of a flat camera start.
const flatDepth = 1e5

// Ray is the line of sight through a place on the screen.
func (l Lens) Ray(at ui.Point) Ray {
	through := l.Beside(l.Target, at)
	if l.Flat {
		return Ray{r3.Add(through, r3.Scale(flatDepth, l.Back())), r3.Scale(-1, l.Back())}
	}
	eye := r3.Add(l.Target, r3.Scale(eyeDistance*l.Span, l.Back()))
	return Ray{eye, r3.Unit(r3.Sub(through, eye))}
}

// Fitted is the camera, turned as it is, that shows a box in the middle with room around it.
func (l Lens) Fitted(box r3.Box) Camera {
	const share = 0.74 // of the view that the box takes
	l.Target, l.Span = box.Center(), 2*Radius(box)/share
	for range 3 { // perspective makes the size depend on the span
		filled := 0.0
		for _, corner := range box.Vertices() {
			off := l.Project(corner).Sub(l.Area.Centre())
			filled = max(filled, 2*math.Abs(off.X)/max(1, l.Area.W()), 2*math.Abs(off.Y)/max(1, l.Area.H()))
		}
		l.Span = max(l.Span*filled/share, 0.8*Radius(box))
	}
	return l.Camera
}

// Arcball is the turn of the camera that rolls the world under a pointer moving between two places.
func (l Lens) Arcball(from, to ui.Point) r3.Rotation {
	const gain = 1.6 // a drag across the view is more than a half turn
	a, b := l.onBall(from), l.onBall(to)
	axis := r3.Cross(b, a)
	if r3.Norm(axis) == 0 {
		return r3.Rotation{Real: 1}
	}
	return r3.NewRotation(gain*math.Atan2(r3.Norm(axis), r3.Dot(a, b)), axis)
}

// onBall lifts a place onto a ball that runs smoothly into a hyperbolic skirt.
func (l Lens) onBall(at ui.Point) r3.Vec {
	p := at.Sub(l.Area.Centre()).Mul(1.5 / l.shorterSide())
	height := 0.5 / p.Len()
	if square := p.Dot(p); square <= 0.5 {
		height = math.Sqrt(1 - square)
	}
	return l.Turn.Rotate(r3.Unit(r3.Vec{X: p.X, Y: -p.Y, Z: height}))
}

// Turntable is like Arcball, but keeps the world's z upright.
func (l Lens) Turntable(from, to ui.Point) r3.Rotation {
	by := to.Sub(from).Mul(-1.2 * math.Pi / l.shorterSide())
	tilt := math.Atan2(l.Up().Z, l.Back().Z) // 0 from above, π from below
	if tilt < -math.Pi/2 {
		tilt += 2 * math.Pi
	}
	nod := max(0, min(tilt+by.Y, math.Pi)) - tilt
	return Compose(r3.NewRotation(by.X, r3.Vec{Z: 1}), r3.NewRotation(nod, l.Right()))
}

// Matrix is a 4×4 matrix by rows.
type Matrix [16]float32

// Matrix takes world points to OpenGL's clip space, with the depth spent on a ball that holds all that is drawn.
func (l Lens) Matrix(centre r3.Vec, radius float64) Matrix {
	var m Matrix
	row := func(i int, axis r3.Vec, scale, offset float64) {
		v := r3.Scale(scale, axis)
		copy(m[4*i:], []float32{float32(v.X), float32(v.Y), float32(v.Z), float32(offset - r3.Dot(v, l.Target))})
	}
	perMM := 2 * l.shorterSide() / l.Span
	row(0, l.Right(), perMM/max(1, l.Area.W()), 0)
	row(1, l.Up(), perMM/max(1, l.Area.H()), 0)
	towards := r3.Dot(r3.Sub(centre, l.Target), l.Back())
	if l.Flat {
		row(2, l.Back(), -1/radius, towards/radius)
		row(3, r3.Vec{}, 0, 1)
		return m
	}
	// w is the distance from the eye as a share of the target's.
	eye := eyeDistance * l.Span
	near := max(1-(towards+radius)/eye, 0.02)
	far := max(1-(towards-radius)/eye, 2*near)
	a, b := (far+near)/(far-near), -2*far*near/(far-near)
	row(2, l.Back(), -a/eye, a+b)
	row(3, l.Back(), -1/eye, 1)
	return m
}
