package kiosk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/pushpull3d/pushpull/internal/output"
)

func read(t *testing.T, text string) (Settings, string, error) {
	path := filepath.Join(t.TempDir(), "kiosk.json")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	s, err := ReadSettings(path)
	return s, filepath.Dir(path), err
}

func TestSettingsAreReadAsPeopleSaveThem(t *testing.T) {
	const text = `{"title": "Café", "templates": ["Name-Tag", "own\\badge.pushpull"], "bed": ["10in", 210, "20 cm"],` + "\r\n" +
		`"format": ".3MF", "price_per_gram": "0,35", "currency": "kr", "idle_seconds": "45", "pin": 1234}`
	for _, saved := range []string{
		text, "\ufeff" + text, must(charmap.Windows1252.NewEncoder().String(text)),
		must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
	} {
		s, folder, err := read(t, saved)
		if err != nil {
			t.Fatal(err)
		}
		// 1.24 g is shown as 1.2, and costs as much.
		if q := s.quote(1000); q.grams != "1.2" || s.money(q.price) != "0.42 kr" {
			t.Errorf("the quote is %v", q)
		}
		if s.Title != "Café" || s.Bed[0].RatString() != "254" || s.Format != output.ThreeMF || s.Idle != 45*time.Second || s.PIN != "1234" ||
			!slices.Equal(s.Templates, []string{"Name-Tag", filepath.Join(folder, "own", "badge.pushpull")}) {
			t.Errorf("got %+v", s)
		}
	}
}

func TestMistakesInTheSettingsAreNamed(t *testing.T) {
	for keys, want := range map[string]string{
		`"titel": "x"`:                     `line 1, column 2: unknown key "titel"; did you mean "title"?`,
		`"bed": [220, 220]`:                "needs 3 values",
		`"bed": [220, 0, 220]`:             "more than 0",
		`"price_per_gram": "1,250"`:        "1,250",
		`"price_per_gram": null`:           "a number is needed",
		`"format": "png"`:                  "not a format to print from",
		`"idle_seconds": 2`:                "from 15 to 86400",
		`"idle_seconds": "2m"`:             "number of seconds",
		`"pin": "12a4"`:                    "4 to 12 digits",
		`"pin": "123"`:                     "4 to 12 digits",
		`"command": "slicer --fast"`:       "not given to a shell",
		`"command": ["./no-such-program"]`: "cannot run",
	} {
		if _, _, err := read(t, "{"+keys+"}"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", keys, err, want)
		}
	}
}
