package pulling

import (
	"context"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/tessellate"
)

// cut previews a face's prism being cut out of the part. Moving vertices cannot show what
// it breaks through, so the cut is really made, in the background, as often as that keeps up.
type cut struct {
	lane     *background.Lane
	rim      [][]r3.Vec
	distance float64 // last asked for
	side     side    // with the latest result's view and extent
	err      error
}

// cutting is the drag's kernel plan, if the drag cuts at that distance.
func cutting(drag model.Drag, distance float64) (*brep.Drag, bool) {
	faces, ok := drag.(*model.FaceDrag)
	if !ok || distance >= 0 || faces.Kernel().Mode() != brep.Extruding {
		return nil, false
	}
	return faces.Kernel(), true
}

func (p *Pull) previewCut(kernel *brep.Drag, distance float64) *cut {
	if p.cut == nil {
		p.cut = &cut{lane: p.bench.Pool().Lane(), side: side{view: p.base.View, extent: extentOf(p.base.View, p.Axis.Direction)}}
		for _, face := range p.faces() {
			p.cut.rim = append(p.cut.rim, borders(p.base, face)...)
		}
	}
	k, along := p.cut, p.Axis.Direction
	if distance != k.distance {
		k.distance = distance
		background.Run(k.lane, func(context.Context) (side, error) {
			result, err := kernel.Apply(p.ctx, viewport.Exact(distance))
			if err != nil {
				return side{}, err
			}
			view := tessellate.Still(result)
			return side{view: view, extent: extentOf(view, along)}, nil
		}, func(result side, err error) {
			if k.err = err; err == nil {
				k.side = result
			}
		})
	}
	return k
}

// showCut outlines the end of the prism at once, over the latest result.
func (p *Pull) showCut(c *ui.Context, k *cut, distance float64) {
	p.view.Scene.Part = k.side.view
	by := r3.Scale(distance, p.Axis.Direction)
	for _, border := range k.rim {
		moved := make([]r3.Vec, len(border))
		for i, point := range border {
			moved[i] = r3.Add(point, by)
		}
		p.view.Trace(c, moved, 1.6, ui.Accent)
	}
}
