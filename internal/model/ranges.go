package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/feasible"
)

// Span is a run of values on a parameter's step grid, ends included, with the reason for each end.
type Span struct {
	Low, High             *big.Rat
	LowReason, HighReason string
}

// Range is the values of a parameter that build and keep every rule while the others stay as they are.
// It has no spans for a parameter that no slider sets, or if no value works.
type Range struct {
	Parameter string
	Spans     []Span
}

func (r Range) String() string {
	var spans []string
	for _, span := range r.Spans {
		if span.Low.Cmp(span.High) == 0 {
			spans = append(spans, brief(span.Low))
		} else {
			spans = append(spans, brief(span.Low)+" to "+brief(span.High))
		}
	}
	return strings.Join(spans, " or ")
}

// Nearest is the span that holds a value or is nearest to it, and its value nearest to that one.
// There must be a span.
func (r Range) Nearest(value *big.Rat) (span Span, nearest *big.Rat) {
	least := math.Inf(1)
	for _, s := range r.Spans {
		within := value
		if value.Cmp(s.Low) < 0 {
			within = s.Low
		} else if value.Cmp(s.High) > 0 {
			within = s.High
		}
		if away := math.Abs(expr.Float(within) - expr.Float(value)); away < least {
			least, span, nearest = away, s, within
		}
	}
	return span, nearest
}

// grid numbers the values of a parameter. Index 0 is its min if that is a constant, and otherwise the value 0.
type grid struct {
	origin, step *big.Rat
	whole        feasible.Span
}

// openReach is how many times its value a parameter without a bound is tried up to.
const openReach = 10

func (d *Document) grid(p Parameter) (grid, error) {
	scale, err := d.Scale(p)
	if err != nil {
		return grid{}, err
	}
	g := grid{origin: new(big.Rat), step: scale.Step}
	if _, ok := p.Min.Fixed(); ok {
		g.origin = scale.Min
	}
	const untried = "nothing further was tried"
	reach := new(big.Rat).SetFloat64(math.Ceil(min(openReach*max(math.Abs(p.Value.Float()), 10), MaxLength)))
	g.whole = feasible.Span{Low: g.index(new(big.Rat).Neg(reach), expr.Ceil), High: g.index(reach, expr.Floor), Below: untried, Above: untried}
	if scale.Min != nil {
		g.whole.Low, g.whole.Below = g.index(scale.Min, expr.Ceil), "the least that the design allows"
	}
	if scale.Max != nil {
		g.whole.High, g.whole.Above = g.index(scale.Max, expr.Floor), "the most that the design allows"
	}
	return g, nil
}

func (g grid) index(value *big.Rat, round func(*big.Rat) *big.Rat) int64 {
	const farthest = 1 << 50
	steps := new(big.Rat).Sub(value, g.origin)
	return int64(min(max(expr.Float(round(steps.Quo(steps, g.step))), -farthest), farthest))
}

func (g grid) value(index int64) *big.Rat {
	value := new(big.Rat).SetInt64(index)
	return value.Add(g.origin, value.Mul(value, g.step))
}

// snap is the value on the grid nearest to any other.
func (g grid) snap(value *big.Rat) *big.Rat {
	return g.value(g.index(value, func(r *big.Rat) *big.Rat { return expr.RoundTo(r, big.NewRat(1, 1)) }))
}

// try builds a design only for the verdict.
func (bl *Builder) try(ctx context.Context, d *Document, guard *wallGuard) feasible.Verdict {
	if err := ctx.Err(); err != nil {
		return verdict(err)
	}
	part, err := bl.Build(ctx, d)
	switch {
	case err != nil:
		return verdict(err)
	case part.solid != nil:
		if thin := guard.broken(part.solid); thin != nil {
			return feasible.Verdict{Cause: "wall", Reason: thin.Detail}
		}
		// A wall is thinnest just before a hole breaks through it, which changes these.
		return feasible.Verdict{Form: part.solid.Genus()<<16 + part.solid.BodyCount()}
	case slices.ContainsFunc(d.steps, func(s Step) bool { return !isSketch(s) }):
		return verdict(ErrNoSolid)
	}
	return feasible.Verdict{}
}

func verdict(err error) feasible.Verdict {
	if err == nil {
		return feasible.Verdict{}
	}
	cause := "other"
	if broken, ok := errors.AsType[*RuleError](err); ok {
		cause = "rule " + broken.ID
	} else if failed, ok := errors.AsType[*StepError](err); ok {
		cause = "step " + failed.ID
	} else if bound, ok := errors.AsType[*BoundError](err); ok {
		cause = fmt.Sprint("bound ", bound.Parameter, bound.Value.Cmp(bound.Bound))
	}
	return feasible.Verdict{Cause: cause, Reason: err.Error()}
}

