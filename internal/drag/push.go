// Package drag moves faces. A drag gives corners velocities, in such a way that
// every contact is linear in the distance, so its limits are exact and are found once.
package drag

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/parallel"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Mode is the way a push moves a face.
type Mode uint8

// The modes.
const (
	Auto Mode = iota
	Slide
	Carry
	Lengthen
	Stretch
	Extrude
)

// Plan is a drag in both directions.
type Plan struct {
	Base              *solid.Solid
	Mode              Mode
	Cut               *exact.Ratio // for Lengthen
	Backward, Forward Course
}

// Handle lets a public package name a Plan without showing its fields.
type Handle struct{ plan *Plan }

// Handle wraps p.
func (p *Plan) Handle() *Handle { return &Handle{p} }

// Plan unwraps h.
func (h *Handle) Plan() *Plan { return h.plan }

// Course is the forward or the backward course.
func (p *Plan) Course(forward bool) Course {
	if forward {
		return p.Forward
	}
	return p.Backward
}

// bothWays plans the two directions at once.
func bothWays(base *solid.Solid, mode Mode, course func(way exact.Ratio) Course) *Plan {
	p := &Plan{Base: base, Mode: mode}
	parallel.Do(func() { p.Backward = course(exact.Whole(-1)) }, func() { p.Forward = course(exact.Whole(1)) })
	return p
}

// Push is some flat faces to move outwards, and others to move along with the first.
type Push struct {
	Base         *solid.Solid
	Name         string
	Faces, Along []int32
	Cut          *exact.Ratio
	Locked       [][2]int32 // pairs of faces that a chosen cut spares
}

// Plan plans the push in a mode.
func (p Push) Plan(mode Mode) (*Plan, error) {
	plane, _ := p.Base.PlaneOf(p.Faces[0])
	step := stepOf(plane)
	switch mode {
	case Auto:
		return p.auto(), nil
	case Slide:
		return p.slide(), nil
	case Carry:
		return p.carry(p.rims()), nil
	case Lengthen:
		return p.lengthen(plane, step)
	case Stretch:
		return bothWays(p.Base, mode, func(way exact.Ratio) Course { return stretch(p.Base, p.Faces[0], plane, step.Times(way)) }), nil
	case Extrude:
		return p.extrude(), nil
	}
	return nil, fmt.Errorf("there is no mode number %d", mode)
}

// stepOf is a millimetre along a plane's normal; on the grid, if exactly along it would take long numbers.
func stepOf(plane *exact.Plane) *exact.Point {
	const short = 96
	if plane.N.BitLen() > short {
		return exact.Toward(plane.Normal()).Unit()
	}
	return plane.N.Unit()
}

// movers gives each face its velocity: its own outward step, or that of the first face.
func (p Push) movers(way exact.Ratio) (movers []mover) {
	for _, face := range p.Faces {
		plane, _ := p.Base.PlaneOf(face)
		movers = append(movers, mover{face, stepOf(plane).Times(way)})
	}
	for _, face := range p.Along {
		movers = append(movers, mover{face, movers[0].velocity})
	}
	return movers
}

func (p Push) plot(m *motion) Course {
	m.dragged = p.Faces
	return plot(m)
}

func (p Push) slide() *Plan {
	return bothWays(p.Base, Slide, func(way exact.Ratio) Course {
		m, err := slide(p.Base, p.movers(way))
		if stuck, isStuck := errors.AsType[*StuckError](err); isStuck {
			return &blocked{p.Base, Limit{exact.Whole(0), stuck.Error(), stuck.Faces}}
		}
		return p.plot(m)
	})
}

// rims has the rounds and chamfers of each face.
func (p Push) rims() (rims [][]int32) {
	for _, face := range slices.Concat(p.Faces, p.Along) {
		plane, _ := p.Base.PlaneOf(face)
		rims = append(rims, rimOf(p.Base, face, plane))
	}
	return rims
}

// carry moves every face along the first one's normal, or against it if that is outwards for it.
func (p Push) carry(rims [][]int32) *Plan {
	return bothWays(p.Base, Carry, func(way exact.Ratio) Course {
		movers := p.movers(way)
		ahead := movers[0].velocity
		back := ahead.Times(exact.Whole(-1))
		loads := make([]load, len(movers))
		for i, mover := range movers {
			if loads[i] = (load{slices.Concat(p.Base.FacetsOf(mover.face), rims[i]), ahead}); mover.velocity.Dot(ahead).Sign() < 0 {
				loads[i].velocity = back
			}
		}
		return p.plot(carry(p.Base, loads))
	})
}

func (p Push) lengthen(plane *exact.Plane, step *exact.Point) (*Plan, error) {
	depth := p.Cut
	if depth == nil {
		depth = new(chooseCut(p.Base, plane, p.Locked))
	}
	cut := plane.Moved(step, depth.Neg())
	if lowest, _ := p.Base.Extremes(plane.N); depth.Sign() <= 0 || cut.Side(lowest) >= 0 {
		height, _ := plane.Estimate(lowest)
		return nil, fmt.Errorf("the cutting plane misses the part; put it between 0 and %.6g mm behind face %q", -height, p.Base.Faces[p.Faces[0]].Name)
	}
	plan := bothWays(p.Base, Lengthen, func(way exact.Ratio) Course { return p.plot(lengthen(p.Base, cut, step.Times(way))) })
	plan.Cut = depth
	return plan, nil
}

func (p Push) extrude() *Plan {
	return bothWays(p.Base, Extrude, func(way exact.Ratio) Course {
		return &run{motion: extrude(p.Base, p.Name, p.movers(way)), ploughs: true}
	})
}

// auto carries a face that has rounds or chamfers and slides any other. If that
// leaves no room it tries the other of the two, and failing that it extrudes.
func (p Push) auto() *Plan {
	rims := p.rims()
	tries := []func() *Plan{p.slide, func() *Plan { return p.carry(rims) }}
	if slices.ContainsFunc(rims, func(rim []int32) bool { return len(rim) > 0 }) {
		slices.Reverse(tries)
	}
	var lopsided *Plan
	for _, try := range tries {
		plan := try()
		if !hasRoom(plan.Backward) && !hasRoom(plan.Forward) {
			continue
		}
		// A mode that cannot even start one way gives way to one that can.
		if !isBlocked(plan.Backward) && !isBlocked(plan.Forward) {
			return plan
		} else if lopsided == nil {
			lopsided = plan
		}
	}
	if lopsided != nil {
		return lopsided
	}
	return p.extrude()
}

func hasRoom(c Course) bool {
	return c.Limit() == nil || c.Limit().Time.Cmp(exact.FromFloat(0.5)) >= 0
}

func isBlocked(c Course) bool { return c.Limit() != nil && c.Limit().Time.Sign() == 0 }
