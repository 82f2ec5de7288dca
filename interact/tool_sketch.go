package interact

import (
	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/sketching"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const (
	iconSketch ui.Icon = "10 5 4 5 4 20 19 20 19 14; 9 15 10 11 18 3 21 6 13 14 9 15"

	sketchConstraints place = "Constraints"
	sketchActions     place = "Sketch"
)

// startSketch draws on the selected flat face, or on the ground if there is no part. Otherwise it asks where.
func (e *editor) startSketch() {
	t, pulling := e.tool.(*pullTool)
	switch {
	case !e.hasPart():
		if !e.resumeSketch() {
			e.sketchOn("xy")
		}
	case pulling && len(t.selection.places) == 1 && t.selection.allFlat():
		e.sketchOn(model.FaceRef(t.selection.places[0].Face.Name))
	default:
		e.use(&planeTool{e: e})
	}
}

// resumeSketch reopens a sketch that ends the design. No step uses it yet, so nothing else would show it.
func (e *editor) resumeSketch() (resumed bool) {
	steps := e.document().Steps()
	if len(steps) == 0 || steps[len(steps)-1].Op.Kind() != new(model.Sketch).Kind() {
		return false
	}
	e.reopener(steps[len(steps)-1])()
	return true
}

func (e *editor) sketchOn(plane model.FaceRef) {
	e.bench.Then(func() { e.sketch(drafting.New(e.bench, plane)) })
}

// reopener gives what opens a step in its own tool, or nil if its values are all that there is to edit.
func (e *editor) reopener(step model.Step) func() {
	if !drafting.CanReopen(step) {
		return e.stepTool(step)
	}
	return func() {
		if session, ok := drafting.Reopen(e.bench, step); ok {
			e.sketch(session)
		}
	}
}

func (e *editor) sketch(session *drafting.Session) {
	e.toast = toast{}
	e.use(sketchMode{sketching.New(sketching.Host{
		Context: e.context, Bench: e.bench, View: e.view, Report: e.report, Say: e.say,
		Parameter: suggestedParameter, Leave: func() { e.use(newPullTool(e)) },
		ChooseFile: func(chooser *ui.FileChooser, chosen func(string)) {
			chooser.Folder = e.directory()
			e.choose(chooser, chosen)
		},
	}, session)})
}

// sketchMode fits package sketching into the editor.
type sketchMode struct{ *sketching.Mode }

func (m sketchMode) update(c *ui.Context, p viewport.Pointer) { m.Update(c, p) }
func (m sketchMode) panel(c *ui.Context, r *ui.Rect)          { m.Panel(c, r) }
func (m sketchMode) hint() (string, bool)                     { return m.Hint() }
func (m sketchMode) stop()                                    { m.Stop() }

func (m sketchMode) commands() (commands []command) {
	places := [...]place{
		sketching.Tools: toolRail, sketching.Constraints: sketchConstraints, sketching.Actions: sketchActions,
		sketching.Editing: editMenu, sketching.Viewing: viewMenu,
	}
	for _, c := range m.Commands() {
		commands = append(commands, command{
			label: c.Label, tip: c.Tip, icon: c.Icon, keys: c.Keys, place: places[c.Group],
			divided: c.Divided, when: c.When, on: c.On, run: c.Run,
		})
	}
	return commands
}

// planeTool asks what a new sketch is to be drawn on.
type planeTool struct {
	e        *editor
	onCurved bool
}

func (*planeTool) stop() {}

func (t *planeTool) update(c *ui.Context, p viewport.Pointer) {
	e := t.e
	e.view.Turn(p.Touch)
	flat := p.OnPart && e.now().Faces[p.Hit.Face].Kind == brep.Plane
	if t.onCurved = p.OnPart && !flat; flat && p.Hovered && !p.Dragged {
		e.view.Scene.Tints[p.Hit.Face] = viewport.HoverTint
		if c.SetCursor(ui.HandCursor); p.Clicked {
			face := model.FaceRef(e.now().Faces[p.Hit.Face].Name)
			c.Later(func() { e.sketchOn(face) })
		}
	}
	if c.Pressed("Esc") {
		e.use(newPullTool(e))
	}
}

func (t *planeTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "New sketch", "Do not sketch") {
		t.e.use(newPullTool(t.e))
	}
	c.Paragraph(r, "Click a flat face of the part to draw on it, or choose a plane through the origin.", ui.Note())
	r.CutTop(ui.Gap)
	for k, cell := range r.CutTop(ui.RowHeight).Columns(3, 4) {
		if c.Button(cell, ui.Button{Label: [...]string{"Ground", "Front", "Side"}[k]}) {
			c.Later(func() { t.e.sketchOn([...]model.FaceRef{"xy", "xz", "yz"}[k]) })
		}
	}
}

func (t *planeTool) hint() (string, bool) {
	if t.onCurved {
		return "A sketch needs a flat face.", false
	}
	return "Click the flat face to draw on, or choose a plane on the right. Drag to turn the part.", false
}
