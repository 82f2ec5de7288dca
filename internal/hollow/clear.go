package hollow

import (
	"context"
	"errors"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// intruders are the parts of the skin that a cavity comes too near to.
type intruders struct{ plates, edges map[int32]bool }

// mostPads bounds the time that padding takes.
const mostPads = 150

// keptClear makes sure of the wall. Where a narrow face has been squeezed out, the moved plates round it can miss
// each other and leave the cavity too near to the surface. Each plate or edge that this happens to gets a pad.
func (p *Plan) keptClear(ctx context.Context, cavity *solid.Solid, wall exact.Ratio) (*solid.Solid, error) {
	// A pad can lay bare an edge that the cavity had swallowed whole, so it takes rounds.
	const mostRounds = 4
	for range mostRounds {
		if cavity = p.withoutPhantoms(cavity, wall.Float()); cavity == nil {
			return nil, noRoom()
		}
		found := p.intruders(cavity, wall.Float())
		if n := len(found.plates) + len(found.edges); n == 0 {
			return cavity, nil
		} else if n > mostPads {
			break
		}
		var err error
		if cavity, err = cutAll(ctx, cavity, p.pads(found, wall)); err != nil {
			return nil, err
		}
	}
	return nil, errIntricate
}

func (p *Plan) pads(found intruders, wall exact.Ratio) (pads []*solid.Builder) {
	for _, plate := range slices.Sorted(maps.Keys(found.plates)) {
		var loops [][]*exact.Point
		for _, rim := range p.Outline(plate) {
			var loop []*exact.Point
			for _, h := range rim {
				loop = append(loop, p.Start(h))
			}
			loops = append(loops, loop)
		}
		pads = append(pads, p.pad(plate, loops, wall))
	}
	for _, h := range slices.Sorted(maps.Keys(found.edges)) {
		pads = append(pads, p.pad(p.Left(h), [][]*exact.Point{p.around(h, wall)}, wall))
	}
	return pads
}

// cutAll unites the pads in pairs first, since those along a curve all overlap.
func cutAll(ctx context.Context, cavity *solid.Solid, pads []*solid.Builder) (*solid.Solid, error) {
	var solids []*solid.Solid
	for _, pad := range pads {
		s, _, err := boolean.Mend(ctx, pad)
		if err != nil {
			return nil, errIntricate
		}
		solids = append(solids, s)
	}
	all, err := boolean.JoinAll(ctx, solids)
	if err != nil {
		return nil, err
	}
	if cavity, err = boolean.Combine(ctx, boolean.Cut, cavity, all); errors.Is(err, solid.ErrEmpty) {
		return nil, noRoom()
	}
	return cavity, err
}

// slack is the share of the wall that counts as all of it, given the noise of imported faces.
const slack = 0.998

// withoutPhantoms drops the pieces that lie wholly within a wall or outside the part: a rod that is
// too thin turns inside out twice, and so encloses space after all. It is nil if none is left.
func (p *Plan) withoutPhantoms(cavity *solid.Solid, wall float64) *solid.Solid {
	opening := p.openings(cavity)
	roomy := func(f int32) bool {
		t := (&solid.Triangulator{}).Append(nil, cavity, f)[0]
		spot := r3.Triangle{cavity.Points[t[0]].Float(), cavity.Points[t[1]].Float(), cavity.Points[t[2]].Float()}.Centroid()
		near, _ := probe.Nearest(p.skin, spot, slack*wall)
		return near == solid.None && opening[cavity.Facets[f].Face] == solid.None && probe.Inside(p.Solid, spot)
	}
	var facets []int32
	for _, pocket := range cavity.Bodies() {
		if slices.ContainsFunc(pocket, roomy) {
			facets = append(facets, pocket...)
		}
	}
	switch len(facets) {
	case 0:
		return nil
	case len(cavity.Facets):
		return cavity
	}
	return cavity.Only(facets)
}

func (p *Plan) intruders(cavity *solid.Solid, wall float64) intruders {
	found, opening := intruders{map[int32]bool{}, map[int32]bool{}}, p.openings(cavity)
	note := func(h int32, onEdge bool) {
		if onEdge && p.OnRim(h) {
			// Of the two plates at an edge, the one that is not open has the say.
			if twin := p.Halves[h].Twin; twin < h && !p.isOpen(p.FaceAcross(h)) {
				h = twin
			}
			found.edges[h] = true
		} else {
			found.plates[p.Left(h)] = true
		}
	}
	walls := onlyFacets(cavity, func(f solid.Facet) bool { return opening[f.Face] == solid.None })
	eachEdge(walls, func(_ int32, from, to r3.Vec) {
		probe.Near(p.skin, from, to, slack*wall, func(f, h int32) {
			if h == solid.None {
				note(p.skin.Facets[f].First, false)
			} else {
				note(h, true)
			}
		})
	})
	eachEdge(p.skin, func(h int32, from, to r3.Vec) {
		probe.Near(walls, from, to, slack*wall, func(_, _ int32) { note(h, true) })
	})
	return found
}

// onlyFacets is s without some facets, fit only for measuring distances.
func onlyFacets(s *solid.Solid, keep func(solid.Facet) bool) *solid.Solid {
	facets := slices.DeleteFunc(slices.Clone(s.Facets), func(f solid.Facet) bool { return !keep(f) })
	return &solid.Solid{Points: s.Points, Halves: s.Halves, Facets: facets, Faces: s.Faces}
}

// eachEdge visits one half of each edge of the facets that s has.
func eachEdge(s *solid.Solid, visit func(h int32, from, to r3.Vec)) {
	seen := make([]bool, len(s.Halves))
	for _, facet := range s.Facets {
		for h := facet.First; h < facet.End; h++ {
			if twin := s.Halves[h].Twin; twin == solid.None || !seen[twin] {
				from, to := s.Ends(h)
				seen[h] = true
				visit(h, from.Float(), to.Float())
			}
		}
	}
}

// around is the rectangle in the plate on the left of h that reaches a wall beyond h every way.
func (p *Plan) around(h int32, wall exact.Ratio) []*exact.Point {
	from, to := p.Ends(h)
	normal := p.Plates[p.Left(h)].Plane.N
	sideways := normal.Cross(from.To(to))
	left, ahead := sideways.Unit().Times(wall), sideways.Cross(normal).Unit().Times(wall)
	from, to = from.Minus(ahead), to.Plus(ahead)
	return []*exact.Point{from.Minus(left), to.Minus(left), to.Plus(left), from.Plus(left)}
}

// pad is the prism that reaches a wall to either side of some loops in a plate.
func (p *Plan) pad(plate int32, loops [][]*exact.Point, wall exact.Ratio) *solid.Builder {
	b := new(solid.Builder)
	name, plane := p.innerName(p.Plates[plate].Face), p.Plates[plate].Plane
	up := plane.N.Unit()
	begin := func(plane *exact.Plane) {
		b.Begin(plane, b.AddFace(solid.Face{Name: name, Surface: solid.Flat(plane)}))
	}
	floor, roof := plane.Moved(up, wall.Neg()), plane.Moved(up, wall)
	onto := func(plane *exact.Plane) (numbered [][]int32) {
		for _, loop := range loops {
			var numbers []int32
			for _, corner := range loop {
				numbers = append(numbers, b.Add(plane.Pierce(corner, corner.Plus(up))))
			}
			numbered = append(numbered, numbers)
		}
		return numbered
	}
	low, high := onto(floor), onto(roof)
	for n, loop := range low {
		for i := range loop {
			j := (i + 1) % len(loop)
			if side := exact.Through(b.Points[loop[i]], b.Points[loop[j]], b.Points[high[n][i]]); side != nil {
				begin(side)
				b.Loop(loop[i], loop[j], high[n][j], high[n][i])
			}
		}
	}
	begin(roof)
	for _, loop := range high {
		b.Loop(loop...)
	}
	begin(floor.Flipped())
	for _, loop := range low {
		slices.Reverse(loop)
		b.Loop(loop...)
	}
	return b
}
