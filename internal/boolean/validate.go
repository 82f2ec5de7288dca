package boolean

import (
	"context"
	"errors"
	"fmt"

	"github.com/pushpull3d/pushpull/internal/exact"
	"github.com/pushpull3d/pushpull/internal/solid"
)

// Kind is a way for a solid to be invalid.
type Kind uint8

// The kinds of defect, in the order they are looked for.
const (
	BrokenLoop Kind = iota
	Unpaired
	Warped
	BadCount
	Collapsed
	Tangled
	Overlap
	Crossing
	Misplaced
)

// Defect is one thing wrong with a solid.
type Defect struct {
	Kind   Kind
	Facets [2]int32 // the second may be solid.None
	Faces  [2]string
	At     [3]float64
}

func newDefect(s *solid.Solid, kind Kind, f, g int32, at *exact.Point) *Defect {
	d := &Defect{Kind: kind, Facets: [2]int32{f, g}, Faces: [2]string{s.NameOf(f)}, At: at.F}
	if g != solid.None {
		d.Faces[1] = s.NameOf(g)
	}
	return d
}

func (d Defect) Error() string {
	what := [...]string{
		BrokenLoop: "has an outline that does not close",
		Unpaired:   "has an edge that no face joins the right way round",
		Warped:     "has a corner outside its plane",
		BadCount:   "is on a shell whose corners, edges and faces cannot add up",
		Collapsed:  "has a part without area",
		Tangled:    "has an outline that crosses itself or runs backwards",
		Overlap:    fmt.Sprintf("lies on top of %q", d.Faces[1]),
		Crossing:   fmt.Sprintf("passes through %q", d.Faces[1]),
		Misplaced:  "is inside out, or buried in material",
	}[d.Kind]
	return fmt.Sprintf("face %q %s near (%.6g, %.6g, %.6g)", d.Faces[0], what, d.At[0], d.At[1], d.At[2])
}

// Validate reports the defects of s, each a Defect, joined. A later check runs only if the earlier ones hold.
func Validate(s *solid.Solid) error {
	for _, check := range []func(*solid.Solid) []Defect{checkLoops, checkTwins, checkPlanes, checkCounts, checkCrossings} {
		if defects := check(s); len(defects) > 0 {
			return summary(defects)
		}
	}
	return nil
}

// summary names each pair of faces once, and stops when the list is too long to read.
func summary(defects []Defect) error {
	const most = 20
	var listed []error
	seen := map[Defect]bool{}
	for _, d := range defects {
		if key := (Defect{Kind: d.Kind, Faces: d.Faces}); !seen[key] {
			seen[key] = true
			listed = append(listed, d)
		}
	}
	if len(listed) > most {
		listed = append(listed[:most], fmt.Errorf("and %d more", len(listed)-most))
	}
	return errors.Join(listed...)
}

func checkLoops(s *solid.Solid) (defects []Defect) {
	for i, facet := range s.Facets {
		f, first := int32(i), facet.First
		for h := first; h < facet.End && first != solid.None; h++ {
			switch half := s.Halves[h]; {
			case half.Facet != f || half.Next != first && half.Next != h+1 || half.Next == facet.End || half.Origin == s.Target(h):
				first = solid.None
			case half.Next == first:
				first = h + 1
			}
		}
		if first != facet.End {
			defects = append(defects, *newDefect(s, BrokenLoop, f, solid.None, s.Corner(f)))
		}
	}
	return defects
}

func checkTwins(s *solid.Solid) (defects []Defect) {
	for i, half := range s.Halves {
		if h := int32(i); half.Twin == solid.None || s.Halves[half.Twin].Twin != h || s.Halves[half.Twin].Origin != s.Target(h) {
			defects = append(defects, *newDefect(s, Unpaired, half.Facet, solid.None, s.Points[half.Origin]))
		}
	}
	return defects
}

func checkPlanes(s *solid.Solid) (defects []Defect) {
	for _, half := range s.Halves {
		if p := s.Points[half.Origin]; s.Facets[half.Facet].Plane.Side(p) != 0 {
			defects = append(defects, *newDefect(s, Warped, half.Facet, solid.None, p))
		}
	}
	return defects
}

// checkCounts is the Euler–Poincaré formula: V - E + 2F - L = 2 - 2 × genus on each shell.
func checkCounts(s *solid.Solid) (defects []Defect) {
	shells, _ := s.Shells()
	for _, shell := range shells {
		if shell.Characteristic > 2 || shell.Characteristic%2 != 0 {
			defects = append(defects, *newDefect(s, BadCount, shell.Facets[0], solid.None, s.Corner(shell.Facets[0])))
		}
	}
	return defects
}

func checkCrossings(s *solid.Solid) []Defect {
	// The only error is cancellation, which cannot happen here.
	survey, _ := Inspect(context.Background(), s, nil)
	return survey.Defects
}
