package sparse

import (
	"cmp"
	"math"
	"slices"
)

// Thresholds for matrices whose rows have a length of about one.
const (
	// Negligible is the size below which an entry cannot be a pivot.
	Negligible = 1e-6
	noise      = 1e-13
	// pivotShare is the least share of its column's largest entry that a pivot may be.
	pivotShare = 0.3
)

// Entry is one element of a Vector.
type Entry struct {
	Index int32
	Value float64
}

// Vector lists entries by ascending index.
type Vector []Entry

func (v Vector) at(index int32) (float64, bool) {
	low, high := 0, len(v)
	for low < high {
		if middle := (low + high) / 2; v[middle].Index < index {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(v) && v[low].Index == index {
		return v[low].Value, true
	}
	return 0, false
}

func (v Vector) sort() {
	slices.SortFunc(v, func(a, b Entry) int { return cmp.Compare(a.Index, b.Index) })
}

// Vector copies a row, without the entries that are rounding noise.
func (m *Matrix) Vector(i int) Vector { return m.appendRow(nil, i) }

func (m *Matrix) appendRow(v Vector, i int) Vector {
	from := len(v)
	columns, values := m.Row(i)
	for k, j := range columns {
		if math.Abs(values[k]) > noise {
			v = append(v, Entry{j, values[k]})
		}
	}
	v[from:].sort()
	return v
}

// Basis is a set of independent vectors in echelon form: none has an entry in
// the pivot column of an earlier one.
type Basis struct {
	pivots  []pivot
	pivotOf []int32 // by column
	work    []float64
	pending queue
}

type pivot struct {
	Entry
	rest Vector
}

// NewBasis spans nothing yet.
func NewBasis(columns int) *Basis { return &Basis{pivotOf: unset(columns)} }

// Rank counts the vectors.
func (b *Basis) Rank() int { return len(b.pivots) }

func (b *Basis) push(e Entry, row Vector) {
	b.pivotOf[e.Index] = int32(len(b.pivots))
	b.pivots = append(b.pivots, pivot{e, slices.DeleteFunc(row, func(o Entry) bool { return o.Index == e.Index })})
}

// Truncate undoes the latest additions, down to that rank.
func (b *Basis) Truncate(rank int) {
	for _, p := range b.pivots[rank:] {
		b.pivotOf[p.Index] = none
	}
	b.pivots = b.pivots[:rank]
}

// AddAll adds the vectors if each is independent of the basis and of the others; else it adds none.
func (b *Basis) AddAll(vectors []Vector) bool {
	before := b.Rank()
	for _, v := range vectors {
		if !b.Add(v) {
			b.Truncate(before)
			return false
		}
	}
	return true
}

// Add adds v if it is independent of the basis.
func (b *Basis) Add(v Vector) bool {
	rest := b.reduce(v)
	var largest Entry
	for _, e := range rest {
		if math.Abs(e.Value) > math.Abs(largest.Value) {
			largest = e
		}
	}
	if math.Abs(largest.Value) < Negligible {
		return false
	}
	b.push(largest, rest)
	return true
}

// reduce subtracts basis vectors from v until it has no entry in a pivot column.
func (b *Basis) reduce(v Vector) (rest Vector) {
	if b.work == nil {
		b.work = make([]float64, len(b.pivotOf))
	}
	add := func(factor float64, v Vector) {
		for _, e := range v {
			if b.work[e.Index] == 0 {
				if k := b.pivotOf[e.Index]; k == none {
					rest = append(rest, Entry{Index: e.Index})
				} else {
					b.pending.push(k)
				}
			}
			b.work[e.Index] += factor * e.Value
		}
	}
	for add(1, v); len(b.pending) > 0; {
		p := b.pivots[b.pending.pop()]
		value := b.work[p.Index]
		if b.work[p.Index] = 0; math.Abs(value) > noise {
			add(-value/p.Value, p.rest)
		}
	}
	for k, e := range rest {
		rest[k].Value, b.work[e.Index] = b.work[e.Index], 0
	}
	return slices.DeleteFunc(rest, func(e Entry) bool { return math.Abs(e.Value) <= noise })
}

// NullVector gives a vector at right angles to the basis. Its entries in columns
// without a pivot come from choose; entries that are only rounding error are zero.
func (b *Basis) NullVector(choose func() float64) []float64 {
	x := make([]float64, len(b.pivotOf))
	for j, k := range b.pivotOf {
		if k == none {
			x[j] = choose()
		}
	}
	for _, p := range slices.Backward(b.pivots) {
		sum, size := 0.0, 0.0
		for _, e := range p.rest {
			sum += e.Value * x[e.Index]
			size = max(size, math.Abs(x[e.Index]))
		}
		if math.Abs(sum) > Negligible*min(size, 1)+1e-11*size {
			x[p.Index] = -sum / p.Value
		}
	}
	return x
}

// queue is a binary heap that gives its lowest number first.
type queue []int32

func (q *queue) push(k int32) {
	h := append(*q, k)
	for i := len(h) - 1; i > 0 && h[(i-1)/2] > h[i]; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*q = h
}

func (q *queue) pop() int32 {
	h, lowest := *q, (*q)[0]
	h[0], h = h[len(h)-1], h[:len(h)-1]
	for i, child := 0, 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1] < h[child] {
			child++
		}
		if h[i] <= h[child] {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*q = h
	return lowest
}
