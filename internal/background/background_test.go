package background

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func newTestPool() (pool *Pool, drain func()) {
	woken := make(chan struct{}, 100)
	pool = NewPool(func() { woken <- struct{}{} })
	return pool, func() {
		for pool.Busy() {
			<-woken
			pool.Deliver()
		}
	}
}

func TestLaneFinishesTheRunningWorkThenTheNewest(t *testing.T) {
	pool, drain := newTestPool()
	lane := pool.Lane()
	var got []int
	for i := range 5 {
		Run(lane, func(context.Context) (int, error) { return i, nil }, func(i int, _ error) { got = append(got, i) })
	}
	drain()
	if !slices.Equal(got, []int{0, 4}) || lane.Busy() {
		t.Errorf("delivered %v", got)
	}
}

func TestReplaceCancelsAndAPanicIsAnError(t *testing.T) {
	pool, drain := newTestPool()
	lane := pool.Lane()
	Run(lane, func(ctx context.Context) (int, error) { <-ctx.Done(); return 0, ctx.Err() },
		func(int, error) { t.Error("cancelled work was delivered") })
	var got error
	Replace(lane, func(context.Context) (int, error) { panic("oops") }, func(_ int, err error) { got = err })
	drain()
	if !errors.Is(got, ErrFault) {
		t.Errorf("got %v", got)
	}
}
