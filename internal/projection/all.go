package projection

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
)

// Source is an edge or a vertex that can be projected.
type Source struct {
	Faces []brep.FaceID
	Image
}

// All lists the vertices of a part and then its edges, leaving out edges that
// are seen as points or have no image.
func All(ctx context.Context, part *brep.Solid, frame brep.Frame) ([]Source, error) {
	w := newView(part, frame)
	var vertices, edges []Source
	facesAt := map[int32][]brep.FaceID{}
	for face := range brep.FaceID(part.FaceCount()) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, chain := range w.body.Borders(int32(face)) {
			other, start := brep.FaceID(w.body.FaceAcross(chain[0])), w.body.Halves[chain[0]].Origin
			if at := facesAt[start]; !slices.Contains(at, face) {
				if facesAt[start] = append(at, face); len(at) == 2 {
					vertices = append(vertices, Source{slices.Clone(facesAt[start]), w.point(w.body.Points[start])})
				}
			}
			if other < face {
				continue
			}
			if image, ok := w.edge(chain, face, other); ok && !image.IsPoint {
				edges = append(edges, Source{[]brep.FaceID{face, other}, image})
			}
		}
	}
	return append(vertices, edges...), nil
}
