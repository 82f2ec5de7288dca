package orders

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"time"

	"github.com/pushpull3d/pushpull/internal/batch"
	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/textfile"
)

const fileColumn = "file"

// cell is a value under a column's title. The titles that start with # cannot be those of parameters.
type cell struct{ title, value string }

// Check refuses a design whose orders the sheet could not hold.
func Check(d *model.Document) error {
	for _, p := range d.Parameters() {
		if !p.Derived() && batch.IsFileColumn(p.Name) {
			return fmt.Errorf("its parameter %q has the name of the first column of %s; rename it", p.Name, sheetName)
		}
	}
	return nil
}

func (o Order) line(printFile string) []cell {
	d := o.Part.Document()
	line := []cell{
		{fileColumn, printFile}, {batch.DesignColumn, batch.Guard(d.Name())},
		{"#time", o.Time.Format(time.DateTime)}, {"#grams", o.Grams}, {"#price", o.Price},
	}
	for _, p := range d.Parameters() {
		switch {
		case p.Derived():
		case p.Value.Kind() == expr.Text:
			line = append(line, cell{p.Name, batch.Guard(p.Value.String())})
		default:
			line = append(line, cell{p.Name, p.Value.String()})
		}
	}
	return line
}

// parseSheet gives no rows for a sheet that has been saved in another form, whose numbers might read differently.
func parseSheet(data []byte) (rows [][]string, ours bool) {
	reader := csv.NewReader(bytes.NewReader(textfile.UTF8(data)))
	reader.FieldsPerRecord = -1
	rows, err := reader.ReadAll()
	if err != nil || len(rows) > 0 && (!slices.Contains(rows[0], fileColumn) || !slices.Contains(rows[0], batch.DesignColumn)) {
		return nil, false
	}
	return rows, true
}

// withLine adds the columns that the line needs. Those of other designs, and the operator's own, stay.
func withLine(rows [][]string, line []cell) [][]string {
	if len(rows) == 0 {
		rows = [][]string{nil}
	}
	added := make([]string, len(rows[0]))
	for _, c := range line {
		if column := slices.Index(rows[0], c.title); column >= 0 {
			added[column] = c.value
		} else {
			rows[0], added = append(rows[0], c.title), append(added, c.value)
		}
	}
	for i, row := range rows {
		rows[i] = append(row, make([]string, max(0, len(added)-len(row)))...)
	}
	return append(rows, added)
}

// formatSheet starts with a byte-order mark, without which Excel misreads accents.
func formatSheet(rows [][]string) []byte {
	sheet := bytes.NewBufferString("\ufeff")
	_ = csv.NewWriter(sheet).WriteAll(rows) // a Buffer takes everything
	return sheet.Bytes()
}

var lineStart = pattern(`(?m)^"?(\d+)\.`)

// numbersIn finds the orders in a sheet, in whatever form it has been saved.
func numbersIn(sheet []byte) (numbers []string) {
	for _, match := range lineStart().FindAllSubmatch(textfile.UTF8(sheet), -1) {
		numbers = append(numbers, string(match[1]))
	}
	return numbers
}
