package drag

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
	"github.com/pushpull3d/pushpull/internal/sweep"
)

// opensOnACurve reports whether a whole cylindrical hole comes out on a curved face. Its rim
// could not widen past that face's next corner, so it is bored out instead.
func (f *feature) opensOnACurve() bool {
	if f.shape.Kind != surface.Cylinder || !f.goesRound() {
		return false
	}
	for _, other := range f.neighbours(f.wall) {
		if !f.has[other] && f.base.Faces[other].Surface.Kind != surface.Plane {
			return true
		}
	}
	return false
}

// goesRound reports whether the wall faces every way about its axis.
func (f *feature) goesRound() bool {
	const sectors = 6
	var seen [sectors]bool
	across := solid.Perpendicular(f.shape.Axis)
	for _, facet := range f.base.FacetsOf(f.wall) {
		normal := f.base.Facets[facet].Plane.Normal()
		turns := math.Atan2(r3.Dot(normal, r3.Cross(f.shape.Axis, across)), r3.Dot(normal, across)) / (2 * math.Pi)
		seen[int((turns+1)*sectors)%sectors] = true
	}
	return seen == [sectors]bool{true, true, true, true, true, true}
}

// boring widens a hole by cutting. The motion serves for the preview.
type boring struct {
	run
	hole *feature
}

// bore stops where the wider wall would break out through a face that the hole does not already meet.
func (f *feature) bore(m *motion) Course {
	b := &boring{run{motion: m}, f}
	met := map[int32]bool{}
	for _, member := range f.faces {
		met[member] = true
		for _, other := range f.neighbours(member) {
			met[other] = true
		}
	}
	low, high := probe.Extent(f.base, f.wall)
	middle := r3.Add(f.shape.Origin, r3.Scale((low+high)/2, f.shape.Axis))
	// Only the rim's own neighbourhood is sure to be cut cleanly, so the hole may grow to three times its size at most.
	nearest, face := 3*f.shape.Radius, int32(solid.None)
	for facet := range int32(len(f.base.Facets)) {
		if other := f.base.Facets[facet].Face; !met[other] {
			if radius := f.clearance(facet, middle, (high-low)/2, nearest); radius < nearest && radius > f.shape.Radius {
				nearest, face = radius, other
			}
		}
	}
	b.limit = &Limit{Time: exact.Nanometres(2*(nearest-f.shape.Radius) - 1e-6).Abs(), Reason: "a hole in a curved face can grow to three times its size in one step"}
	if face != solid.None {
		b.limit.Reason, b.limit.Faces = m.explain(&contact{meeting: &[2]int32{f.wall, face}}).Reason, []int32{face}
	}
	return b
}

// clearance is how near a facet comes to the axis, between the ends of the hole; any value from within up if it is no nearer.
func (f *feature) clearance(facet int32, middle r3.Vec, halfLength, within float64) float64 {
	s, axis := f.base, f.shape.Axis
	if s.Index().Boxes[facet].SquaredDistance(solid.Coordinates(middle)) > halfLength*halfLength+within*within {
		return within
	}
	halfLength -= 1e-3
	for h := s.Facets[facet].First; h < s.Facets[facet].End; h++ {
		from, to := s.Ends(h)
		a, b := r3.Dot(r3.Sub(from.Float(), middle), axis), r3.Dot(r3.Sub(to.Float(), middle), axis)
		if min(a, b) > halfLength || max(a, b) < -halfLength {
			continue
		}
		start, run := f.radial(from.Float()), r3.Sub(f.radial(to.Float()), f.radial(from.Float()))
		share := max(0, min(1, -r3.Dot(start, run)/(r3.Norm2(run)+1e-300)))
		if a != b {
			share = (max(-halfLength, min(halfLength, a+share*(b-a))) - a) / (b - a)
		}
		within = min(within, r3.Norm(r3.Add(start, r3.Scale(share, run))))
	}
	// A broad facet can pass near the hole with all its edges far away.
	plane := s.Facets[facet].Plane
	if toward := f.radial(r3.Add(f.shape.Origin, plane.Normal())); r3.Norm(toward) > 1e-6 {
		for _, along := range [2]float64{-halfLength, halfLength} {
			end := r3.Add(middle, r3.Scale(along, axis))
			radius := -probe.Height(plane, end) / r3.Norm(toward)
			if probe.Covers(s, facet, r3.Add(end, r3.Scale(radius, r3.Unit(toward)))) {
				within = min(within, math.Abs(radius))
			}
		}
	}
	return within
}

func (b *boring) Solid(ctx context.Context, time exact.Ratio) (*solid.Solid, error) {
	if time.Cmp(b.limit.Time) >= 0 {
		return nil, ErrBlocked
	}
	f := b.hole
	axis := exact.Toward(solid.WithoutNoise(f.shape.Axis))
	origin := exact.AtFloat(f.shape.Origin).Rounded(20)
	frame := sweep.On(exact.NewPlane(axis, origin))
	frame.Origin = origin
	radius := exact.Nanometres(f.shape.Radius + time.Float()/2)
	drawing := profile.NewDrawing(0)
	drawing.Circle("wall", profile.Point{exact.Whole(0).Rat(), exact.Whole(0).Rat()}, radius.Rat())
	circle, err := drawing.Regions()
	if err != nil {
		return nil, err
	}
	low, high := probe.Extent(f.base, f.wall)
	tool, err := sweep.Extrude("bore", circle, frame, f.overshoot(low, -1, radius.Float()), f.overshoot(high, 1, radius.Float()))
	if err != nil {
		return nil, err
	}
	name := f.base.Faces[f.wall].Name
	for i, face := range tool.Faces {
		if tool.Faces[i].Name = name + face.Name[len("bore"):]; face.Surface.Kind == surface.Cylinder {
			tool.Faces[i].Name = name
		}
	}
	return boolean.Combine(ctx, boolean.Cut, f.base, tool)
}

// overshoot goes on from an end of the hole for as long as there is material within the wider wall
// and none on the axis, so that an open end is cut clean and a blind one stays as deep as it was.
func (f *feature) overshoot(end, way, radius float64) exact.Ratio {
	across := solid.Perpendicular(f.shape.Axis)
	beside := r3.Cross(f.shape.Axis, across)
	step := (radius - f.shape.Radius + 0.1) / 2
	obstructed := func(centre r3.Vec) bool {
		const probes = 24
		for i := range probes {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / probes)
			if probe.Inside(f.base, r3.Add(centre, r3.Add(r3.Scale(radius*cos, across), r3.Scale(radius*sin, beside)))) {
				return true
			}
		}
		return false
	}
	at := func(along float64) r3.Vec { return r3.Add(f.shape.Origin, r3.Scale(along, f.shape.Axis)) }
	const mostSteps = 8
	for range mostSteps {
		if probe.Inside(f.base, at(end+way*step)) {
			break
		}
		clean := !obstructed(at(end + way*1e-3))
		if end += way * step; clean {
			break
		}
	}
	return exact.Nanometres(end)
}
