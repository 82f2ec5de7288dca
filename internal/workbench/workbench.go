// Package workbench holds the design that is being worked on. It builds edits
// in the background and in order, keeps their history, and refreshes what is
// slow to know about the result. Only one goroutine may use it.
package workbench

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/model"
)

// mostUndos bounds the history.
const mostUndos = 200

// Bench is a design and its history.
type Bench struct {
	pool    *background.Pool
	builder *model.Builder
	now     *Built

	past, future []state
	gesture      Gesture // that the last entry of past belongs to
	gestures     Gesture
	lasting      Gesture

	lane    *background.Lane
	queue   []job
	running *job

	ranges     map[string]model.Range
	rangesLane *background.Lane
	rangesOf   *model.Part
}

// state is a part in the history, with the name of the edit that leads between it and the present.
type state struct {
	part *model.Part
	edit string
}

// job is a turn in the queue. start begins work on the lane, or does all at once.
type job struct {
	label   string
	gesture Gesture
	start   func()
}

// Load builds a design for New. It is slow, so call it in the background.
// With an error it still gives what was built until then.
func Load(ctx context.Context, d *model.Document) (*Loaded, error) {
	builder := new(model.Builder)
	part, err := builder.Build(ctx, d)
	return &Loaded{builder, prepare(part)}, err
}

// Loaded is a design after its first build.
type Loaded struct {
	builder *model.Builder
	*Built
}

// New puts a design on a bench.
func New(pool *background.Pool, l *Loaded) *Bench {
	b := &Bench{pool: pool, builder: l.builder, now: l.Built, lane: pool.Lane(), rangesLane: pool.Lane()}
	b.next()
	return b
}

// Close stops all work.
func (b *Bench) Close() {
	b.queue, b.running = nil, nil
	b.lane.Cancel()
	b.rangesLane.Cancel()
}

// Now is the part after the edits that have finished.
func (b *Bench) Now() *Built { return b.now }

// Builder builds with this design's cache.
func (b *Bench) Builder() *model.Builder { return b.builder }

// Pool is where the bench runs its work.
func (b *Bench) Pool() *background.Pool { return b.pool }

// Working is the label of the edit under way, or "" if all have finished.
func (b *Bench) Working() string {
	if b.running == nil {
		return ""
	}
	return b.running.label
}

// Steady says that no edit is under way and no gesture is open: the time for slow checks.
func (b *Bench) Steady() bool { return b.running == nil && b.gesture == 0 }

// Range is the latest known range of a parameter. It lags behind changes of the others.
func (b *Bench) Range(name string) (model.Range, bool) {
	r, ok := b.ranges[name]
	return r, ok
}

// Gesture joins a run of edits, such as those of one slider drag, into one step of undo.
type Gesture int

// Edit is a change to the design. If it fails, the design stays as it was.
type Edit struct {
	Label string // for the undo menu and the progress line, such as "Push"
	// Gesture is 0 for an edit by itself. An edit of a gesture takes the place of the one before.
	Gesture Gesture
	// Make runs in the background. It gets the part as it was before the edit's gesture.
	Make func(ctx context.Context, before *model.Part) (*model.Part, error)
	// Done, if set, hears the outcome. It is not called for an edit that a later one overtook.
	Done func(error)
}

// Changing makes an Edit's Make from a change to the document.
func (b *Bench) Changing(change func(*model.Document) (*model.Document, error)) func(context.Context, *model.Part) (*model.Part, error) {
	return func(ctx context.Context, before *model.Part) (*model.Part, error) {
		d, err := change(before.Document())
		if err != nil || d == before.Document() {
			return before, err
		}
		return b.builder.Build(ctx, d)
	}
}

// Do queues an edit.
func (b *Bench) Do(e Edit) {
	b.dropWaiting(e.Gesture)
	b.enqueue(job{e.Label, e.Gesture, func() {
		before := b.now.Part
		if e.Gesture != 0 && e.Gesture == b.gesture {
			before = b.past[len(b.past)-1].part
		}
		b.build(func(ctx context.Context) (*model.Part, error) { return e.Make(ctx, before) }, func(built *Built, err error) {
			if err == nil {
				b.record(e, before, built)
			}
			if e.Done != nil {
				e.Done(err)
			}
		})
	}})
}

func (b *Bench) record(e Edit, before *model.Part, built *Built) {
	if e.Gesture != 0 && e.Gesture == b.gesture {
		b.past = b.past[:len(b.past)-1]
	}
	b.now, b.gesture = built, 0
	if built.Part != before {
		b.past = append(b.past[max(0, len(b.past)+1-mostUndos):], state{before, e.Label})
		b.future, b.gesture = nil, e.Gesture
	}
}

