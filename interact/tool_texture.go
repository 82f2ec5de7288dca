package interact

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/feasible"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/texture"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const (
	iconTexture ui.Icon = "7 3 12 5.8 12 11.2 7 14 2 11.2 2 5.8 7 3; 12 5.8 17 3 22 5.8 22 11.2 17 14 12 11.2; 7 14 7 19.2 12 22 17 19.2 17 14"

	depthArrow = "Texture depth"
	// textureStep is that of a texture's sliders, in mm.
	textureStep = 0.1
)

// textureLength is one of a texture's lengths, with the ends of its slider.
type textureLength struct {
	label    string
	min, max float64
	inSpec   func(*texture.Spec) *float64
	inStep   func(*model.Texture) *expr.Expr
}

var textureLengths = [...]textureLength{
	{"Size", 0.8, 30, func(s *texture.Spec) *float64 { return &s.Size }, func(t *model.Texture) *expr.Expr { return &t.Size }},
	{"Gap", 0.4, 10, func(s *texture.Spec) *float64 { return &s.Gap }, func(t *model.Texture) *expr.Expr { return &t.Gap }},
	{"Margin", 0.4, 30, func(s *texture.Spec) *float64 { return &s.Margin }, func(t *model.Texture) *expr.Expr { return &t.Margin }},
	{"Depth", 0.2, 10, func(s *texture.Spec) *float64 { return &s.Depth }, func(t *model.Texture) *expr.Expr { return &t.Depth }},
}

// textureTool fills each flat face that is clicked, and then lets that texture be changed.
type textureTool struct {
	e    *editor
	step liveStep[*model.Texture]

	lane     *background.Lane
	surveyed *model.Part
	room     *textureRoom // nil until it is known

	grabbed float64 // the signed depth at the press on its arrow
	status  string
	amiss   bool
}

// textureRoom is what a texture's face allows.
type textureRoom struct {
	id      string
	axis    viewport.Axis
	deepest float64
	ranges  [len(textureLengths)]model.Range
}

func newTextureTool(e *editor) *textureTool {
	first := &model.Texture{Pattern: model.TexturePattern(texture.Honeycomb)}
	return &textureTool{e: e, lane: e.pool.Lane(), step: liveStep[*model.Texture]{e: e, label: "Texture", op: first}}
}

func (t *textureTool) open(id string, op *model.Texture) *textureTool {
	t.step.end()
	t.step.id, t.step.op = id, op
	return t
}

func (t *textureTool) stop() {
	t.step.end()
	t.lane.Cancel()
}

func (t *textureTool) spec() texture.Spec {
	spec, _ := t.step.op.Spec(t.e.document()) // a value that is refused shows until the refusal arrives
	return spec
}

func (t *textureTool) update(c *ui.Context, p viewport.Pointer) {
	t.step.follow()
	t.resurvey()
	t.status, t.amiss = "", false
	t.e.view.Turn(p.Touch)
	if p.OnPart && p.Hovered && !p.Dragged {
		t.point(c, p)
	}
	if t.room != nil && t.spec().Style != texture.Through {
		t.arrow(c)
	}
	t.e.leaveOnEscape(c)
}

func (t *textureTool) point(c *ui.Context, p viewport.Pointer) {
	e, name := t.e, t.e.groundOf(p.Hit.Face)
	face, err := name.Find(e.now().Solid())
	if err != nil || e.now().Faces[face].Kind != brep.Plane {
		t.status = "A texture needs a flat face."
		return
	}
	e.view.Scene.Tints[face] = viewport.HoverTint
	if c.SetCursor(ui.HandCursor); !p.Clicked {
		return
	}
	for _, step := range e.document().Steps() {
		if op, ok := step.Op.(*model.Texture); ok {
			if filled, err := op.Face.Find(e.now().Solid()); err == nil && filled == face {
				t.open(step.ID, op)
				return
			}
		}
	}
	op := *t.step.op
	op.Face = name
	t.step.add(&op)
}

// arrow raises the texture when it is pulled, and cuts it in when it is pushed.
func (t *textureTool) arrow(c *ui.Context) {
	view, spec := t.e.view, t.spec()
	touch := view.Handle(c, depthArrow, t.room.axis, ui.Accent)
	if spec.Style == texture.Cut {
		spec.Depth = -spec.Depth
	}
	if touch.Pressed {
		t.grabbed = spec.Depth
	}
	if !touch.Held || !touch.Dragged {
		return
	}
	depth := math.Round((t.grabbed+t.room.axis.Distance(view.Lens(), touch.From, touch.At))/textureStep) * textureStep
	colour := ui.Accent
	if t.amiss = depth < -t.room.deepest; t.amiss {
		depth, colour = -t.room.deepest, ui.Danger
		t.status = "Any deeper and it would break through. For holes, choose Through on the right."
	}
	if math.Abs(depth) >= texture.Finest && math.Abs(depth-spec.Depth) > 1e-6 {
		op := *t.step.op
		if op.Depth, op.Style = expr.Rat(onGrid(math.Abs(depth))), model.TextureStyle(texture.Raised); depth < 0 {
			op.Style = model.TextureStyle(texture.Cut)
		}
		t.step.drag(&op)
	}
	c.Tag(touch.At.Add(ui.Pt(0, -28)), view.Unit.Signed(depth), colour, ui.White)
	if touch.Released {
		t.step.end()
	}
}

