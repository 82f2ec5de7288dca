package sketch2d

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/equations"
	"github.com/pushpull3d/pushpull/internal/measure"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// Drag pulls elements of a solved sketch after a pointer, as far as the constraints allow.
type Drag struct {
	sketch *Sketch
	grip   r2.Vec
	held   []int32
	// aims give the target of each held variable, from the pointer's displacement.
	aims   []func(by r2.Vec) float64
	solver *equations.Drag
}

// Drag takes hold of the elements at the pointer position grip. Points, lines and
// several elements together are carried. A circle, arc or ellipse on its own is
// resized, and its centre carries it at the same size.
func (s *Sketch) Drag(grip r2.Vec, elements ...Element) *Drag {
	d := &Drag{sketch: s.Clone(), grip: grip}
	m := d.sketch.model(d.sketch.driving(), d.sketch.values)
	for _, e := range elements {
		switch e := e.(type) {
		case Point:
			d.carry(e)
			d.carryCurvesAround(e, m)
		case Curve:
			if c, ok := s.curves[e].shape.(convex); ok && len(elements) == 1 {
				d.resize(c)
			} else {
				d.carry(s.curves[e].points()...)
			}
		}
	}
	extents := m.extents()
	d.solver = m.system.Drag(d.held, func(x []float64) bool { return len(collapsed(extents, x)) == 0 })
	return d
}

func (d *Drag) hold(variable int32, aim func(by r2.Vec) float64) {
	if !slices.Contains(d.held, variable) {
		d.held, d.aims = append(d.held, variable), append(d.aims, aim)
	}
}

func (d *Drag) holdPoint(p Point, aim func(from, by r2.Vec) r2.Vec) {
	from := d.sketch.Position(p)
	d.hold(d.sketch.at(p)[0], func(by r2.Vec) float64 { return aim(from, by).X })
	d.hold(d.sketch.at(p)[1], func(by r2.Vec) float64 { return aim(from, by).Y })
}

func (d *Drag) carry(points ...Point) {
	for _, p := range points {
		d.holdPoint(p, r2.Add)
	}
}

// carryCurvesAround keeps the size of the curves whose centre is p, unless that would hold p back.
func (d *Drag) carryCurvesAround(p Point, m *model) {
	s := d.sketch
	var sizes []equations.Function
	for _, c := range s.Curves() {
		if sh, ok := s.curves[c].shape.(convex); ok && sh.middle() == p {
			for _, size := range sh.extents(s) {
				sizes = append(sizes, measure.Constant(-m.atStart(size)).Plus(1, size))
			}
		}
	}
	if len(sizes) == 0 {
		return
	}
	a := m.system.Analyse(s.values)
	// What remains free once the centre is held can be held too, at no cost to the centre.
	for _, v := range s.at(p) {
		a.Extend([]equations.Shift{{Of: v, From: equations.Ground}}, nil)
	}
	for _, size := range sizes {
		if a.Extend(nil, []equations.Function{size}) {
			m.require(size)
		}
	}
}

// resize scales a curve about its centre, so that it passes under the pointer.
func (d *Drag) resize(c convex) {
	s := d.sketch
	centre := s.Position(c.middle())
	factor := func(by r2.Vec) float64 {
		return trace.Distance(r2.Add(d.grip, by), centre) / max(trace.Distance(d.grip, centre), vanishing)
	}
	for _, p := range c.points() {
		d.holdPoint(p, func(from, by r2.Vec) r2.Vec { return r2.Add(centre, r2.Scale(factor(by), r2.Sub(from, centre))) })
	}
	if sized, ok := c.(sized); ok {
		size := s.values[sized.size()]
		d.hold(sized.size(), func(by r2.Vec) float64 { return size * factor(by) })
	}
}

// To moves the pointer, and returns the sketch as it then is. Solve that to make its equalities exact.
func (d *Drag) To(pointer r2.Vec) *Sketch {
	targets := make([]float64, len(d.aims))
	for k, aim := range d.aims {
		targets[k] = aim(r2.Sub(pointer, d.grip))
	}
	moved, _ := d.sketch.movedTo(d.solver.Pull(targets))
	return moved
}
