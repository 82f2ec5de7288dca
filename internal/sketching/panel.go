package sketching

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// mostProblems keeps the rest of the panel in view.
const mostProblems = 2

// Panel cuts the mode's controls off the top of the side panel.
func (m *Mode) Panel(c *ui.Context, r *ui.Rect) {
	m.lit = nil
	m.heading(c, r)
	switch {
	case m.draft == nil:
		m.failure(c, r)
	case m.sweeping():
		m.tool.(*sweepTool).panel(c, r)
		m.failure(c, r)
		if c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Back to the sketch", Icon: ui.IconBack, Tip: "Change the sketch, and the solid follows"}) {
			c.Later(m.selectTool)
		}
	default:
		m.sketchPanel(c, r)
	}
}

func (m *Mode) button(c *ui.Context, r ui.Rect, command Command, look ui.Look, leading bool) {
	usable := command.When == nil || command.When()
	b := ui.Button{
		Label: command.Label, Icon: command.Icon, Tip: command.Tip, Look: look, Leading: leading,
		Disabled: !usable, On: usable && command.On != nil && command.On(),
	}
	if len(command.Keys) > 0 {
		b.Keys = command.Keys[0]
	}
	if c.Button(r, b) {
		c.Later(command.Run)
	}
}

func (m *Mode) heading(c *ui.Context, r *ui.Rect) {
	row, title, look := r.CutTop(ui.RowHeight+ui.Gap).Inset(0, ui.Gap/2), "Sketch", ui.Plain
	if m.sweeping() {
		title = map[bool]string{true: "Revolve", false: "Pull or push"}[m.session.Sweep().Op.Kind() == new(model.Revolve).Kind()]
	}
	if m.draft == nil || m.session.Sweep().Op != nil || m.session.Swept() {
		look = ui.Strong
	}
	m.button(c, row.CutRight(84), m.command(doneName), look, false)
	row.CutRight(4)
	m.button(c, row.CutRight(72), m.command(discardName), ui.Quiet, false)
	c.Label(row, title, ui.Heading())
	r.CutTop(ui.Gap)
}

func (m *Mode) sketchPanel(c *ui.Context, r *ui.Rect) {
	ways := []string{solidName, cutName, revolveName}
	if m.session.Before().Solid() == nil {
		ways = []string{solidName, revolveName}
	}
	row := r.CutTop(ui.RowHeight + 2)
	spare := row.W() + 4
	for _, way := range ways {
		spare -= c.TextWidth(way, ui.Style{})
	}
	for k, way := range ways {
		cell := row.CutLeft(c.TextWidth(way, ui.Style{}) + spare/float64(len(ways)) - 4)
		row.CutLeft(4)
		look := ui.Plain
		if k == 0 && len(m.draft.Closed) > 0 && m.draft.Gap == nil && m.session.Sweep().Op == nil && !m.session.Swept() {
			look = ui.Strong
		}
		m.button(c, cell, m.command(way), look, false)
	}
	c.Divider(r)
	m.status(c, r)
	top := r.Min.Y
	if t, ok := m.tool.(panelled); ok {
		t.panel(c, r)
	} else {
		m.details(c, r)
	}
	if r.Min.Y > top {
		r.Min.Y -= ui.Gap
		c.Divider(r)
	}
	m.constraintGrid(c, r)
}

func (m *Mode) failure(c *ui.Context, r *ui.Rect) {
	err := m.session.Failure()
	if err == nil || m.draft != nil && m.draft.Conflict != nil {
		return
	}
	// The step's ID means nothing to someone who is making that very step.
	if failed, ok := errors.AsType[*model.StepError](err); ok && failed.ID == m.session.Sweep().ID {
		err = failed.Err
	}
	c.Notice(r, ui.IconWarning, "The part cannot follow yet. "+workbench.Plain(err), ui.Danger)
	r.CutTop(ui.Gap)
}

