package solid

// Sets is a union-find structure in which the lowest member stands for its set.
type Sets []int32

// NewSets puts each of 0..n in a set of its own.
func NewSets(n int) Sets {
	sets := make(Sets, n)
	for i := range sets {
		sets[i] = int32(i)
	}
	return sets
}

// Root is the lowest member of i's set.
func (s Sets) Root(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join unites the sets of i and j.
func (s Sets) Join(i, j int32) {
	i, j = s.Root(i), s.Root(j)
	s[max(i, j)] = min(i, j)
}

// Number uses up the structure to number the sets from 0, in the order of their lowest members.
func (s Sets) Number() (labels []int32, count int) {
	for i, parent := range s {
		if int(parent) == i {
			s[i] = int32(count)
			count++
		} else {
			s[i] = s[parent]
		}
	}
	return s, count
}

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
