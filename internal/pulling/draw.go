package pulling

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

const levelTint = ui.Colour(0x3ecf7ac0)

// Show puts an active drag into the viewport's scene and draws its measures. Call it in every pass.
func (p *Pull) Show(c *ui.Context) {
	if !p.Active() {
		return
	}
	distance, held := p.shown()
	if p.phase == moving {
		p.driveParameter(distance)
	}
	known := p.planner().known
	if known == nil {
		return
	}
	if handle, ok := known.drag.(*model.HandleDrag); ok {
		p.showParameter(c, handle, distance, held != nil)
		return
	}
	p.view.Scene.Paint = nil
	clear(p.view.Scene.Tints)
	s := known.towards(expr.Float(p.wanted))
	if kernel, ok := cutting(known.drag, distance); ok {
		k := p.previewCut(kernel, distance)
		p.showCut(c, k, distance)
		s = &k.side
	} else {
		p.showMoving(c, s, distance, held != nil)
	}
	if _, pushing := p.Gesture.(model.PushFaces); pushing {
		low, high := s.extent.at(distance)
		p.drawOverall(c, low, high)
	}
	p.drawOffset(c, distance, p.reading(distance), held != nil && !held.stop.flush)
}

func (p *Pull) showMoving(c *ui.Context, s *side, distance float64, held bool) {
	if s.view.Follow(distance) {
		p.retriangulated++
	}
	picture := &p.view.Scene
	picture.Part, picture.Travel, picture.Retriangulated = s.view, distance, p.retriangulated
	if held && !s.stop.flush {
		p.markObstacle(c, s)
	} else if held || p.snapped != nil {
		for _, l := range p.levels {
			if math.Abs(l.distance-distance) < 1e-3 {
				picture.Tints[l.face] = levelTint
			}
		}
	}
	for _, face := range p.faces() {
		picture.Tints[face] = viewport.SelectedTint
	}
}

// faces are those that the user has hold of.
func (r Request) faces() []brep.FaceID {
	switch g := r.Gesture.(type) {
	case model.PushFaces:
		return g.Faces
	case model.ResizeFace:
		return []brep.FaceID{g.Face}
	case model.ShiftFace:
		return []brep.FaceID{g.Face}
	}
	return nil
}

// markObstacle also outlines the faces, since they are often on the far side, and rings them if they are tiny.
func (p *Pull) markObstacle(c *ui.Context, held *side) {
	for _, face := range held.stop.Faces {
		p.view.Scene.Tints[face] = viewport.BlockingTint
	}
	lens := p.view.Lens()
	var all ui.Rect
	for k, points := range held.traces {
		if p.view.Trace(c, points, 1.6, ui.Danger); k == 0 {
			all = ui.Around(lens.Project(points[0]), 0, 0)
		}
		for _, point := range points {
			at := lens.Project(point)
			all = ui.Rect{Min: ui.Pt(min(all.Min.X, at.X), min(all.Min.Y, at.Y)), Max: ui.Pt(max(all.Max.X, at.X), max(all.Max.Y, at.Y))}
		}
	}
	const ring = 44 // logical units
	if len(held.traces) > 0 && max(all.W(), all.H()) < 0.7*ring {
		c.Outline(ui.Around(all.Centre(), ring, ring), ring/2, 2, ui.Danger)
	}
}

func (p *Pull) reading(distance float64) string {
	if diameter, ok := p.diameter(); ok {
		return "Ø " + p.view.Unit.Format(diameter+distance)
	}
	return p.view.Unit.Signed(distance)
}

func (p *Pull) showParameter(c *ui.Context, drag *model.HandleDrag, distance float64, held bool) {
	handle, now := drag.Handle(), p.bench.Now()
	clear(p.view.Scene.Tints)
	if face, ok := now.Find(p.base.Faces[handle.Face].Name); ok {
		p.view.Scene.Tints[face] = viewport.SelectedTint
	}
	parameter, _ := p.base.Document().Parameter(handle.Parameter) // the handle was made from it
	value := drag.Value(distance)
	reading := expr.Brief(expr.Float(value)) + " " + parameter.Unit
	if parameter.Unit == string(viewport.Millimetres) {
		reading = p.view.Unit.Format(expr.Float(value))
	}
	if _, pushing := p.Gesture.(model.PushFaces); pushing && now.View != nil {
		low, high := extentOf(now.View, p.Axis.Direction).at(0)
		p.drawOverall(c, low, high)
	}
	p.drawOffset(c, expr.Float(drag.Distance(value)), parameter.Title()+"  "+reading, held)
}

func (p *Pull) drawOffset(c *ui.Context, distance float64, reading string, blocked bool) {
	colour := ui.Accent
	if blocked {
		colour = ui.Danger
	}
	if p.Typing() {
		reading = p.typed + "|"
	}
	end := p.pointAt(distance)
	p.view.Dimension(c, p.Axis.Origin, end, colour)
	// Beside the line and clear of the pointer, which is at its end.
	direction, _ := p.Axis.OnScreen(p.view.Lens())
	aside := direction.Perp()
	if aside.Y > 0 {
		aside = aside.Mul(-1)
	}
	half := c.TextWidth(reading, ui.Style{Bold: true})/2 + 22
	c.Tag(p.view.Lens().Project(end).Add(ui.Pt(aside.X*half, aside.Y*26)), reading, colour, ui.White)
}

// drawOverall measures the whole part along the drag, beside it.
func (p *Pull) drawOverall(c *ui.Context, low, high float64) {
	lens, along := p.view.Lens(), p.Axis.Direction
	text := p.view.Unit.Format(high-low) + " overall"
	direction, headOn := p.Axis.OnScreen(lens)
	if headOn {
		c.Tag(lens.Project(p.Axis.Origin).Add(ui.Pt(0, 36)), text, ui.White, ui.Ink)
		return
	}
	aside := direction.Perp()
	if aside.X+2*aside.Y < 0 {
		aside = aside.Mul(-1)
	}
	var foot r3.Vec
	outermost, middle := math.Inf(-1), r3.Scale((low+high)/2, along)
	for _, corner := range (scene.Plane{Normal: along}).Over(p.base.Bounds, 16*lens.UnitAt(p.Axis.Origin)) {
		if out := lens.Project(r3.Add(corner, middle)).Dot(aside); out > outermost {
			outermost, foot = out, corner
		}
	}
	line := viewport.Axis{Origin: foot, Direction: along}
	centre := p.view.Dimension(c, line.At(low), line.At(high), ui.Muted)
	c.Tag(centre.Add(ui.Pt(aside.X*62, aside.Y*20)), text, ui.White, ui.Ink)
}
