package export

import (
	"encoding/binary"
	"io"
	"math"
	"strings"

	"github.com/pushpull3d/pushpull/tessellate"
)

const (
	stlHeaderSize = 80
	stlRecordSize = 50
)

// STL writes a binary STL file.
func STL(w io.Writer, m *tessellate.Mesh) error {
	const start = stlHeaderSize + 4
	chunk := make([]byte, start, start+min(chunkSize, stlRecordSize*len(m.Triangles)))
	copy(chunk, "pushpull, millimetres")
	binary.LittleEndian.PutUint32(chunk[stlHeaderSize:], uint32(len(m.Triangles)))
	for _, t := range m.Triangles {
		if len(chunk)+stlRecordSize > cap(chunk) {
			if _, err := w.Write(chunk); err != nil {
				return err
			}
			chunk = chunk[:0]
		}
		chunk = chunk[:len(chunk)+stlRecordSize]
		putRecord((*[stlRecordSize]byte)(chunk[len(chunk)-stlRecordSize:]), &m.Points[t[0]], &m.Points[t[1]], &m.Points[t[2]])
	}
	_, err := w.Write(chunk)
	return err
}

func putRecord(record *[stlRecordSize]byte, a, b, c *[3]float32) {
	x, y, z := unitNormal(a, b, c)
	putTriple(record[0:12], x, y, z)
	putTriple(record[12:24], a[0], a[1], a[2])
	putTriple(record[24:36], b[0], b[1], b[2])
	putTriple(record[36:48], c[0], c[1], c[2])
	record[48], record[49] = 0, 0
}

func putTriple(to []byte, x, y, z float32) {
	binary.LittleEndian.PutUint32(to[0:], math.Float32bits(x))
	binary.LittleEndian.PutUint32(to[4:], math.Float32bits(y))
	binary.LittleEndian.PutUint32(to[8:], math.Float32bits(z))
}

// unitNormal works in float64, where the products of a sliver do not cancel to nothing.
func unitNormal(a, b, c *[3]float32) (x, y, z float32) {
	ax, ay, az := float64(a[0]), float64(a[1]), float64(a[2])
	ux, uy, uz := float64(b[0])-ax, float64(b[1])-ay, float64(b[2])-az
	vx, vy, vz := float64(c[0])-ax, float64(c[1])-ay, float64(c[2])-az
	nx, ny, nz := uy*vz-uz*vy, uz*vx-ux*vz, ux*vy-uy*vx
	squared := nx*nx + ny*ny + nz*nz
	if squared == 0 {
		return 0, 0, 0
	}
	scale := 1 / math.Sqrt(squared)
	return float32(nx * scale), float32(ny * scale), float32(nz * scale)
}

// ASCIISTL writes a text STL file. Characters of name that the format cannot hold become underscores.
func ASCIISTL(w io.Writer, m *tessellate.Mesh, name string) error {
	name = strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' {
			return '_'
		}
		return r
	}, name)
	b := newBuffer(w)
	b.text("solid ").text(name).text("\n")
	for _, t := range m.Triangles {
		x, y, z := unitNormal(&m.Points[t[0]], &m.Points[t[1]], &m.Points[t[2]])
		b.text(" facet normal ").number(x).text(" ").number(y).text(" ").number(z).text("\n  outer loop\n")
		for _, corner := range t {
			p := m.Points[corner]
			b.text("   vertex ").number(p[0]).text(" ").number(p[1]).text(" ").number(p[2]).text("\n")
		}
		b.text("  endloop\n endfacet\n")
	}
	return b.text("endsolid ").text(name).text("\n").flush()
}
