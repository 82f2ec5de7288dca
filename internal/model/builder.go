package model

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/pushpull3d/pushpull/brep"
)

// Builder builds documents, and remembers recent results step by step.
// The zero Builder is ready, and safe for concurrent use.
type Builder struct{ cache cache }

// Scratch is a builder that draws on this one's results but keeps its own apart.
func (bl *Builder) Scratch() *Builder { return &Builder{cache{parent: &bl.cache}} }

// Part is a built document. It is immutable and safe for concurrent use.
type Part struct {
	doc      *Document
	builder  *Builder
	solid    *brep.Solid
	notes    []string
	complete bool // every step ran

	handleLock sync.Mutex
	handles    []Handle // nil until they have been worked out
}

// Document is what the part was built from.
func (p *Part) Document() *Document { return p.doc }

// Solid is nil if no step made material.
func (p *Part) Solid() *brep.Solid { return p.solid }

// Notes tell what was repaired or left out of the files that the design uses.
func (p *Part) Notes() []string { return p.notes }

// ErrNoSolid is for callers that need a Part to have material.
var ErrNoSolid = errors.New(`the design makes no solid; add a step such as "extrude"`)

// Build checks the parameters, runs the steps and checks the rules. The error is
// usually a *BoundError, *StepError or *RuleError, or that of the context.
// The Part is never nil: with an error, it holds what was built until then.
func (bl *Builder) Build(ctx context.Context, d *Document) (part *Part, err error) {
	part = &Part{doc: d, builder: bl}
	defer contain(&err)
	if err := checkValues(d); err != nil {
		return part, err
	}
	bl.cache.startBuild()
	b, steps := newBuild(ctx, &bl.cache, d), d.steps
	if d.saved != nil {
		if solid, err := d.saved.solid(); err == nil { // a damaged snapshot is merely rebuilt
			b.current, steps = solid, steps[d.saved.steps:]
		}
	}
	part.notes, err = b.run(steps)
	part.solid, part.complete = b.current, err == nil
	if err != nil || part.solid == nil {
		return part, err
	}
	return part, b.checkRules(d.rules)
}

// checkValues is the part of a build that needs no geometry.
func checkValues(d *Document) error {
	v := newValues(d)
	if err := v.checkBounds(); err != nil {
		return err
	}
	for _, rule := range d.rules {
		if require, ok := rule.Condition.(*Require); ok {
			if err := rule.blame(require.holds(v)); err != nil {
				return err
			}
		}
	}
	return nil
}

// contain turns a panic into an error, so that a fault of ours costs the user one edit and not their work.
func contain(err *error) {
	if fault := recover(); fault != nil {
		*err = fmt.Errorf("pushpull has a fault of its own here (%v); try a slightly different value, and please report it with this design", fault)
	}
}
