package sketching

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// selectTool picks with clicks and boxes, drags geometry and labels, and starts pulling a region.
type selectTool struct {
	m *Mode
	// over is what the pointer is on, or was on when it was pressed.
	over     target
	drag     *sketch2d.Drag
	landing  drafting.Spot
	moving   movedLabel
	reach    drafting.Reach
	reaching *background.Lane
	region   drafting.Area // the last one that was pointed at
}

type target struct {
	element sketch2d.Element
	figure  string
	region  bool
}

type movedLabel struct {
	id     string
	offset r2.Vec
}

func newSelectTool(m *Mode) *selectTool { return &selectTool{m: m, reaching: m.Bench.Pool().Lane()} }

func (t *selectTool) reset() bool {
	busy := t.drag != nil || t.moving.id != ""
	t.reaching.Cancel()
	*t = selectTool{m: t.m, reaching: t.reaching}
	t.m.dragged = nil
	return busy
}

func (t *selectTool) targetAt(at r2.Vec) target {
	d, finder := t.m.draft, t.m.finder()
	finder.Reach = pickReach * t.m.sheet.unit()
	if e := finder.ElementAt(at); e != nil {
		return target{element: e}
	}
	for _, f := range d.Figures {
		if f.Bounds.Contains(at) {
			return target{figure: f.Name}
		}
	}
	if t.m.session.Swept() || t.m.session.Sweep().Op != nil {
		return target{}
	}
	if !t.region.Contains(at) {
		if t.region = d.Closed; !d.Closed.Contains(at) || d.Gap != nil {
			t.region = d.RegionAt(at)
		}
	}
	return target{region: t.region != nil}
}

func (t *selectTool) update(c *ui.Context, p pointer) {
	if p.Pressed || !p.Held {
		if t.over = (target{}); p.Hovered {
			t.over = t.targetAt(p.at)
		}
	}
	t.show(c, p)
	switch {
	case p.Pressed:
		t.findReach()
	case !p.Held:
	case !p.Dragged:
		if p.Released {
			t.click(c.Mods()&(ui.Shift|ui.Ctrl) != 0)
		}
	case t.over.region:
		t.m.pullRegion(p)
	case t.over == target{}:
		t.box(c, p)
	default:
		t.carry(c, p)
	}
	if p.Released {
		t.reset()
	}
	if constraints := t.m.selection.constraints; len(constraints) == 1 && c.Pressed("Enter") {
		t.m.openEntry(constraints[0])
	}
}

func (t *selectTool) show(c *ui.Context, p pointer) {
	m := t.m
	switch {
	case p.Dragged:
	case t.over.element != nil && !slices.Contains(m.selection.elements, t.over.element):
		m.highlight(c, t.over.element, hoverColour)
	case t.over.region:
		m.sheet.fill(c, t.region, regionColour)
	}
	if t.over != (target{}) {
		c.SetCursor(ui.HandCursor)
	}
}

// click adds to the selected elements, since most constraints need two. Empty space clears them.
// With keep, marks and figures stay selected too.
func (t *selectTool) click(keep bool) {
	s := &t.m.selection
	switch {
	case t.over.element != nil && keep:
		s.elements = toggled(s.elements, t.over.element)
	case t.over.element != nil:
		*s = selection{elements: toggled(s.elements, t.over.element)}
	case t.over.figure != "" && keep:
		s.figures = toggled(s.figures, t.over.figure)
	case t.over.figure != "":
		*s = selection{figures: []string{t.over.figure}}
	case !keep:
		*s = selection{}
	}
}

func (t *selectTool) box(c *ui.Context, p pointer) {
	m, box := t.m, drafting.BoxAround([]r2.Vec{p.from, p.at})
	m.sheet.fill(c, boxArea(box), regionColour)
	c.Polyline(m.sheet.screenAll(append(box.Vertices(), box.Min)), 1, freeColour)
	m.selection = selection{elements: m.finder().Inside(box)}
	for _, f := range m.draft.Figures {
		if box.Contains(f.Bounds.Min) && box.Contains(f.Bounds.Max) {
			m.selection.figures = append(m.selection.figures, f.Name)
		}
	}
}

func (t *selectTool) findReach() {
	point, ok := t.over.element.(sketch2d.Point)
	if m := t.m; ok && m.solved() && m.draft.IsFree(point) {
		geometry, within := m.draft.Geometry, m.sheet.visible()
		background.Replace(t.reaching, func(ctx context.Context) (drafting.Reach, error) {
			return drafting.ReachOf(ctx, geometry, point, within)
		}, func(reach drafting.Reach, _ error) { t.reach = reach })
	}
}

// held are the elements that the press drags: the whole selection if it is on part of that.
func (t *selectTool) held() []sketch2d.Element {
	m := t.m
	if t.over.element == nil {
		i := slices.IndexFunc(m.draft.Figures, func(f drafting.Figure) bool { return f.Name == t.over.figure })
		if anchor, ok := m.draft.AnchorOf(m.draft.Figures[i]); ok {
			return []sketch2d.Element{anchor}
		}
		return nil
	}
	if slices.Contains(m.selection.elements, t.over.element) {
		return m.selection.elements
	}
	return []sketch2d.Element{t.over.element}
}

