package ui

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// FileChooser is a dialog that picks a file to open or a name to save under.
type FileChooser struct {
	Title  string
	Action string // the main button's label
	Folder string
	Name   string
	// Endings are the kinds of file shown, such as ".stl". When saving, the user picks one of them.
	Endings []string
	Saving  bool
	// Chosen gets the path. The user has agreed to replace a file that is there.
	Chosen func(path string)
	Cancel func()

	listed    string
	entries   []chooserEntry
	problem   string
	replacing string
}

type chooserEntry struct {
	name   string
	folder bool
}

const chooserNameField = "File name"

// Draw shows the dialog. Call it in every pass until Chosen or Cancel is called.
func (f *FileChooser) Draw(c *Context) {
	if f.listed == "" {
		c.Focus(chooserNameField)
	}
	if f.listed == "" || f.listed != f.Folder {
		f.list(c)
	}
	if f.replacing != "" {
		f.askToReplace(c)
		return
	}
	c.Dialog(Dialog{
		Title: f.Title, Width: 720, Cancel: f.Cancel,
		Body: func(r *Rect) { f.body(c, r) },
		Answers: []Answer{
			{Label: f.Action, Disabled: strings.TrimSpace(f.Name) == "", Do: func() { f.accept(c) }},
			{Label: "Cancel", Do: f.Cancel},
		},
	})
}

