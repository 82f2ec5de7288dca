package strictjson

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

type size struct {
	Width int `json:"width"`
}

type shelf struct {
	size
	Name    string            `json:"name,omitzero"`
	Corner  [2]int            `json:"corner,omitzero"`
	Open    bool              `json:"open,omitzero"`
	Labels  map[string]string `json:"labels,omitzero"`
	Shelves []*shelf          `json:"shelves,omitzero"`
}

func decode(source string) (s shelf, err error) {
	root, err := Parse(source)
	if err == nil {
		err = new(Decoder).Decode(root, &s)
	}
	return s, err
}

func TestWhatIsReadIsWrittenBack(t *testing.T) {
	const source = `{"width":1,"name":"A & <B>\n\"","corner":[2,-3],"open":true,"labels":{"a":"b"},"shelves":[{"width":4}]}`
	got, err := decode(source)
	if err != nil {
		t.Fatal(err)
	}
	if written, _ := Marshal(got); string(written) != source {
		t.Errorf("got %s", written)
	}
	var names []string
	Walk(got, func(s string) { names = append(names, s) })
	if want := []string{got.Name, "b", ""}; !reflect.DeepEqual(names, want) {
		t.Errorf("walked over %q", names)
	}
}

func TestMistakesHaveAPlace(t *testing.T) {
	for source, want := range map[string]string{
		"{\n  \"widht\": 1}":               `line 2, column 3: unknown key "widht"; did you mean "width"?`,
		"{\r  \"widht\": 1}":               "line 2, column 3",
		`{"name": "é", "width": "1"}`:      `column 24: "width": a whole number is needed`,
		`{"width": 1, "width": 2}`:         "given twice",
		`{"width": 1, "shelves": [{}]}`:    `column 26: the key "width" is missing`,
		`{"width": 1, "corner": [1]}`:      "needs 2 values, not 1",
		`{"width": 1, "open": null}`:       "true or false is needed here, not null",
		`{"labels": {"a": "b", "a": "c"}}`: "given twice",
		`{"width": 1,}`:                    "remove the comma",
		`{"width": 1 "name": ""}`:          "a comma or }",
		`{“width”: 1}`:                     "straight double quotes",
		"{// wide\n}":                      "no comments",
		`{"name": "C:\dir"}`:               `write \\`,
		`{"width": 1`:                      "cut short",
		`{"width": 1} x`:                   "the end of the file",
		strings.Repeat("[", 100_000):       "nested 64 deep",
	} {
		if _, err := decode(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %s", source, err, want)
		}
	}
}

func canonical(n Node) string {
	var out bytes.Buffer
	n.Canonical(&out)
	return out.String()
}

func TestCanonicalIgnoresOnlyLayout(t *testing.T) {
	form := func(source string) string {
		n, _ := Parse(source)
		return canonical(n)
	}
	if form(`{"a": ["é", 1]}`) != form("{\"a\":[\n\"\\u00e9\",1]}") || form(`[[1], 2]`) == form(`[[1, 2]]`) || form(`1`) == form(`"1"`) {
		t.Error("the form depends on layout, or misses a difference")
	}
}

// FuzzParse holds the parser to the standard library's verdict, and Pretty to changing only layout.
func FuzzParse(f *testing.F) {
	f.Add(`{"width": 1, "shelves": [{"name": "a\u0041"}, -0.5e+3, true, null, []]}`)
	f.Fuzz(func(t *testing.T, source string) {
		_, _ = decode(source)
		root, err := Parse(source)
		if (err == nil) != json.Valid([]byte(source)) && (err == nil || !strings.Contains(err.Error(), "nested")) {
			t.Fatalf("got %v", err)
		}
		if err != nil {
			return
		}
		if again, err := Parse(string(Pretty(root))); err != nil || canonical(again) != canonical(root) {
			t.Errorf("laid out, it became %s", Pretty(root))
		}
	})
}

func TestAppendTextWritesWhatMarshalDoes(t *testing.T) {
	for _, text := range []string{"", "p1", "a<b&c", `say "hi"`, `back\slash`, "line\nbreak", "größe", "\x7f", "\xff", "\u2028"} {
		want, err := Marshal(text)
		if got := AppendText([]byte("["), text); err != nil || string(got) != "["+string(want) {
			t.Errorf("%q gives %s, want [%s (%v)", text, got, want, err)
		}
	}
}
