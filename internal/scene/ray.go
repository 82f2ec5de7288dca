package scene

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

// Ray is a line of sight. Direction has length 1.
type Ray struct{ Origin, Direction r3.Vec }

// At is the point a distance along the ray.
func (r Ray) At(distance float64) r3.Vec { return r3.Add(r.Origin, r3.Scale(distance, r.Direction)) }

// Plane passes through Point. Its front is where Normal, of length 1, points.
type Plane struct{ Point, Normal r3.Vec }

// Height is how far p is in front of the plane.
func (p Plane) Height(of r3.Vec) float64 { return r3.Dot(r3.Sub(of, p.Point), p.Normal) }

// Meet finds where a ray's line crosses the plane, unless the plane is seen edge on.
func (p Plane) Meet(r Ray) (at r3.Vec, ok bool) {
	const edgeOn = 1e-6
	slope := r3.Dot(r.Direction, p.Normal)
	if math.Abs(slope) < edgeOn {
		return p.Point, false
	}
	return r.At(-p.Height(r.Origin) / slope), true
}

// Across gives two unit vectors at right angles in the plane, along the world's axes where they can be.
func (p Plane) Across() (u, v r3.Vec) {
	u = r3.Vec{X: 1}
	if math.Abs(p.Normal.X) > 0.9 {
		u = r3.Vec{Y: 1}
	}
	u = r3.Unit(r3.Sub(u, r3.Scale(r3.Dot(u, p.Normal), p.Normal)))
	return u, r3.Cross(p.Normal, u)
}

// Over is the rectangle of the plane that covers a box, with a margin.
func (p Plane) Over(box r3.Box, margin float64) [4]r3.Vec {
	u, v := p.Across()
	u0, u1 := Extent(box, u)
	v0, v1 := Extent(box, v)
	foot := r3.Scale(r3.Dot(p.Point, p.Normal), p.Normal)
	at := func(a, b float64) r3.Vec { return r3.Add(foot, r3.Add(r3.Scale(a, u), r3.Scale(b, v))) }
	return [4]r3.Vec{at(u0-margin, v0-margin), at(u1+margin, v0-margin), at(u1+margin, v1+margin), at(u0-margin, v1+margin)}
}

// Extent is the stretch that a box covers along a direction.
func Extent(box r3.Box, along r3.Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, corner := range box.Vertices() {
		low, high = min(low, r3.Dot(corner, along)), max(high, r3.Dot(corner, along))
	}
	return low, high
}

// Vec widens a mesh's coordinates.
func Vec(p [3]float32) r3.Vec { return r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])} }

// Hit is a place on the part.
type Hit struct {
	Face   brep.FaceID
	At     r3.Vec
	Normal r3.Vec // of the facet there
}

// Pick finds what a ray sees of a view. What a section has removed is not seen,
// and the section's own cut surface is not a face.
func Pick(view *tessellate.View, ray Ray, section *Plane) (hit Hit, ok bool) {
	nearest := math.Inf(1)
	for _, triangle := range view.Triangles {
		a, b, c := &view.Vertices[triangle[0]], &view.Vertices[triangle[1]], &view.Vertices[triangle[2]]
		distance, normal, crosses := ray.crosses(Vec(a.Position), Vec(b.Position), Vec(c.Position))
		if !crosses || distance >= nearest || section != nil && section.Height(ray.At(distance)) > 0 {
			continue
		}
		nearest = distance
		hit, ok = Hit{a.Face, ray.At(distance), r3.Unit(normal)}, r3.Dot(normal, ray.Direction) < 0
	}
	return hit, ok
}

func (r Ray) crosses(a, b, c r3.Vec) (distance float64, normal r3.Vec, ok bool) {
	a, b, c = r3.Sub(a, r.Origin), r3.Sub(b, r.Origin), r3.Sub(c, r.Origin)
	// Neighbours compute a shared edge's sign from the same numbers, so no ray slips between them.
	ab, bc := r3.Dot(r.Direction, r3.Cross(a, b)), r3.Dot(r.Direction, r3.Cross(b, c))
	if ab*bc < 0 {
		return 0, normal, false
	}
	ca := r3.Dot(r.Direction, r3.Cross(c, a))
	if ab*ca < 0 || bc*ca < 0 || ab+bc+ca == 0 {
		return 0, normal, false
	}
	normal = r3.Cross(r3.Sub(b, a), r3.Sub(c, a))
	distance = r3.Dot(normal, a) / r3.Dot(normal, r.Direction)
	return distance, normal, distance > 0
}
