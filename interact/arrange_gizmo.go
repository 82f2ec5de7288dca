package interact

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/pieces"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// gizmo is the arrows and rings that place the subject of the arrange tool.
type gizmo struct {
	lane   *background.Lane
	grab   *grab // nil between drags
	status string
}

// grab is a drag of an arrow or a ring.
type grab struct {
	axis     int
	start    model.Placement
	box      r3.Box
	contacts []float64 // the distances at which the subject meets the rest, once they are known
	amount   float64   // mm or degrees
}

func (g *gizmo) held() bool { return g.grab != nil }

func (g *gizmo) update(c *ui.Context, t *arrangeTool) {
	e, s := t.e, t.subject
	g.status = ""
	// The box and the ghost follow at once; the part follows when it is built.
	by := r3.Sub(e.vectorOf(placementOf(t.step.op).Move), e.vectorOf(placementOf(s.op).Move))
	box := r3.Box{Min: r3.Add(s.box.Min, by), Max: r3.Add(s.box.Max, by)}
	if placementOf(t.step.op).Rotate != placementOf(s.op).Rotate {
		box = s.box
	} else {
		traceBox(c, e.view, box)
		ghost := make([]r3.Vec, len(s.ghost))
		for i, p := range s.ghost {
			ghost[i] = r3.Add(p, by)
		}
		if len(ghost) > 0 {
			e.view.Scene.Sheets = append(e.view.Scene.Sheets, scene.Sheet{Corners: ghost, Colour: ui.Caution.Alpha(0.16)})
		}
	}
	for i := range worldAxes {
		switch {
		case g.held() && g.grab.axis != i:
		case t.turning:
			g.ring(c, t, i, box)
		default:
			g.arrow(c, t, i, box)
		}
	}
	if g.held() && c.Pressed("Esc") {
		g.grab = nil
		t.step.abandon()
	}
}

func traceBox(c *ui.Context, view *viewport.Viewport, box r3.Box) {
	for _, corner := range box.Vertices() {
		for _, axis := range worldAxes {
			if length := r3.Dot(r3.Sub(box.Max, corner), axis.direction); length > 0 {
				view.Trace(c, []r3.Vec{corner, r3.Add(corner, r3.Scale(length, axis.direction))}, 1, ui.Accent.Alpha(0.35))
			}
		}
	}
}

// hold starts and ends a grab, and says whether it is to be moved in this pass.
func (g *gizmo) hold(t *arrangeTool, touch ui.Touch, axis int, box r3.Box) bool {
	if touch.Pressed && touch.Button == ui.Primary {
		g.grab = &grab{axis: axis, start: placementOf(t.step.op), box: box}
	}
	if g.held() && !touch.Held {
		g.grab = nil
		t.step.end()
	}
	return g.held() && touch.Dragged
}

func (g *gizmo) arrow(c *ui.Context, t *arrangeTool, i int, box r3.Box) {
	view, axis := t.e.view, worldAxes[i]
	footOn := func(box r3.Box) viewport.Axis {
		return viewport.Axis{Origin: r3.Add(box.Center(), r3.Scale(r3.Dot(box.Size(), axis.direction)/2, axis.direction)), Direction: axis.direction}
	}
	touch := view.Handle(c, "Move "+axis.words+" arrow", footOn(box), axis.colour)
	moving := g.hold(t, touch, i, box)
	if touch.Pressed && g.held() {
		g.findContacts(t)
	}
	if !moving {
		return
	}
	from := footOn(g.grab.box)
	wanted, step := from.Distance(view.Lens(), touch.From, touch.At), view.RoundStep(from.Origin)
	distance, colour := math.Round(wanted/step)*step, ui.Accent
	for _, contact := range g.grab.contacts {
		c.Disc(view.Lens().Project(from.At(contact)), 4, ui.Caution)
		if math.Abs(wanted-contact) < 8*view.Lens().UnitAt(from.Origin) {
			distance, colour, g.status = contact, ui.Caution, "Here it just touches the rest of the part."
		}
	}
	if distance != g.grab.amount {
		g.grab.amount = distance
		t.place(shifted(g.grab.start, i, t.e.valueOf(g.grab.start.Move[i])+distance))
	}
	view.Dimension(c, from.Origin, from.At(distance), colour)
	c.Tag(touch.At.Add(ui.Pt(0, -28)), view.Unit.Signed(distance), colour, ui.White)
}

func (g *gizmo) findContacts(t *arrangeTool) {
	s, grab := t.subject, g.grab
	if s.rest == nil || s.op != t.step.op {
		return
	}
	background.Replace(g.lane, func(ctx context.Context) (contacts []float64, err error) {
		for _, way := range []float64{-1, 1} {
			free, err := pieces.Approach(ctx, s.shape, s.rest, r3.Scale(way, worldAxes[grab.axis].direction))
			if err != nil {
				return nil, err
			}
			if !math.IsInf(free, 0) {
				contacts = append(contacts, intoContact(way*free, way))
			}
		}
		return contacts, nil
	}, func(contacts []float64, _ error) { grab.contacts = contacts })
}

