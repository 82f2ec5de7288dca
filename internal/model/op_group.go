package model

import "github.com/pushpull3d/pushpull/brep"

// Group builds a shape of its own from several steps, which see neither the part
// nor the sketches outside, and then places, repeats and combines it as a whole.
type Group struct {
	Steps []Step `json:"steps"`
	Placement
	Combine
}

// Kind is the value of "op".
func (*Group) Kind() string { return "group" }

func (g *Group) apply(b *build) (*brep.Solid, error) {
	return g.combine(b, func() (*brep.Solid, error) {
		inner := *b
		inner.current, inner.sketches = nil, nil
		notes, err := inner.run(g.Steps)
		if err != nil {
			return nil, err
		}
		b.trace.notes = append(b.trace.notes, notes...)
		return g.place(b, inner.current)
	})
}
