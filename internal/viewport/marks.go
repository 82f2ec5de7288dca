package viewport

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/ui"
)

// arrowLength is the size of a handle, in logical units.
const arrowLength = 46.0

// Dimension draws a measure between two points, and returns the middle of it, for a label.
func (v *Viewport) Dimension(c *ui.Context, from, to r3.Vec, colour ui.Colour) ui.Point {
	const head = 8
	a, b := v.lens.Project(from), v.lens.Project(to)
	along := b.Sub(a)
	tick := along.Unit().Perp().Mul(6)
	for _, pen := range []struct {
		width  float64
		colour ui.Colour
	}{{3.5, ui.White.Alpha(0.7)}, {1.5, colour}} {
		c.Line(a, b, pen.width, pen.colour)
		c.Line(a.Add(tick), a.Sub(tick), pen.width, pen.colour)
		c.Line(b.Add(tick), b.Sub(tick), pen.width, pen.colour)
	}
	if along.Len() > 3*head {
		c.Arrowhead(a, along.Mul(-1), head, colour)
		c.Arrowhead(b, along, head, colour)
	}
	return a.Add(b).Mul(0.5)
}

// Arrow draws a handle that stands on an axis's origin, and returns its tip.
func (v *Viewport) Arrow(c *ui.Context, a Axis, colour ui.Colour) ui.Point {
	direction, _ := a.OnScreen(v.lens)
	foot := v.lens.Project(a.Origin)
	tip := foot.Add(direction.Mul(arrowLength))
	neck := tip.Sub(direction.Mul(10))
	c.Line(foot, neck, 6, ui.White)
	c.Arrowhead(tip.Add(direction.Mul(3)), direction, 19.5, ui.White)
	c.Disc(foot, 5.5, ui.White)
	c.Line(foot, neck, 3, colour)
	c.Arrowhead(tip, direction, 15, colour)
	c.Disc(foot, 4, colour)
	return tip
}

// Handle is an Arrow that can be grabbed.
func (v *Viewport) Handle(c *ui.Context, name string, a Axis, colour ui.Colour) ui.Touch {
	direction, _ := a.OnScreen(v.lens)
	reach := 36.0
	if v.Fingers {
		reach = 60
	}
	t := c.Sense(name, ui.Around(v.lens.Project(a.Origin).Add(direction.Mul(arrowLength*0.7)), reach, reach))
	if t.Hovered {
		colour = colour.Mix(ui.Ink, 0.35)
		c.SetCursor(ui.HandCursor)
	}
	v.Arrow(c, a, colour)
	return t
}

// Trace draws a line through points in space, over the part.
func (v *Viewport) Trace(c *ui.Context, points []r3.Vec, width float64, colour ui.Colour) {
	for i := 1; i < len(points); i++ {
		c.Line(v.lens.Project(points[i-1]), v.lens.Project(points[i]), width, colour)
	}
}
