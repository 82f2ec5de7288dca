package drafting

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Edit is a change under way: a copy of the draft's geometry to work on.
type Edit struct {
	*sketch2d.Sketch
	draft      *Draft
	wanted     []sketch2d.Constraint
	amendments []func(*model.Sketch)
	parameters []model.Parameter
	// Accept, if set, may refuse the result.
	Accept func(*Draft) error
}

// Change makes an edit as one step of undo. Its result may have a conflict.
func (s *Session) Change(change func(*Edit) error) error {
	e := &Edit{Sketch: s.draft.Geometry.Clone(), draft: s.draft}
	if err := change(e); err != nil {
		return err
	}
	e.Suggest(e.wanted...)
	if solved, err := e.Solve(); err == nil {
		e.Sketch = solved
	}
	st := s.state
	st.sketch, st.parameters = s.draft.Rewritten(e.Sketch), slices.Concat(st.parameters, e.parameters)
	for _, amend := range e.amendments {
		amend(st.sketch)
	}
	return s.push(st, e.Accept)
}

// Want adds a constraint at the end of the edit, unless it would be redundant.
func (e *Edit) Want(kind sketch2d.Kind, on ...sketch2d.Element) {
	e.wanted = append(e.wanted, sketch2d.Constraint{Kind: kind, On: on})
}

// Amend changes the step once the geometry has been written to it.
func (e *Edit) Amend(amend func(*model.Sketch)) { e.amendments = append(e.amendments, amend) }

// AddParameters adds parameters to the design.
func (e *Edit) AddParameters(parameters ...model.Parameter) {
	e.parameters = append(e.parameters, parameters...)
}

// Place adds a point at a spot, tied to what it has snapped to.
func (e *Edit) Place(spot Spot) sketch2d.Point {
	p := e.AddPoint(e.UnusedName("p"), sketch2d.Near(spot.At.X), sketch2d.Near(spot.At.Y))
	e.Tie(p, spot)
	return p
}

// Tie holds a point on what a spot has snapped to.
func (e *Edit) Tie(p sketch2d.Point, spot Spot) {
	for _, tie := range spot.Ties {
		e.Want(tie.Kind, p, tie.To)
	}
}

// AddShape adds a curve that the solver does not know, and returns its name.
func (e *Edit) AddShape(stem string, shape model.Shape, construction bool) string {
	for n := 1; ; n++ {
		name := stem + strconv.Itoa(n)
		_, isPoint := e.draft.Point(name)
		if _, isCurve := e.draft.Written(name); !isCurve && !isPoint {
			e.Amend(func(op *model.Sketch) {
				op.Curves = append(op.Curves, model.Curve{Name: name, Shape: shape, Construction: construction})
			})
			return name
		}
	}
}

// SetShape replaces the shape of a figure, or with nil removes the figure.
func (e *Edit) SetShape(name string, shape model.Shape) {
	e.Amend(func(op *model.Sketch) {
		if i := slices.IndexFunc(op.Curves, func(c model.Curve) bool { return c.Name == name }); shape != nil {
			op.Curves[i].Shape = shape
		} else {
			op.Curves = slices.Delete(op.Curves, i, i+1)
		}
	})
}

// SetLabel moves a dimension's label to that offset from the middle of what it measures.
func (e *Edit) SetLabel(id string, offset r2.Vec) {
	e.Amend(func(op *model.Sketch) {
		i := slices.IndexFunc(op.Constraints, func(c model.Constraint) bool { return c.ID == id })
		op.Constraints[i].Label = [2]expr.Expr{Decimal(offset.X), Decimal(offset.Y)}
	})
}

// Decimal is a plain number, to a hundredth.
func Decimal(value float64) expr.Expr {
	e, _ := expr.ParseNumber(strconv.FormatFloat(value, 'f', 2, 64)) // it is a decimal
	fixed, _ := e.Fixed()
	return expr.Constant(fixed)
}

// Relate adds a constraint of a kind that is not a dimension. With more elements
// than one takes, it relates each of them, or each to the first.
func (e *Edit) Relate(kind sketch2d.Kind, on []sketch2d.Element) error {
	for _, c := range Relations(e.Sketch, kind, on) {
		if _, err := e.Constrain(c); err != nil {
			return err
		}
	}
	if kind != sketch2d.Symmetric {
		return nil
	}
	// Symmetry about an upright or level line says the same as a horizontal or vertical, and more.
	if solved, err := e.Solve(); err == nil && len(e.draft.Diagnosis.Redundant) == 0 {
		if sets := solved.Diagnose().Redundant; len(sets) > 0 && len(sets[0]) == 1 {
			if c, ok := e.draft.Constraint(sets[0][0]); ok && (c.Kind == sketch2d.Horizontal || c.Kind == sketch2d.Vertical) {
				e.Unconstrain(c.ID)
			}
		}
	}
	return nil
}

// Relations are the constraints that Relate would add: none if the elements do not suit the kind.
func Relations(s *sketch2d.Sketch, kind sketch2d.Kind, on []sketch2d.Element) []sketch2d.Constraint {
	on = slices.Clone(on)
	slices.SortStableFunc(on, func(a, b sketch2d.Element) int { return rankOf(a) - rankOf(b) })
	if kind == sketch2d.Coincident && len(on) == 2 && rankOf(on[1]) == 1 {
		kind = sketch2d.On
	}
	var each, toFirst [][]sketch2d.Element
	for k, e := range on {
		if each = append(each, on[k:k+1]); k > 0 {
			toFirst = append(toFirst, []sketch2d.Element{on[0], e})
		}
	}
	for _, groups := range [][][]sketch2d.Element{{on}, each, toFirst} {
		var made []sketch2d.Constraint
		for _, group := range groups {
			if now, _ := s.Accepts(kind, group); now {
				made = append(made, sketch2d.Constraint{Kind: kind, On: group})
			}
		}
		if len(made) > 0 && len(made) == len(groups) {
			return made
		}
	}
	return nil
}

// rankOf puts points before curves.
func rankOf(e sketch2d.Element) int {
	if _, isPoint := e.(sketch2d.Point); isPoint {
		return 0
	}
	return 1
}
