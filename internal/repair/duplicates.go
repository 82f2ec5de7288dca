package repair

import (
	"slices"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// stack is the triangles on the same three points.
type stack struct {
	first mesh.Triangle
	count int
	net   int // those that face as first does, less the others
}

func (m *mender) stacks() []stack {
	var stacks []stack
	index := make(map[mesh.Triangle]int, len(m.Triangles))
	for _, t := range m.Triangles {
		key := t
		slices.Sort(key[:])
		at, seen := index[key]
		if !seen {
			at, index[key] = len(stacks), len(stacks)
			stacks = append(stacks, stack{first: t})
		}
		s := &stacks[at]
		s.count++
		if start := slices.Index(t[:], s.first[0]); t[(start+1)%3] == s.first[1] {
			s.net++
		} else {
			s.net--
		}
	}
	return stacks
}

// dropDuplicates thins out coinciding triangles, and says whether it did. They
// may be plain repeats, the wall between two bodies or a two-sided surface:
// it takes the reading that leaves the fewest open edges.
func (m *mender) dropDuplicates() bool {
	if !m.hasCrowdedEdge() {
		return false
	}
	stacks := m.stacks()
	if len(stacks) == len(m.Triangles) {
		return false
	}
	readings := []func(stack) int{
		func(s stack) int { return min(abs(s.net), 1) }, // repeats, and walls between bodies
		func(s stack) int { return s.count % 2 },        // walls between bodies of which one is inside out
		func(stack) int { return 1 },                    // a two-sided surface
		func(s stack) int { return abs(s.net) },         // overlapping bodies with a face in common
	}
	var best []mesh.Triangle
	var chosen func(stack) int
	fewest := 0
	for _, copies := range readings {
		trial := mesh.Mesh{Points: m.Points, Triangles: unstack(stacks, copies)}
		if open := len(openSides(trial.Edges())); len(trial.Triangles) > 0 && (best == nil || open < fewest) {
			if best, chosen, fewest = trial.Triangles, copies, open; open == 0 {
				break
			}
		}
	}
	for _, s := range stacks {
		if chosen(s) == 0 {
			m.report.Walls += s.count
		} else {
			m.report.Duplicates += s.count - chosen(s)
		}
	}
	m.setTriangles(best)
	return true
}

func unstack(stacks []stack, copies func(stack) int) []mesh.Triangle {
	triangles := make([]mesh.Triangle, 0, len(stacks))
	for _, s := range stacks {
		if s.net < 0 {
			s.first = flipped(s.first)
		}
		for range copies(s) {
			triangles = append(triangles, s.first)
		}
	}
	return triangles
}

func (m *mender) hasCrowdedEdge() bool {
	for sides := range m.edges.All() {
		if len(sides) > 2 {
			return true
		}
	}
	return false
}

func abs(n int) int { return max(n, -n) }
