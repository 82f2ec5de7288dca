package model

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// PushMode is the name of a brep.Mode. The empty one is auto.
type PushMode string

func (PushMode) words() []string {
	return []string{"auto", "slide", "carry", "lengthen", "stretch", "extrude"}
}

// Mode is the kernel's mode of that name.
func (m PushMode) Mode() (brep.Mode, error) {
	if m == "" {
		return brep.Auto, nil
	}
	if err := checkWord(m); err != nil {
		return 0, fmt.Errorf("the mode %w", err)
	}
	return brep.ParseMode(string(m))
}

// Push moves flat faces along the first one's normal. A positive distance adds material.
type Push struct {
	Faces    FaceRefs  `json:"face"`
	Distance expr.Expr `json:"distance"`
	Mode     PushMode  `json:"mode,omitzero"`
	// Cut is how far behind the face lengthen's cutting plane lies.
	Cut expr.Expr `json:"cut,omitzero"`
	// Along are faces that go the first one's way, whichever way they look.
	// Left out, they are those that a "between" rule locks to the faces.
	Along FaceRefs `json:"along,omitzero"`
}

// Kind is the value of "op".
func (*Push) Kind() string { return "push" }

func (p *Push) apply(b *build) (*brep.Solid, error) {
	distance, err := b.number(p.Distance)
	if err != nil {
		return nil, err
	}
	drag, err := p.plan(b)
	if err != nil || distance.Sign() == 0 {
		return nil, err
	}
	pushed, err := drag.Apply(b.ctx, distance)
	if _, blocked := errors.AsType[*brep.LimitError](err); blocked {
		err = fmt.Errorf("%w, or use the mode extrude to push through", err)
	}
	return pushed, err
}

// pushSite lets a step use the plan that was made when its face was pressed.
type pushSite struct {
	solid   *brep.Solid
	request string
}

func siteOf(s *brep.Solid, request brep.Push) pushSite {
	return pushSite{s, fmt.Sprint(request.Name, request.Faces, request.Along, request.Mode, request.Cut)}
}

func (p *Push) plan(b *build) (*brep.Drag, error) {
	s, err := b.solid()
	if err != nil {
		return nil, err
	}
	request, err := p.request(b, s)
	if err != nil {
		return nil, err
	}
	drag, err := memo(b, siteOf(s, request), func() (*brep.Drag, error) { return s.Push(request) })
	if err == nil && request.Mode == brep.Auto {
		// The step that records this push will name the mode.
		request.Mode = drag.Mode()
		return memo(b, siteOf(s, request), func() (*brep.Drag, error) { return drag, nil })
	}
	return drag, err
}

func (p *Push) request(b *build, s *brep.Solid) (request brep.Push, err error) {
	request.Name = b.id
	if len(p.Faces) == 0 {
		return request, errors.New("it has no face to push; name one")
	}
	if request.Faces, err = p.Faces.Find(s); err != nil {
		return request, err
	}
	if request.Mode, err = p.Mode.Mode(); err != nil {
		return request, err
	}
	if !p.Cut.IsZero() {
		if request.Mode != brep.Lengthen {
			return request, errors.New(`only "mode": "lengthen" has a "cut"; remove it`)
		}
		if request.Cut, err = b.number(p.Cut); err != nil {
			return request, err
		}
	}
	if p.Along == nil {
		request.Along = b.lockedTo(request.Faces, request.Mode)
	} else {
		request.Along, err = p.Along.Find(s)
	}
	// A face that is both picked and locked to another has to go the other's way.
	request.Faces = slices.DeleteFunc(request.Faces, func(f brep.FaceID) bool { return slices.Contains(request.Along, f) })
	if err == nil && len(request.Faces) == 0 {
		err = errors.New(`its face is also in "along"; remove it there`)
	}
	return request, err
}

// withSettledPushes says of each push that no face goes along, so that a lock made now does not alter the past.
func withSettledPushes(steps []Step) []Step {
	steps = slices.Clone(steps)
	for i, step := range steps {
		if push, ok := step.Op.(*Push); ok && push.Along == nil {
			settled := *push
			settled.Along = FaceRefs{}
			steps[i].Op = &settled
		}
	}
	return steps
}
