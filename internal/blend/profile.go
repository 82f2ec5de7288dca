package blend

import (
	"math"
	"slices"

	"github.com/pushpull3d/pushpull/internal/exact"
)

const (
	// fineBits is the grid of the shared table of directions, so a fillet's corners are those of a drawn circle.
	fineBits = 30
	// coarseBits is the grid for fractions of an edge. It is coarse so that like edges get the very same fraction.
	coarseBits = 24
)

// profile is the shape of a band. Its point k is apex + profile[n-k] × (left toe - apex) + profile[k] × (right toe - apex).
// Any apex on the edge, with any points on the toes, gives a section of the same flat strips.
type profile []exact.Ratio

type profileKey struct {
	bend   float64
	strips int
}

func (d *draft) profile(bend float64, strips int) profile {
	key := profileKey{bend, strips}
	if d.profiles[key] == nil {
		for k := range strips + 1 {
			rise := (1 - math.Cos(bend*float64(k)/float64(strips))) / (1 - math.Cos(bend))
			d.profiles[key] = append(d.profiles[key], exact.OnGrid(rise, fineBits))
		}
	}
	return d.profiles[key]
}

func (d *draft) profileOf(b *band) profile { return d.profile(b.bend, b.strips) }

func (p profile) between(left, apex, right *exact.Point) []*exact.Point {
	n := len(p) - 1
	points := make([]*exact.Point, n+1)
	points[0], points[n] = left, right
	if n == 1 {
		return points
	}
	u, w := left.Minus(apex).Reduced(), right.Minus(apex).Reduced()
	for k := 1; k < n; k++ {
		points[k] = apex.Moved(u, p[n-k]).Moved(w, p[k])
	}
	return points
}

// shorten rounds the points between the toes, which is for sections whose strips cannot be flat anyway.
func shorten(levels []*exact.Point) {
	for k := 1; k < len(levels)-1; k++ {
		levels[k] = levels[k].Rounded(fineBits)
	}
}

func reversed[T any](items []T) []T {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}