// carry drags geometry by whole steps of the grid. A single point goes to round places, and joins a point it is dropped on.
func (t *selectTool) carry(c *ui.Context, p pointer) {
	m, held := t.m, t.held()
	if !m.solved() || !slices.ContainsFunc(held, m.draft.IsFree) {
		return
	}
	finder, grip := m.finder(), p.from
	by := r2.Sub(p.at, p.from)
	t.landing = drafting.Spot{At: r2.Add(grip, r2.Vec{X: finder.Round(by.X), Y: finder.Round(by.Y)})}
	point, single := t.over.element.(sketch2d.Point)
	if single = single && len(held) == 1; single {
		grip, t.landing = finder.Position(point), t.land(finder, point, p.at)
	} else if curve, ok := t.over.element.(sketch2d.Curve); ok && len(held) == 1 {
		if o, round := finder.Path(curve).(trace.Oval); round {
			grip = trace.Nearest(o, grip)
			t.landing.At = r2.Add(o.Centre, r2.Scale(finder.Round(2*trace.Distance(p.at, o.Centre))/2, trace.Unit(r2.Sub(p.at, o.Centre))))
		}
	}
	if t.drag == nil {
		t.drag = m.draft.Geometry.Drag(grip, held...)
	}
	if c.Event() != nil {
		m.dragged = t.drag.To(t.landing.At)
	}
	if m.dragged == nil {
		return
	}
	if !single || trace.Distance(m.dragged.Position(point), t.landing.At) > 1e-4 {
		t.landing.Ties, t.landing.Landings = nil, nil
	}
	for _, tie := range t.landing.Ties {
		m.highlight(c, tie.To, chosenColour)
	}
	if p.Released {
		moved, landing := m.dragged.Clone(), t.landing
		m.change(func(e *drafting.Edit) error {
			e.Sketch = moved
			e.Tie(point, landing)
			return nil
		})
	}
}

// land snaps a dragged point to the points that stay behind, or to the grid.
func (t *selectTool) land(finder drafting.Finder, point sketch2d.Point, at r2.Vec) drafting.Spot {
	shown := t.m.geometry()
	finder.Ignore = func(e sketch2d.Element) bool {
		other, isPoint := e.(sketch2d.Point)
		return !isPoint || finder.Position(other) == finder.Position(point) || trace.Distance(shown.Position(other), finder.Position(other)) > 1e-6
	}
	return finder.Snap(at)
}

func (*selectTool) takes(sketch2d.Constraint) bool { return true }

func (t *selectTool) onMark(c *ui.Context, constraint sketch2d.Constraint, touch ui.Touch) {
	m, id := t.m, constraint.ID
	c.SetCursor(ui.HandCursor)
	switch {
	case touch.Dragged && constraint.Kind.IsDimension():
		at, _ := m.sheet.under(touch.At)
		t.moving = movedLabel{id, r2.Sub(at, drafting.GaugeOf(m.geometry(), constraint).Anchor())}
		if moved := t.moving; touch.Released {
			m.change(func(e *drafting.Edit) error {
				e.SetLabel(id, moved.offset)
				return nil
			})
		}
	case !touch.Clicked:
	case c.Mods()&(ui.Shift|ui.Ctrl) != 0:
		m.selection.constraints = toggled(m.selection.constraints, id)
	default:
		if m.selection = (selection{constraints: []string{id}}); touch.Clicks > 1 && constraint.Kind.IsDimension() {
			m.openEntry(id)
		}
	}
}

func (t *selectTool) hint() string {
	m := t.m
	switch {
	case t.over.element != nil && !m.draft.IsFree(t.over.element):
		return "Constraints hold this in place. To move it, double-click a size and change it, or delete a constraint."
	case len(t.reach.Strips)+len(t.reach.Track) > 0:
		return "Green shows where this point can go. Drop it on another point to join them."
	case t.over.region:
		return "Drag up to pull this region out, or down to push it in."
	case len(m.selection.constraints) > 0:
		return "Press Delete to remove it. Drag a size to move it, and double-click it to change it."
	case len(m.selection.elements) > 0:
		return "Choose a constraint on the right, or click more things. Click empty space to start again."
	case m.draft.Gap != nil:
		return "The outline is open at the ring. Drag that end onto another, or draw the missing line."
	case len(m.draft.Op.Curves) == 0:
		return "Choose a tool on the left, and draw a closed shape."
	case m.session.Swept() || m.session.Sweep().Op != nil:
		return "Drag the sketch or double-click a size, and the part follows. Click Done when it is right."
	}
	return "Set sizes with Size, then drag a shaded region to pull it out. Drag over empty space to select with a box."
}
