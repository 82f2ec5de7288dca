package caliper

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/tessellate"
)

// triangle carries a ball around it, to rule out far pairs quickly.
type triangle struct {
	corners r3.Triangle
	centre  r3.Vec
	radius  float64
}

func trianglesOf(view *tessellate.View, face brep.FaceID) (found []triangle) {
	for _, indices := range view.Triangles {
		if view.Vertices[indices[0]].Face != face {
			continue
		}
		var t triangle
		for i, index := range indices {
			t.corners[i] = scene.Vec(view.Vertices[index].Position)
		}
		t.centre = t.corners.Centroid()
		for _, corner := range t.corners {
			t.radius = max(t.radius, r3.Norm(r3.Sub(corner, t.centre)))
		}
		found = append(found, t)
	}
	return found
}

// nearest relies on the faces not crossing: then the closest points are at a corner or on two edges.
func nearest(ctx context.Context, first, second []triangle) (Gap, error) {
	var best Gap
	shortest := math.Inf(1)
	offer := func(from, to r3.Vec) {
		if length := r3.Norm(r3.Sub(to, from)); length < shortest {
			shortest, best = length, Gap{From: from, To: to}
		}
	}
	for _, a := range first {
		if err := ctx.Err(); err != nil {
			return best, err
		}
		for _, b := range second {
			if r3.Norm(r3.Sub(a.centre, b.centre))-a.radius-b.radius >= shortest {
				continue
			}
			for i := range 3 {
				if foot, ok := b.foot(a.corners[i]); ok {
					offer(a.corners[i], foot)
				}
				if foot, ok := a.foot(b.corners[i]); ok {
					offer(foot, b.corners[i])
				}
				for j := range 3 {
					offer(closestOnSegments(a.corners[i], a.corners[(i+1)%3], b.corners[j], b.corners[(j+1)%3]))
				}
			}
		}
	}
	return best, nil
}

// foot is the point of the triangle straight under p, if there is one.
func (t triangle) foot(p r3.Vec) (r3.Vec, bool) {
	normal := t.corners.Normal()
	for i, corner := range t.corners {
		if r3.Dot(r3.Cross(r3.Sub(t.corners[(i+1)%3], corner), r3.Sub(p, corner)), normal) <= 0 {
			return p, false
		}
	}
	return r3.Sub(p, r3.Scale(r3.Dot(r3.Sub(p, t.corners[0]), normal)/r3.Norm2(normal), normal)), true
}

func closestOnSegments(a0, a1, b0, b1 r3.Vec) (onA, onB r3.Vec) {
	across := r3.Cross(r3.Sub(a1, a0), r3.Sub(b1, b0))
	onA = a0
	if square := r3.Norm2(across); square > 0 {
		onA = along(a0, a1, r3.Dot(r3.Cross(r3.Sub(b0, a0), r3.Sub(b1, b0)), across)/square)
	}
	onB = closestOnSegment(onA, b0, b1)
	return closestOnSegment(onB, a0, a1), onB
}

func closestOnSegment(p, from, to r3.Vec) r3.Vec {
	if from == to {
		return from
	}
	return along(from, to, r3.Dot(r3.Sub(p, from), r3.Sub(to, from))/r3.Norm2(r3.Sub(to, from)))
}

func along(from, to r3.Vec, share float64) r3.Vec {
	return r3.Add(from, r3.Scale(max(0, min(share, 1)), r3.Sub(to, from)))
}
