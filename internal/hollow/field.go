package hollow

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// depth is the distance from a point to the nearest face that gets a wall, or reach if that is less.
func (p *Plan) depth(point r3.Vec, reach float64) float64 {
	_, distance := probe.Nearest(p.skin, point, reach)
	return distance
}

// isNear reports whether any face, open or not, is within reach of a point.
func (p *Plan) isNear(point r3.Vec, reach float64) bool {
	facet, _ := probe.Nearest(p.Solid, point, reach)
	return facet != solid.None
}

// cube is a block of a grid: its lowest node, and how many cells it has along each side.
type cube struct {
	low  node
	size int32
}

type node [3]int32

// grid has its nodes at multiples of a short binary fraction, so that points between them are exact.
type grid struct{ spacing float64 }

func newGrid(spacing float64) grid {
	fraction, exponent := math.Frexp(spacing)
	return grid{math.Ldexp(math.Round(fraction*16)/16, exponent)}
}

func (g grid) at(n node) r3.Vec {
	return r3.Scale(g.spacing, r3.Vec{X: float64(n[0]), Y: float64(n[1]), Z: float64(n[2])})
}

// descend visits a cube round a box and, wherever visit says so, its eighths in turn.
func (g grid) descend(box r3.Box, visit func(c cube, centre r3.Vec, radius float64) (deeper bool)) {
	const margin = 4 // cells
	root := cube{size: 1}
	high := solid.Coordinates(box.Max)
	for k, x := range solid.Coordinates(box.Min) {
		root.low[k] = int32(math.Floor(x/g.spacing)) - margin
		for float64(root.low[k]+root.size-margin)*g.spacing < high[k] {
			root.size *= 2
		}
	}
	var enter func(c cube)
	enter = func(c cube) {
		half := float64(c.size) * g.spacing / 2
		if !visit(c, r3.Add(g.at(c.low), r3.Vec{X: half, Y: half, Z: half}), half*math.Sqrt(3)) || c.size == 1 {
			return
		}
		for corner := range 8 {
			enter(cube{c.low.toward(corner, c.size/2), c.size / 2})
		}
	}
	enter(root)
}

// toward steps along the axes whose bits are set in corner.
func (n node) toward(corner int, step int32) node {
	for k := range n {
		n[k] += step * int32(corner>>k&1)
	}
	return n
}

// mayHaveRoom is false only if no point of the solid is a wall deep.
func (p *Plan) mayHaveRoom(wall float64) (found bool) {
	newGrid(max(wall/4, r3.Norm(p.Bounds().Size())/1024)).descend(p.Bounds(), func(c cube, centre r3.Vec, radius float64) bool {
		if found {
			return false
		}
		depth := p.depth(centre, wall)
		if depth+radius < wall {
			return false
		}
		inside := probe.Inside(p.Solid, centre)
		if !inside && !p.isNear(centre, radius) {
			return false
		}
		found = c.size == 1 || inside && depth >= wall
		return true
	})
	return found
}
