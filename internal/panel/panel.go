// Package panel draws a design's parameters as sliders, fields, switches and choices, and applies their changes.
package panel

import (
	"slices"
	"time"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// typingPause ends a step of undo, and lets the slow checks catch up.
const typingPause = 800 * time.Millisecond

// Panel is the parameters of the design on a bench. Each control is named by its
// parameter's title; a slider by that and " slider".
type Panel struct {
	// Unit is what parameters in mm are shown in.
	Unit viewport.Unit
	// Configure, if set, puts a pencil by each parameter and is called when that is clicked.
	Configure func(model.Parameter)

	bench   *workbench.Bench
	seen    *workbench.Built
	hovered string
	// The parameter being changed, and the value that shows while its build is under way:
	changing string
	wanted   expr.Value
	gesture  workbench.Gesture
	lastKey  time.Time
	// What is wrong, and with which parameter:
	problem, problemWith string
	atEnd                bool // the problem is only that a slider is held against the end of its range
}

// New makes the panel of a bench.
func New(bench *workbench.Bench) *Panel { return &Panel{bench: bench, Unit: viewport.Millimetres} }

// Hovered is the name of the parameter under the pointer or being changed, or "".
func (p *Panel) Hovered() string { return p.hovered }

// Changing says that a value is being dragged or typed.
func (p *Panel) Changing() bool { return p.changing != "" }

// follow catches up with the bench.
func (p *Panel) follow() {
	if now := p.bench.Now(); now != p.seen {
		if p.seen = now; p.changing == "" { // by undo or a drag
			p.complain("", "")
		}
	}
	if p.gesture == 0 && p.bench.Working() == "" {
		p.changing = ""
	}
}

// Refused is the parameter whose last change was refused, if there is one.
func (p *Panel) Refused() (model.Parameter, bool) {
	parameter, err := p.bench.Now().Document().Parameter(p.problemWith)
	return parameter, err == nil && !p.atEnd
}

// Draw lays the parameters out at the top of r, and cuts off what they take.
func (p *Panel) Draw(c *ui.Context, r *ui.Rect) {
	p.follow()
	p.hovered = p.changing
	for _, parameter := range p.bench.Now().Document().Parameters() {
		if parameter.Derived() && parameter.Label == "" && p.Configure == nil {
			continue
		}
		if parameter.Name == p.changing {
			parameter.Value = p.wanted
		}
		top := r.Min
		p.control(c, r, parameter)
		if parameter.Name == p.problemWith {
			c.Notice(r, ui.IconWarning, p.problem, ui.Caution)
			r.CutTop(ui.Gap / 2)
		}
		if (ui.Rect{Min: top, Max: ui.Pt(r.Max.X, r.Min.Y)}).Contains(c.Pointer()) && p.changing == "" {
			p.hovered = parameter.Name
		}
	}
}

func (p *Panel) control(c *ui.Context, r *ui.Rect, parameter model.Parameter) {
	switch {
	case parameter.Derived():
		p.derived(c, r, parameter)
	case len(parameter.Choices) > 0:
		p.choice(c, r, parameter)
	case parameter.Slides():
		p.number(c, r, parameter)
	case parameter.Value.Kind() == expr.Boolean:
		row := p.pencil(c, r.CutTop(ui.RowHeight+4), parameter)
		if c.Switch(row, parameter.Title(), parameter.Value.Bool()) {
			p.set(parameter, expr.OfBool(!parameter.Value.Bool()))
		}
		r.CutTop(ui.Gap / 2)
	default:
		p.text(c, r, parameter)
	}
}

// pencil returns the rest of the row.
func (p *Panel) pencil(c *ui.Context, row ui.Rect, parameter model.Parameter) ui.Rect {
	if p.Configure == nil {
		return row
	}
	if c.Button(row.CutLeft(26), ui.Button{Icon: ui.IconEdit, Tip: "Set up " + parameter.Title(), Look: ui.Quiet}) {
		p.Configure(parameter)
	}
	row.CutLeft(2)
	return row
}

func (p *Panel) title(c *ui.Context, row ui.Rect, parameter model.Parameter) {
	row = p.pencil(c, row, parameter)
	c.Label(row, parameter.Title(), ui.Style{})
	if parameter.Description != "" {
		c.Tooltip(c.Sense("About "+parameter.Title(), row), row, parameter.Description, "")
	}
}

func (p *Panel) derived(c *ui.Context, r *ui.Rect, parameter model.Parameter) {
	value, err := p.bench.Now().Document().Value(parameter.Name)
	if err != nil {
		return
	}
	row, text := r.CutTop(ui.RowHeight-4), value.String()
	if value.Kind() == expr.Number {
		text = p.format(parameter, value.Float()) + " " + p.suffix(parameter)
	}
	c.Label(row.CutRight(fieldWidth).Inset(9, 0), text, ui.Style{Colour: ui.Muted, Align: ui.Right})
	p.title(c, row, parameter)
}

func (p *Panel) choice(c *ui.Context, r *ui.Rect, parameter model.Parameter) {
	options := make([]string, len(parameter.Choices))
	for i, choice := range parameter.Choices {
		options[i] = choice.String()
	}
	row := r.CutTop(ui.RowHeight)
	c.Choice(row.CutRight(row.W()*0.48), options, slices.IndexFunc(parameter.Choices, parameter.Value.Equal), func(i int) {
		p.set(parameter, parameter.Choices[i])
	})
	p.title(c, row, parameter)
	r.CutTop(ui.Gap)
}

func (p *Panel) text(c *ui.Context, r *ui.Rect, parameter model.Parameter) {
	p.title(c, r.CutTop(ui.RowHeight-6), parameter)
	edit := c.Field(r.CutTop(ui.RowHeight+2), ui.Field{
		Name: parameter.Title(), Text: parameter.Value.String(), Invalid: p.problemWith == parameter.Name,
	})
	if edit.Changed {
		p.setLive(parameter, expr.OfText(edit.Text))
		p.lastKey = c.Host().Now()
	}
	if p.changing == parameter.Name && p.gesture != 0 {
		if left := typingPause - c.Host().Now().Sub(p.lastKey); edit.Focused && left > 0 {
			c.WakeIn(left)
		} else {
			p.end()
		}
	}
	r.CutTop(ui.Gap + 2)
}

// set makes a change that is one step of undo.
func (p *Panel) set(parameter model.Parameter, value expr.Value) {
	p.end()
	p.setLive(parameter, value)
	p.end()
}

// setLive makes one of a run of changes, which lasts until end.
func (p *Panel) setLive(parameter model.Parameter, value expr.Value) {
	if p.changing != parameter.Name {
		p.end()
	}
	if p.gesture == 0 {
		p.gesture = p.bench.Begin()
	}
	p.changing, p.wanted = parameter.Name, value
	if p.problemWith != parameter.Name {
		p.complain("", "")
	}
	p.bench.Do(workbench.Edit{
		Label: "Change " + parameter.Title(), Gesture: p.gesture,
		Make: p.bench.Changing(func(d *model.Document) (*model.Document, error) { return d.Set(parameter.Name, value) }),
		Done: func(err error) {
			if err != nil {
				p.complain(parameter.Name, p.refusal(parameter, err))
			} else if p.problemWith == parameter.Name && !p.atEnd {
				p.complain("", "")
			}
		},
	})
}

func (p *Panel) end() {
	if p.gesture != 0 {
		p.bench.End(p.gesture)
		p.gesture = 0
	}
}

func (p *Panel) complain(name, problem string) {
	p.problemWith, p.problem, p.atEnd = name, problem, false
}
