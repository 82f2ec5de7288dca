// Package sketching is the editor's mode for drawing a sketch and making a solid
// of it: its tools, how the sketch looks, and its panel. The state is in package drafting.
package sketching

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// pickReach is how near the pointer must be to something, in logical units.
const pickReach = 8

// Host is what the mode needs of the editor.
type Host struct {
	Context *ui.Context
	Bench   *workbench.Bench
	View    *viewport.Viewport
	// Report shows a refusal, or with nil takes it away. Say shows good news.
	Report func(error)
	Say    func(string)
	// Parameter drafts a parameter for a length.
	Parameter func(d *model.Document, name string, value expr.Value) model.Parameter
	// ChooseFile shows a chooser, starting in the design's folder.
	ChooseFile func(chooser *ui.FileChooser, chosen func(path string))
	// Leave returns to the editor's usual tool.
	Leave func()
}

// Mode edits one sketch.
type Mode struct {
	Host
	session *drafting.Session
	draft   *drafting.Draft
	sheet   sheet
	// dragged is shown in the place of the draft's geometry while it is being dragged.
	dragged *sketch2d.Sketch

	commands  []Command
	tool      tool
	toolName  string
	selection selection
	entry     *entry
	edges     partEdges
	// lit are the constraints that the pointer is on in the panel.
	lit []string
	// construction makes new curves construction curves.
	construction bool
	sizes        struct{ fillet, offset expr.Expr }
}

// tool is one way of working on the sketch.
type tool interface {
	update(c *ui.Context, p pointer)
	hint() string
	// reset drops what is half done, and says whether there was anything.
	reset() bool
}

// panelled is a tool with controls of its own.
type panelled interface {
	panel(c *ui.Context, r *ui.Rect)
}

// pointer is the viewport's pointer, with its places on the sketch's plane.
type pointer struct {
	ui.Touch
	at, from r2.Vec
}

// New opens a session in the viewport.
func New(host Host, session *drafting.Session) *Mode {
	m := &Mode{Host: host, session: session, edges: partEdges{lane: host.Bench.Pool().Lane()}}
	m.sizes.fillet, m.sizes.offset = expr.Int(2), expr.Int(2)
	m.commands = m.listCommands()
	m.selectTool()
	return m
}

// Stop ends the session.
func (m *Mode) Stop() {
	m.tool.reset()
	m.edges.lane.Cancel()
	m.session.Close()
	m.View.SetFlat(false)
	m.View.LookFrom(viewport.Home())
}

// follow takes up the session's latest draft.
func (m *Mode) follow() {
	m.session.Follow()
	earlier, now := m.draft, m.session.Draft()
	if now == earlier {
		return
	}
	m.draft, m.dragged = now, nil
	if now == nil {
		return
	}
	m.sheet.place(now.Frame)
	if earlier == nil {
		m.selection = selection{}
		m.begin()
		return
	}
	m.selection.follow(earlier, now)
	if line, ok := m.tool.(*lineTool); !ok || !line.follow() {
		m.tool.reset()
	}
}

// begin chooses the first tool and view.
func (m *Mode) begin() {
	m.lookAtSketch()
	if m.session.Sweep().Op != nil {
		m.use(solidName, newSweepTool(m))
	} else if len(m.draft.Op.Curves) == 0 {
		m.use(lineName, &lineTool{m: m})
	}
}

func (m *Mode) use(name string, t tool) {
	_, wasSweeping := m.tool.(*sweepTool)
	if m.tool != nil {
		m.tool.reset()
	}
	m.tool, m.toolName, m.entry = t, name, nil
	if next, sweeping := t.(*sweepTool); sweeping && !wasSweeping {
		m.lookAtSolid(next.byDrag)
	} else if wasSweeping && !sweeping {
		m.lookAtSketch()
	}
	m.Context.Again()
}

func (m *Mode) selectTool() { m.use(selectName, newSelectTool(m)) }

func (m *Mode) sweeping() bool {
	_, is := m.tool.(*sweepTool)
	return is
}

// geometry is the sketch as it is shown.
func (m *Mode) geometry() *sketch2d.Sketch {
	if m.dragged != nil {
		return m.dragged
	}
	return m.draft.Geometry
}

