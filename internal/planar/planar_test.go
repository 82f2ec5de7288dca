package planar

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// scribble draws closed loops on a small grid, so that most of them cross, touch or overlap.
func scribble(dice *rand.Rand) (points []*exact.Point, segments []Segment, area float64) {
	var set exact.PointSet
	for range 1 + dice.IntN(4) {
		loop := make([]int32, 3+dice.IntN(5))
		for i := range loop {
			loop[i] = set.Add(exact.At(exact.Whole(dice.Int64N(7)), exact.Whole(dice.Int64N(7)), exact.Whole(0)))
		}
		for i, from := range loop {
			to := loop[(i+1)%len(loop)]
			segments = append(segments, Segment{From: from, To: to})
			area += wedge(set.Points[from], set.Points[to])
		}
	}
	return set.Points, segments, area
}

func wedge(a, b *exact.Point) float64 { return (a.F[0]*b.F[1] - a.F[1]*b.F[0]) / 2 }

func TestCellsAndTrianglesAddUp(t *testing.T) {
	dice := rand.New(rand.NewPCG(3, 3))
	var arranger Arranger
	var triangulator Triangulator
	for round := range 1500 {
		points, segments, want := scribble(dice)
		g := arranger.Arrange(points, exact.FromAbove, segments)
		areas := make([]float64, g.Cells)
		for h := range int32(2 * len(g.Edges)) {
			if g.Left(g.Next(h)) != g.Left(h) || g.Origin(g.Next(h)) != g.Origin(h^1) {
				t.Fatalf("round %d: half-edge %d leads astray", round, h)
			}
			areas[g.Left(h)] += wedge(g.Vertices[g.Origin(h)].Point, g.Vertices[g.Origin(h^1)].Point)
		}
		windings, wound, odd := g.Windings(nil, 0, len(segments)), 0.0, 0.0
		for cell, area := range areas {
			wound += float64(windings[cell]) * area
			odd += float64(windings[cell]&1) * area
		}
		if math.Abs(wound-want) > 1e-9 {
			t.Fatalf("round %d: cells add up to %v, want %v", round, wound, want)
		}
		keep := func(cell int32) bool { return windings[cell]&1 == 1 }
		triangles := triangulator.Triangulate(g, keep)
		checkCover(t, g, keep, triangles, odd)
		triangulator.Fatten()
		checkCover(t, g, keep, triangles, odd)
	}
}

func checkCover(t *testing.T, g *Graph, keep func(int32) bool, triangles [][3]int32, want float64) {
	t.Helper()
	sides, covered := map[[2]int32]bool{}, 0.0
	for _, c := range triangles {
		if g.View.Orient(g.Vertices[c[0]].Point, g.Vertices[c[1]].Point, g.Vertices[c[2]].Point) <= 0 {
			t.Fatal("a triangle is flat or reversed")
		}
		for i := range 3 {
			sides[[2]int32{c[i], c[(i+1)%3]}] = true
			covered += wedge(g.Vertices[c[i]].Point, g.Vertices[c[(i+1)%3]].Point)
		}
	}
	for h := range int32(2 * len(g.Edges)) {
		side := [2]int32{g.Origin(h), g.Origin(h ^ 1)}
		if sides[side] != keep(g.Left(h)) {
			t.Fatalf("edge %v is not respected", side)
		}
		delete(sides, side)
	}
	for side := range sides {
		if !sides[[2]int32{side[1], side[0]}] {
			t.Fatalf("diagonal %v has one triangle", side)
		}
	}
	if math.Abs(covered-want) > 1e-9 {
		t.Fatalf("triangles cover %v, want %v", covered, want)
	}
}
