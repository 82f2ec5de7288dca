package main

import (
	"github.com/pushpull3d/pushpull/design"
	"github.com/pushpull3d/pushpull/interact"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/syntax"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/window"
)

type editCommand struct {
	file    string
	changes changes
}

func (c *editCommand) declare(s *syntax.Syntax) {
	s.Optional(&c.file, "FILE", fileHelp)
	c.changes.declare(s)
}

func (c *editCommand) run(t *terminal) error {
	options := interact.Options{Path: c.file, Folder: desktop.Folder()}
	if c.file != "" {
		d, err := c.changes.open(t, c.file)
		if err != nil {
			return err
		}
		options.Design = (*design.Design)(model.Share(d, new(model.Builder)))
	}
	return window.Run(window.Options{Title: "pushpull"}, func(host ui.Host) scene.App {
		return interact.New(host, options)
	})
}
