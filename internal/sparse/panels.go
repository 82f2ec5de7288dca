package sparse

import "slices"

// panel is a run of columns of L that have entries in the same rows, so that
// they can be worked on as one dense block.
type panel struct {
	first, width int32
	// rows ascend, and begin with the panel's own columns.
	rows []int32
	// values has width entries for each row.
	values []float64
}

func (p *panel) size() int { return len(p.rows) * int(p.width) }

func (p *panel) row(i int) []float64 { return p.values[i*int(p.width):][:p.width] }

// panelFinder works out the pattern of L. A column has entries where A·Aᵀ has, and
// where the earlier panels have whose first row below themselves is that column.
type panelFinder struct {
	*gram
	pool []int32
	// heldBy says, for each row, which panel it was last listed in.
	heldBy []int32
}

func (g *gram) findPanels() {
	f := panelFinder{gram: g, pool: make([]int32, 0, 4*len(g.order)), heldBy: unset(len(g.order))}
	g.panels = make([]panel, 0, len(g.order))
	for k := range int32(len(g.order)) {
		last := int32(len(g.panels) - 1)
		if last >= 0 && f.heldBy[k] == last && f.fits(k, last) {
			g.panels[last].width++
		} else {
			f.begin(k)
		}
	}
	size := 0
	for i := range g.panels {
		size += g.panels[i].size()
	}
	g.values = make([]float64, size)
	rest := g.values
	for i := range g.panels {
		p := &g.panels[i]
		p.values, rest = rest[:p.size()], rest[p.size():]
	}
}

// sources yields the rows in which column k has entries, some of them more than once.
func (f *panelFinder) sources(k int32, yield func(row int32) bool) bool {
	for _, c := range f.a.In(int(f.order[k])) {
		for _, i := range f.transposed.In(int(c)) {
			if row := f.place[i]; row > k && !yield(row) {
				return false
			}
		}
	}
	for child := f.waiting[k]; child != none; child = f.nextWaiting[child] {
		p := &f.panels[child]
		for _, row := range p.rows[p.width+1:] {
			if !yield(row) {
				return false
			}
		}
	}
	return true
}

func (f *panelFinder) fits(k, last int32) bool {
	return f.sources(k, func(row int32) bool { return f.heldBy[row] == last })
}

// begin ends the last panel, and starts one at column k.
func (f *panelFinder) begin(k int32) {
	id := int32(len(f.panels))
	if id > 0 {
		f.moveOn(id-1, int(f.panels[id-1].width))
	}
	from := len(f.pool)
	f.pool = append(f.pool, k)
	f.sources(k, func(row int32) bool {
		if f.heldBy[row] != id {
			f.heldBy[row], f.pool = id, append(f.pool, row)
		}
		return true
	})
	slices.Sort(f.pool[from:])
	f.panels = append(f.panels, panel{first: k, width: 1, rows: f.pool[from:]})
}
