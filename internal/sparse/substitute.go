package sparse

// solve replaces b by the solution.
func (g *gram) solve(b []float64) {
	x := g.work
	for k, i := range g.order {
		x[k] = b[i]
	}
	for id := range g.panels {
		g.panels[id].forward(x)
	}
	for k, inverse := range g.inverse {
		x[k] *= inverse
	}
	for id := len(g.panels) - 1; id >= 0; id-- {
		g.panels[id].backward(x)
	}
	for k, i := range g.order {
		b[i] = x[k]
	}
}

// forward is the panel's part in solving L·y = x, in place.
func (p *panel) forward(x []float64) {
	rows, width := p.rows, int(p.width)
	if width == 1 {
		known, values := x[p.first], p.values[:len(rows)]
		for i := 1; i < len(rows); i++ {
			x[rows[i]] -= known * values[i]
		}
		return
	}
	own, i := x[p.first:][:width], 1
	for ; i < width; i++ {
		own[i] -= dot(own[:i], p.values[i*width:])
	}
	for ; i+4 <= len(rows); i += 4 {
		a, b, c, d := dot4(own, p.values[i*width:], width)
		x[rows[i]] -= a
		x[rows[i+1]] -= b
		x[rows[i+2]] -= c
		x[rows[i+3]] -= d
	}
	for ; i < len(rows); i++ {
		x[rows[i]] -= dot(own, p.values[i*width:])
	}
}

// backward is the panel's part in solving Lᵀ·y = x, in place.
func (p *panel) backward(x []float64) {
	rows, width := p.rows, int(p.width)
	for j := width - 1; j >= 0; j-- {
		sum, at := 0.0, (j+1)*width+j
		for _, row := range rows[j+1:] {
			sum += x[row] * p.values[at]
			at += width
		}
		x[rows[j]] -= sum
	}
}
