//go:build cgo && linux

package kiosk

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/orders"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/window"
	"github.com/pushpull3d/pushpull/internal/window/xvfb"
	"github.com/pushpull3d/pushpull/templates"
)

const (
	touchesPerOrder = 100
	touchesPerPaint = 20 // a virtual display paints slowly
	checkpoints     = 10
)

// TestSoak touches a kiosk at random in a real window. CAMPAIGN=1000 asks for that many orders, of all templates.
func TestSoak(t *testing.T) {
	orderCount, sources := 10, []string{block, "spacer"}
	if n, err := strconv.Atoi(os.Getenv("CAMPAIGN")); err == nil {
		orderCount, sources = n, templates.Names()
	}
	display, _ := xvfb.Start(t, "800x800")
	t.Setenv("DISPLAY", display)
	settings := must(parseSettings([]byte(strings.Replace(shopSettings, "0420", "904172635518", 1))))
	folder := t.TempDir()
	book := must(orders.Open(folder))
	defer book.Close()
	s := &soak{t: t, random: rand.New(rand.NewPCG(1, 9)), goal: orderCount * touchesPerOrder, now: time.Unix(1e9, 0), woken: make(chan struct{}, 1)}
	offers := stocked(t, settings, sources...)
	s.kiosk = New(s, Options{settings, offers, func(o orders.Order) (orders.Receipt, error) {
		receipt, err := book.Place(o)
		if err == nil {
			err = errors.Join(checkOrder(receipt, offers, settings), os.RemoveAll(filepath.Dir(receipt.PrintFile)))
		}
		return receipt, err
	}, func(err error) { t.Errorf("at touch %d: %v", s.touches, err) }}).(*kiosk)
	s.kiosk.Handle(ui.Resized{Size: ui.Pt(800, 480), Scale: 1})

	var objects []int
	options := window.Options{FullScreen: true, Presented: func(alive int) { objects = append(objects, alive) }}
	if err := window.Run(options, func(ui.Host) scene.App { return s }); err != nil {
		t.Fatal(err)
	}
	lines := bytes.Count(must(os.ReadFile(filepath.Join(folder, "orders.csv"))), []byte("\n"))
	if s.orders < orderCount || lines != s.orders+1 {
		t.Errorf("%d orders were confirmed, and the sheet has %d lines", s.orders, lines)
	}
	early, last := s.rests[checkpoints/3], s.rests[len(s.rests)-1]
	// The fonts' caches fill and empty, and a worker may be just ending; anything kept from each visit would be more.
	if allowed := min(4<<20, uint64(orderCount)<<17); last.heap > early.heap+allowed || last.goroutines > early.goroutines+2 {
		t.Errorf("it grew from %+v to %+v", early, last)
	}
	steady := objects[len(offers):]
	if slices.Min(steady) == 0 || slices.Min(steady) != slices.Max(steady) {
		t.Errorf("there were from %d to %d OpenGL objects", slices.Min(steady), slices.Max(steady))
	}
	t.Logf("%d touches, %d orders, %d frames, %d OpenGL objects", s.touches, s.orders, len(objects), steady[0])
}

// soak is the window's app, and the kiosk's host with a clock of its own.
type soak struct {
	ui.Host
	t      *testing.T
	kiosk  *kiosk
	random *rand.Rand
	now    time.Time
	woken  chan struct{}
	frame  scene.Frame

	goal, touches, orders int
	leafed                int
	lastNumber            string
	rests                 []usage
}

type usage struct {
	heap       uint64
	goroutines int
}

func (s *soak) Now() time.Time { return s.now }
func (*soak) Handle(ui.Event)  {}

func (s *soak) Wake() {
	select {
	case s.woken <- struct{}{}:
	default:
	}
}

func (s *soak) Frame() scene.Frame {
	// A picture becomes an OpenGL object when it is first shown, so every page of the gallery comes first.
	if s.leafed < len(s.kiosk.Offers) {
		s.kiosk.page = s.leafed
		s.leafed++
		s.frame = s.kiosk.Frame()
		s.frame.UI.WakeAt = time.Now()
		return s.frame
	}
	if s.touches >= s.goal*(len(s.rests)+1)/checkpoints && s.orders >= s.touches/touchesPerOrder {
		s.rest()
	}
	for range touchesPerPaint {
		s.touch()
	}
	s.frame.UI.WakeAt, s.frame.Quit = time.Now(), len(s.rests) == checkpoints || s.t.Failed() && len(s.rests) > checkpoints/3
	return s.frame
}

// rest lets the kiosk fall idle, and notes what it still holds.
func (s *soak) rest() {
	s.await(s.kiosk.placing.Busy)
	s.now = s.now.Add(time.Hour)
	s.await(s.kiosk.pool.Busy)
	if s.kiosk.visit != nil {
		s.t.Error("idling did not end the visit")
	}
	var memory runtime.MemStats
	runtime.GC()
	runtime.GC() // which empties the pools
	runtime.ReadMemStats(&memory)
	s.rests = append(s.rests, usage{memory.HeapAlloc, runtime.NumGoroutine()})
	resident, _ := strconv.Atoi(strings.Fields(string(must(os.ReadFile("/proc/self/statm"))))[1])
	s.t.Logf("%d touches, %d orders: %.1f MB of heap, %d MB resident", s.touches, s.orders, float64(memory.HeapAlloc)/(1<<20), resident*os.Getpagesize()>>20)
}

