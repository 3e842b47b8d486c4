package linear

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

// largestMultiplier keeps y within a wide number.
const largestMultiplier = 0x1p80

// Suggest sets y. Whatever is no usable multiplier counts as 0.
func (c *Certificate) Suggest(rows int, multiplier func(row int) float64) {
	c.multipliers = append(c.multipliers[:0], make([]wide, rows)...)
	for i := range rows {
		if y := multiplier(i); y > 0 && y < largestMultiplier {
			c.multipliers[i] = wideNear(y)
		}
	}
}

// Correct adds a step to the multiplier of a row, at a precision that a float64 does not have.
func (c *Certificate) Correct(row int, step float64) {
	if max(step, -step) < largestMultiplier {
		c.multipliers[row] = c.multipliers[row].plus(wideNear(step))
	}
}

// Evaluate works out the limit, for variables whose bounds are 0 or 1. It leaves
// out the rows that could take a sum beyond a wide number.
func (c *Certificate) Evaluate(rows []*Row, profits []int64, lower, upper []float64) {
	c.reduced, c.limit = c.reduced[:0], wide{}
	for _, p := range profits {
		c.reduced = append(c.reduced, wideOf(p))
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

// Variables returns how many there were.
func (c *Certificate) Variables() int { return len(c.reduced) }

// Reduced returns the reduced profit of variable j.
func (c *Certificate) Reduced(j int) float64 { return c.reduced[j].float() }

// Against returns the value that a free variable prefers, and the most that can be earned if it takes the other.
func (c *Certificate) Against(j int32) (preferred int8, limit int64) {
	r := c.reduced[j]
	if r.negative() {
		return 0, c.limit.plus(r).floor()
	}
	return 1, c.limit.minus(r).floor()
}
