// Package ascent solves linear programs roughly, in time linear in their size
// for each sweep over the rows. It serves where a simplex would be too slow.
//
// It is the proximal point method, whose steps are solved by Hildreth's ascent
// on one multiplier at a time. With multipliers y and a centre z, the point is
//
//	x = z + τ·(c − yA), clipped to [0, 1].
//
// Each row in turn moves its multiplier until x just satisfies it, and after a
// sweep the centre moves to x. Rows whose multipliers stay 0 are forgotten, so
// the caller keeps adding those that x breaks. Any y ≥ 0 gives a bound.
package ascent

import (
	"math"

	"github.com/whittle-solver/whittle/internal/solver/linear"
)

// Memory, for each variable, row and term.
const (
	VariableBytes = 100
	RowBytes      = 140
	TermBytes     = 12
)

// mostIdle is for how many calls of [LP.Forget] a row may have no multiplier, and stay.
const mostIdle = 1

// LP is a linear program with multipliers for its rows.
type LP struct {
	typical   float64
	stride    float64
	profit    []int64
	variables []variable
	centre    []float64
	rows      []*linear.Row
	duals     []dual
	known     map[uint64]struct{} // the hashes of the rows
	terms     int

	lower, upper []float64 // all 0, and all 1
	certificate  linear.Certificate
}

type variable struct {
	value float64 // before it is clipped
	step  float64 // τ
}

type dual struct {
	multiplier float64
	idle       int32
}

// New returns an empty program, whose profits will be of about the typical size, which is positive.
// The stride is how far a variable goes in one sweep if no row holds it back.
func New(typical, stride float64) *LP {
	return &LP{typical: typical, stride: stride, known: map[uint64]struct{}{}}
}

// AddVariable appends a variable, whose centre starts at the given value.
func (lp *LP) AddVariable(profit int64, start float64) {
	step := lp.stride / max(math.Abs(float64(profit)), lp.typical)
	lp.profit, lp.centre = append(lp.profit, profit), append(lp.centre, start)
	lp.variables = append(lp.variables, variable{start + step*float64(profit), step})
	lp.lower, lp.upper = append(lp.lower, 0), append(lp.upper, 1)
}

// AddRow appends a row with a first multiplier, and reports whether it is new.
func (lp *LP) AddRow(row *linear.Row, multiplier float64) bool {
	before := len(lp.known)
	if lp.known[hash(row)] = struct{}{}; len(lp.known) == before {
		return false
	}
	lp.rows, lp.duals = append(lp.rows, row), append(lp.duals, dual{multiplier: multiplier})
	lp.terms += len(row.Terms)
	lp.pull(row, multiplier)
	return true
}

// hash does not depend on the order of the terms. A collision only loses a row.
func hash(row *linear.Row) uint64 {
	sum := uint64(row.Limit)
	for _, t := range row.Terms {
		h := (uint64(t.Var)<<8 + uint64(t.Coef)) * 0x9e3779b97f4a7c15
		sum += (h ^ h>>29) * 0xbf58476d1ce4e5b9
	}
	return sum
}

// Values returns the point after the last sweep, which may break rows a little.
func (lp *LP) Values() []float64 { return lp.centre }

// Rows returns the rows. The caller must not change them.
func (lp *LP) Rows() []*linear.Row { return lp.rows }

// Multiplier returns that of row i.
func (lp *LP) Multiplier(i int) float64 { return lp.duals[i].multiplier }

// Bytes returns about how much memory the program holds.
func (lp *LP) Bytes() int64 {
	return int64(VariableBytes*len(lp.profit) + RowBytes*len(lp.rows) + TermBytes*lp.terms)
}

// Sweep visits each row once, and moves the centre. It reports its work, in
// about nanoseconds, to spend, and stops when that returns false.
func (lp *LP) Sweep(spend func(work int) bool) bool {
	work := 0
	for i, row := range lp.rows {
		if work += 10 + 3*len(row.Terms)*lp.project(row, &lp.duals[i].multiplier); work > 100_000 {
			if !spend(work) {
				return false
			}
			work = 0
		}
	}
	for j := range lp.variables {
		v := &lp.variables[j]
		x := clip(v.value)
		v.value, lp.centre[j] = v.value+x-lp.centre[j], x
	}
	return spend(work + 3*len(lp.variables))
}

func clip(x float64) float64 {
	if x < 0 {
		return 0
	}
	if x > 1 {
		return 1
	}
	return x
}

// project moves a row's multiplier towards its best value, and returns how often it read the row.
func (lp *LP) project(row *linear.Row, multiplier *float64) (passes int) {
	excess, slope, steepest := lp.measure(row)
	if excess <= 0 && *multiplier == 0 {
		return 1
	}
	// A clipped variable does not respond, so Newton's step may go too far. The secant then takes it back.
	const safe = 0.5
	slope = max(slope, steepest/16)
	if slope >= safe*steepest || len(row.Terms) < 4 {
		slope = steepest
	}
	change := max(excess/slope, -*multiplier)
	lp.pull(row, change)
	if *multiplier += change; slope == steepest {
		return 2
	}
	if after, _, _ := lp.measure(row); after*excess < 0 {
		back := change * after / (excess - after)
		lp.pull(row, back)
		*multiplier = max(0, *multiplier+back)
	}
	return 4
}

// measure returns by how much the point breaks a row, and how fast that falls
// with its multiplier: at the moment, and if no variable were clipped.
func (lp *LP) measure(row *linear.Row) (excess, slope, steepest float64) {
	excess = -float64(row.Limit)
	for _, t := range row.Terms {
		v, a := lp.variables[t.Var], float64(t.Coef)
		x, response := clip(v.value), a*a*v.step
		if excess, steepest = excess+a*x, steepest+response; x == v.value {
			slope += response
		}
	}
	return excess, slope, steepest
}

func (lp *LP) pull(row *linear.Row, change float64) {
	for _, t := range row.Terms {
		v := &lp.variables[t.Var]
		v.value -= change * v.step * float64(t.Coef)
	}
}

// Rescale multiplies the stride. A longer one favours the bound over the point.
func (lp *LP) Rescale(factor float64) {
	lp.stride *= factor
	for j := range lp.variables {
		v := &lp.variables[j]
		v.value, v.step = lp.centre[j]+factor*(v.value-lp.centre[j]), factor*v.step
	}
}

// Forget drops the rows that have long had no multiplier.
func (lp *LP) Forget() (work int) {
	kept, before := 0, len(lp.rows)
	for i, row := range lp.rows {
		d := lp.duals[i]
		if d.idle++; d.multiplier > 0 {
			d.idle = 0
		}
		if d.idle > mostIdle {
			delete(lp.known, hash(row))
			lp.terms -= len(row.Terms)
			continue
		}
		lp.rows[kept], lp.duals[kept] = row, d
		kept++
	}
	clear(lp.rows[kept:])
	lp.rows, lp.duals = lp.rows[:kept], lp.duals[:kept]
	return 5*before + 100*(before-kept)
}

// Certify returns the limit that the multipliers support. It is valid until the next call.
func (lp *LP) Certify() (c *linear.Certificate, work int) {
	c = &lp.certificate
	c.Suggest(len(lp.rows), lp.Multiplier)
	c.Evaluate(lp.rows, lp.profit, lp.lower, lp.upper)
	return c, 8*len(lp.profit) + 25*len(lp.rows) + 5*lp.terms
}
