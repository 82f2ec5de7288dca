package meshfile

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
	mt "github.com/pushpull3d/pushpull/internal/mesh/meshtest"
)

func cube() mesh.Mesh { return mt.Cube(0, 0, 0, 12.5) }

func binarySTL(header string, m mesh.Mesh) string {
	data := binary.LittleEndian.AppendUint32(fmt.Appendf(nil, "%-80s", header), uint32(len(m.Triangles)))
	for _, t := range m.Triangles {
		a, b, c := m.Corners(t)
		for _, v := range []r3.Vec{{}, a, b, c} {
			data, _ = binary.Append(data, binary.LittleEndian, []float32{float32(v.X), float32(v.Y), float32(v.Z)})
		}
		data = append(data, 0, 0)
	}
	return string(data)
}

func asciiSTL(m mesh.Mesh) string {
	text := "solid vertex bracket\n"
	for _, t := range m.Triangles {
		text += "facet normal nan 0 0\nouter loop\n"
		for _, corner := range t {
			p := m.Points[corner]
			text += fmt.Sprintf("vertex %e %g %g\n", p.X, p.Y, p.Z)
		}
		text += "endloop\nendfacet\n"
	}
	return text + "endsolid\n"
}

func spell(m mesh.Mesh, point, triangle string) (points, triangles string) {
	for _, p := range m.Points {
		points += fmt.Sprintf(point, p.X, p.Y, p.Z)
	}
	for _, t := range m.Triangles {
		triangles += fmt.Sprintf(triangle, t[0], t[1], t[2])
	}
	return points, triangles
}

// amf has a cube as object 1, with further volumes after its own and further items after the object.
func amf(attributes, volumeMetadata, items string) string {
	points, triangles := spell(cube(), "<vertex><coordinates><x> %g </x><y>%g</y><z>%g</z></coordinates><normal/></vertex>\n",
		"<triangle><v1>%d</v1><v2>%d</v2><v3>%d</v3></triangle>\n")
	volumes := "<volume>" + triangles + "</volume>"
	if volumeMetadata != "" {
		volumes += "<volume>" + volumeMetadata + triangles + "</volume>"
	}
	return fmt.Sprintf(`<?xml version="1.0" encoding="ISO-8859-1"?><amf %s><metadata type="name">Zo%s & co</metadata>
<object id="1"><mesh><vertices>%s</vertices>%s</mesh></object>%s</amf>`, attributes, "\xeb", points, volumes, items)
}

func constellation(id, of int, fields string) string {
	return fmt.Sprintf(`<constellation id="%d"><instance objectid="%d">%s</instance></constellation>`, id, of, fields)
}

func meshObject(attributes, extra string, m mesh.Mesh) string {
	points, triangles := spell(m, `<vertex x="%g" y="%g" z="%g"/>`, `<triangle v1="%d" v2="%d" v3="%d"/>`)
	return fmt.Sprintf(`<object %s>%s<mesh><vertices>%s</vertices><triangles>%s</triangles></mesh></object>`, attributes, extra, points, triangles)
}

func modelXML(attributes, objects, items string) string {
	return fmt.Sprintf(`<model xmlns:p="urn:production" %s><resources>%s</resources><build>%s</build></model>`, attributes, objects, items)
}

// zipped takes names and contents in turn.
func zipped(files ...string) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for file := range slices.Chunk(files, 2) {
		entry, _ := w.Create(file[0])
		fmt.Fprint(entry, file[1])
	}
	w.Close()
	return data.String()
}

const (
	rootPart = "3D/3dmodel.model"
	itemOne  = `<item objectid="1"/>`
)

