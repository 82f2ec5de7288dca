package surface

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

const degree = math.Pi / 180

// Faces divides a mesh into what a person would click.
type Faces struct {
	Of       []int32 // each triangle's face
	Names    []string
	Surfaces []Surface
}

// face is a recovered face, before it has its number.
type face struct {
	word    string
	surface Surface
	facets  []*facet
	area    float64
	centre  r3.Vec
}

// recovery is a mesh on its way to faces.
type recovery struct {
	mesh.Mesh
	noise  float64 // how far a coordinate may be from what was meant
	grain  float64 // the part of noise that float32 alone explains
	size   float64 // the diagonal of the box around the mesh
	facets []*facet
	faces  []*face
	// A point or facet is in the set being collected if it bears this mark.
	mark       int32
	pointMarks []int32
}

// Recover finds the planes, cylinders, cones and smooth patches of a welded,
// oriented mesh whose coordinates are uncertain by noise.
//
// A face is called plane, hole, boss, round (less than half a cylinder), cone
// or curve, with a number that counts from the largest of its sort.
func Recover(ctx context.Context, m mesh.Mesh, noise float64) (Faces, error) {
	box := m.Bounds(m.Triangles...)
	r := &recovery{Mesh: m, size: mesh.Length(box.Size()), pointMarks: make([]int32, len(m.Points))}
	r.grain = 0x1p-24 * max(-box.Min.X, -box.Min.Y, -box.Min.Z, box.Max.X, box.Max.Y, box.Max.Z)
	r.noise = max(noise, r.grain)
	r.findFacets()
	if err := r.findRounds(ctx); err != nil {
		return Faces{}, err
	}
	r.findPatches()
	return r.name(), nil
}

func (r *recovery) addFace(word string, s Surface, facets []*facet) {
	f := &face{word: word, surface: s, facets: facets}
	for _, member := range facets {
		member.face = f
		f.area += member.area
		f.centre = r3.Add(f.centre, r3.Scale(member.area, member.centre))
	}
	if f.area > 0 {
		f.centre = r3.Scale(1/f.area, f.centre)
	}
	r.faces = append(r.faces, f)
}

// name numbers the faces by size and position, coarsely enough that the order of the triangles rarely matters.
func (r *recovery) name() Faces {
	step := r.size / 1e4
	coarse := func(a, b, step float64) int { return cmp.Compare(math.Round(a/step), math.Round(b/step)) }
	slices.SortStableFunc(r.faces, func(a, b *face) int {
		if order := coarse(math.Sqrt(b.area), math.Sqrt(a.area), step); order != 0 {
			return order
		}
		return cmp.Or(coarse(a.centre.Z, b.centre.Z, step), coarse(a.centre.Y, b.centre.Y, step), coarse(a.centre.X, b.centre.X, step))
	})
	out := Faces{Of: make([]int32, len(r.Triangles))}
	counts := map[string]int{}
	for i, f := range r.faces {
		counts[f.word]++
		out.Names = append(out.Names, f.word+strconv.Itoa(counts[f.word]))
		out.Surfaces = append(out.Surfaces, f.surface)
		for _, member := range f.facets {
			for _, t := range member.triangles {
				out.Of[t] = int32(i)
			}
		}
	}
	return out
}

// newSet empties the set of marked points and facets.
func (r *recovery) newSet() { r.mark++ }

// appendNew adds the points that are not yet in the set.
func (r *recovery) appendNew(to []r3.Vec, points ...int32) []r3.Vec {
	for _, p := range points {
		if r.pointMarks[p] != r.mark {
			r.pointMarks[p], to = r.mark, append(to, r.Points[p])
		}
	}
	return to
}
