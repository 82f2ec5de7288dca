package interact

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// edgeReach is how near to an edge, in logical units, the pointer means that edge.
const edgeReach = 7.0

// edgePick is what the pointer means: a run of edges, or a face for its whole rim.
type edgePick struct {
	edges []brep.Edge
	rim   bool
}

func (t *edgeTool) pickEdges(at ui.Point) edgePick {
	lens, s := t.e.view.Lens(), t.solid()
	var nearest brep.Edge
	least := edgeReach
	under, onPart := t.pick(at)
	// An edge on the outline of the part is also meant from just outside.
	for _, aside := range []ui.Point{{}, {X: edgeReach}, {X: -edgeReach}, {Y: edgeReach}, {Y: -edgeReach}} {
		face, ok := t.pick(at.Add(aside))
		if !ok || onPart && aside != (ui.Point{}) {
			continue
		}
		for _, edge := range s.Edges(face) {
			if distance := distanceOnScreen(lens, edge, at); distance < least {
				nearest, least = edge, distance
			}
		}
	}
	switch {
	case nearest.Points != nil:
		return edgePick{edges: runThrough(s, nearest)}
	case onPart:
		return edgePick{edges: s.Edges(under), rim: true}
	}
	return edgePick{}
}

func distanceOnScreen(lens scene.Lens, edge brep.Edge, at ui.Point) float64 {
	least := math.Inf(1)
	for i, p := range edge.Points[1:] {
		from := lens.Project(edge.Points[i])
		run := lens.Project(p).Sub(from)
		share := max(0, min(1, at.Sub(from).Dot(run)/max(run.Dot(run), 1e-9)))
		least = min(least, at.Sub(from.Add(run.Mul(share))).Len())
	}
	return least
}

// runThrough is an edge with those that carry it on without a corner, round one of its faces.
func runThrough(s *brep.Solid, edge brep.Edge) (longest []brep.Edge) {
	faces := edge.Faces
	if s.Face(faces[0]).Kind != brep.Plane {
		faces[0], faces[1] = faces[1], faces[0]
	}
	for side, face := range faces {
		var run, rest []brep.Edge
		for _, e := range s.Edges(face) {
			if e.Faces[1] == faces[1-side] {
				run = append(run, e)
			} else {
				rest = append(rest, e)
			}
		}
		for i := 0; i < len(run); i++ {
			rest = slices.DeleteFunc(rest, func(other brep.Edge) bool {
				joins := flowsInto(s, run[i], other) || flowsInto(s, other, run[i])
				if joins {
					run = append(run, other)
				}
				return joins
			})
		}
		if len(run) > len(longest) {
			longest = run
		}
	}
	return longest
}

// flowsInto reports whether b starts where a ends, and turns no more than the faceting of an arc does.
func flowsInto(s *brep.Solid, a, b brep.Edge) bool {
	const gentle = 0.92 // the cosine of 23°
	end := len(a.Points) - 1
	return a.Points[end] == b.Points[0] && r3.Cos(r3.Sub(a.Points[end], a.Points[end-1]), r3.Sub(b.Points[1], b.Points[0])) > gentle &&
		(s.Face(a.Faces[1]).Kind != brep.Plane || s.Face(b.Faces[1]).Kind != brep.Plane)
}

// toggled is a blend with the pick added, or without it if it was there.
func (p edgePick) toggled(s *brep.Solid, blend model.Blend) model.Blend {
	is := func(ref model.FaceRef, face brep.FaceID) bool {
		found, err := ref.Find(s)
		return err == nil && found == face
	}
	rims := slices.DeleteFunc(slices.Clone(blend.Rims), func(ref model.FaceRef) bool { return p.rim && is(ref, p.edges[0].Faces[0]) })
	edges := slices.DeleteFunc(slices.Clone(blend.Edges), func(pair [2]model.FaceRef) bool {
		return !p.rim && slices.ContainsFunc(p.edges, func(e brep.Edge) bool {
			return is(pair[0], e.Faces[0]) && is(pair[1], e.Faces[1]) || is(pair[0], e.Faces[1]) && is(pair[1], e.Faces[0])
		})
	})
	if len(rims) == len(blend.Rims) && len(edges) == len(blend.Edges) {
		return p.added(s, blend)
	}
	// An empty list would be written to the file.
	blend.Rims, blend.Edges = append(model.FaceRefs(nil), rims...), append([][2]model.FaceRef(nil), edges...)
	return blend
}

func (p edgePick) added(s *brep.Solid, blend model.Blend) model.Blend {
	if p.rim {
		blend.Rims = append(slices.Clip(blend.Rims), model.RefTo(s, p.edges[0].Faces[0]))
		return blend
	}
	for _, edge := range p.edges {
		pair := [2]model.FaceRef{model.RefTo(s, edge.Faces[0]), model.RefTo(s, edge.Faces[1])}
		if !slices.Contains(blend.Edges, pair) && !slices.Contains(blend.Edges, [2]model.FaceRef{pair[1], pair[0]}) {
			blend.Edges = append(slices.Clip(blend.Edges), pair)
		}
	}
	return blend
}

// edgesOf lists the edges of s that a blend names.
func edgesOf(s *brep.Solid, blend model.Blend) (edges []brep.Edge) {
	rims, _ := blend.Rims.Find(s) // what is missing cannot be shown
	for _, face := range rims {
		edges = append(edges, s.Edges(face)...)
	}
	for _, pair := range blend.Edges {
		if faces, err := model.FaceRefs(pair[:]).Find(s); err == nil {
			edges = append(edges, slices.DeleteFunc(s.Edges(faces[0]), func(e brep.Edge) bool { return e.Faces[1] != faces[1] })...)
		}
	}
	return edges
}
