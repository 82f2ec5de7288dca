package export_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pushpull3d/pushpull/export"
	"github.com/pushpull3d/pushpull/internal/render"
	"github.com/pushpull3d/pushpull/tessellate"
)

type triangle = [3][3]float32

const awkwardName = `Zoë's <"tag"> & co`

// tetrahedra has coordinates that need all of a float32's digits.
func tetrahedra(count int) *tessellate.Mesh {
	m := &tessellate.Mesh{}
	for i := range int32(count) {
		x, n := float32(i)*10/3, 4*i
		m.Points = append(m.Points, [3]float32{x, 1e-7, 0}, [3]float32{x + 0.1, 1e-7, 0}, [3]float32{x, 12345.678, 0}, [3]float32{x, 1e-7, math.Pi})
		m.Triangles = append(m.Triangles, [3]int32{n, n + 2, n + 1}, [3]int32{n, n + 1, n + 3}, [3]int32{n, n + 3, n + 2}, [3]int32{n + 1, n + 2, n + 3})
	}
	return m
}

func corners(points [][3]float32, triangles [][3]int32) (all []triangle) {
	for _, t := range triangles {
		all = append(all, triangle{points[t[0]], points[t[1]], points[t[2]]})
	}
	return all
}

type format struct {
	write func(io.Writer, *tessellate.Mesh, string) error
	read  func(*testing.T, []byte) []triangle
}

