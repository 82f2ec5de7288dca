package ui

// Colour is 0xRRGGBBAA, not premultiplied.
type Colour uint32

// The palette: greys, one accent, and colours that carry a meaning.
const (
	White      Colour = 0xffffffff
	Backdrop   Colour = 0xf1f3f6ff
	Well       Colour = 0xeef0f4ff
	Rule       Colour = 0xdde1e7ff
	Faint      Colour = 0xa6aebaff
	Muted      Colour = 0x636c7aff
	Ink        Colour = 0x1d2430ff
	Accent     Colour = 0x2563ebff
	AccentWash Colour = 0xe4edfeff
	Danger     Colour = 0xd0342cff
	Caution    Colour = 0xb96a00ff
	Good       Colour = 0x17803dff
)

// Sizes that keep screens alike.
const (
	RowHeight = 32.0 // buttons, fields and menu items
	Gap       = 8.0
	Margin    = 16.0
	Radius    = 7.0
	IconSize  = 18.0

	SmallText   = 12.0
	BodyText    = 13.5
	HeadingText = 16.0
	TitleText   = 26.0
)

// Alpha is c with an opacity from 0 to 1.
func (c Colour) Alpha(opacity float64) Colour { return c&^0xff | Colour(clamp(opacity, 0, 1)*255+0.5) }

// Mix is the colour a share of the way from c to other.
func (c Colour) Mix(other Colour, share float64) Colour {
	var mixed Colour
	for shift := 0; shift < 32; shift += 8 {
		from, to := float64(c>>shift&0xff), float64(other>>shift&0xff)
		mixed |= Colour(from+(to-from)*share+0.5) << shift
	}
	return mixed
}

// Bytes gives red, green, blue and alpha.
func (c Colour) Bytes() [4]uint8 {
	return [4]uint8{uint8(c >> 24), uint8(c >> 16), uint8(c >> 8), uint8(c)}
}

// Align places text across its area.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Style is how text looks. The zero value is body text in Ink.
type Style struct {
	Size   float64
	Bold   bool
	Colour Colour
	Align  Align
}

// Note is the style of explanations and captions.
func Note() Style { return Style{Size: SmallText, Colour: Muted} }

// Heading is the style of a panel's or a dialog's title.
func Heading() Style { return Style{Size: HeadingText, Bold: true} }

func (s Style) withDefaults() Style {
	if s.Size == 0 {
		s.Size = BodyText
	}
	if s.Colour == 0 {
		s.Colour = Ink
	}
	return s
}

// LineHeight is the distance between lines of a paragraph.
func (s Style) LineHeight() float64 { return float64(int(s.withDefaults().Size*1.4 + 0.5)) }
