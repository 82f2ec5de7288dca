package profile

import (
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Profile is a set of closed regions, ready to sweep.
type Profile struct{ outline Outline }

// Outline is what a Profile holds.
type Outline struct {
	Points  []*exact.Point // in the plane z = 0
	Curves  []Curve
	Regions []Region
}

// Region is a connected area, on the left of each of its loops.
type Region [][]Corner

// Corner is a point of a loop, and the curve that leads from it to the next.
type Corner struct{ Point, Curve int32 }

// OutlineOf opens a Profile. It is no method, because public packages show the type.
func OutlineOf(p *Profile) *Outline { return &p.outline }

// OpenError says that curves enclose nothing. At is a loose end of Curve, if there is a curve.
type OpenError struct {
	Curve string
	At    [2]float64
}

func (e *OpenError) Error() string {
	if e.Curve == "" {
		return "there is no closed outline; draw a shape that encloses an area"
	}
	return fmt.Sprintf("the outline is open: curve %q ends at (%.6g, %.6g) without meeting another; close the gap, or make it a construction curve",
		e.Curve, e.At[0], e.At[1])
}

// Regions takes the regions around the picked points. With none, it takes the
// closed outlines: curves that cross or touch count as one, and outlines nest
// as solid, hole, island.
func (d *Drawing) Regions(picks ...Point) (*Profile, error) {
	if d.full() {
		return nil, fmt.Errorf("its curves have over %d corners; draw fewer, or use fewer segments", mostCorners)
	}
	g := new(planar.Arranger).Arrange(d.points.Points, exact.FromAbove, d.segments)
	taken := make([]bool, g.Cells)
	for _, pick := range picks {
		p := Place(pick)
		cell := g.Locate(p)
		if cell == 0 {
			return nil, fmt.Errorf("the point (%.6g, %.6g) is in no closed region; move it inside one, or close the outline round it", p.F[0], p.F[1])
		}
		taken[cell] = true
	}
	if len(picks) == 0 {
		figures := figuresOf(g)
		if err := d.checkClosed(g, figures); err != nil {
			return nil, err
		}
		d.takeOutlines(g, figures, taken)
	}
	return d.trace(g, taken), nil
}

// Enclosed is the closed outlines alone, for a drawing in which Regions has found an open one.
func (d *Drawing) Enclosed() *Profile {
	g := new(planar.Arranger).Arrange(d.points.Points, exact.FromAbove, d.segments)
	taken := make([]bool, g.Cells)
	d.takeOutlines(g, figuresOf(g), taken)
	return d.trace(g, taken)
}

// figuresOf joins the vertices that are connected.
func figuresOf(g *planar.Graph) solid.Sets {
	figures := solid.NewSets(len(g.Vertices))
	for _, e := range g.Edges {
		figures.Join(e.From, e.To)
	}
	return figures
}

// checkClosed refuses a figure that encloses nothing, as it is most likely an outline with a gap.
// A lone straight line beside closed outlines is taken for a guide.
func (d *Drawing) checkClosed(g *planar.Graph, figures solid.Sets) error {
	closed, edges := make([]bool, len(g.Vertices)), make([]int32, len(g.Vertices))
	for _, e := range g.Edges {
		figure := figures.Root(e.From)
		closed[figure] = closed[figure] || e.Above != e.Below
		edges[figure]++
	}
	for h := range int32(2 * len(g.Edges)) {
		v := g.Origin(h)
		if figure := figures.Root(v); g.Degree(v) == 1 && !closed[figure] && (edges[figure] > 1 || g.Cells == 1) {
			return &OpenError{d.curves[d.curveAlong(g, h)].Name, [2]float64(g.Vertices[v].Point.F[:2])}
		}
	}
	if g.Cells == 1 {
		return &OpenError{}
	}
	return nil
}

// takeOutlines takes every cell of a figure that lies in a cell not taken.
// The holes of filled shapes stay holes, even where they touch the shape's outline.
func (d *Drawing) takeOutlines(g *planar.Graph, figures solid.Sets, taken []bool) {
	if !slices.ContainsFunc(d.curves, func(c Curve) bool { return !c.filled }) {
		for cell, winding := range g.Windings(nil, 0, len(d.segments)) {
			taken[cell] = winding > 0
		}
		return
	}
	around, decided := solid.Unset(len(g.Vertices)), make([]bool, g.Cells)
	decided[0] = true
	for i, e := range g.Edges {
		figure := figures.Root(e.From)
		if around[figure] == solid.None {
			around[figure] = e.Below
		}
		if decided[e.Above] {
			continue
		}
		decided[e.Above] = true
		taken[e.Above] = !taken[around[figure]]
		if g.Sources(i)[0].Sense < 0 && d.isAllFilled(g, int32(2*i)) {
			taken[e.Above] = !taken[e.Below]
		}
	}
}

// isAllFilled reports whether the loop that holds a half-edge runs only along filled shapes.
func (d *Drawing) isAllFilled(g *planar.Graph, start int32) bool {
	for h := start; d.curves[d.curveAlong(g, h)].filled; {
		if h = g.Next(h); h == start {
			return true
		}
	}
	return false
}

// trace follows the borders of the cells taken.
func (d *Drawing) trace(g *planar.Graph, taken []bool) *Profile {
	regions := solid.NewSets(g.Cells)
	for _, e := range g.Edges {
		if taken[e.Above] && taken[e.Below] {
			regions.Join(e.Above, e.Below)
		}
	}
	o := Outline{Curves: d.curves}
	regionAt, pointAt, traced := solid.Unset(g.Cells), solid.Unset(len(g.Vertices)), make([]bool, 2*len(g.Edges))
	for start := range int32(len(traced)) {
		if traced[start] || !taken[g.Left(start)] || taken[g.Left(start^1)] {
			continue
		}
		var loop []Corner
		for h := start; !traced[h]; {
			traced[h] = true
			v := g.Origin(h)
			if pointAt[v] == solid.None {
				pointAt[v], o.Points = int32(len(o.Points)), append(o.Points, g.Vertices[v].Point)
			}
			loop = append(loop, Corner{pointAt[v], d.curveAlong(g, h)})
			for h = g.Next(h); taken[g.Left(h^1)]; {
				h = g.Next(h ^ 1)
			}
		}
		region := &regionAt[regions.Root(g.Left(start))]
		if *region == solid.None {
			*region, o.Regions = int32(len(o.Regions)), append(o.Regions, nil)
		}
		o.Regions[*region] = append(o.Regions[*region], loop)
	}
	return &Profile{o}
}

// Triangles covers the profile, for shading.
func Triangles(p *Profile) [][3][2]float64 {
	o := &p.outline
	var segments []planar.Segment
	for _, region := range o.Regions {
		for _, loop := range region {
			for i, corner := range loop {
				segments = append(segments, planar.Segment{From: corner.Point, To: loop[(i+1)%len(loop)].Point})
			}
		}
	}
	var triangles [][3][2]float64
	at := func(i int32) [2]float64 { return [2]float64(o.Points[i].F[:2]) }
	for _, t := range new(solid.Triangulator).AppendLoops(nil, o.Points, exact.FromAbove, segments) {
		triangles = append(triangles, [3][2]float64{at(t[0]), at(t[1]), at(t[2])})
	}
	return triangles
}
