package boolean

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// meetings are the contacts between facets, and the pairs of facets that lie near each other in one plane.
type meetings struct {
	contacts []contact
	coplanar [][2]int32
}

// meet tries the given facets of a against those of b that wanted accepts.
func meet(ctx context.Context, a *solid.Solid, facets []int32, b *solid.Solid, wanted func(f, g int32) bool) (meetings, error) {
	parallel.Do(func() { a.Index() }, func() { b.Index() })
	boxes, tree := a.Index().Boxes, b.Index()
	type scratch struct {
		intersector
		near []int32
	}
	chunks, err := parallel.Chunks(ctx, len(facets), 16+len(facets)/256, func(s *scratch, from, to int) (found meetings) {
		clear(s.recent[:]) // or the form of a point could depend on which core took the chunk
		for _, f := range facets[from:to] {
			s.near = tree.Overlapping(s.near[:0], boxes[f])
			for _, g := range s.near {
				if !wanted(f, g) {
					continue
				} else if a.Facets[f].Plane.Coincides(b.Facets[g].Plane) != 0 {
					found.coplanar = append(found.coplanar, [2]int32{f, g})
				} else {
					found.contacts = s.intersect(found.contacts, a, f, b, g)
				}
			}
		}
		return found
	})
	var all meetings
	var total int
	for _, chunk := range chunks {
		total += len(chunk.contacts)
	}
	all.contacts = make([]contact, 0, total)
	for _, chunk := range chunks {
		all.contacts, all.coplanar = append(all.contacts, chunk.contacts...), append(all.coplanar, chunk.coplanar...)
	}
	return all, err
}

// cut is a contact as one of its facets sees it: with the other's material on its left.
type cut struct {
	from, to int32
	by       int32 // the other facet
	cover    cover // of the other facet
}

// scored is a solid with the cuts that another solid, or itself, makes on its facets.
type scored struct {
	solid.Adopted
	by       *solid.Solid
	cuts     [][]cut
	coplanar map[int32][]int32 // facets of by
}

// score numbers the ends of the contacts and hands them to their facets. a and b may be one.
func score(m meetings, points *exact.PointSet, a, b *scored) {
	parties := [2]*scored{a, b}
	for _, s := range parties {
		s.cuts, s.coplanar = make([][]cut, len(s.Facets)), map[int32][]int32{}
	}
	room := make([]cut, 2*len(m.contacts))
	for _, c := range m.contacts {
		for party, s := range parties {
			// Only the capacity counts here.
			s.cuts[c.facets[party]] = room[: 0 : cap(s.cuts[c.facets[party]])+1]
		}
	}
	for _, s := range slices.Compact(parties[:]) {
		for f, list := range s.cuts {
			s.cuts[f], room = room[:0:cap(list)], room[cap(list):]
		}
	}
	points.Grow(len(points.Points) + len(m.contacts))
	for _, c := range m.contacts {
		f, g, from, to := c.facets[0], c.facets[1], points.Add(c.from), points.Add(c.to)
		a.cuts[f] = append(a.cuts[f], cut{from, to, g, c.cover[1]})
		b.cuts[g] = append(b.cuts[g], cut{to, from, f, c.cover[0]})
	}
	for _, pair := range m.coplanar {
		a.coplanar[pair[0]] = append(a.coplanar[pair[0]], pair[1])
		b.coplanar[pair[1]] = append(b.coplanar[pair[1]], pair[0])
	}
}

// patches joins the facets that are not touched across their edges. Nothing can change between them.
func (s *scored) patches(touched func(f int32) bool) solid.Sets {
	patches := solid.NewSets(len(s.Facets))
	for h, half := range s.Halves {
		if int(half.Twin) > h && !touched(half.Facet) {
			if other := s.Halves[half.Twin].Facet; !touched(other) {
				patches.Join(half.Facet, other)
			}
		}
	}
	return patches
}

// sheet is one facet, cut into cells. It keeps its memory from facet to facet.
type sheet struct {
	*planar.Graph
	inside []int32 // for each cell, how often the facet's own loops go round it
	border int     // the first segments are the facet's edges; its cuts follow

	arranger planar.Arranger
	segments []planar.Segment
	traced   []bool
	starts   [][]int32
}

// begin lists the border and the cuts of facet f.
func (t *sheet) begin(s *scored, f int32) {
	t.segments = s.Boundary(t.segments[:0], f)
	t.border = len(t.segments)
	for i := range t.segments {
		edge := &t.segments[i]
		edge.From, edge.To = s.PointIn[edge.From], s.PointIn[edge.To]
	}
	for _, c := range s.cuts[f] {
		t.segments = append(t.segments, planar.Segment{From: c.from, To: c.to, Support: s.by.Facets[c.by].Plane})
	}
}

