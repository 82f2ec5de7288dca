package drag

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Every contact is where something linear in time is zero: a corner's height above a plane, or the
// volume between two edges. Floats with error bounds dismiss nearly all pairs; the rest are solved exactly.

// blurred is an estimate with a bound on its error.
type blurred struct{ value, doubt float64 }

// blurredVec is an estimate with the sum of its components' sizes, and of their errors.
type blurredVec struct {
	r3.Vec
	size, doubt float64
}

func size(v r3.Vec) float64 { return math.Abs(v.X) + math.Abs(v.Y) + math.Abs(v.Z) }

// rounding is a generous bound on the relative error of a few operations in float64.
const rounding = 2e-15

func between(from, to *exact.Point) blurredVec {
	if from == to {
		return blurredVec{}
	}
	a, b := floatOf(from), floatOf(to)
	step := r3.Sub(b, a)
	return blurredVec{step, size(step), rounding * (size(a) + size(b))}
}

func (b blurred) plus(c blurred) blurred { return blurred{b.value + c.value, b.doubt + c.doubt} }

func volume(a, b, c blurredVec) blurred {
	x, y, z := a.size+a.doubt, b.size+b.doubt, c.size+c.doubt
	return blurred{r3.Dot(r3.Cross(a.Vec, b.Vec), c.Vec), 2 * (a.doubt*y*z + x*b.doubt*z + x*y*c.doubt)}
}

// root bounds the times up to horizon at which start + time × slope may be zero.
func root(start, slope blurred, horizon float64) (early, late float64, possible bool) {
	if start.value < 0 {
		start.value, slope.value = -start.value, -slope.value
	}
	if start.value-start.doubt > max(0, horizon*(slope.doubt-slope.value)) {
		return 0, 0, false
	}
	early, late = 0, horizon
	if speed := math.Abs(slope.value); speed > 2*slope.doubt {
		early, late = max(0, start.value-start.doubt)/(speed+slope.doubt), (start.value+start.doubt)/(speed-slope.doubt)
	}
	return early * (1 - rounding), min(horizon, late*(1+rounding)), true
}

// leg is a vector between two tracks.
type leg struct{ from, to *track }

func (l leg) start() exact.Span { return l.to.from.Span().Sub(l.from.from.Span()) }
func (l leg) change() exact.Span {
	return l.to.velocity.Span().Sub(l.from.velocity.Span())
}

// direction is the leg at time 0 or, if it has no length yet, how it grows.
func (l leg) direction() (from, to *exact.Point) {
	if l.from.from == l.to.from {
		return l.from.velocity, l.to.velocity
	}
	return l.from.from, l.to.from
}

// turns reports whether, among parallel velocities, the leg may change its direction.
func (l leg) turns() bool { return l.from.velocity != l.to.velocity }

// skewness is the volume (a × b) · gap: zero when edges a and b, or a triangle and a point, are in one plane.
// If the legs do not turn, their changing lengths are left out, which keeps it linear.
type skewness struct {
	a, b, gap leg
	turning   bool
}

func (s skewness) estimate() (start, slope blurred) {
	a, b := between(s.a.from.from, s.a.to.from), between(s.b.from.from, s.b.to.from)
	if !s.turning {
		a, b = between(s.a.direction()), between(s.b.direction())
	}
	gap := between(s.gap.from.from, s.gap.to.from)
	start, slope = volume(a, b, gap), volume(a, b, between(s.gap.from.velocity, s.gap.to.velocity))
	if s.turning {
		slope = slope.plus(volume(between(s.a.from.velocity, s.a.to.velocity), b, gap)).plus(volume(a, between(s.b.from.velocity, s.b.to.velocity), gap))
	}
	return start, slope
}

func (s skewness) solve() (start, slope exact.Ratio) {
	if !s.turning {
		way := func(l leg) exact.Vec {
			from, to := l.direction()
			return to.Span().Sub(from.Span()).X
		}
		normal := exact.Span{X: way(s.a).Cross(way(s.b)), W: exact.NewInt(1)}
		if normal.X.IsZero() {
			return exact.Whole(0), exact.Whole(0)
		}
		return normal.Dot(s.gap.start()), normal.Dot(s.gap.change())
	}
	a, b, gap := s.a.start(), s.b.start(), s.gap.start()
	normal := a.Cross(b)
	return normal.Dot(gap), normal.Dot(s.gap.change()).Add(s.a.change().Cross(b).Dot(gap)).Add(a.Cross(s.b.change()).Dot(gap))
}

// elevation is the height of a corner above a drifting plane.
type elevation struct {
	corner *track
	plane  *exact.Plane
	drift  *exact.Point
}

