package sketching

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/sketch2d"
)

var (
	errNoRegion = errors.New("there is no closed region yet; close the outline, and it is shaded")
	errGap      = errors.New("an outline is open at the orange ring; close it, delete it, or make it a construction curve")
)

// sweep is the keys that an extrude and a revolve share, in a copy of the session's op.
type sweep struct {
	op      model.Op
	regions *model.Regions
	*model.Combine
}

func (m *Mode) sweep() sweep {
	if op, ok := m.session.Sweep().Op.(*model.Revolve); ok {
		op := *op
		return sweep{&op, &op.Regions, &op.Combine}
	}
	op := model.Extrude{Sketch: model.SketchID(m.draft.ID), Distance: expr.Int(usualDistance)}
	if old, ok := m.session.Sweep().Op.(*model.Extrude); ok {
		op = *old
	}
	return sweep{&op, &op.Regions, &op.Combine}
}

func (m *Mode) setSweep(op model.Op, merge bool, parameters ...model.Parameter) {
	m.Report(m.session.SetSweep(op, merge, parameters...))
	m.follow()
	m.Context.Again()
}

// startSweep takes the region at a place, or with none the closed outlines. It returns nil if there are none.
func (m *Mode) startSweep(s sweep, at *r2.Vec) *sweepTool {
	switch d := m.draft; {
	case at != nil && (!d.Closed.Contains(*at) || d.Gap != nil):
		*s.regions = model.Regions{pick(d.RegionAt(*at).Middle())}
	case len(*s.regions) > 0:
	case d.Gap != nil:
		m.selectTool()
		m.Report(errGap)
		return nil
	case len(d.Closed) == 0:
		m.Report(errNoRegion)
		return nil
	}
	m.selection = selection{}
	m.setSweep(s.op, false)
	t := newSweepTool(m)
	t.byDrag = at != nil
	m.use(solidName, t)
	return t
}

func pick(p r2.Vec) [2]expr.Expr { return [2]expr.Expr{drafting.Decimal(p.X), drafting.Decimal(p.Y)} }

// extrusion is the session's sweep as an extrude, if it may be one.
func (m *Mode) extrusion() sweep {
	s := m.sweep()
	if old, ok := s.op.(*model.Revolve); ok && m.session.CanChangeSweep() {
		op := &model.Extrude{Sketch: old.Sketch, Distance: expr.Int(usualDistance), Regions: old.Regions, Combine: old.Combine}
		s = sweep{op, &op.Regions, &op.Combine}
	}
	return s
}

// extrudeAs starts adding or cutting. A base plane may lie anywhere in the part, so a cut from one goes right through.
func (m *Mode) extrudeAs(cutting bool) {
	s := m.extrusion()
	if op, ok := s.op.(*model.Extrude); ok && cutting != (op.Mode == model.Cut) {
		op.Mode, op.Through = "", cutting && !m.onFace()
		if cutting {
			op.Mode = model.Cut
		}
		if op.Through {
			op.Distance = expr.Expr{}
		} else if op.Distance.IsZero() {
			op.Distance = expr.Int(usualDistance)
		}
		m.aim(op)
	}
	m.startSweep(s, nil)
}

// aim turns a fixed distance the way that does something: from a face, inwards to cut and outwards to add.
func (m *Mode) aim(op *model.Extrude) {
	if value, fixed := op.Distance.Fixed(); fixed && m.onFace() && (value.Float() > 0) == (op.Mode != "") {
		op.Distance = negated(op.Distance)
	}
}

// revolve turns about the first construction line, or else about the vertical axis.
func (m *Mode) revolve() {
	s, g := m.sweep(), m.draft.Geometry
	if old, ok := s.op.(*model.Extrude); ok && m.session.CanChangeSweep() {
		op := &model.Revolve{Sketch: old.Sketch, Axis: "v", Regions: old.Regions, Combine: old.Combine}
		for _, c := range slices.Backward(g.Curves()) {
			if shape := g.Geometry(c); shape.Shape == sketch2d.Line && shape.Construction {
				op.Axis = g.Name(c)
			}
		}
		s = sweep{op, &op.Regions, &op.Combine}
	}
	m.startSweep(s, nil)
}
