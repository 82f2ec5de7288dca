package model

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// figure is a shape that constraints do not act on, although they may move its points.
type figure interface {
	draw(p *pen, name string) error
}

type figureDrawer struct {
	name string
	draw func() (*brep.Profile, error)
}

func (s *Sketch) drawFigures(b *build, solved *Solved, segments int) error {
	for _, curve := range s.Curves {
		f, ok := curve.Shape.(figure)
		if !ok {
			continue
		}
		p := pen{build: b, solved: solved, drawing: solved.drawing, segments: segments}
		if curve.Construction {
			p.drawing = profile.NewDrawing(segments)
		}
		if err := f.draw(&p, curve.Name); err != nil {
			return fmt.Errorf("curve %q: %w", curve.Name, err)
		}
		ctx, doc := b.ctx, b.doc
		solved.figures = append(solved.figures, figureDrawer{curve.Name, func() (*brep.Profile, error) {
			alone := pen{newBuild(context.WithoutCancel(ctx), new(cache), doc), &Solved{Geometry: solved.Geometry, names: solved.names}, profile.NewDrawing(segments), segments}
			if err := f.draw(&alone, curve.Name); err != nil {
				return nil, err
			}
			return alone.drawing.Regions()
		}})
	}
	return nil
}

// Figure is the outline of a curve that is not in Geometry, such as a text.
type Figure struct {
	Name    string
	Outline *brep.Profile
}

// Figures leaves out those that enclose nothing.
func (s *Solved) Figures() (figures []Figure) {
	for _, f := range s.figures {
		if outline, err := f.draw(); err == nil {
			figures = append(figures, Figure{f.name, outline})
		}
	}
	return figures
}

// pen draws a sketch's figures once their points are known.
type pen struct {
	*build
	solved   *Solved
	drawing  *profile.Drawing
	segments int
}

func (p *pen) point(ref Ref) (profile.Point, error) {
	if ref.Name == "" {
		return p.pair(ref.At)
	}
	point, err := p.solved.names.point(ref.Name)
	if err != nil {
		return profile.Point{}, err
	}
	return p.solved.exact(point), nil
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

// box gives the lowest and highest corners of u, v, width, height.
func (p *pen) box(box [4]expr.Expr) (low, high profile.Point, err error) {
	if low, err = p.pair([2]expr.Expr(box[:2])); err != nil {
		return low, high, err
	}
	for i, what := range [...]string{"the width", "the height"} {
		size, err := p.positive(what, box[2+i])
		if err != nil {
			return low, high, err
		}
		high[i] = new(big.Rat).Add(low[i], size)
	}
	return low, high, nil
}

// polygon leaves out a side of no length, so a parameter may shrink one away.
func (p *pen) polygon(name string, corners []profile.Point) {
	for i, from := range corners {
		if to := corners[(i+1)%len(corners)]; !samePoint(from, to) {
			p.line(sideName(name, i), from, to)
		}
	}
}

func samePoint(a, b profile.Point) bool { return a[0].Cmp(b[0]) == 0 && a[1].Cmp(b[1]) == 0 }
