package equations

import "gonum.org/v1/gonum/floats"

// Limits on continuation.
const (
	// straight is the cosine of the widest turn that a gradient may make in one step.
	straight     = 0.93
	shortestStep = 1e-7
	mostSteps    = 300
)

// component is a group of equations that shares no unknown with the others.
type component struct {
	*state
	graph  *graph
	rows   []int32
	parts  []part
	blocks []block
}

func (c *component) row(k int) *row { return &c.state.rows[c.rows[k]] }

// solve returns the equations that it could not make hold.
func (c *component) solve() []int {
	if c.goTo(1); c.worst() <= c.tolerance && !c.inverted(c.starts()) {
		return nil
	}
	c.begin()
	if c.track() {
		return nil
	}
	failed, nearest := c.failing(), c.save()
	if c.rescue() {
		return nil
	}
	c.restore(nearest)
	if len(failed) == 0 {
		return c.indexes()
	}
	return failed
}

// starts puts the starting values of the component's variables into accepted.
func (c *component) starts() []float64 {
	for k := range c.rows {
		for _, v := range c.row(k).variables {
			c.accepted[v] = c.Variables[v].Start
		}
	}
	return c.accepted
}

func (c *component) indexes() (all []int) {
	for _, i := range c.rows {
		all = append(all, int(i))
	}
	return all
}

// goTo sets the progress, and places the variables for it.
func (c *component) goTo(progress float64) {
	c.progress = progress
	for k := range c.rows {
		for _, v := range c.row(k).variables {
			c.place(v)
		}
	}
}

// worst evaluates every row and gives the largest miss.
func (c *component) worst() (worst float64) {
	for k := range c.rows {
		r := c.row(k)
		r.value = r.Eval(c.x, r.gradient)
		worst = max(worst, c.miss(r))
	}
	return worst
}

func (c *component) failing() (rows []int) {
	c.goTo(1)
	c.worst()
	for k := range c.rows {
		if r := c.row(k); c.miss(r) > Acceptable {
			rows = append(rows, r.index)
		}
	}
	return rows
}

// begin makes the start a solution, by granting each equation its error there as slack.
func (c *component) begin() {
	c.goTo(0)
	for k := range c.rows {
		r := c.row(k)
		r.value = r.Eval(c.x, r.gradient)
		r.slack = r.value
	}
	c.blocks = make([]block, len(c.parts))
	for k, p := range c.parts {
		if t := c.newTriangle(p); t != nil {
			c.blocks[k] = t
		} else {
			c.blocks[k] = c.newNumeric(p)
		}
	}
	c.keep()
}

// keep accepts the present position. The rows must have been evaluated there.
func (c *component) keep() {
	for k := range c.rows {
		r := c.row(k)
		r.kept = r.value
		copy(r.keptFor, r.gradient)
		for _, v := range r.variables {
			c.accepted[v] = c.x[v]
		}
	}
	for _, p := range c.parts {
		for _, u := range p.unknowns {
			c.acceptedY[u] = c.y[u]
		}
	}
}

// retreat returns the unknowns to the last position kept.
func (c *component) retreat() {
	for _, p := range c.parts {
		for _, u := range p.unknowns {
			c.set(u, c.acceptedY[u])
		}
	}
}

// smooth says whether the step from the last position kept stayed on its branch.
func (c *component) smooth() bool {
	for k := range c.rows {
		r := c.row(k)
		dot := floats.Dot(r.gradient, r.keptFor)
		if !(dot >= straight*steepness(r.gradient)*steepness(r.keptFor)) && floats.Dot(r.keptFor, r.keptFor) > 0 {
			return false
		}
	}
	return !c.inverted(c.accepted)
}

func (c *component) inverted(before []float64) bool {
	for k := range c.rows {
		if o, ok := c.row(k).Function.(Oriented); ok && o.Inverts(before, c.x) {
			return true
		}
	}
	return false
}

// track takes the slack away step by step. On the way a best fit is good enough,
// since equations that repeat each other need agree only at the end.
func (c *component) track() bool {
	done, stride := 0.0, 1.0
	for range mostSteps {
		c.goTo(min(1, done+stride))
		result := met
		for _, b := range c.blocks {
			if result = max(result, b.follow()); result == lost {
				break
			}
		}
		switch {
		case result == lost || !c.smooth() || c.progress-done > crossingStep && c.changedHand():
			c.retreat()
			if stride = (c.progress - done) / 2; stride < shortestStep {
				return false
			}
		case c.progress == 1:
			return result == met
		default:
			c.keep()
			done, stride = c.progress, 1.5*stride
		}
	}
	return false
}

func (c *component) save() (values []float64) {
	for _, p := range c.parts {
		for _, u := range p.unknowns {
			values = append(values, c.y[u])
		}
	}
	return values
}

func (c *component) restore(values []float64) {
	for _, p := range c.parts {
		for _, u := range p.unknowns {
			c.set(u, values[0])
			values = values[1:]
		}
	}
}

// rewind returns the unknowns to their start, displaced by up to shake.
func (c *component) rewind(shake float64, seed int) {
	for _, p := range c.parts {
		for _, u := range p.unknowns {
			members := c.members.In(int(u))
			c.set(u, c.Variables[members[0]].Start-c.first[members[0]]+shake*scatter(seed*len(c.y)+int(u)))
		}
	}
}

// whole is the component as one block. It finds what the blocks cannot when one
// of them has hidden freedom, because its equations repeat each other.
func (c *component) whole() *numeric {
	return c.newNumeric(c.graph.partOf(c.rows, func(int32) bool { return true }))
}

// rescue searches for a solution that continuation did not reach: the start may
// be too rough, or balanced between two ways to go.
func (c *component) rescue() bool {
	c.goTo(1)
	whole := c.whole()
	inTurn := func() outcome {
		for _, b := range c.blocks {
			if b.search() != met {
				return whole.search()
			}
		}
		return met
	}
	attempts := []struct {
		shake float64
		run   func() outcome
	}{{0, inTurn}, {1e-3, whole.dogLeg}, {0.1, inTurn}}
	if whole.search() == met && c.upright() {
		return true
	}
	for seed, attempt := range attempts {
		if c.rewind(attempt.shake*c.Scale, seed); attempt.run() == met && c.upright() {
			return true
		}
	}
	return false
}

// upright says that nothing has flipped since the start.
func (c *component) upright() bool {
	for _, b := range c.blocks {
		if t, ok := b.(*triangle); ok && t.flipped() {
			return false
		}
	}
	return !c.inverted(c.starts())
}
