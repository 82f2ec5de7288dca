package sketch2d

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// solve is solveDirectly, except that an angle which cannot take the short way to its
// value, across 0, goes the long way round: a pie opens from 30 to 300 degrees.
func (m *model) solve() attempt {
	direct := m.solveDirectly()
	if direct.solved {
		return direct
	}
	halfway := m.halfTurned()
	if halfway == nil {
		return direct
	}
	if a := m.model(halfway, m.start).solveDirectly(); a.solved {
		if a = m.model(m.active, a.x).solveDirectly(); a.solved {
			return a
		}
	}
	return direct
}

// halfTurned are the constraints with each angle that is over half a turn
// from its start set halfway there. It is nil if there is no such angle.
func (m *model) halfTurned() (constraints []constraint) {
	withinTurn := func(degrees float64) float64 { return degrees - 360*math.Floor(degrees/360) }
	for i, c := range m.active {
		if c.Kind != Angle {
			continue
		}
		from, to := withinTurn(m.atStart(m.turn(c))*180/math.Pi), withinTurn(c.Value.float())
		// An angle that starts at its value may measure a hair under a full turn more.
		if apart := math.Abs(to - from); apart > 180-touching && apart < 360-vanishing {
			if constraints == nil {
				constraints = slices.Clone(m.active)
			}
			constraints[i].Value = Free(new(big.Rat).SetFloat64((from + to) / 2))
		}
	}
	return constraints
}

// reversed lists the level and upright tangents that point the other way at x than
// they did. They cannot have turned, so they have passed through nothing, and their
// curves now touch them from the other side.
func (m *model) reversed(x []float64) (lines []owner) {
	var tangent map[int32]bool
	for _, c := range m.active {
		if c.Kind == Tangent {
			if tangent == nil {
				tangent = map[int32]bool{}
			}
			tangent[c.operands[0]], tangent[c.operands[1]] = true, true
		}
	}
	for _, c := range m.active {
		if c.Kind != Horizontal && c.Kind != Vertical || len(c.On) != 1 || !tangent[c.operands[0]] {
			continue
		}
		from, to := m.pair(c)
		before, after := r2.Sub(to.At(m.start), from.At(m.start)), r2.Sub(to.At(x), from.At(x))
		// A line drawn across its constraint has no direction to keep.
		if r2.Dot(before, after) < -math.Abs(r2.Cross(before, after)) {
			lines = append(lines, ownerOf(Curve(c.operands[0])))
		}
	}
	return lines
}
