// Package boxtree finds, among many boxes, the few that matter.
package boxtree

import "math"

// Box is closed and aligned with the axes. Rounding never reverses an order, so
// the boxes of exact shapes that touch still overlap after rounding to float32.
type Box struct{ Low, High [3]float32 }

// Empty is the box that holds nothing.
func Empty() Box {
	far := float32(math.Inf(1))
	return Box{[3]float32{far, far, far}, [3]float32{-far, -far, -far}}
}

// Around is the box of one point.
func Around(p [3]float64) Box {
	corner := [3]float32{float32(p[0]), float32(p[1]), float32(p[2])}
	return Box{corner, corner}
}

// Add grows b to hold a point.
func (b *Box) Add(p [3]float64) {
	other := Around(p)
	b.Join(&other)
}

// Join grows b to hold another box.
func (b *Box) Join(other *Box) {
	for k := range 3 {
		if other.Low[k] < b.Low[k] {
			b.Low[k] = other.Low[k]
		}
		if other.High[k] > b.High[k] {
			b.High[k] = other.High[k]
		}
	}
}

// Grown is b with a margin all round, and enough more to cover the rounding of corners that were estimates.
func (b Box) Grown(margin float64) Box {
	for k := range 3 {
		low, high := float64(b.Low[k]), float64(b.High[k])
		b.Low[k] = float32(low - margin - math.Abs(low)*0x1p-22)
		b.High[k] = float32(high + margin + math.Abs(high)*0x1p-22)
	}
	return b
}

// Overlaps reports whether the boxes share a point.
func (b *Box) Overlaps(c *Box) bool {
	return b.Low[0] <= c.High[0] && c.Low[0] <= b.High[0] &&
		b.Low[1] <= c.High[1] && c.Low[1] <= b.High[1] &&
		b.Low[2] <= c.High[2] && c.Low[2] <= b.High[2]
}

// Tree is an immutable hierarchy over numbered boxes.
type Tree struct {
	// nodes is in depth-first order, so a search needs no stack.
	nodes []node
}

type node struct {
	box  Box
	item int32 // -1 for a branch
	skip int32 // the first node after this one's descendants
}

type entry struct {
	centre [3]float32
	item   int32
}

// New builds the tree of boxes, which are numbered by their place in the slice.
func New(boxes []Box) *Tree {
	entries := make([]entry, len(boxes))
	for i, b := range boxes {
		entries[i] = entry{[3]float32{b.Low[0] + b.High[0], b.Low[1] + b.High[1], b.Low[2] + b.High[2]}, int32(i)}
	}
	t := &Tree{nodes: make([]node, 0, 2*len(boxes))}
	if len(boxes) > 0 {
		t.build(boxes, entries, 0)
	}
	return t
}

func (t *Tree) build(boxes []Box, entries []entry, depth int) {
	at := len(t.nodes)
	if len(entries) == 1 {
		t.nodes = append(t.nodes, node{boxes[entries[0].item], entries[0].item, int32(at + 1)})
		return
	}
	t.nodes = append(t.nodes, node{})
	half := len(entries) / 2
	const lopsided = 48
	if len(entries) > 2 && depth < lopsided {
		half = partition(entries)
	}
	t.build(boxes, entries[:half], depth+1)
	t.build(boxes, entries[half:], depth+1)
	t.close(at)
}

// close fills in a branch, once its two subtrees have been added.
func (t *Tree) close(at int) {
	box := t.nodes[at+1].box
	box.Join(&t.nodes[t.nodes[at+1].skip].box)
	t.nodes[at] = node{box, -1, int32(len(t.nodes))}
}

// partition parts the entries at the middle of their longest extent, which a sample shows well enough.
func partition(entries []entry) int {
	spread := Empty()
	for i := 0; i < len(entries); i += 1 + len(entries)/32 {
		spread.Join(&Box{entries[i].centre, entries[i].centre})
	}
	axis := 0
	for k := 1; k < 3; k++ {
		if spread.High[k]-spread.Low[k] > spread.High[axis]-spread.Low[axis] {
			axis = k
		}
	}
	middle, below := (spread.Low[axis]+spread.High[axis])/2, 0
	for i := range entries {
		if entries[i].centre[axis] < middle {
			entries[i], entries[below] = entries[below], entries[i]
			below++
		}
	}
	if below == 0 || below == len(entries) {
		return len(entries) / 2
	}
	return below
}

