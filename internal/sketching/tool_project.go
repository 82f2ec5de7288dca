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
	"github.com/pushpull3d/pushpull/sketch2d"
)

// partEdges are the edges and corners of the part under the sketch, found in the background when first needed.
type partEdges struct {
	lane    *background.Lane
	part    *model.Part
	plane   model.FaceRef
	sources []projection.Source
}

func (m *Mode) sources() []projection.Source {
	e := &m.edges
	if part, frame := m.session.Before(), m.draft.Frame; part.Solid() != nil && (part != e.part || m.draft.Op.Plane != e.plane) {
		e.part, e.plane, e.sources = part, m.draft.Op.Plane, nil
		background.Replace(e.lane, func(ctx context.Context) ([]projection.Source, error) {
			return projection.All(ctx, part.Solid(), frame)
		}, func(sources []projection.Source, err error) {
			if e.sources = sources; err != nil {
				m.Report(err)
			}
		})
	}
	return e.sources
}

// sourceAt prefers a corner to an edge, and of those that lie behind each other the one nearest the plane.
func (m *Mode) sourceAt(at r2.Vec) (best projection.Source, found bool) {
	const same = 1e-4 // mm
	least := pickReach * m.sheet.unit()
	for _, source := range m.sources() {
		if found && best.IsPoint && !source.IsPoint {
			break
		}
		d := trace.Distance(source.Along[0], at)
		for k := range source.Along[1:] {
			d = min(d, trace.Distance(trace.Nearest(trace.Segment{From: source.Along[k], To: source.Along[k+1]}, at), at))
		}
		if d < least-same || found && d < least+same && source.Height < best.Height {
			best, found, least = source, true, d
		}
	}
	return best, found
}

// offerProjection highlights the edge or corner of the part under the pointer. A click
// projects it, and gives the new element. It says whether there is one to click.
func (m *Mode) offerProjection(c *ui.Context, p pointer) (projected sketch2d.Element, offered bool) {
	source, ok := m.sourceAt(p.at)
	if !ok || !p.Hovered {
		return nil, false
	}
	shape := model.Projecting(m.edges.part.Solid(), source.Faces, source.Image)
	if slices.ContainsFunc(m.draft.Op.Curves, func(c model.Curve) bool {
		other, ok := c.Shape.(*model.Projected)
		return ok && slices.Equal(other.Faces, shape.Faces) && fmt.Sprint(other.Seen) == fmt.Sprint(shape.Seen)
	}) {
		return nil, false
	}
	along := m.sheet.screenAll(source.Along)
	if c.Polyline(along, 2*curveWidth, freeColour); source.IsPoint {
		c.Disc(along[0], 5, freeColour)
	}
	var name string
	if c.SetCursor(ui.HandCursor); p.Clicked && m.change(func(e *drafting.Edit) error {
		name = e.AddShape("edge", shape, !source.IsPoint)
		return nil
	}) {
		projected, _ = m.draft.Named(name)
	}
	return projected, true
}

// projectTool brings the edges and corners that are clicked into the sketch.
type projectTool struct{ m *Mode }

func (projectTool) reset() bool { return false }

func (t projectTool) update(c *ui.Context, p pointer) { t.m.offerProjection(c, p) }

func (t projectTool) hint() string {
	if t.m.edges.lane.Busy() {
		return "Finding the edges of the part…"
	}
	return "Click an edge or a corner of the part. It comes in as a construction curve, and follows the part."
}
