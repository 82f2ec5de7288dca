package sketching

import (
	"errors"
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

var errProjected = errors.New("a projected edge follows the part, so it cannot be cut short; draw over the stretch that you need")

// finderOf finds only the elements that keep accepts.
func (m *Mode) finderOf(keep func(sketch2d.Element) bool) drafting.Finder {
	f := m.finder()
	f.Ignore = func(e sketch2d.Element) bool { return !keep(e) }
	return f
}

func isCurve(e sketch2d.Element) bool {
	_, is := e.(sketch2d.Curve)
	return is
}

func (m *Mode) isLine(e sketch2d.Element) bool {
	return isCurve(e) && m.draft.Geometry.Geometry(e.(sketch2d.Curve)).Shape == sketch2d.Line
}

// sizeField edits a size that a tool uses again and again.
func (m *Mode) sizeField(c *ui.Context, r *ui.Rect, label string, size *expr.Expr) {
	t, ok := m.field(c, r, label, *size, aLength)
	if ok && len(t.parameters) > 0 {
		ok = m.change(func(e *drafting.Edit) error {
			e.AddParameters(t.parameters...)
			return nil
		})
	}
	if ok {
		*size = t.Expr
	}
}

// filletTool rounds the corners that are clicked.
type filletTool struct{ m *Mode }

func (filletTool) reset() bool { return false }
func (filletTool) hint() string {
	return "Set the radius on the right, then click the corners to round."
}

func (t filletTool) panel(c *ui.Context, r *ui.Rect) {
	t.m.sizeField(c, r, "Radius", &t.m.sizes.fillet)
}

func (t filletTool) update(c *ui.Context, p pointer) {
	m := t.m
	finder := m.finderOf(func(e sketch2d.Element) bool { return !isCurve(e) && m.draft.IsOnCurve(e.(sketch2d.Point)) })
	finder.Reach *= 2
	corner, ok := m.pointed(c, p, finder).(sketch2d.Point)
	if !ok {
		return
	}
	fillet := func(s *sketch2d.Sketch) (sketch2d.Curve, error) {
		radius, err := m.evaluate(m.sizes.fillet)
		if err != nil {
			return 0, err
		}
		arc, _, err := s.Fillet(corner, radius.number())
		if err == nil && m.reshapesProjection(s) {
			err = errProjected
		}
		return arc, err
	}
	trial := m.draft.Geometry.Clone()
	if arc, err := fillet(trial); err == nil {
		m.sheet.stroke(c, trial.Path(arc), curveWidth, freeColour)
	}
	if p.Clicked {
		m.change(func(e *drafting.Edit) error {
			_, err := fillet(e.Sketch)
			return err
		})
	}
}

// reshapesProjection says whether an edit has given a projected curve other points.
func (m *Mode) reshapesProjection(edited *sketch2d.Sketch) bool {
	g := m.draft.Geometry
	return slices.ContainsFunc(g.Curves(), func(c sketch2d.Curve) bool {
		return !slices.Equal(g.Geometry(c).Points, edited.Geometry(c).Points) && m.draft.IsProjected(c)
	})
}

// trimTool removes the stretches that are clicked.
type trimTool struct{ m *Mode }

func (trimTool) reset() bool { return false }

func (trimTool) hint() string {
	return "Click the stretch of a curve to take away. It goes as far as the curves that meet it."
}

func (t trimTool) update(c *ui.Context, p pointer) {
	m, g := t.m, t.m.draft.Geometry
	curve, ok := m.finderOf(isCurve).ElementAt(p.at).(sketch2d.Curve)
	if !ok || !p.Hovered {
		return
	}
	from, to := g.Trimmed(curve, p.at)
	stretch := trace.Path(trace.Segment{From: g.Path(curve).At(from), To: g.Path(curve).At(to)})
	if o, round := g.Path(curve).(trace.Oval); round {
		o.Start, o.Sweep = o.Start+from, to-from
		stretch = o
	}
	m.sheet.stroke(c, stretch, 2*curveWidth, ui.Danger)
	if c.SetCursor(ui.HandCursor); p.Clicked {
		m.change(func(e *drafting.Edit) error {
			if m.draft.IsProjected(curve) {
				return errProjected
			}
			e.Trim(curve, p.at)
			return nil
		})
	}
}

// mirrorTool takes what is selected or clicked, and then the line to mirror it in.
type mirrorTool struct {
	m *Mode
	// axis is the line's name, if that was clicked first.
	axis string
}

func (t *mirrorTool) reset() bool {
	had := t.axis != ""
	t.axis = ""
	return had
}

func (t *mirrorTool) hint() string {
	switch {
	case t.axis != "":
		return "Click each thing to mirror in that line. Esc chooses another line."
	case len(t.m.selection.elements) > 0:
		return "Click the line to mirror the selection in."
	}
	return "Click the line that is to be the mirror. A construction line does well."
}

func (t *mirrorTool) update(c *ui.Context, p pointer) {
	m, g := t.m, t.m.draft.Geometry
	mirror := func(axis sketch2d.Curve, elements ...sketch2d.Element) bool {
		return m.change(func(e *drafting.Edit) error {
			_, err := e.Mirror(axis, elements...)
			return err
		})
	}
	if named, ok := m.draft.Named(t.axis); ok {
		axis, name := named.(sketch2d.Curve), t.axis
		m.highlight(c, axis, chosenColour)
		if e := m.pointed(c, p, m.finderOf(func(e sketch2d.Element) bool { return e != axis })); e != nil && p.Clicked {
			mirror(axis, e)
			t.axis = name
		}
		return
	}
	switch axis, ok := m.pointed(c, p, m.finderOf(m.isLine)).(sketch2d.Curve); {
	case !ok || !p.Clicked:
	case len(m.selection.elements) == 0:
		t.axis = g.Name(axis)
	case mirror(axis, m.selection.elements...):
		m.selection = selection{}
		m.selectTool()
	}
}

// offsetTool copies an outline to the side that is clicked after it.
type offsetTool struct {
	m      *Mode
	chosen sketch2d.Element
}

func (t *offsetTool) reset() bool {
	had := t.chosen != nil
	t.chosen = nil
	return had
}

func (t *offsetTool) hint() string {
	if t.chosen != nil {
		return "Click on the side where the copy is to go."
	}
	return "Set the distance on the right, then click the outline to copy."
}

func (t *offsetTool) panel(c *ui.Context, r *ui.Rect) {
	t.m.sizeField(c, r, "Distance", &t.m.sizes.offset)
}

func (t *offsetTool) update(c *ui.Context, p pointer) {
	m, g := t.m, t.m.draft.Geometry
	if t.chosen == nil {
		if e := m.pointed(c, p, m.finderOf(isCurve)); p.Clicked {
			t.chosen = e
		}
		return
	}
	chain := g.Chain(t.chosen.(sketch2d.Curve))
	nearest, least := chain[0], math.Inf(1)
	for _, curve := range chain {
		m.highlight(c, curve, chosenColour)
		// Beyond a corner two curves are equally near; the one that the pointer is squarely beside tells the side.
		path := g.Path(curve)
		if d := 2*trace.Distance(trace.Nearest(path, p.at), p.at) - 1e-3*trace.Distance(path.At(path.Locate(p.at)), p.at); d < least {
			nearest, least = curve, d
		}
	}
	offset := func(s *sketch2d.Sketch) ([]sketch2d.Curve, error) {
		distance, err := m.evaluate(m.sizes.offset)
		if err != nil {
			return nil, err
		}
		return s.Offset(nearest, distance.number(), p.at)
	}
	if p.Hovered {
		trial := g.Clone()
		made, _ := offset(trial) // a click tells why there is none
		for _, curve := range made {
			m.sheet.stroke(c, trial.Path(curve), curveWidth, freeColour)
		}
	}
	if p.Clicked && m.change(func(e *drafting.Edit) error {
		made, err := offset(e.Sketch)
		for _, curve := range made {
			e.SetConstruction(curve, m.construction)
		}
		return err
	}) {
		m.selectTool()
	}
}
