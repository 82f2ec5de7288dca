package interact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// finisher is what the edge tool and the hollow tool share: a live step with one size,
// the part that the step starts from, on which everything is picked, and the size's limit.
type finisher struct {
	liveStep[model.Finishing]
	// amount names the size, and least is the smallest that the slider and the arrow offer.
	amount string
	least  float64
	// fallback is the share of the limit that a new choice gets when the present size is too large for it.
	fallback float64

	before *model.Part
	from   *model.Part // that before was worked out from
	ahead  *background.Lane

	limit    *brep.Limit // nil until it is known
	limitFor limitQuery
	search   *background.Lane

	axis    *viewport.Axis // of the arrow, which stays where it is while the choice does
	grabbed float64        // the size at the press on the arrow
	blocked bool           // a drag is held at the limit
}

// limitQuery is all that a limit depends on.
type limitQuery struct {
	solid  *brep.Solid
	choice string
}

func newFinisher(e *editor, label string, op model.Finishing) finisher {
	return finisher{liveStep: liveStep[model.Finishing]{e: e, label: label, op: op}, ahead: e.pool.Lane(), search: e.pool.Lane()}
}

func (f *finisher) stop() {
	f.end()
	f.ahead.Cancel()
	f.search.Cancel()
}

func (f *finisher) size() float64 { return f.e.valueOf(f.op.Amount()) }

// refresh keeps the step, the part before it and the limit up to date.
func (f *finisher) refresh() {
	e := f.e
	f.follow()
	if f.blocked = false; f.id == "" {
		f.before, f.from, f.limit, f.limitFor = e.now().Part, nil, nil, limitQuery{}
		f.ahead.Cancel()
		f.search.Cancel()
		return
	}
	if id, d, builder := f.id, e.document(), e.bench.Builder(); e.bench.Steady() && f.from != e.now().Part {
		f.from = e.now().Part
		background.Replace(f.ahead, func(ctx context.Context) (*model.Part, error) { return builder.Ahead(ctx, d, id) }, func(part *model.Part, err error) {
			if err == nil {
				f.before = part
			}
		})
	}
	if f.solid() == nil {
		return
	}
	// A step always has a form as JSON.
	choice, _ := model.Step{Op: f.op.Sized(expr.Int(1))}.MarshalJSON()
	if before, op, query := f.before, f.op, (limitQuery{f.solid(), string(choice)}); query != f.limitFor {
		f.limit, f.limitFor, f.axis = nil, query, nil
		background.Replace(f.search, func(ctx context.Context) (*brep.Limit, error) { return before.Limit(ctx, op) },
			func(limit *brep.Limit, _ error) { f.limit = limit })
	}
}

// solid is what the step works on, or nil while that is not known.
func (f *finisher) solid() *brep.Solid {
	if f.before == nil {
		return nil
	}
	return f.before.Solid()
}

// pick finds the face of the part before the step that is seen at a place, or was until the step took it away.
func (f *finisher) pick(at ui.Point) (face brep.FaceID, ok bool) {
	s := f.solid()
	if s == nil {
		return 0, false
	}
	if hit, seen := f.e.view.Pick(at); seen && f.e.view.Section != nil {
		return s.FaceNamed(f.e.now().Faces[hit.Face].Name)
	}
	ray := f.e.view.Lens().Ray(at)
	face, _, ok = s.Pick(ray.Origin, ray.Direction)
	return face, ok
}

// choose makes op the step, as one step of undo. If its size does not fit, it takes one that does.
func (f *finisher) choose(op model.Finishing) {
	f.end()
	f.fit(op, f.fallback)
	f.end()
}

// fit is liveStep's drag, but for a size that is too large it takes that share of the limit.
func (f *finisher) fit(op model.Finishing, share float64) {
	if f.id == "" {
		f.id = f.e.document().NewID(op.Kind())
	}
	// The work runs in the background, where it must not read the tool.
	id, builder, put := f.id, f.e.bench.Builder(), f.e.bench.Changing(f.putting(f.id, op))
	f.dragBy(op, func(ctx context.Context, before *model.Part) (*model.Part, error) {
		part, err := put(ctx, before)
		failed, _ := errors.AsType[*model.StepError](err)
		refusal, tooLarge := errors.AsType[*brep.SizeError](err)
		if !tooLarge || failed == nil || failed.ID != id {
			return part, err
		}
		step, _ := part.Document().Step(id) // it is the one that failed
		step.Op = op.Sized(expr.Rat(shareOf(refusal.Limit.Distance, share)))
		d, err := part.Document().Replace(step)
		if err != nil {
			return nil, err
		}
		return builder.Build(ctx, d)
	})
}

// shareOf is about that much of a limit, as a round number where there is one.
func shareOf(limit *big.Rat, share float64) *big.Rat {
	if tenths := math.Floor(10 * share * expr.Float(limit)); share < 1 && tenths > 0 {
		return big.NewRat(int64(tenths), 10)
	}
	return limit
}

