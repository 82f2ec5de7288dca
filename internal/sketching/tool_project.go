package sketching

import (
	"context"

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
	lane  *background.Lane
	part  *model.Part
	plane model.FaceRef
	known edgeList
}

type edgeList struct {
	sources  []projection.Source
	backdrop *drafting.Backdrop
}

func (m *Mode) partEdges() edgeList {
	e := &m.edges
	if part, frame := m.session.Before(), m.draft.Frame; part.Solid() != nil && (part != e.part || m.draft.Op.Plane != e.plane) {
		e.part, e.plane, e.known = part, m.draft.Op.Plane, edgeList{}
		background.Replace(e.lane, func(ctx context.Context) (edgeList, error) {
			sources, err := projection.All(ctx, part.Solid(), frame)
			return edgeList{sources, drafting.NewBackdrop(part.Solid(), sources)}, err
		}, func(known edgeList, err error) {
			if e.known = known; err != nil {
				m.Report(err)
			}
		})
	}
	return e.known
}

// sourceAt prefers a corner to an edge, and of those that lie behind each other the one nearest the plane.
func (m *Mode) sourceAt(at r2.Vec) (best projection.Source, found bool) {
	const same = 1e-4 // mm
	least := pickReach * m.sheet.unit()
	for _, source := range m.partEdges().sources {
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
	if m.draft.Projects(shape) {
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

// pickFromPart adds a clicked edge or corner of the part to picks, by projecting it. It says whether there is one to click.
func (m *Mode) pickFromPart(c *ui.Context, p pointer, picks *[]sketch2d.Element) bool {
	earlier, kept := m.draft, selection{elements: *picks}
	projected, offered := m.offerProjection(c, p)
	if projected != nil {
		kept.follow(earlier, m.draft)
		*picks = append(kept.elements, projected)
	}
	return offered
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
