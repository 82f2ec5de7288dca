package boolean

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Survey is what a closed surface does to itself: where it crosses, overlaps or touches.
type Survey struct {
	// Defects is empty if the surface bounds a solid.
	Defects []Defect
	// Touches are the pairs of facets that share a stretch of line but no edge there.
	Touches [][2]int32

	surface *scored
	rest    Remainder
	builder solid.Builder
	outcome outcome
	changed bool
}

// Inspect surveys a solid, which may be loosely stitched. If suspects are
// given, the other facets are trusted to be sound among themselves.
func Inspect(ctx context.Context, s *solid.Solid, suspects func(f int32) bool) (*Survey, error) {
	return InspectPatch(ctx, s, suspects, Remainder{})
}

// Remainder is the facets of another solid that close a patch. They keep clear of its suspects.
type Remainder struct {
	Solid *solid.Solid
	Has   func(f int32) bool
}

// InspectPatch is Inspect for a piece of a closed surface.
func InspectPatch(ctx context.Context, s *solid.Solid, suspects func(f int32) bool, rest Remainder) (*Survey, error) {
	facets := s.AllFacets()
	if suspects == nil {
		suspects = func(int32) bool { return true }
	}
	facets = slices.DeleteFunc(facets, func(f int32) bool { return !suspects(f) })
	suspect := make([]bool, len(s.Facets))
	for _, f := range facets {
		suspect[f] = true
	}
	found, err := meet(ctx, s, facets, s, func(f, g int32) bool { return g > f || !suspect[g] })
	if err != nil {
		return nil, err
	}
	v := &Survey{surface: &scored{by: s}, rest: rest, outcome: outcome{whole: make([]fate, len(s.Facets))}}
	v.surface.Adopted = v.builder.Adopt(s)
	score(found, &v.builder.PointSet, v.surface, v.surface)
	for _, c := range found.contacts {
		v.Touches = append(v.Touches, c.facets)
	}
	v.Touches = slices.Compact(v.Touches)

	intricate := make([]bool, len(s.Facets))
	chunks, err := parallel.Chunks(ctx, len(s.Facets), 1+len(s.Facets)/256, func(t *inspector, from, to int) (found findings) {
		for f := int32(from); f < int32(to); f++ {
			if len(v.surface.cuts[f]) > 0 || v.surface.coplanar[f] != nil || suspect[f] && !s.Convex(f) {
				intricate[f] = t.inspect(v, f, &found)
			}
		}
		return found
	})
	if err != nil {
		return nil, err
	}
	for _, chunk := range chunks {
		v.Defects, v.outcome.harvests = append(v.Defects, chunk.defects...), append(v.outcome.harvests, chunk.harvest)
	}
	v.changed = slices.Contains(intricate, true)
	v.inspectPatches(intricate, facets)
	return v, nil
}

// inspectPatches casts one ray for each patch of plain facets that holds a suspect.
func (v *Survey) inspectPatches(intricate []bool, suspects []int32) {
	s := v.surface
	patches := s.patches(func(f int32) bool { return intricate[f] })
	fates := map[int32]fate{}
	for _, f := range suspects {
		if _, done := fates[patches.Root(f)]; !done && !intricate[f] {
			fate, defect := v.judge(f, s.Sample(f))
			if fates[patches.Root(f)] = fate; defect != nil {
				v.Defects = append(v.Defects, *defect)
			}
		}
	}
	for f := range int32(len(s.Facets)) {
		if fate, cast := fates[patches.Root(f)]; cast {
			v.outcome.whole[f] = fate
		} else if !intricate[f] {
			v.outcome.whole[f] = kept
		}
	}
}

// judge decides on the part of facet f at a sample point. Of facets that overlap there, the first speaks for all.
func (v *Survey) judge(f int32, sample *exact.Point) (fate, *Defect) {
	s := v.surface.Solid
	var d depth
	if v.rest.Solid != nil {
		v.rest.Solid.Cast(sample, s.Facets[f].Plane, func(g, winding int32, _ bool) {
			if v.rest.Has(g) {
				d.above, d.below = d.above+winding, d.below+winding
			}
		})
	}
	var own int32
	rival := int32(solid.None)
	s.Cast(sample, s.Facets[f].Plane, func(g, winding int32, inPlane bool) {
		switch d.below += winding; {
		case !inPlane:
			d.above += winding
		case g == f:
			own = winding
		case rival == solid.None || g < rival:
			rival = g
		}
	})
	fate := fateBetween(d.above > 0, d.below > 0)
	switch {
	case rival != solid.None:
		if rival < f {
			fate = dropped
		}
		return fate, newDefect(s, Overlap, f, rival, sample)
	case own != 1:
		return fate, newDefect(s, Tangled, f, solid.None, sample)
	case d != depth{0, 1}:
		return fate, newDefect(s, Misplaced, f, solid.None, sample)
	}
	return fate, nil
}

