package sketching

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// relation is a kind of constraint without a value, as it is offered.
type relation struct {
	kind      sketch2d.Kind
	name, tip string
	icon      ui.Icon
	key       ui.Shortcut
}

func relations() []relation {
	return []relation{
		{sketch2d.Horizontal, "Horizontal", "Keep a line, or two points, level", iconHorizontal, "H"},
		{sketch2d.Vertical, "Vertical", "Keep a line, or two points, upright", iconVertical, "V"},
		{sketch2d.Coincident, "Coincident", "Join two points", iconCoincident, "I"},
		{sketch2d.On, "On curve", "Keep a point on a line or a curve", iconOn, ""},
		{sketch2d.Parallel, "Parallel", "Keep lines parallel", iconParallel, ""},
		{sketch2d.Perpendicular, "Perpendicular", "Keep two lines at a right angle", iconPerpendicular, ""},
		{sketch2d.Tangent, "Tangent", "Make two curves touch smoothly", iconTangent, ""},
		{sketch2d.Equal, "Equal", "Keep lines equally long, or curves equally large", iconEqual, "Q"},
		{sketch2d.Midpoint, "Midpoint", "Keep a point in the middle of a line", iconMidpoint, ""},
		{sketch2d.Symmetric, "Symmetric", "Mirror two points in a line, or about a third point", iconSymmetric, ""},
		{sketch2d.Concentric, "Concentric", "Give curves the same centre", iconConcentric, ""},
		{sketch2d.Collinear, "In line", "Keep lines on one straight line", iconCollinear, ""},
		{sketch2d.Fix, "Fix", "Hold a point where it is", ui.IconLock, ""},
	}
}

func relationOf(kind sketch2d.Kind) relation {
	all := relations()
	return all[slices.IndexFunc(all, func(r relation) bool { return r.kind == kind })]
}

// amount writes a value of a dimension of that kind, without a unit of length.
func (m *Mode) amount(kind sketch2d.Kind, value float64) string {
	if kind == sketch2d.Angle {
		return expr.Brief(math.Round(value*100)/100) + "°"
	}
	return m.View.Unit.Number(value)
}

// valueOf is what a dimension asks for, or what a reference measures.
func (m *Mode) valueOf(c sketch2d.Constraint) float64 {
	if c.Reference {
		value, _ := m.geometry().Measure(c) // it is a dimension
		return value
	}
	return expr.Float(c.Value.Value())
}

// formulaOf is a dimension's expression, if that uses a parameter.
func formulaOf(c sketch2d.Constraint) (string, bool) {
	formula, pinned := c.Value.Formula()
	if !pinned || c.Reference {
		return "", false
	}
	e, err := expr.Parse(formula)
	return formula, err == nil && len(e.Names()) > 0
}

func (m *Mode) dimensionText(c sketch2d.Constraint) string {
	const longestFormula = 24
	text := m.amount(c.Kind, m.valueOf(c))
	switch c.Kind {
	case sketch2d.Radius:
		text = "R" + text
	case sketch2d.Diameter:
		text = "Ø" + text
	}
	if formula, ok := formulaOf(c); ok && len(formula) <= longestFormula {
		return formula + " = " + text
	} else if ok {
		return "… = " + text
	}
	if c.Reference {
		return "(" + text + ")"
	}
	return text
}

// describe names a constraint for someone who has never seen its ID.
func (m *Mode) describe(c sketch2d.Constraint) string {
	if !c.Kind.IsDimension() {
		return relationOf(c.Kind).name
	}
	noun := map[sketch2d.Kind]string{
		sketch2d.Distance: "Distance", sketch2d.DX: "Width", sketch2d.DY: "Height", sketch2d.Angle: "Angle",
		sketch2d.Radius: "Radius", sketch2d.Diameter: "Diameter", sketch2d.MinorRadius: "Radius",
	}[c.Kind]
	if c.Kind == sketch2d.Distance && len(c.On) == 1 {
		noun = "Length"
	}
	return noun + " " + m.amount(c.Kind, m.valueOf(c))
}

// describeAll lists constraints of a draft in a sentence.
func (m *Mode) describeAll(d *drafting.Draft, ids []string) string {
	const most = 5
	var words []string
	counts := map[string]int{}
	for _, id := range ids {
		c, _ := d.Constraint(id)
		word := strings.ToLower(m.describe(c))
		if counts[word]++; counts[word] == 1 {
			words = append(words, word)
		}
	}
	for k, word := range words {
		if counts[word] > 1 {
			words[k] = fmt.Sprintf("%s (×%d)", word, counts[word])
		}
	}
	if len(words) > most {
		words = append(words[:most-1], "others")
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return words[0]
}

// allowed says which values a range has.
func (m *Mode) allowed(kind sketch2d.Kind, r sketch2d.Range) string {
	unit := " " + string(m.View.Unit)
	if kind == sketch2d.Angle {
		unit = ""
	}
	switch low, high := m.amount(kind, r.Low), m.amount(kind, r.High); {
	case drafting.IsSingle(r):
		return "can only be " + low + unit
	case math.IsInf(r.High, 1):
		return "must be more than " + low + unit
	case math.IsInf(r.Low, -1):
		return "must be less than " + high + unit
	default:
		return "must be between " + low + " and " + high + unit
	}
}

func (m *Mode) problemText(d *drafting.Draft, p drafting.Problem) string {
	switch {
	case !p.Conflict && len(p.Remedies[0].Constraints) == 1:
		return "Said twice: " + m.describeAll(d, p.Remedies[0].Constraints) + " already follows from the others. The sketch still works."
	case !p.Conflict:
		return "Said twice: " + m.describeAll(d, p.Remedies[0].Constraints) + " already follow from the others. The sketch still works."
	case len(p.Constraints) == 0:
		return workbench.Sentence(p.Sentence)
	}
	text := "These cannot all hold: " + m.describeAll(d, p.Constraints) + "."
	if len(p.Constraints) == 1 {
		text = "This cannot hold: " + m.describeAll(d, p.Constraints) + "."
	}
	if len(p.Ranges) > 0 {
		c, _ := d.Constraint(p.Ranges[0].ID)
		text += " " + m.describe(c) + " " + m.allowed(c.Kind, p.Ranges[0]) + "."
	}
	return text
}

// remedyTexts tells apart remedies whose constraints have the same name.
func (m *Mode) remedyTexts(remedies []drafting.Remedy) (texts []string) {
	for _, r := range remedies {
		text := m.remedyText(r)
		for _, other := range []string{"the other", "a third", "a fourth"} {
			if slices.Contains(texts, text) {
				text = strings.Replace(m.remedyText(r), " ", " "+other+" ", 1)
			}
		}
		texts = append(texts, text)
	}
	return texts
}

func (m *Mode) remedyText(r drafting.Remedy) string {
	what := m.describeAll(m.draft, r.Constraints)
	switch c, _ := m.draft.Constraint(r.Constraints[0]); {
	case r.Cure == drafting.MakeReference:
		return "Let " + what + " only measure"
	case r.Cure == drafting.SetValue:
		return "Change " + what + " to " + m.amount(c.Kind, r.Value)
	case len(r.Constraints) > 2:
		return fmt.Sprintf("Remove these %d", len(r.Constraints))
	}
	return "Remove " + what
}
