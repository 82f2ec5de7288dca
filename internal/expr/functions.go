package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pushpull3d/pushpull/internal/spell"
)

type builtin struct {
	name        string
	least, most int // arguments
	make        func(arguments []node) node
}

func builtins() []builtin {
	pure := func(f function) func([]node) node {
		return func(arguments []node) node { return apply(f, arguments...) }
	}
	const many = 100
	return []builtin{
		{"if", 3, 3, func(x []node) node { return choice{x[0], x[1], x[2]} }},
		{"min", 1, many, pure(numeric(extreme(-1)))},
		{"max", 1, many, pure(numeric(extreme(+1)))},
		{"abs", 1, 1, pure(numeric(absolute))},
		{"floor", 1, 1, pure(numeric(whole(Floor)))},
		{"ceil", 1, 1, pure(numeric(whole(Ceil)))},
		{"round", 1, 2, pure(numeric(round))},
		{"sqrt", 1, 1, pure(numeric(squareRoot))},
		{"sin", 1, 1, pure(numeric(ofAngle(math.Sin)))},
		{"cos", 1, 1, pure(numeric(ofAngle(math.Cos)))},
		{"tan", 1, 1, pure(numeric(ofAngle(math.Tan)))},
		{"asin", 1, 1, pure(numeric(toAngle(math.Asin)))},
		{"acos", 1, 1, pure(numeric(toAngle(math.Acos)))},
		{"atan", 1, 1, pure(numeric(toAngle(math.Atan)))},
		{"length", 1, 1, pure(length)},
		{"lines", 1, 1, pure(lines)},
		{"textwidth", 2, 3, func(x []node) node { return call{textWidth, x} }},
	}
}

func callOf(name string, arguments []node) (node, error) {
	var names []string
	for _, b := range builtins() {
		if b.name != name {
			names = append(names, b.name)
			continue
		}
		if len(arguments) < b.least || len(arguments) > b.most {
			wanted := strconv.Itoa(b.least)
			if b.most > b.least {
				wanted += " to " + strconv.Itoa(b.most)
			}
			return nil, fmt.Errorf("%s has %d values in its brackets; give it %s", name, len(arguments), wanted)
		}
		return b.make(arguments), nil
	}
	return nil, fmt.Errorf("there is no function %q%s", name, spell.Hint(name, names))
}

func negate(x []Value) (Value, error)   { return derived(new(big.Rat).Neg(x[0].number), x), nil }
func absolute(x []Value) (Value, error) { return derived(new(big.Rat).Abs(x[0].number), x), nil }

func extreme(sign int) func([]Value) (Value, error) {
	return func(x []Value) (Value, error) {
		return slices.MaxFunc(x, func(a, b Value) int { return sign * a.number.Cmp(b.number) }), nil
	}
}

func whole(f func(*big.Rat) *big.Rat) func([]Value) (Value, error) {
	return func(x []Value) (Value, error) { return OfNumber(f(x[0].Rat())), nil }
}

func round(x []Value) (Value, error) {
	step := big.NewRat(1, 1)
	if len(x) > 1 {
		if step = x[1].Rat(); step.Sign() <= 0 {
			return Value{}, errors.New("the step to round to must be above 0")
		}
	}
	return OfNumber(RoundTo(x[0].Rat(), step)), nil
}

func squareRoot(x []Value) (Value, error) {
	r := x[0].Rat()
	if r.Sign() < 0 {
		return Value{}, fmt.Errorf("%s is negative, and has no square root", Brief(Float(r)))
	}
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(r.Num()), new(big.Int).Sqrt(r.Denom()))
	if new(big.Rat).Mul(root, root).Cmp(r) == 0 {
		return derived(root, x), nil
	}
	return finite(math.Sqrt(x[0].Float()))
}

func power(x []Value) (Value, error) {
	base, exponent := x[0].number, x[1].Rat()
	switch {
	case base.Sign() == 0 && exponent.Sign() < 0:
		return Value{}, errDivision
	case exponent.Cmp(big.NewRat(1, 2)) == 0:
		return squareRoot(x)
	case !exponent.IsInt() || x[0].inexact:
		return finite(math.Pow(x[0].Float(), x[1].Float()))
	case math.Abs(Float(exponent))*float64(max(1, bits(base)-1)) > MaxBits:
		return Value{}, errTooLong()
	}
	times := new(big.Int).Abs(exponent.Num())
	result := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), times, nil), new(big.Int).Exp(base.Denom(), times, nil))
	if exponent.Sign() < 0 {
		result.Inv(result)
	}
	return OfNumber(result), nil
}

func ofAngle(f func(radians float64) float64) func([]Value) (Value, error) {
	return func(x []Value) (Value, error) {
		y := f(math.Remainder(x[0].Float(), 360) * math.Pi / 180)
		if math.Abs(y) > MaxMagnitude {
			return Value{}, errors.New("a right angle has no tangent")
		}
		// The only rational sines and tangents are multiples of a half.
		if halves := math.Round(2 * y); math.Abs(2*y-halves) < 1e-15 {
			return derived(big.NewRat(int64(halves), 2), x), nil
		}
		return finite(y)
	}
}

func toAngle(f func(float64) float64) func([]Value) (Value, error) {
	return func(x []Value) (Value, error) { return finite(f(x[0].Float()) * 180 / math.Pi) }
}

func finite(f float64) (Value, error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Value{}, errors.New("it has no result for these numbers")
	}
	return OfFloat(f), nil
}

func length(_ Scope, x []Value) (Value, error) {
	return OfNumber(big.NewRat(int64(utf8.RuneCountInString(x[0].text)), 1)), x[0].need(Text)
}

func lines(_ Scope, x []Value) (Value, error) {
	return OfNumber(big.NewRat(int64(strings.Count(x[0].text, "\n")+1), 1)), x[0].need(Text)
}

// textWidth rounds up to a hundredth, which keeps the numbers of a part built around the text short.
func textWidth(scope Scope, x []Value) (Value, error) {
	x = append(x, OfText(""))
	if err := cmp.Or(x[1].need(Number), x[2].need(Text)); err != nil {
		return Value{}, err
	}
	width, err := scope.TextWidth(x[0].String(), x[2].text)
	if err != nil {
		return Value{}, err
	}
	hundredths, err := finite(math.Ceil(width * x[1].Float() * 100))
	if err != nil {
		return Value{}, err
	}
	return OfNumber(new(big.Rat).Quo(hundredths.number, big.NewRat(100, 1))), nil
}
