package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/pieces"
)

// FindBody gives a face of the body that is meant: by one of its faces, or
// by its number, counted from 1 for the body that is lowest in x, y, z.
func (f FaceRef) FindBody(s *brep.Solid) (brep.FaceID, error) {
	number, err := strconv.Atoi(string(f))
	if err != nil {
		return f.Find(s)
	}
	all := pieces.List(s)
	switch {
	case 1 <= number && number <= len(all):
		return all[number-1].Faces[0], nil
	case len(all) == 1:
		return 0, fmt.Errorf("there is no body %d: the part is in one piece; use 1", number)
	}
	return 0, fmt.Errorf("there is no body %d; use 1 to %d", number, len(all))
}

// body separates a body from the rest, which may be nil. Without a reference it is the whole part.
func (b *build) body(ref FaceRef) (body, rest *brep.Solid, err error) {
	s, err := b.solid()
	if err != nil || ref == "" {
		return s, nil, err
	}
	face, err := ref.FindBody(s)
	if err != nil {
		return nil, nil, err
	}
	body, rest = pieces.Part(s, face)
	return body, rest, nil
}

func (b *build) rejoin(body, rest *brep.Solid) (*brep.Solid, error) {
	if rest == nil {
		return body, nil
	}
	return brep.Join(b.ctx, rest, body)
}

// Move mirrors and turns a body where it stands, and then moves it. Bodies that it meets become one with it.
type Move struct {
	Body   FaceRef `json:"body,omitzero"`
	Mirror Axis    `json:"mirror,omitzero"`
	Placement
}

// Kind is the value of "op".
func (*Move) Kind() string { return "move" }

func (m *Move) apply(b *build) (*brep.Solid, error) {
	body, rest, err := m.moved(b)
	if err != nil {
		return nil, err
	}
	return b.rejoin(body, rest)
}

func (m *Move) moved(b *build) (body, rest *brep.Solid, err error) {
	if body, rest, err = b.body(m.Body); err != nil {
		return nil, nil, err
	}
	stood := footOf(body)
	if m.Mirror != "" {
		if body, err = body.Transformed(brep.Reflection(m.Mirror.plane())); err != nil {
			return nil, nil, err
		}
	}
	body, turnErr := Placement{Rotate: m.Rotate}.place(b, body)
	by, moveErr := b.vector(m.Move)
	if err := cmp.Or(turnErr, moveErr); err != nil {
		return nil, nil, err
	}
	for i, now := range footOf(body) {
		by[i] = new(big.Rat).Add(by[i], short(now.Sub(stood[i], now)))
	}
	body, err = body.Transformed(brep.Translation(by))
	return body, rest, err
}

// plane is the one through the origin that the axis stands on.
func (a Axis) plane() brep.Frame {
	switch a {
	case "x":
		return brep.YZ()
	case "y":
		return brep.XZ()
	}
	return brep.XY()
}

// footOf is the middle of the bottom of a solid's box.
func footOf(s *brep.Solid) (foot brep.Vec) {
	low, high := s.ExactBounds()
	for i := range 2 {
		foot[i] = new(big.Rat).Add(low[i], high[i])
		foot[i].Quo(foot[i], big.NewRat(2, 1))
	}
	foot[2] = new(big.Rat).Set(low[2])
	return foot
}

// short keeps a plain number, and rounds a long one to the nanometre so that the part's numbers stay short.
func short(r *big.Rat) *big.Rat {
	if r.Denom().BitLen() <= 64 {
		return r
	}
	return nanometres(expr.Float(r))
}

// Delete removes a body.
type Delete struct {
	Body FaceRef `json:"body"`
}

// Kind is the value of "op".
func (*Delete) Kind() string { return "delete" }

func (d *Delete) apply(b *build) (*brep.Solid, error) {
	_, rest, err := b.body(d.Body)
	if err == nil && rest == nil {
		return nil, errors.New("this is the only body, so nothing would be left; split the part first, or keep it")
	}
	return rest, err
}

// Keep removes all bodies but one.
type Keep struct {
	Body FaceRef `json:"body"`
}

// Kind is the value of "op".
func (*Keep) Kind() string { return "keep" }

func (k *Keep) apply(b *build) (*brep.Solid, error) {
	body, _, err := b.body(k.Body)
	return body, err
}

// Only is the design of one of its bodies. It drops the rules that count them.
func (d *Document) Only(body FaceRef) (*Document, error) {
	next := *d
	next.rules = slices.DeleteFunc(slices.Clone(d.rules), func(r Rule) bool { return r.Condition.Kind() == new(Bodies).Kind() })
	return next.Append(Step{ID: d.NewID("keep"), Op: &Keep{body}})
}

// LayFlat turns the part so that a face lies on the bed, at z = 0. Alone turns only that
// face's body, and sets it down beside the others.
type LayFlat struct {
	Face  FaceRef `json:"face"`
	Alone bool    `json:"alone,omitzero"`
}

// Kind is the value of "op".
func (*LayFlat) Kind() string { return "lay-flat" }

// usualGap is the room in mm that is left between bodies.
const usualGap = 5

func (l *LayFlat) apply(b *build) (*brep.Solid, error) {
	s, face, err := b.face(l.Face)
	if err != nil {
		return nil, err
	}
	turn, err := s.LayFlat(face)
	if err != nil {
		return nil, err
	}
	body, rest := s, (*brep.Solid)(nil)
	if l.Alone {
		body, rest = pieces.Part(s, face)
	}
	laid, err := body.Transformed(turn)
	if err != nil {
		return nil, err
	}
	box := laid.Bounds()
	if -box.Min.Z > pieces.MostBeyond {
		return nil, fmt.Errorf("the part reaches %s mm beyond this face, so it cannot lie on it; choose an outermost face", expr.Brief(-box.Min.Z))
	}
	shift := r3.Sub(body.Bounds().Center(), box.Center())
	shift = r3.Vec{X: math.Round(shift.X), Y: math.Round(shift.Y)}
	height := new(big.Rat)
	if rest != nil {
		shift.X += math.Ceil(clearOf(rest, r3.Box{Min: r3.Add(box.Min, shift), Max: r3.Add(box.Max, shift)}))
		height = short(footOf(rest)[2])
	}
	if laid, err = laid.Transformed(brep.Translation(brep.Vec{nanometres(shift.X), nanometres(shift.Y), height})); err != nil {
		return nil, err
	}
	return b.rejoin(laid, rest)
}

// clearOf is how far along x a box must go to stand free of other bodies, as seen from above.
func clearOf(others *brep.Solid, box r3.Box) float64 {
	for _, piece := range pieces.List(others) {
		if o := piece.Bounds; o.Min.X <= box.Max.X && box.Min.X <= o.Max.X && o.Min.Y <= box.Max.Y && box.Min.Y <= o.Max.Y {
			return others.Bounds().Max.X + usualGap - box.Min.X
		}
	}
	return 0
}