// The search tries many values against what needs no geometry, and then builds
// fewer, by how much work the design is. Work is counted, not timed, so that
// every machine finds the same ranges.
const (
	arithmeticGaps      = 256
	leastGaps, mostGaps = 3, 200
	workPerParameter    = 20_000 // as work counts it
)

// search is the setting for trying many values of one design.
type search struct {
	ctx     context.Context
	builder *Builder
	doc     *Document
	gaps    int
	guard   *wallGuard // may be nil
}

func (bl *Builder) newSearch(ctx context.Context, d *Document) search {
	part, _ := bl.Build(ctx, d) // the search starts from the steps that this leaves in the cache
	if !part.complete {
		part, _ = bl.Scratch().Build(ctx, d.withDefaults())
	}
	return search{ctx, bl, d, min(max(workPerParameter/part.work(), leastGaps), mostGaps), nil}
}

// work is a measure of how long the part takes to build: its facets once for each step, and its constraints.
func (p *Part) work() int {
	const facetsPerConstraint = 4
	facets, work := facetCount(p.solid), 1
	eachStep(p.doc.steps, func(s Step) {
		work += facets
		if sketch, ok := s.Op.(*Sketch); ok {
			work += facetsPerConstraint * len(sketch.Constraints)
		}
	})
	return work
}

func (s search) rangeOf(p Parameter) Range {
	found := Range{Parameter: p.Name}
	g, err := s.doc.grid(p)
	if !p.Slides() || err != nil || g.whole.Low > g.whole.High {
		return found
	}
	trying := func(check func(*Document) feasible.Verdict) feasible.Test {
		return func(index int64) feasible.Verdict {
			d, err := s.doc.SetNumber(p.Name, g.value(index))
			if err = cmp.Or(err, s.ctx.Err()); err != nil {
				return verdict(err)
			}
			return check(d)
		}
	}
	scratch := s.builder.Scratch()
	builds := trying(func(d *Document) feasible.Verdict { return scratch.try(s.ctx, d, s.guard) })
	addsUp := trying(func(d *Document) feasible.Verdict { return verdict(checkValues(d)) })
	hints := []int64{g.index(p.Value.Rat(), expr.Floor)}
	if usual, ok := s.doc.usual(p.Name); ok {
		hints = append(hints, g.index(usual.Rat(), expr.Floor))
	}
	for _, allowed := range feasible.Search(g.whole, arithmeticGaps, hints, addsUp) {
		for _, span := range feasible.Search(allowed, s.gaps, hints, builds) {
			found.Spans = append(found.Spans, Span{g.value(span.Low), g.value(span.High), span.Below, span.Above})
		}
	}
	return found
}

// withDefaults is the design as it was before any Set.
func (d *Document) withDefaults() *Document {
	usual := *d
	usual.parameters, usual.saved = d.defaults, nil
	return &usual
}

// usual is the value that a parameter had before any Set.
func (d *Document) usual(name string) (expr.Value, bool) {
	i, err := d.parameterIndex(name)
	if err != nil {
		return expr.Value{}, false
	}
	return d.defaults[i].Value, true
}

func (s search) ranges(parameters []Parameter) ([]Range, error) {
	ranges := make([]Range, len(parameters))
	inParallel(len(parameters), func(i int) { ranges[i] = s.rangeOf(parameters[i]) })
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	return ranges, nil
}

// Ranges has a range for each parameter, in order. The search can miss a narrow
// gap, so a value in a range must still be built. The only error is the context's.
func (bl *Builder) Ranges(ctx context.Context, d *Document) ([]Range, error) {
	return bl.newSearch(ctx, d).ranges(d.parameters)
}

// Range is the range of one parameter.
func (bl *Builder) Range(ctx context.Context, d *Document, name string) (Range, error) {
	p, err := d.Parameter(name)
	if err != nil {
		return Range{}, err
	}
	found := bl.newSearch(ctx, d).rangeOf(p)
	return found, ctx.Err()
}

// inParallel calls work for 0 to count-1, on all cores.
func inParallel(count int, work func(int)) {
	jobs := make(chan int, count)
	for i := range count {
		jobs <- i
	}
	close(jobs)
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := range jobs {
				work(i)
			}
		})
	}
	workers.Wait()
}
