package model_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
)

func pushing(t *testing.T, part *model.Part, mode brep.Mode, refs ...model.FaceRef) model.Drag {
	return must(part.Plan(t.Context(), model.PushFaces{Faces: facesOf(part, refs...), Mode: mode}))
}

func pushed(t *testing.T, part *model.Part, face model.FaceRef, distance string) *model.Part {
	return must(pushing(t, part, brep.Auto, face).Commit(t.Context(), exactly(distance)))
}

func checkSteps(t *testing.T, part *model.Part, from int, want string) {
	t.Helper()
	if got := string(must(json.Marshal(part.Document().Steps()[from:]))); got != want {
		t.Errorf("the steps are %s, want %s", got, want)
	}
}

func checkLimits(t *testing.T, drag model.Drag, minWall float64, want string) (lowest *model.Limit) {
	t.Helper()
	lowest, highest, err := drag.Narrow(t.Context(), minWall)
	var got []string
	for _, limit := range []*model.Limit{lowest, highest} {
		if limit == nil {
			got = append(got, "none")
		} else {
			got = append(got, expr.Format(limit.Distance))
		}
	}
	if err != nil || strings.Join(got, " ") != want {
		t.Errorf("the limits are %v (%v), want %s", got, err, want)
	}
	return lowest
}

func TestAPushRecordsItsModeAndMergesIntoTheLast(t *testing.T) {
	part := pushed(t, pushed(t, built(t, parsed(withSteps(block))), "top", "1/3"), "@1,1,6", "2")
	checkSteps(t, part, 2, `[{"id":"push1","op":"push","face":"b.end","distance":"7/3","mode":"slide"}]`)
	checkVolume(t, part, "4400")
	checkSteps(t, pushed(t, part, "top", "-7/3"), 2, `[]`)
	checkSteps(t, pushed(t, part, "left", "1"), 3, `[{"id":"push2","op":"push","face":"b.side.left","distance":1,"mode":"slide"}]`)
}

