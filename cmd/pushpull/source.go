package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/heap"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/paramset"
	"github.com/pushpull3d/pushpull/internal/syntax"
	"github.com/pushpull3d/pushpull/internal/userfile"
)

// changes are the flags that every command applies to its FILE first, in this order.
type changes struct {
	units, height, sets, set, scale string
	define, push, diameter          []string
	arranging                       arranging
	builder                         model.Builder
}

func (c *changes) declare(s *syntax.Syntax) {
	s.Heading("Changes, made in this order")
	s.Choice(&c.units, "--units=mm|cm|m|in", "What a file without units is drawn in.", "mm", "cm", "m", "in")
	s.Text(&c.height, "--height=MM", "How high an outline is extruded (default 3).")
	s.Text(&c.sets, "-p, --sets=SETS.json", "A file of parameter sets, as OpenSCAD saves them.")
	s.Text(&c.set, "-P, --set=NAME", "The set to use.")
	s.Texts(&c.define, "-D, --define=NAME=VALUE", "Set a parameter; 12,5 and 0.5in are understood.")
	s.Texts(&c.push, "--push=FACE=DISTANCE[:MODE]", "Move a flat face; positive adds material. Modes: auto, slide, carry, lengthen, stretch, extrude.")
	s.Texts(&c.diameter, "--diameter=FACE=D", "Resize a round hole or boss.")
	s.Text(&c.scale, "--scale=K", "Scale the whole part.")
	c.arranging.declare(s)
}

// source is a command's FILE and the changes to it.
type source struct {
	file    string
	changes changes
}

const fileHelp = "A design, a template's name, a mesh or an outline."

// declare comes after the command's own flags, and before its other arguments.
func (s *source) declare(line *syntax.Syntax) {
	line.Argument(&s.file, "FILE", fileHelp)
	s.changes.declare(line)
}

func (s *source) builder() *model.Builder { return &s.changes.builder }

// document is the design after the changes. It is built only if a change needs its faces.
func (s *source) document(t *terminal) (*model.Document, error) { return s.changes.open(t, s.file) }

// part is the valid part after the changes. It has a solid.
func (s *source) part(t *terminal) (*model.Part, error) {
	part, err := s.partOrSketches(t)
	if err == nil && part.Solid() == nil {
		return nil, fmt.Errorf("%s: %w", s.file, model.ErrNoSolid)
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
		return nil, s.changes.explain(t, s.file, d, err)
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
	if d, err = c.arranging.withoutRules(d); err != nil {
		return nil, err
	}
	if len(edits) > 0 {
		if d, err = c.edited(t, file, d, edits); err != nil {
			return nil, err
		}
	}
	if c.scale != "" {
		factor, err := positive("--scale", c.scale)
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
	options := model.Import{Units: model.Units(c.units)}
	if c.height != "" {
		if options.Height, err = positive("--height", c.height); err != nil {
			return nil, err
		}
	}
	if c.units != "" && !model.IsImported(file) {
		t.warn("--units is left out: a design is always in mm; use --scale to change its size")
	}
	if c.height != "" && !model.IsOutline(file) {
		t.warn("--height is left out: it is for SVG and DXF outlines; use -D or --push top=… here")
	}
	return openWithRoom(file, options)
}

// openWithRoom widens the heap for all but a small file of sketches alone, which is done with in less time.
func openWithRoom(file string, options model.Import) (*model.Document, error) {
	const small = 192 << 10
	if info, err := os.Stat(file); err != nil || info.Size() > small || model.IsImported(file) {
		heap.Widen()
	}
	d, err := model.Open(file, options)
	if err == nil && slices.ContainsFunc(d.Steps(), func(s model.Step) bool { return s.Op.Kind() != "sketch" }) {
		heap.Widen()
	}
	return d, err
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
	if c.set != "" && c.sets == "" {
		return nil, usagef("-P %s needs the file that holds the set; add -p SETS.json", c.set)
	}
	if c.sets != "" {
		data, err := userfile.Read(userfile.Disk{}, c.sets, paramset.MaxFileSize)
		if err != nil {
			return nil, err
		}
		var warnings []string
		if d, warnings, err = paramset.Apply(d, data, c.set); err != nil {
			return nil, fmt.Errorf("%s: %w", c.sets, err)
		}
		t.warn(warnings...)
	}
	for _, definition := range c.define {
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
