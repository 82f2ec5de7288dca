package interact

import (
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const iconEdges ui.Icon = "4 20 4 14; o 14 14 10 180 270; 14 4 20 4 20 20 4 20; 4 8 4 4 8 4"

// edgeShape is what becomes of an edge.
type edgeShape string

const (
	rounded   edgeShape = "round"
	chamfered edgeShape = "chamfer"
)

// edgeTool rounds or chamfers each edge or rim that is clicked, all to one size.
type edgeTool struct {
	finisher
	hovered edgePick
	// pickedAt is where hovered was looked for, and pickedOn on what.
	pickedAt ui.Point
	pickedOn *brep.Solid
	dragging bool // from an edge
}

func newEdgeTool(e *editor) *edgeTool {
	t := &edgeTool{finisher: newFinisher(e, "Edges", &model.Fillet{Blend: model.Blend{Size: expr.Int(1)}})}
	t.least, t.fallback = 0.1, 1
	return t
}

func (t *edgeTool) open(id string, op model.Finishing) *edgeTool {
	t.id, t.op = id, op
	return t
}

// blend is the step's shape, size and edges. Without a step there are no edges.
func (t *edgeTool) blend() (shape edgeShape, blend model.Blend) {
	switch op := t.op.(type) {
	case *model.Fillet:
		shape, blend = rounded, op.Blend
	case *model.Chamfer:
		shape, blend = chamfered, op.Blend
	}
	if t.id == "" {
		blend.Edges, blend.Rims = nil, nil
	}
	return shape, blend
}

func (s edgeShape) of(blend model.Blend) model.Finishing {
	if s == rounded {
		return &model.Fillet{Blend: blend}
	}
	return &model.Chamfer{Blend: blend}
}

func (t *edgeTool) update(c *ui.Context, p viewport.Pointer) {
	t.refresh()
	shape, blend := t.blend()
	t.amount = map[edgeShape]string{rounded: "Radius", chamfered: "Size"}[shape]
	t.hover(p)
	switch onEdge := t.hovered.edges != nil && !t.hovered.rim; {
	case p.Held && p.Dragged && onEdge:
		t.dragFromEdge(c, p.Touch)
	case p.Clicked && !p.Dragged && t.hovered.edges != nil:
		if blend = t.hovered.toggled(t.solid(), blend); len(blend.Edges)+len(blend.Rims) > 0 {
			t.choose(shape.of(blend))
		} else {
			t.remove()
		}
	default:
		t.e.view.Turn(p.Touch)
	}
	t.dragging = t.dragging && p.Held
	t.show(c, p)
	t.keys(c)
}

// hover finds what the pointer means, which stays the same for as long as a press lasts.
func (t *edgeTool) hover(p viewport.Pointer) {
	switch {
	case p.Held && !p.Pressed:
	case !p.Hovered || t.solid() == nil:
		t.hovered, t.pickedOn = edgePick{}, nil
	case p.Pressed || p.At != t.pickedAt || t.solid() != t.pickedOn:
		t.hovered, t.pickedAt, t.pickedOn = t.pickEdges(p.At), p.At, t.solid()
	}
}

// dragFromEdge adds the edge under the press, and makes the size as large as the pointer is far from there.
func (t *edgeTool) dragFromEdge(c *ui.Context, touch ui.Touch) {
	op, at := t.op, t.hovered.edges[0].Points[0]
	if !t.dragging {
		shape, blend := t.blend()
		op, t.dragging, t.limit = shape.of(t.hovered.added(t.solid(), blend)), true, nil
	}
	t.dragTo(c, op, touch.At.Sub(touch.From).Len()*t.e.view.Lens().UnitAt(at), at, touch)
}

func (t *edgeTool) show(c *ui.Context, p viewport.Pointer) {
	view := t.e.view
	for id, face := range t.e.now().Faces {
		if t.id != "" && strings.HasPrefix(face.Name, t.id+".") {
			view.Scene.Tints[brep.FaceID(id)] = viewport.SelectedTint
		}
	}
	if !p.Dragged && t.hovered.edges != nil {
		c.SetCursor(ui.HandCursor)
		for _, pen := range []struct {
			width  float64
			colour ui.Colour
		}{{5, ui.White}, {2.5, ui.Accent}} {
			for _, edge := range t.hovered.edges {
				view.Trace(c, edge.Points, pen.width, pen.colour)
			}
		}
	}
	if _, blend := t.blend(); !t.dragging {
		t.arrow(c, func() *viewport.Axis { return t.acrossNearest(edgesOf(t.solid(), blend)) })
	}
}

func (t *edgeTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "Edges", "Stop changing edges") {
		t.e.use(newPullTool(t.e))
	}
	shape, blend := t.blend()
	if shape, changed := segments(c, r, shape, rounded, chamfered); changed && t.id == "" {
		t.op = shape.of(blend)
	} else if changed {
		t.choose(shape.of(blend))
	}
	t.dial(c, r)
	if t.id == "" {
		c.Paragraph(r, "Round edges are kind to the hand. On the bed, a chamfer prints better.", ui.Note())
		return
	}
	r.CutTop(ui.Gap)
	if c.Button(r.CutTop(ui.RowHeight), ui.Button{Label: "Other edges, another size", Icon: ui.IconPlus}) {
		t.end()
		t.id = ""
	}
	t.offerRemoval(c, r)
}

func (t *edgeTool) hint() (string, bool) {
	switch {
	case t.blocked:
		return t.heldBack(), true
	case t.id != "":
		return "Drag the arrow or type a size. Click more edges to add them, or one again to take it out. Esc when you are done.", false
	case t.hovered.rim:
		return "Click for the whole rim of this face.", false
	}
	return "Click an edge, or drag away from it. Click a face for its whole rim. Drag elsewhere to turn the part.", false
}
