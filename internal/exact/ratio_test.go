package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestDecimalIsInLowestTerms(t *testing.T) {
	dice := rand.New(rand.NewPCG(5, 6))
	samples := []int64{0, 1, -1, 1e18, -1e18, 1 << 62, 3814697265625, math.MaxInt64, math.MinInt64}
	for range 200 {
		samples = append(samples, (dice.Int64N(2001)-1000)*powersOfFive[dice.IntN(12)]<<dice.IntN(20))
	}
	for _, digits := range samples {
		for places, den := 0, int64(1); places <= 18; places, den = places+1, 10*den {
			if got, want := Decimal(digits, places), big.NewRat(digits, den); got.String() != want.String() {
				t.Fatalf("%d with %d places is %v, want %v", digits, places, got, want)
			}
		}
	}
}

func TestFloatIsTheNearest(t *testing.T) {
	dice := rand.New(rand.NewPCG(7, 8))
	for range 5000 {
		den := awkward(dice)
		if den.Sign() == 0 {
			continue
		}
		r := new(big.Rat).SetFrac(awkward(dice), den)
		if want, _ := r.Float64(); Float(r) != want {
			t.Fatalf("%v is %v, want %v", r, Float(r), want)
		}
	}
}
