// Package brep is the exact solid modeller.
package brep

import (
	"context"
	"errors"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

var errPending = errors.ErrUnsupported

// Solid is an immutable, valid, non-empty solid. It is safe for concurrent use.
type Solid solid.Solid

// Vec is an exact point or displacement, in mm.
type Vec [3]*big.Rat

// Profile is a set of closed regions of a sketch.
type Profile = profile.Profile

// ErrEmpty is the result of an operation that leaves no material.
var ErrEmpty = errors.New("nothing is left of the part")

// Frame places a sketch in space.
type Frame struct{}

func XY() Frame { return Frame{} }
func XZ() Frame { return Frame{} }
func YZ() Frame { return Frame{} }

// FrameOn is the frame that lies in a flat face, its normal pointing out of the part.
func (s *Solid) FrameOn(face FaceID) (Frame, error) { return Frame{}, errPending }

// Offset moves the frame along its normal.
func (f Frame) Offset(distance *big.Rat) Frame { return f }

// Axes gives the frame in floats.
func (f Frame) Axes() (origin, u, v, normal r3.Vec) { return }

// Project gives the sketch coordinates of the point of the frame nearest to p.
func (f Frame) Project(p Vec) (u, v *big.Rat) { return }

// Extrude sweeps a profile a signed distance along the frame's normal. The faces
// are name.start, name.end and name.CURVE.
func Extrude(name string, p *Profile, f Frame, distance *big.Rat) (*Solid, error) {
	return nil, errPending
}

// ExtrudeThrough sweeps a profile both ways, to the farthest points of target.
func ExtrudeThrough(name string, p *Profile, f Frame, target *Solid) (*Solid, error) {
	return nil, errPending
}

// Revolution is the axis (two sketch points) and extent of a revolve. Segments
// is the number of facets in a full turn; 0 keeps chords within 0.01 mm.
type Revolution struct {
	From, To [2]*big.Rat
	Degrees  *big.Rat
	Segments int
}

// Revolve turns a profile about an axis in its plane.
func Revolve(name string, p *Profile, f Frame, r Revolution) (*Solid, error) { return nil, errPending }

// Join unites any number of solids. Where faces merge, the earlier name stays and the other still finds it.
func Join(ctx context.Context, first *Solid, others ...*Solid) (*Solid, error) {
	return nil, errPending
}

// Cut removes tool from s.
func Cut(ctx context.Context, s, tool *Solid) (*Solid, error) { return nil, errPending }

// Intersect keeps what a and b share.
func Intersect(ctx context.Context, a, b *Solid) (*Solid, error) { return nil, errPending }

// Transform is an exact affine map that keeps shapes.
type Transform struct{}

func Translation(by Vec) Transform { return Transform{} }

// Rotation turns anticlockwise about an axis through the origin. Quarter turns about x, y and z are exact.
func Rotation(axis r3.Vec, degrees *big.Rat) Transform { return Transform{} }

// Reflection mirrors in the frame's plane.
func Reflection(f Frame) Transform { return Transform{} }

// Scaling scales about the origin.
func Scaling(factor *big.Rat) Transform { return Transform{} }

// LayFlat turns the part so that a flat face looks down and lies exactly in z = 0.
func (s *Solid) LayFlat(face FaceID) (Transform, error) { return Transform{}, errPending }

// Then is t followed by next.
func (t Transform) Then(next Transform) Transform { return t }

// Transformed fails only for a map that flattens the solid, such as a scale of 0.
func (s *Solid) Transformed(t Transform) (*Solid, error) { return nil, errPending }

// Renamed gives every face the name that rename makes of its present one.
func (s *Solid) Renamed(rename func(string) string) *Solid { return s }

// Validate reports every defect, naming the faces at fault.
func (s *Solid) Validate() error { return errPending }

func (s *Solid) Volume() *big.Rat             { return nil }
func (s *Solid) Genus() int                   { return 0 }
func (s *Solid) BodyCount() int               { return 0 }
func (s *Solid) Bounds() r3.Box               { return r3.Box{} }
func (s *Solid) ExactBounds() (low, high Vec) { return }

// Bodies are the separate pieces, each with its cavities, ordered by position.
func (s *Solid) Bodies() []*Solid { return nil }

// MarshalJSON writes the exact solid; UnmarshalJSON validates what it reads.
func (s *Solid) MarshalJSON() ([]byte, error) { return nil, errPending }
func (s *Solid) UnmarshalJSON([]byte) error   { return errPending }

// FaceID indexes Faces. It belongs to one solid; names carry over between solids.
type FaceID int32

// Kind is the family of a face's surface.
type Kind = surface.Kind

const (
	Plane    = surface.Plane
	Cylinder = surface.Cylinder
	Cone     = surface.Cone
	Freeform = surface.Freeform
)

// Face is what a person clicks.
type Face struct {
	Name   string
	Kind   Kind
	Area   float64
	Point  r3.Vec // on the face
	Normal r3.Vec // outward, at Point
	// For cylinders and cones:
	Centre   r3.Vec // on the axis, halfway along the face
	Axis     r3.Vec
	Diameter float64 // at Centre
	Concave  bool    // a hole, not a boss
}

func (s *Solid) FaceCount() int                       { return 0 }
func (s *Solid) Face(id FaceID) Face                  { return Face{} }
func (s *Solid) FaceNames() []string                  { return nil }
func (s *Solid) FaceNamed(name string) (FaceID, bool) { return 0, false }
func (s *Solid) FaceNear(p r3.Vec) FaceID             { return 0 }

// Outermost is the farthest flat face that looks along direction, the largest if several.
func (s *Solid) Outermost(direction r3.Vec) (FaceID, bool) { return 0, false }

// Pick finds the first face that a ray meets from outside.
func (s *Solid) Pick(origin, direction r3.Vec) (face FaceID, at r3.Vec, ok bool) { return }

// Edge is a stretch of border between two faces. A closed one ends where it starts.
type Edge struct {
	Faces  [2]FaceID
	Points []r3.Vec
}

// Edges lists the borders of a face, which is Faces[0] of each.
func (s *Solid) Edges(face FaceID) []Edge { return nil }

// Separation is the distance between two parallel flat faces: exact, never negative.
func (s *Solid) Separation(a, b FaceID) (*big.Rat, error) { return nil, errPending }

// Wall is material between two faces that share no edge and whose normals are over 120° apart.
type Wall struct {
	Faces     [2]FaceID
	Points    [2]r3.Vec
	Thickness float64
}

// ThinWalls lists the thinnest place for each pair of faces closer than thickness, thinnest first.
func (s *Solid) ThinWalls(thickness float64) []Wall { return nil }

// Mode is the way a push moves a face.
type Mode uint8

const (
	Auto Mode = iota
	Slide
	Carry
	Lengthen
	Stretch
	Extruding
)

func (m Mode) String() string             { return "" }
func ParseMode(name string) (Mode, error) { return 0, errPending }

// Push says which flat faces move, and how. The distance is along the first
// face's normal; a face that looks the opposite way moves outward too, unless it is in Along.
type Push struct {
	Name  string // prefix for the faces that Extruding makes
	Faces []FaceID
	// Along are faces that move in the first face's direction, whichever way they look: the other jaw of a locked slot.
	Along []FaceID
	Mode  Mode
	// Cut is how far behind the first face Lengthen's cutting plane lies; nil chooses.
	Cut *big.Rat
}

// Drag is a planned edit with one free distance, positive adding material.
type Drag struct{}

// Push plans a push, with its limits.
func (s *Solid) Push(p Push) (*Drag, error) { return nil, errPending }

// Resize plans a new size for a round hole or boss. The distance is the change of diameter.
func (s *Solid) Resize(face FaceID) (*Drag, error) { return nil, errPending }

// Shift plans moving a hole or boss sideways along direction.
func (s *Solid) Shift(face FaceID, direction r3.Vec) (*Drag, error) { return nil, errPending }

// Remove fills the hole, or shaves off the boss, that a face belongs to.
func (s *Solid) Remove(ctx context.Context, face FaceID) (*Solid, error) { return nil, errPending }

// Mode is the mode in use: never Auto.
func (d *Drag) Mode() Mode { return 0 }

// Cut is the depth of Lengthen's cutting plane behind the face; nil in other modes.
func (d *Drag) Cut() *big.Rat { return nil }

// Limit is the first contact in one direction.
type Limit struct {
	Distance *big.Rat // signed
	Reason   string   // such as `"plate.end" would meet "plate.start"`
	Faces    []FaceID // what is in the way
}

// Limits are nil where nothing is in the way.
func (d *Drag) Limits() (lowest, highest *Limit) { return }

// EndsFlush says whether the drag may end exactly at that limit. It builds the result to find out.
func (d *Drag) EndsFlush(l *Limit) bool { return false }

// LimitError is a distance at or beyond a limit.
type LimitError struct {
	Distance *big.Rat
	Limit    Limit
}

func (e *LimitError) Error() string { return "" }

// Apply makes the edit exactly.
func (d *Drag) Apply(ctx context.Context, distance *big.Rat) (*Solid, error) { return nil, errPending }
