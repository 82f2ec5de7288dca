package model

import (
	"fmt"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Scaling scales the whole part about the origin.
type Scaling struct {
	Factor expr.Expr `json:"factor"`
}

// Kind is the value of "op".
func (*Scaling) Kind() string { return "scale" }

func (s *Scaling) apply(b *build) (*brep.Solid, error) {
	part, err := b.solid()
	if err != nil {
		return nil, err
	}
	factor, err := b.positive("the scale", s.Factor)
	if err != nil {
		return nil, err
	}
	size := part.Bounds().Size()
	if longest := max(size.X, size.Y, size.Z) * expr.Float(factor); longest > MaxLength {
		return nil, fmt.Errorf("the part would be %s mm long; scale it to %d mm at most", expr.Brief(longest), MaxLength)
	}
	return part.Transformed(brep.Scaling(factor))
}

// Scaled adds a step that scales the part.
func (d *Document) Scaled(factor *big.Rat) (*Document, error) {
	return d.Append(Step{ID: d.NewID("scale"), Op: &Scaling{expr.Rat(factor)}})
}
