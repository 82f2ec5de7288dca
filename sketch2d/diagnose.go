package sketch2d

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/equations"
	"github.com/pushpull3d/pushpull/internal/sparse"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// Diagnosis says how well the constraints of a sketch determine it.
type Diagnosis struct {
	// Freedom counts the degrees of freedom.
	Freedom int
	// Loose says that the shape can still change, and not only its position.
	Loose bool
	// Free are the points and then the curves that can still move.
	Free []Element
	// Redundant lists alternative sets of constraint IDs, best first. Each can go
	// without freeing anything, and leaves no redundancy. Only the best few are listed.
	Redundant [][]string
}

// Diagnose examines a solved sketch. The result does not depend on the order of the constraints.
func (s *Sketch) Diagnose() Diagnosis {
	m := s.model(s.driving(), s.values)
	a := m.system.Analyse(s.values)
	d := Diagnosis{Freedom: a.Freedom(), Redundant: m.redundant(a)}
	if d.Freedom == 0 {
		return d
	}
	free := a.Free()
	consider := func(e Element) {
		if slices.ContainsFunc(s.variables(e), func(v int32) bool { return free[v] }) {
			d.Free = append(d.Free, e)
		}
	}
	for _, p := range s.Points() {
		consider(p)
	}
	for _, c := range s.Curves() {
		consider(c)
	}
	d.Loose = d.Freedom > 3 || d.Freedom > s.rigidMotions(a, d.Free, free)
	return d
}

// rigidMotions counts the independent ways in which the movable elements can move as one body.
func (s *Sketch) rigidMotions(a *equations.Analysis, movable []Element, free []bool) int {
	var body []Point
	for _, e := range movable {
		if p, ok := e.(Point); ok {
			body = append(body, p)
		} else if c := s.curves[e.(Curve)]; !c.construction {
			body = append(body, c.points()...)
		}
	}
	if len(body) == 0 {
		return 0
	}
	pivot, reach := s.at(body[0]).At(a.Position()), vanishing
	for _, p := range body {
		reach = max(reach, trace.Distance(s.at(p).At(a.Position()), pivot))
	}
	var velocities, violations [][]float64
	for _, field := range []func(r2.Vec) r2.Vec{
		func(r2.Vec) r2.Vec { return r2.Vec{X: 1} },
		func(r2.Vec) r2.Vec { return r2.Vec{Y: 1} },
		func(p r2.Vec) r2.Vec { return r2.Scale(1/reach, trace.Left(r2.Sub(p, pivot))) },
	} {
		velocity, violation := make([]float64, len(free)), []float64(nil)
		// Points that share a variable, and points that cannot move, may be unable to follow.
		for _, p := range body {
			want := field(s.at(p).At(a.Position()))
			velocity[s.at(p)[0]], velocity[s.at(p)[1]] = want.X, want.Y
		}
		velocities = append(velocities, slices.Clone(velocity))
		for v := range velocity {
			if !free[v] {
				velocity[v] = 0
			}
		}
		for _, p := range body {
			miss := r2.Sub(s.at(p).At(velocity), field(s.at(p).At(a.Position())))
			violation = append(violation, miss.X, miss.Y)
		}
		violations = append(violations, append(violation, a.Rates(velocity)...))
	}
	return rank(velocities) - rank(violations)
}

// rank orthogonalises a few long vectors in place.
func rank(vectors [][]float64) (count int) {
	for i, v := range vectors {
		if length := floats.Norm(v, 2); length > sparse.Negligible*math.Sqrt(float64(len(v))) {
			count++
			for _, later := range vectors[i+1:] {
				floats.AddScaled(later, -floats.Dot(v, later)/(length*length), v)
			}
		}
	}
	return count
}
