package brep

import (
	"fmt"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
)

// Edge is a stretch of border between two faces. A closed one ends where it starts.
type Edge struct {
	Faces  [2]FaceID
	Points []r3.Vec
}

// Edges lists the borders of a face, which is Faces[0] of each and lies on their left.
func (s *Solid) Edges(face FaceID) []Edge {
	body := s.body()
	var edges []Edge
	for _, chain := range body.Borders(int32(face)) {
		start, _ := body.Ends(chain[0])
		edge := Edge{Faces: [2]FaceID{face, FaceID(body.FaceAcross(chain[0]))}, Points: []r3.Vec{start.Float()}}
		for _, h := range chain {
			edge.Points = append(edge.Points, body.Points[body.Target(h)].Float())
		}
		edges = append(edges, edge)
	}
	return edges
}

// Separation is the distance between two parallel flat faces, never negative. It is exact, except between
// imported faces that are parallel only within their rounding noise: there it is to a nanometre.
func (s *Solid) Separation(a, b FaceID) (*big.Rat, error) {
	first, _, err := s.planeOf(a)
	if err != nil {
		return nil, err
	}
	second, _, err := s.planeOf(b)
	if err != nil {
		return nil, err
	}
	if first.Facing(second) != 0 {
		return first.Height(second.Foot()).Quo(first.N.Unit().Along(first.N)).Abs().Rat(), nil
	}
	if r3.Norm(r3.Cross(first.Normal(), second.Normal())) > probe.Askew {
		return nil, fmt.Errorf("faces %q and %q are not parallel, so they have no one distance; choose two that are", s.body().Faces[a].Name, s.body().Faces[b].Name)
	}
	_, spot := probe.Spot(s.body(), int32(b))
	return exact.Nanometres(probe.Height(first, spot)).Abs().Rat(), nil
}

// Wall is material between two faces that share no edge and whose normals are over 120° apart.
type Wall struct {
	Faces     [2]FaceID
	Points    [2]r3.Vec
	Thickness float64
}

// ThinWalls lists the thinnest place for each pair of faces closer than thickness, thinnest first.
func (s *Solid) ThinWalls(thickness float64) []Wall {
	var walls []Wall
	for _, w := range probe.ThinWalls(s.body(), thickness) {
		walls = append(walls, Wall{[2]FaceID{FaceID(w.Faces[0]), FaceID(w.Faces[1])}, w.Points, w.Thickness})
	}
	return walls
}
