package sketching

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const (
	pullArrow     = "Pull the region"
	distanceField = "Distance"
	depthField    = "Cut depth"
	usualDistance = 5
)

// sweepTool pulls regions out, pushes them in or revolves them. The part follows as it goes.
type sweepTool struct {
	m *Mode
	// chosen says that the user has picked between adding and cutting, so the direction no longer does.
	chosen bool
	// byDrag says that it began with a drag of a region.
	byDrag bool
	grip   *grip
	seen   r3.Box // the part's bounds, when the view last took them in
	shaded struct {
		drafting.Area
		draft *drafting.Draft
		picks []r2.Vec
	}
}

// grip is a drag of the distance, measured in the view as it was at the press.
type grip struct {
	lens     scene.Lens
	axis     viewport.Axis
	distance float64
	step     float64
	moved    bool // it has made its step of undo
}

func newSweepTool(m *Mode) *sweepTool {
	return &sweepTool{m: m, chosen: m.session.Swept(), seen: m.View.Bounds()}
}

// pullRegion carries a drag that began in a region on into the sweep tool.
func (m *Mode) pullRegion(p pointer) {
	g := m.gripAt(p.from, 0)
	if t := m.startSweep(m.extrusion(), &p.from); t != nil {
		t.grip, g.moved = g, true
		t.drag(p.Touch)
	}
}

func (m *Mode) gripAt(at r2.Vec, distance float64) *grip {
	axis := viewport.Axis{Origin: m.sheet.world(at), Direction: m.sheet.normal}
	axis.Origin = axis.At(distance)
	return &grip{lens: m.View.Lens(), axis: axis, distance: distance, step: m.View.RoundStep(axis.Origin)}
}

func (m *Mode) cancelSweep() {
	m.setSweep(nil, false)
	m.selectTool()
}

func (t *sweepTool) reset() bool {
	had := t.grip != nil
	t.grip = nil
	return had
}

func (t *sweepTool) hint() string {
	switch op, extruding := t.m.session.Sweep().Op.(*model.Extrude); {
	case !extruding:
		return "Click a line to spin about it, or a region to take only that one. Enter finishes; Esc goes back to the sketch."
	case op.Through:
		return "It goes right through the part. Click a region to take only that one. Enter finishes; Esc goes back to the sketch."
	case t.m.session.Before().Solid() == nil:
		return "Drag the arrow, or type a distance. Click a region to take only that one. Enter finishes."
	}
	return "Drag the arrow out to add or in to cut, or type a distance. Click a region to take only that one. Enter finishes."
}

func (t *sweepTool) number(e expr.Expr) float64 {
	if e.IsZero() {
		return 0
	}
	value, _ := t.m.evaluate(e)
	return value.value.Float()
}

func (t *sweepTool) picks(s sweep) (picks []r2.Vec) {
	for _, p := range *s.regions {
		picks = append(picks, r2.Vec{X: t.number(p[0]), Y: t.number(p[1])})
	}
	return picks
}

// area covers the regions that are swept.
func (t *sweepTool) area(s sweep) drafting.Area {
	picks, d := t.picks(s), t.m.draft
	if len(picks) == 0 {
		return d.Closed
	}
	if t.shaded.draft != d || !slices.Equal(t.shaded.picks, picks) {
		t.shaded.Area, t.shaded.draft, t.shaded.picks = d.RegionsAt(picks...), d, picks
	}
	return t.shaded.Area
}

func (t *sweepTool) update(c *ui.Context, p pointer) {
	m, s := t.m, t.m.sweep()
	if t.grip != nil && p.Held {
		t.drag(p.Touch)
	} else {
		m.View.Turn(p.Touch)
	}
	if bounds := m.View.Bounds(); bounds != t.seen && t.grip == nil {
		t.seen = bounds
		m.View.Reveal()
	}
	if m.session.Failure() != nil || s.Mode == model.Cut || len(*s.regions) > 0 {
		m.sheet.fill(c, t.area(s), regionColour)
	}
	taken := false
	switch op := s.op.(type) {
	case *model.Extrude:
		t.arrow(c, op, t.area(s).Middle())
		if typed := c.TakeTyped(); !op.Through && typed != "" && strings.Contains("0123456789.,-", typed) {
			c.FocusWith(t.lengthName(op), typed)
		}
	case *model.Revolve:
		taken = t.chooseAxis(c, p, op)
	}
	if p.Clicked && !p.Dragged && !taken {
		t.toggleRegion(s, p.at)
	}
	if c.Pressed("Enter") {
		c.Later(m.finish)
	}
}

