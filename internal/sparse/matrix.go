// Package sparse has the linear algebra of the sketch solver: damped
// least-squares steps by Cholesky factors, and rank by elimination.
package sparse

// Matrix has a Value for each entry of its pattern.
type Matrix struct {
	Pattern
	Value []float64
}

// NewMatrix starts a matrix with no rows, and room for the given number of them.
func NewMatrix(rows, columns int) *Matrix {
	return &Matrix{*NewPattern(rows, columns, 4*rows), make([]float64, 0, 4*rows)}
}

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
