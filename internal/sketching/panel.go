package sketching

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/lettering"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
	"github.com/pushpull3d/pushpull/sketch2d"
)

const (
	wordsField = "Words"
	nameField  = "Parameter name"
	// mostProblems keeps the rest of the panel in view.
	mostProblems = 2
)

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
	for k, cell := range r.CutTop(ui.RowHeight+2).Columns(2, ui.Gap) {
		look := ui.Plain
		if k == 0 && len(m.draft.Closed) > 0 && m.session.Sweep().Op == nil && !m.session.Swept() {
			look = ui.Strong
		}
		m.button(c, cell, m.command([]string{solidName, revolveName}[k]), look, false)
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
		c.Paragraph(r, "Draw on the face. Size can then measure from the edges of the part.", ui.Note())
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
	if r.CutTop(ui.Gap); d.Freedom > 0 {
		m.button(c, r.CutTop(ui.RowHeight), m.command(completeName), ui.Plain, false)
		r.CutTop(ui.Gap)
	}
}

func (m *Mode) problem(c *ui.Context, r *ui.Rect, p drafting.Problem) {
	colour := ui.Caution
	if p.Conflict {
		colour = ui.Danger
	}
	c.Notice(r, ui.IconWarning, m.problemText(m.draft, p), colour)
	r.CutTop(ui.Gap / 2)
	for _, remedy := range p.Remedies {
		row := r.CutTop(ui.RowHeight - 2)
		if r.CutTop(4); row.Contains(c.Pointer()) {
			m.lit = remedy.Constraints
		}
		if c.Button(row, ui.Button{Label: m.remedyText(remedy), Leading: true}) {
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
	grid(m.constraintCommands())
	c.Divider(r)
	grid([]Command{m.command(constructionName), m.command(deleteName)})
}

// details are the controls of a single selected dimension or text.
func (m *Mode) details(c *ui.Context, r *ui.Rect) {
	switch s := m.selection; {
	case s.size() != 1:
	case len(s.constraints) == 1:
		if dimension, _ := m.draft.Constraint(s.constraints[0]); dimension.Kind.IsDimension() {
			m.dimensionDetails(c, r, dimension)
		}
	case len(s.figures) == 1:
		curve, _ := m.draft.Written(s.figures[0])
		if text, ok := curve.Shape.(*model.Text); ok {
			m.textDetails(c, r, curve.Name, *text)
		}
	}
}

func (m *Mode) dimensionDetails(c *ui.Context, r *ui.Rect, d sketch2d.Constraint) {
	if !d.Reference {
		noun, _, _ := strings.Cut(m.describe(d), " ")
		value := ui.Field{Name: noun, Text: m.dimensionSource(d), Suffix: m.unitOf(quantityOf(d.Kind))}
		if edit := c.Field(c.FormRow(r, noun), value); edit.Committed {
			m.Report(m.setDimension(d, edit.Text))
		}
	}
	if _, driven := formulaOf(d); !driven && !d.Reference {
		edit := c.Field(c.FormRow(r, "Parameter"), ui.Field{Name: nameField, Placeholder: "Give it a name"})
		if name := strings.ReplaceAll(strings.TrimSpace(edit.Text), " ", "_"); edit.Committed && name != "" {
			err := expr.CheckName(name)
			if err == nil {
				err = m.setDimension(d, name)
			}
			m.Report(err)
		}
	}
	if c.Switch(r.CutTop(ui.RowHeight), "Only measure", d.Reference) {
		d.Value, d.Reference = sketch2d.Near(m.valueOf(d)), !d.Reference
		m.change(func(e *drafting.Edit) error { return e.Replace(d) })
	}
	r.CutTop(ui.Gap)
}

// textDetails takes the words as they are typed, unless they are the name of a text parameter.
func (m *Mode) textDetails(c *ui.Context, r *ui.Rect, name string, text model.Text) {
	set := func(parameters ...model.Parameter) {
		m.change(func(e *drafting.Edit) error {
			e.AddParameters(parameters...)
			e.SetShape(name, &text)
			return nil
		})
	}
	words, fixed := text.Text.Fixed()
	shown := text.Text.String()
	if fixed {
		shown = words.String()
	}
	if edit := c.Field(c.FormRow(r, wordsField), ui.Field{Name: wordsField, Text: shown}); edit.Committed && strings.TrimSpace(edit.Text) != "" {
		text.Text = expr.Constant(expr.OfText(edit.Text))
		if p, err := m.draft.Document.Parameter(edit.Text); err == nil && p.Value.Kind() == expr.Text {
			text.Text, _ = expr.Parse(p.Name) // a parameter's name is an expression
		}
		set()
	}
	if size, ok := m.field(c, r, "Height", text.Size, aLength); ok {
		text.Size = size.Expr
		set(size.parameters...)
	}
	if fonts := lettering.BuiltinNames(); text.Font == "" || slices.Contains(fonts, string(text.Font)) {
		c.Choice(c.FormRow(r, "Font"), fonts, slices.Index(fonts, cmp.Or(string(text.Font), fonts[0])), func(i int) {
			text.Font = model.Font(fonts[i])
			set()
		})
	}
	if !fixed {
		return
	}
	edit := c.Field(c.FormRow(r, "Parameter"), ui.Field{Name: nameField, Placeholder: "Give it a name"})
	if parameter := strings.ReplaceAll(strings.TrimSpace(edit.Text), " ", "_"); edit.Committed && parameter != "" {
		err := expr.CheckName(parameter)
		if m.Report(err); err == nil {
			text.Text, _ = expr.Parse(parameter) // a name is an expression
			set(model.Parameter{Name: parameter, Value: words})
		}
	}
}
