package model

import (
	"fmt"
	"math/big"

	"github.com/pushpull3d/pushpull/internal/expr"
)

// values is the scope of a document's expressions. It works out each derived
// parameter when first asked, and belongs to one goroutine.
type values struct {
	doc     *Document
	derived map[string]expr.Value
}

func newValues(d *Document) *values { return &values{d, map[string]expr.Value{}} }

// Eval computes an expression with the design's parameters.
func (d *Document) Eval(e expr.Expr) (expr.Value, error) { return e.Eval(newValues(d)) }

// Value is the value of a parameter, derived or not.
func (d *Document) Value(name string) (expr.Value, error) { return newValues(d).Lookup(name) }

func (v *values) Lookup(name string) (expr.Value, error) {
	if value, ok := v.derived[name]; ok {
		return value, nil
	}
	i, err := v.doc.parameterIndex(name)
	if err != nil {
		return expr.Value{}, err
	}
	p := &v.doc.parameters[i]
	if !p.Derived() {
		return p.Value, nil
	}
	value, err := p.Expr.Eval(v)
	if err != nil {
		return expr.Value{}, fmt.Errorf("parameter %q: %w", name, err)
	}
	v.derived[name] = value
	return value, nil
}

func (v *values) TextWidth(text, font string) (float64, error) {
	return v.doc.textWidth(text, Font(font))
}

// optional is nil for an expression that was left out.
func (v *values) optional(e expr.Expr) (*big.Rat, error) {
	if e.IsZero() {
		return nil, nil
	}
	value, err := e.EvalAs(expr.Number, v)
	if err != nil {
		return nil, err
	}
	return value.Rat(), nil
}

// Scale is what a parameter's author allows. Min and Max are nil where open.
type Scale struct{ Min, Max, Step *big.Rat }

// Scale evaluates a parameter's min, max and step. The step is 0.1 unless it is given.
func (d *Document) Scale(p Parameter) (Scale, error) { return newValues(d).scale(p) }

func (v *values) scale(p Parameter) (s Scale, err error) {
	if s.Min, err = v.optional(p.Min); err == nil {
		if s.Max, err = v.optional(p.Max); err == nil {
			s.Step, err = v.optional(p.Step)
		}
	}
	switch {
	case err != nil:
		return s, fmt.Errorf("parameter %q: %w", p.Name, err)
	case s.Step == nil:
		s.Step = big.NewRat(1, 10)
	case s.Step.Sign() <= 0:
		return s, fmt.Errorf(`parameter %q: its "step" must be above 0`, p.Name)
	}
	return s, nil
}

// BoundError is a parameter beyond its own min or max.
type BoundError struct {
	Parameter    string
	Value, Bound *big.Rat
}

func (e *BoundError) Error() string {
	side := "at least"
	if e.Value.Cmp(e.Bound) > 0 {
		side = "at most"
	}
	return fmt.Sprintf("%s is %s, but the design wants it %s %s", e.Parameter, brief(e.Value), side, brief(e.Bound))
}

func (v *values) checkBounds() error {
	for _, p := range v.doc.parameters {
		if !p.hasScale() {
			continue
		}
		scale, err := v.scale(p)
		if err != nil {
			return err
		}
		value, err := v.Lookup(p.Name)
		switch {
		case err != nil:
			return err
		case value.Kind() != expr.Number:
			return fmt.Errorf(`parameter %q is not a number; remove its "min", "max" and "step"`, p.Name)
		case scale.Min != nil && value.Rat().Cmp(scale.Min) < 0:
			return &BoundError{p.Name, value.Rat(), scale.Min}
		case scale.Max != nil && value.Rat().Cmp(scale.Max) > 0:
			return &BoundError{p.Name, value.Rat(), scale.Max}
		}
	}
	return nil
}

// brief writes a number for a message: in full if that is short.
func brief(r *big.Rat) string {
	const short = 9
	if digits, exact := r.FloatPrec(); exact && digits <= short {
		return r.FloatString(digits)
	}
	return expr.Brief(expr.Float(r))
}
