package hollow

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// mostCells is about how many cells of the grid may cover the part's surface.
const mostCells = 20_000

// tracing finds a cavity on a grid, whose cells are each cut into six tetrahedra round a diagonal.
// A surface through those neither crosses itself nor has gaps.
type tracing struct {
	*Plan
	grid
	// level is the depth of the cavity's corners: enough more than the wall that no triangle between them sags into it.
	level float64

	cells   [][8]int32 // by the numbers of their nodes
	nodes   []node
	samples []sample
}

type sample struct {
	depth   float64
	room    bool
	opening int32 // the open face that a node outside the solid is next to, or None
}

// survey samples the part, and checks that there is a cavity which reaches each open face.
func (p *Plan) survey(ctx context.Context, wall float64) (*tracing, error) {
	var area float64
	for f := range int32(len(p.Facets)) {
		area += p.Area(f)
	}
	t := &tracing{Plan: p, grid: newGrid(max(wall/2, math.Sqrt(area/mostCells)))}
	t.level = math.Hypot(wall, t.spacing*math.Sqrt(3)/2)
	t.findCells(ctx)
	t.samples = make([]sample, len(t.nodes))
	parallel.Each(len(t.nodes), func(i int) {
		if ctx.Err() == nil {
			t.samples[i] = t.sample(t.at(t.nodes[i]))
		}
	})
	reached := map[int32]bool{}
	for _, s := range t.samples {
		reached[s.opening] = reached[s.opening] || s.room
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	} else if !reached[solid.None] {
		return nil, noRoom()
	}
	for _, face := range p.open {
		if !reached[face] {
			return nil, p.shut(face)
		}
	}
	return t, nil
}

// beyond is how far the cavity reaches out of an opening.
func (t *tracing) beyond() float64 { return 2 * t.spacing }

// findCells lists the cells that the cavity's surface may pass through.
func (t *tracing) findCells(ctx context.Context) {
	numbers := map[node]int32{}
	t.descend(t.Bounds(), func(c cube, centre r3.Vec, radius float64) bool {
		depth := t.depth(centre, t.level+radius)
		if depth+radius < t.level || ctx.Err() != nil {
			return false
		}
		atOpening := t.open != nil && t.isNearOpening(centre, radius+t.beyond())
		if !atOpening && (depth >= t.level+radius || depth > radius && !probe.Inside(t.Solid, centre)) {
			return false
		}
		if c.size == 1 {
			var cell [8]int32
			for corner := range cell {
				n := c.low.toward(corner, 1)
				if _, known := numbers[n]; !known {
					numbers[n], t.nodes = int32(len(t.nodes)), append(t.nodes, n)
				}
				cell[corner] = numbers[n]
			}
			t.cells = append(t.cells, cell)
		}
		return true
	})
}

func (p *Plan) isNearOpening(point r3.Vec, reach float64) bool {
	facet, _ := probe.Nearest(p.lids, point, reach)
	return facet != solid.None
}

func (t *tracing) sample(point r3.Vec) sample {
	s := sample{depth: t.depth(point, t.level+2*t.spacing), opening: solid.None}
	if s.depth <= t.level {
		return s
	}
	if s.room = probe.Inside(t.Solid, point); !s.room && t.open != nil {
		if facet, _ := probe.Nearest(t.lids, point, t.beyond()); facet != solid.None {
			s.room, s.opening = true, t.lids.Facets[facet].Face
		}
	}
	return s
}

// crossing is where the cavity ends on the way from a node in it to one that is not.
func (t *tracing) crossing(in, out int32) *exact.Point {
	const steps = 256
	from, to := t.at(t.nodes[in]), t.at(t.nodes[out])
	at := func(share float64) r3.Vec { return r3.Add(from, r3.Scale(share, r3.Sub(to, from))) }
	deep, shallow, share := t.samples[in].depth, t.samples[out].depth, 1.0
	if shallow > t.level {
		return exact.AtFloat(at(0.5))
	}
	for range 4 {
		share = max(math.Floor(share*(deep-t.level)/(deep-shallow)*steps), 1) / steps
		if shallow = t.depth(at(share), t.level); shallow > t.level-t.spacing/steps {
			break
		}
	}
	return exact.AtFloat(at(min(share, 1-1.0/steps)))
}

// tetrahedra has each one's corners of the cell, in right-handed order.
var tetrahedra = [6][4]int{{0, 1, 3, 7}, {0, 2, 6, 7}, {0, 4, 5, 7}, {1, 0, 5, 7}, {2, 0, 3, 7}, {4, 0, 6, 7}}

// trace makes the cavity of a part that is too intricate for offset.
func (p *Plan) trace(ctx context.Context, wall float64) (*solid.Solid, error) {
	t, err := p.survey(ctx, wall)
	if err != nil {
		return nil, err
	}
	var edges [][2]int32
	var triangles [][3]int32
	numbers := map[[2]int32]int32{}
	between := func(in, out int32) int32 {
		edge := [2]int32{in, out}
		if _, known := numbers[edge]; !known {
			numbers[edge], edges = int32(len(edges)), append(edges, edge)
		}
		return numbers[edge]
	}
	for _, cell := range t.cells {
		for _, corners := range tetrahedra {
			triangles = t.cut(triangles, [4]int32{cell[corners[0]], cell[corners[1]], cell[corners[2]], cell[corners[3]]}, between)
		}
	}
	points := make([]*exact.Point, len(edges))
	parallel.Each(len(edges), func(i int) { points[i] = t.crossing(edges[i][0], edges[i][1]) })
	var b solid.Builder
	number := b.AdoptAt(new(solid.Solid), points).PointIn
	face := b.AddFace(solid.Face{Name: p.name + ".inside", Surface: surface.Surface{Kind: surface.Freeform}})
	for _, corners := range triangles {
		b.Triangle(face, [3]int32{number[corners[0]], number[corners[1]], number[corners[2]]})
	}
	cavity, err := b.Stitch()
	if errors.Is(err, solid.ErrEmpty) {
		return nil, noRoom()
	} else if err != nil {
		return nil, err
	}
	return withoutCrumbs(cavity, wall), ctx.Err()
}

// cut adds the triangles that part a tetrahedron's corners in the cavity from the others.
func (t *tracing) cut(triangles [][3]int32, c [4]int32, between func(in, out int32) int32) [][3]int32 {
	// Sort the corners in the cavity to the front, counting swaps: each one turns the tetrahedron over.
	var in, swaps int
	for i := range c {
		if t.samples[c[i]].room {
			if i != in {
				c[i], c[in], swaps = c[in], c[i], swaps+1
			}
			in++
		}
	}
	first := len(triangles)
	switch in {
	case 1:
		triangles = append(triangles, [3]int32{between(c[0], c[1]), between(c[0], c[2]), between(c[0], c[3])})
	case 2:
		near, far := between(c[0], c[2]), between(c[1], c[3])
		triangles = append(triangles, [3]int32{near, between(c[0], c[3]), far}, [3]int32{near, far, between(c[1], c[2])})
	case 3:
		triangles = append(triangles, [3]int32{between(c[0], c[3]), between(c[1], c[3]), between(c[2], c[3])})
	}
	for i := first; i < len(triangles) && swaps%2 == 1; i++ {
		triangles[i][0], triangles[i][1] = triangles[i][1], triangles[i][0]
	}
	return triangles
}
