package spell

import (
	"strconv"
	"testing"
)

func TestHint(t *testing.T) {
	var many []string
	for i := range 30 {
		many = append(many, "side"+strconv.Itoa(i))
	}
	for _, c := range []struct {
		word       string
		candidates []string
		want       string
	}{
		{"widht", []string{"height", "width"}, `; did you mean "width"?`},
		{"WIDTH", []string{"height", "width"}, `; did you mean "width"?`},
		{"größe", []string{"grösse", "farbe"}, `; did you mean "grösse"?`},
		{"narrow", []string{"wide", "tall", "deep"}, `; use "wide", "tall" or "deep"`},
		{"lid_of_29", many, `; the nearest is "side29"`},
		{"x", nil, ""},
	} {
		if got := Hint(c.word, c.candidates); got != c.want {
			t.Errorf("%s: got %s, want %s", c.word, got, c.want)
		}
	}
}
