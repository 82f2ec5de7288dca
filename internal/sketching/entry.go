package sketching

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
	"github.com/pushpull3d/pushpull/sketch2d"
)

const entryField = "Dimension value"

// quantity is what a typed value is of.
type quantity uint8

const (
	aLength quantity = iota
	anAngle
	aCount
)

func quantityOf(kind sketch2d.Kind) quantity {
	if kind == sketch2d.Angle {
		return anAngle
	}
	return aLength
}

func (m *Mode) unitOf(q quantity) string { return [...]string{string(m.View.Unit), "°", ""}[q] }

// typed is a value as it was entered, with the parameter that it brings into being, if any.
type typed struct {
	expr.Expr
	value      expr.Value
	parameters []model.Parameter
}

func (t typed) number() sketch2d.Number {
	if t.Quoted() {
		return sketch2d.Pinned(t.value.Rat(), t.String())
	}
	return sketch2d.Free(t.value.Rat())
}

// read understands a number, an expression, a new name, or "name = number".
// A new name alone becomes a parameter with the present value.
func (m *Mode) read(text string, q quantity, present float64) (typed, error) {
	d, parse := m.draft.Document, expr.ParseTyped
	if q == aLength {
		parse = m.View.Unit.Parse
	}
	text = strings.TrimSuffix(strings.TrimSpace(text), "°")
	if number, err := parse(text); err == nil {
		return typed{Expr: expr.Rat(number), value: expr.OfNumber(number)}, nil
	}
	name, given, assigns := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	if _, unknown := d.Parameter(name); unknown == nil || expr.CheckName(name) != nil {
		e, err := expr.Parse(text)
		if err != nil {
			return typed{}, err
		}
		return m.evaluate(e)
	}
	number, err := viewport.Exact(present), error(nil)
	if assigns {
		if number, err = parse(given); err != nil {
			return typed{}, err
		}
	}
	p := m.Parameter(d, name, expr.OfNumber(number))
	if q != aLength {
		p.Unit = m.unitOf(q)
	}
	if q == aCount {
		p.Min, p.Step = expr.Int(1), expr.Int(1)
	}
	e, err := expr.Parse(name)
	return typed{e, p.Value, []model.Parameter{p}}, err
}

func (m *Mode) evaluate(e expr.Expr) (typed, error) {
	value, err := m.draft.Document.Eval(e)
	if err == nil && value.Kind() != expr.Number {
		err = fmt.Errorf("%s is not a number; type one, or a sum of parameters", e)
	}
	return typed{Expr: e, value: value}, err
}

// shown is an expression as a field shows it.
func (m *Mode) shown(e expr.Expr, q quantity) string {
	if value, fixed := e.Fixed(); fixed && q == aLength {
		return m.View.Unit.Number(value.Float())
	}
	return e.String()
}

// field is a labelled field of the panel. It gives a value when a good one has been entered.
func (m *Mode) field(c *ui.Context, r *ui.Rect, label string, e expr.Expr, q quantity) (typed, bool) {
	edit := c.Field(c.FormRow(r, label), ui.Field{Name: label, Text: m.shown(e, q), Placeholder: "0", Suffix: m.unitOf(q)})
	if !edit.Committed || edit.Text == "" {
		return typed{}, false
	}
	present := 0.0
	if !e.IsZero() {
		now, _ := m.evaluate(e)
		present = now.value.Float()
	}
	t, err := m.read(edit.Text, q, present)
	m.Report(err)
	return t, err == nil
}

// entry is a field on a dimension's label.
type entry struct {
	id, text string
	at       ui.Point
	refusal  error
}

func (m *Mode) dimensionSource(c sketch2d.Constraint) string {
	if formula, ok := formulaOf(c); ok {
		return formula
	}
	return strings.TrimSuffix(m.amount(c.Kind, m.valueOf(c)), "°")
}

func (m *Mode) openEntry(id string) {
	if c, ok := m.draft.Constraint(id); ok && c.Kind.IsDimension() && !c.Reference {
		m.entry = &entry{id: id, text: m.dimensionSource(c), at: m.Context.Pointer()}
		m.Context.Focus(entryField)
	}
}

func (e *entry) update(c *ui.Context, m *Mode) {
	if e == nil {
		return
	}
	dimension, _ := m.draft.Constraint(e.id)
	box := ui.Around(e.at, 132, ui.RowHeight).Within(m.sheet.lens.Area.Inset(ui.Gap, ui.Gap))
	edit := c.Field(box, ui.Field{Name: entryField, Text: e.text, Suffix: m.unitOf(quantityOf(dimension.Kind)), Invalid: e.refusal != nil})
	if e.refusal != nil {
		e.explain(c, box, m.sheet.lens.Area)
	}
	if edit.Focused {
		return
	}
	m.entry = nil
	if !edit.Committed && (!edit.Entered || e.refusal == nil) {
		return
	}
	if err := m.setDimension(dimension, edit.Text); err != nil && edit.Entered {
		m.entry = &entry{e.id, edit.Text, e.at, err}
		c.Focus(entryField)
	} else {
		m.Report(err)
	}
}

func (e *entry) explain(c *ui.Context, field, area ui.Rect) {
	text := workbench.Plain(e.refusal)
	width := min(300, c.TextWidth(text, ui.Style{})+2*ui.Margin+4)
	c.Fitted("refusal", func(height float64) ui.Rect {
		r := ui.XYWH(field.Centre().X-width/2, field.Max.Y+ui.Gap, width, height)
		if r.Max.Y > area.Max.Y {
			r = r.Moved(ui.Pt(0, -height-field.H()-2*ui.Gap))
		}
		return r.Within(area)
	}, func(r *ui.Rect) { c.Paragraph(r, text, ui.Style{Colour: ui.Danger}) })
}

// setDimension refuses a value that would bring a conflict, and says which values would not.
func (m *Mode) setDimension(c sketch2d.Constraint, text string) error {
	t, err := m.read(text, quantityOf(c.Kind), m.valueOf(c))
	if err != nil {
		return err
	}
	if signed := c.Kind == sketch2d.DX || c.Kind == sketch2d.DY || c.Kind == sketch2d.Angle; !signed && t.value.Float() < 0 {
		return errNotASize
	}
	wasSolved, wasInView := m.solved(), m.inView()
	err = m.session.Change(func(e *drafting.Edit) error {
		c.Value = t.number()
		e.AddParameters(t.parameters...)
		if wasSolved {
			e.Accept = func(d *drafting.Draft) error { return m.refusal(d, c) }
		}
		return e.Replace(c)
	})
	if m.follow(); wasInView && !m.inView() {
		m.lookAtSketch()
	}
	return err
}

func (m *Mode) refusal(d *drafting.Draft, c sketch2d.Constraint) error {
	if d.Conflict == nil {
		return nil
	}
	if r, ok := d.Conflict.Range(c.ID); ok && drafting.IsSingle(r) {
		return fmt.Errorf("it %s, as other constraints settle it; remove one of those first", m.allowed(c.Kind, r))
	} else if ok {
		return fmt.Errorf("it %s", m.allowed(c.Kind, r))
	}
	return errors.New(m.problemText(d, d.Problems[0]))
}
