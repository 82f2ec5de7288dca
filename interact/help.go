package interact

import "github.com/pushpull3d/pushpull/internal/ui"

// helpLine is an action and the way to do it.
type helpLine struct{ what, how string }

type helpGroup struct {
	title string
	lines []helpLine
}

func pointerHelp() []helpGroup {
	return []helpGroup{
		{"Looking", []helpLine{
			{"Turn", "Drag the background"},
			{"Pan", "Shift-drag, or middle-drag"},
			{"Zoom", "Scroll"},
		}},
		{"Editing", []helpLine{
			{"Move a face", "Drag it"},
			{"Resize a hole", "Drag its wall"},
			{"Select more faces", "Shift-click"},
			{"Exact size", "Type a number, then Enter"},
			{"Push through", "Hold Ctrl while dragging"},
			{"No snapping", "Hold Alt while dragging"},
			{"Remove a hole", "Click it, then Delete"},
			{"Cancel", "Esc"},
		}},
	}
}

func sketchPointerHelp() []helpGroup {
	return []helpGroup{
		{"Looking", []helpLine{
			{"Pan", "Shift-drag, or middle-drag"},
			{"Zoom", "Scroll"},
			{"Turn", "Right-drag"},
		}},
		{"Sketching", []helpLine{
			{"Exact size", "Type it while drawing"},
			{"Change a size", "Double-click it"},
			{"Name a size", "Type name = 12 in it"},
			{"Select with a box", "Drag over empty space"},
			{"Drop a constraint", "Click its mark; Delete"},
			{"Make a solid", "Drag a shaded region"},
			{"No snapping", "Hold Alt"},
			{"Go back a step", "Esc"},
		}},
	}
}

func (e *editor) keyHelp(places ...place) (groups []helpGroup) {
	for _, where := range places {
		group := helpGroup{title: string(where)}
		for _, command := range e.commandsAt(where) {
			if len(command.keys) > 0 {
				group.lines = append(group.lines, helpLine{command.label, string(command.shortcut())})
			}
		}
		if len(group.lines) > 0 {
			groups = append(groups, group)
		}
	}
	return groups
}

func (e *editor) showHelp() {
	mouse := pointerHelp()
	if e.hasDesign() && using[sketchMode](e)() {
		mouse = sketchPointerHelp()
	}
	columns := [][]helpGroup{
		append(mouse, e.keyHelp(dragModes, sketchConstraints)...), e.keyHelp(toolRail), e.keyHelp(fileMenu, editMenu), e.keyHelp(viewMenu, sketchActions, helpMenu),
	}
	e.dialog = func(c *ui.Context) {
		c.Dialog(ui.Dialog{Title: "Mouse and keys", Width: 1040, Cancel: e.closeDialog, Body: func(r *ui.Rect) {
			const gap = 20
			widths, total := make([]float64, len(columns)), 0.0
			for i, groups := range columns {
				widths[i] = helpWidth(c, groups)
				total += widths[i]
			}
			rest, scale := *r, (r.W()-gap*float64(len(columns)-1))/total
			for i, groups := range columns {
				column := rest.CutLeft(scale * widths[i])
				rest.CutLeft(gap)
				drawHelp(c, &column, groups)
				r.Min.Y = max(r.Min.Y, column.Min.Y)
			}
			if c.Pressed("F1") {
				e.closeDialog()
			}
		}})
	}
}

func helpWidth(c *ui.Context, groups []helpGroup) (width float64) {
	for _, group := range groups {
		for _, line := range group.lines {
			width = max(width, c.TextWidth(line.what, ui.Style{})+ui.Gap+c.TextWidth(line.how, ui.Note()))
		}
	}
	return width
}

func drawHelp(c *ui.Context, r *ui.Rect, groups []helpGroup) {
	how := ui.Style{Size: ui.SmallText, Colour: ui.Muted, Align: ui.Right}
	for _, group := range groups {
		c.Label(r.CutTop(28), group.title, ui.Style{Bold: true, Colour: ui.Accent})
		for _, line := range group.lines {
			row := r.CutTop(25)
			c.Label(row.CutLeft(c.TextWidth(line.what, ui.Style{})+ui.Gap), line.what, ui.Style{})
			if c.TextWidth(line.how, how) > row.W() {
				row = r.CutTop(how.LineHeight())
			}
			c.Label(row, line.how, how)
		}
		r.CutTop(ui.Gap)
	}
}
