// Package profile turns named curves into the closed regions that a sweep takes.
package profile

import (
	"errors"
	"math/big"
)

// Point is an exact position (u, v) in a sketch, in mm.
type Point = [2]*big.Rat

// Drawing collects curves. Each name becomes the face STEP.NAME of a sweep.
type Drawing struct{}

// NewDrawing starts a drawing with that many facets to a full circle; 0 keeps
// every chord within 0.01 mm.
func NewDrawing(segments int) *Drawing { return nil }

// Segments is the number of facets in a full circle of that radius.
func (d *Drawing) Segments(radius float64) int { return 0 }

// Line adds a straight curve. Points in through, which are on it within the
// solver's tolerance, become corners of it so that curves ending there close a region.
func (d *Drawing) Line(name string, from, to Point, through ...Point) {}

// Circle adds a circle, with extra corners as for Line.
func (d *Drawing) Circle(name string, centre Point, radius *big.Rat, through ...Point) {}

// Arc adds an anticlockwise arc, with extra corners as for Line.
func (d *Drawing) Arc(name string, centre, from, to Point, through ...Point) {}

// Curve adds a smooth curve that is already faceted. To close it, repeat the first point.
func (d *Drawing) Curve(name string, points []Point) {}

// Reverse turns the curve that was added last around.
func (d *Drawing) Reverse() {}

// FillRule says which winding numbers are inside.
type FillRule uint8

// The fill rules.
const (
	NonZero FillRule = iota
	EvenOdd
)

// Shape is a drawing whose curves, each in the direction it was added, form closed loops.
type Shape struct {
	Loops *Drawing
	Rule  FillRule
}

// Fill adds the outline of the union of the shapes: how glyphs and logos come in.
func (d *Drawing) Fill(shapes ...Shape) {}

// Profile is a set of closed regions, ready to sweep.
type Profile struct{}

// OpenError says that the curves enclose nothing. At is a loose end, if there is one.
type OpenError struct {
	Curve string
	At    [2]float64
}

func (e *OpenError) Error() string { return "" }

// Regions takes the regions around the picked points. With none, it takes the
// closed outlines: curves that cross or touch count as one, and outlines nest
// as solid, hole, island.
func (d *Drawing) Regions(picks ...Point) (*Profile, error) { return nil, errors.ErrUnsupported }

// Triangles covers the profile, for shading.
func Triangles(p *Profile) [][3][2]float64 { return nil }
