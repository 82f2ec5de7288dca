package sketching

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// mayRelate says whether the selection suits a kind of constraint, or would with more picked.
func (m *Mode) mayRelate(kind sketch2d.Kind) bool {
	now, later := m.suits(kind, m.selection.elements)
	return now || later
}

func (m *Mode) suits(kind sketch2d.Kind, on []sketch2d.Element) (now, later bool) {
	_, later = m.draft.Geometry.Accepts(kind, on)
	return len(drafting.Relations(m.draft.Geometry, kind, on)) > 0, later
}

// relate constrains the selection, or waits for what is missing from it.
func (m *Mode) relate(r relation) {
	picks := m.selection.elements
	m.selection = selection{}
	if now, _ := m.suits(r.kind, picks); now {
		m.change(func(e *drafting.Edit) error { return e.Relate(r.kind, picks) })
	} else if m.toolName == r.name {
		m.selectTool()
	} else {
		m.use(r.name, &relateTool{m, r, picks})
	}
}

// relateTool adds one kind of constraint to what is clicked next.
type relateTool struct {
	m *Mode
	relation
	picks []sketch2d.Element
}

func (t *relateTool) reset() bool {
	had := len(t.picks) > 0
	t.picks = nil
	return had
}

func (t *relateTool) hint() string { return t.name + ": click " + t.kind.Needs() + ". Esc goes back." }

func (t *relateTool) update(c *ui.Context, p pointer) {
	m, finder := t.m, t.m.finder()
	for _, e := range t.picks {
		m.highlight(c, e, chosenColour)
	}
	finder.Ignore = func(e sketch2d.Element) bool {
		now, later := m.suits(t.kind, append(slices.Clip(t.picks), e))
		return !now && !later || slices.Contains(t.picks, e)
	}
	picks := t.picks
	if e := m.pointed(c, p, finder); e != nil {
		picks = append(slices.Clip(picks), e)
	} else if len(picks) == 0 || !m.pickFromPart(c, p, &picks) {
		return
	}
	if !p.Clicked {
		return
	}
	if now, later := m.suits(t.kind, picks); !now && !later {
		t.picks = picks[:len(picks)-1]
	} else if !now {
		t.picks = picks
	} else if m.change(func(e *drafting.Edit) error { return e.Relate(t.kind, picks) }) && len(m.draft.Problems) > 0 {
		m.selectTool()
	}
}

// pointed highlights the element under the pointer, and gives it or nil.
func (m *Mode) pointed(c *ui.Context, p pointer, finder drafting.Finder) sketch2d.Element {
	if !p.Hovered {
		return nil
	}
	e := finder.ElementAt(p.at)
	if e != nil {
		m.highlight(c, e, hoverColour)
		c.SetCursor(ui.HandCursor)
	}
	return e
}

// dimensionTool works out the kind of a dimension from what is clicked, and from where its label is put.
type dimensionTool struct {
	m     *Mode
	picks []sketch2d.Element
}

func newDimensionTool(m *Mode) *dimensionTool {
	t := &dimensionTool{m: m}
	if len(m.selection.elements) <= 2 {
		t.picks = m.selection.elements
	}
	m.selection = selection{}
	return t
}

func (t *dimensionTool) reset() bool {
	had := len(t.picks) > 0
	t.picks = nil
	return had
}

func (t *dimensionTool) hint() string {
	_, complete := drafting.Dimension(t.m.draft.Geometry, t.picks, r2.Vec{})
	switch {
	case len(t.picks) == 0:
		return "Click a line, a circle, an arc or a point to measure. Click a size to change it."
	case !complete:
		return "Click the point, line or circle to measure to."
	case len(t.picks) == 1:
		return "Click empty space to put the size there, or a second thing to measure the distance or angle to it."
	}
	return "Click where the size is to be shown."
}

func (t *dimensionTool) update(c *ui.Context, p pointer) {
	m, g, finder := t.m, t.m.draft.Geometry, t.m.finder()
	for _, e := range t.picks {
		m.highlight(c, e, chosenColour)
	}
	finder.Ignore = func(e sketch2d.Element) bool {
		_, ok := drafting.Dimension(g, append(slices.Clip(t.picks), e), p.at)
		return len(t.picks) > 0 && !ok
	}
	if e := m.pointed(c, p, finder); e != nil {
		if p.Clicked {
			t.picks = append(t.picks, e)
		}
		return
	}
	if len(t.picks) < 2 && m.pickFromPart(c, p, &t.picks) {
		return
	}
	dimension, ok := drafting.Dimension(g, t.picks, p.at)
	if !ok || !p.Hovered {
		return
	}
	l := m.labelAt(c, dimension, drafting.GaugeOf(g, dimension), p.at)
	m.drawGauge(c, l)
	if m.drawLabel(c, l); p.Clicked {
		t.add(l)
	}
}

func (t *dimensionTool) add(l label) {
	var id string
	if t.m.change(func(e *drafting.Edit) (err error) {
		if id, err = e.Constrain(l.Constraint); err == nil {
			e.SetLabel(id, r2.Sub(l.at, l.gauge.Anchor()))
		}
		return err
	}) {
		// A size that the others already settle cannot be changed, so the remedies come first.
		if blamed, _ := t.m.draft.Blames(id); !blamed {
			t.m.openEntry(id)
		}
	}
}

func (t *dimensionTool) onMark(c *ui.Context, constraint sketch2d.Constraint, touch ui.Touch) {
	if c.SetCursor(ui.HandCursor); touch.Clicked {
		t.m.openEntry(constraint.ID)
	}
}

func (t *dimensionTool) takes(c sketch2d.Constraint) bool {
	return len(t.picks) == 0 && c.Kind.IsDimension()
}
