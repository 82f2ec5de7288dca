package export

import (
	"archive/zip"
	"compress/flate"
	"encoding/xml"
	"io"

	"github.com/pushpull3d/pushpull/tessellate"
)

const (
	contentTypes = xml.Header + `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
 <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
 <Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`
	relationships = xml.Header + `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
 <Relationship Id="rel0" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`
)

// ThreeMF writes a 3MF file with one object.
func ThreeMF(w io.Writer, m *tessellate.Mesh, name string) error {
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(out, flate.BestSpeed)
	})
	parts := []struct {
		path  string
		write func(*buffer)
	}{
		{"[Content_Types].xml", func(b *buffer) { b.text(contentTypes) }},
		{"_rels/.rels", func(b *buffer) { b.text(relationships) }},
		{"3D/3dmodel.model", func(b *buffer) { writeModel(b, m, name) }},
	}
	for _, part := range parts {
		entry, err := archive.Create(part.path)
		if err != nil {
			return err
		}
		b := newBuffer(entry)
		part.write(b)
		if err := b.flush(); err != nil {
			return err
		}
	}
	return archive.Close()
}

func writeModel(b *buffer, m *tessellate.Mesh, name string) {
	b.text(xml.Header + `<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
 <metadata name="Application">pushpull</metadata>
 <resources>
  <object id="1" type="model" name="`).text(escapeXML(name)).text("\">\n   <mesh>\n    <vertices>\n")
	for _, p := range m.Points {
		b.text(`     <vertex x="`).number(p[0]).text(`" y="`).number(p[1]).text(`" z="`).number(p[2]).text("\"/>\n")
	}
	b.text("    </vertices>\n    <triangles>\n")
	for _, t := range m.Triangles {
		b.text(`     <triangle v1="`).index(t[0]).text(`" v2="`).index(t[1]).text(`" v3="`).index(t[2]).text("\"/>\n")
	}
	b.text(`    </triangles>
   </mesh>
  </object>
 </resources>
 <build>
  <item objectid="1"/>
 </build>
</model>
`)
}
