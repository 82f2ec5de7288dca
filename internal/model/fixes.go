package model

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/feasible"
)

// Setting is a value for a parameter.
type Setting struct {
	Name  string
	Value expr.Value
}

// Fix is changes that together make a design valid.
type Fix []Setting

// With is the design after a fix.
func (d *Document) With(fix Fix) (_ *Document, err error) {
	for _, setting := range fix {
		if d, err = d.Set(setting.Name, setting.Value); err != nil {
			return nil, err
		}
	}
	return d, nil
}

const (
	mostPairFixes  = 3
	mostPairBuilds = 300
)

// Fixes lists the smallest changes that make an invalid design valid, fewest parameters
// first. Each has been built. Ranges must be what Ranges gave for this design.
func (bl *Builder) Fixes(ctx context.Context, d *Document, ranges []Range) ([]Fix, error) {
	f := fixer{ctx, bl.Scratch(), d}
	fixes := f.singles(ranges)
	if len(fixes) == 0 {
		if fix := f.undoing(); fix != nil {
			fixes = append(fixes, fix)
		}
		if len(fixes) == 0 || len(fixes[0]) > 2 {
			fixes = append(fixes, f.pairs()...)
		}
	}
	if len(fixes) == 0 {
		fixes = f.together()
	}
	slices.SortStableFunc(fixes, func(a, b Fix) int { return cmp.Or(len(a)-len(b), cmp.Compare(f.size(a), f.size(b))) })
	return fixes, ctx.Err()
}

type fixer struct {
	ctx     context.Context
	builder *Builder
	doc     *Document
}

func (f fixer) works(fix Fix) bool {
	d, err := f.doc.With(fix)
	return err == nil && f.builder.try(f.ctx, d, nil).Passed()
}

// size adds up the changes, each in proportion to its value.
func (f fixer) size(fix Fix) (size float64) {
	for _, setting := range fix {
		p, _ := f.doc.Parameter(setting.Name) // fixes are made of the design's parameters
		if from, to := p.Value.Float(), setting.Value.Float(); p.Slides() {
			size += math.Abs(to-from) / max(math.Abs(from), math.Abs(to))
		} else {
			size++
		}
	}
	return size
}

func (f fixer) singles(ranges []Range) (fixes []Fix) {
	for i, p := range f.doc.parameters {
		if p.Slides() && len(ranges[i].Spans) == 0 {
			continue
		}
		candidates := f.candidates(p)
		if p.Slides() {
			_, nearest := ranges[i].Nearest(p.Value.Rat())
			g, _ := f.doc.grid(p) // it has a range
			candidates = []expr.Value{expr.OfNumber(nearest), expr.OfNumber(g.value(g.index(nearest, expr.Ceil) - 1)), expr.OfNumber(g.value(g.index(nearest, expr.Floor) + 1))}
		}
		if k := slices.IndexFunc(candidates, func(v expr.Value) bool { return f.works(Fix{{p.Name, v}}) }); k >= 0 {
			fixes = append(fixes, Fix{{p.Name, candidates[k]}})
		}
	}
	return fixes
}

// candidates are a few other values for a parameter, spread over what it can take.
func (f fixer) candidates(p Parameter) (values []expr.Value) {
	usual, _ := f.doc.usual(p.Name)
	switch {
	case p.Derived():
	case p.Value.Kind() == expr.Boolean:
		values = []expr.Value{expr.OfBool(!p.Value.Bool())}
	case !p.Slides():
		values = append([]expr.Value{usual}, p.Choices...)
	default:
		if g, err := f.doc.grid(p); err == nil {
			values = []expr.Value{usual}
			for _, quarter := range quarters {
				values = append(values, g.atQuarter(quarter))
			}
		}
	}
	return slices.DeleteFunc(values, p.Value.Equal)
}

// quarters are the places to try in a parameter's bounds, the likeliest first.
var quarters = [...]int64{2, 1, 3, 0, 4}

func (g grid) atQuarter(quarter int64) expr.Value {
	return expr.OfNumber(g.value(g.whole.Low + (g.whole.High-g.whole.Low)*quarter/4))
}

// together is the last resort: every slider goes to the same place, and then back as far as it can.
func (f fixer) together() []Fix {
	for _, quarter := range quarters {
		var fix Fix
		for _, p := range f.doc.parameters {
			if !p.Slides() {
				continue
			}
			if g, err := f.doc.grid(p); err == nil {
				fix = append(fix, Setting{p.Name, g.atQuarter(quarter)})
			}
		}
		if fix != nil && f.works(fix) {
			return []Fix{f.tightened(fix)}
		}
	}
	return nil
}

// undoing starts from the values that the design came with, and keeps as much of what was set as it can.
func (f fixer) undoing() (fix Fix) {
	for _, p := range f.doc.changed() {
		usual, _ := f.doc.usual(p.Name)
		fix = append(fix, Setting{p.Name, usual})
	}
	if fix == nil || !f.works(fix) {
		return nil
	}
	return f.tightened(fix)
}

func (f fixer) pairs() (fixes []Fix) {
	builds := 0
	try := func(a, b Parameter) Fix {
		for _, first := range f.candidates(a) {
			for _, second := range f.candidates(b) {
				fix := Fix{{a.Name, first}, {b.Name, second}}
				if d, err := f.doc.With(fix); err != nil || builds == mostPairBuilds || checkValues(d) != nil {
					continue
				}
				if builds++; f.works(fix) {
					return f.tightened(fix)
				}
			}
		}
		return nil
	}
	for i, a := range f.doc.parameters {
		for _, b := range f.doc.parameters[i+1:] {
			if len(fixes) == mostPairFixes || builds == mostPairBuilds || f.ctx.Err() != nil {
				return fixes
			}
			if fix := try(a, b); fix != nil {
				fixes = append(fixes, fix)
			}
		}
	}
	return fixes
}

// tightened drops what a working fix does not need, and brings the rest as near to the present values as works.
func (f fixer) tightened(fix Fix) Fix {
	for i := len(fix) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(fix), i, i+1); f.works(fewer) {
			fix = fewer
		}
	}
	for i, setting := range fix {
		p, _ := f.doc.Parameter(setting.Name) // fixes are made of the design's parameters
		g, err := f.doc.grid(p)
		if !p.Slides() || err != nil {
			continue
		}
		away := expr.Floor // from the fix, so that both ends bracket the answer
		if setting.Value.Float() < p.Value.Float() {
			away = expr.Ceil
		}
		feasible.Edge(g.index(setting.Value.Rat(), away), g.index(p.Value.Rat(), away), func(index int64) bool {
			trial := slices.Clone(fix)
			trial[i].Value = expr.OfNumber(g.value(index))
			works := f.works(trial)
			if works {
				fix[i] = trial[i]
			}
			return works
		})
	}
	return fix
}
