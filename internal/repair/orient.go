package repair

import (
	"cmp"
	"slices"

	"github.com/pushpull3d/pushpull/internal/disjoint"
)

// orient makes neighbouring triangles agree. In each patch the side with more area is taken to be right.
func (m *mender) orient() {
	// Member 2t stands for triangle t as it is, and 2t+1 for it flipped.
	agree := disjoint.NewSets(2 * len(m.Triangles))
	for sides := range m.edges.All() {
		if len(sides) != 2 {
			continue
		}
		a, b := 2*sides[0].Triangle(), 2*sides[1].Triangle()
		if m.Direction(sides[0]) == m.Direction(sides[1]) {
			b++
		}
		if agree.Root(a) != agree.Root(b^1) { // else the surface is one-sided, and the seam is left as a gap
			agree.Join(a, b)
			agree.Join(a^1, b^1)
		}
	}
	area := make([]float64, len(agree))
	for i, t := range m.Triangles {
		area[agree.Root(int32(2*i))] += m.Area(t)
	}
	for i, t := range m.Triangles {
		kept, turned := agree.Root(int32(2*i)), agree.Root(int32(2*i+1))
		if 10*min(area[kept], area[turned]) > area[kept]+area[turned] {
			m.muddled[t[0]] = true
		}
		if area[turned] > area[kept] || area[turned] == area[kept] && turned < kept {
			m.Triangles[i] = flipped(t)
			m.report.Flipped++
		}
	}
	m.setTriangles(m.Triangles)
}

// patches joins the triangles across every edge that has just two.
func (m *mender) patches() disjoint.Sets {
	sets := disjoint.NewSets(len(m.Triangles))
	for sides := range m.edges.All() {
		if len(sides) == 2 {
			sets.Join(sides[0].Triangle(), sides[1].Triangle())
		}
	}
	return sets
}

// seam is an edge with one triangle, or more than two.
type seam struct{ sides, balance int }

// hem is a patch's share in a seam.
type hem struct {
	seam    *seam
	balance int
}

type patch struct {
	triangles []int32
	area      float64
	hems      []hem
}

// imbalance is that of the patch's seams if it counted factor times: 1 as it is, 0 removed, -1 flipped.
func (p *patch) imbalance(factor int) (sum int) {
	for _, h := range p.hems {
		sum += abs(h.seam.balance + (factor-1)*h.balance)
	}
	return sum
}

func (p *patch) apply(factor int) {
	for i, h := range p.hems {
		h.seam.balance += (factor - 1) * h.balance
		p.hems[i].balance *= factor
	}
}

// isSurplus says whether the patch is one too many at a seam that others share.
func (p *patch) isSurplus() bool {
	return slices.ContainsFunc(p.hems, func(h hem) bool { return h.seam.sides > 2 && h.seam.balance*h.balance > 0 })
}

func (m *mender) hemmedPatches() []*patch {
	sets := m.patches()
	var all []*patch
	byRoot := map[int32]*patch{}
	for _, group := range sets.Groups() {
		p := &patch{triangles: group, area: m.Area(m.pick(group)...)}
		all, byRoot[group[0]] = append(all, p), p
	}
	for sides := range m.edges.All() {
		if len(sides) == 2 {
			continue
		}
		at := &seam{sides: len(sides)}
		for _, s := range sides {
			p := byRoot[sets.Root(s.Triangle())]
			if len(p.hems) == 0 || p.hems[len(p.hems)-1].seam != at {
				p.hems = append(p.hems, hem{seam: at})
			}
			p.hems[len(p.hems)-1].balance += m.Direction(s)
			at.balance += m.Direction(s)
		}
	}
	slices.SortStableFunc(all, func(a, b *patch) int { return cmp.Compare(a.area, b.area) })
	return all
}

// settlePatches balances the edges where more than two triangles meet, by
// flipping patches or by removing fins and inner walls, the smallest first.
func (m *mender) settlePatches() {
	patches := m.hemmedPatches()
	stray := make([]bool, len(m.Triangles))
	for changed := true; changed; {
		changed = false
		for i, p := range patches {
			now, removed, turned := p.imbalance(1), p.imbalance(0), p.imbalance(-1)
			switch {
			case turned < now && turned <= removed:
				p.apply(-1)
				m.flip(p.triangles)
				m.report.Flipped += len(p.triangles)
				changed = true
			case removed < now && p.isSurplus() && i < len(patches)-1 && (removed == 0 || m.isSheet(m.pick(p.triangles))):
				p.apply(0)
				for _, t := range p.triangles {
					stray[t] = true
				}
				changed = true
			}
		}
	}
	m.remove(stray)
}
