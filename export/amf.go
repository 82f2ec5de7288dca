package export

import (
	"encoding/xml"
	"io"

	"github.com/pushpull3d/pushpull/tessellate"
)

// AMF writes an unzipped AMF file: one object with one volume, so that a
// slicer keeps the part's bodies in their places.
func AMF(w io.Writer, m *tessellate.Mesh, name string) error {
	b := newBuffer(w)
	b.text(xml.Header + `<amf unit="millimeter" version="1.1">
 <metadata type="cad">pushpull</metadata>
 <object id="0">
  <metadata type="name">`).text(escapeXML(name)).text("</metadata>\n  <mesh>\n   <vertices>\n")
	for _, p := range m.Points {
		b.text("    <vertex><coordinates><x>").number(p[0]).text("</x><y>").number(p[1]).
			text("</y><z>").number(p[2]).text("</z></coordinates></vertex>\n")
	}
	b.text("   </vertices>\n   <volume>\n")
	for _, t := range m.Triangles {
		b.text("    <triangle><v1>").index(t[0]).text("</v1><v2>").index(t[1]).
			text("</v2><v3>").index(t[2]).text("</v3></triangle>\n")
	}
	return b.text("   </volume>\n  </mesh>\n </object>\n</amf>\n").flush()
}
