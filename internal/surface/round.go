package surface

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// wideSweep is the angle about its axis from which a cylinder is a hole or a boss.
const wideSweep = 200 * degree

// round is a cylinder or cone that is gathering its facets.
type round struct {
	*recovery
	surface   Surface
	side      float64 // 1 if the material is within, -1 for a hole
	step      float64 // the angle about the axis of a typical facet
	tolerance float64
	members   []*facet
	id        int32 // what its members have as visited

	// Once it has grown: the angle that it covers about the axis, and its ends along it.
	sweep, low, high float64
}

// newRound starts from a strip, unless the fit is one that its facets do not follow.
func (r *recovery) newRound(fit Surface, s strip, tolerance float64) *round {
	const flattestCone = 12 // in slope: 5° from a plane
	if math.Abs(fit.Slope) > flattestCone {
		return nil
	}
	seed := s.facets[s.seed]
	c := &round{recovery: r, surface: fit, tolerance: tolerance, side: math.Copysign(1, r3.Dot(seed.normal, fit.outward(seed.centre)))}
	spans := make([]float64, len(s.facets))
	for i, f := range s.facets {
		spans[i] = c.span(f)
	}
	slices.Sort(spans)
	if c.step = spans[len(spans)/2]; c.step > steepestCrease || !c.admits(seed) {
		return nil
	}
	r.newSet()
	c.id = r.mark
	for _, f := range s.facets {
		if c.admits(f) {
			f.visited, c.members = c.id, append(c.members, f)
		}
	}
	if len(c.members) < max(3, len(s.facets)-2) {
		return nil
	}
	return c
}

// span is the angle that a facet takes up about the axis.
func (c *round) span(f *facet) float64 {
	_, middle := c.surface.polar(f.centre)
	sideways := r3.Cross(c.surface.Axis, middle)
	low, high := 0.0, 0.0 // tangents
	for _, p := range f.points {
		_, offset := c.surface.polar(p)
		if r3.Norm2(offset) < 1e-3*r3.Norm2(middle) {
			continue // the tip of a cone
		}
		forward := r3.Dot(offset, middle)
		if forward <= 0 {
			return math.Pi
		}
		tangent := r3.Dot(offset, sideways) / forward
		low, high = min(low, tangent), max(high, tangent)
	}
	return math.Atan(high) - math.Atan(low)
}

// admits says whether a facet belongs to the surface.
func (c *round) admits(f *facet) bool {
	s := &c.surface
	normal := r3.Scale(c.side, s.outward(f.centre))
	if r3.Dot(f.normal, normal) < 0.9 && !f.sliver {
		return false
	}
	_, offset := s.polar(f.centre)
	sag := mesh.Length(offset) * c.step * c.step / 7
	lowest, highest := 0.0, 0.0
	for _, p := range f.points {
		d := s.outside(p)
		lowest, highest = min(lowest, d), max(highest, d)
		if highest > c.tolerance+sag {
			return false
		}
	}
	upright := f.sliver || math.Abs(r3.Dot(r3.Sub(f.normal, normal), s.Axis)) < 0.02
	switch {
	case max(-lowest, highest) <= c.tolerance:
	case upright && highest <= c.tolerance && -lowest <= c.tolerance+1.5*sag:
		// A cut through the facets left corners inside the circle.
	case upright && len(f.triangles) == 1 && max(-lowest, highest) <= min(sag, 1e-4*c.size):
		// CAD programs only approximate the curve where two surfaces meet.
	default:
		return false
	}
	// The flat of a D-shaped shaft has its corners on the circle too.
	return c.span(f) <= min(steepestCrease, max(2.2*c.step, 16*degree))
}

// grow takes in neighbours, fitting again as the face doubles and whenever it is stuck.
func (c *round) grow() {
	next, fitted := 0, len(c.members)
	for {
		for ; next < len(c.members) && len(c.members) < 2*fitted; next++ {
			for _, crease := range c.members[next].creases {
				if f := crease.other; f.face == nil && f.visited != c.id && c.admits(f) {
					f.visited, c.members = c.id, append(c.members, f)
				}
			}
		}
		if len(c.members) == fitted {
			c.measure()
			return
		}
		fitted = len(c.members)
		points := c.corners(32)
		if misfit := c.surface.misfit(points); misfit > c.tolerance/4 {
			if fit := c.surface.refined(points); fit.misfit(points) < 0.8*misfit {
				c.surface, next = fit, 0 // what was refused gets another try
			}
		}
	}
}

// corners gives about that many ends of the creases between members.
func (c *round) corners(count int) []r3.Vec {
	var points []r3.Vec
	c.newSet()
	for i := 0; i < len(c.members); i += 1 + 2*len(c.members)/count {
		for _, crease := range c.members[i].creases {
			if crease.other.visited == c.id {
				points = c.appendNew(points, crease.ends[:]...)
			}
		}
	}
	if len(points) < fewestPoints {
		for _, f := range c.members {
			points = append(points, f.points...)
		}
	}
	return points
}

func (c *round) measure() {
	u, v := across(c.surface.Axis)
	c.low, c.high = math.Inf(1), math.Inf(-1)
	angles := make([]float64, len(c.members))
	for i, f := range c.members {
		_, offset := c.surface.polar(f.centre)
		angles[i] = math.Atan2(r3.Dot(offset, v), r3.Dot(offset, u))
		for _, p := range f.points {
			height := r3.Dot(r3.Sub(p, c.surface.Origin), c.surface.Axis)
			c.low, c.high = min(c.low, height), max(c.high, height)
		}
	}
	slices.Sort(angles)
	gap := angles[0] + 2*math.Pi - angles[len(angles)-1]
	for i := range angles[1:] {
		gap = max(gap, angles[i+1]-angles[i])
	}
	c.sweep = min(2*math.Pi, 2*math.Pi-gap+c.step)
}

