package promise

import (
	"bytes"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/design"
)

const savedFolder = "testdata/version1"

// saved is a design as a release saved it, in two pieces, with its exact volume.
type saved struct {
	name, volume string
	steps, solid []byte // the file up to the snapshot's solid, and from there on
}

func savedDesigns(t *testing.T) (all []saved) {
	for line := range strings.Lines(string(must(os.ReadFile(filepath.Join(savedFolder, "volumes.txt"))))) {
		name, volume, _ := strings.Cut(strings.TrimSpace(line), " ")
		file := must(os.ReadFile(filepath.Join(savedFolder, name)))
		at := bytes.LastIndex(file, []byte(`"solid": `))
		all = append(all, saved{name, volume, file[:at:at], file[at:]})
	}
	if files := must(filepath.Glob(savedFolder + "/*.pushpull")); len(files) != len(all) {
		t.Fatalf("there are %d designs and %d volumes", len(files), len(all))
	}
	return all
}

func checkVolume(t *testing.T, how string, file []byte, volume string) {
	t.Helper()
	d, err := design.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	solid, err := d.Solid(t.Context())
	if err == nil {
		err = solid.Validate()
	}
	if err != nil {
		t.Fatalf("%s: %v", how, err)
	}
	if want, _ := new(big.Rat).SetString(volume); solid.Volume().Cmp(want) != 0 {
		t.Errorf("%s, the volume is %s, want exactly %s", how, solid.Volume().FloatString(12), want.FloatString(12))
	}
}

func TestSavedDesignsKeepTheirVolumes(t *testing.T) {
	all := savedDesigns(t)
	for i, s := range all {
		t.Run(s.name, func(t *testing.T) {
			checkVolume(t, "as saved", append(s.steps, s.solid...), s.volume)
			withoutSnapshot, _, _ := bytes.Cut(s.steps, []byte(`"snapshot"`))
			checkVolume(t, "from its steps", append(bytes.Clone(bytes.TrimRight(withoutSnapshot, ", \r\n")), '}'), s.volume)
			// A snapshot that no longer counted would be rebuilt without a word; another's solid in its place shows that it does.
			if other := all[(i+1)%len(all)]; !bytes.Contains(s.steps, []byte(`"rules"`)) {
				checkVolume(t, "with another snapshot", append(s.steps, other.solid...), other.volume)
			}
		})
	}
}

func TestSavedDesignsHaveEveryOpCurveRepeatAndRule(t *testing.T) {
	var all []byte
	for _, s := range savedDesigns(t) {
		all = append(all, s.steps...)
	}
	// The reader lists the kinds of a thing whose kind is missing.
	for keys, mark := range map[string]string{
		`"steps": [{"id": "a"}]`: `"op": "$1"`,
		`"steps": [{"id": "a", "op": "sketch", "plane": "xy", "curves": {"c": {}}}]`: `{"$1": `,
		`"steps": [{"id": "a", "op": "group", "steps": [], "repeat": {}}]`:           `"$1": `,
		`"steps": [], "rules": [{"id": "a"}]`:                                        `", "$1": `,
	} {
		_, err := design.Parse([]byte(`{"pushpull": 1, ` + keys + `}`))
		_, list, _ := strings.Cut(err.Error(), "missing; add")
		kinds := regexp.MustCompile(`"([^"]+)"`).FindAllStringSubmatch(list, -1)
		if len(kinds) < 3 {
			t.Errorf("no kinds are listed in: %v", err)
		}
		for _, kind := range kinds {
			if !bytes.Contains(all, []byte(strings.Replace(mark, "$1", kind[1], 1))) {
				t.Errorf("no design has %q; save one into %s, and add its volume_exact to volumes.txt", kind[1], savedFolder)
			}
		}
	}
}
