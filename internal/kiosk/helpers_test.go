package kiosk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/orders"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/ui/uitest"
)

// block is 5 mm longer for each letter of its text. The handle of its depth is a face that the depth does not move.
const block = `{"pushpull": 1, "name": "Block", "parameters": [
	  {"name": "text", "label": "Name", "value": "Bo"},
	  {"name": "long", "label": "Length", "value": 50, "min": 10, "max": 400, "step": 1, "unit": "mm"},
	  {"name": "high", "label": "Height", "value": 10, "min": 2, "max": 30, "step": 1, "unit": "mm", "handle": "top"},
	  {"name": "deep", "label": "Depth", "value": 20, "min": 5, "max": 30, "handle": "front"},
	  {"name": "wood", "label": "Wood", "value": "oak", "choices": ["oak", "ash", "elm", "fir", "yew"]}],
	"steps": [{"id": "s", "op": "sketch", "plane": "xy", "curves": {"e": {"rect": ["0", "0", "long + 5 * length(text)", "deep"]}}},
	  {"id": "b", "op": "extrude", "sketch": "s", "distance": "high"}],
	"rules": [{"id": "short", "require": "length(text) <= 8", "message": "Eight letters at most"}]}`

const shopSettings = `{"title": "Corner shop", "bed": [200, 200, 200], "price_per_gram": 0.5, "currency": "€", "density": 1, "pin": "0420", "idle_seconds": 60}`

var landscape, portrait = ui.Pt(1280, 720), ui.Pt(720, 1280)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func templatesOf(sources ...string) (all []Template) {
	for _, source := range sources {
		if strings.HasPrefix(source, "{") {
			all = append(all, Template{"design.pushpull", must(model.Parse([]byte(source), ""))})
		} else {
			all = append(all, Template{source, must(model.Open(source, model.Import{}))})
		}
	}
	return all
}

func stocked(t *testing.T, s Settings, sources ...string) []*Offer {
	t.Helper()
	offers, refusals := Stock(t.Context(), templatesOf(sources...), s)
	if refusals != nil {
		t.Fatal(refusals)
	}
	return offers
}

// customer stands at a kiosk that offers the block.
type customer struct {
	*uitest.User
	t        *testing.T
	folder   string
	reported []error
}

func arrive(t *testing.T, screen ui.Point) *customer {
	c := &customer{t: t, folder: t.TempDir()}
	book, settings := must(orders.Open(c.folder)), must(parseSettings([]byte(shopSettings)))
	t.Cleanup(book.Close)
	c.User = uitest.Start(t, func(host ui.Host) scene.App {
		return New(host, Options{settings, stocked(t, settings, block), book.Place, func(err error) { c.reported = append(c.reported, err) }})
	})
	c.Send(ui.Resized{Size: screen, Scale: 1})
	return c
}

// at is the middle of a control, in the window's units.
func (c *customer) at(name string) ui.Point {
	c.t.Helper()
	return c.Find(name).Centre().Mul(c.Frame().UI.Scale)
}

func (c *customer) tap(names ...string) {
	c.t.Helper()
	for _, name := range names {
		if !c.Has(name) && c.Has("More options") {
			c.ClickAt(c.at("More options"))
		}
		c.ClickAt(c.at(name))
		c.checkTargets()
	}
}

// checkTargets holds every screen that a test passes through to controls that a finger can hit.
func (c *customer) checkTargets() {
	c.t.Helper()
	for _, control := range c.Frame().UI.Controls {
		if size := min(control.Area.W(), control.Area.H()); size < finger-0.01 && !strings.HasPrefix(control.Name, "Pull ") {
			c.t.Errorf("%q is only %.1f across", control.Name, size)
		}
	}
}

func (c *customer) ordered(number string) *model.Document {
	return must(model.Open(filepath.Join(c.folder, number, number+model.Extension), model.Import{}))
}

func (c *customer) orderCount() int { return len(must(filepath.Glob(filepath.Join(c.folder, "0*")))) }

func (c *customer) sheet() string {
	return string(must(os.ReadFile(filepath.Join(c.folder, "orders.csv"))))
}
