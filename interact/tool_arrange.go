package interact

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/userfile"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
	"github.com/pushpull3d/pushpull/tessellate"
)

const (
	iconArrange ui.Icon = "12 2.5 12 21.5; 2.5 12 21.5 12; 9 5.5 12 2.5 15 5.5; 9 18.5 12 21.5 15 18.5; 5.5 9 2.5 12 5.5 15; 18.5 9 21.5 12 18.5 15"

	pieceTint = ui.Colour(0x4285ff80)
	// mostGhosted is how many triangles of a mesh that cuts are drawn. Of a larger one only the box is.
	mostGhosted = 30_000
)

// arrangeTool moves and turns the part, one of its pieces, or a second mesh.
type arrangeTool struct {
	e       *editor
	census  census
	step    liveStep[model.Op] // a *model.Move or a *model.Mesh
	chosen  bool               // otherwise the user has yet to pick one of several pieces
	turning bool               // rings are shown in place of arrows

	lane    *background.Lane
	asked   placing
	subject *subject // nil until it is known
	gizmo   gizmo
}

// placing is what a subject is worked out from.
type placing struct {
	part *model.Part
	op   model.Op
}

// subject is the shape that is being arranged, where a step put it.
type subject struct {
	placing
	shape, rest *brep.Solid
	box         r3.Box
	floor       float64  // the height of the bed under the rest
	ghost       []r3.Vec // the corners of its triangles, if it is not seen in the part
	bodies      int      // that the part has while it touches nothing
}

func newArrangeTool(e *editor) *arrangeTool {
	t := &arrangeTool{e: e, lane: e.pool.Lane(), census: census{lane: e.pool.Lane()}, gizmo: gizmo{lane: e.pool.Lane()}}
	t.step = liveStep[model.Op]{e: e, label: "Arrange", op: new(model.Move)}
	return t
}

func (t *arrangeTool) open(id string, op model.Op) *arrangeTool {
	t.step.end()
	t.step.id, t.step.op, t.step.embed, t.chosen, t.subject = id, op, nil, true, nil
	t.e.context.Again()
	return t
}

func (t *arrangeTool) stop() {
	t.step.end()
	t.lane.Cancel()
	t.census.lane.Cancel()
	t.gizmo.lane.Cancel()
}

// follow lets go of a step that undo has taken away, and of a piece that is gone.
func (t *arrangeTool) follow() {
	had := t.step.id != ""
	t.step.follow()
	move, isMove := t.step.op.(*model.Move)
	if had && t.step.id == "" {
		if !isMove {
			move = new(model.Move)
		}
		t.open("", &model.Move{Body: move.Body})
		t.chosen = isMove
	}
	if !t.census.follow(t.e.now()) || t.step.id != "" {
		return
	}
	if alone := len(t.census.pieces) == 1; alone && (!t.chosen || t.body() != "") {
		t.open("", new(model.Move))
	} else if _, there := t.piece(); !alone && !there {
		t.chosen, t.subject = false, nil
	}
}

// body is empty for the whole part, and for a mesh.
func (t *arrangeTool) body() model.FaceRef {
	if move, ok := t.step.op.(*model.Move); ok {
		return move.Body
	}
	return ""
}

// piece is the index of the chosen one of several pieces.
func (t *arrangeTool) piece() (int, bool) {
	if !t.chosen || t.body() == "" || t.census.built == nil || len(t.census.pieces) < 2 {
		return 0, false
	}
	face, err := t.body().Find(t.census.built.Solid())
	return t.census.index(face), err == nil
}

func (t *arrangeTool) locate() {
	e, id := t.e, t.step.id
	wanted := placing{e.now().Part, t.step.op}
	if !t.chosen || wanted == t.asked && (t.subject != nil || t.lane.Busy()) || !e.bench.Steady() || t.gizmo.held() {
		return
	}
	t.asked = wanted
	builder := e.bench.Builder()
	background.Replace(t.lane, func(ctx context.Context) (_ *subject, err error) {
		before := wanted.part
		if id != "" {
			if before, err = builder.Ahead(ctx, before.Document(), id); err != nil {
				return nil, err
			}
		}
		return newSubject(ctx, before, id, wanted)
	}, func(found *subject, err error) {
		if t.subject = found; err != nil {
			t.chosen = false
		}
	})
}

func newSubject(ctx context.Context, before *model.Part, id string, p placing) (s *subject, err error) {
	s = &subject{placing: p}
	if s.shape, s.rest, err = before.Placed(ctx, model.Step{ID: id, Op: p.op}); err != nil {
		return nil, err
	}
	if s.box, s.bodies = s.shape.Bounds(), s.shape.BodyCount(); s.rest != nil {
		s.floor, s.bodies = s.rest.Bounds().Min.Z, s.bodies+s.rest.BodyCount()
	}
	if mesh, ok := p.op.(*model.Mesh); ok && (mesh.Mode == model.Cut || mesh.Mode == model.Intersect) {
		if view := tessellate.Still(s.shape); len(view.Triangles) <= mostGhosted {
			for _, triangle := range view.Triangles {
				for _, corner := range triangle {
					s.ghost = append(s.ghost, scene.Vec(view.Vertices[corner].Position))
				}
			}
		}
	}
	return s, nil
}

