package hollow

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

var errIntricate = errors.New("the part's faces cannot be moved inwards")

// mostPlates bounds the time that moved plates take to untangle.
const mostPlates = 3000

// offset is the solid's surface with every plate moved inwards.
type offset struct {
	*Plan
	wall    exact.Ratio
	planes  []*exact.Plane // for each plate
	areas   []float64
	corners [][]int32 // for each half-edge that starts at a corner, the points that stand for it in its plate
	builder solid.Builder
}

// offset makes the cavity exactly. Where the moved plates have passed through each other they
// enclose space the wrong way round, which uniting drops.
func (p *Plan) offset(ctx context.Context, wall exact.Ratio) (*solid.Solid, error) {
	// Walls that are far too thick would pass through each other everywhere, which is slow to untangle.
	const fewPlates = 60
	if len(p.Plates) > fewPlates && !p.mayHaveRoom(wall.Float()) {
		return nil, noRoom()
	} else if len(p.Plates) > mostPlates {
		return nil, errIntricate
	}
	o := &offset{Plan: p, wall: wall, corners: make([][]int32, len(p.Halves))}
	o.movePlates()
	for h := range int32(len(p.Halves)) {
		if o.corners[h] == nil && p.OnRim(h) && !p.MidEdge(h) && !o.placeCorner(p.Fan(h)) {
			return nil, errIntricate
		}
	}
	for face := range int32(len(p.Faces)) {
		o.builder.AddFace(o.inner(face))
	}
	for plate := range int32(len(p.Plates)) {
		o.addPlate(plate)
	}
	cavity, err := o.unite(ctx)
	if err != nil {
		return nil, err
	}
	if cavity, err = p.keptClear(ctx, cavity, wall); err != nil {
		return nil, err
	}
	return p.opened(ctx, withoutCrumbs(cavity, wall.Float()), wall)
}

// unite gives the solid that the moved plates enclose.
func (o *offset) unite(ctx context.Context) (*solid.Solid, error) {
	s, err := o.builder.StitchLoosely()
	if err == nil && tooTangled(s) {
		return nil, errIntricate
	}
	var survey *boolean.Survey
	if err == nil {
		survey, err = boolean.Inspect(ctx, s, nil)
	}
	if err == nil {
		s, err = survey.Unite()
	}
	if _, unjoined := errors.AsType[*solid.SeamError](err); unjoined {
		return nil, errIntricate
	} else if errors.Is(err, solid.ErrEmpty) {
		return nil, noRoom()
	}
	return s, err
}

// tooTangled reports whether so many edges pass through facets that uniting them would take seconds.
func tooTangled(s *solid.Solid) bool {
	const mostPiercings, graze = 6000, 1e-7
	var piercings int
	eachEdge(s, func(_ int32, from, to r3.Vec) {
		if piercings > mostPiercings {
			return
		}
		probe.Near(s, from, to, graze, func(f, h int32) {
			if plane := s.Facets[f].Plane; h == solid.None && min(math.Abs(probe.Height(plane, from)), math.Abs(probe.Height(plane, to))) > graze {
				piercings++
			}
		})
	})
	return piercings > mostPiercings
}

func (o *offset) movePlates() {
	for _, plate := range o.Plates {
		shift := o.wall.Neg()
		if o.isOpen(plate.Face) && !slices.Contains(o.punched, plate.Face) {
			shift = solid.Beyond(plate.Noise)
		}
		var area float64
		for _, f := range plate.Facets {
			area += o.Area(f)
		}
		o.planes, o.areas = append(o.planes, plate.Plane.Moved(plate.Plane.N.Unit(), shift)), append(o.areas, area)
	}
}

// inner describes the face of the cavity behind one of the solid.
func (o *offset) inner(face int32) solid.Face {
	shape, facet := o.SurfaceOf(face), o.FacetsOf(face)[0]
	switch shape.Kind {
	case surface.Plane:
		shape = solid.Flat(o.planes[o.Left(o.Facets[facet].First)])
	case surface.Cylinder, surface.Cone:
		spoke := r3.Sub(o.Corner(facet).Float(), shape.Origin)
		spoke = r3.Sub(spoke, r3.Scale(r3.Dot(spoke, shape.Axis), shape.Axis))
		if lean := r3.Dot(o.Facets[facet].Plane.Normal(), spoke); lean != 0 && !o.isOpen(face) {
			shape.Radius -= o.wall.Float() * r3.Norm(spoke) / lean
		}
	}
	return solid.Face{Name: o.innerName(face), Surface: shape}
}

func (p *Plan) innerName(face int32) string { return p.name + "." + p.Faces[face].Name }

func (o *offset) addPlate(plate int32) {
	plane, face, flat := o.planes[plate], o.Plates[plate].Face, true
	var loops [][]int32
	for _, rim := range o.Outline(plate) {
		var loop []int32
		for _, h := range rim {
			loop = append(loop, o.corners[h]...)
		}
		if len(loop) > 2 {
			loops = append(loops, loop)
			flat = flat && !slices.ContainsFunc(loop, func(n int32) bool { return plane.Side(o.builder.Points[n]) != 0 })
		}
	}
	if !flat {
		o.addWarped(plane, face, loops)
	} else if loops != nil {
		o.builder.Begin(plane, face)
		for _, loop := range loops {
			o.builder.Loop(loop...)
		}
	}
}

// addWarped covers loops that are a hair off their plane with triangles, which have the loops for their border even if these cross.
func (o *offset) addWarped(plane *exact.Plane, face int32, loops [][]int32) {
	var segments []planar.Segment
	for _, loop := range loops {
		for i, n := range loop {
			if next := loop[(i+1)%len(loop)]; next != n {
				segments = append(segments, planar.Segment{From: n, To: next})
			}
		}
	}
	triangles := (&solid.Triangulator{Plump: true}).AppendLoops(nil, o.builder.Points, plane.View(), segments)
	if len(triangles) != len(segments)+2*len(loops)-4 {
		triangles = triangles[:0]
		for _, s := range segments {
			triangles = append(triangles, [3]int32{segments[0].From, s.From, s.To})
		}
	}
	for _, t := range triangles {
		o.builder.Triangle(face, t)
	}
}
