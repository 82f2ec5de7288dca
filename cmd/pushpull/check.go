package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/internal/syntax"
)

type checkCommand struct {
	source    source
	reporting reporting
	fix       bool
	output    string
	line      *syntax.Syntax
}

func (c *checkCommand) declare(s *syntax.Syntax) {
	c.line = s
	c.reporting.declare(s)
	s.Switch(&c.fix, "--fix", "Remove what is redundant, and add constraints until nothing is free. Nothing moves.")
	s.Text(&c.output, "-o, --output=OUT", "The .pushpull file that --fix writes.")
	c.source.declare(s)
}

type checkReport struct {
	Sketches []sketchReport `json:"sketches"`
}

type sketchReport struct {
	ID        string             `json:"id"`
	Solved    bool               `json:"solved"`
	DOF       int                `json:"dof"`
	Loose     bool               `json:"loose"`
	Free      []string           `json:"free"`
	Points    positions          `json:"points"`
	Measured  map[string]float64 `json:"measured,omitzero"`
	Redundant [][]string         `json:"redundant"`
	Conflicts [][]string         `json:"conflicts"`
	Reasons   []string           `json:"reasons,omitzero"`
	Removed   []string           `json:"removed,omitzero"`
	Added     []string           `json:"added,omitzero"`
}

// positions are written as an object, in the order of the design.
type positions []position

type position struct {
	name string
	u, v float64
}

var _ json.Marshaler = positions{}

func (list positions) MarshalJSON() ([]byte, error) {
	out := append(make([]byte, 0, 32*len(list)), '{')
	for i, p := range list {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(strictjson.AppendText(out, p.name), ":["...)
		out = append(strconv.AppendFloat(out, p.u, 'f', -1, 64), ',')
		out = append(strconv.AppendFloat(out, p.v, 'f', -1, 64), ']')
	}
	return append(out, '}'), nil
}

func (c *checkCommand) run(t *terminal) error {
	if c.fix {
		if format, _ := output.FormatOf(c.output); format != output.Design {
			return usagef("--fix writes a design; give -o a name that ends in .pushpull")
		}
	} else if c.output != "" && !c.line.Given("fix") { // a script may say --fix=false
		return usagef("-o names the design that --fix writes; add --fix, or leave -o out")
	}
	d, err := c.source.document(t)
	if err != nil {
		return err
	}
	sketches, failure := c.source.builder().Sketches(t.ctx, d)
	var completions map[string]model.Completion
	if c.fix && failure == nil {
		if sketches, completions, err = c.complete(t, d, sketches); err != nil {
			return err
		}
	}
	if failure != nil {
		if failure = fmt.Errorf("%s: %w", c.source.file, failure); len(sketches) == 0 {
			return failure
		}
	}
	findings := checkReport{[]sketchReport{}}
	for _, s := range sketches {
		findings.Sketches = append(findings.Sketches, reportSketch(s, completions[s.ID]))
	}
	return cmp.Or(c.reporting.print(t.out, findings), failure)
}

// complete writes the completed design, and gives its sketches.
func (c *checkCommand) complete(t *terminal, d *model.Document, sketches []*model.Solved) ([]*model.Solved, map[string]model.Completion, error) {
	d, completions, err := d.Complete(sketches)
	if err != nil {
		return nil, nil, err
	}
	if sketches, err = c.source.builder().Sketches(t.ctx, d); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", c.source.file, err)
	}
	part, err := c.source.builder().Build(t.ctx, d)
	if err != nil {
		t.warn(fmt.Sprintf("the sketches are fixed, but the design has another fault: %v", err))
	}
	return sketches, completions, part.Save(c.output)
}

func reportSketch(s *model.Solved, done model.Completion) sketchReport {
	diagnosis := s.Geometry.Diagnose()
	r := sketchReport{
		ID: s.ID, Solved: s.Conflict == nil, DOF: diagnosis.Freedom, Loose: diagnosis.Loose, Free: []string{},
		Points: make(positions, len(s.Op.Points)), Redundant: [][]string{}, Conflicts: [][]string{},
		Removed: done.Removed, Added: done.Added,
	}
	for _, e := range diagnosis.Free {
		if name := s.Geometry.Name(e); name != "" {
			r.Free = append(r.Free, name)
		}
	}
	for i, named := range s.Op.Points {
		p, _ := s.Point(named.Name)
		u, v := s.Geometry.Coordinates(p)
		r.Points[i] = position{named.Name, expr.Float(u.Value()), expr.Float(v.Value())}
	}
	if s.Conflict != nil {
		for _, conflict := range s.Conflict.Conflicts() {
			if r.Reasons = append(r.Reasons, conflict.Sentence); len(conflict.Constraints) > 0 {
				r.Conflicts = append(r.Conflicts, conflict.Constraints)
			}
		}
		return r
	}
	r.Redundant, r.Measured = append(r.Redundant, diagnosis.Redundant...), references(s)
	return r
}

// references gives what each reference dimension measures.
func references(s *model.Solved) map[string]float64 {
	if !slices.ContainsFunc(s.Op.Constraints, func(c model.Constraint) bool { return c.Reference }) {
		return nil
	}
	measured := map[string]float64{}
	for _, c := range s.Geometry.Constraints() {
		if value, err := s.Geometry.Measure(c); c.Reference && err == nil {
			measured[c.ID] = value
		}
	}
	return measured
}

func (r checkReport) table(t *table) {
	if len(r.Sketches) == 0 {
		t.row("The design has no sketches.")
	}
	for i, s := range r.Sketches {
		if i > 0 {
			t.row()
		}
		t.row("sketch", s.ID)
		t.row("state", s.state())
		list := func(label string, names []string) {
			if len(names) > 0 {
				t.row(label, someOf(names))
			}
		}
		for _, reason := range s.Reasons {
			t.row("conflict", reason)
		}
		if s.Solved {
			list("can move", s.Free)
		}
		for k, set := range s.Redundant {
			t.row([2]string{"redundant", ""}[min(k, 1)], [2]string{"remove ", "or "}[min(k, 1)]+someOf(set))
		}
		for _, id := range slices.Sorted(maps.Keys(s.Measured)) {
			t.row("measured", id+" = "+rounded(s.Measured[id]))
		}
		list("removed", s.Removed)
		list("added", s.Added)
	}
}

func (s sketchReport) state() string {
	freedom := strconv.Itoa(s.DOF) + " degrees of freedom"
	if s.DOF == 1 {
		freedom = "1 degree of freedom"
	}
	switch {
	case !s.Solved:
		return "cannot be solved"
	case s.DOF == 0:
		return "fully constrained"
	case s.Loose:
		return freedom + ": its shape can change"
	}
	return freedom + ": its shape is settled, but not its position"
}

// someOf cuts a long list short; --json has all of it.
func someOf(names []string) string {
	const most = 12
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	}
	return strings.Join(names, ", ")
}
