package brep

import (
	"math/big"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/sweep"
)

// Spread turns a profile a full turn about the frame's v axis, with the four quarters moved apart by width along u and
// by depth against the normal: a tray where Revolve makes a bowl. The profile must lie at u ≥ 0. Segments is as in Revolution.
func Spread(name string, p *Profile, f Frame, width, depth *big.Rat, segments int) (*Solid, error) {
	return made(func() (*solid.Solid, error) {
		return sweep.Spread(name, p, f.frame, exact.FromRat(width), exact.FromRat(depth), segments)
	})
}
