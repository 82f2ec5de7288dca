package main

import (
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

func (c *editCommand) Run(t *terminal) (err error) {
	var d *model.Document // nil opens the gallery
	if c.File != "" {
		if d, err = c.Changes.open(t, c.File); err != nil {
			return err
		}
	}
	return window.Run(window.Options{Title: "pushpull"}, func(host ui.Host) scene.App {
		return interact.New(host, interact.Options{Design: d, Path: c.File, Folder: desktop.Folder()})
	})
}
