package brep_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

// downloaded is a tilted plate of countersunk holes, 400 triangles each, as read from a file.
func downloaded(triangles int) (s *brep.Solid, tilt func(r3.Vec) r3.Vec) {
	across := int(math.Round(math.Sqrt(float64(triangles) / 400)))
	outline := regions(0, polygon("", 0, 0, 2, 0, 2, 4, 3, 5, 0, 5))
	hole := must(brep.Revolve("h", outline, brep.XZ(), brep.Revolution{From: at(0, 0), To: at(0, 1), Degrees: num(360), Segments: 64}))
	var holes []*brep.Solid
	for i := range across * across {
		holes = append(holes, must(hole.Transformed(brep.Translation(brep.Vec{num(float64(5 + i/across*8)), num(float64(5 + i%across*8)), num(0)}))))
	}
	side, axis := float64(8*across+2), r3.Vec{X: 1, Y: 2, Z: 3}
	plate := cut(box("plate", 0, 0, 0, side, side, 5), join(holes[0], holes[1:]...))
	return imported(plate, brep.Rotation(axis, num(25))), r3.NewRotation(25*math.Pi/180, axis).Rotate
}

// BenchmarkDrag times the three stages of a drag, on a side of the plate and on its top, which takes every countersink along.
func BenchmarkDrag(b *testing.B) {
	for _, triangles := range []int{10_000, 75_000} {
		s, tilt := downloaded(triangles)
		for _, ray := range []struct {
			name          string
			from, towards r3.Vec
		}{{"side", r3.Vec{X: -9, Y: 1, Z: 1}, r3.Vec{X: 1}}, {"top", r3.Vec{X: 1, Y: 1, Z: 9}, r3.Vec{Z: -1}}} {
			press := func() *brep.Drag {
				id, _, _ := s.Pick(tilt(ray.from), tilt(ray.towards))
				return must(s.Push(brep.Push{Faces: []brep.FaceID{id}}))
			}
			stage := func(name string, prepare func() (work func(i int))) {
				b.Run(fmt.Sprintf("%d/%s/%s", triangles, ray.name, name), func(b *testing.B) {
					for i, work := 0, prepare(); b.Loop(); i++ {
						work(i)
					}
				})
			}
			stage("press", func() func(int) { return func(int) { press() } })
			stage("frame", func() func(int) {
				view := tessellate.Moving(press(), true)
				return func(i int) { view.Follow(float64(i%100) / 10) }
			})
			stage("release", func() func(int) {
				d := press()
				return func(int) { must(d.Apply(background, num(1.5))) }
			})
		}
	}
}
