package drag

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// extrude lifts faces off their rims and fills the gaps with new walls. The surface then wraps
// the solid plus or minus the faces' prisms, so uniting it joins or cuts them.
func extrude(base *solid.Solid, name string, movers []mover) *motion {
	m := newMotion(base, movers[0].velocity.Float())
	m.parallel, m.untidy = true, true
	for _, mover := range movers {
		facets, plane := m.panelAt(base.FacetsOf(mover.face)[0])
		lifted := map[int32]int32{}
		for _, rim := range m.rims(facets) {
			for i, h := range rim {
				if p := base.Halves[h].Origin; lifted[p] == 0 {
					lifted[p] = m.launch(h, m.flared(plane, mover.velocity, rim[(i+len(rim)-1)%len(rim)], h))
				}
				m.trackOf[h] = lifted[base.Halves[h].Origin]
			}
		}
		m.replace(facets, plane, mover.velocity, false)
		for _, border := range base.Borders(mover.face) {
			m.addWall(name+".side"+strconv.Itoa(len(m.faces)-len(base.Faces)+1), border, lifted, plane, mover.velocity.Float())
		}
	}
	return m
}

// flared leans a cut very slightly outwards beside walls that are parallel to it only
// within noise. A cut straight down would leave a skin of them standing.
func (m *motion) flared(plane *exact.Plane, velocity *exact.Point, edges ...int32) *exact.Point {
	if plane.N.Dot(velocity.X).Sign() > 0 {
		return velocity
	}
	step := velocity
	for _, h := range edges {
		wall := m.base.Facets[m.base.Across(h)].Plane
		from, to := m.base.Ends(h)
		outward := r3.Cross(r3.Sub(to.Float(), from.Float()), plane.Normal())
		if math.Abs(r3.Dot(wall.Normal(), plane.Normal())) < skew && !wall.N.Dot(plane.N).IsZero() && r3.Dot(wall.Normal(), outward) > 0 {
			sideways := exact.Toward(r3.Sub(to.Float(), from.Float())).Cross(plane.N).Unit()
			step = step.Moved(sideways, exact.FromFloat(0x1p-11))
		}
	}
	return step
}

func (m *motion) addWall(name string, border []int32, lifted map[int32]int32, plane *exact.Plane, way r3.Vec) {
	face := m.base.FaceAcross(border[0])
	// A wall that carries on from the face beside it is more of that face, even if noise keeps their facets apart.
	turnsAway := func(h int32) bool {
		from, to := m.base.Ends(h)
		_, beside := m.panelAt(m.base.Across(h))
		return !(r3.Norm(r3.Sub(r3.Unit(r3.Cross(r3.Sub(to.Float(), from.Float()), way)), beside.Normal())) < skew)
	}
	if m.faces = append(m.faces, solid.Face{Name: name, Surface: m.wallAlong(border, plane)}); slices.ContainsFunc(border, turnsAway) {
		face = int32(len(m.faces) - 1)
	}
	for _, h := range border {
		a, b := m.base.Halves[h].Origin, m.base.Target(h)
		m.addTriangle(face, a, b, lifted[b])
		m.addTriangle(face, a, lifted[b], lifted[a])
	}
}

// wallAlong describes the wall that rises from a border.
func (m *motion) wallAlong(border []int32, plane *exact.Plane) surface.Surface {
	start, _ := m.base.Ends(border[0])
	_, end := m.base.Ends(border[len(border)-1])
	beside := m.base.Faces[m.base.FaceAcross(border[0])].Surface
	if across := r3.Cross(r3.Sub(end.Float(), start.Float()), m.heading); (beside.Kind == surface.Plane || len(border) == 1) && across != (r3.Vec{}) {
		return surface.Surface{Kind: surface.Plane, Origin: start.Float(), Axis: r3.Unit(across)}
	}
	if beside.Kind == surface.Freeform || beside.Kind == surface.Plane || r3.Norm(r3.Cross(beside.Axis, plane.Normal())) > skew {
		return surface.Surface{Kind: surface.Freeform}
	}
	along := r3.Dot(r3.Sub(start.Float(), beside.Origin), beside.Axis)
	return surface.Surface{Kind: surface.Cylinder, Origin: beside.Origin, Axis: beside.Axis, Radius: math.Abs(beside.Radius + along*beside.Slope)}
}
