package surface

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/mesh"
)

// steepestCrease is the largest turn between facets of one curved face. A
// nine-sided hole is round; an octagon is eight planes.
const steepestCrease = 41 * degree

// facet is a connected set of triangles in one plane, within the noise.
type facet struct {
	index          int32
	triangles      []int32
	points         []r3.Vec
	normal, centre r3.Vec
	area           float64
	creases        []crease
	sliver         bool // so narrow that its normal is mostly noise

	face                *face
	tried, triedRoughly bool // as the start of a round face
	visited             int32
}

// crease is a straight border across which the surface turns by steepestCrease at most.
type crease struct {
	other     *facet
	ends      [2]int32
	direction r3.Vec
	length    float64
	angle     float64
	// How far this facet and the other reach from the crease.
	depth, otherDepth float64
}

// sag is how far from the facets a smooth curve across the crease would run.
func (c *crease) sag() float64 { return min(c.depth, c.otherDepth) * c.angle / 8 }

// neighbours gives the triangle across each side, or -1. Where more than two
// meet, each goes with the one that carries its surface on best.
func (r *recovery) neighbours(normals []r3.Vec) []int32 {
	across := make([]int32, 3*len(r.Triangles))
	for i := range across {
		across[i] = -1
	}
	const crowded = 16
	for sides := range r.Edges().All() {
		for len(sides) <= crowded {
			var pair [2]mesh.Side
			best := -2.0
			for i, a := range sides {
				for _, b := range sides[:i] {
					alike := r3.Dot(normals[a.Triangle()], normals[b.Triangle()])
					if across[a] < 0 && across[b] < 0 && r.Direction(a) != r.Direction(b) && alike > best {
						pair, best = [2]mesh.Side{a, b}, alike
					}
				}
			}
			if best == -2 {
				break
			}
			across[pair[0]], across[pair[1]] = pair[1].Triangle(), pair[0].Triangle()
		}
	}
	return across
}

// flatFinder grows facets from the largest triangles, whose planes are the surest.
type flatFinder struct {
	*recovery
	normals []r3.Vec
	areas   []float64
	across  []int32
	owner   []*facet
	// Reused from one facet to the next:
	refused []int32
	borders []crease
}

func (r *recovery) findFacets() {
	count := len(r.Triangles)
	g := &flatFinder{recovery: r, normals: make([]r3.Vec, count), areas: make([]float64, count), owner: make([]*facet, count)}
	order := make([]int32, count)
	for i, t := range r.Triangles {
		v := r.AreaVector(t)
		g.normals[i], g.areas[i], order[i] = mesh.Unit(v), mesh.Length(v), int32(i)
	}
	g.across = r.neighbours(g.normals)
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(g.areas[b], g.areas[a]), cmp.Compare(a, b)) })
	for _, seed := range order {
		if g.owner[seed] == nil {
			r.facets = append(r.facets, g.grow(seed))
		}
	}
	slices.SortStableFunc(r.facets, func(a, b *facet) int { return cmp.Compare(b.area, a.area) })
	for i, f := range r.facets {
		f.index = int32(i)
		g.findCreases(f)
	}
}

// plane is a running fit to triangles, weighted by area.
type plane struct {
	normal, moment r3.Vec
	area           float64
}

func (g *flatFinder) with(p plane, t int32) plane {
	area := g.areas[t]
	return plane{r3.Add(p.normal, r3.Scale(area, g.normals[t])), r3.Add(p.moment, r3.Scale(area, g.Centroid(g.Triangles[t]))), p.area + area}
}

// farthest is the distance of a triangle's farthest corner from a plane.
func (g *flatFinder) farthest(p plane, t int32) float64 {
	level := r3.Dot(p.normal, p.moment) / p.area
	off := func(v r3.Vec) float64 { return math.Abs(r3.Dot(p.normal, v) - level) }
	a, b, c := g.Corners(g.Triangles[t])
	return max(off(a), off(b), off(c)) / mesh.Length(p.normal)
}

func (g *flatFinder) height(t int32) float64 {
	a, b, c := g.Corners(g.Triangles[t])
	return 2 * g.areas[t] / math.Sqrt(max(r3.Norm2(r3.Sub(a, b)), r3.Norm2(r3.Sub(b, c)), r3.Norm2(r3.Sub(c, a))))
}

