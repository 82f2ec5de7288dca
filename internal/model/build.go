package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
)

// build is the state of one run through the steps. Ops and rules read it through
// its methods, which record each read in the trace.
type build struct {
	ctx    context.Context
	cache  *cache
	doc    *Document
	values *values
	trace  *trace

	id       string // of the step that is running
	current  *brep.Solid
	sketches []*Solved
}

func newBuild(ctx context.Context, c *cache, d *Document) *build {
	return &build{ctx: ctx, cache: c, doc: d, values: newValues(d), trace: new(trace)}
}

type stepSite struct {
	id string
	op Op
}

// run applies the steps and gives their notes, also when one fails.
func (b *build) run(steps []Step) (notes []string, err error) {
	outer := b.trace
	defer func() { b.trace = outer }()
	for _, step := range steps {
		b.id, b.trace = step.ID, new(trace)
		after, err := b.step(step)
		outer.includeShared(b.trace)
		notes, b.sketches = append(notes, b.trace.notes...), append(b.sketches, b.trace.sketches...)
		if cancelled := b.ctx.Err(); cancelled != nil {
			return notes, cancelled
		}
		if err = cmp.Or(err, checkSize(after)); err != nil {
			return notes, &StepError{step.ID, withoutFormulas(b.blameSwitch(err))}
		}
		if after != nil {
			b.current = after
		}
	}
	return notes, nil
}

// blameSwitch explains a missing face by its step's "if", where that is the cause.
func (b *build) blameSwitch(err error) error {
	missing, ok := errors.AsType[*missingFaceError](err)
	if !ok {
		return err
	}
	id, _, _ := strings.Cut(missing.name, ".")
	if maker, ok := b.doc.Step(id); ok && !maker.If.IsZero() {
		if on, failure := b.truth(maker.If); failure == nil && !on {
			return fmt.Errorf(`face %q comes from step %q, which is switched off; give this step the same "if"`, missing.name, id)
		}
	}
	return err
}

func (b *build) step(step Step) (*brep.Solid, error) {
	if !step.If.IsZero() {
		if on, err := b.truth(step.If); err != nil || !on {
			return nil, err
		}
	}
	return memo(b, stepSite{step.ID, step.Op}, func() (*brep.Solid, error) { return step.Op.apply(b) })
}

// includeShared takes the inputs that come from the document, not from the steps before.
func (t *trace) includeShared(inner *trace) {
	for _, in := range inner.inputs {
		switch in.(type) {
		case solidInput, sketchInput:
		default:
			t.read(in)
		}
	}
}

// note tells the user something that is not an error.
func (b *build) note(format string, arguments ...any) {
	b.trace.notes = append(b.trace.notes, fmt.Sprintf(format, arguments...))
}

type solidInput struct{ solid *brep.Solid }

func (in solidInput) holds(b *build) bool { return b.current == in.solid }

// solidIfAny is the part so far, nil before the first step that makes material.
func (b *build) solidIfAny() *brep.Solid {
	b.trace.read(solidInput{b.current})
	return b.current
}

// solid is the part so far.
func (b *build) solid() (*brep.Solid, error) {
	if s := b.solidIfAny(); s != nil {
		return s, nil
	}
	return nil, errors.New("there is no part yet to work on; put a step that makes one first")
}

// face finds a face of the part so far.
func (b *build) face(ref FaceRef) (*brep.Solid, brep.FaceID, error) {
	s, err := b.solid()
	if err != nil {
		return nil, 0, err
	}
	id, err := ref.Find(s)
	return s, id, err
}

// SketchID names the sketch step that another step uses.
type SketchID string

type sketchInput struct {
	id     SketchID
	solved *Solved
}

func (in sketchInput) holds(b *build) bool { return b.findSketch(in.id) == in.solved }

func (b *build) findSketch(id SketchID) *Solved {
	for _, solved := range b.sketches {
		if solved.ID == string(id) {
			return solved
		}
	}
	return nil
}

