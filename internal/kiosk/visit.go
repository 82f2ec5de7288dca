package kiosk

import (
	"context"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/panel"
	"github.com/pushpull3d/pushpull/internal/pulling"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const (
	sideWidth = 316.0
	// sideShare is how much of a portrait screen the controls take.
	sideShare = 0.55
	zoomStep  = 1.3
	// The view stays between these shares of the span that fits the part, so that nobody loses it.
	closest, farthest = 0.25, 2.0

	iconZoomIn  ui.Icon = "o 10.5 10.5 7; 15.6 15.6 21 21; 10.5 7.5 10.5 13.5; 7.5 10.5 13.5 10.5"
	iconZoomOut ui.Icon = "o 10.5 10.5 7; 15.6 15.6 21 21; 7.5 10.5 13.5 10.5"
)

type stage uint8

const (
	customising stage = iota
	reviewing
	failed
	placing
	placed
)

// visit is one customer's work on one design.
type visit struct {
	offer    *Offer
	stage    stage
	bench    *workbench.Bench
	shown    *workbench.Built
	view     *viewport.Viewport
	marks    pulling.Marks
	controls panel.Touch
	page     int       // of the controls, or of the review
	keyboard *keyboard // nil unless a text is being typed
	turned   bool      // the customer has found out how to
	number   string    // of the order
}

func (k *kiosk) open(offer *Offer) {
	background.Replace(k.opening, func(ctx context.Context) (*workbench.Loaded, error) {
		return workbench.Load(ctx, offer.design)
	}, func(loaded *workbench.Loaded, err error) {
		if err != nil {
			k.Report(fmt.Errorf("%s did not open: %w", offer.title, err))
			return
		}
		v := &visit{offer: offer, bench: workbench.New(k.pool, loaded), view: viewport.New()}
		v.controls, v.view.Upright, v.view.Fingers = panel.NewTouch(v.bench), true, true
		v.follow()
		v.view.Reset()
		k.visit = v
		k.turn()
	})
}

// letGo ends whatever a finger was doing.
func (v *visit) letGo() {
	v.marks.Pull().Cancel()
	v.marks = pulling.Marks{OnlyParameters: true}
	v.controls.Finish()
}

func (v *visit) close() {
	v.letGo()
	v.bench.Close()
}

func (k *kiosk) goTo(s stage) {
	v := k.visit
	v.stage, v.page, v.keyboard = s, 0, nil
	k.turn()
}

// follow brings the view up to date with the bench.
func (v *visit) follow() {
	if now := v.bench.Now(); now != v.shown {
		v.shown = now
		v.view.Show(now.View, now.Bounds)
	}
	if v.marks.Pull() == nil {
		v.view.KeepInView()
	}
}

// settable are the parameters that a customer can change.
func (v *visit) settable() []model.Parameter {
	return slices.DeleteFunc(slices.Clone(v.shown.Document().Parameters()), model.Parameter.Derived)
}

func (k *kiosk) drawVisit(c *ui.Context) {
	v, area := k.visit, c.Bounds()
	v.follow()
	var side ui.Rect
	switch {
	case v.keyboard != nil:
		side = area.CutBottom(keyboardHeight(c))
	case isPortrait(c):
		side = area.CutBottom(area.H() * sideShare)
	default:
		side = area.CutRight(sideWidth)
	}
	c.Clipped(area, func() { k.drawPart(c, area) })
	if k.visit != v {
		return
	}
	c.Sense("", side)
	c.Fill(side, 0, ui.White)
	c.Outline(area.Inset(-1, -1), 0, 1, ui.Rule)
	side = side.Inset(margin, margin-4)
	switch {
	case v.keyboard != nil:
		k.drawKeyboard(c, side)
	case v.stage == customising:
		k.drawControls(c, side)
	case v.stage == reviewing:
		k.drawReview(c, side)
	default:
		k.drawOutcome(c, side)
	}
}

func (k *kiosk) drawPart(c *ui.Context, area ui.Rect) {
	v := k.visit
	pointer := v.view.Update(c, area)
	v.view.Turn(pointer.Touch)
	v.turned = v.turned || pointer.Dragged
	r := area.Inset(margin, margin-4)
	if v.keyboard != nil {
		k.drawTally(c, r.CutTop(finger))
	} else {
		if v.stage == customising {
			v.marks.Update(c, v.bench, v.view)
		}
		k.drawHeader(c, r.CutTop(finger))
		v.drawViewButtons(c, r.CutRight(finger))
		r.CutRight(ui.Gap)
	}
	if text, warning := v.message(); text != "" {
		banner(c, r, text, warning)
	}
}

func (k *kiosk) drawHeader(c *ui.Context, r ui.Rect) {
	v := k.visit
	if v.stage == customising && v.bench.Undoable() != "" && c.Button(r.CutRight(88), ui.Button{Label: "Undo", Icon: ui.IconUndo}) {
		v.controls.Finish()
		v.bench.Undo()
	}
	if v.stage < placing {
		if back := c.Button(r.CutLeft(88), ui.Button{Label: "Back", Icon: ui.IconBack}); back && v.stage == customising {
			k.leave()
		} else if back {
			k.goTo(customising)
		}
		r.CutLeft(12)
	}
	c.Label(r, v.offer.title, ui.Style{Size: titleText, Bold: true})
}

func (v *visit) drawViewButtons(c *ui.Context, column ui.Rect) {
	button := func(name string, icon ui.Icon) bool {
		defer column.CutBottom(6)
		return panel.IconButton(c, column.CutBottom(finger), name, icon)
	}
	lens := v.view.Lens()
	span := lens.Span / lens.Fitted(v.view.Bounds()).Span
	if button("Whole part", ui.IconFit) {
		v.view.LookFrom(viewport.Home())
	}
	if button("Zoom out", iconZoomOut) && span < farthest {
		v.view.Zoom(1 / zoomStep)
	}
	if button("Zoom in", iconZoomIn) && span > closest {
		v.view.Zoom(zoomStep)
	}
}

// message is what is in the way, or else a hint for somebody who has not yet touched the part.
func (v *visit) message() (text string, warning bool) {
	if pull := v.marks.Pull(); pull != nil {
		if text, blocked := pull.Hint(); blocked {
			return text, true
		}
		return "", false
	}
	switch problem := v.controls.Problem(); {
	case v.stage != customising:
	case problem != "":
		return problem, true
	case v.keyboard != nil || v.turned && v.bench.Undoable() != "":
	case len(v.shown.DeclaredHandles()) > 0:
		return "Drag to turn it. Pull a blue arrow to resize it.", false
	default:
		return "Drag to turn it.", false
	}
	return "", false
}

func (k *kiosk) drawControls(c *ui.Context, r ui.Rect) {
	v := k.visit
	if k.drawFooter(c, &r, "Continue") {
		v.bench.Then(func() {
			v.view.Reset()
			k.goTo(reviewing)
		})
	}
	parameters := v.settable()
	if len(parameters) == 0 {
		c.Paragraph(&r, "This design comes just as you see it.", ui.Style{Size: 15, Colour: ui.Muted})
	}
	fitting := func(height float64) int { return max(1, int(height/panel.TouchRowHeight)) }
	page := v.page
	if parameters = paged(c, &r, parameters, &v.page, "More options", fitting); v.page != page {
		v.controls.Finish()
	}
	pitch := r.H() / float64(fitting(r.H()))
	for _, parameter := range parameters {
		if v.controls.Draw(c, r.CutTop(pitch), parameter) {
			v.keyboard = newKeyboard(parameter, v.offer.design)
			v.view.Reset()
			k.turn()
		}
	}
}

// drawFooter cuts the tally and the main button off the bottom of r.
func (k *kiosk) drawFooter(c *ui.Context, r *ui.Rect, label string) (tapped bool) {
	row := r.CutBottom(actionHeight)
	r.CutBottom(ui.Gap)
	c.Fill(r.CutBottom(1), 0, ui.Rule)
	r.CutBottom(ui.Gap)
	tapped = action(c, row.CutRight(max(126, row.W()*0.4)), label, k.visit.shown.Solid() != nil)
	k.drawTally(c, row.Inset(0, 4))
	return tapped
}

// drawTally shows the price above the weight and the size; without a price, the weight takes its place.
func (k *kiosk) drawTally(c *ui.Context, r ui.Rect) {
	built := k.visit.shown
	if built.Solid() == nil {
		c.Label(r, "Nothing to print", ui.Style{Colour: ui.Caution})
		return
	}
	q, size, large := k.Settings.quote(built.Volume), built.Bounds.Size(), ui.Style{Size: titleText, Bold: true}
	top, weight := r.CutTop(25), ui.Style{Size: 15, Colour: ui.Muted}
	if q.price != "" {
		price := k.Settings.money(q.price)
		c.Label(top.CutLeft(c.TextWidth(price, large)+ui.Gap), price, large)
		top.CutTop(4)
	} else {
		weight = large
	}
	c.Label(top, q.grams+" g", weight)
	mm := viewport.Millimetres
	tenths := func(length float64) string { return mm.Number(float64(int(length*10+0.5)) / 10) }
	c.Label(r, fmt.Sprintf("%s × %s × %s mm", tenths(size.X), tenths(size.Y), tenths(size.Z)), ui.Note())
}
