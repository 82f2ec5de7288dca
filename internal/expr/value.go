package expr

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// Kind is the type of a value.
type Kind uint8

// The kinds of value. The zero Value has kind None.
const (
	None Kind = iota
	Number
	Boolean
	Text
)

func (k Kind) String() string {
	return [...]string{"nothing", "a number", "true or false", "text"}[k]
}

// gridSteps is the number of steps in 1 that an irrational result is rounded to.
const gridSteps = 1_000_000_000

// Value is an immutable number, boolean or text.
type Value struct {
	number *big.Rat
	text   string
	kind   Kind
	truth  bool
	// An inexact number comes from a root or an angle. It keeps all its digits
	// until Rat is asked for, so that sqrt(2) * sqrt(2) is 2.
	inexact bool
	// rounded is what Rat gives for an inexact number, if that is known already.
	rounded *big.Rat
}

// OfNumber makes a value of r, which must not change afterwards.
func OfNumber(r *big.Rat) Value { return Value{kind: Number, number: r} }

// OfFloat makes a value of a finite measurement.
func OfFloat(f float64) Value {
	return Value{kind: Number, number: new(big.Rat).SetFloat64(f), inexact: true}
}

// OfBool makes a boolean value.
func OfBool(b bool) Value { return Value{kind: Boolean, truth: b} }

// OfText makes a text value.
func OfText(s string) Value { return Value{kind: Text, text: s} }

// Kind tells which of Rat, Bool and Text holds the value.
func (v Value) Kind() Kind { return v.kind }

// Rat is the number, rounded to nine decimals if it is irrational. It must not be changed.
func (v Value) Rat() *big.Rat {
	switch {
	case v.rounded != nil:
		return v.rounded
	case v.inexact:
		return RoundTo(v.number, big.NewRat(1, gridSteps))
	}
	return v.number
}

// Float is the number to the precision of a float64, or 0 for another kind.
func (v Value) Float() float64 {
	if v.kind != Number {
		return 0
	}
	return Float(v.number)
}

// Bool is the boolean.
func (v Value) Bool() bool { return v.truth }

// String is the value as a person would type it; for text, the text itself.
func (v Value) String() string {
	switch v.kind {
	case Number:
		return Format(v.Rat())
	case Boolean:
		return strconv.FormatBool(v.truth)
	}
	return v.text
}

// Equal says whether two values are of one kind and the same.
func (v Value) Equal(w Value) bool {
	if v.kind != Number || w.kind != Number {
		return v == w
	}
	return v.number == w.number || v.Rat().Cmp(w.Rat()) == 0
}

func (v Value) need(kind Kind) error {
	switch v.kind {
	case kind:
		return nil
	case Text:
		return fmt.Errorf("%s is needed, not the text %q", kind, v.text)
	}
	return fmt.Errorf("%s is needed, not %s", kind, v)
}

// Float is the float64 nearest to r.
func Float(r *big.Rat) float64 { return exact.Float(r) }

// Format writes r exactly: as a decimal if it has one, otherwise as a fraction.
func Format(r *big.Rat) string {
	if digits, isExact := r.FloatPrec(); isExact {
		return r.FloatString(digits)
	}
	return r.RatString()
}

// Brief writes a measurement for a message, to three decimals.
func Brief(f float64) string {
	if math.Abs(f) < 0.0005 {
		return strconv.FormatFloat(f+0, 'g', 2, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(f, 'f', 3, 64), "0"), ".")
}

// Floor is the greatest whole number that is not above r.
func Floor(r *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom()))
}

// Ceil is the least whole number that is not below r.
func Ceil(r *big.Rat) *big.Rat {
	below := Floor(new(big.Rat).Neg(r))
	return below.Neg(below)
}

// RoundTo is the multiple of a positive step nearest to r; halves go away from zero.
func RoundTo(r, step *big.Rat) *big.Rat {
	// In whole numbers, since every operation on a Rat looks for a common factor.
	above, below := new(big.Int).Mul(r.Num(), step.Denom()), new(big.Int).Mul(r.Denom(), step.Num())
	steps, rest := above.QuoRem(above, below, new(big.Int))
	if rest.Lsh(rest, 1).CmpAbs(below) >= 0 {
		steps.Add(steps, rest.SetInt64(int64(r.Sign())))
	}
	return new(big.Rat).SetFrac(steps.Mul(steps, step.Num()), step.Denom())
}

// MarshalJSON writes a JSON number, boolean or string; a fraction without a decimal is a string.
func (v Value) MarshalJSON() ([]byte, error) {
	if v.kind == Text {
		return Expr{&parsed{source: v.text, quoted: true}}.MarshalJSON()
	}
	return Constant(v).MarshalJSON()
}
