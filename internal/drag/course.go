package drag

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/boxtree"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Course is one direction of a drag. Time is the distance gone that way.
type Course interface {
	// Limit is nil if nothing is in the way.
	Limit() *Limit
	// Solid evaluates the drag exactly. Past the limit, and at it unless it ends flush, the error is ErrBlocked.
	Solid(ctx context.Context, time exact.Ratio) (*solid.Solid, error)
	Preview() Preview
}

// ErrBlocked is a drag that goes too far.
var ErrBlocked = errors.New("the drag is blocked")

// Limit is the first contact.
type Limit struct {
	Time   exact.Ratio
	Reason string
	Faces  []int32 // what is in the way
}

// Preview is a drag at some time, perhaps only loosely stitched, with the velocity of each point.
type Preview struct {
	Solid      *solid.Solid
	Time       float64
	Velocities []r3.Vec
}

func stillPreview(s *solid.Solid) Preview {
	return Preview{Solid: s, Velocities: make([]r3.Vec, len(s.Points))}
}

// blocked is a course that cannot start.
type blocked struct {
	base  *solid.Solid
	limit Limit
}

func (b *blocked) Limit() *Limit    { return &b.limit }
func (b *blocked) Preview() Preview { return stillPreview(b.base) }
func (b *blocked) Solid(context.Context, exact.Ratio) (*solid.Solid, error) {
	return nil, ErrBlocked
}

// run is the course of a motion.
type run struct {
	motion *motion
	limit  *Limit
	// mayEndFlush is set if an edge vanishes at the limit.
	mayEndFlush bool
	// careful is set if things touch, so that the result needs uniting to be stitched rightly.
	careful bool
	// ploughs is set if there is no limit because whatever is in the way is joined or cut.
	ploughs bool
}

// plot finds a motion's limit. Nothing changes between contacts, so where things
// touch at the start, one trial tells whether they come apart or pass through each other.
func plot(m *motion) Course {
	found := m.firstContact()
	r := &run{motion: m, careful: found.touching}
	if c := found.first; c != nil {
		r.limit, r.mayEndFlush = m.explain(c), c.collapse != nil && c.clean
	}
	if !found.touching {
		return r
	}
	survey, err := m.trial(context.Background(), r.earlyTime())
	if err != nil {
		return &blocked{m.base, Limit{Time: exact.Whole(0), Reason: err.Error()}}
	}
	if i := slices.IndexFunc(survey.Defects, isCollision); i >= 0 {
		return &blocked{m.base, m.blame(survey.Defects[i])}
	}
	return r
}

func isCollision(d boolean.Defect) bool { return d.Kind != boolean.Collapsed }

func (m *motion) blame(d boolean.Defect) Limit {
	limit := Limit{Time: exact.Whole(0), Reason: fmt.Sprintf("face %q would turn inside out at once", d.Faces[0])}
	if d.Faces[1] != "" {
		limit.Reason = fmt.Sprintf("face %q touches %q already", d.Faces[0], d.Faces[1])
	}
	for i, face := range m.base.Faces {
		if slices.Contains(d.Faces[:], face.Name) {
			limit.Faces = append(limit.Faces, int32(i))
		}
	}
	return limit
}

func (m *motion) explain(c *contact) *Limit {
	name := func(face int32) string { return m.faces[face].Name }
	const squarely = 0.6
	switch {
	case c.collapse != nil && (c.meeting == nil || c.headOn < squarely):
		a, b := c.collapse[0], c.collapse[1]
		if a == b {
			return &Limit{c.time, fmt.Sprintf("face %q would shrink to nothing", name(a)), []int32{a}}
		}
		return &Limit{c.time, fmt.Sprintf("the edge between %q and %q would shrink to nothing", name(a), name(b)), []int32{a, b}}
	case c.meeting[0] == c.meeting[1]:
		return &Limit{c.time, fmt.Sprintf("face %q would meet itself", name(c.meeting[0])), c.meeting[:1]}
	}
	mover, obstacle := c.meeting[0], c.meeting[1]
	if slices.Contains(m.dragged, obstacle) && !slices.Contains(m.dragged, mover) {
		mover, obstacle = obstacle, mover
	}
	return &Limit{c.time, fmt.Sprintf("face %q would meet %q", name(mover), name(obstacle)), []int32{obstacle}}
}

// earlyTime is a short number between 0 and the limit.
func (r *run) earlyTime() exact.Ratio {
	time := 0.25
	if r.limit != nil {
		time = min(time, r.limit.Time.Float())
	}
	_, exponent := math.Frexp(time)
	return exact.FromFloat(math.Ldexp(0.25, exponent))
}

func (r *run) Limit() *Limit { return r.limit }

func (r *run) Solid(ctx context.Context, time exact.Ratio) (*solid.Solid, error) {
	if r.limit != nil {
		if order := time.Cmp(r.limit.Time); order == 0 && r.mayEndFlush {
			return r.flush(ctx)
		} else if order >= 0 {
			return nil, ErrBlocked
		}
	}
	if r.ploughs || time.Float() > farthest {
		return r.motion.solidAt(ctx, time, true, r.motion.swept(time))
	}
	return r.motion.solidAt(ctx, time, r.careful, boxtree.Empty())
}

// swept holds all that moves, up to some time.
func (m *motion) swept(time exact.Ratio) boxtree.Box {
	box := boxtree.Empty()
	for _, t := range m.tracks[len(m.base.Points):] {
		box.Add(t.from.F)
		box.Add(solid.Coordinates(r3.Add(t.from.Float(), r3.Scale(time.Float(), t.speed()))))
	}
	return box.Grown(1e-9)
}

// flush ends at the limit, if all that happens there is that edges and faces vanish or merge.
func (r *run) flush(ctx context.Context) (*solid.Solid, error) {
	m := r.motion
	survey, err := m.at(r.limit.Time).inspect(ctx, boxtree.Empty())
	if err != nil || slices.ContainsFunc(survey.Defects, isCollision) {
		return nil, errors.Join(ErrBlocked, ctx.Err())
	}
	result, err := survey.Unite()
	if err != nil {
		return nil, ErrBlocked
	}
	region := m.swept(r.limit.Time)
	before, err := touchesIn(ctx, m.base, region)
	if err != nil {
		return nil, err
	}
	if after, err := touchesIn(ctx, result, region); err != nil || after > before {
		return nil, errors.Join(ErrBlocked, err)
	}
	return m.refit(result), nil
}

// touchesIn counts the pairs of facets in a region that touch along a line without being joined there.
func touchesIn(ctx context.Context, s *solid.Solid, region boxtree.Box) (int, error) {
	survey, err := boolean.Inspect(ctx, s, func(f int32) bool { return s.Index().Boxes[f].Overlaps(&region) })
	if err != nil {
		return 0, err
	}
	return len(survey.Touches), nil
}

func (r *run) Preview() Preview {
	time := r.earlyTime()
	now := r.motion.at(time)
	s, err := now.StitchLoosely()
	if err != nil {
		return stillPreview(r.motion.base)
	}
	p := Preview{s, time.Float(), make([]r3.Vec, len(s.Points))}
	for i, point := range s.Points {
		p.Velocities[i] = floatOf(now.velocities[point])
	}
	return p
}
