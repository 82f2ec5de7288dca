package model

import (
	"context"
	"errors"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Finishing is a chamfer, a fillet or a hollow: some faces or edges, and one size that has a limit.
type Finishing interface {
	Op
	// Amount is the size or the wall.
	Amount() expr.Expr
	// Sized is a copy with another amount.
	Sized(amount expr.Expr) Finishing
	plan(b *build) (*brep.Finish, error)
}

// Limit finds the largest amount that op would have room for as the next step.
func (p *Part) Limit(ctx context.Context, op Finishing) (*brep.Limit, error) {
	b := newBuild(ctx, &p.builder.Scratch().cache, p.doc)
	b.id, b.current = p.doc.NewID(op.Kind()), p.solid
	plan, err := op.plan(b)
	if err != nil {
		return nil, err
	}
	return plan.Limit(ctx)
}

func (b *build) finish(op Finishing, what string) (*brep.Solid, error) {
	amount, err := b.positive(what, op.Amount())
	if err != nil {
		return nil, err
	}
	plan, err := op.plan(b)
	if err != nil {
		return nil, err
	}
	return plan.Apply(b.ctx, amount)
}

// Blend is what a chamfer and a fillet have in common: a size, and the edges that get it.
type Blend struct {
	Size expr.Expr `json:"size"`
	// Edges are pairs of faces that meet.
	Edges [][2]FaceRef `json:"edges,omitzero"`
	// Rims are faces, for all the edges round them.
	Rims FaceRefs `json:"face,omitzero"`
}

// Amount is the size.
func (l *Blend) Amount() expr.Expr { return l.Size }

func (l *Blend) planned(b *build, round bool) (*brep.Finish, error) {
	if len(l.Edges)+len(l.Rims) == 0 {
		return nil, errors.New(`it has no edges; give "edges" as pairs of faces, or "face" for a whole rim`)
	}
	s, err := b.solid()
	if err != nil {
		return nil, err
	}
	request := brep.Blend{Name: b.id, Round: round}
	if request.Segments, err = b.segments(); err != nil {
		return nil, err
	}
	if request.Rims, err = l.Rims.Find(s); err != nil {
		return nil, err
	}
	for _, pair := range l.Edges {
		faces, err := FaceRefs(pair[:]).Find(s)
		if err != nil {
			return nil, err
		}
		request.Edges = append(request.Edges, [2]brep.FaceID(faces))
	}
	return s.Blend(request)
}

// Chamfer bevels edges. Its size is measured along each face.
type Chamfer struct{ Blend }

// Kind is the value of "op".
func (*Chamfer) Kind() string { return "chamfer" }

// Sized is a copy with another size.
func (c *Chamfer) Sized(size expr.Expr) Finishing { return &Chamfer{Blend{size, c.Edges, c.Rims}} }

func (c *Chamfer) plan(b *build) (*brep.Finish, error) { return c.planned(b, false) }

func (c *Chamfer) apply(b *build) (*brep.Solid, error) { return b.finish(c, "the size") }

// Fillet rounds edges. Its size is the radius.
type Fillet struct{ Blend }

// Kind is the value of "op".
func (*Fillet) Kind() string { return "fillet" }

// Sized is a copy with another radius.
func (f *Fillet) Sized(size expr.Expr) Finishing { return &Fillet{Blend{size, f.Edges, f.Rims}} }

func (f *Fillet) plan(b *build) (*brep.Finish, error) { return f.planned(b, true) }

func (f *Fillet) apply(b *build) (*brep.Solid, error) { return b.finish(f, "the size") }

// Hollow takes out all but a wall.
type Hollow struct {
	Wall expr.Expr `json:"wall"`
	// Open are the faces that get no wall.
	Open FaceRefs `json:"open,omitzero"`
}

// Kind is the value of "op".
func (*Hollow) Kind() string { return "hollow" }

// Amount is the wall.
func (h *Hollow) Amount() expr.Expr { return h.Wall }

// Sized is a copy with another wall.
func (h *Hollow) Sized(wall expr.Expr) Finishing { return &Hollow{wall, h.Open} }

func (h *Hollow) plan(b *build) (*brep.Finish, error) {
	s, err := b.solid()
	if err != nil {
		return nil, err
	}
	open, err := h.Open.Find(s)
	if err != nil {
		return nil, err
	}
	return s.Hollow(b.id, open)
}

func (h *Hollow) apply(b *build) (*brep.Solid, error) { return b.finish(h, "the wall") }
