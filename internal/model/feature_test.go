package model_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
)

// slab is steps for a box called b, 60 by 40 by 12.
const slab = `{"id": "s", "op": "sketch", "plane": "xy", "curves": {"side": {"rect": [0, 0, 60, 40]}}},
	{"id": "b", "op": "extrude", "sketch": "s", "distance": 12}`

const slabVolume = 60 * 40 * 12

func featureStep(name, face, keys string) string {
	return fmt.Sprintf(`{"id": "f", "op": "feature", "feature": %q, "face": %q %s}`, name, face, keys)
}

// disc is the area of a circle with the 16 corners that the tests' designs give it.
func disc(diameter float64) float64 { return 8 * math.Sin(math.Pi/8) * diameter * diameter / 4 }

func checkAbout(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-5*max(1, math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func refusalOf(t *testing.T, steps ...string) error {
	t.Helper()
	d, err := model.Parse(file(withSteps(steps...)), "")
	if err == nil {
		_, err = new(model.Builder).Build(t.Context(), d)
	}
	return err
}

func TestScrewsAndNutsHaveTheirStandardSizes(t *testing.T) {
	for _, m := range []struct{ thread, clearance, cap, cone, flats, nut float64 }{
		{2, 2.4, 3.8, 4.7, 4, 1.6}, {2.5, 2.9, 4.5, 5.88, 5, 2}, {3, 3.4, 5.5, 6.72, 5.5, 2.4}, {4, 4.5, 7, 9.4, 7, 3.2},
		{5, 5.5, 8.5, 11.2, 8, 4.7}, {6, 6.6, 10, 13.44, 10, 5.2}, {8, 9, 13, 17.92, 13, 6.8},
	} {
		removed := func(name, with string) float64 {
			part := built(t, parsed(withSteps(slab, featureStep(name, "top", fmt.Sprintf(`, "with": {"size": "'M%v'" %s}`, m.thread, with)))))
			if genus := part.Solid().Genus(); genus != 1 {
				t.Errorf("M%v %s %s: the genus is %d", m.thread, name, with, genus)
			}
			return slabVolume - part.Solid().VolumeEstimate()
		}
		shank, head, slope := disc(m.clearance), disc(m.cone), (m.cone-m.clearance)/2
		checkAbout(t, "a plain hole", removed("screw-hole", ""), 12*shank)
		checkAbout(t, "a counterbore", removed("screw-hole", `, "head": "'counterbored'"`),
			12*shank+(m.thread+0.2)*(disc(m.cap+m.clearance-m.thread)-shank))
		checkAbout(t, "a countersink", removed("screw-hole", `, "head": "'countersunk'", "sink": 0`),
			(12-slope)*shank+slope/3*(head+shank+math.Sqrt(head*shank)))
		checkAbout(t, "a nut trap", removed("nut-trap", ""), 12*shank+(m.nut+0.2)*(math.Sqrt(3)/2*(m.flats+0.2)*(m.flats+0.2)-shank))
	}
}

func TestPocketsAndHangers(t *testing.T) {
	for _, c := range []struct {
		name, keys string
		removed    float64
	}{
		{"magnet-pocket", "", 2 * disc(6.2)},
		{"magnet-pocket", `, "with": {"shape": "'block'", "allowance": 0}, "angle": 30`, 10 * 5 * 2},
		{"magnet-pocket", `, "at": [[10, 10, 0], [30, 10, 99], [50, 30, 12]]`, 3 * 2 * disc(6.2)},
		{"magnet-pocket", `, "at": [0, 20, 0], "beyond": true`, disc(6.2)},
		{"screw-hole", `, "with": {"blind": true, "depth": 7}`, 7 * disc(3.4)},
	} {
		part := built(t, parsed(withSteps(slab, featureStep(c.name, "top", c.keys))))
		checkAbout(t, c.name+c.keys, slabVolume-part.Solid().VolumeEstimate(), c.removed)
	}
}

func TestAKeyholeSlidesUpwardsOnEverySide(t *testing.T) {
	tall := strings.Replace(slab, `"distance": 12`, `"distance": 30`, 1)
	for _, side := range []string{"front", "back", "left", "right"} {
		part := built(t, parsed(withSteps(tall, featureStep("keyhole", side, ""))))
		eye := part.Solid().Face(facesOf(part, "f.opening.eye")[0])
		checkAbout(t, "the height of the eye on the "+side, eye.Centre.Z, 11)
	}
}

func TestAHoleGoesThroughOneWallOnly(t *testing.T) {
	part := built(t, parsed(withSteps(channel, featureStep("screw-hole", "left", `, "at": [0, 6.5, 4]`))))
	checkAbout(t, "the hole", built(t, parsed(withSteps(channel))).Solid().VolumeEstimate()-part.Solid().VolumeEstimate(), 5*disc(3.4))

	wedge := `{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"polygon": [[0, 0], [20, 0], [0, 20]]}}},
		{"id": "w", "op": "extrude", "sketch": "s", "distance": 10}`
	part = built(t, parsed(withSteps(wedge, featureStep("screw-hole", "left", ""))))
	checkAbout(t, "the hole to a slanted back", 2000-part.Solid().VolumeEstimate(), 10*disc(3.4))
}

func TestANutTrapGoesBehindAScrewHole(t *testing.T) {
	screw := strings.Replace(featureStep("screw-hole", "top", ""), `"f"`, `"screw"`, 1)
	part := built(t, parsed(withSteps(slab, screw, featureStep("nut-trap", "bottom", ""))))
	checkAbout(t, "both", slabVolume-part.Solid().VolumeEstimate(), 12*disc(3.4)+2.6*(math.Sqrt(3)/2*5.7*5.7-disc(3.4)))
}

func TestTextIsRaisedOrEngravedAlike(t *testing.T) {
	change := func(style string) float64 {
		return built(t, parsed(withSteps(slab, featureStep("text", "front", `, "with": {"text": "'Oh'", "style": "'`+style+`'"}`)))).Solid().VolumeEstimate() - slabVolume
	}
	if raised := change("raised"); raised < 5 {
		t.Errorf("the letters add only %v", raised)
	} else {
		checkAbout(t, "what engraving adds", change("engraved"), -raised)
	}
}

func TestFeaturesAreRefusedWithTheirCause(t *testing.T) {
	many := "[" + strings.Repeat("[9, 9, 0], ", model.MaxSpots) + "[9, 9, 0]]"
	for step, words := range map[string][]string{
		featureStep("screwhole", "top", ""):                                                      {`"screw-hole"`},
		featureStep("screw-hole", "top", `, "at": [1, 10, 0]`):                                   {"over the edge", "beyond"},
		featureStep("screw-hole", "top", `, "at": [[9, 9, 0], [99, 9, 0]]`):                      {"at point 2"},
		featureStep("screw-hole", "top", `, "at": [99, 9, 0], "beyond": true`):                   {"no material"},
		featureStep("screw-hole", "top", `, "at": `+many):                                        {"1000 at most"},
		featureStep("screw-hole", "top", `, "with": {"size": "'M7'"}`):                           {"M7", "M6"},
		featureStep("screw-hole", "top", `, "with": {"sise": "'M4'"}`):                           {`"size"`},
		featureStep("screw-hole", "top", `, "with": {"size": "'M6'", "head": "'counterbored'"}`): {"too thin", "5 mm thick"},
		featureStep("magnet-pocket", "top", `, "with": {"depth": 4.7}`):                          {"break through"},
		featureStep("magnet-pocket", "top", `, "with": {"depth": 0.1}`):                          {"at least 0.5"},
		featureStep("text", "top", `, "with": {"text": "' '"}`):                                  {"no words"},
		featureStep("text", "top", `, "at": [30, 10, 0], "beyond": true`):                        {"loose piece"},
	} {
		checkError(t, refusalOf(t, block, step), words...)
	}
}

// post is a feature that adds a tube, and drills on below it.
const post = `{"pushpull": 1, "parameters": [{"name": "height", "value": 4, "min": 1, "max": 20}], "steps": [
	{"id": "ring", "op": "sketch", "plane": "xy", "curves": {"o": {"rect": [-3, -3, 6, 6]}, "i": {"rect": [-1, -1, 2, 2]}}},
	{"id": "tube", "op": "extrude", "sketch": "ring", "distance": "height"},
	{"id": "core", "op": "sketch", "plane": "xy", "curves": {"c": {"rect": [-2, -0.5, 4, 1]}}},
	{"id": "pit", "op": "extrude", "sketch": "core", "distance": -3}]}`

const flag = `<svg xmlns="http://www.w3.org/2000/svg" width="20mm" height="10mm" viewBox="0 0 20 10"><path d="M0 0H20V10Z"/><text>hi</text></svg>`

func TestFeaturesFromFilesAreSavedWithTheDesign(t *testing.T) {
	for _, c := range []struct {
		name, source, keys string
		added              float64
	}{
		{"post.pushpull", post, `, "with": {"height": 5}`, 5*32 - 12},
		{"flag.svg", flag, "", 100 * 0.6},
		{"flag.svg", flag, `, "with": {"width": 40, "style": "'engraved'", "depth": 1}`, -400},
		{"flag.svg", flag, `, "with": {"stretch": true, "height": 30, "style": "'through'"}`, -300 * 12},
	} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, c.name), []byte(c.source), 0o666); err != nil {
			t.Fatal(err)
		}
		saved := must(must(model.Parse(file(withSteps(slab, featureStep(c.name, "top", c.keys))), folder)).Marshal())
		part := built(t, must(model.Parse(saved, "")))
		checkAbout(t, c.name+c.keys, part.Solid().VolumeEstimate()-slabVolume, c.added)
		if notes := strings.Join(part.Notes(), "\n"); c.name == "flag.svg" && !strings.HasPrefix(notes, "flag.svg: ") {
			t.Errorf("the text that was left out is reported as %q", notes)
		}
	}
}