func (m *Mode) status(c *ui.Context, r *ui.Rect) {
	d := m.draft
	switch {
	case len(d.Op.Curves) == 0 && len(d.Op.Points) <= 1:
		m.planeChoice(c, r)
	case d.Conflict == nil:
		m.freedom(c, r)
	}
	for _, p := range d.Problems[:min(len(d.Problems), mostProblems)] {
		m.problem(c, r, p)
	}
	m.failure(c, r)
	r.Min.Y -= ui.Gap
	c.Divider(r)
}

func (m *Mode) planeChoice(c *ui.Context, r *ui.Rect) {
	chosen := slices.Index(basePlanes(), m.draft.Op.Plane)
	if chosen < 0 {
		c.Paragraph(r, "Draw on the face. Shapes snap to its corners, edges and holes, and Size measures from them.", ui.Note())
		r.CutTop(ui.Gap)
		return
	}
	if now := c.Segments(c.FormRow(r, "Draw on"), []string{"Ground", "Front", "Side"}, chosen); now != chosen {
		m.change(func(e *drafting.Edit) error {
			e.Amend(func(op *model.Sketch) { op.Plane = basePlanes()[now] })
			return nil
		})
		m.lookAtSketch()
	}
}

func (m *Mode) freedom(c *ui.Context, r *ui.Rect) {
	d, row := m.draft.Diagnosis, r.CutTop(22)
	title, note, colour := "Fully constrained", "Nothing can move unless a size is changed.", ui.Good
	if d.Freedom > 0 {
		title, note, colour = fmt.Sprintf("%d degrees of freedom", d.Freedom), "Blue can still move. Black is settled.", freeColour
		if !d.Loose {
			note = "Its shape is settled, but not its position."
		}
		if d.Freedom == 1 {
			title = "1 degree of freedom"
		}
	}
	c.Disc(row.CutLeft(16).Centre().Sub(ui.Pt(3, 0)), 4.5, colour)
	c.Label(row, title, ui.Style{Bold: true})
	c.Paragraph(r, note, ui.Note())
	r.CutTop(ui.Gap)
	m.button(c, r.CutTop(ui.RowHeight), m.command(completeName), ui.Plain, false)
	r.CutTop(ui.Gap)
}

func (m *Mode) problem(c *ui.Context, r *ui.Rect, p drafting.Problem) {
	colour := ui.Caution
	if p.Conflict {
		colour = ui.Danger
	}
	c.Notice(r, ui.IconWarning, m.problemText(m.draft, p), colour)
	r.CutTop(ui.Gap / 2)
	labels := m.remedyTexts(p.Remedies)
	for k, remedy := range p.Remedies {
		row := r.CutTop(ui.RowHeight - 2)
		if r.CutTop(4); row.Contains(c.Pointer()) {
			m.lit = remedy.Constraints
		}
		icon := [...]ui.Icon{drafting.Remove: ui.IconTrash, drafting.MakeReference: iconDimension, drafting.SetValue: ui.IconEdit}[remedy.Cure]
		if c.Button(row, ui.Button{Label: labels[k], Icon: icon, Leading: true}) {
			c.Later(func() { m.change(remedy.Apply) })
		}
	}
	r.CutTop(ui.Gap)
}

func (m *Mode) constraintGrid(c *ui.Context, r *ui.Rect) {
	c.Label(r.CutTop(24), "Constraints", ui.Style{Bold: true})
	grid := func(commands []Command) {
		for pair := range slices.Chunk(commands, 2) {
			cells := r.CutTop(ui.RowHeight-3).Inset(-6, 0).Columns(2, 0)
			for k, command := range pair {
				m.button(c, cells[k], command, ui.Quiet, true)
			}
		}
	}
	grid(slices.DeleteFunc(slices.Clone(m.commands), func(c Command) bool { return c.Group != Constraints }))
	c.Divider(r)
	grid([]Command{m.command(constructionName), m.command(deleteName)})
}
