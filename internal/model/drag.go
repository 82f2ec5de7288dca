package model

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Drag is a planned edit with one free distance: a *FaceDrag, or a *HandleDrag if a parameter drives the face.
type Drag interface {
	// Limits are those that are known at once. Each is nil where nothing is in the way.
	Limits() (lowest, highest *Limit)
	// Narrow searches for the limits under the rules too, which takes several builds. A minWall
	// above 0 also stops where a wall would get thinner than that, and than it already was.
	Narrow(ctx context.Context, minWall float64) (lowest, highest *Limit, err error)
	// Commit makes the edit, or refuses one that passes a limit or breaks a rule.
	Commit(ctx context.Context, distance *big.Rat) (*Part, error)
}

// Limit is as far as a drag goes in one direction.
type Limit struct {
	Distance *big.Rat // signed
	Reason   string
	Faces    []brep.FaceID // what is in the way
	// Contact is the kernel's limit, if that is what this is: a drag may end there only if
	// it EndsFlush. Without a contact, Distance itself is allowed.
	Contact *brep.Limit
	// Broken is the rule that would break just beyond, if that is what this is. The minimum wall has no ID.
	Broken *RuleError
}

// Gesture is what a drag does: PushFaces, ResizeFace or ShiftFace.
type Gesture interface {
	// handleFace is the face whose parameter, if it has one, changes in place of a new step.
	handleFace(s *brep.Solid) (brep.FaceID, bool)
	// kind is that of the step that records it.
	kind() string
	plan(b *build, s *brep.Solid) (*brep.Drag, recorder, error)
}

// recorder makes the op for a drag by a distance.
type recorder func(distance *big.Rat) mergeable

// mergeable is an op that one of its own kind can follow on from.
type mergeable interface {
	Op
	// after is one op that does what earlier and then this one do, or nil if they cancel out.
	after(earlier Op) (both Op, ok bool)
}

// Plan plans a gesture on the part. With a parameter behind the face it gives a
// *HandleDrag, unless the gesture names a mode or several faces.
func (p *Part) Plan(ctx context.Context, g Gesture) (Drag, error) {
	if p.solid == nil {
		return nil, ErrNoSolid
	}
	if face, ok := g.handleFace(p.solid); ok {
		handle, err := p.HandleOf(ctx, face)
		if err != nil {
			return nil, err
		}
		if handle != nil && (handle.Declared || !p.isLocked(ctx, face)) {
			return p.Grab(*handle)
		}
	}
	return p.PlanStep(ctx, g)
}

// isLocked says whether a rule takes another face along with this one, which a parameter might leave behind.
func (p *Part) isLocked(ctx context.Context, face brep.FaceID) bool {
	return p.resume(ctx).lockedTo([]brep.FaceID{face}, brep.Auto) != nil
}

// resume is a build that has run all of the part's steps.
func (p *Part) resume(ctx context.Context) *build {
	b := newBuild(ctx, &p.builder.cache, p.doc)
	b.current = p.solid
	return b
}

// PlanStep plans a gesture as a new step, whatever drives the face.
func (p *Part) PlanStep(ctx context.Context, g Gesture) (drag *FaceDrag, err error) {
	if p.solid == nil {
		return nil, ErrNoSolid
	}
	defer contain(&err)
	b := p.resume(ctx)
	b.id = p.doc.NewID(g.kind())
	var refilled []*Texture
	b.current, refilled = p.beneathTextures(ctx, g)
	kernel, record, err := g.plan(b, b.current)
	if err != nil {
		return nil, err
	}
	return &FaceDrag{p, b.id, kernel, record, refilled}, nil
}

// PushFaces moves flat faces along the first one's normal. Cut is how far behind it
// lengthen's cutting plane lies; nil chooses.
type PushFaces struct {
	Faces []brep.FaceID
	Mode  brep.Mode
	Cut   *big.Rat
}

func (g PushFaces) kind() string { return new(Push).Kind() }

func (g PushFaces) handleFace(s *brep.Solid) (brep.FaceID, bool) {
	if len(g.Faces) != 1 || g.Mode != brep.Auto {
		return 0, false
	}
	return g.Faces[0], s.Face(g.Faces[0]).Kind == brep.Plane
}

