package drafting

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// exactly is the distance within which snapped things count as aligned.
const exactly = 1e-6

// Spot is a place after snapping.
type Spot struct {
	At r2.Vec
	// Ties are what a point placed here is held to.
	Ties []Tie
	// Landings are ties to the part under the sketch.
	Landings []Landing
	// Guides are points that it is level with, or straight above or below.
	Guides []r2.Vec
}

// Tie is a constraint from something new to an element.
type Tie struct {
	Kind sketch2d.Kind
	To   sketch2d.Element
}

// Point is the point that the spot has snapped to.
func (s Spot) Point() (sketch2d.Point, bool) {
	if len(s.Ties) == 0 {
		return 0, false
	}
	p, ok := s.Ties[0].To.(sketch2d.Point)
	return p, ok
}

// Finder finds what is near a place in a sketch.
type Finder struct {
	*sketch2d.Sketch
	// Reach is how near is near, and Step the grid's spacing; 0 for no grid.
	Reach, Step float64
	// Ignore, if set, hides elements.
	Ignore func(sketch2d.Element) bool
	// Backdrop, if set, is snapped to as well.
	Backdrop *Backdrop
}

func (f Finder) points() []sketch2d.Point {
	return slices.DeleteFunc(f.Points(), func(p sketch2d.Point) bool { return f.Ignore != nil && f.Ignore(p) })
}

// PointAt takes the latest of points that are at one place.
func (f Finder) PointAt(at r2.Vec) (nearest sketch2d.Point, found bool) {
	least := f.Reach
	for _, p := range f.points() {
		if d := trace.Distance(f.Position(p), at); d < least+exactly {
			nearest, found, least = p, true, d
		}
	}
	return nearest, found
}

// CurvesAt lists the curves within reach, nearest first. Of two that overlap, a drawn one beats a construction curve.
func (f Finder) CurvesAt(at r2.Vec) []sketch2d.Curve {
	distance := func(c sketch2d.Curve) float64 { return trace.Distance(trace.Nearest(f.Path(c), at), at) }
	near := slices.DeleteFunc(f.Curves(), func(c sketch2d.Curve) bool { return f.Ignore != nil && f.Ignore(c) || distance(c) >= f.Reach })
	rank := func(c sketch2d.Curve) float64 {
		if f.Geometry(c).Construction {
			return distance(c) + exactly
		}
		return distance(c)
	}
	slices.SortStableFunc(near, func(a, b sketch2d.Curve) int { return cmp.Compare(rank(a), rank(b)) })
	return near
}

// ElementAt prefers a point to a curve. It is nil if nothing is within reach.
func (f Finder) ElementAt(at r2.Vec) sketch2d.Element {
	curves := f.CurvesAt(at)
	p, found := f.PointAt(at)
	// The rim of a circle that is small on the screen must not be lost to its centre.
	if len(curves) > 0 && (!found || f.Geometry(curves[0]).Shape == sketch2d.Circle && f.Geometry(curves[0]).Points[0] == p &&
		trace.Distance(trace.Nearest(f.Path(curves[0]), at), at) < trace.Distance(f.Position(p), at)) {
		return curves[0]
	}
	if found {
		return p
	}
	return nil
}

// Inside lists the elements that lie wholly in a box.
func (f Finder) Inside(box r2.Box) (elements []sketch2d.Element) {
	outside := func(p r2.Vec) bool { return p.X < box.Min.X || p.X > box.Max.X || p.Y < box.Min.Y || p.Y > box.Max.Y }
	taken := map[sketch2d.Point]bool{}
	for _, c := range f.Curves() {
		if !slices.ContainsFunc(trace.Polyline(f.Path(c), f.Reach/8+exactly), outside) {
			elements = append(elements, c)
			for _, p := range f.Geometry(c).Points {
				taken[p] = true
			}
		}
	}
	for _, p := range f.Points() {
		if !taken[p] && !outside(f.Position(p)) {
			elements = append(elements, p)
		}
	}
	return elements
}

// Round rounds a length to the grid.
func (f Finder) Round(length float64) float64 {
	if f.Step == 0 {
		return length
	}
	return math.Round(length/f.Step) * f.Step
}

