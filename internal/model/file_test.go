package model_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/export"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/templates"
	"github.com/pushpull3d/pushpull/tessellate"
)

func TestMistakesInAFileAreNamedWithTheirPlace(t *testing.T) {
	parameters := func(list string) string { return `"parameters": [` + list + `], "steps": []` }
	for keys, want := range map[string]string{
		`"step": []`: `unknown key "step"; did you mean "steps"?`,
		withSteps(block, `{"id": "p", "op": "psuh"}`):                                           `line 3, column 19: step "p": unknown op "psuh"; did you mean "push"?`,
		withSteps(`{"id": "p", "op": "push", "face": "top", "distanse": 1}`):                    `did you mean "distance"?`,
		withSteps(`{"id": "p", "op": "push", "face": "top"}`):                                   `step "p": the key "distance" is missing`,
		withSteps(`{"id": "p", "op": "push", "face": "top", "distance": 1, "mode": "slid"}`):    `did you mean "slide"?`,
		withSteps(`{"id": "p", "op": "push", "face": "top", "distance": "1 +", "if": false}`):   `in "1 +"`,
		withSteps(`{"id": "p", "op": "push", "face": "top", "distance": "depth", "if": false}`): `there is no parameter "depth"`,
		withSteps(`{"id": "p"}`): `the key "op" is missing`,
		withSteps(block, block):  `already a step "s"`,
		withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"c": {"circel": "o"}}}`): `did you mean "circle"?`,
		withSteps(`{"id": "m", "op": "mesh", "file": "a.stl"}`):                                   "not embedded",
		`"steps": [], "rules": [{"id": "r", "wal": 2}]`:                                           `rule "r": unknown key "wal"; did you mean "wall"?`,
		`"steps": [], "rules": [{"id": "r", "min": 2}]`:                                           "its kind is missing",
		parameters(`{"name": "a", "expr": "b"}, {"name": "b", "expr": "2 * a"}`):                  "a → b → a",
		parameters(`{"name": "a"}`):                                                               `either "value" or "expr"`,
		parameters(`{"name": "my width", "value": 1}`):                                            "cannot be a name",
		parameters(`{"name": "a", "value": "x", "choices": ["y"]}`):                               "not one of its choices",
		parameters(`{"name": "a", "value": 1}, {"name": "a", "value": 2}`):                        "already a parameter",
		parameters(`{"name": "a", "value": 1e99}`):                                                "too large",
	} {
		_, err := model.Parse(file(keys), "")
		checkError(t, err, want)
	}
}

// embedded is the key "files", to follow other keys.
func embedded(name string, contents []byte) string {
	var packed bytes.Buffer
	zipper := must(gzip.NewWriterLevel(&packed, gzip.BestSpeed))
	must(zipper.Write(contents))
	_ = zipper.Close()
	return fmt.Sprintf(`, "files": {%q: %q}`, name, base64.StdEncoding.EncodeToString(packed.Bytes()))
}

func TestEveryLimitRefuses(t *testing.T) {
	list := func(count int, format string) string {
		items := make([]string, count)
		for i := range items {
			items[i] = fmt.Sprintf(format, i)
		}
		return strings.Join(items, ",")
	}
	repeated := func(repeat string) string {
		return withSteps(block, `{"id": "r", "op": "extrude", "sketch": "s", "distance": 1, "repeat": `+repeat+`}`)
	}
	nested := block
	for i := range model.MaxGroupDepth + 1 {
		nested = fmt.Sprintf(`{"id": "g%d", "op": "group", "steps": [%s]}`, i, nested)
	}
	for want, keys := range map[string]string{
		"501 parameters": `"steps": [], "parameters": [` + list(model.MaxParameters+1, `{"name": "p%d", "value": 1}`) + `]`,
		"1001 choices":   `"steps": [], "parameters": [{"name": "p", "value": 1, "choices": [` + list(model.MaxChoices+1, "%d") + `]}]`,
		"1001 rules":     `"steps": [], "rules": [` + list(model.MaxRules+1, `{"id": "r%d", "bodies": 1}`) + `]`,
		"101 files":      `"steps": [], "files": {` + list(model.MaxFiles+1, `"f%d": ""`) + `}`,
		"10001 steps":    withSteps(list(model.MaxSteps+1, `{"id": "s%d", "op": "scale", "factor": 1}`)),
		"100001 points":  withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "points": {` + list(model.MaxSketchItems+1, `"p%d": [0, 0]`) + `}}`),
		"100001 items":   withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"c": {"polygon": [` + list(100_001, `"p%d"`) + `]}}}`),
		"1000001 uses":   withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "curves": {` + list(11, `"c%d": {"polygon": [`+strings.Repeat(`"p",`, 99_999)+`"p"]}`) + `}}`),
		"10001 faces":    withSteps(`{"id": "p", "op": "push", "distance": 1, "face": [` + list(model.MaxListedFaces+1, `"f%d"`) + `]}`),
		"17 repeats":     repeated(`[` + list(model.MaxRepeats+1, `{"count": 1, "by": [%d, 0, 0]}`) + `]`),
		"20001 bytes":    `"steps": [], "description": "` + strings.Repeat("x", 20_001) + `"`,
		"feature to 16": withSteps(block, `{"id": "f", "op": "feature", "feature": "f.pushpull", "face": "top"}`) + embedded("f.pushpull",
			file(withSteps(`{"id": "m", "op": "mesh", "file": "m.stl"}`)+embedded("m.stl", make([]byte, model.MaxFeatureSize+1)))),
		"nested 8 deep":   withSteps(nested),
		"from 0 to 10000": repeated(`{"count": 1e9, "by": [40, 0, 0]}`),
		"40000 copies":    repeated(`[{"count": 200, "by": [40, 0, 0]}, {"count": 200, "by": [0, 40, 0]}]`),
		"1000000 mm":      withSteps(block, `{"id": "k", "op": "scale", "factor": 1e5}`),
		"from 3 to 4096":  withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "curves": {"r": {"regular": [0, 0], "sides": 1e6, "radius": 1}}}`),
	} {
		d, err := model.Parse(file(keys), "")
		if err == nil {
			_, err = new(model.Builder).Build(t.Context(), d)
		}
		checkError(t, err, want)
	}
}

func TestASavedDesignReadsBackTheSame(t *testing.T) {
	for _, name := range templates.Names() {
		part := built(t, must(model.Open(name, model.Import{})))
		saved := must(part.Marshal())
		again := built(t, must(model.Parse(saved, "")))
		if source, _, _ := bytes.Cut(saved, []byte(`"solid"`)); !bytes.HasPrefix(must(again.Marshal()), source) {
			t.Errorf("%s changes when it is saved again", name)
		}
		checkVolume(t, again, part.Solid().Volume().RatString())
		checkVolume(t, built(t, must(model.Parse(must(again.Document().Marshal()), ""))), part.Solid().Volume().RatString())
	}
}

func TestAFractionSurvivesSaving(t *testing.T) {
	d := parsed(`"parameters": [{"name": "w", "value": 1}, {"name": "code", "value": "1/3"}], "steps": []`, "w=100/3")
	again := must(model.Parse(must(d.Marshal()), ""))
	if w, code := must(again.Value("w")), must(again.Value("code")); !w.Equal(expr.OfNumber(exactly("100/3"))) || code != expr.OfText("1/3") {
		t.Errorf("got %v and %v", w, code)
	}
}

func TestTheSnapshotIsTheSolidWhileTheDigestMatches(t *testing.T) {
	type object = map[string]json.RawMessage
	split := func(data []byte) (o object) {
		if err := json.Unmarshal(data, &o); err != nil {
			t.Fatal(err)
		}
		return o
	}
	// With another solid planted in the file, the volume tells whether the snapshot was used.
	saved := split(must(built(t, parsed(withSteps(block))).Marshal()))
	snapshot := split(saved["snapshot"])
	snapshot["solid"] = must(built(t, parsed(withSteps(channel))).Solid().MarshalJSON())
	saved["snapshot"] = must(json.Marshal(snapshot))
	planted := must(json.MarshalIndent(saved, "", "\t"))

	d := must(model.Parse(planted, ""))
	checkVolume(t, built(t, d), "1040")
	checkVolume(t, built(t, must(d.Scaled(exactly("2")))), "8320")
	checkVolume(t, built(t, must(d.Append(model.Step{ID: "more", Op: &model.Extrude{Sketch: "s", Distance: expr.Int(-1)}}))), "3600")
	checkVolume(t, built(t, must(model.Parse(bytes.Replace(planted, []byte(`"distance": 5`), []byte(`"distance": 6`), 1), ""))), "3600")
	checkVolume(t, built(t, must(model.Parse(bytes.Replace(planted, []byte(`"20 0 0"`), []byte(`"damaged"`), 1), ""))), "3000")
}

func writeBlock(t *testing.T, path string) {
	t.Helper()
	var stl bytes.Buffer
	err := export.STL(&stl, must(tessellate.Round(built(t, parsed(withSteps(block))).Solid())))
	if err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, stl.Bytes(), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func TestAMeshIsEmbeddedOnSaving(t *testing.T) {
	folder := t.TempDir()
	writeBlock(t, filepath.Join(folder, "parts", "block.stl"))
	d := must(model.Parse(file(withSteps(`{"id": "m", "op": "mesh", "file": "parts\\block.stl", "units": "cm", "rotate": [90, 0, 90], "move": [1, 2, 3]}`)), folder))
	part := built(t, must(model.Parse(must(d.Marshal()), "")))
	if got := fmt.Sprint(part.Solid().Bounds()); got != "{{1 2 3} {51 302 203}}" {
		t.Errorf("the bounds are %s", got)
	}
}

// FuzzDesign checks that whatever reads can be saved and read again, and builds or is refused without a fault.
func FuzzDesign(f *testing.F) {
	f.Add(file(sturdyPlate))
	f.Add(file(withSteps(channel, `{"id": "p", "op": "push", "face": ["top"], "distance": "1/3"}, {"id": "m", "op": "mirror", "plane": "yz"}`)))
	for _, step := range []string{
		`"op": "fillet", "face": "top", "size": 1`, `"op": "chamfer", "edges": [["top", "left"]], "size": 1`, `"op": "hollow", "wall": 1, "open": ["top"]`,
		`"op": "feature", "feature": "screw-hole", "face": "top", "at": [[9, 9, 5]], "with": {"size": "'M3'"}`,
		`"op": "texture", "face": "top", "pattern": "ribs", "size": 4, "gap": 3, "angle": 30`, `"op": "lay-flat", "face": "left"`,
		`"op": "split", "plane": "yz", "offset": 9, "gap": 2}, {"id": "y", "op": "move", "body": "left", "rotate": [0, 0, 9]`,
	} {
		f.Add(file(withSteps(block, `{"id": "x", `+step+`}`)))
	}
	for _, name := range []string{"spacer", "bracket", "name-tag"} {
		source, _ := templates.Source(name)
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := model.Parse(data, "")
		if err != nil {
			return
		}
		if _, err := model.Parse(must(d.Marshal()), ""); err != nil {
			t.Fatalf("once saved: %v", err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if _, err := new(model.Builder).Build(ctx, d); err != nil && strings.Contains(err.Error(), "fault of its own") {
			t.Fatal(err)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	var points, constraints []string
	for i := range 10_000 {
		points = append(points, fmt.Sprintf(`"p%d": [%v, %v]`, i, float64(i)/7, float64(i)/13))
		constraints = append(constraints, fmt.Sprintf(`{"id": "c%d", "kind": "distance", "on": ["p%[1]d", "p%d"], "value": "sqrt(89)"}`, i, i/2))
	}
	data := file(withSteps(`{"id": "s", "op": "sketch", "plane": "xy", "points": {` + strings.Join(points, ",") + `}, "constraints": [` + strings.Join(constraints, ",") + `]}`))
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		must(model.Parse(data, ""))
	}
}
