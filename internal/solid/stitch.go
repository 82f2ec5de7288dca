package solid

import (
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// fit is how well the polygons must close up.
type fit uint8

const (
	tight fit = iota
	loose
	open
)

// stitcher edits a Builder's half-edges in place. A removed half-edge has the facet None.
type stitcher struct {
	*Builder
	fit      fit
	previous []int32
	leaving  []int32 // for each point, a half-edge that starts there
	sibling  []int32 // the next half-edge that starts at the same point
}

// SeamError says that polygons do not close up along an edge.
type SeamError struct {
	Face string
	At   [3]float64
}

func (e *SeamError) Error() string {
	return fmt.Sprintf("face %q does not join up with its neighbours near (%.6g, %.6g, %.6g)", e.Face, e.At[0], e.At[1], e.At[2])
}

func (b *Builder) stitch(fit fit) (*Solid, error) {
	s := &stitcher{Builder: b, fit: fit, leaving: Unset(len(b.Points))}
	s.previous, s.sibling = make([]int32, len(b.halves), cap(b.halves)), make([]int32, len(b.halves), cap(b.halves))
	for i, h := range b.halves {
		s.previous[h.Next] = int32(i)
		s.sibling[i], s.leaving[h.Origin] = s.leaving[h.Origin], int32(i)
	}
	s.splitJunctions()
	if err := s.pair(); err != nil {
		return nil, err
	}
	merged := s.mergeCoplanar()
	for p := range s.leaving {
		s.dropIfStraight(int32(p))
	}
	result, members := s.compact(merged)
	if len(result.Facets) == 0 {
		return nil, ErrEmpty
	}
	result.nameFaces(b.Faces, func(f int32, visit func(face int32)) {
		for _, member := range members[f] {
			visit(b.facets[member].Face)
		}
	})
	return result, nil
}

func (s *stitcher) target(h int32) int32 { return s.halves[s.halves[h].Next].Origin }

func (s *stitcher) plane(h int32) *exact.Plane { return s.facets[s.halves[h].Facet].Plane }

func (s *stitcher) link(h, next int32) { s.halves[h].Next, s.previous[next] = next, h }

// pair gives each half-edge its twin, taking each edge at its lower-numbered end.
func (s *stitcher) pair() error {
	latest, earlier := Unset(len(s.Points)), make([]int32, len(s.halves))
	var others, bundle []int32
	for p := range int32(len(s.Points)) {
		note := func(h, other int32) {
			if other > p {
				if latest[other] == None {
					others = append(others, other)
				}
				earlier[h], latest[other] = latest[other], h
			}
		}
		others = others[:0]
		for h := s.leaving[p]; h != None; h = s.sibling[h] {
			note(h, s.target(h))
			note(s.previous[h], s.halves[s.previous[h]].Origin)
		}
		for _, other := range others {
			bundle = bundle[:0]
			for h := latest[other]; h != None; h = earlier[h] {
				bundle = append(bundle, h)
			}
			latest[other] = None
			if !s.pairBundle(bundle, p, other) {
				return &SeamError{s.Faces[s.facets[s.halves[bundle[0]].Facet].Face].Name, s.Points[p].F}
			}
		}
	}
	return nil
}

func (s *stitcher) twin(g, h int32) { s.halves[g].Twin, s.halves[h].Twin = h, g }

// pairBundle pairs the half-edges between two points. Where there are more than
// two, each takes the one across its own wedge of material, so that what only touches stays apart.
func (s *stitcher) pairBundle(bundle []int32, from, to int32) bool {
	forward := func(h int32) bool { return s.halves[h].Origin == from }
	balance := len(bundle)
	for _, h := range bundle {
		if forward(h) {
			balance -= 2
		}
	}
	if balance != 0 {
		return s.fit == open
	}
	if len(bundle) == 2 {
		s.twin(bundle[0], bundle[1])
		return true
	}
	around := s.roundEdge(from, to)
	slices.SortFunc(bundle, around)
	for i, h := range bundle {
		if next := bundle[(i+1)%len(bundle)]; forward(h) == forward(next) || around(h, next) == 0 {
			return s.fit != tight
		}
	}
	for i, h := range bundle {
		if forward(h) {
			s.twin(h, bundle[(i+len(bundle)-1)%len(bundle)])
		}
	}
	return true
}

// roundEdge orders half-edges anticlockwise about the direction from one point to the other.
func (s *stitcher) roundEdge(from, to int32) func(g, h int32) int {
	axis, sense := 0, 0
	for ; ; axis++ {
		if sense = s.Points[to].CompareAlong(s.Points[from], axis); sense != 0 {
			break
		}
	}
	// A facet's normal is a quarter turn from the facet, ahead of it or behind as its half-edge runs.
	bearing := func(h int32) (x, y exact.Int, half int) {
		n := &s.plane(h).N
		x, y = n[(axis+1)%3], n[(axis+2)%3]
		if s.halves[h].Origin != from {
			x, y = x.Neg(), y.Neg()
		}
		if y.Sign() < 0 || y.Sign() == 0 && x.Sign() < 0 {
			half = 1
		}
		return x, y, half
	}
	return func(g, h int32) int {
		gx, gy, gHalf := bearing(g)
		hx, hy, hHalf := bearing(h)
		if gHalf != hHalf {
			return sense * (gHalf - hHalf)
		}
		return sense * exact.CompareProducts(gy, hx, gx, hy)
	}
}

// mergeCoplanar removes the edges between polygons of one plane.
func (s *stitcher) mergeCoplanar() Sets {
	merged := NewSets(len(s.facets))
	for h := range int32(len(s.halves)) {
		twin := s.halves[h].Twin
		if twin < h || s.plane(h).Coincides(s.plane(twin)) != 1 {
			continue
		}
		merged.Join(s.halves[h].Facet, s.halves[twin].Facet)
		before, after := s.previous[h], s.halves[h].Next
		twinBefore, twinAfter := s.previous[twin], s.halves[twin].Next
		s.link(before, twinAfter)
		s.link(twinBefore, after)
		s.halves[h].Facet, s.halves[twin].Facet = None, None
	}
	return merged
}

// dropIfStraight removes a point that only lies in the middle of edges. A point that
// is a corner of anything stays in all edges, so that no corner lies inside a side of its own facet.
func (s *stitcher) dropIfStraight(p int32) {
	for h := s.leaving[p]; h != None; h = s.sibling[h] {
		if s.halves[h].Facet != None && !s.runsStraightInto(h) {
			return
		}
	}
	for h := s.leaving[p]; h != None; h = s.sibling[h] {
		if s.halves[h].Facet == None {
			continue
		}
		before, twin := s.previous[h], s.halves[h].Twin
		other := s.halves[twin].Next
		s.link(before, s.halves[h].Next)
		s.link(twin, s.halves[other].Next)
		s.twin(before, twin)
		s.halves[h].Facet, s.halves[other].Facet = None, None
	}
}

func (s *stitcher) runsStraightInto(h int32) bool {
	before, twin := s.previous[h], s.halves[h].Twin
	if twin == None || s.halves[twin].Next != s.halves[before].Twin || s.plane(h).Facing(s.plane(twin)) != 0 {
		return false
	}
	a, b, c := s.Points[s.halves[before].Origin], s.Points[s.halves[h].Origin], s.Points[s.target(h)]
	return a.Compare(b) == b.Compare(c)
}

// compact lays out what is left, and lists the polygons that each facet was merged from.
func (s *stitcher) compact(merged Sets) (result *Solid, members [][]int32) {
	labels, count := merged.Number()
	polygons := Group(count, len(s.facets), func(f int32) int32 { return labels[f] })
	halvesOf := Group(count, len(s.halves), func(h int32) int32 {
		if f := s.halves[h].Facet; f != None {
			return labels[f]
		}
		return None
	})
	result = &Solid{Points: make([]*exact.Point, 0, len(s.Points)), Halves: make([]HalfEdge, 0, len(s.halves)), Facets: make([]Facet, 0, count)}
	pointAt, halfAt := Unset(len(s.Points)), Unset(len(s.halves))
	members = polygons[:0]
	for label, halves := range halvesOf {
		if len(halves) == 0 {
			continue
		}
		facet := Facet{Plane: s.plane(halves[0]), Face: s.survivingFace(polygons[label]), First: int32(len(result.Halves))}
		for _, start := range halves {
			for h := start; halfAt[h] == None; h = s.halves[h].Next {
				half := s.halves[h]
				if pointAt[half.Origin] == None {
					pointAt[half.Origin] = int32(len(result.Points))
					result.Points = append(result.Points, s.Points[half.Origin])
				}
				halfAt[h] = int32(len(result.Halves))
				result.Halves = append(result.Halves, HalfEdge{pointAt[half.Origin], half.Next, half.Twin, int32(len(result.Facets))})
			}
		}
		facet.End = int32(len(result.Halves))
		result.Facets, members = append(result.Facets, facet), append(members, polygons[label])
	}
	for i := range result.Halves {
		h := &result.Halves[i]
		if h.Next = halfAt[h.Next]; h.Twin != None {
			h.Twin = halfAt[h.Twin]
		}
	}
	return result, members
}
