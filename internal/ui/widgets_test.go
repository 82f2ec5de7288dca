package ui_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/ui/uitest"
)

func TestButtonNeedsPressAndReleaseOnIt(t *testing.T) {
	clicks := 0
	u := uitest.Start(t, uitest.Screen(func(c *ui.Context) {
		if c.Button(ui.XYWH(10, 10, 80, 30), ui.Button{Label: "Go", Tip: "Starts it"}) {
			clicks++
		}
	}))
	u.Drag(ui.Pt(20, 20), ui.Pt(300, 300))
	u.Drag(ui.Pt(300, 300), ui.Pt(20, 20))
	u.Click("Go")
	if clicks != 1 {
		t.Errorf("clicked %d times, want 1", clicks)
	}
	if u.Wait(time.Second); u.Sees("Starts it") {
		t.Error("the tooltip shows after a click")
	}
	u.MoveTo(ui.Pt(300, 300))
	u.MoveTo(ui.Pt(20, 20))
	if u.Sees("Starts it") || u.Frame().UI.WakeAt.IsZero() {
		t.Error("the tooltip should wait, and ask for a frame")
	}
	u.Wait(time.Second)
	u.Expect("Starts it")
	if !u.Frame().UI.WakeAt.IsZero() {
		t.Error("an idle screen asks for frames")
	}
}

func TestFieldEditing(t *testing.T) {
	for name, test := range map[string]struct {
		start string
		keys  []ui.Shortcut
		typed string
		want  string
	}{
		"typing replaces all":   {"old", nil, "new", "new"},
		"append":                {"ab", []ui.Shortcut{"End"}, "c", "abc"},
		"word erase":            {"two words", []ui.Shortcut{"End", "Ctrl+Backspace"}, "", "two "},
		"accent goes with base": {"cafe\u0301", []ui.Shortcut{"End", "Backspace"}, "", "caf"},
		"cut and paste":         {"abc", []ui.Shortcut{"End", "Shift+Left", "Ctrl+X", "Home", "Ctrl+V"}, "", "cab"},
		"undo":                  {"abc", []ui.Shortcut{"Delete", "Ctrl+Z"}, "", "abc"},
		"escape reverts":        {"abc", []ui.Shortcut{"Delete", "Esc"}, "", "abc"},
		"any script":            {"", nil, "Ζωή שלום 名前", "Ζωή שלום 名前"},
	} {
		t.Run(name, func(t *testing.T) {
			text := test.start
			u := uitest.Start(t, uitest.Screen(func(c *ui.Context) {
				text = c.Field(ui.XYWH(0, 0, 200, 30), ui.Field{Name: "f", Text: text}).Text
			}))
			u.Click("f")
			u.Press(test.keys...)
			u.Type(test.typed)
			if text != test.want {
				t.Errorf("got %q, want %q", text, test.want)
			}
		})
	}
}

func TestFieldCommitsBeforeWhatComesNext(t *testing.T) {
	var a, b, saved string
	u := uitest.Start(t, uitest.Screen(func(c *ui.Context) {
		if c.Pressed("Ctrl+S") {
			saved = a + b
		}
		if c.Pressed("S") {
			t.Error("a letter typed in a field was taken as a shortcut")
		}
		if edit := c.Field(ui.XYWH(0, 0, 200, 30), ui.Field{Name: "a", Text: a}); edit.Committed {
			a = edit.Text
		}
		if edit := c.Field(ui.XYWH(0, 40, 200, 30), ui.Field{Name: "b", Text: b}); edit.Committed {
			b = edit.Text
		}
	}))
	u.Fill("a", "1")
	u.Press("S", "Tab")
	u.Type("2")
	u.Press("Ctrl+S")
	if saved != "12" {
		t.Errorf("saved %q, want 12", saved)
	}
}

func TestSliderRestsOnlyWhereFeasible(t *testing.T) {
	var last ui.Slide
	last.Value = 10
	u := uitest.Start(t, uitest.Screen(func(c *ui.Context) {
		last = c.Slider(ui.XYWH(-8, 0, 1016, 30), ui.Slider{
			Max: 100, Step: 1, Value: last.Value, Feasible: []ui.Span{{Low: 5, High: 30}, {Low: 70, High: 80}},
		})
	}))
	u.Down(ui.Pt(100, 15), ui.Primary)
	for _, want := range []struct {
		x, value float64
		blocked  int
	}{{203, 20, 0}, {400, 30, 1}, {650, 70, -1}, {2000, 80, 1}, {0, 5, -1}} {
		u.MoveTo(ui.Pt(want.x, 90))
		if last.Value != want.value || last.Blocked != want.blocked {
			t.Errorf("at x=%v: %+v, want %+v", want.x, last, want)
		}
	}
}

