package interact

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/panel"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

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
