package ui

import (
	"image"
	"math"
	"strings"
)

const capHeight = 0.727 // of the embedded font, in ems

// TextWidth is the width of one line of text.
func (c *Context) TextWidth(text string, style Style) float64 {
	return math.Ceil(c.text.shape(text, style.Bold).width * style.withDefaults().Size)
}

// Label draws one line, centred in the height of r and shortened to fit its width.
func (c *Context) Label(r Rect, text string, style Style) {
	if text == "" || r.Intersect(c.clip).Empty() {
		return
	}
	c.out.Texts = append(c.out.Texts, text)
	style = style.withDefaults()
	c.drawLine(r, c.shortened(text, style, r.W()), style)
}

func (c *Context) shortened(text string, style Style, width float64) *line {
	l := c.text.shape(text, style.Bold)
	if l.width*style.Size <= width+0.5 {
		return l
	}
	room := width/style.Size - c.text.shape("…", style.Bold).width
	keep := int(float64(len(l.carets)-1) * max(room, 0) / l.width)
	for ; keep > 0; keep-- {
		if short := c.text.shape(string([]rune(text)[:keep]), style.Bold); short.width <= room {
			break
		}
	}
	return c.text.shape(strings.TrimSpace(string([]rune(text)[:keep]))+"…", style.Bold)
}

func (c *Context) drawLine(r Rect, l *line, style Style) {
	scale := c.Scale()
	pixels := style.Size * scale
	left := math.Round((r.Min.X + (r.W()-l.width*style.Size)*float64(style.Align)/2) * scale)
	baseline := math.Round((r.Centre().Y + capHeight*style.Size/2) * scale)
	for _, g := range l.glyphs {
		x := left + g.at.X*pixels
		whole := math.Floor(x)
		s := c.out.Atlas.glyph(glyphKey{g.face, g.id, pixels, int((x - whole) * subpixelSteps)})
		c.stamp(s, image.Pt(int(whole), int(math.Round(baseline+g.at.Y*pixels))), style.Colour)
	}
}

// Paragraph draws wrapped text at the top of r and cuts its height off r.
func (c *Context) Paragraph(r *Rect, text string, style Style) {
	if text == "" {
		return
	}
	style = style.withDefaults()
	c.out.Texts = append(c.out.Texts, text)
	for _, words := range c.Wrap(text, style, r.W()) {
		if row := r.CutTop(style.LineHeight()); !row.Intersect(c.clip).Empty() {
			c.drawLine(row, c.text.shape(words, style.Bold), style)
		}
	}
}

// Wrap breaks text into lines no wider than width: at spaces, or within a word that is too long.
func (c *Context) Wrap(text string, style Style, width float64) []string {
	room := (width + 0.5) / style.withDefaults().Size
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		runes, carets := []rune(paragraph), c.text.shape(paragraph, style.Bold).carets
		start, space, used := 0, -1, 0.0
		for i := 0; i < len(runes); i++ {
			if runes[i] == ' ' {
				space = i
			}
			used += math.Abs(carets[i+1] - carets[i])
			if used <= room || i == start {
				continue
			}
			end, next := i, i
			if space > start {
				end, next = space, space+1
			}
			lines = append(lines, string(runes[start:end]))
			start, used, i = next, 0, next-1
		}
		lines = append(lines, string(runes[start:]))
	}
	return lines
}

// Tag draws a short text on a coloured pill and returns the pill's area.
func (c *Context) Tag(centre Point, text string, fill, ink Colour) Rect {
	style := Style{Size: SmallText + 0.5, Bold: true, Colour: ink, Align: Centre}
	r := Around(centre, c.TextWidth(text, style)+14, 22).Within(c.clip)
	c.Fill(r, 6, fill)
	if fill == White {
		c.Outline(r, 6, 1, Rule)
	}
	c.Label(r, text, style)
	return r
}
