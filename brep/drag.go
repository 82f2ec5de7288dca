package brep

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/pushpull3d/pushpull/internal/drag"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Drag is a planned edit with one free distance. For a push, positive adds material. It is safe for concurrent use.
type Drag drag.Handle

func (d *Drag) plan() *drag.Plan { return (*drag.Handle)(d).Plan() }

// Mode is the mode in use: never Auto.
func (d *Drag) Mode() Mode { return Mode(d.plan().Mode) }

// Cut is the depth of Lengthen's cutting plane behind the face; nil in other modes.
func (d *Drag) Cut() *big.Rat {
	if cut := d.plan().Cut; cut != nil {
		return cut.Rat()
	}
	return nil
}

// Limit is the first contact in one direction. It is exact, but for the rounding noise of imported faces
// that are only nearly flat, and for a hole or boss that crosses an edge on its way: that is measured in floats.
type Limit struct {
	Distance *big.Rat // signed
	Reason   string   // such as: face "plate.end" would meet "plate.start"
	Faces    []FaceID // what is in the way
}

// Limits are nil where nothing is in the way for a kilometre.
func (d *Drag) Limits() (lowest, highest *Limit) { return d.limit(false), d.limit(true) }

func (d *Drag) limit(forward bool) *Limit {
	found := d.plan().Course(forward).Limit()
	if found == nil {
		return nil
	}
	limit := &Limit{Distance: found.Time.Rat(), Reason: found.Reason}
	if !forward {
		limit.Distance.Neg(limit.Distance)
	}
	for _, face := range found.Faces {
		limit.Faces = append(limit.Faces, FaceID(face))
	}
	return limit
}

// EndsFlush says whether the drag may end exactly at that limit: it may where edges vanish or faces that
// look the same way merge, but not where opposite faces meet. It builds the result to find out.
func (d *Drag) EndsFlush(l *Limit) bool {
	if l == nil {
		return false
	}
	_, err := d.Apply(context.Background(), l.Distance)
	return err == nil
}

// LimitError is a distance at or beyond a limit.
type LimitError struct {
	Distance *big.Rat
	Limit    Limit
}

func (e *LimitError) Error() string {
	distance, _ := e.Distance.Float64()
	limit, _ := e.Limit.Distance.Float64()
	return fmt.Sprintf("%.8g mm is too far: at %.8g mm %s; stay short of that", distance, limit, e.Limit.Reason)
}

// Apply makes the edit exactly, always from the solid that it was planned on.
func (d *Drag) Apply(ctx context.Context, distance *big.Rat) (*Solid, error) {
	if distance.Sign() == 0 {
		return wrap(d.plan().Base), nil
	}
	forward := distance.Sign() > 0
	s, err := made(func() (*solid.Solid, error) {
		return d.plan().Course(forward).Solid(ctx, exact.FromRat(distance).Abs())
	})
	if errors.Is(err, drag.ErrBlocked) && ctx.Err() == nil {
		return nil, &LimitError{distance, *d.limit(forward)}
	}
	return s, err
}
