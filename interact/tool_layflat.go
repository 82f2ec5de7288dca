package interact

import (
	"context"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/pieces"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const (
	iconLayFlat ui.Icon = "2 21 22 21; 5 21 5 14 19 14 19 21; 12 2.5 12 10.5; 8.5 7 12 10.5 15.5 7"

	soleTint = ui.Colour(0x3ecf7a70)
)

// layFlatTool shows the faces that the part can lie on, and lays it on the one that is clicked.
type layFlatTool struct {
	e        *editor
	together bool // the pieces keep their places to each other

	lane  *background.Lane
	asked *workbench.Built
	found *soles
	amiss bool
}

type soles struct {
	built   *workbench.Built
	faces   []brep.FaceID
	several bool // pieces
}

func newLayFlatTool(e *editor) *layFlatTool { return &layFlatTool{e: e, lane: e.pool.Lane()} }

func (t *layFlatTool) stop() { t.lane.Cancel() }

func (t *layFlatTool) update(c *ui.Context, p viewport.Pointer) {
	e, now := t.e, t.e.now()
	if alone := !t.together; now != t.asked && e.hasPart() {
		t.asked = now
		background.Replace(t.lane, func(ctx context.Context) (*soles, error) {
			faces, err := pieces.Soles(ctx, now.Solid(), alone)
			return &soles{now, faces, now.Solid().BodyCount() > 1}, err
		}, func(found *soles, _ error) { t.found = found })
	}
	e.view.Turn(p.Touch)
	if t.amiss = false; t.found != nil && t.found.built == now {
		for _, face := range t.found.faces {
			e.view.Scene.Tints[face] = soleTint
		}
		if p.OnPart && p.Hovered && !p.Dragged {
			t.point(c, p)
		}
	}
	e.leaveOnEscape(c)
}

func (t *layFlatTool) point(c *ui.Context, p viewport.Pointer) {
	e := t.e
	if t.amiss = !slices.Contains(t.found.faces, p.Hit.Face); t.amiss {
		return
	}
	e.view.Scene.Tints[p.Hit.Face] = viewport.SelectedTint
	if c.SetCursor(ui.HandCursor); !p.Clicked {
		return
	}
	op := &model.LayFlat{Face: model.RefTo(e.now().Solid(), p.Hit.Face), Alone: t.found.several && !t.together}
	e.rearrange("Lay flat", op, func() {
		e.follow()
		if e.view.LookFrom(viewport.Home()); !op.Alone && e.tool == t {
			e.use(newPullTool(e))
		}
	})
}

func (t *layFlatTool) panel(c *ui.Context, r *ui.Rect) {
	if panelHeading(c, r, "Lay flat", "Leave the part as it lies") {
		t.e.use(newPullTool(t.e))
	}
	c.Paragraph(r, "Click the face that is to lie on the bed. The green ones can.", ui.Note())
	if t.found != nil && t.found.several && c.Switch(r.CutTop(ui.RowHeight+ui.Gap), "Turn all pieces together", t.together) {
		t.together, t.asked = !t.together, nil
		c.Again()
	}
}

func (t *layFlatTool) hint() (string, bool) {
	switch {
	case t.amiss:
		return "The part cannot lie on this face: it is curved, or something reaches beyond it.", true
	case t.found != nil && len(t.found.faces) == 0:
		return "This part has no flat face on its outside. Split it to give it one, or turn it with Arrange.", true
	}
	return "Click a green face to put it on the bed. Drag to turn the part.", false
}
