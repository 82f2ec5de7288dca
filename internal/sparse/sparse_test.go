package sparse

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// randomMatrix has a few entries in each row. Every fifth row is the sum of the two before it.
func randomMatrix(random *rand.Rand) (*Matrix, *mat.Dense) {
	rows, columns := 1+random.IntN(40), 2+random.IntN(40)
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

func TestLeastSquaresSatisfiesTheNormalEquations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		const damping = 0.01
		m, _ := randomMatrix(random)
		b, image, x, slope := make([]float64, m.Rows()), make([]float64, m.Rows()), make([]float64, m.Columns), make([]float64, m.Columns)
		for i := range b {
			b[i] = random.NormFloat64()
		}
		s := NewLeastSquares(m)
		s.Factor(damping)
		s.Solve(b, x)
		m.Times(x, image)
		floats.Sub(image, b)
		m.TransposeTimes(image, slope)
		if floats.AddScaled(slope, damping, x); !(floats.Norm(slope, 2) < 1e-9) {
			t.Fatalf("the cost still has a slope of %v", floats.Norm(slope, 2))
		}
	}
}

func TestEliminationAgreesWithSingularValues(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		m, dense := randomMatrix(random)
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
