package interact

import (
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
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

func (e *editor) hasDesign() bool { return e.work != nil }

func (e *editor) hasPart() bool { return e.work != nil && e.now().Solid() != nil }

func (e *editor) listCommands() []command {
	return slices.Concat(e.fileCommands(), e.editCommands(), e.toolCommands(), e.modeCommands(), e.viewCommands(), []command{
		{place: helpMenu, label: "Mouse and keys", icon: ui.IconHelp, keys: keys("F1", "Shift+/"), run: e.showHelp},
	})
}

// The commands that also have buttons of their own.
const (
	galleryCommand = "Gallery"
	newCommand     = "New design"
	openCommand    = "Open a file…"
	exportCommand  = "Export"
	sliceCommand   = "Open in slicer"
	undoCommand    = "Undo"
	redoCommand    = "Redo"
	fitCommand     = "Fit the part"
	homeCommand    = "Corner view"
	checkCommand   = "Check"
)

func (e *editor) fileCommands() []command {
	return placed(fileMenu, []command{
		{label: galleryCommand, icon: ui.IconHome, keys: keys("Ctrl+W"), when: e.hasDesign, run: func() { e.leave(e.end) }},
		{label: newCommand, icon: ui.IconPlus, keys: keys("Ctrl+N"), run: func() { e.leave(e.newDesign) }},
		{label: openCommand, icon: ui.IconFolder, keys: keys("Ctrl+O"), run: func() { e.leave(e.chooseFile) }},
		{label: "Save design", divided: true, icon: iconSave, keys: keys("Ctrl+S"), when: e.hasDesign, run: func() { e.save(nil) }},
		{label: "Save design as…", keys: keys("Ctrl+Shift+S"), when: e.hasDesign, run: func() { e.saveAs(nil) }},
		{
			label: exportCommand, divided: true, icon: iconExport, keys: keys("Ctrl+E"), when: e.hasPart, run: e.export,
			tip: "Write a file for printing. No file is ever replaced.",
		},
		{label: "Export as…", keys: keys("Ctrl+Shift+E"), when: e.hasPart, run: e.exportAs},
		{
			label: sliceCommand, icon: iconSlicer, keys: keys("Ctrl+P"), when: e.hasPart, run: e.openInSlicer,
			tip: "Export the part and start your slicer with it",
		},
		{label: "Quit", divided: true, keys: keys("Ctrl+Q"), run: e.close},
	})
}

func (e *editor) editCommands() []command {
	return placed(editMenu, []command{
		{
			label: undoCommand, icon: ui.IconUndo, keys: keys("Ctrl+Z"), run: func() { e.interrupt(); e.bench.Undo() },
			when: func() bool { return e.hasDesign() && (e.bench.Undoable() != "" || e.bench.Working() != "") },
		},
		{
			label: redoCommand, icon: ui.IconRedo, keys: keys("Ctrl+Shift+Z", "Ctrl+Y"), run: func() { e.interrupt(); e.bench.Redo() },
			when: func() bool { return e.hasDesign() && (e.bench.Redoable() != "" || e.bench.Working() != "") },
		},
		{label: "Scale the part…", divided: true, icon: iconScale, when: e.hasPart, run: e.askScale},
		{label: "Add a parameter…", divided: true, icon: iconSliders, when: e.hasDesign, run: func() { e.askParameter(model.Parameter{}, nil) }},
		{label: "Name and description…", icon: ui.IconEdit, when: e.hasDesign, run: e.askTitle},
		{label: "Settings…", divided: true, keys: keys("Ctrl+,"), run: e.askSettings},
	})
}

func (e *editor) toolCommands() []command {
	return placed(toolRail, []command{
		{
			label: "Pull", icon: ui.IconPull, keys: keys("P"), tip: "Drag faces in and out, and resize holes",
			when: e.hasDesign, on: using[*pullTool](e), run: func() { e.use(newPullTool(e)) },
		},
		{
			label: "Sketch", icon: iconSketch, keys: keys("N"), tip: "Draw a shape on a face or a plane, then pull it out or cut it in",
			when: e.hasDesign, on: using[*planeTool](e), run: e.startSketch,
		},
		{
			label: "Measure", icon: iconRuler, keys: keys("M"), tip: "Measure between two faces or holes, then change or lock the distance",
			when: e.hasPart, on: using[*measureTool](e), run: func() { e.use(newMeasureTool(e)) },
		},
		{
			label: "Section", divided: true, icon: iconSection, keys: keys("X"), tip: "Look inside, to reach inner faces. The part is not changed.",
			when: e.hasPart, on: func() bool { return e.view.Section != nil }, run: func() { e.section.toggle(e.view) },
		},
		{
			label: checkCommand, icon: ui.IconDone, keys: keys("K"), tip: "Colour thin walls and overhangs",
			when: e.hasPart, on: func() bool { return e.check.shown }, run: func() { e.check.shown = !e.check.shown },
		},
	})
}

// modeCommands choose how flat faces move. Choosing the mode in use goes back to the automatic one.
func (e *editor) modeCommands() (commands []command) {
	for _, m := range []struct {
		mode brep.Mode
		command
	}{
		{brep.Auto, command{label: "Auto", icon: iconAuto, keys: keys("A"), tip: "Picks the way that suits the face, and changes its parameter if it has one."}},
		{brep.Slide, command{label: "Slide", icon: iconSlide, tip: "Only the face moves. The faces around it get longer or shorter."}},
		{brep.Carry, command{label: "Carry", icon: iconCarry, tip: "The face keeps its shape, and takes its rounded or chamfered rim along."}},
		{brep.Lengthen, command{label: "Lengthen", icon: iconLengthen, keys: keys("L"), tip: "Everything beyond a plane moves with the face. Holes stay round."}},
		{brep.Stretch, command{label: "Stretch", icon: iconStretch, keys: keys("S"), tip: "The whole part stretches evenly, holes included."}},
		{brep.Extruding, command{label: "Extrude", icon: iconExtrude, keys: keys("E"), tip: "The face's outline is added or cut away, through anything in its path."}},
	} {
		m.when = e.hasPart
		m.on = func() bool {
			t, ok := e.tool.(*pullTool)
			return ok && t.mode == m.mode
		}
		m.run = func() {
			if !using[*pullTool](e)() {
				e.use(newPullTool(e))
			}
			e.tool.(*pullTool).toggleMode(m.mode)
		}
		commands = append(commands, m.command)
	}
	return placed(dragModes, commands)
}

func (e *editor) viewCommands() []command {
	commands := []command{
		{label: fitCommand, icon: ui.IconFit, keys: keys("F"), when: e.hasDesign, run: e.view.Fit},
		{label: homeCommand, icon: ui.IconCube, keys: keys("Ctrl+0", "Home"), when: e.hasDesign, run: func() { e.view.LookFrom(viewport.Home()) }},
	}
	// Plain digits type a distance.
	for i, side := range viewport.Sides() {
		commands = append(commands, command{
			label: side.Name, divided: i == 0, keys: keys(ui.Key(rune('1' + i)).With(ui.Ctrl)),
			when: e.hasDesign, run: func() { e.view.LookFrom(side) },
		})
	}
	return placed(viewMenu, append(commands,
		command{
			label: "Perspective", divided: true, when: e.hasDesign,
			on: func() bool { return !e.view.Lens().Flat }, run: func() { e.view.SetFlat(!e.view.Lens().Flat) },
		},
		command{
			label: "Keep upright when turning", on: func() bool { return e.settings.Upright },
			run: func() { e.changeSettings(func(s *desktop.Settings) { s.Upright = !s.Upright }) },
		},
		command{label: "Larger text", divided: true, icon: ui.IconPlus, keys: keys("Ctrl+=", "Ctrl+Shift+="), run: func() { e.zoomBy(0.125) }},
		command{label: "Smaller text", icon: ui.IconMinus, keys: keys("Ctrl+-"), run: func() { e.zoomBy(-0.125) }},
	))
}

func (e *editor) zoomBy(change float64) {
	e.changeSettings(func(s *desktop.Settings) { s.Zoom = max(0.75, min(s.Zoom+change, 2)) })
}

func placed(where place, commands []command) []command {
	for i := range commands {
		commands[i].place = where
	}
	return commands
}

// activeCommands are the table, with a mode's own commands in the place of the tools.
func (e *editor) activeCommands() []command {
	if e.work == nil {
		return e.commands
	}
	m, ok := e.tool.(mode)
	if !ok {
		return e.commands
	}
	own := m.commands()
	usual := slices.DeleteFunc(slices.Clone(e.commands), func(c command) bool {
		return c.place == toolRail || c.place == dragModes || slices.ContainsFunc(own, func(o command) bool { return o.label == c.label })
	})
	return slices.Concat(own, usual)
}

func (e *editor) commandsAt(where place) []command {
	return slices.DeleteFunc(slices.Clone(e.activeCommands()), func(c command) bool { return c.place != where })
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

// interrupt ends a drag that is under way, before something that changes the part under it.
func (e *editor) interrupt() {
	if t, ok := e.tool.(*pullTool); ok {
		t.stop()
		e.context.DropPress()
	}
}
