package sketching

import (
	"errors"
	"slices"

	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/ui"
)

var errUnfinished = errors.New("the design does not build with this sketch; mend what the panel says, undo, or discard the changes")

// Group is where a command is offered.
type Group uint8

// The groups.
const (
	Tools       Group = iota // the rail
	Constraints              // the panel
	Actions                  // the panel
	Editing                  // the Edit menu
	Viewing                  // the View menu
)

// Command is a line of the mode's table, from which its buttons, keys and help are made.
type Command struct {
	Label, Tip string
	Icon       ui.Icon
	Keys       []ui.Shortcut
	Group      Group
	Divided    bool
	// When and On may be nil.
	When, On func() bool
	Run      func()
}

// The commands that are looked up by name.
const (
	selectName       = "Select"
	lineName         = "Line"
	dimensionName    = "Size"
	solidName        = "Pull out"
	cutName          = "Cut in"
	revolveName      = "Revolve"
	doneName         = "Done"
	discardName      = "Discard"
	completeName     = "Fully constrain"
	constructionName = "Construction"
	deleteName       = "Delete"
)

func keys(shortcuts ...ui.Shortcut) []ui.Shortcut { return shortcuts }

func (m *Mode) ready() bool { return m.draft != nil }

func (m *Mode) solved() bool { return m.draft != nil && m.draft.Conflict == nil }

// Commands is the mode's table.
func (m *Mode) Commands() []Command { return m.commands }

func (m *Mode) listCommands() []Command {
	return slices.Concat(m.toolCommands(), m.constraintCommands(), m.actionCommands(), []Command{
		{
			Group: Editing, Label: "Undo", Icon: ui.IconUndo, Keys: keys("Ctrl+Z"),
			When: m.session.CanUndo, Run: func() { m.travel(m.session.Undo) },
		},
		{
			Group: Editing, Label: "Redo", Icon: ui.IconRedo, Keys: keys("Ctrl+Shift+Z", "Ctrl+Y"),
			When: m.session.CanRedo, Run: func() { m.travel(m.session.Redo) },
		},
		{Group: Editing, Label: "Select all", Keys: keys("Ctrl+A"), When: m.ready, Run: m.selectAll},
		{Group: Viewing, Label: "Fit the part", Icon: ui.IconFit, Keys: keys("F"), When: m.ready, Run: m.fit},
	})
}

func (m *Mode) command(label string) Command {
	return m.commands[slices.IndexFunc(m.commands, func(c Command) bool { return c.Label == label })]
}

func (m *Mode) toolCommands() []Command {
	entry := func(label string, icon ui.Icon, key ui.Shortcut, tip string, start func() tool) Command {
		return Command{
			Label: label, Icon: icon, Keys: keys(key), Tip: tip, When: m.solved,
			On: func() bool { return m.toolName == label }, Run: func() { m.use(label, start()) },
		}
	}
	shape := func(outline func(drafting.Finder, []drafting.Spot) drafting.Outline, how *sizing, steps ...string) func() tool {
		return func() tool { return &shapeTool{m: m, outline: outline, sizing: how, steps: steps} }
	}
	const centre, axis, across = "Click the centre.", "Click the end of one axis.", "Click how far it reaches the other way."
	tools := []Command{
		entry(selectName, iconSelect, "S", "Pick things, and drag them", func() tool { return newSelectTool(m) }),
		entry(dimensionName, iconDimension, "D", "Set a length, a distance, a radius or an angle", func() tool { return newDimensionTool(m) }),
		entry(lineName, iconLine, "L", "Draw lines, one after another", func() tool { return &lineTool{m: m} }),
		entry("Rectangle", iconRectangle, "R", "Draw a rectangle",
			shape(drafting.Finder.Rectangle, rectangleSizing(), "Click one corner.", "Click the opposite corner.")),
		entry("Circle", iconCircle, "C", "Draw a circle", shape(drafting.Finder.Circle, circleSizing(), centre, "Click a place on the circle.")),
		entry("Arc", iconArc, "A", "Draw part of a circle",
			shape(drafting.Finder.Arc, nil, "Click one end of the arc.", "Click its other end.", "Click a place that it passes through.")),
		entry("Ellipse", iconEllipse, "E", "Draw an ellipse", shape(drafting.Finder.Ellipse, nil, centre, axis, across)),
		entry("Oval arc", iconEllipticalArc, "Shift+E", "Draw part of an ellipse",
			shape(drafting.Finder.EllipticalArc, nil, centre, axis, across, "Click where the arc starts.", "Click where it ends, going anticlockwise.")),
		entry("Point", iconPoint, "Shift+P", "Place a point", shape(drafting.Finder.Point, nil, "Click where the point goes.")),
		entry("Text", iconText, "T", "Write text", func() tool { return textTool{m} }),
		{
			Label: outlineName, Icon: iconOutline, Keys: keys("Ctrl+I"), Tip: "Bring in a logo or a drawing from a file", When: m.solved,
			On: func() bool { return m.toolName == outlineName }, Run: m.chooseOutline,
		},
		entry("Project", iconProject, "J", "Bring an edge or a corner of the part into the sketch", func() tool { return projectTool{m} }),
		entry("Fillet", iconFillet, "Shift+F", "Round a corner", func() tool { return filletTool{m} }),
		entry("Trim", iconTrim, "X", "Cut a curve back to where others meet it", func() tool { return trimTool{m} }),
		entry("Mirror", iconMirror, "M", "Add a mirror image that follows the original", func() tool { return &mirrorTool{m: m} }),
		entry("Offset", iconOffset, "O", "Add a copy of an outline at a distance from it", func() tool { return &offsetTool{m: m} }),
	}
	for k := range tools {
		switch t := &tools[k]; t.Label {
		case selectName:
			t.When = m.ready
		case "Project":
			t.When = func() bool { return m.solved() && m.session.Before().Solid() != nil }
		case lineName, "Fillet":
			t.Divided = true
		}
	}
	return tools
}

