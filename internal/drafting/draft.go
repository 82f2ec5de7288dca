package drafting

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/profile"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Draft is one state of a sketch, solved and diagnosed. It never changes.
type Draft struct {
	*model.Solved
	Document  *model.Document
	Diagnosis sketch2d.Diagnosis
	Problems  []Problem
	// Closed covers the closed outlines. Gap is where one is open; then they can be swept only by picking them.
	Closed  Area
	Gap     *r2.Vec
	Figures []Figure

	free map[sketch2d.Element]bool
}

// Figure is a text or another curve that is shown as a whole.
type Figure struct {
	model.Curve
	Loops  [][]r2.Vec
	Bounds r2.Box
}

func newDraft(d *model.Document, solved *model.Solved) *Draft {
	draft := &Draft{Solved: solved, Document: d, Diagnosis: solved.Geometry.Diagnose(), free: map[sketch2d.Element]bool{}}
	for _, e := range draft.Diagnosis.Free {
		draft.free[e] = true
	}
	if draft.Problems = draft.problems(); solved.Conflict != nil {
		return draft
	}
	closed, err := solved.Regions()
	if open, ok := errors.AsType[*profile.OpenError](err); ok && open.Curve != "" {
		draft.Gap, draft.Closed = new(vec(open.At)), areaOf(solved.Enclosed())
	} else if err == nil {
		draft.Closed = areaOf(closed)
	}
	for _, f := range solved.Figures() {
		curve, _ := draft.Written(f.Name)
		draft.Figures = append(draft.Figures, figureOf(curve, profile.OutlineOf(f.Outline)))
	}
	return draft
}

func figureOf(curve model.Curve, outline *profile.Outline) Figure {
	f := Figure{Curve: curve}
	for _, region := range outline.Regions {
		for _, corners := range region {
			var loop []r2.Vec
			for _, corner := range corners {
				loop = append(loop, vec([2]float64(outline.Points[corner.Point].F[:2])))
			}
			f.Loops = append(f.Loops, append(loop, loop[0]))
		}
	}
	f.Bounds = BoxAround(slices.Concat(f.Loops...))
	return f
}

// IsFree says whether an element can still move.
func (d *Draft) IsFree(e sketch2d.Element) bool { return d.free[e] }

// Written finds a curve of the step by its name.
func (d *Draft) Written(name string) (model.Curve, bool) {
	i := slices.IndexFunc(d.Op.Curves, func(c model.Curve) bool { return c.Name == name })
	if i < 0 {
		return model.Curve{}, false
	}
	return d.Op.Curves[i], true
}

// IsProjected says whether a curve is the image of an edge of the part.
func (d *Draft) IsProjected(c sketch2d.Curve) bool {
	written, _ := d.Written(d.Geometry.Name(c))
	_, is := written.Shape.(*model.Projected)
	return is
}

// Constraint finds a constraint by its ID.
func (d *Draft) Constraint(id string) (sketch2d.Constraint, bool) {
	all := d.Geometry.Constraints()
	i := slices.IndexFunc(all, func(c sketch2d.Constraint) bool { return c.ID == id })
	if i < 0 {
		return sketch2d.Constraint{}, false
	}
	return all[i], true
}

// Counterpart finds the element that an element of an earlier draft has become.
func (d *Draft) Counterpart(earlier *Draft, e sketch2d.Element) (sketch2d.Element, bool) {
	return d.counterpart(earlier.Geometry, e)
}

func (d *Draft) counterpart(earlier *sketch2d.Sketch, e sketch2d.Element) (sketch2d.Element, bool) {
	name := earlier.Name(e)
	if _, isPoint := e.(sketch2d.Point); isPoint {
		return d.Point(name)
	}
	return d.curve(name)
}

// Named finds the curve of that name, or else the point.
func (d *Draft) Named(name string) (sketch2d.Element, bool) {
	if c, ok := d.curve(name); ok {
		return c, true
	}
	return d.Point(name)
}

func (d *Draft) curve(name string) (sketch2d.Element, bool) {
	for _, c := range d.Geometry.Curves() {
		if d.Geometry.Name(c) == name {
			return c, true
		}
	}
	return nil, false
}

// RegionsAt covers the regions around points, or is nil if one of them is in none.
func (d *Draft) RegionsAt(points ...r2.Vec) Area {
	if d.Conflict != nil || len(points) == 0 {
		return nil
	}
	var picks []profile.Point
	for _, p := range points {
		picks = append(picks, profile.Point{sketch2d.Near(p.X).Value(), sketch2d.Near(p.Y).Value()})
	}
	regions, err := d.Regions(picks...)
	if err != nil {
		return nil
	}
	return areaOf(regions)
}

// AnchorOf is the named point that a figure stands on.
func (d *Draft) AnchorOf(f Figure) (anchor sketch2d.Point, found bool) {
	strictjson.Walk(f.Shape, func(ref model.Ref) { anchor, found = d.Point(ref.Name) })
	return anchor, found
}

// IsOnCurve says whether a point is one of those that define a curve.
func (d *Draft) IsOnCurve(p sketch2d.Point) bool {
	return slices.ContainsFunc(d.Geometry.Curves(), func(c sketch2d.Curve) bool { return slices.Contains(d.Geometry.Geometry(c).Points, p) })
}

// Bounds holds all that is drawn.
func (d *Draft) Bounds() r2.Box {
	var points []r2.Vec
	for _, p := range d.Geometry.Points() {
		if d.Geometry.Name(p) != Origin {
			points = append(points, d.Geometry.Position(p))
		}
	}
	for _, c := range d.Geometry.Curves() {
		points = append(points, trace.Polyline(d.Geometry.Path(c), 0.5)...)
	}
	for _, f := range d.Figures {
		points = append(points, f.Bounds.Min, f.Bounds.Max)
	}
	return BoxAround(points)
}

// Label is where the step puts a dimension's label, from its gauge's anchor.
func (d *Draft) Label(id string) (offset r2.Vec, placed bool) {
	i := slices.IndexFunc(d.Op.Constraints, func(c model.Constraint) bool { return c.ID == id })
	if i < 0 {
		return offset, false
	}
	u, placed := d.Op.Constraints[i].Label[0].Fixed()
	v, _ := d.Op.Constraints[i].Label[1].Fixed()
	return r2.Vec{X: u.Float(), Y: v.Float()}, placed
}

// RegionAt is RegionsAt for one point, but quick for one that is far from everything.
func (d *Draft) RegionAt(p r2.Vec) Area {
	if !d.Bounds().Contains(p) {
		return nil
	}
	return d.RegionsAt(p)
}
