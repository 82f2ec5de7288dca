package model

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/texture"
)

// TexturePattern is the name of a texture.Pattern.
type TexturePattern string

func (TexturePattern) words() []string {
	return []string{string(texture.Ribs), string(texture.Knurl), string(texture.Honeycomb)}
}

// TextureStyle is the name of a texture.Style.
type TextureStyle string

func (TextureStyle) words() []string {
	return []string{string(texture.Raised), string(texture.Cut), string(texture.Through)}
}

// Texture fills a flat face with a pattern. What is left out is as usual for the pattern.
type Texture struct {
	Face    FaceRef        `json:"face"`
	Pattern TexturePattern `json:"pattern"`
	Style   TextureStyle   `json:"style,omitzero"`
	Size    expr.Expr      `json:"size,omitzero"`
	Gap     expr.Expr      `json:"gap,omitzero"`
	Depth   expr.Expr      `json:"depth,omitzero"`
	Margin  expr.Expr      `json:"margin,omitzero"`
	Angle   expr.Expr      `json:"angle,omitzero"`
}

// Kind is the value of "op".
func (*Texture) Kind() string { return "texture" }

// Spec gives the texture's values in a design.
func (t *Texture) Spec(d *Document) (texture.Spec, error) { return t.spec(newValues(d)) }

func (t *Texture) spec(scope expr.Scope) (texture.Spec, error) {
	spec := texture.Usual(texture.Pattern(t.Pattern), texture.Style(t.Style))
	for _, length := range []struct {
		what  string
		given expr.Expr
		into  *float64
	}{{"size", t.Size, &spec.Size}, {"gap", t.Gap, &spec.Gap}, {"depth", t.Depth, &spec.Depth}, {"margin", t.Margin, &spec.Margin}} {
		if length.given.IsZero() {
			continue
		}
		value, err := numberIn(scope, length.given)
		if err != nil {
			return spec, err
		}
		if *length.into = expr.Float(value); *length.into < texture.Finest {
			return spec, fmt.Errorf("the %s is %s; make it at least %v", length.what, brief(value), texture.Finest)
		}
	}
	return spec, nil
}

// sheet is a flat face of the part so far, turned by an angle.
func (b *build) sheet(ref FaceRef, angle expr.Expr) (*onface.Face, error) {
	s, face, faceErr := b.face(ref)
	degrees, angleErr := b.numberOr(angle, 0)
	if err := cmp.Or(faceErr, angleErr); err != nil {
		return nil, err
	}
	return onface.On(s, face, degrees)
}

func (t *Texture) lay(b *build) (*texture.Layout, error) {
	spec, specErr := t.spec(b)
	face, faceErr := b.sheet(t.Face, t.Angle)
	if err := cmp.Or(specErr, faceErr); err != nil {
		return nil, err
	}
	return texture.Lay(face, spec)
}

func (t *Texture) apply(b *build) (*brep.Solid, error) {
	layout, err := t.lay(b)
	if err != nil {
		return nil, err
	}
	return layout.Apply(b.ctx, b.solidIfAny(), b.id)
}

// StepOf finds the step, outside any group, that made a face.
func (d *Document) StepOf(face FaceRef) (Step, bool) {
	for _, step := range slices.Backward(d.steps) {
		if strings.HasPrefix(string(face), step.ID+".") {
			return step, true
		}
	}
	return Step{}, false
}

// placeFor is where new steps go: at the end, or beneath the textures there so that those are laid afresh.
func (d *Document) placeFor(steps []Step) int {
	place := len(d.steps)
	for i, last := range slices.Backward(d.steps) {
		if slices.ContainsFunc(steps, func(s Step) bool { return !goesBeneath(s, last) }) {
			break
		}
		if _, ok := last.Op.(*Texture); ok {
			place = i
		}
	}
	return place
}

// goesBeneath says whether a step means the same when it is put before the last one.
func goesBeneath(step, last Step) bool {
	switch step.Op.(type) {
	case *Texture, *Move, *LayFlat, *Split, *Delete, *Keep, *Mirror, *Scaling:
		return false
	}
	// A point may stand for one of the texture's faces.
	if mentions(step, func(f FaceRef) bool {
		return strings.HasPrefix(string(f), last.ID+".") || strings.HasPrefix(string(f), "@")
	}) {
		return false
	}
	switch last.Op.(type) {
	case *Texture:
		return true
	case *LayFlat, *Move:
		// These name no direction but their face's own.
		return step.Op.Kind() == new(Push).Kind() || step.Op.Kind() == new(Diameter).Kind()
	}
	return false
}

// beneathTextures is the solid that a drag is planned on. If its step will go beneath textures, that is
// the part without them, so that their cells are not in its way. The faces that both have are numbered alike.
func (p *Part) beneathTextures(ctx context.Context, g Gesture) (s *brep.Solid, textures []*Texture) {
	var op Op
	switch g := g.(type) {
	case PushFaces:
		op = &Push{Faces: RefsTo(p.solid, g.Faces)}
	case ResizeFace:
		op = &Diameter{Face: RefTo(p.solid, g.Face)}
	case ShiftFace:
		op = &Shift{Face: RefTo(p.solid, g.Face)}
	default:
		return p.solid, nil
	}
	place := p.doc.placeFor([]Step{{Op: op}})
	if place == len(p.doc.steps) {
		return p.solid, nil
	}
	var later []Step
	for _, step := range p.doc.steps[place:] {
		if texture, ok := step.Op.(*Texture); !ok {
			later = append(later, step)
		} else if slices.ContainsFunc(p.solid.FaceNames(), func(name string) bool { return strings.HasPrefix(name, step.ID+".") }) {
			textures = append(textures, texture) // it is switched on
		}
	}
	b := newBuild(ctx, &p.builder.cache, p.doc)
	if _, err := b.run(slices.Concat(p.doc.steps[:place], later)); err != nil || b.current == nil {
		return p.solid, nil
	}
	if bare, all := b.current.FaceNames(), p.solid.FaceNames(); len(bare) > len(all) || !slices.Equal(bare, all[:len(bare)]) {
		return p.solid, nil
	}
	return b.current, textures
}
