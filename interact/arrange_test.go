package interact

import (
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// twoPieces is slab, and 20 mm to its right a block of 10 by 20 by 8.
var twoPieces = strings.Replace(slab, "40]}", `40]}, "block": {"rect": [80, 0, 10, 20]}`, 1)

var onBlock = r3.Vec{X: 85, Y: 10, Z: 8}

func (r *rig) expectPieces(count int) {
	r.t.Helper()
	if got := r.e.now().Solid().BodyCount(); got != count {
		r.t.Fatalf("there are %d pieces, want %d; the editor shows %q", got, count, r.Frame().UI.Texts)
	}
}

func TestAPieceIsMovedTurnedAndDeleted(t *testing.T) {
	r := editing(t, twoPieces)
	r.Click("Arrange")
	r.pick(onBlock)
	r.Expect("Piece 2 of 2")
	foot := r3.Vec{X: 90, Y: 10, Z: 4}
	r.holdControl("Move right arrow", foot, r3.Vec{X: -19.5})
	r.Wait(time.Second)
	r.Expect("just touches")
	r.Up(ui.Primary)
	r.expectSize(70, 40, 8)
	r.expectPieces(1)
	r.Expect("now one")
	r.enter("Right", "-10")
	r.expectPieces(2)

	r.holdControl("Move up arrow", onBlock, r3.Vec{Z: 10})
	r.Press("Esc")
	r.Up(ui.Primary)
	r.expectSize(80, 40, 8)
	r.enter("Up", "5")
	r.Click("Set it on the bed", "Turn", "X")
	r.expectSize(80, 40, 20)
	r.Click("Y")
	r.expectSize(85, 40, 10)
	r.Press("Delete")
	r.expectSize(60, 40, 8)
	r.Press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
	if r.e.unsaved() {
		t.Error("undo does not lead back")
	}
}

func TestARingTurnsThePart(t *testing.T) {
	r := editing(t, slab)
	r.Click("Arrange", "Turn")
	r.Wait(time.Second)
	lens, centre := r.e.view.Lens(), r3.Vec{X: 30, Y: 20, Z: 4}
	spoke := r3.Scale(90*lens.UnitAt(centre), r3.Unit(r3.Vec{X: 0.6, Y: 1}))
	r.Drag(r.Find("Turn about z ring").Centre(), lens.Project(r3.Add(centre, spoke)))
	r.expectSize(40, 60, 8)
}

func TestTurnsAddUp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		angle := func() float64 { return float64(15 * random.IntN(24)) }
		first, axis, degrees := turn{angle(), angle(), angle()}, worldAxes[random.IntN(3)].direction, angle()
		p := r3.Vec{X: 1, Y: 2, Z: 3}
		if want := r3.Rotate(first.of(p), degrees*math.Pi/180, axis); r3.Norm(r3.Sub(first.then(axis, degrees).of(p), want)) > 1e-6 {
			t.Fatalf("%v and then %v about %v is not %v", first, degrees, axis, first.then(axis, degrees))
		}
	}
}

func TestThePartIsMirrored(t *testing.T) {
	r := editing(t, channel)
	r.Click("Arrange", "X")
	if top, _ := r.e.now().Solid().Outermost(r3.Vec{Z: 1}); r.e.now().Faces[top].Point.X < 35 {
		t.Errorf("the high wall is still at %v", r.e.now().Faces[top].Point)
	}
}

func TestPiecesAreExported(t *testing.T) {
	r := editing(t, twoPieces)
	r.Click("Arrange", "Export each piece")
	r.Expect("Exported 2 pieces")
	for name, want := range map[string]r3.Vec{"slab-piece-1.stl": {X: 60, Y: 40, Z: 8}, "slab-piece-2.stl": {X: 10, Y: 20, Z: 8}} {
		if got := sizeOfFile(t, filepath.Join(r.e.directory(), name)); got != want {
			t.Errorf("%s is %v", name, got)
		}
	}
	r.pick(onBlock)
	r.Click("Export piece…")
	r.enter("File name", "block.step")
	if step := contents(t, filepath.Join(r.e.directory(), "block.step")); strings.Count(step, "ADVANCED_FACE") != 6 || r.e.unsaved() {
		t.Errorf("the block has %d faces, or exporting it changed the design", strings.Count(step, "ADVANCED_FACE"))
	}
}

