package model

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
)

// Handle ties a face to the parameter that moves it.
type Handle struct {
	Parameter string
	Face      brep.FaceID
	// Rate is how many mm a flat face moves outward, or a round one grows in diameter, for each unit of the parameter.
	Rate float64
	// Declared says that the design names this handle. Otherwise it is inferred: no other parameter moves the face.
	Declared bool
}

// still is the movement in mm, or the tilt in radians, that a face may show from the rounding of solved points alone.
const still = 5e-6

// Handles lists the faces that change a parameter when they are dragged.
// The first call builds the design once for each parameter.
func (p *Part) Handles(ctx context.Context) ([]Handle, error) {
	p.handleLock.Lock()
	known := p.handles
	p.handleLock.Unlock()
	if known != nil || p.solid == nil {
		return known, nil
	}
	handles := p.findHandles(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.handleLock.Lock()
	defer p.handleLock.Unlock()
	p.handles = handles
	return handles, nil
}

// HandleOf is the handle at a face, or nil. It is quick for a declared one, and after Handles.
func (p *Part) HandleOf(ctx context.Context, face brep.FaceID) (*Handle, error) {
	for _, parameter := range p.doc.parameters {
		if handle, ok := p.declared(parameter); ok && handle.Face == face {
			if handle.Rate = p.rate(ctx, parameter, face); handle.Rate != 0 {
				return &handle, nil
			}
		}
	}
	handles, err := p.Handles(ctx)
	if i := slices.IndexFunc(handles, func(h Handle) bool { return h.Face == face }); i >= 0 {
		return &handles[i], nil
	}
	return nil, err
}

// DeclaredHandles lists the handles that the design names, at once and without their rates.
func (p *Part) DeclaredHandles() (handles []Handle) {
	for _, parameter := range p.doc.parameters {
		if handle, ok := p.declared(parameter); ok {
			handles = append(handles, handle)
		}
	}
	return handles
}

// declared is false also for a face that the part lacks at these values.
func (p *Part) declared(parameter Parameter) (Handle, bool) {
	if parameter.Handle == "" || p.solid == nil || !parameter.Slides() {
		return Handle{}, false
	}
	face, err := parameter.Handle.Find(p.solid)
	return Handle{Parameter: parameter.Name, Face: face, Declared: true}, err == nil
}

func (p *Part) findHandles(ctx context.Context) []Handle {
	handles := []Handle{}
	parameters := slices.DeleteFunc(slices.Clone(p.doc.parameters), func(p Parameter) bool { return !p.Slides() })
	nudges := make([]nudge, len(parameters))
	inParallel(len(parameters), func(i int) { nudges[i] = p.nudged(ctx, parameters[i], big.NewRat(1, 16)) })
	for _, parameter := range parameters {
		if handle, ok := p.declared(parameter); ok {
			if handle.Rate = p.rate(ctx, parameter, handle.Face); handle.Rate != 0 {
				handles = append(handles, handle)
			}
		}
	}
	for face := range brep.FaceID(p.solid.FaceCount()) {
		if len(nudges) == 0 || slices.ContainsFunc(handles, func(h Handle) bool { return h.Face == face }) {
			continue
		}
		var movers []Handle
		before := p.solid.Face(face)
		for i, n := range nudges {
			if rate := n.rate(before); rate != 0 {
				movers = append(movers, Handle{Parameter: parameters[i].Name, Face: face, Rate: rate})
			}
		}
		if len(movers) == 1 {
			handles = append(handles, movers[0])
		}
	}
	return handles
}

func (p *Part) rate(ctx context.Context, parameter Parameter, face brep.FaceID) float64 {
	return p.nudged(ctx, parameter, big.NewRat(1, 1)).rate(p.solid.Face(face))
}

// nudge is the part after a small change of one parameter. Its solid is nil if that does not build.
type nudge struct {
	solid  *brep.Solid
	change float64
}

// nudged changes a parameter by a fraction of its step, up or else down. A count does not survive a fraction below 1.
func (p *Part) nudged(ctx context.Context, parameter Parameter, fraction *big.Rat) nudge {
	scale, err := p.doc.Scale(parameter)
	if err != nil {
		return nudge{}
	}
	change := new(big.Rat).Mul(scale.Step, fraction)
	for range 2 {
		if solid := p.shapeAt(ctx, parameter.Name, new(big.Rat).Add(parameter.Value.Rat(), change)); solid != nil {
			return nudge{solid, expr.Float(change)}
		}
		change.Neg(change)
	}
	return nudge{}
}

// shapeAt is the solid at another value, whatever bounds and rules say, or nil if there is none.
func (p *Part) shapeAt(ctx context.Context, name string, value *big.Rat) *brep.Solid {
	d, err := p.doc.SetNumber(name, value)
	if err != nil {
		return nil
	}
	defer contain(&err)
	b := newBuild(ctx, &p.builder.Scratch().cache, d)
	if _, err := b.run(d.steps); err != nil {
		return nil
	}
	return b.current
}

func (n nudge) rate(before brep.Face) float64 {
	if moved, ok := movement(before, n.solid); ok && math.Abs(moved) > still {
		return moved / n.change
	}
	return 0
}

// movement is how far a flat face has gone outward, or how much wider a round one is, in another solid.
func movement(before brep.Face, s *brep.Solid) (float64, bool) {
	if s == nil {
		return 0, false
	}
	face, ok := s.FaceNamed(before.Name)
	if !ok {
		return 0, false
	}
	switch after := s.Face(face); {
	case after.Kind != before.Kind:
	case after.Kind == brep.Plane:
		return r3.Dot(r3.Sub(after.Point, before.Point), before.Normal), r3.Norm(r3.Sub(after.Normal, before.Normal)) < still
	case after.Kind == brep.Cylinder || after.Kind == brep.Cone:
		return after.Diameter - before.Diameter, true
	}
	return 0, false
}
