package drag

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// A hole with a slit, a window or a mouth on several faces is filled with a plug: the convex hulls of its round faces.

// isPluggable reports whether the feature is a hole that goes round its axis.
func (f *feature) isPluggable() bool { return f.concave && f.goesRound() }

// isReplantable leaves out rounded rims, slits and windows, whose hulls are not the shape to cut elsewhere.
func (f *feature) isReplantable() bool {
	isRounded := func(face int32) bool { return f.base.Faces[face].Surface.Kind == surface.Freeform }
	return f.isPluggable() && len(f.facesAlongRim()) == 0 && !slices.ContainsFunc(f.faces, isRounded)
}

// hulls unites the hulls of the round faces, each with the further corners that more gives it.
func (f *feature) hulls(ctx context.Context, more map[int32][]*exact.Point) (*solid.Solid, error) {
	var hulls []*solid.Solid
	for _, member := range f.faces {
		own := f.base.Faces[member]
		if own.Surface.Kind == surface.Plane {
			continue
		}
		patch := solid.Face{Name: own.Name + ".patch", Surface: surface.Surface{Kind: surface.Freeform}}
		hull, err := solid.Hull(append(f.cornersOf(member), more[member]...), []solid.Face{own, patch}, func(plane *exact.Plane) int32 {
			if tilt := math.Abs(r3.Dot(plane.Normal(), f.shape.Axis)); tilt > 0.99 || tilt > 0.01 && own.Surface.Kind == surface.Cylinder {
				return 1
			}
			return 0
		})
		if err == nil {
			hulls = append(hulls, flatPatches(hull, patch.Name))
		} else if !errors.Is(err, solid.ErrEmpty) {
			return nil, err
		}
	}
	if len(hulls) == 0 {
		return nil, solid.ErrEmpty
	}
	return boolean.JoinAll(ctx, hulls)
}

// flatPatches says of each patch of one facet that it is flat, so that it can be pushed.
func flatPatches(hull *solid.Solid, name string) *solid.Solid {
	faces := slices.Clone(hull.Faces)
	for i, face := range faces {
		if facets := hull.FacetsOf(int32(i)); len(facets) == 1 && strings.HasPrefix(face.Name, name) {
			faces[i].Surface = solid.Flat(hull.Facets[facets[0]].Plane)
		}
	}
	return hull.WithFaces(faces)
}

// plugged is the part with the hole filled, and the plug.
func (f *feature) plugged(ctx context.Context) (filled, plug *solid.Solid, err error) {
	if plug, err = f.hulls(ctx, nil); err != nil {
		return nil, nil, err
	}
	// What shows of the plug must leave the hole's names free.
	faces := slices.Clone(plug.Faces)
	for i := range faces {
		faces[i].Name, faces[i].Aliases = f.base.Faces[f.wall].Name+".plug", nil
	}
	filled, err = boolean.Combine(ctx, boolean.Join, f.base, plug.WithFaces(faces))
	return filled, plug, err
}

// replanted fills the hole, and cuts it again somewhere else.
func (f *feature) replanted(ctx context.Context, by *exact.Point) (*solid.Solid, error) {
	filled, plug, err := f.plugged(ctx)
	if err != nil {
		return nil, err
	}
	mouths := map[int32][]*exact.Point{}
	for _, way := range [2]float64{-1, 1} {
		member, corners := f.beyondMouth(filled, by.Float(), way)
		mouths[member] = append(mouths[member], corners...)
	}
	tool, err := f.hulls(ctx, mouths)
	if err != nil {
		return nil, err
	}
	// Material within the hulls, such as steps in a floor, goes along; the slivers that noise leaves there do not.
	const slivers = 0.005
	inner, err := boolean.Combine(ctx, boolean.Intersect, f.base, plug)
	if errors.Is(err, solid.ErrEmpty) {
		err = nil
	} else if err == nil && inner.RoughVolume() > slivers*plug.RoughVolume() {
		tool, err = boolean.Combine(ctx, boolean.Cut, tool, inner)
	}
	if err == nil {
		tool, err = tool.Transformed(solid.Mapping(by.Plus))
	}
	if err != nil {
		return nil, err
	}
	return f.cutWhole(ctx, filled, tool)
}

// beyondMouth gives the face at one end of the hole and, if that end is open, the corners
// of its mouth taken far enough along the axis to be clear of the filled part after a move.
func (f *feature) beyondMouth(filled *solid.Solid, by r3.Vec, way float64) (member int32, corners []*exact.Point) {
	depth := func(p *exact.Point) float64 { return way * f.along(p.Float()) }
	outermost, innermost := math.Inf(-1), map[int32]float64{}
	for _, face := range f.faces {
		innermost[face] = math.Inf(1)
		for _, p := range f.cornersOf(face) {
			if innermost[face] = min(innermost[face], depth(p)); depth(p) > outermost && f.base.Faces[face].Surface.Kind != surface.Plane {
				member, outermost = face, depth(p)
			}
		}
	}
	end := station{along: exact.Nanometres(way * outermost)}
	for _, rim := range f.base.Rims(f.facets(), f.holds) {
		for _, h := range rim {
			if p, _ := f.base.Ends(h); f.base.Facets[f.base.Halves[h].Facet].Face == member && depth(p) > (outermost+innermost[member])/2 {
				corners, end.radius = append(corners, p), max(end.radius, r3.Norm(f.radial(p.Float())))
			}
		}
	}
	if !slices.ContainsFunc(corners, func(p *exact.Point) bool { return depth(p) == outermost }) || f.floor(way*outermost, way, mouthDepth) != nil {
		return member, nil
	}
	moved := &feature{base: filled, shape: f.shape}
	moved.shape.Origin = r3.Add(f.shape.Origin, by)
	level := drill{feature: moved}.overshoot(end, way).Float()
	axis := f.exactAxis().Unit()
	sense := math.Copysign(1, r3.Dot(axis.Float(), f.shape.Axis))
	for i, p := range corners {
		corners[i] = p.Moved(axis, exact.Nanometres(sense*(level-f.along(p.Float()))))
	}
	return member, corners
}
