package interact

import (
	"context"
	"fmt"
	"math/big"
	"reflect"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/pulling"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const faceArrow = "Pull the face"

// pullTool selects faces and drags them. A selection always has its drag planned, so that
// its limits show, and a typed number acts, before anything is dragged.
type pullTool struct {
	e         *editor
	selection selection
	mode      brep.Mode
	cut       *big.Rat // where the user has put the lengthening plane

	pull     *pulling.Pull
	grabbing bool // the present press is on a selected face
	marks    pulling.Marks
	shift    shift
	plane    cutPlane
	pair     pair
	hovered  *brep.Face
	// panelOpen follows the selection only between presses, so that the panel does not jump under a drag.
	panelOpen bool
}

func newPullTool(e *editor) *pullTool {
	t := &pullTool{e: e, pair: newPair(e)}
	t.marks.Done = e.report
	return t
}

func (t *pullTool) stop() {
	t.pull.Cancel()
	t.shift.pull.Cancel()
	t.marks.Pull().Cancel()
	t.pair.lane.Cancel()
	t.grabbing = false
}

func (t *pullTool) toggleMode(mode brep.Mode) {
	if t.mode == mode {
		mode = brep.Auto
	}
	t.mode, t.cut = mode, nil
}

// active is the drag under way, if there is one.
func (t *pullTool) active() *pulling.Pull {
	for _, pull := range []*pulling.Pull{t.pull, t.shift.pull, t.marks.Pull()} {
		if pull.Active() {
			return pull
		}
	}
	return nil
}

func (t *pullTool) update(c *ui.Context, p viewport.Pointer) {
	e := t.e
	if t.active() == nil {
		t.selection.follow(e.now())
		p = e.aimAtHoles(p)
		t.point(c, p)
		t.plan()
	}
	if t.selection.built == e.now() {
		t.selection.tint(e.view, p)
	}
	if t.grabbing && t.pull != nil {
		t.pull.Follow(c, p.Touch)
	} else if !t.grabbing {
		e.view.Turn(p.Touch)
	}
	t.grabbing = t.grabbing && p.Held
	if !p.Held && !t.pull.Active() {
		t.panelOpen = len(t.selection.places) > 0
	}
	t.pull.Keys(c)
	t.pull.Show(c)
	t.overlays(c, p)
	if t.active() == nil && len(t.selection.places) > 0 {
		t.keys(c)
	}
}

// point changes the selection with presses and clicks.
func (t *pullTool) point(c *ui.Context, p viewport.Pointer) {
	t.hovered = nil
	if p.OnPart {
		t.hovered = &t.selection.built.Faces[p.Hit.Face]
	}
	adding := c.Mods()&ui.Shift != 0
	switch click := p.Clicked && !p.Dragged; {
	case p.Pressed && p.OnPart && !adding:
		if !t.selection.has(p.Hit.Face) {
			t.cut = nil
		}
		t.selection.grab(p.Hit)
		_, t.grabbing = t.request()
	case click && p.OnPart && adding:
		t.selection.toggle(p.Hit)
	case click && p.OnPart:
		t.selection.places = t.selection.places[:min(1, len(t.selection.places))]
	case click && !adding:
		t.selection.places = nil
	}
}

func (t *pullTool) request() (r pulling.Request, ok bool) {
	s := &t.selection
	if _, round := s.round(); !round && !s.allFlat() {
		return r, false
	}
	r, ok = pulling.At(s.built, s.places[0].ID, s.places[0].At)
	if s.allFlat() {
		r.Gesture = model.PushFaces{Faces: s.ids(), Mode: t.mode, Cut: t.cut}
	}
	r.MinWall, r.Through, r.Done = t.e.settings.MinimumWall, true, t.pulled
	return r, ok
}

// plan keeps the planned drag in step with the selection, the mode and the part.
func (t *pullTool) plan() {
	r, ok := t.request()
	if ok && !t.pull.Stale() && r.MinWall == t.pull.MinWall && reflect.DeepEqual(r.Gesture, t.pull.Gesture) {
		t.pull.Axis = r.Axis
		return
	}
	t.pull.Cancel()
	if t.pull = nil; ok && t.e.bench.Working() == "" {
		t.pull = pulling.Begin(t.e.bench, t.e.view, r)
	}
}

func (t *pullTool) pulled(err error) {
	t.e.report(err)
	// A face that a parameter drives has its controls in the panel already.
	if _, byParameter := t.parameter(); byParameter && !t.panelOpen {
		t.selection.places = nil
	}
}

// parameter is the one that the planned drag would change.
func (t *pullTool) parameter() (model.Parameter, bool) {
	if t.pull == nil {
		return model.Parameter{}, false
	}
	drag, _ := t.pull.Plan()
	handle, ok := drag.(*model.HandleDrag)
	if !ok {
		return model.Parameter{}, false
	}
	p, err := t.e.document().Parameter(handle.Handle().Parameter)
	return p, err == nil
}

func (t *pullTool) overlays(c *ui.Context, p viewport.Pointer) {
	e := t.e
	if t.pull.Active() {
		t.plane.show(c, t, false)
		t.pull.Follow(c, c.Sense(faceArrow, ui.Rect{}))
		return
	}
	if t.mode == brep.Auto && len(t.selection.places) == 0 || t.marks.Pull() != nil {
		t.marks.Update(c, e.bench, e.view)
		t.tintHandleOf(e.parameters.Hovered())
	}
	if p.OnPart && p.Hovered && t.hovered != nil && t.hovered.Kind != brep.Freeform {
		c.SetCursor(ui.HandCursor)
	}
	if place, ok := t.selection.round(); ok {
		t.shift.update(c, e, place)
	} else if t.selection.allFlat() && t.pull != nil {
		t.plane.show(c, t, true)
		t.pull.Follow(c, e.view.Handle(c, faceArrow, t.pull.Axis, ui.Accent))
	}
	t.pair.update(c, &t.selection)
}

func (t *pullTool) tintHandleOf(parameter string) {
	for _, handle := range t.e.now().DeclaredHandles() {
		if handle.Parameter == parameter {
			t.e.view.Scene.Tints[handle.Face] = viewport.HoverTint
		}
	}
}

func (t *pullTool) keys(c *ui.Context) {
	place, round := t.selection.round()
	switch {
	case c.Pressed("Esc"):
		t.selection.places = nil
	case round && (c.Pressed("Delete") || c.Pressed("Backspace")):
		t.remove(place)
	}
}

func (t *pullTool) remove(place caliper.Place) {
	op := &model.Remove{Face: model.FaceRef(place.Face.Name)}
	t.e.edit("Remove", func(ctx context.Context, part *model.Part) (*model.Part, error) { return part.Do(ctx, op) })
}

func (t *pullTool) hint() (string, bool) {
	if pull := t.active(); pull != nil {
		return pull.Hint()
	}
	if t.pull != nil {
		if _, err := t.pull.Plan(); err != nil {
			return workbench.Plain(err), true
		}
	}
	_, round := t.selection.round()
	switch {
	case !t.e.hasPart() && len(t.e.document().Steps()) > 0:
		return "There is nothing solid yet. Click Sketch to go on drawing, and pull a closed shape out.", false
	case !t.e.hasPart():
		return "This design is empty. Start with Sketch, or open a file.", false
	case t.marks.Hovered() != "":
		return fmt.Sprintf("Drag the arrow to change %s.", t.marks.Hovered()), false
	case round:
		return "Drag its wall or type a diameter to resize it, drag an arrow to move it, or press Delete to remove it.", false
	case t.selection.allFlat():
		return "Drag to move it, or type a distance and press Enter. Shift-click another face to move both, or to measure.", false
	case t.hovered != nil:
		return t.hoverHint(*t.hovered), false
	case len(t.e.now().DeclaredHandles()) > 0:
		return "Change the values on the right, or drag a blue arrow. Drag the background to turn the part. Export when it is ready.", false
	case len(t.e.document().Parameters()) > 0:
		return "Change the values on the right, or drag a face. Drag the background to turn the part. Export when it is ready.", false
	}
	return "Drag a face to move it, or a hole's wall to resize it. Drag the background to turn the part, and scroll to zoom.", false
}

func (t *pullTool) hoverHint(face brep.Face) string {
	switch {
	case face.Kind == brep.Plane:
		return "Drag to move this face. Click it for exact sizes and other ways to move it."
	case caliper.IsRound(face):
		return fmt.Sprintf("%s, Ø %s. Drag to resize it, or click to move or remove it.", faceWords(face), t.e.view.Unit.Format(face.Diameter))
	}
	return "A curved face cannot be dragged itself. Drag a flat face beside it, and it follows."
}
