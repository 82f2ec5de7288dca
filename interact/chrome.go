package interact

import "github.com/pushpull3d/pushpull/internal/ui"

const (
	topBarHeight = 52.0
	statusHeight = 34.0
	sideWidth    = 320.0
	sideName     = "side panel"
)

// bar paints a white strip that keeps the pointer from what is behind it.
func bar(c *ui.Context, r, rule ui.Rect) {
	c.Fill(r, 0, ui.White)
	c.Fill(rule, 0, ui.Rule)
	c.Sense("", r)
}

func (e *editor) commandButton(c *ui.Context, r ui.Rect, command command, b ui.Button) {
	if c.Button(r, b) {
		e.invoke(command)
	}
}

// iconButton shows a command as its icon alone.
func (e *editor) iconButton(c *ui.Context, r ui.Rect, label string) {
	command := e.command(label)
	b := command.button()
	b.Label, b.Tip, b.Look = "", label, ui.Quiet
	e.commandButton(c, r, command, b)
}

func (e *editor) drawTopBar(c *ui.Context, r ui.Rect) {
	bar(c, r, ui.XYWH(r.Min.X, r.Max.Y-1, r.W(), 1))
	row := r.Inset(0, 9)
	e.iconButton(c, ui.Around(row.CutLeft(railWidth).Centre(), 40, row.H()), galleryCommand)
	for _, menu := range []place{fileMenu, editMenu, viewMenu, helpMenu} {
		b := ui.Button{Label: string(menu), Look: ui.Quiet}
		c.MenuButton(row.CutLeft(c.ButtonWidth(b)), b, func() []ui.Item { return e.menu(menu) })
	}
	c.Fill(ui.Around(row.CutLeft(2*ui.Gap+1).Centre(), 1, 20), 0, ui.Rule)
	e.iconButton(c, row.CutLeft(36), undoCommand)
	e.iconButton(c, row.CutLeft(36), redoCommand)

	row.CutRight(ui.Margin)
	for _, label := range []string{exportCommand, sliceCommand} {
		command := e.command(label)
		b := command.button()
		if label == exportCommand {
			b.Look = ui.Strong
		}
		if c.ButtonRight(&row, b) {
			e.invoke(command)
		}
	}
	e.drawName(c, row.Inset(ui.Gap, 0))
}

func (e *editor) drawName(c *ui.Context, r ui.Rect) {
	const edited = "Not saved"
	style, width := ui.Style{Bold: true}, 0.0
	if e.unsaved() {
		width = c.TextWidth(edited, ui.Note()) + ui.Gap
	}
	nameWidth := min(c.TextWidth(e.name(), style), max(0, r.W()-width))
	row := ui.Around(ui.Pt(c.Bounds().Centre().X+width/2, r.Centre().Y), nameWidth+width, r.H()).Within(r)
	c.Label(row.CutLeft(nameWidth), e.name(), style)
	if row.CutLeft(ui.Gap); e.unsaved() {
		c.Label(row, edited, ui.Note())
	}
}

func (e *editor) drawSide(c *ui.Context, r ui.Rect) {
	bar(c, r, ui.XYWH(r.Min.X, r.Min.Y, 1, r.H()))
	_, ownPanel := e.tool.(mode)
	if e.hasPart() && !ownPanel {
		e.drawSummary(c, &r)
	}
	c.Scroll(sideName, r, func(area *ui.Rect) {
		column := area.Inset(ui.Margin, ui.Gap)
		top := column.Min.Y
		if e.tool.panel(c, &column); column.Min.Y > top {
			c.Divider(&column)
		}
		e.drawParameters(c, &column)
		if !ownPanel {
			e.drawRules(c, &column)
			e.drawSteps(c, &column)
		}
		area.Min.Y = column.Min.Y + ui.Gap
	})
}

// fold cuts the heading of a list off the side panel, and says whether the list is open.
func fold(c *ui.Context, r *ui.Rect, label string, count int, open *bool) bool {
	if row := r.CutTop(ui.RowHeight); c.Disclosure(row, label, count, *open) {
		*open = !*open
		c.ScrollTo(sideName, row)
	}
	return *open
}

func (e *editor) drawViewControls(c *ui.Context, r ui.Rect) {
	const size = 92
	corner := r.Inset(ui.Gap, ui.Gap)
	column := corner.CutRight(size)
	e.view.Cube(c, column.CutTop(size))
	buttons := ui.Around(column.CutTop(ui.RowHeight).Centre(), 2*ui.RowHeight, ui.RowHeight).Columns(2, 0)
	e.iconButton(c, buttons[0], homeCommand)
	e.iconButton(c, buttons[1], fitCommand)
}