func (t *sheet) arrange(points []*exact.Point, plane *exact.Plane) {
	t.Graph = t.arranger.Arrange(points, plane.View(), t.segments)
	t.inside = t.Windings(t.inside, 0, t.border)
	t.traced = append(t.traced[:0], make([]bool, 2*len(t.Edges))...)
	for len(t.starts) < t.Cells {
		t.starts = append(t.starts, nil)
	}
	for cell := range t.Cells {
		t.starts[cell] = t.starts[cell][:0]
	}
	for h := range int32(len(t.traced)) {
		if cell := t.Left(h); t.inside[cell] != 0 {
			t.starts[cell] = append(t.starts[cell], h)
		}
	}
}

// sample is to a cell what solid.Sample is to a facet.
func (t *sheet) sample(cell int32) *exact.Point {
	for _, h := range t.starts[cell] {
		if a, b := t.Vertices[t.Origin(h)].Point, t.Vertices[t.Origin(h^1)].Point; a.CompareAlong(b, t.View.V) > 0 {
			return exact.Midpoint(a, b)
		}
	}
	panic("a bounded cell has no falling edge")
}

// fate is what becomes of a facet or a cell.
type fate int8

const (
	dropped fate = iota
	kept
	reversed
)

// fateBetween depends on which sides of a facet the result has material.
func fateBetween(above, below bool) fate {
	switch {
	case above == below:
		return dropped
	case below:
		return kept
	}
	return reversed
}

// harvest is the cells that some facets keep, as loops of point numbers.
type harvest struct {
	pieces    []piece
	loopEnds  []int32
	corners   []int32
	crossings []*exact.Point // corner -1-i is crossings[i]
}

type piece struct {
	facet int32
	fate  fate
	loops int32
}

func (h *harvest) take(t *sheet, f, cell int32, fate fate) {
	if fate == dropped {
		return
	}
	taken := piece{facet: f, fate: fate}
	for _, start := range t.starts[cell] {
		if t.traced[start] {
			continue
		}
		for half := start; !t.traced[half]; half = t.Next(half) {
			t.traced[half] = true
			corner := &t.Vertices[t.Origin(half)]
			if corner.ID == planar.Crossing {
				h.crossings = append(h.crossings, corner.Point)
				h.corners = append(h.corners, -int32(len(h.crossings)))
			} else {
				h.corners = append(h.corners, corner.ID)
			}
		}
		h.loopEnds = append(h.loopEnds, int32(len(h.corners)))
		taken.loops++
	}
	h.pieces = append(h.pieces, taken)
}

// outcome is what is left of a solid's facets: whole ones, and cells of those that were cut.
type outcome struct {
	whole    []fate
	harvests []harvest
}

func (o *outcome) size(s *solid.Solid) (halves, facets int) {
	for f, fate := range o.whole {
		if fate != dropped {
			halves, facets = halves+len(s.HalvesOf(int32(f))), facets+1
		}
	}
	for _, h := range o.harvests {
		halves, facets = halves+len(h.corners), facets+len(h.pieces)
	}
	return halves, facets
}

func (o *outcome) addTo(b *solid.Builder, s solid.Adopted) {
	plane := func(f int32, fate fate) *exact.Plane {
		if fate == reversed {
			return s.Facets[f].Plane.Flipped()
		}
		return s.Facets[f].Plane
	}
	for f, fate := range o.whole {
		if fate != dropped {
			b.Copy(s, int32(f), plane(int32(f), fate), fate == reversed)
		}
	}
	for _, h := range o.harvests {
		for i, corner := range h.corners {
			if corner < 0 {
				h.corners[i] = b.Add(h.crossings[-1-corner])
			}
		}
		var first int32
		var shared *exact.Plane
		for i, piece := range h.pieces {
			if i == 0 || piece.facet != h.pieces[i-1].facet || piece.fate != h.pieces[i-1].fate {
				shared = plane(piece.facet, piece.fate)
			}
			b.Begin(shared, s.FirstFace+s.Facets[piece.facet].Face)
			for _, end := range h.loopEnds[:piece.loops] {
				if piece.fate == reversed {
					slices.Reverse(h.corners[first:end])
				}
				b.Loop(h.corners[first:end]...)
				first = end
			}
			h.loopEnds = h.loopEnds[piece.loops:]
		}
	}
}
