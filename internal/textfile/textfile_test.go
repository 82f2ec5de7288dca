package textfile

import (
	"strings"
	"testing"
)

func TestWordsTakesWesternLettersAndRefusesToGuessOthers(t *testing.T) {
	for saved, want := range map[string]string{"Gr\xfc\xdfe, 5 \x80": "Grüße, 5 €", "\ufeffЖора": "Жора", "\xff\xfeZ\x00\xeb\x00": "Zë"} {
		if got, err := Words([]byte(saved)); got != want {
			t.Errorf("%q reads as %q (%v)", saved, got, err)
		}
	}
	for _, saved := range []string{"\n\xc6\xee\xf0\xe0", "\nZoë \xe9"} {
		if got, err := Words([]byte(saved)); err == nil || !strings.HasPrefix(err.Error(), "line 2: the file is not UTF-8") {
			t.Errorf("%q reads as %q (%v)", saved, got, err)
		}
	}
}
