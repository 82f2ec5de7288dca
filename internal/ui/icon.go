package ui

import (
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"
)

// Icon is a line drawing on a grid of 24 by 24, as strokes separated by semicolons.
// A stroke is the points of a polyline, "x y x y ...", or an arc, "o x y radius [from to]",
// whose angles are degrees clockwise from the right.
type Icon string

// Icons that several screens share.
const (
	IconCheck   Icon = "5 12.5 10 17.5 19 7"
	IconClose   Icon = "6 6 18 18; 18 6 6 18"
	IconPlus    Icon = "12 5 12 19; 5 12 19 12"
	IconMinus   Icon = "5 12 19 12"
	IconDown    Icon = "7 10 12 15 17 10"
	IconForward Icon = "10 7 15 12 10 17"
	IconBack    Icon = "14 6 8 12 14 18"
	IconUp      Icon = "12 19 12 5; 6 11 12 5 18 11"
	IconFolder  Icon = "3 5 9 5 11 8 21 8 21 19 3 19 3 5"
	IconFile    Icon = "6 3 14 3 19 8 19 21 6 21 6 3; 14 3 14 8 19 8"
	IconHome    Icon = "3 12 12 4 21 12; 6 10 6 20 18 20 18 10"
	IconWarning Icon = "12 3.5 22 20 2 20 12 3.5; 12 10 12 13.5; 12 16.8 12 16.9"
	IconInfo    Icon = "o 12 12 9; 12 11.5 12 16; 12 8 12 8.1"
	IconHelp    Icon = "o 12 12 9; o 12 9.8 2.6 180 420; 13.3 12 12 13.4; 12 16.6 12 16.7"
	IconDone    Icon = "o 12 12 9; 8 12.3 11 15.2 16 9.3"
	IconUndo    Icon = "9 4 4 9 9 14; 4 9 14.5 9; o 14.5 14.5 5.5 270 450; 14.5 20 10 20"
	IconRedo    Icon = "15 4 20 9 15 14; 20 9 9.5 9; o 9.5 14.5 5.5 90 270; 9.5 20 14 20"
	IconTrash   Icon = "4 7 20 7; 9 7 9 4 15 4 15 7; 6 7 7 20 17 20 18 7"
	IconEdit    Icon = "4 20 5 15 16 4 20 8 9 19 4 20; 13.5 6.5 17.5 10.5"
	IconLock    Icon = "5 11 19 11 19 21 5 21 5 11; 8 11 8 7.5; o 12 7.5 4 180 360; 16 7.5 16 11"
	IconCube    Icon = "12 3 20 7.5 20 16.5 12 21 4 16.5 4 7.5 12 3; 4 7.5 12 12 20 7.5; 12 12 12 21"
	IconFit     Icon = "4 9 4 4 9 4; 15 4 20 4 20 9; 20 15 20 20 15 20; 9 20 4 20 4 15"
	IconPull    Icon = "3 17 12 21 21 17 16 14.8; 8 14.8 3 17; 12 17 12 3; 8 7 12 3 16 7"
)

const (
	iconGrid   = 24.0
	iconStroke = 1.9
)

type iconKey struct {
	icon   Icon
	pixels int
}

// Icon draws an icon of the given size.
func (c *Context) Icon(centre Point, size float64, icon Icon, colour Colour) {
	key := iconKey{icon, int(math.Round(size * c.Scale()))}
	atlas := c.out.Atlas
	s, ok := atlas.icons[key]
	if !ok {
		s = atlas.add(icon.rasterise(key.pixels))
		atlas.icons[key] = s
	}
	c.stamp(s, c.out.Pixels(Around(centre, size, size)).Min, colour)
}

// Logo is the program's icon at a size in pixels.
func Logo(pixels int) *image.RGBA {
	logo := image.NewRGBA(image.Rect(0, 0, pixels, pixels))
	size, margin := float64(pixels), pixels/7
	mark := IconPull.rasterise(pixels - 2*margin)
	for y := range pixels {
		for x := range pixels {
			corner := Point{max(math.Abs(float64(x)+0.5-size/2)-size/4, 0), max(math.Abs(float64(y)+0.5-size/2)-size/4, 0)}
			b := Accent.Mix(White, float64(mark.AlphaAt(x-margin, y-margin).A)/255).Alpha(size/4 - corner.Len() + 0.5).Bytes()
			logo.Set(x, y, color.NRGBA{R: b[0], G: b[1], B: b[2], A: b[3]})
		}
	}
	return logo
}

func (icon Icon) rasterise(pixels int) *image.Alpha {
	mask := image.NewAlpha(image.Rect(0, 0, pixels, pixels))
	strokes, scale := icon.strokes(), float64(pixels)/iconGrid
	for i := range mask.Pix {
		p := Point{float64(i%pixels) + 0.5, float64(i/pixels) + 0.5}.Mul(1 / scale)
		nearest := iconGrid
		for _, stroke := range strokes {
			for j := 1; j < len(stroke); j++ {
				nearest = min(nearest, p.DistanceToSegment(stroke[j-1], stroke[j]))
			}
		}
		mask.Pix[i] = uint8(255 * clamp((iconStroke/2-nearest)*scale+0.5, 0, 1))
	}
	return mask
}

func (icon Icon) strokes() [][]Point {
	var strokes [][]Point
	for text := range strings.SplitSeq(string(icon), ";") {
		text, isArc := strings.CutPrefix(strings.TrimSpace(text), "o")
		var n []float64
		for word := range strings.FieldsSeq(text) {
			if v, err := strconv.ParseFloat(word, 64); err == nil {
				n = append(n, v)
			}
		}
		if isArc && len(n) >= 3 {
			n = append(n, 0, 360)
			strokes = append(strokes, arc(Point{n[0], n[1]}, n[2], n[3], n[4]))
			continue
		}
		var points []Point
		for ; len(n) >= 2; n = n[2:] {
			points = append(points, Point{n[0], n[1]})
		}
		strokes = append(strokes, points)
	}
	return strokes
}

func arc(centre Point, radius, from, to float64) []Point {
	const steps = 28
	points := make([]Point, steps+1)
	for i := range points {
		sin, cos := math.Sincos((from + (to-from)*float64(i)/steps) * math.Pi / 180)
		points[i] = centre.Add(Point{cos, sin}.Mul(radius))
	}
	return points
}
