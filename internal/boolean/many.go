package boolean

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// JoinAll unites one solid or more. Those that keep clear of each other, as
// the copies in a pattern mostly do, are put together without a search.
func JoinAll(ctx context.Context, solids []*solid.Solid) (*solid.Solid, error) {
	var layers []*solid.Solid
	for _, apart := range separate(solids) {
		if len(apart) == 1 {
			layers = append(layers, apart[0])
			continue
		}
		var b solid.Builder
		for _, s := range apart {
			b.Include(s)
		}
		layer, err := b.Stitch()
		if err != nil {
			return nil, err
		}
		layers = append(layers, layer)
	}
	return joinHalves(ctx, layers)
}

// separate sorts solids into sets whose boxes do not touch.
func separate(solids []*solid.Solid) (sets [][]*solid.Solid) {
	boxes := make([]boxtree.Box, len(solids))
	for i, s := range solids {
		bounds := s.Bounds()
		boxes[i] = boxtree.Around(solid.Coordinates(bounds.Min))
		boxes[i].Add(solid.Coordinates(bounds.Max))
	}
	tree, setOf := boxtree.New(boxes), solid.Unset(len(solids))
	var near []int32
	for i, s := range solids {
		barred := make([]bool, len(sets)+1)
		near = tree.Overlapping(near[:0], boxes[i])
		for _, other := range near {
			if setOf[other] != solid.None {
				barred[setOf[other]] = true
			}
		}
		set := slices.Index(barred, false)
		if set == len(sets) {
			sets = append(sets, nil)
		}
		sets[set], setOf[i] = append(sets[set], s), int32(set)
	}
	return sets
}

func joinHalves(ctx context.Context, solids []*solid.Solid) (*solid.Solid, error) {
	if len(solids) == 1 {
		return solids[0], ctx.Err()
	}
	a, err := joinHalves(ctx, solids[:len(solids)/2])
	if err != nil {
		return nil, err
	}
	b, err := joinHalves(ctx, solids[len(solids)/2:])
	if err != nil {
		return nil, err
	}
	return Combine(ctx, Join, a, b)
}
