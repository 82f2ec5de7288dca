package drafting

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// reachCells is how finely the longer side of the view is sampled.
const reachCells = 64

// Reach is where a point can be dragged to: along a track, or anywhere in some strips.
type Reach struct {
	Track  []r2.Vec
	Strips []r2.Box
}

// ReachOf tries dragging a point about within a box.
func ReachOf(ctx context.Context, s *sketch2d.Sketch, p sketch2d.Point, within r2.Box) (Reach, error) {
	start, cell := s.Position(p), max(within.Size().X, within.Size().Y)/reachCells
	pull := func(d *sketch2d.Drag, to r2.Vec) r2.Vec { return d.To(to).Position(p) }
	var moves []r2.Vec
	followed := 0
	for k := range 6 {
		nudge := r2.Rotate(r2.Vec{X: cell / 8}, 0.3+float64(k)*math.Pi/3, r2.Vec{})
		moved := r2.Sub(pull(s.Drag(start, p), r2.Add(start, nudge)), start)
		if moves = append(moves, moved); trace.Distance(moved, nudge) < cell/100 {
			followed++
		}
	}
	if followed > 2 {
		d := s.Drag(start, p)
		return strips(ctx, within, cell, func(to r2.Vec) bool { return trace.Distance(pull(d, to), to) < cell/4 })
	}
	way := slices.MaxFunc(moves, func(a, b r2.Vec) int { return cmp.Compare(r2.Norm(a), r2.Norm(b)) })
	if r2.Norm(way) < cell/100 {
		return Reach{}, nil
	}
	var track []r2.Vec
	for _, sign := range []float64{1, -1} {
		slices.Reverse(track)
		d, at, heading := s.Drag(start, p), start, r2.Scale(sign, way)
		for n := 0; n < 8*reachCells && within.Contains(at) && r2.Norm(heading) > cell/100 && ctx.Err() == nil; n++ {
			next := pull(d, r2.Add(at, r2.Scale(cell/2, trace.Unit(heading))))
			track, at, heading = append(track, at), next, r2.Sub(next, at)
			if n > 3 && trace.Distance(at, start) < cell/2 {
				return Reach{Track: append(track, start)}, nil
			}
		}
		track = append(track, at)
	}
	return Reach{Track: track}, ctx.Err()
}

// strips sweeps the rows to and fro, so that each try starts near the last.
func strips(ctx context.Context, within r2.Box, cell float64, reaches func(r2.Vec) bool) (r Reach, err error) {
	columns := int(math.Ceil(within.Size().X / cell))
	for row := 0; float64(row)*cell < within.Size().Y && ctx.Err() == nil; row++ {
		corner := func(column int) r2.Vec {
			return r2.Add(within.Min, r2.Vec{X: float64(column) * cell, Y: float64(row) * cell})
		}
		open := make([]bool, columns+1)
		for k := range columns {
			if row%2 == 1 {
				k = columns - 1 - k
			}
			open[k] = reaches(r2.Add(corner(k), r2.Vec{X: cell / 2, Y: cell / 2}))
		}
		for from := 0; from < columns; from++ {
			if n := slices.Index(open[from:], false); n > 0 {
				r.Strips, from = append(r.Strips, r2.Box{Min: corner(from), Max: r2.Add(corner(from+n), r2.Vec{Y: cell})}), from+n
			}
		}
	}
	return r, ctx.Err()
}