func TestAFeatureMayNotHoldAnotherFile(t *testing.T) {
	dropping := func(data []byte) *model.Document {
		d, name := parsed(withSteps(slab)).Embed("own.pushpull", data)
		return must(d.Append(model.Step{ID: "f", Op: &model.Feature{Design: model.FeatureName(name), Face: "top"}}))
	}
	_, err := new(model.Builder).Build(t.Context(), dropping(must(dropping([]byte(post)).Marshal())))
	checkError(t, err, "only built-in features")
}

func TestFilesOfOneNameAreKeptApart(t *testing.T) {
	d, first := model.New("").Embed("a/logo.svg", []byte("one"))
	d, second := d.Embed("b/logo.svg", []byte("two"))
	_, again := d.Embed("c/logo.svg", []byte("two"))
	if first != "logo.svg" || second != "logo-2.svg" || again != second {
		t.Errorf("the names are %s, %s and %s", first, second, again)
	}
}

func TestAFeatureFollowsTheDesignsParameters(t *testing.T) {
	keys := `"parameters": [{"name": "deep", "value": 2}], ` + withSteps(slab, featureStep("magnet-pocket", "top", `, "with": {"depth": "deep"}`))
	var builder model.Builder
	d := parsed(keys)
	for _, deep := range []float64{2, 5, 2} {
		part := must(builder.Build(t.Context(), set(d, fmt.Sprint("deep=", deep))))
		checkAbout(t, "the pocket", slabVolume-part.Solid().VolumeEstimate(), deep*disc(6.2))
	}
}

