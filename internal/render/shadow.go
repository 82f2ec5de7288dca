package render

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/tessellate"
)

// castShadow gives each pixel's darkness: the part's footprint on the bed, blurred.
func castShadow(v *tessellate.View, cam camera, width, height, samples int) []float32 {
	bed := v.Vertices[0].Position[2]
	for _, vertex := range v.Vertices {
		bed = min(bed, vertex.Position[2])
	}
	dark := make([]float32, width*height)
	for _, t := range v.Triangles {
		var corners [3]r3.Vec
		for i, corner := range t {
			p := v.Vertices[corner].Position
			p[2] = bed
			corners[i] = r3.Scale(1/float64(samples), cam.project(vec(p)))
		}
		scan(width, height, corners[0], corners[1], corners[2], func(at int, _, _ float64) { dark[at] = 0.35 })
	}
	radius := max(1, min(width, height)/70)
	turned := make([]float32, len(dark))
	for range 2 {
		blurAndTranspose(turned, dark, width, height, radius)
		blurAndTranspose(dark, turned, height, width, radius)
	}
	return dark
}

// blurAndTranspose averages along the rows of from and writes them as the columns of to.
func blurAndTranspose(to, from []float32, width, height, radius int) {
	for y := range height {
		row := from[y*width:][:width]
		var sum float32
		for x := -radius; x < width; x++ {
			if x+radius < width {
				sum += row[x+radius]
			}
			if x > radius {
				sum -= row[x-radius-1]
			}
			if x >= 0 {
				to[x*height+y] = max(0, sum/float32(2*radius+1))
			}
		}
	}
}
