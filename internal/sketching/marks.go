package sketching

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Sizes of marks, in logical units.
const (
	badgeSize  = 17.0
	badgePitch = badgeSize + 2
	badgeAside = 15.0
	labelAside = 34.0
	// shortestMarked is the length on the screen under which a curve's marks would hide it.
	shortestMarked = 28.0
)

// markHandler is a tool that lets constraints be picked.
type markHandler interface {
	takes(constraint sketch2d.Constraint) bool
	onMark(c *ui.Context, constraint sketch2d.Constraint, t ui.Touch)
}

func drawBadge(c *ui.Context, at ui.Point, icon ui.Icon, fill, ink ui.Colour) {
	box := ui.Around(at, badgeSize, badgeSize)
	if c.Fill(box, 4, fill); fill == ui.White {
		c.Outline(box, 4, 1, ui.Rule)
	}
	c.Icon(at, 13, icon, ink)
}

// markColours are the fill and the ink of a constraint's mark, and whether it asks for attention.
func (m *Mode) markColours(id string) (fill, ink ui.Colour, loud bool) {
	blamed, conflict := m.draft.Blames(id)
	switch {
	case slices.Contains(m.selection.constraints, id) || slices.Contains(m.lit, id):
		return ui.Accent, ui.White, true
	case conflict:
		return ui.Danger, ui.White, true
	case blamed:
		return amber, ui.Ink, true
	}
	return ui.White, ui.Muted, false
}

const amber = ui.Colour(0xffc24dff)

// drawConstraints draws the marks and dimensions, and passes the pointer's doings on them to the tool.
func (m *Mode) drawConstraints(c *ui.Context) {
	type touched struct {
		sketch2d.Constraint
		ui.Touch
	}
	var events []touched
	handler, handles := m.tool.(markHandler)
	sense := func(constraint sketch2d.Constraint, r ui.Rect) {
		if !handles || !handler.takes(constraint) {
			return
		}
		t := c.Sense(constraint.ID, r)
		c.Tooltip(t, r, m.describe(constraint), "")
		if t.Hovered || t.Held {
			events = append(events, touched{constraint, t})
		}
	}
	all, labels := m.geometry().Constraints(), m.layLabels(c)
	room := newCrowd(labels)
	for _, l := range labels {
		m.drawGauge(c, l)
	}
	for _, constraint := range all {
		fill, ink, loud := m.markColours(constraint.ID)
		for _, site := range m.markSites(constraint, loud) {
			if at, ok := room.place(site); ok && m.sheet.lens.Area.Contains(at) {
				drawBadge(c, at, relationOf(constraint.Kind).icon, fill, ink)
				sense(constraint, ui.Around(at, badgeSize, badgeSize))
			}
		}
	}
	for _, l := range labels {
		m.drawLabel(c, l)
		sense(l.Constraint, l.box)
	}
	for _, e := range events {
		handler.onMark(c, e.Constraint, e.Touch)
	}
}

// site is where a mark would like to be, and the way in which it gives way to others.
type site struct{ at, along ui.Point }

// markSites are beside each element of a relation; for one that acts at a single place, beside that.
func (m *Mode) markSites(c sketch2d.Constraint, loud bool) (sites []site) {
	if c.Kind.IsDimension() {
		return nil
	}
	g, on := m.geometry(), c.On
	beside := func(p r2.Vec) site { return site{m.sheet.screen(p).Add(ui.Pt(badgeAside, -badgeAside)), ui.Pt(1, 0)} }
	switch c.Kind {
	case sketch2d.Coincident, sketch2d.On, sketch2d.Midpoint:
		on = on[slices.IndexFunc(on, func(e sketch2d.Element) bool { _, is := e.(sketch2d.Point); return is }):][:1]
	case sketch2d.Symmetric:
		on = on[:2]
	case sketch2d.Tangent:
		if at, ok := g.Contact(c); ok {
			return []site{beside(at)}
		}
	}
	for _, e := range on {
		if p, isPoint := e.(sketch2d.Point); isPoint {
			sites = append(sites, beside(g.Position(p)))
			continue
		}
		path := g.Path(e.(sketch2d.Curve))
		if t := path.End() / 2; loud || trace.Distance(path.At(0), path.At(t)) > shortestMarked/2*m.sheet.unit() {
			// On the right of a round curve is outside it.
			along := m.sheet.heading(path.At(t), path.Direction(t))
			aside := m.sheet.heading(path.At(t), trace.Left(path.Direction(t))).Mul(badgeAside)
			if _, round := path.(trace.Oval); round {
				aside = aside.Mul(-1)
			}
			sites = append(sites, site{m.sheet.screen(path.At(t)).Add(aside), along})
		}
	}
	return sites
}

// crowd keeps marks from covering each other, by cells of the screen.
type crowd map[[2]int][]ui.Rect

const crowdCell = 64.0

func newCrowd(labels []label) crowd {
	room := crowd{}
	for _, l := range labels {
		room.take(l.box)
	}
	return room
}

func cellsOf(r ui.Rect) (cells [][2]int) {
	for i := math.Floor(r.Min.X / crowdCell); i*crowdCell <= r.Max.X; i++ {
		for j := math.Floor(r.Min.Y / crowdCell); j*crowdCell <= r.Max.Y; j++ {
			cells = append(cells, [2]int{int(i), int(j)})
		}
	}
	return cells
}

func (room crowd) take(r ui.Rect) {
	for _, cell := range cellsOf(r) {
		room[cell] = append(room[cell], r)
	}
}

func (room crowd) isFree(r ui.Rect) bool {
	return !slices.ContainsFunc(cellsOf(r), func(cell [2]int) bool {
		return slices.ContainsFunc(room[cell], func(other ui.Rect) bool { return !other.Intersect(r).Empty() })
	})
}

func (room crowd) place(s site) (ui.Point, bool) {
	pitch := badgePitch / max(math.Abs(s.along.X), math.Abs(s.along.Y))
	for _, k := range []float64{0, 1, 2, -1, 3, -2} {
		at := s.at.Add(s.along.Mul(k * pitch))
		if box := ui.Around(at, badgeSize, badgeSize); room.isFree(box) {
			room.take(box)
			return at, true
		}
	}
	return s.at, false
}
