package pulling

import (
	"fmt"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// Refusal is why a typed distance was not made, when the user may insist on it.
type Refusal struct {
	error
	// Way is the label of a button for Insist, which does nothing once the part has changed.
	Way    string
	Insist func()
}

// refusal gives the maker of the error for a typed distance beyond a stop. That may run in the background.
func (p *Pull) refusal() func(stop) error {
	unit, r, wanted := p.view.Unit, p.Request, p.wanted
	diameter, resizing := p.diameter()
	push, pushing := r.Gesture.(model.PushFaces)
	insist := func() {
		if p.bench.Now() == p.base {
			Begin(p.bench, p.view, r).Set(wanted)
		}
	}
	return func(s stop) error {
		reach, why, way := expr.Float(s.reach), workbench.Sentence(s.Reason), ""
		switch {
		case s.isRule():
			why = workbench.Plain(s.Broken)
		case s.Broken != nil:
			why = fmt.Sprintf("Any further, and a wall gets thinner than %s.", unit.Format(r.MinWall))
			way, r.MinWall = "Allow the thin wall", 0
		case s.Contact != nil:
			if why = "Any further, and it runs into another face."; pushing && r.Through {
				way, r.Gesture = "Push through", model.PushFaces{Faces: push.Faces, Mode: brep.Extruding}
			}
		}
		err := fmt.Errorf("it can only move as far as %s. %s", unit.Signed(reach), why)
		if unit.Number(reach) == "0" {
			err = fmt.Errorf("there is no room that way. %s", why)
		} else if resizing {
			err = fmt.Errorf("the diameter can only go as far as %s. %s", unit.Format(diameter+reach), why)
		}
		if way == "" {
			return err
		}
		return &Refusal{err, way, insist}
	}
}
