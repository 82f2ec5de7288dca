package interact

import (
	"math"
	"math/big"
	"path/filepath"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

func TestJourneyFromNothingToATemplate(t *testing.T) {
	d := drawer{newRig(t, Options{})}
	d.Click(newCommand)
	d.use("Line", 0, 0, 58, 0, 58, 14, 15, 14, 15, 47, 0, 47, 0, 0)
	d.Expect("4 degrees of freedom")
	d.size("60", 20, 0, 20, -8)
	d.size("50", 0, 20, -8, 20)
	d.size("12", 7, 50, 7, 58)
	d.size("12", 60, 7, 68, 7)
	d.Expect("Fully constrained")
	d.Press("Esc")
	inside := d.on(40, 6)
	d.Drag(inside, inside.Add(ui.Pt(0, -40)))
	d.Type("10")
	d.Press("Enter", "Enter")
	d.expectSize(60, 50, 10)

	d.Click("Sketch")
	d.pick(r3.Vec{X: 30, Y: 6, Z: 10})
	d.use("Circle", 50, 6, 53, 6)
	d.use("Circle", 6, 40, 8, 40)
	d.size("bore = 5", 50, 9, 44, 20)
	d.size("8", 50, 6, 60, 4, 55, -5)
	d.use("Equal", 6, 42, 52, 8.5)
	d.use("Select")
	inside = d.on(6, 38.8)
	d.Drag(inside, inside.Add(ui.Pt(0, 150)))
	d.Click("Done")
	const bracket = (60*12 + 38*12) * 10
	d.expectGrowth(bracket, -2*math.Pi*2.5*2.5*10)

	d.Press("Ctrl+S")
	d.Type("bracket")
	d.Press("Enter")
	saved, err := model.Open(filepath.Join(d.home, "bracket.pushpull"), model.Import{})
	if err == nil {
		saved, err = saved.SetTyped("bore", "7")
	}
	if err != nil {
		t.Fatal(err)
	}
	solid := build(t, saved).Solid()
	if removed := bracket - solid.VolumeEstimate(); solid.Genus() != 2 || math.Abs(removed/(2*math.Pi*3.5*3.5*10)-1) > 0.01 {
		t.Errorf("with a bore of 7 there are %d holes, of %v mm³", solid.Genus(), removed)
	}
}

func TestJourneyOutOfAnOverConstrainedSketch(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 0, 0, 40, 25)
	d.size("40", 10, 0, 10, -8)
	d.use("Size", 10, 25, 10, 35)
	d.Expect("Said twice: length 40")
	d.Click("Let length 40 only measure")
	d.Expect("(40)")

	d.use("Parallel", 30, 0, 40, 8)
	d.Expect("cannot all hold")
	d.Click("Done")
	d.Expect("does not build")
	d.Click("Remove parallel")
	d.Expect("1 degree of freedom")

	d.use("Perpendicular", 30, 0, 40, 8)
	d.Expect("Said twice")
	d.Click("Fully constrain")
	d.Expect("Fully constrained")
	if d.Sees("Said twice") {
		t.Error("the redundancy is still there")
	}
	d.pullOut("3")
	d.expectSize(40, 25, 3)
}

func TestImpossibleSizeShowsWhatWorks(t *testing.T) {
	d := newSketch(t)
	d.use("Line", 0, 0, 40, 0, 40, 25, 0, 0)
	d.Click("vertical1")
	d.Press("Delete")
	d.size("40", 10, 0, 10, -8)
	d.size("25", 40, 8, 50, 8)
	d.size("70", 12, 7.5, -5, 30)
	d.Expect("must be between 15 and 65 mm")
	d.Type("-3")
	d.Press("Enter")
	d.Expect("must be more than 0")
	d.Type("50")
	d.Press("Enter")
	d.expectPoint("p3", 43.4375, math.Sqrt(2500-43.4375*43.4375))
}

