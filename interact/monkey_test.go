package interact

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// monkey makes bursts of random input, without waiting for the work that each event starts.
type monkey struct {
	*rig
	random *rand.Rand
}

// seeds is n, or as many as $CAMPAIGN says.
func seeds(n int) int {
	if campaign, err := strconv.Atoi(os.Getenv("CAMPAIGN")); err == nil {
		return campaign
	}
	return n
}

func choose[T any](m monkey, options ...T) T { return options[m.random.IntN(len(options))] }

func (m monkey) within(r ui.Rect) ui.Event {
	return ui.PointerMove{At: r.Min.Add(ui.Pt(r.W()*m.random.Float64(), r.H()*m.random.Float64()))}
}

func (m monkey) action() []ui.Event {
	middle := ui.Around(m.e.view.Lens().Area.Centre(), 450, 400)
	down, up := ui.PointerDown{}, ui.PointerUp{}
	switch m.random.IntN(8) {
	case 0, 1:
		return []ui.Event{m.within(middle), down, m.within(middle), up}
	case 2:
		return []ui.Event{m.within(middle), down, up}
	case 3, 4:
		// The top bar leads to files and other programs.
		controls := slices.DeleteFunc(slices.Clone(m.Frame().UI.Controls), func(c ui.Control) bool { return c.Area.Min.Y < topBarHeight })
		return []ui.Event{m.within(choose(m, controls...).Area), down, up}
	case 5:
		return []ui.Event{ui.Typed{Text: choose(m, "1", "-", "0", "3", ".", "99999", "x")}, ui.KeyDown{Key: choose(m, ui.Enter, ui.Tab, ui.UpKey)}}
	case 6:
		key, mods := choose[ui.Shortcut](m, "Ctrl+Z", "Ctrl+Y", "Esc", "Esc", "Delete", "P", "P", "M", "X", "K", "L", "S", "E", "Home").Split()
		return []ui.Event{ui.ModsChanged{Mods: mods}, ui.KeyDown{Key: key}, ui.ModsChanged{}}
	}
	return []ui.Event{choose[ui.Event](m, down, up, m.within(middle), ui.ModsChanged{Mods: choose(m, ui.Shift, ui.Ctrl, ui.Alt)}, ui.Wheel{By: ui.Pt(0, 1)})}
}

func TestRandomInputKeepsThePartValid(t *testing.T) {
	const bursts = 60
	for seed, source := range []string{channel, plate, channel} {
		m := monkey{editing(t, source), rand.New(rand.NewPCG(uint64(seed), 1))}
		for burst := range bursts {
			m.Send(slices.Concat(m.action(), m.action(), m.action())...)
			if strings.Contains(m.e.toast.text, background.ErrFault.Error()) {
				t.Fatalf("seed %d, burst %d: %s", seed, burst, m.e.toast.text)
			}
			m.Wait(time.Second)
		}
		if m.e.bench.Undoable() == "" && m.e.bench.Redoable() == "" {
			t.Errorf("seed %d made no edit", seed)
		}
		if solid := m.e.now().Solid(); solid != nil {
			if err := solid.Validate(); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestRandomSketchingMeetsNoFault(t *testing.T) {
	for seed := range seeds(1) {
		d := drawer{editing(t, plate)}
		m := monkey{d.rig, rand.New(rand.NewPCG(uint64(seed), 2))}
		for burst := range 150 {
			if !using[sketchMode](d.e)() {
				d.Send(ui.PointerUp{}, ui.ModsChanged{})
				d.e.closeDialog()
				d.e.sketchOn("xy")
			}
			d.Send(slices.Concat(m.action(), m.sketchAction(), m.sketchAction())...)
			if strings.Contains(d.e.toast.text, background.ErrFault.Error()) {
				t.Fatalf("seed %d, burst %d: %s", seed, burst, d.e.toast.text)
			}
			d.Wait(time.Second)
		}
		data, err := d.e.document().Marshal()
		if err != nil {
			t.Fatal(err)
		}
		if got, want := fmt.Sprint(build(t, parse(t, string(data))).Solid().Volume()), fmt.Sprint(d.e.now().Solid().Volume()); got != want {
			t.Errorf("seed %d: read back, the volume is %s and not %s", seed, got, want)
		}
	}
}

// sketchAction clicks on a coarse lattice, so that it often hits what is drawn.
func (m monkey) sketchAction() []ui.Event {
	place := func() ui.Event {
		return ui.PointerMove{At: m.e.view.Lens().Area.Centre().Add(ui.Pt(float64(m.random.IntN(5)-2), float64(m.random.IntN(5)-2)).Mul(60))}
	}
	switch m.random.IntN(8) {
	case 0:
		key, mods := choose[ui.Shortcut](m, "L", "R", "R", "C", "A", "D", "D", "S", "S", "X", "O", "M", "Shift+F", "Shift+E", "J", "H", "V", "Q", "I").Split()
		return []ui.Event{ui.ModsChanged{Mods: mods}, ui.KeyDown{Key: key}, ui.ModsChanged{}}
	case 1:
		return []ui.Event{place(), ui.PointerDown{}, place(), ui.PointerUp{}}
	}
	return []ui.Event{place(), ui.PointerDown{}, ui.PointerUp{}}
}
