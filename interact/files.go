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
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// export is the last print file that was written.
type export struct {
	part *model.Part
	path string
	stem string // of the name, before any number
}

func (e *editor) newDesign() {
	e.load("a new design", "", func() (*model.Document, error) { return model.New(""), nil }, e.startSketch)
}

func (e *editor) choose(chooser *ui.FileChooser, chosen func(path string)) {
	chooser.Cancel = e.closeDialog
	chooser.Chosen = func(path string) {
		e.closeDialog()
		chosen(path)
	}
	e.dialog = chooser.Draw
}

func (e *editor) chooseFile() {
	folder := desktop.OutputFolder()
	if len(e.settings.Recent) > 0 {
		folder = filepath.Dir(e.settings.Recent[0])
	}
	e.choose(&ui.FileChooser{
		Title: "Open a file", Action: "Open", Folder: folder,
		Endings: []string{model.Extension, ".stl", ".3mf", ".amf", ".svg", ".dxf"},
	}, e.openFile)
}

// save writes the design to its own file, or asks for one. If that works it calls then, which may be nil.
func (e *editor) save(then func()) {
	if strings.EqualFold(filepath.Ext(e.path), model.Extension) {
		e.saveTo(e.path, then)
	} else {
		e.saveAs(then)
	}
}

func (e *editor) saveAs(then func()) {
	e.choose(&ui.FileChooser{
		Title: "Save the design", Action: "Save", Saving: true,
		Folder: e.directory(), Name: e.stem() + model.Extension, Endings: []string{model.Extension},
	}, func(path string) { e.saveTo(path, then) })
}

func (e *editor) saveTo(path string, then func()) {
	e.write(func(*model.Part) string { return path }, func(part *model.Part, _ string, _ []string) {
		e.saved = part.Document()
		e.setPath(path)
		e.say("Saved " + describe(path, "in") + ".")
		if then != nil {
			then()
		}
	})
}

// write waits for the edits and writes under way, and then writes the part in the background.
func (e *editor) write(where func(*model.Part) string, written func(part *model.Part, path string, warnings []string)) {
	var part *model.Part
	var path string
	var warnings []string
	e.bench.Read("Writing the file", func(now *model.Part) func() error {
		part, path = now, where(now)
		problem := e.problem()
		return func() error {
			if problem != nil && filepath.Ext(path) != model.Extension {
				return fmt.Errorf("the design does not build, so there is nothing sound to print: %w", problem)
			}
			writer := output.NewWriter(part, output.Options{})
			defer func() { warnings = writer.Warnings() }()
			return writer.Save(path)
		}
	}, func(err error) {
		if err != nil {
			e.tell("The file was not written", workbench.Plain(err)+"\nYour design, and any file of that name, are as they were.")
			return
		}
		written(part, path, warnings)
	})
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
		e.say(text)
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

// describe names a file and its folder as people know them.
func describe(path, preposition string) string {
	return filepath.Base(path) + " " + preposition + " " + shortFolder(filepath.Dir(path))
}

func shortFolder(folder string) string {
	if home, err := os.UserHomeDir(); err == nil {
		if folder == home {
			return "your home folder"
		}
		if within, err := filepath.Rel(home, folder); err == nil && filepath.IsLocal(within) {
			return within
		}
	}
	return folder
}
