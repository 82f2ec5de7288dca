// Package parallel spreads a loop over the cores without changing its result.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Chunks cuts 0..n into ranges of the given size and returns what work makes of each, in order.
// Each goroutine has a Scratch of its own. A panic in work resurfaces in the caller.
func Chunks[Scratch, Result any](ctx context.Context, n, size int, work func(s *Scratch, from, to int) Result) ([]Result, error) {
	results := make([]Result, (n+size-1)/size)
	var taken atomic.Int64
	run := func() {
		scratch := new(Scratch)
		for ctx.Err() == nil {
			i := int(taken.Add(1)) - 1
			if i >= len(results) {
				return
			}
			results[i] = work(scratch, i*size, min(n, (i+1)*size))
		}
	}
	tasks := make([]func(), min(runtime.GOMAXPROCS(0), len(results)))
	for i := range tasks {
		tasks[i] = run
	}
	Do(tasks...)
	return results, ctx.Err()
}

// Each calls work for 0..n.
func Each(n int, work func(i int)) {
	// The only error is cancellation, which cannot happen here.
	_, _ = Chunks(context.Background(), n, 1024, func(_ *struct{}, from, to int) struct{} {
		for i := from; i < to; i++ {
			work(i)
		}
		return struct{}{}
	})
}

// Do runs the tasks at once and waits for them all.
func Do(tasks ...func()) {
	if len(tasks) == 1 {
		tasks[0]()
		return
	}
	var group sync.WaitGroup
	var failure atomic.Pointer[any]
	for _, task := range tasks {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.CompareAndSwap(nil, &cause)
				}
			}()
			task()
		})
	}
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}
