package interact

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/printcheck"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const (
	thinColour     = ui.Colour(0xff5a4aff)
	overhangColour = ui.Colour(0xffb84dff)
	// leastOverhang, in mm², is less than any printer has trouble with.
	leastOverhang = 1
)

// printCheck is the latest look at how well the part will print. It lags behind a drag.
type printCheck struct {
	shown bool // as colours on the part
	lane  *background.Lane

	asked   *workbench.Built
	printer printcheck.Printer
	found   *checked // nil until the first check ends
}

type checked struct {
	printcheck.Report
	built  *workbench.Built
	bodies int
	paint  *scene.Paint
}

func printerOf(s desktop.Settings) printcheck.Printer {
	printer := printcheck.Typical()
	printer.Bed, printer.MinWall = r3.Vec{X: s.Bed[0], Y: s.Bed[1], Z: s.Bed[2]}, s.MinimumWall
	return printer
}

func (p *printCheck) refresh(built *workbench.Built, settings desktop.Settings) {
	printer := printerOf(settings)
	if built == p.asked && printer == p.printer || built.Solid() == nil {
		return
	}
	p.asked, p.printer = built, printer
	background.Replace(p.lane, func(context.Context) (*checked, error) {
		report := printcheck.Check(built.Solid(), built.View, printer)
		paint := make(scene.Paint, len(report.Marks))
		for i, mark := range report.Marks {
			paint[i] = [...]ui.Colour{printcheck.Overhang: overhangColour, printcheck.Thin: thinColour}[mark]
		}
		return &checked{report, built, built.Solid().BodyCount(), &paint}, nil
	}, func(found *checked, _ error) {
		p.found = found
		// Knowing the handles beforehand makes the next press on a face instant.
		background.Run(p.lane, built.Handles, func([]model.Handle, error) {})
	})
}

func (e *editor) showPrintCheck(c *ui.Context) {
	found := e.check.found
	if !e.check.shown || found == nil || found.built != e.now() {
		return
	}
	e.view.Scene.Paint = found.paint
	if len(found.ThinWalls) > 0 { // the thinnest place may be tiny, or out of sight
		wall := found.ThinWalls[0]
		at := e.view.Lens().Project(r3.Scale(0.5, r3.Add(wall.Points[0], wall.Points[1])))
		c.Line(at, at.Add(ui.Pt(0, -26)), 1.5, ui.Danger)
		c.Disc(at, 3.5, ui.Danger)
		c.Tag(at.Add(ui.Pt(0, -34)), e.view.Unit.Format(wall.Thickness)+" thin", ui.Danger, ui.White)
	}
}

func (e *editor) drawLegend(c *ui.Context, r *ui.Rect) {
	key := func(colour ui.Colour, text string) {
		row := r.CutTop(22)
		c.Fill(ui.Around(row.CutLeft(14).Centre(), 14, 14), 3, colour)
		row.CutLeft(ui.Gap)
		c.Label(row, text, ui.Style{Size: ui.SmallText})
	}
	key(thinColour, "Thinner than "+e.view.Unit.Format(e.settings.MinimumWall))
	key(overhangColour, "Overhang: look from below")
}

// warning is something that may spoil a print.
type warning struct{ short, advice string }

func (e *editor) warnings(found *checked) (all []warning) {
	unit := e.view.Unit
	if found.PiecesFit {
		all = append(all, warning{"Print the pieces one at a time", "Together they are too large for your printer, but each one fits. Arrange exports each to a file of its own."})
	} else if !found.Fits {
		all = append(all, warning{"Too large for your printer",
			"Your printer takes " + e.sizeText(e.check.printer.Bed) + ". Make the part smaller, cut it with Edit > Split the part, or change the printer's size in Edit > Settings."})
	}
	if len(found.ThinWalls) > 0 {
		thinnest := "A wall is only " + unit.Format(found.ThinWalls[0].Thickness) + " thick"
		if unit.Number(found.ThinWalls[0].Thickness) == "0" {
			thinnest = "A wall has almost no thickness"
		}
		all = append(all, warning{thinnest,
			"Walls under " + unit.Format(e.settings.MinimumWall) + " may not print. Click to see where."})
	}
	if found.OverhangArea >= leastOverhang {
		all = append(all, warning{"Overhangs may need supports",
			"Some faces lean out by more than 45°. Short bridges and small holes print anyway. Click to see them."})
	}
	if found.ContactArea == 0 {
		all = append(all, warning{"No flat face lies on the bed", "Turn the part onto a flat face with Lay flat."})
	}
	return all
}

// drawSummary cuts the part's size, weight and warnings off the bottom of the side panel.
func (e *editor) drawSummary(c *ui.Context, side *ui.Rect) {
	const rowHeight = 24
	var warnings []warning
	found := e.check.found
	if found != nil {
		warnings = e.warnings(found)
	}
	r := side.CutBottom(float64(1+max(1, len(warnings)))*rowHeight + 2*ui.Gap + 5)
	c.Fill(r.CutTop(1), 0, ui.Rule)
	r = r.Inset(ui.Margin, ui.Gap+2)

	row := r.CutTop(rowHeight)
	weight := weightText(printerOf(e.settings).Grams(e.now().Volume))
	cell := row.CutRight(c.TextWidth(weight, ui.Style{}) + ui.Gap)
	c.Label(cell, weight, ui.Style{Colour: ui.Muted, Align: ui.Right})
	c.Tooltip(c.Sense("weight", cell), cell, "In PLA, printed solid. With the usual infill it weighs less.", "")
	c.Label(row, e.sizeText(e.now().Bounds.Size()), ui.Style{Bold: true})
	c.Tooltip(c.Sense("size", row), row, "Width × depth × height", "")

	line := func(icon ui.Icon, colour ui.Colour, w warning) {
		row := r.CutTop(rowHeight)
		t := c.Sense(w.short, row)
		c.Tooltip(t, row, w.advice, "")
		c.Icon(row.CutLeft(16).Centre(), 16, icon, colour)
		c.Label(row.Inset(6, 0), w.short, ui.Style{Size: 13, Colour: colour})
		e.check.shown = e.check.shown != t.Clicked
	}
	for _, w := range warnings {
		line(ui.IconWarning, ui.Caution, w)
	}
	switch {
	case found == nil:
		line(ui.IconInfo, ui.Muted, warning{short: "Checking…"})
	case len(warnings) == 0 && found.bodies > 1:
		line(ui.IconDone, ui.Good, warning{short: fmt.Sprintf("Ready to print, in %d pieces", found.bodies)})
	case len(warnings) == 0:
		line(ui.IconDone, ui.Good, warning{short: "Ready to print"})
	}
}

func weightText(grams float64) string {
	switch {
	case grams < 0.1:
		return "under 0.1 g"
	case grams < 10:
		return fmt.Sprintf("%.1f g", grams)
	case grams < 1000:
		return fmt.Sprintf("%.0f g", grams)
	}
	return fmt.Sprintf("%.1f kg", grams/1000)
}

func (e *editor) sizeText(size r3.Vec) string {
	unit := e.view.Unit
	return fmt.Sprintf("%s × %s × %s", unit.Number(size.X), unit.Number(size.Y), unit.Format(size.Z))
}
