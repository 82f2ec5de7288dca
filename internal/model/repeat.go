package model

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// Repeat is a pattern of copies: a *Row, a *Ring or a *Mirrored.
type Repeat interface {
	variant
	pattern(b *build) (pattern, error)
}

type pattern struct {
	count int                        // the original included
	place func(k int) brep.Transform // for k from 1
	reach float64                    // the farthest that a copy moves the origin
}

func repeats() []Repeat { return []Repeat{new(Row), new(Ring), new(Mirrored)} }

// Repeats apply one after another, each to all copies so far: two rows make a grid.
type Repeats []Repeat

// MarshalJSON writes a single repeat without brackets.
func (rs Repeats) MarshalJSON() ([]byte, error) {
	if len(rs) == 1 {
		return strictjson.Marshal(rs[0])
	}
	return strictjson.Marshal([]Repeat(rs))
}

// places has a transform for each copy, the first being the original's.
func (rs Repeats) places(b *build) ([]brep.Transform, error) {
	places := []brep.Transform{brep.Scaling(big.NewRat(1, 1))}
	for _, repeat := range rs {
		p, err := repeat.pattern(b)
		if err != nil || p.count == 0 {
			return nil, err
		}
		if total := p.count * len(places); total > MaxCopies {
			return nil, fmt.Errorf("it makes %d copies; a step may make %d at most", total, MaxCopies)
		}
		first := places
		for k := 1; k < p.count; k++ {
			next := p.place(k)
			for _, earlier := range first {
				places = append(places, earlier.Then(next))
			}
		}
	}
	return places, nil
}

// apply unites the copies, of which there may be none. Faces of later ones end in .copy2, .copy3 and so on.
func (rs Repeats) apply(b *build, one *brep.Solid) (*brep.Solid, error) {
	if len(rs) == 0 {
		return one, nil
	}
	places, err := rs.places(b)
	if err != nil || len(places) == 0 {
		return nil, err
	}
	if facets := len(places) * facetCount(one); facets > MaxFacets {
		return nil, fmt.Errorf(`its copies have %d facets; make fewer, or lower "segments", to stay within %d`, facets, MaxFacets)
	}
	var copies []*brep.Solid
	for i, place := range places[1:] {
		placed, err := one.Transformed(place)
		if err = cmp.Or(err, b.ctx.Err()); err != nil {
			return nil, err
		}
		suffix := ".copy" + strconv.Itoa(i+2)
		copies = append(copies, placed.Renamed(func(name string) string { return name + suffix }))
	}
	if copies == nil {
		return one, nil
	}
	return brep.Join(b.ctx, one, copies...)
}

// Row repeats in a line.
type Row struct {
	Count expr.Expr `json:"count"`
	By    Vector    `json:"by"`
}

// Kind is the key that marks it.
func (*Row) Kind() string { return "by" }

func (r *Row) pattern(b *build) (pattern, error) {
	count, err := b.whole("the count", r.Count, 0, MaxCopies)
	if err != nil {
		return pattern{}, err
	}
	by, err := b.vector(r.By)
	if err != nil {
		return pattern{}, err
	}
	place := func(k int) brep.Transform { return brep.Translation(scaled(by, k)) }
	return pattern{count, place, float64(count) * r3.Norm(floatVec(by))}, nil
}

// Axis is x, y or z.
type Axis string

func (Axis) words() []string { return []string{"x", "y", "z"} }

func (a Axis) direction() r3.Vec {
	switch a {
	case "x":
		return r3.Vec{X: 1}
	case "y":
		return r3.Vec{Y: 1}
	}
	return r3.Vec{Z: 1}
}

// Ring repeats around an axis through Centre: evenly, or Angle apart.
type Ring struct {
	Count  expr.Expr `json:"count"`
	Around Axis      `json:"around"`
	Centre Vector    `json:"centre,omitzero"`
	Angle  expr.Expr `json:"angle,omitzero"`
}

// Kind is the key that marks it.
func (*Ring) Kind() string { return "around" }

func (r *Ring) pattern(b *build) (pattern, error) {
	count, err := b.whole("the count", r.Count, 0, MaxCopies)
	if err != nil || count == 0 {
		return pattern{}, err
	}
	apart := big.NewRat(360, int64(count))
	if !r.Angle.IsZero() {
		if apart, err = b.number(r.Angle); err != nil {
			return pattern{}, err
		}
	}
	centre, err := b.vector(r.Centre)
	if err != nil {
		return pattern{}, err
	}
	place := func(k int) brep.Transform {
		turn := brep.Rotation(r.Around.direction(), new(big.Rat).Mul(apart, big.NewRat(int64(k), 1)))
		return brep.Translation(scaled(centre, -1)).Then(turn).Then(brep.Translation(centre))
	}
	return pattern{count, place, 2 * r3.Norm(floatVec(centre))}, nil
}

// Mirrored adds the mirror image in a plane.
type Mirrored struct {
	Plane  FaceRef   `json:"mirror"`
	Offset expr.Expr `json:"offset,omitzero"`
}

// Kind is the key that marks it.
func (*Mirrored) Kind() string { return "mirror" }

func (m *Mirrored) pattern(b *build) (pattern, error) {
	frame, err := b.frame(m.Plane, m.Offset)
	if err != nil {
		return pattern{}, err
	}
	origin, _, _, _ := frame.Axes()
	return pattern{2, func(int) brep.Transform { return brep.Reflection(frame) }, 2 * r3.Norm(origin)}, nil
}
