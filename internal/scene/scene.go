// Package scene describes what a window shows, as plain data, and holds the camera's geometry.
package scene

import (
	"maps"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/tessellate"
)

// App is a full-window program: events in, frames out.
type App interface {
	Handle(ui.Event)
	Frame() Frame
}

// Frame is one picture of the window. It is good until the App is next called.
type Frame struct {
	Scene *Scene // may be nil; drawn first
	UI    ui.Output
	Title string
	Busy  bool // work is under way, and will wake the host when it is done
	Quit  bool
}

// Scene is a part on its grid.
type Scene struct {
	Lens Lens
	// Part is uploaded when the pointer changes, and its triangles again when Retriangulated does.
	Part           *tessellate.View
	Retriangulated int
	// Travel is the distance of the drag: all that changes between its frames.
	Travel float64
	// Bounds holds the part as it is shown. The grid lies under it.
	Bounds r3.Box
	// Tints colour faces; a tint's alpha is its strength.
	Tints map[brep.FaceID]ui.Colour
	// GridStep is the size of the grid's small squares in mm; 0 hides it. GridHeight is its z.
	GridStep, GridHeight float64
	// Section hides what lies in front of a plane.
	Section *Plane
	// Paint, if set, colours Part's triangles. It is uploaded when the pointer changes.
	Paint *Paint
	// Fade, from 0 to 1, washes the part out so that a drawing over it stands out.
	Fade   float64
	Sheets []Sheet
}

// Paint is a colour for each triangle of a view; a colour's alpha is its strength.
type Paint []ui.Colour

// Sheet is translucent triangles, three corners each, that the part can hide.
type Sheet struct {
	Corners []r3.Vec
	Colour  ui.Colour
}

// Quad is a sheet with four corners.
func Quad(corners [4]r3.Vec, colour ui.Colour) Sheet {
	return Sheet{[]r3.Vec{corners[0], corners[1], corners[2], corners[0], corners[2], corners[3]}, colour}
}

// Radius is that of the ball around a box, and never zero.
func Radius(box r3.Box) float64 { return max(r3.Norm(r3.Sub(box.Max, box.Min))/2, 1e-3) }

// GridRadius is how far the grid reaches from the middle of the part.
func (s *Scene) GridRadius() float64 { return max(2.6*Radius(s.Bounds), 0.75*s.Lens.Span) }

// Clone copies the scene, sharing only the part and its paint. A nil scene stays nil.
func (s *Scene) Clone() *Scene {
	if s == nil {
		return nil
	}
	clone := *s
	clone.Tints, clone.Sheets = maps.Clone(s.Tints), slices.Clone(s.Sheets)
	for i := range clone.Sheets {
		clone.Sheets[i].Corners = slices.Clone(s.Sheets[i].Corners)
	}
	if s.Section != nil {
		clone.Section = new(*s.Section)
	}
	return &clone
}

// Equal says whether two scenes, either of which may be nil, look the same.
func (s *Scene) Equal(t *Scene) bool {
	if s == nil || t == nil {
		return s == t
	}
	// With the same part, DeepEqual does not look into it.
	return s.Part == t.Part && s.Paint == t.Paint && reflect.DeepEqual(s, t)
}
