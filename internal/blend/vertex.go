package blend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// style is a way to build the corner at a vertex.
type style uint8

const (
	ending  style = iota // one band ends
	flowing              // two bands share a section
	mitred               // two unlike bands cut each other
	crossed              // a convex and a concave band end in one flat cap
	rolled               // of three bands, one rolls round another into the last
	ringed               // a patch fills what the bands leave between them
	stopped              // each band stops short, in a cap of its own
)

// spoke is an edge that leaves a vertex.
type spoke struct {
	half    int32
	far     *exact.Point
	heading r3.Vec
	length  float64
	arm     *arm // nil if the edge stays sharp
}

// vertex is a corner where at least one band starts.
type vertex struct {
	*draft
	point  *exact.Point
	spokes []spoke // clockwise
	chosen []int   // the spokes that have arms
	style  style
}

// gap is the stretch of spokes from one arm clockwise to the next, by their numbers, which may wrap round.
type gap struct{ from, to int }

// onePlate reports whether the two arms have their toes on the same plate.
func (g gap) onePlate() bool { return g.to == g.from+1 }

func (v *vertex) spoke(i int) *spoke { return &v.spokes[(i+len(v.spokes))%len(v.spokes)] }

func (v *vertex) arm(n int) *arm { return v.spokes[v.chosen[n%len(v.chosen)]].arm }

// gap is the one after arm n.
func (v *vertex) gap(n int) gap {
	g := gap{v.chosen[n], v.chosen[(n+1)%len(v.chosen)]}
	if g.to <= g.from {
		g.to += len(v.spokes)
	}
	return g
}

// setCorner gives the plate before spoke i its corner, in order from the spoke before to spoke i.
func (v *vertex) setCorner(i int, points ...*exact.Point) { v.corners[v.spoke(i).half] = points }

func (d *draft) newVertex(h int32) *vertex {
	v := &vertex{draft: d, point: d.Start(h)}
	for i, h := range d.Fan(h) {
		far := d.Start(d.Back(h))
		run := r3.Sub(far.Float(), v.point.Float())
		if v.spokes = append(v.spokes, spoke{h, far, r3.Unit(run), r3.Norm(run), d.armAt[h]}); d.armAt[h] != nil {
			v.chosen = append(v.chosen, i)
		}
		d.straighten(h)
	}
	if len(v.chosen) == 2 && !v.gap(0).onePlate() {
		slices.Reverse(v.chosen)
	}
	v.style = v.chooseStyle()
	return v
}

// straighten drops the points that noise has left along an edge, which would be in the way of a toe.
func (d *draft) straighten(h int32) {
	for g := range d.Run(h) {
		if g != h {
			d.corners[g], d.corners[d.Next(d.Halves[g].Twin)] = nil, nil
		}
	}
}

// hairline is the length, in mm, under which an edge is too short to print, and so more likely a flaw than meant.
const hairline = 0.12

// flawed reports whether a toe would overrun a hairline edge here.
func (v *vertex) flawed() bool {
	return slices.ContainsFunc(v.spokes, func(s spoke) bool {
		return s.arm == nil && s.length < min(hairline, v.arm(0).left.width)
	})
}

// cusp reports whether two arms set off the same way, so that their toes never meet.
func cusp(a, b *arm) bool { return r3.Dot(a.heading, b.heading) > 1-1e-5 }

func (v *vertex) hasCusp() bool {
	for n := range v.chosen {
		if cusp(v.arm(n), v.arm(n+1)) {
			return true
		}
	}
	return false
}

func (v *vertex) chooseStyle() style {
	switch {
	case len(v.chosen) == 1:
		return ending
	case v.flawed() || v.hasCusp():
		return stopped
	case len(v.chosen) == 2:
		return v.styleOfPair()
	case len(v.spokes) == 3 && v.turnToRoll():
		return rolled
	}
	return v.ringedIfPossible()
}

// glancing is the sine of the angle under which a toe does not cross an edge at any useful place.
const glancing = 0.1

// rates says how steeply the first and last sharp edges of a gap lead away from the arms beside them.
func (v *vertex) rates(g gap) (first, last float64) {
	return r3.Dot(v.spoke(g.from+1).heading, v.spoke(g.from).arm.right.inward), r3.Dot(v.spoke(g.to-1).heading, v.spoke(g.to).arm.left.inward)
}

