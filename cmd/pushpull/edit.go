package main

import (
	"github.com/pushpull3d/pushpull/design"
	"github.com/pushpull3d/pushpull/interact"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/window"
)

type editCommand struct {
	File    string  `arg:"" optional:"" help:"A design, a template's name, a mesh or an outline."`
	Changes changes `embed:""`
}

func (c *editCommand) Run(t *terminal) error {
	options := interact.Options{Path: c.File, Folder: desktop.Folder()}
	if c.File != "" {
		d, err := c.Changes.open(t, c.File)
		if err != nil {
			return err
		}
		options.Design = (*design.Design)(model.Share(d, new(model.Builder)))
	}
	return window.Run(window.Options{Title: "pushpull"}, func(host ui.Host) scene.App {
		return interact.New(host, options)
	})
}
