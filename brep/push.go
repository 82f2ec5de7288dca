package brep

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/drag"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Mode is the way a push moves a face.
type Mode uint8

const (
	// Auto is Carry for a face rimmed by rounds or chamfers, else Slide. If that leaves under
	// 0.5 mm both ways, or cannot start one way, it is the other of the two; failing that, Extruding.
	Auto = Mode(drag.Auto)
	// Slide moves the face's plane. Its neighbours keep their planes, and grow or shrink.
	Slide = Mode(drag.Slide)
	// Carry moves the face as it is, with the rounds and chamfers on its rim. Its neighbours tilt.
	Carry = Mode(drag.Carry)
	// Lengthen moves everything beyond a cutting plane, so that holes stay round.
	Lengthen = Mode(drag.Lengthen)
	// Stretch moves every corner in proportion to its height above the one farthest behind the face.
	Stretch = Mode(drag.Stretch)
	// Extruding joins or cuts the face's prism, so it has no limit.
	Extruding = Mode(drag.Extrude)
)

var modeNames = [...]string{"auto", "slide", "carry", "lengthen", "stretch", "extrude"}

func (m Mode) String() string {
	if int(m) >= len(modeNames) {
		return fmt.Sprintf("mode %d", uint8(m))
	}
	return modeNames[m]
}

// ParseMode is the opposite of String.
func ParseMode(name string) (Mode, error) {
	if i := slices.Index(modeNames[:], name); i >= 0 {
		return Mode(i), nil
	}
	return Auto, fmt.Errorf("there is no mode %q; use one of %s", name, strings.Join(modeNames[:], ", "))
}

// Push says which flat faces move, and how. Each moves outwards by the same distance.
// Lengthen and Stretch go by the first face alone.
type Push struct {
	Name  string // prefix for the faces that Extruding makes
	Faces []FaceID
	// Along are faces that move in the first face's direction, whichever way they look: the other jaw of a locked slot.
	Along []FaceID
	Mode  Mode
	// Cut is how far behind the first face Lengthen's cutting plane lies; nil chooses.
	Cut *big.Rat
	// Locked are pairs of faces that a chosen cutting plane does not pass between, if it can help it.
	Locked [][2]FaceID
}

func planned(plan func() (*drag.Plan, error)) (*Drag, error) {
	p, err := guarded(plan)
	if err != nil {
		return nil, err
	}
	return (*Drag)(p.Handle()), nil
}

// Push plans a push, with its limits.
func (s *Solid) Push(p Push) (*Drag, error) {
	if len(p.Faces) == 0 {
		return nil, errors.New("there is no face to push; choose a flat one")
	}
	push := drag.Push{Base: s.body(), Name: p.Name}
	for i, face := range slices.Concat(p.Faces, p.Along) {
		if _, _, err := s.planeOf(face); err != nil {
			return nil, err
		}
		if slices.Contains(push.Faces, int32(face)) || slices.Contains(push.Along, int32(face)) {
			continue
		} else if i < len(p.Faces) {
			push.Faces = append(push.Faces, int32(face))
		} else {
			push.Along = append(push.Along, int32(face))
		}
	}
	for _, pair := range p.Locked {
		if err := errors.Join(s.has(pair[0]), s.has(pair[1])); err != nil {
			return nil, err
		}
		push.Locked = append(push.Locked, [2]int32{int32(pair[0]), int32(pair[1])})
	}
	if p.Cut != nil {
		push.Cut = new(exact.FromRat(p.Cut))
	}
	return planned(func() (*drag.Plan, error) { return push.Plan(drag.Mode(p.Mode)) })
}

// Resize plans a new size for a round hole or boss; a countersink, chamfer or round on its rim follows.
// The distance is the change of diameter.
func (s *Solid) Resize(face FaceID) (*Drag, error) {
	if err := s.has(face); err != nil {
		return nil, err
	}
	return planned(func() (*drag.Plan, error) { return drag.Resize(s.body(), int32(face)) })
}

// Shift plans moving a round hole or boss, with its floor, top and counterbore, along the part of direction that is across its axis.
func (s *Solid) Shift(face FaceID, direction r3.Vec) (*Drag, error) {
	if err := s.has(face); err != nil {
		return nil, err
	}
	return planned(func() (*drag.Plan, error) { return drag.Shift(s.body(), int32(face), direction) })
}

// Remove fills the round hole, or shaves off the round boss, that a face belongs to.
func (s *Solid) Remove(ctx context.Context, face FaceID) (*Solid, error) {
	if err := s.has(face); err != nil {
		return nil, err
	}
	return made(func() (*solid.Solid, error) { return drag.Remove(ctx, s.body(), int32(face)) })
}
