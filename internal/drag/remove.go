package drag

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/boolean"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/planar"
	"github.com/pushpull3d/pushpull/internal/solid"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// Remove takes away the hole or boss that a face belongs to, and closes the openings.
func Remove(ctx context.Context, s *solid.Solid, face int32) (*solid.Solid, error) {
	f, err := featureAt(s, face)
	if err != nil {
		return nil, err
	}
	f.addAll()
	var b solid.Builder
	base := b.Adopt(s)
	for i, facet := range s.Facets {
		if !f.holds(int32(i)) {
			b.Copy(base, int32(i), facet.Plane, false)
		}
	}
	for _, rim := range s.Rims(f.facets(), f.holds) {
		if f.close(&b, rim) {
			continue
		} else if f.isPluggable() {
			filled, _, err := f.plugged(ctx)
			return filled, err
		}
		return nil, fmt.Errorf("face %q is not a whole hole or boss, so nothing would close the gap it leaves; push its neighbours or cut it away instead", s.Faces[face].Name)
	}
	mended, _, err := boolean.Mend(ctx, &b)
	return mended, err
}

// close spans a rim with triangles, as part of the face that borders most of it.
func (f *feature) close(b *solid.Builder, rim []int32) bool {
	s := f.base
	lengths, host := map[int32]float64{}, s.FaceAcross(rim[0])
	var normal r3.Vec
	segments := make([]planar.Segment, len(rim))
	for i, h := range rim {
		from, to := s.Ends(h)
		segments[i] = planar.Segment{From: s.Halves[h].Origin, To: s.Target(h)}
		normal = r3.Add(normal, r3.Cross(r3.Sub(from.Float(), f.shape.Origin), r3.Sub(to.Float(), f.shape.Origin)))
		beside := s.FaceAcross(h)
		if lengths[beside] += r3.Norm(r3.Sub(to.Float(), from.Float())); lengths[beside] > lengths[host] {
			host = beside
		}
	}
	// A rim that goes round the axis is seen open from along it.
	if math.Abs(r3.Dot(normal, f.shape.Axis)) < f.shape.Radius*f.shape.Radius/2 {
		return false
	}
	if len(lengths) > 1 && s.Faces[host].Surface.Kind == surface.Plane {
		host = b.AddFace(solid.Face{Name: s.Faces[f.wall].Name + ".patch", Surface: surface.Surface{Kind: surface.Freeform}})
	}
	triangles := (&solid.Triangulator{Plump: true}).AppendLoops(nil, b.Points, exact.Toward(normal).View(), segments)
	for _, t := range triangles {
		b.Triangle(host, t)
	}
	return len(triangles) == len(rim)-2
}
