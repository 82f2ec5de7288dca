package sketch2d

import (
	"math/big"

	"github.com/pushpull3d/pushpull/internal/profile"
)

// Profile is a set of closed regions, which package brep sweeps into a solid.
type Profile = profile.Profile

// Profile takes the closed outlines of a solved sketch, nested as solid, hole and island; or, given
// points (u, v), the regions round them. A full circle gets that many segments; 0 keeps chords within 0.01 mm.
func (s *Sketch) Profile(segments int, around ...[2]*big.Rat) (*Profile, error) {
	drawing := profile.NewDrawing(segments)
	s.Draw(drawing)
	return drawing.Regions(around...)
}

// Canvas receives a sketch's curves, with exact points (u, v). Those in through lie on the curve and should become corners of it.
type Canvas interface {
	Line(name string, from, to [2]*big.Rat, through ...[2]*big.Rat)
	Circle(name string, centre [2]*big.Rat, radius *big.Rat, through ...[2]*big.Rat)
	Arc(name string, centre, from, to [2]*big.Rat, through ...[2]*big.Rat)
	// Curve is an ellipse, or a stretch of one, cut into chords.
	Curve(name string, points [][2]*big.Rat)
	// Segments is the number of chords wanted in a full circle.
	Segments(radius float64) int
}
