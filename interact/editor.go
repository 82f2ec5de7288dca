package interact

import (
	"fmt"
	"slices"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/catalogue"
	"github.com/pushpull3d/pushpull/internal/desktop"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/scene"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/viewport"
)

// New makes an editor for a window, or for a test that stands in for one.
func New(host Host, options Options) Editor {
	pool := background.NewPool(host.Wake)
	e := &editor{
		host: host, context: ui.NewContext(host), pool: pool,
		folder: options.Folder, settings: desktop.LoadSettings(options.Folder),
		view: viewport.New(), opening: pool.Lane(), autosave: newAutosave(pool, options.Folder),
	}
	e.commands = e.listCommands()
	e.applySettings()
	if options.Design != nil {
		e.openDesign((*model.Shared)(options.Design).Document(), options.Path)
	}
	e.offerRecovery()
	return e
}

type editor struct {
	host     ui.Host
	context  *ui.Context
	pool     *background.Pool
	folder   string
	settings desktop.Settings
	commands []command

	templates *catalogue.Catalogue // nil until the gallery is first shown
	*work                          // nil on the gallery
	view      *viewport.Viewport
	dialog    func(*ui.Context) // nil if none is open
	toast     toast
	wait      waiting

	opening     *background.Lane
	openingName string
	openingWait waiting
	autosave    *autosave
	quit        bool
}

// tool is one way of working in the viewport. Exactly one is in use while a design is open.
type tool interface {
	// update acts on the pointer and the keys, and adds to the viewport's scene and overlays.
	// It passes a drag that it has no use for to the viewport's Turn.
	update(c *ui.Context, p viewport.Pointer)
	// panel cuts the tool's controls, if it has any now, off the top of the side panel.
	panel(c *ui.Context, r *ui.Rect)
	// hint says what can be done next, and whether something is in the way.
	hint() (text string, blocked bool)
	// stop drops whatever has not been committed.
	stop()
}

// mode is a tool with commands of its own, which take the place of the usual tools in the rail and on the keys.
type mode interface {
	tool
	commands() []command
}

// use changes the tool.
func (e *editor) use(t tool) {
	if e.tool != nil {
		e.tool.stop()
	}
	e.tool, e.inMode = t, e.commandsIn(t)
	e.context.ScrollToTop(sideName)
	e.context.Again()
}

// Handle implements Editor.
func (e *editor) Handle(event ui.Event) {
	e.contain(func() { e.context.Handle(event, e.screen) })
}

// Frame implements Editor.
func (e *editor) Frame() scene.Frame {
	var out ui.Output
	draw := func() {
		e.pool.Deliver()
		out = e.context.Draw(e.screen)
	}
	if !e.contain(draw) {
		draw()
	}
	frame := scene.Frame{UI: out, Title: "pushpull", Busy: e.pool.Busy(), Quit: e.quit}
	if e.work != nil {
		frame.Scene, frame.Title = &e.view.Scene, e.name()+" – pushpull"
		if e.unsaved() {
			frame.Title = "• " + frame.Title
		}
	}
	return frame
}

// contain keeps a fault in a tool or a dialog from costing the user their work.
func (e *editor) contain(do func()) (ok bool) {
	defer func() {
		if fault := recover(); fault != nil {
			e.dialog = nil
			if e.work != nil {
				e.use(newPullTool(e))
			}
			e.report(fmt.Errorf("%w (%v)", background.ErrFault, fault))
		}
	}()
	do()
	return true
}

func (e *editor) screen(c *ui.Context) {
	switch event := c.Event().(type) {
	case ui.CloseRequest:
		e.close()
	case ui.Dropped:
		if len(event.Paths) > 0 {
			e.closeDialog()
			e.leave(func() { e.openFile(event.Paths[0]) })
		}
	}
	switch opening := e.opening.Busy(); {
	case e.work != nil:
		e.drawWork(c)
	case !opening || e.templates != nil:
		e.drawGallery(c)
	}
	e.drawOpening(c)
	if e.dialog != nil {
		e.dialog(c)
	}
	for _, command := range e.activeCommands() {
		if slices.ContainsFunc(command.keys, c.Pressed) && command.usable() {
			e.invoke(command)
		}
	}
}

func (e *editor) drawWork(c *ui.Context) {
	r := c.Bounds()
	top, status := r.CutTop(topBarHeight), r.CutBottom(statusHeight)
	tools := layRail(e.commandsAt(toolRail), r.H())
	left, side := r.CutLeft(tools.width()), r.CutRight(min(sideWidth, r.W()*0.42))
	e.follow()
	c.Clipped(r, func() {
		pointer := e.view.Update(c, r)
		if pointer.Pressed {
			e.toast.moveOn(e.host.Now())
		}
		e.showPrintCheck(c)
		e.tool.update(c, pointer)
		e.drawViewControls(c, r)
		e.drawBanners(c, r.Inset(ui.Margin, ui.Margin))
		e.toast.draw(c, r)
	})
	e.drawSide(c, side)
	e.drawRail(c, left, tools)
	e.drawStatus(c, status)
	e.drawTopBar(c, top)
}

func (e *editor) closeDialog() {
	e.dialog = nil
	e.context.Again()
}

// changeSettings applies and stores a change of the settings.
func (e *editor) changeSettings(change func(*desktop.Settings)) {
	change(&e.settings)
	e.applySettings()
	// Settings that cannot be stored still hold until the editor closes.
	_ = e.settings.Save(e.folder)
}

func (e *editor) applySettings() {
	e.view.Unit = viewport.Millimetres
	if unit := viewport.Unit(e.settings.Units); slices.Contains(viewport.Units(), unit) {
		e.view.Unit = unit
	}
	e.view.Upright = e.settings.Upright
	e.context.SetZoom(e.settings.Zoom)
}
