package interact

import (
	"context"
	"fmt"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

type printCheck struct {
	shown bool
	lane  *background.Lane
	of    *workbench.Built
	walls []brep.Wall
}

func (p *printCheck) refresh(built *workbench.Built, settings desktop.Settings) {
	if built == p.of || built.Solid() == nil {
		return
	}
	p.of, p.walls = built, nil
	background.Replace(p.lane, func(ctx context.Context) ([]brep.Wall, error) {
		_, _ = built.Handles(ctx)
		return built.Solid().ThinWalls(settings.MinimumWall), nil
	}, func(walls []brep.Wall, _ error) { p.walls = walls })
}

func (e *editor) showPrintCheck() {
	e.view.Scene.Overhangs = e.check.shown
	if e.check.shown && e.check.of == e.now() {
		for _, wall := range e.check.walls {
			e.view.Scene.Tints[wall.Faces[0]], e.view.Scene.Tints[wall.Faces[1]] = viewport.BlockingTint, viewport.BlockingTint
		}
	}
}

func (e *editor) drawLegend(c *ui.Context, r *ui.Rect) {
	for _, key := range []struct {
		colour ui.Colour
		text   string
	}{{viewport.BlockingTint.Alpha(1), "Thin wall"}, {scene.OverhangColour, "Overhang: may need supports"}} {
		row := r.CutTop(22)
		c.Fill(ui.Around(row.CutLeft(14).Centre(), 14, 14), 3, key.colour)
		c.Label(row.Inset(ui.Gap, 0), key.text, ui.Style{Size: ui.SmallText})
	}
}

func (e *editor) drawSummary(c *ui.Context, side *ui.Rect) {
	r := side.CutBottom(64)
	c.Fill(r.CutTop(1), 0, ui.Rule)
	r = r.Inset(ui.Margin, ui.Gap)
	size, unit := e.now().Bounds.Size(), e.view.Unit
	c.Label(r.CutTop(24), fmt.Sprintf("%s × %s × %s", unit.Number(size.X), unit.Number(size.Y), unit.Format(size.Z)), ui.Style{Bold: true})
}
