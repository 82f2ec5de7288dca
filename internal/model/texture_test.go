package model_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
)

func textureStep(face, pattern, keys string) string {
	return fmt.Sprintf(`{"id": "t", "op": "texture", "face": %q, "pattern": %q %s}`, face, pattern, keys)
}

// cellCount counts the cells of a texture called t.
func cellCount(s *brep.Solid) (count int) {
	for _, name := range s.FaceNames() {
		if strings.HasPrefix(name, "t.cell") && strings.HasSuffix(name, ".0") {
			count++
		}
	}
	return count
}

func TestTexturesHaveTheirClosedFormVolumes(t *testing.T) {
	const hexagon = 6 * 3 * 1.732 // its corners are on a grid of micrometres
	for _, c := range []struct {
		pattern, keys string
		cells         int
		each          float64
	}{
		{"ribs", `, "size": 2, "gap": 2, "depth": 1, "margin": 3`, 9, 54 * 2},
		{"ribs", `, "size": 2, "gap": 2, "depth": 1, "margin": 3, "angle": 90, "style": "cut"`, 14, -34 * 2},
		{"ribs", `, "size": 2, "gap": 2, "margin": 3, "style": "through"`, 9, -54 * 2 * 12},
		{"honeycomb", "", 33, -hexagon},
		{"honeycomb", `, "style": "raised", "depth": 2`, 33, 2 * hexagon},
		{"honeycomb", `, "style": "through"`, 33, -12 * hexagon},
		{"knurl", `, "size": 10, "gap": 1, "depth": 1.768`, 23, 1.768 / 3 * (50 + 25 + 12.5)},
	} {
		s := built(t, parsed(withSteps(slab, textureStep("top", c.pattern, c.keys)))).Solid()
		if cellCount(s) != c.cells {
			t.Errorf("%s%s has %d cells, want %d", c.pattern, c.keys, cellCount(s), c.cells)
		}
		checkAbout(t, "a cell of "+c.pattern+c.keys, (s.VolumeEstimate()-slabVolume)/float64(cellCount(s)), c.each)
	}
}

func TestATextureThatGoesThroughKeepsClearOfWhatIsBehind(t *testing.T) {
	tray := slab + `, {"id": "i", "op": "sketch", "plane": "xy", "offset": 2, "curves": {"side": {"rect": [4, 4, 52, 32]}}},
		{"id": "in", "op": "extrude", "sketch": "i", "distance": 10, "mode": "cut"}`
	s := built(t, parsed(withSteps(tray, textureStep("bottom", "ribs", `, "style": "through", "size": 2, "gap": 2, "margin": 3`)))).Solid()
	checkAbout(t, "what the slots remove", slabVolume-52*32*10-s.VolumeEstimate(), 7*46*2*2)
}

func TestTexturesAreRefusedWithTheirLimit(t *testing.T) {
	for step, words := range map[string][]string{
		textureStep("top", "honeycom", ""):                          {`"honeycomb"`},
		textureStep("top", "honeycomb", `, "depth": 12`):            {"at most 11.8 mm deep"},
		textureStep("top", "honeycomb", `, "size": 40`):             {"no room"},
		textureStep("top", "ribs", `, "margin": 0`):                 {"margin", "at least 0.1"},
		textureStep("top", "knurl", `, "size": 0.2, "gap": 0.1`):    {"over 10000 cells"},
		textureStep("top", "knurl", `, "size": 1e6, "margin": 1e6`): {"no room"},
	} {
		checkError(t, refusalOf(t, slab, step), words...)
	}
	huge := strings.Replace(slab, "60, 40", "900000, 900000", 1)
	checkError(t, refusalOf(t, huge, textureStep("top", "honeycomb", "")), "over 10000 cells")
	built(t, parsed(withSteps(slab, textureStep("top", "honeycomb", `, "depth": 11.8`))))
}

