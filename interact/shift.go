package interact

import (
	"math"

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

// sidewaysOf points and names the two axes as they are seen: one to the right, and one up or away.
func sidewaysOf(place caliper.Place, lens scene.Lens) [2]sideways {
	centre := caliper.OnAxis(place.Face, place.At)
	right, up := scene.Plane{Normal: place.Face.Axis}.Across()
	if math.Abs(r3.Dot(up, lens.Right())) > math.Abs(r3.Dot(right, lens.Right())) {
		right, up = up, right
	}
	right = r3.Scale(math.Copysign(1, r3.Dot(right, lens.Right())), right)
	up = r3.Scale(math.Copysign(1, r3.Dot(up, lens.Up())), up)
	second := "Move up"
	if away := -r3.Dot(up, lens.Back()); away > r3.Dot(up, lens.Up()) {
		second = "Move back"
	}
	return [2]sideways{{"Move right", viewport.Axis{Origin: centre, Direction: right}}, {second, viewport.Axis{Origin: centre, Direction: up}}}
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
	for _, way := range sidewaysOf(place, e.view.Lens()) {
		// The arrows start outside the face, which leaves its wall free to be grabbed.
		arrow := viewport.Axis{Origin: way.axis.At(place.Face.Diameter / 2), Direction: way.axis.Direction}
		if t := e.view.Handle(c, way.name+" arrow", arrow, ui.Accent); t.Pressed && t.Button == ui.Primary && e.bench.Working() == "" {
			s.begin(e, place, way)
		}
	}
}
