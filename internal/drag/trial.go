package drag

import (
	"context"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// trial surveys the motion at one time, as inspect does, but builds only what changes and what lies near it.
// So its cost does not depend on the size of the part. The survey cannot be united.
func (m *motion) trial(ctx context.Context, time exact.Ratio) (*boolean.Survey, error) {
	now := &moment{motion: m, pointOf: solid.Unset(len(m.tracks)), velocities: map[*exact.Point]*exact.Point{}}
	now.Faces = m.faces
	place := func(tracks []int32) (box boxtree.Box) {
		box = boxtree.Empty()
		for _, t := range tracks {
			if now.pointOf[t] == solid.None {
				now.pointOf[t] = now.Add(m.tracks[t].at(time))
				if int(t) >= len(m.base.Points) {
					now.velocities[now.Points[now.pointOf[t]]] = m.tracks[t].velocity
				}
			}
			box.Add(now.Points[now.pointOf[t]].F)
		}
		return box
	}
	built := make([]bool, len(m.roles))
	var near []int32
	for _, p := range m.panels {
		box := boxtree.Empty()
		for _, loop := range p.loops {
			around := place(loop)
			box.Join(&around)
		}
		near = m.base.Index().Overlapping(near[:0], box)
		for _, f := range near {
			built[f] = true
		}
	}
	for f, role := range m.roles {
		if facet := &m.base.Facets[f]; role == carried {
			near = m.base.Index().Overlapping(near[:0], place(m.trackOf[facet.First:facet.End]))
			for _, g := range append(near, int32(f)) {
				built[g] = true
			}
		}
	}
	for f, facet := range m.base.Facets {
		if built[f] && m.roles[f] != replaced {
			place(m.trackOf[facet.First:facet.End])
			now.addFacet(int32(f), m.planeAt(int32(f), time))
		}
	}
	now.addPanels(time)
	patch, err := now.StitchPatch()
	if err != nil {
		return nil, err
	}
	rest := boolean.Remainder{Solid: m.base, Has: func(f int32) bool { return !built[f] && m.roles[f] == resting }}
	return boolean.InspectPatch(ctx, patch, now.suspects(patch, boxtree.Empty()), rest)
}
