package model

import (
	"fmt"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/spell"
	"github.com/pushpull3d/pushpull/internal/strictjson"
)

// FaceRef picks a face: by its name, as "@x,y,z" for the nearest one, or by
// a side (top, bottom, left, right, front, back) for the outermost flat one.
type FaceRef string

var sides = [...]string{"right", "left", "back", "front", "top", "bottom"}

// RefTo is the reference to a face by its name.
func RefTo(s *brep.Solid, face brep.FaceID) FaceRef { return FaceRef(s.Face(face).Name) }

// Find gives the face of s that is meant.
func (f FaceRef) Find(s *brep.Solid) (brep.FaceID, error) {
	name := string(f)
	if coordinates, ok := strings.CutPrefix(name, "@"); ok {
		p, err := parsePosition(coordinates)
		if err != nil {
			return 0, err
		}
		return s.FaceNear(p), nil
	}
	if face, ok := s.FaceNamed(name); ok {
		return face, nil
	}
	directions := []r3.Vec{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}}
	for i, side := range sides {
		if !strings.EqualFold(name, side) {
			continue
		}
		if face, ok := s.Outermost(directions[i]); ok {
			return face, nil
		}
		return 0, fmt.Errorf("no flat face looks to the %s; name a face that `pushpull faces` lists, or give a point as @x,y,z", side)
	}
	return 0, &missingFaceError{name, spell.Hint(name, append(s.FaceNames(), sides[:]...))}
}

// missingFaceError is a name that no face has. Its hint takes it for a slip, until a caller knows better.
type missingFaceError struct{ name, hint string }

func (e *missingFaceError) Error() string {
	return fmt.Sprintf("there is no face %q%s", e.name, e.hint)
}

func parsePosition(coordinates string) (r3.Vec, error) {
	var p []float64
	fields := strings.Split(coordinates, ",")
	for _, field := range fields {
		if r, err := expr.ParseTyped(field); err == nil {
			p = append(p, expr.Float(r))
		}
	}
	if len(fields) != 3 || len(p) != 3 {
		return r3.Vec{}, fmt.Errorf("%q is not a point; write three numbers, as in @10,5,2.5", "@"+coordinates)
	}
	return r3.Vec{X: p[0], Y: p[1], Z: p[2]}, nil
}

// FaceRefs is one face or several. In a file it is a string or a list.
type FaceRefs []FaceRef

// RefsTo are the references to faces by their names.
func RefsTo(s *brep.Solid, faces []brep.FaceID) (refs FaceRefs) {
	for _, face := range faces {
		refs = append(refs, RefTo(s, face))
	}
	return refs
}

// Find gives the faces of s that are meant.
func (refs FaceRefs) Find(s *brep.Solid) (faces []brep.FaceID, err error) {
	for _, ref := range refs {
		face, err := ref.Find(s)
		if err != nil {
			return nil, err
		}
		faces = append(faces, face)
	}
	return faces, nil
}

// MarshalJSON writes a single face without brackets.
func (refs FaceRefs) MarshalJSON() ([]byte, error) {
	if len(refs) == 1 {
		return strictjson.Marshal(refs[0])
	}
	return strictjson.Marshal(append([]FaceRef{}, refs...))
}

// frame is the plane xy, xz or yz, or that of a flat face of the part so far, moved along its normal.
func (b *build) frame(plane FaceRef, offset expr.Expr) (frame brep.Frame, err error) {
	switch plane {
	case "xy", "":
		frame = brep.XY()
	case "xz":
		frame = brep.XZ()
	case "yz":
		frame = brep.YZ()
	default:
		s, face, err := b.face(plane)
		if err != nil {
			return frame, fmt.Errorf(`the plane %q is not "xy", "xz" or "yz", and %w`, plane, err)
		}
		if frame, err = s.FrameOn(face); err != nil {
			return frame, err
		}
	}
	distance, err := b.numberOr(offset, 0)
	if err != nil || distance.Sign() == 0 {
		return frame, err
	}
	return frame.Offset(distance), nil
}

func floatVec(v brep.Vec) r3.Vec {
	return r3.Vec{X: expr.Float(v[0]), Y: expr.Float(v[1]), Z: expr.Float(v[2])}
}
