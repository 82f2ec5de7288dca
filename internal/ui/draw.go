package ui

import (
	"image"
	"math"
)

// Paint says how a Vertex's triangles are filled.
type Paint float32

// The paints.
const (
	// ShapePaint is a rounded box: UV is the place within it, in pixels from its centre.
	ShapePaint Paint = iota
	// MaskPaint takes its coverage from the atlas: UV is in texels.
	MaskPaint
	// ImagePaint takes its colour from the batch's image: UV runs from 0 to 1.
	ImagePaint
	// FlatPaint fills evenly.
	FlatPaint
)

// Vertex is a corner of a triangle, in pixels from the top left.
type Vertex struct {
	At, UV [2]float32
	// Shape is half the width, half the height, the corner radius, and the
	// stroke: 0 to fill, positive for an outline's width, negative for a blur's.
	Shape  [4]float32
	Paint  Paint
	Colour [4]uint8
}

// Batch is a run of triangles that share a clip and an image.
type Batch struct {
	Clip  image.Rectangle
	Image *image.RGBA // must not change once drawn
	Count int         // of vertices
}

// DrawList is a frame's triangles, back to front.
type DrawList struct {
	Vertices []Vertex
	Batches  []Batch
	Atlas    *Atlas
	Scale    float64
	Size     Point
	// Texts is all the text on show, whole even where it was shortened to fit.
	Texts []string
}

func (d *DrawList) reset(scale float64, bounds Rect) {
	d.Vertices, d.Batches, d.Texts = d.Vertices[:0], d.Batches[:0], d.Texts[:0]
	d.Scale, d.Size = scale, bounds.Max
}

// Pixels is r rounded to whole pixels.
func (d *DrawList) Pixels(r Rect) image.Rectangle {
	round := func(v float64) int { return int(math.Round(v * d.Scale)) }
	return image.Rectangle{Min: image.Pt(round(r.Min.X), round(r.Min.Y)), Max: image.Pt(round(r.Max.X), round(r.Max.Y))}
}

func (c *Context) emit(picture *image.RGBA, vertices ...Vertex) {
	d := &c.out
	clip := d.Pixels(c.clip)
	if n := len(d.Batches); n == 0 || d.Batches[n-1].Clip != clip || d.Batches[n-1].Image != picture {
		d.Batches = append(d.Batches, Batch{Clip: clip, Image: picture})
	}
	d.Batches[len(d.Batches)-1].Count += len(vertices)
	d.Vertices = append(d.Vertices, vertices...)
}

func pair(p Point) [2]float32 { return [2]float32{float32(p.X), float32(p.Y)} }

