package equations

import (
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/sparse"
)

const unmatched = -1

// incidence says which unknowns each equation depends on. One that cancels out,
// as the height does in the length of a level line, is left out.
func (st *state) incidence() *sparse.Pattern {
	m := sparse.NewPattern(len(st.rows), len(st.y), 4*len(st.rows))
	anywhere := make([]float64, len(st.x))
	for v := range anywhere {
		anywhere[v] = st.x[v] + st.Scale*scatter(v)/8
	}
	for i := range st.rows {
		r := &st.rows[i]
		r.Eval(anywhere, r.gradient)
		for k, v := range r.variables {
			if u := st.unknown[v]; u != constant && !st.cancels(r, k) {
				m.Mark(u)
			}
		}
		m.EndRow()
	}
	return m
}

func (st *state) cancels(r *row, k int) bool {
	sum := 0.0
	for j, v := range r.variables {
		if st.unknown[v] == st.unknown[r.variables[k]] {
			sum += r.gradient[j]
		}
	}
	return math.Abs(sum) < 1e-13*math.Abs(r.gradient[k])
}

// scatter is a number between -1 and 1 that looks random and depends only on i.
func scatter(i int) float64 {
	h := uint64(i+1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
	return float64(int64(h^h>>29)) / (1 << 63)
}

// components splits the equations into groups that share no unknown.
func (st *state) components() []*component {
	g := newGraph(st.incidence())
	g.match()
	all := make([]int32, len(st.rows))
	for i := range all {
		all[i] = int32(i)
	}
	var components []*component
	owner := make([]*component, len(st.rows))
	for _, rows := range g.connected(all, func(int32) bool { return true }) {
		c := &component{state: st, graph: g, rows: rows}
		components = append(components, c)
		for _, i := range rows {
			owner[i] = c
		}
	}
	for _, p := range g.parts() {
		c := owner[p.rows[0]]
		c.parts = append(c.parts, p)
	}
	return components
}

// part is some equations and the unknowns that they are solved for.
type part struct{ rows, unknowns []int32 }

// graph pairs equations with unknowns, to find the order of Dulmage and Mendelsohn.
type graph struct {
	unknownsOf, rowsOf *sparse.Pattern
	unknownFor, rowFor []int32 // the matching
}

func newGraph(incidence *sparse.Pattern) *graph {
	return &graph{
		unknownsOf: incidence, rowsOf: incidence.Transposed(),
		unknownFor: slices.Repeat([]int32{unmatched}, incidence.Rows()),
		rowFor:     slices.Repeat([]int32{unmatched}, incidence.Columns),
	}
}

func (g *graph) unknowns(row int32) []int32 { return g.unknownsOf.In(int(row)) }

// match finds a largest matching by rounds of augmenting paths that share no row.
func (g *graph) match() {
	visited := make([]bool, len(g.unknownFor))
	for grew := true; grew; {
		grew = false
		clear(visited)
		for row, u := range g.unknownFor {
			if u == unmatched && g.augment(int32(row), visited) {
				grew = true
			}
		}
	}
}

func (g *graph) augment(row int32, visited []bool) bool {
	visited[row] = true
	unknowns := g.unknowns(row)
	k := slices.IndexFunc(unknowns, func(u int32) bool { return g.rowFor[u] == unmatched })
	if k < 0 {
		k = slices.IndexFunc(unknowns, func(u int32) bool { return !visited[g.rowFor[u]] && g.augment(g.rowFor[u], visited) })
	}
	if k >= 0 {
		g.unknownFor[row], g.rowFor[unknowns[k]] = unknowns[k], row
	}
	return k >= 0
}

// alternate marks what alternating paths reach from the unmatched nodes of one side.
func alternate(edges *sparse.Pattern, own, other []int32) (near, far []bool) {
	near, far = make([]bool, len(own)), make([]bool, len(other))
	var stack []int32
	for i, mate := range own {
		if mate == unmatched {
			near[i], stack = true, append(stack, int32(i))
		}
	}
	for len(stack) > 0 {
		neighbours := edges.In(int(stack[len(stack)-1]))
		stack = stack[:len(stack)-1]
		for _, j := range neighbours {
			if !far[j] {
				far[j], near[other[j]], stack = true, true, append(stack, other[j])
			}
		}
	}
	return near, far
}

// parts are in an order in which they can be solved: those with equations to
// spare, then the square ones, then those with freedom left.
func (g *graph) parts() []part {
	overRows, overUnknowns := alternate(g.unknownsOf, g.unknownFor, g.rowFor)
	underUnknowns, underRows := alternate(g.rowsOf, g.rowFor, g.unknownFor)
	t := tarjan{graph: g, number: make([]int32, len(overRows)), low: make([]int32, len(overRows))}
	t.parts = g.pieces(overRows, overUnknowns)
	for row := range t.number {
		if overRows[row] || underRows[row] {
			t.number[row] = finished
		}
	}
	for row := range t.number {
		if t.number[row] == 0 {
			t.visit(int32(row))
		}
	}
	return append(t.parts, g.pieces(underRows, underUnknowns)...)
}

// pieces splits the marked rows and unknowns into connected parts.
func (g *graph) pieces(rows, unknowns []bool) (parts []part) {
	var list []int32
	for i, marked := range rows {
		if marked {
			list = append(list, int32(i))
		}
	}
	within := func(u int32) bool { return unknowns[u] }
	for _, piece := range g.connected(list, within) {
		parts = append(parts, g.partOf(piece, within))
	}
	return parts
}

func (g *graph) partOf(rows []int32, within func(unknown int32) bool) part {
	var unknowns []int32
	for _, row := range rows {
		for _, u := range g.unknowns(row) {
			if within(u) {
				unknowns = append(unknowns, u)
			}
		}
	}
	slices.Sort(unknowns)
	return part{rows, slices.Compact(unknowns)}
}

// connected groups the rows that are linked through the chosen unknowns.
func (g *graph) connected(rows []int32, through func(unknown int32) bool) (groups [][]int32) {
	if len(rows) == 0 {
		return nil
	}
	waiting, crossed := make([]bool, len(g.unknownFor)), make([]bool, len(g.rowFor))
	for _, row := range rows {
		waiting[row] = true
	}
	found := make([]int32, 0, len(rows))
	for _, first := range rows {
		if !waiting[first] {
			continue
		}
		from := len(found)
		waiting[first], found = false, append(found, first)
		for k := from; k < len(found); k++ {
			for _, u := range g.unknowns(found[k]) {
				if crossed[u] || !through(u) {
					continue
				}
				crossed[u] = true
				for _, other := range g.rowsOf.In(int(u)) {
					if waiting[other] {
						waiting[other], found = false, append(found, other)
					}
				}
			}
		}
		slices.Sort(found[from:])
		groups = append(groups, slices.Clip(found[from:]))
	}
	return groups
}

const finished = math.MaxInt32

// tarjan finds the strongly connected sets of rows, each after those it needs.
type tarjan struct {
	*graph
	number, low, stack []int32
	count              int32
	parts              []part
}

func (t *tarjan) visit(row int32) {
	t.count++
	t.number[row], t.low[row] = t.count, t.count
	bottom := len(t.stack)
	t.stack = append(t.stack, row)
	for _, u := range t.unknowns(row) {
		next := t.rowFor[u]
		if t.number[next] == 0 {
			t.visit(next)
		}
		if t.number[next] != finished {
			t.low[row] = min(t.low[row], t.low[next])
		}
	}
	if t.low[row] != t.number[row] {
		return
	}
	n := len(t.stack) - bottom
	both := make([]int32, 2*n)
	for k, member := range t.stack[bottom:] {
		both[k], both[n+k], t.number[member] = member, t.unknownFor[member], finished
	}
	t.stack, t.parts = t.stack[:bottom], append(t.parts, part{both[:n], both[n:]})
}
