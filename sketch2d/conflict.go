package sketch2d

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
)

// Limits on the search for conflicts.
const (
	mostConflicts = 5
	// searchBudget bounds the constraints and points of all the sketches solved
	// in the search. Once it is spent, a conflict is reported although it may not be minimal.
	searchBudget = 3_000_000
	// listedIDs is the most constraints that a sentence names.
	listedIDs = 8
)

// Conflict is a minimal set of constraints that cannot hold together.
type Conflict struct {
	// Constraints are IDs, the one that is best to give up first.
	Constraints []string
	// Remedies are ranges for those of its dimensions that could resolve it alone.
	Remedies []Range
	// Sentence says all this in plain words.
	Sentence string
}

// ConflictError says that a sketch has no solution. The cause is worked out only when it is asked for.
type ConflictError struct {
	sketch    *Sketch
	start     []float64
	once      sync.Once
	conflicts []Conflict
}

func (e *ConflictError) Error() string { return e.Conflicts()[0].Sentence }

// Conflicts lists one conflict or more. They do not depend on the order of the constraints.
func (e *ConflictError) Conflicts() []Conflict {
	e.once.Do(func() {
		search := conflictSearch{Sketch: e.sketch, start: e.start, budget: searchBudget}
		e.conflicts = search.all()
	})
	return e.conflicts
}

// Range gives the values of a dimension that would let the sketch be solved, if there are any.
func (e *ConflictError) Range(id string) (Range, bool) {
	i := e.sketch.indexOf(id)
	if i < 0 || !e.sketch.constraints[i].Kind.IsDimension() || e.sketch.constraints[i].Reference {
		return Range{}, false
	}
	search, all := conflictSearch{Sketch: e.sketch, start: e.start, budget: searchBudget}, e.sketch.driving()
	r, ok := search.remedy(e.sketch.constraints[i], all, all)
	return r, ok && !r.Contains(r.Value)
}

type conflictSearch struct {
	*Sketch
	start  []float64
	budget int
}

func (s *conflictSearch) try(constraints []constraint, start []float64) attempt {
	s.budget -= 10*len(constraints) + len(s.points)
	return s.model(constraints, start).solve()
}

func without(constraints []constraint, id string) []constraint {
	return slices.DeleteFunc(slices.Clone(constraints), func(c constraint) bool { return c.ID == id })
}

// all finds a conflict, gives up its most expendable member, and looks again.
func (s *conflictSearch) all() (conflicts []Conflict) {
	if a := s.try(nil, s.start); !a.solved {
		c, _ := a.blamed[0].curve()
		return []Conflict{{Sentence: fmt.Sprintf("the ends of %s are pinned where it cannot pass through both; "+
			"write a coordinate of one as a plain number, so that it can move", s.describe(c))}}
	}
	rest := slices.SortedFunc(slices.Values(s.driving()), expendableFirst)
	for len(conflicts) < mostConflicts && s.budget > 0 {
		a := s.try(rest, s.start)
		if a.solved {
			break
		}
		set := s.minimal(nil, s.narrow(s.neighbourhood(rest, a)), false)
		slices.SortFunc(set, expendableFirst)
		conflicts = append(conflicts, s.explain(set, rest))
		rest = without(rest, set[0].ID)
	}
	if len(conflicts) == 0 {
		return []Conflict{{Sentence: "the sketch starts too far from any solution; move its points nearer to where they belong"}}
	}
	return conflicts
}

// neighbourhood gathers the constraints around those that failed, nearest first, until they conflict.
func (s *conflictSearch) neighbourhood(all []constraint, a attempt) []constraint {
	touched := make([][]int, len(s.values))
	for i, c := range all {
		for _, v := range s.variablesOf(c) {
			touched[v] = append(touched[v], i)
		}
	}
	var order []constraint
	taken := make([]bool, len(all))
	reach := func(variables []int32) {
		for _, v := range variables {
			for _, i := range touched[v] {
				if !taken[i] {
					taken[i], order = true, append(order, all[i])
				}
			}
			touched[v] = nil
		}
	}
	if c, ofShape := a.blamed[0].curve(); ofShape {
		reach(s.variables(c))
	} else {
		reach(s.variablesOf(all[a.blamed[0]]))
	}
	for next, size := 0, 16; next < len(order); size *= 4 {
		for ; next < len(order) && len(order) < size; next++ {
			reach(s.variablesOf(order[next]))
		}
		if !s.try(order, s.start).solved {
			return order
		}
	}
	return all
}

