package simplex

// Certificate is a proved limit on the profit of any point that satisfies the
// rows and the fixings.
//
// For any multipliers y ≥ 0, the profit c·x is at most y·b + (c − yA)·x, and the
// last term is largest with each variable at one of its bounds. Floating point
// only suggests y. It is rounded to fixed point, and all sums are exact, so a
// poor y gives a weak limit but never a wrong one.
type Certificate struct {
	multipliers []wide // y
	reduced     []wide // c − yA
	limit       wide
}

// refineFrom is the sum of profits from which floating point no longer finds the limit to within a unit.
const refineFrom = 1 << 34

// Certify returns the limit that the last solve supports. It is valid until the next call.
func (lp *LP) Certify() (c *Certificate, work int) {
	c = &lp.certificate
	c.suggest(len(lp.rows), func(i int) float64 { return lp.unit * lp.reduced[lp.n+i] })
	c.evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
	if work = 10*len(lp.x) + 3*lp.terms; lp.total < refineFrom || lp.stale {
		return c, work
	}
	first := c.limit
	if lp.refine(c); first.minus(c.limit).negative() { // the basis is not quite dual feasible
		c.suggest(len(lp.rows), func(i int) float64 { return lp.unit * lp.reduced[lp.n+i] })
		c.evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
	}
	return c, 2*work + lp.takeWork()
}

// refine is a step of iterative refinement. The reduced profits of the basis
// should be 0, and are known exactly, so one solve gives the error in y.
func (lp *LP) refine(c *Certificate) {
	for j, place := range lp.place[:lp.n] {
		if place >= 0 {
			lp.row.add(place, c.reduced[j].float())
		}
	}
	lp.inverse.solveTransposed(&lp.row)
	for i, y := range c.multipliers {
		if step := lp.row.value[lp.placeOfRow[i]]; lp.Binding(i) && max(step, -step) < largestMultiplier {
			c.multipliers[i] = y.plus(wideNear(step))
		}
	}
	lp.row.clear()
	c.evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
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
	c.suggest(len(lp.rows), func(i int) float64 { return lp.row.value[lp.placeOfRow[i]] })
	c.evaluate(lp.rows, make([]int64, lp.n), lp.lower, lp.upper)
	return c.limit.negative()
}

// largestMultiplier keeps y within a wide number.
const largestMultiplier = 0x1p80

func (c *Certificate) suggest(rows int, multiplier func(row int) float64) {
	c.multipliers = resized(c.multipliers, rows)
	for i := range rows {
		if y := multiplier(i); y > 0 && y < largestMultiplier {
			c.multipliers[i] = wideNear(y)
		}
	}
}

// evaluate works out the limit. It leaves out any row that could take a sum beyond a wide number.
func (c *Certificate) evaluate(rows []*Row, profits []int64, lower, upper []float64) {
	c.reduced, c.limit = resized(c.reduced, len(profits)), wide{}
	for j, p := range profits {
		c.reduced[j] = wideOf(p)
	}
	room := 0x1p92
	for i, row := range rows {
		y := c.multipliers[i]
		if y.negative() || y == (wide{}) {
			continue
		}
		size := 1 + max(row.Limit, -row.Limit)
		for _, t := range row.Terms {
			size += max(int64(t.Coef), -int64(t.Coef))
		}
		if room -= y.float() * float64(size); room < 0 {
			break
		}
		c.limit = c.limit.plus(y.times(row.Limit))
		for _, t := range row.Terms {
			c.reduced[t.Var] = c.reduced[t.Var].minus(y.times(int64(t.Coef)))
		}
	}
	for j, r := range c.reduced {
		if !r.negative() && upper[j] == 1 || lower[j] == 1 {
			c.limit = c.limit.plus(r)
		}
	}
}

// Limit returns the most that a point of zeros and ones can earn.
func (c *Certificate) Limit() int64 { return c.limit.floor() }

// Against returns the value that a free variable prefers, and the most that can be earned if it takes the other.
func (c *Certificate) Against(j int32) (preferred int8, limit int64) {
	r := c.reduced[j]
	if r.negative() {
		return 0, c.limit.plus(r).floor()
	}
	return 1, c.limit.minus(r).floor()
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