func TestFormsOfTheSameCube(t *testing.T) {
	text, object := asciiSTL(cube()), meshObject(`id="1"`, "", cube())
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	modifier := mt.Cube(50, 0, 0, 5)
	for name, file := range map[string]string{
		"binary":              binarySTL("", cube()),
		"binary called solid": binarySTL("solid part", cube()),
		"trailing bytes":      binarySTL("solid part", cube()) + strings.Repeat("\x00", 100),
		"trailing text":       binarySTL("\x00", cube()) + strings.Repeat("end of file ", 9),
		"ASCII":               text,
		"CR":                  strings.ReplaceAll(text, "\n", "\r"),
		"CRLF in capitals":    strings.ToUpper(strings.ReplaceAll(text, "\n", "\r\n")),
		"one line":            strings.ReplaceAll(text, "\n", "\t"),
		"byte-order mark":     "\ufeff" + text,
		"UTF-16":              utf16,
		"decimal commas":      strings.ReplaceAll(text, ".", ","),
		"no endsolid":         strings.TrimSuffix(text, "endsolid\n"),
		"several solids":      strings.Replace(text, "endfacet\n", "endfacet\nendsolid a\nsolid b\nendsolid b\nsolid c\n", 1),
		"AMF":                 amf("", "", ""),
		"zipped AMF":          zipped("__MACOSX/._part.amf", "junk", "part.amf", amf(`unit="millimeter"`, "", "")),
		"AMF with a modifier": amf("", `<metadata type="slic3r.modifier">1</metadata>`, ""),
		"AMF with one id":     amf("", "", constellation(1, 1, "")),
		"3MF":                 zipped(rootPart, modelXML("", object, itemOne)),
		"3MF elsewhere": zipped("a.model", "<model/>", "My Part.model", modelXML("", object, itemOne),
			"_rels/.rels", `<Relationships><Relationship Type="urn:x/3dmodel" Target="/my%20part.model"/></Relationships>`),
		"3MF with supports": zipped(rootPart, modelXML("", object+meshObject(`id="2" type="support"`, "", modifier), itemOne+`<item objectid="2"/>`)),
		"Cura project": zipped(rootPart, modelXML("", object+
			meshObject(`id="2"`, `<metadatagroup><metadata name="cura:infill_mesh">True</metadata></metadatagroup>`, modifier), itemOne+`<item objectid="2"/>`)),
		"PrusaSlicer project": zipped(rootPart, modelXML("", meshObject(`id="1"`, "", mt.Merge(cube(), modifier)), itemOne),
			"Metadata/Slic3r_PE_model.config", `<config><object id="1">
			<volume firstid="0" lastid="11"><metadata key="volume_type" value="ModelPart"/></volume>
			<volume firstid="12" lastid="23"><metadata key="volume_type" value="ParameterModifier"/></volume></object></config>`),
		"Bambu Studio project": zipped(rootPart, modelXML("", `<object id="3"><components>
			<component p:path="/3D/Objects/a.model" objectid="1"/><component p:path="/3D/Objects/a.model" objectid="2"/></components></object>`, `<item objectid="3"/>`),
			"3D/Objects/a.model", modelXML("", object+meshObject(`id="2"`, "", modifier), ""),
			"Metadata/model_settings.config", `<config><object id="3"><part id="1" subtype="normal_part"/><part id="2" subtype="modifier_part"/></object></config>`),
	} {
		if m, err := read([]byte(file), 0); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if volume := mt.Volume(m.Mesh); len(m.Triangles) != 12 || math.Abs(volume-1953.125) > 1e-9 {
			t.Errorf("%s: %d triangles, volume %g", name, len(m.Triangles), volume)
		}
	}
}

func TestUnitsAndPlacements(t *testing.T) {
	mirrored := meshObject(`id="1"`, "", cube()) + `<object id="2"><components><component objectid="1" transform="-1 0 0 0 1 0 0 0 2 0 0 0"/></components></object>`
	for name, test := range map[string]struct {
		file string
		unit float64
		want r3.Box
	}{
		"STL in cm":    {asciiSTL(cube()), 10, r3.NewBox(0, 0, 0, 125, 125, 125)},
		"AMF in inch":  {amf(`unit="inch"`, "", constellation(2, 1, "<deltax>10</deltax>")), 10, r3.NewBox(254, 0, 0, 571.5, 317.5, 317.5)},
		"AMF nested":   {amf("", "", constellation(2, 1, "<rz>90</rz><deltay>1</deltay>")+constellation(3, 2, "<rx>180</rx>")), 0, r3.NewBox(-12.5, -13.5, -12.5, 0, -1, 0)},
		"AMF by Prusa": {amf("", "", constellation(2, 1, "<rz>3.14159274</rz><scalez>2</scalez><mirrorx>1</mirrorx>")), 0, r3.NewBox(-12.5, -12.5, 0, 0, 0, 25)},
		"3MF mirrored": {
			zipped(rootPart, modelXML(`unit="centimeter"`, mirrored, `<item objectid="2" transform="0 1 0 -1 0 0 0 0 1 1 2 3"/>`)),
			0, r3.NewBox(-115, -105, 30, 10, 20, 280),
		},
	} {
		if m, err := read([]byte(test.file), test.unit); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := m.Bounds(m.Triangles...); got != test.want || mt.Volume(m.Mesh) <= 0 {
			t.Errorf("%s: %v with volume %g, want %v", name, got, mt.Volume(m.Mesh), test.want)
		}
	}
}

func TestUnitHints(t *testing.T) {
	for size, want := range map[float64]string{0.05: "--units m makes it 50 mm", 2: "--units in makes it 50.8 mm", 10: ""} {
		file := []byte(binarySTL("", mt.Cube(0, 0, 0, size)))
		if m, _ := read(file, 0); !strings.Contains(fmt.Sprint(m.notes), want) || want == "" && m.notes != nil {
			t.Errorf("size %g: %q", size, m.notes)
		}
		if m, _ := read(file, 1); m.notes != nil {
			t.Errorf("size %g, known to be mm: %q", size, m.notes)
		}
	}
}