func (m *Mode) constraintCommands() (commands []Command) {
	for _, r := range relations() {
		c := Command{
			Group: Constraints, Label: r.name, Icon: r.icon, Tip: r.tip,
			When: func() bool { return m.ready() && m.mayRelate(r.kind) },
			On:   func() bool { return m.toolName == r.name }, Run: func() { m.relate(r) },
		}
		if r.key != "" {
			c.Keys = keys(r.key)
		}
		commands = append(commands, c)
	}
	return commands
}

func (m *Mode) actionCommands() []Command {
	hasRegions := func() bool { return m.solved() && len(m.draft.Op.Curves) > 0 }
	return []Command{
		{
			Group: Actions, Label: solidName, Icon: ui.IconPull, Keys: keys("P"), Tip: "Give the shaded regions a thickness",
			When: hasRegions, Run: func() { m.extrudeAs(false) },
		},
		{
			Group: Actions, Label: cutName, Icon: iconCut, Keys: keys("K"), Tip: "Cut the shaded regions into the part, for holes and pockets",
			When: func() bool { return hasRegions() && m.session.Before().Solid() != nil }, Run: func() { m.extrudeAs(true) },
		},
		{Group: Actions, Label: revolveName, Icon: iconRevolve, Tip: "Spin the shaded regions about a line", When: hasRegions, Run: m.revolve},
		{Group: Actions, Label: doneName, Icon: ui.IconCheck, Keys: keys("Ctrl+Enter"), Tip: "Keep the sketch, and go back to the part", Run: m.finish},
		{Group: Actions, Label: discardName, Tip: "Go back to the part as it was", Run: m.discard},
		{
			Group: Actions, Label: completeName, Icon: ui.IconLock, Tip: "Add sizes and constraints until nothing can move", Run: m.complete,
			When: func() bool { return m.solved() && (m.draft.Diagnosis.Freedom > 0 || len(m.draft.Problems) > 0) },
		},
		{
			Group: Actions, Label: constructionName, Icon: iconConstruction, Keys: keys("G"), When: m.ready, Run: m.toggleConstruction,
			Tip: "Construction curves guide others, and are not part of the shape", On: m.constructing,
		},
		{
			Group: Actions, Label: deleteName, Icon: ui.IconTrash, Keys: keys("Delete", "Backspace"), Tip: "Delete what is selected",
			When: func() bool { return m.ready() && m.selection.size() > 0 }, Run: m.deleteSelection,
		},
	}
}

func (m *Mode) complete() {
	m.change(func(e *drafting.Edit) error {
		e.Complete()
		return nil
	})
}
