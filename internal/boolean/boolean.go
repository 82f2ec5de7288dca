// Package boolean joins, cuts and intersects solids, unites overlapping shells, and checks that facets do not cross.
//
// All of these work alike. Pairs of facets give contacts; the contacts cut each
// touched facet into cells; a cell stays if the result has material on just one
// side of it; and the cells are stitched. No new plane is ever made.
package boolean

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Op is a way to combine two solids.
type Op uint8

// The operations.
const (
	Join Op = iota
	Cut
	Intersect
)

func (op Op) holds(inFirst, inSecond bool) bool {
	switch op {
	case Join:
		return inFirst || inSecond
	case Cut:
		return inFirst && !inSecond
	}
	return inFirst && inSecond
}

// depth is how often a solid wraps the points a hair above and a hair below a facet.
type depth struct{ above, below int32 }

func depthAt(s *solid.Solid, p *exact.Point, plane *exact.Plane) (d depth) {
	s.Cast(p, plane, func(_, winding int32, inPlane bool) {
		if d.below += winding; !inPlane {
			d.above += winding
		}
	})
	return d
}

func (op Op) fateInFirst(second depth) fate {
	return fateBetween(op.holds(false, second.above > 0), op.holds(true, second.below > 0))
}

func (op Op) fateInSecond(first depth) fate {
	if first.above != first.below {
		return dropped // the first solid has a facet here, which decides for both
	}
	return fateBetween(op.holds(first.above > 0, false), op.holds(first.above > 0, true))
}

// Combine applies op to two valid solids. An empty result is solid.ErrEmpty.
func Combine(ctx context.Context, op Op, a, b *solid.Solid) (*solid.Solid, error) {
	var builder solid.Builder
	first, second := &scored{by: b}, &scored{by: a}
	// Work is shared out by the facets of one solid, so that should be the one with more.
	many, few, other := first, second, b
	if len(b.Facets) > len(a.Facets) {
		many, few, other = second, first, a
	}
	var found meetings
	var err error
	parallel.Do(
		func() {
			found, err = meet(ctx, few.by, few.by.AllFacets(), other, func(_, _ int32) bool { return true })
		},
		func() { first.Adopted, second.Adopted = builder.Adopt(a), builder.Adopt(b) },
	)
	if err != nil {
		return nil, err
	}
	score(found, &builder.PointSet, many, few)

	var outcomes [2]outcome
	parallel.Do(
		func() { outcomes[0] = first.classify(ctx, builder.Points, op.fateInFirst) },
		func() { outcomes[1] = second.classify(ctx, builder.Points, op.fateInSecond) },
	)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if op == Cut {
		for i := second.FirstFace; int(i) < len(builder.Faces); i++ {
			builder.Faces[i] = builder.Faces[i].Reversed()
		}
	}
	halves, facets := outcomes[0].size(a)
	moreHalves, moreFacets := outcomes[1].size(b)
	builder.Reserve((halves+moreHalves)*17/16, facets+moreFacets)
	outcomes[0].addTo(&builder, first.Adopted)
	outcomes[1].addTo(&builder, second.Adopted)
	return builder.Stitch()
}

// classify decides the fate of every facet and cell. The result is incomplete if ctx ends.
func (s *scored) classify(ctx context.Context, points []*exact.Point, decide func(depth) fate) outcome {
	isCut := func(f int32) bool { return len(s.cuts[f]) > 0 }
	result, patches := outcome{whole: make([]fate, len(s.Facets))}, s.patches(isCut)
	var cutFacets []int32
	var load int
	for f := range int32(len(s.Facets)) {
		if isCut(f) {
			cutFacets, load = append(cutFacets, f), load+len(s.cuts[f])
		} else if root := patches.Root(f); root != f {
			result.whole[f] = result.whole[root]
		} else {
			result.whole[f] = decide(depthAt(s.by, s.Sample(f), s.Facets[f].Plane))
		}
	}
	const cutsInChunk = 512
	result.harvests, _ = parallel.Chunks(ctx, len(cutFacets), 1+cutsInChunk*len(cutFacets)/(1+load), func(t *classifier, from, to int) (h harvest) {
		for _, f := range cutFacets[from:to] {
			t.begin(s, f)
			t.arrange(points, s.Facets[f].Plane)
			t.readCuts(s.cuts[f])
			for cell := range int32(t.Cells) {
				if t.inside[cell] != 0 {
					h.take(&t.sheet, f, cell, decide(t.depth(s, f, cell)))
				}
			}
		}
		return h
	})
	return result
}

// classifier finds the depth of cells in a valid solid, where it can only be 0 or 1.
type classifier struct {
	sheet
	known []depth
}

const unknown = -1

// readCuts learns depths from the cuts across which they change, which saves nearly all rays.
func (t *classifier) readCuts(cuts []cut) {
	t.known = slices.Grow(t.known[:0], t.Cells)[:t.Cells]
	for i := range t.known {
		t.known[i] = depth{unknown, unknown}
	}
	for e, edge := range t.Edges {
		var rise depth
		for _, source := range t.Sources(e) {
			if int(source.Segment) < t.border {
				rise = depth{}
				break
			}
			c := cuts[int(source.Segment)-t.border].cover
			rise.above, rise.below = rise.above+source.Sense*int32(c.above), rise.below+source.Sense*int32(c.below)
		}
		if rise.above != 0 {
			t.known[edge.Above].above, t.known[edge.Below].above = max(rise.above, 0), max(-rise.above, 0)
		}
		if rise.below != 0 {
			t.known[edge.Above].below, t.known[edge.Below].below = max(rise.below, 0), max(-rise.below, 0)
		}
	}
}

func (t *classifier) depth(s *scored, f, cell int32) depth {
	d := t.known[cell]
	if d.above != unknown && d.below != unknown {
		return d
	}
	if either := max(d.above, d.below); either != unknown && s.coplanar[f] == nil {
		return depth{either, either}
	}
	return depthAt(s.by, t.sample(cell), s.Facets[f].Plane)
}
