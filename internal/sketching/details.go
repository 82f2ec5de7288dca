package sketching

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/lettering"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

const (
	wordsField = "Words"
	nameField  = "Parameter name"
)

// details are the controls of a single selected dimension, text or outline.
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
		} else if outline, ok := curve.Shape.(*model.Outline); ok {
			m.outlineDetails(c, r, curve.Name, *outline)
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
