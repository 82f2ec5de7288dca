package render

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// far is the depth of the background.
const far = -math.MaxFloat32

// canvas holds several samples for each pixel.
type canvas struct {
	width, height int
	colour        []color.RGBA
	depth         []float32
}

func newCanvas(width, height int) *canvas {
	c := &canvas{width: width, height: height, colour: make([]color.RGBA, width*height), depth: make([]float32, width*height)}
	for i := range c.depth {
		c.depth[i] = far
	}
	return c
}

// scan visits the samples that a triangle covers, with the weights of b and c there.
func scan(width, height int, a, b, c r3.Vec, visit func(at int, wb, wc float64)) {
	ux, uy, vx, vy := b.X-a.X, b.Y-a.Y, c.X-a.X, c.Y-a.Y
	area := ux*vy - uy*vx
	if area == 0 {
		return
	}
	ux, uy, vx, vy = ux/area, uy/area, vx/area, vy/area
	top, bottom := math.Ceil(min(a.Y, b.Y, c.Y)-0.5), min(max(a.Y, b.Y, c.Y)-0.5, float64(height-1))
	for row := max(top, 0); row <= bottom; row++ {
		y := row + 0.5
		left, right := math.Inf(1), math.Inf(-1)
		for _, side := range [3][2]*r3.Vec{{&a, &b}, {&b, &c}, {&c, &a}} {
			p, q := side[0], side[1]
			if p.Y > q.Y {
				p, q = q, p // both triangles at an edge then round alike, and leave no gap
			}
			if p.Y <= y && y < q.Y {
				x := p.X + (y-p.Y)*(q.X-p.X)/(q.Y-p.Y)
				left, right = min(left, x), max(right, x)
			}
		}
		last := min(right-0.5, float64(width-1))
		for column := max(math.Ceil(left-0.5), 0); column <= last; column++ {
			dx, dy := column+0.5-a.X, y-a.Y
			visit(int(row)*width+int(column), dx*vy-dy*vx, ux*dy-uy*dx)
		}
	}
}

// resolve averages the samples of each pixel and lays the result over the shadow.
func (c *canvas) resolve(samples int, shadow []float32) *image.RGBA {
	out := image.NewRGBA(image.Rect(0, 0, c.width/samples, c.height/samples))
	count := samples * samples
	for i, dark := range shadow {
		x, y := i%out.Rect.Dx(), i/out.Rect.Dx()
		var r, g, b, a int
		for row := y * samples; row < (y+1)*samples; row++ {
			for _, s := range c.colour[row*c.width+x*samples:][:samples] {
				r, g, b, a = r+int(s.R), g+int(s.G), b+int(s.B), a+int(s.A)
			}
		}
		a += int(dark * float32(255*count-a))
		out.SetRGBA(x, y, color.RGBA{R: uint8(r / count), G: uint8(g / count), B: uint8(b / count), A: uint8(a / count)})
	}
	return out
}

// pen is the disc of samples that edges are drawn with.
type pen []image.Point

func newPen(radius float64) pen {
	var p pen
	for y := -int(radius); y <= int(radius); y++ {
		for x := -int(radius); x <= int(radius); x++ {
			if float64(x*x+y*y) <= radius*radius {
				p = append(p, image.Pt(x, y))
			}
		}
	}
	return p
}

func (p pen) dot(c *canvas, x, y int) {
	for _, d := range p {
		if x, y := x+d.X, y+d.Y; x >= 0 && y >= 0 && x < c.width && y < c.height {
			c.colour[y*c.width+x] = color.RGBA{R: 24, G: 44, B: 72, A: 255}
		}
	}
}

// line draws the visible stretches of an edge.
func (p pen) line(c *canvas, from, to r3.Vec) {
	along := r3.Sub(to, from)
	steps := math.Ceil(max(math.Abs(along.X), math.Abs(along.Y), 1))
	for step := 0.0; step <= steps; step++ {
		q := r3.Add(from, r3.Scale(step/steps, along))
		x, y := int(q.X), int(q.Y)
		if x < 1 || y < 1 || x >= c.width-1 || y >= c.height-1 {
			continue
		}
		// An edge lies in its faces, so it shows if any sample around it is no nearer than it is.
		at := y*c.width + x
		behind := min(c.depth[at], c.depth[at-1], c.depth[at+1], c.depth[at-c.width], c.depth[at+c.width])
		if float32(q.Z)+2 >= behind {
			p.dot(c, x, y)
		}
	}
}

// outline draws where the depth jumps, which is where a curved face turns out of sight.
func (p pen) outline(c *canvas) {
	const jump = 14 // in samples: more than any slope that is not seen edge on
	for y := 1; y < c.height-1; y++ {
		for x := 1; x < c.width-1; x++ {
			at := y*c.width + x
			depth := c.depth[at]
			if depth == far {
				continue
			}
			for _, step := range [2]int{1, c.width} {
				before, after := depth-c.depth[at-step], depth-c.depth[at+step]
				if (before > jump || after > jump) && before+after > jump {
					p.dot(c, x, y)
					break
				}
			}
		}
	}
}
