// Package outlinefile reads the flat outlines of SVG and DXF files. It never
// loads anything that a file refers to.
package outlinefile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/outline"
	"github.com/pushpull3d/pushpull/internal/textfile"
)

// The limits beyond which a file is refused.
const (
	MaxFileSize = 64 << 20 // bytes, also once unzipped
	maxItems    = 500_000  // elements and segments, with every copy counted
	maxNesting  = 250      // groups, copies and blocks within one another
)

var (
	errTooLarge = fmt.Errorf("the file is larger than %d MB; remove pictures and everything else but the outline", MaxFileSize>>20)
	errTooMany  = fmt.Errorf("the drawing has more than %d elements and segments; simplify it, or save just the outline", maxItems)
	errTooDeep  = fmt.Errorf("a group or block contains itself, or they are nested more than %d deep; ungroup the drawing", maxNesting)
)

// Read gives the outline of an SVG or DXF file in mm, with y up. unit is the
// length in mm of one unit of a file that states none; 0 means 1 mm for DXF,
// and 96 to the inch for SVG. The notes tell what was skipped.
func Read(data []byte, unit float64) (o outline.Outline, notes []string, err error) {
	if data, err = unzip(data); err != nil {
		return nil, nil, err
	}
	a := &artwork{fallbackUnit: unit, skipped: map[string]int{}}
	switch start := textfile.Start(data); {
	case len(start) == 0:
		err = errors.New("the file is empty; download or export it again")
	case bytes.HasPrefix(start, []byte("<")):
		err = a.readSVG(data)
	case bytes.HasPrefix(start, []byte("autocad binary dxf")), bytes.HasPrefix(start, []byte("ac10")):
		err = errors.New("this is a DWG or binary DXF file; save it as an ASCII DXF")
	case start[0] == '0' || bytes.HasPrefix(start, []byte("999")):
		err = a.readDXF(textfile.UTF8(data))
	default:
		err = errors.New("this is not an SVG or DXF file; export the drawing in one of those formats")
	}
	if err != nil {
		return nil, nil, err
	}
	return a.finish()
}

// unzip opens an .svgz file, and leaves others alone.
func unzip(data []byte) ([]byte, error) {
	if r, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		if data, err = io.ReadAll(io.LimitReader(r, MaxFileSize+1)); err != nil {
			return nil, errors.New("the file is zipped, but cut short or damaged; download or export it again")
		}
	}
	if len(data) > MaxFileSize {
		return nil, errTooLarge
	}
	return data, nil
}

// artwork collects what a file draws, in mm.
type artwork struct {
	filled  outline.Outline
	strokes []outline.Path
	skipped map[string]int
	notes   []string

	fallbackUnit float64
	items        int
}

// spend counts work, so that a small file of copies of copies cannot ask for endless amounts.
func (a *artwork) spend(items, depth int) error {
	if depth > maxNesting {
		return errTooDeep
	}
	if a.items += items; a.items > maxItems {
		return errTooMany
	}
	return nil
}

func (a *artwork) note(text string) {
	if !slices.Contains(a.notes, text) {
		a.notes = append(a.notes, text)
	}
}

func (a *artwork) stroke(paths []outline.Path, at outline.Matrix) {
	for _, p := range paths {
		if len(p) > 0 {
			a.strokes = append(a.strokes, p.Mapped(at))
		}
	}
}

func (a *artwork) finish() (outline.Outline, []string, error) {
	if all := append(slices.Clip(a.filled), outline.Shape{Paths: a.strokes}); len(a.filled)+len(a.strokes) > 0 {
		if box := all.Bounds(); !isModest(r2.Norm(box.Min) + r2.Norm(box.Max)) {
			return nil, nil, errors.New("the drawing has a coordinate that is too large or not a number; export it again")
		}
	}
	closed, loose := outline.Chain(a.strokes)
	o := a.filled
	if len(closed) > 0 {
		o = append(o, outline.Shape{Paths: closed, Bare: true})
	}
	if len(loose) > 0 {
		longest := slices.MaxFunc(loose, func(p, q outline.Path) int { return int(math.Copysign(1, extent(p)-extent(q))) })
		ends := fmt.Sprintf("from %s to %s", place(longest.Start()), place(longest.End()))
		if len(o) == 0 || isBrokenRim(longest, o.Bounds()) {
			return nil, nil, fmt.Errorf("the outline is not closed: it runs %s, in mm; join those ends in the drawing program, or turn the strokes into filled paths", ends)
		}
		a.note(fmt.Sprintf("skipped lines that enclose nothing (%d); the longest runs %s", len(loose), ends))
	}
	var skipped []string
	for _, kind := range slices.Sorted(maps.Keys(a.skipped)) {
		skipped = append(skipped, fmt.Sprintf("%s (%d)", kind, a.skipped[kind]))
	}
	if len(skipped) > 0 {
		a.note("skipped " + strings.Join(skipped[:min(len(skipped), 20)], ", ") + "; convert to paths whatever belongs to the outline")
	}
	if len(o) == 0 {
		return nil, nil, errors.New(strings.Join(append([]string{"the drawing has no closed outline"}, a.notes...), "; "))
	}
	return o.KeepRound(), a.notes, nil
}

// isModest is false for NaN, and for numbers so large that floats lose the detail around them.
func isModest(x float64) bool { return math.Abs(x) < 1e12 }

func extent(p outline.Path) float64 { return r2.Norm(p.Bounds().Size()) }

// isBrokenRim says whether an open path almost surrounds the rest: leaving it out would print the holes instead of the part.
func isBrokenRim(p outline.Path, rest r2.Box) bool {
	box := p.Bounds()
	return box.Contains(rest.Min) && box.Contains(rest.Max) && len(p) > 2 || r2.Norm(r2.Sub(p.Start(), p.End())) < extent(p)/4 && extent(p) > r2.Norm(rest.Size())
}

func place(p r2.Vec) string {
	return fmt.Sprintf("(%g, %g)", math.Round(p.X*100)/100+0, math.Round(p.Y*100)/100+0)
}
