package pulling

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// Marks draws an arrow on each face in view that a design names as a parameter's handle, and runs drags of them.
// The arrows are controls named "Pull" and the parameter's title.
type Marks struct {
	// Done hears how each drag ended.
	Done func(error)
	// OnlyParameters keeps an arrow from adding a step where its parameter does not move the face.
	OnlyParameters bool

	built   *workbench.Built
	lens    scene.Lens
	section scene.Plane
	marks   []mark
	held    mark
	pull    *Pull
	hovered string
}

type mark struct {
	parameter model.Parameter
	face      brep.FaceID
	request   Request
}

// Pull is the drag of an arrow, or nil.
func (m *Marks) Pull() *Pull { return m.pull }

// Hovered is the title of the parameter whose arrow is under the pointer, or "".
func (m *Marks) Hovered() string { return m.hovered }

// Update draws the arrows and follows the pointer on them. Call it in every pass, after the viewport's Update.
func (m *Marks) Update(c *ui.Context, bench *workbench.Bench, view *viewport.Viewport) {
	m.hovered = ""
	if m.pull != nil {
		t := c.Sense(m.held.name(), ui.Rect{})
		m.pull.Follow(c, t)
		m.pull.Keys(c)
		m.pull.Show(c)
		if !t.Held && !m.pull.Active() {
			m.pull.Cancel()
			m.pull = nil
			c.Again()
		}
		return
	}
	m.place(bench.Now(), view)
	for _, k := range m.marks {
		t := view.Handle(c, k.name(), k.request.Axis, ui.Accent)
		if t.Hovered {
			m.hovered, view.Scene.Tints[k.face] = k.parameter.Title(), viewport.HoverTint
			c.Tag(t.At.Add(ui.Pt(0, -28)), k.parameter.Title(), ui.White, ui.Ink)
		}
		if t.Pressed && t.Button == ui.Primary && bench.Working() == "" {
			k.request.Done, k.request.OnlyParameter = m.Done, m.OnlyParameters
			m.held, m.pull = k, Begin(bench, view, k.request)
		}
	}
}

func (k mark) name() string { return "Pull " + k.parameter.Title() }

// place looks for what is in view only when that may have changed.
func (m *Marks) place(built *workbench.Built, view *viewport.Viewport) {
	var section scene.Plane
	if view.Section != nil {
		section = *view.Section
	}
	if built == m.built && view.Lens() == m.lens && section == m.section {
		return
	}
	m.built, m.lens, m.section, m.marks = built, view.Lens(), section, nil
	for _, handle := range built.DeclaredHandles() {
		parameter, _ := built.Document().Parameter(handle.Parameter) // the handle was made from it
		if at, ok := visiblePoint(built, view, handle.Face); ok {
			if request, ok := At(built, handle.Face, at); ok {
				m.marks = append(m.marks, mark{parameter, handle.Face, request})
			}
		}
	}
}

// visiblePoint is the face's middle if that is on it and in view, else another point that is.
func visiblePoint(built *workbench.Built, view *viewport.Viewport, face brep.FaceID) (r3.Vec, bool) {
	const mostTried = 8
	var centroids []r3.Vec
	var middle r3.Vec
	area := 0.0
	for _, indices := range built.View.Triangles {
		if built.View.Vertices[indices[0]].Face != face {
			continue
		}
		var t r3.Triangle
		for i, index := range indices {
			t[i] = scene.Vec(built.View.Vertices[index].Position)
		}
		size := r3.Norm(t.Normal())
		centroids, middle, area = append(centroids, t.Centroid()), r3.Add(middle, r3.Scale(size, t.Centroid())), area+size
	}
	candidates := []r3.Vec{r3.Scale(1/area, middle), built.Faces[face].Point}
	for i := 0; i < len(centroids); i += len(centroids)/mostTried + 1 {
		candidates = append(candidates, centroids[i])
	}
	for _, at := range candidates {
		if view.Sees(face, at) {
			return at, true
		}
	}
	return r3.Vec{}, false
}
