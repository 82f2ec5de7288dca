package outlinefile

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
)

// record is a DXF entity, table entry or marker, with the groups up to the next one.
type record struct {
	kind     string
	line     int
	groups   []group
	vertices []*record // of a POLYLINE
}

type group struct {
	code   int
	text   string
	number float64
}

// isNumeric covers the group codes whose numbers are used.
func isNumeric(code int) bool { return code >= 10 && code <= 79 || code >= 210 && code <= 239 }

func parseRecords(text string) ([]*record, error) {
	records := []*record{{}}
	line := 0
	next := func() string {
		var value string
		value, text, _ = strings.Cut(text, "\n")
		line++
		return strings.TrimSpace(value)
	}
	for text != "" {
		codeText := next()
		if codeText == "" {
			continue
		}
		code, err := strconv.Atoi(codeText)
		if err != nil {
			return nil, fmt.Errorf("line %d: %.20q is not a DXF group code; export the drawing again as an ASCII DXF", line, codeText)
		}
		g, last := group{code: code, text: next()}, records[len(records)-1]
		switch kind := strings.ToUpper(g.text); {
		case code == 0 && kind == "EOF":
			return records, nil
		case code == 0 && len(records) > 2*maxItems:
			return nil, errTooMany
		case code == 0:
			records = append(records, &record{kind: kind, line: line})
			continue
		case isNumeric(code) && last.isUsed():
			if g.number, err = strconv.ParseFloat(strings.Replace(g.text, ",", ".", 1), 64); err != nil || math.IsNaN(g.number) || math.IsInf(g.number, 0) {
				return nil, fmt.Errorf("line %d: %.20q is not a number; export the drawing again", line, g.text)
			}
		}
		if last.isUsed() {
			last.groups = append(last.groups, g)
		}
	}
	if records[len(records)-1].kind != "ENDSEC" {
		return nil, errors.New("the DXF file ends too early; download or export it again")
	}
	return records, nil
}

// isUsed says whether the record's groups matter; damage in any other does not.
func (r *record) isUsed() bool {
	switch r.kind {
	case "SECTION", "LAYER", "BLOCK", "INSERT", "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE", "VERTEX":
		return true
	}
	return false
}

func (r *record) numberOr(code int, fallback float64) float64 {
	for _, g := range r.groups {
		if g.code == code {
			return g.number
		}
	}
	return fallback
}

func (r *record) number(code int) float64 { return r.numberOr(code, 0) }

func (r *record) flag(bits int) bool { return int(r.number(70))&bits != 0 }

// name is in capitals, because DXF's names ignore case.
func (r *record) name(code int) string {
	for _, g := range r.groups {
		if g.code == code {
			return strings.ToUpper(g.text)
		}
	}
	return ""
}

func (r *record) point(code int) r2.Vec { return r2.Vec{X: r.number(code), Y: r.number(code + 10)} }

func (r *record) numbers(code int) (all []float64) {
	for _, g := range r.groups {
		if g.code == code {
			all = append(all, g.number)
		}
	}
	return all
}

func (r *record) points(code int) []r2.Vec {
	xs, ys := r.numbers(code), r.numbers(code+10)
	all := make([]r2.Vec, min(len(xs), len(ys)))
	for i := range all {
		all[i] = r2.Vec{X: xs[i], Y: ys[i]}
	}
	return all
}
