package solid

import "github.com/pushpull3d/pushpull/internal/disjoint"

// Sets is a union-find structure over points, facets or faces.
type Sets = disjoint.Sets

// NewSets puts each of 0..n in a set of its own.
func NewSets(n int) Sets { return disjoint.NewSets(n) }

// Group sorts the items 0..n into groups, keeping their order. An item whose group is None is left out.
func Group(groups, n int, groupOf func(item int32) int32) [][]int32 {
	sizes := make([]int32, groups)
	for i := range int32(n) {
		if g := groupOf(i); g != None {
			sizes[g]++
		}
	}
	members, room := make([][]int32, groups), make([]int32, n)
	for g, size := range sizes {
		members[g], room = room[:0:size], room[size:]
	}
	for i := range int32(n) {
		if g := groupOf(i); g != None {
			members[g] = append(members[g], i)
		}
	}
	return members
}

// Unset is a slice of n times None.
func Unset(n int) []int32 {
	slice := make([]int32, n)
	for i := range slice {
		slice[i] = None
	}
	return slice
}
