package model

import (
	"maps"
	"slices"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// A sketch's starting positions show which side of each other things are on, but
// only together with the pinned positions that they were drawn beside. So the solver
// starts from those, and is led to the present ones.

// positionNames lists the parameters that pinned positions use, if the sketch has constraints.
func (s *Sketch) positionNames() (names []string) {
	if len(s.Constraints) == 0 {
		return nil
	}
	note := func(e expr.Expr) {
		if e.Quoted() {
			names = append(names, e.Names()...)
		}
	}
	for _, p := range s.Points {
		note(p.At[0])
		note(p.At[1])
	}
	for _, c := range s.Curves {
		if _, ok := c.Shape.(constrainable); ok {
			strictjson.Walk(c.Shape, note)
		}
	}
	for _, c := range s.Constraints {
		for _, ref := range c.On {
			note(ref.At[0])
			note(ref.At[1])
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s *Sketch) presentValues(b *build) map[string]expr.Expr {
	values := map[string]expr.Expr{}
	for _, p := range b.doc.parameters {
		if mentioned := func(in input) bool { v, ok := in.(valueInput); return ok && v.name == p.Name }; slices.ContainsFunc(b.trace.inputs, mentioned) {
			value, _ := b.values.Lookup(p.Name) // the sketch has just read it
			values[p.Name] = expr.Constant(value)
		}
	}
	return values
}

// usualValues is the scope of the parameters as they were before any Set.
func (d *Document) usualValues() *values {
	usual := *d
	usual.parameters = d.defaults
	return newValues(&usual)
}

type usualInput struct {
	name  string
	value expr.Value
}

func (in usualInput) holds(b *build) bool {
	value, _ := b.doc.usualValues().Lookup(in.name)
	return value.Equal(in.value)
}

// drawnScope gives some parameters other values than the build does.
type drawnScope struct {
	*build
	values map[string]expr.Value
}

func (s drawnScope) Lookup(name string) (expr.Value, error) {
	if value, ok := s.values[name]; ok {
		return value, nil
	}
	return s.build.Lookup(name)
}

// earlier is the sketch as it was drawn, or the present one if that is no different or cannot be told.
func (s *Sketch) earlier(b *build, present *entry) *sketch2d.Sketch {
	scope, usual := drawnScope{b, map[string]expr.Value{}}, b.doc.usualValues()
	for _, name := range s.positionNames() {
		then, known := s.DrawnWith[name].Fixed()
		if !known {
			then, _ = usual.Lookup(name)
			b.trace.read(usualInput{name, then})
		}
		if now, err := b.Lookup(name); err == nil && then.Kind() == now.Kind() && !then.Equal(now) {
			scope.values[name] = then
		}
	}
	if len(scope.values) > 0 || len(s.Constraints) > 0 && s.projects() {
		if drawn, err := s.enter(b, present.frame, scope, true); err == nil {
			return drawn.Sketch
		}
	}
	return present.Sketch
}

// anchoredSteps are the steps for a document that is about to take its present
// values as its usual ones: each sketch notes the values it was drawn with.
func (d *Document) anchoredSteps() []Step {
	if len(d.changed()) == 0 {
		return d.steps
	}
	usual, present := d.usualValues(), newValues(d)
	return withSketches(d.steps, func(_ string, s *Sketch) *Sketch {
		anchored := *s
		anchored.DrawnWith = map[string]expr.Expr{}
		for _, name := range s.positionNames() {
			then, err := usual.Lookup(name)
			if now, _ := present.Lookup(name); err == nil && !then.Equal(now) {
				anchored.DrawnWith[name] = expr.Constant(then)
			}
		}
		if maps.Copy(anchored.DrawnWith, s.DrawnWith); len(anchored.DrawnWith) == len(s.DrawnWith) {
			return s
		}
		return &anchored
	})
}

// withSketches replaces each sketch, also in groups, by what change makes of it.
func withSketches(steps []Step, change func(id string, s *Sketch) *Sketch) []Step {
	steps = slices.Clone(steps)
	for i, step := range steps {
		switch op := step.Op.(type) {
		case *Sketch:
			steps[i].Op = change(step.ID, op)
		case *Group:
			if inner := withSketches(op.Steps, change); !slices.Equal(inner, op.Steps) {
				group := *op
				group.Steps = inner
				steps[i].Op = &group
			}
		}
	}
	return steps
}
