// Package drafting is the state of a sketch that is being edited, and what can be
// worked out from it: snapping, dimensions, regions and remedies. It draws nothing.
package drafting

import (
	"context"
	"errors"
	"slices"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// Origin is the name of the pinned point that every new sketch starts with.
const Origin = "origin"

// Session edits one sketch, and at most one step that sweeps it.
//
// A sketch under way may have a conflict or a gap, which a design on the bench
// may not. So the session has a history of its own, and passes each state on to
// the bench, which keeps the latest one that builds as a single step of undo.
type Session struct {
	bench   *workbench.Bench
	gesture workbench.Gesture
	lane    *background.Lane
	id      string
	// made are the steps that the design did not have before the session.
	made []string

	before       *model.Part // what the sketch is drawn on; nil while it is being built
	first, state state
	past, future []state
	draft        *Draft
	failure      error
}

// state is all that a session adds to the design.
type state struct {
	sketch     *model.Sketch
	sweep      model.Step
	parameters []model.Parameter
	files      []file
}

// New starts a sketch on a plane of the present part.
func New(bench *workbench.Bench, plane model.FaceRef) *Session {
	zero := expr.Int(0).Pinned()
	id := bench.Now().Document().NewID("sketch")
	s := begin(bench, id, state{sketch: &model.Sketch{Plane: plane, Points: model.Points{{Name: Origin, At: [2]expr.Expr{zero, zero}}}}})
	s.made, s.before = []string{id}, bench.Now().Part
	s.draft, s.failure = s.solve(s.state)
	return s
}

// Reopen edits a step of the design: a sketch, or an extrude or revolve together with its sketch.
func Reopen(bench *workbench.Bench, step model.Step) (*Session, bool) {
	var first state
	if id, sweeps := SketchOf(step); sweeps {
		first.sweep = step
		step, _ = bench.Now().Document().Step(id)
	}
	var ok bool
	if first.sketch, ok = step.Op.(*model.Sketch); !ok {
		return nil, false
	}
	s := begin(bench, step.ID, first)
	s.rebuildBefore()
	return s, true
}

// CanReopen says whether Reopen takes a step of that kind.
func CanReopen(step model.Step) bool {
	_, sweeps := SketchOf(step)
	_, isSketch := step.Op.(*model.Sketch)
	return sweeps || isSketch
}

// SketchOf is the ID of the sketch that an extrude or a revolve sweeps.
func SketchOf(step model.Step) (string, bool) {
	switch op := step.Op.(type) {
	case *model.Extrude:
		return string(op.Sketch), true
	case *model.Revolve:
		return string(op.Sketch), true
	}
	return "", false
}

func begin(bench *workbench.Bench, id string, first state) *Session {
	return &Session{bench: bench, gesture: bench.BeginLasting(), lane: bench.Pool().Lane(), id: id, first: first, state: first}
}

// Draft is the present state of the sketch. It is nil until the part under the
// sketch is built, and if the sketch cannot be read.
func (s *Session) Draft() *Draft { return s.draft }

// Before is the part that the sketch is drawn on.
func (s *Session) Before() *model.Part { return s.before }

// Failure is why the design does not build with the present state, or nil.
func (s *Session) Failure() error { return s.failure }

// Sweep is the step that the session sweeps the sketch with. Its Op is nil if there is none.
func (s *Session) Sweep() model.Step { return s.state.sweep }

// Swept says whether any step of the design uses the sketch.
func (s *Session) Swept() bool {
	return slices.ContainsFunc(s.bench.Now().Document().Steps(), func(step model.Step) bool {
		id, _ := SketchOf(step)
		return id == s.id && !slices.Contains(s.made, step.ID)
	})
}

// Follow brings the session up to date with parameters that were changed on the bench.
func (s *Session) Follow() {
	if s.draft == nil || s.lane.Busy() {
		return
	}
	for _, p := range s.bench.Now().Document().Parameters() {
		if known, err := s.draft.Document.Parameter(p.Name); err != nil || !known.Value.Equal(p.Value) || known.Expr != p.Expr {
			s.rebuildBefore()
			return
		}
	}
}

func (s *Session) rebuildBefore() {
	d, builder := s.bench.Now().Document(), s.bench.Builder()
	if earlier, err := d.Before(s.id); err == nil {
		d = earlier
	}
	background.Replace(s.lane, func(ctx context.Context) (*model.Part, error) { return builder.Build(ctx, d) }, func(part *model.Part, err error) {
		if _, ruleOnly := errors.AsType[*model.RuleError](err); err != nil && !ruleOnly {
			s.draft, s.failure = nil, err
			return
		}
		s.before = part
		if s.draft, err = s.solve(s.state); err != nil {
			s.failure = err
		}
	})
}

func (st state) withInputs(d *model.Document) (_ *model.Document, err error) {
	for _, f := range st.files {
		d, _ = d.Embed(string(f.name), f.data)
	}
	for _, p := range st.parameters {
		if _, missing := d.Parameter(p.Name); missing != nil && err == nil {
			d, err = d.WithParameter(p)
		}
	}
	return d, err
}

func (s *Session) solve(st state) (*Draft, error) {
	d, err := st.withInputs(s.bench.Now().Document())
	if err != nil {
		return nil, err
	}
	solved, err := s.before.Sketch(d, s.id, st.sketch)
	if solved == nil {
		return nil, err
	}
	return newDraft(d, solved), nil
}

// compose puts a state into a design, whatever earlier state that holds.
func (s *Session) compose(st state) func(*model.Document) (*model.Document, error) {
	made, steps := slices.Clone(s.made), []model.Step{{ID: s.id, Op: st.sketch}}
	if st.sweep.Op != nil {
		steps = append(steps, st.sweep)
	} else if len(made) > 0 && made[0] == s.id && len(st.sketch.Curves) == 0 && len(st.sketch.Points) <= 1 {
		steps = nil
	}
	return func(d *model.Document) (*model.Document, error) {
		d, err := st.withInputs(d)
		for _, id := range slices.Backward(made) {
			if err == nil && !slices.ContainsFunc(steps, func(step model.Step) bool { return step.ID == id }) {
				d, err = withoutStep(d, id)
			}
		}
		for _, step := range steps {
			if err == nil {
				d, err = withStep(d, step)
			}
		}
		return d, err
	}
}

func withoutStep(d *model.Document, id string) (*model.Document, error) {
	if _, has := d.Step(id); has {
		return d.Remove(id)
	}
	return d, nil
}

// withStep keeps the note and the condition of a step that is there already.
func withStep(d *model.Document, step model.Step) (*model.Document, error) {
	old, has := d.Step(step.ID)
	switch {
	case !has:
		return d.Append(step)
	case old.Op == step.Op:
		return d, nil
	}
	old.Op = step.Op
	return d.Replace(old)
}

// enter makes a state the present one, and offers it to the bench.
func (s *Session) enter(st state, draft *Draft) {
	s.state, s.draft = st, draft
	s.bench.Do(workbench.Edit{Label: "Sketch", Gesture: s.gesture, Make: s.bench.Changing(s.compose(st)), Done: func(err error) { s.failure = err }})
}

// push is enter as a step of undo. It refuses a state that cannot be read, and one that accept refuses.
func (s *Session) push(st state, accept func(*Draft) error) (err error) {
	draft := s.draft
	if st.sketch != s.state.sketch || len(st.parameters) != len(s.state.parameters) {
		if draft, err = s.solve(st); err != nil {
			return err
		}
	}
	if accept != nil {
		if err := accept(draft); err != nil {
			return err
		}
	}
	s.past, s.future = append(s.past, s.state), nil
	s.enter(st, draft)
	return nil
}

// SetSweep sets or, with nil, removes the op that sweeps the sketch. With merge it
// is part of the last step of undo. Parameters are new ones that it uses.
func (s *Session) SetSweep(op model.Op, merge bool, parameters ...model.Parameter) error {
	st := s.state
	st.parameters = slices.Concat(st.parameters, parameters)
	if op == nil {
		st.sweep = s.first.sweep
	} else if st.sweep.Op == nil || st.sweep.Op.Kind() != op.Kind() {
		st.sweep = model.Step{ID: s.bench.Now().Document().NewID(op.Kind()), Op: op}
		s.made = append(s.made, st.sweep.ID)
	} else {
		st.sweep.Op = op
	}
	err := s.push(st, nil)
	if err == nil && merge {
		s.past = s.past[:len(s.past)-1]
	}
	return err
}

// CanChangeSweep says whether the kind of sweep may change. That of an earlier step may not, as later ones know its faces.
func (s *Session) CanChangeSweep() bool { return s.first.sweep.Op == nil }

// CanUndo says whether there is a state to go back to.
func (s *Session) CanUndo() bool { return len(s.past) > 0 }

// CanRedo says whether there is a state to go forward to.
func (s *Session) CanRedo() bool { return len(s.future) > 0 }

// Undo goes back one change.
func (s *Session) Undo() { s.travel(&s.past, &s.future) }

// Redo goes forward one change.
func (s *Session) Redo() { s.travel(&s.future, &s.past) }

func (s *Session) travel(from, to *[]state) {
	if len(*from) == 0 {
		return
	}
	goal := (*from)[len(*from)-1]
	draft, err := s.solve(goal)
	if err != nil {
		s.failure = err
		return
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, s.state)
	s.enter(goal, draft)
}

// Discard puts the design back as it was before the session, by an edit that can itself be undone.
func (s *Session) Discard() {
	restore, added := s.compose(s.first), s.state.parameters
	s.bench.End(s.gesture)
	s.bench.Do(workbench.Edit{Label: "Discard", Make: s.bench.Changing(func(d *model.Document) (*model.Document, error) {
		d, err := restore(d)
		if err != nil {
			return nil, err
		}
		for _, p := range slices.Backward(added) {
			if without, err := d.WithoutParameter(p.Name); err == nil { // else it never reached the design, or has found other uses
				d = without
			}
		}
		return d, nil
	})})
}

// Close ends the session. The bench keeps the latest state that built.
func (s *Session) Close() {
	s.lane.Cancel()
	s.bench.End(s.gesture)
}
