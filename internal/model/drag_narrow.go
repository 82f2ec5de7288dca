package model

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

const (
	// ticksPerMM is the grid that limits from rules are found on.
	ticksPerMM = 100
	// farthestTried, in mm, is where the search along an open direction gives up.
	farthestTried = 2000
	// narrowingGaps is how many stretches of a direction are tried in turn, to meet the first trouble and not a later one.
	narrowingGaps = 3
)

// Narrow searches for the limits under the rules and a minimum wall.
func (d *FaceDrag) Narrow(ctx context.Context, minWall float64) (lowest, highest *Limit, err error) {
	defer contain(&err)
	lowest, highest = d.Limits()
	n := narrowing{ctx: ctx, drag: d, rules: d.part.doc.rules}
	if d.kernel.Mode() == brep.Extruding {
		// This is how one pushes through a wall, which gets thin on the way.
		n.rules = slices.DeleteFunc(slices.Clone(n.rules), func(r Rule) bool { return r.Condition.Kind() == new(Wall).Kind() })
	} else if minWall > 0 {
		n.guard = newWallGuard(d.part.solid, minWall)
	}
	if n.guard == nil && len(d.refilled) == 0 && !slices.ContainsFunc(n.rules, func(r Rule) bool { return r.Condition.Kind() != new(Require).Kind() }) {
		return lowest, highest, nil
	}
	limits := []*Limit{lowest, highest}
	inParallel(2, func(i int) { limits[i] = n.towards(int64(2*i-1), limits[i]) })
	return limits[0], limits[1], ctx.Err()
}

type narrowing struct {
	ctx   context.Context
	drag  *FaceDrag
	rules []Rule
	guard *wallGuard
	// textures must still fit their faces.
	textures []*Texture
}

// broken is the rule that a drag by so many ticks breaks, or nil.
func (n narrowing) broken(ticks int64) (broken *RuleError) {
	var fault error
	defer contain(&fault)
	s, err := n.drag.kernel.Apply(n.ctx, big.NewRat(ticks, ticksPerMM))
	if err != nil {
		return nil // not a rule's doing; Commit says what it is
	}
	b := newBuild(n.ctx, new(cache), n.drag.part.doc)
	b.current = s
	if broken, ok := errors.AsType[*RuleError](b.checkRules(n.rules)); ok {
		return broken
	}
	for _, t := range n.textures {
		if _, err := t.lay(b); err != nil {
			return &RuleError{Detail: err.Error(), Faces: []FaceRef{t.Face}}
		}
	}
	return n.guard.broken(s)
}

// towards finds the last tick in one direction before a rule breaks, or else keeps the contact.
func (n narrowing) towards(sign int64, contact *Limit) *Limit {
	if contact != nil { // an open direction only gives them more room
		n.textures = n.drag.refilled
	}
	passed := int64(0)
	for _, tick := range n.stops(contact) {
		if tick <= passed {
			continue
		}
		broken := n.broken(sign * tick)
		if broken == nil {
			passed = tick
			continue
		}
		passed, broken = n.edge(sign, passed, tick, broken)
		limit := &Limit{Distance: big.NewRat(sign*passed, ticksPerMM), Reason: broken.Error(), Broken: broken}
		if broken.ID == "" {
			limit.Reason = broken.Detail
		}
		for _, ref := range broken.Faces {
			if face, err := ref.Find(n.drag.part.solid); err == nil {
				limit.Faces = append(limit.Faces, face)
			}
		}
		return limit
	}
	return contact
}

func (n narrowing) stops(contact *Limit) (ticks []int64) {
	if contact == nil {
		size := r3.Norm(n.drag.part.solid.Bounds().Size())
		return []int64{int64(size * ticksPerMM / 4), int64(size * ticksPerMM), int64(max(2*size, farthestTried) * ticksPerMM)}
	}
	last := int64(math.Ceil(min(math.Abs(expr.Float(contact.Distance)), MaxLength)*ticksPerMM-1e-6)) - 1
	for i := range int64(narrowingGaps) {
		ticks = append(ticks, last*(i+1)/narrowingGaps)
	}
	return ticks
}

// edge closes in on the last tick that passes. A length usually changes as fast
// as the drag, so it first steps back by as much as the rule was missed.
func (n narrowing) edge(sign, passed, failed int64, broken *RuleError) (int64, *RuleError) {
	guessed := false
	for guesses := 2; failed-passed > 1 && n.ctx.Err() == nil; {
		next := passed + (failed-passed)/2
		switch back := int64(math.Ceil(broken.excess*ticksPerMM - 1e-3)); {
		case guessed:
			next, guessed = passed+1, false
		case guesses > 0 && back > 0:
			next, guessed = max(failed-back, passed+1), true
			guesses--
		}
		if found := n.broken(sign * next); found == nil {
			passed = next
		} else {
			failed, broken, guessed = next, found, false
		}
	}
	return passed, broken
}

// wallGuard keeps walls at a minimum, or half as thick as they were if they were under it.
// Holding those to their thickness would let one old sliver stop every stretch of the part.
type wallGuard struct {
	before *brep.Solid
	least  float64
	thin   map[[2]brep.FaceID]float64
}

func newWallGuard(before *brep.Solid, least float64) *wallGuard {
	g := &wallGuard{before, least, map[[2]brep.FaceID]float64{}}
	for _, wall := range before.ThinWalls(least) {
		g.thin[wall.Faces] = wall.Thickness / 2
		g.thin[[2]brep.FaceID{wall.Faces[1], wall.Faces[0]}] = wall.Thickness / 2
	}
	return g
}

func (g *wallGuard) broken(after *brep.Solid) *RuleError {
	if g == nil {
		return nil
	}
	names := after.FaceNames()
	for _, wall := range after.ThinWalls(g.least - slack) {
		first, firstOld := g.before.FaceNamed(names[wall.Faces[0]])
		second, secondOld := g.before.FaceNamed(names[wall.Faces[1]])
		least, wasThin := g.thin[[2]brep.FaceID{first, second}]
		if !wasThin {
			least = g.least
		}
		// A face that the drag has just made is a piece of an old one, whose thickness cannot be told.
		if firstOld && secondOld && wall.Thickness < least-slack {
			return tooThin(after, wall, least)
		}
	}
	return nil
}
