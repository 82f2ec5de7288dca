package sketch2d

import (
	"math"
	"math/big"
	"slices"

	"github.com/pushpull3d/pushpull/internal/equations"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/measure"
)

// model is a sketch, with some of its constraints, as a system of equations.
type model struct {
	*Sketch
	start  []float64
	active []constraint
	system equations.System
	// exactShifts are the amounts of the system's shifts; nil is zero.
	exactShifts                 []*big.Rat
	shiftOwners, equationOwners []owner
	stating                     owner
	bonds                       *incidence
}

// owner says what an equation comes from: an index into the active
// constraints, or the complement of the curve whose shape needs it.
type owner int32

func ownerOf(c Curve) owner { return owner(^c) }

func (o owner) curve() (Curve, bool) { return Curve(^o), o < 0 }

// driving are the constraints that are not references.
func (s *Sketch) driving() []constraint {
	isReference := func(c constraint) bool { return c.Reference }
	if !slices.ContainsFunc(s.constraints, isReference) {
		return slices.Clip(s.constraints)
	}
	return slices.DeleteFunc(slices.Clone(s.constraints), isReference)
}

func (s *Sketch) model(active []constraint, start []float64) *model {
	m := &model{Sketch: s, start: start, active: active}
	m.system.Scale = s.scale()
	m.system.Variables = make([]equations.Variable, len(s.values))
	m.system.Equations, m.equationOwners = make([]equations.Function, 0, len(active)), make([]owner, 0, len(active))
	live := s.live()
	for v, n := range s.numbers {
		m.system.Variables[v] = equations.Variable{Start: start[v], Pinned: n.pinned || !live[v], Final: s.values[v]}
	}
	m.stateShapes()
	for i, c := range active {
		m.stating = owner(i)
		c.form.state(m, c)
	}
	return m
}

// live marks the variables that have not been deleted.
func (s *Sketch) live() []bool {
	live := make([]bool, len(s.values))
	for _, p := range s.points {
		if !p.removed {
			live[p.at[0]], live[p.at[1]] = true, true
		}
	}
	for _, c := range s.curves {
		if sized, ok := c.shape.(sized); ok && !c.removed {
			live[sized.size()] = true
		}
	}
	return live
}

// scale is the size of a typical feature.
func (s *Sketch) scale() float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, value := range s.values {
		low, high = min(low, value), max(high, value)
	}
	if !(high-low > vanishing) {
		return 1
	}
	return min(100, (high-low)/math.Sqrt(float64(len(s.values))))
}

func (m *model) stateShapes() {
	for c, curve := range m.curves {
		if b, ok := curve.shape.(bound); ok && !curve.removed {
			m.stating = ownerOf(Curve(c))
			for _, q := range b.equations(m.Sketch) {
				m.require(q)
			}
		}
	}
	for _, r := range m.rectangles {
		for axis, size := range r.size {
			if m.stating = ownerOf(r.sides[axis]); r.held(m.Sketch, axis) {
				m.shift(r.high[axis], r.low[axis], size.value)
			}
		}
	}
}

// shift states x[of] = x[from] + by.
func (m *model) shift(of, from int32, by *big.Rat) {
	shift := equations.Shift{Of: of, From: from}
	if by != nil {
		shift.By = exact.Float(by)
	}
	m.system.Shifts = append(m.system.Shifts, shift)
	m.exactShifts, m.shiftOwners = append(m.exactShifts, by), append(m.shiftOwners, m.stating)
}

// require states q = 0.
func (m *model) require(q measure.Quantity) {
	m.system.Equations, m.equationOwners = append(m.system.Equations, q), append(m.equationOwners, m.stating)
}

func (m *model) atStart(q measure.Quantity) float64 { return measure.Of(q, m.start) }

// extent is a length or a radius of a curve, and its size at the start.
type extent struct {
	measure.Quantity
	curve Curve
	size  float64
}

// extents are those that the solver could shrink to nothing.
func (m *model) extents() (list []extent) {
	for _, c := range m.Curves() {
		for _, q := range m.curves[c].extents(m.Sketch) {
			if size := m.atStart(q); size > vanishing && !m.pinned(q.Variables()...) {
				list = append(list, extent{q, c, size})
			}
		}
	}
	return list
}

func collapsed(extents []extent, x []float64) (list []extent) {
	gradient := make([]float64, 4)
	for _, e := range extents {
		if !(e.Eval(x, gradient) > vanishing) {
			list = append(list, e)
		}
	}
	return list
}

// attempt is the result of solving a model.
type attempt struct {
	x      []float64
	solved bool
	blamed []owner
	// shrunk is set if the equations hold only because the blamed curves shrink to nothing.
	shrunk bool
}

func (m *model) solveDirectly() attempt {
	result := m.system.Solve()
	a := attempt{x: result.X}
	for _, i := range result.Shifts {
		a.blamed = append(a.blamed, m.shiftOwners[i])
	}
	for _, i := range result.Equations {
		a.blamed = append(a.blamed, m.equationOwners[i])
	}
	if !result.Solved {
		return a
	}
	extents := m.extents()
	lost := collapsed(extents, a.x)
	for _, e := range lost {
		a.blamed = append(a.blamed, ownerOf(e.curve))
	}
	// The shortest way may be to shrink a curve that could as well turn: hold its size and try again.
	propped := m.system
	for tries := 0; len(lost) > 0; tries++ {
		for _, e := range lost {
			propped.Equations = append(slices.Clip(propped.Equations), measure.Constant(-e.size).Plus(1, e))
		}
		if result = propped.Solve(); !result.Solved || tries == 3 {
			a.shrunk = true
			return a
		}
		lost = collapsed(extents, result.X)
	}
	if reversed := m.reversed(result.X); reversed != nil {
		return attempt{x: result.X, blamed: reversed, shrunk: true}
	}
	return attempt{x: result.X, solved: true}
}
