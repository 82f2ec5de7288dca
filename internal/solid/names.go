package solid

import (
	"slices"
	"strconv"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/surface"
)

// survivingFace chooses the face for merged polygons: a flat one before a curved one, then the earliest.
func (s *stitcher) survivingFace(polygons []int32) int32 {
	flat := func(face int32) bool { return s.Faces[face].Surface.Kind == surface.Plane }
	best := s.facets[polygons[0]].Face
	for _, polygon := range polygons[1:] {
		if face := s.facets[polygon].Face; flat(face) && !flat(best) || flat(face) == flat(best) && face < best {
			best = face
		}
	}
	return best
}

// nameFaces makes a face of each connected piece of the given faces, which the facets refer to on entry.
// The piece lowest in x, y, z keeps the name; the others are NAME#2, NAME#3 and so on.
// A face that was merged away leaves its name as an alias.
func (s *Solid) nameFaces(given []Face, mergedInto func(f int32, visit func(face int32))) {
	connected := NewSets(len(s.Facets))
	for h, half := range s.Halves {
		if int(half.Twin) > h {
			if other := s.Halves[half.Twin].Facet; s.Facets[other].Face == s.Facets[half.Facet].Face {
				connected.Join(half.Facet, other)
			}
		}
	}
	pieceOf, count := connected.Number()
	source := make([]int32, count)
	for f, facet := range s.Facets {
		source[pieceOf[f]] = facet.Face
	}
	piecesOf := Group(len(given), count, func(piece int32) int32 { return source[piece] })
	s.orderPieces(piecesOf, pieceOf, source)

	faceOf, names := make([]int32, count), newRegister(given, piecesOf)
	s.Faces = make([]Face, 0, count)
	for i, pieces := range piecesOf {
		for n, piece := range pieces {
			face := given[i]
			if face.Name = names.claim(face.Name); n > 0 {
				face.Aliases = nil
			}
			faceOf[piece] = int32(len(s.Faces))
			s.Faces = append(s.Faces, face)
		}
	}
	inherited := make([]bool, len(given))
	for f := range s.Facets {
		s.Facets[f].Face = faceOf[pieceOf[f]]
		heir := &s.Faces[s.Facets[f].Face]
		mergedInto(int32(f), func(face int32) {
			if len(piecesOf[face]) == 0 && !inherited[face] {
				inherited[face] = true
				heir.Aliases = append(append(slices.Clip(heir.Aliases), given[face].Name), given[face].Aliases...)
			}
		})
	}
}

func (s *Solid) orderPieces(piecesOf [][]int32, pieceOf, source []int32) {
	lowest := make([]*exact.Point, len(source))
	for f := range s.Facets {
		piece := pieceOf[f]
		if len(piecesOf[source[piece]]) == 1 {
			continue
		}
		for _, h := range s.HalvesOf(int32(f)) {
			if p := s.Points[h.Origin]; lowest[piece] == nil || p.Compare(lowest[piece]) < 0 {
				lowest[piece] = p
			}
		}
	}
	for _, pieces := range piecesOf {
		slices.SortStableFunc(pieces, func(a, b int32) int { return lowest[a].Compare(lowest[b]) })
	}
}

// register hands out each name once. It holds, for every name that is spoken for, how often it was claimed.
type register map[string]int

func newRegister(given []Face, piecesOf [][]int32) register {
	r := make(register, len(given))
	for i, face := range given {
		if len(piecesOf[i]) > 0 {
			r[face.Name] = 0
		}
	}
	return r
}

func (r register) claim(name string) string {
	for {
		r[name]++
		if r[name] == 1 {
			return name
		}
		numbered := name + "#" + strconv.Itoa(r[name])
		if _, taken := r[numbered]; !taken {
			r[numbered] = 1
			return numbered
		}
	}
}

// Regrouped is s with its facets given out among other faces.
func (s *Solid) Regrouped(faces []Face, faceOf func(f int32) int32) *Solid {
	regrouped := &Solid{Points: s.Points, Halves: s.Halves, Facets: slices.Clone(s.Facets)}
	for f := range regrouped.Facets {
		regrouped.Facets[f].Face = faceOf(int32(f))
	}
	regrouped.nameFaces(faces, func(int32, func(int32)) {})
	return regrouped
}
