package sparse

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// randomMatrix has a few entries in each row. Every fifth row is the sum of the two before it.
func randomMatrix(random *rand.Rand, largest int) (*Matrix, *mat.Dense) {
	rows, columns := 1+random.IntN(largest), 2+random.IntN(largest)
	m, dense := NewMatrix(rows, columns), mat.NewDense(rows, columns, nil)
	for i := range rows {
		row := dense.RawRowView(i)
		if i%5 == 4 {
			floats.AddTo(row, dense.RawRowView(i-1), dense.RawRowView(i-2))
		} else {
			for range 3 {
				row[random.IntN(columns)] = 0.3 + random.Float64()
			}
		}
		for j, value := range row {
			if value != 0 {
				m.Add(int32(j), value)
			}
		}
		m.EndRow()
	}
	return m, dense
}

// requireLeast factors and solves, and requires the cost to have no slope there.
func requireLeast(t *testing.T, s *LeastSquares, damping float64, random *rand.Rand) {
	t.Helper()
	m := s.a
	b, image, x, slope := make([]float64, m.Rows()), make([]float64, m.Rows()), make([]float64, m.Columns), make([]float64, m.Columns)
	for i := range b {
		b[i] = random.NormFloat64()
	}
	s.Factor(damping)
	s.Solve(b, x)
	m.Times(x, image)
	floats.Sub(image, b)
	m.TransposeTimes(image, slope)
	if floats.AddScaled(slope, damping, x); !(floats.Norm(slope, 2) < 1e-9) {
		t.Fatalf("the cost still has a slope of %v", floats.Norm(slope, 2))
	}
}

func TestLeastSquaresSatisfiesTheNormalEquations(t *testing.T) {
	random, widest := rand.New(rand.NewPCG(1, 2)), int32(0)
	for i := range 240 {
		m, _ := randomMatrix(random, [4]int{40, 40, 40, 400}[i%4])
		s := NewLeastSquares(m)
		requireLeast(t, s, 0.01, random)
		for _, p := range s.gram.panels {
			widest = max(widest, p.width)
		}
	}
	if widest < 20 {
		t.Errorf("the widest panel tried has only %d columns", widest)
	}
}

func TestFactorsFollowTheValuesAndTheDamping(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for range 50 {
		m, _ := randomMatrix(random, 40)
		s := NewLeastSquares(m)
		for _, damping := range []float64{0.01, 0.01, 0.5} {
			requireLeast(t, s, damping, random)
		}
		m.Value[random.IntN(len(m.Value))]++
		requireLeast(t, s, 0.5, random)
	}
}

func TestEliminationAgreesWithSingularValues(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		m, dense := randomMatrix(random, 40)
		var svd mat.SVD
		svd.Factorize(dense, mat.SVDNone)
		e, oneByOne := Eliminate(m), NewBasis(m.Columns)
		for i := range m.Rows() {
			oneByOne.Add(m.Vector(i))
		}
		if want := svd.Rank(1e-10); e.Rank() != want || oneByOne.Rank() != want {
			t.Fatalf("ranks %d and %d, want %d", e.Rank(), oneByOne.Rank(), want)
		}
		x, image := e.NullVector(random.Float64), make([]float64, m.Rows())
		if m.Times(x, image); !(floats.Norm(image, 2) <= 1e-5*floats.Norm(x, 2)) {
			t.Fatalf("the null vector has the image %v", image)
		}
		dependencies, _ := e.Dependencies(math.MaxInt)
		if len(dependencies) != m.Rows()-e.Rank() {
			t.Fatalf("%d dependencies among %d rows of rank %d", len(dependencies), m.Rows(), e.Rank())
		}
		for _, dependency := range dependencies {
			sum := make([]float64, m.Columns)
			for _, weight := range dependency {
				floats.AddScaled(sum, weight.Value, dense.RawRowView(int(weight.Index)))
			}
			if !(floats.Norm(sum, 2) < 1e-5) {
				t.Fatalf("a dependency sums to %v", sum)
			}
		}
	}
}
