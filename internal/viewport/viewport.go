// Package viewport shows a part and lets the pointer turn it, point at its faces and pull them.
package viewport

import (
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
