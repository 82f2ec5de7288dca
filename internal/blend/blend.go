// Package blend chamfers and rounds the edges of a solid.
//
// Each straight piece of an edge becomes a band of flat strips. A band ends in a section, a line of points from
// its toe on one plate to its toe on the other. Each vertex decides the sections of the bands that meet there,
// and how the plates round it are trimmed. Floats choose among ways to build a corner; whether the outcome
// is a solid is checked exactly, and a size for which it is not is refused.
package blend

import (
	"context"
	"errors"
	"fmt"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/plating"
	"github.com/pushpull3d/pushpull/internal/sizing"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Request says which edges to blend, and how.
type Request struct {
	Name     string // prefix for the new faces
	Round    bool   // a fillet, whose size is its radius; a chamfer's size is measured along each face
	Segments int    // facets in a full circle, or 0 for the default
	Edges    [][2]int32
	Rims     []int32
}

// Plan is a request that has been matched to a solid. It is safe for concurrent use.
type Plan struct {
	*plating.Plating
	request Request
	// borders are the chosen edges, each a chain of half-edges that start at corners.
	borders [][]int32
	// cautious stops bands well short of the corners where many faces meet. It is the second try.
	cautious bool
}

// New finds the edges of a request.
func New(s *solid.Solid, r Request) (*Plan, error) {
	p := &Plan{Plating: plating.New(s), request: r}
	taken := map[int32]bool{}
	for _, face := range r.Rims {
		if _, sharp := p.choose(face, taken, func(int32) bool { return true }); !sharp {
			return nil, fmt.Errorf("face %q runs smoothly into its neighbours, so its rim has no edge to %s; choose a face with a sharp rim", s.Faces[face].Name, r.verb())
		}
	}
	for _, pair := range r.Edges {
		a, b := s.Faces[pair[0]].Name, s.Faces[pair[1]].Name
		if found, sharp := p.choose(pair[0], taken, func(other int32) bool { return other == pair[1] }); !found {
			return nil, fmt.Errorf("faces %q and %q share no edge; choose two faces that meet", a, b)
		} else if !sharp {
			return nil, fmt.Errorf("faces %q and %q run smoothly into each other, and such an edge is not supported; choose a sharp one to %s", a, b, r.verb())
		}
	}
	if len(p.borders) == 0 {
		return nil, fmt.Errorf("there is no edge to %s; choose one, or a face for its whole rim", r.verb())
	}
	return p, nil
}

func (r Request) verb() string {
	if r.Round {
		return "round"
	}
	return "chamfer"
}

// choose adds the sharp edges between a face and the neighbours wanted.
func (p *Plan) choose(face int32, taken map[int32]bool, wanted func(other int32) bool) (found, sharp bool) {
	for _, border := range p.Borders(face) {
		if !wanted(p.FaceAcross(border[0])) {
			continue
		}
		found = true
		var chain []int32
		for _, h := range border {
			if p.MidEdge(h) || p.Smooth(h) {
				continue
			}
			if sharp = true; !taken[h] {
				chain, taken[h], taken[p.Back(h)] = append(chain, h), true, true
			}
		}
		if chain != nil {
			p.borders = append(p.borders, chain)
		}
	}
	return found, sharp
}

// Apply blends the edges. If the size does not fit, the error is a *sizing.Obstacle.
func (p *Plan) Apply(ctx context.Context, size exact.Ratio) (*solid.Solid, error) {
	d, err := p.trimmedAt(size, true)
	if err != nil {
		return nil, err
	}
	s, err := d.finish(ctx)
	if _, blocked := errors.AsType[*sizing.Obstacle](err); !blocked || p.cautious || !d.hasOddCorner() {
		return s, err
	}
	cautious := *p
	cautious.cautious = true
	if s, again := cautious.Apply(ctx, size); again == nil {
		return s, nil
	}
	return nil, err
}

func (p *Plan) usedUp(face int32) *sizing.Obstacle {
	return &sizing.Obstacle{Reason: fmt.Sprintf("face %q has no more room", p.Faces[face].Name), Faces: []int32{face}}
}

// Grid is the number of sizes in a millimetre among which Largest chooses.
func (p *Plan) Grid() int64 { return 1000 }

// Largest gives the largest size under one that fails, in steps of the grid, and what is in the way of
// the next. The size is 0 if these edges cannot be blended at all.
func (p *Plan) Largest(ctx context.Context, fails int64, stop *sizing.Obstacle) (int64, *sizing.Obstacle, error) {
	at := func(size int64) exact.Ratio { return exact.Whole(size).Quo(exact.Whole(p.Grid())).Reduced() }
	thorough := func(size int64) error {
		_, err := p.Apply(ctx, at(size))
		return err
	}
	// Nearly always it is a face that runs out of room, and that shows without building the bands.
	size, stop, err := sizing.Largest(ctx, fails, stop, func(size int64) error {
		_, err := p.trimmedAt(at(size), false)
		return err
	})
	if err != nil {
		return 0, nil, err
	}
	// Where it is only the very limit that fails, a step back is enough.
	for range min(size, 2) {
		err := thorough(size)
		obstacle, blocked := errors.AsType[*sizing.Obstacle](err)
		if !blocked {
			return size, stop, err
		}
		size, stop = size-1, obstacle
	}
	return sizing.Largest(ctx, size+1, stop, thorough)
}
