package hollow

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/probe"
)

const (
	// nearly is how far, in mm, moved plates may miss one point and still be given it for their corner.
	nearly = 2e-4
	// farthest is how many walls from its vertex a corner may end up.
	farthest = 200
	// mostWings is the most plates at a vertex for which a way to split it is sought.
	mostWings = 24
)

// placeCorner finds where the moved plates round a vertex meet: in one point, or three at a time in several.
func (o *offset) placeCorner(fan []int32) bool {
	plates := make([]int32, len(fan))
	for i, h := range fan {
		plates[i] = o.Left(h)
	}
	vertex := o.Start(fan[0]).Float()
	if p := o.commonPoint(plates); p != nil && r3.Norm(r3.Sub(p.Float(), vertex)) < farthest*o.wall.Float() {
		corner := []int32{o.builder.Add(p.Reduced())}
		for _, h := range fan {
			o.corners[h] = corner
		}
		return true
	}
	if len(fan) > mostWings {
		return false
	}
	apexes := o.split(plates, vertex, o.bulge(fan))
	if apexes == nil {
		return false
	}
	// Each plate meets the others in turn, from the one before it in the fan back round to the one after.
	type meeting struct{ order, point int32 }
	meetings := make([][]meeting, len(fan))
	var visit func(i, j int)
	visit = func(i, j int) {
		if j-i < 2 {
			return
		}
		k := apexes[i][j]
		point := o.builder.Add(exact.Meet(o.planes[plates[i]], o.planes[plates[k]], o.planes[plates[j]]).Reduced())
		for _, wing := range [][2]int{{i, j}, {k, i}, {j, k}} {
			meetings[wing[0]] = append(meetings[wing[0]], meeting{int32((wing[0] - wing[1] + len(fan)) % len(fan)), point})
		}
		visit(i, k)
		visit(k, j)
	}
	visit(0, len(fan)-1)
	for i, h := range fan {
		slices.SortFunc(meetings[i], func(a, b meeting) int { return int(a.order - b.order) })
		for _, m := range meetings[i] {
			o.corners[h] = append(o.corners[h], m.point)
		}
	}
	return true
}

// bulge is 1 if all the edges at a vertex are convex, -1 if all are concave, and otherwise 0.
func (o *offset) bulge(fan []int32) float64 {
	var convex int
	for _, h := range fan {
		from, to := o.Ends(h)
		if r3.Dot(r3.Cross(o.planes[o.Left(h)].Normal(), o.planes[o.Right(h)].Normal()), r3.Sub(to.Float(), from.Float())) > 0 {
			convex++
		}
	}
	switch convex {
	case len(fan):
		return 1
	case 0:
		return -1
	}
	return 0
}

// commonPoint is where all the plates meet, or nil. If they only nearly do, it is exactly on the largest.
func (o *offset) commonPoint(plates []int32) *exact.Point {
	if len(plates) == 3 {
		return exact.Meet(o.planes[plates[0]], o.planes[plates[1]], o.planes[plates[2]])
	}
	best := func(use func(normal r3.Vec) float64) (plane *exact.Plane) {
		most := -1.0
		for _, plate := range plates {
			if score := o.areas[plate] * use(o.planes[plate].Normal()); score > most {
				plane, most = o.planes[plate], score
			}
		}
		return plane
	}
	first := best(func(r3.Vec) float64 { return 1 })
	second := best(func(n r3.Vec) float64 { return r3.Norm2(r3.Cross(n, first.Normal())) })
	third := best(func(n r3.Vec) float64 { return math.Pow(r3.Dot(n, r3.Cross(first.Normal(), second.Normal())), 2) })
	p := exact.Meet(first, second, third)
	if p == nil || slices.ContainsFunc(plates, func(plate int32) bool { return math.Abs(probe.Height(o.planes[plate], p.Float())) > nearly }) {
		return nil
	}
	return p
}

// split triangulates the ring of plates round a vertex, so that the points where the three of each triangle meet
// stay nearest to the vertex. It gives, for each chord, the third plate of its triangle; nil if there is no way.
func (o *offset) split(plates []int32, vertex r3.Vec, bulge float64) (apexes [][]int) {
	n := len(plates)
	costs, apexes := make([][]float64, n), make([][]int, n)
	for i := range n {
		costs[i], apexes[i] = make([]float64, n), make([]int, n)
	}
	for span := 2; span < n; span++ {
		for i, j := 0, span; j < n; i, j = i+1, j+1 {
			costs[i][j] = math.Inf(1)
			for k := i + 1; k < j; k++ {
				if cost := costs[i][k] + costs[k][j] + o.cost(vertex, bulge, plates, plates[i], plates[k], plates[j]); cost < costs[i][j] {
					costs[i][j], apexes[i][j] = cost, k
				}
			}
		}
	}
	if math.IsInf(costs[0][n-1], 1) {
		return nil
	}
	return apexes
}

// cost is how far from a vertex three moved plates meet. At a peak or a pit it is far more if another plate cuts that point off.
func (o *offset) cost(vertex r3.Vec, bulge float64, all []int32, plates ...int32) float64 {
	var sum r3.Vec
	var volume float64
	for i, plate := range plates {
		cross := r3.Cross(o.planes[plates[(i+1)%3]].Normal(), o.planes[plates[(i+2)%3]].Normal())
		sum, volume = r3.Add(sum, r3.Scale(probe.Height(o.planes[plate], vertex), cross)), r3.Dot(o.planes[plate].Normal(), cross)
	}
	cost := r3.Norm(sum) / math.Abs(volume)
	if math.Abs(volume) < 1e-10 || cost > farthest*o.wall.Float() {
		return math.Inf(1)
	}
	const weight = 1e6
	meeting := r3.Sub(vertex, r3.Scale(1/volume, sum))
	for _, plate := range all {
		cost += weight * max(0, bulge*probe.Height(o.planes[plate], meeting))
	}
	return cost
}
