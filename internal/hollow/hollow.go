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
	// skin has the facets that get a wall, and lids the others.
	skin, lids *solid.Solid
}

// New plans a hollow whose inner faces are named after name.
func New(s *solid.Solid, name string, open []int32) (*Plan, error) {
	p := &Plan{Plating: plating.New(s), name: name, open: slices.Compact(slices.Sorted(slices.Values(open)))}
	p.skin = onlyFacets(s, func(f solid.Facet) bool { return !p.isOpen(f.Face) })
	p.lids = onlyFacets(s, func(f solid.Facet) bool { return p.isOpen(f.Face) })
	if len(p.skin.Facets) == 0 {
		return nil, errors.New("every face is open, which leaves nothing; keep at least one closed")
	}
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
	cavity, err := p.offset(ctx, wall)
	if errors.Is(err, errIntricate) {
		cavity, err = p.trace(ctx, wall.Float())
	}
	if err != nil {
		return nil, err
	}
	return boolean.Combine(ctx, boolean.Cut, p.Solid, cavity)
}

func noRoom() *sizing.Obstacle { return &sizing.Obstacle{Reason: "the walls leave no room inside"} }

func (p *Plan) shut(face int32) *sizing.Obstacle {
	return &sizing.Obstacle{Reason: fmt.Sprintf("the walls leave no opening in face %q", p.Faces[face].Name), Faces: []int32{face}}
}

// Grid is the number of walls in a millimetre among which Largest chooses.
func (p *Plan) Grid() int64 { return 100 }

// Largest gives the thickest wall under one that fails, in steps of the grid, and what is in the way of the next.
func (p *Plan) Largest(ctx context.Context, fails int64, stop *sizing.Obstacle) (int64, *sizing.Obstacle, error) {
	return sizing.Largest(ctx, fails, stop, func(steps int64) error {
		wall := exact.Whole(steps).Quo(exact.Whole(p.Grid())).Reduced()
		_, err := p.offset(ctx, wall)
		if errors.Is(err, errIntricate) {
			_, err = p.survey(ctx, wall.Float())
		}
		return err
	})
}

// withoutCrumbs drops the pockets that are not worth having beside a larger one.
func withoutCrumbs(cavity *solid.Solid, wall float64) *solid.Solid {
	pockets := cavity.Bodies()
	volumes := make([]float64, len(pockets))
	for i, pocket := range pockets {
		volumes[i], _ = cavity.EstimateVolume(pocket)
	}
	least := min(wall*wall*wall, slices.Max(volumes)/2)
	var facets []int32
	for i, pocket := range pockets {
		if volumes[i] >= least {
			facets = append(facets, pocket...)
		}
	}
	if len(facets) == len(cavity.Facets) {
		return cavity
	}
	return cavity.Only(facets)
}
