package sketching

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/projection"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/internal/ui"
)

// projectTool brings the edges and corners that are clicked into the sketch.
type projectTool struct {
	m       *Mode
	lane    *background.Lane
	part    *model.Part // that sources are of
	sources []projection.Source
}

func newProjectTool(m *Mode) *projectTool { return &projectTool{m: m, lane: m.Bench.Pool().Lane()} }

func (t *projectTool) reset() bool {
	if t.lane.Busy() {
		t.lane.Cancel()
		t.part = nil
	}
	return false
}

func (t *projectTool) hint() string {
	if t.lane.Busy() {
		return "Finding the edges of the part…"
	}
	return "Click an edge or a corner of the part. It comes in as a construction curve to measure from, and follows the part."
}

func (t *projectTool) update(c *ui.Context, p pointer) {
	m := t.m
	if part, frame := m.session.Before(), m.draft.Frame; part != t.part && part.Solid() != nil {
		t.part, t.sources = part, nil
		background.Replace(t.lane, func(ctx context.Context) ([]projection.Source, error) {
			return projection.All(ctx, part.Solid(), frame)
		}, func(sources []projection.Source, err error) {
			t.sources = sources
			m.Report(err)
		})
	}
	source, ok := t.nearest(p.at)
	if !ok || !p.Hovered {
		return
	}
	along := m.sheet.screenAll(source.Along)
	if c.Polyline(along, 2*curveWidth, freeColour); source.IsPoint {
		c.Disc(along[0], 5, freeColour)
	}
	if c.SetCursor(ui.HandCursor); p.Clicked {
		t.project(source)
	}
}

// nearest prefers a corner to an edge, and of those that lie behind each other the one nearest the plane.
func (t *projectTool) nearest(at r2.Vec) (best projection.Source, found bool) {
	least := 8 * t.m.sheet.unit()
	for _, source := range t.sources {
		if found && best.IsPoint && !source.IsPoint {
			break
		}
		d := trace.Distance(source.Along[0], at)
		for k := range source.Along[1:] {
			d = min(d, trace.Distance(trace.Nearest(trace.Segment{From: source.Along[k], To: source.Along[k+1]}, at), at))
		}
		if d < least-1e-4 || found && d < least+1e-4 && source.Height < best.Height {
			best, found, least = source, true, d
		}
	}
	return best, found
}

func (t *projectTool) project(source projection.Source) {
	shape := model.Projecting(t.part.Solid(), source.Faces, source.Image)
	same := func(c model.Curve) bool {
		other, ok := c.Shape.(*model.Projected)
		return ok && slices.Equal(other.Faces, shape.Faces) && fmt.Sprint(other.Seen) == fmt.Sprint(shape.Seen)
	}
	if slices.ContainsFunc(t.m.draft.Op.Curves, same) {
		return
	}
	t.m.change(func(e *drafting.Edit) error {
		e.AddShape("edge", shape, !source.IsPoint)
		return nil
	})
}
