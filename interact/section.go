package interact

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// section is where the view is cut open. It is on while the viewport has a Section.
type section struct {
	axis    int
	share   float64 // of the way through the part
	flipped bool    // the low side is hidden
}

func (s *section) direction() r3.Vec { return []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}}[s.axis] }

func (s *section) toggle(view *viewport.Viewport) {
	if view.Section != nil {
		view.Section = nil
		return
	}
	back := view.Lens().Back()
	facing := []float64{math.Abs(back.X), math.Abs(back.Y), math.Abs(back.Z)}
	s.cutAlong(slices.Index(facing, slices.Max(facing)), view)
	view.Section = &scene.Plane{}
	s.place(view)
}

// cutAlong cuts through the middle, and opens the side that faces the viewer.
func (s *section) cutAlong(axis int, view *viewport.Viewport) {
	s.axis, s.share = axis, 0.5
	s.flipped = r3.Dot(s.direction(), view.Lens().Back()) < 0
}

func (s *section) place(view *viewport.Viewport) {
	// Off round numbers, where faces of the part are likely to lie.
	const nudge = 0.0037
	low, high := scene.Extent(view.Bounds(), s.direction())
	plane := scene.Plane{Point: r3.Scale(low+(high-low)*s.share+nudge, s.direction()), Normal: s.direction()}
	if s.flipped {
		plane.Normal = r3.Scale(-1, plane.Normal)
	}
	*view.Section = plane
}

func (s *section) controls(c *ui.Context, row ui.Rect, view *viewport.Viewport) {
	if axis := c.Segments(row.CutLeft(160), []string{"Side", "Front", "Top"}, s.axis); axis != s.axis {
		s.cutAlong(axis, view)
	}
	closed := c.Button(row.CutRight(row.H()), ui.Button{Icon: ui.IconClose, Tip: "Close the section", Keys: "X", Look: ui.Quiet})
	if c.Button(row.CutRight(row.H()), ui.Button{Icon: iconFlip, Tip: "Show the other half", Look: ui.Quiet}) {
		s.flipped = !s.flipped
	}
	s.share = c.Slider(row.Inset(ui.Gap, 0), ui.Slider{
		Name: "Section depth", Max: 1, Step: 0.002, Value: s.share, Feasible: []ui.Span{{High: 1}},
	}).Value
	if s.place(view); closed {
		view.Section = nil
	}
}
