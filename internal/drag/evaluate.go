package drag

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// moment is a motion's polygons at one time.
type moment struct {
	solid.Builder
	motion  *motion
	pointOf []int32 // for each track
	// velocities has the points that are on the move, and at least one of every facet that is new.
	velocities map[*exact.Point]*exact.Point
}

func (m *motion) at(time exact.Ratio) *moment {
	places := make([]*exact.Point, len(m.tracks))
	parallel.Each(len(places), func(i int) {
		if places[i] = m.tracks[i].at(time); i >= len(m.base.Points) {
			places[i] = places[i].Reduced()
		}
	})
	now := &moment{motion: m, velocities: make(map[*exact.Point]*exact.Point, len(places)-len(m.base.Points))}
	now.pointOf = now.AdoptAt(m.base, places).PointIn
	now.Faces = m.describe(time.Float())
	for i := len(m.base.Points); i < len(places); i++ {
		now.velocities[now.Points[now.pointOf[i]]] = m.tracks[i].velocity
	}
	now.Reserve(len(m.base.Halves)+len(m.base.Halves)/8, len(m.base.Facets)+len(m.panels))
	planes := make([]*exact.Plane, len(m.roles))
	parallel.Each(len(planes), func(f int) { planes[f] = m.planeAt(int32(f), time) })
	for f, plane := range planes {
		if m.roles[f] != replaced {
			now.addFacet(int32(f), plane)
		}
	}
	now.addPanels(time)
	return now
}

// planeAt is the plane of a facet that rests or is carried.
func (m *motion) planeAt(f int32, time exact.Ratio) *exact.Plane {
	if m.roles[f] == carried {
		return m.base.Facets[f].Plane.Moved(m.rigid, time)
	}
	return m.base.Facets[f].Plane
}

func (now *moment) addFacet(f int32, plane *exact.Plane) {
	now.Begin(plane, now.motion.base.Facets[f].Face)
	for first, end := range now.motion.base.Loops(f) {
		now.addLoop(now.motion.trackOf[first:end])
	}
}

func (now *moment) addPanels(time exact.Ratio) {
	var triangulator solid.Triangulator
	for i := range now.motion.panels {
		now.addPanel(&now.motion.panels[i], time, &triangulator)
	}
}

func (now *moment) addLoop(tracks []int32) {
	var room [16]int32
	loop := room[:0]
	for _, t := range tracks {
		loop = append(loop, now.pointOf[t])
	}
	now.Loop(loop...)
}

func (now *moment) addPanel(p *panel, time exact.Ratio, triangulator *solid.Triangulator) {
	switch {
	case p.plane == nil:
		corners := p.loops[0]
		now.Triangle(p.face, [3]int32{now.pointOf[corners[0]], now.pointOf[corners[1]], now.pointOf[corners[2]]})
	case p.noisy:
		var segments []planar.Segment
		for _, loop := range p.loops {
			for i, t := range loop {
				segments = append(segments, planar.Segment{From: now.pointOf[t], To: now.pointOf[loop[(i+1)%len(loop)]]})
			}
		}
		triangulator.Plump = true
		triangles := triangulator.AppendLoops(nil, now.Points, p.plane.View(), segments)
		if len(triangles) != len(segments)+2*len(p.loops)-4 {
			// A corner can slip past an edge without touching it, and the outline then crosses itself.
			triangles = planar.CloseGaps(triangles, segments)
		}
		for _, t := range triangles {
			if _, known := now.velocities[now.Points[t[0]]]; !known {
				now.velocities[now.Points[t[0]]] = nil
			}
			now.Triangle(p.face, t)
		}
	default:
		plane := p.plane
		if p.drift != nil {
			plane = plane.Moved(p.drift, time)
		}
		now.Begin(plane, p.face)
		for _, loop := range p.loops {
			now.addLoop(loop)
		}
	}
}

// describe moves the faces' surfaces along with their facets.
func (m *motion) describe(time float64) []solid.Face {
	faces := slices.Clone(m.faces)
	shifts := map[int32]r3.Vec{}
	for face := range int32(len(m.base.Faces)) {
		if facets := m.base.FacetsOf(face); m.roles[facets[0]] == carried && m.allAt(facets, m.rigid) {
			shifts[face] = m.rigid.Float()
		}
	}
	for _, p := range m.panels {
		shape := &faces[p.face].Surface
		_, grows := m.growth[p.face]
		switch {
		case shape.Kind == surface.Plane && p.plane != nil:
			*shape = solid.Flat(p.plane)
			shifts[p.face] = floatOf(p.drift)
		case shape.Kind == surface.Plane || grows:
		case m.parallel && p.plane == nil:
			*shape = surface.Surface{Kind: surface.Freeform}
		case p.drift != nil && !m.parallel:
			shifts[p.face] = m.heading
		}
	}
	for face, shift := range shifts {
		faces[face].Surface.Origin = r3.Add(faces[face].Surface.Origin, r3.Scale(time, shift))
	}
	for face, rate := range m.growth {
		faces[face].Surface.Radius += time * rate
	}
	return faces
}

// inspect stitches the polygons and surveys those that moved, or that lie in the region given.
func (now *moment) inspect(ctx context.Context, region boxtree.Box) (*boolean.Survey, error) {
	s, err := now.StitchLoosely()
	if err != nil {
		return nil, err
	}
	return boolean.Inspect(ctx, s, now.suspects(s, region))
}

func (now *moment) suspects(s *solid.Solid, region boxtree.Box) func(f int32) bool {
	moved := make([]bool, len(s.Points))
	for i, p := range s.Points {
		_, moved[i] = now.velocities[p]
	}
	rigid, boxes := now.motion.rigid, s.Index().Boxes
	return func(f int32) bool {
		var some, all = false, rigid != nil
		for _, h := range s.HalvesOf(f) {
			some = some || moved[h.Origin]
			all = all && moved[h.Origin] && now.velocities[s.Points[h.Origin]] == rigid
		}
		return some && (!all || len(now.velocities) <= manyCarried) || boxes[f].Overlaps(&region)
	}
}

// manyCarried is where a part of the solid that moves as one is large enough to be worth trusting:
// it cannot have come to cross itself, and the limits have kept it clear of the rest.
const manyCarried = 4096

// solidAt evaluates the motion at a time when nothing collides, or when what collides is to be united.
func (m *motion) solidAt(ctx context.Context, time exact.Ratio, careful bool, region boxtree.Box) (*solid.Solid, error) {
	now := m.at(time)
	if !careful && !m.untidy {
		s, err := now.Stitch()
		return m.refit(s), err
	}
	// A large part is spared the survey if the place that changed shows no need for it.
	if region == boxtree.Empty() && len(m.roles) > 8*len(m.panels) {
		if local, err := m.trial(ctx, time); err == nil && local.Plain() {
			if s, err := now.Stitch(); err == nil {
				return m.refit(s), nil
			}
			now = m.at(time)
		}
	}
	survey, err := now.inspect(ctx, region)
	if err != nil {
		return nil, err
	}
	s, err := survey.Unite()
	return m.refit(s), err
}
