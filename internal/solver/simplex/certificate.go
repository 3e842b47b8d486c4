package simplex

import (
	"math"
	"math/bits"
)

// Certificate is a proved limit on the profit of any point that satisfies the
// rows and the fixings.
//
// For any multipliers y ≥ 0, the profit c·x is at most y·b + (c − yA)·x, and the
// last term is largest with each variable at one of its bounds. The simplex
// only suggests y. It is rounded to multiples of 2^-shift, and all sums are
// exact, so a poor y gives a weak limit but never a wrong one.
type Certificate struct {
	shift   int
	limit   int64
	reduced []int64 // c − yA
}

// Certify returns the limit that the last solve supports. It is valid until the next call.
func (lp *LP) Certify() (c *Certificate, work int) {
	c = &lp.certificate
	c.shift = min(30, 52-bits.Len64(uint64(lp.total)))
	c.reduced = resized(c.reduced, lp.n)
	for j, p := range lp.profit {
		if c.shift >= 0 {
			c.reduced[j] = p << c.shift
		} else {
			c.reduced[j] = -(-p >> -c.shift) // rounded up
		}
	}
	scale := math.Ldexp(lp.unit, c.shift)
	c.limit = lp.weakDual(c.reduced, func(i int) float64 { return scale * lp.reduced[lp.n+i] })
	return c, 10*len(lp.x) + 3*lp.terms
}

// Refute tries to prove, after a solve that ended [Infeasible], that no point
// satisfies the rows and the fixings: that even a profit of 0 is out of reach.
func (lp *LP) Refute() bool {
	_, sign := lp.violatedBound(lp.basic[lp.leaving])
	lp.row.add(lp.leaving, -sign)
	lp.inverse.solveTransposed(&lp.row)
	defer lp.row.clear()
	lp.inverse.work += 2 * len(lp.x)
	return lp.weakDual(make([]int64, lp.n), func(i int) float64 { return 0x1p32 * lp.row.value[lp.placeOfRow[i]] }) < 0
}

// weakDual turns profits, which sum to under 2^53, into reduced profits and returns
// the limit. It leaves out any row that could take a sum beyond 2^62.
func (lp *LP) weakDual(reduced []int64, multiplier func(row int) float64) (limit int64) {
	room := 0x1p61
	for i, row := range lp.rows {
		y := math.Round(multiplier(i))
		if y <= 0 || math.IsNaN(y) {
			continue
		}
		size := 1 + max(row.Limit, -row.Limit)
		for _, t := range row.Terms {
			size += max(int64(t.Coef), -int64(t.Coef))
		}
		if y*float64(size) > room {
			continue
		}
		room -= y * float64(size)
		limit += int64(y) * row.Limit
		for _, t := range row.Terms {
			reduced[t.Var] -= int64(y) * int64(t.Coef)
		}
	}
	for j, r := range reduced {
		if r > 0 && lp.upper[j] == 1 || lp.lower[j] == 1 {
			limit += r
		}
	}
	return limit
}

// Limit returns the most that a point of zeros and ones can earn.
func (c *Certificate) Limit() int64 { return c.whole(c.limit) }

// Against returns the value that a free variable prefers, and the most that can be earned if it takes the other.
func (c *Certificate) Against(j int32) (preferred int8, limit int64) {
	r := c.reduced[j]
	if r > 0 {
		return 1, c.whole(c.limit - r)
	}
	return 0, c.whole(c.limit + r)
}

func (c *Certificate) whole(scaled int64) int64 {
	switch {
	case scaled < 0:
		return -1
	case c.shift >= 0:
		return scaled >> c.shift
	case scaled > math.MaxInt64>>-c.shift:
		return math.MaxInt64
	}
	return scaled << -c.shift
}

// Multipliers calls visit with the weight that each binding row has in the
// tableau row of variable j, if j is basic. It must follow a solve.
func (lp *LP) Multipliers(j int32, visit func(row int32, weight float64)) (work int) {
	if lp.place[j] < 0 {
		return 0
	}
	lp.row.add(lp.place[j], 1)
	lp.inverse.solveTransposed(&lp.row)
	for _, place := range lp.row.index {
		visit(lp.rowAt[place], lp.row.value[place])
	}
	lp.row.clear()
	return lp.takeWork()
}
