package model

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
)

// Parameter is a named value that steps and rules use. It has either Value or, if derived from others, Expr.
type Parameter struct {
	Name        string       `json:"name"`
	Label       string       `json:"label,omitzero"`
	Description string       `json:"description,omitzero"`
	Value       expr.Value   `json:"value,omitzero"`
	Expr        expr.Expr    `json:"expr,omitzero"`
	Min         expr.Expr    `json:"min,omitzero"`
	Max         expr.Expr    `json:"max,omitzero"`
	Step        expr.Expr    `json:"step,omitzero"`
	Unit        string       `json:"unit,omitzero"` // shown after the value
	Choices     []expr.Value `json:"choices,omitzero"`
	Handle      FaceRef      `json:"handle,omitzero"`
}

// Derived says whether the parameter follows from others, and so cannot be set.
func (p Parameter) Derived() bool { return !p.Expr.IsZero() }

// Title is the label, or the name if there is none.
func (p Parameter) Title() string {
	if p.Label != "" {
		return p.Label
	}
	return p.Name
}

// Slides says whether it is a number that a slider sets.
func (p Parameter) Slides() bool { return p.Value.Kind() == expr.Number && len(p.Choices) == 0 }

func (p Parameter) hasScale() bool { return !p.Min.IsZero() || !p.Max.IsZero() || !p.Step.IsZero() }

func (p Parameter) check() error {
	if err := cmp.Or(expr.CheckName(p.Name), checkID(p.Name), checkCount("choices", len(p.Choices), MaxChoices)); err != nil {
		return err
	}
	switch kind := p.Value.Kind(); {
	case p.Derived() == (kind != expr.None):
		return errors.New(`give it either "value" or "expr"`)
	case p.Derived() && (p.Handle != "" || p.Choices != nil):
		return errors.New(`a derived parameter cannot be set, so remove its "handle" and "choices"`)
	case p.Derived():
		return nil
	case kind != expr.Number && (p.Handle != "" || p.hasScale()):
		return errors.New(`only a number can have "min", "max", "step" or "handle"; remove them`)
	}
	return p.accepts(p.Value)
}

func (p Parameter) accepts(v expr.Value) error {
	if v.Kind() != p.Value.Kind() {
		return fmt.Errorf("%s is needed, not %q", p.Value.Kind(), v)
	}
	if len(p.Choices) > 0 && !slices.ContainsFunc(p.Choices, v.Equal) {
		var choices []string
		for _, choice := range p.Choices {
			choices = append(choices, choice.String())
		}
		return fmt.Errorf("%q is not one of its choices; use %s", v, spell.List(choices, "or"))
	}
	if v.Kind() == expr.Text {
		return expr.CheckText(v.String())
	}
	_, err := expr.Constant(v).Eval(nil)
	return err
}

// Read understands a value for this parameter as people type it: 12,5 and 0.5in, yes and no, a choice in any letter case.
func (p Parameter) Read(typed string) (expr.Value, error) {
	switch p.Value.Kind() {
	case expr.Number:
		r, err := expr.ParseTyped(typed)
		return expr.OfNumber(r), err
	case expr.Boolean:
		return readBoolean(typed)
	}
	if !slices.Contains(p.Choices, expr.OfText(typed)) {
		for _, choice := range p.Choices {
			if strings.EqualFold(choice.String(), strings.TrimSpace(typed)) {
				return choice, nil
			}
		}
	}
	return expr.OfText(typed), nil
}

// readBoolean also knows the words that spreadsheets save in a few other languages.
func readBoolean(typed string) (expr.Value, error) {
	switch strings.ToLower(strings.TrimSpace(typed)) {
	case "true", "yes", "y", "on", "1", "x", "wahr", "ja", "vrai", "oui", "verdadero", "vero", "waar":
		return expr.OfBool(true), nil
	case "false", "no", "n", "off", "0", "falsch", "nein", "faux", "non", "falso", "onwaar":
		return expr.OfBool(false), nil
	}
	return expr.Value{}, fmt.Errorf("%.40q is neither yes nor no; write true or false", typed)
}

// Parameters are the parameters in order. The slice must not be changed.
func (d *Document) Parameters() []Parameter { return d.parameters }

// Parameter finds a parameter; the error offers the nearest spelling.
func (d *Document) Parameter(name string) (Parameter, error) {
	i, err := d.parameterIndex(name)
	if err != nil {
		return Parameter{}, err
	}
	return d.parameters[i], nil
}

