package interact

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// export is the last print file that was written.
type export struct {
	part *model.Part
	path string
	stem string // of the name, before any number
}

// export writes a print file without a question, under a name that no other file has.
func (e *editor) export() { e.exportTo(e.freshPath, nil) }

func (e *editor) exportStem() string {
	if model.IsImported(e.path) && !model.IsOutline(e.path) {
		return cmp.Or(e.exported.stem, filepath.Join(e.directory(), e.stem()+"-edited"))
	}
	return cmp.Or(e.exported.stem, filepath.Join(e.directory(), e.stem()))
}

func (e *editor) freshPath(part *model.Part) string {
	if last := e.exported; last.part == part && filepath.Ext(last.path) == e.settings.Format {
		return last.path
	}
	stem := e.exportStem()
	path := stem + e.settings.Format
	for n := 2; exists(path); n++ {
		path = fmt.Sprintf("%s-%d%s", stem, n, e.settings.Format)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func (e *editor) exportAs() {
	path := e.freshPath(e.now().Part)
	e.choose(&ui.FileChooser{
		Title: "Export", Action: "Export", Saving: true, Folder: filepath.Dir(path), Name: filepath.Base(path),
		Endings: append(desktop.PrintFormats(), ".step", ".png"),
	}, func(path string) {
		e.exportTo(func(*model.Part) string { return path }, func(string) {
			ending := filepath.Ext(path)
			e.exported.stem = strings.TrimSuffix(path, ending)
			if slices.Contains(desktop.PrintFormats(), ending) {
				e.changeSettings(func(s *desktop.Settings) { s.Format = ending })
			}
		})
	})
}

func (e *editor) exportTo(where func(*model.Part) string, then func(path string)) {
	e.write(where, func(part *model.Part, path string, warnings []string) {
		e.exported.part, e.exported.path = part, path
		text := "Exported " + describe(path, "to") + "."
		for _, warning := range warnings {
			text += "\n" + workbench.Sentence(warning)
		}
		if p, refused := e.parameters.Refused(); refused {
			e.report(fmt.Errorf("%s\n%s is still “%s” in it, as your last value did not work", text, p.Title(), p.Value))
		} else {
			e.say(text)
		}
		if then != nil {
			then(path)
		}
	})
}

func (e *editor) openInSlicer() {
	slicer, err := desktop.FindSlicer()
	if err != nil {
		e.tell("Cannot open a slicer", workbench.Plain(err))
		return
	}
	e.exportTo(e.freshPath, func(path string) {
		if err := slicer.Open(path); err != nil {
			e.report(err)
			return
		}
		e.say(fmt.Sprintf("Starting %s with %s.", slicer.Name, describe(path, "from")))
	})
}
