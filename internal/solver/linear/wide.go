package linear

import (
	"math"
	"math/bits"
)

// wide is a signed fixed-point number of 128 bits, the last fractionBits of them after the point.
type wide struct {
	high int64
	low  uint64
}

const fractionBits = 32

func wideOf(whole int64) wide {
	return wide{whole >> (64 - fractionBits), uint64(whole) << fractionBits}
}

// wideNear rounds towards zero a number that is below 2^94 in size.
func wideNear(x float64) wide {
	size := math.Abs(x) * (1 << fractionBits)
	high := int64(size * 0x1p-64)
	w := wide{high, uint64(size - float64(high)*0x1p64)}
	if x < 0 {
		return wide{}.minus(w)
	}
	return w
}

func (w wide) plus(v wide) wide {
	low, carry := bits.Add64(w.low, v.low, 0)
	return wide{w.high + v.high + int64(carry), low}
}

func (w wide) minus(v wide) wide {
	low, borrow := bits.Sub64(w.low, v.low, 0)
	return wide{w.high - v.high - int64(borrow), low}
}

func (w wide) times(k int64) wide {
	high, low := bits.Mul64(w.low, uint64(k))
	return wide{int64(high) + w.high*k + int64(w.low)*(k>>63), low}
}

func (w wide) negative() bool { return w.high < 0 }

func (w wide) float() float64 {
	if w.negative() {
		return -wide{}.minus(w).float()
	}
	return (float64(w.high)*0x1p64 + float64(w.low)) / (1 << fractionBits)
}

// floor rounds down, or gives the nearest int64.
func (w wide) floor() int64 {
	if over := w.high >> (fractionBits - 1); over > 0 {
		return math.MaxInt64
	} else if over < -1 {
		return math.MinInt64
	}
	return w.high<<(64-fractionBits) | int64(w.low>>fractionBits)
}
