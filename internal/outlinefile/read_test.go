package outlinefile

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/outline"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// svg is a page of 100 by 100 mm.
func svg(body string) string {
	return `<svg xmlns="http://www.w3.org/2000/svg" width="10cm" height="100mm" viewBox="0 0 100 100">` + body + `</svg>`
}

// dxf takes its codes and values apart at spaces.
func dxf(before, entities string) string {
	return strings.Join(strings.Fields(before+" 0 SECTION 2 ENTITIES "+entities+" 0 ENDSEC 0 EOF"), "\n") + "\n"
}

func dxfLines(points ...float64) (entities string) {
	for ; len(points) >= 4; points = points[4:] {
		entities += fmt.Sprintf(" 0 LINE 10 %g 20 %g 11 %g 21 %g ", points[0], points[1], points[2], points[3])
	}
	return entities
}

const (
	square      = " 0 LWPOLYLINE 70 1 10 0 20 0 10 20 20 0 10 20 20 20 10 0 20 20 "
	squareBlock = " 0 SECTION 2 BLOCKS 0 BLOCK 2 Tile 10 10 20 10 " + square + " 0 ENDBLK 0 ENDSEC "
)

func extruded(o outline.Outline, p outline.Placement) (*brep.Solid, error) {
	d := profile.NewDrawing(0)
	if err := o.Place(d, 0, "art", p); err != nil {
		return nil, err
	}
	regions, err := d.Regions()
	if err != nil {
		return nil, err
	}
	return brep.Extrude("part", regions, brep.XY(), big.NewRat(1, 1))
}

type drawing struct {
	file      string
	area      float64
	box       r2.Box // not checked if left out
	cylinders int
	note      string
}

func (want drawing) check(t *testing.T) {
	o, notes, err := Read([]byte(want.file), 0)
	if err != nil {
		t.Fatal(err)
	}
	s, err := extruded(o, outline.Placement{})
	if err != nil {
		t.Fatal(err)
	}
	if err := s.Validate(); err != nil {
		t.Error(err)
	}
	// Facets take a little of a curved area.
	if area := s.VolumeEstimate(); math.Abs(area/want.area-1) > 0.004 {
		t.Errorf("area %g, want %g", area, want.area)
	}
	if box := o.Bounds(); want.box != (r2.Box{}) && r2.Norm(r2.Sub(box.Min, want.box.Min))+r2.Norm(r2.Sub(box.Max, want.box.Max)) > 1e-3 {
		t.Errorf("bounds %v, want %v", box, want.box)
	}
	cylinders := 0
	for face := range brep.FaceID(s.FaceCount()) {
		if s.Face(face).Kind == brep.Cylinder {
			cylinders++
		}
	}
	if cylinders != want.cylinders {
		t.Errorf("%d cylinders among %v, want %d", cylinders, s.FaceNames(), want.cylinders)
	}
	if said := strings.Join(notes, "; "); !strings.Contains(said, want.note) || want.note == "" && said != "" {
		t.Errorf("notes %q, want %q", said, want.note)
	}
}