func (s *Sketch) variablesOf(c constraint) (variables []int32) {
	for _, e := range c.On {
		variables = append(variables, s.variables(e)...)
	}
	return variables
}

// narrow keeps, of many conflicting constraints, those that depend on each other at the best fit.
func (s *conflictSearch) narrow(set []constraint) []constraint {
	if len(set) <= 64 {
		return set
	}
	m := s.model(set, s.start)
	dependencies, _ := m.system.AnalyseAt(m.solve().x).Dependencies(dependencyBudget)
	owners, involved := slices.Concat(m.shiftOwners, m.equationOwners), make([]bool, len(set))
	for _, dependency := range dependencies {
		for _, e := range dependency {
			if o := owners[e.Index]; o >= 0 {
				involved[o] = true
			}
		}
	}
	var fewer []constraint
	for i, c := range set {
		if involved[i] {
			fewer = append(fewer, c)
		}
	}
	if s.try(fewer, s.start).solved {
		return set
	}
	return fewer
}

// minimal is Junker's QuickXplain: the fewest candidates that conflict, given
// base. Grown says that base is larger than when it was last tried.
func (s *conflictSearch) minimal(base, candidates []constraint, grown bool) []constraint {
	if s.budget < 0 {
		return candidates
	}
	if grown && !s.try(base, s.start).solved {
		return nil
	}
	if len(candidates) == 1 {
		return candidates
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	second = s.minimal(slices.Concat(base, first), second, true)
	first = s.minimal(slices.Concat(base, second), first, len(second) > 0)
	return slices.Concat(first, second)
}

func (s *conflictSearch) explain(set, all []constraint) Conflict {
	var conflict Conflict
	for _, c := range set {
		conflict.Constraints = append(conflict.Constraints, c.ID)
	}
	// The dimension that is farthest from its drawn value is the one that was changed.
	dimensions := slices.DeleteFunc(slices.Clone(set), func(c constraint) bool { return !c.Kind.IsDimension() })
	drawn := *s.Sketch
	drawn.values = s.start
	strain := func(c constraint) float64 { return math.Round(1e7 * drawn.strain(c)) }
	slices.SortStableFunc(dimensions, func(a, b constraint) int { return cmp.Compare(strain(b), strain(a)) })
	for _, c := range dimensions[:min(len(dimensions), 3)] {
		if r, ok := s.remedy(c, set, all); ok && !r.Contains(r.Value) {
			conflict.Remedies = append(conflict.Remedies, r)
		}
	}
	conflict.Sentence = s.cause(set, conflict.Constraints)
	switch {
	case len(conflict.Remedies) > 0:
		conflict.Sentence += ": " + conflict.Remedies[0].String()
	case len(set) == 1:
		conflict.Sentence += "; remove it"
	default:
		conflict.Sentence += "; remove one of them"
	}
	return conflict
}

func (s *conflictSearch) cause(set []constraint, ids []string) string {
	names := inWords(slices.Sorted(slices.Values(ids)))
	if a := s.try(set, s.start); a.shrunk {
		c, _ := a.blamed[0].curve()
		return names + " would shrink " + s.describe(c) + " to nothing"
	}
	if len(set) == 1 {
		return names + " cannot hold"
	}
	return names + " cannot hold together"
}

func inWords(names []string) string {
	if len(names) > listedIDs {
		names = append(names[:listedIDs-1:listedIDs-1], fmt.Sprintf("%d others", len(names)-listedIDs+1))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}
