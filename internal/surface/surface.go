// Package surface describes the ideal shape that a face's flat facets stand
// for, and recovers such shapes from a bare triangle mesh.
package surface

import "gonum.org/v1/gonum/spatial/r3"

// Kind is the family of a surface.
type Kind uint8

// The kinds of surface.
const (
	Plane Kind = iota
	Cylinder
	Cone
	Freeform
)

func (k Kind) String() string {
	return [...]string{"plane", "cylinder", "cone", "freeform"}[k]
}

// Surface is a description in floats. It guides edits and shading; the
// exact facets alone say where material is.
type Surface struct {
	Kind Kind
	// Origin lies on a plane, or on the axis of a cylinder or cone.
	Origin r3.Vec
	// Axis is a unit vector: a plane's outward normal, or the axis' direction.
	Axis r3.Vec
	// Radius is that of the circle through the facets' corners, at Origin.
	Radius float64
	// Slope is how much a cone's radius grows for each mm along Axis.
	Slope float64
}
