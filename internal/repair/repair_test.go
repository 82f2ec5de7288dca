package repair

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
	mt "github.com/pushpull3d/pushpull/internal/mesh/meshtest"
)

func cube() mesh.Mesh { return mt.Cube(0, 0, 0, 10) }

// part keeps the triangles from..to of a mesh. A cube has its sides first, in the order -y, +x, +y, -x.
func part(m mesh.Mesh, from, to int) mesh.Mesh {
	return mesh.Mesh{Points: m.Points, Triangles: m.Triangles[from:to]}
}

func triangle(a, b, c r3.Vec) mesh.Mesh {
	return mesh.Mesh{Points: []r3.Vec{a, b, c}, Triangles: []mesh.Triangle{{0, 1, 2}}}
}

// shaken gives each triangle corners of its own, each moved a little.
func shaken(m mesh.Mesh, by float64) (out mesh.Mesh) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, t := range m.Triangles {
		out = mt.Merge(out, triangle(m.Corners(t)))
	}
	return mt.Mapped(out, func(p r3.Vec) r3.Vec {
		return r3.Add(p, r3.Scale(by, r3.Vec{X: random.Float64(), Y: random.Float64(), Z: random.Float64()}))
	})
}

func TestFaultsAreMendedAndNamed(t *testing.T) {
	a, b, c := r3.Vec{}, r3.Vec{X: 10}, r3.Vec{X: 10, Z: 10} // the first triangle
	onEdge := r3.Add(a, r3.Scale(0.3, r3.Sub(b, a)))
	beside, inner := mt.Cube(10, 0, 0, 10), mt.Cube(2, 2, 2, 5)
	mirrored := mt.Mapped(cube(), func(p r3.Vec) r3.Vec { p.X = -p.X; return p })
	rod := mt.Prism(mt.Arc(r2.Vec{}, 3, 0, 15, 24), 40)
	for name, test := range map[string]struct {
		in     mesh.Mesh
		volume float64
		note   string
	}{
		"sound":                   {cube(), 1000, ""},
		"near misses":             {shaken(cube(), 1e-5), 1000, "joined 28 vertices"},
		"T-junction":              {mt.Merge(part(cube(), 1, 12), triangle(a, onEdge, c), triangle(onEdge, b, c)), 1000, "closed 1 crack"},
		"collapsed triangle":      {mt.Merge(cube(), triangle(a, a, b)), 1000, "removed 1 triangle without area"},
		"needle on an edge":       {mt.Merge(cube(), triangle(a, onEdge, b)), 1000, "closed 1 crack"},
		"repeated triangle":       {mt.Merge(cube(), part(cube(), 3, 4)), 1000, "removed 1 duplicate"},
		"triangle with its back":  {mt.Merge(cube(), mt.Inverted(part(cube(), 3, 4))), 1000, "removed 1 duplicate"},
		"repeated shell":          {mt.Merge(cube(), cube()), 1000, "removed 12 duplicate"},
		"two-sided":               {mt.Merge(mt.Inverted(cube()), cube()), 1000, "removed 12 duplicate"},
		"flipped":                 {mt.Merge(mt.Inverted(part(cube(), 0, 3)), part(cube(), 3, 12)), 1000, "turned 3 flipped"},
		"missing triangle":        {part(cube(), 1, 12), 1000, "filled 1 hole, 10 mm across near (5, 0, 5)"},
		"missing cap":             {mesh.Mesh{Points: rod.Points, Triangles: rod.Triangles[:48]}, mt.Volume(rod), "filled 2 holes"},
		"fin":                     {mt.Merge(cube(), triangle(a, b, r3.Vec{Y: -4, Z: -4})), 1000, "removed 1 stray"},
		"fin and hole":            {mt.Merge(part(cube(), 0, 11), triangle(a, b, r3.Vec{Y: -4, Z: -4})), 1000, "removed 1 stray"},
		"loose scrap":             {mt.Merge(cube(), triangle(r3.Vec{X: 20}, r3.Vec{X: 21}, r3.Vec{X: 20, Y: 1})), 1000, "removed 1 stray"},
		"inner wall":              {mt.Merge(cube(), part(beside, 0, 6), part(beside, 8, 12)), 2000, "removed 2 stray"},
		"inside out":              {mt.Inverted(cube()), 1000, "turned 1 inside-out"},
		"one body inside out":     {mt.Merge(cube(), mt.Inverted(mt.Cube(20, 0, 0, 5))), 1125, "turned 1 inside-out"},
		"overlapping, inside out": {mt.Merge(cube(), mt.Inverted(mt.Cube(8, 2, 2, 5))), 1125, "turned 1 inside-out"},
		"on an edge, inside out":  {mt.Merge(cube(), mt.Inverted(mt.Cube(10, 10, 0, 10))), 2000, "turned 1 inside-out"},
		"on a face, inside out":   {mt.Merge(cube(), mt.Inverted(beside)), 2000, "turned"},
		"mirrored half":           {mt.Merge(cube(), mirrored), 2000, "turned"},
		"touching bodies":         {mt.Merge(cube(), mt.Inverted(mirrored)), 2000, "removed 4 triangles between bodies that touch"},
		"cavity":                  {mt.Merge(cube(), mt.Inverted(inner)), 875, ""},
		"muddled cavity":          {mt.Merge(cube(), mt.Inverted(part(inner, 0, 5)), part(inner, 5, 12)), 875, "flipped"},
		"island in a cavity":      {mt.Merge(cube(), mt.Inverted(inner), mt.Cube(3, 3, 3, 2)), 883, ""},
		"hollow and inside out":   {mt.Merge(mt.Inverted(cube()), inner, mt.Inverted(mt.Cube(3, 3, 3, 2))), 883, "turned 3 inside-out"},
	} {
		t.Run(name, func(t *testing.T) {
			out, report, err := Mend(t.Context(), test.in, 0)
			if err != nil {
				t.Fatal(err)
			}
			notes := strings.Join(report.Notes(), "; ")
			if volume := mt.Volume(out); !mt.IsClosed(out) || math.Abs(volume-test.volume) > 0.01 {
				t.Errorf("closed %v with volume %g, want %g (%s)", mt.IsClosed(out), volume, test.volume, notes)
			}
			if !strings.Contains(notes, test.note) || test.note == "" && notes != "" {
				t.Errorf("notes %q, want %q", notes, test.note)
			}
		})
	}
}

