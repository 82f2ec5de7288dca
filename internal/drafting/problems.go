package drafting

import (
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/sketch2d"
)

// mostRemedies keeps the choice short.
const mostRemedies = 4

// Problem is a conflict or a redundancy, and what would mend it.
type Problem struct {
	Conflict bool
	// Constraints are the IDs of those that take part.
	Constraints []string
	Ranges      []sketch2d.Range
	Remedies    []Remedy
	// Sentence is the solver's own account of a conflict.
	Sentence string
}

// Cure is a way to mend a problem.
type Cure uint8

// The cures.
const (
	Remove Cure = iota
	MakeReference
	SetValue
)

// Remedy is a cure applied to some constraints.
type Remedy struct {
	Cure        Cure
	Constraints []string
	Value       float64
}

func (d *Draft) problems() (problems []Problem) {
	if d.Conflict != nil {
		for _, c := range d.Conflict.Conflicts() {
			p := d.conflictProblem(c)
			// One constraint too many is often in several conflicts, which are then one problem.
			if cures := d.curing(p.Remedies); len(cures) > 0 {
				p.Remedies = cures
				return []Problem{p}
			}
			p.Remedies = p.Remedies[:min(len(p.Remedies), mostRemedies)]
			problems = append(problems, p)
		}
		return problems
	}
	if len(d.Diagnosis.Redundant) == 0 {
		return nil
	}
	var p Problem
	for _, set := range d.Diagnosis.Redundant {
		p.Constraints, p.Remedies = append(p.Constraints, set...), append(p.Remedies, Remedy{Cure: Remove, Constraints: set})
	}
	slices.Sort(p.Constraints)
	p.Constraints = slices.Compact(p.Constraints)
	if best := d.Diagnosis.Redundant[0]; len(best) == 1 {
		if c, _ := d.Constraint(best[0]); c.Kind.IsDimension() {
			p.Remedies = slices.Insert(p.Remedies, 1, Remedy{Cure: MakeReference, Constraints: best})
		}
	}
	p.Remedies = p.Remedies[:min(len(p.Remedies), mostRemedies)]
	return []Problem{p}
}

// curing keeps the remedies after which the sketch solves.
func (d *Draft) curing(remedies []Remedy) (cures []Remedy) {
	const mostTried = 2 * mostRemedies
	for _, r := range remedies[:min(len(remedies), mostTried)] {
		if e := d.edit(); len(cures) < mostRemedies && r.Apply(e) == nil {
			if _, err := e.Solve(); err == nil {
				cures = append(cures, r)
			}
		}
	}
	return cures
}

// conflictProblem offers the newest constraint first, as the likeliest mistake.
func (d *Draft) conflictProblem(c sketch2d.Conflict) Problem {
	p := Problem{Conflict: true, Constraints: c.Constraints, Ranges: c.Remedies, Sentence: c.Sentence}
	// A dimension that can have one value only is redundant, and so is better removed.
	if len(c.Remedies) > 0 && !IsSingle(c.Remedies[0]) {
		r := c.Remedies[0]
		p.Remedies = append(p.Remedies, Remedy{SetValue, []string{r.ID}, justInside(r)})
	}
	for _, constraint := range slices.Backward(d.Geometry.Constraints()) {
		if slices.Contains(c.Constraints, constraint.ID) {
			p.Remedies = append(p.Remedies, Remedy{Cure: Remove, Constraints: []string{constraint.ID}})
		}
	}
	return p
}

// IsSingle says that a range has one value only.
func IsSingle(r sketch2d.Range) bool { return r.High-r.Low < 0.002 }

// justInside is a round value near the end of the range that its value is beyond. At the very end something is flat.
func justInside(r sketch2d.Range) float64 {
	step := min(1, math.Pow(10, math.Floor(math.Log10((r.High-r.Low)/3))))
	if r.Value < r.Low {
		return math.Floor(r.Low/step+1.5) * step
	}
	return math.Ceil(r.High/step-1.5) * step
}

// Apply makes the remedy's change.
func (r Remedy) Apply(e *Edit) error {
	if r.Cure == Remove {
		e.Unconstrain(r.Constraints...)
		return nil
	}
	c, _ := e.draft.Constraint(r.Constraints[0])
	c.Reference, c.Value = r.Cure == MakeReference, sketch2d.Near(r.Value)
	return e.Replace(c)
}

// Blames says whether a constraint is in a problem, and whether that is a conflict.
func (d *Draft) Blames(id string) (blamed, conflict bool) {
	for _, p := range d.Problems {
		if slices.Contains(p.Constraints, id) {
			return true, p.Conflict
		}
	}
	return false, false
}
