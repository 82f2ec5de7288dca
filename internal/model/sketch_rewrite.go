package model

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/strictjson"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Rewritten is the sketch step for an edited copy of Geometry. It keeps the
// author's expressions, rectangles, polygons, figures and projections.
func (s *Solved) Rewritten(edited *sketch2d.Sketch) *Sketch {
	w := rewriter{
		Sketch: edited, op: &Sketch{Plane: s.Op.Plane, Offset: s.Op.Offset},
		curves: map[string]sketch2d.Curve{}, points: map[string]sketch2d.Point{},
		given: map[sketch2d.Point]string{}, implied: map[sketch2d.Point]bool{}, rectangles: map[string]sketch2d.Rectangle{},
	}
	w.survey(s.Op)
	for _, c := range s.Op.Curves {
		w.keep(c)
	}
	for _, c := range edited.Curves() {
		if _, left := w.curves[edited.Name(c)]; left {
			w.write(c)
		}
	}
	w.writeConstraints(s.Op.Constraints)
	w.writePoints(s)
	for _, name := range w.op.positionNames() {
		if value, ok := s.present[name]; ok {
			if w.op.DrawnWith == nil {
				w.op.DrawnWith = map[string]expr.Expr{}
			}
			w.op.DrawnWith[name] = value
		}
	}
	return w.op
}

type rewriter struct {
	*sketch2d.Sketch
	op *Sketch
	// curves are those that have not been written yet.
	curves     map[string]sketch2d.Curve
	points     map[string]sketch2d.Point
	rectangles map[string]sketch2d.Rectangle
	// given are names for points that had none and are now used twice.
	given map[sketch2d.Point]string
	// implied are the points that come with a rectangle or a projection.
	implied map[sketch2d.Point]bool
}

func (w *rewriter) survey(old *Sketch) {
	uses := map[sketch2d.Point]int{}
	for _, c := range w.Curves() {
		w.curves[w.Name(c)] = c
		for _, p := range w.Geometry(c).Points {
			uses[p]++
		}
	}
	for _, c := range old.Curves {
		for _, corner := range w.polygon(c) {
			uses[corner]--
		}
	}
	for _, c := range w.Constraints() {
		for _, e := range c.On {
			if p, ok := e.(sketch2d.Point); ok {
				uses[p]++
			}
		}
	}
	for _, p := range w.Points() {
		w.points[w.Name(p)] = p
	}
	number := 0
	for _, p := range w.Points() {
		for w.Name(p) == "" && uses[p] > 1 && w.given[p] == "" {
			number++
			if _, taken := w.points["corner"+strconv.Itoa(number)]; !taken {
				w.given[p] = "corner" + strconv.Itoa(number)
			}
		}
	}
	for _, r := range w.Rectangles() {
		w.rectangles[r.Name] = r
	}
}

// polygon gives the corners of a curve that was a polygon and still is.
func (w *rewriter) polygon(c Curve) (corners []sketch2d.Point) {
	old, ok := c.Shape.(*Polygon)
	if !ok {
		return nil
	}
	var ends []sketch2d.Point
	for i := range old.Corners {
		side, ok := w.curves[sideName(c.Name, i)]
		if !ok || w.Geometry(side).Construction != c.Construction {
			return nil
		}
		corners, ends = append(corners, w.Geometry(side).Points[0]), append(ends, w.Geometry(side).Points[1])
	}
	if !slices.Equal(append(corners[1:len(corners):len(corners)], corners[0]), ends) {
		return nil
	}
	return corners
}

// keep writes what has become of one of the author's curves, if anything.
func (w *rewriter) keep(c Curve) {
	switch shape := c.Shape.(type) {
	case figure:
		w.op.Curves = append(w.op.Curves, c)
	case *Projected:
		w.keepProjection(c, *shape)
	case *Rect:
		if r, ok := w.rectangles[c.Name]; ok {
			w.write(r.Sides[0])
		}
	case *Polygon:
		if corners := w.polygon(c); corners != nil {
			for i := range corners {
				delete(w.curves, sideName(c.Name, i))
			}
			w.op.Curves = append(w.op.Curves, Curve{c.Name, c.Construction, &Polygon{w.refs(corners)}})
		}
	default:
		if curve, ok := w.curves[c.Name]; ok {
			w.write(curve)
		}
	}
}

