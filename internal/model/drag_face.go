package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
)

// FaceDrag is a drag that becomes a step, or merges into the last one.
type FaceDrag struct {
	part   *Part
	id     string
	kernel *brep.Drag
	record recorder
	// refilled are the textures that the step goes beneath.
	refilled []*Texture
}

// Kernel is the geometric plan, for drawing the drag.
func (d *FaceDrag) Kernel() *brep.Drag { return d.kernel }

// Limits are the first contacts.
func (d *FaceDrag) Limits() (lowest, highest *Limit) {
	low, high := d.kernel.Limits()
	return contact(low), contact(high)
}

func contact(l *brep.Limit) *Limit {
	if l == nil {
		return nil
	}
	return &Limit{Distance: l.Distance, Reason: l.Reason, Faces: l.Faces, Contact: l}
}

// Commit makes the edit, or refuses one that passes a limit or breaks a rule.
func (d *FaceDrag) Commit(ctx context.Context, distance *big.Rat) (*Part, error) {
	if distance.Sign() == 0 {
		return d.part, nil
	}
	op := d.record(distance)
	appended, err := d.part.doc.Append(Step{ID: d.id, Op: op})
	if err != nil {
		return nil, err
	}
	part, err := d.part.builder.valid(ctx, appended)
	if failed, ok := errors.AsType[*StepError](err); ok && failed.ID == d.id {
		if errors.Is(err, brep.ErrEmpty) {
			return nil, fmt.Errorf("%w; push less far", failed.Err)
		}
		return nil, failed.Err // the user has never seen this step
	}
	if broken, ok := errors.AsType[*RuleError](err); ok && broken.missing != "" && d.part.has(broken.missing) {
		lost := *broken
		lost.Detail = fmt.Sprintf("it needs face %q, which this edit would remove", broken.missing)
		return nil, &lost
	}
	if err != nil {
		return nil, err
	}
	// Two drags need not add up to one: the first may have merged faces or split a corner.
	if merged := d.part.doc.merging(op); merged != nil {
		if shorter, err := d.part.builder.Build(ctx, merged); err == nil && alike(shorter.solid, part.solid) {
			return shorter, nil
		}
	}
	return part, nil
}

// merging is the design with op merged into its last step, or nil if it cannot be.
func (d *Document) merging(op mergeable) *Document {
	last := d.steps[max(0, d.placeFor([]Step{{Op: op}})-1)]
	both, ok := op.after(last.Op)
	if !ok || !last.If.IsZero() {
		return nil
	}
	var merged *Document
	if last.Op = both; both == nil {
		merged, _ = d.Remove(last.ID)
	} else {
		merged, _ = d.Replace(last)
	}
	return merged
}

func alike(a, b *brep.Solid) bool {
	return a.FaceCount() == b.FaceCount() && a.Bounds() == b.Bounds() && math.Abs(a.VolumeEstimate()-b.VolumeEstimate()) <= 1e-12*a.VolumeEstimate()
}

func (p *Part) has(face FaceRef) bool {
	_, err := face.Find(p.solid)
	return err == nil
}
