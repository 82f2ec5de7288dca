package interact

import (
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// measureTool picks two faces with plain clicks. Dragging anywhere turns the part.
type measureTool struct {
	e         *editor
	selection selection
	pair      pair
}

func newMeasureTool(e *editor) *measureTool { return &measureTool{e: e, pair: newPair(e)} }

func (t *measureTool) stop() { t.pair.lane.Cancel() }

func (t *measureTool) update(c *ui.Context, p viewport.Pointer) {
	s := &t.selection
	s.follow(t.e.now())
	t.e.view.Turn(p.Touch)
	p = t.e.aimAtHoles(p)
	if p.Clicked && !p.Dragged {
		if len(s.places) == 2 {
			s.places = nil
		}
		if p.OnPart {
			s.toggle(p.Hit)
		}
	}
	if c.Pressed("Esc") {
		t.e.use(newPullTool(t.e))
	}
	s.tint(t.e.view, p)
	t.pair.update(c, s)
}

func (t *measureTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "Measure", "Stop measuring") {
		t.e.use(newPullTool(t.e))
	}
	for i, label := range []string{"From", "To"} {
		text, style := "Click a face or a hole", ui.Style{Colour: ui.Faint}
		if i < len(t.selection.places) {
			face := t.selection.places[i].Face
			text, style = faceWords(face), ui.Style{}
			if caliper.IsRound(face) {
				text += ", Ø " + t.e.view.Unit.Format(face.Diameter)
			}
		}
		c.Label(c.FormRow(r, label), text, style)
		r.Min.Y -= ui.Gap
	}
	r.CutTop(ui.Gap / 2)
	t.pair.panel(c, r)
}

func (t *measureTool) hint() (string, bool) {
	switch {
	case len(t.selection.places) == 0:
		return "Click the face or hole to measure from. Drag to turn the part.", false
	case t.pair.gap == nil:
		return "Click the face or hole to measure to. Drag to turn the part.", false
	case t.pair.gap.Kind == caliper.Nearest:
		return "These faces are not parallel, so their distance cannot be set. Click another face to measure again.", false
	}
	if _, locked := t.pair.rule(); locked {
		return "This distance is locked: pulling one face takes the other along. Esc goes back to pulling.", false
	}
	return "Type a new distance on the right, or click another face to measure again.", false
}