func TestDrawingAddsWhatItShows(t *testing.T) {
	d := newSketch(t)
	d.use("Line", 10, 10, 50, 10)
	d.Press("Esc")
	d.use("Arc", 50, 10, 50, 30, 60.5, 20)
	d.use("Line", 50, 30, 10, 30.5)
	d.Press("Esc")
	d.use("Arc", 10, 30, 10, 10, 0.5, 20)
	d.expectKinds("horizontal coincident tangent coincident tangent horizontal coincident coincident tangent tangent")
	if d.Sees("Said twice") || !d.e.command("Select").isOn() {
		t.Errorf("closing the slot leaves %q", d.Frame().UI.Texts)
	}
	d.pullOut("2")
	d.expectGrowth(0, 2*(800+100*math.Pi))
}

func TestEveryShapeMakesASolid(t *testing.T) {
	for name, c := range map[string]struct {
		draw func(d drawer)
		area float64
	}{
		"dragged rectangle": {func(d drawer) { d.Click("Rectangle"); d.drag(10, 10, 40, 30) }, 600},
		"ellipse":           {func(d drawer) { d.use("Ellipse", 40, 40, 60, 40, 45, 50) }, 200 * math.Pi},
		"half an ellipse": {func(d drawer) {
			d.use("Oval arc", 40, 40, 60, 40, 45, 50, 40, 52, 40, 28)
			d.use("Line", 40, 50, 40, 30)
		}, 100 * math.Pi},
		"fillet": {func(d drawer) {
			d.use("Rectangle", 10, 10, 40, 30)
			d.Click("Fillet")
			d.enter("Radius", "10")
			d.use("", 40, 30)
		}, 500 + 25*math.Pi},
		"trim": {func(d drawer) {
			d.use("Circle", 40, 40, 60, 40)
			d.use("Line", 40, 10, 40, 70)
			d.use("Trim", 60, 40, 40, 65, 40, 15)
		}, 200 * math.Pi},
		"mirror": {func(d drawer) {
			d.Click("Construction")
			d.use("Line", 50, 0, 50, 60)
			d.Click("Construction")
			d.use("Rectangle", 10, 10, 40, 30)
			d.drag(5, 5, 45, 35)
			d.use("Mirror", 50, 50)
		}, 1200},
		"offset": {func(d drawer) {
			d.use("Rectangle", 10, 10, 40, 30)
			d.use("Offset", 20, 10, 45, 35)
		}, 34*24 - 600},
	} {
		t.Run(name, func(t *testing.T) {
			d := newSketch(t)
			c.draw(d)
			d.pullOut("1")
			d.expectGrowth(0, c.area)
		})
	}
}

func TestTextBecomesAParameter(t *testing.T) {
	d := newSketch(t)
	d.use("Text", 10, 10)
	d.Type("I")
	d.Press("Enter")
	d.enter("Height", "20")
	d.enter("Parameter name", "initial")
	d.pullOut("2")
	narrow := d.e.now().Bounds.Size()
	d.enter("initial", "HI")
	if wide := d.e.now().Bounds.Size(); math.Abs(narrow.Y-20) > 0.1 || wide.X < 2*narrow.X {
		t.Errorf("I is %v and HI is %v", narrow, wide)
	}
}

func TestDraggingKeepsConstraintsAndUndoes(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 0, 0, 40, 25)
	d.DragTo(d.on(40, 25), d.on(60.2, 30.2), ui.Primary)
	d.Expect("Green shows where this point can go")
	d.Up(ui.Primary)
	d.expectPoint("p2", 60, 0)
	d.Press("Ctrl+Z")
	d.expectPoint("p2", 40, 0)
	d.Press("Ctrl+Y")
	d.expectPoint("p4", 0, 30)

	d.DragTo(d.on(60, 30), d.on(80, 50), ui.Primary)
	d.Press("Esc")
	d.Up(ui.Primary)
	d.expectPoint("p3", 60, 30)

	d.pullOut("4")
	d.Press("Ctrl+Z")
	if steps := d.e.document().Steps(); len(steps) != 0 {
		t.Errorf("one undo leaves %d steps of the sketch", len(steps))
	}
}

