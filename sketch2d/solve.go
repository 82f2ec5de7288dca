package sketch2d

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/pushpull3d/pushpull/internal/equations"
)

// Solve returns a copy in which every constraint holds. If there is none that can
// be reached without flipping something, the error is a *ConflictError.
func (s *Sketch) Solve() (*Sketch, error) { return s.SolveFrom(s) }

// SolveFrom is Solve, starting from the positions of earlier: a sketch built by
// the same calls with other numbers. It gives what many small changes from those
// numbers would. An earlier sketch of another size is ignored.
func (s *Sketch) SolveFrom(earlier *Sketch) (*Sketch, error) {
	if err := s.checkRadii(); err != nil {
		return nil, err
	}
	driving := s.driving()
	if len(driving) == 0 && !slices.ContainsFunc(s.curves, func(c curve) bool { _, ok := c.shape.(bound); return ok }) {
		return s.Clone(), nil
	}
	if len(earlier.values) != len(s.values) {
		earlier = s
	}
	m := s.model(driving, earlier.values)
	a := m.solve()
	if !a.solved {
		return nil, &ConflictError{sketch: s.Clone(), start: slices.Clone(earlier.values)}
	}
	return m.settle(a.x), nil
}

func (s *Sketch) checkRadii() error {
	for _, c := range s.curves {
		if sized, ok := c.shape.(sized); ok && !c.removed && s.values[sized.size()] <= 0 {
			return fmt.Errorf("the radius of %q is %s; it must be more than 0", c.name, decimal(s.values[sized.size()]))
		}
	}
	return nil
}

// movedTo is a copy at x. The variables that have not moved keep their exact values.
func (s *Sketch) movedTo(x []float64) (moved *Sketch, changed []int32) {
	moved, changed = s.Clone(), make([]int32, 0, len(x))
	for v, value := range x {
		if !s.numbers[v].pinned && math.Abs(value-s.values[v]) > identical {
			moved.values[v], moved.numbers[v], changed = value, Number{}, append(changed, int32(v))
		}
	}
	return moved, changed
}

// settle is the sketch at the solution x, with every shift holding exactly.
func (m *model) settle(x []float64) *Sketch {
	s, changed := m.movedTo(x)
	for _, v := range changed {
		if math.Abs(s.values[v]) < identical {
			s.values[v] = 0
		}
	}
	s.shareValues(changed)
	m.applyShifts(s)
	return s
}

// shareValues gives a moved variable the exact value of a pinned one that it has
// arrived at, such as the height of a pinned line that its point is held on.
func (s *Sketch) shareValues(changed []int32) {
	var odd []int32 // pinned to values that rounding would not find
	for v, n := range s.numbers {
		if n.pinned && !n.value.IsInt() && len(changed) > 0 && snap(s.values[v]).Cmp(n.value) != 0 {
			odd = append(odd, int32(v))
		}
	}
	slices.SortFunc(odd, func(a, b int32) int { return cmp.Compare(s.values[a], s.values[b]) })
	for _, v := range changed {
		k, _ := slices.BinarySearchFunc(odd, s.values[v]-identical, func(o int32, value float64) int { return cmp.Compare(s.values[o], value) })
		if k < len(odd) && s.values[odd[k]] <= s.values[v]+identical {
			s.numbers[v] = Free(s.numbers[odd[k]].value)
		}
	}
}

// applyShifts spreads exact values along the shifts: from constants first, then
// from variables that did not move, then from rounded ones.
func (m *model) applyShifts(s *Sketch) {
	if len(m.system.Shifts) == 0 {
		return
	}
	w := newShiftWalk(m, s)
	for i, shift := range m.system.Shifts {
		if shift.From == equations.Ground && !s.numbers[shift.Of].pinned {
			s.numbers[shift.Of] = Free(m.exactShifts[i])
			w.spread(shift.Of)
		}
	}
	for _, takes := range []func(Number) bool{
		func(n Number) bool { return n.pinned },
		func(n Number) bool { return n.value != nil },
		func(Number) bool { return true },
	} {
		for v := range s.numbers {
			if takes(s.numbers[v]) {
				w.spread(int32(v))
			}
		}
	}
}

// shiftWalk visits the graph whose edges are shifts. Edge 2i is shift i seen from
// its Of, and 2i+1 from its From.
type shiftWalk struct {
	*model
	solved      *Sketch
	first, next []int32 // lists of edges by variable, counted from 1
	done        []bool
	stack       []int32
}

func newShiftWalk(m *model, solved *Sketch) *shiftWalk {
	n := len(solved.values)
	w := &shiftWalk{model: m, solved: solved, first: make([]int32, n), next: make([]int32, 2*len(m.system.Shifts)), done: make([]bool, n)}
	for i, shift := range m.system.Shifts {
		if shift.From != equations.Ground {
			for end, v := range [2]int32{shift.Of, shift.From} {
				w.next[2*i+end], w.first[v] = w.first[v], int32(2*i+end+1)
			}
		}
	}
	return w
}

func (w *shiftWalk) spread(root int32) {
	if w.done[root] || w.first[root] == 0 {
		return
	}
	numbers := w.solved.numbers
	w.done[root], numbers[root] = true, w.solved.number(root)
	for w.stack = append(w.stack, root); len(w.stack) > 0; {
		v := w.stack[len(w.stack)-1]
		w.stack = w.stack[:len(w.stack)-1]
		for edge := w.first[v] - 1; edge >= 0; edge = w.next[edge] - 1 {
			other, combine := w.system.Shifts[edge/2].From, (*big.Rat).Sub
			if edge%2 == 1 {
				other, combine = w.system.Shifts[edge/2].Of, (*big.Rat).Add
			}
			if w.done[other] || numbers[other].pinned {
				continue
			}
			numbers[other] = Free(numbers[v].value)
			if by := w.exactShifts[edge/2]; by != nil {
				numbers[other] = Free(combine(new(big.Rat), numbers[v].value, by))
			}
			w.done[other], w.stack = true, append(w.stack, other)
		}
	}
}
