package main

import "github.com/pushpull3d/pushpull/internal/output"

// writing is the flags of every command that writes print files.
type writing struct {
	ASCII    bool `help:"Write STL as text."`
	Positive bool `help:"Move the part so that its lowest corner is (1, 1, 1)."`
}

type exportCommand struct {
	Source  source   `embed:""`
	Output  []string `short:"o" required:"" sep:"none" placeholder:"OUT" help:"A .stl, .3mf, .amf, .step, .png or .pushpull file to write. May be given several times."`
	Writing writing  `embed:""`
}

func (c *exportCommand) Run(t *terminal) error {
	build := c.Source.partOrSketches
	for _, path := range c.Output {
		format, err := output.FormatOf(path)
		if err != nil {
			return err
		}
		if format != output.Design {
			build = c.Source.part
		}
	}
	part, err := build(t)
	if err != nil {
		return err
	}
	writer := output.NewWriter(part, output.Options(c.Writing))
	if err := writer.Save(c.Output...); err != nil {
		return err
	}
	t.warn(writer.Warnings()...)
	return nil
}
