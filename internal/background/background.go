// Package background runs slow work off the goroutine that handles input, and brings the results back to it.
package background

import (
	"context"
	"errors"
	"fmt"
	"sync"
)

// Pool delivers the results of its lanes. Only one goroutine may use it and them.
type Pool struct {
	wake    func()
	running int

	mu       sync.Mutex
	finished []func()
}

// NewPool makes a pool that calls wake, from any goroutine, when there is something to deliver.
func NewPool(wake func()) *Pool { return &Pool{wake: wake} }

// Deliver calls the done functions of the work that has finished, and says whether there were any.
func (p *Pool) Deliver() bool {
	p.mu.Lock()
	finished := p.finished
	p.finished = nil
	p.mu.Unlock()
	for _, finish := range finished {
		p.running--
		finish()
	}
	return len(finished) > 0
}

// Busy says whether any work is yet to be delivered.
func (p *Pool) Busy() bool { return p.running > 0 }

// Lane runs one piece of work at a time. Of those that wait, only the newest is kept.
type Lane struct {
	pool    *Pool
	cancel  context.CancelFunc // of the work under way
	wanted  bool               // its result still is
	waiting func()
}

// Lane makes a new lane.
func (p *Pool) Lane() *Lane { return &Lane{pool: p} }

// Busy says whether a result is still to come.
func (l *Lane) Busy() bool { return l.wanted || l.waiting != nil }

// Interrupt cancels the context of the work under way. Its done function is still called.
func (l *Lane) Interrupt() {
	if l.cancel != nil {
		l.cancel()
	}
}

// Cancel drops the work under way and any that waits. Their done functions are not called.
func (l *Lane) Cancel() {
	l.Interrupt()
	l.wanted, l.waiting = false, nil
}

// Run starts work once the lane is free. done is called from Deliver. A panic in work becomes its error.
func Run[T any](l *Lane, work func(context.Context) (T, error), done func(T, error)) {
	if l.cancel != nil {
		l.waiting = func() { Run(l, work, done) }
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	l.cancel, l.wanted = cancel, true
	l.pool.running++
	go func() {
		result, err := guarded(ctx, work)
		l.pool.post(func() {
			cancel()
			wanted, next := l.wanted, l.waiting
			l.cancel, l.wanted, l.waiting = nil, false, nil
			if next != nil {
				next()
			}
			if wanted {
				done(result, err)
			}
		})
	}()
}

// Replace is Cancel and then Run.
func Replace[T any](l *Lane, work func(context.Context) (T, error), done func(T, error)) {
	l.Cancel()
	Run(l, work, done)
}

func (p *Pool) post(finish func()) {
	p.mu.Lock()
	p.finished = append(p.finished, finish)
	p.mu.Unlock()
	p.wake()
}

// ErrFault marks an error that is the program's doing, not the user's.
var ErrFault = errors.New("pushpull ran into a fault of its own, and has left the part as it was")

func guarded[T any](ctx context.Context, work func(context.Context) (T, error)) (result T, err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%w (%v)", ErrFault, failure)
		}
	}()
	return work(ctx)
}
