package meshfile

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// model collects everything that a file places, in mm and rounded to float32 as a slicer would.
type model struct {
	mesh.Mesh
	noise float64 // how far a coordinate may be from what its author meant
	notes []string

	fallbackUnit float64
	unitUnstated bool
	copies       int
	leftOut      int // modifiers, supports and the like
}

// placement is an affine map.
type placement struct{ x, y, z, shift r3.Vec }

func scaling(x, y, z float64) placement {
	return placement{x: r3.Vec{X: x}, y: r3.Vec{Y: y}, z: r3.Vec{Z: z}}
}

func (p placement) turn(v r3.Vec) r3.Vec {
	return r3.Add(r3.Scale(v.X, p.x), r3.Add(r3.Scale(v.Y, p.y), r3.Scale(v.Z, p.z)))
}

func (p placement) apply(v r3.Vec) r3.Vec { return r3.Add(p.turn(v), p.shift) }

func (p placement) then(next placement) placement {
	return placement{next.turn(p.x), next.turn(p.y), next.turn(p.z), next.apply(p.shift)}
}

// visit counts one placing of an object or group, so that a small file cannot ask for endless work.
func (m *model) visit(depth int) error {
	if depth > maxNesting {
		return fmt.Errorf("a group contains itself, or groups are nested more than %d deep; ungroup the model and export it again", maxNesting)
	}
	if m.copies++; m.copies > maxCopies {
		return fmt.Errorf("the file places more than %d objects; export just the part that you need", maxCopies)
	}
	return nil
}

// add places a copy of a mesh, whose coordinates are uncertain by noise.
func (m *model) add(part mesh.Mesh, noise float64, at placement) error {
	if len(m.Triangles)+len(part.Triangles) > MaxTriangles || len(m.Points)+len(part.Points) > 3*MaxTriangles {
		return errTooManyTriangles
	}
	first := int32(len(m.Points))
	m.Points = append(m.Points, part.Points...)
	for i, p := range part.Points {
		p = at.apply(p)
		m.Points[int(first)+i] = r3.Vec{X: float64(float32(p.X)), Y: float64(float32(p.Y)), Z: float64(float32(p.Z))}
	}
	mirrored := r3.Dot(at.x, r3.Cross(at.y, at.z)) < 0
	for _, t := range part.Triangles {
		if mirrored {
			t[1], t[2] = t[2], t[1]
		}
		m.Triangles = append(m.Triangles, mesh.Triangle{first + t[0], first + t[1], first + t[2]})
	}
	m.noise = max(m.noise, noise*max(r3.Norm(at.x), r3.Norm(at.y), r3.Norm(at.z)))
	return nil
}

// unit is the length in mm of a unit that a file names.
func (m *model) unit(name string) (float64, error) {
	switch strings.Replace(strings.ToLower(name), "metre", "meter", 1) {
	case "":
		return m.unstatedUnit(), nil
	case "micron", "micrometer":
		return 0.001, nil
	case "millimeter", "millimeters", "mm":
		return 1, nil
	case "centimeter", "centimeters", "cm":
		return 10, nil
	case "meter", "meters", "m":
		return 1000, nil
	case "inch", "inches", "in":
		return 25.4, nil
	case "foot", "feet":
		return 304.8, nil
	}
	return 0, fmt.Errorf("the unit %.40q is not known; export the model in millimetres", name)
}

func (m *model) unstatedUnit() float64 {
	if m.unitUnstated = true; m.fallbackUnit == 0 {
		return 1
	}
	return m.fallbackUnit
}

// remark adds the notes on the model as a whole.
func (m *model) remark() {
	if m.leftOut > 0 {
		m.notes = append(m.notes, fmt.Sprintf("left out %d of the slicer's modifiers, negative volumes or supports", m.leftOut))
	}
	if !m.unitUnstated {
		if m.fallbackUnit != 0 {
			m.notes = append(m.notes, "the file states its own units, so --units does not apply; --scale resizes it")
		}
		return
	}
	size := m.Bounds(m.Triangles...).Size()
	longest, thinnest := max(size.X, size.Y, size.Z), min(size.X, size.Y, size.Z)
	hint := func(unit, flag string, factor float64) {
		m.notes = append(m.notes, fmt.Sprintf("the part is only %.3g mm long; if it was drawn in %s, --units %s makes it %.4g mm", longest, unit, flag, longest*factor))
	}
	switch {
	case m.fallbackUnit != 0:
	case longest < 0.4:
		hint("metres", "m", 1000)
	case longest < 5 || longest < 12 && thinnest < 0.8:
		hint("inches", "in", 25.4)
	}
}

// rounding estimates how far coordinates were moved by being written down: as
// float32, with six digits, or with a few decimals. It goes by the values
// because many binary files were once text.
func rounding(points []r3.Vec) float64 {
	largest, decimals, sixDigits := 0.0, 3, true
	for _, p := range points {
		for _, x := range [3]float64{math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)} {
			largest = max(largest, x)
			for decimals < 7 && !isMultiple(x, math.Pow10(-decimals)) {
				decimals++
			}
			sixDigits = sixDigits && (x < 1e-3 || isMultiple(x, sixthDigit(x)))
		}
	}
	noise := largest * float32Error
	if decimals < 7 {
		// Round numbers in a tiny drawing are no sign of coarse rounding.
		noise = max(noise, min(math.Pow10(-decimals)/2, 5e-5*largest))
	}
	if sixDigits && largest > 0 {
		noise = max(noise, sixthDigit(largest)/2)
	}
	return noise
}

// float32Error is the largest relative error of rounding to a float32.
const float32Error = 0x1p-24

func sixthDigit(x float64) float64 { return math.Pow10(int(math.Floor(math.Log10(x))) - 5) }

func isMultiple(x, step float64) bool {
	return math.Abs(x-step*math.Round(x/step)) <= 1.5*float32Error*x+1e-12
}

// parseNumber also takes the decimal comma that exporters write in some locales.
func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		x, err = strconv.ParseFloat(strings.Replace(strings.TrimSuffix(text, ","), ",", ".", 1), 64)
	}
	if err != nil || !isFinite(x) {
		return 0, fmt.Errorf("%.40q is not a number; %s", strings.Clone(text), exportAgain)
	}
	return x, nil
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func parsePoint(x, y, z string) (p r3.Vec, err error) {
	if p.X, err = parseNumber(x); err != nil {
		return p, err
	}
	if p.Y, err = parseNumber(y); err != nil {
		return p, err
	}
	p.Z, err = parseNumber(z)
	return p, err
}

// appendTriangle adds a triangle whose corners are counted from the point first.
func appendTriangle(into *mesh.Mesh, first int, corners [3]string) error {
	var t mesh.Triangle
	for i, text := range corners {
		index, err := strconv.Atoi(text)
		if count := len(into.Points) - first; err != nil || index < 0 || index >= count {
			return fmt.Errorf("a triangle uses vertex %.40q, but its object has %d vertices, counted from 0; %s", text, count, exportAgain)
		}
		t[i] = int32(first + index)
	}
	if into.Triangles = append(into.Triangles, t); len(into.Triangles) > MaxTriangles {
		return errTooManyTriangles
	}
	return nil
}
