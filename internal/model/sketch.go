package model

import (
	"errors"
	"fmt"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Sketch is curves on a plane, and the constraints on them. In it a number is
// a starting position that constraints may move, and a quoted expression is pinned.
type Sketch struct {
	Plane       FaceRef      `json:"plane"`
	Offset      expr.Expr    `json:"offset,omitzero"`
	Points      Points       `json:"points,omitzero"`
	Curves      Curves       `json:"curves,omitzero"`
	Constraints []Constraint `json:"constraints,omitzero"`
	// DrawnWith has the values that parameters had when the starting positions were written.
	DrawnWith map[string]expr.Expr `json:"drawn_with,omitzero"`
}

// Point is a named point of a sketch.
type Point struct {
	Name string
	At   [2]expr.Expr
}

// Ref is the name of a point or curve, or if Name is empty a point in place.
type Ref struct {
	Name string
	At   [2]expr.Expr
}

// Constraint is a condition on points and curves. A reference only measures.
type Constraint struct {
	ID        string    `json:"id"`
	Kind      string    `json:"kind"`
	On        []Ref     `json:"on"`
	Value     expr.Expr `json:"value,omitzero"`
	Reference bool      `json:"reference,omitzero"`
	Reversed  bool      `json:"reversed,omitzero"`
	// Label is where the editor shows a dimension, from the middle of what it measures.
	Label [2]expr.Expr `json:"label,omitzero"`
}

// Kind is the value of "op".
func (*Sketch) Kind() string { return "sketch" }

// Solved is a sketch in its place, with its constraints met unless Conflict says why not.
type Solved struct {
	ID    string
	Frame brep.Frame
	Op    *Sketch
	// Geometry must not be changed. With a Conflict it is as it was drawn.
	Geometry *sketch2d.Sketch
	Conflict *sketch2d.ConflictError

	names   names
	drawing *profile.Drawing
	// figures draw, each in a drawing of its own, the curves that are not in Geometry.
	figures []figureDrawer
	lines   []solvedLine // of the figures
	// present has the values of the parameters that pinned positions use.
	present map[string]expr.Expr
}

type solvedLine struct {
	name     string
	from, to profile.Point
}

// Regions are the closed regions around the picked points, or with none the closed outlines.
func (s *Solved) Regions(picks ...profile.Point) (*brep.Profile, error) {
	return s.drawing.Regions(picks...)
}

// Enclosed is the closed outlines of a sketch that also has an open one.
func (s *Solved) Enclosed() *brep.Profile { return s.drawing.Enclosed() }

// Point finds a point of Geometry by its name.
func (s *Solved) Point(name string) (sketch2d.Point, bool) {
	p, ok := s.names.points[name]
	return p, ok
}

func (s *Solved) exact(p sketch2d.Point) profile.Point {
	u, v := s.Geometry.Coordinates(p)
	return profile.Point{u.Value(), v.Value()}
}

func (s *Solved) line(name string) (from, to profile.Point, err error) {
	var known []string
	for _, c := range s.Geometry.Curves() {
		if g := s.Geometry.Geometry(c); g.Shape == sketch2d.Line {
			if known = append(known, s.Geometry.Name(c)); s.Geometry.Name(c) == name {
				return s.exact(g.Points[0]), s.exact(g.Points[1]), nil
			}
		}
	}
	for _, line := range s.lines {
		if known = append(known, line.name); line.name == name {
			return line.from, line.to, nil
		}
	}
	return from, to, fmt.Errorf("sketch %q has no line %q%s", s.ID, name, spell.Hint(name, known))
}

func (s *Sketch) apply(b *build) (*brep.Solid, error) {
	frame, err := b.frame(s.Plane, s.Offset)
	if err != nil {
		return nil, err
	}
	segments, err := b.segments()
	if err != nil {
		return nil, err
	}
	drawn, err := s.enter(b, frame, b, false)
	if err != nil {
		return nil, err
	}
	solved := &Solved{ID: b.id, Frame: frame, Op: s, names: drawn.names, drawing: profile.NewDrawing(segments), present: s.presentValues(b)}
	if solved.Geometry, err = drawn.SolveFrom(s.earlier(b, drawn)); err != nil {
		if errors.As(err, &solved.Conflict) {
			solved.Geometry = drawn.Sketch
			b.keep(solved)
		}
		return nil, err
	}
	solved.Geometry.Draw(solved.drawing)
	if err := s.drawFigures(b, solved, segments); err != nil {
		return nil, err
	}
	b.keep(solved)
	return nil, nil
}
