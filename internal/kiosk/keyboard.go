package kiosk

import (
	"strings"
	"unicode"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	mostTyped = 100 // characters
	keysInRow = 10
	keyGap    = 4.0
	// keyRows counts the text, the accents, three rows of characters and the space bar.
	keyRows = 6

	iconShift     ui.Icon = "12 4 20 13 15.5 13 15.5 19 8.5 19 8.5 13 4 13 12 4"
	iconCapsLock  ui.Icon = "12 3 20 11 15.5 11 15.5 16 8.5 16 8.5 11 4 11 12 3; 8.5 20.5 15.5 20.5"
	iconBackspace ui.Icon = "9 5 21 5 21 19 9 19 3 12 9 5; 12 9.5 17 14.5; 17 9.5 12 14.5"
)

var (
	letterKeys = [3]string{"qwertyuiop", "asdfghjkl", "zxcvbnm"}
	signKeys   = [3]string{"1234567890", `@#&+*/():"`, "!?,_€$%"}
	// families are the letters that can take one another's place, the plain one first.
	families = []string{
		"aáàâäãåæąăā", "cçćč", "dďđð", "eéèêëěęėē", "gğģ", "iíìîïīįı", "kķ", "lłľĺļ", "nñńňņ",
		"oóòôöõøœőō", "rřŕ", "sßśšşș", "tťțþ", "uúùûüůűūų", "wŵ", "yýÿŷ", "zźžż",
		"AÁÀÂÄÃÅÆĄĂĀ", "CÇĆČ", "DĎĐÐ", "EÉÈÊËĚĘĖĒ", "GĞĢ", "IÍÌÎÏĪĮİ", "KĶ", "LŁĽĹĻ", "NÑŃŇŅ",
		"OÓÒÔÖÕØŒŐŌ", "RŘŔ", "SẞŚŠŞȘ", "TŤȚÞ", "UÚÙÛÜŮŰŪŲ", "WŴ", "YÝŸŶ", "ZŹŽŻ", "!¡", "?¿", "$£¥",
	}
)

type shift uint8

const (
	lower shift = iota
	upperOnce
	upperLocked
)

// keyboard types one text. Accents need no long press: a row offers those of the last letter.
type keyboard struct {
	parameter model.Parameter // with the value to go back to
	text      []rune
	sample    bool // the text is still the template's, and the first key replaces it
	shift     shift
	signs     bool
}

func newKeyboard(parameter model.Parameter, template *model.Document) *keyboard {
	usual, _ := template.Value(parameter.Name) // the parameter is the template's
	b := &keyboard{parameter: parameter, text: []rune(parameter.Value.String()), sample: usual.Equal(parameter.Value)}
	if b.sample || len(b.text) == 0 {
		b.shift = upperOnce
	}
	return b
}

// value leaves out spaces at the ends, which nobody sees and a spreadsheet loses.
func (b *keyboard) value() string { return strings.TrimSpace(string(b.text)) }

// change keeps so many characters, and adds others. A word starts with a capital, as names do.
func (b *keyboard) change(keep int, added ...rune) {
	if b.sample {
		keep, b.sample = 0, false
	}
	if keep = max(0, keep); keep+len(added) <= mostTyped {
		b.text = append(b.text[:keep], added...)
	}
	if b.shift != upperLocked {
		b.shift = lower
		if len(b.text) == 0 || b.text[len(b.text)-1] == ' ' {
			b.shift = upperOnce
		}
	}
}

// accents are the other forms of the last character.
func (b *keyboard) accents() []rune {
	if b.sample || len(b.text) == 0 {
		return nil
	}
	last := b.text[len(b.text)-1]
	for _, family := range families {
		if strings.ContainsRune(family, last) {
			return []rune(strings.ReplaceAll(family, string(last), ""))
		}
	}
	return nil
}

func keyboardHeight(c *ui.Context) float64 {
	if isPortrait(c) {
		return min(keyRows*62+2*margin, c.Bounds().H()*sideShare)
	}
	return keyRows*(finger+keyGap) + 2*margin
}

func (k *kiosk) drawKeyboard(c *ui.Context, r ui.Rect) {
	v, b := k.visit, k.visit.keyboard
	r = ui.Around(r.Centre(), min(r.W(), 700), r.H())
	height := (r.H()+keyGap)/keyRows - keyGap
	row := func() ui.Rect {
		defer r.CutTop(keyGap)
		return r.CutTop(height)
	}
	before, top := b.value(), row()
	// Done waits for the part, so that nobody leaves with another text than they typed.
	built, _ := v.shown.Document().Value(b.parameter.Name) // the parameter is the design's
	working := v.bench.Working() != ""
	done := action(c, top.CutRight(80), "Done", working || strings.TrimSpace(built.String()) == before)
	top.CutRight(keyGap)
	cancelled := c.Button(top.CutRight(72), ui.Button{Label: "Cancel"})
	top.CutRight(keyGap)
	b.drawText(c, top)
	b.drawAccents(c, row())
	b.drawKeys(c, [4]ui.Rect{row(), row(), row(), row()})
	switch {
	case cancelled:
		v.controls.Type(b.parameter, b.parameter.Value.String())
		k.closeKeyboard()
	case done:
		v.bench.Then(func() {
			if now, _ := v.bench.Now().Document().Value(b.parameter.Name); v.keyboard == b && strings.TrimSpace(now.String()) == b.value() {
				k.closeKeyboard()
			}
		})
	case b.value() != before:
		v.controls.Type(b.parameter, b.value())
	}
}

