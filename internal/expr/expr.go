// Package expr reads and evaluates the expressions of a design.
//
// Arithmetic is exact: 0.1 + 0.2 is 0.3. Lengths are in mm and angles in degrees.
package expr

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// Limits on one expression. Beyond them it is refused.
const (
	MaxLength    = 10_000        // bytes of source
	MaxDepth     = 100           // brackets and calls within each other
	MaxText      = 1000          // characters in a text value
	MaxMagnitude = 1_000_000_000 // of a result that is used
	MaxBits      = 2048          // of any numerator or denominator on the way
)

// Scope gives names their meaning.
type Scope interface {
	// Lookup is the value of a parameter.
	Lookup(name string) (Value, error)
	// TextWidth is the width of a line of text with capitals of height 1.
	TextWidth(text, font string) (float64, error)
}

// Expr is an immutable expression. The zero Expr stands for one that was left out.
type Expr struct{ *parsed }

type parsed struct {
	root   node // nil if the value is fixed
	fixed  Value
	source string
	quoted bool
}

// Parse reads an expression, as written in a string.
func Parse(source string) (Expr, error) {
	root, err := parse(source)
	if err != nil {
		return Expr{}, within(source, err)
	}
	c, ok := root.(constant)
	if !ok {
		return Expr{&parsed{root: root, source: source, quoted: true}}, nil
	}
	if c.inexact {
		c.rounded = Value(c).Rat() // once, as a sketch may use it thousands of times
	}
	return Expr{&parsed{fixed: Value(c), source: source, quoted: true}}, nil
}

// ParseNumber reads a decimal that was written without quotes.
func ParseNumber(source string) (Expr, error) {
	r, err := parseDecimal(source)
	if err != nil {
		return Expr{}, err
	}
	return Expr{&parsed{fixed: OfNumber(r), source: source}}, nil
}

// Constant is the expression for a value: a plain number or boolean, or quoted
// if it is text or a fraction that has no decimal.
func Constant(v Value) Expr {
	source := v.String()
	quoted := strings.Contains(source, "/")
	if v.kind == Text {
		source, quoted = "'"+strings.ReplaceAll(source, "'", "''")+"'", true
	}
	return Expr{&parsed{fixed: v, source: source, quoted: quoted}}
}

// Rat is the expression for a number.
func Rat(r *big.Rat) Expr { return Constant(OfNumber(r)) }

// Int is the expression for a whole number.
func Int(n int) Expr { return Rat(big.NewRat(int64(n), 1)) }

// Pinned is the same expression, written in a string.
func (e Expr) Pinned() Expr { return Expr{&parsed{e.root, e.fixed, e.source, true}} }

// IsZero says whether the expression was left out.
func (e Expr) IsZero() bool { return e.parsed == nil }

// Quoted says whether it is written in a string, which pins it in a sketch.
func (e Expr) Quoted() bool { return e.parsed != nil && e.quoted }

// String is the source.
func (e Expr) String() string {
	if e.IsZero() {
		return ""
	}
	return e.source
}

// Fixed is the value of an expression that depends on no parameter.
func (e Expr) Fixed() (Value, bool) {
	if e.IsZero() {
		return Value{}, false
	}
	return e.fixed, e.root == nil
}

// Names lists the parameters that it mentions.
func (e Expr) Names() []string {
	if e.IsZero() || e.root == nil {
		return nil
	}
	var names []string
	e.root.names(func(name string) { names = append(names, name) })
	return names
}

// MarshalJSON writes the expression as it was read.
func (e Expr) MarshalJSON() ([]byte, error) {
	if !e.IsZero() && !e.quoted {
		return []byte(e.source), nil
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(e.String())
	return out.Bytes(), err
}

// Eval computes the value, whatever its kind.
func (e Expr) Eval(scope Scope) (_ Value, err error) {
	if e.IsZero() {
		return Value{}, errors.New("a value is missing")
	}
	v := e.fixed
	if e.root != nil {
		v, err = e.root.eval(scope)
	}
	if err == nil && v.kind == Number {
		err = checkMagnitude(v.number)
	}
	if err != nil {
		return Value{}, within(e.source, err)
	}
	return v, nil
}

// EvalAs computes a value that must be of that kind.
func (e Expr) EvalAs(kind Kind, scope Scope) (Value, error) {
	v, err := e.Eval(scope)
	if err != nil {
		return Value{}, err
	}
	if err := v.need(kind); err != nil {
		return Value{}, within(e.source, err)
	}
	return v, nil
}

func checkMagnitude(r *big.Rat) error {
	const surelySmallBits = 29
	if r.Num().BitLen()-r.Denom().BitLen() < surelySmallBits {
		return nil
	}
	if f := Float(r); f > MaxMagnitude || f < -MaxMagnitude {
		return fmt.Errorf("%.4g is too large; numbers may be %d at most", f, MaxMagnitude)
	}
	return nil
}

func within(source string, err error) error {
	const shown = 60
	if letters := []rune(source); len(letters) > shown {
		source = string(letters[:shown]) + "…"
	}
	return fmt.Errorf("in %q: %w", source, err)
}
