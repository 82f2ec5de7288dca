package repair

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// How much may be made up or thrown away, as shares of the surface that is there.
const (
	mostFilledTriangle = 0.40 // a missing triangle leaves no doubt
	mostFilledFlat     = 0.15
	mostFilledCurved   = 0.03
	mostDiscarded      = 0.05

	// longestRim bounds the edges around a hole: filling one takes their number cubed.
	longestRim = 500
)

// Hole is an opening in the surface.
type Hole struct {
	Edges int
	Width float64
	Near  r3.Vec
}

func (h Hole) String() string {
	return fmt.Sprintf("%.3g mm across near %s", h.Width, mesh.Place(h.Near))
}

// OpenError refuses a surface of which too much is missing.
type OpenError struct {
	Holes   int
	Largest Hole
}

func (e *OpenError) Error() string {
	what := "it has a hole"
	if e.Holes > 1 {
		what = fmt.Sprintf("it has %d holes, the largest", e.Holes)
	}
	return fmt.Sprintf("the surface is not closed: %s with %d open edges, %v. That is too much to fill by guessing; "+
		"close it in the program that made it, or with a slicer's repair tool", what, e.Largest.Edges, e.Largest)
}

// gaps lists the directed edges that the mesh lacks.
func (m *mender) gaps() [][2]int32 {
	var gaps [][2]int32
	for sides := range m.edges.All() {
		balance := 0
		for _, s := range sides {
			balance += m.Direction(s)
		}
		from, to := m.Ends(sides[0])
		if balance*m.Direction(sides[0]) > 0 {
			from, to = to, from
		}
		for range abs(balance) {
			gaps = append(gaps, [2]int32{from, to})
		}
	}
	return gaps
}

// rims chains gaps into loops that visit no point twice. As many gaps leave
// each point as reach it, so a walk can only end where it began.
func rims(gaps [][2]int32) [][]int32 {
	leaving := map[int32][]int32{}
	for _, g := range gaps {
		leaving[g[0]] = append(leaving[g[0]], g[1])
	}
	var loops [][]int32
	position := map[int32]int{}
	for _, g := range gaps {
		var walk []int32
		for at := g[0]; len(leaving[at]) > 0; {
			position[at], walk = len(walk), append(walk, at)
			at, leaving[at] = leaving[at][0], leaving[at][1:]
			if start, seen := position[at]; seen && start < len(walk) && walk[start] == at {
				loops, walk = append(loops, slices.Clone(walk[start:])), walk[:start]
			}
		}
	}
	return loops
}

// isSheet says whether triangles face much the same way, and so could enclose next to nothing.
func (m *mender) isSheet(triangles []mesh.Triangle) bool { return m.flatness(triangles) > 0.9 }

// flatness is 1 for triangles that all face one way, and 0 for a closed shell.
func (m *mender) flatness(triangles []mesh.Triangle) float64 {
	var sum r3.Vec
	for _, t := range triangles {
		sum = r3.Add(sum, m.AreaVector(t))
	}
	if area := m.Area(triangles...); area > 0 {
		return mesh.Length(sum) / area
	}
	return 1
}

// dropLooseSheets removes scraps of surface that hang on nothing, unless they are a real share of the model.
func (m *mender) dropLooseSheets() {
	pieces := m.patches()
	for sides := range m.edges.All() {
		for _, s := range sides {
			pieces.Join(sides[0].Triangle(), s.Triangle())
		}
	}
	loose, area := make([]bool, len(m.Triangles)), 0.0
	for _, piece := range pieces.Groups() {
		if triangles := m.pick(piece); m.isSheet(triangles) {
			area += m.Area(triangles...)
			for _, t := range piece {
				loose[t] = true
			}
		}
	}
	if area <= mostDiscarded*m.Area(m.Triangles...) {
		m.remove(loose)
	}
}

func (m *mender) fillHoles(ctx context.Context) error {
	m.dropLooseSheets()
	loops := rims(m.gaps())
	refusal := &OpenError{Holes: len(loops)}
	for _, rim := range loops {
		if h := m.describe(rim); h.Width > refusal.Largest.Width {
			refusal.Largest = h
		}
	}
	allowance := m.Area(m.Triangles...)
	for _, rim := range loops {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(rim) > longestRim {
			return refusal
		}
		lid := m.span(rim)
		share := mostFilledCurved
		if len(lid) == 1 {
			share = mostFilledTriangle
		} else if m.flatness(lid) > 0.999 {
			share = mostFilledFlat
		}
		if allowance -= m.Area(lid...) / share; allowance < 0 {
			return refusal
		}
		m.Triangles = append(m.Triangles, lid...)
	}
	m.report.Holes, m.report.Largest = refusal.Holes, refusal.Largest
	m.setTriangles(m.Triangles)
	return nil
}

func (m *mender) describe(rim []int32) Hole {
	points := make([]mesh.Triangle, len(rim))
	for i, p := range rim {
		points[i] = mesh.Triangle{p, p, p}
	}
	box := m.Bounds(points...)
	size := box.Size()
	return Hole{Edges: len(rim), Width: max(size.X, size.Y, size.Z), Near: box.Center()}
}

// span covers a loop with the triangles of least area, which do not overlap if it is flat.
func (m *mender) span(rim []int32) []mesh.Triangle {
	// Among the many equal covers of a flat loop, this weight picks the one with short edges.
	const tieBreak = 1e-4
	n := len(rim)
	cost, apex := make([]float64, n*n), make([]int, n*n)
	for width := 2; width < n; width++ {
		for i, j := 0, width; j < n; i, j = i+1, j+1 {
			best := math.Inf(1)
			for k := i + 1; k < j; k++ {
				if sides := cost[i*n+k] + cost[k*n+j]; sides < best {
					if c := sides + m.Area(mesh.Triangle{rim[i], rim[k], rim[j]}); c < best {
						best, apex[i*n+j] = c, k
					}
				}
			}
			cost[i*n+j] = best + tieBreak*r3.Norm2(r3.Sub(m.Points[rim[i]], m.Points[rim[j]]))
		}
	}
	var lid []mesh.Triangle
	var collect func(i, j int)
	collect = func(i, j int) {
		if j-i >= 2 {
			k := apex[i*n+j]
			lid = append(lid, mesh.Triangle{rim[i], rim[k], rim[j]})
			collect(i, k)
			collect(k, j)
		}
	}
	collect(0, n-1)
	return lid
}
