// Package step writes solids as STEP (ISO 10303-21) boundary representations in the AP214 schema.
package step

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/solid"
)

// id refers to an entity; 0 is none.
type id int

func (i id) String() string { return "#" + strconv.Itoa(int(i)) }

// file numbers entities as it writes them. A failed write shows when it is flushed.
type file struct {
	*bufio.Writer
	last id
}

func (f *file) add(format string, arguments ...any) id {
	f.last++
	fmt.Fprintf(f, "#%d=", int(f.last))
	fmt.Fprintf(f, format, arguments...)
	fmt.Fprint(f, ";\n")
	return f.last
}

// Write writes a part with one solid for each body, in mm.
func Write(w io.Writer, s *solid.Solid, name string) error {
	f := &file{Writer: bufio.NewWriterSize(w, 64<<10)}
	// The time stamp is left empty so that a part always gives the same bytes.
	fmt.Fprintf(f, `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME(%s,'',(''),(''),'pushpull','pushpull','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
`, text(name))
	items := append(newTopology(f, s).bodies(), f.placement(r3.Vec{}, r3.Vec{Z: 1}, r3.Vec{X: 1}))
	shape := f.add("ADVANCED_BREP_SHAPE_REPRESENTATION(%s,%s,%v)", text(name), list(items), f.units())
	f.add("SHAPE_DEFINITION_REPRESENTATION(%v,%v)", f.product(name), shape)
	fmt.Fprint(f, "ENDSEC;\nEND-ISO-10303-21;\n")
	return f.Flush()
}

func (f *file) units() id {
	length := f.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
	angle := f.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
	solidAngle := f.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")
	accuracy := f.add("UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),%v,'distance_accuracy_value','')", length)
	return f.add("(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((%v)) "+
		"GLOBAL_UNIT_ASSIGNED_CONTEXT((%v,%v,%v)) REPRESENTATION_CONTEXT('',''))", accuracy, length, angle, solidAngle)
}

func (f *file) product(name string) id {
	application := f.add("APPLICATION_CONTEXT('automotive design')")
	f.add("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,%v)", application)
	product := f.add("PRODUCT(%[1]s,%[1]s,'',(%v))", text(name), f.add("PRODUCT_CONTEXT('',%v,'mechanical')", application))
	f.add("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(%v))", product)
	definition := f.add("PRODUCT_DEFINITION('design','',%v,%v)",
		f.add("PRODUCT_DEFINITION_FORMATION('','',%v)", product), f.add("PRODUCT_DEFINITION_CONTEXT('part definition',%v,'design')", application))
	return f.add("PRODUCT_DEFINITION_SHAPE('','',%v)", definition)
}

func (f *file) point(p r3.Vec) id {
	return f.add("CARTESIAN_POINT('',(%s,%s,%s))", number(p.X), number(p.Y), number(p.Z))
}

func (f *file) direction(d r3.Vec) id {
	return f.add("DIRECTION('',(%s,%s,%s))", number(d.X), number(d.Y), number(d.Z))
}

func (f *file) placement(origin, axis, start r3.Vec) id {
	return f.add("AXIS2_PLACEMENT_3D('',%v,%v,%v)", f.point(origin), f.direction(axis), f.direction(start))
}

// number spells a real, which in STEP always has a point.
func number(x float64) string {
	digits, exponent, scientific := strings.Cut(strconv.FormatFloat(x+0, 'G', -1, 64), "E")
	if !strings.Contains(digits, ".") {
		digits += "."
	}
	if scientific {
		return digits + "E" + exponent
	}
	return digits
}

func boolean(b bool) string {
	if b {
		return ".T."
	}
	return ".F."
}

// list breaks its lines, since some readers limit their length.
func list(ids []id) string {
	var b strings.Builder
	for i, item := range ids {
		if i > 0 {
			b.WriteByte(',')
		}
		if i%10 == 9 {
			b.WriteByte('\n')
		}
		b.WriteString(item.String())
	}
	return "(" + b.String() + ")"
}

// text quotes a string, with everything but plain ASCII as UTF-16 in hexadecimal.
func text(s string) string {
	var b strings.Builder
	for _, r := range s {
		if r >= ' ' && r <= '~' && r != '\'' && r != '\\' {
			b.WriteRune(r)
			continue
		}
		b.WriteString(`\X2\`)
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&b, "%04X", unit)
		}
		b.WriteString(`\X0\`)
	}
	return "'" + b.String() + "'"
}
