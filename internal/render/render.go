// Package render draws a part into an image without a display.
package render

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

// Options describe a picture. Only the size is required.
type Options struct {
	Width, Height int
	// From points at the viewer; the default is the front right, above.
	From r3.Vec
	// Colour paints each face; the default is one blue.
	Colour func(brep.FaceID) color.RGBA
}

// Draw gives a lit, antialiased view of the part with its edges and a soft
// shadow, on a transparent background.
func Draw(v *tessellate.View, o Options) *image.RGBA {
	if o.Width <= 0 || o.Height <= 0 || v == nil || len(v.Triangles) == 0 {
		return image.NewRGBA(image.Rect(0, 0, max(o.Width, 0), max(o.Height, 0)))
	}
	if o.From == (r3.Vec{}) {
		o.From = r3.Vec{X: 0.55, Y: -1, Z: 0.85}
	}
	if o.Colour == nil {
		o.Colour = func(brep.FaceID) color.RGBA { return color.RGBA{R: 92, G: 164, B: 236, A: 255} }
	}
	samples := 3
	if o.Width*o.Height > 500_000 {
		samples = 2
	}
	c := newCanvas(o.Width*samples, o.Height*samples)
	cam := fit(v, o.From, c.width, c.height)
	points := make([]r3.Vec, len(v.Vertices))
	for i, vertex := range v.Vertices {
		points[i] = cam.project(vec(vertex.Position))
	}
	for _, t := range v.Triangles {
		drawTriangle(c, cam, v, points, t, o.Colour(v.Vertices[t[0]].Face))
	}
	pen := newPen(float64(samples) * min(0.7, 0.3+float64(min(o.Width, o.Height))/1500))
	pen.outline(c)
	for _, e := range v.Edges {
		pen.line(c, points[e[0]], points[e[1]])
	}
	return c.resolve(samples, castShadow(v, cam, o.Width, o.Height, samples))
}

func vec(p [3]float32) r3.Vec { return r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])} }

// camera maps the part, without perspective, to samples: x to the right, y down and z towards the viewer.
type camera struct {
	right, up, back r3.Vec
	scale           float64
	shift           r3.Vec
}

// fit centres the part with a margin that leaves room for its shadow.
func fit(v *tessellate.View, from r3.Vec, width, height int) camera {
	cam := camera{back: r3.Unit(from), right: r3.Vec{X: 1}, scale: 1}
	if from.X != 0 || from.Y != 0 {
		cam.right = r3.Unit(r3.Cross(r3.Vec{Z: 1}, from))
	}
	cam.up = r3.Cross(cam.back, cam.right)
	low := cam.project(vec(v.Vertices[0].Position))
	high := low
	for _, vertex := range v.Vertices {
		p := cam.project(vec(vertex.Position))
		low.X, low.Y = min(low.X, p.X), min(low.Y, p.Y)
		high.X, high.Y = max(high.X, p.X), max(high.Y, p.Y)
	}
	cam.scale = 0.84 / max((high.X-low.X)/float64(width), (high.Y-low.Y)/float64(height), 1e-30)
	cam.shift = r3.Sub(r3.Vec{X: float64(width) / 2, Y: float64(height) / 2}, r3.Scale(cam.scale/2, r3.Add(low, high)))
	return cam
}

func (c camera) turn(d r3.Vec) r3.Vec {
	return r3.Vec{X: r3.Dot(d, c.right), Y: -r3.Dot(d, c.up), Z: r3.Dot(d, c.back)}
}

func (c camera) project(p r3.Vec) r3.Vec { return r3.Add(r3.Scale(c.scale, c.turn(p)), c.shift) }

func drawTriangle(c *canvas, cam camera, v *tessellate.View, points []r3.Vec, t [3]int32, paint color.RGBA) {
	a, b, d := points[t[0]], points[t[1]], points[t[2]]
	flat := r3.Cross(r3.Sub(d, a), r3.Sub(b, a)) // y points down, which mirrors the winding
	if flat.Z <= 0 {
		return
	}
	var normals [3]r3.Vec
	for i, corner := range t {
		if normals[i] = cam.turn(vec(v.Vertices[corner].Normal)); normals[i] == (r3.Vec{}) {
			normals[i] = r3.Unit(flat)
		}
	}
	smooth := normals[0] != normals[1] || normals[0] != normals[2]
	lit := shade(paint, normals[0])
	scan(c.width, c.height, a, b, d, func(at int, wb, wd float64) {
		depth := float32(a.Z + wb*(b.Z-a.Z) + wd*(d.Z-a.Z))
		if depth <= c.depth[at] {
			return
		}
		if smooth {
			lit = shade(paint, r3.Unit(r3.Add(r3.Scale(1-wb-wd, normals[0]), r3.Add(r3.Scale(wb, normals[1]), r3.Scale(wd, normals[2])))))
		}
		c.depth[at], c.colour[at] = depth, lit
	})
}

// shade lights a normal in the camera's axes: a key light above on the left, a fill from the viewer, and a faint gloss.
func shade(paint color.RGBA, normal r3.Vec) color.RGBA {
	key := max(0, r3.Dot(normal, r3.Vec{X: -0.45, Y: -0.55, Z: 0.703}))
	light := 0.47 + 0.50*key + 0.16*max(0, normal.Z)
	gloss := max(0, r3.Dot(normal, r3.Vec{X: -0.244, Y: -0.298, Z: 0.923}))
	for range 5 {
		gloss *= gloss
	}
	channel := func(c uint8) uint8 { return uint8(math.Min(255, float64(c)*light+36*gloss)) }
	return color.RGBA{R: channel(paint.R), G: channel(paint.G), B: channel(paint.B), A: 255}
}
