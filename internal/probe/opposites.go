package probe

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Opposites finds polygons that look away from a given one, without wading through its neighbours, which look its way.
// It has a tree for each side of a cube, with the polygons whose normals point through that side.
type Opposites [6]*boxtree.Tree

// NewOpposites sorts the items of a tree by their normals.
func NewOpposites(tree *boxtree.Tree, count int, normal func(item int32) r3.Vec) (o Opposites) {
	sides := make([]uint8, count)
	for i := range sides {
		n, axis := solid.Coordinates(normal(int32(i))), 0
		for k := range n {
			if math.Abs(n[k]) > math.Abs(n[axis]) {
				axis = k
			}
		}
		if sides[i] = uint8(2 * axis); n[axis] < 0 {
			sides[i]++
		}
	}
	for side := range o {
		o[side] = tree.Only(func(item int32) bool { return int(sides[item]) == side })
	}
	return o
}

// Overlapping appends items that overlap a box, among them all whose normals are over 120° from a unit normal.
func (o *Opposites) Overlapping(found []int32, normal r3.Vec, box boxtree.Box) []int32 {
	// A normal is within 54.8° of its side's axis, so that axis is over 65.2° from the given one.
	const cosine = 0.42
	for k, x := range solid.Coordinates(normal) {
		if x < cosine {
			found = o[2*k].Overlapping(found, box)
		}
		if -x < cosine {
			found = o[2*k+1].Overlapping(found, box)
		}
	}
	return found
}
