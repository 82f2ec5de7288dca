package ui

import (
	"image"
	"math"
	"slices"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

const (
	shapingSize   = 1024 // text is shaped once, large, and scaled
	mostLinesKept = 4096
	subpixelSteps = 4
)

// typesetter shapes lines of text and remembers them.
type typesetter struct {
	regular, bold *fontSet
	segmenter     shaping.Segmenter
	shaper        shaping.HarfbuzzShaper
	lines         map[lineKey]*line
}

type lineKey struct {
	text string
	bold bool
}

// line is shaped text, in ems.
type line struct {
	glyphs []placedGlyph
	carets []float64 // before each rune, and after the last
	width  float64
}

type placedGlyph struct {
	face *font.Face
	id   font.GID
	at   Point
}

func (t *typesetter) shape(text string, bold bool) *line {
	key := lineKey{text, bold}
	if l, ok := t.lines[key]; ok {
		return l
	}
	if t.regular == nil {
		installed := &installedFonts{}
		t.regular, t.bold = newFontSet(regularFont, installed), newFontSet(boldFont, installed)
	}
	if t.lines == nil || len(t.lines) >= mostLinesKept {
		t.lines = map[lineKey]*line{}
	}
	fonts := t.regular
	if bold {
		fonts = t.bold
	}
	runes := []rune(text)
	l := &line{carets: make([]float64, len(runes)+1)}
	if len(runes) > 0 {
		input := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: fixed.I(shapingSize)}
		for _, run := range inVisualOrder(t.segmenter.Split(input, fonts)) {
			l.add(t.shaper.Shape(run))
		}
	}
	t.lines[key] = l
	return l
}

// inVisualOrder reverses each stretch of right-to-left runs.
func inVisualOrder(runs []shaping.Input) []shaping.Input {
	for start := 0; start < len(runs); start++ {
		end := start
		for end < len(runs) && runs[end].Direction.Progression() == di.TowardTopLeft {
			end++
		}
		slices.Reverse(runs[start:end])
		start = end
	}
	return runs
}

func (l *line) add(run shaping.Output) {
	ems := func(v fixed.Int26_6) float64 { return float64(v) / 64 / shapingSize }
	backwards := run.Direction.Progression() == di.TowardTopLeft
	for glyphs := run.Glyphs; len(glyphs) > 0; {
		cluster := glyphs[:min(len(glyphs), max(1, glyphs[0].GlyphsCount()))]
		glyphs = glyphs[len(cluster):]
		from := l.width
		for _, g := range cluster {
			l.glyphs = append(l.glyphs, placedGlyph{run.Face, g.GlyphID, Point{l.width + ems(g.XOffset), -ems(g.YOffset)}})
			l.width += ems(g.Advance)
		}
		to := l.width
		if backwards {
			from, to = to, from
		}
		first, count := cluster[0].TextIndex(), cluster[0].RunesCount()
		for i := range count {
			l.carets[first+i] = from + (to-from)*float64(i)/float64(count)
		}
		if first+count == len(l.carets)-1 {
			l.carets[first+count] = to
		}
	}
}

// nearestCaret is the index of the caret nearest to x.
func (l *line) nearestCaret(x float64) int {
	best := 0
	for i, caret := range l.carets {
		if math.Abs(caret-x) < math.Abs(l.carets[best]-x) {
			best = i
		}
	}
	return best
}

type glyphKey struct {
	face     *font.Face
	id       font.GID
	pixels   float64 // to an em
	subpixel int
}

func (a *Atlas) glyph(key glyphKey) sprite {
	s, ok := a.glyphs[key]
	if !ok {
		if outline, _ := key.face.GlyphDataOutline(key.id); len(outline.Segments) > 0 {
			scale := key.pixels / float64(key.face.Upem())
			s = a.add(rasterise(outline, float32(scale), float32(key.subpixel)/subpixelSteps))
		}
		a.glyphs[key] = s
	}
	return s
}

func rasterise(outline font.GlyphOutline, scale, shift float32) *image.Alpha {
	var bounds image.Rectangle
	for _, segment := range outline.Segments {
		for _, p := range segment.ArgsSlice() {
			x, y := int(math.Floor(float64(p.X*scale+shift))), int(math.Floor(float64(-p.Y*scale)))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	r := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	for _, segment := range outline.Segments {
		var x, y [3]float32
		for i, p := range segment.ArgsSlice() {
			x[i], y[i] = p.X*scale+shift-float32(bounds.Min.X), -p.Y*scale-float32(bounds.Min.Y)
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			r.ClosePath()
			r.MoveTo(x[0], y[0])
		case opentype.SegmentOpLineTo:
			r.LineTo(x[0], y[0])
		case opentype.SegmentOpQuadTo:
			r.QuadTo(x[0], y[0], x[1], y[1])
		case opentype.SegmentOpCubeTo:
			r.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	r.ClosePath()
	mask := image.NewAlpha(bounds)
	r.Draw(mask, bounds, image.Opaque, image.Point{})
	return mask
}
