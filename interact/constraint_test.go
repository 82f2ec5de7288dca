package interact

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// scraps draws, with nothing joined or level: line1 from p1 (10, 10) to p2 (40, 15), line2 from p3 (15, 30) to p4 (35, 55),
// circle1 about p5 (70, 20) with radius 10, circle2 about p6 (80, 60) with radius 6, and p7 (50, 70).
func scraps(t *testing.T) drawer {
	t.Helper()
	d := newSketch(t)
	d.use("Line", 10, 10, 40, 15)
	d.use("Line", 15, 30, 35, 55)
	d.use("Circle", 70, 20, 70, 30)
	d.use("Circle", 80, 60, 86, 60)
	d.use("Point", 50, 70)
	d.use("Select")
	d.expectKinds("")
	return d
}

// shape is a solved sketch, asked about by name.
type shape struct {
	*sketch2d.Sketch
	at func(point string) r2.Vec
}

func (d drawer) shape() shape {
	s := d.last()
	return shape{s.Geometry, func(name string) r2.Vec {
		p, _ := s.Point(name)
		return s.Geometry.Position(p)
	}}
}

func (s shape) arm(from, to string) r2.Vec { return r2.Sub(s.at(to), s.at(from)) }

func (s shape) offLine1(point string) float64 {
	return math.Abs(r2.Cross(r2.Unit(s.arm("p1", "p2")), s.arm("p1", point)))
}

func (s shape) radius(circle int) float64 { return s.Path(s.Curves()[1+circle]).(trace.Oval).Major }

func TestEveryConstraintHoldsWhenChosenBeforeOrAfter(t *testing.T) {
	for _, c := range []struct {
		button, kind string
		places       []float64
		miss         func(shape) float64
	}{
		{"Horizontal", "horizontal", []float64{16, 11}, func(s shape) float64 { return s.arm("p1", "p2").Y }},
		{"Vertical", "vertical", []float64{40, 15, 50, 70}, func(s shape) float64 { return s.arm("p2", "p7").X }},
		{"Coincident", "coincident", []float64{40, 15, 15, 30}, func(s shape) float64 { return r2.Norm(s.arm("p2", "p3")) }},
		{"On curve", "on", []float64{50, 70, 86, 60}, func(s shape) float64 { return r2.Norm(s.arm("p6", "p7")) - s.radius(2) }},
		{"Parallel", "parallel", []float64{16, 11, 19, 35}, func(s shape) float64 { return r2.Cross(s.arm("p1", "p2"), s.arm("p3", "p4")) }},
		{"Perpendicular", "perpendicular", []float64{16, 11, 19, 35}, func(s shape) float64 { return r2.Dot(s.arm("p1", "p2"), s.arm("p3", "p4")) }},
		{"Tangent", "tangent", []float64{16, 11, 80, 20}, func(s shape) float64 { return s.offLine1("p5") - s.radius(1) }},
		{"Equal", "equal", []float64{80, 20, 86, 60}, func(s shape) float64 { return s.radius(1) - s.radius(2) }},
		{"Midpoint", "midpoint", []float64{19, 35, 50, 70}, func(s shape) float64 { return r2.Norm(r2.Add(s.arm("p7", "p3"), s.arm("p7", "p4"))) }},
		{"Symmetric", "symmetric", []float64{10, 10, 50, 70, 19, 35}, func(s shape) float64 {
			return math.Hypot(r2.Norm(s.arm("p3", "p1"))-r2.Norm(s.arm("p3", "p7")), r2.Dot(s.arm("p1", "p7"), s.arm("p3", "p4")))
		}},
		{"Concentric", "concentric", []float64{80, 20, 86, 60}, func(s shape) float64 { return r2.Norm(s.arm("p5", "p6")) }},
		{"In line", "collinear", []float64{16, 11, 19, 35}, func(s shape) float64 { return s.offLine1("p3") + s.offLine1("p4") }},
	} {
		t.Run(c.button, func(t *testing.T) {
			d := scraps(t)
			check := func() {
				t.Helper()
				d.expectKinds(c.kind)
				if miss := c.miss(d.shape()); math.Abs(miss) > 1e-3 {
					t.Errorf("it misses by %v", miss)
				}
			}
			d.use(c.button, c.places...)
			check()
			d.Press("Ctrl+Z")
			if math.Abs(c.miss(d.shape())) < 1 {
				t.Fatal("it holds without the constraint")
			}
			d.use("Select", c.places...)
			d.Click(c.button)
			check()
		})
	}
}

