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
	wishes     []wish
	added      []model.Curve // by AddShape
	amendments []func(*model.Sketch)
	parameters []model.Parameter
	files      []file
	// Accept, if set, may refuse the result.
	Accept func(*Draft) error
}

// wish is a constraint that is added unless it would be redundant.
type wish struct {
	kind sketch2d.Kind
	on   []sketch2d.Element
	// projected, if set, names a further element, which the geometry does not have yet.
	projected string
}

// Change makes an edit as one step of undo. Its result may have a conflict.
func (s *Session) Change(change func(*Edit) error) error {
	e, st := s.draft.edit(), s.state
	if err := change(e); err != nil {
		return err
	}
	if slices.ContainsFunc(e.wishes, func(w wish) bool { return w.projected != "" }) {
		// Projections enter the geometry only when the step is read, so the wishes wait for that.
		st = e.written(st)
		draft, err := s.solve(st)
		if err != nil {
			return err
		}
		e = e.carriedTo(draft)
	}
	for _, w := range e.wishes {
		e.Suggest(sketch2d.Constraint{Kind: w.kind, On: w.on})
	}
	return s.push(e.written(st), e.Accept)
}

func (d *Draft) edit() *Edit { return &Edit{Sketch: d.Geometry.Clone(), draft: d} }

// written is a state with the edit's result.
func (e *Edit) written(st state) state {
	if solved, err := e.Solve(); err == nil {
		e.Sketch = solved
	}
	st.sketch, st.parameters = e.draft.Rewritten(e.Sketch), slices.Concat(st.parameters, e.parameters)
	st.files = slices.Concat(st.files, e.files)
	st.sketch.Curves = append(st.sketch.Curves, e.added...)
	for _, amend := range e.amendments {
		amend(st.sketch)
	}
	return st
}

// carriedTo is an edit of a later draft with the same wishes.
func (e *Edit) carriedTo(draft *Draft) *Edit {
	next := draft.edit()
	next.Accept = e.Accept
	for _, w := range e.wishes {
		var on []sketch2d.Element
		for _, element := range w.on {
			if same, ok := draft.counterpart(e.Sketch, element); ok {
				on = append(on, same)
			}
		}
		if w.projected != "" {
			if projected, ok := draft.Named(w.projected); ok {
				on = pointsFirst(append(on, projected))
			}
		}
		next.Want(w.kind, on...)
	}
	return next
}

// Want adds a constraint at the end of the edit, unless it would be redundant.
func (e *Edit) Want(kind sketch2d.Kind, on ...sketch2d.Element) {
	e.wishes = append(e.wishes, wish{kind: kind, on: on})
}

// Amend changes the step once the geometry has been written to it.
func (e *Edit) Amend(amend func(*model.Sketch)) { e.amendments = append(e.amendments, amend) }

// AddParameters adds parameters to the design.
func (e *Edit) AddParameters(parameters ...model.Parameter) {
	e.parameters = append(e.parameters, parameters...)
}

// file is one that the design is to hold.
type file struct {
	name model.FileName
	data []byte
}

// Embed adds a file to the design, and returns the name that curves know it by.
func (e *Edit) Embed(path string, data []byte) model.FileName {
	_, name := e.draft.Document.Embed(path, data)
	e.files = append(e.files, file{name, data})
	return name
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
	for _, landing := range spot.Landings {
		e.wantOnPart(landing.Kind, p, landing.landmark)
	}
}

// AddShape adds a curve that the solver does not know, and returns its name.
func (e *Edit) AddShape(stem string, shape model.Shape, construction bool) string {
	for n := 1; ; n++ {
		name := stem + strconv.Itoa(n)
		_, isPoint := e.draft.Point(name)
		isNew := slices.ContainsFunc(e.added, func(c model.Curve) bool { return c.Name == name })
		if _, isCurve := e.draft.Written(name); !isCurve && !isPoint && !isNew {
			e.added = append(e.added, model.Curve{Name: name, Shape: shape, Construction: construction})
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
