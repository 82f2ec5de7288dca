package blend

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	circles "github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// draft is a plan at one size.
type draft struct {
	*Plan
	size exact.Ratio
	// whole is false when only the toes are wanted, to see whether the plates have room.
	whole bool

	bands    []*band
	vertices []*vertex
	armAt    map[int32]*arm // by half-edge
	// corners has, for a half-edge, the points that stand for its origin in its plate's outline.
	corners map[int32][]*exact.Point
	patches []patch
	runOuts []runOut
	// tapered are flat chamfers that were squeezed out, and so have tilted.
	tapered []*band
	// cramped are the bands that made trim fail by being too short.
	cramped []*band

	circles  map[[2]int32]circle
	profiles map[profileKey]profile
	mesh
}

// patch is a polygon that closes a corner.
type patch struct {
	face   int32
	points []*exact.Point
}

// A flaw may be left out for so many pieces along a finely cut curve, but for fewer if each try takes long.
const mostRetries, mostBandsTried = 24, 4000

// trimmedAt gives a draft whose plates are trimmed. A short piece of edge that has
// no room at the end of a chain stays sharp, so that one flaw does not hold up a whole rim.
func (p *Plan) trimmedAt(size exact.Ratio, whole bool) (*draft, error) {
	const mostLeftOut = 0.1 // of the length
	p = p.widened(size)
	leftOut := map[int32]bool{}
	var allowance float64
	for retry := 0; ; retry++ {
		d := p.draft(size, whole, leftOut)
		if strips := d.strips(); strips > mostStrips {
			return nil, fmt.Errorf("it would have %d facets, and the most is %d; use fewer segments", strips, mostStrips)
		}
		err := d.trim()
		if err == nil || len(d.cramped) == 0 || retry == mostRetries || retry*len(d.bands) > mostBandsTried {
			return d, err
		}
		for _, b := range d.bands {
			if retry == 0 {
				allowance += mostLeftOut * b.length
			}
		}
		for _, b := range d.cramped {
			if allowance -= b.length; allowance < 0 || b.length > longestLeftOut {
				return nil, err
			}
			leftOut[b.arms[0].half] = true
		}
	}
}

// mostStrips keeps a fine fillet on a finely cut curve from using up the memory.
const mostStrips = 500_000

// strips is about how many facets the bands and their corners will have.
func (d *draft) strips() (count int) {
	for _, b := range d.bands {
		count += b.strips
	}
	for _, v := range d.vertices {
		if v.style == rolled {
			count += v.arm(0).strips * v.arm(2).strips
		}
	}
	return count
}

// longestLeftOut is the longest piece of edge, in mm, that may stay sharp.
const longestLeftOut = 0.9

func (p *Plan) draft(size exact.Ratio, whole bool, leftOut map[int32]bool) *draft {
	d := &draft{
		Plan: p, size: size, whole: whole, armAt: map[int32]*arm{}, corners: map[int32][]*exact.Point{},
		circles: map[[2]int32]circle{}, profiles: map[profileKey]profile{},
	}
	d.builder.Faces = slices.Clone(p.Faces)
	for _, border := range p.borders {
		if border = slices.DeleteFunc(slices.Clone(border), func(h int32) bool { return leftOut[h] }); len(border) == 0 {
			continue
		}
		names := []string{p.NameOf(p.Halves[border[0]].Facet), p.NameOf(p.Across(border[0]))}
		face, first := d.addFace(slices.Min(names)+"+"+slices.Max(names), surface.Surface{}), len(d.bands)
		for _, h := range border {
			b := d.newBand(h, face)
			d.bands, d.armAt[h], d.armAt[b.arms[1].half] = append(d.bands, b), &b.arms[0], &b.arms[1]
		}
		d.builder.Faces[face].Surface = d.describe(d.bands[first:])
	}
	d.findVertices()
	d.countStrips()
	return d
}

