package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/paramset"
	"github.com/pushpull3d/pushpull/internal/userfile"
)

// changes are the flags that every command applies to its FILE first, in this order.
type changes struct {
	Units    *string  `group:"Changes, made in this order" enum:"mm,cm,m,in" placeholder:"mm|cm|m|in" help:"What a file without units is drawn in."`
	Height   string   `group:"Changes, made in this order" placeholder:"MM" help:"How high an outline is extruded (default 3)."`
	Sets     string   `group:"Changes, made in this order" short:"p" placeholder:"SETS.json" help:"A file of parameter sets, as OpenSCAD saves them."`
	Set      string   `group:"Changes, made in this order" short:"P" placeholder:"NAME" help:"The set to use."`
	Define   []string `group:"Changes, made in this order" short:"D" sep:"none" placeholder:"NAME=VALUE" help:"Set a parameter; 12,5 and 0.5in are understood."`
	Push     []string `group:"Changes, made in this order" sep:"none" placeholder:"FACE=DISTANCE[:MODE]" help:"Move a flat face; positive adds material. Modes: auto, slide, carry, lengthen, stretch, extrude."`
	Diameter []string `group:"Changes, made in this order" sep:"none" placeholder:"FACE=D" help:"Resize a round hole or boss."`
	Scale    string   `group:"Changes, made in this order" placeholder:"K" help:"Scale the whole part."`

	Arranging arranging `embed:"" group:"Then, on whole bodies"`

	builder model.Builder
}

// source is a command's FILE and the changes to it.
type source struct {
	File    string  `arg:"" help:"A design, a template's name, a mesh or an outline."`
	Changes changes `embed:""`
}

func (s *source) builder() *model.Builder { return &s.Changes.builder }

// document is the design after the changes. It is built only if a change needs its faces.
func (s *source) document(t *terminal) (*model.Document, error) { return s.Changes.open(t, s.File) }

// part is the valid part after the changes. It has a solid.
func (s *source) part(t *terminal) (*model.Part, error) {
	part, err := s.partOrSketches(t)
	if err == nil && part.Solid() == nil {
		return nil, fmt.Errorf("%s: %w", s.File, model.ErrNoSolid)
	}
	return part, err
}

func (s *source) partOrSketches(t *terminal) (*model.Part, error) {
	d, err := s.document(t)
	if err != nil {
		return nil, err
	}
	part, err := s.builder().Build(t.ctx, d)
	if err != nil {
		return nil, s.Changes.explain(t, s.File, d, err)
	}
	t.warn(part.Notes()...)
	return part, nil
}

func (c *changes) explain(t *terminal, file string, d *model.Document, failure error) error {
	// The step that reads a mesh or an outline is not one that the user wrote.
	if failed, ok := errors.AsType[*model.StepError](failure); ok && model.IsImported(file) && failed.ID == d.Steps()[0].ID {
		if model.IsOutline(file) {
			return cmp.Or(errors.Unwrap(failed.Err), failed.Err) // nor is its curve
		}
		return failed.Err
	}
	return fmt.Errorf("%s: %w", file, c.builder.Explain(t.ctx, d, failure))
}

func (c *changes) open(t *terminal, file string) (*model.Document, error) {
	edits, err := c.edits()
	if err != nil {
		return nil, err
	}
	d, err := c.read(t, file)
	if err != nil {
		return nil, err
	}
	if d, err = c.withValues(t, d); err != nil {
		return nil, err
	}
	if d, err = c.Arranging.withoutRules(d); err != nil {
		return nil, err
	}
	if len(edits) > 0 {
		if d, err = c.edited(t, file, d, edits); err != nil {
			return nil, err
		}
	}
	if c.Scale != "" {
		factor, err := positive("--scale", c.Scale)
		if err != nil {
			return nil, err
		}
		if d, err = d.Scaled(factor); err != nil {
			return nil, err
		}
	}
	return c.arranged(t, file, d)
}

func (c *changes) read(t *terminal, file string) (_ *model.Document, err error) {
	options := model.Import{}
	if c.Units != nil {
		options.Units = model.Units(*c.Units)
	}
	if c.Height != "" {
		if options.Height, err = positive("--height", c.Height); err != nil {
			return nil, err
		}
	}
	if c.Units != nil && !model.IsImported(file) {
		t.warn("--units is left out: a design is always in mm; use --scale to change its size")
	}
	if c.Height != "" && !model.IsOutline(file) {
		t.warn("--height is left out: it is for SVG and DXF outlines; use -D or --push top=… here")
	}
	return model.Open(file, options)
}

func positive(flag, typed string) (*big.Rat, error) {
	r, err := expr.ParseTyped(typed)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	if r.Sign() <= 0 {
		return nil, fmt.Errorf("%s is %s; make it more than 0", flag, typed)
	}
	return r, nil
}

func (c *changes) withValues(t *terminal, d *model.Document) (_ *model.Document, err error) {
	if c.Set != "" && c.Sets == "" {
		return nil, usagef("-P %s needs the file that holds the set; add -p SETS.json", c.Set)
	}
	if c.Sets != "" {
		data, err := userfile.Read(userfile.Disk{}, c.Sets, paramset.MaxFileSize)
		if err != nil {
			return nil, err
		}
		var warnings []string
		if d, warnings, err = paramset.Apply(d, data, c.Set); err != nil {
			return nil, fmt.Errorf("%s: %w", c.Sets, err)
		}
		t.warn(warnings...)
	}
	for _, definition := range c.Define {
		name, value, ok := strings.Cut(definition, "=")
		if !ok {
			return nil, usagef("-D %s lacks a value; write -D NAME=VALUE", definition)
		}
		if d, err = d.SetTyped(strings.TrimSpace(name), value); err != nil {
			return nil, fmt.Errorf("-D %.60s: %w", definition, err)
		}
	}
	return d, nil
}

func (c *changes) edited(t *terminal, file string, d *model.Document, edits []edit) (*model.Document, error) {
	part, err := c.builder.Build(t.ctx, d)
	// An edit may be just what a broken rule needs.
	if _, broken := errors.AsType[*model.RuleError](err); err != nil && (!broken || part.Solid() == nil) {
		return nil, c.explain(t, file, d, err)
	}
	if part.Solid() == nil {
		return nil, fmt.Errorf("%s: %w", file, model.ErrNoSolid)
	}
	for _, e := range edits {
		if part, err = e.apply(t.ctx, part); err != nil {
			return nil, fmt.Errorf("%s: %w", e.flag, err)
		}
	}
	return part.Document(), nil
}
