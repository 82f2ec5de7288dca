package sketch2d

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pushpull3d/pushpull/internal/measure"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// Kind is what a constraint asks for.
type Kind string

// The kinds of constraint, with what each goes on.
const (
	Fix           Kind = "fix"           // a point
	Coincident    Kind = "coincident"    // two points
	On            Kind = "on"            // a point and a curve
	Midpoint      Kind = "midpoint"      // a point and a line
	Horizontal    Kind = "horizontal"    // a line, or two points
	Vertical      Kind = "vertical"      // a line, or two points
	Parallel      Kind = "parallel"      // two lines
	Perpendicular Kind = "perpendicular" // two lines
	Collinear     Kind = "collinear"     // two lines
	Tangent       Kind = "tangent"       // two curves
	Concentric    Kind = "concentric"    // two curves that are not lines
	Equal         Kind = "equal"         // two lines, two circles or arcs, or two ellipses
	Symmetric     Kind = "symmetric"     // two points, then a line or a point
	Angle         Kind = "angle"         // two lines: anticlockwise from the first to the second
	Distance      Kind = "distance"      // a line; two points; a point and a line; two parallel lines; two concentric circles or arcs
	DX            Kind = "dx"            // two points, or a line: second minus first
	DY            Kind = "dy"            // two points, or a line: second minus first
	Radius        Kind = "radius"        // a circle or an arc
	Diameter      Kind = "diameter"      // a circle or an arc
	MinorRadius   Kind = "minor"         // an ellipse: half its second axis
)

// Kinds lists every kind of constraint.
func Kinds() (kinds []Kind) {
	for _, f := range forms {
		kinds = append(kinds, f.kind)
	}
	return slices.Compact(kinds)
}

// IsDimension says whether constraints of this kind have a value.
func (k Kind) IsDimension() bool {
	return k == Angle || k == Distance || k == DX || k == DY || k.isSize()
}

func (k Kind) isSize() bool { return k == Radius || k == Diameter || k == MinorRadius }

// Constraint is a relation between elements, or a dimension.
type Constraint struct {
	ID   string
	Kind Kind
	On   []Element
	// Value is for dimensions, which keep it whether it is pinned or not.
	Value Number
	// Reference makes a dimension only measure.
	Reference bool
	// Reversed makes an angle end at the second line's opposite direction.
	Reversed bool
}

// constraint is a Constraint that is known to fit one of the forms.
type constraint struct {
	Constraint
	form *form
	operands
}

// operands are the indexes of a constraint's elements, in the order of its form.
type operands [3]int32

func (o operands) point(k int) Point { return Point(o[k]) }

func (s *Sketch) shapeOf(c constraint, k int) shape { return s.curves[c.operands[k]].shape }

// Constrain adds a constraint, and gives it an ID if it has none. It fails if
// the elements or the value do not suit the kind.
func (s *Sketch) Constrain(c Constraint) (id string, err error) {
	checked, err := s.check(c)
	if err != nil {
		return "", err
	}
	if checked.ID == "" {
		checked.ID = s.namer().fresh(string(c.Kind))
	}
	s.constraints = append(s.constraints, checked)
	return checked.ID, nil
}

// add is Constrain for a constraint that the package itself has made to fit.
func (s *Sketch) add(names *namer, c Constraint) {
	if checked, err := s.check(c); err == nil {
		checked.ID = cmp.Or(c.ID, names.fresh(string(c.Kind)))
		s.constraints = append(s.constraints, checked)
	}
}

func (s *Sketch) check(c Constraint) (constraint, error) {
	checked, err := s.fit(c)
	switch dimension := c.Kind.IsDimension(); {
	case err != nil:
		return checked, err
	case !dimension && (c.Value.value != nil || c.Reference):
		return checked, fmt.Errorf("%s is not a dimension, so it has no value and cannot be a reference", c.Kind)
	case !dimension || c.Reference:
		return checked, nil
	case c.Value.value == nil:
		return checked, fmt.Errorf("%s needs a value; give it one, or make it a reference", c.Kind)
	case c.Kind == Distance && c.Value.value.Sign() < 0:
		return checked, fmt.Errorf("the distance is %s; it cannot be negative (dx and dy can)", decimal(c.Value.float()))
	case c.Kind.isSize() && c.Value.value.Sign() <= 0:
		return checked, fmt.Errorf("the %s is %s; it must be more than 0", c.Kind, decimal(c.Value.float()))
	}
	return checked, nil
}

