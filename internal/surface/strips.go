package surface

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

const (
	// stripReach is how many facets a strip takes on each side of its seed.
	stripReach = 4
	// fewestPoints leaves something over to test a fit with, after its five or six unknowns.
	fewestPoints = 8
)

// strip is a row of like facets side by side: the first guess at a round face.
type strip struct {
	facets  []*facet
	creases []*crease // between each facet and the next
	seed    int
}

// findRounds looks for cylinders and cones, from the largest facets down.
func (r *recovery) findRounds(ctx context.Context) error {
	for _, seed := range r.facets {
		if err := ctx.Err(); err != nil {
			return err
		}
		// The rulings are the longest creases, unless the face is a low band.
		first := seed.nextCrease(nil, func(*crease) bool { return true })
		if first == nil || seed.face != nil || seed.tried || r.tryStrip(stripAcross(seed, first)) {
			continue
		}
		second := seed.nextCrease(nil, func(c *crease) bool { return math.Abs(r3.Dot(c.direction, first.direction)) < 0.4 })
		if second != nil {
			r.tryStrip(stripAcross(seed, second))
		}
	}
	return nil
}

// nextCrease is the longest suitable crease to a free facet of like width.
func (f *facet) nextCrease(taken []*facet, suitable func(*crease) bool) *crease {
	for i := range f.creases {
		c := &f.creases[i]
		ratio := 3.0
		if len(f.points) == 3 && len(c.other.points) <= 4 {
			ratio = 20 // around a cross hole, wide and narrow triangles alternate
		}
		if c.other.face == nil && c.otherDepth < ratio*c.depth && c.depth < ratio*c.otherDepth && suitable(c) && !slices.Contains(taken, c.other) {
			return c
		}
	}
	return nil
}

func stripAcross(seed *facet, first *crease) strip {
	const most = 2*stripReach + 1
	s := strip{facets: append(make([]*facet, 0, most), seed, first.other), creases: append(make([]*crease, 0, most), first)}
	walk := func(until int) {
		for len(s.facets) < until {
			last := s.creases[len(s.creases)-1]
			c := s.facets[len(s.facets)-1].nextCrease(s.facets, func(c *crease) bool { return math.Abs(r3.Dot(c.direction, last.direction)) > 0.4 })
			if c == nil {
				return
			}
			s.facets, s.creases = append(s.facets, c.other), append(s.creases, c)
		}
	}
	walk(stripReach + 1)
	slices.Reverse(s.facets)
	slices.Reverse(s.creases)
	s.seed = len(s.facets) - 1
	walk(most)
	return s
}

// within is the part of a strip that is at most reach facets from its seed.
func (s strip) within(reach int) strip {
	from, to := max(0, s.seed-reach), min(len(s.facets)-1, s.seed+reach)
	return strip{facets: s.facets[from : to+1], creases: s.creases[from:to], seed: s.seed - from}
}

// tryStrip says whether a strip grew into a face.
func (r *recovery) tryStrip(s strip) bool {
	best := r.growClosely(s)
	if best == nil || best.sweep < 2*math.Pi-best.step {
		if rough := r.growRoughly(s); rough != nil && (best == nil || rough.sweep > best.sweep+best.step/2) {
			best = rough
		}
	}
	if best != nil {
		best.finish()
	}
	return best != nil
}

// growClosely starts from as much of the strip as fits closely.
func (r *recovery) growClosely(whole strip) *round {
	tried := 0
	for _, reach := range [...]int{2 * stripReach, 3, 2, 1} {
		s := whole.within(reach)
		if len(s.facets) == tried || len(s.facets) < 3 {
			continue
		}
		tried = len(s.facets)
		// A fit means something only if it is much closer than the facets' own sag.
		if c := r.fitStrip(s, max(3*r.noise, min(s.sag()/50, 1e-5*r.size))); c != nil {
			if c.grow(); c.isFace() {
				return c
			}
			for _, f := range c.members {
				f.tried = true
			}
			return nil
		}
	}
	// The next facet's strip would be nearly the same.
	if len(whole.facets) > 2*stripReach {
		whole.facets[whole.seed+1].tried = true
	}
	return nil
}

