package sketching

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// sheet is a sketch's plane as it is seen on the screen.
type sheet struct {
	origin, u, v, normal r3.Vec
	lens                 scene.Lens
}

func (s *sheet) place(frame brep.Frame) { s.origin, s.u, s.v, s.normal = frame.Axes() }

func (s sheet) world(p r2.Vec) r3.Vec {
	return r3.Add(s.origin, r3.Add(r3.Scale(p.X, s.u), r3.Scale(p.Y, s.v)))
}

func (s sheet) flat(p r3.Vec) r2.Vec {
	return r2.Vec{X: r3.Dot(r3.Sub(p, s.origin), s.u), Y: r3.Dot(r3.Sub(p, s.origin), s.v)}
}

func (s sheet) screen(p r2.Vec) ui.Point { return s.lens.Project(s.world(p)) }

// heading is the direction on the screen of a direction at a place.
func (s sheet) heading(at, direction r2.Vec) ui.Point {
	return s.screen(r2.Add(at, r2.Scale(s.unit(), trace.Unit(direction)))).Sub(s.screen(at)).Unit()
}

// under is the place that is seen at a point of the screen, unless the plane is seen too nearly edge on.
func (s sheet) under(at ui.Point) (r2.Vec, bool) {
	ray := s.lens.Ray(at)
	hit, _ := scene.Plane{Point: s.origin, Normal: s.normal}.Meet(ray)
	return s.flat(hit), math.Abs(r3.Dot(ray.Direction, s.normal)) > 0.05
}

// justAbove is a section that takes away whatever stands between the viewer and the plane.
func (s sheet) justAbove() *scene.Plane {
	const gap = 0.02 // mm
	return &scene.Plane{Point: r3.Add(s.origin, r3.Scale(gap, s.normal)), Normal: s.normal}
}

func (s sheet) middle() r3.Vec { return s.world(s.flat(s.lens.Target)) }

// unit is the length that a logical unit of the screen covers.
func (s sheet) unit() float64 { return s.lens.UnitAt(s.middle()) }

// visible holds what the viewport shows of the plane, when that is seen square on.
func (s sheet) visible() r2.Box {
	half := r2.Scale(s.unit()/2, r2.Vec{X: s.lens.Area.W(), Y: s.lens.Area.H()})
	if math.Abs(r3.Dot(s.lens.Right(), s.u)*r3.Dot(s.lens.Up(), s.v)) < 0.999 {
		half = r2.Vec{X: r2.Norm(half), Y: r2.Norm(half)}
	}
	middle, ok := s.under(s.lens.Area.Centre())
	if !ok {
		middle = s.flat(s.lens.Target)
	}
	return r2.Box{Min: r2.Sub(middle, half), Max: r2.Add(middle, half)}
}

func (s sheet) screenAll(points []r2.Vec) []ui.Point {
	all := make([]ui.Point, len(points))
	for k, p := range points {
		all[k] = s.screen(p)
	}
	return all
}

func (s sheet) follow(path trace.Path) []ui.Point {
	return s.screenAll(trace.Polyline(path, s.unit()/6))
}

func (s sheet) stroke(c *ui.Context, path trace.Path, width float64, colour ui.Colour) {
	c.Polyline(s.follow(path), width, colour)
}

// dash carries its pattern on from one chord to the next.
func (s sheet) dash(c *ui.Context, path trace.Path, width float64, colour ui.Colour) {
	const period, mostDashes = 9.0, 600
	points, length := s.follow(path), 0.0
	for k := range points[1:] {
		length += points[k+1].Sub(points[k]).Len()
	}
	step, done := max(period, length/mostDashes), 0.0
	for k, from := range points[:len(points)-1] {
		chord := points[k+1].Sub(from)
		for start := math.Floor(done/step)*step - done; start < chord.Len(); start += step {
			if low, high := max(start, 0), min(start+step/2, chord.Len()); high > low {
				c.Line(from.Add(chord.Unit().Mul(low)), from.Add(chord.Unit().Mul(high)), width, colour)
			}
		}
		done += chord.Len()
	}
}

func (s sheet) fill(c *ui.Context, area drafting.Area, colour ui.Colour) {
	for _, t := range area {
		c.Triangle(s.screen(t[0]), s.screen(t[1]), s.screen(t[2]), colour)
	}
}

func boxArea(b r2.Box) drafting.Area {
	right, left := r2.Vec{X: b.Max.X, Y: b.Min.Y}, r2.Vec{X: b.Min.X, Y: b.Max.Y}
	return drafting.Area{{b.Min, right, b.Max}, {b.Min, b.Max, left}}
}

// drawGrid rules a line every few snapping steps, and the two axes.
func (s sheet) drawGrid(c *ui.Context, step float64) {
	const closest = 24 // logical units
	for _, factor := range []float64{5, 2, 5, 2} {
		if step < closest*s.unit() {
			step *= factor
		}
	}
	box := s.visible()
	rule := func(n float64, from, to r2.Vec) {
		colour := ui.Ink.Alpha(0.07)
		if n == 0 {
			colour = ui.Ink.Alpha(0.22)
		}
		c.Line(s.screen(from), s.screen(to), 1, colour)
	}
	for n := math.Ceil(box.Min.X / step); n*step < box.Max.X; n++ {
		rule(n, r2.Vec{X: n * step, Y: box.Min.Y}, r2.Vec{X: n * step, Y: box.Max.Y})
	}
	for n := math.Ceil(box.Min.Y / step); n*step < box.Max.Y; n++ {
		rule(n, r2.Vec{X: box.Min.X, Y: n * step}, r2.Vec{X: box.Max.X, Y: n * step})
	}
}