func TestSoundMeshKeepsItsFinestDetail(t *testing.T) {
	in := mt.Merge(cube(), mt.Cube(10+1e-7, 0, 0, 10))
	out, _, err := Mend(t.Context(), in, 1e-3)
	if err != nil || len(out.Points) != 16 || slices.ContainsFunc(out.Points, func(p r3.Vec) bool { return !slices.Contains(in.Points, p) }) {
		t.Errorf("%v, %v", out.Points, err)
	}
}

func TestRefusalsSayWhere(t *testing.T) {
	torus := mt.Torus(40, 20)
	for want, in := range map[string]mesh.Mesh{
		"a hole with 4 open edges, 10 mm across near (5, 0, 5)": part(cube(), 2, 12),
		"a hole with 3 open edges":                              part(cube(), 0, 1),
		"2 holes, the largest with 40 open edges":               part(torus, 0, 800),
		"no volume": triangle(r3.Vec{}, r3.Vec{}, r3.Vec{X: 1}),
	} {
		if _, _, err := Mend(t.Context(), in, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRandomDamageIsUndone(t *testing.T) {
	sound := mt.Torus(40, 20)
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		in := mt.Merge(sound)
		for range 25 {
			i := random.IntN(len(in.Triangles))
			switch damaged := &in.Triangles[i]; random.IntN(4) {
			case 0:
				*damaged = flipped(*damaged)
			case 1:
				in.Triangles = append(in.Triangles, *damaged)
			case 2:
				in.Points = append(in.Points, r3.Add(in.Points[damaged[0]], r3.Vec{X: 1e-4 * random.Float64()}))
				damaged[0] = int32(len(in.Points) - 1)
			case 3:
				in.Triangles = slices.Delete(in.Triangles, i, i+1)
			}
		}
		out, _, err := Mend(t.Context(), in, 0)
		if err != nil || !mt.IsClosed(out) || math.Abs(mt.Volume(out)/mt.Volume(sound)-1) > 1e-4 {
			t.Errorf("seed %d: volume %g, want %g; %v", seed, mt.Volume(out), mt.Volume(sound), err)
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Mend(ctx, cube(), 0); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

// FuzzMend adds triangles on a small grid to a cube, which makes every kind of coincidence common.
func FuzzMend(f *testing.F) {
	f.Add([]byte{0, 3, 15, 15, 3, 60, 7, 7, 9})
	f.Fuzz(func(t *testing.T, corners []byte) {
		in := mt.Cube(0, 0, 0, 3)
		at := func(b byte) r3.Vec { return r3.Vec{X: float64(b & 3), Y: float64(b >> 2 & 3), Z: float64(b >> 4 & 3)} }
		for ; len(corners) >= 3; corners = corners[3:] {
			in = mt.Merge(in, triangle(at(corners[0]), at(corners[1]), at(corners[2])))
		}
		if out, _, err := Mend(t.Context(), in, 0); err == nil && (len(out.Triangles) == 0 || !mt.IsClosed(out)) {
			t.Errorf("not closed: %v", out)
		}
	})
}
