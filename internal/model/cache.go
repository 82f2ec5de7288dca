package model

import (
	"slices"
	"sync"
)

const (
	// resultsPerSite lets a slider go back and forth, or undo, without a rebuild.
	resultsPerSite = 3
	// buildsKept is how many builds a result outlives its last use.
	buildsKept = 12
)

// input is something that a computation read. Implementations are comparable.
type input interface {
	// holds says whether reading it now would give the same.
	holds(b *build) bool
}

// trace is all that a computation read, and all that it did besides giving its result.
type trace struct {
	inputs   []input
	notes    []string
	sketches []*Solved
}

func (t *trace) read(in input) {
	if !slices.Contains(t.inputs, in) {
		t.inputs = append(t.inputs, in)
	}
}

func (t *trace) include(inner *trace) {
	for _, in := range inner.inputs {
		t.read(in)
	}
	t.notes = append(t.notes, inner.notes...)
	t.sketches = append(t.sketches, inner.sketches...)
}

type result struct {
	trace
	value any // of the type that memo's caller at this site asks for
	err   error
	used  int // the build that last used it, guarded by the cache's lock
}

// cache holds results by site, a comparable key that says what was computed.
type cache struct {
	// parent is read but never filled, so that a search does not crowd out what the editor shows.
	parent *cache

	lock    sync.Mutex
	results map[any][]*result
	builds  int
}

// startBuild forgets what has not been used for a while.
func (c *cache) startBuild() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.builds++
	for site, results := range c.results {
		if c.results[site] = slices.DeleteFunc(results, func(r *result) bool { return c.builds-r.used > buildsKept }); len(c.results[site]) == 0 {
			delete(c.results, site)
		}
	}
}

func (c *cache) find(site any, b *build) *result {
	if c == nil {
		return nil
	}
	c.lock.Lock()
	candidates := slices.Clone(c.results[site])
	c.lock.Unlock()
	for _, r := range candidates {
		if !slices.ContainsFunc(r.inputs, func(in input) bool { return !in.holds(b) }) {
			c.lock.Lock()
			r.used = c.builds
			c.lock.Unlock()
			return r
		}
	}
	return c.parent.find(site, b)
}

func (c *cache) store(site any, r *result) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.results == nil {
		c.results = map[any][]*result{}
	}
	r.used = c.builds
	results := append(c.results[site], r)
	slices.SortStableFunc(results, func(a, b *result) int { return b.used - a.used })
	c.results[site] = slices.Delete(results, min(len(results), resultsPerSite), len(results))
}

// memo runs compute, unless it has run at this site with inputs that still hold.
// Whatever compute uses must be in site, or be read through b.
func memo[T any](b *build, site any, compute func() (T, error)) (T, error) {
	r := b.cache.find(site, b)
	if r == nil {
		outer := b.trace
		r = new(result)
		b.trace = &r.trace
		r.value, r.err = compute()
		b.trace = outer
		if b.ctx.Err() == nil {
			b.cache.store(site, r)
		}
	}
	b.trace.include(&r.trace)
	value, _ := r.value.(T)
	return value, r.err
}
