package sketching

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// places says whether the pointer puts a spot down now: by a press, or at the end of a drag.
func (p pointer) places() bool { return p.Pressed || p.Released && p.Dragged }

// closedSince says whether an outline has been closed since an earlier draft.
func (m *Mode) closedSince(earlier *drafting.Draft) bool {
	return math.Abs(m.draft.Closed.Size()-earlier.Closed.Size()) > 1e-3*earlier.Closed.Size()
}

// shapeTool draws a shape that takes a fixed number of spots.
type shapeTool struct {
	m       *Mode
	outline func(drafting.Finder, []drafting.Spot) drafting.Outline
	steps   []string // what to do for each spot
	sizing  *sizing  // nil if its sizes cannot be typed
	spots   []drafting.Spot
	typing  typedSize
}

func (t *shapeTool) reset() bool {
	had := len(t.spots) > 0
	t.spots, t.typing = nil, typedSize{}
	return had
}

func (t *shapeTool) hint() string {
	step := t.steps[len(t.spots)]
	switch {
	case t.typing.open:
		return "Type " + t.sizing.words + ", and press Enter."
	case t.sizing != nil && len(t.spots) > 0:
		step = strings.TrimSuffix(step, ".") + ", or type " + t.sizing.words + "."
	}
	return step + " Hold Alt for no snapping; Esc goes back."
}

func (t *shapeTool) update(c *ui.Context, p pointer) {
	m, finder := t.m, t.m.finder()
	if t.typing.open {
		t.finishTyped(c)
		return
	}
	if !p.Hovered && !p.Held {
		return
	}
	var earlier []r2.Vec
	for _, spot := range t.spots {
		earlier = append(earlier, spot.At)
	}
	spot := finder.Snap(p.at, earlier...)
	spots := append(slices.Clip(t.spots), spot)
	outline := t.outline(finder, spots)
	m.drawOutline(c, outline, spot)
	if t.sizing != nil && len(earlier) > 0 {
		t.typing.begin(c, r2.Sub(spot.At, earlier[0]))
	}
	switch {
	case !p.places() || len(earlier) > 0 && spot.At == earlier[len(earlier)-1] && len(earlier) < 3:
	case len(spots) < len(t.steps):
		t.spots = spots
	case outline.Add != nil:
		c.DropPress()
		t.finish(outline, sized{})
	}
}

func (t *shapeTool) finishTyped(c *ui.Context) {
	first, exact := t.spots[0], drafting.Finder{Sketch: t.m.draft.Geometry}
	t.m.drawPaths(c, t.outline(exact, []drafting.Spot{first, {At: r2.Add(first.At, t.typing.way)}}))
	if typed, entered := t.typing.update(c, t.m, t.sizing, first.At); entered {
		if outline := t.outline(exact, []drafting.Spot{first, typed.spot}); outline.Add != nil {
			t.finish(outline, typed)
		}
	}
}

func (t *shapeTool) finish(outline drafting.Outline, typed sized) {
	m, before := t.m, t.m.draft
	if m.add(typed, outline.Add) && (outline.Closed || len(outline.Paths) > 0 && m.closedSince(before)) {
		m.selectTool()
	}
}

// lineTool draws lines end to end, each as a change of its own.
type lineTool struct {
	m *Mode
	// start is where the run begins, until its first line is made.
	start *drafting.Spot
	// corners are the names of the run's points.
	corners []string
	typing  typedSize
}

func (t *lineTool) reset() bool {
	had := t.start != nil || len(t.corners) > 0
	t.start, t.corners, t.typing = nil, nil, typedSize{}
	return had
}

// follow says whether the run can go on in the present draft.
func (t *lineTool) follow() bool {
	return len(t.corners) > 0 && !slices.ContainsFunc(t.corners, func(name string) bool { _, ok := t.m.draft.Point(name); return !ok })
}

func (t *lineTool) hint() string {
	switch {
	case t.typing.open:
		return "Type its length, and press Enter."
	case len(t.corners) > 2:
		return "Click the next corner, or the first one to close the shape. Esc ends the line."
	case t.start != nil || len(t.corners) > 0:
		return "Click the next corner, or point and type a length. Hold Alt for no snapping; Esc ends the line."
	}
	return "Click where the line starts, or choose another shape on the left. Scroll to zoom, Shift-drag to pan."
}

