package model

import (
	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Mirror joins the part's mirror image to it, or with Replace puts the image in its place.
type Mirror struct {
	Plane   FaceRef   `json:"plane"`
	Offset  expr.Expr `json:"offset,omitzero"`
	Replace bool      `json:"replace,omitzero"`
}

// Kind is the value of "op".
func (*Mirror) Kind() string { return "mirror" }

func (m *Mirror) apply(b *build) (*brep.Solid, error) {
	part, err := b.solid()
	if err != nil {
		return nil, err
	}
	frame, err := b.frame(m.Plane, m.Offset)
	if err != nil {
		return nil, err
	}
	image, err := part.Transformed(brep.Reflection(frame))
	if err != nil || m.Replace {
		return image, err
	}
	return brep.Join(b.ctx, part, image.Renamed(func(name string) string { return b.id + "." + name }))
}