type findings struct {
	harvest harvest
	defects []Defect
}

type inspector struct{ sheet }

// inspect judges each cell of facet f, unless it is one plain polygon that nothing touches.
func (t *inspector) inspect(v *Survey, f int32, found *findings) (intricate bool) {
	s := v.surface
	t.begin(s, f)
	t.addCoplanar(s, f)
	t.arrange(v.builder.Points, s.Facets[f].Plane)
	if len(t.segments) == t.border && t.plain() && s.coplanar[f] == nil {
		return false
	}
	report := func(d Defect) {
		if n := len(found.defects); n == 0 || found.defects[n-1].Kind != d.Kind || found.defects[n-1].Facets != d.Facets {
			found.defects = append(found.defects, d)
		}
	}
	for e, edge := range t.Edges {
		onBorder := slices.ContainsFunc(t.Sources(e), func(s planar.Source) bool { return int(s.Segment) < t.border })
		if onBorder && t.inside[edge.Above] == 0 && t.inside[edge.Below] == 0 {
			report(*newDefect(s.Solid, Collapsed, f, solid.None, t.Vertices[edge.From].Point))
		}
	}
	for cell := range int32(t.Cells) {
		if t.inside[cell] == 0 {
			continue
		}
		fate, defect := v.judge(f, t.sample(cell))
		found.harvest.take(&t.sheet, f, cell, fate)
		if defect == nil {
			continue
		}
		if by := t.cutter(s.cuts[f], cell); defect.Kind == Misplaced && by != solid.None {
			defect = newDefect(s.Solid, Crossing, f, by, t.sample(cell))
		}
		report(*defect)
	}
	return true
}

// addCoplanar adds the nearby edges of other facets in the plane, so that no cell is only partly overlapped.
func (t *inspector) addCoplanar(s *scored, f int32) {
	box := &s.Index().Boxes[f]
	for _, g := range s.coplanar[f] {
		s.EdgeRuns(g, box.Overlaps, func(first, end int32) {
			for h := first; h < end; h++ {
				a, b := s.Ends(h)
				edge := boxtree.Around(a.F)
				if edge.Add(b.F); edge.Overlaps(box) {
					t.segments = append(t.segments, planar.Segment{From: s.PointIn[s.Halves[h].Origin], To: s.PointIn[s.Target(h)], Support: s.Support(h)})
				}
			}
		})
	}
}

// plain reports whether the border alone makes one cell, with no edge split or doubled.
func (t *inspector) plain() bool {
	var covered int
	for _, winding := range t.inside {
		if winding != 0 && winding != 1 {
			return false
		}
		covered += int(winding)
	}
	for e := range t.Edges {
		if len(t.Sources(e)) != 1 {
			return false
		}
	}
	return covered == 1 && len(t.Edges) == t.border
}

// cutter is a facet that bounds the cell.
func (t *inspector) cutter(cuts []cut, cell int32) int32 {
	for _, h := range t.starts[cell] {
		for _, source := range t.Sources(int(h / 2)) {
			if i := int(source.Segment) - t.border; i >= 0 && i < len(cuts) {
				return cuts[i].by
			}
		}
	}
	return solid.None
}

// Plain reports whether the suspects are sound, and touch nothing.
func (v *Survey) Plain() bool { return !v.changed && len(v.Defects) == 0 }

// Unite uses up the survey to make the valid solid of all that the surface wraps at least once.
func (v *Survey) Unite() (*solid.Solid, error) {
	s := v.surface.Solid
	if v.Plain() && len(checkTwins(s)) == 0 {
		return s, nil
	}
	v.builder.Reserve(v.outcome.size(s))
	v.outcome.addTo(&v.builder, v.surface.Adopted)
	return v.builder.Stitch()
}

// Mend stitches polygons that close up but may cross, overlap or enclose nothing, and unites what they wrap.
func Mend(ctx context.Context, b *solid.Builder) (mended *solid.Solid, wasSound bool, err error) {
	loose, err := b.StitchLoosely()
	if err != nil {
		return nil, false, err
	}
	survey, err := Inspect(ctx, loose, nil)
	if err != nil {
		return nil, false, err
	}
	mended, err = survey.Unite()
	return mended, len(survey.Defects) == 0, err
}
