package graph

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestParseNearestWeight(t *testing.T) {
	for text, want := range map[string]string{
		"0.25": "0.25 0", "1.234567890123456789": "1.234567890123456789 0", "9.8765432109876543215": "9.87654321098765432 0.00000000000000001",
		"0.99999999999999999995": "1 0.000000000000000001", "1e30": "overflow", "12345678901234567890.5": "overflow",
	} {
		w, step, err := ParseNearestWeight(text)
		got := fmt.Sprint(w, step)
		if errors.Is(err, ErrOverflow) {
			got = "overflow"
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

// TestRoundsToTheFinestStepThatFits checks against exact fractions.
func TestRoundsToTheFinestStepThatFits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	fraction := func(w Weight) *big.Rat { r, _ := new(big.Rat).SetString(w.String()); return r }
	steps := func(w Weight, step *big.Rat) *big.Int {
		r := fraction(w)
		r.Add(r.Quo(r, step), big.NewRat(1, 2))
		return new(big.Int).Quo(r.Num(), r.Denom())
	}
	for range 200 {
		weights := make([]Weight, 1+rng.IntN(30))
		b := NewBuilder(len(weights)+1, 0)
		for e := range weights {
			weights[e], _ = ParseWeight(fmt.Sprint(rng.Float64() * math.Pow10(rng.IntN(8)-4)))
			b.AddWeightedEdge(e, e+1, weights[e])
		}
		g, err := b.BuildRounded(Weight{})
		if err != nil {
			t.Fatal(err)
		}
		step, rounded := g.Filter(func(int) bool { return true }).RoundedTo()
		if _, err := b.Build(); errors.Is(err, ErrOverflow) != rounded {
			t.Fatalf("%v: rounded is %t, and Build says %v", weights, rounded, err)
		}
		if !rounded {
			continue
		}
		finer := new(big.Int)
		for e, w := range weights {
			if got := g.WeightOf(g.Units(e)); fraction(got).Cmp(new(big.Rat).Mul(new(big.Rat).SetInt(steps(w, fraction(step))), fraction(step))) != 0 {
				t.Fatalf("%s became %s at the step %s", w, got, step)
			}
			finer.Add(finer, steps(w, new(big.Rat).Quo(fraction(step), big.NewRat(10, 1))))
		}
		if finer.Cmp(big.NewInt(MaxUnits)) <= 0 {
			t.Fatalf("%v would fit at a finer step than %s", weights, step)
		}
	}
}
