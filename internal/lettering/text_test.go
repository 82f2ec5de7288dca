package lettering

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gobold"
	"gonum.org/v1/gonum/spatial/r2"
)

func set(t testing.TB, text string) *Text {
	t.Helper()
	f, _ := Builtin("")
	lettering, err := f.Set(text)
	if err != nil {
		t.Fatal(err)
	}
	return lettering
}

func bounds(t *testing.T, text *Text, p Placement) r2.Box {
	t.Helper()
	ink, err := text.sized(p)
	if err != nil {
		t.Fatal(err)
	}
	return ink.Bounds()
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-9 }

func TestCapitalsHaveTheirSizeInEveryFont(t *testing.T) {
	own, err := Parse(gobold.TTF)
	if err != nil {
		t.Fatal(err)
	}
	fonts := []*Font{own}
	for _, name := range BuiltinNames() {
		f, _ := Builtin(name)
		fonts = append(fonts, f)
	}
	for i, f := range fonts {
		if _, err := f.Set("Zoë Łukasz Ελένη Дарья"); err != nil {
			t.Errorf("font %d: %v", i, err)
		}
		text, _ := f.Set("HH")
		box := bounds(t, text, Placement{Size: big.NewRat(8, 1)})
		if !near(box.Min.X, 0) || !near(box.Min.Y, 0) || !near(box.Max.Y, 8) || !near(box.Max.X, 8*text.Width()) {
			t.Errorf("font %d: %v", i, box)
		}
	}
}

func TestPairsAreKerned(t *testing.T) {
	// The same letters with the same ends differ in width only by kerning.
	if kerned, plain := set(t, "HAVH").Width()+set(t, "HHH").Width(), set(t, "HAHVH").Width()+set(t, "HH").Width(); kerned > plain-0.02 {
		t.Errorf("%g with AV together, %g apart", kerned, plain)
	}
}

func TestAccentsMayBeSeparateCharacters(t *testing.T) {
	size := Placement{Size: big.NewRat(1, 1)}
	if apart, whole := bounds(t, set(t, "E\u0301"), size), bounds(t, set(t, "É"), size); apart != whole {
		t.Errorf("%v, want %v", apart, whole)
	}
}

func TestFitOnlyShrinks(t *testing.T) {
	p := Placement{Size: big.NewRat(10, 1), Fit: big.NewRat(30, 1), Align: Centre}
	if box := bounds(t, set(t, "Maximiliana"), p); !near(box.Min.X, -15) || !near(box.Max.X, 15) {
		t.Errorf("a long name spans %v", box)
	}
	if box := bounds(t, set(t, "H"), p); !near(box.Max.Y, 10) {
		t.Errorf("a short name spans %v", box)
	}
}

func TestLinesStackDownwards(t *testing.T) {
	box := bounds(t, set(t, "H\r\nHHH"), Placement{Size: big.NewRat(10, 1), Align: Right})
	if !near(box.Min.Y, -16) || !near(box.Max.X, 0) || !near(box.Min.X, -10*set(t, "HHH").Width()) {
		t.Error(box)
	}
}

func TestBlankTextHasNoWidth(t *testing.T) {
	if width := set(t, " \t\u200b").Width(); width != 0 {
		t.Error(width)
	}
}

func TestRefusals(t *testing.T) {
	f, _ := Builtin("")
	for text, want := range map[string]string{
		"Ann 漢":                          `"漢" (U+6F22)`,
		"hi 😀":                           "U+1F600",
		"a\u3099":                        "U+3099",
		"\xff":                           "UTF-8",
		strings.Repeat("a", MaxLength+1): "1000",
	} {
		if _, err := f.Set(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want it to mention %s", err, want)
		}
	}
	for _, data := range [][]byte{nil, []byte("not a font"), gobold.TTF[:300]} {
		if _, err := Parse(data); err == nil {
			t.Errorf("%d bytes pass for a font", len(data))
		}
	}
}
