package equations

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pushpull3d/pushpull/internal/sparse"
)

// Analysis is the linear algebra of a system at a solution. Its rows are the
// shifts followed by the equations.
type Analysis struct {
	*sparse.Elimination
	system   *System
	x        []float64
	jacobian *sparse.Matrix
}

// Analyse finds which equations depend on others at the solution x. It takes the
// verdict from a solution nearby if x could be a special position, such as a flat triangle.
func (s *System) Analyse(x []float64) *Analysis {
	a := s.AnalyseAt(x)
	for seed := 1; seed <= 3 && len(a.Dependent) > 0 && a.Freedom() > 0; seed++ {
		nearby, ok := a.wander(seed)
		if !ok {
			break
		}
		b := s.AnalyseAt(nearby)
		if b.Rank() <= a.Rank() {
			break
		}
		a = b
	}
	return a
}

// AnalyseAt finds which equations depend on others at x, whatever that position is.
func (s *System) AnalyseAt(x []float64) *Analysis {
	a := &Analysis{system: s, x: x}
	a.jacobian = a.linearise(s.Shifts, s.Equations)
	a.Elimination = sparse.Eliminate(a.jacobian)
	return a
}

func (a *Analysis) linearise(shifts []Shift, equations []Function) *sparse.Matrix {
	m := sparse.NewMatrix(len(shifts)+len(equations), len(a.x))
	add := func(v int32, value float64) {
		if v != Ground && !a.system.Variables[v].Pinned {
			m.Add(v, value)
		}
	}
	for _, shift := range shifts {
		add(shift.Of, 1)
		add(shift.From, -1)
		m.EndRow()
	}
	var gradient []float64
	for _, f := range equations {
		variables := f.Variables()
		gradient = slices.Grow(gradient[:0], len(variables))[:len(variables)]
		f.Eval(a.x, gradient)
		scale := 1 / steepness(gradient)
		for k, v := range variables {
			add(v, gradient[k]*scale)
		}
		m.EndRow()
	}
	return m
}

// wander solves the independent rows from a start that is displaced the way they allow.
func (a *Analysis) wander(seed int) ([]float64, bool) {
	s := a.system
	other := System{Variables: slices.Clone(s.Variables), Scale: s.Scale, Shifts: s.Shifts}
	motion, largest := a.motion(seed), 0.0
	for _, d := range motion {
		largest = max(largest, math.Abs(d))
	}
	for v := range other.Variables {
		other.Variables[v].Start = a.x[v] + motion[v]/largest*s.Scale/16
	}
	for i, f := range s.Equations {
		if _, dependent := slices.BinarySearch(a.Dependent, int32(len(s.Shifts)+i)); !dependent {
			other.Equations = append(other.Equations, f)
		}
	}
	result := other.Solve()
	return result.X, result.Solved
}

// motion is a random velocity that keeps every equation.
func (a *Analysis) motion(seed int) []float64 {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	velocity := a.NullVector(func() float64 { return math.Copysign(1+random.Float64(), random.Float64()-0.5) })
	for v, variable := range a.system.Variables {
		if variable.Pinned {
			velocity[v] = 0
		}
	}
	return velocity
}

// Freedom counts the degrees of freedom.
func (a *Analysis) Freedom() int {
	count := -a.Rank()
	for _, v := range a.system.Variables {
		if !v.Pinned {
			count++
		}
	}
	return count
}

// Free says which variables can still change.
func (a *Analysis) Free() []bool {
	free := make([]bool, len(a.x))
	if a.Freedom() > 0 {
		for v, speed := range a.motion(0) {
			free[v] = speed != 0
		}
	}
	return free
}

// Position is the solution at which the analysis was made.
func (a *Analysis) Position() []float64 { return a.x }

// Rates gives how fast each row changes when the variables move at that velocity.
func (a *Analysis) Rates(velocity []float64) []float64 {
	rates := make([]float64, a.jacobian.Rows())
	a.jacobian.Times(velocity, rates)
	return rates
}

// Extend adds further equations if each of them takes away a degree of freedom; else it adds none.
func (a *Analysis) Extend(shifts []Shift, equations []Function) bool {
	m := a.linearise(shifts, equations)
	rows := make([]sparse.Vector, m.Rows())
	for i := range rows {
		rows[i] = m.Vector(i)
	}
	return a.AddAll(rows)
}
