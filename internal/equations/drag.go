package equations

import (
	"math"
	"slices"
)

// Limits on one move of a drag.
const (
	// heldMobility makes a held variable give way a million times less than the rest.
	heldMobility = 1e-3
	mostPulls    = 24
	// A pull ends when the way left, or the move that it could still make, is this share of the system's scale.
	arrived = 1e-8
	idle    = 2e-3
	// passing is the tolerance on the way, a hundredth of the grid that results are rounded to.
	passing = 1e-8
)

// Drag pulls some variables of a solved system towards targets, as far as its equations allow.
type Drag struct {
	*state
	held      []int32
	component *component
	block     *numeric
	mobility  []float64 // the block's, while nothing is held
	allowed   func(x []float64) bool
}

// Drag prepares to pull the held variables, never to a position that allowed refuses.
func (s *System) Drag(held []int32, allowed func(x []float64) bool) *Drag {
	st := newState(s)
	st.tolerance = max(st.tolerance, passing)
	st.placeAll()
	isHeld := make([]bool, len(st.y))
	var all part
	for _, v := range held {
		if u := st.unknown[v]; u != constant {
			isHeld[u], all.unknowns = true, append(all.unknowns, u)
		}
	}
	for _, c := range st.components() {
		p := c.graph.partOf(c.rows, func(int32) bool { return true })
		if slices.ContainsFunc(p.unknowns, func(u int32) bool { return isHeld[u] }) {
			all = part{append(all.rows, p.rows...), append(all.unknowns, p.unknowns...)}
		}
	}
	slices.Sort(all.unknowns)
	all.unknowns = slices.Compact(all.unknowns)
	d := &Drag{
		state: st, held: held, allowed: allowed,
		component: &component{state: st, rows: all.rows, parts: []part{all}}, block: st.newNumeric(all),
	}
	d.mobility = slices.Clone(d.block.mobility)
	d.component.worst()
	d.component.keep()
	return d
}

// Pull moves towards one target for each held variable, and gives all the
// variables in a slice that the next call reuses.
func (d *Drag) Pull(targets []float64) []float64 {
	share, gap := 1.0, d.gap(targets)
	for range mostPulls {
		if gap <= arrived*d.Scale {
			break
		}
		if !d.aim(targets, share, idle*min(d.Scale, gap)) {
			d.component.retreat()
			break
		}
		if d.correct() && d.gap(targets) < gap {
			d.component.keep()
			share, gap = min(1, 1.5*share), d.gap(targets)
		} else {
			d.component.retreat()
			share /= 2
		}
	}
	return d.x
}

func (d *Drag) gap(targets []float64) float64 {
	sum := 0.0
	for k, v := range d.held {
		if d.unknown[v] != constant {
			sum += (targets[k] - d.x[v]) * (targets[k] - d.x[v])
		}
	}
	return math.Sqrt(sum)
}

// aim moves the held variables that share of their way, and lets the linearised
// equations have their say. It gives up if no held variable then goes as far as least.
func (d *Drag) aim(targets []float64, share, least float64) bool {
	b := d.block
	defer copy(b.mobility, d.mobility)
	for k, v := range d.held {
		if u := d.unknown[v]; u != constant {
			d.set(u, d.acceptedY[u]+share*(targets[k]-d.acceptedY[u]-d.last[v]))
			j, _ := slices.BinarySearch(b.unknowns, u)
			b.mobility[j] = heldMobility * d.mobility[j]
		}
	}
	b.predict(0)
	farthest := 0.0
	for _, v := range d.held {
		if u := d.unknown[v]; u != constant {
			farthest = max(farthest, math.Abs(d.y[u]-d.acceptedY[u]))
		}
	}
	if farthest < least {
		return false
	}
	if b.evaluate(); b.worst < 1e-2*d.Scale {
		b.coast()
	}
	return true
}

// correct makes the equations hold again.
func (d *Drag) correct() bool {
	return d.block.descend(fewIterations) == met && d.component.smooth() && d.allowed(d.x)
}
