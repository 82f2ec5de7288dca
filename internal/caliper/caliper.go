// Package caliper finds the distance between two faces that a person would mean.
package caliper

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/tessellate"
)

// aligned is the sine under which directions count as parallel: well above the noise of a mesh file.
const aligned = 1e-4

// Kind says what a Gap runs between.
type Kind uint8

// The kinds.
const (
	Nearest      Kind = iota // the closest points of faces that are not parallel
	FaceToFace               // two parallel flat faces
	CentreToFace             // an axis and a flat face along it, in either order
	CentreToCentre
)

// Gap is a measurement, from the first face to the second.
type Gap struct {
	Kind     Kind
	From, To r3.Vec
	// Degrees is the angle between two flat faces that are not parallel, else 0.
	Degrees float64
}

// Length is the distance in mm.
func (g Gap) Length() float64 { return r3.Norm(r3.Sub(g.To, g.From)) }

// Place is a face and a point on it, near which the measure is drawn.
type Place struct {
	ID   brep.FaceID
	Face brep.Face
	At   r3.Vec
}

// Between measures two faces of the solid that view shows.
func Between(ctx context.Context, view *tessellate.View, a, b Place) (Gap, error) {
	if gap, ok := parallel(a, b); ok {
		return gap, nil
	}
	if gap, ok := parallel(b, a); ok {
		return Gap{Kind: gap.Kind, From: gap.To, To: gap.From}, nil
	}
	gap, err := nearest(ctx, trianglesOf(view, a.ID), trianglesOf(view, b.ID))
	if a.Face.Kind == brep.Plane && b.Face.Kind == brep.Plane {
		gap.Degrees = 180 - math.Acos(r3.Dot(a.Face.Normal, b.Face.Normal))*180/math.Pi
	}
	return gap, err
}

// IsRound says whether a face has an axis.
func IsRound(f brep.Face) bool { return f.Kind == brep.Cylinder || f.Kind == brep.Cone }

// OnAxis is the point of a round face's axis that is level with p.
func OnAxis(f brep.Face, p r3.Vec) r3.Vec {
	return r3.Add(f.Centre, r3.Scale(r3.Dot(r3.Sub(p, f.Centre), f.Axis), f.Axis))
}

func parallel(a, b Place) (Gap, bool) {
	ontoA := func(p r3.Vec) r3.Vec {
		height := scene.Plane{Point: a.Face.Point, Normal: a.Face.Normal}.Height(p)
		return r3.Sub(p, r3.Scale(height, a.Face.Normal))
	}
	switch flat := a.Face.Kind == brep.Plane; {
	case flat && b.Face.Kind == brep.Plane && r3.Norm(r3.Cross(a.Face.Normal, b.Face.Normal)) < aligned:
		return Gap{Kind: FaceToFace, From: ontoA(b.At), To: b.At}, true
	case flat && IsRound(b.Face) && math.Abs(r3.Dot(a.Face.Normal, b.Face.Axis)) < aligned:
		centre := OnAxis(b.Face, b.At)
		return Gap{Kind: CentreToFace, From: ontoA(centre), To: centre}, true
	case IsRound(a.Face) && IsRound(b.Face) && r3.Norm(r3.Cross(a.Face.Axis, b.Face.Axis)) < aligned:
		centre := OnAxis(b.Face, b.At)
		return Gap{Kind: CentreToCentre, From: OnAxis(a.Face, centre), To: centre}, true
	}
	return Gap{}, false
}
