package interact

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/pulling"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// shift is the two arrows that move a hole or boss sideways.
type shift struct {
	pull *pulling.Pull
	held string // the arrow's name
}

// sideways is an axis along which a round face can move.
type sideways struct {
	name string
	axis viewport.Axis
}

func sidewaysOf(place caliper.Place) [2]sideways {
	centre := caliper.OnAxis(place.Face, place.At)
	u, v := scene.Plane{Normal: place.Face.Axis}.Across()
	var both [2]sideways
	for i, direction := range []r3.Vec{u, v} {
		if direction.X+direction.Y+direction.Z < 0 {
			direction = r3.Scale(-1, direction)
		}
		both[i] = sideways{[]string{"Move across", "Move along"}[i], viewport.Axis{Origin: centre, Direction: direction}}
		for name, share := range map[string]float64{"Move right": direction.X, "Move back": direction.Y, "Move up": direction.Z} {
			if share > 0.999 {
				both[i].name = name
			}
		}
	}
	return both
}

func (s *shift) begin(e *editor, place caliper.Place, way sideways) {
	s.pull.Cancel()
	s.held, s.pull = way.name, pulling.Begin(e.bench, e.view, pulling.Request{
		Gesture: model.ShiftFace{Face: place.ID, Direction: way.axis.Direction},
		Axis:    way.axis, MinWall: e.settings.MinimumWall, Done: e.report,
	})
}

func (s *shift) update(c *ui.Context, e *editor, place caliper.Place) {
	if s.pull != nil {
		t := c.Sense(s.held+" arrow", ui.Rect{})
		s.pull.Follow(c, t)
		s.pull.Keys(c)
		s.pull.Show(c)
		if t.Held || s.pull.Active() {
			return
		}
		s.pull.Cancel()
		s.pull = nil
	}
	for _, way := range sidewaysOf(place) {
		// The arrows start outside the face, which leaves its wall free to be grabbed.
		arrow := viewport.Axis{Origin: way.axis.At(place.Face.Diameter / 2), Direction: way.axis.Direction}
		if t := e.view.Handle(c, way.name+" arrow", arrow, ui.Accent); t.Pressed && t.Button == ui.Primary && e.bench.Working() == "" {
			s.begin(e, place, way)
		}
	}
}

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
