// Package disjoint keeps track of which numbered things belong together.
package disjoint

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

// Groups lists the members of each set, in rising order.
func (s Sets) Groups() [][]int32 {
	var groups [][]int32
	index := make([]int32, len(s))
	for i := range int32(len(s)) {
		root := s.Root(i)
		if root == i {
			index[i] = int32(len(groups))
			groups = append(groups, nil)
		}
		groups[index[root]] = append(groups[index[root]], i)
	}
	return groups
}
