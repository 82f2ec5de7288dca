package interact

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/caliper"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/viewport"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

// selection is picked faces, in the order of picking. It follows them by name through edits.
type selection struct {
	built  *workbench.Built
	places []caliper.Place
}

// follow moves the selection to another part.
func (s *selection) follow(now *workbench.Built) {
	if s.built == now {
		return
	}
	old := s.places
	s.built, s.places = now, nil
	for _, place := range old {
		if id, ok := now.Find(place.Face.Name); ok && !s.has(id) {
			s.places = append(s.places, caliper.Place{ID: id, Face: now.Faces[id], At: carried(place, now.Faces[id])})
		}
	}
}

// carried is the point of a changed face that answers to a place on it before.
func carried(place caliper.Place, face brep.Face) r3.Vec {
	switch {
	case face.Kind == brep.Plane:
		return r3.Sub(place.At, r3.Scale(scene.Plane{Point: face.Point, Normal: face.Normal}.Height(place.At), face.Normal))
	case caliper.IsRound(face) && caliper.IsRound(place.Face):
		outward := r3.Sub(place.At, caliper.OnAxis(place.Face, place.At))
		return r3.Add(caliper.OnAxis(face, place.At), r3.Scale(face.Diameter/place.Face.Diameter, outward))
	}
	return face.Point
}

func (s *selection) index(face brep.FaceID) int {
	return slices.IndexFunc(s.places, func(p caliper.Place) bool { return p.ID == face })
}

func (s *selection) has(face brep.FaceID) bool { return s.index(face) >= 0 }

func (s *selection) placeOf(hit scene.Hit) caliper.Place {
	return caliper.Place{ID: hit.Face, Face: s.built.Faces[hit.Face], At: hit.At}
}

// toggle adds a face, or takes it out.
func (s *selection) toggle(hit scene.Hit) {
	if i := s.index(hit.Face); i >= 0 {
		s.places = slices.Delete(s.places, i, i+1)
	} else {
		s.places = append(s.places, s.placeOf(hit))
	}
}

// grab makes a face the first of the selection, or all of it if it was not in it.
func (s *selection) grab(hit scene.Hit) {
	var others []caliper.Place
	if i := s.index(hit.Face); i >= 0 {
		others = slices.Delete(s.places, i, i+1)
	}
	s.places = append([]caliper.Place{s.placeOf(hit)}, others...)
}

func (s *selection) ids() (ids []brep.FaceID) {
	for _, place := range s.places {
		ids = append(ids, place.ID)
	}
	return ids
}

func (s *selection) allFlat() bool {
	return len(s.places) > 0 && !slices.ContainsFunc(s.places, func(p caliper.Place) bool { return p.Face.Kind != brep.Plane })
}

// round is the selected face, if it is a single hole or boss.
func (s *selection) round() (caliper.Place, bool) {
	if len(s.places) != 1 {
		return caliper.Place{}, false
	}
	return s.places[0], caliper.IsRound(s.places[0].Face)
}

// tint colours the selected faces, and the one under the pointer.
func (s *selection) tint(view *viewport.Viewport, p viewport.Pointer) {
	if p.OnPart && p.Hovered && !p.Held {
		view.Scene.Tints[p.Hit.Face] = viewport.HoverTint
	}
	for _, place := range s.places {
		view.Scene.Tints[place.ID] = viewport.SelectedTint
	}
}

// faceWords names the kind of a face.
func faceWords(f brep.Face) string {
	switch {
	case f.Kind == brep.Plane:
		return "Flat face"
	case !caliper.IsRound(f):
		return "Curved face"
	case f.Concave:
		return "Hole"
	}
	return "Round side"
}
