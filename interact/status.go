package interact

import (
	"time"

	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

func (e *editor) drawStatus(c *ui.Context, r ui.Rect) {
	bar(c, r, ui.XYWH(r.Min.X, r.Min.Y, r.W(), 1))
	row := r.Inset(ui.Gap, 4)
	units := ui.Button{Label: string(e.view.Unit), Tip: "The unit that lengths are shown in", Look: ui.Quiet, Menu: true}
	c.MenuButton(row.CutRight(c.ButtonWidth(units)), units, e.unitMenu)
	e.drawProgress(c, &row)
	text, blocked := e.tool.hint()
	icon, style := ui.IconInfo, ui.Style{Size: 13, Colour: ui.Muted}
	if blocked {
		icon, style.Colour = ui.IconWarning, ui.Danger
	}
	c.Icon(row.CutLeft(30).Centre(), 16, icon, style.Colour)
	if c.TextWidth(text, style) > row.W() {
		style.Size = ui.SmallText
		c.Tooltip(c.Sense("hint", row), row, text, "")
	}
	c.Label(row, text, style)
}

func (e *editor) unitMenu() (items []ui.Item) {
	for _, unit := range viewport.Units() {
		items = append(items, ui.Item{Label: unit.Name(), Checked: unit == e.view.Unit, Do: func() {
			e.changeSettings(func(s *desktop.Settings) { s.Units = string(unit) })
		}})
	}
	return items
}

// waiting times the work that the user is waiting for, so that quick work shows no spinner.
type waiting struct {
	what  string
	since time.Time
}

// longerThan says whether what has been going on for that long, and asks for a frame when it will have.
func (w *waiting) longerThan(c *ui.Context, what string, patience time.Duration) bool {
	now := c.Host().Now()
	if what != w.what {
		*w = waiting{what, now}
	}
	left := patience - now.Sub(w.since)
	if what != "" && left > 0 {
		c.WakeIn(left)
	}
	return what != "" && left <= 0
}

// activity is what the user is waiting for, if anything, and how to stop it.
func (e *editor) activity() (what string, stop func()) {
	if e.bench.Working() != "" {
		return e.bench.Working(), e.bench.Stop
	}
	if t, ok := e.tool.(*pullTool); ok && t.pull.Planning() {
		return "Finding the limits", nil
	}
	return "", nil
}

func (e *editor) drawProgress(c *ui.Context, row *ui.Rect) {
	what, stop := e.activity()
	if !e.wait.longerThan(c, what, 200*time.Millisecond) {
		return
	}
	if stop != nil && e.wait.longerThan(c, what, time.Second) && c.ButtonRight(row, ui.Button{Label: "Stop"}) {
		stop()
	}
	what += "…"
	c.Label(row.CutRight(min(c.TextWidth(what, ui.Note())+ui.Gap, row.W()/2)), what, ui.Note())
	c.Spinner(row.CutRight(28).Centre(), 6.5)
}

// drawOpening holds everything else up while a file takes long to open.
func (e *editor) drawOpening(c *ui.Context) {
	what := ""
	if e.opening.Busy() {
		what = "Opening " + e.openingName
	}
	if e.openingWait.longerThan(c, what, 200*time.Millisecond) {
		c.Dialog(ui.Dialog{Title: what, Cancel: e.opening.Cancel, Body: func(r *ui.Rect) {
			row := r.CutTop(ui.RowHeight)
			c.Spinner(row.CutLeft(20).Centre(), 9)
			c.Label(row.Inset(12, 0), "Reading the part and finding its faces…", ui.Style{Colour: ui.Muted})
		}})
	}
}
