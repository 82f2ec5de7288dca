package kiosk

import (
	"fmt"
	"math"
	"time"

	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	freeTries = 3
	// Each wrong PIN after the free ones doubles the wait, within these bounds.
	leastWait, mostWait = 30 * time.Second, 8 * time.Minute
)

// lock is the pad that lets the operator out. Wrong tries count until the kiosk ends.
type lock struct {
	open   bool
	digits string
	missed bool // the last try, on this pad
	wrong  int
	until  time.Time // when it takes digits again
}

func (l *lock) close() { l.open, l.digits, l.missed = false, "", false }

func (l *lock) miss(now time.Time) {
	l.digits, l.missed = "", true
	if l.wrong++; l.wrong >= freeTries {
		l.until = now.Add(min(leastWait<<min(l.wrong-freeTries, 10), mostWait))
	}
}

func (k *kiosk) askPIN() {
	k.lock.open = true
	k.turn()
}

func (k *kiosk) drawLock(c *ui.Context) {
	l, r := &k.lock, overlay(c, 280, 404)
	wait := l.until.Sub(k.host.Now())
	c.Label(r.CutTop(28), "Staff only", ui.Style{Size: titleText, Bold: true, Align: ui.Centre})
	note, style := "Enter the PIN to close the kiosk.", ui.Style{Colour: ui.Muted, Align: ui.Centre}
	if wait > 0 {
		note, style.Colour = fmt.Sprintf("Too many tries. Wait %.0f s.", math.Ceil(wait.Seconds())), ui.Danger
		c.WakeIn((wait-1)%time.Second + 1)
	} else if l.missed && l.digits == "" {
		note, style.Colour = "That is not the PIN.", ui.Danger
	}
	c.Label(r.CutTop(24), note, style)
	dots := r.CutTop(36).Centre()
	for i := range l.digits {
		c.Disc(dots.Add(ui.Pt(18*(float64(i)-float64(len(l.digits)-1)/2), 0)), 5, ui.Ink)
	}
	for _, names := range [][3]string{{"1", "2", "3"}, {"4", "5", "6"}, {"7", "8", "9"}, {"Clear", "0", "OK"}} {
		for i, cell := range r.CutTop(52).Columns(len(names), 6) {
			if key(c, cell, names[i], "", ui.Well).Clicked && wait <= 0 {
				k.pressPad(names[i])
			}
		}
		r.CutTop(6)
	}
	if c.Button(r.CutBottom(finger), ui.Button{Label: "Cancel"}) {
		l.close()
		k.turn()
	}
}

func (k *kiosk) pressPad(name string) {
	switch l := &k.lock; {
	case name == "Clear":
		l.digits = ""
	case name != "OK":
		l.digits = (l.digits + name)[:min(len(l.digits)+1, mostPIN)]
	case l.digits == "":
	case PIN(l.digits) == k.Settings.PIN:
		k.quit = true
	default:
		l.miss(k.host.Now())
	}
}
