package model

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/textfile"
	"github.com/pushpull3d/pushpull/internal/userfile"
	"github.com/pushpull3d/pushpull/templates"
)

// Extension ends the name of a design file.
const Extension = ".pushpull"

// Import says how a mesh or an outline becomes a design.
type Import struct {
	Units  Units    // of a file that states none; empty if the user did not say
	Height *big.Rat // of an outline; nil is 3 mm
}

// Open reads a design, or makes one that embeds a mesh (STL, AMF, 3MF) or an outline (SVG, DXF).
// If there is no such file, path may be the name of a built-in template.
func Open(path string, options Import) (*Document, error) {
	data, err := userfile.Read(userfile.Disk{}, path, MaxFileSize)
	if err != nil {
		if source, ok := templates.Source(strings.ToLower(path)); ok {
			return Parse(source, "")
		}
		if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(path, `./\`) {
			return nil, fmt.Errorf("there is no file or template %q%s", path, spell.Hint(path, templates.Names()))
		}
		return nil, err
	}
	d, err := fromFile(path, data, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return d, nil
}

// IsOutline says whether a file's name is that of an SVG or DXF file.
func IsOutline(path string) bool { return hasExtension(path, ".svg", ".svgz", ".dxf") }

// IsImported says whether a file's name is that of a mesh or an outline, which Open embeds in a new design.
func IsImported(path string) bool {
	return IsOutline(path) || hasExtension(path, ".stl", ".amf", ".3mf")
}

func hasExtension(path string, extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

func fromFile(path string, data []byte, options Import) (*Document, error) {
	switch {
	case IsImported(path):
		return embedding(FileName(filepath.Base(path)), data, options)
	case hasExtension(path, Extension, ".json") || bytes.Contains(textfile.Start(data), []byte(`"pushpull"`)):
		return Parse(data, filepath.Dir(path))
	}
	return nil, fmt.Errorf("this kind of file cannot be opened; use a design (%s), a mesh (.stl, .amf, .3mf) or an outline (.svg, .dxf)", Extension)
}

func embedding(name FileName, data []byte, options Import) (*Document, error) {
	d := New(strings.TrimSuffix(string(name), filepath.Ext(string(name)))).WithFile(name, data)
	if !IsOutline(string(name)) {
		return d.Append(Step{ID: "part", Op: &Mesh{File: name, Units: options.Units}})
	}
	drawing := &Sketch{Plane: "xy", Curves: []Curve{{Name: "edge", Shape: &Outline{File: name, Units: options.Units}}}}
	return d.Append(
		Step{ID: "outline", Op: drawing},
		Step{ID: "part", Op: &Extrude{Sketch: "outline", Distance: expr.Rat(cmp.Or(options.Height, big.NewRat(3, 1)))}})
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
