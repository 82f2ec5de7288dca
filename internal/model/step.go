package model

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// Step is one operation of a design.
type Step struct {
	ID   string    `json:"id"`
	Note string    `json:"note,omitzero"` // for people
	If   expr.Expr `json:"if,omitzero"`
	Op   Op        `json:"-"`
}

// Op is what a step does. It is a pointer to one of this package's structs.
type Op interface {
	// Kind is the value of "op" in the file.
	Kind() string
	// apply gives the part after the step, or nil to leave it as it is.
	apply(b *build) (*brep.Solid, error)
}

// ops has an empty op of each kind.
func ops() []Op {
	return []Op{
		new(Sketch),
		new(Extrude),
		new(Revolve),
		new(Mesh),
		new(Group),
		new(Push),
		new(Diameter),
		new(Shift),
		new(Remove),
		new(Chamfer),
		new(Fillet),
		new(Hollow),
		new(Mirror),
		new(Scaling),
		new(Feature),
		new(Texture),
		new(Move),
		new(LayFlat),
		new(Split),
		new(Delete),
		new(Keep),
	}
}

// MarshalJSON writes the step and its op as one object.
func (s Step) MarshalJSON() ([]byte, error) {
	return strictjson.Marshal(struct {
		ID   string    `json:"id"`
		Op   string    `json:"op"`
		Note string    `json:"note,omitzero"`
		If   expr.Expr `json:"if,omitzero"`
	}{s.ID, s.Op.Kind(), s.Note, s.If}, s.Op)
}

// StepError is the failure of a step.
type StepError struct {
	ID  string
	Err error
}

func (e *StepError) Error() string {
	if errors.Is(e.Err, brep.ErrEmpty) {
		return fmt.Sprintf(`step %q: %v; check its size, its place and its "mode"`, e.ID, e.Err)
	}
	return fmt.Sprintf("step %q: %v", e.ID, e.Err)
}

func (e *StepError) Unwrap() error { return e.Err }

// eachStep visits the steps, and those in groups.
func eachStep(steps []Step, visit func(Step)) {
	for _, step := range steps {
		visit(step)
		if group, ok := step.Op.(*Group); ok {
			eachStep(group.Steps, visit)
		}
	}
}

func checkSteps(steps []Step) (err error) {
	seen := map[string]bool{}
	eachStep(steps, func(s Step) {
		if err == nil {
			err = claimID(seen, "step", s.ID)
		}
	})
	if err != nil {
		return err
	}
	return checkCount("steps", len(seen), MaxSteps)
}

func claimID(seen map[string]bool, what, id string) error {
	before := len(seen)
	if seen[id] = true; len(seen) == before {
		return fmt.Errorf("there is already a %s %q; give this one another name", what, id)
	}
	return checkID(id)
}

func checkID(id string) error {
	if id == "" || len(id) > MaxNameLength || id[0] == '@' || strings.ContainsFunc(id, unicode.IsControl) {
		return fmt.Errorf("%.40q cannot be a name; use 1 to %d visible characters, and do not start with @", id, MaxNameLength)
	}
	return nil
}
