package model_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/pushpull3d/pushpull/internal/model"
)

func sized(parameters, rule string) string {
	return `"parameters": [` + parameters + `], "rules": [{"id": "r", "require": "` + rule + `"}], ` + withSteps(block)
}

func TestRanges(t *testing.T) {
	for _, c := range []struct {
		design     *model.Document
		name, want string
	}{
		{parsed(sturdyPlate), "width", "5 to 23 or 25 to 200"},
		{parsed(sturdyPlate, "x=10", "width=30"), "bore", "1 to 16"},
		{parsed(sized(`{"name": "w", "value": 20, "min": 10, "max": 100, "step": 0.1}`, "abs(w - 50) >= 10")), "w", "10 to 40 or 60 to 100"},
		{parsed(sized(`{"name": "w", "value": 3, "min": 1, "max": 10, "step": 2}`, "true")), "w", "1 to 9"},
		{parsed(sized(`{"name": "w", "value": 3, "min": "h / 7", "max": "h"}, {"name": "h", "value": 9}`, "true")), "w", "1.3 to 9"},
		{parsed(sized(`{"name": "w", "value": 3}, {"name": "twice", "expr": "2 * w", "max": 15}`, "w > 0")), "w", "0.1 to 7.5"},
		{parsed(sized(`{"name": "w", "value": 3, "min": 0, "max": 9}`, "false")), "w", ""},
	} {
		r := must(new(model.Builder).Range(t.Context(), c.design, c.name))
		if c.name == "bore" {
			checkError(t, errors.New(r.Spans[0].HighReason), `rule "sturdy"`)
			r.Spans = r.Spans[:1]
		}
		if r.String() != c.want {
			t.Errorf("%s can be %s, want %s", c.name, r, c.want)
		}
	}
}

func TestARefusalSaysWhatWouldWork(t *testing.T) {
	for setting, want := range map[string][]string{
		"bore=27":   {"bore = 27 is too large: it can be 1 to 26", `rule "sturdy"`},
		"x=4":       {"x = 4 is too small", "5 to 55"},
		"width=201": {"width = 201 is too large", "25 to 200", "at most 200"},
	} {
		var builder model.Builder
		d := parsed(sturdyPlate, setting)
		_, err := builder.Build(t.Context(), d)
		checkError(t, builder.Explain(t.Context(), d, err), want...)
	}
}

func TestFixesAreSmallAndFewestFirst(t *testing.T) {
	const three = `{"name": "a", "value": 2, "min": 0, "max": 20, "step": 1}, {"name": "b", "value": 2, "min": 0, "max": 20, "step": 1},
		{"name": "c", "value": 2, "min": 0, "max": 20, "step": 1}, {"name": "big", "value": false}`
	for want, d := range map[string]*model.Document{
		"[[{x 14}] [{bore 23}]]": parsed(sturdyPlate, "bore=24", "x=13.5"),
		"[[{a 5}] [{big true}]]": parsed(sized(three, "a <= 5 or big"), "a=9"),
		"[[{a 5} {b 7}]]":        parsed(sized(three, "a <= 5 and b <= 7"), "a=19", "b=18", "c=9"),
		"[[{a 5} {b 7} {c 3}]]":  parsed(sized(three, "a <= 5 and b <= 7 and c <= 3"), "a=19", "b=18", "c=9"),
		"[[{a 12} {c 9}]]":       parsed(sized(three, "a >= 12 and c >= 9")),
		"[[{a 6} {b 7} {c 8}]]":  parsed(sized(three, "a >= 6 and b >= 7 and c >= 8")),
		"[]":                     parsed(sized(three, "false")),
	} {
		var builder model.Builder
		fixes := must(builder.Fixes(t.Context(), d, must(builder.Ranges(t.Context(), d))))
		if got := fmt.Sprint(fixes); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		for _, fix := range fixes {
			built(t, must(d.With(fix)))
		}
	}
}

func TestARefusalListsOnlyTheNearestPiecesOfARange(t *testing.T) {
	d := parsed(`"parameters": [{"name": "w", "value": 2, "min": 1, "max": 30, "step": 1}], `+withSteps(block)+
		`, "rules": [{"id": "even", "require": "2 * floor(w / 2) == w"}]`, "w=29")
	builder := new(model.Builder)
	_, err := builder.Build(t.Context(), d)
	checkError(t, builder.Explain(t.Context(), d, err), "it can be 22 or 24 or 26 or 28 or 30, and `pushpull ranges` lists more", `"even"`)
}