func TestSVG(t *testing.T) {
	const box, nested = `<rect width="40" height="40"/>`, `d="M0 0H40V40H0zM10 10h20v20h-20z"`
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	fmt.Fprint(w, svg(box))
	w.Close()
	for name, want := range map[string]drawing{
		"y points up":       {file: svg(`<polygon points="10,10 30,10 10,20"/>`), area: 100, box: r2.NewBox(10, 80, 30, 90)},
		"pixels":            {file: `<svg><rect width="96" height="1in"/></svg>`, area: 25.4 * 25.4},
		"width alone":       {file: `<svg width="72pt" viewBox="5,5,1,2"><rect x="5" y="5" width="100%" height="50%"/></svg>`, area: 25.4 * 25.4, box: r2.NewBox(0, 25.4, 25.4, 50.8)},
		"letterboxed":       {file: `<svg width="80mm" height="40mm" viewBox="0 0 40 40">` + box + `</svg>`, area: 1600, box: r2.NewBox(20, 0, 60, 40)},
		"stretched":         {file: `<svg width="80mm" height="40mm" viewBox="0 0 40 40" preserveAspectRatio="none">` + box + `</svg>`, area: 3200},
		"zipped":            {file: zipped.String(), area: 1600},
		"non-zero":          {file: svg(`<path ` + nested + `/>`), area: 1600},
		"even-odd":          {file: svg(`<g fill-rule="evenodd"><path ` + nested + `/></g>`), area: 1200},
		"style sheet":       {file: svg(`<style>/* } */.a,.b{fill-rule:evenodd}#x{display:none}</style><path class="c b" ` + nested + `/><circle id="x" r="90"/>`), area: 1200},
		"entities":          {file: `<!DOCTYPE svg [<!ENTITY st0 "fill-rule:evenodd"><!ENTITY x SYSTEM "other.xml">]>` + svg(`<path style="&st0;" `+nested+`/>`), area: 1200},
		"overlaps unite":    {file: svg(box + `<rect x="20" width="40" height="40"/>`), area: 2400},
		"terse numbers":     {file: svg(`<path d="M.5.5l1e1-0 0,10-10 0z"/>`), area: 100},
		"quadratics":        {file: svg(`<path d="M0 50q15-30 30 0t30 0V80H0"/>`), area: 1800, box: r2.NewBox(0, 20, 60, 65)},
		"cubics":            {file: svg(`<path d="M0 50C10 30 20 30 30 50s20 20 30 0V80H0"/>`), area: 1800, box: r2.NewBox(0, 20, 60, 65)},
		"hole of two arcs":  {file: svg(`<path d="M0 0H40V40H0zM10 20a10 10 0 1020 0 1 1 0 00-20 0"/>`), area: 1600 - 100*math.Pi, cylinders: 1},
		"circle of Béziers": {file: svg(`<path d="M20 10c0 5.52-4.48 10-10 10S0 15.52 0 10 4.48 0 10 0s10 4.48 10 10z"/>`), area: 100 * math.Pi, cylinders: 1},
		"large arc":         {file: svg(`<path d="M50 50h20A20 20 0 1 1 50 30z"/>`), area: 300 * math.Pi, cylinders: 1},
		"turned arc":        {file: svg(`<path d="M50 30a20 10 90 0 1 0 40z"/>`), area: 100 * math.Pi, box: r2.NewBox(50, 30, 60, 70)},
		"rounded rectangle": {file: svg(`<rect width="40" height="30" ry="5"/>`), area: 1100 + 25*math.Pi, cylinders: 4},
		"squashed circle":   {file: svg(`<circle r="10" transform="scale(2 1)"/>`), area: 200 * math.Pi},
		"transforms":        {file: svg(`<g transform="translate(50) rotate(90,0,10)"><rect width="20" height="10" transform="skewX(45)"/></g>`), area: 200, box: r2.NewBox(50, 60, 60, 90)},
		"use": {
			file: svg(`<use xlink:href="#a" x="50"/><use href="#s" width="10" height="10"/><defs><g id="a">` + box + `</g></defs><symbol id="s" viewBox="0 0 40 40">` + box + `</symbol>`),
			area: 1700, box: r2.NewBox(0, 60, 90, 100),
		},
		"strokes nest": {
			file: svg(`<g style="fill:none;stroke:red">` + box + `<circle cx="20" cy="20" r="10"/><rect x="18" y="18" width="4" height="4"/></g>`),
			area: 1616 - 100*math.Pi, cylinders: 1,
		},
		"loose strokes": {file: svg(`<g stroke="red"><line x2="30"/><line x1="30" y2="20"/><path d="M0 0V20"/><line x1="60" x2="70"/></g>`), area: 300, note: "enclose nothing (1)"},
		"unseen":        {file: svg(box + `<rect width="90" height="90" fill="none"/><g visibility="hidden"><circle r="70"/></g><clipPath><circle r="70"/></clipPath>`), area: 1600},
		"skipped":       {file: svg(box + `<text>Hi</text><image href="a.png"/><use href="b.svg#c"/>`), area: 1600, note: "image (1), text (1), use of something outside the file (1)"},
		"white":         {file: svg(box + `<rect width="5" height="5" fill="#FFF"/>`), area: 1600, note: "white shapes are solid"},
	} {
		t.Run(name, want.check)
	}
}

