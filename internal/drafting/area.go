package drafting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// Area is triangles that cover some regions.
type Area [][3]r2.Vec

func areaOf(p *brep.Profile) (area Area) {
	for _, t := range profile.Triangles(p) {
		area = append(area, [3]r2.Vec{vec(t[0]), vec(t[1]), vec(t[2])})
	}
	return area
}

func vec(p [2]float64) r2.Vec { return r2.Vec{X: p[0], Y: p[1]} }

// Contains says whether p is in one of the triangles.
func (a Area) Contains(p r2.Vec) bool {
	return slices.ContainsFunc(a, func(t [3]r2.Vec) bool {
		side := func(k int) float64 { return r2.Cross(r2.Sub(t[(k+1)%3], t[k]), r2.Sub(p, t[k])) }
		return min(side(0), side(1), side(2)) >= 0 || max(side(0), side(1), side(2)) <= 0
	})
}

// Size is in square millimetres.
func (a Area) Size() (size float64) {
	for _, t := range a {
		size += sizeOfTriangle(t)
	}
	return size
}

func sizeOfTriangle(t [3]r2.Vec) float64 {
	return math.Abs(r2.Cross(r2.Sub(t[1], t[0]), r2.Sub(t[2], t[0]))) / 2
}

// Middle is a point well inside the area: the centre of its largest triangle.
func (a Area) Middle() (middle r2.Vec) {
	largest := 0.0
	for _, t := range a {
		if size := sizeOfTriangle(t); size > largest {
			largest, middle = size, r2.Triangle(t).Centroid()
		}
	}
	return middle
}

// BoxAround is the smallest box that holds the points.
func BoxAround(points []r2.Vec) (box r2.Box) {
	for k, p := range points {
		if k == 0 {
			box = r2.Box{Min: p, Max: p}
		}
		box = r2.NewBox(min(box.Min.X, p.X), min(box.Min.Y, p.Y), max(box.Max.X, p.X), max(box.Max.Y, p.Y))
	}
	return box
}
