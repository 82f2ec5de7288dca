// Package planar cuts a plane into cells along segments, and cells into triangles, exactly.
// The points are in space, on one plane, and are seen through an exact.View.
package planar

import "github.com/pushpull3d/pushpull/internal/exact"

// Segment joins two numbered points. Different numbers must be different places.
type Segment struct {
	From, To int32
	// Support is a second plane that holds the segment, if one is known. It makes "on the line" cheap to confirm.
	Support *exact.Plane
}

// Graph is an arrangement: edges meet only at vertices, and part the plane into connected cells.
// Cell 0 is the unbounded one. Half-edge 2e runs along edge e and has the cell
// Above on its left; 2e+1 runs back.
type Graph struct {
	View     exact.View
	Vertices []Vertex // from left to right, then upwards
	Edges    []Edge   // by their From vertex, then from the lowest up
	Cells    int

	next     []int32
	sources  []Source
	arriving []int32
}

// Vertex is an end of a segment, or a crossing.
type Vertex struct {
	Point *exact.Point
	ID    int32 // the number it was given with, or Crossing

	below                      int32 // the edge underneath, or none
	firstArriving, endArriving int32
	firstLeaving, endLeaving   int32
}

// Crossing is the ID of a vertex that is no segment's end.
const Crossing = -1

const none = -1

// Edge runs from an earlier vertex to a later one, along one segment or several.
type Edge struct {
	From, To     int32
	Above, Below int32

	firstSource, endSource int32
}

// Source is a segment that covers an edge. Sense is 1 if they run the same way, and otherwise -1.
type Source struct{ Segment, Sense int32 }

// Sources lists the segments that cover edge e.
func (g *Graph) Sources(e int) []Source {
	return g.sources[g.Edges[e].firstSource:g.Edges[e].endSource]
}

// Next is the half-edge that follows h around the cell on its left.
func (g *Graph) Next(h int32) int32 { return g.next[h] }

// Origin is the vertex that half-edge h leaves.
func (g *Graph) Origin(h int32) int32 {
	if h%2 == 0 {
		return g.Edges[h/2].From
	}
	return g.Edges[h/2].To
}

// Left is the cell on the left of half-edge h.
func (g *Graph) Left(h int32) int32 {
	if h%2 == 0 {
		return g.Edges[h/2].Above
	}
	return g.Edges[h/2].Below
}

// Degree counts the edges at vertex v.
func (g *Graph) Degree(v int32) int {
	at := &g.Vertices[v]
	return int(at.endArriving - at.firstArriving + at.endLeaving - at.firstLeaving)
}

// Windings gives, for each cell, how often the segments numbered first to end-1 go round it anticlockwise.
// They must form closed loops. It reuses the slice that it is given.
func (g *Graph) Windings(reuse []int32, first, end int) []int32 {
	windings := append(reuse[:0], make([]int32, g.Cells)...)
	for e, edge := range g.Edges {
		winding := windings[edge.Below]
		for _, source := range g.Sources(e) {
			if first <= int(source.Segment) && int(source.Segment) < end {
				winding += source.Sense
			}
		}
		windings[edge.Above] = winding
	}
	return windings
}