func (f *FileChooser) list(c *Context) {
	if absolute, err := filepath.Abs(f.Folder); err == nil {
		f.Folder = absolute
	}
	f.listed, f.entries, f.problem = f.Folder, nil, ""
	c.ScrollToTop("files")
	found, err := os.ReadDir(f.Folder)
	if err != nil {
		f.problem = "This folder cannot be read. Choose another."
	}
	for _, entry := range found {
		name := entry.Name()
		folder := entry.IsDir() || entry.Type()&fs.ModeSymlink != 0 && isFolder(filepath.Join(f.Folder, name))
		if !strings.HasPrefix(name, ".") && (folder || f.ending(name) >= 0) {
			f.entries = append(f.entries, chooserEntry{name, folder})
		}
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortFunc(f.entries, func(a, b chooserEntry) int {
		return cmp.Or(rank[a.folder]-rank[b.folder], cmp.Compare(strings.ToLower(a.name), strings.ToLower(b.name)))
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (f *FileChooser) ending(name string) int {
	return slices.Index(f.Endings, strings.ToLower(filepath.Ext(name)))
}

func (f *FileChooser) body(c *Context, r *Rect) {
	bar := r.CutTop(RowHeight)
	parent := filepath.Dir(f.Folder)
	if c.ButtonLeft(&bar, Button{Icon: IconUp, Tip: "Up one folder", Disabled: parent == f.Folder}) {
		f.Folder = parent
	}
	if edit := c.Field(bar, Field{Name: "Folder", Text: f.Folder}); edit.Committed {
		f.Folder = f.resolve(edit.Text)
		c.event = nil // Enter here only changes the folder
	}
	r.CutTop(Gap)
	lists := r.CutTop(clamp(c.Bounds().H()-290, 3*RowHeight, 10*RowHeight))
	f.places(c, lists.CutLeft(min(140, lists.W()/4)))
	lists.CutLeft(Gap)
	c.Outline(lists, Radius, 1, Rule)
	c.Scroll("files", lists.Inset(3, 3), func(area *Rect) { f.files(c, area) })
	r.CutTop(Gap)
	f.nameRow(c, r.CutTop(RowHeight))
	if f.problem != "" {
		r.CutTop(Gap)
		c.Notice(r, IconWarning, f.problem, Danger)
	}
}

func (f *FileChooser) places(c *Context, r Rect) {
	home, err := os.UserHomeDir()
	if err != nil {
		return
	}
	for _, name := range []string{"", "Desktop", "Documents", "Downloads"} {
		path := filepath.Join(home, name)
		b := Button{Label: name, Icon: IconFolder, Look: Quiet, Leading: true, On: path == f.Folder}
		if name == "" {
			b.Label, b.Icon = "Home", IconHome
		}
		if r.H() >= RowHeight && isFolder(path) && c.Button(r.CutTop(RowHeight), b) {
			f.Folder = path
		}
	}
}

func (f *FileChooser) files(c *Context, area *Rect) {
	if len(f.entries) == 0 {
		c.Label(area.CutTop(2*RowHeight), "No "+strings.Join(f.Endings, ", ")+" files here", Style{Colour: Muted, Align: Centre})
	}
	for _, entry := range f.entries {
		row := area.CutTop(RowHeight - 2)
		if row.Intersect(c.clip).Empty() {
			continue
		}
		b := Button{Label: entry.name, Icon: IconFile, Look: Quiet, Leading: true, On: entry.name == f.Name}
		if entry.folder {
			b.Icon = IconFolder
		}
		double := c.pointer.clicks > 1
		switch {
		case !c.Button(row, b):
		case entry.folder && !double:
			f.Folder = filepath.Join(f.Folder, entry.name)
		case b.On && double:
			f.accept(c)
		case !entry.folder && !double:
			f.Name, f.problem = entry.name, ""
		}
	}
}

func (f *FileChooser) nameRow(c *Context, row Rect) {
	if f.Saving && len(f.Endings) > 1 {
		c.Choice(row.CutRight(100), f.Endings, max(0, f.ending(f.Name)), func(i int) {
			if f.ending(f.Name) >= 0 {
				f.Name = strings.TrimSuffix(f.Name, filepath.Ext(f.Name))
			}
			f.Name += f.Endings[i]
		})
		row.CutRight(Gap)
	}
	edit := c.Field(row, Field{Name: chooserNameField, Text: f.Name, Placeholder: "File name", Invalid: f.problem != ""})
	if edit.Changed {
		f.Name, f.problem = edit.Text, ""
	}
	if edit.Nudge != 0 && len(f.entries) > 0 {
		at := slices.IndexFunc(f.entries, func(e chooserEntry) bool { return e.name == f.Name })
		f.Name = f.entries[max(0, min(at-edit.Nudge, len(f.entries)-1))].name
	}
}

// resolve reads a typed name: absolute, from the home folder, or from the folder on show.
func (f *FileChooser) resolve(typed string) string {
	typed = strings.TrimSpace(typed)
	if home, err := os.UserHomeDir(); err == nil && (typed == "~" || strings.HasPrefix(typed, "~/")) {
		return filepath.Join(home, typed[1:])
	}
	if filepath.IsAbs(typed) {
		return filepath.Clean(typed)
	}
	return filepath.Join(f.Folder, typed)
}

func (f *FileChooser) accept(c *Context) {
	path := f.resolve(f.Name)
	c.Focus(chooserNameField)
	if isFolder(path) {
		f.Folder, f.Name = path, ""
		return
	}
	if f.Saving && f.ending(path) < 0 {
		path += f.Endings[0]
	}
	_, err := os.Stat(path)
	missing := errors.Is(err, fs.ErrNotExist)
	switch {
	case !isFolder(filepath.Dir(path)):
		f.problem = fmt.Sprintf("There is no folder %s.", filepath.Dir(path))
	case missing && !f.Saving:
		f.problem = fmt.Sprintf("There is no file called %s here.", filepath.Base(path))
	case !missing && f.Saving:
		f.replacing = path
	default:
		c.focusNext = ""
		f.Chosen(path)
	}
}

func (f *FileChooser) askToReplace(c *Context) {
	back := func() { f.replacing = "" }
	c.Dialog(Dialog{
		Title: "Replace the file?", Cancel: back,
		Body: func(r *Rect) {
			c.Paragraph(r, filepath.Base(f.replacing)+" already exists. Replacing it loses what it holds now.", Style{})
		},
		Answers: []Answer{
			{Label: "Choose another name", Do: back},
			{Label: "Replace", Do: func() { c.focusNext = ""; f.Chosen(f.replacing) }},
		},
	})
}
