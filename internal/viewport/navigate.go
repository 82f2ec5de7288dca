package viewport

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// navigate returns what is left of t.
func (v *Viewport) navigate(c *ui.Context, t ui.Touch) ui.Touch {
	if t.Wheel != (ui.Point{}) {
		v.wheel(t, c.Mods())
	}
	if t.Pressed {
		v.pans = t.Button == ui.Middle || c.Mods()&ui.Shift != 0
		v.pivot = v.choosePivot()
	}
	switch {
	case !t.Held:
		return t
	case v.pans && t.Dragged:
		v.Pan(t.Moved)
	case t.Button == ui.Secondary:
		v.Turn(t)
	case t.Button == ui.Primary:
		return t
	}
	return ui.Touch{At: t.At}
}

// wheel zooms. On a touchpad, sideways scrolling, or any with Shift, pans.
func (v *Viewport) wheel(t ui.Touch, mods ui.Mods) {
	const panStep = 30
	if mods&ui.Shift != 0 || math.Abs(t.Wheel.X) > math.Abs(t.Wheel.Y) {
		v.Pan(t.Wheel.Mul(panStep))
		return
	}
	about := v.lens.Beside(v.lens.Target, t.At)
	if hit, ok := v.look(t.At); ok {
		about = hit.At
	}
	v.zoomAbout(math.Pow(zoomStep, max(-5, min(t.Wheel.Y, 5))), about)
}

// Zoom magnifies about the middle of the view.
func (v *Viewport) Zoom(factor float64) { v.zoomAbout(factor, v.lens.Target) }

func (v *Viewport) zoomAbout(factor float64, about r3.Vec) {
	radius := scene.Radius(v.bounds)
	span := max(radius/200, min(v.lens.Span/factor, max(radius*30, 500)))
	v.steer(v.lens.Zoomed(v.lens.Span/span, about))
	v.fitted = false
}

// Pan slides the picture.
func (v *Viewport) Pan(by ui.Point) {
	camera := v.lens.Camera
	camera.Target = v.lens.Beside(camera.Target, v.lens.Area.Centre().Sub(by))
	v.steer(camera)
	v.fitted = false
}

// Turn rotates the part with a held pointer.
func (v *Viewport) Turn(t ui.Touch) {
	if !t.Held || !t.Dragged || t.Moved == (ui.Point{}) {
		return
	}
	turn := v.lens.Arcball
	if v.Upright {
		turn = v.lens.Turntable
	}
	v.steer(v.lens.Orbit(turn(t.At.Sub(t.Moved), t.At), v.pivot))
}

// choosePivot is the middle of the part, or of the view when that shows only a detail.
func (v *Viewport) choosePivot() r3.Vec {
	if v.lens.Span > scene.Radius(v.bounds) {
		return v.bounds.Center()
	}
	if hit, ok := v.look(v.lens.Area.Centre()); ok {
		return hit.At
	}
	return v.lens.Target
}
