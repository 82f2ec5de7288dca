package repair

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// shell is a closed piece of the surface.
type shell struct {
	indices   []int32
	triangles []mesh.Triangle
	box       r3.Box
	volume    float64 // negative if it faces inward
}

// shells lists the closed pieces, largest first. Those that only touch along an edge stay apart.
func (m *mender) shells() []*shell {
	patches := m.patches()
	sets := slices.Clone(patches)
	for sides := range m.edges.All() {
		if len(sides) == 2 {
			continue
		}
		balance := map[int32]int{}
		for _, s := range sides {
			balance[patches.Root(s.Triangle())] += m.Direction(s)
		}
		open := slices.DeleteFunc(slices.Clone(sides), func(s mesh.Side) bool { return balance[patches.Root(s.Triangle())] == 0 })
		for _, s := range open {
			sets.Join(open[0].Triangle(), s.Triangle())
		}
	}
	var all []*shell
	for _, group := range sets.Groups() {
		s := &shell{indices: group, triangles: m.pick(group)}
		s.box = m.Bounds(s.triangles...)
		for _, t := range s.triangles {
			s.volume += r3.Dot(m.AreaVector(t), r3.Sub(m.Points[t[0]], s.box.Min)) / 3
		}
		all = append(all, s)
	}
	slices.SortStableFunc(all, func(a, b *shell) int { return cmp.Compare(math.Abs(b.volume), math.Abs(a.volume)) })
	return all
}

// orientShells turns what is inside out. An inward shell within material is a
// cavity and stays; an outward one within a shell that was turned was its
// cavity; and one whose triangles face both ways is a cavity if it is buried.
func (m *mender) orientShells(ctx context.Context) error {
	shells := m.shells()
	if len(shells) == 0 || shells[0].volume == 0 && m.isFlat(shells[0]) {
		return ErrNoVolume
	}
	var turned []*shell
	for i, s := range shells {
		if err := ctx.Err(); err != nil {
			return err
		}
		around := turned
		if s.volume < 0 || m.muddled[s.triangles[0][0]] {
			around = shells[:i]
		}
		if isCavity := len(around) > 0 && m.isBuried(s, around); isCavity == (s.volume > 0) && s.volume != 0 {
			m.flip(s.indices)
			s.triangles, s.volume = m.pick(s.indices), -s.volume
			turned = append(turned, s)
		}
	}
	if m.report.InsideOut = len(turned); len(turned) > 0 {
		m.setTriangles(m.Triangles)
	}
	m.turnAttachedBodies()
	return nil
}

func (m *mender) isFlat(s *shell) bool {
	size := s.box.Size()
	return min(size.X, size.Y, size.Z) == 0
}

// isBuried says whether a shell lies in the material of others. It may poke out
// a little, and may run into cavities as long as it is not wholly within them.
func (m *mender) isBuried(s *shell, others []*shell) bool {
	probes := m.probes(s.triangles, s.volume)
	bodies, net := make([]int, len(probes)), make([]int, len(probes))
	for _, other := range others {
		if !overlapFromAbove(s.box, other.box) {
			continue
		}
		for i, winding := range m.windings(probes, s.box, other.triangles) {
			if net[i] += winding; other.volume > 0 {
				bodies[i] += winding
			}
		}
	}
	outside := len(slices.DeleteFunc(bodies, func(winding int) bool { return winding > 0 }))
	return 10*outside <= len(probes) && slices.Max(net) > 0
}

// windings counts how often triangles surround each of some points near a box.
func (m *mender) windings(probes []r3.Vec, near r3.Box, triangles []mesh.Triangle) []int {
	margin := r3.Scale(2*probeDepth*mesh.Length(near.Size()), r3.Vec{X: 1, Y: 1})
	near = r3.Box{Min: r3.Sub(near.Min, margin), Max: r3.Add(near.Max, margin)}
	windings := make([]int, len(probes))
	for _, t := range triangles {
		if box := m.Bounds(t); overlapFromAbove(near, box) {
			for i, p := range probes {
				if overlapFromAbove(r3.Box{Min: p, Max: p}, box) {
					windings[i] += m.crossingAbove(p, t)
				}
			}
		}
	}
	return windings
}

// turnAttachedBodies turns an inside-out body that shares a face with a sound
// one. The two make a single shell, and the kernel would keep only the sound half.
func (m *mender) turnAttachedBodies() {
	if !m.hasCrowdedEdge() {
		return
	}
	before, report := slices.Clone(m.Triangles), m.report
	smallest := 0.01 * m.Area(m.Triangles...)
	for _, group := range m.patches().Groups() {
		if patch := m.pick(group); m.Area(patch...) > smallest {
			box := m.Bounds(patch...)
			behind, ahead := m.windings(m.probes(patch, 1), box, before), m.windings(m.probes(patch, -1), box, before)
			if slices.Max(ahead) < 0 && slices.Max(behind) <= 0 {
				m.flip(group)
				m.report.InsideOut++
			}
		}
	}
	if m.report.InsideOut > report.InsideOut {
		m.setTriangles(m.Triangles)
		if m.settlePatches(); len(m.gaps()) > 0 {
			m.setTriangles(before)
			m.report = report
		}
	}
}

func overlapFromAbove(a, b r3.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

// probeDepth is how far from a surface it is probed, as a share of its size.
const probeDepth = 1e-5

// probes are points spread evenly just behind triangles, or just ahead if side is negative.
func (m *mender) probes(triangles []mesh.Triangle, side float64) []r3.Vec {
	const count = 32
	spacing := m.Area(triangles...) / count
	depth := math.Copysign(probeDepth*mesh.Length(m.Bounds(triangles...).Size()), side)
	var probes []r3.Vec
	covered := spacing / 2
	for _, t := range triangles {
		a, b, c := m.Corners(t)
		for covered += m.Area(t); covered >= spacing && len(probes) < count; covered -= spacing {
			// Irrational weights keep the probes off the edges of regular parts.
			u, v := math.Mod(float64(len(probes)+1)*math.Phi, 1), math.Mod(float64(len(probes)+1)*math.Sqrt2, 1)
			if u+v > 1 {
				u, v = 1-u, 1-v
			}
			on := r3.Add(a, r3.Add(r3.Scale(u, r3.Sub(b, a)), r3.Scale(v, r3.Sub(c, a))))
			probes = append(probes, r3.Sub(on, r3.Scale(depth, mesh.Unit(m.AreaVector(t)))))
		}
	}
	return probes
}

// crossingAbove is 1 if a ray up from p leaves through the triangle, -1 if it enters, else 0.
func (m *mender) crossingAbove(p r3.Vec, t mesh.Triangle) int {
	a, b, c := m.Corners(t)
	a, b, c = r3.Sub(a, p), r3.Sub(b, p), r3.Sub(c, p)
	wa, wb, wc := b.X*c.Y-b.Y*c.X, c.X*a.Y-c.Y*a.X, a.X*b.Y-a.Y*b.X
	switch height := wa*a.Z + wb*b.Z + wc*c.Z; {
	case min(wa, wb, wc, height) > 0:
		return 1
	case max(wa, wb, wc, height) < 0:
		return -1
	}
	return 0
}
