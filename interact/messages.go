package interact

import (
	"context"
	"errors"
	"time"

	"github.com/pushpull3d/pushpull/internal/pulling"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const (
	toastTime  = 8 * time.Second
	toastWidth = 520.0
)

// toast is the latest news. A failure stays until it is dismissed or the user moves on.
type toast struct {
	text   string
	failed bool
	since  time.Time
	// refusal, if set, offers a way round the failure.
	refusal *pulling.Refusal
}

// say shows good news for a while.
func (e *editor) say(text string) { e.toast = toast{text: text, since: e.host.Now()} }

// report shows why something was refused. A nil error takes the last refusal away.
func (e *editor) report(err error) {
	switch {
	case err != nil && !errors.Is(err, context.Canceled):
		refusal, _ := errors.AsType[*pulling.Refusal](err)
		e.toast = toast{workbench.Plain(err), true, e.host.Now(), refusal}
	case e.toast.failed:
		e.toast = toast{}
	}
}

// tell shows a message that must be read.
func (e *editor) tell(title, text string) {
	e.dialog = func(c *ui.Context) {
		c.Dialog(ui.Dialog{
			Title: title, Width: 480, Cancel: e.closeDialog,
			Body:    func(r *ui.Rect) { c.Paragraph(r, text, ui.Style{}) },
			Answers: []ui.Answer{{Label: "OK", Do: e.closeDialog}},
		})
	}
}

// moveOn takes a failure away, unless it is too new to have been read.
func (t *toast) moveOn(now time.Time) {
	if t.failed && now.Sub(t.since) > time.Second {
		*t = toast{}
	}
}

func (t *toast) draw(c *ui.Context, area ui.Rect) {
	left := toastTime - c.Host().Now().Sub(t.since)
	if t.text == "" || !t.failed && left <= 0 {
		return
	}
	icon, colour := ui.IconWarning, ui.Danger
	if !t.failed {
		icon, colour = ui.IconDone, ui.Good
		c.WakeIn(left)
	}
	width := min(c.TextWidth(t.text, ui.Style{})+90, toastWidth, area.W()-2*ui.Margin)
	c.Fitted("message", func(height float64) ui.Rect {
		return ui.XYWH(area.Centre().X-width/2, area.Max.Y-ui.Margin-height, width, height)
	}, func(r *ui.Rect) {
		if message(c, r, icon, colour, t.text, true) {
			*t = toast{}
		}
		if refusal := t.refusal; refusal != nil && messageButton(c, r, refusal.Way) {
			*t = toast{}
			refusal.Insist()
		}
	})
}

// message lays out an icon and text, and says whether it was dismissed.
func message(c *ui.Context, r *ui.Rect, icon ui.Icon, colour ui.Colour, text string, dismissable bool) (dismissed bool) {
	words := *r
	c.Icon(words.CutLeft(28).Min.Add(ui.Pt(10, 9.5)), ui.IconSize, icon, colour)
	if dismissable {
		corner := ui.Around(words.CutRight(30).Min.Add(ui.Pt(20, 9.5)), 26, 26)
		dismissed = c.Button(corner, ui.Button{Icon: ui.IconClose, Tip: "Dismiss", Look: ui.Quiet})
	}
	c.Paragraph(&words, text, ui.Style{})
	r.Min.Y = words.Min.Y
	return dismissed
}

// messageButton puts a button under a message's text.
func messageButton(c *ui.Context, r *ui.Rect, label string) (clicked bool) {
	r.CutTop(ui.Gap)
	row := r.CutTop(ui.RowHeight)
	row.CutLeft(28)
	return c.ButtonLeft(&row, ui.Button{Label: label})
}