func TestDXF(t *testing.T) {
	const hole = " 0 CIRCLE 10 10 20 10 40 5 "
	holed := 400 - 25*math.Pi
	conic := " 0 SPLINE 71 2"
	for _, knot := range []int{0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4} {
		conic += fmt.Sprint(" 40 ", knot)
	}
	for i, p := range [][2]int{{15, 10}, {15, 15}, {10, 15}, {5, 15}, {5, 10}, {5, 5}, {10, 5}, {15, 5}, {15, 10}} {
		conic += fmt.Sprintf(" 10 %d 20 %d 41 %g", p[0], p[1], math.Pow(0.5, float64(i%2)/2))
	}
	fitted := " 0 SPLINE 70 1"
	for i := range 12 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 6)
		fitted += fmt.Sprintf(" 11 %g 21 %g", 30*cos, 20*sin)
	}
	for name, want := range map[string]drawing{
		"plate":           {file: dxf("", square+hole), area: holed, cylinders: 1},
		"CRLF":            {file: strings.ReplaceAll(dxf("999 note", square), "\n", " \r\n"), area: 400},
		"CR":              {file: strings.ReplaceAll(dxf("", square), "\n", "\r"), area: 400},
		"inches":          {file: dxf("0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC", square), area: 400 * 25.4 * 25.4},
		"perhaps inches":  {file: dxf("", dxfLines(0, 0, 2, 0, 2, 0, 0, 1, 0, 1, 0, 0)), area: 1, note: "--units in makes it 50.8 mm"},
		"drawn twice":     {file: dxf("", square+hole+square+hole), area: holed, cylinders: 1},
		"gaps and repeat": {file: dxf("", dxfLines(0, 0, 30, 0, 0, 20, 30.02, 0.01, 0, 0.03, 0, 20, 30, 0, 0, 0)), area: 300},
		"shared edge":     {file: dxf("", dxfLines(0, 0, 9, 0, 9, 0, 9, 9, 9, 9, 0, 9, 0, 9, 0, 0, 0, 0, 9, 9)), area: 81},
		"centre line":     {file: dxf("", square+dxfLines(-5, 10, 25, 10)), area: 400, note: "from (-5, 10) to (25, 10)"},
		"hole of arcs":    {file: dxf("", square+"0 ARC 10 10 20 10 40 5 50 270 51 30 0 ARC 10 10 20 10 40 5 50 30 51 270"), area: holed, cylinders: 1},
		"arc with a gap":  {file: dxf("", dxfLines(-10.02, 0, 10, 0)+"0 ARC 40 10 50 0 51 180"), area: 50 * math.Pi, cylinders: 1},
		"bulges":          {file: dxf("", "0 LWPOLYLINE 70 1 10 0 20 0 10 30 20 0 42 1 10 30 20 20 10 0 20 20 42 -1"), area: 600, box: r2.NewBox(0, 0, 40, 20), cylinders: 2},
		"old polyline":    {file: dxf("", "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 99 20 99 70 16 0 VERTEX 10 20 20 0 0 SEQEND"), area: 50 * math.Pi, box: r2.NewBox(0, -10, 20, 0), cylinders: 1},
		"mirrored":        {file: dxf("", square+"0 CIRCLE 10 -10 20 10 40 5 230 -1"), area: holed, cylinders: 1},
		"half ellipse":    {file: dxf("", "0 ELLIPSE 11 0 21 20 40 0.5 41 0 42 3.14159265"+dxfLines(0, 20, 0, -20)), area: 100 * math.Pi, box: r2.NewBox(-10, -20, 0, 20)},
		"spline":          {file: dxf("", "0 SPLINE 71 2 10 0 20 0 10 15 20 30 10 30 20 0"+dxfLines(0, 0, 30, 0)), area: 300, box: r2.NewBox(0, 0, 30, 15)},
		"round spline":    {file: dxf("", square+conic), area: holed, cylinders: 1},
		"fit points":      {file: dxf("", fitted), area: 600 * math.Pi},
		"block array":     {file: dxf(squareBlock, "0 INSERT 2 TILE 10 100 41 0.5 50 90 70 3 44 30"), area: 600, box: r2.NewBox(90, -5, 110, 65)},
		"skipped": {
			file: dxf("0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 ENDSEC", square+hole+"8 off 0 MTEXT 1 hi 0 CIRCLE 40 99 67 1"),
			area: 400, note: "MTEXT (1), hidden CIRCLE (1)",
		},
	} {
		t.Run(name, want.check)
	}
}

func TestFacetedCurvesBecomeOneFace(t *testing.T) {
	for _, test := range []struct{ sides, corners, faces, cylinders int }{{40, 40, 3, 1}, {40, 21, 4, 0}, {8, 8, 10, 0}} {
		points := ""
		for i := range test.corners {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(test.sides))
			points += fmt.Sprintf("%.4f,%.4f ", 4*cos, 4*sin)
		}
		file := svg(`<polygon points="` + points + `"/>`)
		drawing{file: file, area: 8 * math.Sin(2*math.Pi/float64(test.sides)) * float64(test.corners/2*2), cylinders: test.cylinders}.check(t)
		o, _, _ := Read([]byte(file), 0)
		if s, _ := extruded(o, outline.Placement{}); s.FaceCount() != test.faces {
			t.Errorf("%+v: %v", test, s.FaceNames())
		}
	}
}

