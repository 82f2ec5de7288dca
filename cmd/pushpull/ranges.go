package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/syntax"
)

type rangesCommand struct {
	source    source
	reporting reporting
}

func (c *rangesCommand) declare(s *syntax.Syntax) {
	c.reporting.declare(s)
	c.source.declare(s)
}

type rangesReport struct {
	Valid      bool               `json:"valid"`
	Reason     string             `json:"reason,omitzero"`
	Parameters []rangeReport      `json:"parameters"`
	Fixes      []map[string]value `json:"fixes,omitzero"`

	fixes []model.Fix
}

type rangeReport struct {
	Name    string       `json:"name"`
	Value   value        `json:"value"`
	Ranges  [][2]float64 `json:"ranges"`
	Reasons [][2]string  `json:"reasons"`

	parameter model.Parameter
}

// value is a parameter's value in a report, where a number is always a JSON number.
type value expr.Value

func (v value) MarshalJSON() ([]byte, error) {
	switch exact := expr.Value(v); exact.Kind() {
	case expr.None:
		return json.Marshal(nil)
	case expr.Number:
		return json.Marshal(expr.Float(exact.Rat()))
	default:
		return exact.MarshalJSON()
	}
}

func (v value) String() string {
	if exact := expr.Value(v); exact.Kind() != expr.Number {
		return strings.ReplaceAll(exact.String(), "\n", " ")
	}
	return rounded(expr.Value(v).Float())
}

func (c *rangesCommand) run(t *terminal) error {
	d, err := c.source.document(t)
	if err != nil {
		return err
	}
	builder := c.source.builder()
	_, invalid := builder.Build(t.ctx, d)
	ranges, err := builder.Ranges(t.ctx, d)
	if err != nil {
		return err
	}
	findings := rangesReport{Valid: invalid == nil, Parameters: []rangeReport{}}
	for i, p := range d.Parameters() {
		present, _ := d.Value(p.Name) // one that cannot be worked out is reported as null
		findings.Parameters = append(findings.Parameters, reportRange(p, present, ranges[i]))
	}
	if invalid != nil {
		fixes, err := builder.Fixes(t.ctx, d, ranges)
		if err != nil {
			return err
		}
		findings.refuse(invalid, fixes)
		invalid = fmt.Errorf("%s: %w", c.source.file, invalid)
	}
	return cmp.Or(c.reporting.print(t.out, findings), invalid)
}

func reportRange(p model.Parameter, present expr.Value, r model.Range) rangeReport {
	found := rangeReport{p.Name, value(present), [][2]float64{}, [][2]string{}, p}
	for _, span := range r.Spans {
		found.Ranges = append(found.Ranges, [2]float64{expr.Float(span.Low), expr.Float(span.High)})
		found.Reasons = append(found.Reasons, [2]string{span.LowReason, span.HighReason})
	}
	return found
}

func (r *rangesReport) refuse(reason error, fixes []model.Fix) {
	r.Reason, r.fixes, r.Fixes = reason.Error(), fixes, []map[string]value{}
	for _, fix := range fixes {
		values := map[string]value{}
		for _, setting := range fix {
			values[setting.Name] = value(setting.Value)
		}
		r.Fixes = append(r.Fixes, values)
	}
}

func (r rangesReport) table(t *table) {
	t.row("parameter", "value", "can be", "what stops it")
	for _, p := range r.Parameters {
		name, present := p.Name, p.Value.String()
		if len(p.Ranges) == 0 {
			t.row(name, present, choices(p.parameter), " ")
		}
		for i, span := range p.Ranges {
			t.row(name, present, "from "+rounded(span[0]), p.Reasons[i][0])
			t.row("", "", "  to "+rounded(span[1]), p.Reasons[i][1])
			name, present = "", ""
		}
	}
	if len(r.fixes) > 0 {
		t.row("\nThese values do not work together. Any one of these lines mends that:")
	}
	for _, fix := range r.fixes {
		var flags []string
		for _, setting := range fix {
			flags = append(flags, fmt.Sprintf("-D %s=%s", setting.Name, setting.Value))
		}
		t.row("  " + strings.Join(flags, " "))
	}
}

// choices says what a parameter without a range can be.
func choices(p model.Parameter) string {
	var names []string
	for _, choice := range p.Choices {
		names = append(names, choice.String())
	}
	switch {
	case p.Derived():
		return "(derived)"
	case p.Slides():
		return "(no value works)"
	case p.Value.Kind() == expr.Boolean:
		return "true, false"
	case len(names) == 0:
		return "any text"
	}
	return strings.Join(names, ", ")
}
