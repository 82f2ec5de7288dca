package design

import (
	"context"
	"math/big"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/model"
)

// Design is an immutable design document.
type Design model.Shared

func (d *Design) doc() *model.Document { return (*model.Shared)(d).Document() }

func (d *Design) builder() *model.Builder { return (*model.Shared)(d).Builder() }

// Open reads a design file, or makes a design of a mesh (STL, AMF, 3MF) or an outline (SVG, DXF).
// If there is no such file, path may be the name of a built-in template.
func Open(path string) (*Design, error) {
	return (*Design)(model.Share(nil, new(model.Builder))).with(model.Open(path, model.Import{}))
}

// Parse reads the contents of a design file, which must embed any file that it uses.
func Parse(data []byte) (*Design, error) {
	return (*Design)(model.Share(nil, new(model.Builder))).with(model.Parse(data, ""))
}

func (d *Design) with(doc *model.Document, err error) (*Design, error) {
	if err != nil {
		return nil, err
	}
	return (*Design)(model.Share(doc, d.builder())), nil
}

// Name is the design's title.
func (d *Design) Name() string { return d.doc().Name() }

// Parameters names the parameters that can be set, in order.
func (d *Design) Parameters() (names []string) {
	for _, p := range d.doc().Parameters() {
		if !p.Derived() {
			names = append(names, p.Name)
		}
	}
	return names
}

// Value is the value of a parameter, in a form that Set takes.
func (d *Design) Value(name string) (string, error) {
	value, err := d.doc().Value(name)
	return value.String(), err
}

// Set gives a parameter a value as a person would type it: 12.5, 0.5in, true or any text.
// Whether the values work together shows in Solid, so they can be set in any order.
func (d *Design) Set(name, value string) (*Design, error) {
	return d.with(d.doc().SetTyped(name, value))
}

// Range lists the runs of values, lowest and highest included, with which a numeric parameter
// builds and keeps every rule while the others stay as they are. It can miss a narrow gap.
func (d *Design) Range(ctx context.Context, name string) (runs [][2]*big.Rat, err error) {
	found, err := d.builder().Range(ctx, d.doc(), name)
	if err != nil {
		return nil, err
	}
	for _, span := range found.Spans {
		runs = append(runs, [2]*big.Rat{span.Low, span.High})
	}
	return runs, nil
}

// Push moves a flat face, given by its name, as "@x,y,z", or as a side such as "top".
// A positive distance adds material. In mode brep.Auto, a face that a parameter drives changes that parameter.
func (d *Design) Push(ctx context.Context, face string, distance *big.Rat, mode brep.Mode) (*Design, error) {
	part, err := d.build(ctx)
	if err != nil {
		return nil, err
	}
	id, err := model.FaceRef(face).Find(part.Solid())
	if err != nil {
		return nil, err
	}
	drag, err := part.Plan(ctx, model.PushFaces{Faces: []brep.FaceID{id}, Mode: mode})
	if err != nil {
		return nil, err
	}
	if part, err = drag.Commit(ctx, new(big.Rat).Set(distance)); err != nil {
		return nil, err
	}
	return d.with(part.Document(), nil)
}

// Solid builds the part and checks the rules. The error says which value is out of range, and what would work.
func (d *Design) Solid(ctx context.Context) (*brep.Solid, error) {
	part, err := d.build(ctx)
	if err != nil {
		return nil, err
	}
	return part.Solid(), nil
}

// Save builds the part, and writes the design with it atomically.
func (d *Design) Save(ctx context.Context, path string) error {
	part, err := d.build(ctx)
	if err != nil {
		return err
	}
	return part.Save(path)
}

func (d *Design) build(ctx context.Context) (*model.Part, error) {
	part, err := d.builder().Build(ctx, d.doc())
	if err != nil {
		return nil, d.builder().Explain(ctx, d.doc(), err)
	}
	if part.Solid() == nil {
		return nil, model.ErrNoSolid
	}
	return part, nil
}
