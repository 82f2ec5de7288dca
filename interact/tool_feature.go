package interact

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/feasible"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const (
	iconFeature ui.Icon = "4 4 20 4 20 20 4 20 4 4; o 12 12 4.5; 12 10 12 14; 10 12 14 12"

	featureGrip = "Move the feature"
	overEdge    = "it would reach over the edge of the face; move it inwards or make it smaller"
)

// featureTool drops the chosen feature wherever a flat face is clicked, and then lets that one be changed and dragged.
type featureTool struct {
	e       *editor
	step    liveStep[*model.Feature]
	palette palette
	turn    expr.Expr // that the user chose; without one, a feature is upright as seen

	sampling *background.Lane
	sampled  string // the design and values that were last asked for
	sample   *model.Sample

	surveying *background.Lane
	surveyed  *model.Part
	site      *featureSite // of the step; nil until it is known

	aim    *board // the face under the pointer
	moving *move
	status string // what the pointer is doing
	amiss  bool
	typing typing
}

// featureSite is the face that a dropped feature is on, as it was before, and the values that fit there.
type featureSite struct {
	id     string
	board  *board
	ranges []model.Range
}

// move is a drag of a dropped feature.
type move struct{ grabbed, at r2.Vec }

func newFeatureTool(e *editor) *featureTool {
	t := &featureTool{e: e, sampling: e.pool.Lane(), surveying: e.pool.Lane(), palette: newPalette(e)}
	t.step = liveStep[*model.Feature]{e: e, label: "Feature", op: &model.Feature{Design: t.palette.builtIn[0].name}}
	return t
}

func (t *featureTool) open(id string, op *model.Feature) *featureTool {
	t.step.end()
	t.step.id, t.step.op, t.turn = id, op, op.Angle
	return t
}

func (t *featureTool) stop() {
	t.step.end()
	t.sampling.Cancel()
	t.surveying.Cancel()
	t.palette.reading.Cancel()
}

// choose starts on another kind of feature.
func (t *featureTool) choose(op *model.Feature, embed func(*model.Document) *model.Document) {
	t.open("", op)
	t.step.embed, t.sample, t.sampled = embed, nil, ""
	t.e.report(nil)
	t.e.context.Again()
}

func (t *featureTool) resample() {
	op, d, builder := t.step.op, t.e.document(), t.e.bench.Builder()
	key := fmt.Sprint(op.Design, op.With)
	if key == t.sampled {
		return
	}
	embed := t.step.embed
	t.sampled = key
	background.Run(t.sampling, func(ctx context.Context) (*model.Sample, error) {
		if embed != nil {
			d = embed(d)
		}
		return builder.Sample(ctx, d, op)
	}, func(sample *model.Sample, err error) {
		if op.Design != t.step.op.Design {
			return
		}
		if t.sample = sample; t.step.id == "" && (err != nil || t.e.toast.failed) {
			t.e.reportStep(err)
		}
	})
}

func (t *featureTool) resurvey() {
	e, id, op := t.e, t.step.id, t.step.op
	if t.site != nil && t.site.id != id {
		t.site, t.surveyed = nil, nil
	}
	if id == "" || !e.bench.Steady() || t.surveyed == e.now().Part {
		return
	}
	t.surveyed = e.now().Part
	d, builder := e.document(), e.bench.Builder()
	var before *model.Part
	background.Replace(t.surveying, func(ctx context.Context) (_ *board, err error) {
		if before, err = builder.Ahead(ctx, d, id); err != nil {
			return nil, err
		}
		return boardOf(before.Solid(), op.Face)
	}, func(b *board, err error) {
		if err != nil {
			return
		}
		site := &featureSite{id: id, board: b}
		if t.site != nil {
			site.ranges = t.site.ranges
		}
		t.site = site
		background.Run(t.surveying, func(ctx context.Context) ([]model.Range, error) { return before.FeatureRanges(ctx, op) },
			func(ranges []model.Range, _ error) { site.ranges = ranges })
	})
}

func (t *featureTool) update(c *ui.Context, p viewport.Pointer) {
	t.step.follow()
	t.resample()
	t.resurvey()
	t.status, t.amiss = "", false
	t.e.view.Turn(p.Touch)
	if t.sample != nil && t.sample.Hull != nil {
		if p.Hovered && !p.Dragged && t.e.hasPart() {
			t.point(c, p)
		}
		if t.site != nil && t.site.id == t.step.id {
			t.grip(c)
		}
	}
	t.e.leaveOnEscape(c)
}

