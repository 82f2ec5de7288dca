package model

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// names finds the elements of a sketch. Curves are listed only if it has constraints.
type names struct {
	points map[string]sketch2d.Point
	curves map[string]sketch2d.Curve
}

func (n names) point(name string) (sketch2d.Point, error) {
	p, ok := n.points[name]
	if !ok {
		return 0, fmt.Errorf("there is no point %q%s", name, spell.Hint(name, slices.Sorted(maps.Keys(n.points))))
	}
	return p, nil
}

// entry enters a sketch step into the solver. After an error it goes on with
// stand-in values, so that callers need check only now and then.
type entry struct {
	*sketch2d.Sketch
	names
	build *build
	frame brep.Frame
	scope expr.Scope
	// asDrawn takes projections from where they were last seen.
	asDrawn bool
	err     error
}

func (e *entry) fail(err error) { e.err = cmp.Or(e.err, err) }

func (s *Sketch) enter(b *build, frame brep.Frame, scope expr.Scope, asDrawn bool) (*entry, error) {
	e := &entry{Sketch: new(sketch2d.Sketch), build: b, frame: frame, scope: scope, asDrawn: asDrawn}
	e.Grow(len(s.Points), len(s.Constraints))
	e.points, e.curves = make(map[string]sketch2d.Point, len(s.Points)), map[string]sketch2d.Curve{}
	for _, p := range s.Points {
		if e.points[p.Name] = e.AddPoint(p.Name, e.number(p.At[0]), e.number(p.At[1])); e.err != nil {
			return nil, fmt.Errorf("point %q: %w", p.Name, e.err)
		}
	}
	// Projections come first, as other curves may use their points.
	for _, projected := range []bool{true, false} {
		for _, c := range s.Curves {
			if _, is := c.Shape.(*Projected); is == projected {
				if e.curve(c, len(s.Constraints) > 0); e.err != nil {
					return nil, fmt.Errorf("curve %q: %w", c.Name, e.err)
				}
			}
		}
	}
	for _, c := range s.Constraints {
		if e.constraint(c); e.err != nil {
			return nil, fmt.Errorf("constraint %q: %w", c.ID, e.err)
		}
	}
	return e, nil
}

func (e *entry) number(x expr.Expr) sketch2d.Number {
	value, err := numberIn(e.scope, x)
	if err != nil {
		e.fail(err)
		value = big.NewRat(1, 1)
	}
	if x.Quoted() {
		return sketch2d.Pinned(value, x.String())
	}
	return sketch2d.Free(value)
}

func (e *entry) positive(what string, x expr.Expr) sketch2d.Number {
	n := e.number(x)
	if n.Value().Sign() <= 0 {
		e.fail(fmt.Errorf("%s is %s; make it more than 0", what, brief(n.Value())))
	}
	return n
}

func (e *entry) point(ref Ref) sketch2d.Point {
	if ref.Name == "" {
		return e.AddPoint("", e.number(ref.At[0]), e.number(ref.At[1]))
	}
	p, err := e.names.point(ref.Name)
	if err != nil {
		e.fail(err)
	}
	return p
}

func (e *entry) curve(c Curve, listed bool) {
	shape, ok := c.Shape.(constrainable)
	if !ok {
		return
	}
	for _, made := range shape.enter(e, c.Name) {
		if e.SetConstruction(made, c.Construction); listed {
			e.curves[e.Name(made)] = made
		}
	}
}

// element takes a name that both a point and a curve have as the one preferred.
func (e *entry) element(ref Ref, preferCurve bool) sketch2d.Element {
	if ref.Name == "" {
		return e.point(ref)
	}
	p, isPoint := e.points[ref.Name]
	if isPoint && !preferCurve {
		return p
	}
	if c, isCurve := e.curves[ref.Name]; isCurve {
		return c
	}
	if !isPoint {
		known := slices.Concat(slices.Sorted(maps.Keys(e.points)), slices.Sorted(maps.Keys(e.curves)))
		e.fail(fmt.Errorf("%q is not a point, line, circle, arc or ellipse of the sketch%s", ref.Name, spell.Hint(ref.Name, known)))
	}
	return p
}

func (e *entry) constraint(c Constraint) {
	made := sketch2d.Constraint{
		ID: c.ID, Kind: sketch2d.Kind(c.Kind), On: make([]sketch2d.Element, len(c.On)),
		Reference: c.Reference, Reversed: c.Reversed,
	}
	if !c.Value.IsZero() {
		made.Value = e.number(c.Value)
	}
	for k, ref := range c.On {
		made.On[k] = e.element(ref, false)
	}
	// Names are taken as points; if that does not fit, as curves from the last one back.
	for k := len(c.On) - 1; e.err == nil; k-- {
		_, err := e.Constrain(made)
		if err == nil || k < 0 {
			e.fail(err)
			return
		}
		if c.On[k].Name != "" {
			made.On[k] = e.element(c.On[k], true)
		}
	}
}
