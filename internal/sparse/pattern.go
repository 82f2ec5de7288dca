package sparse

import "slices"

// Pattern says where a matrix has entries: those of row i are in Column from Start[i] to Start[i+1].
type Pattern struct {
	Columns int
	Start   []int32
	Column  []int32
}

// NewPattern starts a pattern with no rows, and room for the given numbers of rows and entries.
func NewPattern(rows, columns, entries int) *Pattern {
	return &Pattern{columns, make([]int32, 1, rows+1), make([]int32, 0, entries)}
}

// Rows counts the finished rows.
func (p *Pattern) Rows() int { return len(p.Start) - 1 }

// Mark puts an entry into the unfinished last row, unless it is there.
func (p *Pattern) Mark(column int32) {
	if !slices.Contains(p.Column[p.Start[p.Rows()]:], column) {
		p.Column = append(p.Column, column)
	}
}

// EndRow finishes the last row.
func (p *Pattern) EndRow() { p.Start = append(p.Start, int32(len(p.Column))) }

// In gives the columns of a row's entries, in the pattern's own storage.
func (p *Pattern) In(row int) []int32 { return p.Column[p.Start[row]:p.Start[row+1]] }

// Transposed lists the rows by column.
func (p *Pattern) Transposed() *Pattern { return p.transposed(nil) }

// transposed fills source, unless it is nil, with where in p.Column each entry came from.
func (p *Pattern) transposed(source []int32) *Pattern {
	start, rows := make([]int32, p.Columns+2), make([]int32, len(p.Column))
	for _, j := range p.Column {
		start[j+2]++
	}
	for j := 2; j < len(start); j++ {
		start[j] += start[j-1]
	}
	for i := range p.Rows() {
		for k := p.Start[i]; k < p.Start[i+1]; k++ {
			next := &start[p.Column[k]+1]
			if rows[*next] = int32(i); source != nil {
				source[*next] = k
			}
			*next++
		}
	}
	return &Pattern{p.Rows(), start[:p.Columns+1], rows}
}
