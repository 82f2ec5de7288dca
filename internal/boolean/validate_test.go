package boolean

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// addPrism adds the faces NAME.bottom, NAME.top and NAME.0 onwards, whatever the outline is like.
func addPrism(b *solid.Builder, name string, bottom, top float64, xy ...float64) {
	var low, high []int32
	for i := 0; i < len(xy); i += 2 {
		low = append(low, b.Add(exact.AtFloat(r3.Vec{X: xy[i], Y: xy[i+1], Z: bottom})))
		high = append(high, b.Add(exact.AtFloat(r3.Vec{X: xy[i], Y: xy[i+1], Z: top})))
	}
	polygon := func(part string, plane *exact.Plane, loop ...int32) {
		b.Begin(plane, b.AddFace(solid.Face{Name: name + "." + part, Surface: solid.Flat(plane)}))
		b.Loop(loop...)
	}
	for i := range low {
		next := (i + 1) % len(low)
		polygon(strconv.Itoa(i), exact.Through(b.Points[low[i]], b.Points[low[next]], b.Points[high[i]]), low[i], low[next], high[next], high[i])
	}
	polygon("top", exact.NewPlane(exact.Axis(2), b.Points[high[0]]), high...)
	slices.Reverse(low)
	polygon("bottom", exact.NewPlane(exact.Axis(2).Neg(), b.Points[low[0]]), low...)
}

func square(from, to float64) []float64 { return []float64{from, from, to, from, to, to, from, to} }

func TestEachDefectIsNamed(t *testing.T) {
	cube := func(b *solid.Builder) { addPrism(b, "a", 0, 4, square(0, 4)...) }
	with := func(bottom, top float64, xy ...float64) func(*solid.Builder) {
		return func(b *solid.Builder) { cube(b); addPrism(b, "b", bottom, top, xy...) }
	}
	for _, c := range []struct {
		name   string
		build  func(*solid.Builder)
		damage func(*solid.Solid)
		want   Kind
		face   string
	}{
		{"a loop that does not close", cube, func(s *solid.Solid) { s.Halves[1].Next = 3 }, BrokenLoop, "a.0"},
		{"an edge without a twin", cube, func(s *solid.Solid) { s.Halves[5].Twin = solid.None }, Unpaired, "a.1"},
		{"a corner off its plane", cube, func(s *solid.Solid) { s.Points[0] = exact.AtFloat(r3.Vec{Z: -0x1p-80}) }, Warped, "a.bottom"},
		{"a spike", func(b *solid.Builder) { addPrism(b, "a", 0, 4, 0, 0, 4, 0, 6, 0, 4, 0, 4, 4, 0, 4) }, nil, Unpaired, "a.2"},
		{"a bow tie", func(b *solid.Builder) { addPrism(b, "a", 0, 4, 0, 0, 4, 4, 4, 0, 0, 4) }, nil, Crossing, "a.top"},
		{"an outline that runs the wrong way", func(b *solid.Builder) { addPrism(b, "a", 0, 4, 0, 0, 0, 4, 4, 4, 4, 0) }, nil, Tangled, "a.top"},
		{"shells that cross", with(2, 6, square(2, 6)...), nil, Crossing, "b.0"},
		{"shells with a patch in common", with(4, 6, square(1, 3)...), nil, Overlap, "b.bottom"},
		{"collinear edges of faces that overlap", with(4, 6, 2, 0, 6, 0, 6, 4, 2, 4), nil, Overlap, "b.bottom"},
		{"a buried shell", with(1, 3, square(1, 3)...), nil, Misplaced, "b.0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var b solid.Builder
			c.build(&b)
			s, err := b.StitchLoosely()
			if err != nil {
				t.Fatal(err)
			}
			if c.damage != nil {
				c.damage(s)
			}
			err = Validate(s)
			if err == nil {
				t.Fatal("it is called valid")
			}
			found := slices.ContainsFunc(err.(interface{ Unwrap() []error }).Unwrap(), func(e error) bool {
				d, _ := errors.AsType[Defect](e)
				return d.Kind == c.want
			})
			if !found || !strings.Contains(err.Error(), strconv.Quote(c.face)) {
				t.Errorf("want defect %d and the face %s, got:\n%v", c.want, c.face, err)
			}
		})
	}
}

func TestTheEulerCountIsChecked(t *testing.T) {
	var b solid.Builder
	addPrism(&b, "a", 0, 4, square(0, 4)...)
	s, _ := b.Stitch()
	if defects := checkCounts(s); len(defects) > 0 {
		t.Fatal(defects)
	}
	var caught int
	for wrong := range int32(len(s.Halves)) {
		if s.Halves[0].Twin = wrong; len(checkCounts(s)) > 0 {
			caught++
		}
	}
	if caught == 0 {
		t.Error("no wrong twin upsets the count")
	}
}

func TestTouchingIsNoDefect(t *testing.T) {
	for name, other := range map[string][]float64{"along an edge": square(4, 6), "along a face": {4, 2, 6, 1, 6, 3}} {
		var b solid.Builder
		addPrism(&b, "a", 0, 4, square(0, 4)...)
		addPrism(&b, "b", 1, 6, other...)
		s, err := b.Stitch()
		if err == nil {
			err = Validate(s)
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
