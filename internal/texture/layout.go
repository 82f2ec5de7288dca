package texture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/onface"
)

const perMM = 1000

// point is a place in micrometres.
type point struct{ x, y int64 }

func microns(mm float64) int64 { return int64(math.Round(mm * perMM)) }

func (p point) mm() r2.Vec { return r2.Vec{X: float64(p.x) / perMM, Y: float64(p.y) / perMM} }

// cell is a convex shape, whose corners run anticlockwise and are measured from its centre.
type cell struct {
	centre  point
	corners []point
}

func (c cell) loop() onface.Loop {
	loop := make(onface.Loop, len(c.corners))
	for i, p := range c.corners {
		loop[i] = point{c.centre.x + p.x, c.centre.y + p.y}.mm()
	}
	return loop
}

// lattice is rows of a shape, every other one half a pitch along. With no pitch in x, the shape is drawn out into ribs.
type lattice struct {
	shape []point
	pitch point
}

func (s Spec) lattice() lattice {
	half := microns(s.Size / 2)
	switch s.Pattern {
	case Ribs:
		return lattice{[]point{{0, -half}, {0, half}}, point{0, microns(s.Size + s.Gap)}}
	case Knurl:
		step := microns((s.Size + s.Gap*math.Sqrt2) / 2)
		return lattice{[]point{{half, 0}, {0, half}, {-half, 0}, {0, -half}}, point{2 * step, step}}
	}
	// A corner points upwards, so that on an upright face no cell has a flat roof.
	low, pitch := microns(s.Size/math.Sqrt(12)), s.Size+s.Gap
	return lattice{
		[]point{{half, -low}, {half, low}, {0, 2 * low}, {-half, low}, {-half, -low}, {0, -2 * low}},
		point{2 * microns(pitch/2), microns(pitch * math.Sqrt(3) / 2)},
	}
}

func tooMany() error {
	return fmt.Errorf("the texture would have over %d cells; make the size or the gap larger", MaxCells)
}

// fill centres the lattice on the face in whichever way fits the most cells.
func (l *Layout) fill(others []onface.Loop) error {
	grid, box := l.spec.lattice(), l.face.Box()
	if box.Size().Y*perMM/float64(grid.pitch.y) > MaxCells {
		return tooMany()
	}
	l.cells = nil
	for _, lift := range []int64{0, grid.pitch.y / 2} {
		rows := l.rows(grid, microns(box.Center().Y)+lift, others)
		for _, shift := range slices.Compact([]int64{0, grid.pitch.x / 2}) {
			cells := grid.cells(rows, microns(box.Center().X)+shift)
			if len(cells) > MaxCells {
				return tooMany()
			}
			if len(cells) > len(l.cells) {
				l.cells = cells
			}
		}
	}
	if len(l.cells) == 0 {
		return ErrNoRoom
	}
	return nil
}

// row is the stretches of a line on which a cell's centre may be.
type row struct {
	y    int64
	odd  bool
	free []span
}

type span struct{ low, high float64 }

func (l *Layout) rows(grid lattice, middle int64, others []onface.Loop) (rows []row) {
	// A cell that is exactly the margin from an edge fits, also on an imported part.
	const noise = 1e-4
	shape := cell{corners: grid.shape}.loop()
	reach := int64(l.face.Box().Size().Y*perMM/2)/grid.pitch.y + 1
	for n := -reach; n <= reach; n++ {
		y := middle + n*grid.pitch.y
		rows = append(rows, row{y, n%2 != 0, freeSpans(l.face.Loops, others, shape, float64(y)/perMM, l.spec.Margin-noise)})
	}
	return rows
}

// cells stops early when there are too many.
func (g lattice) cells(rows []row, middle int64) (cells []cell) {
	for _, r := range rows {
		for _, free := range r.free {
			low, high := int64(math.Ceil(free.low*perMM)), int64(math.Floor(free.high*perMM))
			if g.pitch.x == 0 {
				if half := g.shape[1].y; high-low >= 2*half {
					cells = append(cells, cell{point{low, r.y}, []point{{0, -half}, {high - low, -half}, {high - low, half}, {0, half}}})
				}
				continue
			}
			origin := middle
			if r.odd {
				origin += g.pitch.x / 2
			}
			first := origin + int64(math.Ceil(float64(low-origin)/float64(g.pitch.x)))*g.pitch.x
			for x := first; x <= high && len(cells) <= MaxCells; x += g.pitch.x {
				cells = append(cells, cell{point{x, r.y}, g.shape})
			}
		}
	}
	return cells
}

// freeSpans finds where on the line at y a shape is inside the outline, and keeps the margin from it and from other loops.
// The shape must be convex, and the same when turned half way round.
func freeSpans(outline, others []onface.Loop, shape onface.Loop, y, margin float64) (free []span) {
	var blocked []span
	var crossings []float64
	reach := shape.Box().Max.Y + margin
	for i, loop := range slices.Concat(outline, others) {
		for a, b := range loop.Sides() {
			if a.Y, b.Y = a.Y-y, b.Y-y; min(a.Y, b.Y) > reach || max(a.Y, b.Y) < -reach {
				continue
			}
			if i < len(outline) && (a.Y > 0) != (b.Y > 0) {
				crossings = append(crossings, crossing(a, b))
			}
			if near := sweptNear(a, b, shape, margin); near.low <= near.high {
				blocked = append(blocked, near)
			}
		}
	}
	slices.Sort(crossings)
	slices.SortFunc(blocked, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	end := math.Inf(-1)
	for _, next := range blocked {
		if passed, _ := slices.BinarySearch(crossings, end); next.low >= end && passed%2 == 1 {
			free = append(free, span{end, next.low})
		}
		end = max(end, next.high)
	}
	return free
}

// crossing is where the line through a and b meets the x axis.
func crossing(a, b r2.Vec) float64 { return a.X + a.Y/(a.Y-b.Y)*(b.X-a.X) }

// sweptNear is the stretch of the x axis within the margin of a shape that is swept from a to b. It may be empty.
func sweptNear(a, b r2.Vec, shape onface.Loop, margin float64) span {
	near := span{math.Inf(1), math.Inf(-1)}
	for from, to := range shape.Sides() {
		near.cover(r2.Add(a, from), r2.Add(a, to), margin)
		near.cover(r2.Add(b, from), r2.Add(b, to), margin)
		near.cover(r2.Add(a, from), r2.Add(b, from), margin)
	}
	return near
}

// cover widens the span to all of the x axis that is within the margin of a segment.
func (s *span) cover(a, b r2.Vec, margin float64) {
	include := func(x float64) { s.low, s.high = min(s.low, x), max(s.high, x) }
	for _, end := range [...]r2.Vec{a, b} {
		if math.Abs(end.Y) < margin {
			half := math.Sqrt(margin*margin - end.Y*end.Y)
			include(end.X - half)
			include(end.X + half)
		}
	}
	if a.Y == b.Y {
		return
	}
	along := r2.Scale(margin, r2.Unit(r2.Sub(b, a)))
	for _, aside := range [...]r2.Vec{{X: -along.Y, Y: along.X}, {X: along.Y, Y: -along.X}} {
		if p, q := r2.Add(a, aside), r2.Add(b, aside); (p.Y > 0) != (q.Y > 0) {
			include(crossing(p, q))
		}
	}
}
