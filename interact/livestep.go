package interact

import (
	"context"
	"errors"
	"math"
	"math/big"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// liveStep is a step that a tool puts into the design and goes on changing. Each change
// is an edit at once, so there is nothing to confirm, and undo takes it back.
type liveStep[T model.Op] struct {
	e     *editor
	label string
	id    string // empty while op is not in the design
	op    T      // as last asked for
	// embed, if set, adds the file that op names.
	embed   func(*model.Document) *model.Document
	gesture workbench.Gesture
}

// follow goes back to what the design holds, after a refusal or an undo.
func (s *liveStep[T]) follow() {
	if s.id == "" || s.gesture != 0 || s.e.bench.Working() != "" {
		return
	}
	step, _ := s.e.document().Step(s.id)
	if op, ok := step.Op.(T); ok {
		s.op = op
	} else {
		s.id = ""
	}
}

// add makes op a new step.
func (s *liveStep[T]) add(op T) {
	s.end()
	s.e.bench.Then(func() {
		id := s.e.document().NewID(op.Kind())
		s.id, s.op = id, op
		s.e.changeOrAsk(s.label, s.putting(id, op), func() {
			if s.id == "" && model.Op(s.op) == model.Op(op) { // after a question
				s.id = id
			}
		})
	})
}

// putting is the change that gives a step that op, and adds the step if it is not there.
func (s *liveStep[T]) putting(id string, op T) func(*model.Document) (*model.Document, error) {
	embed := s.embed
	return func(d *model.Document) (*model.Document, error) {
		if embed != nil {
			d = embed(d)
		}
		step, known := d.Step(id)
		if step.ID, step.Op = id, op; known {
			return d.Replace(step)
		}
		return d.Append(step)
	}
}

// set makes a change that is one step of undo.
func (s *liveStep[T]) set(op T) {
	s.end()
	s.drag(op)
	s.end()
}

// drag makes one of a run of changes, which lasts until end.
func (s *liveStep[T]) drag(op T) { s.dragBy(op, s.e.bench.Changing(s.putting(s.id, op))) }

// dragBy is drag with work of the caller's own.
func (s *liveStep[T]) dragBy(op T, work func(context.Context, *model.Part) (*model.Part, error)) {
	s.e.context.Again()
	if s.op = op; s.id == "" {
		return
	}
	if s.gesture == 0 {
		s.gesture = s.e.bench.Begin()
	}
	s.e.bench.Do(workbench.Edit{Label: s.label, Gesture: s.gesture, Done: s.e.reportStep, Make: work})
}

func (s *liveStep[T]) end() {
	if s.gesture != 0 {
		s.e.bench.End(s.gesture)
		s.gesture = 0
		s.e.context.Again() // the slow checks have been waiting for this
	}
}

// abandon takes back the run of changes.
func (s *liveStep[T]) abandon() {
	if s.gesture != 0 {
		s.e.bench.Abandon(s.gesture)
		s.gesture = 0
	}
}

func (s *liveStep[T]) remove() {
	id := s.id
	s.end()
	s.e.change("Remove "+id, func(d *model.Document) (*model.Document, error) { return d.Remove(id) })
}

// offerRemoval draws the button that takes the step out, if it is in.
func (s *liveStep[T]) offerRemoval(c *ui.Context, r *ui.Rect) {
	if s.id == "" {
		return
	}
	row := r.CutTop(ui.RowHeight+ui.Gap).Inset(0, ui.Gap/2)
	if c.ButtonLeft(&row, ui.Button{Label: "Remove", Icon: ui.IconTrash}) || c.Pressed("Delete") || c.Pressed("Backspace") {
		s.remove()
	}
}

// adjust draws a dial, and applies what the user does to it.
func (s *liveStep[T]) adjust(c *ui.Context, r *ui.Rect, d dial, with func(*big.Rat) T) {
	typed, slide := d.draw(c, r, s.e)
	switch {
	case typed != nil:
		s.set(with(typed))
	case slide.Changed:
		s.drag(with(onGrid(slide.Value)))
	}
	if slide.Released {
		s.end()
	}
}

// reportStep is report for a step that the user knows by its tool, not by its name in the design.
func (e *editor) reportStep(err error) {
	if err != nil && !errors.Is(err, context.Canceled) {
		err = errors.New(e.plainRefusal(err.Error()))
	}
	e.report(err)
}

func (e *editor) plainRefusal(failure string) string {
	return e.now().Reason(strings.Replace(failure, model.ErrOverEdge.Error(), overEdge, 1))
}

// onGrid is a dragged value without its float noise.
func onGrid(value float64) *big.Rat {
	return expr.RoundTo(viewport.Exact(value), big.NewRat(1, 10_000))
}

// valueOf evaluates a step's number. One that is left out, or is no number, is 0.
func (e *editor) valueOf(x expr.Expr) float64 {
	if x.IsZero() {
		return 0
	}
	value, _ := e.document().Eval(x)
	return value.Float()
}

// dial is a number of a step, as a field above a slider that stops where the step would be refused.
type dial struct {
	label          string
	unit           string // lengths are "mm", and shown in the display unit
	value          float64
	min, max, step float64 // without a step there is no slider
	works          model.Range
}

func (d dial) draw(c *ui.Context, r *ui.Rect, e *editor) (typed *big.Rat, slide ui.Slide) {
	text, suffix, parse := expr.Brief(d.value), d.unit, expr.ParseTyped
	if d.unit == string(viewport.Millimetres) {
		text, suffix, parse = e.view.Unit.Number(d.value), string(e.view.Unit), e.view.Unit.Parse
	}
	row := r.CutTop(ui.RowHeight - 4)
	edit := c.Field(row.CutRight(92), ui.Field{Name: d.label, Text: text, Suffix: suffix})
	c.Label(row, d.label, ui.Style{})
	switch {
	case edit.Committed:
		var err error
		if typed, err = parse(edit.Text); err != nil {
			typed = nil
			e.report(err)
		}
	case edit.Nudge != 0:
		typed = onGrid(d.value + float64(edit.Nudge)*math.Max(d.step, 0.1))
	}
	if d.step > 0 {
		slide = d.slider(c, r, e)
	}
	r.CutTop(ui.Gap - 2)
	return typed, slide
}

func (d dial) slider(c *ui.Context, r *ui.Rect, e *editor) ui.Slide {
	s := ui.Slider{Name: d.label + " slider", Min: d.min, Max: d.max, Step: d.step, Value: d.value}
	for _, span := range d.works.Spans {
		s.Feasible = append(s.Feasible, ui.Span{Low: expr.Float(span.Low), High: expr.Float(span.High)})
	}
	slide := c.Slider(r.CutTop(24), s)
	if slide.Blocked != 0 {
		span, _ := d.works.Nearest(onGrid(slide.Value))
		word, reason := "Smallest", span.LowReason
		if slide.Blocked > 0 {
			word, reason = "Largest", span.HighReason
		}
		c.Notice(r, ui.IconWarning, word+" that works here. "+e.plainRefusal(reason), ui.Caution)
	}
	return slide
}

// angleDial turns something on its face.
func angleDial(degrees float64) dial {
	return dial{label: "Angle", unit: "°", value: degrees, min: -180, max: 180, step: 5}
}

// unlessZero is the expression for a number, or for 0 the one that is left out.
func unlessZero(r *big.Rat) expr.Expr {
	if r.Sign() == 0 {
		return expr.Expr{}
	}
	return expr.Rat(r)
}

// leaveOnEscape returns to the pull tool on Esc.
func (e *editor) leaveOnEscape(c *ui.Context) {
	if c.Pressed("Esc") {
		e.use(newPullTool(e))
	}
}

// stepTool gives what opens a step in its tool, or nil if it has none.
func (e *editor) stepTool(step model.Step) func() {
	switch op := step.Op.(type) {
	case *model.Feature:
		return func() { e.use(newFeatureTool(e).open(step.ID, op)) }
	case *model.Hollow:
		return func() { e.use(newHollowTool(e).open(step.ID, op)) }
	case model.Finishing:
		return func() { e.use(newEdgeTool(e).open(step.ID, op)) }
	case *model.Texture:
		return func() { e.use(newTextureTool(e).open(step.ID, op)) }
	case *model.Move, *model.Mesh:
		return func() { e.use(newArrangeTool(e).open(step.ID, op)) }
	}
	return nil
}
