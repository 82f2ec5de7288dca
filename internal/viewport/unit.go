package viewport

import (
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/pushpull3d/pushpull/internal/expr"
)

// Unit is what lengths are shown and typed in. The part itself is always in mm.
type Unit string

// Millimetres is the usual unit.
const Millimetres Unit = "mm"

// Units lists the units.
func Units() []Unit { return []Unit{Millimetres, "cm", "m", "in"} }

// Name is the unit in full, or "" if it is not one.
func (u Unit) Name() string {
	return map[Unit]string{Millimetres: "Millimetres", "cm": "Centimetres", "m": "Metres", "in": "Inches"}[u]
}

func (u Unit) size() float64 { return expr.Float(expr.Unit(string(u))) }

// Number writes a length without its unit, to about a hundredth of a millimetre.
func (u Unit) Number(mm float64) string {
	decimals := map[Unit]int{Millimetres: 2, "cm": 3, "m": 5, "in": 4}[u]
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(mm/u.size(), 'f', decimals, 64), "0"), ".")
	if text == "-0" {
		return "0"
	}
	return text
}

// Format writes a length with its unit.
func (u Unit) Format(mm float64) string { return u.Number(mm) + " " + string(u) }

// Signed is Format with a plus or a minus.
func (u Unit) Signed(mm float64) string {
	switch text := u.Format(max(mm, -mm)); {
	case u.Number(mm) == "0":
		return text
	case mm < 0:
		return "−" + text
	default:
		return "+" + text
	}
}

// Parse reads a typed length, in this unit unless it names another, and gives mm.
func (u Unit) Parse(typed string) (*big.Rat, error) {
	length, err := expr.ParseTyped(strings.TrimPrefix(strings.TrimSpace(typed), "+"))
	if err != nil || strings.ContainsFunc(typed, unicode.IsLetter) || strings.Contains(typed, `"`) {
		return length, err
	}
	return new(big.Rat).Mul(length, expr.Unit(string(u))), nil
}

// Exact is a length to the nanometre.
func Exact(mm float64) *big.Rat {
	return expr.RoundTo(new(big.Rat).SetFloat64(mm), big.NewRat(1, 1_000_000))
}

// grid is the side of the grid's small squares, in mm.
func (u Unit) grid() float64 {
	if u == "in" {
		return 2.54
	}
	return 1
}

// steps are the round amounts in mm, finest first.
func (u Unit) steps() []float64 {
	if u == "in" {
		return []float64{0.0254, 0.127, 0.254, 0.635, 1.27, 2.54, 6.35, 12.7, 25.4}
	}
	return []float64{0.01, 0.05, 0.1, 0.5, 1, 5, 10}
}
