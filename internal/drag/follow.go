package drag

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// exactAxis is parallel to every facet of a cylinder that is a true prism.
func (f *feature) exactAxis() exact.Vec {
	facets := f.base.FacetsOf(f.wall)
	first := f.base.Facets[facets[0]].Plane.N
	var axis exact.Vec
	for _, facet := range facets[1:] {
		if normal := f.base.Facets[facet].Plane.N; axis.IsZero() {
			axis = first.Cross(normal).Primitive()
		} else if !axis.Dot(normal).IsZero() {
			axis = exact.Vec{}
			break
		}
	}
	if axis.IsZero() || f.shape.Kind != surface.Cylinder {
		return exact.Toward(solid.WithoutNoise(f.shape.Axis))
	}
	return axis
}

// wish is the velocity that a corner of a feature would have if nothing were round it.
type wish func(p *exact.Point, onWall bool) *exact.Point

// move gives the feature's vertices the velocities wished for, bent to keep them on the faces round it.
func (f *feature) move(m *motion, axis exact.Vec, wish wish) {
	s := f.base
	m.parallel = m.rigid != nil
	for _, facet := range f.facets() {
		for h := s.Facets[facet].First; h < s.Facets[facet].End; h++ {
			if m.moves(h) {
				continue
			}
			// The wall's facets come first, so a vertex of the wall is always reached from it.
			onWall := s.Facets[facet].Face == f.wall
			wished := wish(s.Points[s.Halves[h].Origin], onWall)
			velocity := keepOn(f.hostsAt(m, h), wished, axis, s.Facets[facet].Plane)
			if velocity == nil && onWall {
				velocity = wished
			}
			if velocity != wished {
				m.parallel = false
			}
			if velocity != nil && velocity != m.rigid {
				velocity = velocity.Reduced()
			}
			m.moveVertex(h, velocity)
		}
	}
	m.followCorners()
}

// hostsAt gives a plane for each face outside the feature at a vertex; for a curved face, its tangent.
func (f *feature) hostsAt(m *motion, start int32) (hosts []exact.Vec) {
	var faces []int32
	normals, counts := map[int32]r3.Vec{}, map[int32]int{}
	exactly := map[int32]exact.Vec{}
	for h := f.base.Turn(start); h != start; h = f.base.Turn(h) {
		facet := f.base.Halves[h].Facet
		if f.holds(facet) {
			continue
		}
		face := f.base.Facets[facet].Face
		if counts[face]++; counts[face] == 1 {
			faces = append(faces, face)
		}
		_, plane := m.panelAt(facet)
		normals[face], exactly[face] = r3.Add(normals[face], plane.Normal()), plane.N
	}
	for _, face := range faces {
		if counts[face] == 1 || f.base.Faces[face].Surface.Kind == surface.Plane || normals[face] == (r3.Vec{}) {
			hosts = append(hosts, exactly[face])
		} else {
			hosts = append(hosts, exact.Toward(normals[face]))
		}
	}
	return hosts
}

// keepOn gives the velocity, within the hosts' planes, that moves a wall facet as the wished one would; nil if there is none.
func keepOn(hosts []exact.Vec, wished *exact.Point, axis exact.Vec, wall *exact.Plane) *exact.Point {
	const glancing = 0.1
	satisfied := true
	for _, host := range hosts {
		satisfied = satisfied && host.Dot(wished.X).IsZero()
	}
	if satisfied {
		return wished
	}
	track := hosts[0].Cross(axis)
	if len(hosts) > 1 && r3.Norm(r3.Cross(hosts[0].Float(), hosts[1].Float())) > glancing {
		track = hosts[0].Cross(hosts[1])
	} else if math.Abs(r3.Dot(hosts[0].Float(), axis.Float())) > glancing {
		return wished.Moved(exact.NewPoint(axis, hosts[0].Dot(axis)), wished.Along(hosts[0]).Neg())
	}
	if math.Abs(r3.Dot(track.Float(), wall.Normal())) < glancing {
		return nil
	}
	return exact.NewPoint(track, track.Dot(wall.N)).Times(wished.Along(wall.N))
}
