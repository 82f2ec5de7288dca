package interact

import (
	"context"
	"fmt"
	"time"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// autosave keeps unsaved work on disk, from the moment that each edit is built.
type autosave struct {
	file   *desktop.Autosave
	lane   *background.Lane
	kept   *model.Document // nil if there is no draft
	warned bool
}

func newAutosave(pool *background.Pool, folder string) *autosave {
	return &autosave{file: desktop.NewAutosave(folder), lane: pool.Lane()}
}

func (a *autosave) follow(e *editor) {
	switch {
	case !e.unsaved():
		a.clear()
	case e.document() != a.kept:
		a.keep(e, nil)
	}
}

// keep calls then, if it is set, once the draft is safe.
func (a *autosave) keep(e *editor, then func()) {
	d, draft := e.document(), desktop.Draft{Name: e.name(), Path: e.path, Time: e.host.Now()}
	a.kept = d
	background.Run(a.lane, func(context.Context) (_ struct{}, err error) {
		if draft.Design, err = d.Marshal(); err == nil {
			err = a.file.Keep(&draft)
		}
		return struct{}{}, err
	}, func(_ struct{}, err error) {
		if err == nil && then != nil {
			then()
		}
		if err != nil && !a.warned {
			a.warned = true
			e.report(fmt.Errorf("the autosave is not working, so save often: %w", err))
		}
	})
}

func (a *autosave) clear() {
	if a.kept != nil {
		a.kept = nil
		background.Run(a.lane, func(context.Context) (struct{}, error) { return struct{}{}, a.file.Keep(nil) }, func(struct{}, error) {})
	}
}

// offerRecovery asks about the newest work that an earlier run left unsaved. Closing the question keeps it for next time.
func (e *editor) offerRecovery() {
	found := desktop.FindAbandoned(e.folder)
	if len(found) == 0 {
		return
	}
	draft := found[0]
	e.dialog = func(c *ui.Context) {
		c.Dialog(ui.Dialog{
			Title: "Recover your work?", Cancel: e.closeDialog,
			Body: func(r *ui.Rect) {
				c.Paragraph(r, fmt.Sprintf("pushpull stopped before your changes to %s were saved. It kept them as they were on %s.",
					draft.Name, draft.Time.In(time.Local).Format("2 January at 15:04")), ui.Style{})
			},
			Answers: []ui.Answer{
				{Label: "Recover", Do: func() { e.closeDialog(); e.recover(draft) }},
				{Label: "Discard them", Do: func() { e.closeDialog(); draft.Discard(); e.offerRecovery() }},
			},
		})
	}
}

func (e *editor) recover(draft desktop.Abandoned) {
	e.load(draft.Name, draft.Path, func() (*model.Document, error) { return model.Parse(draft.Design, "") }, func() {
		e.saved = nil
		e.autosave.keep(e, draft.Discard)
		e.resumeSketch()
	})
}
