package kiosk

import (
	"context"
	"fmt"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/orders"
	"github.com/pushpull3d/pushpull/internal/ui"
)

const reviewRowHeight = 25.0

func (k *kiosk) drawReview(c *ui.Context, r ui.Rect) {
	v := k.visit
	if k.drawFooter(c, &r, "Place order") {
		k.place()
	}
	c.Label(r.CutTop(finger), "Is everything right?", ui.Style{Size: titleText, Bold: true})
	r.CutTop(ui.Gap)
	for _, parameter := range paged(c, &r, v.settable(), &v.page, "More", func(height float64) int { return int(height / reviewRowHeight) }) {
		row, label := r.CutTop(reviewRowHeight), ui.Style{Colour: ui.Muted}
		c.Label(row.CutLeft(min(c.TextWidth(parameter.Title(), label)+ui.Gap, row.W()*0.7)), parameter.Title(), label)
		c.Label(row, v.controls.Reading(parameter), ui.Style{Bold: true, Align: ui.Right})
	}
}

// place orders the part that is on the screen, at the price that is on the screen.
func (k *kiosk) place() {
	v := k.visit
	q := k.Settings.quote(v.shown.Volume)
	order := orders.Order{Part: v.shown.Part, Format: k.Settings.Format, Time: k.host.Now(), Grams: q.grams, Price: q.price}
	v.close() // its searches would only slow the order down
	k.goTo(placing)
	background.Run(k.placing, func(context.Context) (orders.Receipt, error) { return k.Place(order) }, func(receipt orders.Receipt, err error) {
		outcome := placed
		if err != nil {
			k.Report(fmt.Errorf("an order of %s was not stored, and the customer was told so: %w", v.offer.title, err))
			outcome = failed
		}
		if k.visit == v {
			v.number, k.touched = receipt.Number, k.host.Now()
			k.goTo(outcome)
		}
	})
}

func (k *kiosk) drawOutcome(c *ui.Context, r ui.Rect) {
	v := k.visit
	heading, words := ui.Style{Size: titleText, Bold: true, Align: ui.Centre}, ui.Style{Size: 15, Colour: ui.Muted, Align: ui.Centre}
	button := r.CutBottom(actionHeight)
	middle := func(height float64) ui.Rect { return ui.Around(r.Centre(), r.W()-ui.Gap, height) }
	switch v.stage {
	case placing:
		r = middle(90)
		c.Spinner(r.CutTop(56).Centre(), 20)
		c.Label(r, "Placing your order…", heading)
	case failed:
		r = middle(190)
		c.Icon(r.CutTop(60).Centre(), 48, ui.IconWarning, ui.Danger)
		c.Label(r.CutTop(44), "Sorry, that did not work", heading)
		c.Paragraph(&r, "Your order was not placed. Please try again, or ask a member of staff.", words)
		if action(c, button, "Try again", true) {
			k.place()
		}
	default:
		r = middle(min(r.H(), 330))
		c.Icon(r.CutTop(54).Centre(), 48, ui.IconDone, ui.Good)
		c.Label(r.CutTop(36), "Thank you!", heading)
		c.Label(r.CutTop(24), "Your order number is", words)
		c.Label(r.CutTop(84), v.number, ui.Style{Size: 64, Bold: true, Colour: ui.Accent, Align: ui.Centre})
		if q := k.Settings.quote(v.shown.Volume); q.price != "" {
			c.Label(r.CutTop(30), k.Settings.money(q.price), ui.Style{Size: 17, Bold: true, Align: ui.Centre})
		}
		r.CutTop(6)
		lines(c, &r, k.Settings.Message, words, max(1, int(r.H()/words.LineHeight())))
		if action(c, button, "Finish", true) {
			k.startOver()
		}
	}
}
