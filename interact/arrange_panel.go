package interact

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

func (t *arrangeTool) title() string {
	if mesh, ok := t.step.op.(*model.Mesh); ok {
		return string(mesh.File)
	}
	if piece, ok := t.piece(); ok {
		return fmt.Sprintf("Piece %d of %d", piece+1, len(t.census.pieces))
	}
	return "Arrange"
}

func (t *arrangeTool) panel(c *ui.Context, r *ui.Rect) {
	e := t.e
	if panelHeading(c, r, t.title(), "Stop arranging") {
		e.use(newPullTool(e))
	}
	if !t.chosen {
		c.Paragraph(r, fmt.Sprintf("The part is in %d pieces. Click one.", len(t.census.pieces)), ui.Note())
	} else if t.subject != nil {
		t.drawPlacement(c, r)
		if mesh, ok := t.step.op.(*model.Mesh); ok {
			t.drawMesh(c, r, *mesh)
		} else {
			t.drawPiece(c, r)
		}
	}
	c.Divider(r)
	halves := r.CutTop(ui.RowHeight).Columns(2, 4)
	if c.Button(halves[0], ui.Button{Label: "Add a mesh…", Icon: ui.IconPlus, Tip: "Join a second file to the part, or cut it out"}) {
		c.Later(e.chooseMesh)
	}
	if c.Button(halves[1], ui.Button{Label: "Split…", Icon: iconSplit, Tip: "Cut the part in two", Disabled: !e.hasPart()}) {
		c.Later(func() { e.use(newSplitTool(e)) })
	}
	if len(t.census.pieces) > 1 {
		r.CutTop(4)
		if c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Export each piece", Icon: iconExport, Disabled: t.census.built != e.now()}) {
			e.exportEachPiece(t.census.pieces)
		}
	}
}

// put makes a change that is one step of undo.
func (t *arrangeTool) put(p model.Placement) {
	t.place(p)
	t.step.end()
}

func (t *arrangeTool) drawPlacement(c *ui.Context, r *ui.Rect) {
	e, p, box := t.e, placementOf(t.step.op), t.subject.box
	c.Label(r.CutTop(22), e.sizeText(box.Size()), ui.Note())
	r.CutTop(ui.Gap / 2)
	if way, changed := segments(c, r, map[bool]string{false: "move", true: "turn"}[t.turning], "move", "turn"); changed {
		t.turning = way == "turn"
		c.Again()
	}
	if t.turning {
		t.drawTurns(c, r, p)
		return
	}
	for i, axis := range worldAxes {
		if typed, _ := (dial{label: capitalised(axis.words), unit: string(viewport.Millimetres), value: e.valueOf(p.Move[i])}).draw(c, r, e); typed != nil {
			t.put(shifted(p, i, expr.Float(typed)))
		}
	}
	drop := t.subject.floor - box.Min.Z
	if c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Set it on the bed", Disabled: math.Abs(drop) < 1e-4 || t.subject.op != t.step.op}) {
		t.put(shifted(p, 2, e.valueOf(p.Move[2])+drop))
	}
	r.CutTop(ui.Gap)
}

func (t *arrangeTool) drawTurns(c *ui.Context, r *ui.Rect, p model.Placement) {
	centre, now := t.subject.box.Center(), t.e.vectorOf(p.Rotate)
	for _, axis := range worldAxes {
		degrees := r3.Dot(now, axis.direction)
		if typed, _ := (dial{label: "About " + string(axis.name), unit: "°", value: degrees}).draw(c, r, t.e); typed != nil {
			t.put(t.turnedTo(p, centre, turn(r3.Add(now, r3.Scale(expr.Float(typed)-degrees, axis.direction)))))
		}
	}
	if axis, ok := axisButtons(c, r, "Quarter turn"); ok {
		t.put(t.turnedBy(p, centre, axis.direction, 90))
	}
}

// axisButtons cuts a labelled row with a button for each axis off r.
func axisButtons(c *ui.Context, r *ui.Rect, label string) (clicked worldAxis, ok bool) {
	for i, cell := range c.FormRow(r, label).Columns(len(worldAxes), 4) {
		if c.Button(cell, ui.Button{Label: strings.ToUpper(string(worldAxes[i].name))}) {
			clicked, ok = worldAxes[i], true
		}
	}
	return clicked, ok
}

func (t *arrangeTool) drawMesh(c *ui.Context, r *ui.Rect, mesh model.Mesh) {
	if mesh.Mode == "" {
		mesh.Mode = model.Join
	}
	if t.subject.rest == nil { // it is the part itself
		return
	}
	if mode, changed := segments(c, r, mesh.Mode, model.Join, model.Cut, model.Intersect); changed {
		mesh.Mode = mode
		t.step.set(&mesh)
	}
	t.step.offerRemoval(c, r)
}

func (t *arrangeTool) drawPiece(c *ui.Context, r *ui.Rect) {
	e, body := t.e, t.body()
	afresh := func() { t.open("", &model.Move{Body: body}) }
	if !t.turning {
		if axis, ok := axisButtons(c, r, "Mirror"); ok {
			e.rearrange("Mirror", &model.Move{Body: body, Mirror: axis.name}, afresh)
		}
	}
	piece, ok := t.piece()
	if !ok {
		return
	}
	halves, stale := r.CutTop(ui.RowHeight).Columns(2, 4), t.census.built != e.now()
	if c.Button(halves[0], ui.Button{Label: "Delete piece", Icon: ui.IconTrash, Keys: "Delete"}) || c.Pressed("Delete") || c.Pressed("Backspace") {
		e.rearrange("Delete a piece", &model.Delete{Body: body}, afresh)
	}
	if c.Button(halves[1], ui.Button{Label: "Export piece…", Icon: iconExport, Disabled: stale}) {
		face := t.census.pieces[piece].Faces[0]
		c.Later(func() { e.exportPiece(face) })
	}
}
