package sketching

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// subject holds the sketch and the part that it is on, or room to draw in if there is neither.
func (m *Mode) subject() r2.Box {
	var corners []r2.Vec
	if len(m.draft.Op.Curves) > 0 {
		corners = append(corners, m.draft.Bounds().Min, m.draft.Bounds().Max)
	}
	if part := m.session.Before().Solid(); part != nil {
		for _, corner := range part.Bounds().Vertices() {
			corners = append(corners, m.sheet.flat(corner))
		}
	}
	if box := drafting.BoxAround(corners); r2.Norm(box.Size()) > 0 {
		return box
	}
	return r2.NewBox(0, 0, 100, 80)
}

func (m *Mode) look(from, up r3.Vec, flat bool, depth float64) {
	box, lens := m.subject(), m.View.Lens()
	lens.Turn, lens.Flat = scene.Looking(from, up), flat
	all := r3.Box{Min: m.sheet.world(box.Min), Max: m.sheet.world(box.Min)}
	var corners []r3.Vec
	for _, corner := range box.Vertices() {
		corners = append(corners, r3.Add(m.sheet.world(corner), r3.Scale(depth, m.sheet.normal)))
	}
	if part := m.session.Before().Solid(); part != nil && !flat {
		corners = append(corners, part.Bounds().Vertices()...)
	}
	for _, p := range corners {
		all = r3.NewBox(min(all.Min.X, p.X), min(all.Min.Y, p.Y), min(all.Min.Z, p.Z), max(all.Max.X, p.X), max(all.Max.Y, p.Y), max(all.Max.Z, p.Z))
	}
	m.View.GlideTo(lens.Fitted(all))
}

func (m *Mode) lookAtSketch() { m.look(m.sheet.normal, m.sheet.v, true, 0) }

// lookAtSolid shows the plane at a slant. For a drag, its normal points up the screen, the way that the pointer goes.
func (m *Mode) lookAtSolid(dragging bool) {
	s, depth := m.sheet, r2.Norm(m.subject().Size())/4
	up := r3.Vec{Z: 1}
	if dragging || math.Abs(s.normal.Z) > 0.7 {
		m.look(r3.Add(r3.Scale(0.75, s.normal), r3.Sub(r3.Scale(0.4, s.u), s.v)), s.normal, false, depth)
	} else {
		m.look(r3.Add(s.normal, r3.Scale(0.62, r3.Add(r3.Cross(up, s.normal), up))), up, false, depth)
	}
}

func (m *Mode) inView() bool {
	drawn, seen := m.draft.Bounds(), m.sheet.visible()
	return seen.Contains(drawn.Min) && seen.Contains(drawn.Max)
}

func (m *Mode) fit() {
	if m.sweeping() {
		m.View.Fit()
	} else {
		m.lookAtSketch()
	}
}

// Screen is where a place in the sketch is seen.
func (m *Mode) Screen(u, v float64) ui.Point { return m.sheet.screen(r2.Vec{X: u, Y: v}) }