func TestDroppingAnEndClosesAGap(t *testing.T) {
	d := newSketch(t)
	d.use("Line", 10, 10, 50, 15, 30, 40, 14, 20)
	d.use("Select")
	d.Expect("The outline is open")
	d.drag(14, 20, 10.3, 10.3)
	d.pullOut("1")
	d.expectGrowth(0, 550)
}

func TestConstraintsComeBeforeOrAfterTheirGeometry(t *testing.T) {
	d := newSketch(t)
	d.use("Line", 10, 10, 50, 15, 30, 40, 10, 10)
	d.use("", 40, 13.75)
	d.Click("Horizontal")
	d.use("Equal", 20, 26, 40, 27.5)
	d.expectKinds("horizontal equal")
	d.size("90", 20, 26, 40, 27.5, 30, 30)
	d.expectKinds("horizontal equal angle")
	d.Expect("90°")
	d.use("Select")
	d.Drag(d.Find("angle1").Centre(), d.on(30, 20))
	if moved := d.Find("angle1").Centre().Sub(d.on(30, 20)).Len(); moved > 1 {
		t.Errorf("the label is %v from where it was dropped", moved)
	}
	d.Click("equal1", "Delete")
	d.expectKinds("horizontal angle")
}

func TestRevolveAndRepeat(t *testing.T) {
	d := newSketch(t)
	d.Click("Front")
	d.use("Rectangle", 10, 0, 20, 30)
	d.Click("Revolve")
	d.expectGrowth(0, math.Pi*300*30)
	d.enter("Angle", "45")
	d.Click("Ring")
	d.enter("Copies in all", "3")
	d.Click("Done")
	d.expectGrowth(0, math.Pi*300*30*3/8)
	if bodies := d.e.now().Solid().BodyCount(); bodies != 3 {
		t.Errorf("there are %d bodies", bodies)
	}
}

func TestARevolvedPartIsShownWholeAndUpright(t *testing.T) {
	d := newSketch(t)
	d.Click("Front")
	d.use("Rectangle", 30, 0, 35, 30)
	d.Click("Revolve")
	for _, corner := range d.e.now().Bounds.Vertices() {
		if at := d.at(corner); !d.e.view.Lens().Area.Contains(at) {
			t.Errorf("%v is out of view, at %v", corner, at)
		}
	}
	if up := d.e.view.Lens().Up(); up.Z < 0.8 {
		t.Errorf("up the screen is %v", up)
	}
}

func TestAClosedRegionBesideAnOpenOutlineCanBePulled(t *testing.T) {
	d := newSketch(t)
	d.use("Line", 60, 10, 80, 15, 70, 40)
	d.use("Rectangle", 10, 10, 40, 30)
	d.Click("Pull out")
	d.Expect("open at the orange ring")
	inside := d.on(20, 20)
	d.Drag(inside, inside.Add(ui.Pt(0, -40)))
	d.enter("Distance", "2")
	d.expectSize(30, 20, 2)
}

func TestClickedRegionsAreTaken(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 10, 10, 40, 30)
	d.use("Rectangle", 30, 20, 60, 50)
	d.Click("Pull out")
	d.expectGrowth(0, 5*1400)
	d.use("", 15, 15)
	d.expectGrowth(0, 5*500)
	d.Click("Take all outlines", "Row", "Done")
	d.expectGrowth(0, 3*5*1400)
}

