package model

import (
	"bytes"
	"fmt"
	"math/big"
	"path/filepath"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/userfile"
)

// Extension ends the name of a design file.
const Extension = ".pushpull"

// Import says how a mesh or an outline becomes a design.
type Import struct {
	Units  Units    // of a file that states none; empty if the user did not say
	Height *big.Rat // of an outline; nil is 3 mm
}

// Open reads a design, or makes one that embeds a mesh (STL, AMF, 3MF) or an outline (SVG, DXF).
func Open(path string, options Import) (*Document, error) {
	data, err := userfile.Read(userfile.Disk{}, path, MaxFileSize)
	if err != nil {
		return nil, err
	}
	d, err := fromFile(path, data, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return d, nil
}

func fromFile(path string, data []byte, options Import) (*Document, error) {
	name, extension := FileName(filepath.Base(path)), filepath.Ext(path)
	title := strings.TrimSuffix(string(name), extension)
	switch strings.ToLower(extension) {
	case ".stl", ".amf", ".3mf":
		return New(title).WithFile(name, data).Append(Step{ID: "part", Op: &Mesh{File: name, Units: options.Units}})
	case ".svg", ".dxf":
		height := expr.Int(3)
		if options.Height != nil {
			height = expr.Rat(options.Height)
		}
		drawing := &Sketch{Plane: "xy", Curves: []Curve{{Name: "edge", Shape: &Outline{File: name, Units: options.Units}}}}
		return New(title).WithFile(name, data).Append(
			Step{ID: "outline", Op: drawing},
			Step{ID: "part", Op: &Extrude{Sketch: "outline", Distance: height}})
	case Extension, ".json":
	default:
		if !bytes.Contains(data[:min(len(data), 4096)], []byte(`"pushpull"`)) {
			return nil, fmt.Errorf("this kind of file cannot be opened; use a design (%s), a mesh (.stl, .amf, .3mf) or an outline (.svg, .dxf)", Extension)
		}
	}
	return Parse(data, filepath.Dir(path))
}

// Units is what a file without units is drawn in.
type Units string

func (Units) words() []string { return []string{"mm", "cm", "m", "in"} }

// millimetres is the length of one unit, or 0 if none was given.
func (u Units) millimetres() (float64, error) {
	if u == "" {
		return 0, nil
	}
	if err := checkWord(u); err != nil {
		return 0, err
	}
	return expr.Float(expr.Unit(string(u))), nil
}
