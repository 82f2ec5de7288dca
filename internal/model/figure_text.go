package model

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/lettering"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// Text is lettering whose baseline passes through At. Size is the height of
// capitals, and Fit a width that it shrinks to if it is wider.
type Text struct {
	Text  expr.Expr `json:"text"`
	At    Ref       `json:"at"`
	Size  expr.Expr `json:"size"`
	Font  Font      `json:"font,omitzero"`
	Align string    `json:"align,omitzero"`
	Fit   expr.Expr `json:"fit,omitzero"`
}

// Kind is the key that marks it.
func (*Text) Kind() string { return "text" }

func (t *Text) draw(p *pen, name string) error {
	words, textErr := t.Text.Eval(p)
	at, atErr := p.point(t.At)
	size, sizeErr := p.positive("the size", t.Size)
	fit, fitErr := p.size("the width to fit", t.Fit)
	align, alignErr := lettering.ParseAlign(t.Align)
	if err := cmp.Or(textErr, atErr, sizeErr, fitErr, alignErr); err != nil {
		return err
	}
	font := t.Font
	if slices.ContainsFunc(p.doc.parameters, func(p Parameter) bool { return p.Name == string(font) }) {
		chosen, err := p.Lookup(string(font))
		if err != nil {
			return err
		}
		font = Font(chosen.String())
	}
	p.trace.read(fileInput{FileName(font), p.doc.files[FileName(font)]})
	set, err := p.doc.setText(words.String(), font)
	if err != nil {
		return err
	}
	return set.Draw(p.drawing, name, lettering.Placement{At: at, Size: size, Fit: fit, Align: align})
}

// Font is the name of a built-in font, of a TTF or OTF file, or of a parameter that names a
// built-in font. The empty one is the default.
type Font string

func (r *reader) font(n strictjson.Node, font *Font) error {
	*font = Font(n.Text())
	if filepath.Ext(n.Text()) != "" {
		return r.fileName(n, new(FileName))
	}
	if !slices.Contains(lettering.BuiltinNames(), n.Text()) && !slices.Contains(r.parameters, n.Text()) {
		return unknownFont(*font)
	}
	return nil
}

func unknownFont(font Font) error {
	return fmt.Errorf("%q is neither a .ttf or .otf file of the design nor a built-in font%s", font, spell.Hint(string(font), lettering.BuiltinNames()))
}

func (d *Document) setText(text string, font Font) (*lettering.Text, error) {
	if f := d.files[FileName(font)]; f != nil {
		typeface, err := f.font()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", font, err)
		}
		return typeface.Set(text)
	}
	typeface, ok := lettering.Builtin(string(font))
	if !ok {
		return nil, unknownFont(font)
	}
	return typeface.Set(text)
}

func (d *Document) textWidth(text string, font Font) (float64, error) {
	set, err := d.setText(text, font)
	if err != nil {
		return 0, letteringError{err}
	}
	return set.Width(), nil
}

// letteringError is the fault of a text or a font, not of the formulas that happen to measure it.
type letteringError struct{ error }

func withoutFormulas(err error) error {
	if cause, ok := errors.AsType[letteringError](err); ok {
		return cause
	}
	return err
}
