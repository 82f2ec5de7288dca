package drag

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// A wall that is bored or sleeved gets past the edges round its mouths. What stops it is a face that
// runs alongside it and looks the other way. Both are matters of taste, and the result is valid either way.
const (
	// alongside is the largest cosine between such a face's normal and the axis.
	alongside = 0.5
	// opposed is the least cosine between its normal and the opposite of the wall's.
	opposed = 0.3
	// mouthDepth is how much of each end, in mm, counts as mouth.
	mouthDepth = 0.3
)

// breakout is the limit of a cylinder that grows (way is 1) or shrinks (-1).
func (f *feature) breakout(way float64) *Limit {
	name, radius := f.base.Faces[f.wall].Name, f.shape.Radius
	stop := obstacle{2 * radius, Limit{Reason: fmt.Sprintf("face %q can grow to three times its size in one step", name)}}
	if way < 0 {
		stop = obstacle{f.leastRadius(), Limit{Reason: fmt.Sprintf("face %q would shrink to nothing", name)}}
	}
	f.approach(&stop, func(c clearing, facet int32) float64 {
		if way < 0 {
			return radius - c.farthest(facet)
		}
		return c.nearest(facet) - radius
	})
	stop.Time = exact.Nanometres(2*stop.gap - 1e-6).Abs()
	return &stop.Limit
}

// sidewaysBreakout is the limit of a hole, with its counterbores, that moves along a unit vector. It errs on the short side.
func (f *feature) sidewaysBreakout(direction r3.Vec) *Limit {
	const most = 20 // mm
	stop := obstacle{most, Limit{Reason: fmt.Sprintf("face %q can move %d mm in one step", f.base.Faces[f.wall].Name, most)}}
	for _, member := range f.faces {
		if shape := f.base.Faces[member].Surface; shape.Kind == surface.Cylinder {
			bore := &feature{f.base, member, shape, f.concave, f.has, []int32{member}}
			bore.approach(&stop, func(c clearing, facet int32) float64 {
				ahead := r3.Dot(f.base.Facets[facet].Plane.Normal(), direction)
				if ahead <= 0 || !c.liesAhead(facet, direction) {
					return math.Inf(1)
				}
				return (c.nearest(facet) - shape.Radius) / ahead
			})
		}
	}
	stop.Time = exact.Nanometres(stop.gap - 1e-6).Abs()
	return &stop.Limit
}

// obstacle is the nearest thing in the way so far.
type obstacle struct {
	gap float64
	Limit
}

// approach tries the facets that oppose the wall.
func (f *feature) approach(stop *obstacle, gapTo func(c clearing, facet int32) float64) {
	low, high := f.extent()
	c := clearing{feature: f, middle: r3.Add(f.shape.Origin, r3.Scale((low+high)/2, f.shape.Axis)), halfLength: max((high-low)/2-mouthDepth, (high-low)/4)}
	passed := f.facesAlongRim()
	for facet := range int32(len(f.base.Facets)) {
		face := f.base.Facets[facet].Face
		if f.has[face] || passed[face] || !c.opposes(facet, f.shape.Radius+stop.gap) {
			continue
		}
		if gap := gapTo(c, facet); gap > 0 && gap < stop.gap {
			stop.gap, stop.Faces = gap, []int32{face}
			stop.Reason = fmt.Sprintf("face %q would meet %q", f.base.Faces[f.wall].Name, f.base.Faces[face].Name)
		}
	}
}

// extent is the stretch of the axis that the feature's cylinders cover.
func (f *feature) extent() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, member := range f.faces {
		if f.base.Faces[member].Surface.Kind == surface.Cylinder {
			for _, p := range f.cornersOf(member) {
				along := f.along(p.Float())
				low, high = min(low, along), max(high, along)
			}
		}
	}
	return low, high
}

// leastRadius leaves out the tips of cones, which stay on the axis.
func (f *feature) leastRadius() float64 {
	least := f.shape.Radius
	for _, member := range f.faces {
		for _, p := range f.cornersOf(member) {
			if radius := r3.Norm(f.radial(p.Float())); radius > onAxis {
				least = min(least, radius)
			}
		}
	}
	return least
}

