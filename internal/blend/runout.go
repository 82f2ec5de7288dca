package blend

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// runOut is a prism that carries a band on from its cap, through whatever is there,
// until a convex one is in the open or a concave one is buried.
type runOut struct {
	*arm
	outline []*exact.Point // the section first, then the way back round the edge
	step    *exact.Point
}

// planRunOut adds a run-out for an arm that has just been capped, if a short one gets clear.
func (v *vertex) planRunOut(a *arm) {
	lid := v.patches[len(v.patches)-1].points
	apex, levels := lid[len(lid)-1], a.section.levels
	width, short := max(a.left.width, a.right.width), a.along(apex)
	// The probes are a little inside the wedge that the band takes away or adds.
	centre := r3.Scale(0.5, r3.Add(apex.Float(), levels[a.strips/2].Float()))
	if a.strips == 1 {
		centre = r3.Scale(1.0/3, r3.Add(apex.Float(), r3.Add(levels[0].Float(), levels[1].Float())))
	}
	var probes []r3.Vec
	for i, p := range lid {
		for _, share := range []float64{0, 0.25, 0.5, 0.75} {
			at := r3.Add(p.Float(), r3.Scale(share, r3.Sub(lid[(i+1)%len(lid)].Float(), p.Float())))
			probes = append(probes, r3.Add(at, r3.Scale(0.01, r3.Sub(centre, at))))
		}
	}
	blocked := func(distance float64) bool {
		return slices.ContainsFunc(probes, func(near r3.Vec) bool {
			return probe.Inside(v.Solid, r3.Add(near, r3.Scale(-distance, a.heading))) == a.convex
		})
	}
	const longest = 6 // widths
	for beyond := width / 8; beyond < longest*width; beyond *= 1.5 {
		if distance := short + beyond; !blocked(distance) && !blocked(distance+width/4) {
			step := a.from.Minus(a.to).Times(exact.OnGrid((distance+width/4)/a.length, coarseBits))
			v.runOuts = append(v.runOuts, runOut{a, pastNoise(a, apex), step})
			return
		}
	}
}

// pastNoise is the outline of the wedge at a cap. On noisy plates it reaches out of them, so as to leave no skin.
func pastNoise(a *arm, apex *exact.Point) []*exact.Point {
	levels := slices.Clone(a.section.levels)
	if !a.rough {
		return append(levels, apex)
	}
	beyond := func(p, from *exact.Point, share float64) *exact.Point {
		return p.Moved(p.Minus(from), exact.FromFloat(share))
	}
	n := a.strips
	left, right := beyond(levels[0], levels[1], 0x1p-4), beyond(levels[n], levels[n-1], 0x1p-4)
	levels[0], levels[n] = left, right
	return append(levels, beyond(apex, exact.Midpoint(left, right), 0x1p-4))
}

// addRunOuts wraps each prism once more or once less, and unites the outcome.
func (d *draft) addRunOuts(ctx context.Context, s *solid.Solid) (*solid.Solid, error) {
	m := mesh{}
	m.builder.Include(s)
	var swept []boxtree.Box
	for _, r := range d.runOuts {
		name := d.builder.Faces[r.face].Name
		own := int32(slices.IndexFunc(s.Faces, func(f solid.Face) bool { return f.Name == name }))
		if own < 0 {
			own = m.builder.AddFace(d.builder.Faces[r.face])
		}
		far := make([]*exact.Point, len(r.outline))
		box := boxtree.Empty()
		for i, p := range r.outline {
			far[i] = p.Plus(r.step)
			box.Add(p.F)
			box.Add(far[i].F)
		}
		swept = append(swept, box)
		add := func(face int32, points ...*exact.Point) {
			if face == solid.None {
				face = m.builder.AddFace(solid.Face{Name: d.request.Name + ".stop", Surface: flatThrough(points)})
			}
			loop := make([]int32, len(points))
			for i, p := range points {
				loop[i] = m.builder.Add(p)
			}
			m.addPolygon(face, loop)
		}
		add(solid.None, r.outline...)
		add(solid.None, reversed(far)...)
		for i, p := range r.outline {
			next, face := (i+1)%len(far), own
			if i >= r.strips {
				face = solid.None
			}
			add(face, r.outline[next], p, far[i], far[next])
		}
	}
	survey, _, err := m.inspect(ctx, swept)
	if err != nil {
		return nil, err
	}
	return survey.Unite()
}
