package pulling

import (
	"errors"
	"fmt"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const farthest = model.MaxLength

var errTooFar = errors.New("that is far larger than anything that can be printed")

// Hint says what is happening and what can be done next, and whether something is in the way.
func (p *Pull) Hint() (text string, blocked bool) {
	drag, err := p.Plan()
	if err != nil {
		return workbench.Plain(err), true
	}
	distance, held := p.shown()
	if _, cuts := cutting(drag, distance); cuts && p.cut != nil && p.cut.err != nil {
		return workbench.Plain(p.cut.err), true
	}
	switch {
	case p.phase == committing:
		return "Making the change…", false
	case held != nil && held.view == nil: // a parameter's range
		return "That is as far as it goes. " + p.base.Reason(held.stop.Reason), true
	case held != nil && held.stop.Contact != nil && !held.stop.flush && len(held.traces) == 0:
		return "Stopped: the faces around it would run into each other." + p.wayRound(held.stop), true
	case held != nil:
		return held.stop.why(p.view.Unit, p.MinWall) + p.wayRound(held.stop), !held.stop.flush
	case p.typed != "":
		if _, err := p.typedDistance(); err != nil {
			return "Type a number such as 2.5 or 0.1in, then press Enter. Esc cancels.", false
		}
		return "Press Enter to apply, or Esc to cancel.", false
	case p.pushesThrough:
		return "Pushing through: the face cuts or joins whatever it meets. Let go of Ctrl to stop at obstacles again.", false
	case p.snapped != nil:
		return "Level with the green face. Let go to keep it, or hold Alt to move without snapping.", false
	}
	return "Let go to keep it. Type a number for an exact size, hold Alt for fine steps, or press Esc to cancel.", false
}

func (p *Pull) wayRound(s stop) string {
	if _, pushing := p.Gesture.(model.PushFaces); !pushing || !p.Through || p.pushesThrough || p.typed != "" || s.isRule() {
		return ""
	}
	return " Hold Ctrl to push through."
}

func (s stop) isRule() bool { return s.Broken != nil && s.Broken.ID != "" }

// why puts a stop into words that need no face names: the faces are lit up.
func (s stop) why(unit viewport.Unit, minWall float64) string {
	switch {
	case s.flush:
		return "Flush: the faces join into one here."
	case s.Contact != nil && len(s.Faces) > 0:
		return "Stopped: the face marked in red is in the way."
	case s.isRule():
		return "Stopped by a rule. " + workbench.Plain(s.Broken)
	case s.Broken != nil:
		return fmt.Sprintf("Stopped: the wall marked in red would get too thin to print (the minimum is %s).", unit.Format(minWall))
	}
	return workbench.Sentence(s.Reason)
}
