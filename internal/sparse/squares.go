package sparse

// LeastSquares finds the x that minimises |A·x − b|² + λ|x|², for a matrix
// whose values change while its pattern stays.
type LeastSquares struct {
	a, transposed *Matrix
	source        []int32
	gram          *gram
	byRows        bool
	scratch       []float64
	damping       float64 // of the latest factors; 0 before the first
}

// NewLeastSquares studies the pattern of a, and keeps a to read its values later.
func NewLeastSquares(a *Matrix) *LeastSquares {
	s := &LeastSquares{a: a, source: make([]int32, len(a.Column))}
	s.transposed = &Matrix{*a.transposed(s.source), make([]float64, len(a.Column))}
	// A·Aᵀ gives the shortest solution more accurately, but one crowded column fills it.
	entries := 0
	for j := range a.Columns {
		rows := s.transposed.In(j)
		entries += len(rows) * len(rows)
	}
	if s.byRows = a.Rows() <= a.Columns && entries <= 4096+16*len(a.Column); s.byRows {
		s.gram, s.scratch = newGram(a, s.transposed), make([]float64, a.Rows())
	} else {
		s.gram = newGram(s.transposed, a)
	}
	return s
}

// Factor reads the present values of the matrix. It is quick if nothing has changed, as where one move of a drag follows another.
func (s *LeastSquares) Factor(damping float64) {
	damping = max(damping, 1e-14)
	if !s.byRows && s.a.Rows() <= s.a.Columns {
		damping = max(damping, 1e-10) // Aᵀ·A is singular, and damping is what picks the shortest x
	}
	changed := damping != s.damping
	for k, from := range s.source {
		if value := s.a.Value[from]; value != s.transposed.Value[k] {
			s.transposed.Value[k], changed = value, true
		}
	}
	if s.damping = damping; changed {
		s.gram.factor(damping)
	}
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
