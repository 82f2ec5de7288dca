package tessellate

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/drag"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// Moving is the view of a drag, good from 0 up to its limit on one side.
func Moving(d *brep.Drag, positive bool) *View {
	preview := (*drag.Handle)(d).Plan().Course(positive).Preview()
	s, way := preview.Solid, 1.0
	if !positive {
		way = -1
	}
	shaded := newShading(s)
	v := shaded.view
	for h, half := range s.Halves {
		vertex, velocity := &v.Vertices[shaded.vertexOf[h]], preview.Velocities[half.Origin]
		vertex.Position = narrow(solid.Coordinates(r3.Sub(s.Points[half.Origin].Float(), r3.Scale(preview.Time, velocity))))
		vertex.Velocity = narrow(solid.Coordinates(r3.Scale(way, velocity)))
	}
	sheetOf := map[int32]int{}
	for i, t := range v.Triangles {
		f := shaded.facetOf[i]
		if v.Vertices[t[0]].Velocity == v.Vertices[t[1]].Velocity && v.Vertices[t[0]].Velocity == v.Vertices[t[2]].Velocity {
			continue
		}
		if face := s.Facets[f].Face; s.Faces[face].Surface.Kind == surface.Plane {
			if v.tilts(t, s.Facets[f].Plane.Normal()) {
				v.shadeFlat(t)
				continue
			}
			f = s.FacetsOf(face)[0]
		}
		if _, known := sheetOf[f]; !known {
			sheetOf[f], v.sheets = len(v.sheets), append(v.sheets, sheet{view: s.Facets[f].Plane.View()})
		}
	}
	for i, f := range shaded.facetOf {
		if face := s.Facets[f].Face; s.Faces[face].Surface.Kind == surface.Plane {
			f = s.FacetsOf(face)[0]
		}
		if n, changes := sheetOf[f]; changes {
			v.sheets[n].triangles = append(v.sheets[n].triangles, int32(i))
		}
	}
	v.sheets = slices.DeleteFunc(v.sheets, func(s sheet) bool { return len(s.triangles) < 3 })
	return v
}

func widen(v [3]float32) r3.Vec { return r3.Vec{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])} }

func (v *View) tilts(t [3]int32, normal r3.Vec) bool {
	rate := func(corner int) float64 { return r3.Dot(normal, widen(v.Vertices[t[corner]].Velocity)) }
	return max(rate(0), rate(1), rate(2))-min(rate(0), rate(1), rate(2)) > 1e-3
}

func (v *View) shadeFlat(t [3]int32) {
	for _, corner := range t {
		v.Vertices[corner].Normal = [3]float32{}
	}
}

// sheet is a flat polygon whose outline changes during a drag.
type sheet struct {
	view      exact.View
	triangles []int32
	outline   [][2]int32 // found when first needed
}

// Follow keeps the triangles of a drag's view from folding over at that distance.
// It reports whether it changed any; their number stays the same.
func (v *View) Follow(distance float64) (changed bool) {
	for i := range v.sheets {
		if s := &v.sheets[i]; v.isFolded(s, distance) {
			changed = v.refold(s, distance) || changed
		}
	}
	return changed
}

func (v *View) flatAt(s *sheet, vertex int32, distance float64) r3.Vec {
	at := &v.Vertices[vertex]
	along := func(k int) float64 { return float64(at.Position[k]) + distance*float64(at.Velocity[k]) }
	return r3.Vec{X: along(s.view.U), Y: along(s.view.V)}
}

func (v *View) isFolded(s *sheet, distance float64) bool {
	const unseen = 1e-4 // mm²
	for _, i := range s.triangles {
		t := v.Triangles[i]
		a := v.flatAt(s, t[0], distance)
		if r3.Cross(r3.Sub(v.flatAt(s, t[1], distance), a), r3.Sub(v.flatAt(s, t[2], distance), a)).Z < -unseen {
			return true
		}
	}
	return false
}

func (v *View) findOutline(s *sheet) {
	sides := make(map[[2]int32]bool, 3*len(s.triangles))
	for _, i := range s.triangles {
		t := v.Triangles[i]
		sides[[2]int32{t[0], t[1]}], sides[[2]int32{t[1], t[2]}], sides[[2]int32{t[2], t[0]}] = true, true, true
	}
	for side := range sides {
		if !sides[[2]int32{side[1], side[0]}] {
			s.outline = append(s.outline, side)
		}
	}
}

func (v *View) refold(s *sheet, distance float64) bool {
	if s.outline == nil {
		v.findOutline(s)
	}
	var points exact.PointSet
	var vertexAt []int32
	number := make(map[int32]int32, len(s.outline))
	place := func(vertex int32) int32 {
		if _, known := number[vertex]; !known {
			if number[vertex] = points.Add(exact.AtFloat(v.flatAt(s, vertex, distance))); int(number[vertex]) == len(vertexAt) {
				vertexAt = append(vertexAt, vertex)
			}
		}
		return number[vertex]
	}
	segments := make([]planar.Segment, len(s.outline))
	for i, side := range s.outline {
		segments[i] = planar.Segment{From: place(side[0]), To: place(side[1])}
	}
	triangles := (&solid.Triangulator{Plump: true}).AppendLoops(nil, points.Points, exact.FromAbove, segments)
	if len(triangles) == 0 || len(triangles) > len(s.triangles) {
		return false
	}
	for n, i := range s.triangles {
		// Where corners have come together there are fewer triangles, and the last is repeated.
		t := triangles[min(n, len(triangles)-1)]
		v.Triangles[i] = [3]int32{vertexAt[t[0]], vertexAt[t[1]], vertexAt[t[2]]}
	}
	return true
}
