package sketching

import (
	"errors"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/sketch2d"
)

const typedSizeField = "Exact size"

var errNotASize = errors.New("a size must be more than 0")

// sizing is how typed sizes finish a shape that has its first spot.
type sizing struct {
	// words say what to type.
	words string
	// kinds are the dimensions that the sizes become, one on each of the shape's first curves.
	kinds []sketch2d.Kind
	// reach is the second spot less the first, given which way the pointer is.
	reach func(way r2.Vec, sizes []float64) r2.Vec
}

func lineSizing() *sizing {
	return &sizing{"its length", []sketch2d.Kind{sketch2d.Distance}, func(way r2.Vec, sizes []float64) r2.Vec {
		return r2.Scale(sizes[0], trace.Unit(way))
	}}
}

func circleSizing() *sizing {
	return &sizing{"its diameter", []sketch2d.Kind{sketch2d.Diameter}, func(_ r2.Vec, sizes []float64) r2.Vec {
		return r2.Vec{X: sizes[0] / 2}
	}}
}

func rectangleSizing() *sizing {
	return &sizing{"a size such as 40x25", []sketch2d.Kind{sketch2d.Distance, sketch2d.Distance}, func(way r2.Vec, sizes []float64) r2.Vec {
		return r2.Vec{X: math.Copysign(sizes[0], way.X), Y: math.Copysign(sizes[1], way.Y)}
	}}
}

// typedSize is the field that opens when a digit is typed in the middle of a shape.
type typedSize struct {
	open bool
	at   ui.Point
	way  r2.Vec
}

// sized is a shape's second spot and its dimensions, as they were typed.
type sized struct {
	spot  drafting.Spot
	kinds []sketch2d.Kind
	sizes []sketch2d.Number
}

// begin opens the field if a digit has been typed. way is from the shape's first spot to the pointer.
func (t *typedSize) begin(c *ui.Context, way r2.Vec) {
	if first := c.TakeTyped(); first != "" && strings.Contains("0123456789.,", first) {
		if way == (r2.Vec{}) {
			way.X = 1
		}
		*t = typedSize{true, c.Pointer().Add(ui.Pt(92, 26)), way}
		c.FocusWith(typedSizeField, first)
	}
}

// update draws the open field, and gives its sizes when they are entered.
func (t *typedSize) update(c *ui.Context, m *Mode, how *sizing, from r2.Vec) (result sized, entered bool) {
	box := ui.Around(t.at, 132, ui.RowHeight).Within(m.sheet.lens.Area.Inset(ui.Gap, ui.Gap))
	edit := c.Field(box, ui.Field{Name: typedSizeField, Suffix: m.unitOf(aLength)})
	if t.open = edit.Focused; !edit.Entered {
		return result, false
	}
	// One size stands for all, which makes a square.
	parts := strings.SplitN(strings.NewReplacer("X", "x", "×", "x").Replace(edit.Text), "x", len(how.kinds))
	var lengths []float64
	for k := range how.kinds {
		length, err := m.View.Unit.Parse(parts[min(k, len(parts)-1)])
		if err == nil && length.Sign() <= 0 {
			err = errNotASize
		}
		if err != nil {
			m.Report(err)
			return result, false
		}
		result.sizes, lengths = append(result.sizes, sketch2d.Free(length)), append(lengths, expr.Float(length))
	}
	result.spot, result.kinds = drafting.Spot{At: r2.Add(from, how.reach(t.way, lengths))}, how.kinds
	return result, true
}

// constrain puts the dimensions on a shape's curves.
func (s sized) constrain(e *drafting.Edit, curves []sketch2d.Curve) error {
	for k, kind := range s.kinds {
		if _, err := e.Constrain(sketch2d.Constraint{Kind: kind, On: []sketch2d.Element{curves[k]}, Value: s.sizes[k]}); err != nil {
			return err
		}
	}
	return nil
}
