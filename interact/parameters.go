package interact

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// author is the state of the controls that make a design into a template. They start folded away.
type author struct {
	configuring bool
	rulesOpen   bool
	stepsOpen   bool
	step        string // the one whose values are on show
}

func (e *editor) drawParameters(c *ui.Context, r *ui.Rect) {
	if len(e.document().Parameters()) == 0 {
		return
	}
	row := r.CutTop(ui.RowHeight)
	setUp := ui.Button{Icon: iconSliders, Tip: "Set up the parameters", Look: ui.Quiet, On: e.author.configuring}
	if c.Button(row.CutRight(ui.RowHeight).Moved(ui.Pt(6, 0)), setUp) {
		e.author.configuring = !e.author.configuring
	}
	c.Label(row, "Customise", ui.Style{Bold: true})
	r.CutTop(ui.Gap / 2)
	e.parameters.Configure = nil
	if e.author.configuring {
		e.parameters.Configure = func(p model.Parameter) { e.askParameter(p, nil) }
	}
	e.parameters.Draw(c, r)
	if e.author.configuring && c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Add a parameter…", Icon: ui.IconPlus}) {
		e.askParameter(model.Parameter{}, nil)
	}
	c.Divider(r)
}

// parameterForm is the typed state of the dialog that sets a parameter up.
type parameterForm struct {
	model.Parameter
	name, label, about, value, least, most, step, unit, choices input
}

// askParameter edits a parameter, or adds it if the design has none of its name.
// use, if set, then puts the new parameter to work in the same edit.
func (e *editor) askParameter(p model.Parameter, use func(d *model.Document, name string) (*model.Document, error)) {
	_, err := e.document().Parameter(p.Name)
	isNew := err != nil
	state := newParameterForm(p)
	f := form{title: "Set up " + p.Title(), action: "Apply", inputs: []*input{&state.label, &state.value, &state.about}}
	if isNew {
		f.title, f.action, f.inputs = "New parameter", "Add", slices.Insert(f.inputs, 0, &state.name)
		f.intro = "A parameter is a value with a name. It gets a control in the panel, and sizes can be worked out from it."
	} else {
		f.remove = func(d *model.Document) (*model.Document, error) { return d.WithoutParameter(p.Name) }
	}
	if isNew || p.Value.Kind() == expr.Number {
		f.inputs = append(f.inputs, &state.least, &state.most, &state.step, &state.unit)
		f.extra = e.handleChoice(&state.Handle)
	}
	if use == nil && (isNew || p.Value.Kind() == expr.Text || len(p.Choices) > 0) {
		f.inputs = append(f.inputs, &state.choices)
	}
	f.change = func() (func(*model.Document) (*model.Document, error), error) {
		p, err := state.read(e.document(), isNew)
		return func(d *model.Document) (*model.Document, error) {
			d, err := d.WithParameter(p)
			if err != nil || use == nil {
				return d, err
			}
			return use(d, p.Name)
		}, err
	}
	e.ask(f)
}

func newParameterForm(p model.Parameter) *parameterForm {
	var choices []string
	for _, choice := range p.Choices {
		choices = append(choices, choice.String())
	}
	value := p.Expr.String()
	if p.Value.Kind() != expr.None {
		value = p.Value.String()
	}
	return &parameterForm{
		Parameter: p,
		name:      input{label: "Name", text: p.Name},
		label:     input{label: "Label", text: p.Label},
		about:     input{label: "Explanation", text: p.Description},
		value:     input{label: "Value", text: value},
		least:     input{label: "Smallest", text: p.Min.String()},
		most:      input{label: "Largest", text: p.Max.String()},
		step:      input{label: "In steps of", text: p.Step.String()},
		unit:      input{label: "Unit", text: p.Unit},
		choices:   input{label: "Choices", text: strings.Join(choices, "; "), suffix: "split by ;"},
	}
}

