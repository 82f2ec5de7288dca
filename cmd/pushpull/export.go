package main

import (
	"github.com/pushpull3d/pushpull/internal/output"
	"github.com/pushpull3d/pushpull/internal/syntax"
)

// declareWriting declares the flags of every command that writes print files.
func declareWriting(s *syntax.Syntax, options *output.Options) {
	s.Switch(&options.ASCII, "--ascii", "Write STL as text.")
	s.Switch(&options.Positive, "--positive", "Move the part so that its lowest corner is (1, 1, 1).")
}

type exportCommand struct {
	source  source
	output  []string
	writing output.Options
}

func (c *exportCommand) declare(s *syntax.Syntax) {
	s.Texts(&c.output, "-o, --output=OUT", "A .stl, .3mf, .amf, .step, .png or .pushpull file to write. May be given several times.")
	s.Required()
	declareWriting(s, &c.writing)
	c.source.declare(s)
}

func (c *exportCommand) run(t *terminal) error {
	build := c.source.partOrSketches
	for _, path := range c.output {
		format, err := output.FormatOf(path)
		if err != nil {
			return err
		}
		if format != output.Design {
			build = c.source.part
		}
	}
	part, err := build(t)
	if err != nil {
		return err
	}
	writer := output.NewWriter(part, c.writing)
	if err := writer.Save(c.output...); err != nil {
		return err
	}
	t.warn(writer.Warnings()...)
	return nil
}
