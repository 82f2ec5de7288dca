package interact

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/ui/uitest"
)

// perforated is a plate with n by n holes, each of 128 triangles.
func perforated(n int) string {
	return fmt.Sprintf(`{"pushpull": 1, "segments": 32, "steps": [
  {"id": "outline", "op": "sketch", "plane": "xy", "curves": {"edge": {"rect": [0, 0, %[1]d, %[1]d]}}},
  {"id": "plate", "op": "extrude", "sketch": "outline", "distance": 8},
  {"id": "ring", "op": "sketch", "plane": "xy", "curves": {"bore": {"circle": [10, 10], "radius": 3}}},
  {"id": "holes", "op": "extrude", "sketch": "ring", "through": true, "mode": "cut",
   "repeat": [{"count": %[2]d, "by": [10, 0, 0]}, {"count": %[2]d, "by": [0, 10, 0]}]}]}`, 10*n+10, n)
}

// BenchmarkFrame times the editor's own work for one pointer move and the frame after it.
func BenchmarkFrame(b *testing.B) {
	for _, holes := range []int{9, 24} {
		var app scene.App
		user := uitest.Start(b, func(host ui.Host) scene.App {
			app = New(host, Options{Design: opened(b, perforated(holes))})
			return app
		})
		triangles := len(user.Frame().Scene.Part.Triangles)
		at := user.Frame().Scene.Lens.Project(r3.Vec{X: 25, Y: 25, Z: 8})
		frames := func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				app.Handle(ui.PointerMove{At: at.Add(ui.Pt(0, -float64(10+i%50)))})
				app.Frame()
			}
		}
		b.Run(fmt.Sprintf("hover/%d-triangles", triangles), frames)
		user.DragTo(at, at.Add(ui.Pt(0, -20)), ui.Primary)
		user.Expect("overall")
		b.Run(fmt.Sprintf("drag/%d-triangles", triangles), frames)
	}
}
