package sketching

import (
	"slices"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// selection is what is picked. A figure is picked by its name.
type selection struct {
	elements    []sketch2d.Element
	constraints []string
	figures     []string
}

func (s *selection) size() int { return len(s.elements) + len(s.constraints) + len(s.figures) }

func (s *selection) follow(earlier, now *drafting.Draft) {
	var kept []sketch2d.Element
	for _, e := range s.elements {
		if same, ok := now.Counterpart(earlier, e); ok {
			kept = append(kept, same)
		}
	}
	s.elements = kept
	s.constraints = slices.DeleteFunc(s.constraints, func(id string) bool { _, ok := now.Constraint(id); return !ok })
	s.figures = slices.DeleteFunc(s.figures, func(name string) bool { _, ok := now.Written(name); return !ok })
}

func toggled[T comparable](list []T, item T) []T {
	if i := slices.Index(list, item); i >= 0 {
		return slices.Delete(list, i, i+1)
	}
	return append(list, item)
}

func (m *Mode) selectAll() {
	m.selectTool()
	m.selection = selection{}
	for _, c := range m.draft.Geometry.Curves() {
		m.selection.elements = append(m.selection.elements, c)
	}
	for _, f := range m.draft.Figures {
		m.selection.figures = append(m.selection.figures, f.Name)
	}
}

func (m *Mode) selectedCurves() (curves []sketch2d.Curve) {
	for _, e := range m.selection.elements {
		if c, ok := e.(sketch2d.Curve); ok {
			curves = append(curves, c)
		}
	}
	return curves
}

// constructing is about the selected curves, or with none about the next ones drawn.
func (m *Mode) constructing() bool {
	curves := m.selectedCurves()
	if len(curves) == 0 {
		return m.construction
	}
	return !slices.ContainsFunc(curves, func(c sketch2d.Curve) bool { return !m.draft.Geometry.Geometry(c).Construction })
}

func (m *Mode) toggleConstruction() {
	curves, on := m.selectedCurves(), !m.constructing()
	if len(curves) == 0 {
		m.construction = on
		return
	}
	m.change(func(e *drafting.Edit) error {
		for _, c := range curves {
			e.SetConstruction(c, on)
		}
		return nil
	})
}

func (m *Mode) deleteSelection() {
	doomed, d := m.selection, m.draft
	m.selection = selection{}
	m.change(func(e *drafting.Edit) error {
		for _, f := range d.Figures {
			anchor, anchored := d.AnchorOf(f)
			if slices.Contains(doomed.figures, f.Name) || anchored && slices.Contains(doomed.elements, sketch2d.Element(anchor)) {
				if e.SetShape(f.Name, nil); anchored && !d.IsOnCurve(anchor) {
					doomed.elements = append(doomed.elements, anchor)
				}
			}
		}
		e.Unconstrain(doomed.constraints...)
		e.Delete(slices.DeleteFunc(doomed.elements, func(el sketch2d.Element) bool { return e.Name(el) == drafting.Origin })...)
		return nil
	})
}
