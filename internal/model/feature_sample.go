package model

import (
	"context"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/feasible"
	"github.com/pushpull3d/pushpull/internal/onface"
)

// Sample is a feature with a step's values, before it meets any face.
type Sample struct {
	Design *Document
	// Choices are its parameters that make a difference at these values.
	Choices []Parameter
	// Hull is around all of it, and Lines are its edges, as seen from above. Both are nil if it does not build.
	Hull  onface.Loop
	Lines [][]r2.Vec
	Cuts  bool // into the part
	// Notes tell what was left out of its files.
	Notes []string
}

// Sample builds a feature of a design by itself. If only its values are at fault, there is a Sample with the error.
func (bl *Builder) Sample(ctx context.Context, d *Document, f *Feature) (sample *Sample, err error) {
	defer contain(&err)
	b := newBuild(ctx, &bl.cache, d)
	design, err := f.design(b)
	if err != nil {
		return nil, err
	}
	sample = &Sample{Design: design.Document, Choices: design.choices()}
	shape, err := design.shape(b, ampleMaterial, onface.Through(ampleMaterial))
	if err != nil {
		return sample, err
	}
	sample.Hull, sample.Notes, sample.Cuts = shape.hull, shape.notes, shape.sides[onface.Inside] != nil
	for face := range brep.FaceID(shape.solid.FaceCount()) {
		for _, edge := range shape.solid.Edges(face) {
			var line []r2.Vec
			for _, p := range edge.Points {
				line = append(line, r2.Vec{X: p.X, Y: p.Y})
			}
			if line = slices.Compact(line); len(line) > 1 && edge.Faces[0] < edge.Faces[1] {
				sample.Lines = append(sample.Lines, line)
			}
		}
	}
	return sample, nil
}

// watcher is a scope that notes the parameters that are read, also by way of others.
type watcher struct {
	*values
	read map[string]bool
}

func (w watcher) Lookup(name string) (expr.Value, error) {
	if p, err := w.doc.Parameter(name); err == nil && p.Derived() && !w.read[name] {
		_, _ = p.Expr.Eval(w) // only for what it reads
	}
	w.read[name] = true
	return w.values.Lookup(name)
}

func (f featureDesign) choices() []Parameter {
	w := watcher{newValues(f.Document), map[string]bool{}}
	for _, step := range f.steps {
		if !step.If.IsZero() {
			if on, err := step.If.Eval(w); err == nil && !on.Bool() {
				continue
			}
		}
		mentions(step.Op, func(e expr.Expr) bool {
			if !e.IsZero() {
				_, _ = e.Eval(w) // only for what it reads
			}
			return false
		})
		mentions(step.Op, func(font Font) bool {
			w.read[string(font)] = true
			return false
		})
	}
	return slices.DeleteFunc(slices.Clone(f.parameters), func(p Parameter) bool {
		return p.Derived() || !w.read[p.Name] || p.Name == materialParameter || p.Name == throughParameter
	})
}

// Setting is the feature with another value for one of its parameters.
func (f *Feature) Setting(name string, value expr.Value) *Feature {
	changed := *f
	changed.With = map[string]expr.Expr{}
	maps.Copy(changed.With, f.With)
	changed.With[name] = expr.Constant(value)
	return &changed
}

// Ahead is the part that a step starts from.
func (bl *Builder) Ahead(ctx context.Context, d *Document, id string) (*Part, error) {
	before, err := d.Before(id)
	if err != nil {
		return nil, err
	}
	return bl.valid(ctx, before)
}

// FeatureRanges finds the values of a feature's sliders with which it fits on this part. It leaves the design's own rules aside.
func (p *Part) FeatureRanges(ctx context.Context, f *Feature) (ranges []Range, err error) {
	defer contain(&err)
	b := newBuild(ctx, &p.builder.Scratch().cache, p.doc)
	b.current = p.solid
	design, err := f.design(b)
	if err != nil {
		return nil, err
	}
	for _, choice := range design.choices() {
		g, err := design.grid(choice)
		if !choice.Slides() || err != nil {
			continue
		}
		const gaps = 2
		found := Range{Parameter: choice.Name}
		for _, span := range feasible.Search(g.whole, gaps, []int64{g.index(choice.Value.Rat(), expr.Floor)}, func(index int64) feasible.Verdict {
			err := ctx.Err()
			if err == nil {
				_, _, err = f.Setting(choice.Name, expr.OfNumber(g.value(index))).fit(b)
			}
			if err != nil {
				return feasible.Verdict{Cause: "fit", Reason: err.Error()}
			}
			return feasible.Verdict{}
		}) {
			found.Spans = append(found.Spans, Span{g.value(span.Low), g.value(span.High), span.Below, span.Above})
		}
		ranges = append(ranges, found)
	}
	return ranges, ctx.Err()
}

// Placed is the shape that a move or a mesh step would put into this part, and the rest of the part, which may be nil.
func (p *Part) Placed(ctx context.Context, step Step) (shape, rest *brep.Solid, err error) {
	defer contain(&err)
	b := p.resume(ctx)
	b.id = step.ID
	switch op := step.Op.(type) {
	case *Move:
		return op.moved(b)
	case *Mesh:
		shape, err = op.placed(b)
	}
	return shape, p.solid, err
}
