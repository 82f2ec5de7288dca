package model

import (
	"cmp"
	"context"
	"slices"
)

// Sketches solves every sketch that is switched on, those in groups too, whatever
// the rules say. It makes only as much of the part as they need. It goes on after
// a failure, and returns the first; a sketch with a conflict is among those it gives.
func (bl *Builder) Sketches(ctx context.Context, d *Document) (sketches []*Solved, err error) {
	defer contain(&err)
	if err := newValues(d).checkBounds(); err != nil {
		return nil, err
	}
	return newBuild(ctx, &bl.cache, d).survey(d.steps)
}

func isSketch(s Step) bool {
	_, ok := s.Op.(*Sketch)
	return ok
}

// needsPart says whether the step is a sketch on a face or with a projection.
func needsPart(step Step) bool {
	s, ok := step.Op.(*Sketch)
	return ok && (!slices.Contains([]FaceRef{"", "xy", "xz", "yz"}, s.Plane) || s.projects())
}

func (b *build) survey(steps []Step) (sketches []*Solved, failure error) {
	lastNeed := len(steps) - 1
	for lastNeed >= 0 && !needsPart(steps[lastNeed]) {
		lastNeed--
	}
	for i, step := range steps {
		if group, ok := step.Op.(*Group); ok {
			inner, err := b.surveyGroup(step, group)
			sketches, failure = append(sketches, inner...), cmp.Or(failure, err)
		}
		// After a failure the part is not what later steps expect.
		if failure != nil && (!isSketch(step) || needsPart(step)) || !isSketch(step) && i > lastNeed {
			continue
		}
		before := len(b.sketches)
		_, err := b.run(steps[i : i+1])
		sketches, failure = append(sketches, b.sketches[before:]...), cmp.Or(failure, err)
	}
	return sketches, failure
}

func (b *build) surveyGroup(step Step, group *Group) ([]*Solved, error) {
	if !step.If.IsZero() {
		if on, err := b.truth(step.If); err != nil || !on {
			return nil, err
		}
	}
	return newBuild(b.ctx, b.cache, b.doc).survey(group.Steps)
}

// Completion is what Complete did to a sketch, by constraint IDs.
type Completion struct{ Removed, Added []string }

// Complete removes the best redundant set from each of the solved sketches, and
// constrains it fully where it is. The completions are by the sketches' IDs.
func (d *Document) Complete(sketches []*Solved) (*Document, map[string]Completion, error) {
	done, ops := map[string]Completion{}, map[string]*Sketch{}
	for _, s := range sketches {
		geometry := s.Geometry.Clone()
		if removed, added := geometry.Complete(); len(removed)+len(added) > 0 {
			done[s.ID], ops[s.ID] = Completion{removed, added}, s.Rewritten(geometry)
		}
	}
	completed, err := d.withSteps(withSketches(d.steps, func(id string, s *Sketch) *Sketch { return cmp.Or(ops[id], s) }), 0)
	return completed, done, err
}

// Sketch solves a sketch step as if it came after this part's steps, with the
// parameters and files of d. A sketch with a conflict is returned beside the error.
func (p *Part) Sketch(d *Document, id string, op *Sketch) (solved *Solved, err error) {
	defer contain(&err)
	b := newBuild(context.Background(), new(cache), d)
	b.id, b.current = id, p.solid
	if _, err = op.apply(b); len(b.trace.sketches) > 0 {
		solved = b.trace.sketches[0]
	}
	return solved, err
}
