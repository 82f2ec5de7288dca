package drag

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
	"github.com/pushpull3d/pushpull/internal/sweep"
)

// drill widens a hole by cutting its own profile, made wider, out of the part.
type drill struct {
	*feature
	frame sweep.Frame // u runs away from the axis, and v along it
	gain  float64     // in radius
}

// station is a corner of the drill's profile, and the face that leads to it from the middle of the hole.
type station struct {
	along  exact.Ratio
	radius float64 // before it is widened
	face   int32   // None beyond the mouth
}

// bore drills the hole out to a diameter larger by time.
func (f *feature) bore(ctx context.Context, time exact.Ratio) (*solid.Solid, error) {
	origin := exact.AtFloat(f.shape.Origin).Rounded(20)
	steps := sweep.On(exact.NewPlane(exact.Toward(solid.WithoutNoise(f.shape.Axis)), origin)).Steps
	d := drill{f, sweep.Frame{Origin: origin, Steps: [3]*exact.Point{steps[0], steps[2], steps[1].Times(exact.Whole(-1))}}, time.Float() / 2}
	tool, err := d.tool(d.stations(-1), d.stations(1))
	if err != nil {
		return nil, err
	}
	// The new faces take over the names; whatever is left of the old ones gives way.
	faces := slices.Clone(f.base.Faces)
	for _, member := range f.faces {
		faces[member].Name, faces[member].Aliases = faces[member].Name+".old", nil
	}
	return f.cutWhole(ctx, f.base.WithFaces(faces), tool)
}

// cutWhole cuts a tool from a solid, unless that would part it.
func (f *feature) cutWhole(ctx context.Context, s, tool *solid.Solid) (*solid.Solid, error) {
	result, err := boolean.Combine(ctx, boolean.Cut, s, tool)
	if err == nil && len(result.Bodies()) > len(f.base.Bodies()) {
		return nil, fmt.Errorf("face %q would cut the part in two; change it less", f.base.Faces[f.wall].Name)
	}
	return result, err
}

func (d drill) tool(lower, upper []station) (*solid.Solid, error) {
	at := func(s station) profile.Point {
		return profile.Point{exact.Nanometres(s.radius + d.gain).Rat(), s.along.Rat()}
	}
	onAxis := func(s station) profile.Point { return profile.Point{exact.Whole(0).Rat(), s.along.Rat()} }
	drawing := profile.NewDrawing(0)
	drawing.Line(strconv.Itoa(int(d.wall)), at(lower[0]), at(upper[0]))
	for _, side := range [2][]station{lower, upper} {
		for i := 1; i < len(side); {
			face, run := side[i].face, []profile.Point{at(side[i-1])}
			for ; i < len(side) && side[i].face == face; i++ {
				run = append(run, at(side[i]))
			}
			if face == solid.None {
				drawing.Line("mouth", run[0], run[1])
			} else if len(run) == 2 {
				drawing.Line(strconv.Itoa(int(face)), run[0], run[1])
			} else {
				drawing.Curve(strconv.Itoa(int(face)), run)
			}
		}
		drawing.Line("end", at(side[len(side)-1]), onAxis(side[len(side)-1]))
	}
	drawing.Line("axis", onAxis(lower[len(lower)-1]), onAxis(upper[len(upper)-1]))
	outline, err := drawing.Regions()
	if err != nil {
		return nil, err
	}
	tool, err := sweep.Revolve("", outline, d.frame, origin, exact.Axis(1).Unit(), exact.Whole(1), 0)
	if err != nil {
		return nil, err
	}
	for i := range tool.Faces {
		face := &tool.Faces[i]
		if member, err := strconv.Atoi(strings.TrimPrefix(face.Name, ".")); err == nil {
			face.Name, face.Aliases = d.base.Faces[member].Name, d.base.Faces[member].Aliases
		} else {
			face.Name = d.base.Faces[d.wall].Name + face.Name
		}
	}
	return tool, nil
}

// stations lists the profile from the end of the cylinder outwards, one way along the axis.
func (d drill) stations(way float64) []station {
	low, high := d.extent()
	kept := []station{{exact.Nanometres(way * max(way*low, way*high)), d.shape.Radius, d.wall}}
	rims := d.rimStations()
	slices.SortStableFunc(rims, func(a, b station) int { return cmp.Compare(way*a.along.Float(), way*b.along.Float()) })
	const shortest = 0.02 // mm along the axis
	for _, s := range rims {
		if way*(s.along.Float()-kept[len(kept)-1].along.Float()) >= shortest {
			kept = append(kept, s)
		}
	}
	end := kept[len(kept)-1]
	if floor := d.floor(end.along.Float(), way, min(1, (high-low)/3)); floor != nil {
		level := d.frame.Coordinate(floor, 1)
		for len(kept) > 1 && way*(level.Float()-kept[len(kept)-2].along.Float()) < shortest/2 {
			kept = kept[:len(kept)-1]
		}
		kept[len(kept)-1].along = level
		return kept
	}
	if len(kept) > 1 && d.leadsToABore(end.face) {
		kept[len(kept)-1].radius = max(d.shape.Radius, end.radius-d.gain)
		return kept
	}
	end.along, end.face = d.overshoot(end, way), solid.None
	if len(kept) == 1 {
		kept[0].along = end.along
	} else if end.along.Cmp(kept[len(kept)-1].along) != 0 {
		kept = append(kept, end)
	}
	return kept
}