// lengthName labels an extrude's distance. That of a cut inwards is negative, but is shown and typed as a depth.
func (t *sweepTool) lengthName(op *model.Extrude) string {
	if op.Mode == model.Cut && t.number(op.Distance) < 0 {
		return depthField
	}
	return distanceField
}

func (t *sweepTool) arrow(c *ui.Context, op *model.Extrude, at r2.Vec) {
	if op.Through {
		return
	}
	m, distance := t.m, t.number(op.Distance)
	g := m.gripAt(at, distance)
	middle := m.View.Dimension(c, m.sheet.world(at), g.axis.Origin, ui.Ink)
	c.Tag(middle.Add(ui.Pt(44, 0)), m.View.Unit.Format(math.Abs(distance)), ui.White, ui.Ink)
	onwards := viewport.Axis{Origin: g.axis.Origin, Direction: r3.Scale(math.Copysign(1, distance), g.axis.Direction)}
	touch := m.View.Handle(c, pullArrow, onwards, ui.Accent)
	if touch.Pressed {
		t.grip = g
	}
	if t.grip != nil && touch.Held {
		t.drag(touch)
	}
}

func (t *sweepTool) drag(touch ui.Touch) {
	g, s := t.grip, t.m.sweep()
	if touch.Released {
		t.grip = nil
	}
	distance := drafting.Finder{Step: g.step}.Round(g.distance + g.axis.Distance(g.lens, touch.From, touch.At))
	op, ok := s.op.(*model.Extrude)
	if !ok || !touch.Dragged || distance == 0 || expr.Float(viewport.Exact(distance)) == t.number(op.Distance) {
		return
	}
	t.setDistance(op, expr.Rat(viewport.Exact(distance)), distance)
	t.m.setSweep(op, g.moved)
	g.moved = true
}

// setDistance also chooses between adding and cutting by the direction, unless the user has.
func (t *sweepTool) setDistance(op *model.Extrude, e expr.Expr, distance float64) {
	if op.Distance = e; t.chosen || t.m.session.Before().Solid() == nil {
		return
	}
	if op.Mode = ""; distance < 0 {
		op.Mode = model.Cut
	}
}

func (t *sweepTool) toggleRegion(s sweep, at r2.Vec) {
	region := t.m.draft.RegionAt(at)
	if region == nil {
		return
	}
	if i := slices.IndexFunc(t.picks(s), region.Contains); i >= 0 {
		*s.regions = slices.Delete(slices.Clone(*s.regions), i, i+1)
	} else {
		*s.regions = append(slices.Clip(*s.regions), pick(region.Middle()))
	}
	if len(*s.regions) == 0 {
		*s.regions = nil
	}
	t.m.setSweep(s.op, false)
}

// chooseAxis shows the axis, and says whether the pointer is on a line that could be it.
func (t *sweepTool) chooseAxis(c *ui.Context, p pointer, op *model.Revolve) bool {
	m, g := t.m, t.m.draft.Geometry
	axis := trace.Path(trace.Segment{To: map[string]r2.Vec{"u": {X: 1}, "v": {Y: 1}}[op.Axis]})
	for _, curve := range g.Curves() {
		if g.Name(curve) == op.Axis {
			axis = g.Path(curve)
		}
	}
	middle := axis.At(axis.Locate(m.subject().Center()))
	reach := r2.Scale(0.7*r2.Norm(m.subject().Size()), axis.Direction(0))
	m.sheet.dash(c, trace.Segment{From: r2.Sub(middle, reach), To: r2.Add(middle, reach)}, curveWidth, freeColour)
	line := m.pointed(c, p, m.finderOf(m.isLine))
	if line != nil && p.Clicked && !p.Dragged {
		op.Axis = g.Name(line)
		m.setSweep(op, false)
	}
	return line != nil
}
