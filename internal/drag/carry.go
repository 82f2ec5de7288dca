package drag

import (
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// carry moves some facets as they are. All their velocities must be parallel.
func carry(base *solid.Solid, loads []load) *motion {
	m := newMotion(base, loads[0].velocity.Float())
	m.parallel, m.rigid = true, loads[0].velocity
	for _, l := range loads {
		for _, f := range l.facets {
			for h := base.Facets[f].First; h < base.Facets[f].End; h++ {
				if !m.moves(h) {
					m.moveVertex(h, l.velocity)
				}
			}
		}
	}
	m.followCorners()
	return m
}

type load struct {
	facets   []int32
	velocity *exact.Point
}
