// Package uitest replays a user's actions on a scene.App, without a window.
package uitest

import (
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// patience is how long background work may take before the test fails.
const patience = 60 * time.Second

// User drives an app. After each action it waits until the app has nothing left to do.
type User struct {
	t     testing.TB
	app   scene.App
	host  *host
	frame scene.Frame
	mods  ui.Mods
	// Clicks counts the presses of a button so far.
	Clicks int
}

type host struct {
	clipboard string
	now       time.Time
	woken     chan struct{}
}

func (h *host) Clipboard() string        { return h.clipboard }
func (h *host) SetClipboard(text string) { h.clipboard = text }
func (h *host) Now() time.Time           { return h.now }

func (h *host) Wake() {
	select {
	case h.woken <- struct{}{}:
	default:
	}
}

// Start makes an app in a window of 1280 by 800, with a clock that moves only in Wait.
func Start(t testing.TB, start func(ui.Host) scene.App) *User {
	h := &host{now: time.Unix(1e9, 0), woken: make(chan struct{}, 1)}
	u := &User{t: t, app: start(h), host: h}
	u.Send(ui.Resized{Size: ui.Pt(1280, 800), Scale: 1})
	return u
}

// Screen makes an app of one function.
func Screen(draw func(*ui.Context)) func(ui.Host) scene.App {
	return func(h ui.Host) scene.App { return screen{ui.NewContext(h), draw} }
}

type screen struct {
	context *ui.Context
	draw    func(*ui.Context)
}

func (s screen) Handle(e ui.Event)  { s.context.Handle(e, s.draw) }
func (s screen) Frame() scene.Frame { return scene.Frame{UI: s.context.Draw(s.draw)} }

// Send gives the app events, one straight after another, and then waits for it.
func (u *User) Send(events ...ui.Event) {
	u.t.Helper()
	for _, e := range events {
		u.app.Handle(e)
	}
	for u.frame = u.app.Frame(); u.frame.Busy; u.frame = u.app.Frame() {
		select {
		case <-u.host.woken:
		case <-time.After(patience):
			u.t.Fatalf("the app is still busy; it shows %q", u.frame.UI.Texts)
		}
	}
}

// Frame is what the window shows now.
func (u *User) Frame() scene.Frame { return u.frame }

// Host is the pretended system, with its clipboard.
func (u *User) Host() ui.Host { return u.host }

// Wait moves the clock on.
func (u *User) Wait(d time.Duration) {
	u.t.Helper()
	u.host.now = u.host.now.Add(d)
	u.Send()
}

// Has says whether a control of that name is on show.
func (u *User) Has(name string) bool {
	return slices.ContainsFunc(u.frame.UI.Controls, func(c ui.Control) bool { return c.Name == name })
}

// Find gives the area of the topmost control of that name.
func (u *User) Find(name string) ui.Rect {
	u.t.Helper()
	var names []string
	for _, control := range slices.Backward(u.frame.UI.Controls) {
		if control.Name == name {
			return control.Area
		}
		names = append(names, control.Name)
	}
	u.t.Fatalf("there is no %q among %q", name, names)
	return ui.Rect{}
}

// Sees says whether any text on show contains words.
func (u *User) Sees(words string) bool {
	return slices.ContainsFunc(u.frame.UI.Texts, func(text string) bool { return strings.Contains(text, words) })
}

// Expect fails the test unless the words are on show.
func (u *User) Expect(words string) {
	u.t.Helper()
	if !u.Sees(words) {
		u.t.Fatalf("%q is not on show; there is %q", words, u.frame.UI.Texts)
	}
}

// MoveTo moves the pointer.
func (u *User) MoveTo(at ui.Point) {
	u.t.Helper()
	u.Send(ui.PointerMove{At: at})
}

// Down presses a button at a place, long enough after the last press not to make a double click.
func (u *User) Down(at ui.Point, button ui.MouseButton) {
	u.t.Helper()
	u.Clicks++
	u.Wait(time.Second)
	u.MoveTo(at)
	u.Send(ui.PointerDown{Button: button})
}

// Up releases a button.
func (u *User) Up(button ui.MouseButton) {
	u.t.Helper()
	u.Send(ui.PointerUp{Button: button})
}

// ClickAt clicks at a place.
func (u *User) ClickAt(at ui.Point) {
	u.t.Helper()
	u.Down(at, ui.Primary)
	u.Up(ui.Primary)
}

// Click clicks the controls of those names in turn.
func (u *User) Click(names ...string) {
	u.t.Helper()
	for _, name := range names {
		u.ClickAt(u.Find(name).Centre())
	}
}

// DragTo presses at one place and moves in steps to another, without letting go.
func (u *User) DragTo(from, to ui.Point, button ui.MouseButton) {
	u.t.Helper()
	u.Down(from, button)
	for _, share := range []float64{0.25, 0.5, 0.75, 1} {
		u.MoveTo(from.Add(to.Sub(from).Mul(share)))
	}
}

// Drag is DragTo with the primary button, and the release.
func (u *User) Drag(from, to ui.Point) {
	u.t.Helper()
	u.DragTo(from, to, ui.Primary)
	u.Up(ui.Primary)
}

// Hold holds modifier keys down until it is called with 0.
func (u *User) Hold(mods ui.Mods) {
	u.t.Helper()
	u.mods = mods
	u.Send(ui.ModsChanged{Mods: mods})
}

// Press presses shortcuts in turn.
func (u *User) Press(shortcuts ...ui.Shortcut) {
	u.t.Helper()
	for _, s := range shortcuts {
		key, mods := s.Split()
		u.Send(ui.ModsChanged{Mods: mods | u.mods}, ui.KeyDown{Key: key}, ui.ModsChanged{Mods: u.mods})
	}
}

// Type types text, a character at a time, each after its key as from a keyboard.
func (u *User) Type(text string) {
	u.t.Helper()
	for _, r := range text {
		if r > ' ' && r <= '~' {
			u.app.Handle(ui.KeyDown{Key: ui.Key(unicode.ToUpper(r))})
		}
		u.Send(ui.Typed{Text: string(r)})
	}
}

// Fill replaces the text of a field, without pressing Enter.
func (u *User) Fill(field, text string) {
	u.t.Helper()
	u.Click(field)
	u.Press("Ctrl+A", "Backspace")
	u.Type(text)
}
