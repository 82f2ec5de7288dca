package planar

import (
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// sortAlong puts ends in the order of View.Compare. spare is memory to reuse.
func sortAlong(view exact.View, ends []end, spare *[]end) {
	compare := func(p, q end) int {
		if p.u < q.u {
			return -1
		} else if p.u > q.u {
			return 1
		}
		return view.Compare(p.point, q.point)
	}
	// Points in a grid tie all the time, and a tie is slow to compare. Sorted by
	// their floats, those that tie are nearly always in order already, which one pass confirms.
	const many = 512
	if len(ends) >= many {
		*spare = slices.Grow((*spare)[:0], len(ends))[:len(ends)]
		for _, axis := range [2]int{view.V, view.U} {
			for i := range ends {
				ends[i].u = ends[i].point.F[axis]
			}
			sortByFloat32(ends, *spare)
		}
		for first, i := 0, 1; i <= len(ends); i++ {
			if i == len(ends) || float32(ends[i].u) != float32(ends[first].u) {
				slices.SortFunc(ends[first:i], compare)
				first = i
			}
		}
		return
	}
	slices.SortFunc(ends, compare)
}

// sortByFloat32 is a stable radix sort.
func sortByFloat32(ends, spare []end) {
	key := func(e *end) uint32 {
		bits := math.Float32bits(float32(e.u) + 0)
		return bits ^ (uint32(int32(bits)>>31) | 1<<31)
	}
	var starts [4][257]int32
	for i := range ends {
		for digit, k := 0, key(&ends[i]); digit < 4; digit, k = digit+1, k>>8 {
			starts[digit][k&255+1]++
		}
	}
	for digit := range starts {
		at := &starts[digit]
		for i := range 256 {
			at[i+1] += at[i]
		}
		for i := range ends {
			bucket := key(&ends[i]) >> (8 * digit) & 255
			spare[at[bucket]] = ends[i]
			at[bucket]++
		}
		ends, spare = spare, ends
	}
}
