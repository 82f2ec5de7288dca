package model

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/pushpull3d/pushpull/internal/expr"
)

// HandleDrag is a drag that changes a parameter, so that the rest of the design follows.
// To show it, build Document for the distance so far.
type HandleDrag struct {
	part      *Part
	handle    Handle
	parameter Parameter
	grid      grid
}

// Grab plans a drag of one of the part's handles, which must have its rate.
func (p *Part) Grab(handle Handle) (*HandleDrag, error) {
	parameter, err := p.doc.Parameter(handle.Parameter)
	if err != nil {
		return nil, err
	}
	g, err := p.doc.grid(parameter)
	if err != nil {
		return nil, err
	}
	return &HandleDrag{p, handle, parameter, g}, nil
}

// Handle is what is being dragged.
func (d *HandleDrag) Handle() Handle { return d.handle }

// Value is the value on the parameter's step grid that moves the face most nearly by a distance.
func (d *HandleDrag) Value(distance float64) *big.Rat { return d.grid.snap(d.valueFor(distance)) }

// Document is the design with the parameter at Value.
func (d *HandleDrag) Document(distance float64) (*Document, error) {
	return d.part.doc.SetNumber(d.parameter.Name, d.Value(distance))
}

// Distance is how far the face moves for a value, if it moves in proportion.
func (d *HandleDrag) Distance(value *big.Rat) *big.Rat {
	return nanometres((expr.Float(value) - d.parameter.Value.Float()) * d.handle.Rate)
}

func (d *HandleDrag) valueFor(distance float64) *big.Rat {
	change := min(max(distance/d.handle.Rate, -expr.MaxMagnitude), expr.MaxMagnitude)
	return new(big.Rat).Add(d.parameter.Value.Rat(), simplest(change))
}

// simplest is a short fraction within the error that measuring a rate leaves, such as 1/3 or 0.7.
func simplest(f float64) *big.Rat {
	for _, denominator := range []float64{1, 3, 7, 9, 1e3, 3e3} {
		if top := math.Round(f * denominator); math.Abs(top/denominator-f) < 1e-9*max(1, math.Abs(f)) {
			return big.NewRat(int64(top), int64(denominator))
		}
	}
	return expr.OfFloat(f).Rat()
}

// Limits are the parameter's own min and max.
func (d *HandleDrag) Limits() (lowest, highest *Limit) {
	scale, _ := d.part.doc.Scale(d.parameter) // Grab has evaluated it
	return d.limits(Span{scale.Min, scale.Max, d.grid.whole.Below, d.grid.whole.Above})
}

// Within gives the limits for the parameter's range, for a caller that already has it.
func (d *HandleDrag) Within(r Range) (lowest, highest *Limit) {
	value := d.parameter.Value.Rat()
	if len(r.Spans) == 0 {
		const reason = "no other value works"
		return d.limits(Span{value, value, reason, reason})
	}
	span, _ := r.Nearest(value)
	if value.Cmp(span.Low) < 0 {
		span.Low = value
	} else if value.Cmp(span.High) > 0 {
		span.High = value
	}
	return d.limits(span)
}

func (d *HandleDrag) limits(span Span) (lowest, highest *Limit) {
	limit := func(value *big.Rat, reason string) *Limit {
		if value == nil {
			return nil
		}
		return &Limit{Distance: d.Distance(value), Reason: fmt.Sprintf("%s stops at %s: %s", d.parameter.Title(), brief(value), reason)}
	}
	lowest, highest = limit(span.Low, span.LowReason), limit(span.High, span.HighReason)
	if d.handle.Rate < 0 {
		return highest, lowest
	}
	return lowest, highest
}

// Narrow gives the limits of the parameter's range. A minimum wall counts only in a
// design without rules: where there are any, their author has said how thin it may get.
func (d *HandleDrag) Narrow(ctx context.Context, minWall float64) (lowest, highest *Limit, err error) {
	s := d.part.builder.newSearch(ctx, d.part.doc)
	if minWall > 0 && len(d.part.doc.rules) == 0 {
		s.guard = newWallGuard(d.part.solid, minWall)
	}
	lowest, highest = d.Within(s.rangeOf(d.parameter))
	return lowest, highest, ctx.Err()
}

// Commit sets the parameter to the value, on its grid or not, that moves the face by just that distance.
func (d *HandleDrag) Commit(ctx context.Context, distance *big.Rat) (*Part, error) {
	value, err := d.solve(ctx, expr.Float(distance))
	if err != nil {
		return nil, err
	}
	doc, err := d.part.doc.SetNumber(d.parameter.Name, value)
	if err != nil {
		return nil, err
	}
	part, err := d.part.builder.valid(ctx, doc)
	if err != nil {
		return nil, d.part.builder.Explain(ctx, doc, err)
	}
	return part, nil
}

// solve follows secants, for a face that does not move in proportion to its parameter.
func (d *HandleDrag) solve(ctx context.Context, wanted float64) (*big.Rat, error) {
	const tries = 12
	before := d.part.solid.Face(d.handle.Face)
	value, lastValue, lastMoved := d.valueFor(wanted), d.parameter.Value.Float(), 0.0
	for range tries {
		moved, measured := movement(before, d.part.shapeAt(ctx, d.parameter.Name, value))
		if !measured || math.Abs(moved-wanted) < still {
			return value, nil // if it does not build, building it says why
		}
		here := expr.Float(value)
		next := here + (wanted-moved)*(here-lastValue)/(moved-lastMoved)
		if !(math.Abs(next) < expr.MaxMagnitude) {
			break
		}
		value, lastValue, lastMoved = simplest(next), here, moved
	}
	return nil, fmt.Errorf("no value of %q moves %q by exactly %s; set the parameter itself", d.parameter.Name, before.Name, expr.Brief(wanted))
}
