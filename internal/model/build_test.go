package model_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"testing"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
)

// peg is a sketch of a 2 mm square at (4, 4).
const peg = `{"id": "p", "op": "sketch", "plane": "xy", "curves": {"side": {"rect": [4, 4, 2, 2]}}}`

func TestSteps(t *testing.T) {
	pegs := func(keys string) string { return peg + `, {"id": "peg", "op": "extrude", "sketch": "p", ` + keys + `}` }
	section := func(corners, keys string) string {
		return `{"id": "s", "op": "sketch", "plane": "xz", "curves": {"e": {"polygon": ` + corners + `}}}, {"id": "r", "op": "revolve", "sketch": "s", ` + keys + `}`
	}
	disc := 8 * math.Sin(math.Pi/8) // the area of a 16-gon of radius 1
	for name, c := range map[string]struct {
		steps  []string
		volume float64
		bodies int
		face   model.FaceRef
	}{
		"join":           {[]string{block, pegs(`"distance": 8`)}, 3012, 1, "peg.end"},
		"cut":            {[]string{block, pegs(`"offset": 1, "distance": 2, "mode": "cut"`)}, 2992, 1, "peg.start"},
		"intersect":      {[]string{block, pegs(`"through": true, "mode": "intersect"`)}, 20, 1, "peg.side.left"},
		"switched off":   {[]string{block, pegs(`"distance": 8, "if": "1 > 2"`)}, 3000, 1, "b.end"},
		"no copies":      {[]string{block, pegs(`"distance": 8, "repeat": {"count": 0, "by": [3, 0, 0]}`)}, 3000, 1, "b.end"},
		"grid":           {[]string{pegs(`"distance": 1, "repeat": [{"count": 3, "by": [3, 0, 0]}, {"count": 2, "by": [0, 3, 0]}]`)}, 24, 6, "peg.end.copy6"},
		"ring":           {[]string{block, pegs(`"through": true, "mode": "cut", "repeat": {"count": 2, "around": "z", "centre": [15, 10, 0]}`)}, 2960, 1, "peg.side.top.copy2"},
		"part of a ring": {[]string{pegs(`"distance": 1, "repeat": {"count": 3, "around": "x", "angle": 90}`)}, 12, 3, "peg.end.copy3"},
		"mirrored":       {[]string{block, pegs(`"distance": 8, "repeat": {"mirror": "yz", "offset": 15}`)}, 3024, 1, "peg.end.copy2"},
		"turned copies go through": {[]string{block, `{"id": "p", "op": "sketch", "plane": "xz", "curves": {"side": {"rect": [14, 1, 2, 2]}}},
			{"id": "h", "op": "extrude", "sketch": "p", "through": true, "mode": "cut", "repeat": {"count": 2, "around": "z", "angle": 90, "centre": [15, 10, 0]}}`}, 2808, 1, "b.end"},
		"on a face": {[]string{block, `{"id": "p", "op": "sketch", "plane": "top", "offset": 1, "curves": {"side": {"rect": [4, 4, 2, 2]}}},
			{"id": "peg", "op": "extrude", "sketch": "p", "distance": 1}`}, 3004, 2, "peg.start"},
		"regions": {[]string{`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"a": {"rect": [0, 0, 4, 4]}, "b": {"rect": [3, 3, 4, 4]}}},
			{"id": "x", "op": "extrude", "sketch": "s", "distance": 1, "regions": [[3.5, 3.5]]}`}, 1, 1, "x.b.left"},
		"mirror":        {[]string{block, `{"id": "m", "op": "mirror", "plane": "right"}`}, 6000, 1, "m.b.side.left"},
		"mirror image":  {[]string{block, `{"id": "m", "op": "mirror", "plane": "yz", "replace": true}`}, 3000, 1, "b.side.left"},
		"group":         {[]string{block, `{"id": "g", "op": "group", "mode": "cut", "move": [0, 0, 4], "steps": [` + pegs(`"distance": 8`) + `]}`}, 2996, 1, "peg.start"},
		"half revolve":  {[]string{section(`[[0,0], [2,0], [2,3], [0,3]]`, `"axis": "e.3", "angle": 180`)}, 6 * disc, 1, "r.e.1"},
		"spread tray":   {[]string{section(`[[0,0], [2,0], [2,3], [1,3], [1,1], [0,1]]`, `"axis": "v", "spread": [10, 5]`)}, 3*(50+60+4*disc) - 2*(50+30+disc), 1, "r.e.3.front-left"},
		"spread frame":  {[]string{section(`[[1,0], [2,0], [2,1], [1,1]]`, `"axis": "v", "spread": [10, 0]`)}, 20 + 3*disc, 1, "r.e.1.back"},
		"spread a roof": {[]string{section(`[[0,0], [3,0], [0,3]]`, `"axis": "v", "spread": [10, 5]`)}, 150 + 135 + 9*disc, 1, "r.e.1"},
		"figures": {[]string{`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"slot": {"rounded": [0, 0, 10, 4], "radius": 2},
			"star": {"regular": [20, 0], "sides": 4, "radius": 3, "inner": "sqrt(2)"}}}, {"id": "x", "op": "extrude", "sketch": "s", "distance": 1}`}, 24 + 4*disc + 12, 2, "x.star.7"},
	} {
		t.Run(name, func(t *testing.T) {
			s := built(t, parsed(withSteps(c.steps...))).Solid()
			if _, err := c.face.Find(s); err != nil || math.Abs(s.VolumeEstimate()-c.volume) > 1e-5 || s.BodyCount() != c.bodies {
				t.Errorf("volume %v in %d bodies, want %v in %d; %v", s.VolumeEstimate(), s.BodyCount(), c.volume, c.bodies, err)
			}
		})
	}
}

