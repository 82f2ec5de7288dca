package meshfile

import (
	"cmp"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
	"github.com/pushpull3d/pushpull/internal/xmlfile"
)

// modelPart is one of the model files in a 3MF package.
type modelPart struct {
	name    string
	unit    string
	objects map[string]*object
	build   []reference
}

type object struct {
	mesh       mesh.Mesh
	noise      float64
	components []reference
	auxiliary  bool // a support or a slicer's modifier
}

// reference is a build item or a component.
type reference struct {
	part, id string
	at       placement
}

type threeMF struct {
	archive *archive
	model   *model
	parts   map[string]*modelPart
}

func (m *model) readThreeMF(a *archive) error {
	p := &threeMF{archive: a, model: m, parts: map[string]*modelPart{}}
	root, err := p.part(p.rootName())
	if err != nil {
		return err
	}
	if err := p.leaveOutModifiers(root); err != nil {
		return err
	}
	unit, err := m.unit(root.unit)
	if err != nil {
		return err
	}
	if len(root.build) == 0 && len(root.objects) > 0 {
		return fmt.Errorf("the file has objects, but none on its build plate; place one there and export it again")
	}
	for _, item := range root.build {
		if err := p.place(item, scaling(unit, unit, unit), 0); err != nil {
			return err
		}
	}
	return nil
}

// rootName follows the package's relationships, or the custom where they are missing or damaged.
func (p *threeMF) rootName() string {
	name := "/3d/3dmodel.model"
	_ = p.archive.parse("/_rels/.rels", func(r *xmlfile.Reader, _ xmlfile.Element) error {
		return r.Each("Relationship", func(e xmlfile.Element) error {
			if strings.HasSuffix(e.Get("Type"), "/3dmodel") {
				name = partName(e.Get("Target"))
			}
			return nil
		})
	})
	if p.archive.byName[name] == nil {
		return p.archive.first(".model")
	}
	return name
}

func (p *threeMF) place(ref reference, outer placement, depth int) error {
	if err := p.model.visit(depth); err != nil {
		return err
	}
	part, err := p.part(ref.part)
	if err != nil {
		return err
	}
	o := part.objects[ref.id]
	if o == nil {
		return fmt.Errorf("object %.40q is placed, but is not in the file; %s", ref.id, exportAgain)
	}
	if o.auxiliary {
		p.model.leftOut++
		return nil
	}
	at := ref.at.then(outer)
	for _, component := range o.components {
		if err := p.place(component, at, depth+1); err != nil {
			return err
		}
	}
	return p.model.add(o.mesh, o.noise, at)
}

// part reads a model file once.
func (p *threeMF) part(name string) (*modelPart, error) {
	if part := p.parts[name]; part != nil {
		return part, nil
	}
	part := &modelPart{name: name, objects: map[string]*object{}}
	p.parts[name] = part
	return part, p.archive.parse(name, part.read)
}

func (part *modelPart) read(r *xmlfile.Reader, root xmlfile.Element) error {
	part.unit = root.Get("unit")
	return r.Children(func(e xmlfile.Element) (err error) {
		switch e.Name.Local {
		case "resources":
			err = r.Each("object", func(e xmlfile.Element) error { return part.readObject(r, e) })
		case "build":
			part.build, err = part.readReferences(r, "item")
		}
		return err
	})
}

func (part *modelPart) readObject(r *xmlfile.Reader, e xmlfile.Element) error {
	kind := e.Get("type")
	o := &object{auxiliary: kind == "support" || kind == "solidsupport" || kind == "other"}
	part.objects[e.Get("id")] = o
	return r.Children(func(e xmlfile.Element) (err error) {
		switch e.Name.Local {
		case "mesh":
			err = readThreeMFMesh(r, &o.mesh)
			o.noise = rounding(o.mesh.Points)
		case "components":
			o.components, err = part.readReferences(r, "component")
		case "metadatagroup":
			err = r.Each("metadata", func(e xmlfile.Element) error {
				value, err := r.Text()
				o.auxiliary = o.auxiliary || marksModifier(e.Get("name"), value)
				return err
			})
		}
		return err
	})
}

func readThreeMFMesh(r *xmlfile.Reader, into *mesh.Mesh) error {
	return r.Children(func(xmlfile.Element) error {
		return r.Children(func(e xmlfile.Element) (err error) {
			switch e.Name.Local {
			case "vertex":
				var p r3.Vec
				p, err = parsePoint(e.Get("x"), e.Get("y"), e.Get("z"))
				into.Points = append(into.Points, p)
			case "triangle":
				err = appendTriangle(into, 0, [3]string{e.Get("v1"), e.Get("v2"), e.Get("v3")})
			}
			if err != nil {
				return r.Errorf("%w", err)
			}
			return nil
		})
	})
}

func (part *modelPart) readReferences(r *xmlfile.Reader, element string) (all []reference, err error) {
	err = r.Each(element, func(e xmlfile.Element) error {
		at, err := parseTransform(e.Get("transform"))
		if err != nil {
			return r.Errorf("%w", err)
		}
		ref := reference{part: part.name, id: e.Get("objectid"), at: at}
		if path := e.GetAny("path"); path != "" {
			ref.part = partName(path)
		}
		all = append(all, ref)
		return nil
	})
	return all, err
}

func parseTransform(text string) (at placement, err error) {
	numbers := strings.Fields(cmp.Or(text, "1 0 0 0 1 0 0 0 1 0 0 0"))
	if len(numbers) != 12 {
		return at, fmt.Errorf("a transform has %d numbers instead of 12; %s", len(numbers), exportAgain)
	}
	for i, row := range []*r3.Vec{&at.x, &at.y, &at.z, &at.shift} {
		if *row, err = parsePoint(numbers[3*i], numbers[3*i+1], numbers[3*i+2]); err != nil {
			return at, err
		}
	}
	return at, nil
}
