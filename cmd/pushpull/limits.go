package main

import (
	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/syntax"
)

type limitsCommand struct {
	source     source
	face, mode string
	reporting  reporting
}

func (c *limitsCommand) declare(s *syntax.Syntax) {
	c.mode = "auto"
	s.Choice(&c.mode, "--mode=MODE", "How the face moves: auto (default), slide, carry, lengthen, stretch or extrude.",
		"auto", "slide", "carry", "lengthen", "stretch", "extrude")
	c.reporting.declare(s)
	c.source.declare(s)
	s.Argument(&c.face, "FACE", "A face's name, @x,y,z, or top, bottom, left, right, front or back.")
}

// limitsReport has nil where nothing is in the way.
type limitsReport struct {
	Face      string   `json:"face"`
	Mode      string   `json:"mode,omitzero"`
	Parameter string   `json:"parameter,omitzero"`
	Diameter  float64  `json:"diameter,omitzero"` // which the limits are changes of
	Min       *float64 `json:"min"`
	Max       *float64 `json:"max"`
	MinExact  *string  `json:"min_exact"`
	MaxExact  *string  `json:"max_exact"`
	MinReason *string  `json:"min_reason"`
	MaxReason *string  `json:"max_reason"`
}

func (c *limitsCommand) run(t *terminal) error {
	part, err := c.source.part(t)
	if err != nil {
		return err
	}
	faces, err := findFaces(part.Solid(), c.face)
	if err != nil {
		return err
	}
	mode, err := model.PushMode(c.mode).Mode()
	if err != nil {
		return err
	}
	face := part.Solid().Face(faces[0])
	findings := limitsReport{Face: face.Name}
	var gesture model.Gesture = model.PushFaces{Faces: faces, Mode: mode}
	if face.Kind == brep.Cylinder && mode == brep.Auto && len(faces) == 1 {
		gesture, findings.Diameter = model.ResizeFace{Face: faces[0]}, face.Diameter
	}
	drag, err := part.Plan(t.ctx, gesture)
	if err != nil {
		return err
	}
	switch drag := drag.(type) {
	case *model.HandleDrag:
		findings.Parameter = drag.Handle().Parameter
	case *model.FaceDrag:
		if findings.Diameter == 0 {
			findings.Mode = drag.Kernel().Mode().String()
		}
	}
	lowest, highest, err := drag.Narrow(t.ctx, 0)
	if err != nil {
		return err
	}
	findings.Min, findings.MinExact, findings.MinReason = describe(lowest)
	findings.Max, findings.MaxExact, findings.MaxReason = describe(highest)
	return c.reporting.print(t.out, findings)
}

func describe(l *model.Limit) (distance *float64, exact, reason *string) {
	if l == nil {
		return nil, nil, nil
	}
	return new(expr.Float(l.Distance)), new(l.Distance.RatString()), &l.Reason
}

func (r limitsReport) table(t *table) {
	t.row("face", r.Face)
	if r.Mode != "" {
		t.row("mode", r.Mode)
	}
	if r.Parameter != "" {
		t.row("parameter", r.Parameter)
	}
	if r.Diameter != 0 {
		t.row("diameter", rounded(r.Diameter)+" mm, which the limits are changes of")
	}
	side := func(name string, distance *float64, reason *string) {
		if distance == nil {
			t.row(name, "none: nothing is in the way")
		} else {
			t.row(name, rounded(*distance)+" mm: "+*reason)
		}
	}
	side("min", r.Min, r.MinReason)
	side("max", r.Max, r.MaxReason)
}
