package sweep

import (
	"math"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Frame places a sketch: its steps are one millimetre along u, v and the normal, exactly at right angles.
type Frame struct {
	Origin *exact.Point
	Steps  [3]*exact.Point
	// Margin is how far the face that the frame lies on may stray from it, and a little more.
	Margin exact.Ratio
}

// On is the frame in a plane. Its origin and u are the world's origin and x, projected; y if the plane faces along x.
func On(plane *exact.Plane) Frame {
	guide := exact.Axis(0)
	// In a plane that misses x only by rounding noise, x's projection would point anywhere.
	if math.Hypot(plane.F[1], plane.F[2]) < 1e-4 {
		guide = exact.Axis(1)
	}
	v := plane.N.Cross(guide)
	return Frame{plane.Foot(), [3]*exact.Point{v.Cross(plane.N).Unit(), v.Unit(), plane.N.Unit()}, exact.Whole(0)}
}

// Offset moves the frame along its normal, and off its face.
func (f Frame) Offset(distance exact.Ratio) Frame {
	if distance.Sign() != 0 {
		f.Origin, f.Margin = f.Origin.Moved(f.Steps[2], distance).Reduced(), exact.Whole(0)
	}
	return f
}

// Coordinate is p's position along step k.
func (f Frame) Coordinate(p *exact.Point, k int) exact.Ratio {
	return p.Minus(f.Origin).Dot(f.Steps[k]).Quo(f.Steps[k].Dot(f.Steps[k])).Reduced()
}

// Place maps the frame's coordinates to the world's.
func (f Frame) Place() solid.Affine { return solid.NewAffine(f.Origin, f.Steps) }