func (v *vertex) styleOfPair() style {
	a, b := v.arm(0), v.arm(1)
	if len(v.spokes) == 3 {
		first, last := v.rates(v.gap(1))
		turns := r3.Norm(r3.Cross(a.heading, b.heading)) > glancing/10
		switch {
		case min(math.Abs(first), math.Abs(last)) < glancing:
			return stopped
		case a.convex != b.convex && turns && first*last < 0:
			return crossed
		case a.convex != b.convex || first < 0 || last < 0:
			return stopped
		case turns && !v.Smooth(v.spoke(v.gap(1).from+1).half) && (!alike(a, b) || math.Abs(first-last) > 1e-4):
			return mitred
		}
		return flowing
	}
	if a.convex == b.convex && v.seam(v.gap(0)) >= 0 && v.seam(v.gap(1)) >= 0 {
		return flowing
	}
	return v.ringedIfPossible()
}

func alike(a, b *arm) bool { return math.Abs(a.bend-b.bend) < 1e-4 }

func (v *vertex) ringedIfPossible() style {
	for n := range v.chosen {
		if v.cautious || v.arm(n).convex != v.arm(0).convex {
			return stopped
		} else if g := v.gap(n); !g.onePlate() {
			if first, last := v.rates(g); min(first, last) < glancing {
				return stopped
			}
		}
	}
	return ringed
}

func (v *vertex) build() error {
	switch v.style {
	case ending:
		return v.end()
	case flowing:
		v.flow()
	case mitred:
		return v.mitre()
	case crossed:
		v.cross()
	case rolled:
		v.roll()
	case ringed:
		v.ring()
	case stopped:
		return v.stopAll()
	}
	return nil
}

// ground is the plane of a side's plate, through the vertex.
func (v *vertex) ground(s *side) *exact.Plane {
	plate := &v.Plates[s.plate]
	if plate.Noise > 0 {
		return plate.Plane.Parallel(v.point)
	}
	return plate.Plane
}

// toeAt is where a toe passes through a plane.
func (v *vertex) toeAt(s *side, across *exact.Plane) *exact.Point {
	toe := exact.Meet(v.ground(s), s.toe, across)
	if toe == nil {
		return v.point // which leaves no band, and is refused
	} else if v.Plates[s.plate].Noise > 0 {
		return toe.Rounded(fineBits)
	}
	return toe.Reduced()
}

// toesMeet is the common point of the toes that two arms have on the plate between them.
// With even set, or if they run in one line, it is on the bisector, though it may then miss the toes.
func (v *vertex) toesMeet(a, b *arm, even bool) *exact.Point {
	const inLine = 2e-3
	if sine := r3.Norm(r3.Cross(a.heading, b.heading)); sine > inLine && (!even || sine > 0.7) {
		return v.toeAt(a.right, b.left.toe)
	}
	bisector := exact.NewPlane(exact.Toward(r3.Sub(a.heading, b.heading)), v.point)
	switch {
	case a.straight:
		return v.toeAt(a.right, bisector)
	case b.straight:
		return v.toeAt(b.left, bisector)
	}
	return exact.Midpoint(v.toeAt(a.right, bisector), v.toeAt(b.left, bisector)).Reduced()
}

// share is the fraction of a spoke at which a toe crosses it.
func (s *spoke) share(toe *side) float64 { return toe.width / r3.Dot(s.heading, toe.inward) / s.length }

// onSpoke is about that fraction along a spoke, and exactly on its line.
func (v *vertex) onSpoke(s *spoke, share float64) *exact.Point {
	// The longer the edge, the finer the grid.
	_, magnitude := math.Frexp(s.length / 16)
	return v.point.Moved(s.far.Minus(v.point), exact.OnGrid(share, coarseBits+max(magnitude, 0))).Reduced()
}

// toeOn is where one of an arm's toes crosses the line of a spoke.
func (v *vertex) toeOn(s *spoke, toe *side) *exact.Point {
	if v.Plates[toe.plate].Noise > 0 {
		return v.onSpoke(s, s.share(toe))
	}
	return toe.toe.Pierce(v.point, s.far)
}

// toesOn is one point on a spoke for the right toe of a and the left toe of b.
func (v *vertex) toesOn(s *spoke, a, b *arm) *exact.Point {
	first, second := s.share(a.right), s.share(b.left)
	switch {
	case a.straight:
		return v.toeOn(s, a.right)
	case b.straight:
		return v.toeOn(s, b.left)
	case math.Abs(first-second) < 1e-14:
		if toe := v.toeOn(s, a.right); toe.BitLen() < longestKept {
			return toe
		}
	}
	return v.onSpoke(s, (first+second)/2)
}

// along is how far p lies from the vertex in the direction of an arm.
func (a *arm) along(p *exact.Point) float64 {
	return r3.Dot(r3.Sub(p.Float(), a.from.Float()), a.heading)
}

// foot is the point of an arm's edge that is level with p.
func (a *arm) foot(p *exact.Point) *exact.Point { return a.across(p).Pierce(a.from, a.to) }

// across is the plane through p that is square to an arm.
func (a *arm) across(p *exact.Point) *exact.Plane { return exact.NewPlane(a.from.To(a.to), p) }
