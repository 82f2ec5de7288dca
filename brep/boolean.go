package brep

import (
	"context"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Join unites any number of solids. Where faces merge, the earlier name stays and the other still finds it.
func Join(ctx context.Context, first *Solid, others ...*Solid) (*Solid, error) {
	bodies := []*solid.Solid{first.body()}
	for _, other := range others {
		bodies = append(bodies, other.body())
	}
	return made(func() (*solid.Solid, error) { return boolean.JoinAll(ctx, bodies) })
}

// Cut removes tool from s. If nothing is left the error is [ErrEmpty].
func Cut(ctx context.Context, s, tool *Solid) (*Solid, error) {
	return made(func() (*solid.Solid, error) { return boolean.Combine(ctx, boolean.Cut, s.body(), tool.body()) })
}

// Intersect keeps what a and b share. If that is nothing the error is [ErrEmpty].
func Intersect(ctx context.Context, a, b *Solid) (*Solid, error) {
	return made(func() (*solid.Solid, error) { return boolean.Combine(ctx, boolean.Intersect, a.body(), b.body()) })
}
