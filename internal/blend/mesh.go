package blend

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/plating"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// weld is how near, in mm, a new point may come to another before that one is used in its place.
// It lets a face vanish although irrational sizes or an imported part's noise keep two toes a hair apart.
const weld = 5e-5

// mesh collects the polygons of the result.
type mesh struct {
	builder solid.Builder
	trimmed map[int32][][]int32 // the old outlines of the plates that are made anew
	cells   map[[3]int64][]int32
	numbers map[*exact.Point]int32
	fresh   map[*exact.Plane]bool // of the polygons that were not copied

	arranger     planar.Arranger
	triangulator solid.Triangulator
}

func cellOf(x float64) int64 { return int64(math.Floor(x/(64*weld) + 0.37)) }

// keep numbers a point as it is, for later ones to be welded to.
func (m *mesh) keep(p *exact.Point) int32 {
	if m.cells == nil {
		m.cells, m.numbers = map[[3]int64][]int32{}, map[*exact.Point]int32{}
	}
	n, cell := m.builder.Add(p), [3]int64{cellOf(p.F[0]), cellOf(p.F[1]), cellOf(p.F[2])}
	m.cells[cell], m.numbers[p] = append(m.cells[cell], n), n
	return n
}

// number numbers a new point.
func (m *mesh) number(p *exact.Point) int32 {
	if n, known := m.numbers[p]; known {
		return n
	}
	for x := cellOf(p.F[0] - weld); x <= cellOf(p.F[0]+weld); x++ {
		for y := cellOf(p.F[1] - weld); y <= cellOf(p.F[1]+weld); y++ {
			for z := cellOf(p.F[2] - weld); z <= cellOf(p.F[2]+weld); z++ {
				for _, n := range m.cells[[3]int64{x, y, z}] {
					if r3.Norm2(r3.Sub(m.builder.Points[n].Float(), p.Float())) < weld*weld {
						m.numbers[p] = n
						return n
					}
				}
			}
		}
	}
	return m.keep(p)
}

func (m *mesh) numberAll(points []*exact.Point) []int32 {
	loop := make([]int32, len(points))
	for i, p := range points {
		loop[i] = m.number(p)
	}
	return withoutRepeats(loop)
}

func withoutRepeats(loop []int32) []int32 {
	if loop = slices.Compact(loop); len(loop) > 1 && loop[0] == loop[len(loop)-1] {
		return loop[1:]
	}
	return loop
}

func (m *mesh) add(plane *exact.Plane, face int32, loops ...[]int32) {
	if m.fresh == nil {
		m.fresh = map[*exact.Plane]bool{}
	}
	m.fresh[plane] = true
	m.builder.Begin(plane, face)
	for _, loop := range loops {
		m.builder.Loop(loop...)
	}
}

func (m *mesh) addTriangles(face int32, triangles [][3]int32) {
	points := m.builder.Points
	for _, t := range triangles {
		if plane := exact.Through(points[t[0]], points[t[1]], points[t[2]]); plane != nil {
			m.add(plane, face, t[:])
		}
	}
}

func (m *mesh) holds(plane *exact.Plane, loop []int32) bool {
	return !slices.ContainsFunc(loop, func(n int32) bool { return plane.Side(m.builder.Points[n]) != 0 })
}

func segmentsOf(loops ...[]int32) (segments []planar.Segment) {
	for _, loop := range loops {
		for i, n := range loop {
			segments = append(segments, planar.Segment{From: n, To: loop[(i+1)%len(loop)]})
		}
	}
	return segments
}

