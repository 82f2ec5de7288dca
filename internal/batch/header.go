package batch

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/model"
	"github.com/pushpull3d/pushpull/internal/spell"
)

// DesignColumn marks a sheet that a program wrote for several designs, as the kiosk does. It holds the name of
// each row's design, and only the rows of the design at hand are made. Such a sheet is taken literally: a title
// is a parameter's very name or is passed over, and an empty text is empty.
const DesignColumn = "#design"

// header says what each column of a sheet is for.
type header struct {
	columns   []column
	file      int // -1 if there is no such column
	design    int // likewise
	known     int // columns that set a parameter
	warnings  []string
	ambiguity error
}

// column sets no parameter if that has no name.
type column struct {
	parameter model.Parameter
	unit      string // for numbers without their own, from a title such as "width (in)"
}

func readHeader(titles []string, d *model.Document) header {
	h := header{columns: make([]column, len(titles)), file: -1, design: slices.Index(titles, DesignColumn)}
	taken := map[string]string{}
	for i, title := range titles {
		title = strings.TrimSpace(title)
		meaning := ""
		if IsFileColumn(title) {
			h.file, meaning = i, "the file's name"
		} else if h.design >= 0 {
			if p, err := d.Parameter(title); err == nil && !p.Derived() {
				h.columns[i], meaning = column{parameter: p}, p.Name
				h.known++
			}
		} else if c, err := findColumn(title, d); err != nil {
			h.ambiguity = err
		} else if c.parameter.Name != "" {
			h.columns[i], meaning = c, c.parameter.Name
			h.known++
		} else if title != "" {
			h.warnings = append(h.warnings, ignored(title, d))
		}
		if earlier, twice := taken[meaning]; twice && meaning != "" {
			h.ambiguity = fmt.Errorf("the columns %q and %q both give %s; remove or rename one", earlier, title, meaning)
		}
		taken[meaning] = title
	}
	return h
}

// IsFileColumn says whether a title is that of the column that names the print files.
func IsFileColumn(title string) bool { return fold(title) == "file" || fold(title) == "filename" }

func (h header) beats(other header) bool {
	return h.known > other.known || h.known == other.known && len(h.columns) > len(other.columns) && len(other.columns) == 1
}

// findColumn matches a title to a parameter: by its very name, else by its name or else its label in any letter case.
func findColumn(title string, d *model.Document) (column, error) {
	name, unit := title, ""
	if open := strings.LastIndexAny(title, "(["); open > 0 {
		if inner := strings.Trim(title[open:], "()[] "); expr.Unit(inner) != nil {
			name, unit = strings.TrimSpace(title[:open]), inner
		}
	}
	for _, matches := range []func(model.Parameter) bool{
		func(p model.Parameter) bool { return p.Name == name },
		func(p model.Parameter) bool { return fold(p.Name) == fold(name) },
		func(p model.Parameter) bool { return p.Label != "" && fold(p.Label) == fold(name) },
	} {
		var found column
		for _, p := range d.Parameters() {
			if p.Derived() || !matches(p) {
				continue
			}
			if found.parameter.Name != "" {
				return column{}, fmt.Errorf("the column %q could be %q or %q; spell it just as one of them", title, found.parameter.Name, p.Name)
			}
			found = column{p, unit}
		}
		if found.parameter.Name != "" {
			return found, nil
		}
	}
	return column{}, nil
}

// fold drops letter case, spaces, hyphens and underscores.
func fold(title string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, title)
}

func ignored(title string, d *model.Document) string {
	var names []string
	for _, p := range d.Parameters() {
		if !p.Derived() {
			names = append(names, p.Name)
		}
	}
	warning := fmt.Sprintf("the column %q is ignored: the design has no such parameter to set", title)
	if _, misspelt := spell.Nearest(title, names); misspelt {
		warning += spell.Hint(title, names)
	}
	return warning
}

// order is the design with a row's values. An empty cell keeps the design's own.
func (s *sheet) order(d *model.Document, r row) (_ *model.Document, err error) {
	for i, c := range s.header.columns[:min(len(r.cells), len(s.header.columns))] {
		cell := unguard(strings.TrimSpace(r.cells[i]))
		isText := c.parameter.Value.Kind() == expr.Text && c.parameter.Choices == nil
		if c.parameter.Name == "" || cell == "" && (s.header.design < 0 || !isText) {
			continue
		}
		if c.parameter.Value.Kind() == expr.Number {
			if cell, err = s.number(cell, c.unit); err != nil {
				return nil, fmt.Errorf("parameter %q: %w", c.parameter.Name, err)
			}
		}
		if d, err = d.SetTyped(c.parameter.Name, cell); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// number settles what the sheet tells about a cell: semicolons go with decimal commas, and a title may give the unit.
func (s *sheet) number(cell, unit string) (string, error) {
	if s.delimiter == ';' {
		whole, fraction, _ := strings.Cut(cell, ".")
		if isDigits(whole) && whole[0] != '0' && len(whole) <= 3 && isDigits(fraction) && strings.HasSuffix(fraction, "0") && len(fraction) == 3 {
			return "", fmt.Errorf("%q can be read two ways in a sheet with semicolons; write %s,%s or %[2]s%[3]s", cell, whole, fraction)
		}
		if strings.Count(cell, ",") == 1 && !strings.Contains(cell, ".") {
			cell = strings.Replace(cell, ",", ".", 1)
		}
	}
	if isDigits(cell[len(cell)-1:]) {
		cell += unit
	}
	return cell, nil
}