func (w *rewriter) keepProjection(c Curve, p Projected) {
	var g sketch2d.Geometry
	if curve, ok := w.curves[c.Name]; ok {
		g = w.Geometry(curve)
		c.Construction = g.Construction
		delete(w.curves, c.Name)
	} else if point, ok := w.points[c.Name]; ok {
		g.Points = []sketch2d.Point{point}
	} else {
		return
	}
	var numbers []*big.Rat
	for _, point := range g.Points {
		u, v := w.Coordinates(point)
		w.implied[point], numbers = true, append(numbers, u.Value(), v.Value())
	}
	if g.Radius.Value() != nil {
		numbers = append(numbers, g.Radius.Value())
	}
	p.Seen = decimals(numbers)
	w.op.Curves = append(w.op.Curves, Curve{c.Name, c.Construction, &p})
}

// write writes a curve, or the whole rectangle that it is the first side of.
func (w *rewriter) write(c sketch2d.Curve) {
	name, g := w.Name(c), w.Geometry(c)
	delete(w.curves, name)
	var shape Shape
	switch at := w.refs(g.Points); g.Shape {
	case sketch2d.Line:
		shape = &Line{[2]Ref(at)}
	case sketch2d.Circle:
		shape = &Circle{at[0], written(g.Radius)}
	case sketch2d.Arc:
		shape = &Arc{[3]Ref(at)}
	case sketch2d.Ellipse:
		shape = &Ellipse{Points: [2]Ref(at), Minor: written(g.Radius)}
	case sketch2d.EllipticalArc:
		shape = &Ellipse{[2]Ref(at), written(g.Radius), at[2], at[3]}
	}
	if r, ok := w.rectangles[strings.TrimSuffix(name, ".bottom")]; ok && r.Sides[0] == c {
		name, shape = r.Name, &Rect{[4]expr.Expr{written(r.U), written(r.V), written(r.Width), written(r.Height)}}
		for k, side := range r.Sides {
			delete(w.curves, w.Name(side))
			w.implied[r.Corners[k]] = true
		}
	}
	w.op.Curves = append(w.op.Curves, Curve{name, g.Construction, shape})
}

func (w *rewriter) pair(p sketch2d.Point) [2]expr.Expr {
	u, v := w.Coordinates(p)
	return [2]expr.Expr{written(u), written(v)}
}

func (w *rewriter) ref(e sketch2d.Element) Ref {
	p, isPoint := e.(sketch2d.Point)
	switch {
	case w.Name(e) != "" || !isPoint:
		return Ref{Name: w.Name(e)}
	case w.given[p] != "":
		return Ref{Name: w.given[p]}
	}
	return Ref{At: w.pair(p)}
}

func (w *rewriter) refs(points []sketch2d.Point) (refs []Ref) {
	for _, p := range points {
		refs = append(refs, w.ref(p))
	}
	return refs
}

func (w *rewriter) writeConstraints(old []Constraint) {
	labels := map[string][2]expr.Expr{}
	for _, c := range old {
		labels[c.ID] = c.Label
	}
	for _, c := range w.Constraints() {
		made := Constraint{ID: c.ID, Kind: string(c.Kind), Reference: c.Reference, Reversed: c.Reversed, Label: labels[c.ID]}
		for _, e := range c.On {
			made.On = append(made.On, w.ref(e))
		}
		if c.Value.Value() != nil && !c.Reference {
			if made.Value = written(c.Value); !made.Value.Quoted() {
				made.Value = expr.Rat(c.Value.Value())
			}
		}
		w.op.Constraints = append(w.op.Constraints, made)
	}
}

// writePoints also keeps the deleted points that a figure stands on.
func (w *rewriter) writePoints(old *Solved) {
	for _, p := range w.Points() {
		if name := w.ref(p).Name; name != "" && !w.implied[p] {
			w.op.Points = append(w.op.Points, Point{name, w.pair(p)})
		}
	}
	for _, c := range w.op.Curves {
		if _, ok := c.Shape.(figure); !ok {
			continue
		}
		strictjson.Walk(c.Shape, func(ref Ref) {
			p, had := old.Point(ref.Name)
			if _, has := w.points[ref.Name]; had && !has {
				w.points[ref.Name] = p
				w.op.Points = append(w.op.Points, Point{ref.Name, (&rewriter{Sketch: old.Geometry}).pair(p)})
			}
		})
	}
}

// written is a pinned number's formula, or else a plain number.
func written(n sketch2d.Number) expr.Expr {
	if formula, pinned := n.Formula(); pinned && formula != "" {
		if e, err := expr.Parse(formula); err == nil {
			return e
		}
	}
	return plainNumber(n.Value())
}

// plainNumber rounds a fraction that has no decimal, since quotes would pin it.
// Solving brings it back from there.
func plainNumber(r *big.Rat) expr.Expr {
	if _, exact := r.FloatPrec(); !exact {
		r = expr.RoundTo(r, big.NewRat(1, 1_000_000))
	}
	return expr.Rat(r)
}
