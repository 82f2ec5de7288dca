package tessellate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/solid"
)

func (m *Mesh) at(p int32) r3.Vec {
	return r3.Vec{X: float64(m.Points[p][0]), Y: float64(m.Points[p][1]), Z: float64(m.Points[p][2])}
}

// isFlat finds no area where a reader working in float64 would find none.
func (m *Mesh) isFlat(t [3]int32) bool {
	a := m.at(t[0])
	u, v := r3.Sub(m.at(t[1]), a), r3.Sub(m.at(t[2]), a)
	return float64(u.X*v.Y) == float64(u.Y*v.X) && float64(u.Y*v.Z) == float64(u.Z*v.Y) && float64(u.Z*v.X) == float64(u.X*v.Z)
}

func (m *Mesh) hasVolume() bool {
	var volume, size float64
	for _, t := range m.Triangles {
		term := r3.Dot(r3.Sub(m.at(t[0]), m.at(0)), r3.Cross(r3.Sub(m.at(t[1]), m.at(0)), r3.Sub(m.at(t[2]), m.at(0))))
		volume, size = volume+term, size+math.Abs(term)
	}
	return volume > 1e-12*size
}

// collapser removes what rounding has flattened, by steps that each keep the mesh closed.
type collapser struct {
	*Mesh
	around [][]int32 // for each point, its triangles, some of them gone
	gone   []bool
	flat   []int32
}

// collapse reports whether it got rid of every flat triangle.
func (m *Mesh) collapse() bool {
	triangles, faces := m.Triangles, m.Faces
	c := collapser{Mesh: m}
	// Grouping the corners leaves each point just the room that it needs.
	c.around = solid.Group(len(m.Points), 3*len(triangles), func(i int32) int32 { return triangles[i/3][i%3] })
	for p := range c.around {
		c.around[p] = c.around[p][:0]
	}
	m.Triangles, m.Faces = triangles[:0], faces[:0]
	for i, t := range triangles {
		c.add(t, faces[i])
	}
	for patience := 100 * (len(c.flat) + 10); len(c.flat) > 0; patience-- {
		last := c.flat[len(c.flat)-1]
		if c.gone[last] {
			c.flat = c.flat[:len(c.flat)-1]
		} else if patience <= 0 || !c.dissolve(last) {
			return false
		}
	}
	c.compact()
	return true
}

// withSide finds a triangle that has the side from a to b, and its third corner.
func (c *collapser) withSide(a, b int32, accept func(third int32) bool) (triangle, third int32) {
	candidates := c.around[a]
	if len(c.around[b]) < len(candidates) {
		candidates = c.around[b]
	}
	for _, i := range candidates {
		t := c.Triangles[i]
		if k := slices.Index(t[:], a); k >= 0 && !c.gone[i] && t[(k+1)%3] == b && accept(t[(k+2)%3]) {
			return i, t[(k+2)%3]
		}
	}
	return solid.None, solid.None
}

// add leaves out a triangle with a repeated corner, and cancels one against its mirror image.
func (c *collapser) add(t [3]int32, face brep.FaceID) {
	if t[0] == t[1] || t[1] == t[2] || t[2] == t[0] {
		return
	}
	if mirror, _ := c.withSide(t[1], t[0], func(third int32) bool { return third == t[2] }); mirror != solid.None {
		c.gone[mirror] = true
		return
	}
	added := int32(len(c.Triangles))
	c.Triangles, c.Faces, c.gone = append(c.Triangles, t), append(c.Faces, face), append(c.gone, false)
	for _, p := range t {
		c.around[p] = append(c.around[p], added)
	}
	if c.isFlat(t) {
		c.flat = append(c.flat, added)
	}
}

// longSide gives a flat triangle's corners with the middle one last.
func (c *collapser) longSide(i int32) (a, b, middle int32) {
	t := c.Triangles[i]
	order := func(p, q int32) int { return slices.Compare(c.Points[p][:], c.Points[q][:]) }
	for order(t[0], t[2]) != order(t[2], t[1]) {
		t = [3]int32{t[1], t[2], t[0]}
	}
	return t[0], t[1], t[2]
}

// dissolve gives a flat triangle's middle corner to the neighbour along its long side.
// A neighbour that is flat and longer still goes first, so that sides only get shorter.
func (c *collapser) dissolve(i int32) bool {
	a, b, middle := c.longSide(i)
	neighbour, apex := c.withSide(b, a, func(int32) bool { return true })
	if neighbour == solid.None {
		return false
	}
	if c.isFlat(c.Triangles[neighbour]) {
		if _, _, its := c.longSide(neighbour); its != apex {
			c.flat = append(c.flat, neighbour)
			return true
		}
	}
	c.gone[i], c.gone[neighbour] = true, true
	c.add([3]int32{b, middle, apex}, c.Faces[neighbour])
	c.add([3]int32{middle, a, apex}, c.Faces[neighbour])
	return true
}

func (c *collapser) compact() {
	left := Mesh{Triangles: c.Triangles[:0], Faces: c.Faces[:0]}
	number := solid.Unset(len(c.Points))
	for i, t := range c.Triangles {
		if c.gone[i] {
			continue
		}
		for k, p := range t {
			if number[p] == solid.None {
				number[p], left.Points = int32(len(left.Points)), append(left.Points, c.Points[p])
			}
			t[k] = number[p]
		}
		left.Triangles, left.Faces = append(left.Triangles, t), append(left.Faces, c.Faces[i])
	}
	*c.Mesh = left
}
