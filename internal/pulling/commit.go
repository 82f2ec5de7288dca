package pulling

import (
	"context"
	"errors"
	"math/big"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// Set makes the edit for an exact distance, or reports through Done why it cannot be.
func (p *Pull) Set(distance *big.Rat) {
	if p.phase <= moving {
		p.wanted, p.snapped = distance, nil
		p.commit(true)
	}
}

func (p *Pull) commit(exact bool) {
	planner, wanted, base, refusal := p.planner(), p.wanted, p.base.Part, p.refusal()
	if p.gesture == 0 {
		p.gesture = p.bench.Begin()
	}
	p.phase = committing
	p.bench.Do(workbench.Edit{
		Label: p.label(), Gesture: p.gesture,
		Make: func(ctx context.Context, before *model.Part) (*model.Part, error) {
			defer context.AfterFunc(ctx, p.cancel)()
			if before != base {
				return nil, errors.New("the part changed during the drag; try again")
			}
			plan, err := planner.careful()
			if err != nil {
				return nil, err
			}
			s := plan.towards(expr.Float(wanted)).stop
			if exact && !s.allows(wanted) {
				return nil, refusal(s)
			}
			return plan.make(ctx, p.bench.Builder(), base, wanted, exact)
		},
		Done: p.finish,
	})
	p.bench.End(p.gesture)
}

func (p *plan) make(ctx context.Context, builder *model.Builder, base *model.Part, distance *big.Rat, exact bool) (*model.Part, error) {
	if !exact {
		distance, _ = p.towards(expr.Float(distance)).stop.holds(distance)
	}
	handle, ok := p.drag.(*model.HandleDrag)
	if !ok || exact {
		return p.drag.Commit(ctx, distance)
	}
	d, err := handle.Document(expr.Float(distance))
	if err != nil || d == base.Document() {
		return base, err
	}
	return builder.Build(ctx, d)
}

func (p *Pull) finish(err error) {
	p.phase = over
	p.cancel()
	if p.Done != nil {
		p.Done(err)
	}
}

func (p *Pull) label() string {
	switch p.Gesture.(type) {
	case model.ResizeFace:
		return "Resize"
	case model.ShiftFace:
		return "Move"
	}
	if p.wanted.Sign() < 0 {
		return "Push"
	}
	return "Pull"
}

// driveParameter rebuilds the design live when a parameter is behind the face.
func (p *Pull) driveParameter(distance float64) {
	drag, _ := p.Plan()
	handle, ok := drag.(*model.HandleDrag)
	if !ok {
		if p.sent != nil { // Ctrl has turned the drag into a step
			p.bench.Abandon(p.gesture)
			p.sent = nil
		}
		return
	}
	value := handle.Value(distance)
	if p.sent != nil && p.sent.Cmp(value) == 0 {
		return
	}
	if p.gesture == 0 {
		p.gesture = p.bench.Begin()
	}
	p.sent = value
	p.bench.Do(workbench.Edit{
		Label: p.label(), Gesture: p.gesture,
		Make: p.bench.Changing(func(*model.Document) (*model.Document, error) { return handle.Document(distance) }),
	})
}
