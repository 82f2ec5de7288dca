package model

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// slack is how far a length may miss a rule, in mm: a mesh file holds 10 as 9.99999.
const slack = 2e-5

// Rule is something that every edit must keep true.
type Rule struct {
	ID        string    `json:"id"`
	Message   string    `json:"message,omitzero"`
	Condition Condition `json:"-"`
}

// Condition is a *Require, *Between, *Wall, *Bodies or *Fits.
type Condition interface {
	variant
	// check gives a *RuleError if the condition does not hold for the part so far.
	check(b *build, s *brep.Solid) error
}

func conditions() []Condition {
	return []Condition{new(Require), new(Between), new(Wall), new(Bodies), new(Fits)}
}

// MarshalJSON writes the rule and its condition as one object.
func (r Rule) MarshalJSON() ([]byte, error) {
	type id struct {
		ID string `json:"id"`
	}
	type message struct {
		Message string `json:"message,omitzero"`
	}
	return strictjson.Marshal(id{r.ID}, r.Condition, message{r.Message})
}

// RuleError is a broken rule.
type RuleError struct {
	ID, Message string // of the rule
	Detail      string // what was found
	Faces       []FaceRef
	// excess is by how many mm it is broken, or 0 if that has no meaning.
	excess float64
	// missing is a face of the rule that the part lacks.
	missing FaceRef
}

func (e *RuleError) Error() string {
	if e.Message == "" {
		return fmt.Sprintf("rule %q: %s", e.ID, e.Detail)
	}
	return fmt.Sprintf("rule %q: %s (%s)", e.ID, strings.TrimSuffix(e.Message, "."), e.Detail)
}

// blame puts the rule's name on what its condition found. A rule that cannot be checked counts as broken.
func (r Rule) blame(err error) error {
	if err == nil {
		return nil
	}
	broken := RuleError{Detail: withoutFormulas(err).Error()}
	if found, ok := errors.AsType[*RuleError](err); ok {
		broken = *found
		broken.Message = r.Message // it would mislead about a rule that could not be checked
	}
	if missing, ok := errors.AsType[*missingFaceError](err); ok {
		broken.missing = FaceRef(missing.name)
	}
	broken.ID = r.ID
	return &broken
}

func (b *build) checkRules(rules []Rule) error {
	for _, rule := range rules {
		_, err := memo(b, rule.Condition, func() (struct{}, error) {
			return struct{}{}, rule.Condition.check(b, b.solidIfAny())
		})
		if cancelled := b.ctx.Err(); cancelled != nil {
			return cancelled
		}
		if err != nil {
			return rule.blame(err)
		}
	}
	return nil
}

// Require holds when an expression is true.
type Require struct {
	True expr.Expr `json:"require"`
}

// Kind is the key that marks it.
func (*Require) Kind() string { return "require" }

func (r *Require) check(b *build, _ *brep.Solid) error { return r.holds(b) }

func (r *Require) holds(scope expr.Scope) error {
	value, err := r.True.EvalAs(expr.Boolean, scope)
	if err != nil || value.Bool() {
		return err
	}
	return &RuleError{Detail: "it needs " + r.True.String()}
}

// Wall holds when no material is thinner than Thickness.
type Wall struct {
	Thickness expr.Expr `json:"wall"`
}

// Kind is the key that marks it.
func (*Wall) Kind() string { return "wall" }

func (w *Wall) check(b *build, s *brep.Solid) error {
	thickness, err := b.positive("the wall", w.Thickness)
	if err != nil {
		return err
	}
	if walls := s.ThinWalls(expr.Float(thickness) - slack); len(walls) > 0 {
		return tooThin(s, walls[0], expr.Float(thickness))
	}
	return nil
}

func tooThin(s *brep.Solid, wall brep.Wall, least float64) *RuleError {
	faces := RefsTo(s, wall.Faces[:])
	return &RuleError{
		Detail: fmt.Sprintf("the wall between %q and %q is %s mm, and must be at least %s", faces[0], faces[1], expr.Brief(wall.Thickness), expr.Brief(least)),
		Faces:  faces, excess: least - wall.Thickness,
	}
}

// Bodies holds when the part is in Count pieces.
type Bodies struct {
	Count expr.Expr `json:"bodies"`
}

// Kind is the key that marks it.
func (*Bodies) Kind() string { return "bodies" }

func (c *Bodies) check(b *build, s *brep.Solid) error {
	count, err := b.whole("the number of bodies", c.Count, 1, MaxLength)
	if err != nil || s.BodyCount() == count {
		return err
	}
	return &RuleError{Detail: fmt.Sprintf("the number of pieces is %d, and must be %d", s.BodyCount(), count)}
}

// Fits holds when the part, as it lies, is within a build volume.
type Fits struct {
	Volume Vector `json:"fits"`
}

// Kind is the key that marks it.
func (*Fits) Kind() string { return "fits" }

func (f *Fits) check(b *build, s *brep.Solid) error {
	volume, err := b.vector(f.Volume)
	if err != nil {
		return err
	}
	size := s.Bounds().Size()
	for i, length := range []float64{size.X, size.Y, size.Z} {
		if excess := length - expr.Float(volume[i]); excess > slack {
			detail := fmt.Sprintf("the part is %s mm along %c, and must fit in %s", expr.Brief(length), "xyz"[i], brief(volume[i]))
			return &RuleError{Detail: detail, excess: excess}
		}
	}
	return nil
}
