package blend

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// seam chooses the spoke of a gap that a shared section leads to: the sharp one, or else the steepest.
// It is 0 for a gap of one plate, and -1 if no single spoke will do.
func (v *vertex) seam(g gap) int {
	if g.onePlate() {
		return 0
	}
	a, b := v.spoke(g.from).arm, v.spoke(g.to).arm
	best, steepest, sharp := -1, glancing, false
	for i := g.from + 1; i < g.to; i++ {
		s := v.spoke(i)
		rate := min(r3.Dot(s.heading, a.right.inward), r3.Dot(s.heading, b.left.inward))
		switch {
		case v.Smooth(s.half):
			if !sharp && rate > steepest {
				best, steepest = i, rate
			}
		case sharp || rate < glancing:
			return -1
		default:
			best, sharp = i, true
		}
	}
	for i := g.from + 1; i < g.to; i++ {
		if i < best && v.spoke(i).share(a.right) < 0 || i > best && v.spoke(i).share(b.left) < 0 {
			return -1
		}
	}
	return best
}

// flow gives two arms one section.
func (v *vertex) flow() {
	a, b := v.arm(0), v.arm(1)
	right, left := v.flowToe(v.gap(0)), v.flowToe(v.gap(1))
	bend := (a.bend + b.bend) / 2
	if a.straight || alike(a, b) {
		bend = a.bend
	} else if b.straight {
		bend = b.bend
	}
	a.section.levels = v.profile(bend, a.strips).between(left, v.point, right)
	if a.rough && b.rough || !alike(a, b) && !a.straight && !b.straight {
		shorten(a.section.levels)
	}
	b.section.levels, a.partner, b.partner = reversed(a.section.levels), b, a
}

// flowToe trims the plates of a gap, and gives the end of the shared section there.
func (v *vertex) flowToe(g gap) *exact.Point {
	a, b := v.spoke(g.from).arm, v.spoke(g.to).arm
	if g.onePlate() {
		toe := v.toesMeet(a, b, !alike(a, b))
		v.setCorner(g.to, toe)
		return toe
	}
	seam := v.seam(g)
	var toes []*exact.Point
	for i := g.from + 1; i < g.to; i++ {
		switch s := v.spoke(i); {
		case i < seam:
			toes = append(toes, v.onSpoke(s, s.share(a.right)))
		case i > seam:
			toes = append(toes, v.onSpoke(s, s.share(b.left)))
		default:
			toes = append(toes, v.toesOn(s, a, b))
		}
	}
	v.cutCorners(g, toes)
	middle := seam - g.from - 1
	a.section.beside[1], b.section.beside[0] = reversed(toes[:middle]), toes[middle+1:]
	return toes[middle]
}

// cutCorners trims the plates of a gap at a point on each of its sharp edges.
func (v *vertex) cutCorners(g gap, toes []*exact.Point) {
	for n := range len(toes) + 1 {
		v.setCorner(g.from+1+n, toes[max(n-1, 0):min(n+1, len(toes))]...)
	}
}