func TestPushesThatDoNotAddUpStayApart(t *testing.T) {
	step := built(t, parsed(withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"polygon": [[0,0], [40,0], [40,5], [10,5], [10,15], [0,15]]}}},
		{"id": "l", "op": "extrude", "sketch": "s", "distance": 1}`)))
	flush := pushed(t, step, "l.e.4", "-10")
	checkVolume(t, pushed(t, flush, "l.e.4", "10"), "600")
}

func TestSeveralFacesAndAChosenCut(t *testing.T) {
	part := built(t, parsed(withSteps(channel)))
	checkVolume(t, must(pushing(t, part, brep.Slide, "u.e.2", "u.e.6").Commit(t.Context(), exactly("2"))), "1200")
	drag := must(part.Plan(t.Context(), model.PushFaces{Faces: facesOf(part, "right"), Mode: brep.Lengthen, Cut: exactly("10")}))
	longer := must(drag.Commit(t.Context(), exactly("5")))
	checkSteps(t, longer, 2, `[{"id":"push1","op":"push","face":"u.e.1","distance":5,"mode":"lengthen","cut":10}]`)
	checkVolume(t, built(t, longer.Document()), "1160")
}

func TestRulesShortenADragAndRefuseIt(t *testing.T) {
	for rule, want := range map[string]string{
		`"wall": 2`: "-3 10", `"between": ["u.e.3", "u.e.5"], "min": 9.25, "max": 11`: "-1 0.75", `"require": true`: "-5 10",
	} {
		drag := pushing(t, built(t, parsed(withSteps(channel)+`, "rules": [{"id": "r", `+rule+`}]`)), brep.Auto, "u.e.3")
		if lowest := checkLimits(t, drag, 0, want); lowest.Contact == nil {
			must(drag.Commit(t.Context(), lowest.Distance))
			_, err := drag.Commit(t.Context(), new(big.Rat).Sub(lowest.Distance, exactly("0.01")))
			checkError(t, err, `rule "r"`)
		}
	}
	fitted := built(t, parsed(withSteps(block)+`, "rules": [{"id": "bed", "fits": [30, 20, 180]}]`))
	checkLimits(t, pushing(t, fitted, brep.Auto, "top"), 0, "-5 175")
}

func TestAMinimumWallSparesWhatWasThinBefore(t *testing.T) {
	part := pushed(t, built(t, parsed(withSteps(channel))), "u.e.3", "-4.5")
	checkLimits(t, pushing(t, part, brep.Auto, "u.e.5"), 0.8, "-4.2 14.5")
	checkLimits(t, pushing(t, part, brep.Auto, "top"), 0.8, "-7.2 none")
	checkLimits(t, pushing(t, part, brep.Auto, "u.e.3"), 0.8, "-0.25 14.5")
}

func TestALockTakesTheOtherFaceAlong(t *testing.T) {
	const lock = `, "rules": [{"id": "phone", "between": ["u.e.3", "u.e.5"], "equals": 10}]`
	byHand := built(t, parsed(withSteps(channel, `{"id": "p", "op": "push", "face": "u.e.3", "distance": -1}`)+lock))
	for _, part := range []*model.Part{byHand, pushed(t, built(t, parsed(withSteps(channel)+lock)), "u.e.3", "-1")} {
		if x := part.Solid().Face(facesOf(part, "u.e.5")[0]).Point.X; x != 6 {
			t.Errorf("the other jaw is at %v", x)
		}
	}
}

func TestLengtheningSparesALockedGap(t *testing.T) {
	part := built(t, parsed(withSteps(channel)+`, "rules": [{"id": "phone", "between": ["u.e.3", "u.e.5"], "equals": 10}]`))
	for face, volume := range map[model.FaceRef]string{"right": "1440", "top": "1690"} {
		longer := must(pushing(t, part, brep.Lengthen, face).Commit(t.Context(), exactly("5")))
		checkVolume(t, built(t, must(model.Parse(must(longer.Document().Marshal()), ""))), volume)
	}
}

func TestAMissingFaceIsBlamedOnItsCause(t *testing.T) {
	part := built(t, parsed(withSteps(channel)+`, "rules": [{"id": "gap", "between": ["u.e.3", "u.e.5"], "min": 8}]`))
	_, err := pushing(t, part, brep.Extruding, "u.e.3").Commit(t.Context(), exactly("10"))
	checkError(t, err, `rule "gap"`, `"u.e.3", which this edit would remove`)
	_, err = new(model.Builder).Build(t.Context(), parsed(withSteps(block,
		`{"id": "lid", "op": "extrude", "sketch": "s", "distance": -1, "if": false}`, `{"id": "p", "op": "push", "face": "lid.end", "distance": 1}`)))
	checkError(t, err, `step "p"`, `"lid", which is switched off`)
}

func TestAHandleMustNameAFaceThatAStepMakes(t *testing.T) {
	withHandle := func(face string) string {
		return `"parameters": [{"name": "w", "value": 1, "handle": "` + face + `"}], ` + withSteps(block)
	}
	for _, face := range []string{"b.side.right", "b.end#2", "b.side.top.copy2", "Top", "@1,2,3"} {
		parsed(withHandle(face))
	}
	for slip, meant := range map[string]string{"b.side.rihgt": `"b.side.right"`, "c.end": `"b.end"`, "@1,2": "three numbers"} {
		_, err := model.Parse(file(withHandle(slip)), "")
		checkError(t, err, "line 1", `parameter "w"`, slip, meant)
	}
	deleted := must(parsed(withHandle("b.end")).Remove("b"))
	if handle := must(must(model.Parse(must(deleted.Marshal()), "")).Parameter("w")).Handle; handle != "" {
		t.Errorf("the handle %q outlives its step", handle)
	}
}

func TestANewLockDoesNotAlterEarlierPushes(t *testing.T) {
	shifted := pushed(t, pushed(t, built(t, parsed(withSteps(channel))), "u.e.3", "-2"), "u.e.5", "2")
	lock := model.Rule{ID: "phone", Condition: &model.Between{Faces: [2]model.FaceRef{"u.e.3", "u.e.5"}, Equals: expr.Int(10)}}
	for _, d := range []*model.Document{shifted.Document(), must(shifted.Document().WithRule(model.Rule{ID: "other", Condition: &model.Between{Faces: [2]model.FaceRef{"top", "bottom"}, Equals: expr.Int(8)}}))} {
		locked := built(t, must(model.Parse(must(must(d.WithRule(lock)).Marshal()), "")))
		if x := locked.Solid().Face(facesOf(locked, "u.e.5")[0]).Point.X; x != 7 {
			t.Errorf("the jaw went from 7 to %v", x)
		}
	}
}

func TestAHoleIsResizedMovedAndRemoved(t *testing.T) {
	part := built(t, parsed(sturdyPlate))
	drag := func(g func(brep.FaceID) model.Gesture, distance string) {
		part = must(must(part.PlanStep(t.Context(), g(facesOf(part, "hole.wall")[0]))).Commit(t.Context(), exactly(distance)))
	}
	resize := func(face brep.FaceID) model.Gesture { return model.ResizeFace{Face: face} }
	shift := func(face brep.FaceID) model.Gesture { return model.ShiftFace{Face: face, Direction: r3.Vec{X: 2}} }
	drag(resize, "1")
	drag(resize, "3")
	drag(shift, "4")
	drag(shift, "1")
	checkSteps(t, part, 4, `[{"id":"diameter1","op":"diameter","face":"hole.wall","value":10},{"id":"shift1","op":"shift","face":"hole.wall","direction":[1,0,0],"distance":5}]`)
	if hole := part.Solid().Face(facesOf(part, "hole.wall")[0]); math.Abs(hole.Diameter-10) > 1e-6 || math.Abs(hole.Centre.X-25) > 1e-6 {
		t.Errorf("the hole is %+v", hole)
	}
	_, err := part.Do(t.Context(), &model.Diameter{Face: "hole.wall", Value: expr.Int(31)})
	checkError(t, err, "keep it under 30")
	checkVolume(t, must(part.Do(t.Context(), &model.Remove{Face: "hole.wall"})), "7200")
}

func TestHandlesAreInferredWhereOneParameterAloneMovesAFace(t *testing.T) {
	const design = `"parameters": [{"name": "a", "value": 4}, {"name": "b", "value": 3, "step": 0.5}, {"name": "c", "value": 5%s}, {"name": "n", "value": 1, "step": 1}],
		"steps": [{"id": "s", "op": "sketch", "plane": "xy", "curves": {"side": {"rect": [0, 0, "3 * a", "b ^ 2"]}}},
		{"id": "x", "op": "extrude", "sketch": "s", "distance": "a + c", "repeat": {"count": "n", "by": [0, 0, 1]}}]`
	for handle, want := range map[string]string{"": "x.side.right:a x.side.top:b ", `, "handle": "top"`: "x.end:c x.side.right:a x.side.top:b "} {
		part := built(t, parsed(fmt.Sprintf(design, handle)))
		var got []string
		for _, h := range must(part.Handles(t.Context())) {
			got = append(got, fmt.Sprintf("%s:%s ", part.Solid().Face(h.Face).Name, h.Parameter))
		}
		if slices.Sort(got); strings.Join(got, "") != want {
			t.Errorf("got %v, want %s", got, want)
		}
		d := pushed(t, pushed(t, part, "right", "1"), "back", "7").Document()
		if a, b := must(d.Value("a")), must(d.Value("b")); a.String() != "13/3" || b.String() != "4" || len(d.Steps()) != 2 {
			t.Errorf("a is %v and b is %v, in %d steps", a, b, len(d.Steps()))
		}
	}
}

func TestAHandleStopsAtItsRange(t *testing.T) {
	part := built(t, parsed(sturdyPlate))
	drag := pushing(t, part, brep.Auto, "right").(*model.HandleDrag)
	checkLimits(t, drag, 0, "-35 140")
	if got := expr.Format(drag.Value(2.3)); got != "62.5" {
		t.Errorf("dragged by 2.3, the width is %s", got)
	}
	_, err := drag.Commit(t.Context(), exactly("-35.5"))
	checkError(t, err, "width = 24.5 is too small", "sturdy")
	bore := must(part.Plan(t.Context(), model.ResizeFace{Face: facesOf(part, "hole.wall")[0]}))
	checkLimits(t, bore, 0, "-5 20")
	if _, isStep := pushing(t, part, brep.Slide, "right").(*model.FaceDrag); !isStep {
		t.Error("naming a mode did not push the face itself")
	}
}

func TestAHandleKeepsAMinimumWallWhereNoRuleDoes(t *testing.T) {
	checkLimits(t, pushing(t, built(t, parsed(sturdyPlate).WithoutRule("sturdy")), brep.Auto, "right"), 0.8, "-36 140")
}

func TestALockBeatsAnInferredHandle(t *testing.T) {
	const lock = `"parameters": [{"name": "jaw", "value": 15}], "rules": [{"id": "phone", "between": ["u.e.3", "u.e.5"], "equals": 10}], `
	part := pushed(t, built(t, parsed(lock+withSteps(strings.ReplaceAll(channel, "[15,", `["jaw",`)))), "u.e.3", "-1")
	checkSteps(t, part, 2, `[{"id":"push1","op":"push","face":"u.e.3","distance":-1,"mode":"slide","along":"u.e.5"}]`)
}
