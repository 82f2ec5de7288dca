package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/spell"
)

// checkHandle refuses a handle that no values could give a face. A face that is only missing at present is fine.
func checkHandle(handle FaceRef, steps []Step) error {
	if coordinates, ok := strings.CutPrefix(string(handle), "@"); ok {
		_, err := parsePosition(coordinates)
		return err
	}
	name, _, _ := strings.Cut(string(handle), "#")
	stems := append(faceStems(steps), sides[:]...)
	begins := func(stem string) bool { return strings.EqualFold(name, stem) || strings.HasPrefix(name, stem+".") }
	if name == "" || slices.ContainsFunc(stems, begins) {
		return nil
	}
	return fmt.Errorf("no step makes a face %q%s", handle, spell.Hint(name, stems))
}

// faceStems are what the names of the steps' faces begin with, as far as that is known without building.
func faceStems(steps []Step) (stems []string) {
	sketches := map[SketchID]*Sketch{}
	for _, step := range steps {
		switch op := step.Op.(type) {
		case *Sketch:
			sketches[SketchID(step.ID)] = op
		case *Extrude:
			stems = append(stems, sweptStems(step.ID, sketches[op.Sketch])...)
		case *Revolve:
			stems = append(stems, sweptStems(step.ID, sketches[op.Sketch])...)
		case *Group:
			stems = append(stems, faceStems(op.Steps)...)
		default:
			stems = append(stems, step.ID)
		}
	}
	return stems
}

func sweptStems(id string, s *Sketch) []string {
	if s == nil {
		return []string{id}
	}
	stems := []string{id + ".start", id + ".end"}
	for _, curve := range s.Curves {
		stem := id + "." + curve.Name
		switch shape := curve.Shape.(type) {
		case *Rect:
			stems = append(stems, stem+".left", stem+".right", stem+".bottom", stem+".top")
		case *Polygon:
			for i := range shape.Corners {
				stems = append(stems, sideName(stem, i))
			}
		default:
			stems = append(stems, stem)
		}
	}
	return stems
}
