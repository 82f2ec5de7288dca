package step

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

const (
	// widestFacet is the angle beyond which a circle's facets are meant as flats, as in a nut trap.
	widestFacet = 41 * math.Pi / 180
	// levelTolerance is how far a rim may wander along the axis, in mm: the noise of an imported mesh.
	levelTolerance = 1e-4
)

// round is a cylinder or cone between two whole circles.
type round struct {
	surface.Surface
	circles [2]*circle
	hollow  bool
	sag     float64 // the share of the radius by which the facets fall short of it
}

// circle stands for a rim, which runs anticlockwise about its axis.
type circle struct {
	rim                 []int32
	beyond              int32 // the face on its other side
	centre, axis, start r3.Vec
	radius, height      float64
}

// findRounds picks the faces that are written as true surfaces. Each of their
// rims must be a whole loop of a flat facet, or the rim of another such face.
func findRounds(s *solid.Solid) map[int32]*round {
	rounds := map[int32]*round{}
	for face := range int32(len(s.Faces)) {
		if r := asRound(s, face); r != nil && r.hasRoom(s, face) {
			rounds[face] = r
		}
	}
	meetsFacets := func(c *circle) bool { return rounds[c.beyond] == nil && !isWholeLoop(s, c.rim) }
	for before := -1; before != len(rounds); {
		before = len(rounds)
		maps.DeleteFunc(rounds, func(_ int32, r *round) bool { return slices.ContainsFunc(r.circles[:], meetsFacets) })
	}
	return rounds
}

// isWholeLoop says whether the other side of a rim is one loop of one facet.
func isWholeLoop(s *solid.Solid, rim []int32) bool {
	for i, h := range rim {
		if s.Halves[s.Halves[rim[(i+1)%len(rim)]].Twin].Next != s.Halves[h].Twin {
			return false
		}
	}
	return true
}

func (r *round) polar(p r3.Vec) (height float64, offset r3.Vec) {
	d := r3.Sub(p, r.Origin)
	height = r3.Dot(d, r.Axis)
	return height, r3.Sub(d, r3.Scale(height, r.Axis))
}

func (r *round) radiusAt(height float64) float64 { return r.Radius + r.Slope*height }

func asRound(s *solid.Solid, face int32) *round {
	r := &round{Surface: s.Faces[face].Surface}
	if r.Kind != surface.Cylinder && r.Kind != surface.Cone {
		return nil
	}
	facets := s.FacetsOf(face)
	rims := s.Rims(facets, func(f int32) bool { return s.Facets[f].Face == face })
	if len(rims) != 2 {
		return nil
	}
	for i, rim := range rims {
		if r.circles[i] = r.asCircle(s, rim); r.circles[i] == nil {
			return nil
		}
	}
	if r.circles[0].height > r.circles[1].height {
		slices.Reverse(r.circles[:])
	}
	// Seen from outside a boss, its lower rim runs anticlockwise about the axis.
	r.hollow = r3.Dot(r.circles[0].axis, r.Axis) < 0
	// A cone's origin may lie beyond its tip, where STEP allows none.
	middle := (r.circles[0].height + r.circles[1].height) / 2
	r.Origin, r.Radius = r3.Add(r.Origin, r3.Scale(middle, r.Axis)), r.radiusAt(middle)
	r.circles[0].height -= middle
	r.circles[1].height -= middle
	return r
}

func (r *round) asCircle(s *solid.Solid, rim []int32) *circle {
	c := &circle{rim: rim, beyond: s.FaceAcross(rim[0]), start: solid.Perpendicular(r.Axis)}
	c.height, _ = r.polar(s.Points[s.Halves[rim[0]].Origin].Float())
	c.centre, c.radius = r3.Add(r.Origin, r3.Scale(c.height, r.Axis)), r.radiusAt(c.height)
	var turn, widest, off float64
	for _, h := range rim {
		from, to := s.Ends(h)
		height, a := r.polar(from.Float())
		_, b := r.polar(to.Float())
		if s.FaceAcross(h) != c.beyond || math.Abs(height-c.height) > levelTolerance {
			return nil
		}
		angle := math.Atan2(r3.Dot(r3.Cross(a, b), r.Axis), r3.Dot(a, b))
		turn, widest, off = turn+angle, max(widest, math.Abs(angle)), max(off, math.Abs(r3.Norm(a)-c.radius))
	}
	sag := 1 - math.Cos(widest/2)
	if math.Abs(turn) < math.Pi || widest > widestFacet || off > 1.01*sag*c.radius+levelTolerance {
		return nil
	}
	r.sag, c.axis = max(r.sag, sag), r3.Scale(math.Copysign(1, turn), r.Axis)
	return c
}

// hasRoom says whether the true surface, which bulges past its facets, stays clear of all other faces.
func (r *round) hasRoom(s *solid.Solid, face int32) bool {
	box := boxtree.Empty()
	for _, f := range s.FacetsOf(face) {
		box.Join(&s.Index().Boxes[f])
	}
	box = box.Grown(2 * r.sag * max(r.circles[0].radius, r.circles[1].radius))
	isOwn := func(other int32) bool {
		joined := other == r.circles[0].beyond || other == r.circles[1].beyond
		return other == face || joined && s.Faces[other].Surface.Kind != surface.Plane
	}
	free := true
	for _, f := range s.Index().Overlapping(nil, box) {
		if isOwn(s.Facets[f].Face) {
			continue
		}
		free = free && !r.grazes(s.Corner(f).Float(), s.Facets[f].Plane.Normal(), s.Area(f))
		s.EdgeRuns(f, box.Overlaps, func(first, end int32) {
			for h := first; h < end && free; h++ {
				from, to := s.Ends(h)
				free = isOwn(s.FaceAcross(h)) || !r.nears(from.Float(), to.Float())
			}
		})
	}
	return free
}

// isInBulge says whether distances from the axis, as shares of the radius, reach into the room that the true surface needs.
func (r *round) isInBulge(least, most float64) bool { return least <= 1+r.sag && most >= 1-r.sag }

// nears says whether an edge passes between the facets and the true surface.
func (r *round) nears(from, to r3.Vec) bool {
	h0, a := r.polar(from)
	h1, b := r.polar(to)
	low, high := r.circles[0].height-levelTolerance, r.circles[1].height+levelTolerance
	if max(h0, h1) < low || min(h0, h1) > high {
		return false
	}
	first, last, along := 0.0, 1.0, r3.Sub(b, a)
	if h0 != h1 {
		enter, leave := (low-h0)/(h1-h0), (high-h0)/(h1-h0)
		first, last = max(0, min(enter, leave)), min(1, max(enter, leave))
	}
	nearest := first
	if along != (r3.Vec{}) {
		nearest = min(max(-r3.Dot(a, along)/r3.Norm2(along), first), last)
	}
	share := func(t float64) float64 { return r3.Norm(r3.Add(a, r3.Scale(t, along))) / r.radiusAt(h0+t*(h1-h0)) }
	return r.isInBulge(min(share(first), share(nearest), share(last)), max(share(first), share(last)))
}

// grazes says whether a plane that is large enough to span the face is all but tangent to one of its circles.
func (r *round) grazes(on, normal r3.Vec, area float64) bool {
	sideways := r3.Norm(r3.Cross(normal, r.Axis))
	return slices.ContainsFunc(r.circles[:], func(c *circle) bool {
		share := math.Abs(r3.Dot(normal, r3.Sub(c.centre, on))) / (sideways * c.radius)
		return sideways > 0.1 && area > r.sag*c.radius*c.radius && r.isInBulge(share, share)
	})
}
