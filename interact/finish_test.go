package interact

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/ui"
)

// block is 40 by 20 by 10 mm, with circles of 32 sides.
const block = `{"pushpull": 1, "segments": 32, "steps": [
  {"id": "outline", "op": "sketch", "plane": "xy", "curves": {"side": {"rect": [0, 0, 40, 20]}}},
  {"id": "block", "op": "extrude", "sketch": "outline", "distance": 10}]}`

var (
	onBlockTop       = r3.Vec{X: 12, Y: 12, Z: 10}
	onBlockFront     = r3.Vec{X: 10, Y: 0, Z: 4}
	onBlockFrontEdge = r3.Vec{X: 8, Y: 0, Z: 10}
	onBlockBackEdge  = r3.Vec{X: 8, Y: 20, Z: 10}
)

func TestEdgesAreClickedSizedAndUndone(t *testing.T) {
	r := editing(t, block)
	r.Press("R")
	r.ClickAt(r.at(onBlockFrontEdge))
	r.expectGrowth(8000, -40*(1-4*math.Sin(math.Pi/16)))
	r.Expect("It can be up to 10 mm.")
	r.Click("Chamfer")
	r.enter("Size", "3")
	r.expectGrowth(8000, -40*4.5)

	// The far edge is on the outline, so it is also meant from just outside.
	r.ClickAt(r.at(onBlockBackEdge).Add(ui.Pt(0, -3)))
	r.expectGrowth(8000, -2*40*4.5)
	r.ClickAt(r.at(onBlockFrontEdge))
	r.expectGrowth(8000, -40*4.5)
	r.enter("Size", "11")
	r.Expect("the largest that works is 10 mm")
	r.expectGrowth(8000, -40*4.5)
	if steps := r.e.document().Steps(); len(steps) != 3 {
		t.Errorf("%d steps, want one more than the block's two", len(steps))
	}
	for range 5 {
		r.Press("Ctrl+Z")
	}
	r.expectGrowth(8000, 0)
}

func TestDragFromAnEdgeStopsAtTheLimit(t *testing.T) {
	r := editing(t, block)
	r.Press("R")
	r.Click("Chamfer")
	r.hold(onBlockFrontEdge, r3.Vec{Z: -16})
	r.Expect("This is the largest that works")
	r.expectGrowth(8000, -40*50)
	r.Press("Esc")
	r.Up(ui.Primary)
	r.expectGrowth(8000, 0)

	r.pull(onBlockFrontEdge, r3.Vec{Z: -16})
	r.expectGrowth(8000, -40*50)
	r.Press("Ctrl+Z")
	r.expectGrowth(8000, 0)
}

func TestRimTakesASizeThatFits(t *testing.T) {
	r := editing(t, block)
	r.Press("R")
	r.Click("Chamfer")
	r.Type("30")
	r.Press("Enter")
	r.ClickAt(r.at(onBlockTop))
	r.expectGrowth(8000, 20*100+4000.0/3-8000)

	tool := r.e.tool.(*edgeTool)
	axis := tool.axis
	from := r.Find("Edges arrow").Centre()
	r.Drag(from, from.Add(r.at(axis.At(-6)).Sub(r.at(axis.Origin))))
	if size := tool.size(); math.Abs(size-4) > 0.5 {
		t.Errorf("the arrow went back by 6 mm from 10, and the size is %v", size)
	}
}

func TestClickOnARoundedOutlineTakesAllOfIt(t *testing.T) {
	r := editing(t, block[:len(block)-2]+`, {"id": "corner", "op": "fillet", "size": 5, "edges": [["block.side.bottom", "block.side.right"]]}]}`)
	r.Press("R")
	r.ClickAt(r.at(onBlockFrontEdge))
	if _, blend := r.e.tool.(*edgeTool).blend(); len(blend.Edges) != 3 {
		t.Errorf("the edges are %v, want the front, the arc and the right", blend.Edges)
	}
}

func TestHollowOpensAndClosesFaces(t *testing.T) {
	r := editing(t, block)
	r.Press("H")
	r.Click("Hollow it, with no opening")
	r.expectGrowth(8000, -36*16*6)
	r.Expect("It can be up to 4.99 mm.")
	r.ClickAt(r.at(onBlockTop))
	r.expectGrowth(8000, -36*16*8)
	r.ClickAt(r.at(onBlockFront))
	r.enter("Wall", "1")
	r.expectGrowth(8000, -38*19*9)
	r.ClickAt(r.at(onBlockTop))
	r.expectGrowth(8000, -38*19*8)

	r.Press("Esc", "H")
	from := r.Find("Hollow arrow").Centre()
	r.DragTo(from, from.Add(r.at(r3.Vec{X: 20, Z: 5}).Sub(from).Mul(8)), ui.Primary)
	r.Expect("This is the largest that works")
	r.Up(ui.Primary)
	r.Press("Ctrl+Z")
	r.expectGrowth(8000, -38*19*8)
	r.Click("Remove")
	r.expectGrowth(8000, 0)
}
