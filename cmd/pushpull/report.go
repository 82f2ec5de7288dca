package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pushpull3d/pushpull/internal/expr"
	"github.com/pushpull3d/pushpull/internal/syntax"
)

// report is a command's findings. Its exported fields are the JSON form.
type report interface{ table(t *table) }

// reporting is the flag of every command that prints a report.
type reporting struct{ json bool }

func (r *reporting) declare(s *syntax.Syntax) {
	s.Switch(&r.json, "--json", "Print one JSON object instead of a table.")
}

func (r *reporting) print(to io.Writer, findings report) error {
	if r.json {
		encoder := json.NewEncoder(to)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(findings)
	}
	t := table{tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)}
	findings.table(&t)
	return t.Flush()
}

// table lines up the cells of its rows.
type table struct{ *tabwriter.Writer }

func (t *table) row(cells ...string) {
	fmt.Fprintln(t, strings.TrimRight(strings.Join(cells, "\t"), "\t"))
}

// triple is x, y and z in a report.
type triple [3]float64

// tripleOf adds 0, which turns -0 into 0.
func tripleOf(v r3.Vec) triple { return triple{v.X + 0, v.Y + 0, v.Z + 0} }

func (v triple) join(separator string) string {
	return strings.Join([]string{rounded(v[0]), rounded(v[1]), rounded(v[2])}, separator)
}

func rounded(f float64) string { return expr.Brief(math.Round(f*1000) / 1000) }

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
