package main

import (
	"fmt"
	"strings"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/printcheck"
	"github.com/pushpull3d/pushpull/internal/syntax"
	"github.com/pushpull3d/pushpull/tessellate"
)

// printing is the flags of the print check.
type printing struct {
	bed              string
	minWall, density float64
}

func (p *printing) declare(s *syntax.Syntax) {
	p.bed, p.minWall = "220x220x250", 0.8
	s.Heading("Print check")
	s.Text(&p.bed, "--bed=XxYxZ", "The printer's build volume in mm (default 220x220x250).")
	s.Number(&p.minWall, "--min-wall=MM", "The thinnest wall that prints well (default 0.8).")
	declareDensity(s, &p.density)
}

func declareDensity(s *syntax.Syntax, density *float64) {
	*density = 1.24
	s.Number(density, "--density=D", "The filament's density in g/cm³, for weights (default 1.24).")
}

func checkDensity(density float64) error {
	if density > 0 && density < 100 {
		return nil
	}
	return usagef("--density is %v; give it in g/cm³, such as 1.24 for PLA", density)
}

func (p *printing) printer() (printcheck.Printer, error) {
	printer := printcheck.Printer{MinWall: p.minWall, Density: p.density}
	sides := strings.FieldsFunc(p.bed, func(r rune) bool { return strings.ContainsRune("xX×,", r) })
	for i, side := range []*float64{&printer.Bed.X, &printer.Bed.Y, &printer.Bed.Z} {
		if len(sides) == 3 {
			if size, err := expr.ParseTyped(sides[i]); err == nil {
				*side = expr.Float(size)
			}
		}
		if *side <= 0 {
			return printer, usagef("--bed is %q; give the width, depth and height in mm, such as 220x220x250", p.bed)
		}
	}
	if !(p.minWall >= 0 && p.minWall <= 100) {
		return printer, usagef("--min-wall is %v; give 0 to 100 mm, such as 0.8", p.minWall)
	}
	return printer, checkDensity(p.density)
}

type printReport struct {
	Weight       float64    `json:"weight"`
	FitsBed      bool       `json:"fits_bed"`
	ContactArea  float64    `json:"contact_area"`
	OverhangArea float64    `json:"overhang_area"`
	ThinWalls    []thinWall `json:"thin_walls"`

	printer  printcheck.Printer
	turn     int
	singly   bool // it fits only one body at a time
	overhang triple
}

type thinWall struct {
	Faces     [2]string `json:"faces"`
	Thickness float64   `json:"thickness"`
	Point     triple    `json:"point"`
}

func checkPrint(s *brep.Solid, printer printcheck.Printer) printReport {
	found := printcheck.Check(s, tessellate.Still(s), printer)
	r := printReport{
		Weight: found.Grams, FitsBed: found.Fits, ContactArea: found.ContactArea, OverhangArea: found.OverhangArea, ThinWalls: []thinWall{},
		printer: printer, turn: found.Turn, singly: found.PiecesFit, overhang: tripleOf(found.Overhang),
	}
	names := s.FaceNames()
	for _, w := range found.ThinWalls {
		r.ThinWalls = append(r.ThinWalls, thinWall{[2]string{names[w.Faces[0]], names[w.Faces[1]]}, w.Thickness, tripleOf(w.Points[0])})
	}
	return r
}

func (r printReport) table(t *table) {
	t.row("weight", fmt.Sprintf("%.1f g, printed solid", r.Weight))
	fits := yesNo(r.FitsBed) + " (" + tripleOf(r.printer.Bed).join(" × ") + " mm)"
	if r.turn != 0 {
		fits += fmt.Sprintf(", if turned by %d°", r.turn)
	}
	if r.singly {
		fits += ", but each body does; export them with --body"
	}
	t.row("fits the bed", fits)
	t.row("on the bed", fmt.Sprintf("%.0f mm²", r.ContactArea))
	overhangs := "none past 45°"
	if r.OverhangArea >= 0.05 {
		overhangs = fmt.Sprintf("%.1f mm² past 45°, such as at (%s); they may need supports", r.OverhangArea, r.overhang.join(", "))
	}
	t.row("overhangs", overhangs)
	walls := "none under " + rounded(r.printer.MinWall) + " mm"
	if len(r.ThinWalls) > 0 {
		w := r.ThinWalls[0]
		walls = fmt.Sprintf("%d under %s mm, down to %s mm between %s and %s at (%s)",
			len(r.ThinWalls), rounded(r.printer.MinWall), rounded(w.Thickness), w.Faces[0], w.Faces[1], w.Point.join(", "))
	}
	t.row("thin walls", walls)
}
