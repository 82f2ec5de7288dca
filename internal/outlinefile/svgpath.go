package outlinefile

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/outline"
)

// pathBuilder follows the commands of path data.
type pathBuilder struct {
	paths     []outline.Path
	current   outline.Path
	start, at r2.Vec
	control   r2.Vec // the last control point, for the smooth commands
	previous  byte
}

func parsePath(data string) ([]outline.Path, error) {
	const commands, argumentCounts = "MLHVCSQTAZmlhvcsqtaz", "2211644270"
	s, b := scanner{text: data}, pathBuilder{}
	kind := -1
	for count := 0; ; count++ {
		if s.skipSpace(); s.text == "" || s.text == "none" {
			b.moveTo(b.at)
			return b.paths, nil
		}
		if count > maxItems {
			return nil, errTooMany
		}
		here := s.text
		if next := strings.IndexByte(commands, s.text[0]); next >= 0 {
			kind, s.text = next, s.text[1:]
		} else if kind < 0 || b.previous == 'Z' {
			return nil, fmt.Errorf("the path data makes no sense at %.20q", here)
		} else if b.previous == 'M' {
			kind++ // more points after a move are lines
		}
		command := commands[kind%10]
		var v [7]float64
		for i := range int(argumentCounts[kind%10] - '0') {
			read, ok := s.number, false
			if command == 'A' && (i == 3 || i == 4) {
				read = s.flag
			}
			if v[i], ok = read(); !ok {
				return nil, fmt.Errorf("the path data lacks a number at %.20q", here)
			}
		}
		var origin r2.Vec
		if kind >= 10 {
			origin = b.at
		}
		b.follow(command, v, origin)
	}
}

func (b *pathBuilder) follow(command byte, v [7]float64, origin r2.Vec) {
	point := func(i int) r2.Vec { return r2.Add(origin, r2.Vec{X: v[i], Y: v[i+1]}) }
	mirrored := func(after string) r2.Vec {
		if strings.IndexByte(after, b.previous) < 0 {
			return b.at
		}
		return r2.Sub(r2.Scale(2, b.at), b.control)
	}
	switch command {
	case 'M':
		b.moveTo(point(0))
	case 'L':
		b.lineTo(point(0))
	case 'H':
		b.lineTo(r2.Vec{X: origin.X + v[0], Y: b.at.Y})
	case 'V':
		b.lineTo(r2.Vec{X: b.at.X, Y: origin.Y + v[0]})
	case 'C':
		b.add(outline.Bezier{b.at, point(0), point(2), point(4)}, point(2), point(4))
	case 'S':
		b.add(outline.Bezier{b.at, mirrored("CS"), point(0), point(2)}, point(0), point(2))
	case 'Q':
		b.add(outline.Quadratic(b.at, point(0), point(2)), point(0), point(2))
	case 'T':
		control := mirrored("QT")
		b.add(outline.Quadratic(b.at, control, point(0)), control, point(0))
	case 'A':
		b.arcTo(point(5), math.Abs(v[0]), math.Abs(v[1]), v[2], v[3] == 1, v[4] == 1)
	case 'Z':
		b.lineTo(b.start)
		b.moveTo(b.start)
	}
	b.previous = command
}

func (b *pathBuilder) moveTo(p r2.Vec) {
	if len(b.current) > 0 {
		b.paths = append(b.paths, b.current)
	}
	b.current, b.start, b.at = nil, p, p
}

func (b *pathBuilder) add(s outline.Segment, control, end r2.Vec) {
	b.current, b.control, b.at = append(b.current, s), control, end
}

func (b *pathBuilder) lineTo(p r2.Vec) {
	if p != b.at {
		b.add(outline.Line{From: b.at, To: p}, p, p)
	}
}

// arcTo solves the arc where its ellipse is the unit circle. Radii that are too small for the chord grow to fit.
func (b *pathBuilder) arcTo(p r2.Vec, rx, ry, degrees float64, large, positive bool) {
	flatten := outline.Rotation(-degrees).Then(outline.Scaling(1/rx, 1/ry))
	from, to := flatten.Apply(b.at), flatten.Apply(p)
	sweep := 2 * math.Asin(min(1, r2.Norm(r2.Sub(to, from))/2))
	if rx == 0 || ry == 0 || sweep < 1e-6 {
		b.lineTo(p)
		return
	}
	if large {
		sweep = 2*math.Pi - sweep
	}
	if !positive {
		sweep = -sweep
	}
	arc := outline.Path{outline.Bulge(from, to, sweep)}.Mapped(outline.Scaling(rx, ry).Then(outline.Rotation(degrees)))
	b.add(arc[0], p, p)
}
