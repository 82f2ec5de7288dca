package sparse

import "slices"

// lostPivot is the share of its diagonal entry below which a pivot is rounding noise.
const lostPivot = 1e-13

// gram factors A·Aᵀ + λI as L·D·Lᵀ, again and again for one pattern of A.
type gram struct {
	a, transposed *Matrix
	order, place  []int32
	// L by columns, and for each row the columns in which it has entries, ascending.
	start, row     []int32
	value          []float64
	rowStart, left []int32
	inverse, work  []float64 // inverse is of D
	next           []int32
}

func newGram(a, transposed *Matrix) *gram {
	n := a.Rows()
	g := &gram{
		a: a, transposed: transposed, order: minimumDegree(a, transposed), place: make([]int32, n),
		start: make([]int32, n+1), rowStart: make([]int32, n+1),
		inverse: make([]float64, n), work: make([]float64, n), next: make([]int32, n),
	}
	for k, i := range g.order {
		g.place[i] = int32(k)
	}
	g.findRowPatterns()
	for k := range n {
		g.start[k+1] += g.start[k]
	}
	g.row, g.value = make([]int32, len(g.left)), make([]float64, len(g.left))
	copy(g.next, g.start)
	for k := range n {
		for _, j := range g.left[g.rowStart[k]:g.rowStart[k+1]] {
			g.row[g.next[j]] = int32(k)
			g.next[j]++
		}
	}
	return g
}

// findRowPatterns climbs the elimination tree from each entry of A·Aᵀ.
func (g *gram) findRowPatterns() {
	parent, visited := unset(len(g.order)), unset(len(g.order))
	for k := range int32(len(g.order)) {
		columns, _ := g.a.Row(int(g.order[k]))
		for _, c := range columns {
			rows, _ := g.transposed.Row(int(c))
			for _, i := range rows {
				for j := g.place[i]; j < k && visited[j] != k; j = parent[j] {
					visited[j], g.left = k, append(g.left, j)
					g.start[j+1]++
					if parent[j] == none {
						parent[j] = k
					}
				}
			}
		}
		g.rowStart[k+1] = int32(len(g.left))
		slices.Sort(g.left[g.rowStart[k]:])
	}
}

// factor leaves out each row that depends on earlier ones.
func (g *gram) factor(damping float64) {
	work := g.work
	clear(work)
	copy(g.next, g.start)
	for k := range int32(len(g.order)) {
		g.scatter(k)
		diagonal := work[k] + damping
		pivot := diagonal
		work[k] = 0
		for _, j := range g.left[g.rowStart[k]:g.rowStart[k+1]] {
			y, end := work[j], g.next[j]
			work[j] = 0
			rows := g.row[g.start[j]:end]
			values := g.value[g.start[j]:end][:len(rows)]
			for p, i := range rows {
				work[i] -= values[p] * y
			}
			l := y * g.inverse[j]
			pivot -= l * y
			g.value[end], g.next[j] = l, end+1
		}
		g.inverse[k] = 0
		if pivot > lostPivot*diagonal {
			g.inverse[k] = 1 / pivot
		}
	}
}

// scatter puts row k of A·Aᵀ, up to the diagonal, into work.
func (g *gram) scatter(k int32) {
	columns, values := g.a.Row(int(g.order[k]))
	for p, c := range columns {
		rows, others := g.transposed.Row(int(c))
		for q, i := range rows {
			if j := g.place[i]; j <= k {
				g.work[j] += values[p] * others[q]
			}
		}
	}
}

// solve replaces b by the solution.
func (g *gram) solve(b []float64) {
	x := g.work
	for k, i := range g.order {
		x[k] = b[i]
	}
	for k := range x {
		for p := g.start[k]; p < g.start[k+1]; p++ {
			x[g.row[p]] -= g.value[p] * x[k]
		}
	}
	for k := len(x) - 1; k >= 0; k-- {
		sum := x[k] * g.inverse[k]
		for p := g.start[k]; p < g.start[k+1]; p++ {
			sum -= g.value[p] * x[g.row[p]]
		}
		x[k], b[g.order[k]] = sum, sum
	}
}

// LeastSquares finds the x that minimises |A·x − b|² + λ|x|², for a matrix
// whose values change while its pattern stays.
type LeastSquares struct {
	a, transposed *Matrix
	source        []int32
	gram          *gram
	byRows        bool
	scratch       []float64
}

// NewLeastSquares studies the pattern of a, and keeps a to read its values later.
func NewLeastSquares(a *Matrix) *LeastSquares {
	s := &LeastSquares{a: a}
	s.transposed, s.source = a.Transpose()
	// A·Aᵀ gives the shortest solution more accurately, but one crowded column fills it.
	entries := 0
	for j := range a.Columns {
		rows, _ := s.transposed.Row(j)
		entries += len(rows) * len(rows)
	}
	if s.byRows = a.Rows() <= a.Columns && entries <= 4096+16*len(a.Column); s.byRows {
		s.gram, s.scratch = newGram(a, s.transposed), make([]float64, a.Rows())
	} else {
		s.gram = newGram(s.transposed, a)
	}
	return s
}

// Factor reads the present values of the matrix.
func (s *LeastSquares) Factor(damping float64) {
	for k, from := range s.source {
		s.transposed.Value[k] = s.a.Value[from]
	}
	if !s.byRows && s.a.Rows() <= s.a.Columns {
		damping = max(damping, 1e-10) // Aᵀ·A is singular, and damping is what picks the shortest x
	}
	s.gram.factor(max(damping, 1e-14))
}

// Solve sets x, using the latest factors.
func (s *LeastSquares) Solve(b, x []float64) {
	if s.byRows {
		copy(s.scratch, b)
		s.gram.solve(s.scratch)
		s.transposed.Times(s.scratch, x)
		return
	}
	s.transposed.Times(b, x)
	s.gram.solve(x)
}