func (r Rect) corners() [4]Point {
	return [4]Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

func fromPixels(r image.Rectangle) Rect {
	return XYWH(float64(r.Min.X), float64(r.Min.Y), float64(r.Dx()), float64(r.Dy()))
}

func (c *Context) quad(picture *image.RGBA, at, uv [4]Point, like Vertex) {
	var v [4]Vertex
	for i := range v {
		v[i] = like
		v[i].At, v[i].UV = pair(at[i]), pair(uv[i])
	}
	c.emit(picture, v[0], v[1], v[2], v[0], v[2], v[3])
}

// shape draws a rounded box whose width runs along the unit vector axis. All lengths are pixels.
func (c *Context) shape(centre, axis, half Point, radius, stroke float64, colour Colour) {
	fringe := 1 + max(0, -stroke)
	uv := Rect{half.Mul(-1), half}.Inset(-fringe, -fringe).corners()
	var at [4]Point
	for i, p := range uv {
		at[i] = centre.Add(axis.Mul(p.X)).Add(axis.Perp().Mul(p.Y))
	}
	size := [4]float32{float32(half.X), float32(half.Y), float32(min(radius, half.X, half.Y)), float32(stroke)}
	c.quad(nil, at, uv, Vertex{Shape: size, Paint: ShapePaint, Colour: colour.Bytes()})
}

func (c *Context) box(r Rect, radius, stroke float64, colour Colour) {
	if r.Empty() || r.Intersect(c.clip).Empty() {
		return
	}
	px := fromPixels(c.out.Pixels(r))
	half := Point{max(px.W(), 1) / 2, max(px.H(), 1) / 2}
	c.shape(px.Min.Add(half), Point{X: 1}, half, radius*c.Scale(), stroke, colour)
}

// Fill paints r, with rounded corners.
func (c *Context) Fill(r Rect, radius float64, colour Colour) { c.box(r, radius, 0, colour) }

// Outline draws a border just inside r.
func (c *Context) Outline(r Rect, radius, width float64, colour Colour) {
	c.box(r, radius, max(1, math.Floor(width*c.Scale())), colour)
}

// Card draws a white panel that floats above what is behind it and keeps the pointer from it.
func (c *Context) Card(r Rect) {
	const radius, blur = 10, 9
	c.box(r.Moved(Point{Y: 3}), radius, -blur*c.Scale(), Ink.Alpha(0.13))
	c.Fill(r, radius, White)
	c.Outline(r, radius, 1, Rule)
	c.Sense("", r)
}

// Disc paints a circle.
func (c *Context) Disc(centre Point, radius float64, colour Colour) {
	radius *= c.Scale()
	c.shape(centre.Mul(c.Scale()), Point{X: 1}, Point{radius, radius}, radius, 0, colour)
}

// Line draws a segment with round ends.
func (c *Context) Line(a, b Point, width float64, colour Colour) {
	a, b, radius := a.Mul(c.Scale()), b.Mul(c.Scale()), width*c.Scale()/2
	along := b.Sub(a)
	c.shape(a.Add(b).Mul(0.5), along.Unit(), Point{along.Len()/2 + radius, radius}, radius, 0, colour)
}

// Polyline joins points with lines.
func (c *Context) Polyline(points []Point, width float64, colour Colour) {
	for i := 1; i < len(points); i++ {
		c.Line(points[i-1], points[i], width, colour)
	}
}

// Dashes draws a broken line.
func (c *Context) Dashes(a, b Point, width float64, colour Colour) {
	const mostDashes = 400 // a zoomed line can be far longer than the window
	length, along := b.Sub(a).Len(), b.Sub(a).Unit()
	period := max(8, length/mostDashes)
	for t := 0.0; t < length; t += period {
		c.Line(a.Add(along.Mul(t)), a.Add(along.Mul(min(t+period/2, length))), width, colour)
	}
}

// Triangle paints a triangle.
func (c *Context) Triangle(p, q, r Point, colour Colour) {
	corner := func(at Point) Vertex {
		return Vertex{At: pair(at.Mul(c.Scale())), Paint: FlatPaint, Colour: colour.Bytes()}
	}
	c.emit(nil, corner(p), corner(q), corner(r))
}

// Arrowhead draws a head whose tip is at tip, pointing along direction.
func (c *Context) Arrowhead(tip, direction Point, length float64, colour Colour) {
	along := direction.Unit()
	base, side := tip.Sub(along.Mul(length)), along.Perp().Mul(length*0.36)
	c.Triangle(tip, base.Add(side), base.Sub(side), colour)
	c.Polyline([]Point{tip, base.Add(side), base.Sub(side), tip}, 1, colour)
}

// Image draws a picture as large as fits in r. The picture must not change afterwards.
func (c *Context) Image(r Rect, picture *image.RGBA) {
	size := fromPixels(picture.Bounds())
	if size.Empty() || r.Intersect(c.clip).Empty() {
		return
	}
	fit := min(r.W()/size.W(), r.H()/size.H())
	at := fromPixels(c.out.Pixels(Around(r.Centre(), size.W()*fit, size.H()*fit)))
	c.quad(picture, at.corners(), XYWH(0, 0, 1, 1).corners(), Vertex{Paint: ImagePaint, Colour: White.Bytes()})
}

// stamp draws a sprite of the atlas with its origin at a pixel.
func (c *Context) stamp(s sprite, origin image.Point, colour Colour) {
	if s.area.Empty() {
		return
	}
	at := s.area.Sub(s.area.Min).Add(origin).Add(s.offset)
	c.quad(nil, fromPixels(at).corners(), fromPixels(s.area).corners(), Vertex{Paint: MaskPaint, Colour: colour.Bytes()})
}
