package model

import (
	"errors"

	"github.com/pushpull3d/pushpull/internal/expr"
)

// Outline is the artwork in an SVG or DXF file. At is the lower left corner of the box
// around it. Width or Height alone scales it in proportion. What is left out stays as drawn.
type Outline struct {
	File   FileName  `json:"outline"`
	At     Ref       `json:"at,omitzero"`
	Width  expr.Expr `json:"width,omitzero"`
	Height expr.Expr `json:"height,omitzero"`
	Units  Units     `json:"units,omitzero"`
}

// Kind is the key that marks it.
func (*Outline) Kind() string { return "outline" }

func (o *Outline) draw(*pen, string) error { return errors.ErrUnsupported }