func (b *build) sketch(id SketchID) (*Solved, error) {
	solved := b.findSketch(id)
	b.trace.read(sketchInput{id, solved})
	if solved != nil {
		return solved, nil
	}
	if step, ok := b.doc.Step(string(id)); ok && !step.If.IsZero() {
		return nil, fmt.Errorf(`its sketch %q is switched off; give this step the same "if"`, id)
	}
	var ids []string
	for _, earlier := range b.sketches {
		ids = append(ids, earlier.ID)
	}
	return nil, fmt.Errorf("there is no sketch %q before this step%s", id, spell.Hint(string(id), ids))
}

// keep makes a sketch available to later steps and to the Part, even if its step fails.
func (b *build) keep(solved *Solved) { b.trace.sketches = append(b.trace.sketches, solved) }

type valueInput struct {
	name  string
	value expr.Value // zero if there was none
}

func (in valueInput) holds(b *build) bool {
	value, err := b.values.Lookup(in.name)
	return err == nil && value.Equal(in.value)
}

func (b *build) Lookup(name string) (expr.Value, error) {
	value, err := b.values.Lookup(name)
	b.trace.read(valueInput{name, value})
	return value, err
}

func (b *build) TextWidth(text, font string) (float64, error) {
	b.trace.read(fileInput{FileName(font), b.doc.files[FileName(font)]})
	return b.values.TextWidth(text, font)
}

// number evaluates a length, an angle or a factor. The result must not be changed.
func (b *build) number(e expr.Expr) (*big.Rat, error) { return numberIn(b, e) }

func numberIn(scope expr.Scope, e expr.Expr) (*big.Rat, error) {
	value, err := e.EvalAs(expr.Number, scope)
	if err != nil {
		return nil, err
	}
	if math.Abs(value.Float()) > MaxLength {
		return nil, fmt.Errorf("%s is too large; a size may be %d mm at most", value, MaxLength)
	}
	return value.Rat(), nil
}

// numberOr is number for an expression that may be left out.
func (b *build) numberOr(e expr.Expr, otherwise int64) (*big.Rat, error) {
	if e.IsZero() {
		return big.NewRat(otherwise, 1), nil
	}
	return b.number(e)
}

// positive is number for one that must be above 0; what names it in the error.
func (b *build) positive(what string, e expr.Expr) (*big.Rat, error) {
	r, err := b.number(e)
	if err == nil && r.Sign() <= 0 {
		return nil, fmt.Errorf("%s is %s; make it more than 0", what, brief(r))
	}
	return r, err
}

// whole evaluates a count.
func (b *build) whole(what string, e expr.Expr, least, most int) (int, error) {
	value, err := e.EvalAs(expr.Number, b)
	if err != nil {
		return 0, err
	}
	r := value.Rat()
	if n := int(r.Num().Int64()); r.IsInt() && least <= n && n <= most {
		return n, nil
	}
	return 0, fmt.Errorf("%s is %s; make it a whole number from %d to %d", what, brief(r), least, most)
}

func (b *build) truth(e expr.Expr) (bool, error) {
	value, err := e.EvalAs(expr.Boolean, b)
	return value.Bool(), err
}

// Vector is x, y and z. The zero Vector was left out, and counts as 0, 0, 0.
type Vector [3]expr.Expr

func (b *build) vector(v Vector) (exact brep.Vec, err error) {
	for i := range v {
		if exact[i], err = b.numberOr(v[i], 0); err != nil {
			break
		}
	}
	return exact, err
}

type segmentsInput struct{ segments expr.Expr }

func (in segmentsInput) holds(b *build) bool { return b.doc.segments == in.segments }

// segments is the number of facets in a full circle, or 0 to keep chords within 0.01 mm.
func (b *build) segments() (int, error) {
	b.trace.read(segmentsInput{b.doc.segments})
	if b.doc.segments.IsZero() {
		return 0, nil
	}
	return b.whole(`"segments"`, b.doc.segments, 3, MaxSegments)
}
