package onface

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Loop is the corners of a closed polygon.
type Loop []r2.Vec

// Sides yields the ends of each side.
func (l Loop) Sides() iter.Seq2[r2.Vec, r2.Vec] {
	return func(yield func(from, to r2.Vec) bool) {
		for i, from := range l {
			if !yield(from, l[(i+1)%len(l)]) {
				return
			}
		}
	}
}

// Box is the smallest box around the corners, of which there must be one.
func (l Loop) Box() r2.Box {
	box := r2.Box{Min: l[0], Max: l[0]}
	for _, p := range l {
		box.Min = r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	return box
}

// Area is negative for a hole.
func (l Loop) Area() (area float64) {
	for a, b := range l.Sides() {
		area += r2.Cross(a, b) / 2
	}
	return area
}

// Middle is the mean of the corners.
func (l Loop) Middle() (middle r2.Vec) {
	for _, p := range l {
		middle = r2.Add(middle, p)
	}
	return r2.Scale(1/float64(len(l)), middle)
}

// Moved is a copy that is displaced.
func (l Loop) Moved(by r2.Vec) Loop {
	moved := make(Loop, len(l))
	for i, p := range l {
		moved[i] = r2.Add(p, by)
	}
	return moved
}

func (l Loop) surrounds(p r2.Vec) (inside bool) {
	for a, b := range l.Sides() {
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}

// Hull is the convex loop around some points, anticlockwise.
func Hull(points []r2.Vec) (hull Loop) {
	points = slices.Clone(points)
	slices.SortFunc(points, func(a, b r2.Vec) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	if points = slices.Compact(points); len(points) < 3 {
		return points
	}
	for range 2 {
		start := len(hull)
		for _, p := range points {
			for n := len(hull); n >= start+2 && r2.Cross(r2.Sub(hull[n-1], hull[n-2]), r2.Sub(p, hull[n-1])) <= 0; n-- {
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return hull
}

// Holds says whether a convex loop lies within the face's outline, with a rim to spare. It may cover holes.
func (f *Face) Holds(hull Loop, rim float64) bool {
	middle, inside := hull.Middle(), false
	for _, loop := range f.Loops {
		if loop.Area() <= 0 {
			continue
		}
		inside = inside || loop.surrounds(middle)
		for a, b := range loop.Sides() {
			if len(hull) > 2 && hull.crossedBy(a, b, rim) {
				return false
			}
		}
	}
	return inside
}

// crossedBy says whether a segment comes inside a convex loop and its rim by more than an imported part's noise.
func (l Loop) crossedBy(a, b r2.Vec, rim float64) bool {
	const noise = 1e-4
	enter, leave := 0.0, 1.0
	for from, to := range l.Sides() {
		side := r2.Sub(to, from)
		inset := (noise - rim) * math.Sqrt(r2.Norm2(side))
		inA, inB := r2.Cross(side, r2.Sub(a, from))-inset, r2.Cross(side, r2.Sub(b, from))-inset
		switch {
		case inA <= 0 && inB <= 0:
			return false
		case inA < 0:
			enter = max(enter, inA/(inA-inB))
		case inB < 0:
			leave = min(leave, inA/(inA-inB))
		}
	}
	return enter < leave
}

// Circle is a round or regular hole in a face, or the foot of a boss.
type Circle struct {
	Centre r2.Vec
	Radius float64
}

// Circles lists the inner loops that have a Circle.
func (f *Face) Circles() (circles []Circle) {
	for _, loop := range f.Loops {
		if loop.Area() >= 0 {
			continue
		}
		if circle, ok := loop.Circle(); ok {
			circles = append(circles, circle)
		}
	}
	return circles
}

// Circle is the one that the corners are on, if they are about as far from their middle.
func (l Loop) Circle() (Circle, bool) {
	centre := l.centroid()
	nearest, farthest := math.Inf(1), 0.0
	for _, p := range l {
		away := r2.Norm(r2.Sub(p, centre))
		nearest, farthest = min(nearest, away), max(farthest, away)
	}
	return Circle{centre, farthest}, nearest > 0.95*farthest
}

func (l Loop) centroid() (sum r2.Vec) {
	for a, b := range l.Sides() {
		sum = r2.Add(sum, r2.Scale(r2.Cross(a, b), r2.Add(a, b)))
	}
	return r2.Scale(1/(6*l.Area()), sum)
}
