package lettering

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pushpull3d/pushpull/internal/outline"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// MaxLength is the most characters in one text.
const MaxLength = 1000

// lineSpacing is the distance between baselines, in capital heights.
const lineSpacing = 1.6

// Text is kerned lettering whose capitals are 1 high. Each line's ink starts at x = 0.
type Text struct {
	lines []line
	width float64
}

type line struct {
	ink   outline.Outline
	width float64
}

// Set lays out a text. A line break starts a new line below.
func (f *Font) Set(text string) (t *Text, err error) {
	if !utf8.ValidString(text) {
		return nil, errors.New("the text is not valid UTF-8; type it again, or save its file as UTF-8")
	}
	if count := utf8.RuneCountInString(text); count > MaxLength {
		return nil, fmt.Errorf("the text has %d characters; shorten it to %d at most", count, MaxLength)
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	defer blameFont(&err)
	t = &Text{}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\t", " ").Replace(text)
	for row, words := range strings.Split(text, "\n") {
		ink, err := f.shape([]rune(words))
		if err != nil {
			return nil, err
		}
		if len(ink) == 0 {
			continue
		}
		box := ink.Bounds()
		place := outline.Translation(-box.Min.X, -lineSpacing*f.capHeight*float64(row)).Then(outline.Scaling(1/f.capHeight, 1/f.capHeight))
		l := line{ink: ink.Mapped(place), width: (box.Max.X - box.Min.X) / f.capHeight}
		t.lines, t.width = append(t.lines, l), max(t.width, l.width)
	}
	return t, nil
}

// shape gives a line's glyphs in font units.
func (f *Font) shape(characters []rune) (outline.Outline, error) {
	b := f.buffer
	b.Clear()
	b.AddRunes(characters, 0, len(characters))
	b.GuessSegmentProperties()
	b.Shape(f.shaper, nil)
	var ink outline.Outline
	pen := 0.0
	for i, info := range b.Info {
		glyph, drawable := f.glyph(info.Glyph)
		if info.Glyph == 0 || !drawable {
			return nil, f.missing(characters[info.Cluster:])
		}
		if at := b.Pos[i]; len(glyph.Paths) > 0 {
			ink = append(ink, glyph.Mapped(outline.Translation(pen+float64(at.XOffset), float64(at.YOffset))))
		}
		pen += float64(b.Pos[i].XAdvance)
	}
	return ink, nil
}

// missing blames the first character of a cluster, or the accent on it that the font lacks.
func (f *Font) missing(cluster []rune) error {
	culprit := cluster[0]
	for _, r := range cluster[1:] {
		if _, has := f.face.NominalGlyph(culprit); !has || !unicode.IsMark(r) {
			break
		}
		culprit = r
	}
	return fmt.Errorf("the font has no character %q (%U); leave it out, or choose a font that has it", string(culprit), culprit)
}

// Width is that of the ink of the longest line, in capital heights: 0 for a blank text.
func (t *Text) Width() float64 { return t.width }

// Align is the side of each line that lies at the text's position.
type Align uint8

// The alignments, in halves of a line's width.
const (
	Left Align = iota
	Centre
	Right
)

// ParseAlign reads an alignment's name. "" is Left.
func ParseAlign(name string) (Align, error) {
	switch name {
	case "", "left":
		return Left, nil
	case "centre", "center":
		return Centre, nil
	case "right":
		return Right, nil
	}
	return 0, fmt.Errorf(`%q is not an alignment; use "left", "centre" or "right"`, name)
}

// Placement says where a text goes, and how large.
type Placement struct {
	At    profile.Point // on the first baseline
	Size  *big.Rat      // the height of capitals
	Fit   *big.Rat      // a width to shrink to if the text is wider; may be nil
	Align Align
}

// Draw fills the text into a drawing, as [outline.Outline.Draw] does. A blank text adds nothing.
func (t *Text) Draw(d *profile.Drawing, name string, p Placement) error {
	ink, err := t.sized(p)
	if err != nil {
		return err
	}
	return ink.Draw(d, 0, name, p.At)
}

func (t *Text) sized(p Placement) (outline.Outline, error) {
	size, _ := p.Size.Float64()
	if size <= 0 {
		return nil, errors.New("the size of a text must be more than 0")
	}
	if p.Fit != nil {
		fit, _ := p.Fit.Float64()
		if fit <= 0 {
			return nil, errors.New("the width that a text must fit has to be more than 0")
		}
		size = min(size, fit/t.width)
	}
	var ink outline.Outline
	for _, l := range t.lines {
		ink = append(ink, l.ink.Mapped(outline.Translation(-l.width*float64(p.Align)/2, 0).Then(outline.Scaling(size, size)))...)
	}
	return ink, nil
}
