package blend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// turnToRoll puts last, of three arms, the one for the others to roll round: the odd one out
// in being convex, or else the one that stands most squarely on the plate between the others.
func (v *vertex) turnToRoll() bool {
	best, score := -1, 0.0
	for n := range 3 {
		a, b, post := v.arm(n), v.arm(n+1), v.arm(n+2)
		square := math.Abs(r3.Dot(post.heading, v.Plates[a.right.plate].Plane.Normal()))
		// Among equals the upright one is taken, so that the corners of a box are all alike.
		if square += 1e-3 * math.Abs(post.heading.Z); a.convex == b.convex && square > score {
			best, score = n, square
		}
	}
	if score < glancing {
		return false
	}
	v.chosen = []int{best, (best + 1) % 3, (best + 2) % 3}
	return true
}

// roll sweeps the first arm's profile round the third arm's, into the second's.
// That makes part of a ball if all three bend the same way, and part of a ring if not.
func (v *vertex) roll() {
	a, b, post := v.arm(0), v.arm(1), v.arm(2)
	top, besideB, besideA := v.toesMeet(a, b, false), v.toesMeet(b, post, false), v.toesMeet(post, a, false)
	footA, footB := a.foot(besideA), b.foot(besideB)
	topA, topB := top, top
	if post.convex != a.convex {
		topA, topB = v.toeAt(a.right, a.across(footA)), v.toeAt(b.left, b.across(footB))
	}
	round := v.profileOf(post.band)
	low := round.between(besideA, post.foot(exact.Midpoint(besideA, besideB)), besideB)
	feet, tops := round.between(footA, v.point, footB), round.between(topA, top, topB)
	post.section.levels = reversed(low)
	v.setCorner(v.gap(0).to, tops...)
	v.setCorner(v.gap(1).to, besideB)
	v.setCorner(v.gap(2).to, besideA)

	ribs := make([][]*exact.Point, len(low))
	for j := range ribs {
		share := float64(j) / float64(len(ribs)-1)
		ribs[j] = v.profile(tidyAngle(a.bend+share*(b.bend-a.bend)), a.strips).between(low[j], feet[j], tops[j])
		if j > 0 && j < len(ribs)-1 && ribs[j][1].BitLen() > longestKept {
			shorten(ribs[j])
		}
	}
	a.section.levels, b.section.levels = ribs[0], reversed(ribs[len(ribs)-1])
	face := v.addFace("corner", v.cornerShape(besideA, besideB, topB))
	for j, next := range ribs[1:] {
		for k := range a.strips {
			v.patches = append(v.patches, patch{face, []*exact.Point{ribs[j][k+1], ribs[j][k], next[k], next[k+1]}})
		}
	}
}

// longestKept is the length, in bits, from which a point inside a patch is rounded.
const longestKept = 100

func (v *vertex) cornerShape(a, b, c *exact.Point) surface.Surface {
	if v.request.Round {
		return surface.Surface{Kind: surface.Freeform}
	}
	return flatThrough([]*exact.Point{a, b, c})
}

// ring ends each arm between its toes, and fills the hole that is left.
func (v *vertex) ring() {
	toes := make([][]*exact.Point, len(v.chosen))
	for n := range toes {
		toes[n] = v.ringToes(v.gap(n))
	}
	var rim []*exact.Point
	var middle r3.Vec
	for n := range toes {
		a, before := v.arm(n), toes[(n+len(toes)-1)%len(toes)]
		left, right := before[len(before)-1], toes[n][0]
		a.section.levels = v.profileOf(a.band).between(left, a.foot(exact.Midpoint(left, right)), right)
		rim = slices.Concat(rim, a.section.levels[1:], toes[n][1:])
		middle = r3.Add(middle, r3.Scale(1/float64(len(toes)), a.section.levels[a.strips/2].Float()))
	}
	slices.Reverse(rim)
	if flat := flatThrough(rim); deviation(rim, flat) < weld {
		v.patches = append(v.patches, patch{v.addFace("corner", flat), rim})
		return
	}
	if v.request.Round {
		// A ball would bulge about this far towards the old corner.
		const bulge = 0.2
		middle = r3.Add(middle, r3.Scale(bulge, r3.Sub(v.point.Float(), middle)))
	}
	face, hub := v.addFace("corner", surface.Surface{Kind: surface.Freeform}), exact.AtFloat(middle).Rounded(fineBits)
	for i, p := range rim {
		v.patches = append(v.patches, patch{face, []*exact.Point{p, rim[(i+1)%len(rim)], hub}})
	}
}

// ringToes trims the plates of a gap, and lists the points from one arm's toe to the next arm's.
func (v *vertex) ringToes(g gap) (toes []*exact.Point) {
	a, b := v.spoke(g.from).arm, v.spoke(g.to).arm
	first, last := v.spoke(g.from+1), v.spoke(g.to-1)
	switch {
	case g.onePlate():
		toes = append(toes, v.toesMeet(a, b, false))
		v.setCorner(g.to, toes...)
		return toes
	case first == last:
		toes = append(toes, v.toesOn(first, a, b))
	default:
		toes = append(toes, v.toeOn(first, a.right))
		for i := g.from + 2; i < g.to-1; i++ {
			toes = append(toes, v.onSpoke(v.spoke(i), (a.right.width+b.left.width)/2/v.spoke(i).length))
		}
		toes = append(toes, v.toeOn(last, b.left))
	}
	v.cutCorners(g, toes)
	return toes
}

// addCap closes the end of a band with a flat face.
func (d *draft) addCap(points []*exact.Point) {
	d.patches = append(d.patches, patch{d.addFace("stop", flatThrough(points)), points})
}

// flatThrough is the plane that a polygon lies in, or near.
func flatThrough(points []*exact.Point) surface.Surface {
	origin := points[0].Float()
	var normal r3.Vec
	for i := 2; i < len(points); i++ {
		normal = r3.Add(normal, r3.Cross(r3.Sub(points[i-1].Float(), origin), r3.Sub(points[i].Float(), origin)))
	}
	if normal == (r3.Vec{}) {
		normal.Z = 1
	}
	return surface.Surface{Kind: surface.Plane, Origin: origin, Axis: r3.Unit(normal)}
}

func deviation(points []*exact.Point, flat surface.Surface) (most float64) {
	for _, p := range points {
		most = max(most, math.Abs(r3.Dot(r3.Sub(p.Float(), flat.Origin), flat.Axis)))
	}
	return most
}
