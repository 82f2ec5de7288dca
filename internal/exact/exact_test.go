package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// awkward draws integers that cluster at the word boundaries.
func awkward(dice *rand.Rand) *big.Int {
	lengths := []int{0, 1, 20, 53, 54, 63, 64, 65, 95, 127, 128, 129, 189, 190, 191, 192, 193, 400}
	n := new(big.Int).Lsh(big.NewInt(1), uint(lengths[dice.IntN(len(lengths))]))
	switch dice.IntN(4) {
	case 0:
		n.Sub(n, big.NewInt(1))
	case 1, 2:
		noise := new(big.Int)
		for range 7 {
			noise.Lsh(noise, 64).Or(noise, new(big.Int).SetUint64(dice.Uint64()))
		}
		n.Mod(noise, n)
	}
	if dice.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestIntAgreesWithBig(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 1))
	for range 30000 {
		x, y, z := awkward(dice), awkward(dice), awkward(dice)
		a, b, c := FromBig(x), FromBig(y), FromBig(z)
		same := func(op string, got Int, want *big.Int) {
			if !got.Equal(FromBig(want)) || got.Big().Cmp(want) != 0 {
				t.Fatalf("%v %s %v = %v, want %v", x, op, y, got, want)
			}
		}
		same("+", a.Add(b), new(big.Int).Add(x, y))
		same("-", a.Sub(b), new(big.Int).Sub(x, y))
		same("×", a.Mul(b), new(big.Int).Mul(x, y))
		same("<<70", a.Lsh(70), new(big.Int).Lsh(x, 70))
		same("gcd", GCD(a.Mul(c), b.Mul(c)), new(big.Int).GCD(nil, nil, new(big.Int).Mul(x, z), new(big.Int).Mul(y, z)))
		if got, want := CompareProducts(a, b, c, a), new(big.Int).Mul(x, y).Cmp(new(big.Int).Mul(z, x)); got != want {
			t.Fatalf("products of %v, %v, %v compare %d, want %d", x, y, z, got, want)
		}
		if y.Sign() == 0 {
			continue
		}
		same("/", a.Quo(b), new(big.Int).Quo(x, y))
		if want, _ := new(big.Rat).SetFrac(x, y).Float64(); NewRatio(a, b).Float() != want {
			t.Fatalf("%v/%v rounds to %v, want %v", x, y, NewRatio(a, b).Float(), want)
		}
	}
}

func randomPoint(dice *rand.Rand) *Point {
	ratio := func() Ratio { return Ratio{NewInt(dice.Int64N(1<<40) - 1<<39), NewInt(1 + dice.Int64N(1<<33))} }
	return At(ratio(), ratio(), ratio())
}

func TestPredicatesSeeWhatFloatsCannot(t *testing.T) {
	dice := rand.New(rand.NewPCG(2, 2))
	hair := Ratio{one, one.Lsh(200)}
	for range 300 {
		a, b, c := randomPoint(dice), randomPoint(dice), randomPoint(dice)
		plane, between := Through(a, b, c), Midpoint(a, b)
		for sign := -1; sign <= 1; sign++ {
			nudge := hair.Mul(Whole(int64(sign)))
			if got := plane.Side(between.Moved(plane.N.Unit(), nudge)); got != sign {
				t.Fatalf("side %d, want %d", got, sign)
			}
			if got := plane.View().Orient(a, b, between.Moved(c.Minus(a), nudge)); got != sign {
				t.Fatalf("turn %d, want %d", got, sign)
			}
		}
		d := randomPoint(dice)
		if !Meet(plane, Through(a, b, d), Through(a, c, d)).Equal(a) {
			t.Fatal("three planes through a point meet elsewhere")
		}
		if plane.Coincides(Through(b, a, c)) != -1 || plane.Coincides(Through(between, b, c)) != 1 {
			t.Fatal("a plane depends on the points it was made from")
		}
	}
}

func TestPointSetKnowsAPlaceInAnyTerms(t *testing.T) {
	var set PointSet
	third := At(Ratio{one, NewInt(3)}, Whole(0), Whole(-2))
	set.Add(third)
	if set.Add(NewPoint(third.X.Times(one.Lsh(150)), third.W.Lsh(150))) != 0 {
		t.Error("the same place got a second number")
	}
	if set.Add(AtFloat(third.Float())) != 1 {
		t.Error("the nearest float was taken for a third")
	}
}

func TestTurnIsSymmetric(t *testing.T) {
	for k := int64(-40); k <= 40; k++ {
		cos, sin := Turn(Ratio{NewInt(k), NewInt(24)})
		wantSin, wantCos := math.Sincos(float64(k) * math.Pi / 12)
		if math.Abs(cos.Float()-wantCos) > 1e-9 || math.Abs(sin.Float()-wantSin) > 1e-9 {
			t.Errorf("%d/24 of a turn is (%v, %v)", k, cos.Float(), sin.Float())
		}
		if mirrorCos, mirrorSin := Turn(Ratio{NewInt(6 - k), NewInt(24)}); mirrorCos.Cmp(sin) != 0 || mirrorSin.Cmp(cos) != 0 {
			t.Errorf("%d/24 of a turn has no mirror image", k)
		}
	}
}

func TestUnit(t *testing.T) {
	if got := (Vec{NewInt(6), NewInt(8)}).Unit().Coordinate(0).Rat().String(); got != "3/5" {
		t.Errorf("a rational length gave %s", got)
	}
	if got := r3.Norm(Vec{one, one, one}.Unit().Float()); math.Abs(got-1) > 1e-12 {
		t.Errorf("length %v", got)
	}
}
