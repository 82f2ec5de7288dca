package model

import (
	"errors"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Blend is what a chamfer and a fillet have in common: a size, and the edges that get it.
type Blend struct {
	Size expr.Expr `json:"size"`
	// Edges are pairs of faces that meet.
	Edges [][2]FaceRef `json:"edges,omitzero"`
	// Rims are faces, for all the edges round them.
	Rims FaceRefs `json:"face,omitzero"`
}

// Chamfer bevels edges. Its size is measured along each face.
type Chamfer struct{ Blend }

// Kind is the value of "op".
func (*Chamfer) Kind() string { return "chamfer" }

func (c *Chamfer) apply(b *build) (*brep.Solid, error) { return c.blend(b, false) }

// Fillet rounds edges. Its size is the radius.
type Fillet struct{ Blend }

// Kind is the value of "op".
func (*Fillet) Kind() string { return "fillet" }

func (f *Fillet) apply(b *build) (*brep.Solid, error) { return f.blend(b, true) }

func (l *Blend) blend(b *build, round bool) (*brep.Solid, error) {
	if len(l.Edges)+len(l.Rims) == 0 {
		return nil, errors.New(`it has no edges; give "edges" as pairs of faces, or "face" for a whole rim`)
	}
	size, err := b.positive("the size", l.Size)
	if err != nil {
		return nil, err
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
	finish, err := s.Blend(request)
	if err != nil {
		return nil, err
	}
	return finish.Apply(b.ctx, size)
}

// Hollow takes out all but a wall.
type Hollow struct {
	Wall expr.Expr `json:"wall"`
	// Open are the faces that get no wall.
	Open FaceRefs `json:"open,omitzero"`
}

// Kind is the value of "op".
func (*Hollow) Kind() string { return "hollow" }

func (h *Hollow) apply(b *build) (*brep.Solid, error) {
	wall, err := b.positive("the wall", h.Wall)
	if err != nil {
		return nil, err
	}
	s, err := b.solid()
	if err != nil {
		return nil, err
	}
	open, err := h.Open.Find(s)
	if err != nil {
		return nil, err
	}
	finish, err := s.Hollow(b.id, open)
	if err != nil {
		return nil, err
	}
	return finish.Apply(b.ctx, wall)
}
