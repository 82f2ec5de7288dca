package interact

import (
	"math"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

func TestDragFollowsThePointerAndUndoes(t *testing.T) {
	r := editing(t, channel)
	r.MoveTo(r.at(onHighTop))
	if tints := r.Frame().Scene.Tints; len(tints) != 1 {
		t.Errorf("hovering tints %v", tints)
	}
	r.hold(onHighTop, r3.Vec{Z: 3})
	view := r.Frame().Scene.Part
	r.MoveTo(r.at(r3.Add(onHighTop, r3.Vec{Z: 5.1})))
	r.Expect("+5 mm")
	r.Expect("25 mm overall")
	if s := r.Frame().Scene; s.Part != view || s.Travel != 5 {
		t.Errorf("a drag frame has a new mesh, or a travel of %v", s.Travel)
	}
	r.Up(ui.Primary)
	r.expectSize(40, 20, 25)
	r.Press("Ctrl+Z")
	r.expectSize(40, 20, 20)
	r.Press("Ctrl+Y")
	r.expectSize(40, 20, 25)
	r.MoveTo(ui.Pt(100, 700))
	if r.Wait(time.Minute); !r.Frame().UI.WakeAt.IsZero() {
		t.Error("an idle editor asks for frames")
	}
}

func TestAFaceThatLooksAtTheViewerIsDraggedUpAndDown(t *testing.T) {
	r := editing(t, channel)
	r.Press("Ctrl+1")
	from := r.at(onFront)
	r.Drag(from, from.Add(ui.Pt(0, -3/r.e.view.Lens().UnitAt(onFront))))
	r.expectSize(40, 23, 20)
}

func TestTypingAndCancelling(t *testing.T) {
	r := editing(t, channel)
	r.hold(onHighTop, r3.Vec{Z: 4})
	r.Press("Esc")
	r.MoveTo(r.at(r3.Vec{Z: 30}))
	r.Up(ui.Primary)
	r.expectSize(40, 20, 20)

	r.hold(onHighTop, r3.Vec{Z: -2})
	r.Type("1.25") // inwards, as the drag was
	r.Press("Enter")
	r.Up(ui.Primary)
	r.expectSize(40, 20, 18.75)

	r.pick(onLowOuter)
	r.Type("0.5in")
	r.Press("Enter")
	r.expectSize(52.7, 20, 18.75)
	r.enter("Overall size", "45")
	r.expectSize(45, 20, 18.75)
	r.enter("Move out by", "-50")
	r.Expect("only move as far as −9.2 mm")
	r.expectSize(45, 20, 18.75)
}

func TestDragStopsShortOfACollisionAndCtrlPushesThrough(t *testing.T) {
	r := editing(t, channel)
	before := r.e.now().Volume
	r.Press("Ctrl+,")
	r.enter("Minimum wall", "0")
	r.hold(onFloor, r3.Vec{Z: -9})
	r.Expect("Hold Ctrl to push through")
	bottom, _ := model.FaceRef("bottom").Find(r.e.now().Solid())
	if s := r.Frame().Scene; s.Travel != -3.9 || s.Tints[bottom] != viewport.BlockingTint {
		t.Errorf("it stopped at %v, with tints %v", s.Travel, s.Tints)
	}
	r.Hold(ui.Ctrl)
	r.Expect("20 mm overall") // the preview is the cut part, not a face that has left it
	r.Up(ui.Primary)
	r.expectGrowth(before, 5*20*20+5*12*20-before)
	if bodies := r.e.now().Solid().BodyCount(); bodies != 2 {
		t.Errorf("%d bodies are left", bodies)
	}
}

func TestDragStopsAtTheMinimumWall(t *testing.T) {
	r := editing(t, channel)
	r.hold(onLowOuter, r3.Vec{X: -15})
	r.Expect("too thin")
	r.Up(ui.Primary)
	r.expectSize(35.8, 20, 20)
}

func TestDragSnapsToAnotherFaceAndEndsFlush(t *testing.T) {
	r := editing(t, channel)
	r.pick(onHighTop)
	r.enter("Move out by", "-1/3")
	before := r.e.now().Volume
	r.hold(onLowTop, r3.Vec{Z: 7.6})
	r.Expect("Level with")
	r.Up(ui.Primary)
	r.expectGrowth(before, 100*(8-1.0/3))
	r.Press("Ctrl+Z")

	faces := r.e.now().Solid().FaceCount()
	r.hold(onLowTop, r3.Vec{Z: -11})
	r.Expect("Flush")
	r.Up(ui.Primary)
	if r.expectGrowth(before, -800); r.e.now().Solid().FaceCount() != faces-2 {
		t.Errorf("%d faces became %d", faces, r.e.now().Solid().FaceCount())
	}
}

func TestSeveralFacesMoveTogether(t *testing.T) {
	r := editing(t, channel)
	before := r.e.now().Volume
	r.pick(onHighTop, onLowTop)
	r.pull(onLowTop, r3.Vec{Z: 3})
	r.expectGrowth(before, 2*100*3)
}

func TestModes(t *testing.T) {
	for mode, growth := range map[string]float64{"Slide": 12 * 20, "Carry": 12 * 20, "Extrude": 12 * 20, "Stretch": 5487.0 / 40} {
		t.Run(mode, func(t *testing.T) {
			r := editing(t, channel)
			before := r.e.now().Volume
			r.Click(mode)
			r.pull(onLowOuter, r3.Vec{X: 4})
			r.expectSize(44, 20, 20)
			r.expectGrowth(before, 4*growth)
		})
	}
}

func TestLengthenAddsMaterialWhereItsPlaneIs(t *testing.T) {
	r := editing(t, channel)
	before := r.e.now().Volume
	r.Press("L")
	r.pick(onLowOuter)
	if len(r.Frame().Scene.Sheets) != 1 {
		t.Fatal("the plane is not shown")
	}
	r.enter("Plane behind by", "2")
	grip := r.Find("Move the plane").Centre()
	r.Drag(grip, grip.Add(r.at(r3.Vec{X: 30, Y: 10, Z: 20}).Sub(r.at(r3.Vec{X: 38, Y: 10, Z: 20}))))
	r.pull(onLowOuter, r3.Vec{X: 6})
	r.expectGrowth(before, 6*4*20) // only the floor
}

func TestHoleIsResizedMovedAndFilled(t *testing.T) {
	r := editing(t, channel)
	before := r.e.now().Volume
	r.hold(inHole, r3.Vec{Y: 1})
	r.Expect("Ø 8 mm")
	r.Up(ui.Primary)
	r.expectGrowth(before, -4*math.Pi*(16-9))
	r.enter("Diameter", "30")
	r.Expect("only go as far as 18.")

	hole := func() r3.Vec { return r.e.tool.(*pullTool).selection.places[0].Face.Centre }
	arrow := r.Find("Move right arrow").Centre()
	r.Drag(arrow, arrow.Add(r.at(r3.Add(hole(), r3.Vec{X: 4})).Sub(r.at(hole()))))
	r.enter("Move back by", "-2")
	if off := r3.Sub(hole(), r3.Vec{X: 24, Y: 8, Z: 2}); r3.Norm(off) > 1e-6 {
		t.Errorf("the hole is at %v", hole())
	}
	r.Press("Delete")
	r.expectGrowth(before, 4*math.Pi*9)
}

func TestMeasuringSetsLocksAndBoundsADistance(t *testing.T) {
	r := editing(t, channel)
	r.Click("Measure")
	r.ClickAt(r.at(onHighInner))
	r.ClickAt(r.at(inHole))
	r.Expect("15 mm")
	r.enter("Centre to face", "13")
	r.Expect("13 mm")
	r.Press("Ctrl+Z")

	r.ClickAt(r.at(onLowTop))
	r.ClickAt(r.at(onHighTop))
	r.enter("Distance", "10")
	r.expectSize(40, 20, 22)
	r.Click("Lock", "Pull")
	r.pull(onLowTop, r3.Vec{Z: 3})
	r.expectSize(40, 20, 25)

	r.pick(r3.Add(onLowTop, r3.Vec{Z: 3}), r3.Add(onHighTop, r3.Vec{Z: 5}))
	r.Click("Unlock", "Set limits…")
	r.enter("At most", "11")
	r.Press("Esc")
	r.hold(r3.Add(onHighTop, r3.Vec{Z: 5}), r3.Vec{Z: 4})
	r.Expect("Stopped by a rule")
	r.Up(ui.Primary)
	r.expectSize(40, 20, 26)
}

func TestSectionReachesHiddenFaces(t *testing.T) {
	r := editing(t, channel)
	deep := r3.Vec{X: 17.12, Y: 10.84, Z: 0.2}
	if r.MoveTo(r.at(deep)); r.Sees("Ø 6 mm") {
		t.Fatal("the place is not hidden")
	}
	r.Press("X")
	r.MoveTo(r.at(deep))
	r.Expect("Ø 6 mm")
	if r.MoveTo(r.at(r3.Vec{X: 2, Y: 10, Z: 10})); len(r.Frame().Scene.Tints) != 0 {
		t.Error("a face is picked through the cut surface")
	}
}

func TestNavigation(t *testing.T) {
	r := editing(t, channel)
	background, start := ui.Pt(150, 650), r.at(onFloor)
	r.MoveTo(start)
	r.Send(ui.Wheel{By: ui.Pt(0, 3)})
	if off := r.at(onFloor).Sub(start).Len(); off > 0.01 || r.at(onHighTop).Sub(start).Len() < 300 {
		t.Errorf("zooming moved the point under the pointer by %v, or did not magnify", off)
	}
	r.Press("F")
	for _, drag := range []struct {
		button ui.MouseButton
		mods   ui.Mods
		from   ui.Point
		turns  bool
	}{{ui.Primary, 0, background, true}, {ui.Secondary, 0, start, true}, {ui.Middle, 0, start, false}, {ui.Primary, ui.Shift, start, false}} {
		r.Press("Home")
		was, back := r.at(r.e.view.Lens().Target), r.e.view.Lens().Back()
		target := r.e.view.Lens().Target
		r.Hold(drag.mods)
		r.DragTo(drag.from, drag.from.Add(ui.Pt(80, 0)), drag.button)
		r.Up(drag.button)
		r.Hold(0)
		turned, panned := r.e.view.Lens().Back() != back, r.at(target).Sub(was).Len() > 79
		if turned != drag.turns || panned == drag.turns || r.e.unsaved() {
			t.Errorf("%+v: turned %v, panned %v, edited %v", drag, turned, panned, r.e.unsaved())
		}
	}
}

func TestAClickThroughASmallHoleMeansItsWall(t *testing.T) {
	r := editing(t, channel)
	r.Press("Ctrl+5")
	middle := r3.Vec{X: 20, Y: 10, Z: 2}
	r.pick(middle)
	if r.Has("Diameter") {
		t.Error("a hole that is large on the screen takes the background's clicks")
	}
	r.Send(ui.Wheel{By: ui.Pt(0, -4)})
	r.pick(middle)
	before := r.e.now().Volume
	r.enter("Diameter", "8")
	r.expectGrowth(before, -4*math.Pi*(16-9))
}

func TestARefusedDistanceCanBeInsistedOn(t *testing.T) {
	r := editing(t, channel)
	before := r.e.now().Volume
	r.pick(onHighInner)
	r.enter("Move out by", "-4.5")
	r.expectGrowth(before, 0)
	r.Click("Allow the thin wall")
	r.expectGrowth(before, -4.5*20*16)
	r.Expect("A wall is only 0.5 mm thick")

	r.Press("Ctrl+Z")
	r.enter("Move out by", "32")
	r.Click("Push through")
	r.expectGrowth(before, 20*(30*16+2*8))

	r.Press("Ctrl+Z")
	r.pick(onHighInner)
	r.enter("Move out by", "32")
	r.Expect("runs into another face")
	r.pick(onFront)
	if r.Sees("runs into another face") {
		t.Error("the refusal stays when another face is picked")
	}
}

func TestAHoleMovesRightAsItIsSeen(t *testing.T) {
	r := editing(t, channel)
	r.pick(inHole)
	r.Press("Ctrl+2")
	r.at(inHole)
	r.enter("Move right by", "3")
	if face := r.e.tool.(*pullTool).selection.places[0].Face; math.Abs(face.Centre.X-17) > 1e-6 {
		t.Errorf("seen from behind, the hole went to %v", face.Centre)
	}
}

func TestANarrowBevelMeansItsHole(t *testing.T) {
	r := editing(t, `{"pushpull": 1, "steps": [
	  {"id": "half", "op": "sketch", "plane": "xz", "curves": {"p": {"polygon": [[3, 0], [30, 0], [30, 5], [3.5, 5], [3, 4.5]]}}},
	  {"id": "disc", "op": "revolve", "sketch": "half", "axis": "v"}]}`)
	r.pick(r3.Vec{Y: 3.25, Z: 4.75})
	r.enter("Diameter", "8")
	if face := r.e.tool.(*pullTool).selection.places[0].Face; face.Kind != brep.Cylinder || math.Abs(face.Diameter-8) > 1e-6 {
		t.Errorf("it took a %v of %v", face.Kind, face.Diameter)
	}
}