// facesAlongRim are those that run alongside the wall and that it has met already.
func (f *feature) facesAlongRim() map[int32]bool {
	met := map[int32]bool{}
	for _, rim := range f.base.Rims(f.facets(), f.holds) {
		for _, h := range rim {
			if math.Abs(r3.Dot(f.base.Facets[f.base.Across(h)].Plane.Normal(), f.shape.Axis)) <= alongside {
				met[f.base.FaceAcross(h)] = true
			}
		}
	}
	return met
}

// clearing measures from a feature's axis, between its mouths.
type clearing struct {
	*feature
	middle     r3.Vec
	halfLength float64
}

// opposes reports whether a facet that may come within some distance of the axis runs alongside the wall and looks the other way.
func (c clearing) opposes(facet int32, within float64) bool {
	normal := c.base.Facets[facet].Plane.Normal()
	if math.Abs(r3.Dot(normal, c.shape.Axis)) > alongside ||
		c.base.Index().Boxes[facet].SquaredDistance(solid.Coordinates(c.middle)) > c.halfLength*c.halfLength+within*within {
		return false
	}
	away := -probe.Height(c.base.Facets[facet].Plane, c.middle) / c.nearest(facet)
	return c.concave && away > opposed || !c.concave && away < -opposed
}

// edges visits the stretch of each edge that is between the mouths, as seen along the axis.
func (c clearing) edges(facet int32, visit func(from, to r3.Vec)) {
	for h := c.base.Facets[facet].First; h < c.base.Facets[facet].End; h++ {
		from, to := c.base.Ends(h)
		a, b := r3.Dot(r3.Sub(from.Float(), c.middle), c.shape.Axis), r3.Dot(r3.Sub(to.Float(), c.middle), c.shape.Axis)
		if min(a, b) > c.halfLength || max(a, b) < -c.halfLength {
			continue
		}
		start, end := c.radial(from.Float()), c.radial(to.Float())
		at := func(along float64) r3.Vec {
			return r3.Add(start, r3.Scale((max(-c.halfLength, min(c.halfLength, along))-a)/(b-a), r3.Sub(end, start)))
		}
		if a == b {
			visit(start, end)
		} else {
			visit(at(a), at(b))
		}
	}
}

// liesAhead reports whether some of a facet is in the lane that the wall moves along.
func (c clearing) liesAhead(facet int32, direction r3.Vec) bool {
	beside, left, right := r3.Cross(direction, c.shape.Axis), math.Inf(1), math.Inf(-1)
	for _, h := range c.base.HalvesOf(facet) {
		aside := r3.Dot(c.radial(c.base.Points[h.Origin].Float()), beside)
		left, right = min(left, aside), max(right, aside)
	}
	return left < c.shape.Radius && right > -c.shape.Radius
}

func (c clearing) farthest(facet int32) float64 {
	farthest := math.Inf(-1)
	c.edges(facet, func(from, to r3.Vec) { farthest = max(farthest, r3.Norm(from), r3.Norm(to)) })
	return farthest
}

func (c clearing) nearest(facet int32) float64 {
	nearest := math.Inf(1)
	c.edges(facet, func(from, to r3.Vec) {
		run := r3.Sub(to, from)
		share := max(0, min(1, -r3.Dot(from, run)/(r3.Norm2(run)+1e-300)))
		nearest = min(nearest, r3.Norm(r3.Add(from, r3.Scale(share, run))))
	})
	// A broad facet can pass near the axis with all its edges far away.
	plane := c.base.Facets[facet].Plane
	toward := c.radial(r3.Add(c.shape.Origin, plane.Normal()))
	for _, along := range [2]float64{-c.halfLength, c.halfLength} {
		end := r3.Add(c.middle, r3.Scale(along, c.shape.Axis))
		radius := -probe.Height(plane, end) / r3.Norm(toward)
		if probe.Covers(c.base, facet, r3.Add(end, r3.Scale(radius, r3.Unit(toward)))) {
			nearest = min(nearest, math.Abs(radius))
		}
	}
	return nearest
}
