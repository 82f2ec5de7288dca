package interact

import (
	"slices"

	"github.com/pushpull3d/pushpull/internal/ui"
)

// place is where a command is offered, besides its keys and the help.
type place string

const (
	fileMenu  place = "File"
	editMenu  place = "Edit"
	viewMenu  place = "View"
	helpMenu  place = "Help"
	toolRail  place = "Tools"
	dragModes place = "Ways to move a face"
)

type command struct {
	label string
	tip   string
	icon  ui.Icon
	keys  []ui.Shortcut // the first is shown
	place place
	// divided starts a new group within its place.
	divided bool
	// when says whether it can be used now; nil is always.
	when func() bool
	// on says whether a toggle or a tool is in use.
	on  func() bool
	run func()
}

func keys(shortcuts ...ui.Shortcut) []ui.Shortcut { return shortcuts }

func (c command) usable() bool { return c.when == nil || c.when() }

func (c command) isOn() bool { return c.on != nil && c.usable() && c.on() }

func (c command) shortcut() ui.Shortcut {
	if len(c.keys) == 0 {
		return ""
	}
	return c.keys[0]
}

func (c command) button() ui.Button {
	return ui.Button{Label: c.label, Icon: c.icon, Tip: c.tip, Keys: c.shortcut(), On: c.isOn(), Disabled: !c.usable()}
}

// invoke runs a command once the screen is laid out, since it may close the design that is being drawn.
func (e *editor) invoke(c command) { e.context.Later(c.run) }

// using says whether the tool in use is a T.
func using[T tool](e *editor) func() bool {
	return func() bool {
		_, ok := e.tool.(T)
		return ok
	}
}

func placed(where place, commands []command) []command {
	for i := range commands {
		commands[i].place = where
	}
	return commands
}

// activeCommands are the table, or while a mode is in use that mode's.
func (e *editor) activeCommands() []command {
	if e.work != nil && e.inMode != nil {
		return e.inMode
	}
	return e.commands
}

// commandsIn is the table with a mode's own commands in the place of the tools, or nil for a tool that is no mode.
func (e *editor) commandsIn(t tool) []command {
	m, ok := t.(mode)
	if !ok {
		return nil
	}
	own := m.commands()
	usual := slices.DeleteFunc(slices.Clone(e.commands), func(c command) bool {
		return c.place == toolRail || c.place == dragModes || c.label == scaleCommand ||
			slices.ContainsFunc(own, func(o command) bool { return o.label == c.label })
	})
	return slices.Concat(own, usual)
}

func (e *editor) commandsAt(where place) (found []command) {
	for _, c := range e.activeCommands() {
		if c.place == where {
			found = append(found, c)
		}
	}
	return found
}

func (e *editor) command(label string) command {
	active := e.activeCommands()
	return active[slices.IndexFunc(active, func(c command) bool { return c.label == label })]
}

func (e *editor) menu(where place) (items []ui.Item) {
	for _, c := range e.commandsAt(where) {
		if c.divided {
			items = append(items, ui.Item{})
		}
		items = append(items, ui.Item{
			Label: c.label, Icon: c.icon, Keys: c.shortcut(), Checked: c.isOn(), Disabled: !c.usable(), Do: func() { e.invoke(c) },
		})
	}
	return items
}
