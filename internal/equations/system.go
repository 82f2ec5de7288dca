// Package equations solves sparse systems of equations by the smallest move,
// staying on the branch where they start. It knows nothing of sketches.
//
// Equalities are substituted away. What remains splits into connected
// components, and each of those into blocks that are solved in turn. A component
// is led from its start to its solution in steps so short that no equation's
// gradient turns far in one of them, which is why solutions do not flip.
package equations

import "math"

// Tolerances, in the units of the variables: how far the solution may be from
// the place where an equation holds.
const (
	// Precise is what the solver aims for. It is widened for large coordinates.
	Precise = 1e-11
	// Acceptable is what it settles for when equations that repeat each other
	// disagree slightly, as they do when their numbers were rounded to 1e-6.
	Acceptable = 3e-6
)

// Function is the left side of an equation whose right side is zero.
type Function interface {
	// Variables are indexes into x. One may be listed more than once.
	Variables() []int32
	// Eval gives the value, and sets one partial derivative for each of Variables.
	Eval(x, gradient []float64) float64
}

// Span is a Function that holds two points a distance apart. Its variables are
// the coordinates of one point, then of the other.
type Span interface {
	Function
	Distance() float64
}

// Oriented is a Function of something that could turn inside out.
type Oriented interface {
	Function
	// Inverts says whether it does on the straight way between two positions.
	Inverts(before, after []float64) bool
}

// Variable is one number of the system.
type Variable struct {
	Start float64
	// A pinned variable goes from Start to Final whatever the equations say.
	Pinned bool
	Final  float64
}

// Ground stands for the constant zero in a Shift.
const Ground = -1

// Shift is the equation x[Of] = x[From] + By.
type Shift struct {
	Of, From int32
	By       float64
}

// System is a set of equations and where to start from.
type System struct {
	Variables []Variable
	Shifts    []Shift
	Equations []Function
	// Scale is the size of a typical feature.
	Scale float64
}

// Result is a solution, or the nearest that the solver came to one.
type Result struct {
	X      []float64
	Solved bool
	// Shifts and Equations index those that do not hold.
	Shifts, Equations []int
}

// Solve leaves the system unchanged.
func (s *System) Solve() Result {
	st := newState(s)
	result := Result{Shifts: st.broken}
	if len(st.broken) == 0 {
		for _, c := range st.components() {
			result.Equations = append(result.Equations, c.solve()...)
		}
	}
	st.placeAll()
	result.X, result.Solved = st.x, len(result.Shifts)+len(result.Equations) == 0
	return result
}

// tolerance allows for the spacing of floats as large as the largest variable.
func tolerance(x []float64) float64 {
	largest := 0.0
	for _, value := range x {
		largest = max(largest, math.Abs(value))
	}
	return Precise + 1e-15*largest
}
