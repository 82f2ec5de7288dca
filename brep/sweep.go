package brep

import (
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/sweep"
)

// Profile is a set of closed regions of a sketch.
type Profile = profile.Profile

// Frame places a sketch in space. The zero value is not a frame.
type Frame struct{ frame sweep.Frame }

func baseFrame(normal exact.Vec) Frame {
	return Frame{sweep.On(exact.NewPlane(normal, exact.Origin()))}
}

// XY has u along x, v along y, and its normal along +z.
func XY() Frame { return baseFrame(exact.Axis(2)) }

// XZ has u along x, v along z, and its normal along -y.
func XZ() Frame { return baseFrame(exact.Axis(1).Neg()) }

// YZ has u along y, v along z, and its normal along +x.
func YZ() Frame { return baseFrame(exact.Axis(0)) }

// FrameOn is the frame that lies in a flat face, its normal pointing out of the part. Its origin and u are
// the world's origin and x projected onto the face; y if the face looks along x.
func (s *Solid) FrameOn(face FaceID) (Frame, error) {
	plane, noise, err := s.planeOf(face)
	if err != nil {
		return Frame{}, err
	}
	f := sweep.On(plane)
	f.Margin = solid.Beyond(noise)
	return Frame{f}, nil
}

// Offset moves the frame along its normal.
func (f Frame) Offset(distance *big.Rat) Frame { return Frame{f.frame.Offset(exact.FromRat(distance))} }

// Axes gives the frame in floats.
func (f Frame) Axes() (origin, u, v, normal r3.Vec) {
	steps := f.frame.Steps
	return f.frame.Origin.Float(), steps[0].Float(), steps[1].Float(), steps[2].Float()
}

// Project gives the sketch coordinates of the point of the frame nearest to p.
func (f Frame) Project(p Vec) (u, v *big.Rat) {
	return f.frame.Coordinate(p.point(), 0).Rat(), f.frame.Coordinate(p.point(), 1).Rat()
}

// Extrude sweeps a profile a signed distance along the frame's normal. The faces are name.start, name.end and
// name.CURVE. On an imported face that is not exactly flat it starts just behind the noise, so that it leaves no skin.
func Extrude(name string, p *Profile, f Frame, distance *big.Rat) (*Solid, error) {
	start := f.frame.Margin.Mul(exact.Whole(-int64(distance.Sign())))
	return made(func() (*solid.Solid, error) { return sweep.Extrude(name, p, f.frame, start, exact.FromRat(distance)) })
}

// ExtrudeThrough sweeps a profile both ways, to the farthest points of target.
func ExtrudeThrough(name string, p *Profile, f Frame, target *Solid) (*Solid, error) {
	low, high := target.body().Extremes(f.frame.Steps[2].X)
	return made(func() (*solid.Solid, error) {
		return sweep.Extrude(name, p, f.frame, outward(f.frame.Coordinate(low, 2), -1), outward(f.frame.Coordinate(high, 2), 1))
	})
}

// outward keeps a short number, and rounds a long one away from the part so that new planes stay short.
func outward(height exact.Ratio, way float64) exact.Ratio {
	const short, grid = 64, 1 << 30
	if height.Den.BitLen() <= short {
		return height
	}
	return exact.FromFloat(float64(int64(height.Float()*grid+2*way)) / grid)
}

// Revolution is the axis (two sketch points) and extent of a revolve. Segments
// is the number of facets in a full turn; 0 keeps chords within 0.01 mm.
type Revolution struct {
	From, To [2]*big.Rat
	Degrees  *big.Rat
	Segments int
}

// Revolve turns a profile anticlockwise about an axis in its plane, which it may touch but not cross.
func Revolve(name string, p *Profile, f Frame, r Revolution) (*Solid, error) {
	return made(func() (*solid.Solid, error) {
		return sweep.Revolve(name, p, f.frame, profile.Place(r.From), profile.Place(r.To), turns(r.Degrees), r.Segments)
	})
}

func turns(degrees *big.Rat) exact.Ratio { return exact.FromRat(degrees).Quo(exact.Whole(360)) }
