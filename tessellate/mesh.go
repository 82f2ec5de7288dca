package tessellate

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Mesh is a closed, consistently oriented float32 mesh without zero-area triangles.
type Mesh struct {
	Points    [][3]float32  // all different
	Triangles [][3]int32    // anticlockwise seen from outside
	Faces     []brep.FaceID // one for each triangle
	// SharedEdges counts the edges along which the part touches itself.
	SharedEdges int
}

var errTooThin = errors.New("the part is too thin for the precision of a print file; make it thicker, or move it nearer to the origin")

// Round makes the mesh that print files hold. Details finer than float32 can hold are closed up.
func Round(s *brep.Solid) (*Mesh, error) {
	body := (*solid.Handle)(s).Solid()
	m := new(Mesh)
	var welded []int32
	parallel.Do(func() { m.triangulate(body) }, func() { welded = m.weld(body) })
	for i, t := range m.Triangles {
		m.Triangles[i] = [3]int32{welded[t[0]], welded[t[1]], welded[t[2]]}
	}
	if len(m.Points) < len(welded) || slices.ContainsFunc(m.Triangles, m.isFlat) {
		if !m.collapse() || !m.hasVolume() {
			return nil, errTooThin
		}
	}
	if !m.countSharedEdges() {
		return nil, errors.New("rounding left a gap in the mesh; this is a fault in pushpull, so please report it with the design")
	}
	return m, nil
}

// cover triangulates every facet, giving each triangle's facet too.
func cover(s *solid.Solid) (triangles [][3]int32, facets []int32) {
	type chunk struct {
		triangles [][3]int32
		facets    []int32
	}
	// Chunks are cut by half-edges, so that two huge facets can go to two cores.
	chunks, _ := parallel.Chunks(context.Background(), len(s.Halves), 4096, func(t *solid.Triangulator, from, to int) chunk {
		c := chunk{make([][3]int32, 0, to-from), make([]int32, 0, to-from)}
		for f := s.Halves[from].Facet; f <= s.Halves[to-1].Facet; f++ {
			if int(s.Facets[f].First) < from {
				continue
			}
			c.triangles = t.Append(c.triangles, s, f)
			for len(c.facets) < len(c.triangles) {
				c.facets = append(c.facets, f)
			}
		}
		return c
	})
	var total int
	for _, c := range chunks {
		total += len(c.facets)
	}
	triangles, facets = make([][3]int32, 0, total), make([]int32, 0, total)
	for _, c := range chunks {
		triangles, facets = append(triangles, c.triangles...), append(facets, c.facets...)
	}
	return triangles, facets
}

func (m *Mesh) triangulate(s *solid.Solid) {
	triangles, facets := cover(s)
	m.Triangles, m.Faces = triangles, make([]brep.FaceID, len(facets))
	for i, f := range facets {
		m.Faces[i] = brep.FaceID(s.Facets[f].Face)
	}
}

func narrow(p [3]float64) [3]float32 {
	// Adding 0 turns -0, which would not weld, into 0.
	return [3]float32{float32(p[0]) + 0, float32(p[1]) + 0, float32(p[2]) + 0}
}

// weld rounds the points and gives each its number among the different results.
func (m *Mesh) weld(s *solid.Solid) []int32 {
	size := 16
	for size < 2*len(s.Points) {
		size *= 2
	}
	slots, numbers := solid.Unset(size), make([]int32, len(s.Points))
	m.Points = make([][3]float32, 0, len(s.Points))
	for i, point := range s.Points {
		p := narrow(point.F)
		var hash uint64
		for _, x := range p {
			hash = (hash ^ uint64(math.Float32bits(x))) * 0x9e3779b97f4a7c15
		}
		slot := int(hash>>33) & (size - 1)
		for slots[slot] != solid.None && m.Points[slots[slot]] != p {
			slot = (slot + 1) & (size - 1)
		}
		if slots[slot] == solid.None {
			slots[slot], m.Points = int32(len(m.Points)), append(m.Points, p)
		}
		numbers[i] = slots[slot]
	}
	return numbers
}

// countSharedEdges also reports whether the mesh is closed: every edge has as many triangles each way.
func (m *Mesh) countSharedEdges() (closed bool) {
	// An edge is listed at its lower end, as twice the higher one, plus one if it runs downwards.
	ends := make([]int32, len(m.Points)+1)
	for _, t := range m.Triangles {
		ends[min(t[0], t[1])+1]++
		ends[min(t[1], t[2])+1]++
		ends[min(t[2], t[0])+1]++
	}
	for p := range m.Points {
		ends[p+1] += ends[p]
	}
	edges := make([]int32, 3*len(m.Triangles))
	for _, t := range m.Triangles {
		for i, from := range t {
			low, code := from, 2*t[(i+1)%3]
			if to := t[(i+1)%3]; to < from {
				low, code = to, 2*from+1
			}
			edges[ends[low]] = code
			ends[low]++
		}
	}
	counts, first := make([]int32, 2*len(m.Points)), int32(0)
	for _, end := range ends[:len(m.Points)] {
		for _, code := range edges[first:end] {
			counts[code]++
		}
		for _, code := range edges[first:end] {
			if counts[code] != counts[code^1] {
				return false
			} else if counts[code] > 1 {
				m.SharedEdges++
			}
			counts[code], counts[code^1] = 0, 0
		}
		first = end
	}
	return true
}
