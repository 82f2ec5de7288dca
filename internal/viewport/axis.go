package viewport

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// endOn is the share of its length under which an axis is seen too short to drag along.
const endOn = 0.26

// Axis is a line along which something is dragged. Direction has length 1.
type Axis struct{ Origin, Direction r3.Vec }

// At is the point a distance along the axis.
func (a Axis) At(distance float64) r3.Vec { return r3.Add(a.Origin, r3.Scale(distance, a.Direction)) }

// OnScreen is the way to drag for a positive distance. An axis that points at the viewer is dragged upwards.
func (a Axis) OnScreen(l scene.Lens) (direction ui.Point, headOn bool) {
	unit := l.UnitAt(a.Origin)
	step := l.Project(a.At(unit)).Sub(l.Project(a.Origin))
	if step.Len() < endOn {
		return ui.Pt(0, -math.Copysign(1, r3.Dot(a.Direction, l.Back()))), true
	}
	return step.Unit(), false
}

// Distance is how far along the axis its origin goes to stay under a pointer that has moved from one place to another.
func (a Axis) Distance(l scene.Lens, from, to ui.Point) float64 {
	direction, headOn := a.OnScreen(l)
	moved, unit := to.Sub(from).Dot(direction), l.UnitAt(a.Origin)
	if headOn {
		return moved * unit
	}
	// Screen distance s and axis distance d are related by s = d·rate / (1 + d·shrink).
	growth := l.UnitAt(a.At(unit)) / unit
	rate := l.Project(a.At(unit)).Sub(l.Project(a.Origin)).Len() * growth / unit
	shrink := (growth - 1) / unit
	const nearVanishing = 0.15
	return moved / max(rate-moved*shrink, nearVanishing*rate)
}

// RoundStep is the step of the round values that a drag at p snaps to: the finest that is easy to hit at this zoom.
func (v *Viewport) RoundStep(p r3.Vec) float64 {
	const easyToHit = 3 // logical units
	least := easyToHit * v.lens.UnitAt(p)
	for _, step := range v.Unit.steps() {
		if step >= least {
			return step
		}
	}
	return 100 * v.Unit.grid()
}
