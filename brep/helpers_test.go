package brep_test

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/tessellate"
)

// num is the decimal that x prints as.
func num(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'f', -1, 64))
	return r
}

var background = context.Background()

func at(u, v float64) profile.Point { return profile.Point{num(u), num(v)} }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

type curve func(*profile.Drawing)

// polygon names its sides NAME0, NAME1 and so on.
func polygon(name string, uv ...float64) curve {
	return func(d *profile.Drawing) {
		for i := 0; i < len(uv); i += 2 {
			d.Line(name+strconv.Itoa(i/2), at(uv[i], uv[i+1]), at(uv[(i+2)%len(uv)], uv[(i+3)%len(uv)]))
		}
	}
}

func rect(name string, u, v, width, height float64) curve {
	return polygon(name, u, v, u+width, v, u+width, v+height, u, v+height)
}

func circle(name string, u, v, radius float64) curve {
	return func(d *profile.Drawing) { d.Circle(name, at(u, v), num(radius)) }
}

func regions(segments int, curves ...curve) *brep.Profile {
	d := profile.NewDrawing(segments)
	for _, draw := range curves {
		draw(d)
	}
	return must(d.Regions())
}

func prism(name string, f brep.Frame, from, length float64, curves ...curve) *brep.Solid {
	return must(brep.Extrude(name, regions(32, curves...), f.Offset(num(from)), num(length)))
}

// box has the sides NAME.0 (front), .1 (right), .2 (back) and .3 (left).
func box(name string, x, y, z, width, depth, height float64) *brep.Solid {
	return prism(name, brep.XY(), z, height, rect("", x, y, width, depth))
}

func disc(radius float64) float64 { return 16 * radius * radius * math.Sin(math.Pi/16) }

func face(t testing.TB, s *brep.Solid, name string) brep.FaceID {
	t.Helper()
	id, found := s.FaceNamed(name)
	if !found {
		t.Fatalf("no face %q among %v", name, s.FaceNames())
	}
	return id
}

// sound checks all that any result must satisfy.
func sound(t testing.TB, s *brep.Solid) {
	t.Helper()
	if err := s.Validate(); err != nil {
		t.Fatalf("invalid: %v", err)
	}
	if _, err := tessellate.Round(s); err != nil {
		t.Fatalf("no mesh: %v", err)
	}
}

func hasVolume(t testing.TB, s *brep.Solid, want float64) {
	t.Helper()
	sound(t, s)
	if got, _ := s.Volume().Float64(); math.Abs(got-want) > 1e-6*want {
		t.Fatalf("volume %v, want %v", got, want)
	}
}

// seeds runs a property for n seeds, or for as many as $CAMPAIGN says, after those that once failed.
func seeds(t *testing.T, n int, onceFailed []uint64, property func(t *testing.T, dice *rand.Rand)) {
	if campaign, err := strconv.Atoi(os.Getenv("CAMPAIGN")); err == nil {
		n = campaign
	}
	for seed := range uint64(n) {
		onceFailed = append(onceFailed, seed)
	}
	for _, seed := range onceFailed {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) { property(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

// randomBlock is a prism or cylinder on a small grid, so that nearly any two share a plane, an edge or a corner.
func randomBlock(dice *rand.Rand, name string, frames []brep.Frame) *brep.Solid {
	n := func(limit int) float64 { return float64(dice.IntN(limit)) }
	d := profile.NewDrawing(4 * (1 + dice.IntN(3)))
	switch dice.IntN(4) {
	case 0:
		circle("c", n(5)-2, n(5)-2, 1+n(2))(d)
	case 1:
		polygon("", n(7)-3, n(7)-3, n(7)-3, n(7)-3, n(7)-3, n(7)-3)(d)
	default:
		rect("", n(4)-3, n(4)-3, 1+n(4), 1+n(4))(d)
	}
	p, err := d.Regions()
	if err != nil {
		return randomBlock(dice, name, frames)
	}
	return must(brep.Extrude(name, p, frames[dice.IntN(len(frames))].Offset(num(n(4)-3)), num(1+n(4))))
}

func baseFrames() []brep.Frame { return []brep.Frame{brep.XY(), brep.XZ(), brep.YZ()} }

// slantedFrames adds planes whose normals have rational and irrational lengths.
func slantedFrames() []brep.Frame {
	wedge := prism("w", brep.XZ(), 0, 1, polygon("", 0, 0, 4, 3, -1, 1))
	frames := baseFrames()
	for _, name := range []string{"w.0", "w.1", "w.2"} {
		id, _ := wedge.FaceNamed(name)
		frames = append(frames, must(wedge.FrameOn(id)))
	}
	return frames
}
