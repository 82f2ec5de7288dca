package interact

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

var errBusy = errors.New("the last change is still being made; try again in a moment")

func (t *pullTool) panel(c *ui.Context, r *ui.Rect) {
	places := t.selection.places
	if !t.panelOpen || len(places) == 0 {
		if t.e.hasPart() && (t.mode != brep.Auto || len(t.e.document().Parameters()) == 0) {
			c.Label(r.CutTop(ui.RowHeight), "How faces move", ui.Style{Bold: true})
			t.drawModes(c, r)
		}
		return
	}
	title := faceWords(places[0].Face)
	if len(places) > 1 {
		title = fmt.Sprintf("%d faces", len(places))
	}
	if panelHeading(c, r, title, "Deselect") {
		t.selection.places = nil
		return
	}
	t.pair.panel(c, r)
	if place, round := t.selection.round(); round {
		t.roundPanel(c, r, place)
	} else if t.selection.allFlat() {
		t.flatPanel(c, r)
	} else if len(places) == 1 {
		c.Paragraph(r, t.hoverHint(places[0].Face), ui.Note())
	}
	if len(places) == 1 {
		t.offerSketch(c, r, places[0].Face)
	}
}

// panelHeading cuts a title with a close button off r, and says whether that was clicked.
func panelHeading(c *ui.Context, r *ui.Rect, title, closeTip string) (closed bool) {
	row := r.CutTop(ui.RowHeight)
	closed = c.Button(row.CutRight(ui.RowHeight).Moved(ui.Pt(6, 0)), ui.Button{Icon: ui.IconClose, Tip: closeTip, Keys: "Esc", Look: ui.Quiet})
	c.Label(row, title, ui.Style{Bold: true})
	r.CutTop(ui.Gap / 2)
	return closed
}

// lengthField is a labelled field in the display unit. It gives the length in mm when a new one is entered, else nil.
func (e *editor) lengthField(c *ui.Context, r *ui.Rect, label, text string) *big.Rat {
	edit := c.Field(c.FormRow(r, label), ui.Field{Name: label, Text: text, Placeholder: "0", Suffix: string(e.view.Unit)})
	if !edit.Committed || edit.Text == "" {
		return nil
	}
	length, err := e.view.Unit.Parse(edit.Text)
	e.report(err)
	return length
}

func (t *pullTool) set(distance *big.Rat) {
	if t.pull == nil {
		t.e.report(errBusy)
		return
	}
	t.pull.Set(distance)
}

func (t *pullTool) flatPanel(c *ui.Context, r *ui.Rect) {
	e := t.e
	if distance := e.lengthField(c, r, "Move out by", ""); distance != nil {
		t.set(distance)
	}
	if size, ok := t.overall(); ok {
		if wanted := e.lengthField(c, r, "Overall size", e.view.Unit.Number(expr.Float(size))); wanted != nil {
			t.set(new(big.Rat).Sub(wanted, size))
		}
	}
	if t.mode == brep.Lengthen && t.plane.known {
		if depth := e.lengthField(c, r, "Plane behind by", e.view.Unit.Number(t.plane.depth)); depth != nil {
			t.cut = depth
		}
	}
	t.drawReach(c, r, func(low, high float64) string {
		return fmt.Sprintf("It can move %s in and %s out.", t.room(low), t.room(high))
	})
	t.drawModes(c, r)
	t.offerParameter(c, r)
}

// overall is the part's size along the normal of a single selected face that is outermost that way.
func (t *pullTool) overall() (size *big.Rat, ok bool) {
	s := &t.selection
	face := s.places[0].Face
	low, high := s.built.Solid().ExactBounds()
	for i, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		_, outermost := scene.Extent(s.built.Bounds, face.Normal)
		if math.Abs(r3.Dot(axis, face.Normal)) == 1 && outermost-r3.Dot(face.Point, face.Normal) < 1e-4 {
			return new(big.Rat).Sub(high[i], low[i]), len(s.places) == 1
		}
	}
	return nil, false
}

func (t *pullTool) room(distance float64) string {
	if math.IsInf(distance, 0) {
		return "any distance"
	}
	return t.e.view.Unit.Format(math.Abs(distance))
}