// continues says whether triangle t lies in the plane fitted so far from seed.
func (g *flatFinder) continues(fit plane, seed, t int32) bool {
	tolerance := 4 * g.noise
	if n := g.normals[seed]; max(math.Abs(n.X), math.Abs(n.Y), math.Abs(n.Z)) > 1-1e-14 {
		tolerance = 4 * g.grain // rounding to a few digits moves all of such a plane alike
	}
	alike := r3.Dot(g.normals[t], fit.normal) / mesh.Length(fit.normal)
	if alike > 1-1e-6 {
		// Within a tenth of a degree, allow for rounding that a later move or turn has hidden.
		tolerance = max(4*g.noise, 1e-5*g.size)
	} else if alike < 0.9 && g.height(t) > tolerance {
		return false
	}
	grown := g.with(fit, t)
	return g.farthest(fit, t) <= tolerance || g.farthest(grown, t) <= tolerance/2 && g.farthest(grown, seed) <= tolerance/2
}

func (g *flatFinder) grow(seed int32) *facet {
	f := &facet{triangles: []int32{seed}, sliver: g.height(seed) < 20*g.noise}
	g.owner[seed] = f
	fit := g.with(plane{}, seed)
	// What is refused gets another try once the plane has moved.
	queue := append(g.refused[:0], g.across[3*seed:][:3]...)
	for before := 0; before < len(f.triangles) && fit.area > 0; {
		before = len(f.triangles)
		refused := 0
		for i := 0; i < len(queue); i++ {
			switch t := queue[i]; {
			case t < 0 || g.owner[t] != nil:
			case g.continues(fit, seed, t):
				g.owner[t], f.triangles, fit = f, append(f.triangles, t), g.with(fit, t)
				queue = append(queue, g.across[3*t:][:3]...)
			default:
				queue[refused], refused = t, refused+1
			}
		}
		queue = queue[:refused]
	}
	g.refused = queue
	f.normal, f.area, f.centre = mesh.Unit(fit.normal), fit.area, g.Centroid(g.Triangles[seed])
	if fit.area > 0 {
		f.centre = r3.Scale(1/fit.area, fit.moment)
	}
	g.newSet()
	f.points = make([]r3.Vec, 0, len(f.triangles)+2)
	for _, t := range f.triangles {
		f.points = g.appendNew(f.points, g.Triangles[t][:]...)
	}
	return f
}

// findCreases collects a facet's gentle borders, one for each neighbour, the longest first.
func (g *flatFinder) findCreases(f *facet) {
	all := g.borders[:0]
	gentlest := math.Cos(steepestCrease)
	for _, t := range f.triangles {
		for s := mesh.Side(3 * t); s < mesh.Side(3*t+3); s++ {
			if g.across[s] < 0 {
				continue
			}
			if other := g.owner[g.across[s]]; other != f && r3.Dot(f.normal, other.normal) >= gentlest {
				from, to := g.Ends(s)
				all = append(all, crease{other: other, ends: [2]int32{from, to}, length: mesh.Length(r3.Sub(g.Points[to], g.Points[from]))})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b crease) int { return cmp.Compare(a.other.triangles[0], b.other.triangles[0]) })
	g.borders, f.creases = all, make([]crease, 0, min(len(all), 4))
	for _, c := range all {
		if last := len(f.creases) - 1; last >= 0 && f.creases[last].other == c.other {
			g.extend(&f.creases[last], c)
		} else {
			f.creases = append(f.creases, c)
		}
	}
	for i := range f.creases {
		c := &f.creases[i]
		start := g.Points[c.ends[0]]
		c.direction = mesh.Unit(r3.Sub(g.Points[c.ends[1]], start))
		c.angle = math.Asin(mesh.Length(r3.Cross(f.normal, c.other.normal)))
		c.depth, c.otherDepth = f.reach(start, c.direction), c.other.reach(start, c.direction)
	}
	slices.SortStableFunc(f.creases, func(a, b crease) int { return cmp.Compare(b.length, a.length) })
}

// extend adds another stretch of the same line to a crease.
func (g *flatFinder) extend(c *crease, more crease) {
	c.length += more.length
	span := func(from, to int32) float64 { return r3.Norm2(r3.Sub(g.Points[to], g.Points[from])) }
	for _, ends := range [3][2]int32{more.ends, {c.ends[0], more.ends[1]}, {more.ends[0], c.ends[1]}} {
		if span(ends[0], ends[1]) > span(c.ends[0], c.ends[1]) {
			c.ends = ends
		}
	}
}

// reach is the distance of the facet's farthest point from a line; a sample will do for a large one.
func (f *facet) reach(start, direction r3.Vec) float64 {
	farthest := 0.0
	for i := 0; i < len(f.points); i += 1 + len(f.points)/16 {
		farthest = max(farthest, r3.Norm2(r3.Cross(r3.Sub(f.points[i], start), direction)))
	}
	return math.Sqrt(farthest)
}
