package interact

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// slab is 60 by 40 by 8 mm.
const slab = `{"pushpull": 1, "name": "Slab", "steps": [
  {"id": "outline", "op": "sketch", "plane": "xy", "curves": {"edge": {"rect": [0, 0, 60, 40]}}},
  {"id": "slab", "op": "extrude", "sketch": "outline", "distance": 8}]}`

const (
	slabVolume = 60 * 40 * 8
	// pennant is a triangle of 20 by 10 mm, and something that is left out.
	pennant = `<svg xmlns="http://www.w3.org/2000/svg" width="20mm" height="10mm" viewBox="0 0 20 10"><path d="M0 0H20V10Z"/><text>hi</text></svg>`
)

func onSlab(x, y float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: 8} }

func roundArea(diameter float64) float64 { return math.Pi * diameter * diameter / 4 * 0.995 } // less its facets

func (r *rig) expectCentre(face string, x, y float64) {
	r.t.Helper()
	id, ok := r.e.now().Find(face)
	if centre := r.e.now().Faces[id].Centre; !ok || math.Hypot(centre.X-x, centre.Y-y) > 0.011 {
		r.t.Fatalf("%s is at %v, want %v, %v; the editor shows %q", face, centre, x, y, r.Frame().UI.Texts)
	}
}

// holdControl presses on a control and takes the pointer as far as a point of the part would go by a move.
func (r *rig) holdControl(name string, p, by r3.Vec) {
	r.t.Helper()
	way, from := r.at(r3.Add(p, by)).Sub(r.at(p)), r.Find(name).Centre()
	r.DragTo(from, from.Add(way), ui.Primary)
}

func (r *rig) holdSliderAtEnd(name string) {
	r.t.Helper()
	slider := r.Find(name + " slider")
	r.DragTo(slider.Centre(), ui.Pt(slider.Max.X, slider.Centre().Y), ui.Primary)
}

