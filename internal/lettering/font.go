// Package lettering sets text as outlines.
package lettering

import (
	"bytes"
	_ "embed" // for the fonts
	"errors"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/outline"
)

// MaxFontSize is the largest font file that is read, in bytes.
const MaxFontSize = 64 << 20

var (
	//go:embed fonts/NotoSans-Bold.ttf
	sansBold []byte
	//go:embed fonts/NotoSans-Regular.ttf
	sansRegular []byte
	//go:embed fonts/NotoSerif-Bold.ttf
	serifBold []byte

	sans, sansLight, serif Font
)

var errUnreadable = errors.New("the font cannot be read; use a TrueType (.ttf) or OpenType (.otf) file")

// Font is a typeface. It is safe for concurrent use.
type Font struct {
	mu        sync.Mutex // guards the face's and the shaper's caches
	face      *font.Face
	shaper    *harfbuzz.Font
	buffer    *harfbuzz.Buffer
	capHeight float64
}

// BuiltinNames lists the embedded fonts, the default first.
func BuiltinNames() []string { return []string{"sans", "sans-light", "serif"} }

// Builtin finds an embedded font, and parses it on first use. "" is the default.
func Builtin(name string) (*Font, bool) {
	var f *Font
	var data []byte
	switch name {
	case "", "sans":
		f, data = &sans, sansBold
	case "sans-light":
		f, data = &sansLight, sansRegular
	case "serif":
		f, data = &serif, serifBold
	default:
		return nil, false
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	return f, f.face != nil || f.load(data) == nil
}

// Parse reads a TrueType or OpenType font, or the first of a collection.
func Parse(data []byte) (*Font, error) {
	if len(data) > MaxFontSize {
		return nil, errors.New("the font file is larger than 64 MB; use a smaller one")
	}
	f := &Font{}
	if err := f.load(data); err != nil {
		return nil, err
	}
	return f, nil
}

// blameFont turns a panic of the font library on a damaged file into an error.
func blameFont(err *error) {
	if recover() != nil {
		*err = errUnreadable
	}
}

func (f *Font) load(data []byte) (err error) {
	defer blameFont(&err)
	faces, err := font.ParseTTC(bytes.NewReader(data))
	if err != nil || len(faces) == 0 {
		return errUnreadable
	}
	f.face, f.shaper, f.buffer = faces[0], harfbuzz.NewFont(faces[0]), harfbuzz.NewBuffer()
	f.capHeight = f.measureCapitals()
	return nil
}

// measureCapitals prefers the H itself, as many fonts state no height or a wrong one.
func (f *Font) measureCapitals() float64 {
	if id, ok := f.face.NominalGlyph('H'); ok {
		if shape, ok := f.glyph(id); ok && len(shape.Paths) > 0 {
			if top := (outline.Outline{shape}).Bounds().Max.Y; top > 0 {
				return top
			}
		}
	}
	if stated := f.face.LineMetric(font.CapHeight); stated > 0 {
		return float64(stated)
	}
	return 0.7 * float64(f.face.Upem())
}

// glyph is a glyph's shape in font units. It fails for one that is only a picture.
func (f *Font) glyph(id font.GID) (outline.Shape, bool) {
	data, ok := f.face.GlyphDataOutline(id)
	var shape outline.Shape
	var path outline.Path
	var at r2.Vec
	finish := func() {
		if len(path) > 1 {
			shape.Paths = append(shape.Paths, path)
		}
		path = nil
	}
	for _, s := range data.Segments {
		var p [3]r2.Vec
		for i, arg := range s.Args {
			p[i] = r2.Vec{X: float64(arg.X), Y: float64(arg.Y)}
		}
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			finish()
		case opentype.SegmentOpLineTo:
			path = append(path, outline.Line{From: at, To: p[0]})
		case opentype.SegmentOpQuadTo:
			path = append(path, outline.Quadratic(at, p[0], p[1]))
		case opentype.SegmentOpCubeTo:
			path = append(path, outline.Bezier{at, p[0], p[1], p[2]})
		}
		at = p[len(s.ArgsSlice())-1]
	}
	finish()
	return shape, ok
}
