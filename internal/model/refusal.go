package model

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
)

// mostExplained bounds the searches behind one message.
const mostExplained = 4

// mostListedSpans keeps a range in many pieces from burying the cause.
const mostListedSpans = 5

// Explain adds to the error of a build which of the parameters that were set
// is out of its range, on which side, and what would work.
func (bl *Builder) Explain(ctx context.Context, d *Document, failure error) error {
	suspects := slices.DeleteFunc(d.changed(), func(p Parameter) bool { return !p.Slides() })
	if bound, ok := errors.AsType[*BoundError](failure); ok {
		if p, err := d.Parameter(bound.Parameter); err == nil && p.Slides() {
			suspects = []Parameter{p}
		}
	}
	if len(suspects) == 0 || ctx.Err() != nil {
		return failure
	}
	suspects = blamedFirst(d, suspects, failure)
	suspects = suspects[:min(len(suspects), mostExplained)]
	ranges, err := bl.newSearch(ctx, d).ranges(suspects)
	if err != nil {
		return failure
	}
	var advice []string
	for i, r := range ranges {
		if len(r.Spans) > 0 {
			usual, _ := d.usual(r.Parameter)
			advice = append(advice, outOfRange(suspects[i].Value, usual, r))
		}
	}
	if len(advice) == 0 && (len(suspects) == 1 || !bl.Scratch().try(ctx, d.withDefaults(), nil).Passed()) {
		return failure
	}
	if len(advice) == 0 {
		return fmt.Errorf("%w; no change to just one of the values given mends it, but `pushpull ranges` lists changes that do", failure)
	}
	return fmt.Errorf("%s. Cause: %w", strings.Join(advice, "; or else "), failure)
}

// blamedFirst puts those parameters first without whose change the failure is gone or is another.
func blamedFirst(d *Document, suspects []Parameter, failure error) []Parameter {
	var blamed, others []Parameter
	for _, p := range suspects {
		usual, _ := d.usual(p.Name)
		if without, err := d.Set(p.Name, usual); err == nil && verdict(checkValues(without)).Cause != verdict(failure).Cause {
			blamed = append(blamed, p)
		} else {
			others = append(others, p)
		}
	}
	return append(blamed, others...)
}

// outOfRange takes sides from the span that the design's own value is in, which is the one that its author had in mind.
func outOfRange(value, usual expr.Value, r Range) string {
	verdict := "falls in a narrow gap"
	if _, nearest := r.Nearest(value.Rat()); nearest.Cmp(value.Rat()) != 0 {
		verdict = "is too large"
		if home, _ := r.Nearest(usual.Rat()); value.Rat().Cmp(home.Low) < 0 {
			verdict = "is too small"
		}
	}
	others := ""
	if extra := len(r.Spans) - mostListedSpans; extra > 0 {
		nearest, _ := r.Nearest(value.Rat())
		first := min(max(slices.IndexFunc(r.Spans, func(s Span) bool { return s.Low == nearest.Low })-mostListedSpans/2, 0), extra)
		r.Spans, others = r.Spans[first:first+mostListedSpans], ", and `pushpull ranges` lists more"
	}
	return fmt.Sprintf("%s = %s %s: it can be %s%s", r.Parameter, brief(value.Rat()), verdict, r, others)
}

// changed lists the parameters that have been Set to another value.
func (d *Document) changed() (changed []Parameter) {
	for i, p := range d.parameters {
		if !p.Value.Equal(d.defaults[i].Value) {
			changed = append(changed, p)
		}
	}
	return changed
}
