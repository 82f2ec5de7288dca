package hollow

import (
	"context"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// openings gives, for each face of a cavity, the open face that it comes from, or None.
func (p *Plan) openings(cavity *solid.Solid) []int32 {
	from := solid.Unset(len(cavity.Faces))
	for _, face := range p.open {
		name := p.innerName(face)
		for i, f := range cavity.Faces {
			if f.Name == name || strings.HasPrefix(f.Name, name+"#") || slices.Contains(f.Aliases, name) {
				from[i] = face
			}
		}
	}
	return from
}

// opened checks that the cavity reaches every open face, and punches through those that need it.
func (p *Plan) opened(ctx context.Context, cavity *solid.Solid, wall exact.Ratio) (*solid.Solid, error) {
	from := p.openings(cavity)
	for _, face := range p.open {
		name := p.innerName(face)
		if !slices.Contains(from, face) && !slices.ContainsFunc(cavity.Faces, func(f solid.Face) bool { return slices.Contains(f.Aliases, name) }) {
			return nil, p.shut(face)
		}
	}
	if p.punched == nil {
		return cavity, nil
	}
	var b solid.Builder
	b.Include(cavity)
	for face, source := range from {
		if slices.Contains(p.punched, source) {
			plane, noise := p.PlaneOf(source)
			p.punch(&b, cavity, int32(face), plane.N.Unit().Times(wall.Add(solid.Beyond(noise))))
		}
	}
	punched, _, err := boolean.Mend(ctx, &b)
	return punched, err
}

// punch adds the prism that a face of the cavity sweeps.
func (p *Plan) punch(b *solid.Builder, cavity *solid.Solid, face int32, step *exact.Point) {
	here := func(point int32) int32 { return b.Add(cavity.Points[point]) }
	there := func(point int32) int32 { return b.Add(cavity.Points[point].Plus(step)) }
	var triangulator solid.Triangulator
	for _, f := range cavity.FacetsOf(face) {
		for _, t := range triangulator.Append(nil, cavity, f) {
			b.Triangle(face, [3]int32{here(t[2]), here(t[1]), here(t[0])})
			b.Triangle(face, [3]int32{there(t[0]), there(t[1]), there(t[2])})
		}
	}
	for _, border := range cavity.Borders(face) {
		side := solid.Face{Name: p.name + ".opening", Surface: surface.Surface{Kind: surface.Freeform}}
		if from, to := cavity.Ends(border[0]); len(border) == 1 {
			side.Surface = solid.Flat(exact.Through(from, to, to.Plus(step)))
		}
		wall := b.AddFace(side)
		for _, h := range border {
			from, to := cavity.Halves[h].Origin, cavity.Target(h)
			b.Triangle(wall, [3]int32{here(from), here(to), there(to)})
			b.Triangle(wall, [3]int32{here(from), there(to), there(from)})
		}
	}
}
