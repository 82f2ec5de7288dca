package solid

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// Snapshot is a solid as files hold it. Planes and twins follow from the loops.
type Snapshot struct {
	Points []string       `json:"points"` // three rationals each, such as "1/3 0 -2"
	Faces  []snapshotFace `json:"faces"`
}

type snapshotFace struct {
	Name    string      `json:"name"`
	Aliases []string    `json:"aliases,omitempty"`
	Kind    string      `json:"kind"`
	Origin  [3]float64  `json:"origin,omitzero"`
	Axis    [3]float64  `json:"axis,omitzero"`
	Radius  float64     `json:"radius,omitzero"`
	Slope   float64     `json:"slope,omitzero"`
	Facets  [][][]int32 `json:"facets"` // loops of point numbers
}

// Farthest is the largest coordinate in mm: a kilometre times a thousand, so that nothing overflows float32.
const Farthest = 1e9

// longestNumber is several times what the bit budget allows.
const longestNumber = 10_000

// Snapshot writes s out.
func (s *Solid) Snapshot() Snapshot {
	snapshot := Snapshot{Points: make([]string, len(s.Points))}
	for i, p := range s.Points {
		snapshot.Points[i] = p.Coordinate(0).Rat().RatString() + " " + p.Coordinate(1).Rat().RatString() + " " + p.Coordinate(2).Rat().RatString()
	}
	for i, face := range s.Faces {
		shape := face.Surface
		written := snapshotFace{face.Name, face.Aliases, shape.Kind.String(), Coordinates(shape.Origin), Coordinates(shape.Axis), shape.Radius, shape.Slope, nil}
		for _, f := range s.FacetsOf(int32(i)) {
			var loops [][]int32
			for first, end := range s.Loops(f) {
				loop := make([]int32, end-first)
				for n, h := range s.Halves[first:end] {
					loop[n] = h.Origin
				}
				loops = append(loops, loop)
			}
			written.Facets = append(written.Facets, loops)
		}
		snapshot.Faces = append(snapshot.Faces, written)
	}
	return snapshot
}

// Restore stitches the solid again. It has yet to be validated.
func (snapshot Snapshot) Restore() (*Solid, error) {
	var b Builder
	for i, text := range snapshot.Points {
		p, ok := parsePoint(text)
		if !ok || int(b.Add(p)) != i {
			return nil, fmt.Errorf("point %d is not three fractions within reach, or repeats another", i)
		}
	}
	for _, written := range snapshot.Faces {
		if err := written.addTo(&b); err != nil {
			return nil, fmt.Errorf("face %q %w", written.Name, err)
		}
	}
	return b.Stitch()
}

func parsePoint(text string) (*exact.Point, bool) {
	words := strings.Fields(text)
	if len(words) != 3 {
		return nil, false
	}
	var x [3]exact.Ratio
	for k, word := range words {
		if len(word) > longestNumber || strings.Trim(word, "-/0123456789") != "" {
			return nil, false
		}
		r, ok := new(big.Rat).SetString(word)
		if !ok {
			return nil, false
		}
		if x[k] = exact.FromRat(r); math.Abs(x[k].Float()) > Farthest {
			return nil, false
		}
	}
	return exact.At(x[0], x[1], x[2]), true
}

func (written snapshotFace) surface() (surface.Surface, error) {
	shape := surface.Surface{Origin: Vector(written.Origin), Axis: Vector(written.Axis), Radius: written.Radius, Slope: written.Slope}
	for shape.Kind.String() != written.Kind {
		if shape.Kind++; shape.Kind > surface.Freeform {
			return shape, fmt.Errorf("is of the unknown kind %q", written.Kind)
		}
	}
	if shape.Kind != surface.Freeform && (math.Abs(r3.Norm(shape.Axis)-1) > 1e-6 || r3.Norm(shape.Origin) > Farthest*Farthest) {
		return shape, errors.New("has an axis that is not a unit vector, or an origin out of reach")
	}
	return shape, nil
}

func (written snapshotFace) addTo(b *Builder) error {
	shape, err := written.surface()
	if err != nil {
		return err
	}
	face := b.AddFace(Face{written.Name, written.Aliases, shape})
	for _, loops := range written.Facets {
		for _, loop := range loops {
			if len(loop) < 2 || slices.Min(loop) < 0 || int(slices.Max(loop)) >= len(b.Points) {
				return errors.New("has a loop that is too short, or names a point that is not there")
			}
		}
		plane := PlaneOfLoops(b.Points, loops)
		if plane == nil {
			return errors.New("has a facet without area")
		}
		b.Begin(plane, face)
		for _, loop := range loops {
			b.Loop(loop...)
		}
	}
	return nil
}

// PlaneOfLoops is the plane of a flat polygon, or nil if it has none. The corner lowest in x, y, z is always convex.
func PlaneOfLoops(points []*exact.Point, loops [][]int32) *exact.Plane {
	var before, lowest, after *exact.Point
	for _, loop := range loops {
		for i, p := range loop {
			if lowest == nil || points[p].Compare(lowest) < 0 {
				before, lowest, after = points[loop[(i+len(loop)-1)%len(loop)]], points[p], points[loop[(i+1)%len(loop)]]
			}
		}
	}
	if lowest == nil {
		return nil
	}
	return exact.Through(before, lowest, after)
}
