package equations

import "math"

// Where two solutions of a block lie close together, so do their gradients, and a
// step can land on the wrong one without any of them turning far. What tells the two
// apart is their hand: the sign of the Jacobian's determinant.
const (
	// largestHanded is the most unknowns of a block whose hand is watched.
	largestHanded = 8
	// handless is the determinant, of rows of unit length, that is only rounding.
	handless = 1e-7
	// crossingStep is so short that a change of hand in it is a real crossing of two
	// solutions, as when a parallelogram folds flat and opens again.
	crossingStep = 1e-4
)

// changedHand says whether a block has the other hand than at the last position kept.
func (c *component) changedHand() bool {
	for _, b := range c.blocks {
		if b, ok := b.(*numeric); ok && len(b.unknowns) == len(b.part.rows) && len(b.unknowns) <= largestHanded {
			before := b.hand(func(r *row) []float64 { return r.keptFor })
			if before*b.hand(func(r *row) []float64 { return r.gradient }) < 0 {
				return true
			}
		}
	}
	return false
}

// hand is 1, -1, or 0 where the block's equations repeat each other.
func (b *numeric) hand(gradientOf func(*row) []float64) float64 {
	var m [largestHanded][largestHanded]float64
	n, slots := len(b.unknowns), b.slots
	for k := range n {
		gradient := gradientOf(b.row(k))
		weight := 1 / steepness(gradient)
		for i, slot := range slots[:len(gradient)] {
			if slot != constant {
				m[k][b.jacobian.Column[slot]] += gradient[i] * weight
			}
		}
		slots = slots[len(gradient):]
	}
	if d := determinant(m[:n]); math.Abs(d) > handless {
		return math.Copysign(1, d)
	}
	return 0
}

// determinant eliminates in place.
func determinant(m [][largestHanded]float64) float64 {
	product := 1.0
	for j := range m {
		for k := j + 1; k < len(m); k++ {
			if math.Abs(m[k][j]) > math.Abs(m[j][j]) {
				m[j], m[k], product = m[k], m[j], -product
			}
		}
		if product *= m[j][j]; product == 0 {
			return 0
		}
		for k := j + 1; k < len(m); k++ {
			share := m[k][j] / m[j][j]
			for i := j + 1; i < len(m); i++ {
				m[k][i] -= share * m[j][i]
			}
		}
	}
	return product
}
