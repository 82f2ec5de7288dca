package brep

import (
	"context"
	"errors"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"
)

var errPending = errors.ErrUnsupported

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
