package expr

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// A float64 written out in full still fits these.
const maxDigits, maxExponent = 120, 330

// parseDecimal reads a sign, digits with at most one point, and an exponent.
func parseDecimal(s string) (*big.Rat, error) {
	if r := shortDecimal(s); r != nil {
		return r, nil
	}
	digits, exponent, hasExponent := strings.Cut(strings.ToLower(s), "e")
	if strings.Trim(digits, "+-.0123456789") != "" {
		return nil, fmt.Errorf("%q is not a number", s)
	}
	power, err := strconv.Atoi(exponent)
	if len(digits) > maxDigits || hasExponent && (errors.Is(err, strconv.ErrRange) || power > maxExponent || power < -maxExponent) {
		return nil, fmt.Errorf("the number %.24s is too large or too fine; use at most %d digits", s, maxDigits)
	}
	r, ok := new(big.Rat).SetString(s)
	if !ok || strings.ContainsAny(s, "/_") {
		return nil, fmt.Errorf("%q is not a number", s)
	}
	return r, nil
}

// shortDecimal reads the usual case, which fits an int64, and gives nil for any other.
func shortDecimal(s string) *big.Rat {
	unsigned, negative := strings.CutPrefix(s, "-")
	whole, fraction, _ := strings.Cut(unsigned, ".")
	if whole == "" && fraction == "" || len(strings.TrimLeft(whole, "0"))+len(fraction) > 18 {
		return nil
	}
	fraction = strings.TrimRight(fraction, "0")
	top := int64(0)
	for _, digits := range [...]string{whole, fraction} {
		for _, c := range []byte(digits) {
			if c < '0' || c > '9' {
				return nil
			}
			top = top*10 + int64(c-'0')
		}
	}
	if negative {
		top = -top
	}
	return exact.Decimal(top, len(fraction))
}

// Unit is the size of a unit in mm or degrees, or nil if there is no such unit.
func Unit(name string) *big.Rat {
	switch strings.ToLower(name) {
	case "mm", "deg", "°":
		return big.NewRat(1, 1)
	case "cm":
		return big.NewRat(10, 1)
	case "m":
		return big.NewRat(1000, 1)
	case "in", "inch", "inches", `"`, "″":
		return big.NewRat(254, 10)
	case "ft":
		return big.NewRat(3048, 10)
	}
	return nil
}

// ParseTyped reads a number as people type it: 12.5, 12,5, 0.5in, 3/4", 1 1/2 in,
// 1.234,5 or a sum such as 20 + 3. It refuses 1,250, which can be read two ways.
func ParseTyped(typed string) (*big.Rat, error) {
	s := strings.TrimSpace(strings.Map(plainCharacter, typed))
	if s == "" {
		return nil, errors.New("a number is missing; write one such as 12.5")
	}
	amount := strings.TrimRightFunc(s, func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune(`"″°`, r) })
	unit := Unit(s[len(amount):])
	if amount = strings.TrimSpace(amount); unit == nil {
		amount, unit = s, big.NewRat(1, 1)
	}
	if strings.Trim(amount, "+-.,0123456789") == "" && strings.Contains(amount, ",") {
		plain, err := withoutCommas(amount)
		if err != nil {
			return nil, err
		}
		amount = plain
	}
	r := plainAmount(amount)
	if r == nil {
		return typedSum(s)
	}
	r.Mul(r, unit)
	return r, checkMagnitude(r)
}

// plainCharacter undoes typographic spaces and minus signs, and the full-width forms of East Asian keyboards.
func plainCharacter(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case r == '−':
		return '-'
	case '！' <= r && r <= '～':
		return r - '！' + '!'
	}
	return r
}

func withoutCommas(amount string) (string, error) {
	last := strings.LastIndexAny(amount, ".,")
	whole, fraction := amount[:last], amount[last+1:]
	groups := strings.FieldsFunc(strings.TrimLeft(whole, "+-"), func(r rune) bool { return r == '.' || r == ',' })
	if len(groups) == 1 && len(fraction) == 3 && len(groups[0]) <= 3 && groups[0][0] != '0' {
		return "", fmt.Errorf("%q can be read two ways; write %s.%s or %[2]s%[3]s", amount, whole, fraction)
	}
	sound := !strings.Contains(whole, amount[last:last+1])
	for i, group := range groups {
		sound = sound && (i == 0 || len(group) == 3)
	}
	if !sound {
		return "", fmt.Errorf("%q is not a number; write one such as 12.5", amount)
	}
	return strings.NewReplacer(".", "", ",", "").Replace(whole) + "." + fraction, nil
}

// plainAmount reads a decimal, a fraction or a mixed number, and gives nil for anything else.
func plainAmount(s string) *big.Rat {
	if r, err := parseDecimal(s); err == nil {
		return r
	}
	unsigned, negative := strings.CutPrefix(s, "-")
	whole, fraction, mixed := strings.Cut(unsigned, " ")
	if !mixed {
		whole, fraction = "0", unsigned
	}
	top, bottom, _ := strings.Cut(fraction, "/")
	w, t, b := shortDecimal(whole), shortDecimal(top), shortDecimal(bottom)
	if w == nil || t == nil || b == nil || b.Sign() == 0 || t.Sign() < 0 {
		return nil
	}
	w.Add(w, t.Quo(t, b))
	if negative {
		w.Neg(w)
	}
	return w
}

func typedSum(s string) (*big.Rat, error) {
	if e, err := Parse(s); err == nil {
		if v, ok := e.Fixed(); ok && v.kind == Number {
			return v.Rat(), checkMagnitude(v.number)
		}
	}
	return nil, fmt.Errorf("%.40q is not a number; write one such as 12.5, 12,5 or 0.5in", s)
}
