package drafting

import (
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/projection"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Backdrop is the corners, edges and hole centres of a part that lie in a sketch's plane, to snap to.
type Backdrop struct {
	sketch    sketch2d.Sketch
	landmarks map[sketch2d.Element]landmark
}

// landmark is a projected edge or corner, or with a suffix one of an edge's points.
type landmark struct {
	part   *brep.Solid
	source *projection.Source
	suffix string
}

// Landing is a tie to the part. What it names is projected when the tie is made.
type Landing struct {
	Kind sketch2d.Kind
	// Path is the edge, or nil for a point.
	Path trace.Path
	landmark
}

// NewBackdrop keeps the sources that lie in the plane.
func NewBackdrop(part *brep.Solid, sources []projection.Source) *Backdrop {
	const inPlane = 1e-3 // mm
	b := &Backdrop{landmarks: map[sketch2d.Element]landmark{}}
	point := func(source *projection.Source, at profile.Point, suffix string) sketch2d.Point {
		p := b.sketch.AddPoint("", sketch2d.Pinned(at[0], ""), sketch2d.Pinned(at[1], ""))
		b.landmarks[p] = landmark{part, source, suffix}
		return p
	}
	// Backwards, so that a corner comes after the ends of its edges and is preferred to them.
	for k := range slices.Backward(sources) {
		s := &sources[k]
		switch at, edge := s.Points, (landmark{part, s, ""}); {
		case s.Height > inPlane:
		case s.IsPoint:
			point(s, at[0], "")
		case s.Shape == sketch2d.Line:
			b.landmarks[b.sketch.AddLine("", point(s, at[0], ".from"), point(s, at[1], ".to"))] = edge
		case s.Shape == sketch2d.Circle:
			b.landmarks[b.sketch.AddCircle("", point(s, at[0], ".centre"), sketch2d.Pinned(s.Radius, ""))] = edge
		case s.Shape == sketch2d.Arc:
			b.landmarks[b.sketch.AddArc("", point(s, at[0], ".centre"), point(s, at[1], ".from"), point(s, at[2], ".to"))] = edge
		}
	}
	return b
}

// land turns a spot that was snapped within the backdrop into one for the sketch.
func (b *Backdrop) land(spot Spot) Spot {
	for _, tie := range spot.Ties {
		landing := Landing{Kind: tie.Kind, landmark: b.landmarks[tie.To]}
		if c, isCurve := tie.To.(sketch2d.Curve); isCurve {
			landing.Path = b.sketch.Path(c)
		}
		spot.Landings = append(spot.Landings, landing)
	}
	spot.Ties = nil
	return spot
}

// Projects says whether the sketch has that projection already.
func (d *Draft) Projects(shape *model.Projected) bool {
	_, has := projectionIn(d.Op.Curves, shape)
	return has
}

func projectionIn(curves []model.Curve, shape *model.Projected) (name string, found bool) {
	for _, c := range curves {
		if other, ok := c.Shape.(*model.Projected); ok && slices.Equal(other.Faces, shape.Faces) && fmt.Sprint(other.Seen) == fmt.Sprint(shape.Seen) {
			return c.Name, true
		}
	}
	return "", false
}

// wantOnPart is Want between an element and a landmark, which it projects if need be.
func (e *Edit) wantOnPart(kind sketch2d.Kind, element sketch2d.Element, l landmark) {
	shape := model.Projecting(l.part, l.source.Faces, l.source.Image)
	name, found := projectionIn(slices.Concat(e.draft.Op.Curves, e.added), shape)
	if !found {
		name = e.AddShape("edge", shape, !l.source.IsPoint)
	}
	e.wishes = append(e.wishes, wish{kind, []sketch2d.Element{element}, name + l.suffix})
}