func (t *arrangeTool) update(c *ui.Context, p viewport.Pointer) {
	e := t.e
	t.follow()
	e.view.Turn(p.Touch)
	if e.hasPart() && t.census.built == e.now() {
		t.point(c, p)
	}
	if t.locate(); t.chosen && t.subject != nil && e.hasPart() {
		t.gizmo.update(c, t)
	}
	e.leaveOnEscape(c)
}

func (t *arrangeTool) point(c *ui.Context, p viewport.Pointer) {
	tint := func(piece int, colour ui.Colour) {
		for _, face := range t.census.pieces[piece].Faces {
			t.e.view.Scene.Tints[face] = colour
		}
	}
	chosen, isPiece := t.piece()
	if isPiece {
		tint(chosen, pieceTint)
	}
	if !p.OnPart || !p.Hovered || p.Dragged || len(t.census.pieces) < 2 {
		return
	}
	if under := t.census.index(p.Hit.Face); under >= 0 && (!isPiece || under != chosen) {
		tint(under, viewport.HoverTint)
		if c.SetCursor(ui.HandCursor); p.Clicked {
			t.open("", &model.Move{Body: model.RefTo(t.e.now().Solid(), p.Hit.Face)})
		}
	}
}

func placementOf(op model.Op) model.Placement {
	if mesh, ok := op.(*model.Mesh); ok {
		return mesh.Placement
	}
	return op.(*model.Move).Placement
}

// place changes the step as one of a run of changes, and adds it first if need be.
func (t *arrangeTool) place(p model.Placement) {
	if t.step.id == "" {
		t.step.id = t.e.document().NewID(t.step.op.Kind())
	}
	switch op := t.step.op.(type) {
	case *model.Mesh:
		placed := *op
		placed.Placement = p
		t.step.drag(&placed)
	case *model.Move:
		placed := *op
		placed.Placement = p
		t.step.drag(&placed)
	}
}

func (e *editor) chooseMesh() {
	e.choose(&ui.FileChooser{Title: "Add a mesh", Action: "Add", Folder: e.directory(), Endings: []string{".stl", ".3mf", ".amf"}}, e.addMesh)
}

// addMesh sets a mesh down on top of the part, from where it can be dragged.
func (e *editor) addMesh(path string) {
	var step model.Step
	var known int // notes
	e.bench.Do(workbench.Edit{Label: "Add a mesh", Make: func(ctx context.Context, part *model.Part) (*model.Part, error) {
		data, err := userfile.Read(userfile.Disk{}, path, model.MaxFileSize)
		if err != nil {
			return nil, err
		}
		d, name := part.Document().Embed(path, data)
		if part, err = e.bench.Builder().Build(ctx, d); err != nil {
			return nil, err
		}
		step, known = model.Step{ID: d.NewID("mesh"), Op: &model.Mesh{File: name}}, len(part.Notes())
		mesh, rest, err := part.Placed(ctx, step)
		if err != nil {
			return nil, err
		}
		if rest != nil {
			step.Op = &model.Mesh{File: name, Placement: model.Placement{Move: vectorAt(ontoTop(mesh, rest))}}
		}
		if d, err = d.Append(step); err != nil {
			return nil, err
		}
		return e.bench.Builder().Build(ctx, d)
	}, Done: func(err error) {
		if e.reportStep(err); err == nil {
			e.notes = e.now().Notes()[min(known, len(e.now().Notes())):]
			e.use(newArrangeTool(e).open(step.ID, step.Op))
		}
	}})
}

// ontoTop is the move that stands a mesh on the middle of a part's top, a hair deep so that the two are one.
func ontoTop(mesh, part *brep.Solid) r3.Vec {
	top := part.Bounds().Center()
	top.Z = part.Bounds().Max.Z
	if face, ok := part.Outermost(r3.Vec{Z: 1}); ok {
		top = part.Face(face).Point
	}
	by := r3.Sub(top, mesh.Bounds().Center())
	return r3.Vec{X: math.Round(by.X), Y: math.Round(by.Y), Z: intoContact(top.Z-mesh.Bounds().Min.Z, -1)}
}

// intoContact rounds the distance at which two shapes touch to a thousandth, in the way in which they overlap.
func intoContact(distance, way float64) float64 {
	const floatNoise = 1e-9
	return way * math.Ceil(1000*way*distance-floatNoise) / 1000
}

func (t *arrangeTool) hint() (string, bool) {
	_, isMesh := t.step.op.(*model.Mesh)
	switch {
	case t.gizmo.status != "":
		return t.gizmo.status, false
	case !t.chosen:
		return "Click the piece that you want to move, turn, delete or export.", false
	case !isMesh && t.subject != nil && t.subject.part == t.e.now().Part && t.census.built == t.e.now() && len(t.census.pieces) < t.subject.bodies:
		return "It touches another piece, so the two are now one. Drag it away to part them again.", true
	case t.turning:
		return "Drag a dot round its ring to turn it. Esc when you are done.", false
	}
	return "Drag an arrow to move it, or type a distance on the right. Esc when you are done.", false
}