func TestRoundingIsToldFromTheValues(t *testing.T) {
	for want, p := range map[float64]r3.Vec{
		5e-5:              {X: 12.3457, Y: 1.23457, Z: -0.123457},
		5e-4:              {X: 1234.567, Y: 0.125},
		64 * float32Error: {X: 64, Y: math.Pi},
	} {
		if got := rounding([]r3.Vec{p}); math.Abs(got/want-1) > 1e-9 {
			t.Errorf("%v: %g, want %g", p, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	stl, text := binarySTL("solid", cube()), asciiSTL(cube())
	doubling := meshObject(`id="1"`, "", cube())
	for id := 2; id <= 40; id++ {
		doubling += fmt.Sprintf(`<object id="%d"><components><component objectid="%d"/><component objectid="%[2]d"/></components></object>`, id, id-1)
	}
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	_, _ = w.CreateRaw(&zip.FileHeader{Name: rootPart, Method: zip.Deflate, UncompressedSize64: 1 << 40})
	w.Close()
	for _, test := range [][2]string{
		{"", "empty"},
		{stl[:300], "promises 12 triangles, but the file's size is that of 4"},
		{stl[:80] + "\x05" + stl[81:], "promises 5 triangles"},
		{stl[:80] + "\xff\xff\xff\x7f" + stl[84:], "promises 2147483647"},
		{stl[:150] + "\x00\x00\xc0\x7f" + stl[154:], "triangle 2 has a coordinate that is not a number"},
		{binarySTL("", mesh.Mesh{}), "no triangles"},
		{text[:200], "ends in the middle"},
		{strings.Replace(text, "12.5", "twelve", 1), `line 6: "twelve" is not a number`},
		{"solid\nfacet\nouter loop\nvertex 0 0 0\nendloop", "line 5: a facet has 1 corners"},
		{"<!DOCTYPE html><html>", "web page"},
		{"version https://git-lfs.github.com/spec/v1\n", "Git LFS"},
		{"v 0 0 0\nf 1 2 3\n", "not an STL"},
		{zipped("part.stl", text), "unpack it"},
		{zipped(rootPart, "<model/>")[:60], "cut short"},
		{bomb.String(), "unpacks to more than 512 MB"},
		{amf(`unit="cubit"`, "", ""), `"cubit"`},
		{amf("", "", "")[:400], "line 5"},
		{strings.Replace(amf("", "", ""), "<v1>0", "<v1>8", 1), `vertex "8", but its object has 8`},
		{amf("", "", constellation(2, 7, "")), `object "7"`},
		{amf("", "", constellation(2, 3, "")+constellation(3, 2, "")+constellation(4, 2, "")), "contains itself"},
		{"<amf>" + strings.Repeat("<a>", 300), "nested more than 200"},
		{zipped(rootPart, modelXML("", doubling, `<item objectid="40"/>`)), "more than 100000 objects"},
		{zipped(rootPart, modelXML("", "", `<item objectid="1" transform="1 0"/>`)), "3D/3dmodel.model: line 1: a transform has 2 numbers"},
		{zipped(rootPart, modelXML("", "", `<item objectid="1" p:path="../../x.model"/>`)), `"/x.model" is missing`},
	} {
		if _, err := read([]byte(test[0]), 0); err == nil || !strings.Contains(err.Error(), test[1]) {
			t.Errorf("got %v, want %q", err, test[1])
		}
	}
}

func checkRead(t *testing.T, file []byte) {
	if m, err := read(file, 0); err == nil {
		for _, triangle := range m.Triangles {
			if slices.Min(triangle[:]) < 0 || int(slices.Max(triangle[:])) >= len(m.Points) {
				t.Fatalf("triangle %v of %d points", triangle, len(m.Points))
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, file := range []string{binarySTL("solid", cube()), asciiSTL(cube()), amf("", "", constellation(2, 1, "<rz>30</rz>")), zipped("a.amf", amf("", "", ""))} {
		f.Add([]byte(file))
	}
	f.Fuzz(checkRead)
}

// FuzzThreeMF zips its input, since few changes to a zip file get past its checksums.
func FuzzThreeMF(f *testing.F) {
	f.Add(modelXML(`unit="inch"`, meshObject(`id="1"`, "", cube())+`<object id="2"><components><component objectid="1"/></components></object>`, `<item objectid="2"/>`),
		`<config><object id="1"><volume firstid="3" lastid="5"><metadata key="modifier" value="1"/></volume></object></config>`)
	f.Fuzz(func(t *testing.T, model, settings string) {
		checkRead(t, []byte(zipped(rootPart, model, "Metadata/model_settings.config", settings)))
	})
}
