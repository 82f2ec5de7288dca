package interact

import (
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// askSettings shows the settings. Each takes effect when it is entered.
func (e *editor) askSettings() {
	var problem error
	length := func(c *ui.Context, r *ui.Rect, label string, least float64, setting *float64) {
		unit := e.view.Unit
		edit := c.Field(c.FormRow(r, label), ui.Field{Name: label, Text: unit.Number(*setting), Suffix: string(unit)})
		if !edit.Committed {
			return
		}
		value, err := unit.Parse(edit.Text)
		if problem = err; err == nil && (expr.Float(value) < least || expr.Float(value) > model.MaxLength) {
			problem = fmt.Errorf("%s must be from %s to %s", label, unit.Number(least), unit.Format(model.MaxLength))
		}
		if problem == nil {
			e.changeSettings(func(*desktop.Settings) { *setting = expr.Float(value) })
		}
	}
	e.dialog = func(c *ui.Context) {
		c.Dialog(ui.Dialog{Title: "Settings", Cancel: e.closeDialog, Body: func(r *ui.Rect) {
			e.choiceSetting(c, c.FormRow(r, "Show lengths in"), unitSymbols(), &e.settings.Units)
			e.choiceSetting(c, c.FormRow(r, "Export as"), desktop.PrintFormats(), &e.settings.Format)
			length(c, r, "Minimum wall", 0, &e.settings.MinimumWall)
			c.Paragraph(r, "Drags stop before a wall gets thinner than this. 0 turns that off.", ui.Note())
			c.Divider(r)
			for i, label := range []string{"Printer width", "Printer depth", "Printer height"} {
				length(c, r, label, 1, &e.settings.Bed[i])
			}
			if problem != nil {
				c.Notice(r, ui.IconWarning, workbench.Plain(problem), ui.Danger)
			}
		}, Answers: []ui.Answer{{Label: "Done", Do: func() {
			if problem == nil {
				e.closeDialog()
			}
		}}}})
	}
}

func unitSymbols() (symbols []string) {
	for _, unit := range viewport.Units() {
		symbols = append(symbols, string(unit))
	}
	return symbols
}

func (e *editor) choiceSetting(c *ui.Context, r ui.Rect, options []string, setting *string) {
	present := slices.Index(options, *setting)
	if chosen := c.Segments(r, options, present); chosen != present {
		e.changeSettings(func(*desktop.Settings) { *setting = options[chosen] })
	}
}
