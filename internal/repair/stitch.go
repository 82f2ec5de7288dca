package repair

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/disjoint"
	"github.com/pushpull3d/pushpull/internal/mesh"
)

const (
	// widestCrack is the widest gap that is pulled shut, as a share of the part's size.
	widestCrack = 5e-4
	// mostSplits bounds the open edges that are searched for vertices lying on them.
	mostSplits = 50_000
)

// weldEqual copies a mesh with one point for each position.
func weldEqual(in mesh.Mesh) mesh.Mesh {
	out := mesh.Mesh{Triangles: make([]mesh.Triangle, len(in.Triangles))}
	index := make(map[[3]uint64]int32, len(in.Triangles)/2)
	welded := make([]int32, len(in.Points))
	for i, p := range in.Points {
		p = r3.Add(p, r3.Vec{}) // -0 becomes 0
		key := [3]uint64{math.Float64bits(p.X), math.Float64bits(p.Y), math.Float64bits(p.Z)}
		at, seen := index[key]
		if !seen {
			at = int32(len(out.Points))
			index[key], out.Points = at, append(out.Points, p)
		}
		welded[i] = at
	}
	for i, t := range in.Triangles {
		out.Triangles[i] = mesh.Triangle{welded[t[0]], welded[t[1]], welded[t[2]]}
	}
	return out
}

// openSides lists a side of each edge that lacks a triangle however its triangles are turned.
func openSides(edges mesh.Edges) []mesh.Side {
	var open []mesh.Side
	for sides := range edges.All() {
		if len(sides)%2 == 1 {
			open = append(open, sides[0])
		}
	}
	return open
}

func (m *mender) endsOf(sides []mesh.Side) []int32 {
	points := make([]int32, 0, 2*len(sides))
	for _, s := range sides {
		from, to := m.Ends(s)
		points = append(points, from, to)
	}
	slices.Sort(points)
	return slices.Compact(points)
}

// stitch closes cracks, the narrowest first so that no vertex moves farther than it must.
func (m *mender) stitch(ctx context.Context, noise float64) error {
	widest := widestCrack * m.size
	for reach := max(4*noise, widest/1e4); len(openSides(m.edges)) > 0; reach *= 4 {
		m.weldNear(min(reach, widest))
		if err := m.splitAtVertices(ctx, min(reach, widest)); err != nil || reach >= widest {
			return err
		}
	}
	return nil
}

// weldNear moves each vertex of an open edge onto the nearest earlier one within reach.
func (m *mender) weldNear(reach float64) {
	type cell [3]int64
	cellOf := func(p r3.Vec, shift float64) cell {
		at := func(x float64) int64 { return int64(math.Floor((x + shift) / (2 * reach))) }
		return cell{at(p.X), at(p.Y), at(p.Z)}
	}
	kept := map[cell][]int32{}
	target, before := disjoint.NewSets(len(m.Points)), m.report.Welded
	for _, i := range m.endsOf(openSides(m.edges)) {
		p := m.Points[i]
		low, nearest := cellOf(p, -reach), reach
		for corner := range int64(8) {
			for _, other := range kept[cell{low[0] + corner&1, low[1] + corner>>1&1, low[2] + corner>>2}] {
				if distance := mesh.Length(r3.Sub(p, m.Points[other])); distance <= nearest {
					target[i], nearest = other, distance
				}
			}
		}
		if target[i] == i {
			kept[cellOf(p, 0)] = append(kept[cellOf(p, 0)], i)
		} else {
			m.report.Welded++
			m.report.WidestGap = max(m.report.WidestGap, nearest)
		}
	}
	if m.report.Welded > before {
		for i, t := range m.Triangles {
			m.Triangles[i] = mesh.Triangle{target[t[0]], target[t[1]], target[t[2]]}
		}
		m.dropCollapsed()
	}
}

// splitAtVertices mends T-junctions: an open edge gains the open vertices that lie on it.
func (m *mender) splitAtVertices(ctx context.Context, reach float64) error {
	// A pass splits one side of a triangle at most.
	for range 3 {
		open := openSides(m.edges)
		if len(open) == 0 || len(open) > mostSplits {
			return nil
		}
		loose := m.endsOf(open)
		slices.SortFunc(loose, func(a, b int32) int { return cmp.Compare(slant(m.Points[a]), slant(m.Points[b])) })
		split := map[int32]bool{}
		for _, s := range open {
			if err := ctx.Err(); err != nil {
				return err
			}
			if !split[s.Triangle()] && m.split(s, m.verticesOn(s, loose, reach)) {
				split[s.Triangle()] = true
			}
		}
		if len(split) == 0 {
			return nil
		}
		m.setTriangles(m.Triangles)
	}
	return nil
}

// slant is the distance along a direction that few edges or faces are square to.
func slant(p r3.Vec) float64 { return 0.48*p.X + 0.6*p.Y + 0.64*p.Z }

// verticesOn lists, in order along a side, those of the points that lie on it. They are sorted by slant.
func (m *mender) verticesOn(s mesh.Side, points []int32, reach float64) []int32 {
	from, to := m.Ends(s)
	a, b := m.Points[from], m.Points[to]
	along := r3.Sub(b, a)
	share := func(i int32) float64 { return r3.Dot(r3.Sub(m.Points[i], a), along) / r3.Norm2(along) }
	first, _ := slices.BinarySearchFunc(points, min(slant(a), slant(b))-reach, func(i int32, low float64) int {
		return cmp.Compare(slant(m.Points[i]), low)
	})
	var on []int32
	for _, i := range points[first:] {
		if slant(m.Points[i]) > max(slant(a), slant(b))+reach {
			break
		}
		t := share(i)
		if t > 0 && t < 1 && r3.Norm2(r3.Sub(m.Points[i], r3.Add(a, r3.Scale(t, along)))) <= reach*reach &&
			!slices.Contains(m.Triangles[s.Triangle()][:], i) {
			on = append(on, i)
		}
	}
	slices.SortFunc(on, func(i, j int32) int { return cmp.Compare(share(i), share(j)) })
	return on
}

// split replaces a side's triangle by a fan through the given points.
func (m *mender) split(s mesh.Side, through []int32) bool {
	if len(through) == 0 {
		return false
	}
	from, to := m.Ends(s)
	apex := m.Triangles[s.Triangle()][(s+2)%3]
	for _, next := range through {
		m.Triangles = append(m.Triangles, mesh.Triangle{from, next, apex})
		from = next
	}
	m.Triangles[s.Triangle()] = mesh.Triangle{from, to, apex}
	m.report.Cracks += len(through)
	return true
}
