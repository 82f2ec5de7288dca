package main

import (
	"slices"
	"strings"

	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/templates"
)

type templatesCommand struct{ reporting }

type templatesReport struct {
	Templates []templateReport `json:"templates"`
}

type templateReport struct {
	Name        string            `json:"name"`
	Description string            `json:"description"`
	Parameters  []model.Parameter `json:"parameters"`
}

func (c *templatesCommand) run(t *terminal) error {
	var findings templatesReport
	for _, name := range templates.Names() {
		source, _ := templates.Source(name)
		d, err := model.Parse(source, "")
		if err != nil {
			return err
		}
		settable := slices.DeleteFunc(slices.Clone(d.Parameters()), model.Parameter.Derived)
		findings.Templates = append(findings.Templates, templateReport{name, d.Description(), settable})
	}
	return c.print(t.out, findings)
}

func (r templatesReport) table(t *table) {
	for _, template := range r.Templates {
		var values []string
		for _, p := range template.Parameters {
			values = append(values, p.Name+"="+p.Value.String())
		}
		t.row(template.Name, template.Description)
		t.row("", strings.Join(values, " "))
	}
}
