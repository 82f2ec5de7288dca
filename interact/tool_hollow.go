package interact

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const iconHollow ui.Icon = "3 5 3 20 21 20 21 5 16.5 5 16.5 15.5 7.5 15.5 7.5 5 3 5"

// hollowTool takes out all but a wall. Each face that is clicked is opened, or closed again.
type hollowTool struct{ finisher }

// newHollowTool goes on with the design's hollow if it has one, since a wall cannot be hollowed again.
func newHollowTool(e *editor) *hollowTool {
	t := &hollowTool{newFinisher(e, "Hollow", &model.Hollow{Wall: expr.Int(2)})}
	t.amount, t.least, t.fallback = "Wall", 0.4, 0.5
	for _, step := range e.document().Steps() {
		if op, ok := step.Op.(*model.Hollow); ok {
			t.open(step.ID, op)
		}
	}
	return t
}

func (t *hollowTool) open(id string, op *model.Hollow) *hollowTool {
	t.id, t.op = id, op
	return t
}

// openFaces are those of the part before the step.
func (t *hollowTool) openFaces() []brep.FaceID {
	op, ok := t.op.(*model.Hollow)
	if !ok || t.id == "" || t.solid() == nil {
		return nil
	}
	faces, _ := op.Open.Find(t.solid()) // a step that does not build has none
	return faces
}

func (t *hollowTool) hollow(open []brep.FaceID) {
	t.choose(&model.Hollow{Wall: t.op.Amount(), Open: model.RefsTo(t.solid(), open)})
}

func (t *hollowTool) update(c *ui.Context, p viewport.Pointer) {
	t.refresh()
	t.e.view.Turn(p.Touch)
	if p.Hovered && !p.Dragged {
		t.point(c, p)
	}
	t.arrow(c, t.wallAxis)
	t.keys(c)
}

func (t *hollowTool) point(c *ui.Context, p viewport.Pointer) {
	face, ok := t.pick(p.At)
	if !ok {
		return
	}
	if shown, ok := t.e.now().Find(t.solid().FaceNames()[face]); ok {
		t.e.view.Scene.Tints[shown] = viewport.HoverTint
	}
	if c.SetCursor(ui.HandCursor); !p.Clicked {
		return
	}
	open := t.openFaces()
	if i := slices.Index(open, face); i >= 0 {
		t.hollow(slices.Delete(open, i, i+1))
	} else {
		t.hollow(append(open, face))
	}
}

// wallAxis crosses the wall at the rim of an opening or, without one, at the face that looks most at the viewer.
func (t *hollowTool) wallAxis() (axis *viewport.Axis) {
	if open := t.openFaces(); len(open) > 0 {
		return t.acrossNearest(slices.DeleteFunc(t.solid().Edges(open[0]), func(e brep.Edge) bool { return slices.Contains(open, e.Faces[1]) }))
	}
	var best float64
	for _, face := range t.e.now().Faces {
		seen := face.Area * r3.Dot(face.Normal, t.e.view.Lens().Back())
		if face.Kind == brep.Plane && seen > best && !strings.HasPrefix(face.Name, t.id+".") {
			best, axis = seen, &viewport.Axis{Origin: face.Point, Direction: r3.Scale(-1, face.Normal)}
		}
	}
	return axis
}

func (t *hollowTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "Hollow", "Stop hollowing") {
		t.e.use(newPullTool(t.e))
	}
	t.dial(c, r)
	if t.size() < t.e.settings.MinimumWall {
		c.Notice(r, ui.IconWarning, "This is thinner than your minimum wall of "+t.e.view.Unit.Format(t.e.settings.MinimumWall)+".", ui.Caution)
	}
	switch {
	case t.id == "":
		if c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Hollow it, with no opening", Icon: iconHollow, Disabled: t.solid() == nil}) {
			t.hollow(nil)
		}
	case t.solid() != nil && len(t.openFaces()) == 0:
		c.Paragraph(r, "It is closed all round. Section shows the inside.", ui.Note())
	}
	t.offerRemoval(c, r)
}

func (t *hollowTool) hint() (string, bool) {
	switch {
	case t.blocked:
		return t.heldBack(), true
	case t.id != "":
		return "Drag the arrow or type a wall. Click a face to open it, or an opening to close it. Esc when you are done.", false
	}
	return "Click the face that is to be open. Drag to turn the part.", false
}