func TestATextureRefillsItsFace(t *testing.T) {
	steps := strings.Replace(slab, "60", `"width"`, 1) + "," + textureStep("b.end", "honeycomb", `, "style": "through"`)
	laid := `, {"id": "down", "op": "lay-flat", "face": "b.side.bottom"}`
	wide := func(steps string, width int) *model.Part {
		return built(t, parsed(`"parameters": [{"name": "width", "value": 60}], `+withSteps(steps), fmt.Sprint("width=", width)))
	}
	if narrow, broad := cellCount(wide(steps, 30).Solid()), cellCount(wide(steps, 90).Solid()); narrow >= 33 || broad <= 33 {
		t.Errorf("there are %d cells at 30 and %d at 90", narrow, broad)
	}
	for _, steps := range []string{steps, steps + laid} {
		part := wide(steps, 60)
		count := len(part.Document().Steps())
		// Inwards, the cells would be in the way.
		for _, push := range []struct{ by, width int64 }{{-30, 30}, {60, 90}} {
			drag := must(part.PlanStep(t.Context(), model.PushFaces{Faces: facesOf(part, "b.side.right"), Mode: brep.Slide}))
			part = must(drag.Commit(t.Context(), big.NewRat(push.by, 1)))
			checkVolume(t, part, wide(steps, int(push.width)).Solid().Volume().RatString())
		}
		if got := len(part.Document().Steps()); got != count+1 {
			t.Errorf("two pushes made %d steps", got-count)
		}
	}
}

func TestADragStopsWhereItsTextureWouldNotFit(t *testing.T) {
	part := built(t, parsed(withSteps(slab, textureStep("b.end", "honeycomb", `, "depth": 3`))))
	for face, want := range map[model.FaceRef]string{"b.start": "-44/5", "b.side.right": "-50"} {
		drag := must(part.PlanStep(t.Context(), model.PushFaces{Faces: facesOf(part, face), Mode: brep.Slide}))
		lowest, _, err := drag.Narrow(t.Context(), 0)
		if err != nil || lowest.Distance.RatString() != want {
			t.Fatalf("%s goes in by %v, want %s: %v", face, lowest, want, err)
		}
		must(drag.Commit(t.Context(), lowest.Distance))
	}
}

func TestATextureMakesWayForALaterFeatureButNotForItsOwnCells(t *testing.T) {
	part := built(t, parsed(withSteps(slab, textureStep("b.end", "honeycomb", ""))))
	drilled := must(part.Do(t.Context(), &model.Feature{Design: "screw-hole", Face: "b.end"}))
	cells := cellCount(drilled.Solid())
	if cells >= 33 {
		t.Errorf("there are still %d cells", cells)
	}
	checkAbout(t, "what is removed", slabVolume-drilled.Solid().VolumeEstimate(), 12*disc(3.4)+float64(cells)*6*3*1.732)

	drag := must(part.PlanStep(t.Context(), model.PushFaces{Faces: facesOf(part, "t.cell1.end")}))
	deeper := must(drag.Commit(t.Context(), big.NewRat(-2, 1)))
	checkAbout(t, "one deeper cell", part.Solid().VolumeEstimate()-deeper.Solid().VolumeEstimate(), 2*6*3*1.732)
}

func BenchmarkHoneycombOf500Cells(b *testing.B) {
	plate := strings.NewReplacer("60, 40", "191, 131", "12}", "3}").Replace(slab)
	for _, style := range []string{"through", "cut", "raised"} {
		b.Run(style, func(b *testing.B) {
			d := parsed(withSteps(plate, textureStep("top", "honeycomb", `, "style": "`+style+`"`)))
			cells := cellCount(built(b, d).Solid())
			if math.Abs(float64(cells)-505) > 5 {
				b.Fatalf("there are %d cells", cells)
			}
			for b.Loop() {
				must(new(model.Builder).Build(b.Context(), d))
			}
			b.ReportMetric(float64(cells), "cells")
		})
	}
}