func (e elevation) estimate() (start, slope blurred) {
	start.value, start.doubt = e.plane.Estimate(e.corner.from)
	approach := between(e.drift, e.corner.velocity)
	return start, blurred{r3.Dot(e.plane.Normal(), approach.Vec), approach.doubt}
}

func (e elevation) solve() (start, slope exact.Ratio) {
	approach := e.corner.velocity.Span().Sub(e.drift.Span())
	return e.plane.Height(e.corner.from), exact.Ratio{Num: approach.X.Dot(e.plane.N), Den: approach.W}
}

// estimateAt is where a track is at about some time, with a bound on the error in each coordinate.
func (t *track) estimateAt(time blurred) (at [3]float64, doubt float64) {
	at = t.from.F
	if t.velocity == nil {
		return at, rounding * size(t.from.Float())
	}
	for k, v := range t.velocity.F {
		at[k] += time.value * v
	}
	speed := size(t.velocity.Float())
	return at, speed*time.doubt + rounding*(size(t.from.Float())+speed*time.value)
}

// few is the most corners that apart takes in a set.
const few = 6

// apart reports whether two edges, or a corner and a polygon, are surely apart at about some time.
// They are about in one plane, so it looks for a gap along the axes, and then across each edge within that plane.
func apart(first, second []*track, time blurred) bool {
	var room [2][few]r3.Vec
	var sets [2][]r3.Vec
	var doubt float64
	for n, tracks := range [2][]*track{first, second} {
		sets[n] = room[n][:len(tracks)]
		for i, t := range tracks {
			at, blur := t.estimateAt(time)
			sets[n][i], doubt = solid.Vector(at), max(doubt, blur)
		}
	}
	gapAlong := func(axis r3.Vec) bool {
		low, high := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
		for n, set := range sets {
			for _, p := range set {
				along := r3.Dot(axis, p)
				low[n], high[n] = min(low[n], along), max(high[n], along)
			}
		}
		margin := 4 * doubt * size(axis)
		return high[0]+margin < low[1] || high[1]+margin < low[0]
	}
	if gapAlong(r3.Vec{X: 1}) || gapAlong(r3.Vec{Y: 1}) || gapAlong(r3.Vec{Z: 1}) {
		return true
	}
	a, b := sets[0], sets[1]
	normal := r3.Cross(r3.Sub(b[1], b[0]), r3.Add(r3.Sub(a[len(a)-1], a[0]), r3.Sub(b[len(b)-1], b[1])))
	for _, set := range sets {
		for i := 1; i < len(set) || i == len(set) && i > 2; i++ {
			if gapAlong(r3.Cross(normal, r3.Sub(set[i%len(set)], set[i-1]))) {
				return true
			}
		}
	}
	return false
}

// edgesTouch reports whether two edges in one plane share a point. Parallel edges are left to their corners.
func edgesTouch(first, second leg, time exact.Ratio) bool {
	a, b, c, d := first.from.at(time), first.to.at(time), second.from.at(time), second.to.at(time)
	normal := a.To(b).Cross(c.To(d))
	if normal.IsZero() {
		return false
	}
	view := normal.View()
	return view.Orient(a, b, c)*view.Orient(a, b, d) <= 0 && view.Orient(c, d, a)*view.Orient(c, d, b) <= 0
}

// covers reports whether a point of a panel's plane is in the panel, or on its border, at some time.
func (m *motion) covers(p *panel, point *exact.Point, time exact.Ratio) bool {
	var view exact.View
	if p.plane != nil {
		view = p.plane.View()
	} else {
		a, b, c := m.tracks[p.loops[0][0]].at(time), m.tracks[p.loops[0][1]].at(time), m.tracks[p.loops[0][2]].at(time)
		normal := a.To(b).Cross(a.To(c))
		if normal.IsZero() {
			return false
		}
		view = normal.View()
	}
	when := blurred{time.Float(), 0}
	u, v, blur := point.F[view.U], point.F[view.V], rounding*size(point.Float())
	var winding int32
	for _, loop := range p.loops {
		from := &m.tracks[loop[len(loop)-1]]
		a, aDoubt := from.estimateAt(when)
		for _, t := range loop {
			to := &m.tracks[t]
			b, bDoubt := to.estimateAt(when)
			doubt := aDoubt + bDoubt + blur
			if min(a[view.V], b[view.V]) <= v+doubt && max(a[view.V], b[view.V]) >= v-doubt && max(a[view.U], b[view.U]) >= u-doubt {
				turns, onEdge := planar.PassesRight(view, from.at(time), to.at(time), point)
				if winding += turns; onEdge {
					return true
				}
			}
			from, a, aDoubt = to, b, bDoubt
		}
	}
	return winding != 0
}
