package interact

import (
	"gonum.org/v1/gonum/spatial/r3"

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
