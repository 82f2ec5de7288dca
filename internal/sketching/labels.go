package sketching

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// label is a dimension as it is laid out.
type label struct {
	sketch2d.Constraint
	gauge drafting.Gauge
	at    r2.Vec
	text  string
	box   ui.Rect
}

func labelStyle(ink ui.Colour) ui.Style {
	return ui.Style{Size: ui.SmallText + 0.5, Bold: true, Colour: ink, Align: ui.Centre}
}

func (m *Mode) labelAt(c *ui.Context, constraint sketch2d.Constraint, gauge drafting.Gauge, at r2.Vec) label {
	text := m.dimensionText(constraint)
	return label{constraint, gauge, at, text, ui.Around(m.sheet.screen(at), c.TextWidth(text, labelStyle(0))+12, 20)}
}

// layLabels puts each label where its author did. One without a place goes away from the middle of the sketch, and from other labels.
func (m *Mode) layLabels(c *ui.Context) (labels []label) {
	room, middle := crowd{}, m.draft.Bounds().Center()
	for _, constraint := range m.geometry().Constraints() {
		if !constraint.Kind.IsDimension() {
			continue
		}
		gauge := drafting.GaugeOf(m.geometry(), constraint)
		offset, placed := m.draft.Label(constraint.ID)
		if t, ok := m.tool.(*selectTool); ok && t.moving.id == constraint.ID {
			offset, placed = t.moving.offset, true
		}
		l := m.labelAt(c, constraint, gauge, r2.Add(gauge.Anchor(), offset))
		way := m.sheet.heading(gauge.Anchor(), r2.Sub(gauge.Aside(middle, 2), gauge.Aside(middle, 1)))
		overhang := math.Abs(way.X) * max(0, l.box.W()-labelAside) / 2 // of a long label, towards what it measures
		for k := 1.0; !placed && k <= 4; k++ {
			l = m.labelAt(c, constraint, gauge, gauge.Aside(middle, (k*labelAside+overhang)*m.sheet.unit()))
			placed = room.isFree(l.box.Inset(-6, -6))
		}
		room.take(l.box)
		labels = append(labels, l)
	}
	return labels
}

func (m *Mode) drawGauge(c *ui.Context, l label) {
	colour, _, loud := m.markColours(l.ID)
	if !loud {
		colour = ui.Muted
	}
	lines := l.gauge.Lines(l.at)
	for _, path := range lines.Paths {
		m.sheet.stroke(c, path, 1, colour)
	}
	for _, arrow := range lines.Arrows {
		c.Arrowhead(m.sheet.screen(arrow.Tip), m.sheet.heading(arrow.Tip, arrow.Direction), 7, colour)
	}
}

func (m *Mode) drawLabel(c *ui.Context, l label) {
	fill, ink, loud := m.markColours(l.ID)
	if !loud && !l.Reference {
		ink = ui.Ink
	}
	if c.Fill(l.box, 5, fill); !loud {
		c.Outline(l.box, 5, 1, ui.Rule)
	}
	c.Label(l.box, l.text, labelStyle(ink))
	if m.entry != nil && m.entry.id == l.ID {
		m.entry.at = l.box.Centre()
	}
}
