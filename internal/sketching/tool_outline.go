package sketching

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"github.com/pushpull3d/pushpull/internal/background"
	"github.com/pushpull3d/pushpull/internal/drafting"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/outlinefile"
	"github.com/pushpull3d/pushpull/internal/ui"
	"github.com/pushpull3d/pushpull/internal/userfile"
	"github.com/pushpull3d/pushpull/internal/workbench"
)

const (
	outlineName         = "SVG, DXF"
	iconOutline ui.Icon = "6 3 14 3 19 8 19 21 6 21 6 3; 14 3 14 8 19 8; o 12.5 14.5 3"
)

// outlineTool places the artwork of a file, at the size that it was drawn in.
type outlineTool struct {
	m     *Mode
	lane  *background.Lane
	path  string
	found *artwork // nil while the file is being read
}

type artwork struct {
	data          []byte
	width, height float64
	notes         []string
}

func (m *Mode) chooseOutline() {
	m.ChooseFile(&ui.FileChooser{Title: "Bring in a drawing", Action: "Open", Endings: []string{".svg", ".dxf"}}, func(path string) {
		t := &outlineTool{m: m, lane: m.Bench.Pool().Lane(), path: path}
		m.use(outlineName, t)
		background.Run(t.lane, func(context.Context) (*artwork, error) { return readArtwork(path) }, func(found *artwork, err error) {
			if t.found = found; err != nil {
				m.selectTool()
			}
			m.Report(err)
		})
	})
}

func readArtwork(path string) (*artwork, error) {
	data, err := userfile.Read(userfile.Disk{}, path, model.MaxFileSize)
	if err != nil {
		return nil, err
	}
	drawn, notes, err := outlinefile.Read(data, 0)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	size := drawn.Bounds().Size()
	return &artwork{data, size.X, size.Y, notes}, nil
}

func (t *outlineTool) reset() bool {
	t.lane.Cancel()
	return false
}

func (t *outlineTool) hint() string {
	if t.found == nil {
		return "Reading " + filepath.Base(t.path) + "…"
	}
	unit := t.m.View.Unit
	return fmt.Sprintf("Click where its lower left corner goes. It is %s × %s.", unit.Number(t.found.width), unit.Format(t.found.height))
}

func (t *outlineTool) update(c *ui.Context, p pointer) {
	if !p.Hovered || t.found == nil {
		return
	}
	m := t.m
	spot := m.finder().Snap(p.at)
	var box []ui.Point
	for _, corner := range [...][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}} {
		at := spot.At
		at.X, at.Y = at.X+corner[0]*t.found.width, at.Y+corner[1]*t.found.height
		box = append(box, m.sheet.screen(at))
	}
	c.Polyline(box, 1, ui.Accent)
	if m.drawOutline(c, drafting.Outline{}, spot); !p.Clicked {
		return
	}
	var name string
	if !m.change(func(e *drafting.Edit) error {
		name = e.AddShape("outline", &model.Outline{File: e.Embed(t.path, t.found.data), At: model.Ref{Name: e.Name(e.Place(spot))}}, m.construction)
		return nil
	}) {
		return
	}
	m.selectTool()
	if m.selection = (selection{figures: []string{name}}); !m.inView() {
		m.lookAtSketch()
	}
	var lines []string
	for _, note := range t.found.notes {
		lines = append(lines, workbench.Sentence(note))
	}
	if lines != nil {
		m.Say(strings.Join(lines, "\n"))
	}
}

// outlineDetails sizes a file's artwork. Either size scales it in proportion.
func (m *Mode) outlineDetails(c *ui.Context, r *ui.Rect, name string, outline model.Outline) {
	for _, figure := range m.draft.Figures {
		if figure.Name != name {
			continue
		}
		size := figure.Bounds.Size()
		for _, side := range []struct {
			label string
			given *expr.Expr
			drawn float64
		}{{"Width", &outline.Width, size.X}, {"Height", &outline.Height, size.Y}} {
			shown := *side.given
			if shown.IsZero() {
				shown = drafting.Decimal(math.Max(side.drawn, 0.01))
			}
			if typed, ok := m.field(c, r, side.label, shown, aLength); ok {
				outline.Width, outline.Height = expr.Expr{}, expr.Expr{}
				*side.given = typed.Expr
				m.change(func(e *drafting.Edit) error {
					e.AddParameters(typed.parameters...)
					e.SetShape(name, &outline)
					return nil
				})
				return
			}
		}
	}
}
