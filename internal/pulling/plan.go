package pulling

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/workbench"
	"github.com/pushpull3d/pushpull/tessellate"
)

// planner works a gesture out in two stages: first what a frame needs, then the
// slower limits of rules and walls. The commit can ask for both without repeating either.
type planner struct {
	quick, careful func() (*plan, error)
	lane           *background.Lane
	known          *plan // the best that has been delivered
	err            error
}

// plan is a gesture with its two directions: negative, then positive.
type plan struct {
	drag  model.Drag
	sides [2]side
}

type side struct {
	stop   stop
	view   *tessellate.View // nil if a parameter drives the face
	extent extent
	traces [][]r3.Vec // the borders of what is in the way
}

func (p *plan) towards(distance float64) *side {
	if distance < 0 {
		return &p.sides[0]
	}
	return &p.sides[1]
}

func startPlanner(ctx context.Context, pool *background.Pool, base *workbench.Built, r Request) *planner {
	p := &planner{lane: pool.Lane()}
	p.quick = sync.OnceValues(func() (*plan, error) { return quickPlan(ctx, base, r) })
	p.careful = sync.OnceValues(func() (*plan, error) {
		quick, err := p.quick()
		if err != nil {
			return nil, err
		}
		return quick.narrowed(ctx, base, r)
	})
	for _, stage := range []func() (*plan, error){p.quick, p.careful} {
		background.Run(p.lane, func(context.Context) (*plan, error) { return stage() }, func(made *plan, err error) {
			p.known, p.err = made, err
		})
	}
	return p
}

func quickPlan(ctx context.Context, base *workbench.Built, r Request) (*plan, error) {
	drag, err := base.Plan(ctx, r.Gesture)
	if err != nil {
		return nil, err
	}
	if _, ok := drag.(*model.HandleDrag); r.OnlyParameter && !ok {
		return nil, errors.New("this face cannot be moved at these sizes")
	}
	p := &plan{drag: drag}
	lowest, highest := drag.Limits()
	for i, limit := range []*model.Limit{lowest, highest} {
		s := &p.sides[i]
		s.setStop(base, r, stopAt(limit, false))
		if faces, ok := drag.(*model.FaceDrag); ok {
			s.view = tessellate.Moving(faces.Kernel(), i == 1)
			s.extent = extentOf(s.view, r.Axis.Direction)
		}
	}
	return p, nil
}

func (p plan) narrowed(ctx context.Context, base *workbench.Built, r Request) (*plan, error) {
	lowest, highest, err := p.drag.Narrow(ctx, r.MinWall)
	if err != nil {
		return nil, err
	}
	faces, _ := p.drag.(*model.FaceDrag)
	for i, limit := range []*model.Limit{lowest, highest} {
		flush := limit != nil && limit.Contact != nil && faces.Kernel().EndsFlush(limit.Contact)
		p.sides[i].setStop(base, r, stopAt(limit, flush))
	}
	return &p, nil
}

func (s *side) setStop(base *workbench.Built, r Request, at stop) {
	s.stop, s.traces = at, nil
	if at.Limit == nil {
		return
	}
	for _, face := range at.Faces {
		if !slices.Contains(r.faces(), face) {
			s.traces = append(s.traces, borders(base, face)...)
		}
	}
}

func borders(base *workbench.Built, face brep.FaceID) (lines [][]r3.Vec) {
	for _, edge := range base.Solid().Edges(face) {
		lines = append(lines, edge.Points)
	}
	return lines
}

// stop is where a drag ends in one direction. Without a Limit it goes on for ever.
type stop struct {
	*model.Limit
	reach *big.Rat // the farthest that the pointer takes it
	flush bool
}

// stopAt keeps a visible gap before a contact, and a round number if there is room for one.
func stopAt(limit *model.Limit, flush bool) stop {
	if limit == nil {
		return stop{}
	}
	if limit.Contact == nil || flush {
		return stop{limit, limit.Distance, flush}
	}
	room := math.Abs(expr.Float(limit.Distance))
	hundredths := 10 * math.Floor((room-0.05)*10)
	if hundredths <= 0 {
		hundredths = max(0, math.Floor((room-0.005)*100))
	}
	return stop{limit, big.NewRat(int64(hundredths)*int64(limit.Distance.Sign()), 100), false}
}

// passes says whether a distance on this stop's side is farther than a bound.
func passes(distance, bound *big.Rat) bool {
	return new(big.Rat).Abs(distance).Cmp(new(big.Rat).Abs(bound)) > 0
}

// holds shortens a distance to the stop's reach.
func (s stop) holds(distance *big.Rat) (held *big.Rat, stopped bool) {
	if s.Limit != nil && passes(distance, s.reach) {
		return s.reach, true
	}
	return distance, false
}

// allows is for typed distances, which may come nearer to a contact than the pointer does.
func (s stop) allows(distance *big.Rat) bool {
	return s.Limit == nil || !passes(distance, s.reach) || s.Contact != nil && passes(s.Distance, distance)
}

// extent gives the size of a moving view along one direction without visiting the vertices that stand still.
type extent struct {
	low, high float64
	moving    [][2]float64 // height, and speed
}

func extentOf(view *tessellate.View, along r3.Vec) extent {
	e := extent{low: math.Inf(1), high: math.Inf(-1)}
	for i := range view.Vertices {
		v := &view.Vertices[i]
		height, speed := r3.Dot(scene.Vec(v.Position), along), r3.Dot(scene.Vec(v.Velocity), along)
		if speed == 0 {
			e.low, e.high = min(e.low, height), max(e.high, height)
		} else {
			e.moving = append(e.moving, [2]float64{height, speed})
		}
	}
	e.moving = slices.Compact(e.moving)
	return e
}

func (e extent) at(travel float64) (low, high float64) {
	low, high = e.low, e.high
	for _, v := range e.moving {
		height := v[0] + travel*v[1]
		low, high = min(low, height), max(high, height)
	}
	return low, high
}

// level is the distance at which a pushed face is in one plane with another.
type level struct {
	distance float64
	face     brep.FaceID
}

func levelsFor(base *workbench.Built, pushed []brep.FaceID) (levels []level) {
	const parallel, apart = 1e-9, 1e-3
	from := base.Faces[pushed[0]]
	for id, face := range base.Faces {
		distance := r3.Dot(r3.Sub(face.Point, from.Point), from.Normal)
		if face.Kind == brep.Plane && 1-r3.Dot(face.Normal, from.Normal) < parallel &&
			math.Abs(distance) > apart && !slices.Contains(pushed, brep.FaceID(id)) {
			levels = append(levels, level{distance, brep.FaceID(id)})
		}
	}
	return levels
}
