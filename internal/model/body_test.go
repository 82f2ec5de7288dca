package model_test

import (
	"fmt"
	"testing"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/pieces"
)

// pairOfBodies is block, and to its right a wedge called w that is 10 long, 6 deep and 4 high.
const pairOfBodies = block + `, {"id": "ws", "op": "sketch", "plane": "xy", "curves": {"e": {"polygon": [[40, 0], [50, 0], [40, 6]]}}},
	{"id": "w", "op": "extrude", "sketch": "ws", "distance": 4}`

func boxes(part *model.Part) (all string) {
	for _, piece := range pieces.List(part.Solid()) {
		all += fmt.Sprint(piece.Bounds)
	}
	return all
}

func TestStepsOnBodies(t *testing.T) {
	const blockBox, wedgeBox = "{{0 0 0} {30 20 5}}", "{{40 0 0} {50 6 4}}"
	for _, c := range []struct{ step, boxes, volume string }{
		{`"move", "body": "w.end", "move": [1, 2, 3]`, blockBox + "{{41 2 3} {51 8 7}}", "3120"},
		{`"move", "body": "2", "rotate": [0, 90, 0]`, blockBox + "{{43 0 0} {47 6 10}}", "3120"},
		{`"move", "body": "2", "move": [-10, 0, 0]`, "{{0 0 0} {40 20 5}}", "3120"},
		{`"move", "body": "2", "move": [-30, 1, 0]`, blockBox, "3000"},
		{`"move", "mirror": "x"`, "{{0 0 0} {10 6 4}}{{20 0 0} {50 20 5}}", "3120"},
		{`"delete", "body": "1"`, wedgeBox, "120"},
		{`"keep", "body": "@0,0,0"`, blockBox, "3000"},
		{`"split", "plane": "yz", "offset": 10, "gap": 2`, "{{0 0 0} {10 20 5}}{{12 0 0} {32 20 5}}{{42 0 0} {52 6 4}}", "3120"},
		{`"split", "plane": "b.end", "offset": -0.5`, "{{0 0 0} {30 20 4.5}}{{0 0 9.5} {30 20 10}}" + wedgeBox, "3120"},
		{`"split", "plane": "xz"`, "{{0 -5 0} {30 5 5}}{{0 10 0} {30 20 5}}{{40 -5 0} {50 1 4}}", "3120"},
		{`"lay-flat", "face": "b.side.left", "alone": true`, "{{5 8 0} {25 13 30}}" + wedgeBox, "3120"},
		{`"lay-flat", "face": "bottom"`, blockBox + wedgeBox, "3120"},
	} {
		part := built(t, parsed(withSteps(pairOfBodies, `{"id": "x", "op": `+c.step+`}`)))
		if got := boxes(part); got != c.boxes {
			t.Errorf("%s gives %s, want %s", c.step, got, c.boxes)
		}
		checkVolume(t, part, c.volume)
	}
}

func TestAMirroredBodyLooksTheOtherWay(t *testing.T) {
	part := built(t, parsed(withSteps(pairOfBodies, `{"id": "x", "op": "move", "body": "w.end", "mirror": "x"}`)))
	if upright := part.Solid().Face(facesOf(part, "w.e.2")[0]); upright.Normal.X != 1 || upright.Point.X != 50 {
		t.Errorf("the wedge's upright side is at %v and looks along %v", upright.Point, upright.Normal)
	}
}

func TestABodyThatIsLaidFlatKeepsClearOfTheOthers(t *testing.T) {
	tower := `{"id": "ts", "op": "sketch", "plane": "xy", "curves": {"e": {"rect": [10, 22, 4, 4]}}}, {"id": "t", "op": "extrude", "sketch": "ts", "distance": 50}`
	part := built(t, parsed(withSteps(block, tower, `{"id": "x", "op": "lay-flat", "face": "t.e.bottom", "alone": true}`)))
	if got := boxes(part); got != "{{0 0 0} {30 20 5}}{{35 -1 0} {39 49 4}}" {
		t.Errorf("the bodies are %s", got)
	}
}

func TestABodyKeepsItsCavity(t *testing.T) {
	cavity := `{"id": "cs", "op": "sketch", "plane": "xy", "offset": 1, "curves": {"e": {"rect": [5, 5, 2, 2]}}},
		{"id": "c", "op": "extrude", "sketch": "cs", "distance": 2, "mode": "cut"}`
	checkVolume(t, built(t, parsed(withSteps(pairOfBodies, cavity, `{"id": "x", "op": "keep", "body": "c.end"}`))), "2992")
}

func TestStepsOnBodiesAreRefusedWithTheirCause(t *testing.T) {
	for step, words := range map[string][]string{
		`"delete", "body": "3"`:                {"no body 3", "1 to 2"},
		`"split", "plane": "yz", "offset": 50`: {"misses", "between 0 and 50"},
		`"split", "plane": "xy", "gap": 0`:     {"gap", "join again"},
		`"lay-flat", "face": "w.end"`:          {"reaches 1 mm beyond"},
		`"move", "move": [2e6, 0, 0]`:          {"too large"},
		`"move", "mirror": "w"`:                {"not known"},
	} {
		checkError(t, refusalOf(t, pairOfBodies, `{"id": "x", "op": `+step+`}`), words...)
	}
	checkError(t, refusalOf(t, block, `{"id": "x", "op": "delete", "body": "top"}`), "only body")
}
