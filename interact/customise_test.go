package interact

import (
	"path/filepath"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/ui"
)

func TestJourneyFromGalleryToPrintedNameTag(t *testing.T) {
	r := newRig(t, Options{})
	for _, entry := range r.e.templates.Entries {
		if entry.Picture == nil {
			t.Errorf("%s has no picture", entry.Design.Name())
		}
	}
	r.Click("Name tag")
	before := r.e.now().Bounds.Size()
	r.Type("Zoë")
	r.Click("Export")
	r.Expect("Exported name-tag.stl")
	if r.Clicks > 5 {
		t.Errorf("it took %d clicks", r.Clicks)
	}
	if text, _ := r.e.document().Value("text"); text.String() != "Zoë" {
		t.Errorf("the tag says %q", text)
	}
	shown, printed := r.e.now().Bounds.Size(), sizeOfFile(t, filepath.Join(r.home, "name-tag.stl"))
	if r3.Norm(r3.Sub(shown, printed)) > 1e-4 || printed.X >= before.X {
		t.Errorf("the file is %v, the window shows %v, and the longer name was %v", printed, shown, before)
	}
}

func TestSliderStopsAtItsRangeSaysWhyAndIsOneUndo(t *testing.T) {
	r := editing(t, plate)
	slider := r.Find("Width slider")
	r.DragTo(slider.Centre(), slider.Min, ui.Primary)
	r.Expect("It must be wider than it is deep.")
	r.expectSize(20, 20, 8)
	r.Up(ui.Primary)
	r.Press("Ctrl+Z")
	r.expectSize(40, 20, 8)
	if r.e.unsaved() || r.Sees("wider than") {
		t.Error("undo left something behind")
	}
	r.Press("Ctrl+Shift+Z")
	r.expectSize(20, 20, 8)
}

func TestTypedValuesSwitchesAndUnits(t *testing.T) {
	r := editing(t, plate)
	r.enter("Width", "55,5")
	r.Click("Thick")
	r.expectSize(55.5, 20, 12)
	r.enter("Depth", "70")
	r.Expect("It can be 10 to 55 mm.")
	r.enter("Depth", "lots")
	r.expectSize(55.5, 20, 12)

	r.Click("mm", "Inches")
	r.enter("Width", "2")
	r.enter("Depth", "25.4mm")
	r.Expect("2 × 1 × 0.4724 in")
}

func TestHandleAndSliderMoveTogether(t *testing.T) {
	r := editing(t, plate)
	r.hold(r3.Vec{X: 40, Y: 4, Z: 2}, r3.Vec{X: 7})
	r.expectSize(47, 20, 8)
	r.Expect("47")
	r.Press("Esc")
	r.Up(ui.Primary)
	r.expectSize(40, 20, 8)
	r.Press("Esc")

	arrow := r.Find("Pull Width").Centre()
	r.DragTo(arrow, arrow.Add(r.at(r3.Vec{}).Sub(r.at(r3.Vec{X: 60}))), ui.Primary)
	r.Expect("It must be wider than it is deep.")
	r.Up(ui.Primary)
	r.expectSize(20, 20, 8)
	if steps := len(r.e.document().Steps()); steps != 2 {
		t.Errorf("there are %d steps; a handle should add none", steps)
	}
	r.Press("Ctrl+Z")
	r.expectSize(40, 20, 8)
}

func TestPrintWarningsAndScale(t *testing.T) {
	r := editing(t, channel)
	r.Expect("Ready to print")
	r.Expect("6.8 g")
	r.Click("Edit", "Scale the part…")
	r.Type("10%")
	r.Press("Enter")
	r.expectSize(4, 2, 2)
	r.Click("A wall is only 0.4 mm thick")
	if r.Frame().Scene.Paint == nil {
		t.Error("the warning does not colour the part")
	}
	r.Click("Edit", "Scale the part…")
	r.Type("200")
	r.Press("Enter")
	r.Expect("Too large for your printer")
}

func TestEveryCommandHasItsOwnLabelAndKeys(t *testing.T) {
	r := editing(t, plate)
	r.Press("F1")
	seen := map[string]bool{}
	for _, c := range r.e.commands {
		names := []string{c.label}
		for _, key := range c.keys {
			names = append(names, "key "+string(key))
			r.Expect(c.label)
		}
		for _, name := range names {
			if seen[name] {
				t.Errorf("%s is used twice", name)
			}
			seen[name] = true
		}
	}
}

func TestEveryToolIsInViewInASmallWindow(t *testing.T) {
	r := editing(t, plate)
	for _, open := range [][]string{nil, {"Sketch", "Ground"}} {
		r.Click(open...)
		for _, size := range []ui.Point{{X: 1280, Y: 800}, {X: 1280, Y: 680}, {X: 853, Y: 533}} {
			r.Send(ui.Resized{Size: size, Scale: 1.5})
			for _, tool := range r.e.commandsAt(toolRail) {
				if area := r.Find(tool.label); area.H() < 44 || area.Max.Y > size.Y-statusHeight {
					t.Errorf("in a window of %v, %s is at %v", size, tool.label, area)
				}
			}
		}
	}
}

func TestExportSaysThatARefusedValueIsNotInTheFile(t *testing.T) {
	r := editing(t, plate)
	r.Fill("Depth", "45")
	r.Click(exportCommand)
	r.Expect("Depth is still “20” in it")
}
