package profile

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/exact"
)

// directions are the unit steps from a circle's centre to its corners, the first along +u.
func (d *Drawing) directions(radius float64) []*exact.Point {
	n := d.Segments(radius)
	if d.tables[n] == nil {
		for k := range n {
			cos, sin := exact.Turn(exact.Whole(int64(k)).Quo(exact.Whole(int64(n))))
			d.tables[n] = append(d.tables[n], exact.At(cos, sin, exact.Whole(0)))
		}
	}
	return d.tables[n]
}

// Circle adds a circle, with extra corners as for Line.
func (d *Drawing) Circle(name string, centre Point, radius *big.Rat, through ...Point) {
	if d.full() {
		return
	}
	middle, r := Place(centre), exact.FromRat(radius).Abs()
	if len(through) > 0 {
		d.arc(name, middle, r, Place(through[0]), Place(through[0]), through[1:])
		return
	}
	table := d.directions(r.Float())
	corners := make([]*exact.Point, len(table)+1)
	for k, direction := range table {
		corners[k] = middle.Moved(direction, r)
	}
	corners[len(table)] = corners[0]
	d.add(Curve{Name: name, Form: Round, Centre: middle.Float(), Radius: r.Float()}, corners)
}

// Arc adds an anticlockwise arc, with extra corners as for Line. One that ends where it starts is a circle.
func (d *Drawing) Arc(name string, centre, from, to Point, through ...Point) {
	if d.full() {
		return
	}
	middle, start := Place(centre), Place(from)
	d.arc(name, middle, distance(middle, start), start, Place(to), through)
}

// distance is exact where it is rational, and otherwise on the nanometre grid.
func distance(a, b *exact.Point) exact.Ratio {
	step := b.Minus(a)
	if length, isWhole := step.X.Length(); isWhole {
		return exact.Ratio{Num: length, Den: step.W}.Reduced()
	}
	return exact.Nanometres(r3.Norm(step.Float()))
}

// arc takes its inner corners from the circle's table, so that it lies on the facets of a whole circle.
func (d *Drawing) arc(name string, centre *exact.Point, radius exact.Ratio, from, to *exact.Point, through []Point) {
	bearing := func(p *exact.Point) float64 {
		return math.Atan2(p.F[1]-centre.F[1], p.F[0]-centre.F[0]) / (2 * math.Pi)
	}
	start := bearing(from)
	ahead := func(turns float64) float64 { return turns - start - math.Floor(turns-start) }
	extent := ahead(bearing(to))
	if extent == 0 {
		extent = 1
	}
	var stops []stop
	for _, p := range through {
		if corner := Place(p); ahead(bearing(corner)) < extent {
			stops = append(stops, stop{ahead(bearing(corner)), corner})
		}
	}
	given, table := append([]stop{{along: 0}, {along: extent}}, stops...), d.directions(radius.Float())
	// A corner of the table very near a given one would only make a sliver.
	crowded := 0.01 / float64(len(table))
	for k, direction := range table {
		along := ahead(float64(k) / float64(len(table)))
		if along < extent && !slices.ContainsFunc(given, func(s stop) bool { return math.Abs(s.along-along) < crowded }) {
			stops = append(stops, stop{along, centre.Moved(direction, radius)})
		}
	}
	d.add(Curve{Name: name, Form: Round, Centre: centre.Float(), Radius: radius.Float()}, between(from, stops, to))
}