// isFace rejects what fits only by the way it was faceted: each ring of a
// sphere is a true cone, and a few facets of any smooth curve are nearly an arc.
func (c *round) isFace() bool {
	steps := c.sweep / c.step
	if steps < 2.5 || steps < 4.5 && (c.step > 31*degree || !c.isEven()) {
		return false
	}
	length, area := (c.high-c.low)*math.Hypot(1, c.surface.Slope), 0.0
	for _, f := range c.members {
		area += f.area
	}
	width, b := area/length, c.border(length)
	switch {
	case b.banded > 0.5*width:
		return false
	case b.continued > 0.5*length && (steps < 7.5 || c.sweep < 20*degree):
		return false
	}
	return b.seamless < 0.3*(length+width) || c.isExact() && b.seamless < 2.2*(length+width)
}

// border measures where the facets around a round face look like more of the same surface.
type border struct {
	seamless  float64 // wherever they are like its own
	continued float64 // the part of that along its rulings, with no face yet
	banded    float64 // around the axis, where they are as long as the whole face
}

func (c *round) border(length float64) (b border) {
	steepestBand := 32 * degree
	if c.surface.Kind == Cylinder && c.sweep >= wideSweep {
		steepestBand = 20 * degree // a short hole with a shallow lead-in is still a hole
	}
	for _, f := range c.members {
		ruling := r3.Cross(f.normal, mesh.Unit(r3.Cross(c.surface.Axis, f.normal)))
		for i := range f.creases {
			crease := &f.creases[i]
			if crease.other.visited == c.id || !c.isGentle(crease) {
				continue
			}
			free, alongRuling := crease.other.face == nil, math.Abs(r3.Dot(crease.direction, ruling)) > 0.9
			if alike(crease.depth, crease.otherDepth) && crease.angle < 2*c.step+5*degree {
				b.seamless += crease.length
				if free && alongRuling {
					b.continued += crease.length
				}
			}
			if free && !alongRuling && crease.angle < steepestBand && alike(length, crease.otherDepth) && c.bendsOn(crease) {
				b.banded += crease.length
			}
		}
	}
	return b
}

// isExact says whether nearly all corners are on the surface within the noise alone.
func (c *round) isExact() bool {
	points := c.corners(48)
	fit, off := c.surface.refined(points), 0
	for _, p := range points {
		if math.Abs(fit.outside(p)) > 2*c.noise {
			off++
		}
	}
	return 10*off <= len(points)
}

func alike(a, b float64) bool { return a < 2.5*b && b < 2.5*a }

// isEven says whether the facets are of one width, as those of a short arc are.
func (c *round) isEven() bool {
	return !slices.ContainsFunc(c.members, func(f *facet) bool { return len(f.points) > 3 && math.Abs(c.span(f)/c.step-1) > 0.3 })
}

// bendsOn says whether the facet across a crease leads on to yet another row.
func (c *round) bendsOn(from *crease) bool {
	return slices.ContainsFunc(from.other.creases, func(next crease) bool {
		return next.other.visited != c.id && (len(from.other.points) == 3 || math.Abs(r3.Dot(next.direction, from.direction)) > 0.7)
	})
}

// surestCorners leaves out the few that are much farther off than most, such as
// those of a neighbouring blend, and fits the surface to the rest.
func (c *round) surestCorners() []r3.Vec {
	points := c.corners(256)
	off := func(p r3.Vec) float64 { return math.Abs(c.surface.outside(p)) }
	for range 3 {
		slices.SortFunc(points, func(a, b r3.Vec) int { return cmp.Compare(off(a), off(b)) })
		limit := max(2*c.noise, 3*off(points[len(points)/2]))
		sure := slices.IndexFunc(points, func(p r3.Vec) bool { return off(p) > limit })
		if sure < fewestPoints {
			break
		}
		points = points[:sure]
		c.surface = c.surface.refined(points)
	}
	return points
}

// finish gives the face its final fit, with the origin halfway along it.
func (c *round) finish() {
	for _, f := range c.members {
		f.visited = c.id // a rival fit may have passed over it since
	}
	points := c.surestCorners()
	s := c.surface
	if math.Abs(s.Slope)*(c.high-c.low) < 2*c.tolerance {
		s.Kind, s.Slope = Cylinder, 0
	}
	s = s.refined(points)
	if upright := fitAbout(s.Kind, nearestAxis(s.Axis), points); upright.misfit(points) <= max(2*s.misfit(points), 2*c.grain) {
		s = upright
	}
	if r3.Dot(s.Axis, nearestAxis(s.Axis)) < 0 {
		s.Axis, s.Slope = r3.Scale(-1, s.Axis), -s.Slope
	}
	if s.misfit(points) <= 2*c.surface.misfit(points)+c.tolerance {
		c.surface = s
	}
	c.measure()
	s, middle := c.surface, (c.low+c.high)/2
	s.Origin, s.Radius = r3.Add(s.Origin, r3.Scale(middle, s.Axis)), s.Radius+s.Slope*middle
	word := "boss"
	switch {
	case s.Kind == Cone:
		word = "cone"
	case c.sweep < wideSweep:
		word = "round"
	case c.side < 0:
		word = "hole"
	}
	c.addFace(word, s, c.members)
}

// nearestAxis is whichever of +x, +y and +z is most nearly parallel to v.
func nearestAxis(v r3.Vec) r3.Vec {
	switch x, y, z := math.Abs(v.X), math.Abs(v.Y), math.Abs(v.Z); {
	case z >= x && z >= y:
		return r3.Vec{Z: 1}
	case y >= x:
		return r3.Vec{Y: 1}
	}
	return r3.Vec{X: 1}
}
