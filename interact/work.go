package interact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/panel"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// work is the open design, and all that ends with it.
type work struct {
	bench *workbench.Bench
	tool  tool
	shown *workbench.Built // in the viewport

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

// openFile opens a design, a mesh or an outline in the background.
func (e *editor) openFile(path string) {
	e.load(filepath.Base(path), path, func() (*model.Document, error) { return model.Open(path, model.Import{}) }, nil)
}

// openDesign opens a design that has been read. Path counts only if there is such a file.
func (e *editor) openDesign(d *model.Document, path string) {
	name := filepath.Base(path)
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		name, path = cmp.Or(d.Name(), "a new design"), ""
	}
	e.load(name, path, func() (*model.Document, error) { return d, nil }, nil)
}

// load leaves the present design alone unless the new one opens. Then it calls opened, if that is set.
func (e *editor) load(name, path string, read func() (*model.Document, error), opened func()) {
	e.openingName = name
	background.Replace(e.opening, func(ctx context.Context) (*workbench.Loaded, error) {
		d, err := read()
		if err != nil {
			return nil, err
		}
		return workbench.Load(ctx, d)
	}, func(loaded *workbench.Loaded, err error) {
		if loaded == nil || err != nil && loaded.Solid() == nil && model.IsImported(path) {
			e.refuseFile(name, path, err)
			return
		}
		e.begin(loaded, path, err)
		if opened != nil {
			opened()
		}
	})
}

func (e *editor) refuseFile(name, path string, err error) {
	if failed, ok := errors.AsType[*model.StepError](err); ok {
		err = failed.Err
	}
	if errors.Is(err, os.ErrNotExist) {
		e.changeSettings(func(s *desktop.Settings) { s.Forget(path) })
	}
	e.tell(fmt.Sprintf("Cannot open %s", name), workbench.Plain(err))
}

func (e *editor) begin(loaded *workbench.Loaded, path string, breakage error) {
	e.end()
	bench := workbench.New(e.pool, loaded)
	e.work = &work{
		bench: bench, saved: loaded.Document(), notes: loaded.Notes(),
		parameters: panel.New(bench), check: printCheck{lane: e.pool.Lane()},
	}
	if breakage != nil {
		e.broken, e.breakage = loaded.Part, breakage
	}
	if path != "" {
		e.setPath(path)
	}
	e.view.Section = nil
	e.view.SetFlat(false)
	e.use(newPullTool(e))
	e.focusFirstText()
}

// focusFirstText lets someone who has picked a template with a text type it at once.
func (e *editor) focusFirstText() {
	if parameters := e.document().Parameters(); e.path == "" && len(parameters) > 0 {
		if first := parameters[0]; first.Value.Kind() == expr.Text && len(first.Choices) == 0 {
			e.context.Focus(first.Title())
		}
	}
}

func (e *editor) setPath(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	e.path = path
	e.changeSettings(func(s *desktop.Settings) { s.Remember(path) })
}

// end closes the design without asking, and returns to the gallery.
func (e *editor) end() {
	if e.work == nil {
		return
	}
	e.tool.stop()
	e.bench.Close()
	e.check.lane.Cancel()
	e.autosave.clear()
	e.work, e.toast = nil, toast{}
	e.context.Again()
}