func (s *soak) await(busy func() bool) {
	for s.frame = s.kiosk.Frame(); busy(); s.frame = s.kiosk.Frame() {
		<-s.woken
	}
	if v := s.kiosk.visit; v != nil && v.stage == placed && v.number != s.lastNumber {
		if len(v.number) == len(s.lastNumber) && v.number < s.lastNumber {
			s.t.Errorf("order %s came after %s", v.number, s.lastNumber)
		}
		s.lastNumber = v.number
		s.orders++
	}
}

// touch waits for the part only most of the time, and never for the sliders' ranges.
func (s *soak) touch() {
	k, patient := s.kiosk, s.random.IntN(4) > 0
	s.await(func() bool {
		return k.placing.Busy() || patient && (k.opening.Busy() || k.visit != nil && k.visit.bench.Working() != "")
	})
	s.touches++
	s.now = s.now.Add(time.Duration(s.random.IntN(3000)) * time.Millisecond)
	s.disturb()
	from, dragged := s.aim()
	k.Handle(ui.PointerMove{At: from})
	k.Handle(ui.PointerDown{})
	for step := 0; dragged && step < 2; step++ {
		from = from.Add(ui.Pt(s.random.NormFloat64(), s.random.NormFloat64()).Mul(60))
		k.Handle(ui.PointerMove{At: from})
		s.disturb()
	}
	k.Handle(ui.PointerUp{})
	if s.frame = k.Frame(); s.frame.Quit {
		s.t.Error("the kiosk ended")
	}
}

func (s *soak) disturb() {
	switch s.random.IntN(400) {
	case 0:
		s.kiosk.Handle(ui.Resized{Size: ui.Pt(800, 480), Scale: 1})
	case 1:
		s.kiosk.Handle(ui.Resized{Size: ui.Pt(480, 800), Scale: 1})
	case 2:
		s.kiosk.Handle(ui.CloseRequest{})
	case 3:
		s.now = s.now.Add(time.Duration(45+s.random.IntN(30)) * time.Second)
	}
}

// aim heads for the till when the orders have fallen behind, and otherwise goes anywhere.
func (s *soak) aim() (at ui.Point, drag bool) {
	controls, scale := s.frame.UI.Controls, s.frame.UI.Scale
	for _, name := range []string{"Cancel", "Place order", "Continue", "Finish"} {
		for _, control := range slices.Backward(controls) {
			if control.Name == name && s.orders < s.touches/touchesPerOrder {
				return control.Area.Centre().Mul(scale), false
			}
		}
	}
	control := controls[s.random.IntN(len(controls))]
	if control.Name == "Staff" || control.Name == "Place order" || s.random.IntN(8) == 0 {
		control.Area = ui.Rect{Max: s.frame.UI.Size}
	}
	at = control.Area.Min.Add(ui.Pt(control.Area.W()*s.random.Float64(), control.Area.H()*s.random.Float64()))
	return at.Mul(scale), strings.HasPrefix(control.Name, "Pull ") || s.random.IntN(5) == 0
}

// checkOrder reads an order's files as a print shop would.
func checkOrder(r orders.Receipt, offers []*Offer, s Settings) error {
	stem := strings.TrimSuffix(r.PrintFile, ".stl")
	if _, err := png.DecodeConfig(bytes.NewReader(must(os.ReadFile(stem + ".png")))); err != nil {
		return err
	}
	d := must(model.Open(stem+model.Extension, model.Import{}))
	offer := offers[slices.IndexFunc(offers, func(o *Offer) bool { return o.title == d.Name() })]
	template := offer.design
	for _, p := range d.Parameters() {
		if !p.Derived() {
			template = must(template.Set(p.Name, p.Value))
		}
	}
	if !bytes.Equal(must(d.Marshal()), must(template.Marshal())) {
		return fmt.Errorf("more than parameters have changed in %s", must(d.Marshal()))
	}
	part, err := new(model.Builder).Build(context.Background(), template)
	if err != nil {
		return err
	}
	volume, size, closed := measureSTL(must(os.ReadFile(r.PrintFile)))
	if want := part.Solid().VolumeEstimate(); !closed || math.Abs(volume/want-1) > 1e-4 || max(size.X, size.Y, size.Z) > expr.Float(s.Bed[0])+1e-3 {
		return fmt.Errorf("closed %v, size %v, volume %v of %v: %s", closed, size, volume, want, must(d.Marshal()))
	}
	return nil
}

func measureSTL(stl []byte) (volume float64, size r3.Vec, closed bool) {
	edges := map[[2]r3.Vec]int{}
	low, high := r3.Vec{X: 1e9, Y: 1e9, Z: 1e9}, r3.Vec{X: -1e9, Y: -1e9, Z: -1e9}
	for record := range slices.Chunk(stl[84:], 50) {
		var corners [3]r3.Vec
		number := func(i int) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(record[12+4*i:]))) }
		for i := range corners {
			p := r3.Vec{X: number(3 * i), Y: number(3*i + 1), Z: number(3*i + 2)}
			corners[i] = p
			low = r3.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
			high = r3.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
		}
		for i, p := range corners {
			edges[[2]r3.Vec{p, corners[(i+1)%3]}]++
		}
		volume += r3.Dot(corners[0], r3.Cross(corners[1], corners[2])) / 6
	}
	closed = true
	for edge, count := range edges {
		closed = closed && edge[0] != edge[1] && edges[[2]r3.Vec{edge[1], edge[0]}] == count
	}
	return volume, r3.Sub(high, low), closed
}
