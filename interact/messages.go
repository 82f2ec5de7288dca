package interact

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const (
	toastTime   = 8 * time.Second
	toastWidth  = 520.0
	bannerWidth = 440.0
)

// toast is the latest news. A failure stays until it is dismissed or something else is done.
type toast struct {
	text   string
	failed bool
	until  time.Time
}

// say shows good news for a while.
func (e *editor) say(text string) { e.toast = toast{text: text, until: e.host.Now().Add(toastTime)} }

// report shows why something was refused. A nil error takes the last refusal away.
func (e *editor) report(err error) {
	switch {
	case err != nil && !errors.Is(err, context.Canceled):
		e.toast = toast{text: workbench.Plain(err), failed: true}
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

func (t *toast) draw(c *ui.Context, area ui.Rect) {
	left := t.until.Sub(c.Host().Now())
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

// drawBanners stacks, at the top left of the viewport, what holds until the user acts on it.
func (e *editor) drawBanners(c *ui.Context, area ui.Rect) {
	area.CutRight(100) // for the view cube
	banner := func(name string, width float64, content func(*ui.Rect)) {
		r := c.Fitted(name, func(height float64) ui.Rect {
			return ui.XYWH(area.Min.X, area.Min.Y, min(width, area.W()), min(height, area.H()))
		}, content)
		area.CutTop(r.H() + ui.Gap)
	}
	if e.view.Section != nil {
		banner("section", bannerWidth, func(r *ui.Rect) { e.section.controls(c, r.CutTop(ui.RowHeight-2), e.view) })
	}
	if err := e.problem(); err != nil {
		banner("problem", bannerWidth, func(r *ui.Rect) {
			message(c, r, ui.IconWarning, ui.Danger, "This design does not build as it is. "+workbench.Plain(err), false)
		})
	}
	if len(e.notes) > 0 {
		banner("notes", bannerWidth, func(r *ui.Rect) { e.drawNotes(c, r) })
	}
	if e.check.shown && e.hasPart() {
		banner("legend", 250, func(r *ui.Rect) { e.drawLegend(c, r) })
	}
}

// drawNotes says what was repaired or left out on opening, and turns a hint about units into a button.
func (e *editor) drawNotes(c *ui.Context, r *ui.Rect) {
	var lines []string
	var units model.Units
	for _, note := range e.notes {
		note = strings.TrimPrefix(note, e.name()+": ")
		if before, after, hints := strings.Cut(note, "--units "); hints {
			flag, rest, _ := strings.Cut(after, " ")
			if viewport.Unit(flag).Name() != "" {
				note, units = before+"that "+rest, model.Units(flag)
			}
		}
		lines = append(lines, workbench.Sentence(note))
	}
	if message(c, r, ui.IconInfo, ui.Accent, strings.Join(lines, "\n"), true) {
		e.notes = nil
	}
	if units == "" {
		return
	}
	r.CutTop(ui.Gap)
	row := r.CutTop(ui.RowHeight)
	row.CutLeft(28)
	if c.ButtonLeft(&row, ui.Button{Label: "Read it as " + strings.ToLower(viewport.Unit(units).Name())}) {
		e.notes = nil
		e.rereadIn(units)
	}
}

func (e *editor) rereadIn(units model.Units) {
	e.change("Change the file's units", func(d *model.Document) (*model.Document, error) {
		i := slices.IndexFunc(d.Steps(), func(s model.Step) bool { return s.Op.Kind() == new(model.Mesh).Kind() })
		if i < 0 {
			return d.Scaled(expr.Unit(string(units)))
		}
		step := d.Steps()[i]
		mesh := *step.Op.(*model.Mesh)
		mesh.Units, step.Op = units, &mesh
		return d.Replace(step)
	})
	e.bench.Then(func() {
		e.follow()
		e.view.Fit()
	})
}
