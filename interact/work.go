package interact

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/panel"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// work is the open design, and all that ends with it.
type work struct {
	bench  *workbench.Bench
	tool   tool
	inMode []command        // the table while the tool is a mode
	shown  *workbench.Built // in the viewport

	path     string          // that it was opened from or saved to; empty for a template or a new design
	saved    *model.Document // as it is on disk, or as it came
	exported export
	// broken is the part as it was opened, if that did not build; every edit that succeeds is sound.
	broken   *model.Part
	breakage error
	notes    []string // not yet dismissed

	parameters *panel.Panel
	author     author
	section    section
	check      printCheck
}

func (w *work) now() *workbench.Built { return w.bench.Now() }

func (w *work) document() *model.Document { return w.now().Document() }

func (w *work) unsaved() bool { return w.document() != w.saved }

func (w *work) name() string {
	if w.path != "" {
		return filepath.Base(w.path)
	}
	return cmp.Or(w.document().Name(), "Untitled")
}

// stem is a file name for the design, without an ending.
func (w *work) stem() string {
	if w.path != "" {
		return strings.TrimSuffix(w.name(), filepath.Ext(w.path))
	}
	words := strings.FieldsFunc(strings.ToLower(w.name()), func(r rune) bool { return r <= ' ' || strings.ContainsRune(`/\:*?"<>|.`, r) })
	return cmp.Or(strings.Join(words, "-"), "untitled")
}

func (w *work) directory() string {
	if w.path != "" {
		return filepath.Dir(w.path)
	}
	return desktop.OutputFolder()
}

// problem is why the present part is not sound, or nil.
func (w *work) problem() error {
	if w.now().Part == w.broken {
		return w.breakage
	}
	return nil
}

// follow brings all that depends on the part up to date with the bench.
func (e *editor) follow() {
	if now := e.now(); now != e.shown {
		first := e.shown == nil || e.shown.View == nil
		e.shown = now
		e.view.Show(now.View, now.Bounds)
		if _, own := e.tool.(mode); first && !own {
			e.view.Reset()
		}
	}
	if e.bench.Steady() || e.parameters.Changing() {
		e.view.KeepInView()
	}
	if e.bench.Steady() {
		e.check.refresh(e.now(), e.settings)
	}
	if e.bench.Working() == "" {
		e.autosave.follow(e)
	}
	e.parameters.Unit = e.view.Unit
}

// edit makes a change as one step of undo, and tells the user if it is refused.
func (e *editor) edit(label string, build func(context.Context, *model.Part) (*model.Part, error)) {
	e.bench.Do(workbench.Edit{Label: label, Make: build, Done: e.report})
}

// change is edit for a change to the document.
func (e *editor) change(label string, change func(*model.Document) (*model.Document, error)) {
	e.edit(label, e.bench.Changing(change))
}