func TestMenusAndDialogsTakeAllInput(t *testing.T) {
	var log []string
	asking := false
	u := uitest.Start(t, uitest.Screen(func(c *ui.Context) {
		if c.Button(ui.XYWH(600, 10, 80, 30), ui.Button{Label: "Behind"}) || c.Pressed("X") {
			log = append(log, "behind")
		}
		c.MenuButton(ui.XYWH(10, 10, 80, 30), ui.Button{Label: "Menu"}, func() []ui.Item {
			return []ui.Item{{Label: "Off", Disabled: true}, {}, {Label: "Ask", Do: func() { asking = true }}}
		})
		if asking {
			c.Dialog(ui.Dialog{Title: "Sure?", Body: func(*ui.Rect) {}, Answers: []ui.Answer{
				{Label: "Yes", Do: func() { asking, log = false, append(log, "yes") }},
			}})
		}
	}))
	u.Click("Menu", "Off")
	u.Press("X", "Down", "Enter", "X")
	u.Click("Behind")
	u.Press("Enter", "X")
	if got := strings.Join(log, " "); got != "yes behind" {
		t.Errorf("got %q", got)
	}
}

func TestScrollStopsAtTheEnds(t *testing.T) {
	u := uitest.Start(t, uitest.Screen(func(c *ui.Context) {
		c.Scroll("list", ui.XYWH(0, 0, 200, 100), func(r *ui.Rect) {
			for i := range 20 {
				c.Button(r.CutTop(30), ui.Button{Label: fmt.Sprint(i)})
			}
		})
	}))
	u.MoveTo(ui.Pt(50, 50))
	u.Send(ui.Wheel{By: ui.Pt(0, -100)})
	if u.Has("0") || u.Find("19").Max.Y != 100 {
		t.Errorf("the last row is at %v", u.Find("19"))
	}
	u.Drag(ui.Pt(195, 90), ui.Pt(195, -200))
	if u.Find("0").Min.Y != 0 {
		t.Errorf("the first row is at %v", u.Find("0"))
	}
}

func TestWrapKeepsEveryWordWithinTheWidth(t *testing.T) {
	const text = "A sentence with averyveryveryverylongwordthatfitsnoline in the middle of it"
	uitest.Start(t, uitest.Screen(func(c *ui.Context) {
		lines := c.Wrap(text, ui.Style{}, 120)
		for _, line := range lines {
			if width := c.TextWidth(line, ui.Style{}); width > 122 {
				t.Errorf("%q is %v wide", line, width)
			}
		}
		if got := strings.ReplaceAll(strings.Join(lines, ""), " ", ""); got != strings.ReplaceAll(text, " ", "") {
			t.Errorf("lines are %q", lines)
		}
	}))
}

func TestGlyphsLandOnWholePixelsAtAnyScale(t *testing.T) {
	u := uitest.Start(t, uitest.Screen(func(c *ui.Context) { c.Label(ui.XYWH(3.3, 7.7, 200, 21), "Crisp", ui.Style{}) }))
	for _, scale := range []float64{1, 1.25, 1.5, 2} {
		u.Send(ui.Resized{Size: ui.Pt(800, 600), Scale: scale})
		vertices := u.Frame().UI.Vertices
		if len(vertices) != 5*6 {
			t.Fatalf("%d vertices for five glyphs", len(vertices))
		}
		for _, v := range vertices {
			if x, y := float64(v.At[0]), float64(v.At[1]); x != math.Round(x) || y != math.Round(y) {
				t.Fatalf("at scale %v a glyph's corner is at %v", scale, v.At)
			}
		}
	}
}

func TestFileChooser(t *testing.T) {
	folder := t.TempDir()
	existing := filepath.Join(folder, "parts", "a.stl")
	if err := os.Mkdir(filepath.Dir(existing), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{existing, filepath.Join(folder, "parts", "notes.txt")} {
		if err := os.WriteFile(name, nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var chosen string
	start := func(saving bool) *uitest.User {
		chosen = ""
		f := &ui.FileChooser{Action: "OK", Folder: folder, Endings: []string{".stl"}, Saving: saving, Chosen: func(p string) { chosen = p }}
		return uitest.Start(t, uitest.Screen(f.Draw))
	}

	u := start(false)
	u.Type("missing.stl")
	u.Press("Enter")
	u.Expect("no file called missing.stl")
	u.Click("parts")
	if u.Has("notes.txt") {
		t.Error("a file of another kind is listed")
	}
	u.Click("a.stl", "OK")
	if chosen != existing {
		t.Errorf("opened %q", chosen)
	}

	u = start(true)
	u.Type("parts/a")
	u.Press("Enter")
	if u.Expect("already exists"); chosen != "" {
		t.Error("replaced without asking")
	}
	if u.Click("Replace"); chosen != existing {
		t.Errorf("saved as %q", chosen)
	}
}
