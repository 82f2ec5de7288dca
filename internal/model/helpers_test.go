package model_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
)

// block is steps for a box called b, 30 by 20 by 5.
const block = `{"id": "s", "op": "sketch", "plane": "xy", "curves": {"side": {"rect": [0, 0, 30, 20]}}},
	{"id": "b", "op": "extrude", "sketch": "s", "distance": 5}`

// channel is steps for a U, 8 high, whose jaws u.e.5 and u.e.3 are at x = 5 and x = 15.
const channel = `{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"polygon": [[0,0], [20,0], [20,10], [15,10], [15,3], [5,3], [5,10], [0,10]]}}},
	{"id": "u", "op": "extrude", "sketch": "s", "distance": 8}`

// sturdyPlate has a hole that must stay 2 mm from the edges.
const sturdyPlate = `"parameters": [
		{"name": "width", "value": 60, "min": 5, "max": 200, "step": 0.5},
		{"name": "bore", "value": 6, "min": 1, "max": 80, "step": 0.5},
		{"name": "x", "value": 20, "min": 0, "max": 200, "step": 0.5}],
	"steps": [
		{"id": "s", "op": "sketch", "plane": "xy", "curves": {"side": {"rect": [0, 0, "width", 30]}}},
		{"id": "plate", "op": "extrude", "sketch": "s", "distance": 4},
		{"id": "c", "op": "sketch", "plane": "xy", "curves": {"wall": {"circle": ["x", 15], "radius": "bore / 2"}}},
		{"id": "hole", "op": "extrude", "sketch": "c", "through": true, "mode": "cut"}],
	"rules": [{"id": "sturdy", "wall": 2}]`

func file(keys string) []byte { return []byte(`{"pushpull": 1, "segments": 16, ` + keys + `}`) }

func withSteps(steps ...string) string { return `"steps": [` + strings.Join(steps, ",\n") + `]` }

// must fails the test, by a panic, on an error that it does not expect.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parsed(keys string, settings ...string) *model.Document {
	return set(must(model.Parse(file(keys), "")), settings...)
}

func set(d *model.Document, settings ...string) *model.Document {
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		d = must(d.SetTyped(name, value))
	}
	return d
}

func built(t testing.TB, d *model.Document) *model.Part {
	t.Helper()
	part, err := new(model.Builder).Build(t.Context(), d)
	if err == nil {
		err = part.Solid().Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return part
}

func exactly(s string) *big.Rat {
	r, _ := new(big.Rat).SetString(s)
	return r
}

func facesOf(part *model.Part, refs ...model.FaceRef) []brep.FaceID {
	return must(model.FaceRefs(refs).Find(part.Solid()))
}

func checkVolume(t *testing.T, part *model.Part, want string) {
	t.Helper()
	if got := part.Solid().Volume(); got.Cmp(exactly(want)) != 0 {
		t.Errorf("the volume is %s, want %s", got.RatString(), want)
	}
}

func checkError(t *testing.T, err error, words ...string) {
	t.Helper()
	for _, word := range words {
		if err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("got %v, want an error with %s", err, word)
		}
	}
}