// leadsToABore reports whether a rim is a taper to another size of hole, which must stay as it is.
func (d drill) leadsToABore(rim int32) bool {
	return slices.ContainsFunc(d.neighbours(rim), func(other int32) bool {
		return !d.has[other] && d.base.Faces[other].Surface.Kind == surface.Cylinder && d.isCoaxial(other) && probe.Concave(d.base, other)
	})
}

// rimStations has the ends of the cones, and every corner of the rounds.
func (d drill) rimStations() (stations []station) {
	for _, member := range d.faces {
		switch shape := d.base.Faces[member].Surface; shape.Kind {
		case surface.Cone:
			low, high := probe.Extent(d.base, member)
			for _, along := range [2]float64{low, high} {
				centre := r3.Add(shape.Origin, r3.Scale(along, shape.Axis))
				stations = append(stations, station{exact.Nanometres(d.along(centre)), math.Abs(shape.Radius + along*shape.Slope), member})
			}
		case surface.Freeform:
			for _, p := range d.cornersOf(member) {
				stations = append(stations, station{exact.Nanometres(d.along(p.Float())), r3.Norm(d.radial(p.Float())), member})
			}
		}
	}
	return stations
}

// floor is a corner of the shallowest floor within reach of an end, or nil if that end is open.
// Deeper floors, such as the steps that bridge a counterbore, are left as they are.
func (f *feature) floor(end, way, reach float64) (shallowest *exact.Point) {
	s, depth := f.base, func(p *exact.Point) float64 { return way * (f.along(p.Float()) - end) }
	for _, rim := range s.Rims(f.facets(), f.holds) {
		for _, h := range rim {
			from, to := s.Ends(h)
			normal := s.Facets[s.Across(h)].Plane.Normal()
			spreads := r3.Cross(normal, r3.Sub(from.Float(), to.Float()))
			isFloor := way*r3.Dot(normal, f.shape.Axis) < -0.9 && r3.Dot(spreads, f.radial(from.Float())) < 0
			if isFloor && depth(from) > -reach && (shallowest == nil || depth(from) < depth(shallowest)) {
				shallowest = from
			}
		}
	}
	return shallowest
}

// overshoot goes on from an open end until the wider wall is in the clear, but stops short of anything that the old hole points at.
func (d drill) overshoot(end station, way float64) exact.Ratio {
	ahead, across := r3.Scale(way, d.shape.Axis), solid.Perpendicular(d.shape.Axis)
	mouth := r3.Add(d.shape.Origin, r3.Scale(end.along.Float(), d.shape.Axis))
	const probes, first = 24, 0x1p-7
	ring := func(i int, radius, beyond float64) r3.Vec {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / probes)
		spoke := r3.Add(r3.Scale(cos, across), r3.Scale(sin, r3.Cross(d.shape.Axis, across)))
		return r3.Add(mouth, r3.Add(r3.Scale(radius, spoke), r3.Scale(beyond, ahead)))
	}
	// Rays start in the hole: at three distances from the axis, and just clear of each facet of the wall.
	var starts []r3.Vec
	for i := range probes {
		starts = append(starts, ring(i, 0.4*float64(i%3)*end.radius, -first))
	}
	for _, facet := range d.facets() {
		if d.base.Facets[facet].Face == d.wall {
			_, centre := d.base.Moments(facet)
			starts = append(starts, r3.Add(ring(0, 0, -first), r3.Scale(0.99, d.radial(centre))))
		}
	}
	room := math.Inf(1)
	for _, start := range starts {
		if facet, hit := probe.Pick(d.base, start, ahead); facet != solid.None {
			room = min(room, r3.Dot(r3.Sub(hit, mouth), ahead))
		}
	}
	obstructed := func(beyond float64) bool {
		for i := range probes {
			if probe.Inside(d.base, ring(i, end.radius+d.gain, beyond)) {
				return true
			}
		}
		return false
	}
	beyond := first
	for beyond < room && obstructed(beyond) {
		beyond *= 2
	}
	return exact.Nanometres(end.along.Float() + way*max(0, min(2*beyond, room-first)))
}
