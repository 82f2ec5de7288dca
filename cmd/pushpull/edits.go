package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
)

// edit is one --push or --diameter.
type edit struct {
	flag   string // as typed, for messages
	face   string
	amount *big.Rat
	mode   brep.Mode
	resize bool
}

func (c *changes) edits() (edits []edit, err error) {
	for i, typed := range append(c.push[:len(c.push):len(c.push)], c.diameter...) {
		e, form := edit{flag: "--push " + typed}, "--push FACE=DISTANCE"
		if i >= len(c.push) {
			e, form = edit{flag: "--diameter " + typed, resize: true}, "--diameter FACE=D"
		}
		at := strings.LastIndex(typed, "=")
		if at <= 0 {
			return nil, usagef("%s lacks a face or a number; write %s", e.flag, form)
		}
		amount, mode := typed[at+1:], ""
		if e.face = strings.TrimSpace(typed[:at]); !e.resize {
			amount, mode, _ = strings.Cut(amount, ":")
		}
		if e.mode, err = model.PushMode(strings.ToLower(strings.TrimSpace(mode))).Mode(); err != nil {
			return nil, usagef("%s: %w", e.flag, err)
		}
		if e.amount, err = expr.ParseTyped(amount); err != nil {
			return nil, fmt.Errorf("%s: %w", e.flag, err)
		}
		edits = append(edits, e)
	}
	return edits, nil
}

// findFaces reads one FACE, or several joined by +.
func findFaces(s *brep.Solid, typed string) ([]brep.FaceID, error) {
	face, err := model.FaceRef(typed).Find(s)
	if err == nil || !strings.Contains(typed, "+") {
		return []brep.FaceID{face}, err
	}
	var refs model.FaceRefs
	for name := range strings.SplitSeq(typed, "+") {
		refs = append(refs, model.FaceRef(strings.TrimSpace(name)))
	}
	return refs.Find(s)
}

func (e edit) apply(ctx context.Context, part *model.Part) (_ *model.Part, err error) {
	faces, err := findFaces(part.Solid(), e.face)
	if err != nil {
		return nil, err
	}
	if !e.resize {
		if face := part.Solid().Face(faces[0]); face.Kind == brep.Cylinder {
			return nil, fmt.Errorf("face %q is round, %s mm across; resize it with --diameter, or push a flat face", face.Name, expr.Brief(face.Diameter))
		}
		return drag(ctx, part, model.PushFaces{Faces: faces, Mode: e.mode}, e.amount, new(big.Rat))
	}
	for _, ref := range model.RefsTo(part.Solid(), faces) {
		face, err := ref.Find(part.Solid())
		if err != nil {
			return nil, err
		}
		if part, err = drag(ctx, part, model.ResizeFace{Face: face}, e.amount, model.DiameterOf(part.Solid(), face)); err != nil {
			return nil, err
		}
	}
	return part, nil
}

// drag takes a quantity from its present value to the one wanted. If a rule refuses, it says how far the rule allows.
func drag(ctx context.Context, part *model.Part, gesture model.Gesture, wanted, present *big.Rat) (*model.Part, error) {
	planned, err := part.Plan(ctx, gesture)
	if err != nil {
		return nil, err
	}
	distance := new(big.Rat).Sub(wanted, present)
	edited, refusal := planned.Commit(ctx, distance)
	_, broken := errors.AsType[*model.RuleError](refusal)
	if _, isStep := planned.(*model.FaceDrag); !broken || !isStep {
		return edited, refusal
	}
	limit, highest, err := planned.Narrow(ctx, 0)
	if distance.Sign() > 0 {
		limit = highest
	}
	if err != nil || limit == nil || limit.Contact != nil {
		return nil, refusal
	}
	return nil, fmt.Errorf("%w; go no further than %s", refusal, expr.Brief(expr.Float(present)+expr.Float(limit.Distance)))
}
