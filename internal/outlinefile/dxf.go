package outlinefile

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/outline"
)

type block struct {
	base     r2.Vec
	entities []*record
}

type dxfReader struct {
	*artwork
	unit   float64
	hidden map[string]bool // layers
	blocks map[string]*block
	model  block
}

func (a *artwork) readDXF(text []byte) error {
	records, err := parseRecords(string(text))
	if err != nil {
		return err
	}
	d := &dxfReader{artwork: a, hidden: map[string]bool{"DEFPOINTS": true}, blocks: map[string]*block{}}
	d.sort(records)
	unit := cmp.Or(d.unit, a.fallbackUnit, 1)
	if d.unit != 0 && a.fallbackUnit != 0 && d.unit != a.fallbackUnit {
		a.note("the file states its own units, so --units does not apply; --scale resizes it")
	}
	if err := d.drawAll(d.model.entities, outline.Scaling(unit, unit), 0); err != nil {
		return err
	}
	size := outline.Outline{{Paths: a.strokes}}.Bounds().Size()
	if longest := max(size.X, size.Y); d.unit == 0 && a.fallbackUnit == 0 && longest > 0 && longest < 8 {
		a.note(fmt.Sprintf("the drawing is only %.3g mm long; if it was drawn in inches, --units in makes it %.4g mm", longest, 25.4*longest))
	}
	return nil
}

// sort puts each record where it belongs.
func (d *dxfReader) sort(records []*record) {
	var into *block
	for _, r := range records {
		switch r.kind {
		case "SECTION":
			if d.readHeader(r); r.name(2) == "ENTITIES" {
				into = &d.model
			}
		case "LAYER":
			d.hidden[r.name(2)] = d.hidden[r.name(2)] || r.number(62) < 0 || r.flag(1) // off, or frozen
		case "BLOCK":
			into = &block{base: r.point(10)}
			d.blocks[r.name(2)] = into
		case "ENDBLK", "ENDSEC":
			into = nil
		case "SEQEND", "VIEWPORT":
		case "VERTEX":
			if into != nil && len(into.entities) > 0 {
				polyline := into.entities[len(into.entities)-1]
				polyline.vertices = append(polyline.vertices, r)
			}
		default:
			if into != nil {
				into.entities = append(into.entities, r)
			}
		}
	}
}

func (d *dxfReader) readHeader(r *record) {
	// By $INSUNITS: none, inch, foot, mile, mm, cm, m, km, microinch, mil, yard, ångström, nm, µm, dm.
	units := [...]float64{0, 25.4, 304.8, 1609344, 1, 10, 1000, 1e6, 25.4e-6, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100}
	for i := 1; i < len(r.groups); i++ {
		if code := int(r.groups[i].number); r.groups[i-1].text == "$INSUNITS" && code >= 0 && code < len(units) {
			d.unit = units[code]
		}
	}
}

func (d *dxfReader) drawAll(entities []*record, at outline.Matrix, depth int) error {
	for _, e := range entities {
		if err := d.spend(1+len(e.groups)/4+len(e.vertices), depth); err != nil {
			return err
		}
		if e.number(67) == 1 {
			continue // on the paper, with the title block
		}
		if d.hidden[e.name(8)] || e.number(60) == 1 {
			d.skipped["hidden "+e.kind]++
		} else if err := d.draw(e, at, depth); err != nil {
			return err
		}
	}
	return nil
}

func (d *dxfReader) draw(e *record, at outline.Matrix, depth int) (err error) {
	var path outline.Path
	switch own := e.ownAxes().Then(at); {
	case e.kind == "INSERT":
		return d.insert(e, own, depth)
	case e.kind == "LINE":
		path = outline.Path{outline.Line{From: e.point(10), To: e.point(11)}}
	case e.kind == "CIRCLE" || e.kind == "ARC":
		arc := outline.Ellipse(e.point(10), e.number(40), e.number(40))
		path, at = outline.Path{between(arc, e.number(50)*math.Pi/180, e.number(51)*math.Pi/180)}, own
	case e.kind == "ELLIPSE":
		path = outline.Path{between(e.ellipse(), e.number(41), e.number(42))}
	case e.kind == "LWPOLYLINE":
		path, at = polyline(e.lightVertices(), e.flag(1)), own
	case e.kind == "POLYLINE" && !e.flag(16|64): // not a mesh
		if path = polyline(e.heavyVertices(), e.flag(1)); !e.flag(8) { // one in 3D has the world's axes
			at = own
		}
	case e.kind == "SPLINE":
		if path, err = e.spline(); err != nil {
			return fmt.Errorf("line %d: %w; export the drawing again, with splines as polylines", e.line, err)
		}
	default:
		d.skipped[fmt.Sprintf("%.30s", e.kind)]++
	}
	d.stroke([]outline.Path{path}, at)
	return d.spend(len(path), depth)
}