// Snap goes to a point, a crossing, a line's middle or a curve; else into line
// with other points, such as those in also; else to the grid.
// At each of those ranks the sketch goes before the part.
func (f Finder) Snap(at r2.Vec, also ...r2.Vec) Spot {
	own := f.snap(at, also)
	if f.Backdrop == nil {
		return own
	}
	if part := (Finder{Sketch: &f.Backdrop.sketch, Reach: f.Reach, Step: f.Step}).snap(at, also); part.rank() > own.rank() {
		return f.Backdrop.land(part)
	}
	return own
}

// rank is higher for a spot that is held more firmly.
func (s Spot) rank() int {
	if _, onPoint := s.Point(); onPoint {
		return 2
	}
	return min(len(s.Ties), 1)
}

func (f Finder) snap(at r2.Vec, also []r2.Vec) Spot {
	if p, ok := f.PointAt(at); ok {
		return Spot{At: f.Position(p), Ties: []Tie{{sketch2d.Coincident, p}}}
	}
	spot, curves := f.align(at, also), f.CurvesAt(at)
	if len(curves) == 0 {
		return spot
	}
	path, on := f.Path(curves[0]), Tie{sketch2d.On, curves[0]}
	for _, other := range curves[1:] {
		if p, ok := f.crossing(path, f.Path(other), at); ok {
			return Spot{At: p, Ties: []Tie{on, {sketch2d.On, other}}}
		}
	}
	if _, straight := path.(trace.Segment); straight && trace.Distance(path.At(0.5), at) < f.Reach {
		return Spot{At: path.At(0.5), Ties: []Tie{{sketch2d.Midpoint, curves[0]}}}
	}
	for _, guide := range spot.Guides {
		beyond := r2.Add(spot.At, r2.Scale(4*f.Reach, trace.Unit(r2.Sub(spot.At, guide))))
		if p, ok := f.crossing(path, trace.Segment{From: guide, To: beyond}, at); ok {
			return Spot{At: p, Ties: []Tie{on}, Guides: []r2.Vec{guide}}
		}
	}
	return Spot{At: trace.Nearest(path, spot.At), Ties: []Tie{on}}
}

func (f Finder) crossing(a, b trace.Path, near r2.Vec) (r2.Vec, bool) {
	for _, t := range trace.Crossings(a, b) {
		if trace.Distance(a.At(t), near) < 1.5*f.Reach {
			return a.At(t), true
		}
	}
	return r2.Vec{}, false
}

// align gives the points in first a longer reach than the sketch's own.
func (f Finder) align(at r2.Vec, first []r2.Vec) Spot {
	spot := Spot{At: r2.Vec{X: f.Round(at.X), Y: f.Round(at.Y)}}
	var others []r2.Vec
	for _, p := range f.points() {
		others = append(others, f.Position(p))
	}
	for _, axis := range []func(*r2.Vec) *float64{func(p *r2.Vec) *float64 { return &p.X }, func(p *r2.Vec) *float64 { return &p.Y }} {
		off := func(p r2.Vec) float64 { return math.Abs(*axis(&p) - *axis(&at)) }
		for k, candidates := range [][]r2.Vec{first, others} {
			if len(candidates) == 0 {
				continue
			}
			guide := slices.MinFunc(candidates, func(a, b r2.Vec) int {
				return cmp.Or(cmp.Compare(off(a), off(b)), cmp.Compare(trace.Distance(a, at), trace.Distance(b, at)))
			})
			if off(guide) < f.Reach/float64(1+k) {
				*axis(&spot.At), spot.Guides = *axis(&guide), append(spot.Guides, guide)
				break
			}
		}
	}
	return spot
}

// Departure is the direction in which something new would carry on smoothly from a curve.
type Departure struct {
	Curve     sketch2d.Curve
	Direction r2.Vec
}

// Departures lists the ways on from a place: past the end of a curve, or either way along the middle of one.
func (f Finder) Departures(from r2.Vec) (ways []Departure) {
	f.Reach = 10 * exactly
	for _, c := range f.CurvesAt(from) {
		path, shape := f.Path(c), f.Geometry(c).Shape
		along, closed := path.Direction(path.Locate(from)), shape == sketch2d.Circle || shape == sketch2d.Ellipse
		if closed || trace.Distance(path.At(0), from) > f.Reach {
			ways = append(ways, Departure{c, along})
		}
		if closed || trace.Distance(path.At(path.End()), from) > f.Reach {
			ways = append(ways, Departure{c, r2.Scale(-1, along)})
		}
	}
	return ways
}
