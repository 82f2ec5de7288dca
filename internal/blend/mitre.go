package blend

import (
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// slope is one of two bands that cut each other, followed from the plate they share down to its own wall.
type slope struct {
	*arm
	wall    *exact.Plane
	levels  []*exact.Point // on its strips' borders
	depths  []exact.Ratio
	reached int // levels passed
	cut     []*exact.Point
	cutAt   []int // where in cut each level is
}

// surface is the plane of the strip that the slope has got to, or past the last one its wall.
func (s *slope) surface() *exact.Plane {
	if s.reached == len(s.levels) {
		return s.wall
	}
	return exact.NewPlane(s.from.To(s.to).Cross(s.levels[s.reached-1].To(s.levels[s.reached])), s.levels[s.reached])
}

func (v *vertex) newSlope(a *arm, wall *side, top *exact.Point, ground *exact.Plane) *slope {
	s := &slope{arm: a, wall: v.ground(wall), reached: 1, cut: []*exact.Point{top}, cutAt: []int{0}}
	s.levels = v.profileOf(a.band).between(top, v.point, v.toeOn(v.spoke(v.gap(1).from+1), wall))
	for _, p := range s.levels {
		s.depths = append(s.depths, ground.Height(p).Abs())
	}
	return s
}

// mitre cuts two bands with each other, level by level. The deeper one goes on into the other's wall.
func (v *vertex) mitre() error {
	a, b := v.arm(0), v.arm(1)
	top, ground := v.toesMeet(a, b, false), v.ground(a.right)
	first, second := v.newSlope(a, a.left, top, ground), v.newSlope(b, b.right, top, ground)
	for first.reached < len(first.levels) || second.reached < len(second.levels) {
		next, other := first, second
		if first.reached == len(first.levels) || second.reached < len(second.levels) && second.depths[second.reached].Cmp(first.depths[first.reached]) < 0 {
			next, other = second, first
		}
		p, plane := next.levels[next.reached], other.surface()
		if plane == nil || plane.N.Dot(next.from.To(next.to)).IsZero() {
			return v.usedUp(v.Plates[a.right.plate].Face)
		}
		if next.reached < len(next.levels)-1 || other.reached < len(other.levels) {
			p = plane.Pierce(p, p.Plus(next.to.Minus(next.from)))
		}
		next.cut, other.cut = append(next.cut, p), append(other.cut, p)
		next.cutAt, next.reached = append(next.cutAt, len(next.cut)-1), next.reached+1
	}
	a.section, b.section = first.section(true), second.section(false)
	v.setCorner(v.gap(0).to, top)
	v.setCorner(v.gap(1).from+1, second.onWall()...)
	v.setCorner(v.gap(1).to, reversed(first.onWall())...)
	return nil
}

// onWall is the part of the cut from the slope's toe on, which the other band makes in its wall.
func (s *slope) onWall() []*exact.Point { return s.cut[s.cutAt[len(s.cutAt)-1]:] }

func (s *slope) section(backwards bool) section {
	made, strips := section{within: map[int][]*exact.Point{}}, len(s.cutAt)-1
	for k, at := range s.cutAt {
		made.levels = append(made.levels, s.cut[at])
		if k > 0 && backwards {
			made.within[strips-k] = reversed(s.cut[s.cutAt[k-1]+1 : at])
		} else if k > 0 {
			made.within[k-1] = s.cut[s.cutAt[k-1]+1 : at]
		}
	}
	if backwards {
		slices.Reverse(made.levels)
	}
	return made
}

// cross ends a convex and a concave band on the plane through their toes' meeting point and the third edge.
func (v *vertex) cross() {
	a, b, g := v.arm(0), v.arm(1), v.gap(1)
	edge, top := v.spoke(g.from+1), v.toesMeet(a, b, false)
	ofA, ofB := v.toeOn(edge, a.left), v.toeOn(edge, b.right)
	a.section.levels = v.profileOf(a.band).between(ofA, v.point, top)
	b.section.levels = v.profileOf(b.band).between(top, v.point, ofB)
	v.setCorner(v.gap(0).to, top)
	if edge.share(a.left) > 0 {
		v.setCorner(g.from+1, ofB, ofA)
		v.setCorner(g.to, ofA)
	} else {
		v.setCorner(g.from+1, ofB)
		v.setCorner(g.to, ofB, ofA)
	}
	v.addCap(reversed(slices.Concat(a.section.levels, b.section.levels[1:])))
}
