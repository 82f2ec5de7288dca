// Package pulling is the drag of a face: planned in the background, snapped,
// held within its limits, drawn with its measures, and committed to a workbench.
package pulling

import (
	"context"
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// Request says what is to be dragged on the bench's present part.
type Request struct {
	Gesture model.Gesture
	// Axis starts where the pointer took hold, and points the way of a positive distance.
	Axis viewport.Axis
	// MinWall, in mm, stops the drag before a wall gets thinner. 0 is no guard.
	MinWall float64
	// Through lets Ctrl push flat faces through whatever is in the way.
	Through bool
	// OnlyParameter refuses a drag that would add a step to the design.
	OnlyParameter bool
	// Done hears how the commit went.
	Done func(error)
}

// At is the request to drag a face from a place on it: a flat one along its normal, a round one wider.
// It is not ok for any other kind of face.
func At(built *workbench.Built, face brep.FaceID, at r3.Vec) (r Request, ok bool) {
	switch f := built.Faces[face]; {
	case f.Kind == brep.Plane:
		return Request{Gesture: model.PushFaces{Faces: []brep.FaceID{face}}, Axis: viewport.Axis{Origin: at, Direction: f.Normal}}, true
	case caliper.IsRound(f) && at != caliper.OnAxis(f, at):
		outward := r3.Unit(r3.Sub(at, caliper.OnAxis(f, at)))
		return Request{Gesture: model.ResizeFace{Face: face}, Axis: viewport.Axis{Origin: at, Direction: outward}}, true
	}
	return r, false
}

type phase uint8

const (
	ready phase = iota // planned, and not yet moved
	moving
	committing
	over
)

// Pull is one drag, from its planning to its commit.
type Pull struct {
	Request
	bench  *workbench.Bench
	view   *viewport.Viewport
	base   *workbench.Built
	ctx    context.Context // of its planning and previews
	cancel context.CancelFunc
	phase  phase

	usual, through *planner
	pushesThrough  bool
	levels         []level

	wanted  *big.Rat
	snapped *level
	typed   string

	retriangulated int
	cut            *cut

	gesture workbench.Gesture // of a parameter that follows the drag
	sent    *big.Rat          // its latest value
}

// Begin starts planning a drag. The Pull is good until the bench's part changes.
func Begin(bench *workbench.Bench, view *viewport.Viewport, r Request) *Pull {
	ctx, cancel := context.WithCancel(context.Background())
	p := &Pull{Request: r, bench: bench, view: view, base: bench.Now(), ctx: ctx, cancel: cancel, wanted: new(big.Rat)}
	p.usual = startPlanner(p.ctx, p.bench.Pool(), p.base, r)
	if push, ok := r.Gesture.(model.PushFaces); ok {
		p.levels = levelsFor(p.base, push.Faces)
	}
	return p
}

// Active says that the face is being moved, or its move is being made.
func (p *Pull) Active() bool { return p != nil && (p.phase == moving || p.phase == committing) }

// Moving says that the user is still choosing the distance.
func (p *Pull) Moving() bool { return p != nil && p.phase == moving }

// Planning says that the limits are still being worked out.
func (p *Pull) Planning() bool { return !p.Stale() && p.planner().lane.Busy() }

// Stale says that the Pull is of no further use.
func (p *Pull) Stale() bool {
	return p == nil || p.phase == over || p.phase == ready && p.base != p.bench.Now()
}

// Cancel takes back a drag that has not been committed, and stops its planning.
func (p *Pull) Cancel() {
	if p == nil || p.phase == committing {
		return
	}
	if p.phase == moving && p.gesture != 0 {
		p.bench.Abandon(p.gesture)
	}
	p.phase = over
	p.cancel()
}

func (p *Pull) planner() *planner {
	if p.pushesThrough {
		return p.through
	}
	return p.usual
}

// Plan is the planned drag, nil until that is known, or why there can be none.
func (p *Pull) Plan() (model.Drag, error) {
	if known := p.planner().known; known != nil {
		return known.drag, nil
	}
	return nil, p.planner().err
}

// Reach is how far the pointer can take the drag each way, as far as is known: infinite where nothing is in the way.
func (p *Pull) Reach() (lowest, highest float64) {
	ends := [2]float64{math.Inf(-1), math.Inf(1)}
	if known := p.planner().known; known != nil {
		for i, s := range known.sides {
			if s.stop.Limit != nil {
				ends[i] = expr.Float(s.stop.reach)
			}
		}
	}
	return ends[0], ends[1]
}

// diameter is the present size of a face that is being resized.
func (p *Pull) diameter() (mm float64, resizing bool) {
	resize, ok := p.Gesture.(model.ResizeFace)
	if !ok {
		return 0, false
	}
	return p.base.Faces[resize.Face].Diameter, true
}

// Follow moves the face with a held pointer, and commits when that is released.
func (p *Pull) Follow(c *ui.Context, t ui.Touch) {
	if !t.Held || !t.Dragged || p.phase > moving {
		return
	}
	p.phase = moving
	c.SetCursor(ui.HandCursor)
	p.pushThrough(c.Mods()&ui.Ctrl != 0)
	if p.typed == "" {
		p.snap(p.Axis.Distance(p.view.Lens(), t.From, t.At), c.Mods()&ui.Alt != 0)
	}
	if t.Released && p.typed == "" {
		p.commit(false)
	}
}

func (p *Pull) pushThrough(on bool) {
	push, ok := p.Gesture.(model.PushFaces)
	p.pushesThrough = on && ok && p.Through && p.typed == "" || p.pushesThrough && p.typed != ""
	if p.pushesThrough && p.through == nil {
		r := p.Request
		r.Gesture = model.PushFaces{Faces: push.Faces, Mode: brep.Extruding}
		p.through = startPlanner(p.ctx, p.bench.Pool(), p.base, r)
	}
}

// snap turns the pointer's travel into a distance: another face's height if one is near, else a round value.
func (p *Pull) snap(travel float64, fine bool) {
	const magnet, finest = 5, 0.01 // logical units; mm
	travel = max(-model.MaxLength, min(travel, model.MaxLength))
	step := p.view.RoundStep(p.Axis.Origin)
	nearest := magnet * p.view.Lens().UnitAt(p.Axis.Origin)
	if fine {
		step, nearest = finest, 0
	}
	p.snapped = nil
	if diameter, ok := p.diameter(); ok {
		size := viewport.Exact(math.Round((diameter+2*travel)/step) * step)
		p.wanted = size.Sub(size, viewport.Exact(diameter))
		return
	}
	p.wanted = viewport.Exact(math.Round(travel/step) * step)
	for i, l := range p.levels {
		if off := math.Abs(l.distance - travel); off < nearest && off < math.Abs(travel) {
			nearest, p.snapped = off, &p.levels[i]
		}
	}
	if p.snapped != nil {
		p.wanted = p.exactLevel(*p.snapped)
	}
}

func (p *Pull) exactLevel(l level) *big.Rat {
	apart, err := p.base.Solid().Separation(p.Gesture.(model.PushFaces).Faces[0], l.face)
	switch {
	case err != nil:
		return viewport.Exact(l.distance)
	case l.distance < 0:
		return new(big.Rat).Neg(apart)
	}
	return apart
}

// shown is the distance on display, and the side that holds it back, if one does.
func (p *Pull) shown() (distance float64, held *side) {
	known := p.planner().known
	if known == nil {
		return 0, nil
	}
	s := known.towards(expr.Float(p.wanted))
	at, stopped := s.stop.holds(p.wanted)
	if !stopped || p.typed != "" && s.stop.allows(p.wanted) {
		return expr.Float(p.wanted), nil
	}
	return expr.Float(at), s
}

func (p *Pull) pointAt(distance float64) r3.Vec {
	if _, ok := p.diameter(); ok {
		distance /= 2
	}
	return p.Axis.At(distance)
}

// CuttingPlane is where a lengthening drag adds or removes material.
func (p *Pull) CuttingPlane() (plane scene.Plane, depth float64, ok bool) {
	drag, _ := p.Plan()
	faces, ok := drag.(*model.FaceDrag)
	if !ok || faces.Kernel().Cut() == nil {
		return plane, 0, false
	}
	depth = expr.Float(faces.Kernel().Cut())
	return scene.Plane{Point: p.Axis.At(-depth), Normal: p.Axis.Direction}, depth, true
}
