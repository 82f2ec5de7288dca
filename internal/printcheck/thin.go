package printcheck

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/tessellate"
)

// markThin narrows each thin wall down from its two faces to the triangles that are too close.
func (r *Report) markThin(v *tessellate.View, thickness float64) {
	isWall := map[[2]brep.FaceID]bool{}
	thinnest := map[brep.FaceID][]r3.Vec{}
	for _, w := range r.ThinWalls {
		for i, face := range w.Faces {
			isWall[[2]brep.FaceID{face, w.Faces[1-i]}], thinnest[face] = true, append(thinnest[face], w.Points[i])
		}
	}
	faceOf := func(index int) brep.FaceID { return v.Vertices[v.Triangles[index][0]].Face }
	var indices []int
	var boxes []boxtree.Box
	for i := range v.Triangles {
		if thinnest[faceOf(i)] != nil {
			box := boxtree.Empty()
			for _, p := range triangleOf(v, i) {
				box.Add(solid.Coordinates(p))
			}
			indices, boxes = append(indices, i), append(boxes, box)
		}
	}
	normals := make([]r3.Vec, len(indices))
	for item, i := range indices {
		normals[item] = r3.Unit(triangleOf(v, i).areaVector())
	}
	opposites := probe.NewOpposites(boxtree.New(boxes), len(boxes), func(item int32) r3.Vec { return normals[item] })
	var near []int32
	for item, i := range indices {
		t, around := triangleOf(v, i), boxes[item].Grown(slack)
		holds := func(p r3.Vec) bool { return around.SquaredDistance(solid.Coordinates(p)) == 0 && t.holds(p) }
		backs := func(other int32) bool {
			return r3.Dot(normals[item], normals[other]) < -0.5 && isWall[[2]brep.FaceID{faceOf(i), faceOf(indices[other])}] &&
				t.isBackedBy(triangleOf(v, indices[other]), thickness)
		}
		near = opposites.Overlapping(near[:0], normals[item], boxes[item].Grown(thickness))
		if slices.ContainsFunc(near, backs) || slices.ContainsFunc(thinnest[faceOf(i)], holds) {
			r.Marks[i] = Thin
		}
	}
}

// isBackedBy says whether the other side of the material is that close behind a triangle's middle or one of its corners.
func (t triangle) isBackedBy(other triangle, thickness float64) bool {
	inward, back := r3.Unit(r3.Scale(-1, t.areaVector())), r3.Unit(other.areaVector())
	facing := r3.Dot(inward, back)
	if facing <= 0.5 {
		return false
	}
	centre := t.centre()
	for _, corner := range [4]r3.Vec{centre, t[0], t[1], t[2]} {
		from := r3.Add(corner, r3.Scale(0.1, r3.Sub(centre, corner)))
		depth := r3.Dot(r3.Sub(other[0], from), back) / facing
		if depth > 0 && depth < thickness && other.holds(r3.Add(from, r3.Scale(depth, inward))) {
			return true
		}
	}
	return false
}

// holds says whether a point is on the triangle, within the slack.
func (t triangle) holds(p r3.Vec) bool {
	normal := r3.Unit(t.areaVector())
	height := r3.Dot(r3.Sub(p, t[0]), normal)
	inside := height*height <= slack*slack
	for i := 0; i < 3 && inside; i++ {
		inside = r3.Dot(r3.Cross(r3.Unit(r3.Sub(t[(i+1)%3], t[i])), r3.Sub(p, t[i])), normal) >= -slack
	}
	return inside
}
