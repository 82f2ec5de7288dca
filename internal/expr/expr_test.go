package expr

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

type scope map[string]Value

func (s scope) Lookup(name string) (Value, error) {
	if v, ok := s[name]; ok {
		return v, nil
	}
	return Value{}, fmt.Errorf("no %s", name)
}

func (scope) TextWidth(text, _ string) (float64, error) { return float64(len(text)) / 3, nil }

func evaluate(source string) (Value, error) {
	e, err := Parse(source)
	if err != nil {
		return Value{}, err
	}
	return e.Eval(scope{"w": OfNumber(big.NewRat(5, 2)), "zero": OfNumber(new(big.Rat)), "größe": OfText("Zoë"), "order": OfBool(true), "m": OfNumber(big.NewRat(3, 1))})
}

func TestValues(t *testing.T) {
	for source, want := range map[string]string{
		"0.1 + 0.2": "0.3", "0.1 + 0.2 == 0.3": "true", "3 * (100/3)": "100", "100/3": "100/3", "1 - 2 - 3": "-4", "8 / 2 / 2": "2",
		"-2^2": "-4", "2^3^2": "512", "2^-2": "0.25", "9^0.5": "3", "8^(1/3)": "2", "2 * -w": "-5", ".5 + 5.": "5.5", "1e3 + 1E-1": "1000.1",
		"1.5in": "38.1", "2 cm + 1mm": "21", "1m": "1000", "2 * m": "6", "sin(30°)": "0.5",
		"sqrt(9/4)": "1.5", "sqrt(2)": "1.414213562", "sqrt(2) * sqrt(2) == 2": "true", "floor(sqrt(3) ^ 2)": "3",
		"cos(90)": "0", "tan(45)": "1", "cos(60 + 720)": "0.5", "1000 * sin(10)": "173.648177667", "atan(1)": "45", "round(pi, 0.01)": "3.14",
		"min(3, w, 4)": "2.5", "max(-1, -w)": "-1", "abs(-w)": "2.5", "floor(-w)": "-3", "ceil(-w)": "-2", "round(w)": "3", "round(-w)": "-3",
		"1 < w <= 2.5": "true", "1 < w < 2": "false", "w != 2.5": "false", "not w > 3 and order": "true", "false or not order": "false",
		"if(zero > 0, 1/zero, 7)": "7", "zero == 0 or 1/zero > 1": "true", "false and 1/0 > 1": "false", "order == true": "true",
		"'O''Brien'": "O'Brien", "größe + ' ' + w": "Zoë 2.5", "größe == 'Zoë'": "true", "length(größe)": "3", "lines('a\nb')": "2",
		"textwidth('a', 10)": "3.34",
	} {
		if got, err := evaluate(source); err != nil || got.String() != want {
			t.Errorf("%s = %v (%v), want %s", source, got, err, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for source, want := range map[string]string{
		"": "ends too soon", "1 +": "ends too soon", "(1": "ends too soon", "2 w": "operator such as *", "12,5": "with a point", "w = 2": "==",
		"1.2.3": "not a number", "'abc": "closing '", "sqr(2)": `did you mean "sqrt"`, "if(order, 1)": "give it 3", "depth": "no depth",
		"1/zero": "divides by zero", "0^-1": "divides by zero", "1/(sqrt(2)^2 - 2)": "divides by zero", "sqrt(-4)": "negative", "tan(90)": "right angle",
		"asin(2)": "no result", "(-8)^0.3": "no result", "round(1, 0)": "above 0", "größe * 2": `not the text "Zoë"`, "w and order": "true or false",
		"w == größe": "a number is needed", "9^9^9": "binary digits", "1e999999999": "too large", "1e10": "too large",
		strings.Repeat("(", 200) + "1": "nested", strings.Repeat("-", 200) + "1": "nested", strings.Repeat("1+", MaxLength): "characters long",
		"'" + strings.Repeat("x", MaxText) + "' + 'y'": "shorten it",
	} {
		if got, err := evaluate(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s = %v (%v), want an error with %q", source, got, err, want)
		}
	}
}

func TestNumbersAsPeopleTypeThem(t *testing.T) {
	for typed, want := range map[string]string{
		"12,5": "12.5", " 62.5 mm ": "62.5", "0,5in": "12.7", `3/4"`: "19.05", "1 1/2 in": "38.1", "-1 1/2": "-1.5", "2 CM": "20", "−3": "-3", "+3": "3",
		"1.234,5": "1234.5", "1,234.5": "1234.5", "0,125": "0.125", "1234,567": "1234.567", ",5": "0.5", "45°": "45", "1e2": "100", "20 + 3": "23",
		"１２．５": "12.5", "100/3": "100/3", "12\u00a0mm": "12", "0.1000000000000000000001": "0.1000000000000000000001",
		"1,250": "", "1,2,3": "", "1,23.4": "", "": "", "wide": "", "12 apples": "", "1/0": "", "0x10": "", "1_0": "", "NaN": "", "1e30": "", "true": "", ",": "", "-": "",
	} {
		got, err := ParseTyped(typed)
		if (err != nil) != (want == "") || err == nil && Format(got) != want {
			t.Errorf("%q = %v (%v), want %q", typed, got, err, want)
		}
	}
}

// FuzzParse checks that nothing panics, and that a value written as an expression reads back as itself.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"if(w > 1, 2in, 3) ^ 2 / 7", "'a''b' + größe", "not 1 < sqrt(2) <= tan(3)", "1.234,5 mm", "textwidth('x', 1e9)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		_, _ = ParseTyped(source)
		v, err := evaluate(source)
		if err != nil || v.Kind() == Number && bits(v.Rat()) > 100 {
			return
		}
		if again, err := evaluate(Constant(v).String()); err != nil || !again.Equal(v) {
			t.Errorf("%q is %v, which reads back as %v (%v)", source, v, again, err)
		}
	})
}
