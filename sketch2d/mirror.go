package sketch2d

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
)

// mirror makes images of points and curves in a line.
type mirror struct {
	*Sketch
	axis   Curve
	names  *namer
	images map[Point]Point
	// wanted are constraints that are added unless the others already imply them.
	wanted []Constraint
}

// Mirror adds to a solved sketch the images of elements in a line, constrained to
// follow their originals, and returns the new curves. A point on the line is its own image.
func (s *Sketch) Mirror(axis Curve, elements ...Element) ([]Curve, error) {
	if s.curves[axis].kind() != Line {
		return nil, errors.New("a mirror needs a straight line; choose one, or draw a construction line")
	}
	m := mirror{Sketch: s, axis: axis, names: s.namer(), images: make(map[Point]Point)}
	var made []Curve
	for _, e := range elements {
		if p, ok := e.(Point); ok {
			m.image(p)
		} else if c := e.(Curve); c != axis && !m.isOwnImage(c) {
			made = append(made, m.copy(c))
		}
	}
	s.Suggest(m.wanted...)
	return made, nil
}

func (m *mirror) reflect(p r2.Vec) r2.Vec {
	path := m.Path(m.axis)
	return r2.Sub(r2.Scale(2, path.At(path.Locate(p))), p)
}

func (m *mirror) isOwnImage(c Curve) bool {
	path := m.Path(c)
	return !slices.ContainsFunc([]float64{0, 0.3, 0.6, 1}, func(share float64) bool {
		image := m.reflect(path.At(share * path.End()))
		return trace.Distance(trace.Nearest(path, image), image) > touching
	})
}

func (m *mirror) image(p Point) Point {
	if image, ok := m.images[p]; ok {
		return image
	}
	image, at := p, m.reflect(m.Position(p))
	if trace.Distance(at, m.Position(p)) > 2*touching {
		image = m.newPoint(m.names, at)
		m.add(m.names, Constraint{Kind: Symmetric, On: []Element{p, image, m.axis}})
	} else {
		m.wanted = append(m.wanted, Constraint{Kind: On, On: []Element{p, m.axis}})
	}
	m.images[p] = image
	return image
}

// copy swaps the ends of arcs, which must stay anticlockwise.
func (m *mirror) copy(c Curve) Curve {
	var image shape
	switch sh := m.curves[c].shape.(type) {
	case line:
		image = line{m.image(sh.from), m.image(sh.to)}
	case circle:
		image = circle{m.image(sh.centre), sh.variable}
	case arc:
		image = arc{m.image(sh.centre), m.image(sh.to), m.image(sh.from)}
	case ellipse:
		image = ellipse{m.image(sh.centre), m.image(sh.axis), sh.minor}
	case ellipticalArc:
		image = ellipticalArc{ellipse{m.image(sh.centre), m.image(sh.axis), sh.minor}, m.image(sh.to), m.image(sh.from)}
	}
	made := m.newCurve(m.names, c, image)
	if image.kind() == Circle || image.kind() == Ellipse {
		m.add(m.names, Constraint{Kind: Equal, On: []Element{c, made}})
	}
	return made
}
