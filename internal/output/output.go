// Package output writes a part in the format that a file's name asks for.
package output

import (
	"fmt"
	"io"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/export"
	"github.com/pushpull3d/pushpull/internal/atomicfile"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/tessellate"
)

// Format is a kind of file, named by its extension without the dot.
type Format string

// The formats.
const (
	STL     Format = "stl"
	ThreeMF Format = "3mf"
	AMF     Format = "amf"
	STEP    Format = "step"
	PNG     Format = "png"
	Design  Format = "pushpull"
)

// ParseFormat reads an extension, with or without its dot, in any letter case.
func ParseFormat(extension string) (Format, error) {
	known := []string{string(STL), string(ThreeMF), string(AMF), string(STEP), string(PNG), string(Design)}
	name := strings.ToLower(strings.TrimPrefix(extension, "."))
	if name == "stp" {
		return STEP, nil
	}
	if !slices.Contains(known, name) {
		return "", fmt.Errorf("there is no format %q; use %s", name, spell.List(known, "or"))
	}
	return Format(name), nil
}

// FormatOf is the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	format, err := ParseFormat(filepath.Ext(path))
	if err != nil {
		return "", fmt.Errorf("cannot tell from its ending what to write to %s: %w", path, err)
	}
	return format, nil
}

// Options are the choices that all formats share.
type Options struct {
	ASCII    bool // for STL
	Positive bool // moves the lowest corner to (1, 1, 1), except in a design
}

// Writer writes one part in any number of formats, rounding it only once.
type Writer struct {
	part     *model.Part
	options  Options
	solid    func() (*brep.Solid, error)
	mesh     func() (*tessellate.Mesh, error)
	warnings []string
}

// NewWriter prepares to write a part.
func NewWriter(part *model.Part, options Options) *Writer {
	w := &Writer{part: part, options: options}
	w.solid = sync.OnceValues(w.placed)
	w.mesh = sync.OnceValues(func() (*tessellate.Mesh, error) {
		solid, err := w.solid()
		if err != nil {
			return nil, err
		}
		return tessellate.Round(solid)
	})
	return w
}

// NewPieceWriter prepares to write one of a part's bodies, in any format but Design.
func NewPieceWriter(part *model.Part, piece *brep.Solid) *Writer {
	w := NewWriter(part, Options{})
	w.solid = func() (*brep.Solid, error) { return piece, nil }
	return w
}

func (w *Writer) placed() (*brep.Solid, error) {
	solid := w.part.Solid()
	if solid == nil {
		return nil, model.ErrNoSolid
	}
	if !w.options.Positive {
		return solid, nil
	}
	var by brep.Vec
	low, _ := solid.ExactBounds()
	for i := range by {
		by[i] = new(big.Rat).Sub(big.NewRat(1, 1), low[i])
	}
	return solid.Transformed(brep.Translation(by))
}

// Warnings are about what has been written so far.
func (w *Writer) Warnings() []string { return slices.Compact(w.warnings) }

// Write writes the part.
func (w *Writer) Write(to io.Writer, format Format) error {
	if format == Design {
		return w.part.Write(to)
	}
	solid, err := w.solid()
	if err != nil {
		return err
	}
	name := w.part.Document().Name()
	switch format {
	case PNG:
		return export.PNG(to, tessellate.Still(solid))
	case STEP:
		return export.STEP(to, solid, name)
	}
	mesh, err := w.mesh()
	if err != nil {
		return err
	}
	switch format {
	case ThreeMF:
		return export.ThreeMF(to, mesh, name)
	case AMF:
		return export.AMF(to, mesh, name)
	}
	if mesh.SharedEdges > 0 {
		w.warnings = append(w.warnings, "the part touches itself along an edge, which STL cannot tell from a fault, "+
			"so a slicer may offer to repair it; overlap the pieces a little, or write a .3mf file")
	}
	if w.options.ASCII {
		return export.ASCIISTL(to, mesh, name)
	}
	return export.STL(to, mesh)
}

// Save writes files atomically, and replaces none unless all could be written.
func (w *Writer) Save(paths ...string) error {
	var waiting []*atomicfile.Staged
	defer func() {
		for _, staged := range waiting {
			staged.Discard()
		}
	}()
	for _, path := range paths {
		format, err := FormatOf(path)
		if err != nil {
			return err
		}
		staged, err := atomicfile.Stage(path, func(to io.Writer) error { return w.Write(to, format) })
		if err != nil {
			return err
		}
		waiting = append(waiting, staged)
	}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		if err := waiting[0].Commit(); err != nil {
			return err
		}
	}
	return nil
}
