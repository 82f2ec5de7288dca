package interact_test

import (
	"fmt"
	"time"

	"github.com/pushpull3d/pushpull/design"
	"github.com/pushpull3d/pushpull/interact"
)

// host stands in for a window.
type host struct{ woken chan struct{} }

func (host) Clipboard() string   { return "" }
func (host) SetClipboard(string) {}
func (host) Now() time.Time      { return time.Now() }

func (h host) Wake() {
	select {
	case h.woken <- struct{}{}:
	default:
	}
}

func Example() {
	block, _ := design.Parse([]byte(`{"pushpull": 1, "name": "Block", "steps": [
		{"id": "outline", "op": "sketch", "plane": "xy", "curves": {"edge": {"rect": [0, 0, 40, 30]}}},
		{"id": "block", "op": "extrude", "sketch": "outline", "distance": 10}]}`))
	h := host{make(chan struct{}, 1)}
	editor := interact.New(h, interact.Options{Design: block})
	editor.Handle(interact.Resized{Size: interact.Point{X: 1280, Y: 800}, Scale: 1})
	for editor.Frame().Busy {
		<-h.woken
	}
	fmt.Println(editor.Frame().Title)
	// Output: Block – pushpull
}