func put(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAScrewHoleIsDroppedChangedDraggedAndUndone(t *testing.T) {
	r := editing(t, slab)
	r.Click("Feature")
	r.pick(onSlab(15, 10))
	r.expectCentre("feature1.hole.wall", 15, 10)
	r.expectGrowth(slabVolume, -8*roundArea(3.4))
	r.Click("M3", "M5")
	r.expectGrowth(slabVolume, -8*roundArea(5.5))

	r.holdControl(featureGrip, onSlab(15, 10), r3.Vec{X: -30})
	r.Expect("as near to the edge")
	r.Up(ui.Primary)
	r.expectCentre("feature1.hole.wall", 2.75+0.8, 10)
	r.enter("From the bottom", "25")
	r.expectCentre("feature1.hole.wall", 2.75+0.8, 25)
	r.enter("From the left", "1")
	r.Expect("over the edge")
	if r.Sees("beyond") || r.Sees("feature1") {
		t.Errorf("the refusal speaks of the file: %s", r.e.toast.text)
	}

	r.pick(onSlab(45, 30))
	r.expectGrowth(slabVolume, -16*roundArea(5.5))
	r.Press("Delete")
	r.expectGrowth(slabVolume, -8*roundArea(5.5))
	r.Press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
	r.expectCentre("feature1.hole.wall", 15, 10)
	r.Press("Ctrl+Z", "Ctrl+Z")
	r.expectGrowth(slabVolume, 0)
}

func TestAFeatureIsNotDroppedWhereItDoesNotFit(t *testing.T) {
	r := editing(t, slab)
	r.Click("Feature", "Keyhole")
	r.pick(onSlab(30, 3))
	r.Expect("does not fit")
	if r.e.unsaved() {
		t.Error("it was dropped")
	}
}

func TestAFeaturesSliderStopsAtItsLimit(t *testing.T) {
	r := editing(t, slab)
	r.Click("Feature", "Magnet pocket")
	r.pick(onSlab(15, 10))
	r.holdSliderAtEnd("Depth")
	r.Expect("Largest that works here. The pocket would break through")
	r.Up(ui.Primary)
	r.expectGrowth(slabVolume, -7.6*roundArea(6.2))
	r.Press("Ctrl+Z")
	r.expectGrowth(slabVolume, -2*roundArea(6.2))

	r.Press("Esc")
	r.Click("Steps", "feature1")
	r.ClickAt(r.Find("Remove step").Min.Add(ui.Pt(-20, 10))) // Edit, which is also a menu
	r.enter("Diameter", "9.8")
	r.expectGrowth(slabVolume, -2*roundArea(10))
}

func TestAFeatureCentresOnAHoleOfADownloadedPart(t *testing.T) {
	r := newRig(t, Options{})
	r.Send(ui.Dropped{Paths: []string{written(t, strings.Replace(slab, "40]}", `40]}, "bore": {"circle": [21.3, 13.7], "radius": 1.5}`, 1), "slab.stl")}})
	r.Click("Feature", "plain", "countersunk")
	r.MoveTo(r.at(onSlab(25, 13)))
	r.pick(onSlab(21.8, 13.2))
	r.expectCentre("feature1.seated.seat", 21.3, 13.7)
}

func TestTypedWordsAreOneStepOfUndo(t *testing.T) {
	r := editing(t, slab)
	r.Click("Feature", "Text")
	r.pick(onSlab(30, 20))
	first := r.e.now().Volume
	r.enter("Words", "Hi there")
	if r.expectSize(60, 40, 8.6); r.e.now().Volume <= first {
		t.Error("more letters add no more")
	}
	r.Press("Ctrl+Z")
	r.expectGrowth(first, 0)
}

func TestARuleThatForbidsAFeatureCanBeGivenUp(t *testing.T) {
	r := editing(t, strings.Replace(slab, "8}]", `8}], "rules": [{"id": "sturdy", "wall": 3}]`, 1))
	r.Click("Feature")
	r.pick(onSlab(3, 10))
	r.Click("Remove the rule and go on")
	r.enter("From the left", "4")
	r.expectCentre("feature1.hole.wall", 4, 10)
}

func TestAFeaturesFieldIsNotTheDesignsOfTheSameName(t *testing.T) {
	r := editing(t, plate)
	r.Click("Feature", "Magnet pocket")
	r.pick(onSlab(15, 10))
	controls := r.Frame().UI.Controls
	r.ClickAt(controls[slices.IndexFunc(controls, func(c ui.Control) bool { return c.Name == "Depth" })].Area.Centre())
	r.Type("5")
	r.Press("Enter")
	r.expectSize(40, 20, 8)
	r.expectGrowth(40*20*8, -5*roundArea(6.2))
}

func TestOwnFeaturesComeFromAFolderAndOutliveIt(t *testing.T) {
	folder := t.TempDir()
	put(t, filepath.Join(folder, "features", "pennant.svg"), pennant)
	put(t, filepath.Join(folder, "features", "broken.pushpull"), "{")
	put(t, filepath.Join(folder, "features", "rib.pushpull"), strings.NewReplacer("40, ", "10, ", "value\": 20", "value\": 10").Replace(plate))
	r := newRig(t, Options{Design: opened(t, slab), Folder: folder})
	r.Click("Feature", "broken")
	r.Expect("Cannot use broken.pushpull")
	r.Click("OK", "pennant")
	r.Expect("pennant.svg: ")
	r.pick(onSlab(40, 15))
	r.enter("Width", "10")
	r.Click("rib")
	r.pick(onSlab(10, 10))
	r.expectGrowth(slabVolume, 25*0.6+10*10*8)

	saved, err := r.e.document().Marshal()
	if err != nil {
		t.Fatal(err)
	}
	if got := build(t, parse(t, string(saved))).Solid().VolumeEstimate(); got != r.e.now().Volume {
		t.Errorf("without the folder the volume is %v", got)
	}
}

func TestATextureIsDroppedChangedAndRefilled(t *testing.T) {
	r := editing(t, slab)
	r.Click("Texture", "Ribs")
	r.pick(onSlab(15, 10))
	r.expectGrowth(slabVolume, 11*56*1.6*0.8)

	r.holdControl(depthArrow, onSlab(30, 20), r3.Vec{Z: -20})
	r.Expect("would break through")
	r.Up(ui.Primary)
	r.expectGrowth(slabVolume, -11*56*1.6*7.8)
	r.holdSliderAtEnd("Margin")
	r.Expect("Largest that works here. The face has no room")
	r.Up(ui.Primary)
	r.Press("Ctrl+Z")
	r.Click("Through")

	r.Press("Esc")
	r.pull(r3.Vec{X: 60, Y: 20, Z: 4}, r3.Vec{X: -20})
	r.expectSize(40, 40, 8)
	r.expectGrowth(40*40*8, -11*36*1.6*8)

	r.Click("Texture")
	r.pick(onSlab(1, 20))
	r.Click("Remove")
	r.expectGrowth(40*40*8, 0)
}

func TestASketchOnATexturedFaceGoesBeneathTheTexture(t *testing.T) {
	r := editing(t, strings.Replace(slab, "8}]", `8}, {"id": "grip", "op": "texture", "face": "slab.end", "pattern": "honeycomb", "style": "through"}]`, 1))
	holes := r.e.now().Solid().Genus()
	r.pick(onSlab(1, 20))
	r.Press("N", "R")
	r.pick(onSlab(20, 10))
	r.pick(onSlab(40, 30))
	r.Press("P", "Ctrl+Enter")
	if now := r.e.now(); now.Bounds.Max.Z <= 8 || now.Solid().Genus() >= holes || now.Solid().BodyCount() != 1 {
		t.Errorf("the part is %v high, and has %d of its %d holes", now.Bounds.Max.Z, now.Solid().Genus(), holes)
	}
}

func TestADrawingIsBroughtIntoASketch(t *testing.T) {
	r := editing(t, slab)
	r.pick(onSlab(10, 10))
	r.Press("N")
	r.Click("SVG, DXF")
	r.enter("File name", put(t, filepath.Join(r.home, "pennant.svg"), pennant))
	r.Expect("20 × 10 mm")
	r.pick(onSlab(10, 10))
	r.Expect("text")
	r.enter("Width", "40")
	r.Press("P", "Ctrl+Enter")
	r.expectGrowth(slabVolume, 400*(r.e.now().Bounds.Max.Z-8))
	saved, _ := r.e.document().Marshal()
	if _, err := model.Parse(saved, ""); err != nil || r.e.now().Bounds.Max.Z == 8 {
		t.Errorf("nothing was added, or the saved design does not open by itself: %v", err)
	}
}
