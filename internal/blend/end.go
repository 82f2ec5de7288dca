package blend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// end finishes a band on the plate that its edge runs into. If there is no one such plate, the band stops short.
func (v *vertex) end() error {
	a, at := v.arm(0), v.chosen[0]
	left, right := v.spoke(at-1), v.spoke(at+1)
	if len(v.spokes) == 3 && v.takesToe(left, a.left) && v.takesToe(right, a.right) {
		a.section.levels = v.profileOf(a.band).between(v.toeOn(left, a.left), v.point, v.toeOn(right, a.right))
		v.setCorner(at, a.section.levels[0])
		v.setCorner(at+1, a.section.levels[a.strips])
		v.setCorner(at+2, reversed(a.section.levels)...)
		return nil
	}
	if err := v.stopAll(); err != nil {
		return err
	}
	if v.whole {
		v.planRunOut(a)
	}
	return nil
}

// takesToe reports whether a toe crosses a spoke, or its line a little behind the vertex.
func (v *vertex) takesToe(s *spoke, toe *side) bool {
	const farthestBehind = 4 // widths
	reach := s.share(toe) * s.length
	if reach < 0 {
		return -reach < farthestBehind*toe.width
	}
	return reach <= s.length+weld
}

// stopAll ends each band in a flat cap, as near to the vertex as its toes have room.
func (v *vertex) stopAll() error {
	// What each plate has next to the spoke before it, and next to its own.
	before, after := make([][]*exact.Point, len(v.spokes)), make([][]*exact.Point, len(v.spokes))
	// A toe that is on a sharp edge takes the place of the vertex in its plate.
	bypassed := make([]bool, len(v.spokes))
	wrap := func(i int) int { return (i + len(v.spokes)) % len(v.spokes) }
	for _, at := range v.chosen {
		a := v.spokes[at].arm
		apex, err := v.stopOf(at)
		if err != nil {
			return err
		}
		left, right := v.toeAt(a.left, a.across(apex)), v.toeAt(a.right, a.across(apex))
		if s := v.spoke(at - 1); apex == v.point && v.isSquare(s, a, a.left) {
			left, bypassed[at] = v.toeOn(s, a.left), true
			after[wrap(at-1)] = append(after[wrap(at-1)], left)
		}
		if s := v.spoke(at + 1); apex == v.point && v.isSquare(s, a, a.right) {
			right, bypassed[wrap(at+1)] = v.toeOn(s, a.right), true
			before[wrap(at+2)] = append(before[wrap(at+2)], right)
		}
		after[at], before[wrap(at+1)] = []*exact.Point{apex, left}, []*exact.Point{right, apex}
		a.section.levels = v.profileOf(a.band).between(left, apex, right)
		v.addCap(append(reversed(a.section.levels), apex))
	}
	for i := range v.spokes {
		corner := slices.Concat(before[i], []*exact.Point{v.point}, after[i])
		if bypassed[i] {
			corner = slices.DeleteFunc(corner, func(p *exact.Point) bool { return p == v.point })
		}
		v.setCorner(i, corner...)
	}
	return nil
}

// square is the cosine up to which an edge counts as square to a band.
const square = 0.01

func (v *vertex) isSquare(s *spoke, a *arm, toe *side) bool {
	return s.arm == nil && math.Abs(r3.Dot(s.heading, a.heading)) < square && s.share(toe) > 0 && s.share(toe)*s.length <= s.length+weld
}

// stopOf is the point of a chosen edge from which on its band is clear of the plates' other edges and bands.
func (v *vertex) stopOf(at int) (*exact.Point, error) {
	a, left, right := v.spokes[at].arm, v.spoke(at-1), v.spoke(at+1)
	reach := math.Inf(-1)
	if !v.isSquare(left, a, a.left) || len(v.chosen) > 1 {
		reach = v.clearance(a, a.left, left.half, v.onwardBeside)
	}
	if !v.isSquare(right, a, a.right) || len(v.chosen) > 1 {
		reach = max(reach, v.clearance(a, a.right, right.half, v.Next))
	}
	if left.arm != nil && cusp(left.arm, a) || right.arm != nil && cusp(a, right.arm) {
		reach = a.length
	} else if left.arm != nil {
		reach = max(reach, a.along(v.toesMeet(left.arm, a, false)))
	}
	if right.arm != nil && reach < a.length {
		reach = max(reach, a.along(v.toesMeet(a, right.arm, false)))
	}
	margin := square * max(a.left.width, a.right.width)
	if v.cautious {
		reach = max(reach, max(a.left.width, a.right.width))
	}
	switch {
	case reach < -margin/2:
		return v.point, nil
	case reach+2*margin >= a.length:
		v.cramped = append(v.cramped, a.band)
		return nil, v.usedUp(v.Plates[v.narrower(a)].Face)
	}
	return v.onSpoke(&v.spokes[at], (reach+2*margin)/a.length), nil
}

// narrower is the plate of an arm that has less area.
func (d *draft) narrower(a *arm) int32 {
	if d.FaceArea(d.Plates[a.left.plate].Face) < d.FaceArea(d.Plates[a.right.plate].Face) {
		return a.left.plate
	}
	return a.right.plate
}

// clearance follows a plate's outline away from the vertex until it has passed the toe, and gives how far it came along the arm.
func (v *vertex) clearance(a *arm, toe *side, h int32, onward func(int32) int32) float64 {
	farthest := math.Inf(-1)
	for along, aside := 0.0, 0.0; ; h = onward(h) {
		corner := v.Points[v.Target(h)]
		nextAlong, nextAside := a.along(corner), r3.Dot(r3.Sub(corner.Float(), v.point.Float()), toe.inward)
		switch {
		case nextAside >= toe.width-weld:
			return max(farthest, along+(nextAlong-along)*(toe.width-aside)/(nextAside-aside))
		case nextAlong >= a.length-weld:
			return a.length
		case nextAlong < -toe.width || nextAside < -toe.width || corner == v.point:
			return farthest
		}
		if along, aside = nextAlong, nextAside; aside > 0 {
			farthest = max(farthest, along)
		}
	}
}

// onwardBeside follows h round the plate on its right.
func (d *draft) onwardBeside(h int32) int32 {
	fan := d.Fan(d.Halves[h].Twin)
	return fan[len(fan)-1]
}
