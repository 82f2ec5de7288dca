package model

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// Document is an immutable design. It is safe for concurrent use.
type Document struct {
	name, description string
	segments          expr.Expr
	parameters        []Parameter
	steps             []Step
	rules             []Rule
	files             map[FileName]*file
	// saved is the solid after the first steps, for as long as no edit bears on them.
	saved *snapshot
	// defaults are the parameters as they were before any Set.
	defaults []Parameter
}

// New is a design without steps.
func New(name string) *Document { return &Document{name: name} }

// Name is the design's title.
func (d *Document) Name() string { return d.name }

// Description says in a sentence what the design makes.
func (d *Document) Description() string { return d.description }

// Steps are the steps in order. The slice must not be changed.
func (d *Document) Steps() []Step { return d.steps }

// Rules are the rules. The slice must not be changed.
func (d *Document) Rules() []Rule { return d.rules }

// WithTitle changes the name and the description.
func (d *Document) WithTitle(name, description string) *Document {
	next := *d
	next.name, next.description = name, description
	return &next
}

// WithFile embeds a file for steps to name. It is saved only while one does.
func (d *Document) WithFile(name FileName, data []byte) *Document {
	next := *d
	if d.files[name] != nil {
		next.saved = nil
	}
	next.files = map[FileName]*file{}
	maps.Copy(next.files, d.files)
	next.files[name] = newFile(data)
	return &next
}

// NewID is stem with the lowest number that no step or rule has yet: push1, push2.
func (d *Document) NewID(stem string) string {
	taken := map[string]bool{}
	eachStep(d.steps, func(s Step) { taken[s.ID] = true })
	for _, rule := range d.rules {
		taken[rule.ID] = true
	}
	for n := 1; ; n++ {
		if id := stem + strconv.Itoa(n); !taken[id] {
			return id
		}
	}
}

// Step finds a step that is not in a group.
func (d *Document) Step(id string) (Step, bool) {
	i, err := d.stepIndex(id)
	if err != nil {
		return Step{}, false
	}
	return d.steps[i], true
}

func (d *Document) stepIndex(id string) (int, error) {
	if i := slices.IndexFunc(d.steps, func(s Step) bool { return s.ID == id }); i >= 0 {
		return i, nil
	}
	var ids []string
	for _, step := range d.steps {
		ids = append(ids, step.ID)
	}
	return 0, fmt.Errorf("there is no step %q%s", id, spell.Hint(id, ids))
}

// Append adds steps at the end, or beneath the textures there, which then fill their faces afresh.
func (d *Document) Append(steps ...Step) (*Document, error) {
	place := d.placeFor(steps)
	return d.withSteps(slices.Concat(d.steps[:place], steps, d.steps[place:]), place)
}

// Replace puts a step in the place of the one with its ID.
func (d *Document) Replace(step Step) (*Document, error) {
	i, err := d.stepIndex(step.ID)
	if err != nil {
		return nil, err
	}
	return d.withSteps(slices.Replace(slices.Clone(d.steps), i, i+1, step), i)
}

// Remove takes a step out. It refuses to remove a sketch that another step sweeps.
func (d *Document) Remove(id string) (*Document, error) {
	i, err := d.stepIndex(id)
	if err != nil {
		return nil, err
	}
	for _, later := range d.steps[i+1:] {
		if mentions(later, func(s SketchID) bool { return string(s) == id }) {
			return nil, fmt.Errorf("step %q uses %q; remove it first", later.ID, id)
		}
	}
	return d.withSteps(slices.Delete(slices.Clone(d.steps), i, i+1), i)
}

// Before is the design up to a step, without it and without rules: the part that the step starts from.
func (d *Document) Before(id string) (*Document, error) {
	i, err := d.stepIndex(id)
	if err != nil {
		return nil, err
	}
	next := *d
	next.steps, next.rules, next.saved = d.steps[:i:i], nil, nil
	return &next, nil
}

// withSteps takes new steps, of which the first few are unchanged.
func (d *Document) withSteps(steps []Step, unchanged int) (*Document, error) {
	if err := checkSteps(steps); err != nil {
		return nil, err
	}
	next := *d
	next.steps = steps
	if d.saved != nil && !d.saved.serves(steps, unchanged) {
		next.saved = nil
	}
	return &next, nil
}

// WithRule adds a rule, or replaces the one with its ID.
func (d *Document) WithRule(rule Rule) (*Document, error) {
	if err := checkID(rule.ID); err != nil {
		return nil, err
	}
	next := *d
	next.rules = slices.Clone(d.rules)
	if i := slices.IndexFunc(d.rules, func(r Rule) bool { return r.ID == rule.ID }); i >= 0 {
		next.rules[i] = rule
	} else {
		next.rules = append(next.rules, rule)
	}
	if len(locksIn(d.rules)) == 0 && len(locksIn(next.rules)) > 0 {
		next.steps = withSettledPushes(d.steps)
	} else if !slices.Equal(locksIn(d.rules), locksIn(next.rules)) {
		next.saved = nil
	}
	return &next, checkCount("rules", len(next.rules), MaxRules)
}

// WithoutRule removes the rule with that ID, if there is one.
func (d *Document) WithoutRule(id string) *Document {
	next := *d
	next.rules = slices.DeleteFunc(slices.Clone(d.rules), func(r Rule) bool { return r.ID == id })
	if len(locksIn(d.rules)) != len(locksIn(next.rules)) {
		next.saved = nil
	}
	return &next
}

// mentions says whether a value of type T anywhere in thing matches.
func mentions[T any](thing any, matches func(T) bool) (found bool) {
	strictjson.Walk(thing, func(value T) { found = found || matches(value) })
	return found
}
