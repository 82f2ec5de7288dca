package interact

import (
	"slices"

	"github.com/pushpull3d/pushpull/brep"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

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
	scaleCommand   = "Scale the part…"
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
		{label: scaleCommand, divided: true, icon: iconScale, when: e.hasPart, run: e.askScale},
		{label: "Split the part…", icon: iconSplit, when: e.hasPart, run: func() { e.use(newSplitTool(e)) }},
		{label: "Join or cut a mesh…", icon: ui.IconCube, when: e.hasPart, run: e.chooseMesh},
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
			label: "Edges", divided: true, icon: iconEdges, keys: keys("R"), tip: "Round or chamfer edges",
			when: e.hasPart, on: using[*edgeTool](e), run: func() { e.use(newEdgeTool(e)) },
		},
		{
			label: "Hollow", icon: iconHollow, keys: keys("H"), tip: "Take out all but a wall",
			when: e.hasPart, on: using[*hollowTool](e), run: func() { e.use(newHollowTool(e)) },
		},
		{
			label: "Feature", icon: iconFeature, keys: keys("D"), tip: "Drop a screw hole, a nut trap, a magnet pocket, a keyhole, text or a logo on a face",
			when: e.hasPart, on: using[*featureTool](e), run: func() { e.use(newFeatureTool(e)) },
		},
		{
			label: "Texture", icon: iconTexture, keys: keys("T"), tip: "Fill a flat face with ribs, a knurl or a honeycomb",
			when: e.hasPart, on: using[*textureTool](e), run: func() { e.use(newTextureTool(e)) },
		},
		{
			label: "Arrange", divided: true, icon: iconArrange, keys: keys("B"), tip: "Move, turn, mirror, split, delete or export a piece, or add a second mesh",
			when: e.hasPart, on: func() bool { return using[*arrangeTool](e)() || using[*splitTool](e)() }, run: func() { e.use(newArrangeTool(e)) },
		},
		{
			label: "Lay flat", icon: iconLayFlat, keys: keys("G"), tip: "Turn the part so that a face lies on the bed",
			when: e.hasPart, on: using[*layFlatTool](e), run: func() { e.use(newLayFlatTool(e)) },
		},
		{
			label: "Measure", divided: true, icon: iconRuler, keys: keys("M"), tip: "Measure between two faces or holes, then change or lock the distance",
			when: e.hasPart, on: using[*measureTool](e), run: func() { e.use(newMeasureTool(e)) },
		},
		{
			label: "Section", icon: iconSection, keys: keys("X"), tip: "Look inside, to reach inner faces. The part is not changed.",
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

// interrupt ends a drag that is under way, before something that changes the part under it.
func (e *editor) interrupt() {
	if t, ok := e.tool.(*pullTool); ok {
		t.stop()
		e.context.DropPress()
	}
}
