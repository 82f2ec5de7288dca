// Package kiosk is the locked, full-screen customiser: pick a template, change it, confirm, get a number.
//
// Like the editor it is plain state, with events in and frames out. All that a customer has entered lives in
// one visit, which idling drops.
package kiosk

import (
	"fmt"
	"math"
	"time"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/orders"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	// shortSide is the screen's shorter side in logical units, whatever its pixels, so that a control is always a twelfth of it.
	shortSide = 480.0
	// settleTime keeps the second half of a double tap from pressing what has just appeared under the finger.
	settleTime  = 400 * time.Millisecond
	idleWarning = 10 * time.Second
)

// Options say what a kiosk offers, and where its orders go.
type Options struct {
	Settings Settings
	Offers   []*Offer
	// Place stores an order. It runs in the background.
	Place func(orders.Order) (orders.Receipt, error)
	// Report hears what the operator should know.
	Report func(error)
}

// New makes a kiosk for a window, or for a test that stands in for one.
func New(host ui.Host, options Options) scene.App {
	pool := background.NewPool(host.Wake)
	return &kiosk{Options: options, host: host, context: ui.NewContext(host), pool: pool, opening: pool.Lane(), placing: pool.Lane()}
}

type kiosk struct {
	Options
	host             ui.Host
	context          *ui.Context
	pool             *background.Pool
	opening, placing *background.Lane

	page  int    // of the gallery
	visit *visit // nil on the gallery
	lock  lock
	quit  bool

	finger  ui.Point
	down    bool
	touched time.Time // zero while the kiosk is as idling leaves it
	changed time.Time // when the screen last became another
}

// Handle implements scene.App. Keys, wheels and dropped files lead nowhere.
func (k *kiosk) Handle(event ui.Event) {
	switch e := event.(type) {
	case ui.Resized:
		k.context.SetZoom(max(1, min(e.Size.X, e.Size.Y)) / shortSide)
		k.send(e)
	case ui.PointerMove:
		if k.finger = e.At; k.down {
			k.touched = k.host.Now()
		}
		k.send(e)
	case ui.PointerDown:
		k.press(e)
	case ui.PointerUp:
		// A finger that is lifted hovers over nothing.
		k.down = false
		k.send(e, ui.PointerLeft{})
	case ui.CloseRequest:
		k.touched = k.host.Now()
		k.askPIN()
	}
}

func (k *kiosk) press(e ui.PointerDown) {
	warned := k.warning() > 0
	k.touched = k.host.Now()
	if e.Button == ui.Primary && !warned && k.touched.Sub(k.changed) >= settleTime {
		k.down = true
		k.send(ui.PointerMove{At: k.finger}, e)
	}
}

func (k *kiosk) send(events ...ui.Event) {
	for _, e := range events {
		k.contain(func() { k.context.Handle(e, k.screen) })
	}
}

// Frame implements scene.App.
func (k *kiosk) Frame() scene.Frame {
	var out ui.Output
	draw := func() {
		k.pool.Deliver()
		out = k.context.Draw(k.screen)
	}
	if !k.contain(draw) {
		draw()
	}
	out.Cursor = ui.ArrowCursor
	frame := scene.Frame{UI: out, Busy: k.pool.Busy(), Quit: k.quit && !k.placing.Busy()}
	if k.visit != nil {
		frame.Scene = &k.visit.view.Scene
	}
	return frame
}

// contain makes a fault cost one customer's changes, and not the kiosk's day.
func (k *kiosk) contain(do func()) (ok bool) {
	defer func() {
		if fault := recover(); fault != nil {
			k.Report(fmt.Errorf("the kiosk went back to its start after a fault of its own (%v); please report it", fault))
			k.startOver()
		}
	}()
	do()
	return true
}

func (k *kiosk) screen(c *ui.Context) {
	k.idle(c)
	if k.visit != nil {
		k.drawVisit(c)
	} else {
		k.drawGallery(c)
	}
	if k.lock.open {
		k.drawLock(c)
	}
	if left := k.warning(); left > 0 {
		drawIdleWarning(c, left)
	}
}

// turn marks a change of screen.
func (k *kiosk) turn() {
	if k.visit != nil {
		k.visit.letGo()
	}
	k.changed = k.host.Now()
	k.context.DropPress()
	k.context.Again()
}

// leave ends the visit, if there is one.
func (k *kiosk) leave() {
	k.opening.Cancel()
	if k.visit != nil {
		k.visit.close()
		k.visit = nil
	}
	k.turn()
}

func (k *kiosk) startOver() {
	k.leave()
	k.lock.close()
	k.page, k.touched = 0, time.Time{}
}

func (k *kiosk) untilIdle() time.Duration { return k.Settings.Idle - k.host.Now().Sub(k.touched) }

// idle never takes the screen from a customer who is waiting for their number.
func (k *kiosk) idle(c *ui.Context) {
	switch left := k.untilIdle(); {
	case k.touched.IsZero() || k.placing.Busy():
	case left <= 0:
		k.startOver()
	case left > idleWarning:
		c.WakeIn(left - idleWarning)
	default:
		c.WakeIn((left-1)%time.Second + 1)
	}
}

// warning is the time left while the customer is being asked whether they are still there, and otherwise 0.
func (k *kiosk) warning() time.Duration {
	if left := k.untilIdle(); k.visit != nil && k.visit.stage < placing && left <= idleWarning {
		return left
	}
	return 0
}

func drawIdleWarning(c *ui.Context, left time.Duration) {
	r := overlay(c, 320, 164)
	c.Label(r.CutTop(34), "Are you still there?", ui.Style{Size: titleText, Bold: true, Align: ui.Centre})
	c.Label(r.CutTop(30), fmt.Sprintf("Starting over in %.0f s", math.Ceil(left.Seconds())), ui.Style{Size: 15, Colour: ui.Muted, Align: ui.Centre})
	action(c, r.CutBottom(actionHeight), "I’m still here", true) // any touch will do
}
