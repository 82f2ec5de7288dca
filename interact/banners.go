package interact

import (
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const bannerWidth = 440.0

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
	if units != "" && messageButton(c, r, "Read it as "+strings.ToLower(viewport.Unit(units).Name())) {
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
