package model

import (
	"io"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/atomicfile"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// formatVersion is the value of "pushpull" in the files that this program reads and writes.
const formatVersion = 1

// layout is the top level of a design file, less the snapshot.
type layout struct {
	Version     int                     `json:"pushpull"`
	Name        string                  `json:"name,omitzero"`
	Description string                  `json:"description,omitzero"`
	Segments    expr.Expr               `json:"segments,omitzero"`
	Parameters  []Parameter             `json:"parameters,omitzero"`
	Steps       []Step                  `json:"steps"`
	Rules       []Rule                  `json:"rules,omitzero"`
	Files       map[FileName]packedFile `json:"files,omitzero"`
}

// Marshal is the design's file, without a snapshot.
func (d *Document) Marshal() ([]byte, error) { return d.marshal(nil) }

// Marshal is the design's file, with the solid as its snapshot if every step ran.
func (p *Part) Marshal() ([]byte, error) {
	if !p.complete {
		return p.doc.marshal(nil)
	}
	return p.doc.marshal(p.solid)
}

// Write writes what Marshal gives.
func (p *Part) Write(w io.Writer) error {
	data, err := p.Marshal()
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// Save writes the design's file atomically.
func (p *Part) Save(path string) error { return atomicfile.Write(path, p.Write) }

func (d *Document) marshal(solid *brep.Solid) ([]byte, error) {
	compact, err := strictjson.Marshal(d.layout())
	if err != nil {
		return nil, err
	}
	root, err := strictjson.Parse(string(compact))
	if err != nil {
		return nil, err
	}
	pretty := strictjson.Pretty(root)
	if solid == nil {
		return pretty, nil
	}
	exact, err := solid.MarshalJSON()
	if err != nil {
		return nil, err
	}
	// The snapshot is not for people, and can be large: it goes last, on one line.
	opening := ",\n  \"snapshot\": {\"digest\": \"" + digest(root) + `", "solid": `
	return slices.Concat(pretty[:len(pretty)-len("\n}\n")], []byte(opening), exact, []byte("}\n}\n")), nil
}

func (d *Document) layout() layout {
	l := layout{formatVersion, d.name, d.description, d.segments, slices.Clone(d.parameters), append([]Step{}, d.anchoredSteps()...), d.rules, nil}
	for i, p := range l.Parameters {
		if p.Handle != "" && checkHandle(p.Handle, d.steps) != nil {
			l.Parameters[i].Handle = "" // its step or curve has been deleted
		}
		// A fraction such as 100/3 is written in a string, which only a scale tells from text.
		if p.Value.Kind() == expr.Number && expr.Constant(p.Value).Quoted() && !p.hasScale() {
			scale, _ := d.Scale(p) // it evaluates nothing
			l.Parameters[i].Step = expr.Rat(scale.Step)
		}
	}
	embed := func(name FileName) {
		if f := d.files[name]; f != nil {
			if l.Files == nil {
				l.Files = map[FileName]packedFile{}
			}
			l.Files[name] = packedFile(f.packed())
		}
	}
	if len(d.files) > 0 {
		strictjson.Walk(d.steps, embed)
		strictjson.Walk(d.steps, func(font Font) { embed(FileName(font)) })
		strictjson.Walk(d.steps, func(feature FeatureName) { embed(FileName(feature)) })
	}
	return l
}
