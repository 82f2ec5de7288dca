package equations

import (
	"math"

	"github.com/pushpull3d/pushpull/internal/sparse"
)

// constant is the unknown of a variable that has none.
const constant = -1

// state is a system after substitution: variables that shifts tie together share one unknown.
// While progress runs from 0 to 1, a variable's offset from its unknown runs
// from what it is at the start to what the shifts ask for.
type state struct {
	*System
	x, y        []float64 // values of the variables and of the unknowns
	unknown     []int32   // by variable
	first, last []float64 // offsets, by variable
	members     *sparse.Pattern
	broken      []int // shifts that contradict earlier ones
	rows        []row
	progress    float64
	tolerance   float64
	column      []int32   // by unknown: scratch for building blocks
	accepted    []float64 // x after the latest step that was kept
	acceptedY   []float64
}

// row is an equation with its latest evaluation, and the one after the last step kept.
type row struct {
	Function
	index             int
	variables         []int32
	value, kept       float64
	gradient, keptFor []float64
	slack             float64 // its value at the start, which progress takes away
}

// forest is a union-find structure in which each node knows its offset from its parent.
type forest struct {
	parent []int32
	offset []float64
}

func newForest(n int) forest {
	f := forest{make([]int32, n), make([]float64, n)}
	for i := range f.parent {
		f.parent[i] = int32(i)
	}
	return f
}

func (f forest) find(i int32) (root int32, offset float64) {
	for f.parent[i] != i {
		p := f.parent[i]
		f.offset[i], f.parent[i] = f.offset[i]+f.offset[p], f.parent[p]
		offset, i = offset+f.offset[i], f.parent[i]
	}
	return i, offset
}

// join records a = b + by, and gives the amount by which that contradicts what is known.
// The higher root stays a root.
func (f forest) join(a, b int32, by float64) float64 {
	rootA, offsetA := f.find(a)
	rootB, offsetB := f.find(b)
	gap := offsetB + by - offsetA
	switch {
	case rootA < rootB:
		f.parent[rootA], f.offset[rootA] = rootB, gap
	case rootA > rootB:
		f.parent[rootB], f.offset[rootB] = rootA, -gap
	default:
		return gap
	}
	return 0
}

func newState(s *System) *state {
	n := len(s.Variables)
	st := &state{
		System: s, x: make([]float64, n), unknown: make([]int32, n),
		first: make([]float64, n), last: make([]float64, n), accepted: make([]float64, n),
	}
	for v, variable := range s.Variables {
		st.x[v] = variable.Start
	}
	st.substitute()
	st.centreUnknowns()
	st.startRows()
	st.tolerance = max(tolerance(st.x), tolerance(st.last))
	return st
}

func (st *state) substitute() {
	ground := int32(len(st.x))
	ties := newForest(len(st.x) + 1)
	for v, variable := range st.Variables {
		if variable.Pinned {
			ties.join(int32(v), ground, variable.Final)
		}
	}
	for i, shift := range st.Shifts {
		if shift.From == Ground {
			shift.From = ground
		}
		if math.Abs(ties.join(shift.Of, shift.From, shift.By)) > Acceptable {
			st.broken = append(st.broken, i)
		}
	}
	count := int32(0)
	for v := range ground {
		if ties.parent[v] == v {
			st.unknown[v], count = count, count+1
		}
	}
	membership := sparse.NewPattern(len(st.x), int(count), len(st.x))
	for v := range ground {
		var root int32
		if root, st.last[v] = ties.find(v); root == ground {
			st.unknown[v] = constant
		} else {
			st.unknown[v] = st.unknown[root]
			membership.Mark(st.unknown[v])
		}
		membership.EndRow()
	}
	st.members = membership.Transposed()
	st.y, st.acceptedY, st.column = make([]float64, count), make([]float64, count), make([]int32, count)
	for u := range st.column {
		st.column[u] = constant
	}
}

// centreUnknowns starts each unknown where its variables have least far to go.
func (st *state) centreUnknowns() {
	copy(st.first, st.x)
	for u := range st.y {
		members := st.members.In(u)
		base, sum := st.x[members[0]]-st.last[members[0]], 0.0
		for _, v := range members {
			sum += st.x[v] - st.last[v] - base
		}
		st.y[u] = base + sum/float64(len(members))
		for _, v := range members {
			st.first[v] -= st.y[u]
		}
	}
}

func (st *state) startRows() {
	st.rows = make([]row, len(st.Equations))
	size := 0
	for i, f := range st.Equations {
		st.rows[i] = row{Function: f, index: i, variables: f.Variables()}
		size += 2 * len(st.rows[i].variables)
	}
	pool := make([]float64, size)
	for i := range st.rows {
		r := &st.rows[i]
		n := len(r.variables)
		r.gradient, r.keptFor, pool = pool[:n], pool[n:2*n], pool[2*n:]
	}
}

// place computes a variable from its unknown.
func (st *state) place(v int32) {
	st.x[v] = st.last[v] + (1-st.progress)*(st.first[v]-st.last[v])
	if u := st.unknown[v]; u != constant {
		st.x[v] += st.y[u]
	}
}

func (st *state) placeAll() {
	st.progress = 1
	for v := range st.x {
		st.place(int32(v))
	}
}

// set changes an unknown and its variables.
func (st *state) set(u int32, value float64) {
	st.y[u] = value
	for _, v := range st.members.In(int(u)) {
		st.place(v)
	}
}

// residual is how far the row's latest value is from what the present progress asks of it.
func (st *state) residual(r *row) float64 { return r.value - (1-st.progress)*r.slack }

// miss is about how far the variables are from where the row holds.
func (st *state) miss(r *row) float64 {
	if miss := math.Abs(st.residual(r)) / steepness(r.gradient); !math.IsNaN(miss) {
		return miss
	}
	return math.Inf(1)
}

// steepness is the length of a gradient, or 1 if it has none.
func steepness(gradient []float64) float64 {
	sum := 0.0
	for _, g := range gradient {
		sum += g * g
	}
	if sum < 1e-24 {
		return 1
	}
	return math.Sqrt(sum)
}