// addPlate adds what is left of a plate, which may be nothing. If the outline has crossed itself, it gives the places instead.
func (m *mesh) addPlate(plate *plating.Plate, loops [][]int32) (tangles []r3.Vec) {
	if len(loops) == 0 {
		return nil
	}
	view := plate.Plane.View()
	flat := !slices.ContainsFunc(loops, func(loop []int32) bool { return !m.holds(plate.Plane, loop) })
	if flat && len(loops) == 1 && m.isConvex(view, loops[0]) {
		m.add(plate.Plane, plate.Face, loops...)
		return nil
	}
	segments := segmentsOf(loops...)
	graph := m.arranger.Arrange(m.builder.Points, view, segments)
	windings := graph.Windings(nil, 0, len(segments))
	wrong := func(cell int32) bool { return windings[cell] != 0 && windings[cell] != 1 }
	for _, e := range graph.Edges {
		from, to := graph.Vertices[e.From], graph.Vertices[e.To]
		if wrong(e.Above) || wrong(e.Below) || from.ID == planar.Crossing {
			tangles = append(tangles, from.Point.Float(), to.Point.Float())
		}
	}
	if tangles != nil {
		return tangles
	}
	var regions int32
	for _, winding := range windings {
		regions += winding
	}
	if flat && regions == 1 && len(graph.Edges) == len(segments) && len(graph.Vertices) == len(segments) {
		m.add(plate.Plane, plate.Face, loops...)
		return nil
	}
	m.triangulator.Plump = true
	m.addTriangles(plate.Face, m.triangulator.AppendLoops(nil, m.builder.Points, view, segments))
	return nil
}

// isConvex is true only of a triangle or quadrilateral that turns left at every corner.
func (m *mesh) isConvex(view exact.View, loop []int32) bool {
	at := func(i int) *exact.Point { return m.builder.Points[loop[i%len(loop)]] }
	for i := range loop {
		if len(loop) > 4 || view.Triage(at(i), at(i+1), at(i+2)) <= 0 {
			return false
		}
	}
	return true
}

// planeOf is the plane of a polygon, or nil if it is not exactly flat. It changes nothing.
func (m *mesh) planeOf(loop []int32) *exact.Plane {
	if len(loop) < 3 {
		return nil
	}
	at := func(i int) *exact.Point { return m.builder.Points[loop[i]] }
	var total, largest r3.Vec
	var best int
	for i := 2; i < len(loop); i++ {
		area := r3.Cross(r3.Sub(at(i-1).Float(), at(0).Float()), r3.Sub(at(i).Float(), at(0).Float()))
		if total = r3.Add(total, area); r3.Norm2(area) >= r3.Norm2(largest) {
			best, largest = i, area
		}
	}
	plane := exact.Through(at(0), at(best-1), at(best))
	if plane == nil {
		return nil
	}
	for i := 1; i < len(loop); i++ {
		if i != best && i != best-1 && plane.Side(at(i)) != 0 {
			return nil
		}
	}
	if r3.Dot(total, largest) < 0 {
		return plane.Flipped()
	}
	return plane
}

func (m *mesh) addPolygon(face int32, loop []int32) { m.addIn(m.planeOf(loop), face, loop) }

// addIn adds a polygon in its plane, or as triangles if it has none.
func (m *mesh) addIn(plane *exact.Plane, face int32, loop []int32) {
	if plane != nil {
		m.add(plane, face, loop)
		return
	} else if len(loop) < 4 {
		return
	}
	points := make([]*exact.Point, len(loop))
	for i, n := range loop {
		points[i] = m.builder.Points[n]
	}
	view := exact.Toward(flatThrough(points).Axis).View()
	if m.isConvex(view, loop) {
		m.addTriangles(face, [][3]int32{{loop[0], loop[1], loop[2]}, {loop[0], loop[2], loop[3]}})
		return
	}
	m.triangulator.Plump = true
	m.addTriangles(face, m.triangulator.AppendLoops(nil, m.builder.Points, view, segmentsOf(loop)))
}

// inspect stitches the polygons, and surveys the new ones and any others in the regions given.
func (m *mesh) inspect(ctx context.Context, regions []boxtree.Box) (*boolean.Survey, *solid.Solid, error) {
	s, err := m.builder.StitchLoosely()
	if err != nil {
		return nil, nil, err
	}
	inRegion := make([]bool, len(s.Facets))
	for _, region := range regions {
		for _, f := range s.Index().Overlapping(nil, region) {
			inRegion[f] = true
		}
	}
	survey, err := boolean.Inspect(ctx, s, func(f int32) bool {
		return inRegion[f] || m.fresh[s.Facets[f].Plane] || slices.ContainsFunc(s.HalvesOf(f), func(h solid.HalfEdge) bool {
			_, touched := m.numbers[s.Points[h.Origin]]
			return touched
		})
	})
	return survey, s, err
}
