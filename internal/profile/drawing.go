// Package profile turns named curves into the closed regions that a sweep takes.
package profile

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
)

// Point is an exact position (u, v) in a sketch, in mm.
type Point = [2]*big.Rat

// Place is p in the plane z = 0.
func Place(p Point) *exact.Point {
	return exact.At(exact.FromRat(p[0]), exact.FromRat(p[1]), exact.Whole(0))
}

// Form is what a curve's facets stand for.
type Form uint8

// The forms of curve.
const (
	Straight Form = iota
	Round
	Smooth
)

// Curve describes the curve that some segments came from.
type Curve struct {
	Name     string
	Form     Form
	From, To *exact.Point // of a straight curve
	Centre   r3.Vec       // of a round one
	Radius   float64

	filled bool // it has a filled shape on its left
}

// Drawing collects curves. Each name becomes the face STEP.NAME of a sweep.
type Drawing struct {
	perCircle int
	tables    map[int][]*exact.Point

	points   exact.PointSet
	curves   []Curve
	segments []planar.Segment
	curveOf  []int32
}

// NewDrawing starts a drawing with that many facets to a full circle; 0 keeps
// every chord within 0.01 mm.
func NewDrawing(segments int) *Drawing {
	return &Drawing{perCircle: segments, tables: map[int][]*exact.Point{}}
}

// Segments is the number of facets in a full circle of that radius.
func (d *Drawing) Segments(radius float64) int { return Segments(d.perCircle, radius) }

// Segments is the chosen number of facets in a full circle or, for 0, the least
// multiple of four that keeps chords within 0.01 mm of a circle of that radius.
func Segments(chosen int, radius float64) int {
	const sag, fewest, most = 0.01, 8, 4096
	if chosen > 0 {
		return max(chosen, 3)
	} else if radius <= sag {
		return fewest
	}
	return int(min(most, max(fewest, 4*math.Ceil(math.Pi/math.Acos(1-sag/radius)/4))))
}

// mostCorners keeps a few lines of a design from using up the memory. A full drawing takes no more curves, and has no regions.
const mostCorners = 1_000_000

func (d *Drawing) full() bool { return len(d.segments) > mostCorners }

func (d *Drawing) add(curve Curve, corners []*exact.Point) {
	d.curves = append(d.curves, curve)
	from := d.points.Add(corners[0])
	for _, corner := range corners[1:] {
		if to := d.points.Add(corner); to != from {
			d.addSegment(from, to, int32(len(d.curves)-1))
			from = to
		}
	}
}

func (d *Drawing) addSegment(from, to, curve int32) {
	d.segments, d.curveOf = append(d.segments, planar.Segment{From: from, To: to}), append(d.curveOf, curve)
}

// Reverse turns the curve added last around, for loops that run clockwise.
func (d *Drawing) Reverse() {
	for i := len(d.segments) - 1; i >= 0 && int(d.curveOf[i]) == len(d.curves)-1; i-- {
		d.segments[i].From, d.segments[i].To = d.segments[i].To, d.segments[i].From
	}
}

// stop is a corner, and how far along its curve it is.
type stop struct {
	along float64
	point *exact.Point
}

func between(from *exact.Point, stops []stop, to *exact.Point) []*exact.Point {
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.along, b.along) })
	corners := append(make([]*exact.Point, 0, len(stops)+2), from)
	for _, s := range stops {
		corners = append(corners, s.point)
	}
	return append(corners, to)
}

// Line adds a straight curve. Points in through, which are on it within the
// solver's tolerance, become corners of it so that curves ending there close a region.
func (d *Drawing) Line(name string, from, to Point, through ...Point) {
	a, b := Place(from), Place(to)
	run := r3.Sub(b.Float(), a.Float())
	var stops []stop
	for _, p := range through {
		corner := Place(p)
		if along := r3.Dot(r3.Sub(corner.Float(), a.Float()), run); along > 0 && along < r3.Norm2(run) {
			stops = append(stops, stop{along, corner})
		}
	}
	d.add(Curve{Name: name, From: a, To: b}, between(a, stops, b))
}

// Curve adds a smooth curve that is already faceted. To close it, repeat the first point.
func (d *Drawing) Curve(name string, points []Point) {
	if len(points) < 2 {
		return
	}
	corners := make([]*exact.Point, len(points))
	for i, p := range points {
		corners[i] = Place(p)
	}
	d.add(Curve{Name: name, Form: Smooth}, corners)
}
