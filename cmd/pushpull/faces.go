package main

import (
	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/syntax"
)

type facesCommand struct {
	source    source
	reporting reporting
}

func (c *facesCommand) declare(s *syntax.Syntax) {
	c.reporting.declare(s)
	c.source.declare(s)
}

type facesReport struct {
	Faces []faceReport `json:"faces"`
}

type faceReport struct {
	Name     string  `json:"name"`
	Kind     string  `json:"kind"`
	Area     float64 `json:"area"`
	Point    triple  `json:"point"`
	Normal   triple  `json:"normal,omitzero"`
	Diameter float64 `json:"diameter,omitzero"`
}

func (c *facesCommand) run(t *terminal) error {
	part, err := c.source.part(t)
	if err != nil {
		return err
	}
	var findings facesReport
	for id := range brep.FaceID(part.Solid().FaceCount()) {
		face := part.Solid().Face(id)
		found := faceReport{Name: face.Name, Kind: face.Kind.String(), Area: face.Area, Point: tripleOf(face.Point)}
		if face.Kind == brep.Cylinder || face.Kind == brep.Cone {
			found.Diameter = face.Diameter
		} else {
			found.Normal = tripleOf(face.Normal)
		}
		findings.Faces = append(findings.Faces, found)
	}
	return c.reporting.print(t.out, findings)
}

func (r facesReport) table(t *table) {
	t.row("name", "kind", "area", "point", "normal or diameter")
	for _, face := range r.Faces {
		last := face.Normal.join(", ")
		if face.Diameter != 0 {
			last = "⌀ " + rounded(face.Diameter)
		}
		t.row(face.Name, face.Kind, rounded(face.Area), "@"+face.Point.join(","), last)
	}
}