func (d *Document) parameterIndex(name string) (int, error) {
	if i := slices.IndexFunc(d.parameters, func(p Parameter) bool { return p.Name == name }); i >= 0 {
		return i, nil
	}
	var names []string
	for _, p := range d.parameters {
		names = append(names, p.Name)
	}
	return 0, unknownParameter(name, names)
}

func unknownParameter(name string, names []string) error {
	if len(names) == 0 {
		return fmt.Errorf("there is no parameter %q: this design has none", name)
	}
	return fmt.Errorf("there is no parameter %q%s", name, spell.Hint(name, names))
}

func (d *Document) settable(name string) (int, error) {
	i, err := d.parameterIndex(name)
	if err == nil && d.parameters[i].Derived() {
		err = fmt.Errorf("%q cannot be set: it is worked out as %s; change what it is made of", name, d.parameters[i].Expr)
	}
	return i, err
}

// Set gives a parameter a value. Whether that is within its range shows when the design is built.
func (d *Document) Set(name string, v expr.Value) (*Document, error) {
	i, err := d.settable(name)
	if err != nil {
		return nil, err
	}
	p := d.parameters[i]
	if err := p.accepts(v); err != nil {
		return nil, fmt.Errorf("parameter %q: %w", name, err)
	}
	if p.Value.Equal(v) {
		return d, nil
	}
	next := *d
	next.parameters, next.saved = slices.Clone(d.parameters), nil
	next.parameters[i].Value = v
	return &next, nil
}

// SetNumber is Set for a number.
func (d *Document) SetNumber(name string, r *big.Rat) (*Document, error) {
	return d.Set(name, expr.OfNumber(r))
}

// SetTyped is Set for a value as a person typed it.
func (d *Document) SetTyped(name, typed string) (*Document, error) {
	i, err := d.settable(name)
	if err != nil {
		return nil, err
	}
	v, err := d.parameters[i].Read(typed)
	if err != nil {
		return nil, fmt.Errorf("parameter %q: %w", name, err)
	}
	return d.Set(name, v)
}

// WithParameter adds a parameter, or replaces the one with its name.
func (d *Document) WithParameter(p Parameter) (*Document, error) {
	if err := p.check(); err != nil {
		return nil, fmt.Errorf("parameter %q: %w", p.Name, err)
	}
	parameters := slices.Clone(d.parameters)
	if i, err := d.parameterIndex(p.Name); err == nil {
		parameters[i] = p
	} else {
		parameters = append(parameters, p)
	}
	return d.withParameters(parameters)
}

// WithoutParameter removes a parameter that nothing uses.
func (d *Document) WithoutParameter(name string) (*Document, error) {
	i, err := d.parameterIndex(name)
	if err != nil {
		return nil, err
	}
	others := slices.Delete(slices.Clone(d.parameters), i, i+1)
	uses := func(e expr.Expr) bool { return slices.Contains(e.Names(), name) }
	for _, step := range d.steps {
		if mentions(step, uses) {
			return nil, fmt.Errorf("step %q uses %q; give it another value first", step.ID, name)
		}
	}
	if mentions(d.rules, uses) || mentions(others, uses) || uses(d.segments) {
		return nil, fmt.Errorf("a rule or another parameter uses %q; change that first", name)
	}
	return d.withParameters(others)
}

func (d *Document) withParameters(parameters []Parameter) (*Document, error) {
	if err := checkCount("parameters", len(parameters), MaxParameters); err != nil {
		return nil, err
	}
	if err := checkCycles(parameters); err != nil {
		return nil, err
	}
	next := *d
	next.parameters, next.defaults, next.saved, next.steps = parameters, parameters, nil, d.anchoredSteps()
	return &next, nil
}

// checkCycles refuses derived parameters that depend on themselves.
func checkCycles(parameters []Parameter) error {
	unchecked := map[string][]string{}
	for _, p := range parameters {
		unchecked[p.Name] = p.Expr.Names()
	}
	var visit func(name string, path []string) error
	visit = func(name string, path []string) error {
		if i := slices.Index(path, name); i >= 0 {
			return fmt.Errorf("parameter %q depends on itself (%s → %s); give one of these a plain value", name, strings.Join(path[i:], " → "), name)
		}
		for _, used := range unchecked[name] {
			if err := visit(used, append(path, name)); err != nil {
				return err
			}
		}
		delete(unchecked, name)
		return nil
	}
	for _, p := range parameters {
		if err := visit(p.Name, nil); err != nil {
			return err
		}
	}
	return nil
}