func TestUnitsApplyWhereTheFileStatesNone(t *testing.T) {
	for file, want := range map[string]float64{
		dxf("", square): 200,
		`<svg><rect width="20" height="5"/></svg>`: 200,
		svg(`<rect width="20" height="5"/>`):       20,
	} {
		if o, _, err := Read([]byte(file), 10); err != nil || math.Abs(o.Bounds().Size().X-want) > 1e-9 {
			t.Errorf("%.30q: %v, %v", file, o.Bounds(), err)
		}
	}
}

func TestPlacedOutlineHasItsWidthExactly(t *testing.T) {
	o, _, _ := Read([]byte(svg(`<ellipse cx="40" cy="7" rx="14" ry="7"/>`)), 0)
	s, err := extruded(o, outline.Placement{At: &profile.Point{big.NewRat(1, 3), big.NewRat(2, 1)}, Width: big.NewRat(50, 1)})
	if err != nil {
		t.Fatal(err)
	}
	if low, high := s.ExactBounds(); fmt.Sprint(low, high) != "[1/3 2/1 0/1] [151/3 27/1 1/1]" {
		t.Error(low, high)
	}
	if _, err := extruded(o, outline.Placement{Width: big.NewRat(1e9, 1)}); err == nil {
		t.Error("an outline 1,000 km wide was drawn")
	}
}

func TestRefusals(t *testing.T) {
	doubling := `<rect id="g0" width="1" height="1"/>`
	for i := range 40 {
		doubling += fmt.Sprintf(`<g id="g%d"><use href="#g%d"/><use href="#g%[2]d"/></g>`, i+1, i)
	}
	for _, test := range [][2]string{
		{"", "empty"},
		{"%PDF-1.4", "not an SVG or DXF"},
		{"AC1027\x00\x00", "ASCII DXF"},
		{"<html></html>", "web page"},
		{svg(`<text>Hi</text>`), "no closed outline; skipped text (1)"},
		{svg("\n" + `<path d="M0 0L5"/>`), `line 2, <path>: the path data lacks a number at "L5"`},
		{svg(`<g transform="spin(4)"/>`), `"spin(4)"`},
		{svg(`<circle r="1e300"/>`), "too large"},
		{svg(`<g id="a"><use href="#a"/></g>`), "contains itself"},
		{svg(doubling), "more than 500000"},
		{svg(`<rect/>`)[:95], "line 1"},
		{dxf("", dxfLines(0, 0, 20, 0, 20, 0, 20, 20, 20, 20, 0, 20, 0, 20, 0, 2)+"0 CIRCLE 10 9 20 9 40 2"), "not closed: it runs from (0, 0) to (0, 2)"},
		{dxf("", "0 CIRCLE 40 wide"), `line 8: "wide" is not a number`},
		{dxf("", square)[:50], "ends too early"},
		{dxf("", "0 SPLINE 71 1 40 0 10 0 20 0 10 1 20 1"), "line 6: the knots"},
		{dxf(squareBlock, "0 INSERT 2 tile 70 30000 71 30000"), "more than 500000"},
		{dxf("0 SECTION 2 BLOCKS 0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK 0 ENDSEC", "0 INSERT 2 A"), "contains itself"},
	} {
		if _, _, err := Read([]byte(test[0]), 0); err == nil || !strings.Contains(err.Error(), test[1]) {
			t.Errorf("got %v, want %q", err, test[1])
		}
	}
}

// checkAnyDrawing asks for a refusal or a valid solid.
func checkAnyDrawing(t *testing.T, file string) {
	o, _, err := Read([]byte(file), 0)
	if size := o.Bounds().Size(); err != nil || size.X+size.Y > 1000 {
		return
	}
	if s, err := extruded(o, outline.Placement{}); err == nil {
		if err := s.Validate(); err != nil {
			t.Error(err)
		}
	}
}

func FuzzSVG(f *testing.F) {
	f.Add(svg(`<style>.a{fill:none;stroke:red}</style><path id="p" d="M1 2c3 4 5 6 7 1s2 2 9 9a4 5 6 0 1 7 8q1 2 3 4t5 6z"/>` +
		`<use href="#p" class="a" transform="rotate(30)"/><rect width="9" height="8" rx="2"/><circle r="4"/>`))
	f.Fuzz(checkAnyDrawing)
}

func FuzzDXF(f *testing.F) {
	f.Add(dxf(squareBlock, "0 INSERT 2 tile 50 30 0 ARC 40 5 50 0 51 180 0 SPLINE 71 2 10 5 20 0 10 0 20 -9 10 -5 20 0 0 ELLIPSE 11 3 40 0.5 0 LWPOLYLINE 70 1 10 0 42 1 10 9"))
	f.Fuzz(checkAnyDrawing)
}