func formats() map[string]format {
	return map[string]format{
		"binary STL": {func(w io.Writer, m *tessellate.Mesh, _ string) error { return export.STL(w, m) }, readBinarySTL},
		"ASCII STL":  {export.ASCIISTL, readASCIISTL},
		"AMF":        {export.AMF, readAMF},
		"3MF":        {export.ThreeMF, readThreeMF},
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readBinarySTL(t *testing.T, data []byte) (all []triangle) {
	records := make([]struct {
		Normal    [3]float32
		Corners   triangle
		Attribute uint16
	}, binary.LittleEndian.Uint32(data[80:]))
	must(t, binary.Read(bytes.NewReader(data[84:]), binary.LittleEndian, records))
	if bytes.HasPrefix(data, []byte("solid")) || len(data) != 84+50*len(records) {
		t.Errorf("header %q with %d bytes", data[:80], len(data))
	}
	for i, r := range records {
		if r.Attribute != 0 || i%4 == 0 && r.Normal != [3]float32{0, 0, -1} {
			t.Fatalf("record %d is %v", i, r)
		}
		all = append(all, r.Corners)
	}
	return all
}

func readASCIISTL(t *testing.T, data []byte) (all []triangle) {
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	if lines[0] != `solid Zo_'s_<"tag">_&_co` || lines[len(lines)-1] != "end"+lines[0] {
		t.Errorf("the file runs from %q to %q", lines[0], lines[len(lines)-1])
	}
	for facet := range slices.Chunk(lines[1:len(lines)-1], 7) {
		var n [3]float32
		var c triangle
		_, err := fmt.Sscanf(strings.Join(facet, " "), " facet normal %g %g %g outer loop vertex %g %g %g vertex %g %g %g vertex %g %g %g endloop endfacet",
			&n[0], &n[1], &n[2], &c[0][0], &c[0][1], &c[0][2], &c[1][0], &c[1][1], &c[1][2], &c[2][0], &c[2][1], &c[2][2])
		must(t, err)
		all = append(all, c)
	}
	return all
}

func readAMF(t *testing.T, data []byte) []triangle {
	var file struct {
		Unit   string `xml:"unit,attr"`
		Name   string `xml:"object>metadata"`
		Points []struct {
			X float32 `xml:"x"`
			Y float32 `xml:"y"`
			Z float32 `xml:"z"`
		} `xml:"object>mesh>vertices>vertex>coordinates"`
		Triangles []struct {
			A int `xml:"v1"`
			B int `xml:"v2"`
			C int `xml:"v3"`
		} `xml:"object>mesh>volume>triangle"`
	}
	must(t, xml.Unmarshal(data, &file))
	if file.Unit != "millimeter" || file.Name != awkwardName {
		t.Errorf("unit %q, name %q", file.Unit, file.Name)
	}
	point := func(i int) [3]float32 { return [3]float32{file.Points[i].X, file.Points[i].Y, file.Points[i].Z} }
	var all []triangle
	for _, c := range file.Triangles {
		all = append(all, triangle{point(c.A), point(c.B), point(c.C)})
	}
	return all
}

func readThreeMF(t *testing.T, data []byte) []triangle {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	read := func(path string, into any) {
		content, err := fs.ReadFile(archive, path)
		must(t, err)
		must(t, xml.Unmarshal(content, into))
	}
	var links struct {
		Relationship struct {
			Target string `xml:",attr"`
		}
	}
	var file struct {
		Object struct {
			Name   string `xml:"name,attr"`
			Points []struct {
				X float32 `xml:"x,attr"`
				Y float32 `xml:"y,attr"`
				Z float32 `xml:"z,attr"`
			} `xml:"mesh>vertices>vertex"`
			Triangles []struct {
				A int `xml:"v1,attr"`
				B int `xml:"v2,attr"`
				C int `xml:"v3,attr"`
			} `xml:"mesh>triangles>triangle"`
		} `xml:"resources>object"`
	}
	read("[Content_Types].xml", &struct{}{})
	read("_rels/.rels", &links)
	read(links.Relationship.Target[1:], &file)
	o := file.Object
	if o.Name != awkwardName {
		t.Errorf("name %q", o.Name)
	}
	point := func(i int) [3]float32 { return [3]float32{o.Points[i].X, o.Points[i].Y, o.Points[i].Z} }
	var all []triangle
	for _, c := range o.Triangles {
		all = append(all, triangle{point(c.A), point(c.B), point(c.C)})
	}
	return all
}

func TestFilesHoldTheSameFloats(t *testing.T) {
	m := tetrahedra(700) // several chunks in every format
	for name, f := range formats() {
		t.Run(name, func(t *testing.T) {
			var file bytes.Buffer
			must(t, f.write(&file, m, awkwardName))
			if !slices.Equal(f.read(t, file.Bytes()), corners(m.Points, m.Triangles)) {
				t.Error("the triangles read back differ")
			}
		})
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestFailedWritesAreReported(t *testing.T) {
	for name, f := range formats() {
		for _, count := range []int{1, 700} {
			if err := f.write(fullDisk{}, tetrahedra(count), ""); !errors.Is(err, io.ErrShortWrite) {
				t.Errorf("%s of %d: %v", name, count, err)
			}
		}
	}
}

func TestPictureShowsThePartInTheMiddle(t *testing.T) {
	v := &tessellate.View{Triangles: tetrahedra(1).Triangles, Edges: [][2]int32{{1, 2}, {2, 3}, {3, 1}}}
	for _, p := range [][3]float32{{0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {0, 0, 9}} {
		v.Vertices = append(v.Vertices, tessellate.Vertex{Position: p})
	}
	picture := render.Draw(v, render.Options{Width: 120, Height: 80})
	if middle, corner := picture.RGBAAt(50, 45), picture.RGBAAt(0, 0); middle.A != 255 || middle.B <= middle.R || corner.A != 0 {
		t.Errorf("middle %v, corner %v", middle, corner)
	}
	var file bytes.Buffer
	must(t, export.PNG(&file, v))
	page, err := png.Decode(&file)
	must(t, err)
	if page.Bounds().Dx() != 1024 || page.At(450, 430) == page.At(0, 0) {
		t.Errorf("a %v page with %v in the middle", page.Bounds(), page.At(450, 430))
	}
}

func BenchmarkSTL(b *testing.B) {
	m := tetrahedra(75_000)
	for b.Loop() {
		must(b, export.STL(io.Discard, m))
	}
}
