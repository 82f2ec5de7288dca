package sparse

import (
	"math"
	"slices"
)

// Elimination is a matrix after Gaussian elimination.
type Elimination struct {
	// Basis spans the rows.
	*Basis
	// Dependent are the rows that came to nothing, ascending.
	Dependent []int32
	rowOf     []int32  // by pivot
	taken     []Vector // by row: the multiples of pivots that were subtracted from it
}

type eliminator struct {
	Elimination
	rows    []Vector
	used    []bool
	holders [][]int32 // by column: rows that have, or once had, an entry there
	count   []int
	queue   *buckets
	found   Vector
	merged  Vector
}

// Eliminate takes the emptiest column first, to keep the rows sparse.
// The rows of m must have a length of about one.
func Eliminate(m *Matrix) *Elimination {
	e := newEliminator(m)
	for column := e.queue.pop(); column != none; column = e.queue.pop() {
		e.clearColumn(column)
	}
	for i, used := range e.used {
		if !used {
			e.Dependent = append(e.Dependent, int32(i))
		}
	}
	done := e.Elimination
	return &done
}

func newEliminator(m *Matrix) *eliminator {
	e := &eliminator{
		Elimination: Elimination{Basis: NewBasis(m.Columns), taken: make([]Vector, m.Rows())},
		rows:        make([]Vector, m.Rows()), used: make([]bool, m.Rows()),
		holders: make([][]int32, m.Columns), count: make([]int, m.Columns),
		queue: newBuckets(m.Columns, m.Rows()),
	}
	e.pivots = make([]pivot, 0, min(m.Rows(), m.Columns))
	all := make(Vector, 0, len(m.Column))
	for i := range e.rows {
		from := len(all)
		all = m.appendRow(all, i)
		e.rows[i] = all[from:len(all):len(all)]
	}
	for _, entry := range all {
		e.count[entry.Index]++
	}
	transposed := m.Transposed()
	for j := range e.holders {
		e.holders[j] = slices.Clip(transposed.In(j))
		e.queue.set(int32(j), e.count[j])
	}
	return e
}

func (e *eliminator) clearColumn(column int32) {
	largest := e.gather(column)
	if largest < Negligible {
		for _, f := range e.found {
			e.rows[f.Index] = slices.DeleteFunc(e.rows[f.Index], func(o Entry) bool { return o.Index == column })
		}
		return
	}
	best := Entry{Index: none}
	for _, f := range e.found {
		if math.Abs(f.Value) >= pivotShare*largest && (best.Index == none || len(e.rows[f.Index]) < len(e.rows[best.Index])) {
			best = f
		}
	}
	row := e.rows[best.Index]
	for _, f := range e.found {
		if f.Index != best.Index {
			factor := f.Value / best.Value
			e.subtract(f.Index, factor, row, column)
			e.taken[f.Index] = append(e.taken[f.Index], Entry{int32(e.Rank()), factor})
		}
	}
	for _, entry := range row {
		if e.count[entry.Index]--; entry.Index != column {
			e.queue.set(entry.Index, e.count[entry.Index])
		}
	}
	e.used[best.Index], e.rowOf = true, append(e.rowOf, best.Index)
	e.push(Entry{column, best.Value}, row)
}

// gather lists in found the unused rows that have an entry in the column.
func (e *eliminator) gather(column int32) (largest float64) {
	e.found = e.found[:0]
	slices.Sort(e.holders[column])
	for _, i := range slices.Compact(e.holders[column]) {
		if e.used[i] {
			continue
		}
		if value, ok := e.rows[i].at(column); ok {
			e.found, largest = append(e.found, Entry{i, value}), max(largest, math.Abs(value))
		}
	}
	e.holders[column] = nil
	return largest
}

// subtract takes factor times the pivot row from row i, which clears the column.
func (e *eliminator) subtract(i int32, factor float64, pivotRow Vector, column int32) {
	row, merged := e.rows[i], e.merged[:0]
	for _, p := range pivotRow {
		for len(row) > 0 && row[0].Index < p.Index {
			merged, row = append(merged, row[0]), row[1:]
		}
		value, had := -factor*p.Value, len(row) > 0 && row[0].Index == p.Index
		if had {
			value, row = value+row[0].Value, row[1:]
		}
		switch has := p.Index != column && math.Abs(value) > noise; {
		case has && !had:
			e.count[p.Index]++
			e.holders[p.Index] = append(e.holders[p.Index], i)
			fallthrough
		case has:
			merged = append(merged, Entry{p.Index, value})
		case had:
			e.count[p.Index]--
		}
	}
	e.merged = append(merged, row...)
	e.rows[i] = append(e.rows[i][:0], e.merged...)
}

// Dependencies gives, for each dependent row, weights on rows that make them sum
// to zero. It gives up once it has visited budget entries.
func (e *Elimination) Dependencies(budget int) (all []Vector, ok bool) {
	weight := make([]float64, len(e.rowOf))
	var pending queue // of negated pivots: the latest comes first
	spread := func(row int32, w float64) {
		budget -= 1 + len(e.taken[row])
		for _, t := range e.taken[row] {
			if weight[t.Index] == 0 {
				pending.push(-t.Index)
			}
			weight[t.Index] -= w * t.Value
		}
	}
	for _, row := range e.Dependent {
		sum := Vector{{row, 1}}
		for spread(row, 1); len(pending) > 0; {
			k := -pending.pop()
			w := weight[k]
			if weight[k] = 0; math.Abs(w) > Negligible*Negligible {
				sum = append(sum, Entry{e.rowOf[k], w})
				spread(e.rowOf[k], w)
			}
		}
		if budget < 0 {
			return nil, false
		}
		sum = slices.DeleteFunc(sum, func(o Entry) bool { return math.Abs(o.Value) < Negligible })
		sum.sort()
		all = append(all, sum)
	}
	return all, true
}
