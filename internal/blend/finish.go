package blend

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/sizing"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// finish adds the bands, the patches and the untouched plates to the trimmed ones, and checks the solid.
func (d *draft) finish(ctx context.Context) (*solid.Solid, error) {
	d.addBands()
	d.addUntouched()
	// A cavity or a small body might lie wholly within a band, where no new facet would cross it.
	var others []boxtree.Box
	if shells, _ := d.Shells(); len(shells) > 1 {
		for _, shell := range shells {
			others = append(others, boxtree.Around(d.Corner(shell.Facets[0]).F))
		}
	}
	survey, s, err := d.inspect(ctx, others)
	if seam, ok := errors.AsType[*solid.SeamError](err); ok {
		return nil, d.tangle(seam.Face)
	} else if errors.Is(err, solid.ErrEmpty) {
		return nil, &sizing.Obstacle{Reason: "nothing would be left of the part"}
	} else if err != nil {
		return nil, err
	}
	if len(survey.Defects) > 0 {
		return nil, d.tangle(survey.Defects[0].Faces[:]...)
	}
	for _, pair := range survey.Touches {
		if a, b := s.NameOf(pair[0]), s.NameOf(pair[1]); d.isNew(a) || d.isNew(b) {
			return nil, d.tangle(a, b)
		}
	}
	if h := slices.IndexFunc(s.Halves, func(h solid.HalfEdge) bool { return h.Twin == solid.None }); h >= 0 {
		return nil, d.tangle(s.NameOf(s.Halves[h].Facet))
	}
	if len(d.runOuts) > 0 {
		return d.addRunOuts(ctx, s)
	}
	return s, nil
}

func (d *draft) isNew(name string) bool { return strings.HasPrefix(name, d.request.Name+".") }

// tangle blames the first of the named faces that the part had before.
func (d *draft) tangle(names ...string) *sizing.Obstacle {
	for _, name := range names {
		if face := slices.IndexFunc(d.Faces, func(f solid.Face) bool { return f.Name == name }); face >= 0 {
			return &sizing.Obstacle{Reason: fmt.Sprintf("it would run into face %q", name), Faces: []int32{int32(face)}}
		}
	}
	return &sizing.Obstacle{Reason: "the new faces would run into each other"}
}

func (d *draft) addBands() {
	type polygon struct {
		face  int32
		loop  []int32
		plane *exact.Plane
	}
	var polygons []polygon
	var points []*exact.Point
	for _, b := range d.bands {
		for k := range b.strips {
			points = b.arms[1].section.path(b.arms[0].section.path(points[:0], k), b.strips-1-k)
			polygons = append(polygons, polygon{face: b.face, loop: d.numberAll(points)})
		}
		if slices.Contains(d.tapered, b) {
			d.builder.Faces[b.face].Surface = flatThrough(points)
		}
	}
	for _, p := range d.patches {
		polygons = append(polygons, polygon{face: p.face, loop: d.numberAll(p.points)})
	}
	parallel.Each(len(polygons), func(i int) { polygons[i].plane = d.planeOf(polygons[i].loop) })
	d.builder.Reserve(4*len(polygons)+len(d.Halves), len(polygons)+len(d.Facets))
	for _, p := range polygons {
		if shape := &d.builder.Faces[p.face].Surface; p.plane == nil && shape.Kind == surface.Plane && d.isTwisted(p.loop, *shape) {
			*shape = surface.Surface{Kind: surface.Freeform}
		}
		d.addIn(p.plane, p.face, p.loop)
	}
}

// isTwisted reports whether a polygon is farther from its flat surface than noise explains.
func (d *draft) isTwisted(loop []int32, flat surface.Surface) bool {
	const noise = 2e-3
	return slices.ContainsFunc(loop, func(n int32) bool { return deviation(d.builder.Points[n:n+1], flat) > noise })
}

func (d *draft) addUntouched() {
	faces := d.builder.Faces
	old := d.builder.Adopt(d.Solid)
	d.builder.Faces, old.FirstFace = faces, 0
	for i, plate := range d.Plates {
		if d.trimmed[int32(i)] == nil {
			for _, f := range plate.Facets {
				d.builder.Copy(old, f, d.Facets[f].Plane, false)
			}
		}
	}
}