func TestAFixedPointStaysWhenItsLineIsDragged(t *testing.T) {
	d := scraps(t)
	d.use("Fix", 10, 10)
	d.use("Select")
	d.drag(34, 14, 34, 24)
	d.expectPoint("p1", 10, 10)
	if end := d.shape().at("p2"); end.Y < 20 {
		t.Errorf("the free end is at %v", end)
	}
}

func TestOneToolSetsEveryKindOfSize(t *testing.T) {
	d := scraps(t)
	for _, c := range []struct {
		kind, typed string
		places      []float64
		measure     func(shape) float64
	}{
		{"distance", "25", []float64{16, 11, 3, 3}, func(s shape) float64 { return r2.Norm(s.arm("p1", "p2")) }},
		{"dx", "20 + 5", []float64{19, 35, 25, 65}, func(s shape) float64 { return s.arm("p3", "p4").X }},
		{"dy", "2.5cm", []float64{80, 20, 86, 60, 95, 40}, func(s shape) float64 { return s.arm("p5", "p6").Y }},
		{"diameter", "25", []float64{80, 20, 92, 35}, func(s shape) float64 { return 2 * s.radius(1) }},
		{"distance", "25", []float64{50, 70, 16, 11, 55, 45}, func(s shape) float64 { return s.offLine1("p7") }},
		{"angle", "25°", []float64{16, 11, 19, 35, 40, 35}, func(s shape) float64 {
			return math.Acos(r2.Cos(s.arm("p1", "p2"), s.arm("p3", "p4"))) * 180 / math.Pi
		}},
	} {
		d.size(c.typed, c.places...)
		d.expectKinds(c.kind)
		if got := c.measure(d.shape()); math.Abs(got-25) > 1e-4 {
			t.Errorf("%s measures %v", c.kind, got)
		}
		d.Press("Ctrl+Z", "Ctrl+Z")
	}
	d.use("Arc", 50, 40, 60, 40, 55, 45)
	d.size("8", 55, 45, 62, 52)
	d.expectKinds("radius")
	d.Expect("R8")
}

func TestRemediesOfTheSameNameAreToldApart(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 0, 0, 40, 25)
	d.size("40", 10, 0, 10, -8)
	d.use("Size", 10, 25, 10, 35)
	d.Click("Remove the other length 40")
	if !d.Has("distance2") || d.Has("distance1") {
		t.Errorf("the sketch has %v", d.last().Op.Constraints)
	}
}

func TestEveryRemedyOfferedForAConflictMendsIt(t *testing.T) {
	d := newSketch(t)
	d.use("Rectangle", 0, 0)
	d.Type("50x30")
	d.Press("Enter")
	d.use("Parallel", 40, 0, 50, 8)
	var offered []string
	for _, control := range d.Frame().UI.Controls {
		if strings.HasPrefix(control.Name, "Remove ") {
			offered = append(offered, control.Name)
		}
	}
	if len(offered) == 0 || offered[0] != "Remove parallel" {
		t.Fatalf("the remedies are %q", offered)
	}
	for _, remedy := range offered {
		if d.Click(remedy); d.Sees("cannot all hold") {
			t.Errorf("%q leaves a conflict", remedy)
		}
		d.Press("Ctrl+Z")
	}
}
