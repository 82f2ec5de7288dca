package interact

import "github.com/pushpull3d/pushpull/internal/ui"

// leave calls then once the open design, if there is one, is saved or given up.
func (e *editor) leave(then func()) {
	if e.work == nil {
		then()
		return
	}
	// Asking at once keeps a long build from holding the window open.
	if !e.unsaved() && e.bench.Working() == "" {
		e.context.Later(then)
		return
	}
	e.interrupt()
	answer := func(do func()) func() {
		return func() {
			e.closeDialog()
			do()
		}
	}
	e.dialog = func(c *ui.Context) {
		if !e.unsaved() && e.bench.Working() == "" { // what was under way was the saving
			c.Later(answer(then))
			return
		}
		c.Dialog(ui.Dialog{
			Title: "Save your changes?", Cancel: e.closeDialog,
			Body: func(r *ui.Rect) {
				c.Paragraph(r, e.name()+" has changes that are not saved. A saved design can be opened and changed again later.", ui.Style{})
			},
			Answers: []ui.Answer{
				{Label: "Save", Do: answer(func() { e.save(then) })},
				{Label: "Cancel", Do: e.closeDialog},
				{Label: "Don't save", Do: answer(then)},
			},
		})
	}
}

func (e *editor) close() {
	e.leave(func() {
		e.autosave.file.Close()
		e.opening.Cancel()
		e.end()
		e.quit = true
	})
}
