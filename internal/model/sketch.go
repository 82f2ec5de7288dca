package model

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/spell"
)

// Sketch is curves on a plane, and the constraints on them. In it a number is
// a starting position that constraints may move, and a quoted expression is pinned.
type Sketch struct {
	Plane       FaceRef      `json:"plane"`
	Offset      expr.Expr    `json:"offset,omitzero"`
	Points      Points       `json:"points,omitzero"`
	Curves      Curves       `json:"curves,omitzero"`
	Constraints []Constraint `json:"constraints,omitzero"`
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
}

// Kind is the value of "op".
func (*Sketch) Kind() string { return "sketch" }

// Solved is a sketch in its place, with its constraints met.
type Solved struct {
	ID    string
	Frame brep.Frame

	drawing *profile.Drawing
	lines   []solvedLine
}

type solvedLine struct {
	name     string
	from, to profile.Point
}

// Regions are the closed regions around the picked points, or with none the closed outlines.
func (s *Solved) Regions(picks ...profile.Point) (*brep.Profile, error) {
	return s.drawing.Regions(picks...)
}

func (s *Solved) line(name string) (from, to profile.Point, err error) {
	var names []string
	for _, line := range s.lines {
		if line.name == name {
			return line.from, line.to, nil
		}
		names = append(names, line.name)
	}
	return from, to, fmt.Errorf("sketch %q has no line %q%s", s.ID, name, spell.Hint(name, names))
}

func (s *Sketch) apply(b *build) (*brep.Solid, error) {
	if len(s.Constraints) > 0 {
		return nil, errors.ErrUnsupported
	}
	frame, err := b.frame(s.Plane, s.Offset)
	if err != nil {
		return nil, err
	}
	segments, err := b.segments()
	if err != nil {
		return nil, err
	}
	solved := &Solved{ID: b.id, Frame: frame, drawing: profile.NewDrawing(segments)}
	p := pen{build: b, solved: solved, segments: segments, points: map[string]profile.Point{}}
	for _, point := range s.Points {
		if p.points[point.Name], err = b.pair(point.At); err != nil {
			return nil, fmt.Errorf("point %q: %w", point.Name, err)
		}
	}
	for _, curve := range s.Curves {
		if p.drawing = solved.drawing; curve.Construction {
			p.drawing = profile.NewDrawing(segments)
		}
		if err := curve.Shape.draw(&p, curve.Name); err != nil {
			return nil, fmt.Errorf("curve %q: %w", curve.Name, err)
		}
	}
	b.keep(solved)
	return nil, nil
}

// pen draws a sketch's curves once their points are known.
type pen struct {
	*build
	solved   *Solved
	drawing  *profile.Drawing
	segments int
	points   map[string]profile.Point
}

func (p *pen) point(ref Ref) (profile.Point, error) {
	if ref.Name == "" {
		return p.pair(ref.At)
	}
	point, ok := p.points[ref.Name]
	if !ok {
		return point, fmt.Errorf("there is no point %q%s", ref.Name, spell.Hint(ref.Name, slices.Sorted(maps.Keys(p.points))))
	}
	return point, nil
}

func (p *pen) allPoints(refs []Ref) (points []profile.Point, err error) {
	points = make([]profile.Point, len(refs))
	for i, ref := range refs {
		if points[i], err = p.point(ref); err != nil {
			return nil, err
		}
	}
	return points, nil
}

// size is nil for an expression that was left out.
func (p *pen) size(what string, e expr.Expr) (*big.Rat, error) {
	if e.IsZero() {
		return nil, nil
	}
	return p.positive(what, e)
}

func (p *pen) line(name string, from, to profile.Point) {
	p.drawing.Line(name, from, to)
	p.solved.lines = append(p.solved.lines, solvedLine{name, from, to})
}
