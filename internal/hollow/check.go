package hollow

import (
	"context"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// sound keeps the pieces of an offset surface that are room inside the walls. A rod that is too
// thin turns inside out twice and so encloses a piece too, but all of that is within a wall.
func (p *Plan) sound(cavity *solid.Solid, wall float64) (*solid.Solid, error) {
	const slack = 0.995 // for noise
	opening := p.openings(cavity)
	atOpening := make([]bool, len(cavity.Points))
	for _, h := range cavity.Halves {
		atOpening[h.Origin] = atOpening[h.Origin] || opening[cavity.Facets[h.Facet].Face] != solid.None
	}
	var rooms [][]int32
	var volumes []float64
	for _, body := range cavity.Bodies() {
		var roomy, tight int
		measure := func(point r3.Vec) {
			if facet, _ := probe.Nearest(p.skin, point, slack*wall); facet == solid.None {
				roomy++
			} else {
				tight++
			}
		}
		for _, f := range body {
			for h := cavity.Facets[f].First; h < cavity.Facets[f].End; h++ {
				from, to := cavity.Ends(h)
				if h < cavity.Halves[h].Twin && opening[cavity.Facets[f].Face] == solid.None && opening[cavity.FaceAcross(h)] == solid.None {
					measure(r3.Scale(0.5, r3.Add(from.Float(), to.Float())))
					if !atOpening[cavity.Halves[h].Origin] {
						measure(from.Float())
					}
				}
			}
		}
		volume, _ := cavity.EstimateVolume(body)
		if tight == 0 {
			rooms, volumes = append(rooms, body), append(volumes, volume)
		} else if roomy > tight && volume > crumb(wall) {
			return nil, errIntricate
		}
	}
	if rooms == nil {
		return nil, noRoom()
	}
	var facets []int32
	for i, room := range rooms {
		if volumes[i] >= min(crumb(wall), slices.Max(volumes)/2) {
			facets = append(facets, room...)
		}
	}
	if len(facets) == len(cavity.Facets) {
		return cavity, nil
	}
	return cavity.Only(facets), nil
}

// crumb is the volume under which a pocket is not worth having beside a larger one.
func crumb(wall float64) float64 { return math.Pow(wall, 3) }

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
