// Package meshfile reads STL, AMF and 3MF files as their exporters write them.
package meshfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/textfile"
	"github.com/pushpull3d/pushpull/internal/xmlfile"
)

// The limits beyond which a file is refused.
const (
	MaxFileSize  = 512 << 20 // bytes, also of what a zipped file unpacks to
	MaxTriangles = 2_000_000 // with every copy of an object counted
	maxCopies    = 100_000   // placed objects
	maxNesting   = 64        // groups within groups
)

const exportAgain = "download or export the file again"

var (
	errTooManyTriangles = fmt.Errorf("the model has more than %d triangles; simplify it in a slicer or mesh editor first", MaxTriangles)
	errNoTriangles      = errors.New("the file holds no triangles; export it again with the part selected")
)

// Open makes a solid of a mesh file, whose format it tells from the content.
// unit is the length in mm of one unit of a file that states none; 0 means that
// the user did not say, which is mm. The notes tell what was repaired or left
// out, and whether the part looks drawn in another unit.
func Open(ctx context.Context, data []byte, unit float64) (s *brep.Solid, notes []string, err error) {
	m, err := read(data, unit)
	if err != nil {
		return nil, nil, err
	}
	s, repairs, err := brep.FromMesh(ctx, m.Points, m.Triangles, m.noise)
	if err != nil {
		return nil, nil, err
	}
	for _, repair := range repairs {
		m.notes = append(m.notes, "repaired: "+repair)
	}
	return s, m.notes, nil
}

// read gives a file's triangles in mm, as they are.
func read(data []byte, unit float64) (*model, error) {
	if len(data) > MaxFileSize {
		return nil, fmt.Errorf("the file is larger than %d MB; simplify the model, or save it as a binary STL", MaxFileSize>>20)
	}
	m := &model{fallbackUnit: unit}
	if err := m.readAny(data); err != nil {
		return nil, err
	}
	if len(m.Triangles) == 0 {
		return nil, errNoTriangles
	}
	m.remark()
	return m, nil
}

func (m *model) readAny(data []byte) error {
	start := textfile.Start(data)
	isText := !bytes.ContainsFunc(start[:min(len(start), 200)], func(r rune) bool { return r < '\t' })
	switch {
	case len(data) == 0:
		return errors.New("the file is empty; " + exportAgain)
	case fitsBinarySTL(data):
		return m.readBinarySTL(data)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return m.readZip(data)
	case isText && bytes.HasPrefix(start, []byte("<")):
		return m.readXML(data)
	case bytes.Contains(start, []byte("vertex")) && bytes.Contains(start, []byte("facet")), isText && bytes.HasPrefix(start, []byte("solid")):
		return m.readASCIISTL(textfile.UTF8(data))
	case isText && bytes.HasPrefix(start, []byte("version https://git-lfs")):
		return errors.New("this is a Git LFS pointer, not the model; download the raw file, or run git lfs pull")
	case isText:
		return errors.New("this is not an STL, AMF or 3MF file; export the model in one of those formats")
	}
	return m.readBinarySTL(data)
}

func (m *model) readXML(data []byte) error {
	if start := textfile.Start(data); bytes.Contains(start, []byte("<html")) || bytes.HasPrefix(start, []byte("<!doctype html")) {
		return errors.New("this is a web page, not a model; open it in a browser and use its download button")
	}
	r, root, err := xmlfile.Open(data)
	if err != nil {
		return err
	}
	if root.Name.Local != "amf" {
		return fmt.Errorf("this is an XML file of <%.40s>, not an STL, AMF or 3MF file; export the model in one of those formats", root.Name.Local)
	}
	return m.readAMF(r, root)
}
