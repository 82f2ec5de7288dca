package drag

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// corridor holds all that some tracks pass through. A box alone is far
// too roomy for a path that runs at a slant, so that has walls along it too.
type corridor struct {
	box     boxtree.Box
	slanted bool
	walls   [3]slab
}

// slab is where normal · p is between low and high.
type slab struct {
	normal, spread r3.Vec // spread has the sizes of the normal's components
	low, high      float64
}

func (c *corridor) holds(b *boxtree.Box) bool {
	if !c.box.Overlaps(b) {
		return false
	} else if !c.slanted {
		return true
	}
	low := r3.Vec{X: float64(b.Low[0]), Y: float64(b.Low[1]), Z: float64(b.Low[2])}
	high := r3.Vec{X: float64(b.High[0]), Y: float64(b.High[1]), Z: float64(b.High[2])}
	middle, half := r3.Scale(0.5, r3.Add(low, high)), r3.Scale(0.5, r3.Sub(high, low))
	blur := 0x1p-21 * (size(middle) + half.X + half.Y + half.Z)
	for i := range c.walls {
		wall := &c.walls[i]
		if at, reach := r3.Dot(wall.normal, middle), r3.Dot(wall.spread, half)+blur; at-reach > wall.high || at+reach < wall.low {
			return false
		}
	}
	return true
}

// mayHold is holds for an edge, whose box can be far larger than it is.
func (c *corridor) mayHold(from, to *exact.Point) bool {
	box := boxtree.Around(from.F)
	if box.Add(to.F); !c.box.Overlaps(&box) {
		return false
	}
	for i := 0; c.slanted && i < len(c.walls); i++ {
		wall := &c.walls[i]
		a, b, doubt := r3.Dot(wall.normal, from.Float()), r3.Dot(wall.normal, to.Float()), rounding*(size(from.Float())+size(to.Float()))
		if min(a, b)-doubt > wall.high || max(a, b)+doubt < wall.low {
			return false
		}
	}
	return true
}

// sweep is the corridor of some tracks up to the horizon, for an observer with some velocity.
func (s *search) sweep(observer *exact.Point, loops ...[]int32) (c corridor) {
	ends := func(visit func(p r3.Vec)) {
		for _, loop := range loops {
			for _, i := range loop {
				t := &s.tracks[i]
				if visit(t.from.Float()); t.velocity != observer {
					visit(r3.Add(t.from.Float(), r3.Scale(s.horizon, r3.Sub(t.speed(), floatOf(observer)))))
				}
			}
		}
	}
	box := boxtree.Empty()
	ends(func(p r3.Vec) { box.Add(solid.Coordinates(p)) })
	c.box = box.Grown(1e-9)

	var first, way, run r3.Vec // run is square to the way, and to the longest chord that is not along it
	for n := 0; len(loops) > 0 && n < len(loops[0]) && way == (r3.Vec{}); n++ {
		t := &s.tracks[loops[0][n]]
		first, way = t.from.Float(), r3.Sub(t.speed(), floatOf(observer))
	}
	if way == (r3.Vec{}) {
		return c
	}
	way = r3.Unit(way)
	for _, i := range loops[0] {
		if across := r3.Cross(way, r3.Sub(s.tracks[i].from.Float(), first)); size(across) > size(run) {
			run = across
		}
	}
	// A short corridor has few facets in its box anyway.
	const short = 1 // mm
	if c.slanted = size(run) > short || (size(way)-1)*s.horizon > short; !c.slanted {
		return c
	}
	if size(run) < 1e-6 {
		run = solid.Perpendicular(way)
	}
	run = r3.Unit(run)
	for i, normal := range [3]r3.Vec{run, r3.Cross(way, run), way} {
		wall := slab{normal, r3.Vec{X: math.Abs(normal.X), Y: math.Abs(normal.Y), Z: math.Abs(normal.Z)}, math.Inf(1), math.Inf(-1)}
		ends(func(p r3.Vec) {
			height, doubt := r3.Dot(normal, p), 1e-9+1e-14*size(p)
			wall.low, wall.high = min(wall.low, height-doubt), max(wall.high, height+doubt)
		})
		c.walls[i] = wall
	}
	return c
}
