// Package repair closes and orients the triangles of other programs' files.
//
// Its result is closed as a chain: along every edge, as many triangles run one
// way as the other. Shells may still touch or overlap, which the kernel resolves
// exactly. Tolerances apply only where the mesh is open, so a sound mesh keeps
// every vertex.
package repair

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// ErrNoVolume refuses triangles that enclose nothing.
var ErrNoVolume = errors.New("the triangles enclose no volume, so there is nothing to print; give the model a thickness in the program that made it")

// Report counts what was mended.
type Report struct {
	Welded     int     // vertices moved onto a neighbour
	WidestGap  float64 // the farthest that one was moved
	Cracks     int     // vertices joined into another triangle's edge
	Collapsed  int     // triangles with two corners in one place
	Duplicates int
	Walls      int // triangles between bodies that touch
	Flipped    int // triangles
	Stray      int // triangles of fins, inner walls and loose sheets
	Holes      int
	Largest    Hole // of the holes that were filled
	InsideOut  int  // shells
}

// Scatter is the noise that near misses show the coordinates to have. A wide gap is damage instead.
func (r Report) Scatter() float64 {
	const widestNoise = 1e-3
	if r.WidestGap > widestNoise {
		return 0
	}
	return r.WidestGap / 2
}

// Notes puts the report into words, a repair to a line.
func (r Report) Notes() []string {
	var notes []string
	add := func(count int, one, many, detail string) {
		if count == 1 {
			notes = append(notes, one+detail)
		} else if count > 1 {
			notes = append(notes, fmt.Sprintf(many, count)+detail)
		}
	}
	add(r.Welded, "joined 1 vertex to one that it nearly met", "joined %d vertices to ones that they nearly met", fmt.Sprintf(", at most %.2g mm away", r.WidestGap))
	add(r.Cracks, "closed 1 crack along an edge", "closed %d cracks along edges", "")
	add(r.Collapsed, "removed 1 triangle", "removed %d triangles", " without area")
	add(r.Duplicates, "removed 1 duplicate triangle", "removed %d duplicate triangles", "")
	add(r.Walls, "removed 1 triangle", "removed %d triangles", " between bodies that touch")
	add(r.Flipped, "turned 1 flipped triangle", "turned %d flipped triangles", " the right way round")
	add(r.Stray, "removed 1 stray triangle", "removed %d stray triangles", " that enclosed nothing")
	add(r.Holes, "filled 1 hole, ", "filled %d holes, the largest ", r.Largest.String())
	add(r.InsideOut, "turned 1 inside-out shell", "turned %d inside-out shells", " the right way out")
	return notes
}

// mender is a mesh under repair.
type mender struct {
	mesh.Mesh
	edges  mesh.Edges // of the triangles as they are now
	size   float64    // the diagonal of the box around them
	report Report
	// muddled has the points of patches whose triangles did not clearly favour one side.
	muddled map[int32]bool
}

// Mend gives a closed, outward-facing copy of a mesh, whose coordinates are
// uncertain by noise, or says what is beyond repair and where.
func Mend(ctx context.Context, in mesh.Mesh, noise float64) (mesh.Mesh, Report, error) {
	m := &mender{Mesh: weldEqual(in), muddled: map[int32]bool{}}
	if m.dropCollapsed(); len(m.Triangles) == 0 {
		return mesh.Mesh{}, Report{}, ErrNoVolume
	}
	m.size = mesh.Length(m.Bounds(m.Triangles...).Size())
	// Duplicates can hide a crack and a crack can hide duplicates, so there are two rounds.
	for range 2 {
		if err := m.stitch(ctx, noise); err != nil {
			return mesh.Mesh{}, Report{}, err
		}
		if !m.dropDuplicates() {
			break
		}
	}
	if len(m.gaps()) > 0 {
		m.orient()
		m.settlePatches()
		if err := m.fillHoles(ctx); err != nil {
			return mesh.Mesh{}, Report{}, err
		}
	}
	if err := m.orientShells(ctx); err != nil {
		return mesh.Mesh{}, Report{}, err
	}
	return m.compact(), m.report, nil
}

func (m *mender) setTriangles(triangles []mesh.Triangle) {
	m.Triangles = triangles
	m.edges = m.Edges()
}

// remove drops the marked triangles as strays.
func (m *mender) remove(marked []bool) {
	kept := m.Triangles[:0]
	for i, t := range m.Triangles {
		if !marked[i] {
			kept = append(kept, t)
		}
	}
	m.report.Stray += len(marked) - len(kept)
	m.setTriangles(kept)
}

func (m *mender) dropCollapsed() {
	before := len(m.Triangles)
	m.setTriangles(slices.DeleteFunc(m.Triangles, func(t mesh.Triangle) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] }))
	m.report.Collapsed += before - len(m.Triangles)
}

func (m *mender) pick(indices []int32) []mesh.Triangle {
	triangles := make([]mesh.Triangle, len(indices))
	for i, index := range indices {
		triangles[i] = m.Triangles[index]
	}
	return triangles
}

func flipped(t mesh.Triangle) mesh.Triangle { return mesh.Triangle{t[0], t[2], t[1]} }

func (m *mender) flip(indices []int32) {
	for _, i := range indices {
		m.Triangles[i] = flipped(m.Triangles[i])
	}
}

// compact leaves out the points that no triangle uses.
func (m *mender) compact() mesh.Mesh {
	out := mesh.Mesh{Points: make([]r3.Vec, 0, len(m.Points)), Triangles: m.Triangles}
	count := make([]int32, len(m.Points)) // how many points there were once this one was added
	for i, t := range m.Triangles {
		for j, corner := range t {
			if count[corner] == 0 {
				out.Points = append(out.Points, m.Points[corner])
				count[corner] = int32(len(out.Points))
			}
			out.Triangles[i][j] = count[corner] - 1
		}
	}
	return out
}
