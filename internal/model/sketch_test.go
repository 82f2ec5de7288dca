package model_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// sketchDesign has the parameter w, which is 20, and the given steps.
func sketchDesign(t *testing.T, steps string) *model.Document {
	t.Helper()
	d, err := model.Parse([]byte(`{"pushpull": 1, "segments": 32, "parameters": [{"name": "w", "value": 20}], "steps": [`+steps+`]}`), "")
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func withW(t *testing.T, d *model.Document, w int64) *model.Document {
	t.Helper()
	d, err := d.SetNumber("w", big.NewRat(w, 1))
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func lastSketch(t *testing.T, d *model.Document) *model.Solved {
	t.Helper()
	sketches, err := new(model.Builder).Sketches(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	return sketches[len(sketches)-1]
}

func wantPoint(t *testing.T, s *model.Solved, name string, u, v float64) {
	t.Helper()
	p, ok := s.Point(name)
	if !ok {
		t.Fatalf("there is no point %s", name)
	}
	if got := s.Geometry.Position(p); math.Hypot(got.X-u, got.Y-v) > 2e-6 {
		t.Errorf("%s is at %v, want (%v, %v)", name, got, u, v)
	}
}

func TestSketchKeepsItsSideAcrossSaves(t *testing.T) {
	d := sketchDesign(t, `{"id": "s", "op": "sketch", "plane": "xy", "points": {"end": ["w", "0"], "notch": [18, "0"]},
		"constraints": [{"id": "gap", "kind": "distance", "on": ["notch", "end"], "value": 2}]}`)
	for _, w := range []int64{5, 90, 3} {
		d = withW(t, d, w)
		wantPoint(t, lastSketch(t, d), "notch", float64(w-2), 0)
		saved, err := d.Marshal()
		if err != nil {
			t.Fatal(err)
		}
		if d, err = model.Parse(saved, ""); err != nil {
			t.Fatal(err)
		}
		wantPoint(t, lastSketch(t, d), "notch", float64(w-2), 0)
	}
}

const drilledPlate = `{"id": "outline", "op": "sketch", "plane": "xy", "curves": {"edge": {"rect": [0, 0, "w", 10]}, "hole": {"circle": ["w - 6", 5], "radius": 2}}},
	{"id": "plate", "op": "extrude", "sketch": "outline", "distance": 3},`

func TestProjectionsFollowThePart(t *testing.T) {
	d := sketchDesign(t, drilledPlate+`{"id": "s", "op": "sketch", "plane": "plate.end", "points": {"p": [18, 2]},
		"curves": {"side": {"project": ["plate.end", "plate.edge.right"], "seen": [20, 0, 20, 10]}, "rim": {"project": ["plate.end", "plate.hole"]},
			"corner": {"project": ["plate.start", "plate.edge.right", "plate.edge.top"]}, "post": {"project": ["plate.edge.left", "plate.edge.top"]}},
		"constraints": [{"id": "gap", "kind": "distance", "on": ["p", "side"], "value": 2}, {"id": "level", "kind": "horizontal", "on": ["p", "rim.centre"]}]}`)
	s := lastSketch(t, withW(t, d, 12))
	wantPoint(t, s, "p", 10, 5)
	wantPoint(t, s, "rim.centre", 6, 5)
	wantPoint(t, s, "corner", 12, 10)
	wantPoint(t, s, "post", 0, 10)

	d = sketchDesign(t, drilledPlate+`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"rim": {"project": ["plate.edge.top", "plate.hole"]}}}`)
	if _, err := new(model.Builder).Sketches(t.Context(), d); !strings.Contains(fmt.Sprint(err), `curve "rim": what it projects has gone`) {
		t.Errorf("got %v, want the name of what has gone", err)
	}
}

func TestTiltedCircleProjectsAsAnEllipse(t *testing.T) {
	d := sketchDesign(t, `{"id": "tilted", "op": "group", "rotate": [60, 0, 0], "steps": [
			{"id": "disc", "op": "sketch", "plane": "xy", "curves": {"wall": {"circle": [0, 0], "radius": 10}}},
			{"id": "rod", "op": "extrude", "sketch": "disc", "distance": 4}]},
		{"id": "s", "op": "sketch", "plane": "xy", "curves": {"rim": {"project": ["rod.start", "rod.wall"]}}},
		{"id": "side", "op": "sketch", "plane": "yz", "curves": {"rim": {"project": ["rod.start", "rod.wall"]}}}`)
	sketches, err := new(model.Builder).Sketches(t.Context(), d)
	if err != nil || len(sketches) != 3 {
		t.Fatal(len(sketches), err)
	}
	if g := sketches[1].Geometry.Geometry(0); g.Shape != sketch2d.Ellipse || g.Radius.Value().RatString() != "5" {
		t.Errorf("got %+v, want an ellipse with a minor radius of 5", g)
	}
	wantPoint(t, sketches[1], "rim.axis", 10, 0)
	if g := sketches[2].Geometry.Geometry(0); g.Shape != sketch2d.Line {
		t.Errorf("seen from the side it is %+v, want a line", g)
	}
}

func TestCurvesThatEndOnOthersCloseRegions(t *testing.T) {
	for name, c := range map[string]struct {
		sketch string
		area   float64
	}{
		"pinned on a circle": {`"curves": {"c": {"circle": ["0", "0"], "radius": "10"}, "a": {"line": [["8", "6"], ["20", "0"]]}, "b": {"line": [["8", "-6"], ["20", "0"]]}}`,
			100*(math.Pi-math.Asin(0.6)) + 120},
		"on a slanted line": {`"points": {"p": [3, 1]}, "curves": {"a": {"line": [["0", "0"], ["7", "3"]]}, "b": {"line": ["p", ["7", "0"]]}, "c": {"line": [["7", "0"], ["0", "0"]]}},
			"constraints": [{"id": "k", "kind": "on", "on": ["p", "a"]}, {"id": "d", "kind": "distance", "on": [["0", "0"], "p"], "value": 4}]`, 3.5 * 12 / math.Sqrt(58)},
		"half an ellipse": {`"points": {"p": ["0", 4], "q": ["0", -6]}, "curves": {"e": {"ellipse": [["0", "0"], ["9", "0"]], "minor": "5", "from": "p", "to": "q"}, "l": {"line": ["p", "q"]}}`,
			math.Pi * 45 / 2},
		"tangents of a belt": {`"points": {"a": ["-1", 4], "b": ["31", 4], "c": ["-1", -4], "d": ["31", -4]},
			"curves": {"l": {"circle": ["0", "0"], "radius": "5"}, "r": {"circle": ["30", "1"], "radius": "5"}, "top": {"line": ["a", "b"]}, "low": {"line": ["c", "d"]}},
			"constraints": [{"id": "t1", "kind": "tangent", "on": ["top", "l"]}, {"id": "t2", "kind": "tangent", "on": ["top", "r"]},
				{"id": "t3", "kind": "tangent", "on": ["low", "l"]}, {"id": "t4", "kind": "tangent", "on": ["low", "r"]}]`, 25*math.Pi + 10*math.Sqrt(901)},
	} {
		part, err := new(model.Builder).Build(t.Context(), sketchDesign(t, `{"id": "s", "op": "sketch", "plane": "xy", `+c.sketch+`},
			{"id": "x", "op": "extrude", "sketch": "s", "distance": 1}`))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if area, _ := part.Solid().Volume().Float64(); math.Abs(area/c.area-1) > 0.01 {
			t.Errorf("%s: the area is %v, want %v", name, area, c.area)
		}
	}
}

func TestRewritingKeepsWhatTheAuthorWrote(t *testing.T) {
	const sketch = `{"plane":"xy","points":{"o":[1,"w / 2"]},"curves":{"edge":{"rect":["0",0,"w",30]},"tip":{"polygon":["o",[50,0],["60","9"]]},` +
		`"name":{"text":"'A'","at":"o","size":3},"hole":{"circle":[4,4],"radius":"w / 9","construction":true}},` +
		`"constraints":[{"id":"far","kind":"dx","on":[["0","0"],"o"],"value":"w - 19","label":[1,2]}],"drawn_with":{"w":20}}`
	s := lastSketch(t, sketchDesign(t, `{"id": "s", "op": "sketch", `+sketch[1:]))
	if got, err := strictjson.Marshal(s.Rewritten(s.Geometry)); err != nil || string(got) != sketch {
		t.Errorf("got  %s (%v)\nwant %s", got, err, sketch)
	}

	edited := s.Geometry.Clone()
	corner, _ := s.Point("edge.top-right")
	if _, _, err := edited.Fillet(corner, sketch2d.Near(2)); err != nil {
		t.Fatal(err)
	}
	edited.Trim(5, r2.Vec{X: 55, Y: 4})
	d, err := sketchDesign(t, "").Append(model.Step{ID: "s", Op: s.Rewritten(edited)})
	if err != nil {
		t.Fatal(err)
	}
	wider := lastSketch(t, withW(t, d, 25))
	wantPoint(t, wider, "edge.bottom-right", 25, 0)
	if got, want := wider.Geometry.Diagnose(), edited.Diagnose(); got.Freedom != want.Freedom || len(got.Redundant) > 0 {
		t.Errorf("read back it has %+v, want %d degrees of freedom", got, want.Freedom)
	}
}

func TestSketchFaultsAreNamed(t *testing.T) {
	const line = `"points": {"a": [0, 0], "b": [9, 0]}, "curves": {"ab": {"line": ["a", "b"]}}, "constraints": `
	for sketch, message := range map[string]string{
		line + `[{"id": "k", "kind": "horizontal", "on": ["ba"]}]`:                 `constraint "k": "ba" is not a point`,
		line + `[{"id": "k", "kind": "horisontal", "on": ["ab"]}]`:                 `"horizontal"`,
		line + `[{"id": "k", "kind": "radius", "on": ["ab"], "value": 2}]`:         `radius goes on a circle or an arc`,
		line + `[{"id": "k", "kind": "distance", "on": ["ab"], "value": "-w"}]`:    `the distance is -20`,
		`"curves": {"e": {"ellipse": [[0, 0], [5, 0]], "minor": 2, "to": [0, 2]}}`: `needs both "from" and "to"`,
		`"curves": {"l": {"line": ["a", "b"]}}`:                                    `curve "l": there is no point "a"`,
		`"curves": {"r": {"rect": ["1 / (w - 20)", 0, 1, 1]}}`:                     `curve "r"`,
		`"curves": {"e": {"ellipse": ["a", "b"], "minor": 2}}`:                     `there is no point "a"`,
		`"curves": {"p": {"project": ["top", "left"]}}`:                            `no part yet`,
	} {
		d, err := model.Parse([]byte(`{"pushpull": 1, "parameters": [{"name": "w", "value": 20}], "steps": [{"id": "s", "op": "sketch", "plane": "xy", `+sketch+`}]}`), "")
		if err == nil {
			_, err = new(model.Builder).Sketches(t.Context(), d)
		}
		if !strings.Contains(fmt.Sprint(err), message) {
			t.Errorf("%s:\ngot %v, want %s", sketch, err, message)
		}
	}
}