// fit finds the form of a constraint. Two elements of different sorts may come in either order.
func (s *Sketch) fit(c Constraint) (constraint, error) {
	for k, e := range c.On {
		if !s.has(e) {
			return constraint{}, fmt.Errorf("%s is on something that is not in the sketch", c.Kind)
		}
		if slices.Index(c.On, e) < k {
			return constraint{}, fmt.Errorf("%s is on %s twice; choose different ones", c.Kind, s.describe(e))
		}
	}
	for i := range forms {
		f := &forms[i]
		if f.kind != c.Kind || len(f.pattern) != len(c.On) {
			continue
		}
		if o, ok := s.match(f.pattern, c.On); ok {
			return constraint{c, f, o}, nil
		}
		if len(c.On) == 2 {
			if o, ok := s.match(f.pattern, []Element{c.On[1], c.On[0]}); ok {
				return constraint{c, f, o}, nil
			}
		}
	}
	if !slices.Contains(Kinds(), c.Kind) {
		return constraint{}, fmt.Errorf("there is no constraint of the kind %q", c.Kind)
	}
	return constraint{}, fmt.Errorf("%s goes on %s", c.Kind, c.Kind.Needs())
}

// Needs says in words what constraints of this kind go on.
func (k Kind) Needs() string {
	var ways []string
	for _, f := range forms {
		if f.kind == k {
			ways = append(ways, f.words)
		}
	}
	return strings.Join(ways, ", or ")
}

// Accepts says whether the elements suit the kind, and whether they would with more added.
func (s *Sketch) Accepts(k Kind, on []Element) (now, later bool) {
	_, err := s.fit(Constraint{Kind: k, On: on})
	for _, f := range forms {
		if f.kind == k && len(on) < len(f.pattern) {
			_, first := s.match(f.pattern, on)
			_, second := s.match(f.pattern[len(f.pattern)-len(on):], on)
			later = later || first || second && len(f.pattern) == 2
		}
	}
	return err == nil, later
}

func (s *Sketch) match(pattern string, on []Element) (o operands, ok bool) {
	for k, e := range on {
		switch e := e.(type) {
		case Point:
			o[k], ok = int32(e), pattern[k] == 'p'
		case Curve:
			o[k], ok = int32(e), strings.IndexByte(lettersOf[s.curves[e].kind()], pattern[k]) >= 0
		}
		if !ok {
			return o, false
		}
	}
	return o, true
}

func (s *Sketch) describe(e Element) string {
	if p, ok := e.(Point); ok && s.Name(p) == "" {
		return "the point at (" + decimal(s.Position(p).X) + ", " + decimal(s.Position(p).Y) + ")"
	}
	return strconv.Quote(s.Name(e))
}

// decimal writes a number for people.
func decimal(value float64) string {
	return strconv.FormatFloat(math.Round(value*1e3)/1e3+0, 'f', -1, 64)
}

// Constraints lists the constraints in the order in which they were added. Their On must not be altered.
func (s *Sketch) Constraints() []Constraint {
	list := make([]Constraint, len(s.constraints))
	for i, c := range s.constraints {
		list[i] = c.Constraint
	}
	return list
}

// Replace puts c in the place of the constraint that has its ID.
func (s *Sketch) Replace(c Constraint) error {
	i := s.indexOf(c.ID)
	if i < 0 {
		return fmt.Errorf("there is no constraint %q", c.ID)
	}
	checked, err := s.check(c)
	if err == nil {
		s.constraints[i] = checked
	}
	return err
}

func (s *Sketch) indexOf(id string) int {
	return slices.IndexFunc(s.constraints, func(c constraint) bool { return c.ID == id })
}

// Unconstrain removes the constraints with those IDs.
func (s *Sketch) Unconstrain(ids ...string) {
	sorted := slices.Sorted(slices.Values(ids))
	s.constraints = slices.DeleteFunc(s.constraints, func(c constraint) bool {
		_, found := slices.BinarySearch(sorted, c.ID)
		return found
	})
}

// Measure gives the present value of a dimension, which need not be in the
// sketch. An angle is from 0 up to 360.
func (s *Sketch) Measure(c Constraint) (float64, error) {
	fitted, err := s.fit(c)
	if err != nil {
		return 0, err
	}
	if fitted.form.gauge == nil {
		return 0, fmt.Errorf("%s is not a dimension", c.Kind)
	}
	return s.measure(fitted), nil
}

func (s *Sketch) measure(c constraint) float64 {
	value := measure.Of(c.form.gauge(s, c), s.values)
	switch c.Kind {
	case Angle:
		return trace.Wrap(value+1e-12) * 180 / math.Pi
	case Distance:
		return math.Abs(value)
	}
	return value
}

// namer makes names that nothing in a sketch has yet.
type namer struct {
	taken map[string]bool
	last  map[string]int
}

func (s *Sketch) namer() *namer {
	n := &namer{make(map[string]bool), make(map[string]int)}
	for _, p := range s.points {
		n.taken[p.name] = true
	}
	for _, c := range s.curves {
		group, _, _ := strings.Cut(c.name, ".")
		n.taken[group] = true
	}
	for _, c := range s.constraints {
		n.taken[c.ID] = true
	}
	return n
}

func (n *namer) fresh(stem string) string {
	for {
		n.last[stem]++
		if name := stem + strconv.Itoa(n.last[stem]); !n.taken[name] {
			return name
		}
	}
}

// UnusedName is the stem followed by the lowest number that gives a new name.
func (s *Sketch) UnusedName(stem string) string { return s.namer().fresh(stem) }