// growRoughly finds holes and bosses that are slightly out of round, or were
// rounded to a coarse grid and then moved. Going most of the way round is proof enough.
func (r *recovery) growRoughly(s strip) *round {
	slanted := func(c *crease) bool { return math.Abs(r3.Dot(c.direction, s.creases[0].direction)) < 0.98 }
	if s.facets[s.seed].triedRoughly || len(s.facets) < 2*stripReach || slices.ContainsFunc(s.creases, slanted) {
		return nil
	}
	c := r.fitStrip(s, max(3*r.noise, s.sag()/3, min(s.sag(), 1e-5*r.size)))
	if c == nil {
		return nil
	}
	if c.grow(); c.sweep >= wideSweep && c.isFace() {
		return c
	}
	for _, f := range c.members {
		f.triedRoughly = true
	}
	return nil
}

// sag is how far a smooth curve through the strip's corners would be from its facets.
func (s strip) sag() (most float64) {
	for _, c := range s.creases {
		most = max(most, c.sag())
	}
	return most
}

// stripPoints prefers the ends of the creases. They are on the true surface
// even where a cut through the facets has left other corners inside it.
func (r *recovery) stripPoints(s strip) []r3.Vec {
	points := make([]r3.Vec, 0, 4*stripReach)
	r.newSet()
	for _, c := range s.creases {
		points = r.appendNew(points, c.ends[:]...)
	}
	if len(points) < fewestPoints {
		for _, f := range s.facets {
			for _, t := range f.triangles {
				points = r.appendNew(points, r.Triangles[t][:]...)
			}
		}
	}
	return points
}

// fitStrip finds the cylinder, or failing that the cone, on which a strip lies.
func (r *recovery) fitStrip(s strip, tolerance float64) *round {
	points := r.stripPoints(s)
	if len(points) < fewestPoints {
		return nil
	}
	first, middle, last := s.facets[0].normal, s.facets[len(s.facets)/2].normal, s.facets[len(s.facets)-1].normal
	best := func(kind Kind, axes ...r3.Vec) *round {
		var fit Surface
		least := math.Inf(1)
		for _, axis := range axes {
			if axis == (r3.Vec{}) {
				continue
			}
			trial := fitAbout(kind, mesh.Unit(axis), points)
			if misfit := trial.misfit(points); misfit < least {
				fit, least = trial, misfit
			}
		}
		if least > tolerance && least < 4*s.sag() {
			fit = fit.refined(points)
			least = fit.misfit(points)
		}
		if least > tolerance {
			return nil
		}
		return r.newRound(fit, s, tolerance)
	}
	if c := best(Cylinder, r3.Add(r3.Cross(first, middle), r3.Cross(middle, last))); c != nil {
		return c
	}
	if len(s.facets) < 6 && len(s.facets[s.seed].points) == 3 {
		return nil // so few triangles fit some cone by chance
	}
	return best(Cone, r3.Cross(r3.Sub(middle, first), r3.Sub(last, middle)), r.rimNormal(s, -1), r.rimNormal(s, 1))
}

// rimNormal is square to the plane through the creases' ends on one side of a strip.
func (r *recovery) rimNormal(s strip, side float64) r3.Vec {
	rim := make([]int32, 0, 2*stripReach)
	along := s.creases[0].direction
	for _, c := range s.creases {
		end := c.ends[1]
		if along = r3.Scale(math.Copysign(1, r3.Dot(along, c.direction)), c.direction); side*r3.Dot(along, c.direction) < 0 {
			end = c.ends[0]
		}
		rim = append(rim, end)
	}
	rim = slices.Compact(rim)
	return r.AreaVector(mesh.Triangle{rim[0], rim[len(rim)/2], rim[len(rim)-1]})
}
