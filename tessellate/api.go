// Package tessellate turns solids into triangles.
package tessellate

import (
	"errors"

	"github.com/pushpull3d/pushpull/brep"
)

// Mesh is a closed, consistently oriented float32 mesh without zero-area triangles.
type Mesh struct {
	Points    [][3]float32
	Triangles [][3]int32    // anticlockwise seen from outside
	Faces     []brep.FaceID // one for each triangle
	// SharedEdges counts the edges along which the part touches itself.
	SharedEdges int
}

// Round makes the mesh that print files hold.
func Round(s *brep.Solid) (*Mesh, error) { return nil, errors.ErrUnsupported }

// Vertex is a corner of a View. During a drag it is at Position + distance × Velocity.
type Vertex struct {
	Position, Velocity [3]float32
	Normal             [3]float32 // smooth on curved faces; zero where a drag tilts the facet, so shade it flat
	Face               brep.FaceID
}

// View is a mesh for drawing.
type View struct {
	Vertices  []Vertex
	Triangles [][3]int32
	Edges     [][2]int32 // borders between faces, and creases
}

// Still is the view of a solid.
func Still(s *brep.Solid) *View { return nil }

// Moving is the view of a drag, good from 0 up to its limit on one side.
func Moving(d *brep.Drag, positive bool) *View { return nil }
