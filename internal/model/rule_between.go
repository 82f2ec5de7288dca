package model

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Between bounds the distance of two parallel faces. With Equals it locks them: pushing one takes the other along.
type Between struct {
	Faces  [2]FaceRef `json:"between"`
	Equals expr.Expr  `json:"equals,omitzero"`
	Min    expr.Expr  `json:"min,omitzero"`
	Max    expr.Expr  `json:"max,omitzero"`
}

// Kind is the key that marks it.
func (*Between) Kind() string { return "between" }

func (r *Between) check(b *build, s *brep.Solid) error {
	if r.Equals.IsZero() && r.Min.IsZero() && r.Max.IsZero() {
		return errors.New(`give it "equals", "min" or "max"`)
	}
	faces, err := FaceRefs(r.Faces[:]).Find(s)
	if err != nil {
		return err
	}
	apart, err := s.Separation(faces[0], faces[1])
	if err != nil {
		return err
	}
	for _, bound := range []struct {
		value expr.Expr
		sign  float64 // of a distance that breaks it
		words string
	}{{r.Equals, -1, ""}, {r.Equals, 1, ""}, {r.Min, -1, "at least "}, {r.Max, 1, "at most "}} {
		if bound.value.IsZero() {
			continue
		}
		wanted, err := b.number(bound.value)
		if err != nil {
			return err
		}
		if excess := bound.sign * (expr.Float(apart) - expr.Float(wanted)); excess > slack {
			detail := fmt.Sprintf("%q and %q are %s mm apart, and must be %s%s", r.Faces[0], r.Faces[1], brief(apart), bound.words, brief(wanted))
			return &RuleError{Detail: detail, Faces: r.Faces[:], excess: excess}
		}
	}
	return nil
}

func locksIn(rules []Rule) (locks []*Between) {
	for _, rule := range rules {
		if between, ok := rule.Condition.(*Between); ok && !between.Equals.IsZero() {
			locks = append(locks, between)
		}
	}
	return locks
}

type locksInput struct{ doc *Document }

func (in locksInput) holds(b *build) bool {
	return slices.Equal(locksIn(b.doc.rules), locksIn(in.doc.rules))
}

// lockedPairs are the faces of the locks. A lock counts only once the part so far keeps it.
func (b *build) lockedPairs() (pairs [][2]brep.FaceID) {
	b.trace.read(locksInput{b.doc})
	s := b.solidIfAny()
	for _, lock := range locksIn(b.doc.rules) {
		if faces, err := FaceRefs(lock.Faces[:]).Find(s); err == nil && lock.check(b, s) == nil {
			pairs = append(pairs, [2]brep.FaceID(faces))
		}
	}
	return pairs
}

// lockedTo lists the faces that locks tie to those that are pushed, directly or through others.
func (b *build) lockedTo(pushed []brep.FaceID, mode brep.Mode) (along []brep.FaceID) {
	if mode == brep.Stretch {
		return nil // it moves every face by its own amount
	}
	var pairs [][2]brep.FaceID
	for _, pair := range b.lockedPairs() {
		pairs = append(pairs, pair, [2]brep.FaceID{pair[1], pair[0]})
	}
	var moving []brep.FaceID
	for _, face := range pushed {
		if slices.Contains(moving, face) {
			continue
		}
		moving = append(moving, face)
		for i := len(moving) - 1; i < len(moving); i++ {
			for _, pair := range pairs {
				if pair[0] == moving[i] && !slices.Contains(moving, pair[1]) {
					moving, along = append(moving, pair[1]), append(along, pair[1])
				}
			}
		}
	}
	return along
}
