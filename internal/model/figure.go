package model

import (
	"fmt"
	"math"
	"math/big"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/profile"
)

// Rounded is a rectangle (u, v, width, height) with round corners. Its sides are named as
// a Rect's, and its corners NAME.bottom-left and so on. Constraints do not act on it.
type Rounded struct {
	Box    [4]expr.Expr `json:"rounded"`
	Radius expr.Expr    `json:"radius"`
}

// Kind is the key that marks it.
func (*Rounded) Kind() string { return "rounded" }

func (r *Rounded) draw(p *pen, name string) error {
	low, high, err := p.box(r.Box)
	if err != nil {
		return err
	}
	radius, err := p.number(r.Radius)
	if err != nil {
		return err
	}
	var first, last profile.Point // centres of the lowest and highest corners
	for i := range low {
		first[i], last[i] = new(big.Rat).Add(low[i], radius), new(big.Rat).Sub(high[i], radius)
		if radius.Sign() < 0 || first[i].Cmp(last[i]) > 0 {
			shortest := min(expr.Float(high[0])-expr.Float(low[0]), expr.Float(high[1])-expr.Float(low[1]))
			return fmt.Errorf("the radius is %s; make it from 0 to %s", brief(radius), expr.Brief(shortest/2))
		}
	}
	sides := [...]struct {
		name, corner     string
		from, to, centre profile.Point
	}{
		{".bottom", ".bottom-right", profile.Point{first[0], low[1]}, profile.Point{last[0], low[1]}, profile.Point{last[0], first[1]}},
		{".right", ".top-right", profile.Point{high[0], first[1]}, profile.Point{high[0], last[1]}, last},
		{".top", ".top-left", profile.Point{last[0], high[1]}, profile.Point{first[0], high[1]}, profile.Point{first[0], last[1]}},
		{".left", ".bottom-left", profile.Point{low[0], last[1]}, profile.Point{low[0], first[1]}, first},
	}
	for i, side := range sides {
		if !samePoint(side.from, side.to) {
			p.line(name+side.name, side.from, side.to)
		}
		if radius.Sign() > 0 {
			p.drawing.Arc(name+side.corner, side.centre, side.to, sides[(i+1)%4].from)
		}
	}
	return nil
}

// Regular is a regular polygon with its corners at Radius, the first at Angle from +u.
// With Inner it is a star, with a corner at that radius between each two.
type Regular struct {
	Centre Ref       `json:"regular"`
	Sides  expr.Expr `json:"sides"`
	Radius expr.Expr `json:"radius"`
	Inner  expr.Expr `json:"inner,omitzero"`
	Angle  expr.Expr `json:"angle,omitzero"`
}

// Kind is the key that marks it.
func (*Regular) Kind() string { return "regular" }

func (r *Regular) draw(p *pen, name string) error {
	centre, err := p.point(r.Centre)
	if err != nil {
		return err
	}
	sides, err := p.whole("the number of sides", r.Sides, 3, MaxSegments)
	if err != nil {
		return err
	}
	angle, err := p.numberOr(r.Angle, 0)
	if err != nil {
		return err
	}
	var radii []float64
	for _, e := range []expr.Expr{r.Radius, r.Inner} {
		if radius, err := p.size("the radius", e); err != nil {
			return err
		} else if radius != nil {
			radii = append(radii, expr.Float(radius))
		}
	}
	corners := make([]profile.Point, sides*len(radii))
	for i := range corners {
		sin, cos := math.Sincos((expr.Float(angle)/360 + float64(i)/float64(len(corners))) * 2 * math.Pi)
		for axis, along := range [...]float64{cos, sin} {
			corners[i][axis] = new(big.Rat).Add(centre[axis], nanometres(radii[i%len(radii)]*along))
		}
	}
	p.polygon(name, corners)
	return nil
}
