package linear

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestWideNumbersAgainstBigOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	signed := func(bits int) int64 { return r.Int64N(2<<r.IntN(bits)) * int64(1-2*r.IntN(2)) }
	for range 5000 {
		a, b, k, eighths := signed(61), signed(61), signed(30), signed(50)
		want := big.NewInt(a)
		want.Add(want.Lsh(want, 3), big.NewInt(eighths)).Mul(want, big.NewInt(k)).Rsh(want, 3).Sub(want, big.NewInt(b))
		if !want.IsInt64() {
			want.SetInt64(math.MaxInt64 ^ int64(want.Sign()>>1))
		}
		if got := wideOf(a).plus(wideNear(float64(eighths) / 8)).times(k).minus(wideOf(b)).floor(); got != want.Int64() {
			t.Fatalf("(%d + %d/8)·%d − %d gives %d, want %v", a, eighths, k, b, got, want)
		}
	}
}
