package boolean

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// BitBudget is the longest number that a solid keeps. Booleans and slides stay far
// below it; edits that make new planes from old corners would otherwise triple the length each time.
const BitBudget = 1024

const (
	// Coordinates are rounded to about a picometre.
	roundingBits = 30
	// Rounding well below the budget leaves room for many more edits.
	worthRounding = BitBudget / 8
)

// Shorten gives s itself if it is within the budget. Otherwise it rounds the long coordinates,
// triangulates the facets that this warps, and unites whatever has come to cross.
func Shorten(s *solid.Solid) (*solid.Solid, error) {
	if s.BitLen() <= BitBudget {
		return s, nil
	}
	places := make([]*exact.Point, len(s.Points))
	for i, p := range s.Points {
		places[i] = shortened(p)
	}
	var b solid.Builder
	rounded := b.AdoptAt(s, places)
	triangulator := solid.Triangulator{Plump: true}
	for f, facet := range s.Facets {
		if !slices.ContainsFunc(s.HalvesOf(int32(f)), func(h solid.HalfEdge) bool { return facet.Plane.Side(places[h.Origin]) != 0 }) {
			b.Copy(rounded, int32(f), facet.Plane, false)
			continue
		}
		b.Faces[facet.Face].Surface = s.SurfaceOf(facet.Face)
		for _, t := range triangulator.Append(nil, s, int32(f)) {
			b.Triangle(facet.Face, [3]int32{rounded.PointIn[t[0]], rounded.PointIn[t[1]], rounded.PointIn[t[2]]})
		}
	}
	mended, _, err := Mend(context.Background(), &b)
	return mended, err
}

// shortened rounds coordinate by coordinate, so that a corner stays on the faces that lie along the axes.
func shortened(p *exact.Point) *exact.Point {
	if p.BitLen() <= worthRounding {
		return p
	}
	var x [3]exact.Ratio
	for k := range x {
		if x[k] = p.Coordinate(k).Reduced(); x[k].Den.BitLen() > worthRounding/2 {
			x[k] = exact.OnGrid(p.F[k], roundingBits)
		}
	}
	return exact.At(x[0], x[1], x[2])
}
