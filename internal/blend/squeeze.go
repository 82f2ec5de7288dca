package blend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// link is one band of a chain at one level, as long as it has not been squeezed out there.
type link struct {
	*arm
	start, end    *exact.Point
	before, after *link   // nil at the ends of an open chain
	turn          float64 // to the left at its end, in radians
	heir          *link   // once it is squeezed out, the link at whose end it went
}

func (l *link) span() float64 { return r3.Dot(r3.Sub(l.end.Float(), l.start.Float()), l.heading) }

// squeeze deals with bands that have run backwards, as on a rounded corner that is tighter than the size.
// At each level where one has, its neighbours meet directly, and it tapers to that point.
func (d *draft) squeeze() error {
	done := map[*band]bool{}
	for _, b := range d.bands {
		if done[b] || !b.backwards() {
			continue
		}
		chain := chainOf(b)
		for _, a := range chain {
			done[a.band] = true
		}
		for level := range b.strips + 1 {
			if stuck := d.squeezeLevel(chain, level); stuck != nil {
				if 2*level < b.strips {
					return d.usedUp(d.Plates[stuck.left.plate].Face)
				}
				return d.usedUp(d.Plates[stuck.right.plate].Face)
			}
		}
	}
	return nil
}

func (a *arm) at(level int) link {
	return link{arm: a, start: a.section.levels[level], end: a.opposite().section.levels[a.strips-level]}
}

func (b *band) backwards() bool {
	for level := range b.strips + 1 {
		if l := b.arms[0].at(level); l.span() < -weld/2 {
			return true
		}
	}
	return false
}

// chainOf lists the bands that flow into each other, each as the arm that looks along the chain.
func chainOf(b *band) (chain []*arm) {
	first := &b.arms[0]
	for first.partner != nil {
		if first = first.partner.opposite(); first.band == b {
			break
		}
	}
	for a := first; a != nil && (chain == nil || a != first); a = a.opposite().partner {
		chain = append(chain, a)
	}
	return chain
}

// squeezeLevel gives the arm that can be neither kept nor squeezed out, if there is one.
func (d *draft) squeezeLevel(chain []*arm, level int) *arm {
	links := make([]link, len(chain))
	for i, a := range chain {
		links[i] = a.at(level)
	}
	for i := range links {
		if l, next := &links[i], &links[(i+1)%len(links)]; l.opposite().partner != nil {
			l.after, next.before = next, l
			l.turn = math.Atan2(r3.Dot(r3.Cross(l.heading, next.heading), d.upAt(l.arm, next.arm)), r3.Dot(l.heading, next.heading))
		}
	}
	for {
		var worst *link
		for i := range links {
			if l := &links[i]; l.heir == nil && l.span() < -weld/2 && (worst == nil || l.span()/l.length < worst.span()/worst.length) {
				worst = l
			}
		}
		if worst == nil {
			break
		} else if !d.squeezeOut(worst, level) {
			return worst.arm
		}
	}
	for i := range links {
		d.settle(&links[i], level)
	}
	return nil
}

// upAt is the normal of the plate that two arms in a row share.
func (d *draft) upAt(a, next *arm) r3.Vec {
	if a.left.plate == next.left.plate {
		return d.Plates[a.left.plate].Plane.Normal()
	}
	return d.Plates[a.right.plate].Plane.Normal()
}

func (d *draft) squeezeOut(l *link, level int) bool {
	before, after := l.before, l.after
	if before == nil || after == nil {
		d.cramped = append(d.cramped, l.band)
		return false
	}
	onLeft, onRight := before.left.plate == after.left.plate, before.right.plate == after.right.plate
	turn := before.turn + l.turn
	if before == after || !onLeft && (level == 0 || !onRight) || !onRight && level == l.strips || math.Abs(turn) > math.Pi-glancing {
		return false
	}
	meeting := exact.Midpoint(before.end, after.start).Reduced()
	if math.Abs(turn) > glancing/10 {
		plate := d.Plates[before.left.plate]
		if !onLeft {
			plate = d.Plates[before.right.plate]
		}
		wall := exact.NewPlane(plate.Plane.N.Cross(after.from.To(after.to)), after.start)
		if wall == nil || wall.N.Dot(before.from.To(before.to)).IsZero() {
			return false
		}
		// From the original point, so that numbers do not grow from one squeeze to the next.
		own := before.section.levels[level]
		meeting = exact.NewPlane(wall.N, after.section.levels[level]).Pierce(own, own.Plus(before.to.Minus(before.from)))
	}
	before.end, after.start, before.turn = meeting, meeting, turn
	before.after, after.before, l.heir = after, before, before
	if shape := &d.builder.Faces[l.face].Surface; shape.Kind != surface.Plane || !l.straight {
		*shape = surface.Surface{Kind: surface.Freeform}
	} else {
		d.tapered = append(d.tapered, l.band)
	}
	return true
}

// settle puts a link's new end into the sections and the outline that had the old one.
func (d *draft) settle(l *link, level int) {
	heir := l
	for heir.heir != nil {
		heir = heir.heir
	}
	back := l.opposite()
	old := back.section.levels[l.strips-level]
	if heir.end == old {
		return
	}
	back.section.levels[l.strips-level], back.partner.section.levels[level] = heir.end, heir.end
	for _, h := range []int32{back.half, back.partner.half} {
		if i := slices.Index(d.corners[h], old); i >= 0 {
			d.corners[h][i] = heir.end
		}
	}
}
