package onface

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Behind follows the material straight down from a place, to the face where it ends.
// It is not ok where the face has no material, as over a hole.
func (f *Face) Behind(at r2.Vec) (depth float64, back brep.FaceID, ok bool) {
	const start = 2e-3 // below the noise of an imported face
	inward := r3.Scale(-1, f.Normal())
	origin := r3.Add(f.Point(at), r3.Scale(start, inward))
	depth = math.Inf(1)
	f.body.Index().Search(func(b *boxtree.Box) bool {
		roomy := b.Grown(1e-9)
		_, enters := roomy.Entry(solid.Coordinates(origin), solid.Coordinates(inward), depth)
		return enters
	}, func(facet int32) {
		plane := f.body.Facets[facet].Plane
		leaving := r3.Dot(plane.Normal(), inward)
		if math.Abs(leaving) < probe.Askew {
			return
		}
		if far := -probe.Height(plane, origin) / leaving; far >= 0 && far < depth && probe.Covers(f.body, facet, r3.Add(origin, r3.Scale(far, inward))) {
			depth, back, ok = far, brep.FaceID(f.body.Facets[facet].Face), leaving > 0
		}
	})
	return depth + start, back, ok
}

// Thickness is the least and the most material behind some places. Both are 0 if none has any.
func (f *Face) Thickness(places []r2.Vec) (least, most float64) {
	for _, at := range places {
		if depth, _, ok := f.Behind(at); ok {
			if most = max(most, depth); least == 0 || depth < least {
				least = depth
			}
		}
	}
	return least, most
}

// Through is a round depth that clears material of that thickness, even where a curved back bulges between the places measured.
func Through(thickness float64) float64 { return math.Ceil(10*thickness+0.5) / 10 }
