package sketch2d

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pushpull3d/pushpull/internal/measure"
	"github.com/pushpull3d/pushpull/internal/trace"
)

// figure is a random, fully constrained sketch whose solution is known.
type figure struct {
	random      *rand.Rand
	solution    []r2.Vec
	curves      []string
	constraints []string
}

func forEachFigure(t *testing.T, check func(t *testing.T, f *figure)) {
	for seed := range uint64(80) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			f := &figure{random: rand.New(rand.NewPCG(seed, 5)), solution: []r2.Vec{{}, {X: 20}}}
			f.state("fix p0")
			f.state("horizontal p0 p1")
			f.state("distance p0 p1 = 20")
			for n := 2 + f.random.IntN(14); n > 0; {
				if f.grow() {
					n--
				}
			}
			check(t, f)
		})
	}
}

func (f *figure) state(format string, args ...any) {
	f.constraints = append(f.constraints, fmt.Sprintf("k%d ", len(f.constraints))+fmt.Sprintf(format, args...))
}

func (f *figure) curve(format string, args ...any) string {
	name := fmt.Sprint("c", len(f.curves))
	f.curves = append(f.curves, name+" "+fmt.Sprintf(format, args...))
	return name
}

// grow places one more point from two earlier ones, unless it would be too near another.
func (f *figure) grow() bool {
	n := len(f.solution)
	i, j := f.random.IntN(n), f.random.IntN(n)
	a, base := f.solution[i], r2.Sub(f.solution[j], f.solution[i])
	way, sign := f.random.IntN(6), float64(2*f.random.IntN(2)-1)
	angle, length := sign*(0.7+0.7*f.random.Float64()), r2.Norm(base)*(0.7+0.5*f.random.Float64())
	if way == 2 {
		angle, length = sign*math.Pi/2, r2.Norm(base)
	}
	p := r2.Add(a, r2.Scale(length, r2.Rotate(trace.Unit(base), angle, r2.Vec{})))
	if way == 3 {
		p = r2.Add(a, r2.Scale(0.5, base))
	}
	if i == j || slices.ContainsFunc(f.solution, func(q r2.Vec) bool { return trace.Distance(p, q) < 8 }) {
		return false
	}
	f.solution = append(f.solution, p)
	from := f.curve("line p%d p%d", i, j)
	switch way {
	case 0:
		f.state("distance p%d p%d = %.12f", i, n, length)
		f.state("distance p%d p%d = %.12f", j, n, trace.Distance(p, f.solution[j]))
	case 1:
		f.state("angle %s %s = %.12f", from, f.curve("line p%d p%d", i, n), angle*180/math.Pi)
		f.state("distance p%d p%d = %.12f", i, n, length)
	case 2:
		arm := f.curve("line p%d p%d", i, n)
		f.state("perpendicular %s %s", from, arm)
		f.state("equal %s %s", from, arm)
	case 3:
		f.state("midpoint p%d %s", n, from)
	case 4:
		f.state("dx p%d p%d = %.12f", i, n, p.X-a.X)
		f.state("dy p%d p%d = %.12f", j, n, p.Y-f.solution[j].Y)
	default:
		height := length * math.Abs(math.Sin(angle))
		round := f.curve("circle p%d %.3f", n, height)
		f.state("tangent %s %s", from, round)
		f.state("radius %s = %.12f", round, height)
		f.state("angle %s %s = %.12f", from, f.curve("line p%d p%d", i, n), angle*180/math.Pi)
	}
	return true
}

// disturbed builds the figure with its constraints in a random order, and its points displaced.
func (f *figure) disturbed(t *testing.T, by float64) *script {
	s := build(t, "p0 0 0")
	for i, p := range f.solution[1:] {
		s.then(fmt.Sprintf("p%d %.9f %.9f", i+1, p.X+by*(2*f.random.Float64()-1), p.Y+by*(2*f.random.Float64()-1)))
	}
	shuffled := slices.Clone(f.constraints)
	f.random.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	return s.then(f.curves...).then(shuffled...)
}

func TestDisturbedSketchReturns(t *testing.T) {
	forEachFigure(t, func(t *testing.T, f *figure) {
		s := f.disturbed(t, 1).clean(0)
		for i, p := range f.solution {
			s.wantAt(fmt.Sprint("p", i), p.X, p.Y)
		}
	})
}