func TestASecondMeshIsJoinedAndCut(t *testing.T) {
	r := editing(t, slab)
	r.Click("Arrange", "Add a mesh…")
	r.enter("File name", put(t, filepath.Join(r.home, "empty.stl"), ""))
	r.Expect("empty.stl")
	r.Click("Add a mesh…")
	r.enter("File name", written(t, strings.Replace(slab, "0, 0, 60, 40", "100, 100, 10, 20", 1), "block.stl"))
	r.expectSize(60, 40, 16)
	r.expectPieces(1)
	r.Click("Cut")
	r.enter("Up", "5")
	r.expectGrowth(slabVolume, -10*20*3)
	r.Click("Turn", "Z")
	if floor, _ := r.e.now().Solid().FaceNamed("slab.end"); r.e.now().Solid().FaceNear(r3.Vec{X: 39, Y: 20, Z: 7.9}) == floor {
		t.Error("the pocket has not turned about its middle")
	}
	r.expectGrowth(slabVolume, -10*20*3)
	r.Click("Remove")
	r.expectGrowth(slabVolume, 0)
}

func TestALongPartIsSplitToFitTheBed(t *testing.T) {
	r := editing(t, strings.NewReplacer("60, 40", "60, 300", "8}]", `8}], "rules": [{"id": "whole", "bodies": 1}]`).Replace(slab))
	r.Expect("Too large for your printer")
	r.Click("Edit", "Split the part…")
	r.Expect("From 80 to 220 mm")
	r.holdControl(splitArrow, onSlab(30, 150), r3.Vec{Y: -100})
	r.Up(ui.Primary)
	r.Expect("still too large")
	r.enter("First piece", "100")
	r.Click("Split here", "Cancel")
	r.expectPieces(1)
	r.Click("Split here", "Remove the rule and go on")
	r.expectSize(60, 305, 8)
	r.Expect("one at a time")
	r.pick(onSlab(30, 50))
	r.Expect("60 × 100 × 8 mm")
	if r.Press("Ctrl+Z"); len(r.e.document().Rules()) != 1 {
		t.Error("undo does not bring the rule back")
	}
}

func TestThePartIsLaidOnAClickedFace(t *testing.T) {
	r := editing(t, channel)
	r.Click("Lay flat")
	r.pick(onFloor)
	r.Expect("cannot lie on this face")
	r.pick(onLowOuter)
	r.expectSize(20, 20, 40)

	r = editing(t, twoPieces)
	r.Click("Lay flat")
	r.pick(r3.Vec{X: 85, Z: 4})
	r.expectSize(90, 40, 20)
}

func TestRandomInputToTheToolsForFacesAndPieces(t *testing.T) {
	for seed, key := range []ui.Shortcut{"D", "T", "B", "G"} {
		m := monkey{editing(t, twoPieces), rand.New(rand.NewPCG(uint64(seed), 3))}
		for burst := range 25 {
			if using[*pullTool](m.e)() {
				m.Press("Esc", key)
			}
			m.Send(slices.Concat(m.action(), m.action(), m.action())...)
			if strings.Contains(m.e.toast.text, background.ErrFault.Error()) {
				t.Fatalf("key %s, burst %d: %s", key, burst, m.e.toast.text)
			}
			m.Wait(time.Second)
		}
		if solid := m.e.now().Solid(); solid != nil {
			if err := solid.Validate(); err != nil {
				t.Errorf("key %s: %v", key, err)
			}
		}
	}
}
