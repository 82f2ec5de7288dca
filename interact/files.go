package interact

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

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