func TestAFailingStepIsNamed(t *testing.T) {
	for step, want := range map[string]string{
		`"op": "extrude", "sketch": "s", "distance": 5, "mode": "cut"`: "nothing is left",
		`"op": "extrude", "sketch": "z", "distance": 5`:                `no sketch "z"`,
		`"op": "extrude", "sketch": "s"`:                               `either "distance" or "through"`,
		`"op": "extrude", "sketch": "s", "distance": "1/0"`:            "divides by zero",
		`"op": "revolve", "sketch": "s", "axis": "side.lefd"`:          `"side.left"`,
		`"op": "push", "face": "b.emd", "distance": 1`:                 `did you mean "b.end"?`,
		`"op": "push", "face": "@1,2", "distance": 1`:                  "three numbers",
		`"op": "sketch", "plane": "zx"`:                                `"xz"`,
	} {
		part, err := new(model.Builder).Build(t.Context(), parsed(withSteps(block, `{"id": "faulty", `+step+`}`)))
		checkError(t, err, `step "faulty"`, want)
		checkVolume(t, part, "3000")
	}
}

func TestRules(t *testing.T) {
	for rule, want := range map[string]string{
		`"require": "1 < 2"`: "", `"require": "1 > 2", "message": "Never."`: "Never (it needs 1 > 2)",
		`"wall": 3`: "", `"wall": 3.1`: "is 3 mm, and must be at least 3.1",
		`"bodies": 1`: "", `"bodies": 2`: "is 1, and must be 2",
		`"fits": [20, 10, 8]`: "", `"fits": [20, 9, 8]`: "10 mm along y",
		`"between": ["u.e.3", "u.e.5"], "min": 10, "max": 10`: "", `"between": ["u.e.3", "u.e.5"], "equals": 9`: "10 mm apart, and must be 9",
		`"between": ["top", "bottom"], "min": 9`: "at least 9", `"between": ["top", "bottom"], "max": 7`: "at most 7",
		`"between": ["top", "left"], "min": 1`: "parallel", `"between": ["top", "u.lid"], "min": 1`: "no face",
	} {
		_, err := new(model.Builder).Build(t.Context(), parsed(withSteps(channel)+`, "rules": [{"id": "r", `+rule+`}]`))
		if want != "" {
			checkError(t, err, `rule "r"`, want)
		} else if err != nil {
			t.Errorf("%s: %v", rule, err)
		}
	}
}

func TestOnlyWhatDependsOnAChangeIsRebuilt(t *testing.T) {
	var builder model.Builder
	solid := func(d *model.Document) *brep.Solid { return must(builder.Build(t.Context(), d)).Solid() }
	plate := func(d *model.Document) *brep.Solid { return solid(must(d.Before("c"))) }
	d := parsed(sturdyPlate)
	first := solid(d)
	if plate(set(d, "bore=8")) != plate(d) || solid(set(d, "bore=8", "bore=6")) != first {
		t.Error("a step ran again although its inputs were the same")
	}
	for _, change := range []string{"bore=8", "width=70", "x=30", "bore=9", "width=60"} {
		d = set(d, change)
		if got, want := solid(d), built(t, d).Solid(); !bytes.Equal(must(got.MarshalJSON()), must(want.MarshalJSON())) {
			t.Errorf("after %s the cached build differs from a fresh one", change)
		}
	}
}

func TestACancelledBuildLeavesNoTrace(t *testing.T) {
	var builder model.Builder
	d := parsed(sturdyPlate)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, buildErr := builder.Build(ctx, d)
	_, rangesErr := builder.Ranges(ctx, d)
	if !errors.Is(buildErr, context.Canceled) || !errors.Is(rangesErr, context.Canceled) {
		t.Errorf("got %v and %v", buildErr, rangesErr)
	}
	checkVolume(t, must(builder.Build(t.Context(), d)), built(t, d).Solid().Volume().RatString())
}

func TestWhatIsInUseCannotBeRemoved(t *testing.T) {
	d := parsed(sturdyPlate)
	_, err := d.Remove("c")
	checkError(t, err, `step "hole" uses "c"`)
	_, err = d.WithoutParameter("bore")
	checkError(t, err, `step "c" uses "bore"`)
	checkVolume(t, built(t, must(must(must(d.Remove("hole")).Remove("c")).WithoutParameter("bore"))), "7200")
	if len(d.Steps()) != 4 || len(d.Parameters()) != 3 {
		t.Error("the first document changed")
	}
}