func TestRangesAndChoicesOfAFeature(t *testing.T) {
	part := built(t, parsed(withSteps(block)))
	magnet := &model.Feature{Design: "magnet-pocket", Face: "top"}
	if got := fmt.Sprint(must(part.FeatureRanges(t.Context(), magnet))); got != "[1 to 19.5 0.5 to 4.6 0 to 1]" {
		t.Errorf("the ranges of diameter, depth and allowance are %s", got)
	}
	var names []string
	for _, p := range must(new(model.Builder).Sample(t.Context(), part.Document(), magnet.Setting("shape", expr.OfText("block")))).Choices {
		names = append(names, p.Name)
	}
	if !slices.Equal(names, []string{"shape", "length", "width", "depth", "allowance"}) {
		t.Errorf("a block magnet offers %v", names)
	}
}

func TestAFeatureOnACurvedFaceIsRefused(t *testing.T) {
	part := built(t, parsed(sturdyPlate))
	wall := part.Solid().FaceNear(r3.Vec{X: 23, Y: 15, Z: 2})
	if part.Solid().Face(wall).Kind != brep.Cylinder {
		t.Fatal("that is not the hole")
	}
	_, err := part.Do(t.Context(), &model.Feature{Design: "text", Face: model.RefTo(part.Solid(), wall)})
	checkError(t, err, "curved", "flat face")
}