func (g *gizmo) ring(c *ui.Context, t *arrangeTool, i int, box r3.Box) {
	const radius, turnStep = 90, 5 // logical units; degrees
	view, lens, axis := t.e.view, t.e.view.Lens(), worldAxes[i]
	degrees := 0.0
	if g.held() {
		box, degrees = g.grab.box, g.grab.amount
	}
	centre := box.Center()
	spoke := r3.Scale(radius*lens.UnitAt(centre), r3.Unit(r3.Add(worldAxes[(i+1)%3].direction, r3.Scale(-0.6, worldAxes[(i+2)%3].direction))))
	at := func(degrees float64) r3.Vec {
		return r3.Add(centre, r3.Rotate(spoke, degrees*math.Pi/180, axis.direction))
	}
	var ring []r3.Vec
	for n := 0.0; n <= 360; n += 6 {
		ring = append(ring, at(n))
	}
	view.Trace(c, ring, 4, ui.White.Alpha(0.7))
	view.Trace(c, ring, 2, axis.colour)
	touch := c.Sense("Turn about "+string(axis.name)+" ring", ui.Around(lens.Project(at(degrees)), 28, 28))
	if knob(c, lens.Project(at(degrees)), axis.colour); touch.Hovered {
		c.SetCursor(ui.HandCursor)
	}
	if !g.hold(t, touch, i, box) {
		return
	}
	// The point of the ring nearest the pointer, which for a ring seen edge on is the one nearest the last.
	nearest := math.Inf(1)
	for n := -180.0 + turnStep; n <= 180; n += turnStep {
		if away := lens.Project(at(n)).Sub(touch.At).Len() + math.Abs(math.Remainder(n-g.grab.amount, 360))/100; away < nearest {
			nearest, degrees = away, n
		}
	}
	if degrees != g.grab.amount {
		g.grab.amount = degrees
		t.place(t.turnedBy(g.grab.start, centre, axis.direction, degrees))
	}
	c.Tag(touch.At.Add(ui.Pt(0, -28)), expr.Brief(degrees)+"°", ui.Accent, ui.White)
}

// vectorAt is left out if it is zero.
func vectorAt(v r3.Vec) model.Vector {
	x, y, z := onGrid(v.X), onGrid(v.Y), onGrid(v.Z)
	if x.Sign() == 0 && y.Sign() == 0 && z.Sign() == 0 {
		return model.Vector{}
	}
	return model.Vector{expr.Rat(x), expr.Rat(y), expr.Rat(z)}
}

// shifted sets one coordinate of a move, and leaves any formulas for the others.
func shifted(p model.Placement, axis int, mm float64) model.Placement {
	for i := range p.Move {
		p.Move[i] = cmp.Or(p.Move[i], expr.Int(0))
	}
	p.Move[axis] = expr.Rat(onGrid(mm))
	return p
}

// turn is degrees about x, y and z, in that order.
type turn r3.Vec

func (t turn) of(v r3.Vec) r3.Vec {
	for i, degrees := range [...]float64{t.X, t.Y, t.Z} {
		v = r3.Rotate(v, degrees*math.Pi/180, worldAxes[i].direction)
	}
	return v
}

// then is the turn that does this one, and then another about an axis.
func (t turn) then(axis r3.Vec, degrees float64) turn {
	var x, y, z r3.Vec
	for i, image := range []*r3.Vec{&x, &y, &z} {
		*image = r3.Rotate(t.of(worldAxes[i].direction), degrees*math.Pi/180, axis)
	}
	level := math.Hypot(x.X, x.Y)
	both := r3.Vec{X: math.Atan2(y.Z, z.Z), Y: math.Atan2(-x.Z, level), Z: math.Atan2(x.Y, x.X)}
	if level < 1e-9 { // x stands upright, so the turns about x and z are one
		both.X, both.Z = 0, math.Atan2(-y.X, y.Y)
	}
	return turn(r3.Scale(180/math.Pi, both))
}

func (t *arrangeTool) turnedBy(p model.Placement, centre, axis r3.Vec, degrees float64) model.Placement {
	return t.turnedTo(p, centre, turn(t.e.vectorOf(p.Rotate)).then(axis, degrees))
}

// turnedTo gives a placement another turn. A mesh turns about its file's origin, so it is moved back to keep its centre.
func (t *arrangeTool) turnedTo(p model.Placement, centre r3.Vec, to turn) model.Placement {
	if _, isMesh := t.step.op.(*model.Mesh); isMesh {
		from, arm := turn(t.e.vectorOf(p.Rotate)), r3.Sub(centre, t.e.vectorOf(p.Move))
		inFile := r3.Vec{X: r3.Dot(arm, from.of(r3.Vec{X: 1})), Y: r3.Dot(arm, from.of(r3.Vec{Y: 1})), Z: r3.Dot(arm, from.of(r3.Vec{Z: 1}))}
		p.Move = vectorAt(r3.Sub(centre, to.of(inFile)))
	}
	p.Rotate = vectorAt(r3.Vec(to))
	return p
}
