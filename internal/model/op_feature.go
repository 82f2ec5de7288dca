package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/onface"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// Feature drops a small design on a flat face. What that has below z = 0 is cut from the part, and the rest is added.
type Feature struct {
	Design FeatureName `json:"feature"`
	Face   FaceRef     `json:"face"`
	// At are points that are projected onto the face. Without any, it goes in the middle of the face's box.
	At    Spots                `json:"at,omitzero"`
	Angle expr.Expr            `json:"angle,omitzero"`
	With  map[string]expr.Expr `json:"with,omitzero"`
	// Beyond lets it reach over the face's outline.
	Beyond bool `json:"beyond,omitzero"`
}

// Kind is the value of "op".
func (*Feature) Kind() string { return "feature" }

// MaxSpots is how many copies one feature step may drop.
const MaxSpots = 1000

// Spots is one point or several. In a file it is a point or a list of them.
type Spots []Vector

// MarshalJSON writes a single point without more brackets.
func (s Spots) MarshalJSON() ([]byte, error) {
	if len(s) == 1 {
		return strictjson.Marshal(s[0])
	}
	return strictjson.Marshal([]Vector(s))
}

func (r *reader) spots(n strictjson.Node, spots *Spots) error {
	if err := n.Need(strictjson.List); err != nil {
		return err
	}
	for first := range n.Items() {
		if first.Kind() == strictjson.List {
			return cmp.Or(checkCount("points", n.Len(), MaxSpots), r.Decode(n, (*[]Vector)(spots)))
		}
	}
	*spots = make(Spots, 1)
	return r.Decode(n, &(*spots)[0])
}

// ErrOverEdge is the refusal of a feature that is not all on its face.
var ErrOverEdge = errors.New(`it would reach over the edge of the face; move it inwards or make it smaller, or allow that with "beyond": true`)

// fitted is a feature's shape for one spot of a face.
type fitted struct {
	*featureShape
	spot onface.Spot
}

func (f *Feature) apply(b *build) (*brep.Solid, error) {
	face, copies, err := f.fit(b)
	if err != nil {
		return nil, err
	}
	for _, note := range copies[0].notes {
		b.note("%s", note)
	}
	before := b.solidIfAny()
	part := before
	for _, side := range []onface.Side{onface.Outside, onface.Inside} {
		shape, err := placeAll(b, face, copies, side)
		switch {
		case err != nil || shape == nil:
		case side == onface.Outside:
			part, err = brep.Join(b.ctx, part, shape)
		default:
			part, err = brep.Cut(b.ctx, part, shape)
		}
		if err != nil {
			return nil, err
		}
	}
	if bodies := part.BodyCount(); bodies > 1 && bodies > before.BodyCount() {
		return nil, errors.New("it would leave a loose piece; move it, or choose a style that does not go through")
	}
	return part, nil
}

// placeAll unites what the copies have on one side of the face, which may be nothing.
func placeAll(b *build, face *onface.Face, copies []fitted, side onface.Side) (*brep.Solid, error) {
	var all []*brep.Solid
	facets := 0
	for i, c := range copies {
		shape := c.sides[side]
		if shape == nil {
			continue
		}
		if facets += facetCount(shape); facets > MaxFacets {
			return nil, fmt.Errorf("its copies have over %d facets; drop fewer", MaxFacets)
		}
		placed, err := face.Place(shape, c.spot, side)
		if err = cmp.Or(err, b.ctx.Err()); err != nil {
			return nil, err
		}
		suffix := ""
		if i > 0 {
			suffix = ".copy" + strconv.Itoa(i+1)
		}
		all = append(all, placed.Renamed(func(name string) string { return b.id + "." + name + suffix }))
	}
	if all == nil {
		return nil, nil
	}
	return brep.Join(b.ctx, all[0], all[1:]...)
}

// fit makes the shapes and checks them against the face, which is all but the booleans.
func (f *Feature) fit(b *build) (face *onface.Face, copies []fitted, err error) {
	design, err := f.design(b)
	if err != nil {
		return nil, nil, err
	}
	if face, err = b.sheet(f.Face, f.Angle); err != nil {
		return nil, nil, err
	}
	spots := []onface.Spot{onface.SpotAt(face.Box().Center())}
	if len(f.At) > 0 {
		spots = spots[:0]
	}
	for _, at := range f.At {
		point, err := b.vector(at)
		if err != nil {
			return nil, nil, err
		}
		spots = append(spots, face.Under(point))
	}
	for i, spot := range spots {
		shape, err := f.fitAt(b, design, face, spot.Flat())
		if err != nil && len(spots) > 1 {
			err = fmt.Errorf("at point %d: %w", i+1, err)
		}
		if err != nil {
			return nil, nil, err
		}
		copies = append(copies, fitted{shape, spot})
	}
	return face, copies, nil
}

func (f *Feature) fitAt(b *build, design featureDesign, face *onface.Face, at r2.Vec) (*featureShape, error) {
	rough, err := design.shape(b, ampleMaterial, onface.Through(ampleMaterial))
	if err != nil {
		return nil, err
	}
	if !f.Beyond && !face.Holds(rough.hull.Moved(at), 0) {
		return nil, ErrOverEdge
	}
	material, _ := face.Thickness(slices.Concat(rough.hull.Moved(at), rough.tip.Moved(at), onface.Loop{at}))
	if material == 0 {
		return nil, errors.New("there is no material under it; move it onto the face")
	}
	_, deepest := face.Thickness(append(rough.tip.Moved(at), at))
	shape, err := design.shape(b, material, onface.Through(max(material, deepest)))
	if err != nil {
		return nil, fmt.Errorf("%w (the part is %s mm thick there)", err, expr.Brief(material))
	}
	return shape, nil
}
