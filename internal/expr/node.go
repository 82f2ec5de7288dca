package expr

import (
	"errors"
	"fmt"
	"math/big"
)

type node interface {
	eval(Scope) (Value, error)
	names(visit func(string))
}

type constant Value

func (c constant) eval(Scope) (Value, error) { return Value(c), nil }
func (constant) names(func(string))          {}

type parameter string

func (p parameter) eval(scope Scope) (Value, error) { return scope.Lookup(string(p)) }
func (p parameter) names(visit func(string))        { visit(string(p)) }

// choice evaluates only the branch that it takes, so if(n > 0, 1/n, 0) is safe.
type choice struct{ condition, then, otherwise node }

func (c choice) eval(scope Scope) (Value, error) {
	condition, err := c.condition.eval(scope)
	if err != nil {
		return Value{}, err
	}
	if err := condition.need(Boolean); err != nil {
		return Value{}, err
	}
	if condition.truth {
		return c.then.eval(scope)
	}
	return c.otherwise.eval(scope)
}

func (c choice) names(visit func(string)) {
	c.condition.names(visit)
	c.then.names(visit)
	c.otherwise.names(visit)
}

// function is an operator or a built-in function.
type function func(scope Scope, arguments []Value) (Value, error)

type call struct {
	function  function
	arguments []node
}

// apply calls a function that needs no scope. It does so at once if it can;
// a call that fails is kept, since it may be in a branch that is never taken.
func apply(f function, arguments ...node) node {
	c := call{f, arguments}
	for _, argument := range arguments {
		if _, ok := argument.(constant); !ok {
			return c
		}
	}
	if v, err := c.eval(nil); err == nil {
		return constant(v)
	}
	return c
}

func (c call) eval(scope Scope) (v Value, err error) {
	values := make([]Value, len(c.arguments))
	for i, argument := range c.arguments {
		if values[i], err = argument.eval(scope); err != nil {
			return Value{}, err
		}
	}
	if v, err = c.function(scope, values); err == nil && v.kind == Number && bits(v.number) > MaxBits {
		err = errTooLong()
	}
	return v, err
}

func (c call) names(visit func(string)) {
	for _, argument := range c.arguments {
		argument.names(visit)
	}
}

func bits(r *big.Rat) int {
	if r.IsInt() {
		return r.Num().BitLen()
	}
	return max(r.Num().BitLen(), r.Denom().BitLen())
}

func errTooLong() error {
	return fmt.Errorf("the result needs more than %d binary digits; use smaller numbers, or round on the way", MaxBits)
}

var errDivision = errors.New("it divides by zero; change the number that it divides by")

// numeric makes a function of one that takes numbers only.
func numeric(f func(x []Value) (Value, error)) function {
	return func(_ Scope, arguments []Value) (Value, error) {
		for _, argument := range arguments {
			if err := argument.need(Number); err != nil {
				return Value{}, err
			}
		}
		return f(arguments)
	}
}

// derived is a number that is inexact if one that it was computed from is.
func derived(r *big.Rat, from []Value) Value {
	v := OfNumber(r)
	for _, source := range from {
		v.inexact = v.inexact || source.inexact
	}
	if v.inexact && bits(r) > MaxBits/4 && checkMagnitude(r) == nil {
		return OfFloat(Float(r))
	}
	return v
}

func arithmetic(operator string) function {
	operate := (*big.Rat).Add
	switch operator {
	case "-":
		operate = (*big.Rat).Sub
	case "*":
		operate = (*big.Rat).Mul
	case "/":
		operate = (*big.Rat).Quo
	}
	onNumbers := numeric(func(x []Value) (Value, error) {
		if operator == "/" && x[1].Rat().Sign() == 0 {
			return Value{}, errDivision
		}
		return derived(operate(new(big.Rat), x[0].number, x[1].number), x), nil
	})
	return func(scope Scope, x []Value) (Value, error) {
		if operator == "+" && (x[0].kind == Text || x[1].kind == Text) {
			joined := x[0].String() + x[1].String()
			return OfText(joined), CheckText(joined)
		}
		return onNumbers(scope, x)
	}
}

func compare(operators []string) function {
	return func(_ Scope, x []Value) (Value, error) {
		all := true
		for i, operator := range operators {
			holds, err := related(x[i], operator, x[i+1])
			if err != nil {
				return Value{}, err
			}
			all = all && holds
		}
		return OfBool(all), nil
	}
}

func related(a Value, operator string, b Value) (bool, error) {
	if err := b.need(a.kind); err != nil {
		return false, err
	}
	if operator == "==" || operator == "!=" {
		return a.Equal(b) == (operator == "=="), nil
	}
	if err := a.need(Number); err != nil {
		return false, err
	}
	order := a.Rat().Cmp(b.Rat())
	if order == 0 {
		return operator == "<=" || operator == ">=", nil
	}
	return (order < 0) == (operator[0] == '<'), nil
}

func truth(_ Scope, x []Value) (Value, error) { return x[0], x[0].need(Boolean) }
func not(_ Scope, x []Value) (Value, error)   { return OfBool(!x[0].truth), x[0].need(Boolean) }
