package simplex

import "github.com/whittle-solver/whittle/internal/solver/linear"

// refineFrom is the sum of profits from which floating point no longer finds the limit to within a unit.
const refineFrom = 1 << 34

// Certify returns the limit that the last solve supports. It is valid until the next call.
func (lp *LP) Certify() (c *linear.Certificate, work int) {
	c = &lp.certificate
	c.Suggest(len(lp.rows), func(i int) float64 { return lp.unit * lp.reduced[lp.n+i] })
	c.Evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
	if work = 10*len(lp.x) + 3*lp.terms; lp.total < refineFrom || lp.stale {
		return c, work
	}
	first := c.Limit()
	if lp.refine(c); first < c.Limit() { // the basis is not quite dual feasible
		c.Suggest(len(lp.rows), func(i int) float64 { return lp.unit * lp.reduced[lp.n+i] })
		c.Evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
	}
	return c, 2*work + lp.takeWork()
}

// refine is a step of iterative refinement. The reduced profits of the basis
// should be 0, and are known exactly, so one solve gives the error in y.
func (lp *LP) refine(c *linear.Certificate) {
	for j, place := range lp.place[:lp.n] {
		if place >= 0 {
			lp.row.add(place, c.Reduced(j))
		}
	}
	lp.inverse.solveTransposed(&lp.row)
	for i := range lp.rows {
		if lp.Binding(i) {
			c.Correct(i, lp.row.value[lp.placeOfRow[i]])
		}
	}
	lp.row.clear()
	c.Evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
}

// Refute tries to prove, after a solve that ended [Infeasible], that no point
// satisfies the rows and the fixings: that even a profit of 0 is out of reach.
func (lp *LP) Refute() bool {
	_, sign := lp.violatedBound(lp.basic[lp.leaving])
	lp.row.add(lp.leaving, -sign)
	lp.inverse.solveTransposed(&lp.row)
	defer lp.row.clear()
	lp.inverse.work += 2 * len(lp.x)
	c := &lp.certificate
	c.Suggest(len(lp.rows), func(i int) float64 { return lp.row.value[lp.placeOfRow[i]] })
	c.Evaluate(lp.rows, make([]int64, lp.n), lp.lower, lp.upper)
	return c.Limit() < 0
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