// Begin opens a gesture. End or Abandon closes it.
func (b *Bench) Begin() Gesture {
	b.gestures++
	return b.gestures
}

// BeginLasting is Begin for a gesture with long pauses, in which the ranges are refreshed.
func (b *Bench) BeginLasting() Gesture {
	b.lasting = b.Begin()
	return b.lasting
}

// End keeps what a gesture has done.
func (b *Bench) End(g Gesture) {
	b.Then(func() {
		if b.gesture == g {
			b.gesture = 0
		}
	})
}

// Abandon takes back what a gesture has done.
func (b *Bench) Abandon(g Gesture) {
	b.Do(Edit{Label: "Cancel", Gesture: g, Make: func(_ context.Context, before *model.Part) (*model.Part, error) { return before, nil }})
}

// Then calls do once the edits queued so far have finished.
func (b *Bench) Then(do func()) { b.enqueue(job{start: do}) }

// Read takes a turn in the queue for work that leaves the part as it is, such as saving it.
// When its turn comes, prepare gives the function to run in the background.
func (b *Bench) Read(label string, prepare func(*model.Part) func() error, done func(error)) {
	b.enqueue(job{label: label, start: func() {
		part := b.now.Part
		work := prepare(part)
		b.build(func(context.Context) (*model.Part, error) { return part, work() }, func(_ *Built, err error) { done(err) })
	}})
}

// Undoable is the label of the edit that Undo takes back, or "".
func (b *Bench) Undoable() string { return lastEdit(b.past) }

// Redoable is the label of the edit that Redo makes again, or "".
func (b *Bench) Redoable() string { return lastEdit(b.future) }

func lastEdit(states []state) string {
	if len(states) == 0 {
		return ""
	}
	return states[len(states)-1].edit
}

// Undo goes back one edit.
func (b *Bench) Undo() { b.travel("Undo", &b.past, &b.future) }

// Redo goes forward one edit.
func (b *Bench) Redo() { b.travel("Redo", &b.future, &b.past) }

func (b *Bench) travel(label string, from, to *[]state) {
	b.enqueue(job{label: label, start: func() {
		if len(*from) == 0 {
			return
		}
		goal := (*from)[len(*from)-1]
		b.build(func(context.Context) (*model.Part, error) { return goal.part, nil }, func(built *Built, err error) {
			if err == nil {
				*from, *to = (*from)[:len(*from)-1], append(*to, state{b.now.Part, goal.edit})
				b.now, b.gesture = built, 0
			}
		})
	}})
}

// Stop cancels the edit under way, whose Done hears context.Canceled.
func (b *Bench) Stop() { b.lane.Interrupt() }

func (b *Bench) dropWaiting(g Gesture) {
	if g != 0 {
		b.queue = slices.DeleteFunc(b.queue, func(j job) bool { return j.gesture == g })
	}
}

func (b *Bench) enqueue(j job) {
	b.queue = append(b.queue, j)
	if b.running == nil {
		b.next()
	}
}

func (b *Bench) next() {
	for len(b.queue) > 0 {
		j := b.queue[0]
		b.queue, b.running = b.queue[1:], &j
		if j.start(); b.lane.Busy() || b.running == nil {
			return // under way, or the job has closed the bench
		}
	}
	b.running = nil
	b.refreshRanges()
}

func (b *Bench) build(part func(context.Context) (*model.Part, error), done func(*Built, error)) {
	// Edits come first; the ranges start again when they have finished.
	if b.rangesLane.Busy() {
		b.rangesLane.Cancel()
		b.rangesOf = nil
	}
	now := b.now
	background.Run(b.lane, func(ctx context.Context) (*Built, error) {
		made, err := part(ctx)
		if err != nil || made == now.Part {
			return now, err
		}
		return prepare(made), nil
	}, func(built *Built, err error) {
		if done(built, err); b.running != nil {
			b.next()
		}
	})
}

func (b *Bench) refreshRanges() {
	part := b.now.Part
	if b.gesture != 0 && b.gesture != b.lasting || part == b.rangesOf || len(part.Document().Parameters()) == 0 {
		return
	}
	b.rangesOf = part
	background.Replace(b.rangesLane, func(ctx context.Context) ([]model.Range, error) {
		return b.builder.Ranges(ctx, part.Document())
	}, func(ranges []model.Range, _ error) {
		b.ranges = map[string]model.Range{}
		for _, r := range ranges {
			b.ranges[r.Parameter] = r
		}
	})
}
