package main

import (
	"errors"

	"github.com/pushpull3d/pushpull/internal/model"
)

type editCommand struct {
	File    string  `arg:"" optional:"" help:"A design, a template's name, a mesh or an outline."`
	Changes changes `embed:""`
}

func (c *editCommand) Run(t *terminal) (err error) {
	var d *model.Document // nil opens the gallery
	if c.File != "" {
		if d, err = c.Changes.open(t, c.File); err != nil {
			return err
		}
	}
	return openEditor(d, c.File, &c.Changes.builder)
}

func openEditor(*model.Document, string, *model.Builder) error { return errors.ErrUnsupported }
