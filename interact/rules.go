package interact

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

func (e *editor) drawRules(c *ui.Context, r *ui.Rect) {
	rules := e.document().Rules()
	if !fold(c, r, "Rules", len(rules), &e.author.rulesOpen) {
		return
	}
	for _, rule := range rules {
		words := cmp.Or(rule.Message, ruleWords(rule.Condition))
		row := r.CutTop(ui.RowHeight-2).Inset(-6, 0)
		if c.Button(row, ui.Button{Label: words, Tip: words, Look: ui.Quiet, Leading: true}) {
			e.askRule(rule)
		}
		if between, ok := rule.Condition.(*model.Between); ok && row.Contains(c.Pointer()) && e.hasPart() {
			faces, _ := model.FaceRefs(between.Faces[:]).Find(e.now().Solid())
			for _, face := range faces {
				e.view.Scene.Tints[face] = viewport.SelectedTint
			}
		}
	}
	r.CutTop(ui.Gap / 2)
	c.MenuButton(r.CutTop(ui.RowHeight), ui.Button{Label: "Add a rule", Icon: ui.IconPlus, Menu: true}, e.ruleMenu)
	r.CutTop(ui.Gap)
}

func (e *editor) ruleMenu() []ui.Item {
	item := func(label string, condition model.Condition) ui.Item {
		return ui.Item{Label: label, Do: func() {
			e.askRule(model.Rule{ID: e.document().NewID(condition.Kind()), Condition: condition})
		}}
	}
	var bed model.Vector
	for i, size := range e.settings.Bed {
		bed[i] = expr.Rat(viewport.Exact(size))
	}
	return []ui.Item{
		item("No wall thinner than…", &model.Wall{Thickness: expr.Rat(viewport.Exact(max(e.settings.MinimumWall, 0.4)))}),
		item("Fits a printer…", &model.Fits{Volume: bed}),
		item("Stays in one piece…", &model.Bodies{Count: expr.Int(1)}),
		item("A condition on the parameters…", &model.Require{}),
		{Label: "Distance between two faces…", Disabled: !e.hasPart(), Do: func() { e.use(newMeasureTool(e)) }},
	}
}

func ruleWords(condition model.Condition) string {
	switch c := condition.(type) {
	case *model.Wall:
		return "No wall thinner than " + c.Thickness.String()
	case *model.Fits:
		return fmt.Sprintf("Fits in %s × %s × %s", c.Volume[0], c.Volume[1], c.Volume[2])
	case *model.Bodies:
		return "Number of pieces: " + c.Count.String()
	case *model.Require:
		return c.True.String()
	case *model.Between:
		if !c.Equals.IsZero() {
			return "Distance locked at " + c.Equals.String()
		}
		return fmt.Sprintf("Distance from %s to %s", cmp.Or(c.Min.String(), "0"), cmp.Or(c.Max.String(), "any"))
	}
	return condition.Kind()
}

// askRule edits a rule, or adds it if the design has none with its ID.
func (e *editor) askRule(rule model.Rule) {
	labels := map[string]input{
		"require": {label: "Must be true"}, "wall": {label: "Thinnest wall", suffix: "mm"}, "bodies": {label: "Pieces"},
		"equals": {label: "Exactly", suffix: "mm"}, "min": {label: "At least", suffix: "mm"}, "max": {label: "At most", suffix: "mm"},
		"fits x": {label: "Width", suffix: "mm"}, "fits y": {label: "Depth", suffix: "mm"}, "fits z": {label: "Height", suffix: "mm"},
	}
	f := form{title: "Rule", action: "Apply", intro: "No edit can break a rule: sliders and drags stop before they would."}
	_, slots := slotsOf(rule.Condition)
	for _, s := range slots {
		in := labels[s.key]
		in.label, in.text = cmp.Or(in.label, capitalised(s.key)), s.value.String()
		f.inputs = append(f.inputs, &in)
	}
	message := &input{label: "Reason to show", text: rule.Message}
	f.inputs = append(f.inputs, message)
	if slices.ContainsFunc(e.document().Rules(), func(r model.Rule) bool { return r.ID == rule.ID }) {
		f.remove = func(d *model.Document) (*model.Document, error) { return d.WithoutRule(rule.ID), nil }
	}
	f.change = func() (func(*model.Document) (*model.Document, error), error) {
		condition, slots := slotsOf(rule.Condition)
		for i, s := range slots {
			var err error
			if *s.value, err = formula(f.inputs[i].text); err != nil {
				return nil, fmt.Errorf("%s: %w", f.inputs[i].label, err)
			}
		}
		if !slices.ContainsFunc(slots, func(s slot) bool { return !s.value.IsZero() }) {
			return nil, fmt.Errorf("fill in %q", f.inputs[0].label)
		}
		changed := model.Rule{ID: rule.ID, Message: message.text, Condition: condition}
		return func(d *model.Document) (*model.Document, error) { return d.WithRule(changed) }, nil
	}
	e.ask(f)
}