func TestReopenedSketchChangesThePart(t *testing.T) {
	d := drawer{editing(t, channel)}
	before := d.e.now().Volume
	d.Click("Steps", "ring", "Edit sketch")
	d.size("10", 23, 10, 30, 16)
	d.Click("Select", "diameter1")
	d.enter("Parameter name", "bore size")
	d.Click("Done")
	d.expectGrowth(before, -4*math.Pi*(25-9))
	if value, err := d.e.document().Value("bore_size"); err != nil || value.Rat().Cmp(big.NewRat(10, 1)) != 0 {
		t.Errorf("the parameter is %v, %v", value, err)
	}

	edited := d.e.now().Volume
	d.Click("side", "Edit sketch")
	d.use("", 20, 0)
	d.Press("Delete")
	d.Expect("The part cannot follow yet")
	d.Click("Discard")
	d.expectGrowth(edited, 0)
}

func TestAFaceLeadsToItsSketch(t *testing.T) {
	d := drawer{editing(t, channel)}
	before := d.e.now().Volume
	d.pick(inHole)
	d.Click("Edit its sketch")
	d.Expect("degrees of freedom")
	d.size("8", 23, 10, 30, 16)
	d.Click("Done")
	d.expectGrowth(before, -4*math.Pi*(16-9))
}

func TestProjectedEdgesFollowAParameter(t *testing.T) {
	d := drawer{editing(t, plate)}
	d.pick(r3.Vec{X: 20, Y: 10, Z: 8})
	d.Click("Sketch")
	d.use("Project", 40, 20, 40, 5)
	d.use("Circle", 40, 20, 45, 20)
	d.use("Trim", 40, 5)
	d.Expect("A projected edge follows the part")
	d.enter("Width", "60")
	d.expectPoint("p1", 60, 20)
	d.pullOut("3")
	d.expectSize(65, 25, 11)
}

func TestDrawingSnapsToThePartAndFollowsIt(t *testing.T) {
	d := drawer{editing(t, plate)}
	d.pick(r3.Vec{X: 20, Y: 10, Z: 8})
	d.Click("Sketch")
	d.use("Rectangle", 39.8, 19.8, 30, 0.2)
	d.Expect("1 degree of freedom")
	d.size("10", 35, 20, 35, 24)
	d.Click("Cut in")
	d.expectGrowth(40*20*8, -10*20*5)
	d.Click("Done")
	d.enter("Width", "60")
	d.enter("Depth", "30")
	d.expectGrowth(60*30*8, -10*30*5)
}

func TestACircleSnapsToTheCentreOfAHole(t *testing.T) {
	d := drawer{editing(t, channel)}
	before := d.e.now().Volume
	d.pick(onFloor)
	d.Click("Sketch")
	d.use("Circle", 20.2, 10.2)
	d.Type("10")
	d.Press("Enter")
	d.Expect("Fully constrained")
	d.Click("Cut in")
	d.Type("1")
	d.Press("Enter")
	d.expectGrowth(before, -math.Pi*(25-9))
	d.Click("Back to the sketch", "Pull out")
	d.expectGrowth(before, math.Pi*25)
	d.Click("Cut")
	d.enter("Cut depth", "recess = 2")
	d.Click("Done")
	d.enter("recess", "3")
	d.expectGrowth(before, -3*math.Pi*(25-9))
}

func TestAConstraintTakesAnEdgeOfThePart(t *testing.T) {
	d := drawer{editing(t, channel)}
	d.pick(onFloor)
	d.Click("Sketch")
	d.use("Circle", 10, 6, 12, 6)
	d.use("Concentric", 12, 6, 20, 13)
	d.expectPoint("p1", 20, 10)
}

func TestSizesAreTypedWhileDrawing(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 0, 0)
	d.Type("0")
	d.Press("Enter")
	d.Expect("must be more than 0")
	d.Type("32.5x12")
	d.Press("Enter")
	d.Expect("Fully constrained")

	d.use("Line", 50, 30)
	for _, side := range []struct {
		u, v   float64
		length string
	}{{60, 30.3, "1in"}, {75.4, 60, "10"}, {60, 40, "25.4"}, {50, 33, "10"}} {
		d.MoveTo(d.on(side.u, side.v))
		d.Type(side.length)
		d.Press("Enter")
	}
	d.pullOut("1")
	d.expectGrowth(0, 32.5*12+254)
}

