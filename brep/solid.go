package brep

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Solid is an immutable, valid, non-empty solid. It is safe for concurrent use.
type Solid solid.Handle

// Vec is an exact point or displacement, in mm.
type Vec [3]*big.Rat

// ErrEmpty is the result of an operation that leaves no material.
var ErrEmpty = solid.ErrEmpty

func (s *Solid) body() *solid.Solid { return (*solid.Handle)(s).Solid() }

func wrap(body *solid.Solid) *Solid { return (*Solid)(body.Handle()) }

// guarded runs a piece of the kernel so that not even a fault in it panics.
func guarded[T any](work func() (T, error)) (result T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("this edit met a fault in pushpull (%v); the part is unchanged, so try another value, and please report it", cause)
		}
	}()
	return work()
}

// made runs an operation, and keeps its result within the bounds on size and on the length of numbers.
func made(operation func() (*solid.Solid, error)) (*Solid, error) {
	return guarded(func() (*Solid, error) {
		body, err := operation()
		if err != nil {
			return nil, err
		}
		box := body.Bounds()
		if max(-box.Min.X, -box.Min.Y, -box.Min.Z, box.Max.X, box.Max.Y, box.Max.Z) > solid.Farthest {
			return nil, fmt.Errorf("the part would reach more than %.0f km from the origin; make it smaller", solid.Farthest/1e6)
		}
		if body, err = boolean.Shorten(body); err != nil {
			return nil, err
		}
		return wrap(body), nil
	})
}

func (v Vec) point() *exact.Point {
	return exact.At(exact.FromRat(v[0]), exact.FromRat(v[1]), exact.FromRat(v[2]))
}

// Validate reports every defect, naming the faces at fault. It checks loops, the pairing of
// half-edges, planarity, the Euler–Poincaré formula, orientation, and that no loops or
// facets cross or overlap in area. They may touch at points and along edges.
func (s *Solid) Validate() error {
	_, err := guarded(func() (struct{}, error) { return struct{}{}, boolean.Validate(s.body()) })
	return err
}

// Volume is exact, in mm³.
func (s *Solid) Volume() *big.Rat { return s.body().Volume(s.body().AllFacets()) }

// VolumeEstimate is Volume to about twelve digits, and far quicker on a large part.
func (s *Solid) VolumeEstimate() float64 { return s.body().RoughVolume() }

// Genus counts the holes that go right through, summed over all shells.
func (s *Solid) Genus() int { return s.body().Genus() }

// BodyCount counts the separate pieces. A cavity is not one; pieces that meet only at an edge or a point are two.
func (s *Solid) BodyCount() int {
	shells, _ := s.body().Shells()
	if len(shells) == 1 {
		return 1
	}
	return len(slices.DeleteFunc(shells, s.body().IsCavity))
}

// Bodies are the separate pieces, each with its cavities, the one lowest in x, y, z first.
func (s *Solid) Bodies() []*Solid {
	var bodies []*Solid
	for _, facets := range s.body().Bodies() {
		bodies = append(bodies, wrap(s.body().Only(facets)))
	}
	return bodies
}

// Bounds is the smallest box that holds the solid.
func (s *Solid) Bounds() r3.Box { return s.body().Bounds() }

// ExactBounds is Bounds without rounding.
func (s *Solid) ExactBounds() (low, high Vec) {
	for k := range low {
		lowest, highest := s.body().Extremes(exact.Axis(k))
		low[k], high[k] = lowest.Coordinate(k).Rat(), highest.Coordinate(k).Rat()
	}
	return low, high
}

// MarshalJSON writes the exact solid.
func (s *Solid) MarshalJSON() ([]byte, error) { return json.Marshal(s.body().Snapshot()) }

// UnmarshalJSON reads what MarshalJSON wrote, and validates it.
func (s *Solid) UnmarshalJSON(data []byte) error {
	var snapshot solid.Snapshot
	if err := json.Unmarshal(data, &snapshot); err != nil {
		return err
	}
	body, err := guarded(snapshot.Restore)
	if err != nil {
		return err
	}
	if err := wrap(body).Validate(); err != nil {
		return err
	}
	*s = *wrap(body)
	return nil
}
