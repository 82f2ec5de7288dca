package outlinefile

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/outline"
)

const highestDegree = 25

// nurbs has its control points as (x·w, y·w, w).
type nurbs struct {
	degree   int
	knots    []float64
	controls []r3.Vec
}

func (r *record) spline() (outline.Path, error) {
	controls, weights := r.points(10), r.numbers(41)
	if len(controls) == 0 {
		return interpolate(slices.Compact(r.points(11)), r.flag(1)), nil
	}
	n := nurbs{degree: int(r.numberOr(71, 3)), knots: r.numbers(40)}
	for i, p := range controls {
		w := 1.0
		if len(weights) == len(controls) && weights[i] > 0 {
			w = weights[i]
		}
		n.controls = append(n.controls, r3.Vec{X: p.X * w, Y: p.Y * w, Z: w})
	}
	if n.degree < 1 || n.degree > highestDegree || len(controls) <= n.degree {
		return nil, errors.New("a SPLINE has too few control points for its degree")
	}
	if len(n.knots) == 0 { // some programs leave out even knots
		for i := range len(controls) + n.degree + 1 {
			n.knots = append(n.knots, float64(min(max(i, n.degree), len(controls))))
		}
	}
	if len(n.knots) != len(controls)+n.degree+1 || !slices.IsSorted(n.knots) {
		return nil, errors.New("the knots of a SPLINE do not match its control points")
	}
	var path outline.Path
	for span := n.degree; span < len(controls) && len(path) <= maxItems; span++ {
		if n.knots[span] < n.knots[span+1] {
			path = n.appendCubics(path, span, n.knots[span], n.knots[span+1], 5)
		}
	}
	return path, nil
}

// at evaluates the piece between knots span and span+1, by de Boor's recurrence.
func (n nurbs) at(span int, t float64) r2.Vec {
	var d [highestDegree + 1]r3.Vec
	copy(d[:], n.controls[span-n.degree:span+1])
	for level := 1; level <= n.degree; level++ {
		for j := n.degree; j >= level; j-- {
			low, high := n.knots[span-n.degree+j], n.knots[span+1+j-level]
			d[j] = r3.Add(d[j-1], r3.Scale((t-low)/(high-low), r3.Sub(d[j], d[j-1])))
		}
	}
	return r2.Vec{X: d[n.degree].X / d[n.degree].Z, Y: d[n.degree].Y / d[n.degree].Z}
}

// appendCubics covers a stretch with Béziers through four of its points each.
// One is exact for the usual spline; weights or a higher degree take halving.
func (n nurbs) appendCubics(path outline.Path, span int, from, to float64, halvings int) outline.Path {
	at := func(share float64) r2.Vec { return n.at(span, from+share*(to-from)) }
	p := [4]r2.Vec{at(0), at(1.0 / 3), at(2.0 / 3), at(1)}
	blend := func(divisor float64, weights ...float64) (sum r2.Vec) {
		for i, w := range weights {
			sum = r2.Add(sum, r2.Scale(w/divisor, p[i]))
		}
		return sum
	}
	miss := r2.Norm(r2.Sub(blend(16, -1, 9, 9, -1), at(0.5)))
	if halvings > 0 && miss > 3e-5*r2.Norm(r2.Sub(p[2], p[0])) {
		middle := (from + to) / 2
		return n.appendCubics(n.appendCubics(path, span, from, middle, halvings-1), span, middle, to, halvings-1)
	}
	return append(path, outline.Bezier{p[0], blend(6, -5, 18, -9, 2), blend(6, 2, -9, 18, -5), p[3]})
}

// interpolate gives the cubic spline through fit points, parametrised by chord length as CAD programs do.
func interpolate(points []r2.Vec, closed bool) (path outline.Path) {
	if len(points) > 2 && points[0] == points[len(points)-1] {
		points, closed = points[:len(points)-1], true
	}
	count := len(points)
	if count < 2 {
		return nil
	}
	// Each chord leads to the next point; an open spline's last has no weight.
	directions, weights := make([]r2.Vec, count), make([]float64, count)
	for i, p := range points {
		if chord := r2.Sub(points[(i+1)%count], p); closed || i < count-1 {
			directions[i], weights[i] = r2.Unit(chord), 1/r2.Norm(chord)
		}
	}
	// The equations for the tangents are diagonally dominant: each sweep at least halves the error.
	tangents := make([]r2.Vec, count)
	for range 30 {
		for i := range tangents {
			before, after := (i+count-1)%count, (i+1)%count
			behind := r2.Scale(weights[before], r2.Sub(r2.Scale(3, directions[before]), tangents[before]))
			ahead := r2.Scale(weights[i], r2.Sub(r2.Scale(3, directions[i]), tangents[after]))
			tangents[i] = r2.Scale(0.5/(weights[before]+weights[i]), r2.Add(behind, ahead))
		}
	}
	for i, p := range points {
		if next, third := (i+1)%count, 1/(3*weights[i]); weights[i] > 0 {
			path = append(path, outline.Bezier{p, r2.Add(p, r2.Scale(third, tangents[i])), r2.Sub(points[next], r2.Scale(third, tangents[next])), points[next]})
		}
	}
	return path
}
