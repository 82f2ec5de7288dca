package panel

import (
	"errors"
	"math"
	"math/big"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const fieldWidth = 92.0

func isLength(parameter model.Parameter) bool { return parameter.Unit == string(viewport.Millimetres) }

func (p *Panel) format(parameter model.Parameter, value float64) string {
	if isLength(parameter) {
		return p.Unit.Number(value)
	}
	return expr.Brief(value)
}

func (p *Panel) suffix(parameter model.Parameter) string {
	if isLength(parameter) {
		return string(p.Unit)
	}
	return parameter.Unit
}

func (p *Panel) number(c *ui.Context, r *ui.Rect, parameter model.Parameter) {
	scale, err := p.bench.Now().Document().Scale(parameter)
	if err != nil {
		c.Notice(r, ui.IconWarning, workbench.Plain(err), ui.Danger)
		return
	}
	row := r.CutTop(ui.RowHeight - 4)
	edit := c.Field(row.CutRight(fieldWidth), ui.Field{
		Name: parameter.Title(), Text: p.format(parameter, parameter.Value.Float()), Suffix: p.suffix(parameter),
	})
	p.title(c, row, parameter)
	switch {
	case edit.Committed:
		p.setTyped(parameter, edit.Text)
	case edit.Nudge != 0:
		change := new(big.Rat).Mul(scale.Step, big.NewRat(int64(edit.Nudge), 1))
		p.set(parameter, expr.OfNumber(change.Add(change, parameter.Value.Rat())))
	}
	if scale.Min != nil && scale.Max != nil {
		p.slider(c, r.CutTop(24), parameter, scale)
	}
	r.CutTop(ui.Gap - 2)
}

func (p *Panel) setTyped(parameter model.Parameter, typed string) {
	read := expr.ParseTyped
	if isLength(parameter) {
		read = p.Unit.Parse
	}
	if value, err := read(typed); err != nil {
		p.complain(parameter.Name, workbench.Plain(err))
	} else {
		p.set(parameter, expr.OfNumber(value))
	}
}

func (p *Panel) slider(c *ui.Context, r ui.Rect, parameter model.Parameter, scale model.Scale) {
	// Values are multiples of the step from a fixed minimum, or else from zero.
	origin := scale.Min
	if _, fixed := parameter.Min.Fixed(); !fixed {
		origin = expr.RoundTo(scale.Min, scale.Step)
	}
	s := ui.Slider{
		Name: parameter.Title() + " slider", Value: parameter.Value.Float(),
		Min: expr.Float(origin), Max: expr.Float(scale.Max), Step: expr.Float(scale.Step),
	}
	known, _ := p.bench.Range(parameter.Name)
	for _, span := range known.Spans {
		s.Feasible = append(s.Feasible, ui.Span{Low: expr.Float(span.Low), High: expr.Float(span.High)})
	}
	slide := c.Slider(r, s)
	steps := new(big.Rat).SetFloat64(math.Round((slide.Value - s.Min) / s.Step))
	value := steps.Add(origin, steps.Mul(steps, scale.Step))
	if slide.Changed {
		p.setLive(parameter, expr.OfNumber(value))
	}
	switch {
	case slide.Blocked != 0:
		p.explainEnd(parameter, known, value, slide.Blocked)
	case slide.Held && p.atEnd:
		p.complain("", "")
	}
	if slide.Released {
		p.end()
	}
}

func (p *Panel) explainEnd(parameter model.Parameter, known model.Range, value *big.Rat, side int) {
	span, _ := known.Nearest(value)
	word, reason := "Smallest", span.LowReason
	if side > 0 {
		word, reason = "Largest", span.HighReason
	}
	p.complain(parameter.Name, word+" that works here. "+p.bench.Now().Reason(reason))
	p.atEnd = true
}

// refusal says why a value does not work, and which do.
func (p *Panel) refusal(parameter model.Parameter, err error) string {
	why := p.bench.Now().Reason(err.Error())
	if bound, ok := errors.AsType[*model.BoundError](err); ok && bound.Parameter == parameter.Name {
		why = "That is too small."
		if bound.Value.Cmp(bound.Bound) > 0 {
			why = "That is too large."
		}
	}
	known, _ := p.bench.Range(parameter.Name)
	var spans []string
	for _, span := range known.Spans {
		spans = append(spans, p.format(parameter, expr.Float(span.Low))+" to "+p.format(parameter, expr.Float(span.High)))
	}
	if len(spans) == 0 {
		return why
	}
	return why + " It can be " + strings.TrimSpace(strings.Join(spans, " or ")+" "+p.suffix(parameter)) + "."
}