func (t *textureTool) resurvey() {
	e, id, op := t.e, t.step.id, t.step.op
	if t.room != nil && t.room.id != id {
		t.room, t.surveyed = nil, nil
	}
	if id == "" || !e.bench.Steady() || t.surveyed == e.now().Part {
		return
	}
	t.surveyed = e.now().Part
	d, builder, spec, angle := e.document(), e.bench.Builder(), t.spec(), onGrid(e.valueOf(op.Angle))
	background.Replace(t.lane, func(ctx context.Context) (*textureRoom, error) {
		before, err := builder.Ahead(ctx, d, id)
		if err != nil {
			return nil, err
		}
		found, err := op.Face.Find(before.Solid())
		if err != nil {
			return nil, err
		}
		face, err := onface.On(before.Solid(), found, angle)
		if err != nil {
			return nil, err
		}
		layout, err := texture.Lay(face, spec)
		if err != nil {
			return nil, err
		}
		room := &textureRoom{id: id, deepest: layout.Deepest(), axis: viewport.Axis{Origin: before.Solid().Face(found).Point, Direction: face.Normal()}}
		for i, length := range textureLengths {
			room.ranges[i] = length.search(ctx, face, spec)
		}
		return room, ctx.Err()
	}, func(room *textureRoom, _ error) { t.room = room })
}

// search finds the values on the slider with which the texture can be laid.
func (l textureLength) search(ctx context.Context, face *onface.Face, spec texture.Spec) (works model.Range) {
	index := func(mm float64) int64 { return int64(math.Round(mm / textureStep)) }
	whole, present := feasible.Span{Low: index(l.min), High: index(l.max)}, index(*l.inSpec(&spec))
	for _, span := range feasible.Search(whole, 1, []int64{present}, func(i int64) feasible.Verdict {
		err := ctx.Err()
		if *l.inSpec(&spec) = float64(i) * textureStep; err == nil {
			_, err = texture.Lay(face, spec)
		}
		if err != nil {
			return feasible.Verdict{Cause: "refused", Reason: err.Error()}
		}
		return feasible.Verdict{}
	}) {
		works.Spans = append(works.Spans, model.Span{
			Low: onGrid(float64(span.Low) * textureStep), High: onGrid(float64(span.High) * textureStep), LowReason: span.Below, HighReason: span.Above,
		})
	}
	return works
}

func (t *textureTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "Texture", "Stop adding textures") {
		t.e.use(newPullTool(t.e))
	}
	spec, op := t.spec(), *t.step.op
	if pattern, changed := segments(c, r, spec.Pattern, texture.Ribs, texture.Knurl, texture.Honeycomb); changed {
		// Each pattern has sizes of its own.
		op.Pattern, op.Size, op.Gap = model.TexturePattern(pattern), expr.Expr{}, expr.Expr{}
		t.step.set(&op)
	}
	if style, changed := segments(c, r, spec.Style, texture.Raised, texture.Cut, texture.Through); changed {
		op.Style = model.TextureStyle(style)
		t.step.set(&op)
	}
	for i, l := range textureLengths {
		if l.inSpec(&spec) == &spec.Depth && spec.Style == texture.Through {
			continue
		}
		d := dial{label: l.label, unit: string(viewport.Millimetres), value: *l.inSpec(&spec), min: l.min, max: l.max, step: textureStep}
		if t.room != nil {
			d.works = t.room.ranges[i]
		}
		t.step.adjust(c, r, d, func(value *big.Rat) *model.Texture {
			*l.inStep(&op) = expr.Rat(value)
			return &op
		})
	}
	t.step.adjust(c, r, angleDial(t.e.valueOf(op.Angle)), func(degrees *big.Rat) *model.Texture {
		op.Angle = unlessZero(degrees)
		return &op
	})
	t.step.offerRemoval(c, r)
}

// segments cuts a row of words off r, of which one is chosen.
func segments[W ~string](c *ui.Context, r *ui.Rect, chosen W, words ...W) (now W, changed bool) {
	labels := make([]string, len(words))
	for i, word := range words {
		labels[i] = capitalised(string(word))
	}
	was := slices.Index(words, chosen)
	is := c.Segments(r.CutTop(ui.RowHeight), labels, was)
	if r.CutTop(ui.Gap); is == was {
		return chosen, false
	}
	return words[is], true
}

func (t *textureTool) hint() (string, bool) {
	switch {
	case t.status != "":
		return t.status, t.amiss
	case t.step.id != "":
		return "Change it on the right, or drag the arrow to raise it or cut it in. Click another face to fill that too. Esc when you are done.", false
	}
	return "Choose a pattern on the right, and click a flat face to fill it. Drag to turn the part.", false
}
