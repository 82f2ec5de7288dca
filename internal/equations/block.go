package equations

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/pushpull3d/pushpull/internal/sparse"
)

// outcome is how an attempt to solve ended.
type outcome uint8

const (
	met     outcome = iota // the equations hold
	stalled                // they do not, and no nearby position is better
	lost                   // the search was cut off
)

// block is a part that can be solved once those before it are.
type block interface {
	// follow solves from the last step kept, with few iterations.
	follow() outcome
	// search solves from where the unknowns are, with many.
	search() outcome
}

// Iterations allowed to follow and to search.
const (
	fewIterations  = 16
	manyIterations = 100
)

// fastProgress is the share of the cost that is left after a good step.
const fastProgress = 1e-3

// numeric is a block solved by iteration. Its Jacobian is scaled: a row to unit
// length, so that residuals are distances, and a column by the unknown's mobility.
type numeric struct {
	*state
	part
	jacobian            *sparse.Matrix
	slots               []int32 // for each variable of each row: its entry in the Jacobian
	squares             *sparse.LeastSquares
	weight, errors      []float64 // by row
	mobility, step, was []float64 // by column
	cost, worst         float64
}

func (st *state) newNumeric(p part) *numeric {
	m, n := len(p.rows), len(p.unknowns)
	pool := make([]float64, 2*m+3*n)
	b := &numeric{
		state: st, part: p, jacobian: sparse.NewMatrix(m, n), slots: make([]int32, 0, 4*m),
		weight: pool[:m], errors: pool[m : 2*m],
		mobility: pool[2*m:][:n], step: pool[2*m+n:][:n], was: pool[2*m+2*n:],
	}
	for j, u := range p.unknowns {
		members := st.members.In(int(u))
		st.column[u], b.mobility[j] = int32(j), 1/math.Sqrt(float64(len(members)))
	}
	for _, i := range p.rows {
		for _, v := range st.rows[i].variables {
			slot := int32(constant)
			if u := st.unknown[v]; u != constant && st.column[u] != constant {
				slot = b.jacobian.Add(st.column[u], 0)
			}
			b.slots = append(b.slots, slot)
		}
		b.jacobian.EndRow()
	}
	for _, u := range p.unknowns {
		st.column[u] = constant
	}
	return b
}

func (b *numeric) row(k int) *row { return &b.state.rows[b.part.rows[k]] }

// evaluate measures the errors at the present position.
func (b *numeric) evaluate() {
	b.cost, b.worst = 0, 0
	for k := range b.part.rows {
		r := b.row(k)
		r.value = r.Eval(b.x, r.gradient)
		e := b.residual(r) * b.weight[k]
		b.errors[k], b.cost, b.worst = e, b.cost+e*e, max(b.worst, math.Abs(e))
	}
}

// linearise fills the Jacobian from the rows' latest gradients.
func (b *numeric) linearise() {
	values, slots := b.jacobian.Value, b.slots
	clear(values)
	for k := range b.part.rows {
		gradient := b.row(k).gradient
		for i, slot := range slots[:len(gradient)] {
			if slot != constant {
				values[slot] += gradient[i] * b.weight[k] * b.mobility[b.jacobian.Column[slot]]
			}
		}
		slots = slots[len(gradient):]
	}
}

func (b *numeric) weigh() {
	for k := range b.weight {
		b.weight[k] = 1 / steepness(b.row(k).gradient)
	}
}

// solveStep sets step to the damped least-squares solution of J·step = errors.
func (b *numeric) solveStep(damping float64) {
	if len(b.step) == 1 {
		b.jacobian.TransposeTimes(b.errors, b.step)
		b.step[0] /= floats.Dot(b.jacobian.Value, b.jacobian.Value) + max(damping, 1e-18)
		return
	}
	if b.squares == nil {
		b.squares = sparse.NewLeastSquares(b.jacobian)
	}
	b.squares.Factor(damping)
	b.squares.Solve(b.errors, b.step)
}

func (b *numeric) remember() {
	for j, u := range b.unknowns {
		b.was[j] = b.y[u]
	}
}

// move takes that share of the step from the remembered position.
func (b *numeric) move(share float64) {
	for j, u := range b.unknowns {
		b.set(u, b.was[j]-share*b.step[j]*b.mobility[j])
	}
}

