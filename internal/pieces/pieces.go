// Package pieces takes a part's separate bodies apart, and measures how they lie to each other.
package pieces

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/probe"
	"github.com/pushpull3d/pushpull/internal/solid"
)

func bodyOf(s *brep.Solid) *solid.Solid { return (*solid.Handle)(s).Solid() }

// Piece is one body, with its cavities.
type Piece struct {
	Faces  []brep.FaceID // in order; the first is on the outside
	Bounds r3.Box
}

// List gives the pieces, the one lowest in x, y, z first.
func List(s *brep.Solid) (pieces []Piece) {
	body := bodyOf(s)
	for _, facets := range body.Bodies() {
		corner := body.Corner(facets[0]).Float()
		low, high := corner, corner
		var faces []brep.FaceID
		for _, f := range facets {
			faces = append(faces, brep.FaceID(body.Facets[f].Face))
			for _, h := range body.HalvesOf(f) {
				p := body.Points[h.Origin].Float()
				low = r3.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
				high = r3.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
			}
		}
		slices.Sort(faces)
		pieces = append(pieces, Piece{slices.Compact(faces), r3.Box{Min: low, Max: high}})
	}
	return pieces
}

// Has says whether a face is one of the piece's.
func (p Piece) Has(face brep.FaceID) bool {
	_, found := slices.BinarySearch(p.Faces, face)
	return found
}

// Part separates the piece that a face is on from the rest, which is nil if there is no other.
func Part(s *brep.Solid, face brep.FaceID) (piece, rest *brep.Solid) {
	body := bodyOf(s)
	var own, others []int32
	for _, facets := range body.Bodies() {
		if slices.Contains(facets, body.FacetsOf(int32(face))[0]) {
			own = facets
		} else {
			others = append(others, facets...)
		}
	}
	if others == nil {
		return s, nil
	}
	slices.Sort(own)
	slices.Sort(others)
	return (*brep.Solid)(body.Only(own).Handle()), (*brep.Solid)(body.Only(others).Handle())
}

// Corners are a solid's vertices.
func Corners(s *brep.Solid) []r3.Vec {
	corners := make([]r3.Vec, len(bodyOf(s).Points))
	for i, p := range bodyOf(s).Points {
		corners[i] = p.Float()
	}
	return corners
}

// Extent is the stretch that a solid covers along a direction of length 1.
func Extent(s *brep.Solid, direction r3.Vec) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range bodyOf(s).Points {
		along := r3.Dot(p.Float(), direction)
		low, high = min(low, along), max(high, along)
	}
	return low, high
}

// Approach is how far a solid can go in a direction of length 1 before a corner of either
// meets a face of the other. It is infinite if none does. Edges that cross first go unnoticed.
func Approach(ctx context.Context, moving, fixed *brep.Solid, direction r3.Vec) (float64, error) {
	nearest := math.Inf(1)
	for range 2 {
		for _, p := range bodyOf(moving).Points {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			if _, at, ok := fixed.Pick(p.Float(), direction); ok {
				nearest = min(nearest, r3.Norm(r3.Sub(at, p.Float())))
			}
		}
		moving, fixed, direction = fixed, moving, r3.Scale(-1, direction)
	}
	return nearest, nil
}

// MostBeyond is how far, in mm, a part may reach past the face that it lies on: well under a layer.
const MostBeyond = 0.02

// Soles lists the flat faces that the part can lie on, or with alone those that their own piece can.
func Soles(ctx context.Context, s *brep.Solid, alone bool) (soles []brep.FaceID, err error) {
	body := bodyOf(s)
	groups := [][]int32{body.AllFacets()}
	if alone {
		groups = body.Bodies()
	}
	for _, facets := range groups {
		corners := Corners((*brep.Solid)(body.Only(facets).Handle()))
		for _, f := range facets {
			face := body.Facets[f].Face
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if body.FacetsOf(face)[0] != f {
				continue
			}
			plane, _ := body.PlaneOf(face)
			if plane != nil && !slices.ContainsFunc(corners, func(p r3.Vec) bool { return probe.Height(plane, p) > MostBeyond }) {
				soles = append(soles, brep.FaceID(face))
			}
		}
	}
	return soles, nil
}
