package boxtree

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSearchesAgreeWithTryingEveryBox(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 1))
	random := func() Box {
		at := func() float64 { return float64(dice.IntN(12)) }
		corner := [3]float64{at(), at(), at()}
		box := Around(corner)
		box.Add([3]float64{corner[0] + at()/3, corner[1] + at()/3, corner[2]})
		return box
	}
	for size := range 120 {
		boxes := make([]Box, size)
		for i := range boxes {
			boxes[i] = random()
		}
		tree, every := New(boxes), int32(1+size%7)
		weeded := tree.Only(func(item int32) bool { return item%every == 1 })
		for range 20 {
			query := random()
			var all, some []int32
			for i := range int32(size) {
				if boxes[i].Overlaps(&query) {
					if all = append(all, i); i%every == 1 {
						some = append(some, i)
					}
				}
			}
			sorted := func(t *Tree) []int32 { return slices.Sorted(slices.Values(t.Overlapping(nil, query))) }
			if !slices.Equal(sorted(tree), all) || !slices.Equal(sorted(weeded), some) || weeded.Any(query.Overlaps) != (some != nil) {
				t.Fatalf("%d boxes: found %v and %v, want %v and %v", size, sorted(tree), sorted(weeded), all, some)
			}
		}
	}
}