func TestANewParameterHasItsRangeWhileSketching(t *testing.T) {
	d := newSketch(t)
	d.use("Circle", 20, 20, 30, 20)
	d.size("bore = 20", 30, 20, 40, 40)
	if known, _ := d.e.bench.Range("bore"); len(known.Spans) != 1 || known.Spans[0].Low.Sign() <= 0 {
		t.Errorf("its range is %v", known)
	}
}
func TestSelectedCurvesBecomeConstructionOrAreDeleted(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 10, 10, 40, 30)
	d.use("Text", 50, 50)
	d.Press("Enter", "Ctrl+A", "Delete")
	d.use("Rectangle", 10, 10, 50, 30)
	d.use("Circle", 20, 20, 25, 20)
	d.use("", 25, 20)
	d.Click("Construction")
	d.pullOut("1")
	d.expectGrowth(0, 800)
}

func TestAMirrorImageFollowsItsOriginal(t *testing.T) {
	d := newSketch(t)
	d.use("Line", 50, 0, 50, 60)
	d.use("Fix", 50, 0)
	d.use("Circle", 30, 30, 35, 30)
	d.use("Mirror", 50, 50, 35, 30)
	d.size("16", 35, 30, 42, 42)
	d.pullOut("1")
	d.expectGrowth(0, 2*64*math.Pi)
}

func TestAPointOnATetherShowsItsTrack(t *testing.T) {
	d := newSketch(t)
	d.use("Line", 0, 0, 24, 18)
	d.size("30", 8, 6, -8, 26)
	d.use("Select")
	d.DragTo(d.on(24, 18), d.on(0, 30), ui.Primary)
	d.Expect("Green shows where this point can go")
	d.Up(ui.Primary)
	d.expectPoint("p2", 0, 30)
}

func TestASweepAddsCutsOrOverlapsAndEscTakesItBack(t *testing.T) {
	d := drawer{editing(t, plate)}
	const whole = 40 * 20 * 8
	d.pick(r3.Vec{X: 20, Y: 10, Z: 8})
	d.Click("Sketch")
	d.use("Rectangle", 10, 5, 20, 15)
	d.Click("Pull out")
	d.expectGrowth(whole, 500)
	d.Click("Cut")
	d.expectGrowth(whole, -500)
	d.Click("Overlap")
	d.expectGrowth(0, 500)
	d.Click("Cut all the way through")
	d.expectGrowth(whole, -800)
	d.Press("Esc")
	d.expectGrowth(whole, 0)
	d.Press("F1")
	d.Expect("Select with a box")
}

func TestACutFromABasePlaneGoesRightThrough(t *testing.T) {
	d := drawer{editing(t, plate)}
	d.Click("Sketch", "Front")
	d.use("Rectangle", 10, 2, 15, 6)
	d.Click("Cut in", "Done")
	d.expectGrowth(40*20*8, -5*4*20)
}

func TestAnUnfinishedSketchIsTakenUpAgain(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 10, 10, 40, 30)
	d.Click("Done")
	d.Expect("nothing solid yet")
	d.Click("Sketch")
	d.pullOut("2")
	d.expectSize(30, 20, 2)
}

func TestDiscardingASketchCanBeUndone(t *testing.T) {
	d := newSketch(t)
	d.use("Circle", 20, 20, 30, 20)
	d.size("bore = 20", 30, 20, 40, 40)
	d.Click("Pull out", "Discard")
	if left := d.e.document(); len(left.Steps())+len(left.Parameters()) > 0 {
		t.Errorf("%v and %v are left", left.Steps(), left.Parameters())
	}
	d.Press("Ctrl+Z")
	d.expectSize(20, 20, 5)
}