// dragTo sets the size from a drag, on the view's grid and within the limit.
func (f *finisher) dragTo(c *ui.Context, op model.Finishing, wanted float64, at r3.Vec, touch ui.Touch) {
	view := f.e.view
	step := view.RoundStep(at)
	size, colour := onGrid(max(math.Round(wanted/step)*step, f.least)), ui.Accent
	if f.limit != nil && size.Cmp(f.limit.Distance) > 0 {
		size, colour, f.blocked = f.limit.Distance, ui.Danger, true
		f.markObstacle(c)
	}
	if op != f.op || math.Abs(expr.Float(size)-f.size()) > 1e-6 {
		f.fit(op.Sized(expr.Rat(size)), 1)
	}
	c.Tag(touch.At.Add(ui.Pt(0, -28)), f.amount+"  "+view.Unit.Format(expr.Float(size)), colour, ui.White)
	if touch.Released {
		f.end()
	}
}

// markObstacle lights up what is in the way, and outlines it since it is often used up or on the far side.
func (f *finisher) markObstacle(c *ui.Context) {
	for _, face := range f.limit.Faces {
		if shown, ok := f.e.now().Find(f.solid().FaceNames()[face]); ok {
			f.e.view.Scene.Tints[shown] = viewport.BlockingTint
		}
		for _, edge := range f.solid().Edges(face) {
			f.e.view.Trace(c, edge.Points, 1.6, ui.Danger)
		}
	}
}

// arrow draws the handle that sets the size. It stands that far along an axis, which place chooses.
func (f *finisher) arrow(c *ui.Context, place func() *viewport.Axis) {
	if f.id == "" || f.solid() == nil {
		return
	}
	if f.axis == nil {
		f.axis = place()
	}
	if f.axis == nil {
		return
	}
	view, axis := f.e.view, *f.axis
	touch := view.Handle(c, f.label+" arrow", viewport.Axis{Origin: axis.At(f.size()), Direction: axis.Direction}, ui.Accent)
	if touch.Pressed {
		f.grabbed = f.size()
	}
	if touch.Held && touch.Dragged {
		f.dragTo(c, f.op, f.grabbed+axis.Distance(view.Lens(), touch.From, touch.At), axis.Origin, touch)
	}
}

// keys lets Esc take back a drag, or else leave the tool, and a digit start typing the size.
func (f *finisher) keys(c *ui.Context) {
	if typed, ok := c.Event().(ui.Typed); ok && !c.Typing() && len(typed.Text) == 1 && '0' <= typed.Text[0] && typed.Text[0] <= '9' {
		c.FocusWith(f.amount, c.TakeTyped())
	}
	if f.gesture == 0 {
		f.e.leaveOnEscape(c)
	} else if c.PressedKey(ui.Escape) {
		c.DropPress()
		f.abandon()
	}
}

// dial draws the size, with its limit.
func (f *finisher) dial(c *ui.Context, r *ui.Rect) {
	const usualMost, step = 10, 0.1
	d := dial{label: f.amount, unit: string(viewport.Millimetres), value: f.size(), min: f.least, max: max(usualMost, f.size()), step: step}
	note := ""
	if f.limit != nil {
		largest := expr.Float(f.limit.Distance)
		d.max = max(math.Ceil(2.3*largest)/2, f.size())
		d.works.Spans = []model.Span{{Low: onGrid(min(f.least, largest)), High: f.limit.Distance, HighReason: f.limit.Reason}}
		note = "It can be up to " + f.e.view.Unit.Format(math.Floor(largest*100+1e-6)/100) + "."
	} else if f.search.Busy() {
		note = "Finding how large it can be…"
	}
	f.adjust(c, r, d, func(size *big.Rat) model.Finishing { return f.op.Sized(expr.Rat(size)) })
	if note != "" {
		c.Paragraph(r, note, ui.Note())
	}
}

// heldBack is the hint while a drag is at the limit.
func (f *finisher) heldBack() string {
	reason := f.limit.Reason
	for _, face := range f.limit.Faces {
		reason = strings.Replace(reason, fmt.Sprintf("face %q", f.solid().FaceNames()[face]), "the face marked in red", 1)
	}
	return "This is the largest that works. Any more, and " + reason + "."
}

// acrossFace starts in the middle of an edge's longest piece, and points into the face on its left.
func acrossFace(s *brep.Solid, edge brep.Edge) viewport.Axis {
	var axis viewport.Axis
	var run r3.Vec
	for i, to := range edge.Points[1:] {
		if piece := r3.Sub(to, edge.Points[i]); r3.Norm(piece) > 1.01*r3.Norm(run) {
			run, axis.Origin = piece, r3.Add(edge.Points[i], r3.Scale(0.5, piece))
		}
	}
	face := s.Face(edge.Faces[0])
	if face.Kind != brep.Plane {
		axis.Direction = r3.Unit(r3.Sub(face.Point, axis.Origin))
	} else {
		axis.Direction = r3.Unit(r3.Cross(face.Normal, run))
	}
	return axis
}

// acrossNearest crosses the one of some edges that is nearest to the viewer. It is nil if there are none.
func (f *finisher) acrossNearest(edges []brep.Edge) *viewport.Axis {
	if len(edges) == 0 {
		return nil
	}
	nearness := func(edge brep.Edge) float64 {
		return r3.Dot(r3.Add(edge.Points[(len(edge.Points)-1)/2], edge.Points[len(edge.Points)/2]), f.e.view.Lens().Back())
	}
	return new(acrossFace(f.solid(), slices.MaxFunc(edges, func(a, b brep.Edge) int { return cmp.Compare(nearness(a), nearness(b)) })))
}
