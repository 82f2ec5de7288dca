package kiosk

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pushpull3d/pushpull/internal/lettering"
	"github.com/pushpull3d/pushpull/internal/ui"
)

func TestOneFingerPlacesAnOrder(t *testing.T) {
	for _, screen := range []ui.Point{landscape, portrait, ui.Pt(1024, 768), ui.Pt(480, 640)} {
		c := arrive(t, screen)
		c.Expect("Corner shop")
		c.Expect("€6.00")
		c.tap("Block", "Name", "Z", "o", "e", "ë", "space")
		c.Expect("13.0 g")
		c.tap("Done", "More Height", "Previous Wood")
		c.Expect("€7.15")
		c.tap("Continue")
		c.Expect("Yew")
		if c.orderCount() != 0 {
			t.Error("it was ordered before it was confirmed")
		}
		c.tap("Place order")
		c.Expect("0001")
		if !strings.HasSuffix(c.sheet(), ",14.3,7.15,Zoë,50,11,20,yew\n") || must(c.ordered("0001").Value("text")).String() != "Zoë" {
			t.Errorf("the sheet is %s", c.sheet())
		}
		c.tap("Finish", "Block")
		c.Expect("Bo")
	}
}

func TestADoubleTapDoesNotConfirm(t *testing.T) {
	c := arrive(t, landscape)
	c.tap("Block", "Continue")
	c.Send(ui.PointerDown{}, ui.PointerUp{})
	if c.Expect("Is everything right?"); c.orderCount() != 0 {
		t.Error("it was ordered")
	}
}

func TestNothingGetsPastTheBedOrARule(t *testing.T) {
	c := arrive(t, landscape)
	c.tap("Block")
	c.DragTo(c.at("Length slider"), ui.Pt(landscape.X, 0), ui.Primary)
	c.Expect("too large for our printer")
	c.Up(ui.Primary)
	c.tap("More Length")
	c.Expect("200 × 20 × 10 mm")
	c.tap("Undo", "Name", "A", "a", "a", "a", "a", "a", "a", "a", "a", "Done")
	c.Expect("Eight letters at most")
	c.tap("Delete", "Done")
	c.Expect("90 × 20 × 10 mm")
	c.tap("Name", "Clear", "Cancel")
	c.Expect("90 × 20 × 10 mm")
}

func TestAnArrowChangesItsParameterAndNothingElse(t *testing.T) {
	c := arrive(t, portrait)
	c.tap("Block")
	c.DragTo(c.at("Pull Depth"), c.at("Pull Depth").Add(ui.Pt(-30, 40)), ui.Primary)
	c.Expect("cannot be moved")
	c.Up(ui.Primary)
	c.Drag(c.at("Pull Height"), ui.Pt(portrait.X/2, -500))
	c.Expect("60 × 20 × 30 mm")
	c.tap("Continue", "Place order")
	if d := c.ordered("0001"); len(d.Steps()) != 2 || must(d.Value("high")).String() != "30" {
		t.Errorf("the design is %s", must(d.Marshal()))
	}
}

func TestThePartTurnsAndZoomsButCannotBeLost(t *testing.T) {
	c := arrive(t, landscape)
	c.tap("Block")
	start := c.Frame().Scene.Lens
	c.Drag(ui.Pt(60, 200), ui.Pt(300, 220))
	for range 20 {
		c.tap("Zoom in")
	}
	if now := c.Frame().Scene.Lens; now.Turn == start.Turn || now.Span > start.Span/2 || now.Span < start.Span/8 {
		t.Errorf("the view went from %v to %v", start, now)
	}
	c.tap("Whole part")
	if c.Wait(time.Second); c.Frame().Scene.Lens.Camera != start.Camera {
		t.Errorf("the view is %v, want %v", c.Frame().Scene.Lens, start)
	}
}

