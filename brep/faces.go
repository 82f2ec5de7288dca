package brep

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// FaceID numbers a solid's faces from 0. It belongs to one solid; names carry over between solids.
type FaceID int32

// Kind is the family of a face's surface.
type Kind = surface.Kind

// The kinds of face.
const (
	Plane    = surface.Plane
	Cylinder = surface.Cylinder
	Cone     = surface.Cone
	Freeform = surface.Freeform
)

// Face is what a person clicks.
type Face struct {
	Name   string
	Kind   Kind
	Area   float64
	Point  r3.Vec // on the face
	Normal r3.Vec // outward, at Point
	// For cylinders and cones:
	Centre   r3.Vec // on the axis, halfway along the face
	Axis     r3.Vec
	Diameter float64 // at Centre
	Concave  bool    // a hole, not a boss
}

// FaceCount is the number of faces.
func (s *Solid) FaceCount() int { return len(s.body().Faces) }

// Face measures a face.
func (s *Solid) Face(id FaceID) Face {
	body, n := s.body(), int32(id)
	shape := body.SurfaceOf(n)
	facet, spot := probe.Spot(body, n)
	face := Face{Name: body.Faces[n].Name, Kind: shape.Kind, Area: body.FaceArea(n), Point: spot, Normal: body.Facets[facet].Plane.Normal()}
	switch shape.Kind {
	case Plane:
		plane, _ := body.PlaneOf(n)
		face.Normal = plane.Normal()
	case Cylinder, Cone:
		low, high := probe.Extent(body, n)
		middle := (low + high) / 2
		face.Centre, face.Axis = r3.Add(shape.Origin, r3.Scale(middle, shape.Axis)), shape.Axis
		face.Diameter, face.Concave = 2*math.Abs(shape.Radius+middle*shape.Slope), probe.Concave(body, n)
	}
	return face
}

// FaceNames lists the names in the order of their IDs.
func (s *Solid) FaceNames() []string {
	names := make([]string, s.FaceCount())
	for i, face := range s.body().Faces {
		names[i] = face.Name
	}
	return names
}

// FaceNamed finds a face by its name, or by that of a face which merged into it.
func (s *Solid) FaceNamed(name string) (FaceID, bool) {
	faces := s.body().Faces
	id := slices.IndexFunc(faces, func(f solid.Face) bool { return f.Name == name })
	if id < 0 {
		id = slices.IndexFunc(faces, func(f solid.Face) bool { return slices.Contains(f.Aliases, name) })
	}
	return FaceID(max(id, 0)), id >= 0
}

// Renamed gives every face the name that rename makes of its present one. Different names must stay different.
func (s *Solid) Renamed(rename func(string) string) *Solid {
	faces := slices.Clone(s.body().Faces)
	for i := range faces {
		faces[i].Name, faces[i].Aliases = rename(faces[i].Name), slices.Clone(faces[i].Aliases)
		for n, alias := range faces[i].Aliases {
			faces[i].Aliases[n] = rename(alias)
		}
	}
	return wrap(s.body().WithFaces(faces))
}

// FaceNear is the face nearest to p.
func (s *Solid) FaceNear(p r3.Vec) FaceID {
	facet, _ := probe.Nearest(s.body(), p, math.Inf(1))
	return FaceID(s.body().Facets[max(facet, 0)].Face)
}

// Outermost is the farthest flat face that looks along direction, the largest if several.
func (s *Solid) Outermost(direction r3.Vec) (best FaceID, found bool) {
	// Imported faces are allowed their rounding noise, in direction and in height.
	const level = 1e-4
	body, unit := s.body(), r3.Unit(direction)
	var farthest, largest float64
	for id := range int32(len(body.Faces)) {
		if shape := body.SurfaceOf(id); shape.Kind != Plane || !(r3.Norm(r3.Sub(shape.Axis, unit)) < probe.Askew) {
			continue
		}
		height, area := r3.Dot(body.Corner(body.FacetsOf(id)[0]).Float(), unit), body.FaceArea(id)
		if !found || height > farthest+level || height > farthest-level && area > largest {
			best, found, farthest, largest = FaceID(id), true, height, area
		}
	}
	return best, found
}

// Pick finds the first face that a ray meets from outside.
func (s *Solid) Pick(origin, direction r3.Vec) (face FaceID, at r3.Vec, ok bool) {
	facet, at := probe.Pick(s.body(), origin, direction)
	if facet == solid.None {
		return 0, at, false
	}
	return FaceID(s.body().Facets[facet].Face), at, true
}

func (s *Solid) has(face FaceID) error {
	if face < 0 || int(face) >= s.FaceCount() {
		return fmt.Errorf("the part has no face number %d; look the face up in this very solid", face)
	}
	return nil
}

func (s *Solid) planeOf(face FaceID) (plane *exact.Plane, noise float64, err error) {
	if err := s.has(face); err != nil {
		return nil, 0, err
	}
	if plane, noise = s.body().PlaneOf(int32(face)); plane == nil {
		return nil, 0, fmt.Errorf("face %q is curved; choose a flat face", s.body().Faces[face].Name)
	}
	return plane, noise, nil
}