// predict solves the equations as they were linearised at the last step kept.
// That carries the unknowns along with what has moved since, however far.
func (b *numeric) predict(damping float64) {
	worst := 0.0
	for k := range b.part.rows {
		r := b.row(k)
		r.value = r.kept
		for i, v := range r.variables {
			r.gradient[i] = r.keptFor[i]
			r.value += r.keptFor[i] * (b.x[v] - b.accepted[v])
		}
		b.weight[k] = 1 / steepness(r.gradient)
		b.errors[k] = b.residual(r) * b.weight[k]
		worst = max(worst, math.Abs(b.errors[k]))
	}
	if worst > b.tolerance && len(b.unknowns) > 0 {
		b.linearise()
		b.solveStep(damping)
		b.remember()
		b.move(1)
	}
}

func (b *numeric) follow() outcome {
	b.predict(b.predictorDamping())
	b.evaluate()
	return b.descend(fewIterations)
}

// predictorDamping keeps equations that nearly repeat each other from throwing the prediction far.
func (b *numeric) predictorDamping() float64 {
	if len(b.unknowns) == 1 {
		return 0
	}
	return 1e-7
}

func (b *numeric) restart() {
	b.evaluate()
	b.weigh()
	b.evaluate()
}

func (b *numeric) search() outcome {
	b.restart()
	return b.descend(manyIterations)
}

// descend is the method of Levenberg and Marquardt. Its damping fades with the
// square of the error, which converges fast even where equations repeat each other.
func (b *numeric) descend(iterations int) outcome {
	caution, slow := 1e-2, 0
	for range iterations {
		if b.worst <= b.tolerance || len(b.unknowns) == 0 || slow == 2 {
			return b.verdict(stalled)
		}
		before, size := b.cost, min(1, b.worst/b.Scale)
		b.linearise()
		b.solveStep(caution * size * size)
		b.remember()
		b.move(1)
		b.evaluate()
		if b.cost < before*fastProgress {
			b.coast()
		}
		if math.Abs(b.cost-before) < 1e-3*before || b.worst < 100*b.tolerance && b.cost > before/2 {
			slow++
		}
		if b.cost < before {
			caution /= 5
			continue
		}
		b.move(0)
		b.evaluate()
		caution = max(10*caution, 1e-8/(size*size))
	}
	return b.verdict(lost)
}

// coast steps with the factors that are at hand, for as long as that makes fast progress.
func (b *numeric) coast() {
	for b.squares != nil && b.worst > b.tolerance {
		before := b.cost
		b.squares.Solve(b.errors, b.step)
		b.remember()
		b.move(1)
		if b.evaluate(); !(b.cost < before) {
			b.move(0)
			b.evaluate()
		}
		if !(b.cost < before*fastProgress) {
			return
		}
	}
}

func (b *numeric) verdict(otherwise outcome) outcome {
	if b.worst <= Acceptable {
		return met
	}
	return otherwise
}

// dogLeg is Powell's trust-region method. It takes whole Gauss-Newton steps down
// narrow valleys in which damped steps crawl.
func (b *numeric) dogLeg() outcome {
	b.restart()
	radius := max(b.Scale, b.worst)
	downhill, image := make([]float64, len(b.step)), make([]float64, len(b.errors))
	lately := math.Inf(1)
	for i := 0; i < manyIterations && b.worst > b.tolerance && len(b.unknowns) > 0; i++ {
		if i%8 == 0 {
			if b.cost > 0.9*lately {
				break
			}
			lately = b.cost
		}
		b.linearise()
		b.solveStep(0)
		b.jacobian.TransposeTimes(b.errors, downhill)
		b.jacobian.Times(downhill, image)
		if floats.Dot(image, image) == 0 {
			break
		}
		floats.Scale(floats.Dot(downhill, downhill)/floats.Dot(image, image), downhill)
		bend(b.step, downhill, radius)
		before, length := b.cost, floats.Norm(b.step, 2)
		b.remember()
		b.move(1)
		if b.evaluate(); b.cost < before*(1-1e-6) {
			radius = max(radius, 2*length)
			continue
		}
		b.move(0)
		b.evaluate()
		radius = length / 4
	}
	return b.verdict(stalled)
}

// bend shortens step to where the path by way of corner leaves the trust region.
func bend(step, corner []float64, radius float64) {
	if floats.Norm(step, 2) <= radius {
		return
	}
	reach := floats.Norm(corner, 2)
	if reach >= radius {
		floats.ScaleTo(step, radius/reach, corner)
		return
	}
	floats.Sub(step, corner)
	a, half := floats.Dot(step, step), floats.Dot(step, corner)
	share := (math.Sqrt(half*half+a*(radius*radius-reach*reach)) - half) / a
	floats.AddScaledTo(step, corner, share, step)
}