func (t *lineTool) update(c *ui.Context, p pointer) {
	m, finder := t.m, t.m.finder()
	if t.typing.open {
		t.extendTyped(c)
		return
	}
	if !p.Hovered && !p.Held {
		return
	}
	if t.start == nil && len(t.corners) == 0 {
		spot := finder.Snap(p.at)
		if m.drawOutline(c, drafting.Outline{}, spot); p.Pressed {
			t.start = &spot
		}
		return
	}
	from := t.end()
	stroke := finder.Stroke(from, finder.Snap(p.at, from))
	m.drawOutline(c, stroke.Outline, stroke.To)
	t.typing.begin(c, r2.Sub(stroke.To.At, from))
	switch {
	case !p.places():
	case stroke.HasLength():
		c.DropPress()
		t.extend(stroke, sized{})
	case p.Pressed:
		t.reset()
	}
}

func (t *lineTool) extendTyped(c *ui.Context) {
	const same = 1e-6 // mm: a typed length lands on a point only if it is just that far
	from, exact := t.end(), drafting.Finder{Sketch: t.m.draft.Geometry, Reach: same}
	t.m.drawPaths(c, exact.Stroke(from, drafting.Spot{At: r2.Add(from, t.typing.way)}).Outline)
	if typed, entered := t.typing.update(c, t.m, lineSizing(), from); entered {
		if _, onPoint := exact.PointAt(typed.spot.At); onPoint {
			typed = sized{spot: exact.Snap(typed.spot.At)} // the two ends settle its length
		}
		if stroke := exact.Stroke(from, typed.spot); stroke.HasLength() {
			t.extend(stroke, typed)
		}
	}
}

// end is where the next line starts.
func (t *lineTool) end() r2.Vec {
	if t.start != nil {
		return t.start.At
	}
	return t.m.draft.Geometry.Position(t.corner(len(t.corners) - 1))
}

func (t *lineTool) corner(k int) sketch2d.Point {
	p, _ := t.m.draft.Point(t.corners[k]) // follow has checked it
	return p
}

// extend adds a line. One that ends on the run itself, or on the end of another curve, finishes the run.
func (t *lineTool) extend(stroke drafting.Stroke, typed sized) {
	m := t.m
	landed, onPoint := stroke.To.Point()
	own := onPoint && slices.Contains(t.corners, m.draft.Geometry.Name(landed))
	joins, before := onPoint && m.draft.IsOnCurve(landed), m.draft
	m.add(typed, func(e *drafting.Edit) []sketch2d.Curve {
		var from sketch2d.Point
		if t.start != nil {
			from = e.Place(*t.start)
			t.start, t.corners = nil, []string{e.Name(from)}
		} else {
			from = t.corner(len(t.corners) - 1)
		}
		if !own {
			landed = e.Place(stroke.To)
		}
		t.corners = append(t.corners, e.Name(landed))
		return []sketch2d.Curve{stroke.Join(e, from, landed)}
	})
	if own || len(stroke.To.Ties) > 0 && m.closedSince(before) {
		m.selectTool()
	} else if joins || !t.follow() {
		t.reset()
	}
}

// textTool places a text, whose words are then typed in the panel.
type textTool struct{ m *Mode }

func (textTool) reset() bool  { return false }
func (textTool) hint() string { return "Click where the text starts." }

func (t textTool) update(c *ui.Context, p pointer) {
	if !p.Hovered {
		return
	}
	m, finder := t.m, t.m.finder()
	spot := finder.Snap(p.at)
	if m.drawOutline(c, drafting.Outline{}, spot); !p.Clicked {
		return
	}
	const usualHeight = 40 // logical units
	var name string
	if m.change(func(e *drafting.Edit) error {
		at, size := model.Ref{Name: e.Name(e.Place(spot))}, drafting.Decimal(max(0.1, finder.Round(usualHeight*m.sheet.unit())))
		name = e.AddShape("text", &model.Text{Text: expr.Constant(expr.OfText("Text")), At: at, Size: size}, m.construction)
		return nil
	}) {
		m.selectTool()
		m.selection = selection{figures: []string{name}}
		c.Focus(wordsField)
	}
}
