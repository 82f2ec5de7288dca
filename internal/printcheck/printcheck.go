// Package printcheck finds what would make a part hard to print as it lies:
// thin walls, overhangs and a bed that is too small.
package printcheck

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/tessellate"
)

const (
	// steepestOverhang is the sine of the lean from the vertical that prints
	// without support. Half a degree of grace lets faceted 45° chamfers pass.
	steepestOverhang = 0.7133
	// firstLayer is the height in mm within which a face counts as lying on the bed.
	firstLayer = 0.1
)

// Printer describes the machine and its filament.
type Printer struct {
	Bed     r3.Vec  // the build volume, in mm
	MinWall float64 // in mm
	Density float64 // in g/cm³
}

// Typical is a common hobby printer with a 0.4 mm nozzle and PLA.
func Typical() Printer {
	return Printer{Bed: r3.Vec{X: 220, Y: 220, Z: 250}, MinWall: 0.8, Density: 1.24}
}

// Grams is the weight of a volume in mm³, printed solid.
func (p Printer) Grams(volume float64) float64 { return volume / 1000 * p.Density }

// Mark is what the check found on one triangle.
type Mark uint8

// The marks. Thin wins over Overhang.
const (
	Fine Mark = iota
	Overhang
	Thin
)

// Report is what the check found.
type Report struct {
	ThinWalls    []brep.Wall // thinnest first
	OverhangArea float64     // in mm², leaning more than 45° from the vertical
	Overhang     r3.Vec      // a point on the largest overhanging triangle
	ContactArea  float64     // in mm², on the bed
	Fits         bool
	Turn         int  // the degrees about z that it takes to fit
	PiecesFit    bool // it does not fit as a whole, but each of its bodies does
	Grams        float64
	Marks        []Mark // for each triangle of the view
}

// Check examines a solid, whose view is [tessellate.Still], with its lowest point on the bed.
func Check(s *brep.Solid, v *tessellate.View, p Printer) Report {
	r := Report{Grams: p.Grams(s.VolumeEstimate()), Marks: make([]Mark, len(v.Triangles))}
	bounds := s.Bounds()
	r.findOverhangs(v, bounds.Min.Z)
	if bounds.Size().Z <= p.Bed.Z+slack {
		r.Turn, r.Fits = turnToFit(v, p.Bed)
	}
	r.PiecesFit = !r.Fits && s.BodyCount() > 1 && !slices.ContainsFunc(s.Bodies(), p.tooSmallFor)
	if p.MinWall > slack {
		// Faces that touch at a point are a sharp edge turning a corner, and no more a wall than the edge is.
		r.ThinWalls = slices.DeleteFunc(s.ThinWalls(p.MinWall-slack), func(w brep.Wall) bool { return w.Thickness < slack })
		r.markThin(v, p.MinWall-slack)
	}
	return r
}

func (p Printer) tooSmallFor(body *brep.Solid) bool {
	_, fits := turnToFit(tessellate.Still(body), p.Bed)
	return !fits || body.Bounds().Size().Z > p.Bed.Z+slack
}

// slack, in mm, keeps a size that is at its limit from failing by the rounding of a mesh.
const slack = 1e-3

type triangle [3]r3.Vec

func triangleOf(v *tessellate.View, index int) (t triangle) {
	for i, corner := range v.Triangles[index] {
		p := v.Vertices[corner].Position
		t[i] = r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
	}
	return t
}

func (t triangle) areaVector() r3.Vec {
	return r3.Scale(0.5, r3.Cross(r3.Sub(t[1], t[0]), r3.Sub(t[2], t[0])))
}

func (t triangle) centre() r3.Vec { return r3.Scale(1.0/3, r3.Add(t[0], r3.Add(t[1], t[2]))) }

func (r *Report) findOverhangs(v *tessellate.View, bed float64) {
	largest := 0.0
	for i := range v.Triangles {
		t := triangleOf(v, i)
		normal := t.areaVector()
		switch area := r3.Norm(normal); {
		case -normal.Z <= steepestOverhang*area:
		case max(t[0].Z, t[1].Z, t[2].Z) <= bed+firstLayer:
			r.ContactArea += area
		default:
			r.Marks[i] = Overhang
			if r.OverhangArea += area; area > largest {
				largest, r.Overhang = area, t.centre()
			}
		}
	}
}

// turnToFit tries the part as it lies, then a quarter turn, then every whole degree.
func turnToFit(v *tessellate.View, bed r3.Vec) (degrees int, fits bool) {
	for try := range 180 {
		degrees = try/2 + try%2*90
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		left, right, front, back := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
		for _, vertex := range v.Vertices {
			x, y := float64(vertex.Position[0]), float64(vertex.Position[1])
			x, y = x*cos-y*sin, x*sin+y*cos
			left, right, front, back = min(left, x), max(right, x), min(front, y), max(back, y)
			if fits = right-left <= bed.X+slack && back-front <= bed.Y+slack; !fits {
				break
			}
		}
		if fits {
			return degrees, true
		}
	}
	return 0, false
}
