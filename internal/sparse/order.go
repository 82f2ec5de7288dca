package sparse

import (
	"math"
	"slices"
)

// buckets is a priority queue of items whose keys are small whole numbers.
type buckets struct {
	first, next, previous, key []int32
	lowest                     int32
}

const none = -1

func unset(n int) []int32 { return slices.Repeat([]int32{none}, n) }

func newBuckets(items, largestKey int) *buckets {
	return &buckets{
		first: unset(largestKey + 1), key: unset(items),
		next: make([]int32, items), previous: make([]int32, items),
	}
}

func (b *buckets) set(item int32, key int) {
	b.remove(item)
	k := int32(min(key, len(b.first)-1))
	b.key[item], b.next[item], b.previous[item] = k, b.first[k], none
	if b.first[k] != none {
		b.previous[b.first[k]] = item
	}
	b.first[k], b.lowest = item, min(b.lowest, k)
}

func (b *buckets) remove(item int32) {
	if b.key[item] == none {
		return
	}
	next, previous := b.next[item], b.previous[item]
	if previous == none {
		b.first[b.key[item]] = next
	} else {
		b.next[previous] = next
	}
	if next != none {
		b.previous[next] = previous
	}
	b.key[item] = none
}

// pop takes an item with the lowest key, or none.
func (b *buckets) pop() int32 {
	for ; int(b.lowest) < len(b.first); b.lowest++ {
		if item := b.first[b.lowest]; item != none {
			b.remove(item)
			return item
		}
	}
	return none
}

// cliques is the graph of A·Aᵀ during elimination. Each column of A starts as a
// clique of rows; eliminating a row merges the cliques it is in.
type cliques struct {
	members [][]int32 // by clique; nil once merged
	of      [][]int32 // by row
	gone    []bool
	queue   *buckets
	// seen and counted hold the number of the clique being formed, so they need no clearing.
	seen, counted, outside []int32
	order                  []int32
}

// minimumDegree orders the rows of a so that the factors of A·Aᵀ stay sparse.
func minimumDegree(a, transposed *Pattern) []int32 {
	n, most := a.Rows(), a.Rows()+a.Columns
	g := cliques{
		members: make([][]int32, a.Columns, most), of: make([][]int32, n),
		gone: make([]bool, n), queue: newBuckets(n, n), order: make([]int32, 0, n),
		seen: unset(n), counted: unset(most), outside: make([]int32, most),
	}
	for j := range g.members {
		g.members[j] = transposed.In(j)
	}
	// A row that meets very many others would be revisited at every step: it goes last.
	var crowded []int32
	lists := slices.Clone(a.Column)
	for i := int32(n) - 1; i >= 0; i-- {
		g.of[i] = lists[a.Start[i]:a.Start[i+1]:a.Start[i+1]]
		if float64(len(g.of[i])) > 16+10*math.Sqrt(float64(n)) {
			g.gone[i], crowded = true, append(crowded, i)
			continue
		}
		degree := 0
		for _, c := range g.of[i] {
			degree += len(g.members[c]) - 1
		}
		g.queue.set(i, degree)
	}
	for row := g.queue.pop(); row != none; row = g.queue.pop() {
		g.updateDegrees(g.eliminate(row))
	}
	return append(g.order, crowded...)
}

func (g *cliques) take(row int32) {
	g.gone[row], g.order = true, append(g.order, row)
	g.queue.remove(row)
}

// eliminate takes a row and gives its neighbours.
func (g *cliques) eliminate(row int32) (neighbours []int32) {
	id := int32(len(g.members))
	g.take(row)
	for _, c := range g.of[row] {
		for _, i := range g.members[c] {
			if !g.gone[i] && g.seen[i] != id {
				g.seen[i], neighbours = id, append(neighbours, i)
			}
		}
		g.members[c] = nil
	}
	return neighbours
}

// updateDegrees makes a clique of the neighbours, and bounds the degree of each
// by that clique plus the parts of its other cliques that lie outside it.
func (g *cliques) updateDegrees(neighbours []int32) {
	id := int32(len(g.members))
	for _, i := range neighbours {
		for _, c := range g.of[i] {
			if g.counted[c] != id {
				g.counted[c], g.outside[c] = id, int32(len(g.members[c]))
			}
			g.outside[c]--
		}
	}
	kept := neighbours[:0]
	for _, i := range neighbours {
		degree, others := len(neighbours)-1, g.of[i][:0]
		for _, c := range g.of[i] {
			if g.outside[c] > 0 {
				degree, others = degree+int(g.outside[c]), append(others, c)
			}
		}
		if len(others) == 0 {
			g.take(i) // it causes no further fill
			continue
		}
		g.of[i], kept = append(others, id), append(kept, i)
		g.queue.set(i, degree)
	}
	g.members = append(g.members, kept)
}