func (d *dxfReader) insert(e *record, at outline.Matrix, depth int) error {
	b := d.blocks[e.name(2)]
	if b == nil {
		d.skipped["INSERT of a block outside the file"]++
		return nil
	}
	scaled := outline.Translation(-b.base.X, -b.base.Y).Then(outline.Scaling(e.numberOr(41, 1), e.numberOr(42, 1)))
	placed := outline.Rotation(e.number(50)).Then(outline.Translation(e.number(10), e.number(20))).Then(at)
	columns, rows, spacing := max(e.number(70), 1), max(e.number(71), 1), r2.Vec{X: e.number(44), Y: e.number(45)}
	for column := 0.0; column < columns; column++ {
		for row := 0.0; row < rows; row++ {
			if err := d.spend(1, depth); err != nil {
				return err
			}
			cell := outline.Translation(column*spacing.X, row*spacing.Y)
			if err := d.drawAll(b.entities, scaled.Then(cell).Then(placed), depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *record) normal() r3.Vec {
	return r3.Unit(cmp.Or(r3.Vec{X: r.number(210), Y: r.number(220), Z: r.numberOr(230, 1)}, r3.Vec{Z: 1}))
}

// ownAxes maps the plane of an entity to the drawing, seen from above. A mirrored
// entity is stored with its normal pointing down; DXF derives the axes from that.
func (r *record) ownAxes() outline.Matrix {
	normal, up := r.normal(), r3.Vec{Z: 1}
	if math.Abs(normal.X) < 1.0/64 && math.Abs(normal.Y) < 1.0/64 {
		up = r3.Vec{Y: 1}
	}
	x := r3.Unit(r3.Cross(up, normal))
	y := r3.Cross(normal, x)
	return outline.Matrix{X: r2.Vec{X: x.X, Y: x.Y}, Y: r2.Vec{X: y.X, Y: y.Y}}
}

func (r *record) ellipse() outline.Arc {
	major := r3.Vec{X: r.number(11), Y: r.number(21), Z: r.number(31)}
	minor := r3.Scale(r.numberOr(40, 1), r3.Cross(r.normal(), major))
	return outline.Arc{Centre: r.point(10), U: r.point(11), V: r2.Vec{X: minor.X, Y: minor.Y}}
}

// between runs anticlockwise from one angle to another, all the way round if they are the same.
func between(a outline.Arc, from, to float64) outline.Arc {
	a.Start, a.Sweep = from, math.Mod(math.Mod(to-from, 2*math.Pi)+2*math.Pi, 2*math.Pi)
	if a.Sweep < 1e-5 || a.Sweep > 2*math.Pi-1e-5 {
		a.Sweep = 2 * math.Pi
	}
	return a
}

// vertex is a polyline's corner. The bulge is the tangent of a quarter of the turn to the next.
type vertex struct {
	at    r2.Vec
	bulge float64
}

func (r *record) lightVertices() (all []vertex) {
	for _, g := range r.groups {
		switch {
		case g.code == 10:
			all = append(all, vertex{at: r2.Vec{X: g.number}})
		case g.code == 20 && len(all) > 0:
			all[len(all)-1].at.Y = g.number
		case g.code == 42 && len(all) > 0:
			all[len(all)-1].bulge = g.number
		}
	}
	return all
}

func (r *record) heavyVertices() (all []vertex) {
	for _, v := range r.vertices {
		if !v.flag(16) { // the frame of a fitted spline is not on it
			all = append(all, vertex{at: v.point(10), bulge: v.number(42)})
		}
	}
	return all
}

func polyline(vertices []vertex, closed bool) (path outline.Path) {
	for i, v := range vertices {
		switch to := vertices[(i+1)%len(vertices)].at; {
		case to == v.at || i == len(vertices)-1 && !closed:
		case math.Abs(v.bulge) < 1e-6:
			path = append(path, outline.Line{From: v.at, To: to})
		default:
			path = append(path, outline.Bulge(v.at, to, 4*math.Atan(v.bulge)))
		}
	}
	return path
}