func (g PushFaces) plan(b *build, s *brep.Solid) (*brep.Drag, recorder, error) {
	push := Push{Faces: RefsTo(s, g.Faces), Mode: PushMode(g.Mode.String())}
	if g.Cut != nil && g.Mode == brep.Lengthen {
		push.Cut = expr.Rat(g.Cut)
	}
	if len(locksIn(b.doc.rules)) > 0 {
		push.Along = append(FaceRefs{}, RefsTo(s, b.lockedTo(g.Faces, g.Mode))...)
		if g.Cut == nil && g.Mode == brep.Lengthen {
			sparing, err := s.Push(brep.Push{Faces: g.Faces, Mode: g.Mode, Locked: b.lockedPairs()})
			if err != nil {
				return nil, nil, err
			}
			push.Cut = expr.Rat(sparing.Cut())
		}
	}
	drag, err := push.plan(b)
	if err != nil {
		return nil, nil, err
	}
	push.Mode = PushMode(drag.Mode().String())
	return drag, func(distance *big.Rat) mergeable {
		step := push
		step.Distance = expr.Rat(distance)
		return &step
	}, nil
}

func (p *Push) after(earlier Op) (Op, bool) {
	first, ok := earlier.(*Push)
	if !ok || !slices.Equal(first.Faces, p.Faces) || !slices.Equal(first.Along, p.Along) || first.Mode != p.Mode {
		return nil, false
	}
	both := *first
	if both.Distance, ok = sum(first.Distance, p.Distance); both.Distance.IsZero() {
		return nil, ok
	}
	return &both, true
}

// sum adds two constants, and is left out if that gives 0. It is not ok if one depends on a parameter.
func sum(a, b expr.Expr) (total expr.Expr, ok bool) {
	x, xFixed := a.Fixed()
	y, yFixed := b.Fixed()
	if !xFixed || !yFixed {
		return total, false
	}
	if r := new(big.Rat).Add(x.Rat(), y.Rat()); r.Sign() != 0 {
		total = expr.Rat(r)
	}
	return total, true
}

// ResizeFace changes the diameter of a round hole or boss. The distance is the change in diameter.
type ResizeFace struct{ Face brep.FaceID }

func (g ResizeFace) kind() string { return new(Diameter).Kind() }

func (g ResizeFace) handleFace(s *brep.Solid) (brep.FaceID, bool) {
	return g.Face, s.Face(g.Face).Kind != brep.Plane
}

func (g ResizeFace) plan(b *build, s *brep.Solid) (*brep.Drag, recorder, error) {
	face := RefTo(s, g.Face)
	drag, err := (&Diameter{Face: face}).plan(b)
	return drag, func(change *big.Rat) mergeable {
		return &Diameter{face, expr.Rat(new(big.Rat).Add(DiameterOf(s, g.Face), change))}
	}, err
}

func (d *Diameter) after(earlier Op) (Op, bool) {
	first, ok := earlier.(*Diameter)
	if !ok || first.Face != d.Face {
		return nil, false
	}
	_, fixed := first.Value.Fixed()
	return d, fixed
}

// ShiftFace moves a hole or boss sideways along a direction.
type ShiftFace struct {
	Face      brep.FaceID
	Direction r3.Vec
}

func (g ShiftFace) kind() string                               { return new(Shift).Kind() }
func (g ShiftFace) handleFace(*brep.Solid) (brep.FaceID, bool) { return 0, false }

func (g ShiftFace) plan(b *build, s *brep.Solid) (*brep.Drag, recorder, error) {
	if !(r3.Norm(g.Direction) > 0) {
		return nil, nil, errors.New("the move has no direction")
	}
	unit := r3.Unit(g.Direction)
	shift := Shift{Face: RefTo(s, g.Face)}
	for i, along := range []float64{unit.X, unit.Y, unit.Z} {
		shift.Direction[i] = expr.Rat(expr.OfFloat(along).Rat())
	}
	drag, err := shift.plan(b)
	return drag, func(distance *big.Rat) mergeable { return &Shift{shift.Face, shift.Direction, expr.Rat(distance)} }, err
}

func (m *Shift) after(earlier Op) (Op, bool) {
	first, ok := earlier.(*Shift)
	alike := func(a, b expr.Expr) bool { return a.String() == b.String() }
	if !ok || first.Face != m.Face || !slices.EqualFunc(first.Direction[:], m.Direction[:], alike) {
		return nil, false
	}
	both := *first
	if both.Distance, ok = sum(first.Distance, m.Distance); both.Distance.IsZero() {
		return nil, ok
	}
	return &both, true
}

// Do appends a step for an op, and builds the result.
func (p *Part) Do(ctx context.Context, op Op) (*Part, error) {
	d, err := p.doc.Append(Step{ID: p.doc.NewID(op.Kind()), Op: op})
	if err != nil {
		return nil, err
	}
	return p.builder.valid(ctx, d)
}

// valid is Build that gives no part with an error.
func (bl *Builder) valid(ctx context.Context, d *Document) (*Part, error) {
	part, err := bl.Build(ctx, d)
	if err != nil {
		return nil, err
	}
	return part, nil
}