func (d *draft) addFace(name string, shape surface.Surface) int32 {
	return d.builder.AddFace(solid.Face{Name: d.request.Name + "." + name, Surface: shape})
}

func (d *draft) findVertices() {
	seen := make(map[*arm]bool, len(d.armAt))
	for _, b := range d.bands {
		for end := range b.arms {
			if seen[&b.arms[end]] {
				continue
			}
			v := d.newVertex(b.arms[end].half)
			for _, i := range v.chosen {
				seen[v.spokes[i].arm] = true
			}
			d.vertices = append(d.vertices, v)
		}
	}
}

func (d *draft) hasOddCorner() bool {
	return slices.ContainsFunc(d.vertices, func(v *vertex) bool { return len(v.spokes) > 3 && v.style != flowing })
}

// countStrips gives bands that run into each other the same number of strips.
func (d *draft) countStrips() {
	perTurn := float64(circles.Segments(d.request.Segments, d.size.Float()))
	number := make(map[*band]int32, len(d.bands))
	for i, b := range d.bands {
		number[b] = int32(i)
	}
	alike := solid.NewSets(len(d.bands))
	for _, v := range d.vertices {
		if v.style == flowing || v.style == rolled {
			alike.Join(number[v.arm(0).band], number[v.arm(1).band])
		}
	}
	most := make([]float64, len(d.bands))
	for i, b := range d.bands {
		most[alike.Root(int32(i))] = max(most[alike.Root(int32(i))], b.bend)
	}
	for i, b := range d.bands {
		if b.strips = 1; d.request.Round && d.whole {
			b.strips = max(2, int(math.Ceil(most[alike.Root(int32(i))]/(2*math.Pi)*perTurn-1e-3)))
		}
	}
}

// trim works out every corner, and gives the plates their new outlines.
func (d *draft) trim() error {
	var failure error
	for _, v := range d.vertices {
		failure = cmp.Or(failure, v.build())
	}
	if failure != nil {
		return failure
	}
	if err := d.squeeze(); err != nil {
		return err
	}
	return d.addTrimmed()
}

// addTrimmed adds the plates that have new corners.
func (d *draft) addTrimmed() error {
	d.trimmed = map[int32][][]int32{}
	for h := range d.corners {
		d.trimmed[d.Left(h)] = d.Outline(d.Left(h))
	}
	plates := slices.Sorted(maps.Keys(d.trimmed))
	for _, plate := range plates {
		for _, h := range slices.Concat(d.trimmed[plate]...) {
			if _, replaced := d.corners[h]; !replaced {
				d.keep(d.Start(h))
			}
		}
	}
	for _, plate := range plates {
		if tangles := d.addPlate(&d.Plates[plate], d.outline(plate)); tangles != nil {
			d.blameEnds(tangles)
			return d.usedUp(d.Plates[plate].Face)
		}
	}
	return nil
}

// blameEnds finds the bands at the ends of chains that are at the places where an outline has gone wrong.
func (d *draft) blameEnds(tangles []r3.Vec) {
	for _, b := range d.bands {
		a := &b.arms[0]
		reach := b.length + 2*max(a.left.width, a.right.width)
		if b.length < longestLeftOut && (a.partner == nil || a.opposite().partner == nil) &&
			slices.ContainsFunc(tangles, func(p r3.Vec) bool { return r3.Norm(r3.Sub(p, a.from.Float())) < reach }) {
			d.cramped = append(d.cramped, b)
		}
	}
}

// outline numbers the corners of a trimmed plate.
func (d *draft) outline(plate int32) (loops [][]int32) {
	for _, rim := range d.trimmed[plate] {
		loop := make([]int32, 0, len(rim))
		for _, h := range rim {
			points, replaced := d.corners[h]
			if !replaced {
				loop = append(loop, d.builder.Add(d.Start(h)))
			}
			for _, p := range points {
				loop = append(loop, d.number(p))
			}
		}
		if loop = withoutRepeats(loop); len(loop) > 2 {
			loops = append(loops, loop)
		}
	}
	return loops
}