// Only is the tree of the boxes that keep accepts, under the same numbers. It is far quicker than New.
func (t *Tree) Only(keep func(item int32) bool) *Tree {
	// before counts the leaves kept ahead of each node.
	before := make([]int32, len(t.nodes)+1)
	for i := range t.nodes {
		if before[i+1] = before[i]; t.nodes[i].item >= 0 && keep(t.nodes[i].item) {
			before[i+1]++
		}
	}
	kept := &Tree{nodes: make([]node, 0, 2*before[len(t.nodes)])}
	if cap(kept.nodes) > 0 {
		kept.copy(t, 0, before)
	}
	return kept
}

// copy adds what is kept of a subtree, which is not nothing.
func (t *Tree) copy(from *Tree, i int32, before []int32) {
	at, n := len(t.nodes), &from.nodes[i]
	if n.item >= 0 {
		t.nodes = append(t.nodes, node{n.box, n.item, int32(at + 1)})
		return
	}
	switch second := from.nodes[i+1].skip; before[second] {
	case before[i]:
		t.copy(from, second, before)
	case before[n.skip]:
		t.copy(from, i+1, before)
	default:
		t.nodes = append(t.nodes, node{})
		t.copy(from, i+1, before)
		t.copy(from, second, before)
		t.close(at)
	}
}

// Bounds holds every box.
func (t *Tree) Bounds() Box {
	if len(t.nodes) == 0 {
		return Empty()
	}
	return t.nodes[0].box
}

// Overlapping appends the numbers of the boxes that overlap b.
func (t *Tree) Overlapping(found []int32, b Box) []int32 {
	for i := 0; i < len(t.nodes); {
		n := &t.nodes[i]
		if !n.box.Overlaps(&b) {
			i = int(n.skip)
			continue
		}
		if n.item >= 0 {
			found = append(found, n.item)
		}
		i++
	}
	return found
}

// Search visits each box that is worth it. What is not worth it must hold nothing that is.
func (t *Tree) Search(worth func(*Box) bool, visit func(item int32)) {
	for i := 0; i < len(t.nodes); {
		n := &t.nodes[i]
		if !worth(&n.box) {
			i = int(n.skip)
			continue
		}
		if n.item >= 0 {
			visit(n.item)
		}
		i++
	}
}

// Any reports whether Search would visit a box.
func (t *Tree) Any(worth func(*Box) bool) (found bool) {
	t.Search(func(b *Box) bool { return !found && worth(b) }, func(int32) { found = true })
	return found
}

// Reach gives bounds on normal · p over the box, wide enough to cover its rounding.
func (b *Box) Reach(normal [3]float64) (low, high float64) {
	var size float64
	for k, n := range normal {
		x, y := n*float64(b.Low[k]), n*float64(b.High[k])
		if n < 0 {
			x, y = y, x
		}
		low, high, size = low+x, high+y, size+math.Abs(x)+math.Abs(y)
	}
	slack := size*0x1p-22 + 1e-30
	return low - slack, high + slack
}

// Entry is when a point that starts at origin and moves at velocity first is in the box, if it is before limit.
func (b *Box) Entry(origin, velocity [3]float64, limit float64) (time float64, enters bool) {
	for k, v := range velocity {
		low, high := float64(b.Low[k])-origin[k], float64(b.High[k])-origin[k]
		if v == 0 {
			if low > 0 || high < 0 {
				return 0, false
			}
			continue
		}
		if v < 0 {
			low, high = high, low
		}
		time, limit = max(time, low/v), min(limit, high/v)
	}
	return time, time <= limit
}

// SquaredDistance is that from p to the box.
func (b *Box) SquaredDistance(p [3]float64) (sum float64) {
	for k, x := range p {
		gap := max(float64(b.Low[k])-x, x-float64(b.High[k]), 0)
		sum += gap * gap
	}
	return sum
}
