package model

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Points are a sketch's named points. In a file they are an object, whose order is kept.
type Points []Point

// Curves are a sketch's curves. In a file they are an object, whose order is kept.
type Curves []Curve

func (r *reader) handleSketches() {
	strictjson.Handle(&r.Decoder, r.ref)
	strictjson.Handle(&r.Decoder, func(n strictjson.Node, points *Points) (err error) {
		*points, err = readNamed(n, "point", func(name string, n strictjson.Node, p *Point) error {
			p.Name = name
			return r.Decode(n, &p.At)
		})
		return err
	})
	strictjson.Handle(&r.Decoder, func(n strictjson.Node, curves *Curves) (err error) {
		*curves, err = readNamed(n, "curve", func(name string, n strictjson.Node, c *Curve) (err error) {
			c.Name = name
			c.Shape, err = readVariant(r, n, shapes(), c)
			return err
		})
		return err
	})
	strictjson.Handle(&r.Decoder, r.constraints)
}

func (r *reader) ref(n strictjson.Node, ref *Ref) error {
	r.refs++
	if err := checkCount("uses of points and curves in one sketch", r.refs, MaxSketchRefs); err != nil {
		return err
	}
	switch n.Kind() {
	case strictjson.String:
		ref.Name = n.Text()
		return checkID(ref.Name)
	case strictjson.List:
		return r.Decode(n, &ref.At)
	}
	return errors.New("a name, or a point such as [10, 5], is needed here")
}

func (r *reader) constraints(n strictjson.Node, constraints *[]Constraint) error {
	if err := cmp.Or(n.Need(strictjson.List), checkCount("constraints", n.Len(), MaxSketchItems)); err != nil {
		return err
	}
	all, seen := make([]Constraint, 0, n.Len()), make(map[string]bool, n.Len())
	var kinds []string
	for _, kind := range sketch2d.Kinds() {
		kinds = append(kinds, string(kind))
	}
	for item := range n.Items() {
		all = all[:len(all)+1]
		c := &all[len(all)-1]
		err := r.Struct(item, c)
		if err == nil {
			err = claimID(seen, "constraint", c.ID)
		}
		if err == nil && !slices.Contains(kinds, c.Kind) {
			err = fmt.Errorf("unknown kind %q%s", c.Kind, spell.Hint(c.Kind, kinds))
		}
		if err != nil {
			return within(item, "constraint", "id", err)
		}
	}
	*constraints = all
	return nil
}

func readNamed[T any](n strictjson.Node, what string, read func(name string, n strictjson.Node, into *T) error) ([]T, error) {
	if err := cmp.Or(n.Need(strictjson.Object), checkCount(what+"s", n.Len(), MaxSketchItems)); err != nil {
		return nil, err
	}
	all, seen := make([]T, 0, n.Len()), make(map[string]bool, n.Len())
	for key, value := range n.Members() {
		if err := claimID(seen, what, key.Text()); err != nil {
			return nil, key.Place(err)
		}
		all = all[:len(all)+1]
		if err := read(key.Text(), value, &all[len(all)-1]); err != nil {
			return nil, value.Within(fmt.Sprintf("%q", key.Text()), err)
		}
	}
	return all, nil
}

// MarshalJSON writes the name or the pair.
func (r Ref) MarshalJSON() ([]byte, error) {
	if r.Name != "" {
		return strictjson.Marshal(r.Name)
	}
	return strictjson.Marshal(r.At)
}

// MarshalJSON writes the shape's keys and the curve's as one object.
func (c Curve) MarshalJSON() ([]byte, error) {
	type plain Curve
	return strictjson.Marshal(c.Shape, plain(c))
}

// MarshalJSON writes an object.
func (points Points) MarshalJSON() ([]byte, error) {
	return marshalNamed(points, func(p Point) (string, [2]expr.Expr) { return p.Name, p.At })
}

// MarshalJSON writes an object.
func (curves Curves) MarshalJSON() ([]byte, error) {
	return marshalNamed(curves, func(c Curve) (string, Curve) { return c.Name, c })
}

func marshalNamed[T, V any](items []T, member func(T) (string, V)) ([]byte, error) {
	members := make([][]byte, len(items))
	for i, item := range items {
		name, value := member(item)
		object, err := strictjson.Marshal(map[string]V{name: value})
		if err != nil {
			return nil, err
		}
		members[i] = object[1 : len(object)-1]
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}
