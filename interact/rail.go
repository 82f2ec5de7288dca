package interact

import (
	"math"

	"github.com/pushpull3d/pushpull/internal/ui"
)

const (
	railWidth   = 72.0
	railInset   = 5.0
	railPadding = 6.0
	railDivider = 9.0
	// A button is as tall as there is room for, between these.
	leastRailButton = 48.0
	mostRailButton  = 56.0
)

// rail is the tools in rows, laid out for a height.
type rail struct {
	rows      [][]command
	columns   int
	rowHeight float64
}

// layRail takes two columns for more tools than can be told apart in one, or than fit.
func layRail(tools []command, height float64) rail {
	const mostInColumn = 12
	r := railOf(tools, 1, height)
	if len(tools) > mostInColumn || r.rowHeight < leastRailButton {
		r = railOf(tools, 2, height)
	}
	r.rowHeight = max(leastRailButton, min(r.rowHeight, mostRailButton))
	return r
}

func railOf(tools []command, columns int, height float64) rail {
	r := rail{columns: columns}
	for _, tool := range tools {
		if tool.divided {
			height -= railDivider
		}
		if last := len(r.rows) - 1; last < 0 || tool.divided || len(r.rows[last]) == columns {
			r.rows = append(r.rows, []command{tool})
		} else {
			r.rows[last] = append(r.rows[last], tool)
		}
	}
	r.rowHeight = math.Floor((height - 2*railPadding) / float64(len(r.rows)))
	return r
}

func (r rail) width() float64 { return railWidth + float64(r.columns-1)*(railWidth-2*railInset) }

func (e *editor) drawRail(c *ui.Context, r ui.Rect, tools rail) {
	bar(c, r, ui.XYWH(r.Max.X-1, r.Min.Y, 1, r.H()))
	c.Scroll("tool rail", r, func(area *ui.Rect) {
		column := area.Inset(railInset, railPadding)
		for _, row := range tools.rows {
			if row[0].divided {
				c.Fill(column.CutTop(railDivider).Inset(10, 4), 0, ui.Rule)
			}
			cells := column.CutTop(tools.rowHeight).Inset(0, 1).Columns(tools.columns, 0)
			for k, command := range row {
				b := command.button()
				b.Look, b.Stacked = ui.Quiet, true
				e.commandButton(c, cells[k], command, b)
			}
		}
		area.Min.Y = column.Min.Y
	})
}