func (f *parameterForm) read(d *model.Document, isNew bool) (model.Parameter, error) {
	p := f.Parameter
	p.Name, p.Label, p.Description, p.Unit = strings.TrimSpace(f.name.text), f.label.text, f.about.text, f.unit.text
	if _, err := d.Parameter(p.Name); isNew && err == nil {
		return p, fmt.Errorf("there is already a parameter called %s; choose another name", p.Name)
	}
	if p.Value.Kind() == expr.Text {
		p.Value = expr.OfText(f.value.text)
	} else {
		p.Value, p.Expr = typedValue(d, f.value.text)
	}
	p.Choices = nil
	for choice := range strings.SplitSeq(f.choices.text, ";") {
		if choice = strings.TrimSpace(choice); choice != "" {
			value, err := model.Parameter{Value: p.Value}.Read(choice)
			if err != nil {
				return p, err
			}
			p.Choices = append(p.Choices, value)
		}
	}
	var errs [3]error
	p.Min, errs[0] = formula(f.least.text)
	p.Max, errs[1] = formula(f.most.text)
	p.Step, errs[2] = formula(f.step.text)
	return p, errors.Join(errs[:]...)
}

// typedValue tells from what was typed whether a parameter is a number, a switch, derived from others, or text.
func typedValue(d *model.Document, typed string) (expr.Value, expr.Expr) {
	if e, err := formula(typed); err == nil && !e.IsZero() {
		if value, fixed := e.Fixed(); fixed {
			return value, expr.Expr{}
		}
		if _, err := d.Eval(e); err == nil {
			return expr.Value{}, e
		}
	}
	if on, ok := map[string]bool{"yes": true, "no": false}[strings.ToLower(typed)]; ok {
		return expr.OfBool(on), expr.Expr{}
	}
	return expr.OfText(typed), expr.Expr{}
}

// handleChoice offers no handle, the present one, and the face that is selected.
func (e *editor) handleChoice(handle *model.FaceRef) func(*ui.Context, *ui.Rect) {
	labels, faces := []string{"None"}, []model.FaceRef{""}
	if *handle != "" {
		labels, faces = append(labels, "The face "+string(*handle)), append(faces, *handle)
	}
	if t, ok := e.tool.(*pullTool); ok && len(t.selection.places) == 1 {
		if face := model.FaceRef(t.selection.places[0].Face.Name); face != *handle {
			labels, faces = append(labels, "The selected face"), append(faces, face)
		}
	}
	return func(c *ui.Context, r *ui.Rect) {
		c.Choice(c.FormRow(r, "Handle"), labels, slices.Index(faces, *handle), func(i int) { *handle = faces[i] })
		c.Paragraph(r, "The handle is the face that gets an arrow. To use another, select it before you open this.", ui.Note())
		r.CutTop(ui.Gap)
	}
}

// suggestedParameter is a first draft of a parameter for a length, with a range around its value.
func suggestedParameter(d *model.Document, stem string, value expr.Value) model.Parameter {
	name := stem
	for n := 2; slices.ContainsFunc(d.Parameters(), func(p model.Parameter) bool { return p.Name == name }); n++ {
		name = fmt.Sprint(stem, n)
	}
	reach := int(max(10, 10*math.Ceil(math.Abs(value.Float())*0.3)))
	p := model.Parameter{Name: name, Value: value, Unit: string(viewport.Millimetres), Min: expr.Int(0), Max: expr.Int(reach)}
	if value.Float() < 0 {
		p.Min = expr.Int(-reach)
	}
	return p
}

func (e *editor) askTitle() {
	name, about := &input{label: "Name", text: e.document().Name()}, &input{label: "Description", text: e.document().Description()}
	e.ask(form{
		title: "Name and description", action: "Apply", inputs: []*input{name, about},
		intro: "People see these when the design is offered as a template.",
		change: func() (func(*model.Document) (*model.Document, error), error) {
			name, about := name.text, about.text
			return func(d *model.Document) (*model.Document, error) { return d.WithTitle(name, about), nil }, nil
		},
	})
}
