// Package mesh holds indexed triangles in floats, as other programs' files give them.
package mesh

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// Triangle lists three points, anticlockwise seen from outside.
type Triangle = [3]int32

// Mesh is any set of triangles: it need not be closed or oriented.
type Mesh struct {
	Points    []r3.Vec
	Triangles []Triangle
}

// Corners gives a triangle's positions.
func (m *Mesh) Corners(t Triangle) (a, b, c r3.Vec) {
	return m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]
}

// AreaVector is normal to a triangle, and as long as its area.
func (m *Mesh) AreaVector(t Triangle) r3.Vec {
	a, b, c := m.Corners(t)
	return r3.Scale(0.5, r3.Cross(r3.Sub(b, a), r3.Sub(c, a)))
}

// Area is the sum of the triangles' areas.
func (m *Mesh) Area(triangles ...Triangle) float64 {
	sum := 0.0
	for _, t := range triangles {
		sum += Length(m.AreaVector(t))
	}
	return sum
}

// Centroid is the middle of a triangle.
func (m *Mesh) Centroid(t Triangle) r3.Vec {
	a, b, c := m.Corners(t)
	return r3.Scale(1.0/3, r3.Add(a, r3.Add(b, c)))
}

// Bounds is the box around triangles, of which there is at least one.
func (m *Mesh) Bounds(triangles ...Triangle) r3.Box {
	low := m.Points[triangles[0][0]]
	high := low
	for _, t := range triangles {
		for _, corner := range t {
			p := m.Points[corner]
			low = r3.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
			high = r3.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
		}
	}
	return r3.Box{Min: low, Max: high}
}

// Length is r3.Norm without its costly guard against overflow.
func Length(v r3.Vec) float64 { return math.Sqrt(r3.Norm2(v)) }

// Unit is r3.Unit, except that the zero vector stays zero.
func Unit(v r3.Vec) r3.Vec {
	if length := Length(v); length > 0 {
		return r3.Scale(1/length, v)
	}
	return v
}

// Place spells a position for a message.
func Place(p r3.Vec) string {
	round := func(x float64) float64 { return math.Round(x*100)/100 + 0 }
	return fmt.Sprintf("(%g, %g, %g)", round(p.X), round(p.Y), round(p.Z))
}

// Side is one of the three directed edges of a triangle.
type Side int32

// Triangle is the index of the side's triangle.
func (s Side) Triangle() int32 { return int32(s / 3) }

// Ends gives the points that a side runs between.
func (m *Mesh) Ends(s Side) (from, to int32) {
	t := &m.Triangles[s/3]
	return t[s%3], t[(s+1)%3]
}

// Direction is 1 for a side that runs towards the higher point index, else -1.
func (m *Mesh) Direction(s Side) int {
	from, to := m.Ends(s)
	return cmp.Compare(to, from)
}

// Edges groups the sides by the pair of points that they join.
type Edges struct {
	sides  []Side
	starts []int32
}

// Edges indexes the triangles as they are now. Flipping one renumbers its sides.
func (m *Mesh) Edges() Edges {
	// A counting sort by the lower point, then a short sort by the higher.
	next := make([]int32, len(m.Points)+1)
	for s := range Side(3 * len(m.Triangles)) {
		next[min(m.Ends(s))+1]++
	}
	for i := range m.Points {
		next[i+1] += next[i]
	}
	keys := make([]uint64, 3*len(m.Triangles))
	for s := range Side(len(keys)) {
		from, to := m.Ends(s)
		keys[next[min(from, to)]] = uint64(max(from, to))<<32 | uint64(s)
		next[min(from, to)]++
	}
	e := Edges{sides: make([]Side, len(keys)), starts: make([]int32, 0, len(keys)/2+1)}
	start := int32(0)
	for _, end := range next[:len(m.Points)] {
		slices.Sort(keys[start:end])
		for i := start; i < end; i++ {
			if e.sides[i] = Side(uint32(keys[i])); i == start || keys[i]>>32 != keys[i-1]>>32 {
				e.starts = append(e.starts, i)
			}
		}
		start = end
	}
	e.starts = append(e.starts, start)
	return e
}

// All yields the sides of each edge, in a fixed order.
func (e Edges) All() iter.Seq[[]Side] {
	return func(yield func([]Side) bool) {
		for i := range len(e.starts) - 1 {
			if !yield(e.sides[e.starts[i]:e.starts[i+1]]) {
				return
			}
		}
	}
}
