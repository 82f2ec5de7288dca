package sketch2d

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/trace"
)

// failer is what both testing and rapid offer.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// script builds a sketch from statements separated by semicolons or new lines:
//
//	a 0 !5            a point; ! pins a number
//	ab line a b       also circle, arc, ellipse, rect
//	w distance ab = 4 a constraint
type script struct {
	*Sketch
	t     failer
	named map[string]Element
}

func build(t failer, parts ...string) *script {
	t.Helper()
	s := &script{new(Sketch), t, make(map[string]Element)}
	return s.then(parts...)
}

func (s *script) then(parts ...string) *script {
	s.t.Helper()
	for _, statement := range strings.FieldsFunc(strings.Join(parts, ";"), func(r rune) bool { return r == ';' || r == '\n' }) {
		if words := strings.Fields(statement); len(words) > 0 {
			s.state(words[0], words[1], words[2:])
		}
	}
	return s
}

func number(text string) Number {
	digits, pinned := strings.CutPrefix(text, "!")
	value, _ := new(big.Rat).SetString(digits)
	if pinned {
		return Pinned(value, digits)
	}
	return Free(value)
}

func (s *script) state(name, verb string, w []string) {
	s.t.Helper()
	switch {
	case verb == "line":
		s.named[name] = s.AddLine(name, s.point(w[0]), s.point(w[1]))
	case verb == "circle":
		s.named[name] = s.AddCircle(name, s.point(w[0]), number(w[1]))
	case verb == "arc":
		s.named[name] = s.AddArc(name, s.point(w[0]), s.point(w[1]), s.point(w[2]))
	case verb == "ellipse" && len(w) == 3:
		s.named[name] = s.AddEllipse(name, s.point(w[0]), s.point(w[1]), number(w[2]))
	case verb == "ellipse":
		s.named[name] = s.AddEllipticalArc(name, s.point(w[0]), s.point(w[1]), number(w[2]), s.point(w[3]), s.point(w[4]))
	case verb == "rect":
		for k, side := range s.AddRectangle(name, number(w[0]), number(w[1]), number(w[2]), number(w[3])) {
			s.named[s.Name(side)], s.named[name+strconv.Itoa(k)] = side, s.Geometry(side).Points[0]
		}
	case verb[0] < 'a':
		s.named[name] = s.AddPoint(name, number(verb), number(w[0]))
	default:
		if _, err := s.Constrain(s.constraint(name, verb, w)); err != nil {
			s.t.Fatalf("%s: %v", name, err)
		}
	}
}

func (s *script) constraint(id, kind string, words []string) Constraint {
	c := Constraint{ID: id, Kind: Kind(kind)}
	if k := slices.Index(words, "="); k >= 0 {
		c.Value, words = number(words[k+1]), words[:k]
	}
	for _, word := range words {
		c.On = append(c.On, s.named[word])
	}
	return c
}

func (s *script) point(name string) Point { return s.named[name].(Point) }
func (s *script) curve(name string) Curve { return s.named[name].(Curve) }

func (s *script) solved() *script {
	s.t.Helper()
	solved, err := s.Solve()
	if err != nil {
		s.t.Fatalf("not solved: %v", err)
	}
	return &script{solved, s.t, s.named}
}

func (s *script) conflicts() []Conflict {
	s.t.Helper()
	_, err := s.Solve()
	var conflict *ConflictError
	if !errors.As(err, &conflict) {
		s.t.Fatalf("got %v, want a conflict", err)
	}
	return conflict.Conflicts()
}

// clean solves, and expects that freedom and no redundancy.
func (s *script) clean(freedom int) *script {
	s.t.Helper()
	solved := s.solved()
	if d := solved.Diagnose(); d.Freedom != freedom || len(d.Redundant) > 0 {
		s.t.Fatalf("freedom %d and redundant %v, want %d and none", d.Freedom, d.Redundant, freedom)
	}
	return solved
}

