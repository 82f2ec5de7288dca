package sweep

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// spread is a full revolve about v whose quarters stand apart, at the corners of a
// rectangle, and are joined by straight runs: a tray in place of a bowl.
type spread struct {
	sweep
	axis       axis
	corners    [4]solid.Affine // each quarter's frame
	perQuarter int             // rings, the last of which starts a straight run
	faces      map[spreadFace]int32
}

// spreadFace is the wall of a curve along one of eight stretches: corner, side, corner and so on.
type spreadFace struct {
	curve   int32
	stretch int
}

// Spread revolves a profile that lies at u ≥ 0 about v, with the quarters moved apart by
// width along u and by depth against the normal. Where the profile lies on the axis, the middle is filled.
func Spread(name string, p *profile.Profile, f Frame, width, depth exact.Ratio, segments int) (*solid.Solid, error) {
	s := spread{
		sweep: sweep{name: name, outline: profile.OutlineOf(p), closed: true, backwards: true},
		axis:  axis{exact.Origin(), exact.Axis(1).Unit(), exact.Axis(0).Neg().Unit()},
		faces: map[spreadFace]int32{},
	}
	side, radius, err := s.axis.sideOf(s.outline)
	if err != nil || side > 0 {
		return nil, errors.New("the outline reaches left of the axis; keep it at u = 0 or more")
	}
	if width.Sign() < 0 || depth.Sign() < 0 {
		return nil, errors.New("the spread is negative; make it 0 or more both ways")
	}
	steps := (profile.Segments(segments, radius) + 3) / 4
	if facets := 4 * (steps + 1) * len(s.outline.Points); facets > mostFacets {
		return nil, fmt.Errorf("it would have %d facets, and the most is %d; use fewer segments", facets, mostFacets)
	}
	s.perQuarter = steps + 1
	zero := exact.Whole(0)
	for quarter, corner := range [4][2]exact.Ratio{{width, depth}, {zero, depth}, {zero, zero}, {width, zero}} {
		moved := f
		moved.Origin = f.Origin.Moved(f.Steps[0], corner[0]).Moved(f.Steps[2], corner[1].Neg()).Reduced()
		s.corners[quarter] = moved.Place()
		for k := range s.perQuarter {
			turns := exact.Whole(int64(quarter*steps + k)).Quo(exact.Whole(int64(4 * steps)))
			s.rings = append(s.rings, s.axis.turned(turns, s.corners[quarter]))
		}
	}
	s.placeRings()
	s.addStretches()
	s.fillMiddle()
	return s.builder.Stitch()
}

func (s *spread) onAxis(c *profile.Curve) bool {
	return c.Form == profile.Straight && c.From.X[0].Sign() == 0 && c.To.X[0].Sign() == 0
}

func (s *spread) addStretches() {
	for i, w := range s.walls() {
		if w.plane == nil || s.onAxis(&s.outline.Curves[w.curve]) {
			continue
		}
		ring := i % len(s.rings)
		stretch := 2 * (ring / s.perQuarter)
		if ring%s.perQuarter == s.perQuarter-1 {
			stretch++
		}
		s.builder.Begin(w.plane, s.face(spreadFace{w.curve, stretch}, w.plane))
		s.builder.Loop(w.corners[:]...)
	}
}

// face names a wall NAME.CURVE.right and so on, as seen with the sketch on xz. A level one is just NAME.CURVE.
func (s *spread) face(key spreadFace, plane *exact.Plane) int32 {
	curve := &s.outline.Curves[key.curve]
	shape, isCurved := s.axis.describe(curve, s.corners[key.stretch/2])
	name := s.name + "." + curve.Name
	if isCurved {
		name += [...]string{".back-right", ".back", ".back-left", ".left", ".front-left", ".front", ".front-right", ".right"}[key.stretch]
	} else {
		key.stretch = 0
	}
	if _, known := s.faces[key]; !known {
		if !isCurved || key.stretch%2 == 1 && shape.Kind != surface.Freeform {
			shape = solid.Flat(plane)
		}
		s.faces[key] = s.builder.AddFace(solid.Face{Name: name, Surface: shape})
	}
	return s.faces[key]
}

// fillMiddle covers the rectangle wherever the outline leaves the axis or returns to it.
func (s *spread) fillMiddle() {
	for _, region := range s.outline.Regions {
		for _, loop := range region {
			for i, corner := range loop {
				before := loop[(i+len(loop)-1)%len(loop)].Curve
				if leaves := s.onAxis(&s.outline.Curves[before]); leaves && !s.onAxis(&s.outline.Curves[corner.Curve]) {
					s.cover(corner.Point, corner.Curve, true)
				} else if !leaves && s.onAxis(&s.outline.Curves[corner.Curve]) {
					s.cover(corner.Point, before, false)
				}
			}
		}
	}
}

func (s *spread) cover(point, curve int32, facingDown bool) {
	var corners []int32
	for quarter := range s.corners {
		corners = append(corners, s.placed[quarter*s.perQuarter][point])
	}
	if facingDown {
		slices.Reverse(corners)
	}
	p := s.builder.Points
	plane := exact.NewPlane(p[corners[0]].To(p[corners[2]]).Cross(p[corners[1]].To(p[corners[3]])), p[corners[0]])
	if plane == nil {
		return
	}
	var face int32
	if _, isCurved := s.axis.describe(&s.outline.Curves[curve], s.corners[0]); isCurved {
		face = s.builder.AddFace(solid.Face{Name: s.name + "." + s.outline.Curves[curve].Name, Surface: solid.Flat(plane)})
	} else {
		face = s.face(spreadFace{curve: curve}, plane)
	}
	s.builder.Begin(plane, face)
	s.builder.Loop(corners...)
}
