package texture

import (
	"math"
	"slices"
	"strconv"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// taper is the size of a cell's far end, in hundredths of its foot. A diamond's
// sides slope at 45°, or more steeply if they would otherwise meet in a point.
func (s Spec) taper() int64 {
	const bluntest = 10
	if s.Pattern != Knurl || s.Style == Through {
		return 100
	}
	return max(bluntest, int64(math.Round(100*(1-s.Depth*math.Sqrt(8)/s.Size))))
}

// solid is all the cells, standing on z = 0.
func (l *Layout) solid(name string, side onface.Side) (*brep.Solid, error) {
	var b solid.Builder
	taper := l.spec.taper()
	for i, c := range l.cells {
		depth := l.spec.Depth
		if l.spec.Style == Through {
			_, thickest := l.face.Thickness(l.soundings(c))
			depth = onface.Through(thickest)
		}
		addCell(&b, name+".cell"+strconv.Itoa(i+1)+".", c.ring(&b, 100, 0), c.ring(&b, taper, int64(side)*microns(depth)), side)
	}
	cells, err := b.Stitch()
	if err != nil {
		return nil, err
	}
	return (*brep.Solid)(cells.Handle()), nil
}

// ring adds the cell's corners at a height, and at so many hundredths of their size.
func (c cell) ring(b *solid.Builder, hundredths, height int64) []int32 {
	ring := make([]int32, len(c.corners))
	for i, p := range c.corners {
		at := exact.Vec{exact.NewInt(100*c.centre.x + hundredths*p.x), exact.NewInt(100*c.centre.y + hundredths*p.y), exact.NewInt(100 * height)}
		ring[i] = b.Add(exact.NewPoint(at, exact.NewInt(100*perMM)))
	}
	return ring
}

func addCell(b *solid.Builder, prefix string, foot, end []int32, side onface.Side) {
	add := func(name string, corners ...int32) {
		plane := exact.Through(b.Points[corners[0]], b.Points[corners[1]], b.Points[corners[2]])
		b.Begin(plane, b.AddFace(solid.Face{Name: prefix + name, Surface: solid.Flat(plane)}))
		b.Loop(corners...)
	}
	if side == onface.Inside {
		slices.Reverse(foot)
		slices.Reverse(end)
	}
	add("end", end...)
	for i := range foot {
		next := (i + 1) % len(foot)
		add(strconv.Itoa(i), foot[i], foot[next], end[next], end[i])
	}
	slices.Reverse(foot)
	add("start", foot...)
}
