package model

import (
	"fmt"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// Regions are points (u, v) in the regions that a sweep takes. With none, it takes the closed outlines.
type Regions [][2]expr.Expr

type profileSite struct {
	sketch SketchID
	picks  *[2]expr.Expr // the first, which stands for the list
}

func (r Regions) of(b *build, id SketchID) (*Solved, *brep.Profile, error) {
	sketch, err := b.sketch(id)
	if err != nil {
		return nil, nil, err
	}
	site := profileSite{sketch: id}
	if len(r) > 0 {
		site.picks = &r[0]
	}
	regions, err := memo(b, site, func() (*brep.Profile, error) {
		b.trace.read(sketchInput{id, sketch})
		picks := make([]profile.Point, len(r))
		for i, pick := range r {
			if picks[i], err = b.pair(pick); err != nil {
				return nil, err
			}
		}
		return sketch.Regions(picks...)
	})
	if err != nil {
		return nil, nil, fmt.Errorf("sketch %q: %w", id, err)
	}
	return sketch, regions, nil
}

func (b *build) pair(pair [2]expr.Expr) (p profile.Point, err error) {
	if p[0], err = b.number(pair[0]); err == nil {
		p[1], err = b.number(pair[1])
	}
	return p, err
}