func (k *kiosk) closeKeyboard() {
	k.visit.keyboard = nil
	k.turn()
}

// drawText shows the end of a text that is too long.
func (b *keyboard) drawText(c *ui.Context, r ui.Rect) {
	c.Outline(r, ui.Radius, 2, ui.Accent)
	r = r.Inset(12, 0)
	style, text := ui.Style{Size: 19, Bold: true}, strings.ReplaceAll(string(b.text), "\n", " ")
	width := c.TextWidth(text, style)
	words := ui.XYWH(min(r.Min.X, r.Max.X-width-2), r.Centre().Y-13, width, 26)
	c.Clipped(r.Inset(-3, 0), func() {
		if b.sample {
			c.Fill(words.Inset(-3, 0), 3, ui.AccentWash)
		}
		if text == "" {
			c.Label(r.Inset(6, 0), b.parameter.Title(), ui.Style{Size: 17, Colour: ui.Faint})
		}
		c.Label(words, text, style)
		c.Fill(ui.XYWH(words.Max.X+1, words.Min.Y, 2, words.H()), 1, ui.Accent)
	})
}

func (b *keyboard) drawAccents(c *ui.Context, row ui.Rect) {
	accents := b.accents()
	if accents == nil {
		c.Label(row, "For an accent, type the plain letter and choose it here.", ui.Style{Colour: ui.Muted, Align: ui.Centre})
	}
	for i, r := range centredKeys(row, len(accents)) {
		if key(c, r, string(accents[i]), "", ui.AccentWash).Clicked {
			b.change(len(b.text)-1, accents[i])
		}
	}
}

func (b *keyboard) drawKeys(c *ui.Context, rows [4]ui.Rect) {
	character := func(r ui.Rect, typed rune) {
		if key(c, r, string(typed), "", ui.Well).Clicked {
			b.change(len(b.text), typed)
		}
	}
	layer, other := letterKeys, "123"
	if b.signs {
		layer, other = signKeys, "abc"
	}
	for i, keys := range layer {
		typed := []rune(keys)
		for j, r := range centredKeys(rows[i], len(typed)) {
			if b.shift != lower {
				typed[j] = unicode.ToUpper(typed[j])
			}
			character(r, typed[j])
		}
	}
	pitch := (rows[0].W() + keyGap) / keysInRow
	b.drawShift(c, rows[2].CutLeft(1.5*pitch-keyGap))
	if key(c, rows[2].CutRight(1.5*pitch-keyGap), "Delete", iconBackspace, ui.Rule).Clicked {
		b.change(len(b.text) - 1)
	}
	cut := func(keys float64) ui.Rect {
		defer rows[3].CutLeft(keyGap)
		return rows[3].CutLeft(keys*pitch - keyGap)
	}
	b.signs = b.signs != key(c, cut(1.5), other, "", ui.Rule).Clicked
	character(cut(1), '\'')
	character(cut(1), '-')
	if key(c, cut(4), "space", "", ui.Well).Clicked {
		b.change(len(b.text), ' ')
	}
	character(cut(1), '.')
	if key(c, cut(1.5), "Clear", "", ui.Rule).Clicked {
		b.change(0)
	}
}

// drawShift locks capitals on a double tap.
func (b *keyboard) drawShift(c *ui.Context, r ui.Rect) {
	icon, fill := iconShift, ui.Rule
	if b.shift != lower {
		fill = ui.Accent.Mix(ui.White, 0.65)
	}
	if b.shift == upperLocked {
		icon = iconCapsLock
	}
	switch t := key(c, r, "Shift", icon, fill); {
	case !t.Clicked:
	case t.Clicks == 2:
		b.shift = upperLocked
	case b.shift == lower:
		b.shift = upperOnce
	default:
		b.shift = lower
	}
}

func centredKeys(row ui.Rect, count int) []ui.Rect {
	pitch := (row.W() + keyGap) / keysInRow
	return ui.Around(row.Centre(), float64(count)*pitch-keyGap, row.H()).Columns(count, keyGap)
}

// key shows its icon, or else its name. It also answers in the gap around it.
func key(c *ui.Context, r ui.Rect, name string, icon ui.Icon, fill ui.Colour) ui.Touch {
	t := c.Sense(name, r.Inset(-keyGap/2, -keyGap/2))
	if t.Held && t.Hovered {
		fill = fill.Mix(ui.Accent, 0.4)
	}
	c.Fill(r, ui.Radius, fill)
	switch {
	case icon != "":
		c.Icon(r.Centre(), 22, icon, ui.Ink)
	case len([]rune(name)) == 1:
		c.Label(r, name, ui.Style{Size: 20, Align: ui.Centre})
	default:
		c.Label(r, name, ui.Style{Size: 15, Align: ui.Centre})
	}
	return t
}
