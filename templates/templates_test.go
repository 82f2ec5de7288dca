package templates_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/printcheck"
	"github.com/pushpull3d/pushpull/templates"
	"github.com/pushpull3d/pushpull/tessellate"
)

func ExampleSource() {
	source, ok := templates.Source("name-tag")
	fmt.Println(len(templates.Names()), ok, strings.Contains(string(source), `"name": "Name tag"`))
	// Output: 12 true true
}

func open(t testing.TB, name string, settings ...string) *model.Document {
	t.Helper()
	source, _ := templates.Source(name)
	d, err := model.Parse(source, "")
	for _, setting := range settings {
		if parameter, value, _ := strings.Cut(setting, "="); err == nil {
			d, err = d.SetTyped(parameter, value)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func build(t testing.TB, builder *model.Builder, d *model.Document) *model.Part {
	t.Helper()
	part, err := builder.Build(t.Context(), d)
	if err != nil {
		t.Fatalf("%s: %v", values(d), err)
	}
	return part
}

func values(d *model.Document) (flags string) {
	for _, p := range d.Parameters() {
		if !p.Derived() {
			flags += fmt.Sprintf(" -D %s=%q", p.Name, p.Value)
		}
	}
	return flags
}

func each(t *testing.T, test func(t *testing.T, d *model.Document)) {
	for _, name := range templates.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, open(t, name))
		})
	}
}

func TestEachIsDescribedAndCanBePulled(t *testing.T) {
	each(t, func(t *testing.T, d *model.Document) {
		sliders := 0
		for _, p := range d.Parameters() {
			if p.Slides() && !p.Min.IsZero() && !p.Max.IsZero() {
				sliders++
			}
			if p.Label == "" && !p.Derived() {
				t.Errorf("%s has no label", p.Name)
			}
		}
		part := build(t, new(model.Builder), d)
		declared := part.DeclaredHandles()
		if d.Description() == "" || sliders < 3 || len(d.Rules()) == 0 || len(declared) == 0 {
			t.Errorf("it has %d sliders, %d rules, %d handles and the description %q", sliders, len(d.Rules()), len(declared), d.Description())
		}
		for _, want := range declared {
			if got, err := part.HandleOf(t.Context(), want.Face); err != nil || got == nil || got.Parameter != want.Parameter {
				t.Errorf("%s does not move its handle: %v, %v", want.Parameter, got, err)
			}
		}
	})
}

func TestDefaultsPrintAsTheyLie(t *testing.T) {
	each(t, func(t *testing.T, d *model.Document) {
		s := build(t, new(model.Builder), d).Solid()
		check := printcheck.Check(s, tessellate.Still(s), printcheck.Typical())
		bridged := 0.0
		if d.Name() == "Gridfinity bin" {
			bridged = 35 // the half-millimetre gap between its feet, which the standard has
		}
		if s.Bounds().Min.Z != 0 || check.ContactArea < 50 || check.OverhangArea > bridged || len(check.ThinWalls) > 0 || !check.Fits {
			t.Errorf("lowest z %g, %g mm² on the bed, %g mm² overhang, thin walls %v, fits %v",
				s.Bounds().Min.Z, check.ContactArea, check.OverhangArea, check.ThinWalls, check.Fits)
		}
	})
}

func TestPrusaSlicerSlicesEachDefault(t *testing.T) {
	if _, err := exec.LookPath("prusa-slicer"); err != nil || testing.Short() {
		t.Skip("it takes a while, and needs prusa-slicer, which make test installs")
	}
	each(t, func(t *testing.T, d *model.Document) {
		path := filepath.Join(t.TempDir(), "part.stl")
		if err := output.NewWriter(build(t, new(model.Builder), d), output.Options{}).Save(path); err != nil {
			t.Fatal(err)
		}
		said, err := exec.Command("prusa-slicer", "--info", "-g", path, "-o", path+".gcode",
			"--perimeter-generator", "classic", "--perimeters", "1", "--fill-density", "0").CombinedOutput()
		if err != nil || !strings.Contains(string(said), "manifold = yes") || !strings.Contains(string(said), "exported to") {
			t.Errorf("%v: %s", err, said)
		}
	})
}

// TestAnyWalkInsideTheRangesIsValid sets one parameter after another, as a customer does.
func TestAnyWalkInsideTheRangesIsValid(t *testing.T) {
	steps := 50
	if testing.Short() {
		steps = 5
	}
	each(t, func(t *testing.T, d *model.Document) {
		dice, builder := rand.New(rand.NewPCG(1, uint64(len(d.Description())))), new(model.Builder)
		settable := slices.DeleteFunc(slices.Clone(d.Parameters()), model.Parameter.Derived)
		for done := 0; done < steps; {
			p := settable[dice.IntN(len(settable))]
			next, err := d.Set(p.Name, pick(t, dice, builder, d, p))
			if err != nil {
				t.Fatal(err)
			}
			if _, err := builder.Build(t.Context(), next); !p.Slides() && errors.As(err, new(*model.RuleError)) {
				continue // a switch or a text has no range, and a rule may refuse it
			}
			s := build(t, builder, next).Solid()
			if _, err := tessellate.Round(s); err != nil || s.Validate() != nil || s.Bounds().Min.Z != 0 {
				t.Fatalf("%s: %v, %v, lowest z %g", values(next), err, s.Validate(), s.Bounds().Min.Z)
			}
			d, done = next, done+1
		}
	})
}

