package sketch2d

import (
	"cmp"
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/equations"
	"github.com/pushpull3d/pushpull/internal/sparse"
)

// Limits on the search for redundant sets.
const (
	mostAlternatives = 12
	// dependencyBudget bounds the matrix entries visited to learn what depends on what.
	dependencyBudget = 2_000_000
	// trialBudget bounds the entries of the vectors tried, in all, in sets after the first.
	trialBudget = 100_000
)

// intent ranks kinds by how much of the author's purpose they carry.
func (k Kind) intent() int {
	switch k {
	case Fix:
		return 0
	case DX, DY:
		return 1
	case Distance, Angle, Radius, Diameter, MinorRadius:
		return 2
	case Horizontal, Vertical:
		return 3
	case Parallel, Perpendicular, Equal:
		return 4
	case Collinear, Concentric, Tangent, Midpoint, On:
		return 5
	case Symmetric:
		return 6
	}
	return 7
}

// expendableFirst orders constraints by what losing them would cost. IDs break
// ties, higher numbers first, so that the order in the sketch does not matter.
func expendableFirst(a, b constraint) int {
	return cmp.Or(cmp.Compare(a.Kind.intent(), b.Kind.intent()), cmp.Compare(len(b.ID), len(a.ID)), cmp.Compare(b.ID, a.ID))
}

// suspect is a constraint all of whose equations take part in dependencies. Each
// equation has a vector of its weight in each dependency. Constraints can go
// without freeing anything exactly when all their vectors are independent.
type suspect struct {
	constraint
	vectors []sparse.Vector
}

// redundancy searches for the largest sets of suspects that can go.
type redundancy struct {
	suspects []suspect // expendable first
	basis    *sparse.Basis
	trials   int
}

func (m *model) redundant(a *equations.Analysis) [][]string {
	if len(a.Dependent) == 0 {
		return nil
	}
	dependencies, ok := a.Dependencies(dependencyBudget)
	if !ok {
		return m.dependentOnly(a)
	}
	r := m.newRedundancy(dependencies)
	var lists [][]string
	for _, set := range r.alternatives() {
		ids := make([]string, len(set))
		for k, i := range set {
			ids[k] = r.suspects[i].ID
		}
		slices.Sort(ids)
		lists = append(lists, ids)
	}
	return lists
}

// dependentOnly gives the one set that elimination left over, unranked.
func (m *model) dependentOnly(a *equations.Analysis) [][]string {
	needed := make([]bool, len(m.active))
	for row, o := range slices.Concat(m.shiftOwners, m.equationOwners) {
		if _, dependent := slices.BinarySearch(a.Dependent, int32(row)); !dependent && o >= 0 {
			needed[o] = true
		}
	}
	var ids []string
	for i, c := range m.active {
		if !needed[i] {
			ids = append(ids, c.ID)
		}
	}
	if slices.Sort(ids); len(ids) == 0 {
		return nil
	}
	return [][]string{ids}
}

func (m *model) newRedundancy(dependencies []sparse.Vector) *redundancy {
	owners := slices.Concat(m.shiftOwners, m.equationOwners)
	weights := make([]sparse.Vector, len(owners))
	for k, dependency := range dependencies {
		largest := 0.0
		for _, e := range dependency {
			largest = max(largest, math.Abs(e.Value))
		}
		for _, e := range dependency {
			if weight := e.Value / largest; math.Abs(weight) > sparse.Negligible {
				weights[e.Index] = append(weights[e.Index], sparse.Entry{Index: int32(k), Value: weight})
			}
		}
	}
	r := &redundancy{basis: sparse.NewBasis(len(dependencies))}
	vectors, mirrored := make([][]sparse.Vector, len(m.active)), m.mirroredPoints()
	for row, o := range owners {
		if c, ofShape := o.curve(); !ofShape {
			vectors[o] = append(vectors[o], weights[row])
		} else if ends := m.curves[c].shape.(open).ends(); mirrored[ends[0]] || mirrored[ends[1]] {
			// A symmetry may repeat what an arc's own shape says. The author can do nothing about that.
			r.basis.Add(weights[row])
		}
	}
	for i, c := range m.active {
		if !slices.ContainsFunc(vectors[i], func(v sparse.Vector) bool { return len(v) == 0 }) {
			r.suspects = append(r.suspects, suspect{c, vectors[i]})
		}
	}
	slices.SortFunc(r.suspects, func(a, b suspect) int { return expendableFirst(a.constraint, b.constraint) })
	return r
}

func (m *model) mirroredPoints() []bool {
	mirrored := make([]bool, len(m.points))
	for _, c := range m.active {
		if c.Kind == Symmetric {
			mirrored[c.point(0)], mirrored[c.point(1)] = true, true
		}
	}
	return mirrored
}

// complete takes the first suspects, and then each further one that can go too.
func (r *redundancy) complete(first ...int) (set []int) {
	defer r.basis.Truncate(r.basis.Rank())
	take := func(i int) {
		if r.trials += len(r.suspects[i].vectors[0]); r.basis.AddAll(r.suspects[i].vectors) {
			set = append(set, i)
		}
	}
	for _, i := range first {
		take(i)
	}
	for i := range r.suspects {
		take(i)
	}
	slices.Sort(set)
	return set
}

// alternatives starts from the greedy set, and reaches others by bringing in one suspect at a time.
func (r *redundancy) alternatives() [][]int {
	sets := [][]int{r.complete()}
	if len(sets[0]) == 0 {
		return nil
	}
	known := func(set []int) bool {
		return slices.ContainsFunc(sets, func(other []int) bool { return slices.Equal(other, set) })
	}
	for k := 0; k < min(len(sets), 2*mostAlternatives); k++ {
		kept := slices.Clone(sets[k])
		for i := 0; i < len(r.suspects) && r.trials < trialBudget; i++ {
			if _, in := slices.BinarySearch(sets[k], i); in {
				continue
			}
			for range 2 { // the newcomer pushes out the last it can, and then the first
				if set := r.complete(append([]int{i}, kept...)...); !known(set) {
					sets = append(sets, set)
				}
				slices.Reverse(kept)
			}
		}
	}
	slices.SortFunc(sets, r.better)
	return sets[:min(len(sets), mostAlternatives)]
}

// better prefers the set whose most valuable members are worth less.
func (r *redundancy) better(a, b []int) int {
	for k := 1; k <= min(len(a), len(b)); k++ {
		if c := cmp.Compare(r.suspects[a[len(a)-k]].Kind.intent(), r.suspects[b[len(b)-k]].Kind.intent()); c != 0 {
			return c
		}
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), slices.Compare(a, b))
}
