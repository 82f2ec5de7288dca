package sketch2d

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
)

// link is a curve in a chain, with the side it is offset to: 1 its left, -1 its right.
type link struct {
	Curve
	side float64
	ends [2]Point // of the copy
}

// Chain lists the curves that are joined to c end to end, as far as a fork.
func (s *Sketch) Chain(c Curve) []Curve {
	alike := slices.DeleteFunc(s.Curves(), func(o Curve) bool { return s.curves[o].construction != s.curves[c].construction })
	var chain []Curve
	for _, l := range s.follow(c, 1, s.neighbours(alike)) {
		chain = append(chain, l.Curve)
	}
	return chain
}

// neighbours pairs the ends that meet with no third.
func (s *Sketch) neighbours(curves []Curve) map[curveEnd]curveEnd {
	next := make(map[curveEnd]curveEnd)
	for _, ends := range s.junctions(curves, s.incidence(s.constraints)) {
		if len(ends) == 2 {
			next[ends[0]], next[ends[1]] = ends[1], ends[0]
		}
	}
	return next
}

// follow carries a side along a chain whose curves may run either way.
func (s *Sketch) follow(first Curve, side float64, next map[curveEnd]curveEnd) []link {
	chain, seen := []link{{Curve: first, side: side}}, map[Curve]bool{first: true}
	for k := 0; k < len(chain); k++ {
		for which := range 2 {
			if other, ok := next[curveEnd{chain[k].Curve, which}]; ok && !seen[other.curve] {
				side := chain[k].side
				if other.which == which {
					side = -side
				}
				seen[other.curve], chain = true, append(chain, link{Curve: other.curve, side: side})
			}
		}
	}
	return chain
}

// Offset adds to a solved sketch a copy of the chain of curves that c is in, at
// a distance on the side of a point, and returns the new curves. Constraints
// keep the copy at that distance.
func (s *Sketch) Offset(c Curve, distance Number, towards r2.Vec) ([]Curve, error) {
	if distance.value == nil || distance.value.Sign() <= 0 {
		return nil, errors.New("the distance of an offset must be more than 0")
	}
	next := s.neighbours(s.Chain(c))
	path := s.Path(c)
	t := path.Locate(towards)
	chain := s.follow(c, math.Copysign(1, r2.Cross(path.Direction(t), r2.Sub(towards, path.At(t)))), next)
	o := offsetter{Sketch: s.Clone(), names: s.namer(), distance: distance, next: next, chain: chain}
	made, err := o.copyChain()
	if err == nil {
		*s = *o.Sketch
	}
	return made, err
}

type offsetter struct {
	*Sketch
	names    *namer
	distance Number
	next     map[curveEnd]curveEnd
	chain    []link
}

func (o *offsetter) index(c Curve) int {
	return slices.IndexFunc(o.chain, func(l link) bool { return l.Curve == c })
}

func (o *offsetter) copyChain() (made []Curve, err error) {
	for k := range o.chain {
		if kind := o.curves[o.chain[k].Curve].kind(); kind == Ellipse || kind == EllipticalArc {
			return nil, fmt.Errorf("%s is an ellipse, and the offset of an ellipse is not one; draw a second ellipse instead", o.describe(o.chain[k].Curve))
		}
	}
	for k := range o.chain {
		placed := o.placeEnds(k)
		c, ok := o.copyLink(o.chain[k])
		if !placed || !ok {
			return nil, fmt.Errorf("at %s on that side, nothing is left of %s; use a smaller distance", decimal(o.distance.float()), o.describe(o.chain[k].Curve))
		}
		made = append(made, c)
	}
	o.Suggest(o.ties(made)...)
	return made, nil
}

// placeEnds makes the ends of a link's copy, except those that an earlier link made.
func (o *offsetter) placeEnds(k int) bool {
	l := &o.chain[k]
	if _, ok := o.curves[l.Curve].shape.(open); !ok {
		return true
	}
	path, d := o.Path(l.Curve), o.distance.float()
	for which := range 2 {
		t := float64(which) * path.End()
		at := r2.Add(path.At(t), r2.Scale(l.side*d, trace.Left(path.Direction(t))))
		if other, joined := o.next[curveEnd{l.Curve, which}]; joined {
			neighbour := o.index(other.curve)
			if neighbour < k {
				l.ends[which] = o.chain[neighbour].ends[other.which]
				continue
			}
			var ok bool
			if at, ok = trace.Beside(path, o.Path(other.curve), l.side*d, o.chain[neighbour].side*d, at); !ok {
				return false
			}
		}
		l.ends[which] = o.newPoint(o.names, at)
	}
	return true
}

// copyLink fails if the copy is turned inside out.
func (o *offsetter) copyLink(l link) (Curve, bool) {
	original := o.Path(l.Curve)
	oval, isRound := original.(trace.Oval)
	radius := oval.Major - l.side*o.distance.float()
	if whole, ok := o.curves[l.Curve].shape.(circle); ok {
		c := o.newCurve(o.names, l.Curve, whole)
		v := o.curves[c].shape.(circle).variable
		o.numbers[v], o.values[v] = Near(radius), radius
		return c, radius > vanishing
	}
	c := o.newCurve(o.names, l.Curve, o.curves[l.Curve].cut(l.ends[0], l.ends[1]))
	if isRound {
		return c, radius > vanishing && math.Abs(o.Path(c).End()-oval.Sweep) < math.Pi
	}
	return c, r2.Dot(r2.Sub(o.Position(l.ends[1]), o.Position(l.ends[0])), original.Direction(0)) > vanishing
}

// ties are the constraints that could hold the copies, best first.
func (o *offsetter) ties(made []Curve) []Constraint {
	var smooth, parallel, distances []Constraint
	for k, l := range o.chain {
		pair := []Element{l.Curve, made[k]}
		if o.curves[l.Curve].kind() == Line {
			parallel = append(parallel, Constraint{Kind: Parallel, On: pair})
		}
		distances = append(distances, Constraint{Kind: Distance, On: pair, Value: o.distance})
		for which := range 2 {
			end := curveEnd{l.Curve, which}
			if other, ok := o.next[end]; ok && o.index(other.curve) > k && o.smooth(end, other) {
				smooth = append(smooth, Constraint{Kind: Tangent, On: []Element{made[k], made[o.index(other.curve)]}})
			}
		}
	}
	return slices.Concat(smooth, parallel, distances)
}