func (s *script) wantAt(name string, u, v float64) *script {
	s.t.Helper()
	if got := s.Position(s.point(name)); !(trace.Distance(got, r2.Vec{X: u, Y: v}) < 1e-6) {
		s.t.Fatalf("%s is at %v, want (%v, %v)", name, got, u, v)
	}
	return s
}

func (s *script) set(id, value string) *script {
	s.t.Helper()
	c := s.constraints[s.indexOf(id)].Constraint
	c.Value = number(value)
	if err := s.Replace(c); err != nil {
		s.t.Fatalf("%v", err)
	}
	return s
}

func want[T comparable](t testing.TB, got, wanted T) {
	t.Helper()
	if got != wanted {
		t.Errorf("got %v, want %v", got, wanted)
	}
}

const (
	corners = "a 0 0; b 40 0; c 40 25; d 0 25"
	sides   = corners + "; ab line a b; bc line b c; cd line c d; da line d a"
	square  = sides + "; h1 horizontal ab; h2 horizontal cd; v1 vertical bc; v2 vertical da"
	sizes   = square + "; pin fix a; w distance ab = 40; h distance bc = 25"
	slot    = `l 0 0; r 30 0; a 0 -5; b 30 -5; c 30 5; d 0 5; ab line a b; cd line c d; right arc r b c; left arc l d a
		t1 tangent ab right; t2 tangent right cd; t3 tangent cd left; t4 tangent left ab; e equal left right
		pin fix l; h horizontal l r; len distance l r = 30; rad radius left = 5`
)

func wobbled(name string, i int, u, v float64) string {
	if i > 0 {
		u, v = u+0.3*math.Sin(1.7*float64(i)), v+0.3*math.Cos(2.3*float64(i))
	}
	return fmt.Sprintf("%s %.9f %.9f", name, u, v)
}

// truss is a chain of triangles.
func truss(n int) (lines []string) {
	for i := range n {
		lines = append(lines, wobbled(fmt.Sprint("p", i), i, float64(5*i), float64(i%2*12)))
		if i > 0 {
			lines = append(lines, fmt.Sprintf("a%d distance p%d p%d = 13", i, i-1, i))
		}
		if i > 1 {
			lines = append(lines, fmt.Sprintf("b%d distance p%d p%d = 10", i, i-2, i))
		}
	}
	return append(lines, "pin fix p0", "h horizontal p0 p2")
}

func stairs(n int) (lines []string) {
	for i := range n + 1 {
		lines = append(lines, wobbled(fmt.Sprint("p", i), i, float64((i+1)/2*10), float64(i/2*10)))
		if i > 0 {
			lines = append(lines, fmt.Sprintf("d%d %s p%d p%d; l%[1]d distance p%[3]d p%[4]d = 10", i, [2]Kind{Vertical, Horizontal}[i%2], i-1, i))
		}
	}
	return append(lines, "pin fix p0")
}

// grid is a net of n by n points, with a diagonal in the cells that braced chooses.
func grid(n int, braced func(i, j int) bool) (lines []string) {
	for i := range n {
		for j := range n {
			lines = append(lines, wobbled(fmt.Sprintf("p%d_%d", i, j), i*n+j, float64(12*i), float64(9*j)))
			bar := func(name string, k, l, length int) {
				lines = append(lines, fmt.Sprintf("%s%d_%d distance p%[2]d_%[3]d p%d_%d = %d", name, i, j, k, l, length))
			}
			if i > 0 {
				bar("u", i-1, j, 12)
			}
			if j > 0 {
				bar("v", i, j-1, 9)
			}
			if i > 0 && j > 0 && braced(i, j) {
				bar("x", i-1, j-1, 15)
			}
		}
	}
	return append(lines, "pin fix p0_0", "h horizontal p0_0 p1_0")
}

// crossLinked braces a grid just enough, in cells so scattered that it must be solved as a whole.
func crossLinked(n int) []string {
	row := func(i int) int { return 1 + i*7%(n-1) }
	return grid(n, func(i, j int) bool { return j == row(i) || i > 1 && j == row(i-1) })
}