// step is the spacing of the round values that things snap to. Aiming two ways at once takes a coarser one than a drag.
func (m *Mode) step() float64 {
	const easyToHit = 5 // logical units
	step := m.View.RoundStep(m.sheet.middle())
	if step < easyToHit*m.sheet.unit() {
		return 2 * step
	}
	return step
}

// finder picks and snaps at the present zoom. Alt turns snapping off.
func (m *Mode) finder() drafting.Finder {
	f := drafting.Finder{Sketch: m.draft.Geometry, Reach: pickReach * m.sheet.unit(), Step: m.step(), Backdrop: m.partEdges().backdrop}
	if m.Context.Mods()&ui.Alt != 0 {
		f.Reach, f.Step = 0, 0
	}
	return f
}

// change makes an edit, and says whether it was made. If not, it shows why.
func (m *Mode) change(change func(*drafting.Edit) error) bool {
	err := m.session.Change(change)
	m.Report(err)
	m.follow()
	m.Context.Again()
	return err == nil
}

// add is change for new curves, with any sizes that were typed for them.
func (m *Mode) add(typed sized, add func(*drafting.Edit) []sketch2d.Curve) bool {
	added := m.change(func(e *drafting.Edit) error {
		curves := add(e)
		for _, c := range curves {
			e.SetConstruction(c, m.construction)
		}
		return typed.constrain(e, curves)
	})
	if len(typed.sizes) > 0 && !m.inView() {
		m.lookAtSketch()
	}
	return added
}

// Update acts on the pointer and the keys, and draws the sketch.
func (m *Mode) Update(c *ui.Context, p viewport.Pointer) {
	m.sheet.lens = m.View.Lens()
	if m.follow(); m.draft == nil {
		return
	}
	if !m.sweeping() {
		m.View.Scene.Fade, m.View.Scene.GridStep = 0.6, 0
		if m.onFace() && m.View.Scene.Section == nil {
			m.View.Scene.Section = m.sheet.justAbove()
		}
		m.sheet.drawGrid(c, m.step())
		m.drawRegions(c)
	}
	m.drawGeometry(c)
	if !m.sweeping() {
		m.drawConstraints(c)
	}
	at, facing := m.sheet.under(p.At)
	from, _ := m.sheet.under(p.From)
	if !facing && !m.sweeping() {
		p.Touch = ui.Touch{}
	}
	m.tool.update(c, pointer{p.Touch, at, from})
	m.entry.update(c, m)
	if c.Pressed("Esc") {
		m.escape(c)
	}
}

// escape backs out by one level.
func (m *Mode) escape(c *ui.Context) {
	c.DropPress()
	switch {
	case m.tool.reset():
	case m.sweeping():
		m.cancelSweep()
	case m.toolName != selectName:
		m.selectTool()
	default:
		m.selection = selection{}
	}
}

// Hint says what can be done next, and whether something is in the way.
func (m *Mode) Hint() (text string, blocked bool) {
	switch {
	case m.draft == nil && m.session.Failure() != nil:
		return workbench.Plain(m.session.Failure()), true
	case m.draft == nil:
		return "Opening the sketch…", false
	case m.entry != nil:
		return "Type a number, a sum such as width / 2, or a new name to make it a parameter. Enter sets it.", false
	case m.draft.Conflict != nil && m.toolName == selectName:
		return "The constraints in red cannot all hold. Choose a remedy on the right, or undo.", true
	}
	return m.tool.hint(), false
}

// finish leaves once the design has built with the sketch as it is.
func (m *Mode) finish() {
	m.Bench.Then(func() {
		if err := m.session.Failure(); err != nil && m.draft != nil {
			m.Report(errUnfinished)
			return
		}
		if m.draft != nil && len(m.draft.Op.Curves) > 0 && m.session.Sweep().Op == nil && !m.session.Swept() {
			m.Say("The sketch is kept, under Steps. It shows in the part once it is pulled out or revolved.")
		}
		m.Leave()
	})
}

func (m *Mode) discard() {
	m.session.Discard()
	if m.Report(nil); m.session.CanUndo() {
		m.Say("The changes are discarded. Undo brings them back.")
	}
	m.Leave()
}

func (m *Mode) travel(move func()) {
	m.Context.DropPress()
	m.tool.reset()
	m.entry = nil
	move()
	m.Report(nil)
	if m.follow(); m.sweeping() && m.session.Sweep().Op == nil {
		m.selectTool()
	}
}
