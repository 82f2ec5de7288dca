package outlinefile

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/outline"
)

// scanner reads SVG's lists of numbers, in which "1.5.5-2" is three.
type scanner struct{ text string }

func (s *scanner) skipSpace() { s.text = strings.TrimLeft(s.text, " \t\r\n,") }

func (s *scanner) number() (float64, bool) {
	s.skipSpace()
	end := 0
	accept := func(characters string) bool {
		ok := end < len(s.text) && strings.IndexByte(characters, s.text[end]) >= 0
		if ok {
			end++
		}
		return ok
	}
	digits := func() (found bool) {
		for accept("0123456789") {
			found = true
		}
		return found
	}
	accept("+-")
	if digits(); accept(".") {
		digits()
	}
	if mantissa := end; accept("eE") {
		if accept("+-"); !digits() {
			end = mantissa // the e of "em"
		}
	}
	x, err := strconv.ParseFloat(s.text[:end], 64)
	if err != nil {
		return 0, false
	}
	s.text = s.text[end:]
	return x, true
}

// flag reads an arc's 0 or 1, which needs nothing after it.
func (s *scanner) flag() (float64, bool) {
	if s.skipSpace(); s.text == "" || s.text[0] != '0' && s.text[0] != '1' {
		return 0, false
	}
	value := float64(s.text[0] - '0')
	s.text = s.text[1:]
	return value, true
}

// numbers reads up to whatever is not a number.
func (s *scanner) numbers() (all []float64) {
	for x, ok := s.number(); ok; x, ok = s.number() {
		all = append(all, x)
	}
	return all
}

// pixelsIn is the size of a physical unit, or 0.
func pixelsIn(unit string) float64 {
	switch strings.ToLower(strings.TrimSpace(unit)) {
	case "mm":
		return pixelsPerMM
	case "cm":
		return 10 * pixelsPerMM
	case "q":
		return pixelsPerMM / 4
	case "in":
		return 96
	case "pt":
		return 96.0 / 72
	case "pc":
		return 16
	}
	return 0
}

func isPhysical(length string) bool {
	s := scanner{text: length}
	_, ok := s.number()
	return ok && pixelsIn(s.text) > 0
}

// parseLength gives a length in pixels, of which whole is 100%. What is no length is 0, as in a browser.
func parseLength(text string, whole float64) float64 {
	s := scanner{text: text}
	x, _ := s.number()
	switch {
	case s.text == "%":
		return x * whole / 100
	case s.text == "em":
		return 16 * x
	case pixelsIn(s.text) > 0:
		return x * pixelsIn(s.text)
	}
	return x
}

func parseViewBox(text string) (r2.Box, bool) {
	v := (&scanner{text: text}).numbers()
	if len(v) != 4 || v[2] <= 0 || v[3] <= 0 {
		return r2.Box{}, false
	}
	return r2.NewBox(v[0], v[1], v[0]+v[2], v[1]+v[3]), true
}

// parseTransform reads a list of transforms in lower case.
func parseTransform(text string) (outline.Matrix, error) {
	whole := outline.Identity()
	if text == "" || text == "none" {
		return whole, nil
	}
	if len(text) > 4096 {
		return whole, fmt.Errorf("the transform %.20q… is too long", text)
	}
	for call := range strings.SplitSeq(strings.NewReplacer("px", "", "deg", "").Replace(text), ")") {
		name, arguments, _ := strings.Cut(call, "(")
		if name = strings.Trim(name, " \t\r\n,"); name == "" {
			continue
		}
		m, ok := transformation(name, (&scanner{text: arguments}).numbers())
		if !ok {
			return whole, fmt.Errorf("the transform %.60q is not understood", strings.TrimSpace(call)+")")
		}
		whole = m.Then(whole)
	}
	return whole, nil
}

func transformation(name string, v []float64) (outline.Matrix, bool) {
	skew := outline.Identity()
	switch name + strconv.Itoa(len(v)) {
	case "matrix6":
		return outline.Matrix{X: r2.Vec{X: v[0], Y: v[1]}, Y: r2.Vec{X: v[2], Y: v[3]}, Shift: r2.Vec{X: v[4], Y: v[5]}}, true
	case "translate1":
		return outline.Translation(v[0], 0), true
	case "translate2":
		return outline.Translation(v[0], v[1]), true
	case "scale1", "scale2":
		return outline.Scaling(v[0], v[len(v)-1]), true
	case "rotate1":
		return outline.Rotation(v[0]), true
	case "rotate3":
		return outline.Translation(-v[1], -v[2]).Then(outline.Rotation(v[0])).Then(outline.Translation(v[1], v[2])), true
	case "skewx1":
		skew.Y.X = math.Tan(v[0] * math.Pi / 180)
		return skew, true
	case "skewy1":
		skew.X.Y = math.Tan(v[0] * math.Pi / 180)
		return skew, true
	}
	return skew, false
}
