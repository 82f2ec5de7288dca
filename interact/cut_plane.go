package interact

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// cutPlane shows where a lengthening drag adds its material, and lets that be moved.
type cutPlane struct {
	depth         float64 // behind the face
	known, moving bool
	grabbed       float64 // the depth at the press
}

func (p *cutPlane) show(c *ui.Context, t *pullTool, movable bool) {
	view, face := t.e.view, t.pull.Axis
	if _, depth, ok := t.pull.CuttingPlane(); ok {
		p.known = true
		if !p.moving {
			p.depth = depth
		}
	}
	if p.known = p.known && t.mode == brep.Lengthen; !p.known {
		return
	}
	bounds := t.selection.built.Bounds
	plane := scene.Plane{Point: face.At(-p.depth), Normal: face.Direction}
	corners := showPlane(c, view, plane, bounds, ui.Caution)
	if !movable {
		return
	}
	grip := viewport.Axis{Origin: highest(view.Lens(), corners), Direction: face.Direction}
	touch := view.Handle(c, "Move the plane", grip, ui.Caution)
	if touch.Pressed {
		p.grabbed = p.depth
	}
	if p.moving = touch.Held && touch.Dragged; p.moving {
		grip.Origin = grip.At(p.depth - p.grabbed)
		low, _ := scene.Extent(bounds, face.Direction)
		step := view.RoundStep(grip.Origin)
		depth := math.Round((p.grabbed-grip.Distance(view.Lens(), touch.From, touch.At))/step) * step
		p.depth = max(0.01, min(depth, r3.Dot(face.Origin, face.Direction)-low-0.01))
		c.Tag(touch.At.Add(ui.Pt(0, -28)), view.Unit.Format(p.depth)+" behind the face", ui.Caution, ui.White)
		if touch.Released {
			t.cut = viewport.Exact(p.depth)
		}
	}
}

// showPlane draws a plane as a pane of tinted glass through the part.
func showPlane(c *ui.Context, view *viewport.Viewport, plane scene.Plane, bounds r3.Box, colour ui.Colour) [4]r3.Vec {
	corners := plane.Over(bounds, scene.Radius(bounds)/10)
	view.Scene.Sheets = append(view.Scene.Sheets, scene.Quad(corners, colour.Alpha(0.16)))
	view.Trace(c, append(corners[:], corners[0]), 1.2, colour.Alpha(0.7))
	return corners
}

// highest is the middle of the side of a rectangle that is nearest the top of the screen.
func highest(lens scene.Lens, corners [4]r3.Vec) (top r3.Vec) {
	for i, corner := range corners {
		if middle := r3.Scale(0.5, r3.Add(corner, corners[(i+1)%4])); i == 0 || lens.Project(middle).Y < lens.Project(top).Y {
			top = middle
		}
	}
	return top
}
