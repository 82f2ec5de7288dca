package sketching

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// What the colours of a sketch mean.
const (
	freeColour    = ui.Accent
	settledColour = ui.Ink
	regionColour  = ui.Accent&^0xff | 0x1c
	hoverColour   = ui.Colour(0xc9dbfdff)
	chosenColour  = ui.Colour(0x9dbdfaff)
	reachColour   = ui.Good&^0xff | 0x16

	curveWidth = 2.0
	haloWidth  = 8.0
)

func (m *Mode) drawRegions(c *ui.Context) {
	if m.dragged == nil {
		m.sheet.fill(c, m.draft.Closed, regionColour)
	}
	if t, ok := m.tool.(*selectTool); ok {
		m.drawReach(c, t.reach)
	}
}

func (m *Mode) drawReach(c *ui.Context, reach drafting.Reach) {
	for _, strip := range reach.Strips {
		m.sheet.fill(c, boxArea(strip), reachColour)
	}
	c.Polyline(m.sheet.screenAll(reach.Track), 10, ui.Backdrop.Mix(ui.Good, 0.25))
}

func (m *Mode) colourOf(e sketch2d.Element) ui.Colour {
	if m.draft.IsFree(e) {
		return freeColour
	}
	return settledColour
}

func (m *Mode) drawGeometry(c *ui.Context) {
	g := m.geometry()
	for _, e := range m.selection.elements {
		m.drawHalo(c, e, chosenColour)
	}
	for _, id := range slices.Concat(m.selection.constraints, m.lit) {
		constraint, _ := m.draft.Constraint(id)
		for _, e := range constraint.On {
			m.drawHalo(c, e, hoverColour)
		}
	}
	for _, f := range m.draft.Figures {
		m.drawFigure(c, f)
	}
	for _, curve := range g.Curves() {
		m.drawElement(c, curve)
	}
	if m.sweeping() {
		return
	}
	for _, p := range g.Points() {
		m.drawElement(c, p)
	}
	if gap := m.draft.Gap; gap != nil && m.toolName == selectName && m.dragged == nil {
		c.Outline(ui.Around(m.sheet.screen(*gap), 20, 20), 10, 1.5, ui.Caution)
	}
}

func (m *Mode) drawElement(c *ui.Context, e sketch2d.Element) {
	g, colour := m.geometry(), m.colourOf(e)
	switch e := e.(type) {
	case sketch2d.Point:
		at := m.sheet.screen(g.Position(e))
		c.Disc(at, 4.5, ui.White)
		c.Disc(at, 3.2, colour)
		if g.Name(e) == drafting.Origin {
			c.Outline(ui.Around(at, 14, 14), 7, 1.2, ui.Muted)
		}
	case sketch2d.Curve:
		switch {
		case g.Geometry(e).Construction:
			m.sheet.dash(c, g.Path(e), 1.4, colour.Mix(ui.White, 0.25))
		case m.sweeping():
			m.sheet.stroke(c, g.Path(e), 1.2, freeColour.Alpha(0.7))
		default:
			m.sheet.stroke(c, g.Path(e), curveWidth, colour)
		}
	}
}

func (m *Mode) drawHalo(c *ui.Context, e sketch2d.Element, colour ui.Colour) {
	switch e := e.(type) {
	case sketch2d.Point:
		c.Disc(m.sheet.screen(m.geometry().Position(e)), haloWidth+1, colour)
	case sketch2d.Curve:
		m.sheet.stroke(c, m.geometry().Path(e), haloWidth, colour)
	}
}

// highlight draws an element again, on a halo.
func (m *Mode) highlight(c *ui.Context, e sketch2d.Element, colour ui.Colour) {
	m.drawHalo(c, e, colour)
	m.drawElement(c, e)
}

func (m *Mode) drawFigure(c *ui.Context, f drafting.Figure) {
	var moved r2.Vec
	colour := settledColour
	if anchor, ok := m.draft.AnchorOf(f); ok {
		moved, colour = r2.Sub(m.geometry().Position(anchor), m.draft.Geometry.Position(anchor)), m.colourOf(anchor)
	}
	if slices.Contains(m.selection.figures, f.Name) {
		m.sheet.fill(c, boxArea(f.Bounds.Add(moved)), chosenColour.Alpha(0.4))
	}
	shift := m.sheet.screen(moved).Sub(m.sheet.screen(r2.Vec{}))
	for _, loop := range f.Loops {
		points := m.sheet.screenAll(loop)
		for k := range points {
			points[k] = points[k].Add(shift)
		}
		c.Polyline(points, 1.4, colour)
	}
}

// drawSpot shows where a click would land, and what it would be held to.
func (m *Mode) drawSpot(c *ui.Context, spot drafting.Spot) {
	at := m.sheet.screen(spot.At)
	for _, tie := range spot.Ties {
		m.highlight(c, tie.To, hoverColour)
	}
	for _, landing := range spot.Landings {
		if landing.Path != nil {
			m.sheet.stroke(c, landing.Path, curveWidth, chosenColour)
		} else {
			c.Disc(at, haloWidth+1, hoverColour)
		}
	}
	c.Disc(at, 4.5, freeColour)
	c.Disc(at, 2.8, ui.White)
	c.SetCursor(ui.CrossCursor)
}

func (m *Mode) drawPaths(c *ui.Context, o drafting.Outline) {
	for _, path := range o.Paths {
		if m.construction {
			m.sheet.dash(c, path, 1.4, freeColour)
		} else {
			m.sheet.stroke(c, path, curveWidth, freeColour)
		}
	}
}

// drawOutline shows a shape under way, with its sizes and the constraints that come with it beside the pointer.
func (m *Mode) drawOutline(c *ui.Context, o drafting.Outline, spot drafting.Spot) {
	for _, guide := range spot.Guides {
		c.Dashes(m.sheet.screen(guide), m.sheet.screen(spot.At), 1, ui.Faint)
	}
	m.drawPaths(c, o)
	m.drawSpot(c, spot)
	text := m.View.Unit.Number(spot.At.X) + ", " + m.View.Unit.Number(spot.At.Y)
	if len(o.Sizes) == 1 {
		text = m.View.Unit.Format(o.Sizes[0])
	} else if len(o.Sizes) == 2 {
		text = m.View.Unit.Number(o.Sizes[0]) + " × " + m.View.Unit.Format(o.Sizes[1])
	}
	tag := c.Tag(c.Pointer().Add(ui.Pt(26+c.TextWidth(text, ui.Note())/2, 26)), text, ui.White, ui.Ink)
	kinds := o.Implied
	for _, tie := range spot.Ties {
		kinds = append(kinds, tie.Kind)
	}
	for _, landing := range spot.Landings {
		kinds = append(kinds, landing.Kind)
	}
	for k, kind := range kinds {
		drawBadge(c, ui.Pt(tag.Max.X+12+float64(k)*badgePitch, tag.Centre().Y), relationOf(kind).icon, ui.White, freeColour)
	}
}
