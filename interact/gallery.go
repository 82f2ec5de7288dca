package interact

import (
	"path/filepath"

	"github.com/pushpull3d/pushpull/internal/catalogue"
	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	galleryWidth = 1160.0
	leastCard    = 180.0
)

func (e *editor) drawGallery(c *ui.Context) {
	if e.templates == nil {
		e.templates = catalogue.Builtin(e.pool)
	}
	r := c.Bounds()
	status := r.CutBottom(statusHeight)
	c.Scroll("gallery", r, func(area *ui.Rect) {
		page := area.Inset(max(2*ui.Margin, (area.W()-galleryWidth)/2), 28)
		e.drawWelcome(c, &page)
		e.drawRecent(c, &page)
		c.Label(page.CutTop(40), "Start from a template", ui.Heading())
		if entry := e.templates.Draw(c, &page, leastCard); entry != nil {
			e.openDesign(entry.Design, "")
		}
		area.Min.Y = page.Min.Y + ui.Gap
	})
	e.toast.draw(c, r)
	bar(c, status, ui.XYWH(status.Min.X, status.Min.Y, status.W(), 1))
	status.CutLeft(ui.Gap)
	c.Icon(status.CutLeft(30).Centre(), 16, ui.IconInfo, ui.Muted)
	c.Label(status, "Pick a template to make it your own, or drop an STL, 3MF, AMF, SVG or DXF file on this window.", ui.Style{Size: 13, Colour: ui.Muted})
}

func (e *editor) drawWelcome(c *ui.Context, page *ui.Rect) {
	head := page.CutTop(52)
	logo := head.CutLeft(52)
	c.Fill(logo, 13, ui.Accent)
	c.Icon(logo.Centre(), 32, ui.IconPull, ui.White)
	head.CutLeft(14)
	buttons := head.Inset(0, 7)
	for _, label := range []string{openCommand, newCommand} {
		command := e.command(label)
		b := command.button()
		if label == openCommand {
			b.Look = ui.Strong
		}
		if c.ButtonRight(&buttons, b) {
			e.invoke(command)
		}
	}
	head.Max.X = buttons.Max.X
	c.Label(head.CutTop(30), "pushpull", ui.Style{Size: ui.TitleText, Bold: true})
	c.Label(head, "Whatever you drag, it still prints.", ui.Style{Colour: ui.Muted})
	page.CutTop(ui.Margin)
}

func (e *editor) drawRecent(c *ui.Context, page *ui.Rect) {
	if len(e.settings.Recent) == 0 {
		return
	}
	c.Label(page.CutTop(40), "Recent files", ui.Heading())
	row := page.CutTop(ui.RowHeight + 4)
	for _, path := range e.settings.Recent {
		b := ui.Button{Label: filepath.Base(path), Icon: ui.IconFile, Tip: path}
		width := min(c.ButtonWidth(b), 260)
		if width > row.W() {
			break
		}
		if c.Button(row.CutLeft(width), b) {
			e.openFile(path)
		}
		row.CutLeft(ui.Gap)
	}
	page.CutTop(ui.Gap)
}
