package meshfile

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
	"github.com/pushpull3d/pushpull/internal/xmlfile"
)

// amfItem is an object, which has a mesh, or a constellation, which has instances.
type amfItem struct {
	id        string
	mesh      mesh.Mesh
	noise     float64
	instances []amfInstance
}

type amfInstance struct {
	of string
	at placement
}

type amfReader struct {
	*xmlfile.Reader
	model  *model
	items  []*amfItem
	byID   map[string]*amfItem
	placed map[string]bool
}

func (m *model) readAMF(r *xmlfile.Reader, root xmlfile.Element) error {
	unit, err := m.unit(root.Get("unit"))
	if err != nil {
		return err
	}
	a := &amfReader{Reader: r, model: m, byID: map[string]*amfItem{}, placed: map[string]bool{}}
	if err := r.Children(a.readItem); err != nil {
		return err
	}
	for _, item := range a.items {
		if item.instances != nil && a.byID[item.id] != item || !a.placed[item.id] {
			if err := a.place(item, scaling(unit, unit, unit), 0); err != nil {
				return err
			}
		}
	}
	return nil
}

func (a *amfReader) readItem(e xmlfile.Element) (err error) {
	item := &amfItem{id: e.Get("id")}
	switch e.Name.Local {
	case "object":
		err = a.Each("mesh", func(xmlfile.Element) error { return a.readMesh(&item.mesh) })
		item.noise = rounding(item.mesh.Points)
		a.byID[item.id] = item
	case "constellation":
		err = a.Each("instance", func(e xmlfile.Element) error { return a.readInstance(e, item) })
		if a.byID[item.id] == nil { // slicers give a constellation the id of an object
			a.byID[item.id] = item
		}
	default:
		return nil
	}
	a.items = append(a.items, item)
	return err
}

func (a *amfReader) place(item *amfItem, at placement, depth int) error {
	if err := a.model.visit(depth); err != nil {
		return err
	}
	for _, instance := range item.instances {
		inner := a.byID[instance.of]
		if inner == nil {
			return fmt.Errorf("a constellation places object %.40q, which is not in the file; %s", instance.of, exportAgain)
		}
		if err := a.place(inner, instance.at.then(at), depth+1); err != nil {
			return err
		}
	}
	return a.model.add(item.mesh, item.noise, at)
}

// fields reads the text of the named children, in the order of the names.
func (a *amfReader) fields(names ...string) ([]string, error) {
	texts := make([]string, len(names))
	return texts, a.Children(func(e xmlfile.Element) (err error) {
		if i := slices.Index(names, e.Name.Local); i >= 0 {
			texts[i], err = a.Text()
		}
		return err
	})
}

func (a *amfReader) readMesh(into *mesh.Mesh) error {
	first := len(into.Points)
	return a.Children(func(e xmlfile.Element) error {
		switch e.Name.Local {
		case "vertices":
			return a.Each("vertex", func(xmlfile.Element) error {
				return a.Each("coordinates", func(xmlfile.Element) error { return a.readPoint(into) })
			})
		case "volume":
			return a.readVolume(into, first)
		}
		return nil
	})
}

func (a *amfReader) readPoint(into *mesh.Mesh) error {
	texts, err := a.fields("x", "y", "z")
	if err != nil {
		return err
	}
	p, err := parsePoint(texts[0], texts[1], texts[2])
	if err != nil {
		return a.Errorf("%w", err)
	}
	into.Points = append(into.Points, p)
	return nil
}

func (a *amfReader) readVolume(into *mesh.Mesh, firstPoint int) error {
	before, modifier := len(into.Triangles), false
	err := a.Children(func(e xmlfile.Element) error {
		switch e.Name.Local {
		case "metadata":
			value, err := a.Text()
			modifier = modifier || marksModifier(e.Get("type"), value)
			return err
		case "triangle":
			texts, err := a.fields("v1", "v2", "v3")
			if err != nil {
				return err
			}
			if err := appendTriangle(into, firstPoint, [3]string(texts)); err != nil {
				return a.Errorf("%w", err)
			}
		}
		return nil
	})
	if modifier {
		into.Triangles = into.Triangles[:before]
		a.model.leftOut++
	}
	return err
}

// readInstance also takes the scales and mirrors that slicers add to the standard.
func (a *amfReader) readInstance(e xmlfile.Element, into *amfItem) error {
	texts, err := a.fields("deltax", "deltay", "deltaz", "rx", "ry", "rz", "scalex", "scaley", "scalez", "mirrorx", "mirrory", "mirrorz", "scale")
	if err != nil {
		return err
	}
	v := [13]float64{6: 1, 1, 1, 1, 1, 1, 1}
	for i, text := range texts {
		if text == "" {
			continue
		}
		if v[i], err = parseNumber(text); err != nil {
			return a.Errorf("%w", err)
		}
	}
	// Only PrusaSlicer and its kin write mirrors, and they give angles in radians.
	toRadians := math.Pi / 180
	if texts[9] != "" {
		toRadians = 1
	}
	at := scaling(v[6]*v[9]*v[12], v[7]*v[10]*v[12], v[8]*v[11]*v[12])
	for i, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		at = at.then(rotation(axis, v[3+i]*toRadians))
	}
	at.shift = r3.Vec{X: v[0], Y: v[1], Z: v[2]}
	into.instances = append(into.instances, amfInstance{of: e.Get("objectid"), at: at})
	a.placed[e.Get("objectid")] = true
	return nil
}

// rotation is exact for quarter turns, which keeps faces on their planes.
func rotation(axis r3.Vec, radians float64) placement {
	sin, cos := math.Sincos(radians)
	if math.Abs(sin*cos) < 1e-6 {
		sin, cos = math.Round(sin), math.Round(cos)
	}
	turn := func(v r3.Vec) r3.Vec {
		return r3.Add(r3.Add(r3.Scale(cos, v), r3.Scale(sin, r3.Cross(axis, v))), r3.Scale((1-cos)*r3.Dot(axis, v), axis))
	}
	return placement{x: turn(r3.Vec{X: 1}), y: turn(r3.Vec{Y: 1}), z: turn(r3.Vec{Z: 1})}
}
