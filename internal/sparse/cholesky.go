package sparse

// lostPivot is the share of its diagonal entry below which a pivot is rounding noise.
const lostPivot = 1e-13

// gram factors A·Aᵀ + λI as L·D·Lᵀ, again and again for one pattern of A.
type gram struct {
	a, transposed *Matrix
	order, place  []int32
	panels        []panel
	values        []float64
	// pivot is D. A row that depends on earlier ones has an inverse of 0, which leaves it out.
	pivot, inverse, work []float64
	// Panels wait in a list at the next of their rows that they have to update, which is the reached one.
	waiting, nextWaiting, reached []int32
	local                         []int32 // by row: its place in the panel being factored
}

func newGram(a, transposed *Matrix) *gram {
	n := a.Rows()
	whole, numbers := unset(5*n), make([]float64, 3*n)
	g := &gram{
		a: a, transposed: transposed, order: minimumDegree(&a.Pattern, &transposed.Pattern),
		place: whole[:n], waiting: whole[n:][:n], nextWaiting: whole[2*n:][:n], reached: whole[3*n:][:n], local: whole[4*n:],
		pivot: numbers[:n], inverse: numbers[n:][:n], work: numbers[2*n:],
	}
	for k, i := range g.order {
		g.place[i] = int32(k)
	}
	g.findPanels()
	return g
}

func (g *gram) factor(damping float64) {
	clear(g.values)
	for k := range g.waiting {
		g.waiting[k] = none
	}
	for id := range int32(len(g.panels)) {
		p := &g.panels[id]
		g.assemble(p, damping)
		for k := p.first; k < p.first+p.width; k++ {
			for earlier := g.waiting[k]; earlier != none; {
				next := g.nextWaiting[earlier]
				g.moveOn(earlier, g.update(p, &g.panels[earlier], int(g.reached[earlier])))
				earlier = next
			}
		}
		g.finish(p)
		g.moveOn(id, int(p.width))
	}
}

// moveOn has a panel wait at the row that it has reached, if it has one left.
func (g *gram) moveOn(id int32, reached int) {
	if rows := g.panels[id].rows; reached < len(rows) {
		at := rows[reached]
		g.reached[id], g.nextWaiting[id], g.waiting[at] = int32(reached), g.waiting[at], id
	}
}

// assemble fills a panel from A·Aᵀ + λI, and notes its diagonal as the pivots.
func (g *gram) assemble(p *panel, damping float64) {
	for i, row := range p.rows {
		g.local[row] = int32(i)
	}
	place, local, width := g.place, g.local, p.width
	for j := range width {
		k, column := p.first+j, p.values[j:]
		columns, values := g.a.Row(int(g.order[k]))
		for e, c := range columns {
			rows, others := g.transposed.Row(int(c))
			value, others := values[e], others[:len(rows)]
			for q, i := range rows {
				if row := place[i]; row >= k {
					column[local[row]*width] += value * others[q]
				}
			}
		}
		column[j*width] += damping
		g.pivot[k] = column[j*width]
	}
}

// update subtracts an earlier panel's share from p. That panel's rows from the
// given one are p's columns for a while; it returns the first that is not.
func (g *gram) update(p, earlier *panel, from int) int {
	if earlier.width == 1 {
		return g.updateByColumn(p, earlier, from)
	}
	rows, width, local := earlier.rows, p.width, g.local
	pivots, scaled := g.pivot[earlier.first:][:earlier.width], g.work[:earlier.width]
	for ; from < len(rows) && rows[from] < p.first+width; from++ {
		for k, l := range earlier.row(from) {
			scaled[k] = l * pivots[k]
		}
		column, i := p.values[rows[from]-p.first:], from
		for ; i+4 <= len(rows); i += 4 {
			a, b, c, d := dot4(scaled, earlier.values[i*len(scaled):], len(scaled))
			column[local[rows[i]]*width] -= a
			column[local[rows[i+1]]*width] -= b
			column[local[rows[i+2]]*width] -= c
			column[local[rows[i+3]]*width] -= d
		}
		for ; i < len(rows); i++ {
			column[local[rows[i]]*width] -= dot(scaled, earlier.row(i))
		}
	}
	return from
}

// updateByColumn is update for an earlier panel of one column, as most are.
func (g *gram) updateByColumn(p, earlier *panel, from int) int {
	rows, values, width, local := earlier.rows, earlier.values[:len(earlier.rows)], p.width, g.local
	for pivot := g.pivot[earlier.first]; from < len(rows) && rows[from] < p.first+width; from++ {
		column, scaled := p.values[rows[from]-p.first:], values[from]*pivot
		for i := from; i < len(rows); i++ {
			column[local[rows[i]]*width] -= scaled * values[i]
		}
	}
	return from
}

// finish factors a panel that has had all its updates.
func (g *gram) finish(p *panel) {
	width := int(p.width)
	pivots, inverses := g.pivot[p.first:][:width], g.inverse[p.first:][:width]
	for j := range width {
		own, scaled := p.row(j), g.work[:j]
		for k := range scaled {
			scaled[k] = own[k] * pivots[k]
		}
		pivot, inverse := own[j]-dot(scaled, own), 0.0
		if pivot > lostPivot*pivots[j] {
			inverse = 1 / pivot
		}
		pivots[j], inverses[j] = pivot, inverse
		below, i := p.values, j+1
		for ; i+4 <= len(p.rows); i += 4 {
			at := i*width + j
			a, b, c, d := dot4(scaled, below[i*width:], width)
			below[at] = (below[at] - a) * inverse
			below[at+width] = (below[at+width] - b) * inverse
			below[at+2*width] = (below[at+2*width] - c) * inverse
			below[at+3*width] = (below[at+3*width] - d) * inverse
		}
		for ; i < len(p.rows); i++ {
			row := p.row(i)
			row[j] = (row[j] - dot(scaled, row)) * inverse
		}
	}
}

// dot uses as much of y as x is long.
func dot(x, y []float64) (sum float64) {
	y = y[:len(x)]
	for k, value := range x {
		sum += value * y[k]
	}
	return sum
}

// dot4 is dot with four rows that start stride apart. Sums that do not wait for each other run several times as fast.
func dot4(x, rows []float64, stride int) (a, b, c, d float64) {
	p, q, r, s := rows[:len(x)], rows[stride:][:len(x)], rows[2*stride:][:len(x)], rows[3*stride:][:len(x)]
	for k, value := range x {
		a += value * p[k]
		b += value * q[k]
		c += value * r[k]
		d += value * s[k]
	}
	return a, b, c, d
}
