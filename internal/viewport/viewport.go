// Package viewport shows a part and lets the pointer turn it, point at its faces and pull them.
package viewport

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/tessellate"
)

// The tints of faces.
const (
	HoverTint    = ui.Colour(0x5b9bff70)
	SelectedTint = ui.Colour(0x4285ffc0)
	BlockingTint = ui.Colour(0xff5a4ad8)
)

const (
	glideTime = 220 * time.Millisecond
	zoomStep  = 1.18 // for a notch of the wheel
)

// Viewport is a view of one part.
type Viewport struct {
	// Scene is this pass's picture. Update starts it afresh, and tools add to it.
	Scene scene.Scene
	// Upright turns the part as on a turntable, not as on an arcball.
	Upright bool
	// Fingers gives handles more room to be grabbed in.
	Fingers bool
	// Section, if set, cuts the view open.
	Section *scene.Plane
	// Unit is what lengths are shown in.
	Unit Unit

	lens   scene.Lens
	glide  *glide
	view   *tessellate.View
	bounds r3.Box
	fitted bool   // the user has not zoomed or panned since the last fit
	kept   r3.Box // the bounds that KeepInView last saw
	pivot  r3.Vec
	pans   bool // the present press
	picked pick
}

type glide struct {
	from, to scene.Camera
	start    time.Time // zero until its first frame
}

// pick remembers the last look along a ray.
type pick struct {
	view    *tessellate.View
	ray     scene.Ray
	section scene.Plane
	hit     scene.Hit
	ok      bool
}

// New makes a viewport that shows an empty grid from the home direction.
func New() *Viewport {
	v := &Viewport{Unit: Millimetres}
	v.lens.Area = ui.XYWH(0, 0, 800, 600)
	v.Show(nil, r3.Box{})
	v.Reset()
	return v
}

// Show changes the part, which may be nil, and leaves the camera alone.
func (v *Viewport) Show(view *tessellate.View, bounds r3.Box) {
	if view == nil {
		bounds = r3.Box{Min: r3.Vec{X: -40, Y: -40}, Max: r3.Vec{X: 40, Y: 40}}
	}
	v.view, v.bounds = view, bounds
}

// Lens is the present camera and area.
func (v *Viewport) Lens() scene.Lens { return v.lens }

// Bounds holds the part.
func (v *Viewport) Bounds() r3.Box { return v.bounds }

// Pointer is what the viewport leaves for a tool: hovering, and the primary button.
type Pointer struct {
	ui.Touch
	// Hit is the place on the part under the pointer, or under the press while the button is held.
	Hit    scene.Hit
	OnPart bool
}

// Update senses the viewport's area, carries out panning, zooming and turning by
// the other buttons, and starts the scene. A tool that has no use for a press passes it to Turn.
func (v *Viewport) Update(c *ui.Context, area ui.Rect) Pointer {
	if area != v.lens.Area {
		v.lens.Area = area
		if v.fitted && v.glide == nil {
			v.lens.Camera = v.lens.Fitted(v.bounds)
		}
	}
	v.advance(c)
	t := c.Sense("viewport", area)
	t = v.navigate(c, t)
	v.Scene = scene.Scene{
		Lens: v.lens, Part: v.view, Bounds: v.bounds, Section: v.Section,
		Tints: map[brep.FaceID]ui.Colour{}, GridStep: v.Unit.grid(), GridHeight: v.bounds.Min.Z,
	}
	p := Pointer{Touch: t}
	switch {
	case t.Held && t.Dragged:
		p.Hit, p.OnPart = v.picked.hit, v.picked.ok
	case t.Held:
		p.Hit, p.OnPart = v.Pick(t.From)
	case t.Hovered:
		p.Hit, p.OnPart = v.Pick(t.At)
	}
	return p
}

// Pick finds the place on the part that is seen at a place on the screen.
func (v *Viewport) Pick(at ui.Point) (scene.Hit, bool) {
	now := pick{view: v.view, ray: v.lens.Ray(at), hit: v.picked.hit, ok: v.picked.ok}
	if v.Section != nil {
		now.section = *v.Section
	}
	if now != v.picked {
		now.hit, now.ok = v.look(at)
		v.picked = now
	}
	return now.hit, now.ok
}

func (v *Viewport) look(at ui.Point) (scene.Hit, bool) {
	if v.view == nil {
		return scene.Hit{}, false
	}
	return scene.Pick(v.view, v.lens.Ray(at), v.Section)
}

// Sees says whether a point is on a face and in plain view.
func (v *Viewport) Sees(face brep.FaceID, p r3.Vec) bool {
	hit, ok := v.look(v.lens.Project(p))
	return ok && hit.Face == face && r3.Norm(r3.Sub(hit.At, p)) < 2*v.lens.UnitAt(p)
}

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

func (v *Viewport) steer(camera scene.Camera) {
	v.lens.Camera, v.Scene.Lens.Camera, v.glide = camera, camera, nil
}

// GlideTo moves the camera smoothly.
func (v *Viewport) GlideTo(camera scene.Camera) {
	v.glide, v.fitted = &glide{from: v.lens.Camera, to: camera}, false
}

func (v *Viewport) advance(c *ui.Context) {
	g, now := v.glide, c.Host().Now()
	if g == nil {
		return
	}
	if g.start.IsZero() {
		g.start = now
	}
	share := float64(now.Sub(g.start)) / float64(glideTime)
	if share >= 1 {
		v.steer(g.to)
		return
	}
	v.lens.Camera = g.from.Towards(g.to, share*share*(3-2*share))
	c.WakeIn(0)
}

// goal is the camera once any glide has ended.
func (v *Viewport) goal() scene.Lens {
	if v.glide != nil {
		return scene.Lens{Camera: v.glide.to, Area: v.lens.Area}
	}
	return v.lens
}

// Fit glides to show the whole part.
func (v *Viewport) Fit() { v.fitTurned(v.goal().Turn) }

// LookFrom glides to a standard view.
func (v *Viewport) LookFrom(side Side) { v.fitTurned(side.turn()) }

func (v *Viewport) fitTurned(turn r3.Rotation) {
	l := v.goal()
	l.Turn = turn
	v.GlideTo(l.Fitted(v.bounds))
	v.fitted = true
}

// Reset jumps to the home view of the whole part.
func (v *Viewport) Reset() {
	v.lens.Turn = Home().turn()
	v.steer(v.lens.Fitted(v.bounds))
	v.fitted = true
}

// KeepInView fits again if the part has outgrown the view or become tiny in it, unless the user chose that view.
func (v *Viewport) KeepInView() {
	l := v.goal()
	if !v.fitted || v.bounds == v.kept {
		return
	}
	v.kept = v.bounds
	if v.Reveal(); l.Fitted(v.bounds).Span < 0.5*l.Span {
		v.Fit()
	}
}

// Reveal fits the part if some of it is out of view.
func (v *Viewport) Reveal() {
	l := v.goal()
	if slices.ContainsFunc(v.bounds.Vertices(), func(corner r3.Vec) bool { return !l.Area.Contains(l.Project(corner)) }) {
		v.Fit()
	}
}

// SetFlat turns perspective off or on.
func (v *Viewport) SetFlat(flat bool) {
	v.lens.Flat = flat
	if v.glide != nil {
		v.glide.to.Flat = flat
	}
}
