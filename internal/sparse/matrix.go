// Package sparse has the linear algebra of the sketch solver: damped
// least-squares steps by Cholesky factors, and rank by elimination.
package sparse

// Matrix is stored by rows: row i is Column and Value from Start[i] to Start[i+1].
type Matrix struct {
	Columns int
	Start   []int32
	Column  []int32
	Value   []float64
}

// NewMatrix starts a matrix with no rows, and room for the given number of them.
func NewMatrix(rows, columns int) *Matrix {
	return &Matrix{
		Columns: columns,
		Start:   make([]int32, 1, rows+1),
		Column:  make([]int32, 0, 4*rows),
		Value:   make([]float64, 0, 4*rows),
	}
}

// Rows counts the finished rows.
func (m *Matrix) Rows() int { return len(m.Start) - 1 }

// Add adds to an entry of the unfinished last row, and gives its place in Value.
func (m *Matrix) Add(column int32, value float64) int32 {
	for k := m.Start[m.Rows()]; int(k) < len(m.Column); k++ {
		if m.Column[k] == column {
			m.Value[k] += value
			return k
		}
	}
	m.Column, m.Value = append(m.Column, column), append(m.Value, value)
	return int32(len(m.Column) - 1)
}

// EndRow finishes the last row.
func (m *Matrix) EndRow() { m.Start = append(m.Start, int32(len(m.Column))) }

// Row gives the entries of a row, in the matrix's own storage.
func (m *Matrix) Row(i int) ([]int32, []float64) {
	from, to := m.Start[i], m.Start[i+1]
	return m.Column[from:to], m.Value[from:to]
}

// Times sets out to M·x.
func (m *Matrix) Times(x, out []float64) {
	for i := range m.Rows() {
		columns, values := m.Row(i)
		sum := 0.0
		for k, j := range columns {
			sum += values[k] * x[j]
		}
		out[i] = sum
	}
}

// TransposeTimes sets out to Mᵀ·y.
func (m *Matrix) TransposeTimes(y, out []float64) {
	clear(out)
	for i := range m.Rows() {
		columns, values := m.Row(i)
		for k, j := range columns {
			out[j] += values[k] * y[i]
		}
	}
}

// Transpose also tells where in m.Value each entry of the result came from.
func (m *Matrix) Transpose() (t *Matrix, source []int32) {
	t = &Matrix{
		Columns: m.Rows(),
		Start:   make([]int32, m.Columns+2),
		Column:  make([]int32, len(m.Column)),
		Value:   make([]float64, len(m.Column)),
	}
	source = make([]int32, len(m.Column))
	for _, j := range m.Column {
		t.Start[j+2]++
	}
	for j := 2; j < len(t.Start); j++ {
		t.Start[j] += t.Start[j-1]
	}
	for i := range m.Rows() {
		for k := m.Start[i]; k < m.Start[i+1]; k++ {
			next := &t.Start[m.Column[k]+1]
			t.Column[*next], t.Value[*next], source[*next] = int32(i), m.Value[k], k
			*next++
		}
	}
	t.Start = t.Start[:m.Columns+1]
	return t, source
}
