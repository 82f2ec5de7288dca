package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/syntax"
)

// arranging is the flags that work on whole bodies.
type arranging struct {
	dropRule, split, delete, mirror, rotate, move []string
	body, layFlat                                 string
}

func (a *arranging) declare(s *syntax.Syntax) {
	s.Heading("Then, on whole bodies")
	s.Texts(&a.dropRule, "--drop-rule=ID", "Take a rule out of the design, such as one that wants it in one piece.")
	s.Texts(&a.split, "--split=AXIS[=AT]", "Cut the part across x, y or z: in the middle, or where the axis has that value.")
	s.Texts(&a.delete, "--delete=BODY", "Remove a body: its number, or one of its faces.")
	s.Texts(&a.mirror, "--mirror=[BODY=]AXIS", "Mirror the part or a body along x, y or z.")
	s.Texts(&a.rotate, "--rotate=[BODY=]X,Y,Z", "Turn the part or a body where it stands, by degrees about each axis.")
	s.Texts(&a.move, "--move=[BODY=]X,Y,Z", "Move the part or a body.")
	s.Text(&a.body, "--body=BODY", "Keep only this body.")
	s.Text(&a.layFlat, "--lay-flat=FACE", "Turn the part so that this face lies on the bed.")
}

// arrangement is one of the flags.
type arrangement struct {
	flag string // as typed, for messages
	body model.FaceRef
	edit func(d *model.Document, body model.FaceRef) (*model.Document, error)
	axis model.Axis // of a split
}

func appending(op func(body model.FaceRef) model.Op) func(*model.Document, model.FaceRef) (*model.Document, error) {
	return func(d *model.Document, body model.FaceRef) (*model.Document, error) {
		step := model.Step{Op: op(body)}
		step.ID = d.NewID(step.Op.Kind())
		return d.Append(step)
	}
}

func readAxis(flag, typed string) (model.Axis, error) {
	if axis := strings.ToLower(strings.TrimSpace(typed)); slices.Contains([]string{"x", "y", "z"}, axis) {
		return model.Axis(axis), nil
	}
	return "", usagef("%s: %q is not an axis; use x, y or z", flag, typed)
}

func readVector(flag, typed string) (v model.Vector, err error) {
	fields := strings.Split(typed, ",")
	if len(fields) != len(v) {
		return v, usagef("%s needs three numbers, as in 10,0,2.5", flag)
	}
	for i, field := range fields {
		value, err := expr.ParseTyped(field)
		if err != nil {
			return v, fmt.Errorf("%s: %w", flag, err)
		}
		v[i] = expr.Rat(value)
	}
	return v, nil
}

func (a *arranging) splits() (all []arrangement, err error) {
	for _, typed := range a.split {
		flag := "--split " + typed
		name, place, placed := strings.Cut(typed, "=")
		axis, err := readAxis(flag, name)
		if err != nil {
			return nil, err
		}
		var at *big.Rat
		if placed {
			if at, err = expr.ParseTyped(place); err != nil {
				return nil, fmt.Errorf("%s: %w", flag, err)
			}
		}
		all = append(all, arrangement{flag: flag, axis: axis, edit: appending(func(model.FaceRef) model.Op { return model.SplitAcross(axis, at) })})
	}
	return all, nil
}

func (a *arranging) others() (all []arrangement, err error) {
	for _, body := range a.delete {
		all = append(all, arrangement{flag: "--delete " + body, body: model.FaceRef(body), edit: appending(func(body model.FaceRef) model.Op { return &model.Delete{Body: body} })})
	}
	for kind, list := range [][]string{a.mirror, a.rotate, a.move} {
		for _, typed := range list {
			flag, at := []string{"--mirror ", "--rotate ", "--move "}[kind]+typed, strings.LastIndex(typed, "=")
			var move model.Move
			switch value := typed[at+1:]; kind {
			case 0:
				move.Mirror, err = readAxis(flag, value)
			case 1:
				move.Rotate, err = readVector(flag, value)
			default:
				move.Move, err = readVector(flag, value)
			}
			if err != nil {
				return nil, err
			}
			all = append(all, arrangement{flag: flag, body: model.FaceRef(typed[:max(at, 0)]), edit: appending(func(body model.FaceRef) model.Op {
				move.Body = body
				return &move
			})})
		}
	}
	if a.body != "" {
		all = append(all, arrangement{flag: "--body " + a.body, body: model.FaceRef(a.body), edit: (*model.Document).Only})
	}
	if a.layFlat != "" {
		all = append(all, arrangement{flag: "--lay-flat " + a.layFlat, edit: appending(func(model.FaceRef) model.Op {
			return &model.LayFlat{Face: model.FaceRef(a.layFlat)}
		})})
	}
	return all, nil
}

func (a *arranging) withoutRules(d *model.Document) (*model.Document, error) {
	var ids []string
	for _, rule := range d.Rules() {
		ids = append(ids, rule.ID)
	}
	for _, id := range a.dropRule {
		if !slices.Contains(ids, id) {
			return nil, fmt.Errorf("--drop-rule: there is no rule %q%s", id, spell.Hint(id, ids))
		}
		d = d.WithoutRule(id)
	}
	return d, nil
}

// arranged applies the flags. Bodies are numbered as they lie after the splits.
func (c *changes) arranged(t *terminal, file string, d *model.Document) (*model.Document, error) {
	splits, splitErr := c.arranging.splits()
	others, otherErr := c.arranging.others()
	if err := errors.Join(splitErr, otherErr); err != nil || len(splits)+len(others) == 0 {
		return d, err
	}
	part, err := c.builder.Build(t.ctx, d)
	if err != nil {
		return nil, c.explain(t, file, d, err)
	}
	if part.Solid() == nil {
		return nil, fmt.Errorf("%s: %w", file, model.ErrNoSolid)
	}
	for _, group := range [][]arrangement{splits, others} {
		numbered := part.Solid()
		for _, a := range group {
			if part, err = a.apply(t.ctx, &c.builder, part, numbered); err != nil {
				return nil, fmt.Errorf("%s: %w", a.flag, a.plain(err))
			}
		}
	}
	return part.Document(), nil
}

func (a arrangement) apply(ctx context.Context, builder *model.Builder, part *model.Part, numbered *brep.Solid) (*model.Part, error) {
	if a.body != "" {
		face, err := a.body.FindBody(numbered)
		if err != nil {
			return nil, err
		}
		a.body = model.RefTo(numbered, face)
	}
	d, err := a.edit(part.Document(), a.body)
	if err != nil {
		return nil, err
	}
	return builder.Build(ctx, d)
}

// plain words a refusal in the terms of the flag, not of the step that it made.
func (a arrangement) plain(err error) error {
	if broken, ok := errors.AsType[*model.RuleError](err); ok {
		return fmt.Errorf("%w; if that is what you want, add --drop-rule %s", err, broken.ID)
	}
	if miss, ok := errors.AsType[*model.MissError](err); ok && a.axis == "y" { // its plane, xz, looks along -y
		return &model.MissError{Low: 0 - miss.High, High: 0 - miss.Low}
	}
	if failed, ok := errors.AsType[*model.StepError](err); ok {
		return failed.Err
	}
	return err
}
