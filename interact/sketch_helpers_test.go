package interact

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// drawer is a user in a sketch. Places are in the sketch's own coordinates.
type drawer struct{ *rig }

func newSketch(t *testing.T) drawer {
	t.Helper()
	d := drawer{editing(t, `{"pushpull": 1, "steps": []}`)}
	d.Click("Sketch")
	return d
}

func (d drawer) on(u, v float64) ui.Point {
	d.t.Helper()
	d.Wait(time.Second)
	d.Wait(time.Second)
	m, ok := d.e.tool.(sketchMode)
	if !ok {
		d.t.Fatalf("no sketch is open; the editor shows %q", d.Frame().UI.Texts)
	}
	return m.Screen(u, v)
}

// use chooses a tool, unless that is "", and clicks at places given as u, v, u, v...
func (d drawer) use(tool string, places ...float64) {
	d.t.Helper()
	if tool != "" {
		d.Click(tool)
	}
	for place := range slices.Chunk(places, 2) {
		d.ClickAt(d.on(place[0], place[1]))
	}
}

// size clicks what is to be measured and then the label's place, and types the value.
func (d drawer) size(value string, places ...float64) {
	d.t.Helper()
	d.use("Size", places...)
	d.Type(value)
	d.Press("Enter")
}

func (d drawer) drag(u, v, toU, toV float64) {
	d.t.Helper()
	d.Drag(d.on(u, v), d.on(toU, toV))
}

func (d drawer) pullOut(distance string) {
	d.t.Helper()
	d.Click("Pull out")
	d.enter("Distance", distance)
	d.Click("Done")
}

// last is the last sketch of the design on the bench.
func (d drawer) last() *model.Solved {
	d.t.Helper()
	sketches, err := new(model.Builder).Sketches(d.t.Context(), d.e.document())
	if err != nil || len(sketches) == 0 {
		d.t.Fatalf("%d sketches, %v; the editor shows %q", len(sketches), err, d.Frame().UI.Texts)
	}
	return sketches[len(sketches)-1]
}

func (d drawer) expectKinds(want string) {
	d.t.Helper()
	var kinds []string
	for _, c := range d.last().Op.Constraints {
		kinds = append(kinds, c.Kind)
	}
	if got := strings.Join(kinds, " "); got != want {
		d.t.Fatalf("the constraints are %q, want %q", got, want)
	}
}

func (d drawer) expectPoint(name string, u, v float64) {
	d.t.Helper()
	s := d.last()
	p, _ := s.Point(name)
	if got := s.Geometry.Position(p); math.Hypot(got.X-u, got.Y-v) > 1e-5 {
		d.t.Fatalf("%s is at %v, want (%v, %v)", name, got, u, v)
	}
}
