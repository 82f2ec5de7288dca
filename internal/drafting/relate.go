package drafting

import (
	"slices"

	"github.com/pushpull3d/pushpull/sketch2d"
)

// Relate adds a constraint of a kind that is not a dimension. With more elements
// than one takes, it relates each of them, or each to the first.
func (e *Edit) Relate(kind sketch2d.Kind, on []sketch2d.Element) error {
	for _, c := range Relations(e.Sketch, kind, on) {
		if _, err := e.Constrain(c); err != nil {
			return err
		}
	}
	if kind != sketch2d.Symmetric {
		return nil
	}
	// Symmetry about an upright or level line says the same as a horizontal or vertical, and more.
	if solved, err := e.Solve(); err == nil && len(e.draft.Diagnosis.Redundant) == 0 {
		if sets := solved.Diagnose().Redundant; len(sets) > 0 && len(sets[0]) == 1 {
			if c, ok := e.draft.Constraint(sets[0][0]); ok && (c.Kind == sketch2d.Horizontal || c.Kind == sketch2d.Vertical) {
				e.Unconstrain(c.ID)
			}
		}
	}
	return nil
}

// Relations are the constraints that Relate would add: none if the elements do not suit the kind.
func Relations(s *sketch2d.Sketch, kind sketch2d.Kind, on []sketch2d.Element) []sketch2d.Constraint {
	on = pointsFirst(on)
	if kind == sketch2d.Coincident && len(on) == 2 && rankOf(on[1]) == 1 {
		kind = sketch2d.On
	}
	var each, toFirst [][]sketch2d.Element
	for k, e := range on {
		if each = append(each, on[k:k+1]); k > 0 {
			toFirst = append(toFirst, []sketch2d.Element{on[0], e})
		}
	}
	for _, groups := range [][][]sketch2d.Element{{on}, each, toFirst} {
		var made []sketch2d.Constraint
		for _, group := range groups {
			if now, _ := s.Accepts(kind, group); now {
				made = append(made, sketch2d.Constraint{Kind: kind, On: group})
			}
		}
		if len(made) > 0 && len(made) == len(groups) {
			return made
		}
	}
	return nil
}

func pointsFirst(elements []sketch2d.Element) []sketch2d.Element {
	return slices.SortedStableFunc(slices.Values(elements), func(a, b sketch2d.Element) int { return rankOf(a) - rankOf(b) })
}

// rankOf puts points before curves.
func rankOf(e sketch2d.Element) int {
	if _, isPoint := e.(sketch2d.Point); isPoint {
		return 0
	}
	return 1
}