// point shows where a click would drop the feature, and drops it.
func (t *featureTool) point(c *ui.Context, p viewport.Pointer) {
	e := t.e
	if p.OnPart {
		step, _ := e.document().StepOf(model.FaceRef(e.now().Faces[p.Hit.Face].Name))
		if op, ok := step.Op.(*model.Feature); ok && op.Design == t.step.op.Design {
			t.status = "Click to change this one."
			if c.SetCursor(ui.HandCursor); p.Clicked {
				t.open(step.ID, op)
			}
			return
		}
	}
	if t.aim = e.boardUnder(p, t.aim); t.aim == nil {
		if p.OnPart {
			t.status = "A feature needs a flat face."
		}
		return
	}
	op := *t.step.op
	if op.Angle = t.turn; op.Angle.IsZero() && !t.isRound() {
		op.Angle = unlessZero(onGrid(t.aim.upright(e.view.Lens())))
	}
	pointed, _ := t.aim.under(e.view, p.At)
	at := t.aim.snapped(e.view, pointed)
	fits := t.fits(t.aim, &op, at)
	if t.status = "Click to drop it here."; !fits {
		t.status, t.amiss = "It does not fit on the face here. Move inwards, or make it smaller.", true
	}
	t.outline(c, t.aim, &op, at, fits)
	if c.SetCursor(ui.CrossCursor); p.Clicked && fits {
		op.Face, op.At = t.aim.name, model.Spots{t.aim.vector(at)}
		t.step.add(&op)
	}
}

func (t *featureTool) turned(op *model.Feature, points []r2.Vec, at r2.Vec) onface.Loop {
	turn, turned := r2.NewRotation(t.e.valueOf(op.Angle)*math.Pi/180, r2.Vec{}), make(onface.Loop, len(points))
	for i, p := range points {
		turned[i] = r2.Add(at, turn.Rotate(p))
	}
	return turned
}

// fits leaves a wall that prints between a cut and the edge. A typed place may go nearer.
func (t *featureTool) fits(b *board, op *model.Feature, at r2.Vec) bool {
	rim := 0.0
	if t.sample.Cuts {
		rim = t.e.settings.MinimumWall
	}
	return op.Beyond || b.Holds(t.turned(op, t.sample.Hull, at), rim)
}

func (t *featureTool) outline(c *ui.Context, b *board, op *model.Feature, at r2.Vec, fits bool) {
	colour := ui.Accent
	if !fits {
		colour = ui.Danger
	}
	for _, line := range t.sample.Lines {
		b.trace(c, t.e.view, t.turned(op, line, at), colour)
	}
	b.measure(c, t.e.view, at)
}

// spot is where the dropped feature is on its face.
func (t *featureTool) spot() r2.Vec {
	if len(t.step.op.At) == 0 {
		return t.site.board.Box().Center()
	}
	return t.site.board.Flat(t.e.vectorOf(t.step.op.At[0]))
}

func (t *featureTool) at(spot r2.Vec) *model.Feature {
	op := *t.step.op
	op.At = append(model.Spots{t.site.board.vector(spot)}, op.At[min(1, len(op.At)):]...)
	return &op
}

// grip drags the dropped feature over its face, as far as the edge.
func (t *featureTool) grip(c *ui.Context) {
	view, b, op, spot := t.e.view, t.site.board, t.step.op, t.spot()
	if !b.faces(view) && t.moving == nil {
		return
	}
	touch := c.Sense(featureGrip, ui.Around(view.Lens().Project(b.Point(spot)), 26, 26))
	pointed, seen := b.under(view, touch.At)
	if touch.Pressed && touch.Button == ui.Primary {
		t.moving = &move{r2.Sub(pointed, spot), spot}
	}
	if touch.Hovered {
		t.status = "Drag to move it."
		c.SetCursor(ui.HandCursor)
	}
	if m := t.moving; m != nil && touch.Dragged && seen {
		wanted := b.snapped(view, r2.Sub(pointed, m.grabbed))
		m.at = approach(m.at, wanted, func(at r2.Vec) bool { return t.fits(b, op, at) })
		if t.amiss = m.at != wanted; t.amiss {
			t.status = "This is as near to the edge of the face as it can go."
			b.traceEdges(c, view, ui.Danger)
		}
		t.outline(c, b, op, m.at, true)
		if spot = m.at; touch.Released {
			t.step.set(t.at(spot))
		}
	}
	if !touch.Held || touch.Released || c.Pressed("Esc") {
		t.moving = nil
	}
	knob(c, view.Lens().Project(b.Point(spot)), ui.Accent)
}

// approach goes as far from one place towards another as is allowed, along each axis in turn, in hundredths.
func approach(from, to r2.Vec, allowed func(r2.Vec) bool) r2.Vec {
	if allowed(to) {
		return to
	}
	for _, axis := range []r2.Vec{{X: 0.01}, {Y: 0.01}} {
		at := func(ticks int64) r2.Vec { return r2.Add(from, r2.Scale(float64(ticks), axis)) }
		ticks := int64(math.Round(r2.Dot(r2.Sub(to, from), axis) / r2.Norm2(axis)))
		if !allowed(at(ticks)) {
			ticks = feasible.Edge(0, ticks, func(n int64) bool { return allowed(at(n)) })
		}
		from = at(ticks)
	}
	return from
}

// knob draws a round grip.
func knob(c *ui.Context, at ui.Point, colour ui.Colour) {
	c.Disc(at, 7.5, ui.White)
	c.Disc(at, 5.5, colour)
}

func (t *featureTool) hint() (string, bool) {
	switch {
	case t.status != "":
		return t.status, t.amiss
	case t.step.id != "":
		return "Drag the blue dot to move it, or change it on the right. Click a face to drop another. Esc when you are done.", false
	}
	return "Choose a feature on the right, and click a flat face to drop it. Drag to turn the part.", false
}
