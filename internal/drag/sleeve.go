package drag

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// sleeve is to a round feature what extrude is to a flat face: it lifts the feature off its rims
// and fills the gaps, so that uniting joins or cuts what it sweeps, whatever the faces round it are.
func (f *feature) sleeve(axis exact.Vec, wish wish, adding bool) *motion {
	s := f.base
	m := newMotion(s, f.shape.Axis)
	m.untidy = true
	rims := s.Rims(f.facets(), f.holds)
	beside := map[int32][]int32{} // for each point of a rim, the half-edges that end there
	for _, rim := range rims {
		for _, h := range rim {
			beside[s.Halves[h].Origin], beside[s.Target(h)] = append(beside[s.Halves[h].Origin], h), append(beside[s.Target(h)], h)
		}
	}
	lifted := map[int32]int32{}
	for _, facet := range f.facets() {
		for h := s.Facets[facet].First; h < s.Facets[facet].End; h++ {
			p := s.Halves[h].Origin
			if lifted[p] == 0 {
				wished := wish(s.Points[p], s.Facets[facet].Face == f.wall)
				lifted[p] = m.launch(h, f.levelWith(m, beside[p], wished, axis, adding).Reduced())
			}
			m.trackOf[h] = lifted[p]
		}
	}
	m.followCorners()
	gap := int32(len(m.faces))
	m.faces = append(m.faces, solid.Face{Name: s.Faces[f.wall].Name + ".rim", Surface: surface.Surface{Kind: surface.Freeform}})
	for _, rim := range rims {
		for _, h := range rim {
			a, b, face := s.Halves[h].Origin, s.Target(h), s.FaceAcross(h)
			_, host := m.panelAt(s.Across(h))
			strays := func(p int32) bool { return math.Abs(r3.Dot(host.Normal(), m.tracks[lifted[p]].speed())) > skew }
			if s.Faces[face].Surface.Kind == surface.Plane && (strays(a) || strays(b)) {
				face = gap
			}
			m.addTriangle(face, a, b, lifted[b])
			m.addTriangle(face, a, lifted[b], lifted[a])
		}
	}
	return m
}

// levelWith bends a velocity along the axis, to keep it in the face beside some edges that lies most squarely across the axis.
// Over a face that is flat only within noise it leans a little further, or a skin or a crack would be left.
func (f *feature) levelWith(m *motion, edges []int32, wished *exact.Point, axis exact.Vec, adding bool) *exact.Point {
	var host *exact.Plane
	squarest, lean := 0.5, false
	for _, h := range edges {
		facets, plane := m.panelAt(f.base.Across(h))
		if square := math.Abs(r3.Dot(plane.Normal(), f.shape.Axis)); square > squarest {
			from, to := f.base.Ends(h)
			covers := r3.Dot(r3.Cross(plane.Normal(), r3.Sub(from.Float(), to.Float())), wished.Float()) > 0
			host, squarest, lean = plane, square, covers && len(facets) > 1
		}
	}
	if host == nil {
		return wished
	}
	velocity := wished.Moved(exact.NewPoint(axis, host.N.Dot(axis)), wished.Along(host.N).Neg())
	if !lean {
		return velocity
	}
	outwards := exact.FromFloat(0x1p-11 * float64(host.N.Dot(axis).Sign()))
	if adding {
		outwards = outwards.Neg()
	}
	return velocity.Moved(axis.Unit(), outwards)
}
