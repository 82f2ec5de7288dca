package meshfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

const (
	stlHeaderSize = 84
	stlRecordSize = 50
)

func statedTriangles(data []byte) int64 { return int64(binary.LittleEndian.Uint32(data[80:])) }

// fitsBinarySTL is the one sure sign of a binary STL, whose header may start with anything.
func fitsBinarySTL(data []byte) bool {
	return len(data) >= stlHeaderSize && int64(len(data)) == stlHeaderSize+stlRecordSize*statedTriangles(data)
}

func (m *model) addSTL(part mesh.Mesh) error {
	unit := m.unstatedUnit()
	return m.add(part, rounding(part.Points), scaling(unit, unit, unit))
}

func (m *model) readBinarySTL(data []byte) error {
	if len(data) < stlHeaderSize {
		return fmt.Errorf("the file has only %d bytes, too few for a model; %s", len(data), exportAgain)
	}
	records := data[stlHeaderSize:]
	count, room := statedTriangles(data), int64(len(records)/stlRecordSize)
	if count > room || count < room && isRecord(records[count*stlRecordSize:]) {
		return fmt.Errorf("the STL header promises %d triangles, but the file's size is that of %d: it is cut short, damaged or not an STL file; %s", count, room, exportAgain)
	}
	if count > MaxTriangles {
		return errTooManyTriangles
	}
	part := mesh.Mesh{Points: make([]r3.Vec, 3*count), Triangles: make([]mesh.Triangle, count)}
	for i := range int32(count) {
		for corner := range int32(3) {
			p := readTriple(records[i*stlRecordSize+12+12*corner:])
			if !isFinite(p.X + p.Y + p.Z) {
				return fmt.Errorf("triangle %d has a coordinate that is not a number; %s", i+1, exportAgain)
			}
			part.Points[3*i+corner], part.Triangles[i][corner] = p, 3*i+corner
		}
	}
	return m.addSTL(part)
}

func readTriple(data []byte) r3.Vec {
	at := func(i int) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(data[i:]))) }
	return r3.Vec{X: at(0), Y: at(4), Z: at(8)}
}

// isRecord tells a triangle that the header did not count from the padding and comments that exporters append.
func isRecord(data []byte) bool {
	normal, a := readTriple(data), readTriple(data[12:])
	own := mesh.Unit(r3.Cross(r3.Sub(readTriple(data[24:]), a), r3.Sub(readTriple(data[36:]), a)))
	return own != r3.Vec{} && (normal == r3.Vec{} || r3.Norm(r3.Sub(own, normal)) < 0.1)
}

// words splits text at white space.
type words struct {
	text []byte
	at   int
}

// next is empty at the end.
func (w *words) next() []byte {
	text, i := w.text, w.at
	for i < len(text) && text[i] <= ' ' {
		i++
	}
	start := i
	for i < len(text) && text[i] > ' ' {
		i++
	}
	w.at = i
	return text[start:i]
}

func (w *words) blame(err error) error {
	return fmt.Errorf("line %d: %w", 1+bytes.Count(w.text[:w.at], []byte("\n")), err)
}

func is(word []byte, keyword string) bool {
	return len(word) == len(keyword) && (string(word) == keyword || bytes.EqualFold(word, []byte(keyword)))
}

// readASCIISTL heeds only the loops. Names, normals and what else exporters put between them do not matter.
func (m *model) readASCIISTL(text []byte) error {
	w := &words{text: text}
	var part mesh.Mesh
	var previous []byte
	for word := w.next(); len(word) > 0; previous, word = word, w.next() {
		if is(word, "loop") && is(previous, "outer") || is(word, "outerloop") {
			if err := readLoop(w, &part); err != nil {
				return w.blame(err)
			}
		}
	}
	return m.addSTL(part)
}

// readLoop adds a facet, as a fan if it has more than three corners.
func readLoop(w *words, part *mesh.Mesh) error {
	first := int32(len(part.Points))
	for {
		switch word := w.next(); {
		case is(word, "vertex"):
			x, y, z := w.next(), w.next(), w.next()
			if len(z) == 0 {
				continue
			}
			p, err := parsePoint(string(x), string(y), string(z))
			if err != nil {
				return err
			}
			last := int32(len(part.Points))
			if part.Points = append(part.Points, p); last-first >= 2 {
				part.Triangles = append(part.Triangles, mesh.Triangle{first, last - 1, last})
			}
			if len(part.Triangles) > MaxTriangles {
				return errTooManyTriangles
			}
		case len(word) == 0:
			return fmt.Errorf("the file ends in the middle of a triangle; %s", exportAgain)
		case is(word, "endloop") || is(word, "end") || is(word, "endfacet") || is(word, "facet"):
			if corners := len(part.Points) - int(first); corners < 3 {
				return fmt.Errorf("a facet has %d corners instead of 3; %s", corners, exportAgain)
			}
			return nil
		}
	}
}
