package model

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/projection"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/sketch2d"
)

// Projected is the image of the edge between two faces of the part, or of the
// vertex at three. It is pinned, and follows the part. A vertex is the point NAME;
// the points of an edge are NAME.from, .to, .centre and .axis.
type Projected struct {
	Faces FaceRefs `json:"project"`
	// Seen is the coordinates of those points, and then any radius, when the sketch
	// was drawn. It chooses between edges of the same two faces.
	Seen []expr.Expr `json:"seen,omitzero"`
}

// Kind is the key that marks it.
func (*Projected) Kind() string { return "project" }

// Projecting is the curve for one image of some faces.
func Projecting(part *brep.Solid, faces []brep.FaceID, image projection.Image) *Projected {
	return &Projected{RefsTo(part, faces), decimals(flatten(image))}
}

func flatten(image projection.Image) (numbers []*big.Rat) {
	for _, p := range image.Points {
		numbers = append(numbers, p[:]...)
	}
	if image.Radius != nil {
		numbers = append(numbers, image.Radius)
	}
	return numbers
}

func decimals(numbers []*big.Rat) (written []expr.Expr) {
	for _, n := range numbers {
		written = append(written, plainNumber(n))
	}
	return written
}

func (p *Projected) images(e *entry) (images []projection.Image, err error) {
	if len(p.Faces) != 2 && len(p.Faces) != 3 {
		return nil, errors.New(`"project" takes the two faces of an edge, or three faces of a corner`)
	}
	part, err := e.build.solid()
	if err != nil {
		return nil, err
	}
	faces, err := p.Faces.Find(part)
	if err != nil {
		return nil, fmt.Errorf("what it projects has gone: %w", err)
	}
	if len(faces) == 3 {
		images = projection.Vertices(part, e.frame, [3]brep.FaceID(faces))
	} else if images, err = projection.Edges(part, e.frame, [2]brep.FaceID(faces)); err != nil {
		return nil, err
	}
	if len(images) == 0 {
		var listed []string
		for _, face := range p.Faces {
			listed = append(listed, string(face))
		}
		return nil, fmt.Errorf("what it projects has gone: the faces %s do not meet; delete it, or project another", spell.List(listed, "and"))
	}
	return images, nil
}

// numbers are those of the image that is nearest to where one was last seen.
func (p *Projected) numbers(e *entry, images []projection.Image) (best projection.Image, numbers []*big.Rat) {
	seen := make([]*big.Rat, len(p.Seen))
	for k, x := range p.Seen {
		seen[k] = e.number(x).Value()
	}
	least := math.Inf(1)
	for _, image := range images {
		own, change := flatten(image), 0.0
		for k := range min(len(own), len(seen)) {
			change += math.Abs(expr.Float(own[k]) - expr.Float(seen[k]))
		}
		if change < least {
			best, numbers, least = image, own, change
		}
	}
	if e.asDrawn && len(seen) == len(numbers) {
		return best, seen
	}
	return best, numbers
}

func pointSuffixes(shape sketch2d.Shape) []string {
	return [...][]string{
		sketch2d.Line:          {".from", ".to"},
		sketch2d.Circle:        {".centre"},
		sketch2d.Arc:           {".centre", ".from", ".to"},
		sketch2d.Ellipse:       {".centre", ".axis"},
		sketch2d.EllipticalArc: {".centre", ".axis", ".from", ".to"},
	}[shape]
}

func (p *Projected) enter(e *entry, name string) []sketch2d.Curve {
	images, err := p.images(e)
	if e.fail(err); err != nil {
		return nil
	}
	image, numbers := p.numbers(e, images)
	suffixes := pointSuffixes(image.Shape)
	if image.IsPoint {
		suffixes = []string{""}
	}
	var at []sketch2d.Point
	for k, suffix := range suffixes {
		at = append(at, e.AddPoint(name+suffix, sketch2d.Pinned(numbers[2*k], ""), sketch2d.Pinned(numbers[2*k+1], "")))
		e.points[name+suffix] = at[k]
	}
	switch radius := sketch2d.Pinned(numbers[len(numbers)-1], ""); {
	case image.IsPoint:
		return nil
	case image.Shape == sketch2d.Line:
		return []sketch2d.Curve{e.AddLine(name, at[0], at[1])}
	case image.Shape == sketch2d.Circle:
		return []sketch2d.Curve{e.AddCircle(name, at[0], radius)}
	case image.Shape == sketch2d.Arc:
		return []sketch2d.Curve{e.AddArc(name, at[0], at[1], at[2])}
	case image.Shape == sketch2d.Ellipse:
		return []sketch2d.Curve{e.AddEllipse(name, at[0], at[1], radius)}
	default:
		return []sketch2d.Curve{e.AddEllipticalArc(name, at[0], at[1], radius, at[2], at[3])}
	}
}

// projects says whether the sketch has a Projected curve.
func (s *Sketch) projects() bool {
	return slices.ContainsFunc(s.Curves, func(c Curve) bool { _, is := c.Shape.(*Projected); return is })
}