// drawReach always takes the same room, so that what is under it stays put while the limits are found.
func (t *pullTool) drawReach(c *ui.Context, r *ui.Rect, words func(low, high float64) string) {
	text, style := "", ui.Note()
	if t.pull != nil {
		drag, err := t.pull.Plan()
		if parameter, driven := t.parameter(); driven {
			text = fmt.Sprintf("Moving it changes %s.", parameter.Title())
		} else if err != nil {
			text, style.Colour = workbench.Plain(err), ui.Danger
		} else if drag != nil {
			text = words(t.pull.Reach())
		}
	}
	least := r.Min.Y + style.LineHeight()
	c.Paragraph(r, text, style)
	r.Min.Y = max(r.Min.Y, least) + ui.Gap
}

func (t *pullTool) drawModes(c *ui.Context, r *ui.Rect) {
	const perRow = 3
	var row []ui.Rect
	var chosen command
	for i, command := range t.e.commandsAt(dragModes) {
		if i%perRow == 0 {
			row = r.CutTop(52).Columns(perRow, 4)
			r.CutTop(4)
		}
		b := command.button()
		b.Stacked = true
		if t.e.commandButton(c, row[i%perRow], command, b); b.On {
			chosen = command
		}
	}
	r.CutTop(2)
	c.Paragraph(r, chosen.tip, ui.Note())
}

func (t *pullTool) roundPanel(c *ui.Context, r *ui.Rect, place caliper.Place) {
	e, diameter := t.e, place.Face.Diameter
	if wanted := e.lengthField(c, r, "Diameter", e.view.Unit.Number(diameter)); wanted != nil {
		t.set(new(big.Rat).Sub(wanted, viewport.Exact(diameter)))
	}
	t.drawReach(c, r, func(low, high float64) string {
		if diameter+low < 0.15 && !math.IsInf(high, 0) {
			return fmt.Sprintf("It can be up to %s.", e.view.Unit.Format(diameter+high))
		}
		if math.IsInf(high, 0) {
			return fmt.Sprintf("It can be %s or more.", e.view.Unit.Format(max(0, diameter+low)))
		}
		return fmt.Sprintf("It can be %s to %s.", e.view.Unit.Number(max(0, diameter+low)), e.view.Unit.Format(diameter+high))
	})
	for _, way := range sidewaysOf(place, e.view.Lens()) {
		if distance := e.lengthField(c, r, way.name+" by", ""); distance != nil {
			t.shift.begin(e, place, way)
			t.shift.pull.Set(distance)
		}
	}
	label := "Remove it"
	if place.Face.Concave {
		label = "Fill the hole"
	}
	if c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: label, Icon: ui.IconTrash}) {
		t.remove(place)
	}
	t.offerParameter(c, r)
}

// offerSketch leads from a face to the sketch that made it. A face's name starts with its step's ID.
func (t *pullTool) offerSketch(c *ui.Context, r *ui.Rect, face brep.Face) {
	id, _, _ := strings.Cut(face.Name, ".")
	step, _ := t.e.document().Step(id)
	if id, swept := drafting.SketchOf(step); swept {
		if r.CutTop(ui.Gap); c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Edit its sketch", Icon: iconSketch}) {
			sketch, _ := t.e.document().Step(id) // a design has the sketches that it sweeps
			c.Later(t.e.reopener(sketch))
		}
	}
}

// offerParameter follows a drag of the selected face with the chance to name its size.
func (t *pullTool) offerParameter(c *ui.Context, r *ui.Rect) {
	var last model.Step
	for _, step := range t.e.document().Steps() {
		if handleOf(step) == model.FaceRef(t.selection.places[0].Face.Name) {
			last = step
		}
	}
	if last.Op == nil {
		return
	}
	_, slots := slotsOf(last.Op)
	if _, fixed := slots[0].value.Fixed(); !fixed {
		return
	}
	r.CutTop(ui.Gap)
	b := ui.Button{Label: "Make this a parameter", Icon: iconTag, Tip: "Give the size a name and a slider"}
	if c.Button(r.CutTop(ui.RowHeight), b) {
		t.e.nameValue(last, 0)
	}
}