func TestIdlingWarnsAndThenForgetsTheCustomer(t *testing.T) {
	c := arrive(t, landscape)
	c.tap("Block", "Name", "E", "v", "e")
	if wake := c.Frame().UI.WakeAt; !wake.Equal(c.Host().Now().Add(50 * time.Second)) {
		t.Errorf("it sleeps until %v", wake)
	}
	c.Wait(55 * time.Second)
	c.Expect("Starting over in 5 s")
	c.tap("x") // which only answers the question
	c.Wait(45 * time.Second)
	if c.Expect("Eve"); c.Sees("Evex") || c.Sees("still there") {
		t.Errorf("it shows %q", c.Frame().UI.Texts)
	}
	c.Wait(15 * time.Second)
	if c.Expect("Corner shop"); !c.Frame().UI.WakeAt.IsZero() {
		t.Error("it does not rest")
	}
	if c.tap("Block"); c.Sees("Eve") || c.Has("Undo") {
		t.Errorf("the next customer sees %q", c.Frame().UI.Texts)
	}
}

func TestOnlyThePINLeaves(t *testing.T) {
	c := arrive(t, portrait)
	c.Press("Esc", "Ctrl+Q", "Ctrl+O", "F1", "Enter")
	c.Send(ui.Dropped{Paths: []string{"part.stl"}})
	if controls := c.Frame().UI.Controls; len(controls) != 2 {
		t.Errorf("there are %v", controls)
	}
	c.Send(ui.CloseRequest{})
	c.tap("0", "4", "2", "OK")
	c.Expect("not the PIN")
	c.tap("1", "OK", "Cancel", "Staff", "0", "4", "2", "0", "0", "OK")
	c.Expect("Wait 30 s")
	if c.tap("0", "4", "2", "0", "OK"); c.Frame().Quit {
		t.Fatal("it took a PIN during the wait")
	}
	c.Wait(30 * time.Second)
	if c.tap("0", "4", "2", "0", "OK"); !c.Frame().Quit {
		t.Error("the PIN does not end it")
	}
}

func TestAnOrderThatWasNotStoredGetsNoNumber(t *testing.T) {
	c := arrive(t, landscape)
	obstacle := filepath.Join(c.folder, "orders.csv")
	if err := os.Mkdir(obstacle, 0o777); err != nil {
		t.Fatal(err)
	}
	c.tap("Block", "More Length", "Continue", "Place order")
	if c.Expect("was not placed"); c.Sees("000") || len(c.reported) != 1 || c.orderCount() != 0 {
		t.Errorf("it shows %q, and reported %v", c.Frame().UI.Texts, c.reported)
	}
	_ = os.Remove(obstacle)
	c.tap("Back", "More Length", "Continue", "Place order")
	c.Expect("0002")
	c.Expect("€6.20")
}

func TestEveryKeyCanBePrintedAndEveryAccentReached(t *testing.T) {
	keys := strings.Join(letterKeys[:], "") + strings.Join(signKeys[:], "")
	keys += strings.ToUpper(keys)
	for _, family := range families {
		if forms := []rune(family); !strings.ContainsRune(keys, forms[0]) || len(forms)-1 > keysInRow {
			t.Errorf("%s cannot all be typed", family)
		}
	}
	for _, name := range lettering.BuiltinNames() {
		font, _ := lettering.Builtin(name)
		if _, err := font.Set(keys + strings.Join(families, "")); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStockSaysWhyATemplateCannotBeOffered(t *testing.T) {
	for want, design := range map[string]string{
		`must fit in 220; make its values smaller`: strings.Replace(block, `"value": 50`, `"value": 300`, 1),
		`parameter "File"`:                         strings.Replace(block, `"wood"`, `"File"`, 1),
		"makes no solid":                           `{"pushpull": 1, "steps": []}`,
		`same "name" as spacer`:                    strings.Replace(block, "Block", "Spacer", 1),
	} {
		offers, refusals := Stock(t.Context(), templatesOf("spacer", design), DefaultSettings())
		if len(offers) != 1 || len(refusals) != 1 || !strings.Contains(refusals[0].Error(), want) {
			t.Errorf("got %v, want %s", refusals, want)
		}
	}
}
