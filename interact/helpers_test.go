package interact

import (
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/design"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/ui/uitest"
)

// channel is 40 by 20 mm: a floor 4 thick between a wall 20 high (x 0 to 5) and one 12 high (x 35 to 40),
// with a hole of 6 through the floor at (20, 10).
const channel = `{"pushpull": 1, "name": "Channel", "steps": [
  {"id": "side", "op": "sketch", "plane": "xz", "curves": {"u": {"polygon":
    [[0, 0], [40, 0], [40, 12], [35, 12], [35, 4], [5, 4], [5, 20], [0, 20]]}}},
  {"id": "body", "op": "extrude", "sketch": "side", "distance": -20},
  {"id": "ring", "op": "sketch", "plane": "xy", "curves": {"bore": {"circle": [20, 10], "radius": 3}}},
  {"id": "hole", "op": "extrude", "sketch": "ring", "through": true, "mode": "cut"}]}`

// plate has a width that a slider and a handle set, and that a rule keeps above the depth.
const plate = `{"pushpull": 1, "name": "Plate",
  "parameters": [
    {"name": "width", "label": "Width", "value": 40, "min": 10, "max": 100, "step": 1, "unit": "mm", "handle": "plate.edge.right"},
    {"name": "depth", "label": "Depth", "value": 20, "min": 10, "max": 100, "step": 1, "unit": "mm"},
    {"name": "thick", "label": "Thick", "value": false}],
  "steps": [
    {"id": "outline", "op": "sketch", "plane": "xy", "curves": {"edge": {"rect": ["0", "0", "width", "depth"]}}},
    {"id": "plate", "op": "extrude", "sketch": "outline", "distance": "if(thick, 12, 8)"}],
  "rules": [{"id": "wide", "require": "width >= depth", "message": "It must be wider than it is deep."}]}`

// Places on the channel that the opening view shows.
var (
	onHighTop   = r3.Vec{X: 2.5, Y: 10, Z: 20}
	onHighInner = r3.Vec{X: 5, Y: 10, Z: 14}
	onLowTop    = r3.Vec{X: 37.5, Y: 10, Z: 12}
	onLowOuter  = r3.Vec{X: 40, Y: 10, Z: 6}
	onFloor     = r3.Vec{X: 11, Y: 5, Z: 4}
	onFront     = r3.Vec{X: 12, Y: 0, Z: 2}
	inHole      = r3.Vec{X: 20, Y: 13, Z: 3}
)

// rig is a user at an editor whose home and settings are in a folder of the test's own.
type rig struct {
	*uitest.User
	t    *testing.T
	e    *editor
	home string
}

func newRig(t *testing.T, options Options) *rig {
	t.Helper()
	r := &rig{t: t, home: t.TempDir()}
	t.Setenv("HOME", r.home)
	t.Setenv("USERPROFILE", r.home)
	r.User = uitest.Start(t, func(host ui.Host) scene.App {
		r.e = New(host, options).(*editor)
		return r.e
	})
	t.Cleanup(func() {
		if r.Sees(background.ErrFault.Error()) {
			t.Errorf("the editor met a fault: %s", r.e.toast.text)
		}
	})
	return r
}

func parse(t testing.TB, source string) *model.Document {
	t.Helper()
	d, err := model.Parse([]byte(source), "")
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func opened(t testing.TB, source string) *design.Design {
	t.Helper()
	return (*design.Design)(model.Share(parse(t, source), new(model.Builder)))
}

func editing(t *testing.T, source string) *rig {
	t.Helper()
	return newRig(t, Options{Design: opened(t, source)})
}

func build(t testing.TB, d *model.Document) *model.Part {
	t.Helper()
	part, err := new(model.Builder).Build(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	return part
}

// written exports a design to a new file of that name.
func written(t *testing.T, source, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := output.NewWriter(build(t, parse(t, source)), output.Options{}).Save(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func sizeOfFile(t *testing.T, path string) r3.Vec {
	t.Helper()
	d, err := model.Open(path, model.Import{})
	if err != nil {
		t.Fatal(err)
	}
	return build(t, d).Solid().Bounds().Size()
}

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// at is where a point is on the screen, once the camera has come to rest.
func (r *rig) at(p r3.Vec) ui.Point {
	r.Wait(time.Second)
	r.Wait(time.Second)
	return r.e.view.Lens().Project(p)
}

// hold presses on a point of the part and takes the pointer to where that point would be after a move.
func (r *rig) hold(p, by r3.Vec) {
	r.t.Helper()
	r.DragTo(r.at(p), r.at(r3.Add(p, by)), ui.Primary)
}

func (r *rig) pull(p, by r3.Vec) {
	r.t.Helper()
	r.hold(p, by)
	r.Up(ui.Primary)
}

func (r *rig) pick(points ...r3.Vec) {
	r.t.Helper()
	for _, p := range points {
		r.ClickAt(r.at(p))
		r.Hold(ui.Shift)
	}
	r.Hold(0)
}

func (r *rig) enter(field, text string) {
	r.t.Helper()
	r.Fill(field, text)
	r.Press("Enter")
}

func (r *rig) expectSize(x, y, z float64) {
	r.t.Helper()
	if size := r.e.now().Bounds.Size(); r3.Norm(r3.Sub(size, r3.Vec{X: x, Y: y, Z: z})) > 1e-6 {
		r.t.Fatalf("the size is %v, want %v × %v × %v; the editor shows %q", size, x, y, z, r.Frame().UI.Texts)
	}
}

// expectGrowth checks the volume against what it was.
func (r *rig) expectGrowth(before, by float64) {
	r.t.Helper()
	if got := r.e.now().Volume - before; math.Abs(got-by) > 1e-6*before+0.006*math.Abs(by) {
		r.t.Fatalf("the volume changed by %v, want %v; the editor shows %q", got, by, r.Frame().UI.Texts)
	}
}
