package sweep

import (
	"errors"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// Extrude sweeps a profile between two heights above its frame.
func Extrude(name string, p *profile.Profile, f Frame, from, to exact.Ratio) (*solid.Solid, error) {
	if from.Cmp(to) == 0 {
		return nil, errors.New("a distance of 0 makes nothing; give it some thickness")
	}
	place := f.Place()
	s := sweep{
		name: name, outline: profile.OutlineOf(p), backwards: to.Cmp(from) < 0,
		rings: []solid.Affine{f.Offset(from).Place(), f.Offset(to).Place()},
		curved: func(c *profile.Curve) (surface.Surface, bool) {
			if c.Form != profile.Round {
				return surface.Surface{Kind: surface.Freeform}, c.Form == profile.Smooth
			}
			centre := place.Point(exact.AtFloat(c.Centre)).Float()
			return surface.Surface{Kind: surface.Cylinder, Origin: centre, Axis: r3.Unit(f.Steps[2].Float()), Radius: c.Radius}, true
		},
	}
	return s.build()
}
