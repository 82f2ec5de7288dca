package blend

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
)

// widened deals with straight edges that run along a round face, whose facets are narrower than a band.
// The facet that the toe falls on is extended to the edge, in place of those before it. That changes
// nothing outside the band, and gives a plan whose toes each stay on one plate. It is p if there is no such edge.
func (p *Plan) widened(size exact.Ratio) *Plan {
	d := &draft{Plan: p, size: size, corners: map[int32][]*exact.Point{}}
	for _, border := range p.borders {
		if len(border) == 1 && !d.widen(border[0]) {
			d.widen(p.Back(border[0]))
		}
	}
	if len(d.corners) == 0 {
		return p
	}
	d.builder.Faces = p.Faces
	if d.addTrimmed() != nil {
		return p
	}
	d.addUntouched()
	s, err := d.builder.Stitch()
	if err != nil || len(s.Faces) != len(p.Faces) {
		return p
	}
	wider, err := New(s, p.request)
	if err != nil || len(wider.borders) != len(p.borders) {
		return p
	}
	wider.cautious = p.cautious
	return wider
}

// widen moves the corners at the ends of the narrow facets on the left of h, and reports whether there were any.
func (d *draft) widen(h int32) bool {
	other := d.Plates[d.Right(h)].Plane
	passed := []int32{h}
	for near := h; ; {
		far, ok := d.farSide(near)
		if !ok || d.reaches(h, near, far) {
			break
		}
		near = d.Back(far)
		if d.Plates[d.Left(near)].Face != d.Plates[d.Left(h)].Face || angleBetween(d.Plates[d.Left(near)].Plane, other) < leastBend {
			break
		}
		passed = append(passed, near)
	}
	if len(passed) == 1 {
		return false
	}
	last := d.Plates[d.Left(passed[len(passed)-1])].Plane
	moves := map[int32]*exact.Point{}
	for _, end := range []func(int32) int32{func(h int32) int32 { return h }, d.Back} {
		corner := exact.Meet(last, other, d.Plates[d.Right(d.Fan(end(h))[1])].Plane)
		for _, edge := range passed {
			fan := d.Fan(end(edge))
			if corner == nil || len(fan) != 3 || d.Right(fan[1]) != d.Right(d.Fan(end(h))[1]) {
				return false
			}
			for _, g := range fan {
				moves[g] = corner.Reduced()
			}
		}
	}
	for g, corner := range moves {
		d.corners[g] = []*exact.Point{corner}
		d.straighten(g)
	}
	return true
}

// leastBend keeps an edge sharp while the facets beside it are taken away.
const leastBend = 25 * math.Pi / 180

func angleBetween(a, b *exact.Plane) float64 {
	return math.Acos(max(-1, min(1, r3.Dot(a.Normal(), b.Normal()))))
}

// farSide is the edge opposite h, if the plate on its left is a four-sided facet of a curved face.
func (d *draft) farSide(h int32) (far int32, ok bool) {
	onward := func(h int32) int32 { return d.Next(d.Halves[d.Back(h)].Twin) }
	far = onward(onward(h))
	heading := func(h int32) r3.Vec { return r3.Unit(r3.Sub(d.Start(d.Back(h)).Float(), d.Start(h).Float())) }
	return far, !d.Flat(d.Plates[d.Left(h)].Face) && onward(onward(far)) == h && r3.Norm(r3.Add(heading(h), heading(far))) < probe.Askew
}

// reaches reports whether the toe of the band on h would lie short of far, if the facet between near and far came right up to the edge.
func (d *draft) reaches(h, near, far int32) bool {
	other, setback := d.Plates[d.Right(h)].Plane, d.size.Float()
	bend := angleBetween(d.Plates[d.Left(near)].Plane, other)
	if d.request.Round {
		setback *= math.Tan(bend / 2)
	}
	return math.Abs(probe.Height(other, d.Start(far).Float())) > setback*math.Sin(bend)
}
