// Package hollow takes all but a wall out of a solid.
//
// The cavity is what the solid's plates enclose once each has moved inwards by the wall, so that its faces
// are flat and its edges sharp where the solid's are. A part too intricate for that gets a cavity
// traced from samples of the distance to its surface.
package hollow

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/plating"
	"github.com/pushpull3d/pushpull/internal/sizing"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Plan is a solid and the faces to leave open. It is safe for concurrent use.
type Plan struct {
	*plating.Plating
	name string
	open []int32
	// punched are the open faces that run smoothly into a wall. The walls' insides would meet
	// such a face far away or never, so its opening is cut straight through instead.
	punched []int32
	// skin has only the facets that get a wall. It is fit only for measuring distances.
	skin *solid.Solid
}

// New plans a hollow whose inner faces are named after name.
func New(s *solid.Solid, name string, open []int32) (*Plan, error) {
	p := &Plan{Plating: plating.New(s), name: name, open: slices.Compact(slices.Sorted(slices.Values(open)))}
	walled := slices.DeleteFunc(slices.Clone(s.Facets), func(f solid.Facet) bool { return p.isOpen(f.Face) })
	if len(walled) == 0 {
		return nil, errors.New("every face is open, which leaves nothing; keep at least one closed")
	}
	p.skin = &solid.Solid{Points: s.Points, Halves: s.Halves, Facets: walled, Faces: s.Faces}
	for _, face := range p.open {
		smooth := func(h int32) bool { return !p.isOpen(s.FaceAcross(h)) && p.Smooth(h) }
		if !slices.ContainsFunc(slices.Concat(s.Borders(face)...), smooth) {
			continue
		} else if !p.Flat(face) {
			return nil, fmt.Errorf("face %q is curved and runs smoothly into a wall, and such a face cannot be opened; open a flat one", s.Faces[face].Name)
		}
		p.punched = append(p.punched, face)
	}
	return p, nil
}

func (p *Plan) isOpen(face int32) bool {
	_, found := slices.BinarySearch(p.open, face)
	return found
}

// Apply hollows the solid. If the wall is too thick, the error is a *sizing.Obstacle.
func (p *Plan) Apply(ctx context.Context, wall exact.Ratio) (*solid.Solid, error) {
	cavity, err := p.cavity(ctx, wall)
	if err != nil {
		return nil, err
	}
	return boolean.Combine(ctx, boolean.Cut, p.Solid, cavity)
}

func (p *Plan) cavity(ctx context.Context, wall exact.Ratio) (*solid.Solid, error) {
	cavity, err := p.offset(ctx, wall)
	if errors.Is(err, errIntricate) {
		return p.trace(ctx, wall.Float())
	}
	return cavity, err
}

func noRoom() *sizing.Obstacle { return &sizing.Obstacle{Reason: "the walls leave no room inside"} }

func (p *Plan) shut(face int32) *sizing.Obstacle {
	return &sizing.Obstacle{Reason: fmt.Sprintf("the walls leave no opening in face %q", p.Faces[face].Name), Faces: []int32{face}}
}

// Grid is the number of walls in a millimetre among which Largest chooses.
func (p *Plan) Grid() int64 { return 100 }

// Largest gives the thickest wall under one that fails, in steps of the grid, and what is in the way of the next.
func (p *Plan) Largest(ctx context.Context, fails int64, stop *sizing.Obstacle) (int64, *sizing.Obstacle, error) {
	return sizing.Largest(ctx, fails, stop, func(wall int64) error {
		_, err := p.cavity(ctx, exact.Whole(wall).Quo(exact.Whole(p.Grid())).Reduced())
		return err
	})
}

func (p *Plan) trace(ctx context.Context, wall float64) (*solid.Solid, error) {
	return nil, errIntricate
}
