package viewport

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// Side is a standard view: the direction from which the part is seen.
type Side struct {
	Name string
	From r3.Vec
}

// Home is the view that a part opens in.
func Home() Side { return Side{"Corner", r3.Vec{X: 0.62, Y: -1, Z: 0.78}} }

// Sides are the six square-on views.
func Sides() []Side {
	return []Side{
		{"Front", r3.Vec{Y: -1}}, {"Back", r3.Vec{Y: 1}},
		{"Left", r3.Vec{X: -1}}, {"Right", r3.Vec{X: 1}},
		{"Top", r3.Vec{Z: 1}}, {"Bottom", r3.Vec{Z: -1}},
	}
}

func (s Side) turn() r3.Rotation {
	if s.From.X == 0 && s.From.Y == 0 {
		return scene.Looking(s.From, r3.Vec{Y: s.From.Z})
	}
	return scene.Looking(s.From, r3.Vec{Z: 1})
}

// Cube draws a small cube that turns with the part. Clicking a side of it looks from there; dragging it turns.
func (v *Viewport) Cube(c *ui.Context, r ui.Rect) {
	t := c.Sense("View cube", r)
	if t.Pressed {
		v.pivot = v.choosePivot()
	}
	if t.Held && t.Dragged && t.Moved != (ui.Point{}) {
		v.steer(v.lens.Orbit(v.lens.Turntable(ui.Point{}, t.Moved.Mul(3)), v.pivot))
	}
	lens := scene.Lens{Camera: scene.Camera{Turn: v.lens.Turn, Span: 3.5, Flat: true}, Area: r}
	for _, side := range Sides() {
		facing := r3.Dot(side.From, lens.Back())
		if facing < 0.01 {
			continue
		}
		plane := scene.Plane{Point: side.From, Normal: side.From}
		at, _ := plane.Meet(lens.Ray(t.At))
		hot := t.Hovered && !t.Dragged && max(math.Abs(at.X), math.Abs(at.Y), math.Abs(at.Z)) < 1.001
		fill, ink := ui.Well.Mix(ui.White, facing), ui.Muted
		if hot {
			fill, ink = ui.AccentWash, ui.Accent
		}
		var p [5]ui.Point
		for i, corner := range plane.Over(r3.NewBox(-1, -1, -1, 1, 1, 1), 0) {
			p[i] = lens.Project(corner)
		}
		p[4] = p[0]
		c.Triangle(p[0], p[1], p[2], fill)
		c.Triangle(p[0], p[2], p[3], fill)
		c.Polyline(p[:], 1.2, ui.Faint)
		if facing > 0.4 {
			c.Label(ui.Around(lens.Project(side.From), r.W(), 12), side.Name, ui.Style{Size: 10, Colour: ink, Align: ui.Centre})
		}
		if hot && t.Clicked {
			v.LookFrom(side)
		}
	}
}