func TestOneLargeChangeGivesWhatSmallOnesDo(t *testing.T) {
	forEachFigure(t, func(t *testing.T, f *figure) {
		start := f.disturbed(t, 0).solved()
		dimensions := slices.DeleteFunc(start.Constraints(), func(c Constraint) bool { return !c.Kind.IsDimension() || c.Kind == Angle })
		c := dimensions[f.random.IntN(len(dimensions))]
		factor, value, small := 0.98+0.04*float64(f.random.IntN(2)), c.Value.float(), start.Clone()
		for range 60 {
			next, err := (&script{small.Clone(), t, nil}).set(c.ID, fmt.Sprint(value*factor)).Solve()
			if err != nil {
				break
			}
			small, value = next, value*factor
		}
		large := start.set(c.ID, fmt.Sprint(value)).solved()
		for _, p := range small.Points() {
			large.wantAt(small.Name(p), small.Position(p).X, small.Position(p).Y)
		}
	})
}

func TestPlantedRedundancyIsFound(t *testing.T) {
	forEachFigure(t, func(t *testing.T, f *figure) {
		last := len(f.solution) - 1
		i := f.random.IntN(last)
		f.state("distance p%d p%d = %.12f", i, last, trace.Distance(f.solution[i], f.solution[last]))
		s := f.disturbed(t, 0.3).solved()
		sets := s.Diagnose().Redundant
		planted := []string{fmt.Sprint("k", len(f.constraints)-1)}
		if len(sets) < mostAlternatives && !slices.ContainsFunc(sets, func(set []string) bool { return slices.Equal(set, planted) }) {
			t.Errorf("%v is not among %v", planted, sets)
		}
		want(t, fmt.Sprint(f.disturbed(t, 0.3).solved().Diagnose().Redundant), fmt.Sprint(sets))
		for _, set := range sets {
			fewer := &script{s.Clone(), t, s.named}
			fewer.Unconstrain(set...)
			fewer.clean(0)
		}
	})
}

func TestPlantedConflictIsFound(t *testing.T) {
	forEachFigure(t, func(t *testing.T, f *figure) {
		i := f.random.IntN(len(f.solution))
		p := f.solution[i]
		f.curves = append(f.curves, fmt.Sprintf("q %f %f; r %f %f", p.X+12, p.Y, p.X+12, p.Y+5))
		f.constraints = append(f.constraints, fmt.Sprintf("x distance p%d q = 12", i), "y distance q r = 5",
			fmt.Sprintf("z distance p%d r = %d", i, 18+f.random.IntN(50)), fmt.Sprintf("level horizontal p%d q", i))
		found := f.disturbed(t, 0.3).conflicts()
		want(t, conflictSets(found), "[[x y z]]")
		if !strings.HasSuffix(found[0].Sentence, "it must be between 7 and 17") {
			t.Error(found[0].Sentence)
		}
	})
}

func TestDerivativesMatchDifferences(t *testing.T) {
	s := build(t, `a 1 2; b 21 5; c 7 19; d 30 27; e 44 9; f 50 16; g 38 15; h 70 3; i 81 8; j 66 9
		l line a b; m line c d; joined line b f; k circle c 4; r arc e f g; o ellipse h i 5; n ellipse d e 6 f j`)
	var elements []Element
	for _, name := range strings.Fields("a d j l m joined k r o n") {
		elements = append(elements, s.named[name])
	}
	covered := make(map[*form]bool)
	for _, kind := range Kinds() {
		for n := range 11 * 11 * 10 {
			c := Constraint{ID: "k", Kind: kind}
			for ; n > 0 && n%11 > 0; n /= 11 {
				c.On = append(c.On, elements[n%11-1])
			}
			if kind.IsDimension() {
				c.Value = number("7")
			}
			if checked, err := s.check(c); err == nil && n == 0 {
				covered[checked.form] = true
				for _, q := range s.model([]constraint{checked}, s.values).system.Equations {
					compareDerivatives(t, c, q, slices.Clone(s.values))
				}
			}
		}
	}
	want(t, len(covered), len(forms))
}

func compareDerivatives(t *testing.T, c Constraint, q measure.Quantity, x []float64) {
	const step = 1e-5
	gradient, total := make([]float64, len(q.Variables())), make(map[int32]float64)
	q.Eval(x, gradient)
	for k, v := range q.Variables() {
		total[v] += gradient[k]
	}
	for v, slope := range total {
		x[v] += step
		above := measure.Of(q, x)
		x[v] -= 2 * step
		below := measure.Of(q, x)
		x[v] += step
		if difference := (above - below) / (2 * step); !(math.Abs(difference-slope) < 1e-6) {
			t.Errorf("%s on %v: slope %v, difference %v", c.Kind, c.On, slope, difference)
		}
	}
}
