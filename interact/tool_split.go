package interact

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const (
	iconSplit ui.Icon = "9 6 3 6 3 18 9 18 9 6; 15 6 21 6 21 18 15 18 15 6; 12 2.5 12 5.5; 12 10.5 12 13.5; 12 18.5 12 21.5"

	splitArrow = "Move the cut"
	// leastPiece is the thinnest slice, in mm, that the plane can be dragged to.
	leastPiece = 0.5
)

// worldAxis is x, y or z.
type worldAxis struct {
	name      model.Axis
	words     string // for the way that it runs
	direction r3.Vec
	colour    ui.Colour
}

var worldAxes = [3]worldAxis{
	{"x", "right", r3.Vec{X: 1}, ui.Danger}, {"y", "back", r3.Vec{Y: 1}, ui.Good}, {"z", "up", r3.Vec{Z: 1}, ui.Accent},
}

// splitTool places a plane, and cuts the part by it.
type splitTool struct {
	e      *editor
	census census
	placed bool
	axis   int
	// The plane is at so far along the axis, within the longest piece, which lies from low to high.
	at, low, high float64
	grabbed       float64
}

func newSplitTool(e *editor) *splitTool { return &splitTool{e: e, census: census{lane: e.pool.Lane()}} }

func (t *splitTool) stop() { t.census.lane.Cancel() }

// longest is the stretch of the piece that is longest along an axis.
func (t *splitTool) longest(axis int) (low, high float64) {
	for _, piece := range t.census.pieces {
		if from, to := scene.Extent(piece.Bounds, worldAxes[axis].direction); to-from > high-low {
			low, high = from, to
		}
	}
	return low, high
}

// cutAcross puts the plane where the fewest equal pieces fit the bed.
func (t *splitTool) cutAcross(axis int) {
	t.axis, t.placed = axis, true
	t.low, t.high = t.longest(axis)
	t.at = t.low + math.Round(10*(t.high-t.low)/max(2, math.Ceil((t.high-t.low)/t.bed())))/10
}

func (t *splitTool) bed() float64 { return t.e.settings.Bed[t.axis] }

// fitting is where the plane can be for both sides to fit the bed. It may be empty.
func (t *splitTool) fitting() (from, to float64) {
	return max(t.low+leastPiece, t.high-t.bed()), min(t.high-leastPiece, t.low+t.bed())
}

func (t *splitTool) moveTo(at float64) { t.at = max(t.low+leastPiece, min(at, t.high-leastPiece)) }

func (t *splitTool) update(c *ui.Context, p viewport.Pointer) {
	e := t.e
	e.view.Turn(p.Touch)
	if !t.census.follow(e.now()) {
		t.placed = false
	} else if !t.placed {
		var strain [3]float64
		for axis := range strain {
			low, high := t.longest(axis)
			strain[axis] = (high - low) / e.settings.Bed[axis]
		}
		t.cutAcross(slices.Index(strain[:], slices.Max(strain[:])))
	}
	if t.placed {
		t.place(c, p)
		if c.Pressed("Enter") {
			t.split()
		}
	}
	e.leaveOnEscape(c)
}

func (t *splitTool) place(c *ui.Context, p viewport.Pointer) {
	view, direction, bounds := t.e.view, worldAxes[t.axis].direction, t.e.now().Bounds
	rounded := func(at float64, near r3.Vec) float64 {
		step := view.RoundStep(near)
		return t.low + math.Round((at-t.low)/step)*step
	}
	if p.OnPart && p.Clicked && !p.Dragged {
		t.moveTo(rounded(r3.Dot(p.Hit.At, direction), p.Hit.At))
	}
	colour := ui.Accent
	if from, to := t.fitting(); t.at < from || t.at > to {
		colour = ui.Caution
	}
	corners := showPlane(c, view, scene.Plane{Point: r3.Scale(t.at, direction), Normal: direction}, bounds, colour)
	grip := viewport.Axis{Origin: highest(view.Lens(), corners), Direction: direction}
	for _, end := range []float64{t.low, t.high} {
		length, pen := math.Abs(end-t.at), ui.Muted
		if length > t.bed() {
			pen = ui.Danger
		}
		c.Tag(view.Dimension(c, grip.Origin, grip.At(end-t.at), pen).Add(ui.Pt(0, -18)), view.Unit.Format(length), ui.White, pen)
	}
	touch := view.Handle(c, splitArrow, grip, colour)
	if touch.Pressed {
		t.grabbed = t.at
	}
	if touch.Held && touch.Dragged {
		grip.Origin = grip.At(t.grabbed - t.at)
		t.moveTo(rounded(t.grabbed+grip.Distance(view.Lens(), touch.From, touch.At), grip.Origin))
	}
}

func (t *splitTool) split() {
	e := t.e
	e.rearrange("Split", model.SplitAcross(worldAxes[t.axis].name, onGrid(t.at)), func() {
		if e.tool == t {
			e.use(newArrangeTool(e))
		}
	})
}

func (t *splitTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "Split", "Do not split") {
		t.e.use(newPullTool(t.e))
	}
	if !t.placed {
		return
	}
	if axis := c.Segments(r.CutTop(ui.RowHeight), []string{"Width", "Depth", "Height"}, t.axis); axis != t.axis {
		t.cutAcross(axis)
		c.Again()
	}
	r.CutTop(ui.Gap)
	unit := t.e.view.Unit
	first := dial{label: "First piece", unit: string(viewport.Millimetres), value: t.at - t.low, min: leastPiece, max: t.high - t.low - leastPiece, step: 0.5}
	if typed, slide := first.draw(c, r, t.e); typed != nil {
		t.moveTo(t.low + expr.Float(typed))
	} else if slide.Changed {
		t.moveTo(t.low + slide.Value)
	}
	switch from, to := t.fitting(); {
	case t.high-t.low <= t.bed():
	case from > to:
		c.Notice(r, ui.IconInfo, fmt.Sprintf("Your printer takes %s this way, so the longer piece will need another cut.", unit.Format(t.bed())), ui.Muted)
	default:
		c.Notice(r, ui.IconInfo, fmt.Sprintf("From %s to %s, both pieces fit your printer this way.", unit.Number(from-t.low), unit.Format(to-t.low)), ui.Muted)
	}
	r.CutTop(ui.Gap)
	if c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Split here", Icon: iconSplit, Keys: "Enter"}) {
		t.split()
	}
}

func (t *splitTool) hint() (string, bool) {
	if from, to := t.fitting(); t.placed && from <= to && (t.at < from || t.at > to) {
		return "Cut here, one piece is still too large for your printer.", true
	}
	return "Drag the arrow, or click the part, to place the cut. Then press Enter.", false
}
