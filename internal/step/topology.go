package step

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// topology writes shells, each of their vertices and edges once.
type topology struct {
	*file
	s      *solid.Solid
	rounds map[int32]*round // by face
	// circleOf has both sides of every edge that a circle stands for.
	circleOf map[int32]*circle
	edges    []id // by the lower of an edge's two halves

	// Of the shell being written:
	vertices map[int32]vertex
	cavity   bool
}

type vertex struct{ point, vertex id }

func newTopology(f *file, s *solid.Solid) *topology {
	t := &topology{file: f, s: s, rounds: findRounds(s), circleOf: map[int32]*circle{}, edges: make([]id, len(s.Halves))}
	for face := range int32(len(s.Faces)) {
		if r := t.rounds[face]; r != nil {
			for _, c := range r.circles {
				for _, h := range c.rim {
					t.circleOf[h], t.circleOf[s.Halves[h].Twin] = c, c
				}
			}
		}
	}
	return t
}

func (t *topology) bodies() (all []id) {
	shells, shellOf := t.s.Shells()
	written := make([]bool, len(shells))
	for _, facets := range t.s.Bodies() {
		var outer id
		var voids []id
		for _, f := range facets {
			index := shellOf[f]
			if written[index] {
				continue
			}
			written[index] = true
			if shell := t.shell(shells[index]); t.cavity {
				voids = append(voids, t.add("ORIENTED_CLOSED_SHELL('',*,%v,.F.)", shell))
			} else {
				outer = shell
			}
		}
		if len(voids) == 0 {
			all = append(all, t.add("MANIFOLD_SOLID_BREP('',%v)", outer))
		} else {
			all = append(all, t.add("BREP_WITH_VOIDS('',%v,%s)", outer, list(voids)))
		}
	}
	return all
}

// shell writes a cavity as if it were solid, since STEP turns it inside out where it is used.
func (t *topology) shell(shell solid.Shell) id {
	t.vertices, t.cavity = map[int32]vertex{}, t.s.IsCavity(shell)
	var faces []id
	for _, f := range shell.Facets {
		face := t.s.Facets[f].Face
		if r := t.rounds[face]; r == nil {
			faces = append(faces, t.flatFace(f))
		} else if t.s.FacetsOf(face)[0] == f {
			faces = append(faces, t.roundFace(face, r))
		}
	}
	return t.add("CLOSED_SHELL('',%s)", list(faces))
}

func (t *topology) face(name string, bounds []id, geometry id, alongNormal bool) id {
	return t.add("ADVANCED_FACE(%s,%s,%v,%s)", text(name), list(bounds), geometry, boolean(alongNormal != t.cavity))
}

func (t *topology) bound(kind string, edges ...id) id {
	return t.add("%s('',%v,%s)", kind, t.add("EDGE_LOOP('',%s)", list(edges)), boolean(!t.cavity))
}

func (t *topology) flatFace(f int32) id {
	normal := t.s.Facets[f].Plane.Normal()
	var bounds []id
	for first, end := range t.s.Loops(f) {
		var edges []id
		if t.circleOf[first] != nil {
			edges = []id{t.circularEdge(first)}
		} else {
			for h := first; h < end; h++ {
				edges = append(edges, t.straightEdge(h))
			}
		}
		if len(bounds) == 0 && end == t.s.Facets[f].End || t.turn(first, end, normal) > 0 {
			bounds = slices.Insert(bounds, 0, t.bound("FACE_OUTER_BOUND", edges...))
		} else {
			bounds = append(bounds, t.bound("FACE_BOUND", edges...))
		}
	}
	plane := t.add("PLANE('',%v)", t.placement(t.s.Corner(f).Float(), normal, solid.Perpendicular(normal)))
	return t.face(t.s.NameOf(f), bounds, plane, true)
}

// turn is positive for a loop that runs anticlockwise about a normal.
func (t *topology) turn(first, end int32, normal r3.Vec) (sum float64) {
	origin := t.s.Points[t.s.Halves[first].Origin].Float()
	for h := first; h < end; h++ {
		from, to := t.s.Ends(h)
		sum += r3.Dot(normal, r3.Cross(r3.Sub(from.Float(), origin), r3.Sub(to.Float(), origin)))
	}
	return sum
}

// roundFace has no seam: a whole circle bounds each end.
func (t *topology) roundFace(face int32, r *round) id {
	axis := r3.Scale(math.Copysign(1, r.Slope), r.Axis)
	place := t.placement(r.Origin, axis, solid.Perpendicular(r.Axis))
	var geometry id
	if r.Kind == surface.Cylinder {
		geometry = t.add("CYLINDRICAL_SURFACE('',%v,%s)", place, number(r.Radius))
	} else {
		geometry = t.add("CONICAL_SURFACE('',%v,%s,%s)", place, number(r.Radius), number(math.Atan(math.Abs(r.Slope))))
	}
	var bounds []id
	for _, c := range r.circles {
		bounds = append(bounds, t.bound("FACE_BOUND", t.circularEdge(c.rim[0])))
	}
	return t.face(t.s.Faces[face].Name, bounds, geometry, !r.hollow)
}

func (t *topology) newVertex(p r3.Vec) vertex {
	point := t.point(p)
	return vertex{point, t.add("VERTEX_POINT('',%v)", point)}
}

func (t *topology) vertexAt(point int32) vertex {
	if _, ok := t.vertices[point]; !ok {
		t.vertices[point] = t.newVertex(t.s.Points[point].Float())
	}
	return t.vertices[point]
}

func (t *topology) oriented(edge id, forward bool) id {
	return t.add("ORIENTED_EDGE('',*,*,%v,%s)", edge, boolean(forward))
}

func (t *topology) straightEdge(h int32) id {
	lower := min(h, t.s.Halves[h].Twin)
	if t.edges[lower] == 0 {
		from, to := t.vertexAt(t.s.Halves[lower].Origin), t.vertexAt(t.s.Target(lower))
		a, b := t.s.Ends(lower)
		vector := t.add("VECTOR('',%v,1.)", t.direction(r3.Unit(b.Minus(a).Float())))
		t.edges[lower] = t.add("EDGE_CURVE('',%v,%v,%v,.T.)", from.vertex, to.vertex, t.add("LINE('',%v,%v)", from.point, vector))
	}
	return t.oriented(t.edges[lower], h == lower)
}

// circularEdge stands for the whole loop that a half-edge is in.
func (t *topology) circularEdge(h int32) id {
	c := t.circleOf[h]
	if t.edges[c.rim[0]] == 0 {
		start := t.newVertex(r3.Add(c.centre, r3.Scale(c.radius, c.start)))
		curve := t.add("CIRCLE('',%v,%s)", t.placement(c.centre, c.axis, c.start), number(c.radius))
		t.edges[c.rim[0]] = t.add("EDGE_CURVE('',%[1]v,%[1]v,%v,.T.)", start.vertex, curve)
	}
	return t.oriented(t.edges[c.rim[0]], slices.Contains(c.rim, h))
}
