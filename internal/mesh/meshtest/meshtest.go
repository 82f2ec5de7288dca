// Package meshtest makes and measures meshes for tests.
package meshtest

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// Loft joins anticlockwise rings of equal length, bottom to top. The ends are
// closed by fans, or, if ring is set, by joining the last to the first.
func Loft(rings [][]r3.Vec, ring bool) mesh.Mesh {
	m := mesh.Mesh{Points: slices.Concat(rings...)}
	n, levels := int32(len(rings[0])), int32(len(rings))
	for level := range levels {
		below, above := level*n, (level+1)%levels*n
		for i := range n {
			if j := (i + 1) % n; ring || above > 0 {
				m.Triangles = append(m.Triangles, mesh.Triangle{below + i, below + j, above + j}, mesh.Triangle{below + i, above + j, above + i})
			}
		}
	}
	for i, top := int32(1), (levels-1)*n; !ring && i < n-1; i++ {
		m.Triangles = append(m.Triangles, mesh.Triangle{0, i + 1, i}, mesh.Triangle{top, top + i, top + i + 1})
	}
	return m
}

// At lifts a polygon to a height.
func At(z float64, polygon []r2.Vec) []r3.Vec {
	ring := make([]r3.Vec, len(polygon))
	for i, p := range polygon {
		ring[i] = r3.Vec{X: p.X, Y: p.Y, Z: z}
	}
	return ring
}

// Prism extrudes a convex polygon up from z = 0.
func Prism(polygon []r2.Vec, height float64) mesh.Mesh {
	return Loft([][]r3.Vec{At(0, polygon), At(height, polygon)}, false)
}

// Cube has its lowest corner at (x, y, z).
func Cube(x, y, z, size float64) mesh.Mesh {
	square := []r2.Vec{{X: x, Y: y}, {X: x + size, Y: y}, {X: x + size, Y: y + size}, {X: x, Y: y + size}}
	return Loft([][]r3.Vec{At(z, square), At(z+size, square)}, false)
}

// Arc lists count points on a circle, step degrees apart.
func Arc(centre r2.Vec, radius, start, step float64, count int) []r2.Vec {
	points := make([]r2.Vec, count)
	for i := range points {
		sin, cos := math.Sincos((start + step*float64(i)) * math.Pi / 180)
		points[i] = r2.Vec{X: centre.X + radius*cos, Y: centre.Y + radius*sin}
	}
	return points
}

// Lathe turns an anticlockwise polygon of (radius, z) about the z axis.
func Lathe(polygon []r2.Vec, sides int) mesh.Mesh {
	var rings [][]r3.Vec
	for _, p := range polygon {
		rings = append(rings, At(p.Y, Arc(r2.Vec{}, p.X, 0, 360/float64(sides), sides)))
	}
	return Loft(rings, true)
}

// Torus has 2 × around × across triangles.
func Torus(around, across int) mesh.Mesh {
	return Lathe(Arc(r2.Vec{X: 20}, 6, 0, 360/float64(across), across), around)
}

// Merge puts meshes into one, without welding them.
func Merge(parts ...mesh.Mesh) (all mesh.Mesh) {
	for _, part := range parts {
		first := int32(len(all.Points))
		all.Points = append(all.Points, part.Points...)
		for _, t := range part.Triangles {
			all.Triangles = append(all.Triangles, mesh.Triangle{first + t[0], first + t[1], first + t[2]})
		}
	}
	return all
}

// Mapped moves every point.
func Mapped(m mesh.Mesh, move func(r3.Vec) r3.Vec) mesh.Mesh {
	out := Merge(m)
	for i, p := range out.Points {
		out.Points[i] = move(p)
	}
	return out
}

// Inverted faces the other way.
func Inverted(m mesh.Mesh) mesh.Mesh {
	out := Merge(m)
	for i := range out.Triangles {
		slices.Reverse(out.Triangles[i][:])
	}
	return out
}

// Volume is the signed volume, with overlaps counted twice.
func Volume(m mesh.Mesh) (sum float64) {
	for _, t := range m.Triangles {
		sum += r3.Dot(m.AreaVector(t), m.Points[t[0]]) / 3
	}
	return sum
}

// IsClosed says whether as many triangles run one way along each edge as the other.
func IsClosed(m mesh.Mesh) bool {
	count := map[[2]int32]int{}
	for _, t := range m.Triangles {
		for i := range t {
			count[[2]int32{t[i], t[(i+1)%3]}]++
		}
	}
	for edge, n := range count {
		if count[[2]int32{edge[1], edge[0]}] != n {
			return false
		}
	}
	return true
}