func pick(t *testing.T, dice *rand.Rand, builder *model.Builder, d *model.Document, p model.Parameter) expr.Value {
	switch {
	case len(p.Choices) > 0:
		return p.Choices[dice.IntN(len(p.Choices))]
	case p.Value.Kind() == expr.Boolean:
		return expr.OfBool(dice.IntN(2) == 0)
	case p.Value.Kind() == expr.Text:
		texts := []string{"", "i", "Zoë & Łukasz", "Наталья", "Δήμητρα", "ÅÇjg"}
		return expr.OfText(texts[dice.IntN(len(texts))])
	}
	r, err := builder.Range(t.Context(), d, p.Name)
	if err != nil || len(r.Spans) == 0 {
		t.Fatalf("%s: %s has no range (%v)", values(d), p.Name, err)
	}
	scale, _ := d.Scale(p)
	span := r.Spans[dice.IntN(len(r.Spans))]
	share := big.NewRat(int64(min(max(dice.IntN(140)-20, 0), 100)), 100) // the ends come up often
	rise := new(big.Rat).Sub(span.High, span.Low)
	return expr.OfNumber(rise.Add(span.Low, expr.RoundTo(rise.Mul(rise, share), scale.Step)))
}

func TestGridfinityHasThePublishedSize(t *testing.T) {
	s := build(t, new(model.Builder), open(t, "gridfinity-bin", "columns=3", "rows=2", "units=6", "magnets=yes")).Solid()
	size := s.Bounds().Size()
	foot, _ := s.FaceNamed("foot.side.2.right")
	magnet, _ := s.FaceNamed("magnet.wall")
	got := []float64{size.X, size.Y, size.Z, s.Face(foot).Point.X, s.Face(magnet).Diameter, s.Face(magnet).Centre.X}
	want := []float64{125.5, 83.5, 46.4, 20.75 + 37.2/2, 6.5, 20.75 + 13}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheLidClearsTheBoxByItsClearance(t *testing.T) {
	s := build(t, new(model.Builder), open(t, "box", "length=61", "clearance=0.25")).Solid()
	for faces, want := range map[[2]model.FaceRef]string{
		{"shell.wall.4.left", "shell.wall.4.right"}: "61", {"lid.wall.4.left", "lid.wall.4.right"}: "60.5",
	} {
		ids, err := model.FaceRefs(faces[:]).Find(s)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := s.Separation(ids[0], ids[1]); err != nil || expr.Format(got) != want {
			t.Errorf("%v are %v apart (%v), want %s", faces, got, err, want)
		}
	}
}

func TestTheAllowanceWidensOnlyHoles(t *testing.T) {
	for name, hole := range map[string]string{"spacer": "bore.side.2", "bracket": "foot_hole.wall", "knob": "socket.side.1", "name-tag": "plate_hole.wall", "hook": "shank.wall"} {
		tight := build(t, new(model.Builder), open(t, name, "allowance=0")).Solid()
		loose := build(t, new(model.Builder), open(t, name, "allowance=0.4")).Solid()
		before, _ := tight.FaceNamed(hole)
		after, _ := loose.FaceNamed(hole)
		if wider := loose.Face(after).Diameter - tight.Face(before).Diameter; math.Abs(wider-0.4) > 1e-6 || tight.Bounds() != loose.Bounds() {
			t.Errorf("%s: the hole is %g wider, and the part went from %v to %v", name, wider, tight.Bounds(), loose.Bounds())
		}
	}
}

// BenchmarkRebuild changes each numeric parameter in turn, always to a value that the cache has not seen.
func BenchmarkRebuild(b *testing.B) {
	for _, name := range templates.Names() {
		b.Run(name, func(b *testing.B) {
			d, builder := open(b, name), new(model.Builder)
			build(b, builder, d)
			var changed []*model.Document
			for _, p := range d.Parameters() {
				if scale, _ := d.Scale(p); p.Slides() {
					if next, _ := d.SetNumber(p.Name, new(big.Rat).Add(p.Value.Rat(), scale.Step)); works(b, builder, next) {
						changed = append(changed, next)
					}
				}
			}
			for i := 0; b.Loop(); i++ {
				build(b, builder.Scratch(), changed[i%len(changed)])
			}
		})
	}
}

func works(b *testing.B, builder *model.Builder, d *model.Document) bool {
	_, err := builder.Scratch().Build(b.Context(), d)
	return err == nil
}

func BenchmarkRanges(b *testing.B) {
	for _, name := range templates.Names() {
		b.Run(name, func(b *testing.B) {
			for d := open(b, name); b.Loop(); {
				if _, err := new(model.Builder).Ranges(b.Context(), d); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
